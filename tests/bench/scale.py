"""one scan on Dask, with one worker process and with two"""
import os
import shutil
import sys
import tempfile

from measure import agree, paired, peer, report

SCAN = "SELECT sum(block_count) AS blocks FROM partitions"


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
        results = [5 * int(shell("SELECT partition_count(15, 5)"))]
        with distributed.Client(
                n_workers=2, threads_per_worker=1, host="127.0.0.1",
                dashboard_address="127.0.0.1:0") as client:
            workers = list(client.nthreads())

            def on(count):
                def job():
                    # A new comment makes new tasks, so none is found done.
                    frame = query(f"{SCAN} -- {len(results)}", 15, 5, windows=32)
                    results.append(frame["blocks"].sum().compute(
                        workers=workers[:count]))
                return job

            query(SCAN, 10).compute()  # Each worker imports what it needs
            ratio, alone, together = paired(on(1), on(2))
    agree(*results)
    report("set_partitions(15, 5), two workers faster than one", ratio, "x",
           least=1.7, detail=f"{together:.3g} against {alone:.3g} s")
