"""Noticing that another program has changed a project's file, or has it open."""

import sqlite3
from contextlib import suppress
from pathlib import Path

from geo.errors import InputError
from geo.native_paths import sqlite_database

Stamp = tuple[int, ...] | None


def stamp(path: Path) -> Stamp:
    """Differs once the file has been written or replaced. None if it is absent or out of reach."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def has_journal(path: Path) -> bool:
    return any(path.with_name(path.name + ending).exists() for ending in ("-wal", "-journal"))


def check_not_held(path: Path) -> None:
    """QGIS keeps recent edits in a journal beside the file. Were the file swapped under it, those
    edits would be lost, or played into the new file and wreck it."""
    if path.exists() and has_journal(path):
        # Opening and closing clears a journal that a crash left behind, and no other.
        with suppress(sqlite3.Error), sqlite_database(path, timeout=1) as database:
            database.execute("SELECT count(*) FROM sqlite_master").fetchall()
    if has_journal(path):
        raise InputError(
            "{path} is open in another program, such as QGIS. Close it there, or save under "
            "another name.",
            path,
        )
