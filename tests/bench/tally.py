"""counts, seeks and draws under rules; each starts without tables"""
import json

from counting import cold
from measure import agree, median_seconds, report


def pots(count, size):
    return [[*range(i * size + 1, (i + 1) * size + 1)] for i in range(count)]


# Each is a name, n, p, rules, and the count.
COUNTS = [
    ("30, noncrossing", 30, None, {"noncrossing": 1}, 3814986502092304),
    ("30, nonnesting", 30, None, {"nonnesting": 1}, 3814986502092304),
    ("30, noncrossing, in ten threes", 30, 10,
     {"noncrossing": 1, "max_size": 3}, 1430715),
    ("30, nonnesting, in 7 blocks of 2 to 9", 30, 7,
     {"nonnesting": 1, "min_size": 2, "max_size": 9}, 4547722725),
    ("nine values twice each", [*range(9)] * 2, None, {"distinct": 1},
     4441561814),
    ("120 equal items", [0] * 120, None, {"distinct": 1}, 1844349560),
    ("18 values three times each, in two", [*range(18)] * 3, 2,
     {"distinct": 1}, 34359738367),
    ("20 in five, neighbours apart", 20, 5,
     {"apart": [[i, i + 1] for i in range(1, 20)]}, 11259666950),
    ("18, nine pairs apart", 18, None, {"apart": pots(9, 2)}, 218310229201),
    ("six fours, one pair apart", 24, 6, {"min_size": 4, "apart": [[1, 2]]},
     3921099682500),
    ("27 in eight, balanced", 27, 8, {"balanced": 1}, 140689056608100000),
    ("100 in ten runs", 100, 10, {"contiguous": 1}, 1731030945644),
]

# Each is a name, n, rules, and a rank.
RANKS = [
    ("shape 8, 10, 12", 30, {"shape": [8, 10, 12]}, 499999999999),
    ("shape 1 to 4, three times", 30, {"shape": [1, 2, 3, 4] * 3},
     8567963547433289999980),
    ("shape 2 to 8", 35, {"shape": [*range(2, 9)]}, 2043503369875369321919999),
    ("30, noncrossing", 30, {"noncrossing": 1}, 3814986502092303),
    ("30, noncrossing, sizes up to 9", 30, {"noncrossing": 1, "max_size": 9},
     3 * 10**15),
]

# Each is a name, n, p and rules.
DRAWS = [
    ("fifteen zeros and fifteen ones", [0, 1] * 15, None, {"distinct": 1}),
    ("seven twelves from twelve pots", 84, 7,
     {"min_size": 12, "apart": pots(12, 7)}),
]


def quoted(value):
    return "NULL" if value is None else f"'{json.dumps(value)}'"


def within_a_second(shell, what, sql, expected):
    job = cold(shell, f"SELECT {sql}")
    agree(int(job()), expected)
    report(what, median_seconds(job) * 1000, "ms", most=1000)


def run(shell):
    for what, n, p, rules, count in COUNTS:
        within_a_second(
            shell, f"count: {what}",
            f"partition_count({quoted(n)}, {quoted(p)}, 0, {quoted(rules)})",
            count)
    for what, n, rules, rank in RANKS:
        rest = f"NULL, 0, 'auto', {quoted(rules)}"
        within_a_second(
            shell, f"unrank and rank: {what}",
            f"partition_rank(partition_unrank('{rank}', {n}, {rest}), {rest})",
            rank)
        near = min(rank, 2**63 - 1)
        within_a_second(
            shell, f"WHERE rank: {what}",
            f"rank FROM set_partitions({n}, {rest}) WHERE rank = {near}", near)
    for what, n, p, rules in DRAWS:
        within_a_second(
            shell, f"100 draws: {what}",
            f"count(rgs) FROM random_partitions({quoted(n)}, {quoted(p)}, 0,"
            f" 100, 1, {quoted(rules)})", 100)
    within_a_second(
        shell, "first row: twelve fives from twelve pots",
        "block_count FROM set_partitions(60, 12, 4, 'auto',"
        f" {quoted({'apart': pots(12, 5)})}) LIMIT 1", 12)

    crowded = quoted({"apart": [[i, i + 30] for i in range(1, 31)]})
    job = cold(shell, f"SELECT rank FROM set_partitions(60, 58, 0, 'auto',"
               f" {crowded}) ORDER BY rank DESC LIMIT 1")
    report("memory for a list with too many states", shell.peak_megabytes(job),
           "MB", most=70)
