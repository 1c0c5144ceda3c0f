"""The files in a zip or a gzip, each opened only when it is needed."""

import gzip
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, cast

from geo.errors import InputError, check_size
from geo.unread_formats import unread_format
from resources.messages import joined, msg, some_of

ARCHIVE_SUFFIXES = (".zip", ".kmz", ".gz")
Members = dict[PurePosixPath, Callable[[], IO[bytes]]]

_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)
_CHUNK_BYTES = 1 << 22


def is_archive(path: Path) -> bool:
    return path.suffix.lower() in ARCHIVE_SUFFIXES


@contextmanager
def open_archive(path: Path) -> Iterator[Members]:
    """Each file by its path inside, as a function that opens it."""
    if path.suffix.lower() == ".gz":
        yield {PurePosixPath(path.stem): lambda: cast(IO[bytes], gzip.GzipFile(path))}
        return

    def opened(member: zipfile.ZipInfo) -> IO[bytes]:
        if member.flag_bits & 1:
            raise InputError("{file} has a password. Unzip it first.", path.name)
        if member.compress_type not in _METHODS:  # as Windows packs large files
            raise InputError("{file} is packed in a way not read here. Unzip it first.", path.name)
        return archive.open(member)

    with zipfile.ZipFile(path) as archive:
        files = {
            PurePosixPath(member.filename.replace("\\", "/")): partial(opened, member)
            for member in archive.infolist()
            if not member.filename.endswith(("/", "\\"))
        }
        yield {name: open_it for name, open_it in files.items() if not name.name.startswith("._")}


def unpack(archive: Path, members: Members, folder: Path, max_bytes: int) -> None:
    """Writes them side by side. They are measured on the way, as a gzip does not state its size."""
    folder.mkdir(parents=True, exist_ok=True)
    size = 0
    for name, open_it in members.items():
        with open_it() as packed, (folder / unpacked_name(name)).open("wb") as unpacked:
            while chunk := packed.read(_CHUNK_BYTES):
                check_size(archive, size := size + len(chunk), max_bytes)
                unpacked.write(chunk)


def unpacked_name(member: PurePosixPath) -> str:
    return member.name.translate(str.maketrans(':*?"<>|', "_" * 7))


def nothing_to_read(archive: Path, members: Iterable[PurePosixPath], wanted: str) -> InputError:
    """Says what it holds instead."""
    names = [member.name for member in members]
    if not names:
        return InputError("{file} is empty.", archive.name)
    text = msg("{file} holds no {wanted}, only {names}.", archive.name, wanted, some_of(names))
    advice = [each for name in sorted(names, key=_is_document) if (each := unread_format(name))]
    if not advice or any(name.lower().endswith((".csv", ".xlsx", ".zip")) for name in names):
        advice = [msg("Unpack it, and import the file that is inside.")]
    return InputError(joined(" ", [text, advice[0]]))


def _is_document(name: str) -> bool:
    return name.lower().endswith((".pdf", ".docx", ".png", ".prj", ".hdr", ".tfw", ".ovr"))
