"""The plug-in hook by which sqlite-utils and Datasette load the extension."""
import sqlite3

import pluggy

from . import load


@pluggy.HookimplMarker("sqlite_utils")
@pluggy.HookimplMarker("datasette")
def prepare_connection(conn: sqlite3.Connection) -> None:
    load(conn)
