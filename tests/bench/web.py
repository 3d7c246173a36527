"""the page's first split, and its WebAssembly in Node.js against the native build"""
import json
import os
import shutil
import statistics
import subprocess

from measure import Shell, agree, report, report_ratio

WEB = "ext/bindings/web"
ROWS = """
    CREATE TABLE people AS
    WITH RECURSIVE number(i) AS (
      SELECT 1 UNION ALL SELECT i + 1 FROM number WHERE i < 300)
    SELECT i, i * i % 1009 AS x, i * i * i % 997 AS y, i % 7 AS role FROM number"""
QUERIES = {
    "counting the rows of set_partitions(13)":
        "SELECT count(*) FROM set_partitions(13)",
    "the text of set_partitions(12)":
        "SELECT sum(length(blocks)) FROM set_partitions(12)",
    "a join to partition_members":
        "SELECT sum(block) FROM set_partitions(11), partition_members(rgs)",
    "partition_count(900 to 1000)":
        "SELECT sum(length(partition_count(900 + i))) FROM people WHERE i <= 100",
    "100,000 draws of 50":
        "SELECT sum(block_count) FROM random_partitions(50, NULL, 0, 100000, 1)",
    "best_partitions(19)":
        """SELECT cost FROM best_partitions(19, (
             SELECT block_costs(mask, mask * mask % 1000003) FROM candidate_blocks(19))
           ) LIMIT 1""",
    "good_partition, 300 people in 20 teams":
        """SELECT CAST(cost AS INTEGER) FROM good_partition(300, (
             SELECT goal_sum(goal_even(i, x, y), goal_mix(i, role)) FROM people))
           WHERE p = 20 AND rules = '{"balanced":true}'""",
}


def start_tool(name, site):
    return subprocess.Popen(
        ["node", "--import", "tsx", f"tools/{name}.ts"], cwd=WEB,
        env={**os.environ, "SITE": site},
        stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


class WasmShell(Shell):
    def __init__(self, site):
        self.process = start_tool("shell", site)


def report_first_splits(site):
    if not shutil.which(os.environ.get("CHROMIUM", "chromium")):
        print("  (Chromium is not installed)")
        return
    printed, _ = start_tool("waits", site).communicate()
    for state, waits in json.loads(printed).items():
        report(f"a first split of 30, after a change while {state}", max(waits),
               "ms", most=300, detail=f"the median is {statistics.median(waits):.0f}")


def run(shell):
    site = os.path.join(os.path.dirname(shell.extension), "web")
    if not all(map(os.path.exists, (f"{WEB}/node_modules", f"{site}/index.html"))):
        print("  (passed over: the page's tools are missing; run make setup-web)")
        return
    size = sum(entry.stat().st_size for entry in os.scandir(site))
    report("all the page's files", size / 1e6, "MB", most=3)
    report_first_splits(site)
    wasm = WasmShell(site)
    for side in (wasm, shell):
        side(ROWS)
    for what, sql in QUERIES.items():
        jobs = wasm.job(sql), shell.job(sql)
        # This first run also lets Node.js optimise the module.
        agree(*(job() for job in jobs))
        report_ratio(what, *jobs, most=2.5, runs=3)
    wasm.close()
