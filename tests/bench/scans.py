"""the cost of a row, and the algorithms against each other and their peers"""
from measure import (agree, peer, report, report_ratio, report_scan,
                     report_speedup)

COLUMNS = "SELECT count(rgs), sum(block_count), count(blocks) FROM"

RECURSIVE_CTE = """
    WITH RECURSIVE
      choice(block) AS (SELECT value FROM generate_series(0, 9)),
      prefix(text, length, block_count) AS (
        SELECT '[0', 1, 1 UNION ALL
        SELECT text || ',' || block, length + 1, max(block_count, block + 1)
        FROM prefix JOIN choice ON block <= block_count WHERE length < 10)
    SELECT count(text || ']'), sum(block_count) FROM prefix WHERE length = 10
"""


def row_costs(shell):
    report_scan(shell, "set_partitions(13)", 1.25)
    rows = int(shell("SELECT partition_count(13)"))
    report_ratio("three columns of set_partitions(13) / a constant row",
                 shell.job(f"{COLUMNS} set_partitions(13)"),
                 shell.job(f"{COLUMNS} constant_rows({rows})"), 1.2, rows, 3)
    report_scan(shell, "set_partitions(14, 4)", 1.5)
    report_scan(shell, "set_partitions(15, NULL, 2)", 2.5)
    report_ratio("GROUP BY block_count over set_partitions(12) / count(*)",
                 shell.job("SELECT block_count, count(*) "
                           "FROM set_partitions(12) GROUP BY 1"),
                 shell.job("SELECT count(*) FROM set_partitions(12)"), 4,
                 int(shell("SELECT partition_count(12)")))
    peaks = [shell.peak_megabytes(
        shell.job(f"SELECT count(*), count(CASE WHEN block_count = 3 THEN "
                  f"rgs || blocks END) FROM set_partitions({n})"))
             for n in (10, 14)]
    report("peak memory, n = 14 / n = 10", peaks[1] / peaks[0], "x", most=1.1,
           detail=f"{peaks[1] * 1000:.0f} against {peaks[0] * 1000:.0f} kB")


def bare_loops(shell):
    for n, delta, ours, theirs, most in [
        (14, 0, "auto", "orlov", 0.5),
        (13, 0, "wilf", "semba", None),
        (13, 0, "kaye", "semba", None),
        (12, 1, "semba", "nofal", None),
        (12, 3, "semba", "nofal", None),
    ]:
        jobs = [shell.job(f"SELECT bare_loop({n}, {delta}, '{algo}')")
                for algo in (ours, theirs)]
        agree(*(job() for job in jobs))
        rows = int(shell(f"SELECT partition_count({n}, NULL, {delta})"))
        report_ratio(f"bare loop, n = {n}, delta = {delta}: {ours} / {theirs}",
                     *jobs, most, rows)


def peers(shell):
    ours = shell.job(
        "SELECT count(rgs), sum(block_count) FROM set_partitions(10)")
    agree(ours(), shell(RECURSIVE_CTE))
    report_speedup("n = 10, faster than a recursive CTE", ours,
                   shell.job(RECURSIVE_CTE))
    ours = shell.job("SELECT count(blocks) FROM set_partitions(11)")
    for name, function in [("sympy.utilities.iterables", "multiset_partitions"),
                           ("more_itertools", "set_partitions")]:
        if module := peer(name):
            def theirs():
                return sum(1 for _ in getattr(module, function)([*range(11)]))
            agree(int(ours()), theirs())
            report_speedup(f"n = 11, faster than {name.split('.')[0]}", ours,
                           theirs)


def run(shell):
    row_costs(shell)
    bare_loops(shell)
    peers(shell)
