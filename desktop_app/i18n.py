"""Puts messages into the planner's language at the moment of display, by gettext.

Everything below the window and the exports passes messages on as data, and so does a saved plan.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from gettext import GNUTranslations
from io import BytesIO
from pathlib import Path

import resources
from resources.messages import Message, placeholders

LANGUAGES = {"en": "English", "fa": "فارسی"}
_RIGHT_TO_LEFT = {"fa"}
ISOLATE, END_ISOLATE, RIGHT_TO_LEFT_MARK = "\u2068", "\u2069", "\u200f"
# Qt takes a paragraph's direction from its first letter, which may be a name's.
_UNCLEAR_LINE = re.compile("^(?=.)(?!&?[\u0590-\u06ff])", re.MULTILINE)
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
    """A message in the current language. Any other text is somebody's own, and stays as it is."""
    if not isinstance(text, Message) or language() == "en":
        return text
    worded = text.worded(_catalogue(language()), in_own_order)
    is_right_to_left = re.search("[\u0590-\u06ff]", worded)
    return _UNCLEAR_LINE.sub(RIGHT_TO_LEFT_MARK, worded) if is_right_to_left else worded


def made_up(name: Message) -> str:
    """A name that we propose, in the current language. Once in a table, it is the user's text."""
    return without_marks(tr(name))


def in_own_order(text: str) -> str:
    """Keeps a number or a name in its own order. Right to left, Qt shows "-29.9" as "29.9-"."""
    return f"{ISOLATE}{text}{END_ISOLATE}" if text and is_right_to_left() else text


def without_marks(text: str) -> str:
    return re.sub(f"[{ISOLATE}{END_ISOLATE}{RIGHT_TO_LEFT_MARK}]", "", text)


def catalogue_path(code: str) -> Path:
    return resources.FOLDER / "translations" / f"{code}.po"


def fits(id: str, translation: str) -> bool:
    """Whether a translation has the placeholders of its message id, and no others."""
    try:
        return placeholders(translation).keys() == placeholders(id).keys()
    except ValueError:
        return False


@cache
def _catalogue(code: str) -> GNUTranslations:
    """Compiled as it is read, so that a correction to the file needs no tool."""
    import polib

    file = polib.pofile(str(catalogue_path(code)), encoding="utf-8")
    for entry in list(file):
        texts = list(entry.msgstr_plural.values()) or [entry.msgstr]
        entry.obsolete |= not all(fits(entry.msgid_plural or entry.msgid, each) for each in texts)
        if entry.msgid_plural and not entry.obsolete:  # the noun may stand alone too
            file.append(polib.POEntry(msgid=entry.msgid, msgstr=texts[0]))
    return GNUTranslations(BytesIO(file.to_binary()))
