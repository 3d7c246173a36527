"""good_rounds: known designs, the round-by-round recipe, and its reach"""
import json
import os

from measure import agree, processor_seconds, report, wanted

SEEDS = range(int(os.environ.get("SEEDS") or 5))
PRIME_POWERS = [2, 3, 4, 5, 7, 8, 9, 11, 13]

# A name, the cost to reach, and each case's people, groups and rounds.
KNOWN = [
    ("pairs, up to 100 people", 0,
     [(n, n // 2, n - 1) for n in range(2, 101, 2)]),
    ("q squared in q groups, q + 1 rounds", 0,
     [(q * q, q, q + 1) for q in PRIME_POWERS]),
    ("kq in q groups, q rounds", 0,
     [(k * q, q, q) for q in PRIME_POWERS for k in range(1, q + 1)]),
    ("15 in threes, 7 rounds", 0, [(15, 5, 7)]),
    ("32 in fours, 9 rounds", 0, [(32, 8, 9)]),
    ("34 in seven groups, 7 rounds", 0, [(34, 7, 7)]),
    ("12 in fours, 5 rounds", 30, [(12, 3, 5)]),
    ("2,000 in eights, 20 rounds", 0, [(2000, 250, 20)]),
    ("28 in fours, 9 rounds", 0, [(28, 7, 9)]),
    ("32 in fours, 10 rounds", 0, [(32, 8, 10)]),
]

# The most rounds without a repeat that Miller, Valkov and Abel (2026) list, by
# group size, from as many groups as that size up to 60 people.
BEST_KNOWN = {
    3: [4, 4, 7, 8, 10, 11, 13, 14, 16, 17, 19, 20, 22, 23, 25, 26, 28, 29],
    4: [5, 5, 7, 9, 10, 11, 13, 14, 15, 17, 18, 19],
    5: [6, 6, 7, 8, 9, 9, 11, 12],
    6: [3, 7, 8, 9, 7],
}


def over(n, aggregate):
    return f"(SELECT {aggregate} FROM generate_series(1, {n}))"


def leaders(p):
    return {"apart": [list(range(1, p + 1))]}


def couples(count):
    return {"together": [[2 * i + 1, 2 * i + 2] for i in range(count)]}


def departments(n, count):
    return over(n, f"goal_mix(value, value * value % 101 % {count})")


def skills(n, spread):
    return over(n, f"goal_even(value, value * value % {spread})")


def history(n, p, rounds):
    """The pairs of some earlier rounds, which were drawn at random."""
    return f"""(SELECT goal_pairs(a.element, b.element, 1)
        FROM random_partitions({n}, {p}, 0, {rounds}, 1, '{{"balanced":true}}') r,
             partition_members(r.rgs) a, partition_members(r.rgs) b
        WHERE a.block = b.block AND a.element < b.element)"""


# A name, people, groups, rounds, rules and a goal. All are invented.
WISHES = [
    ("leaders apart, 24", 24, 6, 6, leaders(6), None),
    ("leaders apart, 60", 60, 10, 8, leaders(10), None),
    ("couples together, 40", 40, 5, 5, couples(12), None),
    ("couples together, 96", 96, 12, 6, couples(40), None),
    ("departments mixed, 36", 36, 6, 5, {}, departments(36, 4)),
    ("departments mixed, 120", 120, 15, 6, {}, departments(120, 7)),
    ("a history, 30", 30, 6, 4, {}, history(30, 6, 3)),
    ("a history, 100", 100, 10, 5, {}, history(100, 10, 4)),
    ("all at once, 400", 400, 40, 10,
     {"apart": [list(range(361, 401))], **couples(60)},
     f"goal_sum({departments(400, 9)}, {history(400, 40, 3)})"),
    ("even skills, 48", 48, 8, 5, {}, skills(48, 97)),
    # No setting was chosen by these.
    ("held out: leaders apart, 132", 132, 12, 7, leaders(12), None),
    ("held out: couples together, 90", 90, 10, 6, couples(24), None),
    ("held out: departments mixed, 84", 84, 12, 8, {}, departments(84, 5)),
    ("held out: a history, 70", 70, 10, 4, {}, history(70, 10, 5)),
    ("held out: a history, 240", 240, 20, 6, {}, history(240, 20, 6)),
    ("held out: even skills, 120", 120, 15, 7, {}, skills(120, 53)),
    ("held out: all at once, 168", 168, 21, 8,
     {"apart": [list(range(148, 169))], **couples(30)},
     f"goal_sum({departments(168, 7)}, {history(168, 21, 3)})"),
]


def cost_of(shell, goal, rules):
    """The cost of the table `seats`, from its rows alone."""
    bound = json.dumps(rules.get("together", []))
    return float(shell(f"""SELECT (
        SELECT total(m * (m - 1) / 2) FROM (
          SELECT count(*) AS m FROM seats a JOIN seats b USING (round, block)
          WHERE a.item < b.item AND json_array(a.item, b.item) NOT IN (
            SELECT value || '' FROM json_each('{bound}'))
          GROUP BY a.item, b.item)) + (
        SELECT total(partition_cost(rgs, {goal or 'NULL'})) FROM (
          SELECT partition_rgs(json_group_array(block)) AS rgs
          FROM (SELECT * FROM seats ORDER BY round, item) GROUP BY round))"""))


def plan(shell, n, p, rounds, rules=None, goal=None, effort=1, seed=0):
    """The cost, whether it is proven, and the processor's time."""
    rules = rules or {}
    shell("DELETE FROM seats")
    _, seconds = processor_seconds(shell, f"""INSERT INTO seats
        SELECT round, item, block, cost, optimal FROM good_rounds({n}, {p},
          {rounds}, '{json.dumps(rules)}', {goal or 'NULL'}, {effort}, {seed})""")
    cost, optimal = shell("SELECT cost, optimal FROM seats LIMIT 1").split("|")
    agree(round(float(cost), 4), round(cost_of(shell, goal, rules), 4))
    agree(shell("""SELECT DISTINCT count(*), sum(size), max(size) - min(size) < 2
        FROM (SELECT round, count(*) AS size FROM seats GROUP BY round, block)
        GROUP BY round"""), f"{p}|{n}|1")
    return float(cost), optimal == "1", seconds


def round_by_round(shell, n, p, rounds, rules, goal, effort, seed):
    """The cost if good_partition seats each round, given the earlier ones."""
    shell("DELETE FROM seats")
    met = """(SELECT goal_pairs(a.item, b.item, 1)
        FROM seats a JOIN seats b USING (round, block) WHERE a.item < b.item)"""
    for number in range(rounds):
        costs = (f"goal_sum({goal}, {met})" if goal else met) if number else goal
        shell(f"""INSERT INTO seats(round, item, block)
            SELECT {number}, element, block
            FROM good_partition({n}, {costs or 'NULL'}, 'min_sum', {p}, 0,
              '{json.dumps({"balanced": True, **rules})}', {effort / rounds}, {seed})
            JOIN partition_members(rgs)""")
    return cost_of(shell, goal, rules)


def report_known(shell):
    what = "2,000 in eights, 20 rounds: memory"
    if wanted(what):
        report(what, shell.peak_megabytes(shell.job(
            "SELECT count(*) FROM good_rounds(2000, 250, 20)")), "MB", most=100)
    for name, cost, cases in KNOWN:
        if not wanted(name):
            continue
        runs = [plan(shell, *case, seed=seed) for case in cases for seed in SEEDS]
        report(f"{name}: proven at {cost}",
               sum(run[:2] == (cost, True) for run in runs), "", least=len(runs),
               detail=f"at most {max(run[2] for run in runs):.3f} s")


def report_wishes(shell):
    for name, *case in WISHES:
        if not wanted(f"wishes: {name}"):
            continue
        pairs = [(plan(shell, *case, 1, seed)[0],
                  round_by_round(shell, *case, 1, seed)) for seed in SEEDS]
        ours, theirs = (f"{min(side):g} to {max(side):g}" for side in zip(*pairs))
        report(f"wishes: {name}: worse than round by round",
               sum(a > b for a, b in pairs), "", most=0,
               detail=f"{ours} against {theirs}")


def report_reach(shell):
    effort = float(os.environ.get("EFFORT") or 10)
    for size, row in BEST_KNOWN.items():
        for p, known in enumerate(row, size):
            what = f"reach: {p * size} in groups of {size}"
            if not wanted(what):
                continue
            for rounds in range(known, 0, -1):
                cost, _, seconds = plan(shell, p * size, p, rounds, effort=effort)
                if cost == 0:
                    break
            report(what, rounds, "", detail=f"of {known} known, {seconds:.2f} s")


def run(shell):
    shell("""CREATE TABLE seats(round, item, block, cost, optimal);
             CREATE INDEX by_block ON seats(round, block, item)""")
    report_known(shell)
    report_wishes(shell)
    report_reach(shell)
