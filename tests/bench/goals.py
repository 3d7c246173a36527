"""making goals, and scoring partitions by them"""
from interrupts import report_wait
from measure import agree, report, report_ratio, seconds

SCAN = "FROM set_partitions(12)"
ALL_KINDS = """goal_sum(goal_target(id, minutes, 80), goal_alike(id, minutes, id),
    goal_even(id, minutes), goal_mix(id, id % 3), goal_pairs(id, id % 5 + 1, 2),
    goal_capacity(id, minutes, 200), goal_fewest())"""
# Ten million different pairs, in no order.
PAIRS = """FROM (SELECT value * 7919 % 10000000 AS i
                FROM generate_series(1, 10000000))"""
PAIR = "i % 5000 + 1, i / 5000 + 5001, i % 97 / 10.0"


def scoring(shell):
    shell("CREATE TABLE jobs AS SELECT value AS id, value * value % 53 + 1"
          " AS minutes FROM generate_series(1, 12)")
    listing = shell.job(f"SELECT count(rgs) {SCAN}")
    rows = int(listing())
    for what, goal, most in (("goal_total", "goal_total(id, minutes)", 5),
                             ("seven kinds of goal", ALL_KINDS, None)):
        costs = f"(SELECT {goal} FROM jobs)"
        scored = shell.job(
            f"SELECT round(min(partition_cost(rgs, {costs}, 'min_max')), 6) {SCAN}")
        agree(scored(), shell(f"SELECT round(cost, 6) FROM best_partitions(12,"
                              f" {costs}, 'min_max') LIMIT 1"))
        report_ratio(f"min(partition_cost) by {what} / count(rgs)", scored,
                     listing, most, rows, runs=5 if most else 1)


def most_pairs(shell):
    ours = shell.job(f"SELECT length(goal_pairs({PAIR})) {PAIRS}")
    times = []
    peak = shell.peak_megabytes(lambda: times.append(seconds(ours)))
    rows = seconds(shell.job(f"SELECT sum(max({PAIR})) {PAIRS}"))
    report("goal_pairs of ten million pairs", times[0], "s",
           detail=f"{rows:.3g} s for the rows alone")
    report("its memory", peak, "MB")
    report_wait(shell, "the longest wait of an interrupt while it is made",
                f"goal_pairs({PAIR}) IS NULL {PAIRS}")
    report_wait(shell, "and while it scores 10,000 elements",
                "partition_cost(json_group_array((value - 1) % 9), ?1)"
                " FROM generate_series(1, 10000)",
                f"(SELECT goal_pairs({PAIR}) {PAIRS})")


def run(shell):
    scoring(shell)
    most_pairs(shell)
