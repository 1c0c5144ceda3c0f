"""The ways in which a finished text could have been made from a source with placeholders."""

import re
from collections.abc import Callable, Iterator

from desktop_app.i18n.catalogue import PLACEHOLDER, Message

# Gives the translation of one filled-in part, or None if it cannot stand at that placeholder.
Filler = Callable[[str, int], str | None]


class Template:
    def __init__(self, message: Message, translation: str) -> None:
        pieces = PLACEHOLDER.split(message.source)
        self.literals, self._numbers = pieces[::2], pieces[1::2]
        self.kinds = message.kinds()
        self.source, self.translation = message.source, translation
        # What stands in quotation marks is the user's, unless the translator says otherwise.
        self.corrected = {i for i, n in enumerate(self._numbers) if f"%{n} " in message.remark}
        self.letters = len(re.findall("[A-Za-z]", "".join(self.literals)))
        self.is_loose = self.letters <= 3  # such as "%1 at %2"
        # A text that lacks this cannot match. It leaves out the first letter, whose case may vary.
        self.clue = max([self.literals[0][1:], *self.literals[1:]], key=len)

    def specificity(self) -> tuple[int, int]:
        return self.letters, sum(map(len, self.literals))

    def is_quoted(self, index: int) -> bool:
        return self.quoted(index, "") in ('""', "''", "“”")

    def quoted(self, index: int, value: str) -> str:
        return self.literals[index][-1:] + value + self.literals[index + 1][:1]

    def is_glued(self, index: int) -> bool:
        """Such a placeholder holds an optional clause, which brings its own space."""
        before = self.literals[index]
        return before[-1:] not in " (" if before else index > 0

    def parts(self, text: str, fill: Filler) -> list[str] | None:
        """The filled-in parts of `text`, each as `fill` gives it."""
        head, tail = self.literals[0], self.literals[-1]
        start = text[: len(head)]
        if start[:1].lower() + start[1:] != head[:1].lower() + head[1:] or not text.endswith(tail):
            return None
        if len(head) + len(tail) > len(text):
            return None
        return self._parts(text[len(head) : len(text) - len(tail)], 0, fill)

    def filled(self, parts: list[str]) -> str:
        by_number = dict(zip(self._numbers, parts, strict=True))
        return PLACEHOLDER.sub(lambda found: by_number[found[1]], self.translation)

    def _parts(self, text: str, index: int, fill: Filler) -> list[str] | None:
        if index == len(self.kinds) - 1:
            return None if (last := fill(text, index)) is None else [last]
        literal = self.literals[index + 1]
        for at in _positions(literal, text):
            part = fill(text[:at], index)
            if part is not None and (
                rest := self._parts(text[at + len(literal) :], index + 1, fill)
            ):
                return [part, *rest]
        return None


def _positions(literal: str, text: str) -> Iterator[int]:
    if not literal:  # two placeholders touch: the second is empty, or starts a clause
        yield len(text)
        yield from (found.start() for found in re.finditer(r"[ ,;:.]", text))
        return
    at = text.find(literal)
    while at >= 0:
        yield at
        at = text.find(literal, at + 1)
