"""one scan on Dask, with one worker process and with two"""
import os
import shutil
import sys
import tempfile

from measure import agree, paired, peer, report, seconds

SCAN = "SELECT sum(block_count) AS blocks FROM partitions"
# n and p of ever longer lists, for ever faster machines.
LISTS = [(15, 5), (15, 6), (16, 5), (16, 6)]
LEAST_SECONDS = 10


def run(shell):
    distributed = peer("distributed")
    if not distributed:
        return
    with tempfile.TemporaryDirectory() as folder:
        package = os.path.join(folder, "sqlite_set_partitions")
        shutil.copytree("ext/bindings/python/sqlite_set_partitions", package)
        shutil.copy(shell.extension, package)
        sys.path.insert(0, folder)
        from sqlite_set_partitions.dask import query
        with distributed.Client(
                n_workers=2, threads_per_worker=1, host="127.0.0.1",
                dashboard_address="127.0.0.1:0") as client:
            workers = list(client.nthreads())

            def on(count):
                def job():
                    # A new comment makes new tasks, so none is found done.
                    frame = query(f"{SCAN} -- {len(results)}", n, p, windows=32)
                    results.append(frame["blocks"].sum().compute(
                        workers=workers[:count]))
                return job

            query(SCAN, 10).compute()  # Each worker imports what it needs
            for n, p in LISTS:
                results = [p * int(shell(f"SELECT partition_count({n}, {p})"))]
                if seconds(on(1)) > 1.5 * LEAST_SECONDS:
                    break
            ratio, alone, together = paired(on(1), on(2), runs=3)
    agree(*results)
    report("the scan on one worker", alone, "s", least=LEAST_SECONDS)
    report(f"set_partitions({n}, {p}), two workers faster than one", ratio, "x",
           least=1.7, detail=f"{together:.3g} s")
