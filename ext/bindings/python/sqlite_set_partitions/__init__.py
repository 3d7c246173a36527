"""Loads the set_partitions extension into a connection of sqlite3 or apsw."""
import os
import sqlite3
import sys
from typing import Any

__all__ = ["load", "loadable_path"]


def loadable_path() -> str:
    """Returns the path of the extension's shared library."""
    suffix = {"darwin": "dylib", "win32": "dll"}.get(sys.platform, "so")
    folder = os.path.dirname(os.path.abspath(__file__))
    return os.path.join(folder, f"set_partitions.{suffix}")


def load(connection: Any) -> None:
    """Loads the extension, unless the connection has it already.

    The loading of others is off afterwards, unless the caller had turned it on.
    """
    # Some builds of SQLite start with loading on, but never with this function on.
    was_turned_on = _can_run(connection, "SELECT load_extension(NULL)")
    _load_and_restore(connection)
    if not was_turned_on:
        _method(connection, "enable_load_extension")(False)


def _load_and_restore(connection: Any) -> None:
    """Loads the extension, and changes no setting of the connection."""
    # SQLite would refuse to load it again while a statement is open.
    if _can_run(connection, "SELECT set_partitions_version()"):
        return
    enable = _method(connection, "enable_load_extension")
    load_extension = _method(connection, "load_extension")
    # Only trying tells whether loading is on. Each driver has its own errors.
    try:
        load_extension(loadable_path())
        return
    except Exception as error:
        if not str(error).endswith("not authorized"):
            raise
    enable(True)
    try:
        load_extension(loadable_path())
    finally:
        enable(False)


def _can_run(connection: Any, sql: str) -> bool:
    try:
        connection.cursor().execute(sql).fetchall()
    except Exception:
        return False
    return True


def _method(connection: Any, name: str) -> Any:
    """Older versions of apsw spell their methods without underscores."""
    for spelling in (name, name.replace("_", "")):
        if hasattr(connection, spelling):
            return getattr(connection, spelling)
    raise sqlite3.NotSupportedError(
        "This Python was built without SQLite extension loading. Use one "
        "that has it, such as Debian's or Homebrew's, or build yours again "
        "with --enable-loadable-sqlite-extensions (for pyenv, put that in "
        "PYTHON_CONFIGURE_OPTS)."
    )
