"""A choice between readings of a file, which only the planner can make."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from geo.filters import parse_where
from resources.messages import Message, joined, plural, some_of

_MOST_SPELT_OUT = 6


class Answer(NamedTuple):
    """One reading, and the setting that chooses it."""

    label: str
    key: str  # as after --set, such as "columns.capacity"
    value: str


class Question(Message):
    """As text, it ends with the settings that answer it. The window offers `answers` instead."""

    asked: Message
    answers: tuple[Answer, ...]


def question(asked: Message, answers: Iterable[Answer]) -> Message:
    offered = tuple(answers)
    if not offered:
        return asked
    settings = some_of(map(_as_typed, offered), _MOST_SPELT_OUT)
    how = plural("To change that, import with {settings}", "Import with one of: {settings}")
    whole = joined(" ", [asked, how.format(n=len(offered), settings=settings)])
    return Question(
        whole.id, args=whole.args, severity=asked.severity, asked=asked, answers=offered
    )


def filter_answer(label: str, where: str | None, condition: str) -> Answer:
    """The answer that adds a condition to the filter in force."""
    return Answer(label, "where", f"{where} and {condition}" if parse_where(where) else condition)


def _as_typed(answer: Answer) -> str:
    is_plain = re.fullmatch(r"[\w.=,-]+", answer.value)
    value = answer.value if is_plain else '"' + answer.value.replace('"', '\\"') + '"'
    return f"--set {answer.key}={value}"
