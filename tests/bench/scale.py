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
        total = query(SCAN, 15, 5, windows=32)["blocks"].sum()
        results = [5 * int(shell("SELECT partition_count(15, 5)"))]

        def client(workers):
            return distributed.Client(
                n_workers=workers, threads_per_worker=1, host="127.0.0.1",
                dashboard_address=None, set_as_default=False)

        with client(1) as one, client(2) as two:
            for warm in (one, two):
                warm.compute(query(SCAN, 8)).result()
            ratio, alone, together = paired(
                lambda: results.append(one.compute(total).result()),
                lambda: results.append(two.compute(total).result()), 3)
    agree(*results)
    report("set_partitions(15, 5), two workers faster than one", ratio, "x",
           least=1.7, detail=f"{together:.3g} against {alone:.3g} s")
