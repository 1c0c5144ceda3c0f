"""Translation at the moment of display, from Qt Linguist files.

Everything below the window and the reports speaks English, and so does a saved plan. That keeps
the solver free of Qt, and lets one plan be shown in any language.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from desktop_app.i18n.catalogue import catalogue_path, read_messages
from desktop_app.i18n.translator import Translator, isolated, without_marks

LANGUAGES = {"en": "English", "fa": "فارسی"}
_RIGHT_TO_LEFT = {"fa"}
EXAMPLE_MARK = "[example] "
_chosen = "en"
_override: ContextVar[str | None] = ContextVar("language", default=None)


def choose_language(code: str) -> None:
    global _chosen
    _chosen = code


def language() -> str:
    return _override.get() or _chosen


def is_right_to_left() -> bool:
    return language() in _RIGHT_TO_LEFT


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Another language for this thread alone, such as a report's."""
    token = _override.set(code)
    try:
        yield
    finally:
        _override.reset(token)


def tr(text: str) -> str:
    """A finished English text, numbers and names filled in, in the current language.

    Never give it a user's own text by itself, such as a site's name.
    """
    code = language()
    return text if code == "en" else _translator(code).translate(text)


def made_up(name: str) -> str:
    """A name that we propose, in the current language. Once in a table, it is the user's text."""
    return without_marks(tr(name))


def example_name(name: str) -> str:
    """Its source is marked, so that `tr` never takes a user's name for an example's."""
    known = {} if language() == "en" else _translator(language()).exact
    return known.get(EXAMPLE_MARK + name) or made_up(name)


def in_own_order(text: str) -> str:
    """A number or name shown by itself. Right to left, Qt would show "-29.9" as "29.9-"."""
    return isolated(text) if text and is_right_to_left() else text


@cache
def _translator(code: str) -> Translator:
    messages = read_messages(catalogue_path(code))
    return Translator(messages, is_right_to_left=code in _RIGHT_TO_LEFT)
