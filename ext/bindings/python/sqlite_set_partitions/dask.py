"""Runs one query over windows of a list of partitions, on Dask.

Windows of ranks tile a list exactly, and each starts at once, so the tasks
share nothing and any of them can be run again.
"""
from __future__ import annotations

import json
import os
import pathlib
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from typing import Any, Mapping, Sequence

from . import load

try:
    import dask.dataframe
    import pandas
except ImportError as error:
    raise ImportError(
        "sqlite_set_partitions.dask needs Dask: "
        "pip install 'sqlite-set-partitions[dask]'"
    ) from error

__all__ = ["query"]

_BOUNDS = ("min_size", "max_size", "min_blocks", "max_blocks")
_ROWS_TO_LEARN_TYPES = 1000
_ROWS_IN_A_WINDOW = 50_000_000
_MOST_WINDOWS = 10_000


def query(
    sql: str,
    n: int | str | Sequence[Any],
    p: int | None = None,
    delta: int | None = None,
    rules: str | Mapping[str, Any] | None = None,
    *,
    database: str | os.PathLike[str] | None = None,
    parameters: Sequence[Any] | Mapping[str, Any] = (),
    windows: int | None = None,
    meta: pandas.DataFrame | None = None,
) -> dask.dataframe.DataFrame:
    """Returns the rows of `sql` for each window in turn, lazily.

    The query reads the view `partitions`, which holds one window of
    set_partitions(n, p, delta, 'auto', rules) with its hidden columns. An
    aggregate gives rows for each window, so combine them with Dask.

    `database` is attached read-only, and must be at the same path on every
    worker. `meta` is an empty frame with the result's columns and types; by
    default they are learnt from the first thousand partitions.
    """
    if windows is not None and windows < 1:
        raise ValueError(f"windows must be 1 or more, not {windows}")
    uri = None
    if database is not None:
        uri = pathlib.Path(database).resolve(strict=True).as_uri() + "?mode=ro"
    scan = _Scan(sql, parameters, (_as_sql(n), p, delta, _as_sql(rules)), uri)
    count = scan.count()
    if windows is None:
        windows = min(max(count // _ROWS_IN_A_WINDOW, 8 * (os.cpu_count() or 1)),
                      _MOST_WINDOWS)
    windows = max(min(windows, count), 1)
    if meta is None:
        meta = scan.read(range(min(count, _ROWS_TO_LEARN_TYPES))).iloc[:0]
    ranks = [range(count * i // windows, count * (i + 1) // windows)
             for i in range(windows)]
    frame: dask.dataframe.DataFrame = dask.dataframe.from_map(
        scan.read, ranks, args=[meta], meta=meta, label="set_partitions",
        enforce_metadata=False)
    return frame


def _as_sql(value: Any) -> Any:
    if isinstance(value, Mapping):
        return json.dumps(dict(value), ensure_ascii=False)
    if isinstance(value, Sequence) and not isinstance(value, (str, bytes)):
        return json.dumps(list(value), ensure_ascii=False)
    return value


@dataclass(frozen=True)
class _Scan:
    """All that a worker needs to read any window."""

    sql: str
    parameters: Sequence[Any] | Mapping[str, Any]
    arguments: tuple[Any, ...]  # n, p, delta, rules
    uri: str | None

    def count(self) -> int:
        with closing(sqlite3.connect(":memory:")) as db:
            load(db)
            db.execute("SELECT 1 FROM set_partitions(?, ?, ?, 'auto', ?)"
                       " WHERE rank < 0", self.arguments)  # For its errors
            for key, value in json.loads(self.arguments[3] or "{}").items():
                if key not in _BOUNDS and value not in (None, False):
                    raise ValueError(
                        f"a list under the rule {key} cannot be cut into "
                        f"windows; only {', '.join(_BOUNDS)} can be used")
            count = db.execute("SELECT partition_count(?, ?, ?, ?)",
                               self.arguments).fetchone()[0]
        if isinstance(count, str):
            raise ValueError(f"the list has {count} rows, and ranks end at "
                             "2^63 - 1")
        return int(count or 0)

    def read(self, ranks: range,
             meta: pandas.DataFrame | None = None) -> pandas.DataFrame:
        with closing(sqlite3.connect("file::memory:", uri=True)) as db:
            load(db)
            if self.uri:
                db.execute("ATTACH ? AS data", (self.uri,))
            # A view cannot have parameters, so SQLite quotes the arguments.
            n, p, delta, rules = db.execute(
                "SELECT quote(?), quote(?), quote(?), quote(?)",
                self.arguments).fetchone()
            db.execute(f"""
                CREATE TEMP VIEW partitions AS
                SELECT *, rank, min_size, max_size, shape, items
                FROM set_partitions({n}, {p}, {delta}, 'auto', {rules})
                WHERE rank >= {ranks.start} AND rank < {ranks.stop}""")
            cursor = db.execute(self.sql, self.parameters)
            rows = cursor.fetchall()
            names = [column[0] for column in cursor.description]
        if not rows and meta is not None:
            return meta
        columns = list(zip(*rows)) or [()] * len(names)
        return pandas.concat([_series(name, values) for name, values
                              in zip(names, columns)], axis=1)


def _series(name: str, values: Sequence[Any]) -> pandas.Series:
    """Integers beside NULL stay integers, where floats would round a rank."""
    kinds = set(map(type, values))
    dtype = "Int64" if kinds == {int, type(None)} else None if kinds else object
    return pandas.Series(list(values), name=name, dtype=dtype)
