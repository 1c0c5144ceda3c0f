"""Reading and writing a Qt Linguist file."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import resources

PLACEHOLDER = re.compile(r"%([1-9]\d?)")
# What may fill a placeholder. Only words are translated, and the "and" between names.
NUMBER, NAME, NAMES, WORDS = "number", "name", "names", "words"
_STATED_KIND = re.compile(rf"%(\d+) ({NUMBER}|{NAMES}|{NAME}|{WORDS})\b")


@dataclass(frozen=True)
class Message:
    source: str
    translation: str = ""
    is_finished: bool = False
    hint: str = ""  # from the code, such as "%1 number, %2 name"
    remark: str = ""  # the translator's, which may correct the hint

    def kinds(self) -> list[str]:
        """What fills each placeholder, in the source's order."""
        stated = dict(_STATED_KIND.findall(f"{self.hint} {self.remark}"))
        return [stated.get(number, WORDS) for number in PLACEHOLDER.findall(self.source)]

    def placeholders_agree(self) -> bool:
        return set(PLACEHOLDER.findall(self.source)) == set(PLACEHOLDER.findall(self.translation))


def catalogue_path(code: str) -> Path:
    return resources.FOLDER / "translations" / f"reliefplan_{code}.ts"


def read_messages(path: Path) -> list[Message]:
    if not path.exists():
        return []
    return [
        Message(
            each.findtext("source", ""),
            translation := each.findtext("translation", ""),
            bool(translation) and each.find("translation[@type]") is None,
            each.findtext("extracomment", ""),
            each.findtext("translatorcomment", ""),
        )
        for each in ElementTree.parse(path).iter("message")
    ]


def write_messages(path: Path, code: str, messages: Iterable[Message]) -> None:
    """One message a line, sorted, so that a change is easy to review."""
    lines = [
        '<?xml version="1.0" encoding="utf-8"?>',
        "<!DOCTYPE TS>",
        f'<TS version="2.1" language="{code}" sourcelanguage="en">',
        "<context>",
        "<name>Reliefplan</name>",
        *(_element(each) for each in sorted(messages, key=lambda each: each.source)),
        "</context>",
        "</TS>\n",
    ]
    # The app may be reading the file, and must never find half of it.
    draft = path.with_suffix(".draft")
    draft.write_text("\n".join(lines), encoding="utf-8", newline="\n")
    draft.replace(path)


def _element(message: Message) -> str:
    notes = {"source": message.source, "extracomment": message.hint}
    notes["translatorcomment"] = message.remark
    head = "".join(f"<{tag}>{escape(text)}</{tag}>" for tag, text in notes.items() if text)
    state = "" if message.is_finished else ' type="unfinished"'
    body = f"<translation{state}>{escape(message.translation)}</translation>"
    return f"<message>{head}{body}</message>"
