"""Refuse a file before it is read."""

from pathlib import Path

from geo.errors import InputError
from resources.messages import msg


def check_file(path: Path, suffixes: tuple[str, ...], max_bytes: int) -> None:
    """Refuse a file that is missing, locked, empty, too large or of another kind."""
    try:
        if not path.exists():
            raise InputError("{path} does not exist.", path)
        if not path.is_file():
            raise InputError("{path} is not a file.", path)
        path.open("rb").close()
    except OSError as error:
        raise InputError("{file} cannot be opened: {cause}.", path.name, error.strerror) from error
    if path.suffix.lower() not in suffixes:
        raise InputError("{file} is not a kind of file read here: {suffixes}.", path.name, suffixes)
    if path.stat().st_size == 0:
        raise InputError("{file} is empty.", path.name)
    check_size(path, path.stat().st_size, max_bytes)


def check_size(path: Path, size: int, max_bytes: int) -> None:
    """Refuse a file that holds, or unpacks to, too many bytes."""
    if size > max_bytes:
        text = msg("{file} holds {mb:,.0f} MB; the limit is {limit:,.0f} MB.")
        raise InputError(text, path.name, size / 1e6, max_bytes / 1e6)
