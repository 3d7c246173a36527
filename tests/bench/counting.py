"""counts, seeks and draws; each starts without tables unless it says so"""
import json

from measure import (agree, median_seconds, peer, report, report_ratio,
                     report_speedup, seconds)


def cold(shell, sql):
    def job():
        shell.forget()
        return shell(sql)
    return job


def hardest_count(shell):
    jobs = {}
    for least in (1, 2, 5, 30):
        for most in (4, 20, 100, 200, 400, 1000):
            for blocks in ({}, {"min_blocks": 150, "max_blocks": 900}):
                rules = json.dumps(dict(blocks, min_size=least, max_size=most))
                jobs[rules] = cold(
                    shell, f"SELECT partition_count(1000, NULL, 0, '{rules}')")
    slowest = max(jobs, key=lambda rules: seconds(jobs[rules]))
    report(f"slowest of {len(jobs)} counts at n = 1000",
           median_seconds(jobs[slowest]), "s", most=1, detail=slowest)
    report("most memory for one of them",
           max(map(shell.peak_megabytes, jobs.values())), "MB", most=256)


def seeks(shell):
    bounds = """25, NULL, 1, 'auto', '{"max_size":9}'"""
    for what, arguments, most in [("a seek at n = 25", "25", 1),
                                  ("with size bounds", bounds, 50)]:
        job = cold(shell, f"SELECT rgs FROM set_partitions({arguments})"
                   " WHERE rank = 123456789012345678")
        report(what, median_seconds(job, 21) * 1000, "ms", most=most)
    calls = "SELECT count(partition_unrank(value, %s)) FROM generate_series(1, 200)"
    report_ratio("200 unranks, same arguments / changing ones",
                 cold(shell, calls % "200"),
                 cold(shell, calls % "200 - value % 8"), 0.1)
    scan = "SELECT sum(%s) FROM set_partitions(12)"
    report_ratio("a scan that reads rank / block_count",
                 shell.job(scan % "rank"), shell.job(scan % "block_count"), 1.1,
                 int(shell("SELECT partition_count(12)")), 9)


def against_sympy(shell):
    numbers = peer("sympy.functions.combinatorial.numbers")
    if not numbers:
        return
    partitions = peer("sympy.combinatorics.partitions")
    cache = peer("sympy.core.cache")

    def uncached(function, *arguments):
        def job():
            cache.clear_cache()
            return function(*arguments)
        return job

    # SymPy keeps Bell numbers for good, so only its first call counts.
    ours = cold(shell, "SELECT partition_count(1000)")
    theirs = seconds(lambda: numbers.bell(1000))
    agree(int(ours()), numbers.bell(1000))
    report("partition_count(1000), faster than SymPy",
           theirs / median_seconds(ours), "x", least=10)
    ours = cold(shell, "SELECT partition_count(1000, 500)")
    theirs = uncached(numbers.stirling, 1000, 500)
    agree(int(ours()), theirs())
    report_speedup("partition_count(1000, 500), faster than SymPy", ours,
                   theirs, 10)
    for n, rank in [(25, 10**18), (200, 10**270)]:
        ours = cold(shell, f"SELECT partition_unrank('{rank}', {n})")
        theirs = uncached(partitions.RGS_unrank, rank, n)
        agree(json.loads(ours()), theirs())
        report_speedup(f"unrank at n = {n}, faster than SymPy", ours, theirs,
                       10, 5)


def run(shell):
    hardest_count(shell)
    seeks(shell)
    for p in ("NULL", "6"):
        job = cold(shell, "SELECT count(rgs), count(blocks)"
                   f" FROM random_partitions(30, {p}, 0, 100000, 1)")
        report(f"100,000 draws at n = 30, p = {p}", median_seconds(job), "s",
               most=1)
    against_sympy(shell)
