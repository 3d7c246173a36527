"""best_partitions, against the plain programme and CBC"""
import statistics
import time

from measure import (agree, median_seconds, peer, report, report_ratio,
                     seconds)

# Scattered costs that grow with size, so that no size of block is favoured.
DENSE = "size * 500 + (mask * 40503 % 1000003) * mask % 997"
GUESTS = "ABCDEFGIJKLMNOPQR"


def best(shell, n, rest="", limit=1):
    return shell.job(f"SELECT cost FROM best_partitions({n},"
                     f" (SELECT costs FROM dense{n}){rest}) LIMIT {limit}")


def lent(shell, sql):
    """The seconds and the result of a query that is lent the blob as ?1."""
    return tuple(map(float, shell(
        f"SELECT time_with('{sql}', costs) FROM dense22").split()))


def against_plain(shell, kind, cost, most):
    """The optimiser is timed twice. To read a blob from a table, SQLite makes
    two copies of it, which can take longer than all that we do with it."""
    shell(f"DROP TABLE IF EXISTS dense22; CREATE TABLE dense22 AS SELECT"
          f" block_costs(mask, {cost}) AS costs FROM candidate_blocks(22)")
    runs = []
    for _ in range(3):
        ours, found = lent(
            shell, "SELECT cost FROM best_partitions(22, ?1) LIMIT 1")
        plain, optimum = lent(shell, "SELECT plain_optimum(22, ?1)")
        agree(found, optimum)
        copies = seconds(shell.job("SELECT typeof(block_has("
                                   "(SELECT costs FROM dense22), NULL))"))
        runs.append((ours / plain, seconds(best(shell, 22)) / plain,
                     ours, plain, copies))
    bound, stored, ours, plain, copies = map(statistics.median, zip(*runs))
    report(f"n = 22, {kind} costs, blob bound / the plain programme", bound, "x",
           most=most, detail=f"{ours:.3g} against {plain:.3g} s")
    report("the same, with the blob read from a table", stored, "x", most=0.25,
           detail=f"SQLite's copies alone: {copies / plain:.3g} x")


def further_rows(shell):
    for rest in ("", ", 'min_max', 5"):
        report_ratio(f"n = 22{rest}: 100 rows / one",
                     best(shell, 22, rest, 100), best(shell, 22, rest), 1.5,
                     runs=3)


def report_query(shell, what, source, most_seconds, most_megabytes):
    times = []
    job = shell.job(f"SELECT cost FROM {source} LIMIT 1")
    peak = shell.peak_megabytes(lambda: times.append(seconds(job)))
    report(what, times[0], "s", most=most_seconds)
    report("its memory", peak, "MB", most=most_megabytes)


def from_goals(shell):
    shell("CREATE TABLE jobs AS SELECT value AS id, value * value % 53 + 1"
          " AS minutes FROM generate_series(1, 25)")
    results = []

    def machines(costs):
        return lambda: results.append(shell(
            f"SELECT * FROM best_partitions(20, {costs}, 'min_max', 4) LIMIT 1"))

    report_ratio(
        "20 jobs on 4 machines, by a goal / by block_has",
        machines("(SELECT goal_total(id, minutes) FROM jobs WHERE id <= 20)"),
        machines("""(SELECT block_costs(mask,
                       (SELECT sum(minutes) FROM jobs WHERE block_has(mask, id)))
                     FROM candidate_blocks(20))"""), 0.05, runs=3)
    agree(*results)
    for what, goal, rest, most in [
        ("whole costs", "goal_target(id, minutes, 150)", "", 3),
        ("4 machines", "goal_total(id, minutes)", ", 'min_max', 4", 3),
        ("4 clusters, REAL costs", "goal_alike(id, minutes)", ", NULL, 4", None),
        ("5 balanced teams", "goal_total(id, minutes)",
         """, 'min_max', 5, 0, '{"balanced":true}'""", None),
        ("5 contiguous runs", "goal_alike(id, minutes)",
         """, NULL, 5, 0, '{"contiguous":true}'""", None),
        ("fewest bins",
         "goal_sum(goal_fewest(), goal_capacity(id, minutes, 80))", "", None),
    ]:
        report_query(shell, f"n = 25 from a goal, {what}",
                     f"best_partitions(25, (SELECT {goal} FROM jobs){rest})",
                     most, 1000)


def from_block_costs(shell):
    for rest in ("", ", 'min_max', 5"):
        report_query(shell, f"n = 25{rest}, with the SQL for its costs",
                     f"best_partitions(25, (SELECT block_costs(mask, {DENSE})"
                     f" FROM candidate_blocks(25)){rest})", 60, 2000)


def solve_with_cbc(pulp, n, costs, most_blocks):
    """The optimum, and the time of the solver call without building the model."""
    problem = pulp.LpProblem("partition", pulp.LpMinimize)
    used = {mask: pulp.LpVariable(f"b{mask}", cat="Binary") for mask in costs}
    problem += pulp.LpAffineExpression((used[m], costs[m]) for m in costs)
    for i in range(n):
        problem += pulp.lpSum(used[m] for m in costs if m >> i & 1) == 1
    if most_blocks < n:
        problem += pulp.lpSum(used.values()) <= most_blocks
    start = time.perf_counter()
    problem.solve(pulp.COIN_CMD(msg=False))
    return round(pulp.value(problem.objective)), time.perf_counter() - start


def against_cbc(shell, pulp):
    items = str([*GUESTS]).replace("'", '"')
    for what, n, blocks, cost, most_blocks, least in [
        ("n = 16, dense", 16, "16", DENSE, 16, 100),
        ("seventeen guests", 17, f"'{items}', 1, 4",
         "unicode(substr(members, -3)) - unicode(substr(members, 3))", 5, 1),
    ]:
        rows = f"SELECT mask, {cost} AS cost FROM candidate_blocks({blocks})"
        costs = dict(map(int, row.split("|")) for row in shell(rows).split())
        packed = f"(SELECT block_costs(mask, cost) FROM ({rows}))"
        shell(f"CREATE TABLE dense{n} AS SELECT {packed} AS costs")
        rest = f""", NULL, NULL, NULL, '{{"max_blocks":{most_blocks}}}'"""
        optimum, theirs = solve_with_cbc(pulp, n, costs, most_blocks)
        agree(optimum, int(best(shell, n, rest)()))
        ours = median_seconds(best(shell, n, rest))
        whole = median_seconds(shell.job(
            f"SELECT cost FROM best_partitions({n}, {packed}{rest}) LIMIT 1"))
        report(f"{what}, faster than CBC", theirs / ours, "x", least=least,
               detail=f"{ours:.3g} against {theirs:.3g} s;"
               f" {whole:.3g} s with the SQL for the costs")


def run(shell):
    against_plain(shell, "REAL", f"({DENSE}) / 7.0", 0.09)
    against_plain(shell, "whole", DENSE, 0.04)
    further_rows(shell)
    pulp = peer("pulp")
    if pulp and pulp.COIN_CMD().available():
        against_cbc(shell, pulp)
    from_goals(shell)
    from_block_costs(shell)
