"""Phrases that notices and errors share."""

from collections.abc import Iterable

UNNAMED = "no name"
ALL_NAMED = 50  # for `some_of`, where each name matters


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def some_of(items: Iterable[object], shown: int = 5) -> str:
    """The first few different items, and how many more there are."""
    texts = list(dict.fromkeys(str(item) for item in items))
    rest = f" and {len(texts) - shown:,} more" if len(texts) > shown else ""
    return ", ".join(texts[:shown]) + rest
