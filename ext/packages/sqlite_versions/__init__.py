"""Software versions as first-class values in SQLite. The manual starts at the file that manual_path() names."""

import sqlite3
from pathlib import Path

__all__ = ["load", "loadable_path", "manual_path", "sql_path"]

_FOLDER = Path(__file__).resolve().parent


def loadable_path() -> str:
    """The extension's file, for a driver that loads it by itself."""
    return str(next(_FOLDER.glob("versions.*")))  # .so, .dll or .dylib


def manual_path() -> str:
    """The manual's first page, in Markdown. The other pages are in the folder docs beside it."""
    return str(_FOLDER / "README.md")


def sql_path(name: str) -> str:
    """One of the SQL files, such as "reports" or "audit", to be run with executescript()."""
    names = sorted(path.stem for path in _FOLDER.glob("*.sql"))
    if name not in names:
        raise ValueError(f"unknown SQL file {name!r}; choose one of {', '.join(names)}")
    return str(_FOLDER / f"{name}.sql")


def load(conn: sqlite3.Connection) -> None:
    """Loads the extension, and leaves the loading of extensions switched off."""
    if not hasattr(conn, "enable_load_extension"):
        if not isinstance(conn, sqlite3.Connection):
            raise TypeError(f"load() takes a connection, not {type(conn).__name__}")
        raise sqlite3.NotSupportedError(
            "this Python's sqlite3 module cannot load extensions; use one that was built with "
            "--enable-loadable-sqlite-extensions, such as Debian's python3"
        )
    conn.enable_load_extension(True)
    try:
        conn.load_extension(loadable_path())
    finally:
        conn.enable_load_extension(False)
