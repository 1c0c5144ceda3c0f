"""The error for input that the user can put right, and the checks of a file before it is read.

It is imported before the window appears, so it loads no slow library.
"""

from collections.abc import Iterable
from pathlib import Path

from geo.unread_formats import unread_format
from resources.messages import Message, MessageError, msg, plural, some_of


class InputError(MessageError, ValueError):
    """Bad input. The message is shown as it is: it names the file, the row and the cause."""


def numbered(rows: Iterable[int]) -> Message:
    """Such as "row 3" or "rows 3, 7"."""
    numbers = list(dict.fromkeys(rows))
    return plural("row {numbers}", "rows {numbers}", len(numbers), some_of(numbers))


def check_file(path: Path, suffixes: tuple[str, ...], max_bytes: int) -> None:
    """Refuse a file that is missing, locked, empty, too large or of another kind."""
    try:
        if not path.exists():
            raise InputError("{path} does not exist.", path)
        if path.is_dir() and path.suffix.lower() == ".gdb" and ".gdb" in suffixes:
            return
        if not path.is_file():
            raise InputError("{path} is not a file.", path)
        path.open("rb").close()
    except OSError as error:
        raise InputError("{file} cannot be opened: {cause}.", path.name, error.strerror) from error
    if path.suffix.lower() not in suffixes:
        text = msg("{file} is not a kind of file read here: {suffixes}.", path.name, suffixes)
        raise InputError(unread_format(path.name) or text)
    if path.stat().st_size == 0:
        raise InputError("{file} is empty.", path.name)
    check_size(path, path.stat().st_size, max_bytes)


def check_size(path: Path, size: int, max_bytes: int) -> None:
    """Refuse a file that holds, or unpacks to, too many bytes."""
    if size > max_bytes:
        text = msg("{file} holds {mb:,.0f} MB; the limit is {limit:,.0f} MB.")
        raise InputError(text, path.name, size / 1e6, max_bytes / 1e6)
