"""one partition as rows, and functions of large partitions"""
import re

from interrupts import report_wait
from measure import agree, median_seconds, paired, report, report_ratio

CALLS = [
    "partition_meet(a, b)", "partition_join(a, b)", "partition_refines(a, b)",
    "partition_compare(a, b, 'vi')", "partition_compare(a, b, 'ami')",
    "partition_crossings(a)", "partition_nestings(a)",
    "partition_same_block(a, 1, 2)", "partition_format(a, 'bars')",
    "partition_rgs(a)", "partition_rgs(bars)", "partition_rgs(bars, items)",
]
COLUMN = re.compile(r"(?<=[( ])(?:a|b|bars|items)\b")


def rows_in_a_join(shell):
    """constant_rows gives as many rows as partition_members, and does nothing
    else: what is left is SQLite's own work."""
    def scan(reading, table, column="rgs"):
        return shell.job(f"SELECT {reading} FROM set_partitions(11) AS s,"
                         f" {table}(s.{column}) AS t")

    rows = int(scan("count(*)", "partition_members")())
    agree(rows, int(scan("count(*)", "constant_rows")()))
    for ours, nothing in [("count(*)", "count(*)"),
                          ("sum(block)", "sum(t.block_count)")]:
        report_ratio(f"{ours} of partition_members / a constant table",
                     scan(ours, "partition_members"),
                     scan(nothing, "constant_rows"), 1.15, rows, runs=11)
    for table, column, ours, theirs, most in [
        ("partition_members", "rgs", "count(*)", "count(*)", None),
        ("partition_members", "rgs", "sum(block)", "sum(value)", None),
        ("partition_blocks", "blocks", "count(*)", "count(*)", 0.5),
        ("partition_blocks", "blocks",
         "sum(length(members))", "sum(length(value))", 0.5),
    ]:
        jobs = scan(ours, table), scan(theirs, "json_each", column)
        agree(*(job() for job in jobs))
        report_ratio(f"{ours} of {table} / json_each", *jobs, most,
                     int(scan("count(*)", table)()))


def make_pair(shell, table, n, a, b):
    """Two partitions, from SQL for the label of each `value` from 1 to n."""
    shell(f"""
        CREATE TABLE {table} AS
        SELECT a, b, partition_format(a, 'bars') AS bars, items FROM (
          SELECT partition_rgs(group_concat({a})) AS a,
                 partition_rgs(group_concat({b})) AS b,
                 json_group_array(value) AS items
          FROM generate_series(1, {n}) LIMIT 1)""")


def make_scattered(shell, n):
    make_pair(shell, f"pair{n}", n,
              f"random() % {n // 10}", f"random() % {n // 2}")


def large_partitions(shell):
    for n in (100000, 1000000):
        make_scattered(shell, n)
    # Ten times the elements cost 12 times as much at n log n, 32 times at
    # n^1.5. Between the two is room for longer numbers and missed caches.
    for call in CALLS:
        ratio, large, _ = paired(
            shell.job(f"SELECT {call} IS NULL FROM pair1000000"),
            shell.job(f"SELECT {call} IS NULL FROM pair100000"))
        report(f"{call}, 1,000,000 / 100,000", ratio, "x", most=20,
               detail=f"{large * 1000:.0f} ms")


def adjusted_information(shell):
    """Its time grows with the number of different block sizes."""
    for what, a, b in [
        ("in 100 blocks", "abs(random() % 100)", "abs(random() % 100)"),
        ("in blocks of every size", "floor(sqrt(2 * value) + 0.5)",
         "floor(sqrt(2 * (1000001 - value)) + 0.5)"),
    ]:
        make_pair(shell, "labels", 1000000, a, b)
        call = "partition_compare(a, b, 'ami') FROM labels"
        report(f"ami of a million labels {what}",
               median_seconds(shell.job(f"SELECT {call}"), 3), "s", most=5)
        report_wait(shell, "  an interrupt's longest wait", call)
        shell("DROP TABLE labels")


def reading_json(shell):
    for what, label in [("integers", "random() % 1000"),
                        ("strings", "'label ' || (random() % 1000)"),
                        ("reals", "random() % 1000 / 7.0")]:
        shell(f"CREATE TABLE labels AS SELECT json_group_array({label}) AS x"
              " FROM generate_series(1, 1000000)")
        report_ratio(f"partition_rgs of {what} / json_each",
                     shell.job("SELECT partition_rgs(x) IS NULL FROM labels"),
                     shell.job("SELECT count(t.value)"
                               " FROM labels, json_each(x) AS t"), 1, 1000000)
        shell("DROP TABLE labels")


def at_the_limit(shell):
    """The arguments, of 70 MB each, are lent: SQLite cannot be interrupted
    while it reads them from a table."""
    make_scattered(shell, 10000000)
    for call in CALLS:
        report_wait(shell, f"{call}, 10,000,000: the longest wait",
                    COLUMN.sub("?", call) + " IS NULL",
                    *(f"(SELECT {column} FROM pair10000000)"
                      for column in COLUMN.findall(call)))
    shell("DROP TABLE pair10000000")


def run(shell):
    rows_in_a_join(shell)
    large_partitions(shell)
    adjusted_information(shell)
    reading_json(shell)
    at_the_limit(shell)
