"""the longest that an interrupt would wait, in up to ten seconds of work"""
from measure import report

WORK = {
    "a named algorithm": "* FROM set_partitions(1000, 999, 0, 'kaye')",
    "testing rules": """* FROM set_partitions(1000, NULL, 0, 'semba',
        json_object('apart', (SELECT json_array(json_group_array(value))
                              FROM generate_series(2, 1000))))""",
    "a search": """partition_count(1000, 250, 3, json_object('apart',
        (SELECT json_group_array(json_array(value, value * 7 % 499 + 501))
         FROM generate_series(1, 500))))""",
    "a count": """partition_count(1000, NULL, 0, '{"max_size":200}')""",
    "ranks": """partition_unrank(partition_count(150), 200, NULL, 1, 'auto',
        '{"max_size":90}')""",
    "a sampler's table": "* FROM random_partitions(1000, 300)",
    "rejection": """* FROM random_partitions(1000, NULL, 1, 1, 1,
        json_object('together', json('[[1,2,3,4,5,6,7,8,9]]')))""",
    "the optimiser": """* FROM best_partitions(25,
        (SELECT block_costs(mask, mask % 97) FROM candidate_blocks(25, 1, 5)))""",
    "packing costs for n = 25":
        "block_costs(mask, 1) IS NULL FROM candidate_blocks(25)",
    "a million elements": """partition_compare(a, a), partition_join(a, a),
        partition_crossings(a), partition_rgs(a),
        partition_rgs(partition_format(a)) FROM large""",
}
COSTS = "(SELECT block_costs(mask, mask % 97) FROM candidate_blocks(25))"


def report_wait(shell, what, sql, *lent):
    quoted = sql.replace("'", "''")
    arguments = ", ".join([f"'SELECT {quoted}'", "10", *lent])
    wait = float(shell(f"SELECT longest_wait({arguments})"))
    report(what, wait * 1000, "ms", most=100)


def run(shell):
    shell("CREATE TABLE large AS SELECT partition_rgs(group_concat("
          "random() % 200000)) AS a FROM generate_series(1, 1000000)")
    for what, sql in WORK.items():
        report_wait(shell, what, sql)
    # SQLite copies a subquery's result, and does not copy a lent parameter.
    best = "* FROM best_partitions(25, %s) LIMIT 1"
    report_wait(shell, "n = 25, every block allowed, by a parameter",
                best % "?1", COSTS)
    report_wait(shell, "the same by a subquery, which SQLite copies",
                best % COSTS)
