"""The error for input that the user can put right, and the checks of a file before it is read.

It is imported before the window appears, so it loads no slow library.
"""

from collections.abc import Iterable

from resources.messages import Message, MessageError, plural, some_of


class InputError(MessageError, ValueError):
    """Bad input. The message is shown as it is: it names the file, the row and the cause."""


def numbered(rows: Iterable[int]) -> Message:
    """Such as "row 3" or "rows 3, 7"."""
    numbers = list(dict.fromkeys(rows))
    return plural("row {numbers}", "rows {numbers}", len(numbers), some_of(numbers))
