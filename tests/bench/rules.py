"""a row under each rule, on lists of a million rows or more"""
import json

from measure import agree, peer, report_scan, report_speedup

CASES = [
    (13, {"max_size": 3}),
    (13, {"min_size": 2}),
    (13, {"max_blocks": 4}),
    (13, {"min_blocks": 8}),
    (14, {"shape": [5, 4, 3, 2]}),
    (14, {"shape": [4, 3, 2, 2, 1, 1, 1]}),
    (16, {"shape": [2] * 8}),
    (14, {"together": [[1, 2], [7, 14]]}),
    (30, {"together": [[*range(12, 31)]]}),
    (12, {"apart": [[1, 2, 3], [5, 12]]}),
    (13, {"apart": [[*range(8, 14)]]}),
    (14, {"noncrossing": True}),
    (14, {"nonnesting": True}),
]

MULTISETS = {
    "4 kinds of 4": sorted([1, 2, 3, 4] * 4),
    "7 pairs, interleaved": [*range(7)] * 2,
    "65 equal items": [0] * 65,
}


def source(n, rules):
    return f"set_partitions('{n}', NULL, 0, 'auto', '{json.dumps(rules)}')"


def run(shell):
    for n, rules in CASES:
        what = json.dumps(rules, separators=(",", ":"))
        report_scan(shell, source(n, rules), 5, f"{n}, {what[1:-1]:.33}")
    for what, items in MULTISETS.items():
        report_scan(shell, source(items, {"distinct": True}), 10,
                    f"distinct, {what}")
    if sympy := peer("sympy.utilities.iterables"):
        items = sorted([1, 2, 3, 4] * 3)
        ours = shell.job(
            f"SELECT count(blocks) FROM {source(items, {'distinct': True})}")

        def theirs():
            return sum(1 for _ in sympy.multiset_partitions(items))
        agree(int(ours()), theirs())
        report_speedup("distinct, 4 kinds of 3, faster than SymPy", ours,
                       theirs, 10)
