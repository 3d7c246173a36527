"""Loads the set_partitions extension into a sqlite3 connection."""
import os
import sqlite3
import sys

__all__ = ["load", "loadable_path"]


def loadable_path() -> str:
    """Returns the path of the extension's shared library."""
    suffix = {"darwin": "dylib", "win32": "dll"}.get(sys.platform, "so")
    folder = os.path.dirname(os.path.abspath(__file__))
    return os.path.join(folder, f"set_partitions.{suffix}")


def load(connection: sqlite3.Connection) -> None:
    """Loads the extension, and leaves the loading of others turned off."""
    if not hasattr(connection, "enable_load_extension"):
        raise sqlite3.NotSupportedError(
            "This Python was built without SQLite extension loading. Use one "
            "that has it, such as Debian's or Homebrew's, or build yours again "
            "with --enable-loadable-sqlite-extensions (for pyenv, put that in "
            "PYTHON_CONFIGURE_OPTS)."
        )
    connection.enable_load_extension(True)
    try:
        connection.load_extension(loadable_path())
    finally:
        connection.enable_load_extension(False)
