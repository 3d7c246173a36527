"""use_python.py CHECK: uses the installed package, and prints what happened."""
import contextlib
import importlib.metadata
import io
import os
import signal
import sqlite3
import sys
import time

import sqlite_set_partitions

WEIGHTS = """
    SELECT rank, blocks, sum(weight * block) AS score
    FROM partitions, partition_members(rgs, items) JOIN people ON id = item
    WHERE block_count >= :fewest GROUP BY rank"""


def connect(path=":memory:"):
    db = sqlite3.connect(path)
    sqlite_set_partitions.load(db)
    return db


def message_of(call):
    try:
        call()
    except Exception as error:
        return str(error)
    return "no error"


def loads():
    print(*connect().execute(
        "SELECT count(*), set_partitions_version() FROM set_partitions(6)"
    ).fetchone(), importlib.metadata.version("sqlite-set-partitions"))


def leaves_loading_off():
    path = sqlite_set_partitions.loadable_path()
    print(message_of(lambda: connect().load_extension(path)))


def explains_a_python_without_loading():
    print("--enable-loadable-sqlite-extensions"
          in message_of(lambda: sqlite_set_partitions.load(object())))


def is_typed():
    print(os.path.exists(sqlite_set_partitions.__path__[0] + "/py.typed"))


def hooks_load_it():
    """Finds and calls the hook as the two programs do."""
    import pluggy
    for program in ("sqlite_utils", "datasette"):
        manager = pluggy.PluginManager(program)
        manager.load_setuptools_entrypoints(program)
        db = sqlite3.connect(":memory:")
        manager.hook.prepare_connection(conn=db, database="main")
        print(program, *db.execute("SELECT partition_count(5)").fetchone())


def rows_of(frame):
    return list(frame.itertuples(index=False, name=None))


def single_query(sql, arguments, path=":memory:", parameters=()):
    return connect(path).execute(
        "WITH partitions AS (SELECT *, rank, items"
        f" FROM set_partitions({arguments})) {sql}", parameters).fetchall()


def make_people(path):
    with connect(path) as db:
        db.execute("CREATE TABLE people(id, weight)")
        db.executemany("INSERT INTO people VALUES (?, ?)",
                       [(i * 10, i * i) for i in range(8)])
    return path


def dask_equals_one_query():
    from sqlite_set_partitions.dask import query
    path = make_people("it's 100%?.db")
    ids = [i * 10 for i in range(8)]
    frame = query(WEIGHTS, ids, rules={"max_size": 3}, database=path,
                  parameters={"fewest": 7}, windows=9)
    print(rows_of(frame.compute()) == single_query(
        WEIGHTS, f"""'{ids}', NULL, 0, 'auto', '{{"max_size":3}}'""", path,
        {"fewest": 7}))
    counts = query("SELECT count(*) AS rows FROM partitions", 12, 4)
    print(counts["rows"].sum().compute() == 611501)
    print(len(query("SELECT rgs FROM partitions", 3, 4)) == 0)
    last = query("SELECT rank FROM partitions WHERE block_count = 25"
                 " UNION ALL SELECT NULL", 25, windows=1)
    print(last.compute()["rank"][0] == 4638590332229999352)


def dask_refuses_what_it_cannot_do():
    from sqlite_set_partitions.dask import query
    path = make_people("read-only.db")
    for words, call in [
        ("noncrossing", lambda: query("SELECT 1", 9, rules={"noncrossing": 1})),
        ("ranks end", lambda: query("SELECT 1", 26)),
        ("p must be", lambda: query("SELECT 1", 9, -1)),
        ("missing.db", lambda: query("SELECT 1", 9, database="missing.db")),
        ("readonly", lambda: query("DELETE FROM people", 9, database=path)),
    ]:
        print(words in message_of(call))


def dask_shows_progress():
    from dask.diagnostics import ProgressBar
    from sqlite_set_partitions.dask import query
    shown = io.StringIO()
    with ProgressBar(out=shown):
        query("SELECT count(*) FROM partitions", 9).compute()
    print("100% Completed" in shown.getvalue())


def dask_survives_a_killed_worker():
    from distributed import Client, LocalCluster, futures_of
    from sqlite_set_partitions.dask import query
    sql = "SELECT rank, blocks FROM partitions WHERE blocks LIKE '%[1,5,9,13],[2,6]%'"
    with contextlib.ExitStack() as stack:
        client = stack.enter_context(Client(stack.enter_context(LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1",
            dashboard_address="127.0.0.1:0"))))
        victim = next(iter(client.run(os.getpid).values()))
        frame = query(sql, 13, windows=40).persist()
        while sum(future.done() for future in futures_of(frame)) < 4:
            time.sleep(0.01)
        os.kill(victim, signal.SIGKILL)
        print(not all(future.done() for future in futures_of(frame)))
        print(rows_of(frame.compute()) == single_query(sql, "13"))


if __name__ == "__main__":
    globals()[sys.argv[1]]()
