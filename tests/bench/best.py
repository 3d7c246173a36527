"""best_partitions, against the plain programme and CBC"""
import time

from measure import (agree, median_seconds, peer, report, report_ratio,
                     seconds)

# Scattered costs that grow with size, so that no size of block is favoured.
DENSE = "size * 500 + (mask * 40503 % 1000003) * mask % 997"
GUESTS = "ABCDEFGIJKLMNOPQR"


def store_dense(shell, n):
    shell(f"CREATE TABLE dense{n} AS SELECT block_costs(mask, {DENSE}) AS costs"
          f" FROM candidate_blocks({n})")


def best(shell, n, rest="", limit=1):
    return shell.job(f"SELECT cost FROM best_partitions({n},"
                     f" (SELECT costs FROM dense{n}){rest}) LIMIT {limit}")


def against_plain(shell):
    store_dense(shell, 22)
    results = []
    report_ratio(
        "n = 22, every block allowed / the plain programme",
        lambda: results.append(float(best(shell, 22)())),
        lambda: results.append(float(
            shell("SELECT plain_optimum(22, costs) FROM dense22"))),
        0.25, runs=3)
    agree(*results)
    for rest in ("", ", 'min_max', 5"):
        report_ratio(f"n = 22{rest}: 100 rows / one",
                     best(shell, 22, rest, 100), best(shell, 22, rest), 1.5,
                     runs=3)


def end_to_end(shell):
    for rest in ("", ", 'min_max', 5"):
        times = []
        job = shell.job(
            f"SELECT cost FROM best_partitions(25, (SELECT block_costs(mask,"
            f" {DENSE}) FROM candidate_blocks(25)){rest}) LIMIT 1")
        peak = shell.peak_megabytes(lambda: times.append(seconds(job)))
        report(f"n = 25{rest}, with the SQL for its costs", times[0], "s",
               most=60)
        report("its memory", peak, "MB", most=2000)
    shell("CREATE TABLE jobs AS SELECT value AS id, value * value % 53 + 1"
          " AS minutes FROM generate_series(1, 20)")
    costs = """(SELECT block_costs(mask,
                  (SELECT sum(minutes) FROM jobs WHERE block_has(mask, id)))
                FROM candidate_blocks(20))"""
    whole = seconds(shell.job(
        f"SELECT cost FROM best_partitions(20, {costs}, 'min_max', 4) LIMIT 1"))
    in_sql = seconds(shell.job(f"SELECT length({costs})"))
    report("20 jobs on 4 machines, with block_has for the costs", whole, "s",
           detail=f"{in_sql:.3g} s for the costs alone")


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
    against_plain(shell)
    pulp = peer("pulp")
    if pulp and pulp.COIN_CMD().available():
        against_cbc(shell, pulp)
    end_to_end(shell)
