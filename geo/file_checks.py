"""Refuse a file before it is read."""

from pathlib import Path

from geo.errors import InputError
from resources.messages import joined


def check_file(path: Path, suffixes: tuple[str, ...], max_bytes: int) -> None:
    """Refuse a file that is missing, locked, empty, too large or of another kind."""
    try:
        if not path.is_file():
            raise InputError(
                "{path} {value}.", path, "is not a file" if path.exists() else "does not exist"
            )
        path.open("rb").close()
    except OSError as error:
        raise InputError(
            "{file} cannot be opened: {strerror}.", path.name, error.strerror
        ) from error
    if path.suffix.lower() not in suffixes:
        raise InputError(
            "{file} is not a kind of file read here: {suffixes}.", path.name, joined(", ", suffixes)
        )
    if path.stat().st_size == 0:
        raise InputError("{file} is empty.", path.name)
    check_size(path, path.stat().st_size, max_bytes)


def check_size(path: Path, size: int, max_bytes: int) -> None:
    if size > max_bytes:
        raise InputError(
            "{file} holds {size:,.0f} MB; the limit is {max_bytes:,.0f} MB.",
            path.name,
            size / 1000000.0,
            max_bytes / 1000000.0,
        )
