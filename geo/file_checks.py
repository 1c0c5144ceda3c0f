"""Refuse a file before it is read."""

from pathlib import Path

from geo.errors import InputError


def check_file(path: Path, suffixes: tuple[str, ...], max_bytes: int) -> None:
    """Refuse a file that is missing, locked, empty, too large or of another kind."""
    try:
        if not path.is_file():
            raise InputError(f"{path} {'is not a file' if path.exists() else 'does not exist'}.")
        path.open("rb").close()
    except OSError as error:
        raise InputError(f"{path.name} cannot be opened: {error.strerror}.") from error
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path.name} is not a kind of file read here: {', '.join(suffixes)}.")
    if path.stat().st_size == 0:
        raise InputError(f"{path.name} is empty.")
    check_size(path, path.stat().st_size, max_bytes)


def check_size(path: Path, size: int, max_bytes: int) -> None:
    if size > max_bytes:
        raise InputError(
            f"{path.name} holds {size / 1e6:,.0f} MB; the limit is {max_bytes / 1e6:,.0f} MB."
        )
