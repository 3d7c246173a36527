"""SQLite's rows as DataFrames whose types agree from one window to the next.

With int64, a NULL or the max() of an empty window is a NaN, which turns the
column into floats and rounds its ranks. pandas' Int64 has no such fault, but
Dask can do less with it, so it is kept for the columns that need it.
"""
from __future__ import annotations

from typing import Any, NamedTuple, Sequence

import pandas
from dask.dataframe.utils import UNKNOWN_CATEGORIES

MOST_IN_A_FLOAT = 2**53
_TYPICAL_VALUES: dict[str, list[Any]] = {
    "int64": [0], "Int64": [0, None], "float64": [0.0]}


class Column(NamedTuple):
    name: str
    values: Sequence[Any]


def type_of(values: Sequence[Any]) -> str:
    """Returns the plainest dtype that holds these values exactly."""
    kinds = set(map(type, values))
    if kinds == {int}:
        return "int64"
    if kinds == {int, type(None)}:
        return "Int64"
    if float in kinds and kinds <= {int, float, type(None)} and _fit_floats(values):
        return "float64"
    return "object"


def type_like(sample: Sequence[Any], has_large_ranks: bool) -> str:
    """Returns the dtype for a column of which this is a sample."""
    dtype = type_of(sample)
    if dtype == "int64" and (has_large_ranks or not _fit_floats(sample)):
        return "Int64"
    return dtype


def _fit_floats(values: Sequence[Any]) -> bool:
    return all(abs(x) <= MOST_IN_A_FLOAT for x in values if isinstance(x, int))


def as_learnt(column: Column, dtype: Any) -> pandas.Series:
    """The dtype came from a sample, so it gives way to values that it would spoil."""
    if dtype in _TYPICAL_VALUES:
        dtype = type_of([*_TYPICAL_VALUES[dtype], *column.values])
    return pandas.Series(list(column.values), name=column.name, dtype=dtype)


def as_given(column: Column, dtype: Any) -> pandas.Series:
    """The dtype is the caller's, so a value that it would spoil is an error."""
    exact = pandas.Series(list(column.values), name=column.name, dtype=object)
    problem = f"the column {column.name} has values that meta's {dtype} cannot hold"
    if dtype.name == "category" and set(dtype.categories) <= {UNKNOWN_CATEGORIES}:
        dtype = "category"  # Each window finds its own
    try:
        series = exact.astype(dtype)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(problem) from error
    known = exact.notna()
    if (series.notna() != known).any() or (
            pandas.api.types.is_integer_dtype(dtype)
            and series[known].tolist() != exact[known].tolist()):
        raise ValueError(problem)
    return series
