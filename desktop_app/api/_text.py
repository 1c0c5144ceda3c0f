"""Sentences that can be translated, and that remember their places. To a plugin each is a str."""

from collections.abc import Iterable

from resources import messages


def msg(template: str, /, *values: object) -> str:
    """The values fill the template's named placeholders, in order."""
    return messages.msg(template, *values)


def warning(template: str, /, *values: object) -> str:
    """As `msg`, for something that may make a result wrong. Such notices are shown first."""
    return messages.warning(template, *values)


def place(table: str, id: str, name: str = "") -> str:
    """A row, by name and id, which the map can find in any `msg` that holds it."""
    return messages.place(table, id, name)


def listed(items: Iterable[str]) -> str:
    """Such as "A, B and C", or the first few "and 20 others"."""
    return messages.listed(items)
