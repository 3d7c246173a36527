"""The plug-in hook by which sqlite-utils and Datasette load the extension.

It runs for every connection that they open, most of which have nothing to do
with partitions, so it never fails.
"""
import sqlite3
import warnings

import pluggy

from . import _load_and_restore


@pluggy.HookimplMarker("sqlite_utils")
@pluggy.HookimplMarker("datasette")
def prepare_connection(conn: sqlite3.Connection) -> None:
    try:
        _load_and_restore(conn)
    except sqlite3.NotSupportedError:
        pass  # On such a Python, a warning would come with every command
    except Exception as error:
        warnings.warn(f"set_partitions was not loaded: {error}", RuntimeWarning)
