"""the longest that an interrupt, or a time limit, would wait in long work"""
from measure import report

ITEMS = "FROM generate_series(1, 10000)"
ALIKE = f"(SELECT goal_alike(value, value % 101, value % 37) {ITEMS})"
PAIRS = "goal_pairs(value % 10000 + 1, value / 1000 + 1, value % 7 - 3)"
PAIR_ROWS = "FROM generate_series(0, 4999999)"

WORK = {
    "a named algorithm": "* FROM set_partitions(1000, 999, 0, 'kaye')",
    "testing rules": """* FROM set_partitions(1000, NULL, 0, 'semba',
        json_object('apart', (SELECT json_array(json_group_array(value))
                              FROM generate_series(2, 1000))))""",
    "a search": """partition_count(1000, 250, 3, json_object('apart',
        (SELECT json_group_array(json_array(value, value * 7 % 499 + 501))
         FROM generate_series(1, 500))))""",
    "passing over other block counts":
        "* FROM set_partitions(1000, NULL, 0, 'kaye') ORDER BY block_count",
    "a count under rules": """partition_count(100, NULL, 0,
        '{"nonnesting":1,"max_size":9,"apart":[[99,100]]}')""",
    "a count of equal items": """partition_count(
        (SELECT json_group_array(value / 4) FROM generate_series(0, 199)),
        NULL, 0, '{"distinct":1}')""",
    "a count": """partition_count(1000, NULL, 0, '{"max_size":200}')""",
    "ranks": """partition_unrank(partition_count(150), 200, NULL, 1, 'auto',
        '{"max_size":90}')""",
    "a sampler's table": "* FROM random_partitions(1000, 300)",
    "many draws": "count(*) FROM random_partitions(1000, NULL, 0, 1e9, 1)",
    "rejection": """* FROM random_partitions(1000, NULL, 1, 1, 1,
        json_object('together', json('[[1,2,3,4,5,6,7,8,9]]')))""",
    "the optimiser": """* FROM best_partitions(25,
        (SELECT block_costs(mask, mask % 97) FROM candidate_blocks(25, 1, 5)))""",
    "the optimiser, from a goal": """* FROM best_partitions(25,
        (SELECT goal_alike(value, value * value % 31)
         FROM generate_series(1, 25)), 'min_sum', 5) LIMIT 1""",
    "good_partition, clustering": f"""* FROM good_partition(10000, {ALIKE},
        'min_sum', 100) WHERE effort = 100""",
    "good_partition, packing": f"""* FROM good_partition(10000,
        (SELECT goal_sum(goal_fewest(),
                         goal_capacity(value, 20 + value * value % 81, 150))
         {ITEMS})) WHERE effort = 100""",
    "good_partition, under rules": """* FROM good_partition(1000, NULL, NULL, 4,
        0, json_object('apart', (
            SELECT json_group_array(json_array(value % 499 + 1,
                                               value % 997 + 2))
            FROM generate_series(1, 9000)
            WHERE value % 499 + 1 != value % 997 + 2)), 100)""",
    "good_rounds, by symmetries":
        "* FROM good_rounds(150, 15, 16) WHERE effort = 20",
    "good_rounds, by tabu search": """* FROM good_rounds(2000, 40, 5, NULL,
        (SELECT goal_mix(value, value * value % 101) FROM generate_series(1, 2000)),
        3)""",
    "good_rounds, 2,000 items": """* FROM good_rounds(2000, 3, 100, NULL,
        (SELECT goal_even(value, value % 101) FROM generate_series(1, 2000)),
        100)""",
    "a goal of five million pairs": f"{PAIRS} IS NULL {PAIR_ROWS}",
    "packing costs for n = 25":
        "block_costs(mask, 1) IS NULL FROM candidate_blocks(25)",
    "a million elements": """partition_compare(a, a), partition_join(a, a),
        partition_crossings(a), partition_rgs(a),
        partition_rgs(partition_format(a)) FROM large""",
    "nmi and ami, of many block sizes": """partition_compare(a, b, 'nmi'),
        partition_compare(b, b, 'ami'), partition_compare(a, b, 'ami') FROM large""",
}
# SQLite copies a subquery's result, and does not copy a lent parameter.
BY_PAIRS = {
    "scoring by five million pairs": """sum(partition_cost(rgs, ?1)) FROM (
        SELECT partition_rgs(group_concat(b.value % a.value)) AS rgs
        FROM generate_series(1, 50) a, generate_series(1, 10000) b
        GROUP BY a.value)""",
    "good_partition, by five million pairs":
        "* FROM good_partition(10000, ?1, 'min_sum', 20) WHERE effort = 100",
}
COSTS = "(SELECT block_costs(mask, mask % 97) FROM candidate_blocks(25))"


def longest_wait(shell, sql, seconds, steps, *lent):
    """In milliseconds, between calls of a handler for so many steps."""
    quoted = sql.replace("'", "''")
    arguments = ", ".join([f"'SELECT {quoted}'", str(seconds), str(steps), *lent])
    shell.forget()
    return 1000 * float(shell(f"SELECT longest_wait({arguments})"))


def report_wait(shell, what, sql, *lent):
    report(what, longest_wait(shell, sql, 10, 100, *lent), "ms", most=100)


def run(shell):
    shell("CREATE TABLE large AS SELECT partition_rgs(group_concat("
          "random() % 200000)) AS a, partition_rgs(group_concat("
          "abs(random() % 1000) * abs(random() % 1000) / 1000)) AS b "
          "FROM generate_series(1, 1000000)")
    for what, sql in WORK.items():
        report_wait(shell, what, sql)
    wait, what = max((longest_wait(shell, sql, 2, 100000), what)
                     for what, sql in WORK.items())
    report("all of these, for a handler of 100,000 steps", wait, "ms",
           most=1000, detail=what)
    for what, sql in BY_PAIRS.items():
        report_wait(shell, what, sql, f"(SELECT {PAIRS} {PAIR_ROWS})")
    best = "* FROM best_partitions(25, %s) LIMIT 1"
    report_wait(shell, "n = 25, every block allowed, by a parameter",
                best % "?1", COSTS)
    report_wait(shell, "the same by a subquery, which SQLite copies",
                best % COSTS)
