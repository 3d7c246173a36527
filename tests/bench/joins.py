"""one partition as rows, and functions of large partitions"""
from measure import agree, paired, report, report_ratio

CALLS = [
    "partition_meet(a, b)", "partition_join(a, b)", "partition_refines(a, b)",
    "partition_compare(a, b, 'vi')", "partition_crossings(a)",
    "partition_nestings(a)", "partition_same_block(a, 1, 2)",
    "partition_format(a, 'bars')", "partition_rgs(a)", "partition_rgs(bars)",
]


def rows_in_a_join(shell):
    scan = "SELECT %s FROM set_partitions(11), %s(%s)"
    for table, column, readings in [
        ("partition_members", "rgs", [("count(*)", "count(*)"),
                                      ("sum(block)", "sum(value)")]),
        ("partition_blocks", "blocks", [
            ("count(*)", "count(*)"),
            ("sum(length(members))", "sum(length(value))")]),
    ]:
        rows = int(shell(scan % ("count(*)", table, "rgs")))
        for ours, theirs in readings:
            jobs = [shell.job(scan % (ours, table, "rgs")),
                    shell.job(scan % (theirs, "json_each", column))]
            agree(*(job() for job in jobs))
            report_ratio(f"{ours} of {table} / json_each", *jobs, 0.5, rows)
    rows = 11 * int(shell("SELECT partition_count(11)"))
    for ours, theirs in [("count(*)", "count(*)"),
                         ("sum(c.block_count)", "sum(value)")]:
        report_ratio(
            f"the floor: {theirs} of a constant table / json_each",
            shell.job(f"SELECT {ours} FROM set_partitions(11) AS s,"
                      " constant_rows(s.rgs) AS c"),
            shell.job(scan % (theirs, "json_each", "rgs")), None, rows)


def large_partitions(shell):
    for n in (100000, 1000000):
        shell(f"""
            CREATE TABLE pair{n} AS
            SELECT a, b, partition_format(a, 'bars') AS bars FROM (
              SELECT partition_rgs(group_concat(random() % {n // 10})) AS a,
                     partition_rgs(group_concat(random() % {n // 2})) AS b
              FROM generate_series(1, {n}) LIMIT 1)""")
    # Ten times the elements cost 12 times as much at n log n, 32 times at
    # n^1.5. Between the two is room for longer numbers and missed caches.
    for call in CALLS:
        ratio, large, _ = paired(
            shell.job(f"SELECT {call} IS NULL FROM pair1000000"),
            shell.job(f"SELECT {call} IS NULL FROM pair100000"))
        report(f"{call}, 1,000,000 / 100,000", ratio, "x", most=20,
               detail=f"{large * 1000:.0f} ms")


def run(shell):
    rows_in_a_join(shell)
    large_partitions(shell)
