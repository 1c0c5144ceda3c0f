"""The one way by which a path reaches GDAL, SQLite or osmium. Each reads some names as addresses.

CBC is given no path: it runs inside its own folder, on bare names that are ours.
"""

import os
import secrets
import shutil
import sqlite3
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from geo.errors import InputError

_JOURNAL = "-wal"


def real_path(path: Path) -> Path:
    """With links followed, where the drive can tell. On Windows, Path.resolve raises if not."""
    try:
        return path.resolve()
    except OSError:
        return path.absolute()


@contextmanager
def gdal_path(path: Path, *, writing: bool = False) -> Iterator[Path]:
    """A name under which pyogrio reaches this very file, for the length of the block.

    pyogrio cuts a path at `!` or `;`, and would then read or overwrite some other file. Such a file
    gets a link with a plain name or, where links are not allowed, a copy that is written back.
    """
    real = real_path(path)
    if _is_plain(real) and (real.suffix == ".gdb" or not real.is_dir()):
        yield real
        return
    with plain_folder() as folder:
        if real.is_dir():  # a File Geodatabase, which is only ever read
            yield Path(shutil.copytree(real, folder / "layers.gdb", copy_function=shutil.copyfile))
            return
        alias = folder / "layers.gpkg"
        with suppress(OSError):
            alias.symlink_to(real)
        if not alias.is_symlink():  # Wine reports success, and makes none
            for ending in ("", _JOURNAL):
                if Path(f"{real}{ending}").exists():
                    shutil.copyfile(f"{real}{ending}", f"{alias}{ending}")
        yield alias
        if writing and alias.exists() and not alias.is_symlink():
            shutil.copyfile(alias, real)


def plain_folder() -> AbstractContextManager[Path]:
    """A scratch folder whose path pyogrio takes as it is."""
    return _scratch_folder(_is_plain)


def osmium_folder() -> AbstractContextManager[Path]:
    """A scratch folder that osmium can write in. It cuts the name of a table's file at a comma."""
    return _scratch_folder(lambda path: _suits_osmium(str(path)) and "," not in str(path))


@contextmanager
def _scratch_folder(suits: Callable[[Path], bool]) -> Iterator[Path]:
    # Of these, only Windows's public folder is free of the user's name there.
    public = os.environ.get("PUBLIC") or "/tmp"
    for parent in (Path(tempfile.gettempdir()), Path("/tmp"), Path.home(), Path(public)):
        # Not mkdtemp, which on Windows tries for ever where it may not write.
        folder = real_path(parent) / f"reliefplan-{secrets.token_hex(8)}"
        if parent.is_dir() and suits(folder / "layers"):
            try:
                folder.mkdir(mode=0o700)
            except PermissionError:
                continue
            try:
                yield folder
            finally:
                shutil.rmtree(folder, ignore_errors=True)
            return
    raise InputError(
        "The folder for temporary files, {folder}, has a name that GIS files cannot be read "
        "under. Set TEMP to a folder with a plain name.",
        tempfile.gettempdir(),
    )


def _is_plain(path: Path) -> bool:
    from pyogrio.util import vsi_path

    name = str(path)
    try:
        is_kept = vsi_path(name) == name
    except ValueError:  # it parses the name as a URL
        return False
    return is_kept and not name.startswith("/vsi") and _is_unicode(name)


def _is_unicode(name: str) -> bool:
    """A name in an old code page reaches Python with bytes that no C++ binding accepts."""
    return name.encode(errors="replace").decode() == name


def sqlite_database(
    path: Path, *, create: bool = False, timeout: float = 5
) -> "closing[sqlite3.Connection]":
    """By its absolute path, as SQLite reads `file:...` as an address. It creates only if asked."""
    if not create and not path.is_file():
        raise sqlite3.OperationalError("unable to open database file")
    return closing(sqlite3.connect(path.absolute(), timeout=timeout))


def osmium_file(path: Path, file_format: str) -> Any:
    """By its absolute path, as osmium downloads `http:...` and reads `-` from the keyboard."""
    import osmium

    name = str(path.absolute())
    if not _suits_osmium(name):
        return osmium.io.FileBuffer(path.read_bytes(), file_format)
    return osmium.io.File(name, file_format)


def _suits_osmium(name: str) -> bool:
    """On Windows osmium reads a name in the local code page."""
    return name.isascii() if sys.platform == "win32" else _is_unicode(name)
