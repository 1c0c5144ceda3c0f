"""Translates a finished English text by finding the sources that it was made from."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache, partial
from itertools import takewhile

from desktop_app.i18n.catalogue import NAME, NAMES, NUMBER, PLACEHOLDER, WORDS, Message
from desktop_app.i18n.names import NAME_WITH_ID, PATH, QUOTED, may_be_name
from desktop_app.i18n.templates import Template

ISOLATE, END_ISOLATE, RIGHT_TO_LEFT_MARK = "\u2068", "\u2069", "\u200f"
COUNT, COMMA, AND, OR = "%1 %2", "%1, %2", "%1 and %2", "%1 or %2"
# Ways of joining texts, which every catalogue holds whatever the code says.
JOINS = (COUNT, COMMA, AND, OR, "%1; %2", "%1: %2", "%1 (%2)", "%1 · %2", "%1 – %2", "'%1' %2")

_LONGEST_LINE = 3000
_MOST_TRIES = 3000  # parts tried for one line, after which it stays in English
_MOST_DEPTH = 40
_MOST_SENTENCES_IN_A_SOURCE = 5
_SHORTEST_LONE_SENTENCE = 25  # shorter ones, such as "Use one.", lean on their neighbours
_NUMBER = re.compile(r"[-+−±]?\d[\d,.]*(?:e[-+]?\d+)?%?|–|-?inf|nan")
_ONE_WORD = re.compile(r"([\d,.]+ )?\w+")
_AMOUNT = re.compile(r"[\d,.]+ \w+")  # its unit may be the user's
_MARGINS = re.compile(r"[\s•]*(?:- )?")
_SENTENCE_BREAK = re.compile(r"(?<=[.?؟!…]) +")
_MNEMONIC = re.compile(r"&(?=\w)")
_KEPT = re.compile(f"{ISOLATE}([^{ISOLATE}]*){END_ISOLATE}")
# The "and" in "Earthquake and tsunami" is part of one name.
_LIST_END = re.compile(r" (and|or) ((?![a-z]+ )[^,]+)$")
_REST_OF_LIST = re.compile(r"[\d,]+ (?:more|others)")


class _TooHardError(Exception):
    pass


class Translator:
    def __init__(self, messages: Iterable[Message], *, is_right_to_left: bool) -> None:
        self.is_right_to_left = is_right_to_left
        # An unfinished source is kept, as "", so that no looser template claims its text.
        self.exact: dict[str, str] = {}
        self.templates: list[Template] = []
        self.vocabulary: set[str] = set()
        for each in _with_single_sentences(list(messages)):
            translation = each.translation if each.is_finished and each.placeholders_agree() else ""
            self.exact[each.source] = translation
            self.vocabulary.update(re.findall(r"\b[a-z]{2,}\b", each.source))
            if PLACEHOLDER.search(each.source) and each.source != COUNT:
                self.templates.append(Template(each, translation))
        self.templates.sort(key=Template.specificity, reverse=True)
        self.any_case = {source.lower(): text for source, text in self.exact.items() if text}
        self.commands = {
            _MNEMONIC.sub("", source): _MNEMONIC.sub("", text)
            for source, text in self.exact.items()
            if text and _MNEMONIC.search(source)
        }
        self.translate = lru_cache(maxsize=8192)(self._translate)

    def _translate(self, text: str) -> str:
        return "\n".join(map(self._line, text.split("\n")))

    def _line(self, line: str) -> str:
        if len(line) > _LONGEST_LINE or not re.search("[A-Za-z]", line):
            return line
        margin = _MARGINS.match(line)
        start, end = margin.end() if margin else 0, len(line.rstrip())
        try:
            found = _Reading(self).text(line[start:end])
        except _TooHardError:
            return line
        if found is None:
            return line
        whole = line[:start] + found + line[end:]
        # Qt takes a paragraph's direction from its first letter, which may be a name's.
        is_clear = re.match("&?[\u0590-\u06ff]", whole) or found == line
        return whole if is_clear or not self.is_right_to_left else RIGHT_TO_LEFT_MARK + whole


def _with_single_sentences(messages: list[Message]) -> Iterable[Message]:
    """A panel may show a long text sentence by sentence, so those count as sources too."""
    found = {}
    for each in messages:
        sources, texts = map(_SENTENCE_BREAK.split, (each.source, each.translation))
        if len(sources) == len(texts) > 1:
            for source, text in zip(sources, texts, strict=True):
                if len(source) >= _SHORTEST_LONE_SENTENCE:
                    found[source] = replace(each, source=source, translation=text)
    return (found | {each.source: each for each in messages}).values()


class _Reading:
    """The search for one line's translation. Each step gives None where it finds none."""

    def __init__(self, translator: Translator) -> None:
        self._known = translator
        self._seen: dict[str, str | None] = {}
        self._tries = self._depth = 0

    def text(self, text: str) -> str | None:
        self._spend()
        if text and text not in self._seen:
            self._depth += 1
            if self._depth > _MOST_DEPTH:
                raise _TooHardError
            self._seen[text] = None  # a template may lead back to the same text
            self._seen[text] = self._search(text) or None
            self._depth -= 1
        return self._seen.get(text)

    def _search(self, text: str) -> str | None:
        if (exact := self._known.exact.get(text)) is not None:
            return exact
        if found := self._known.any_case.get(text.lower()):
            return found
        if text.endswith("…"):  # "Open…" is the menu's verb, and "Open" a site's state
            found = self._known.commands.get(text[:-1]) or self.text(text[:-1])
            return found and f"{found}…"
        plain = _MNEMONIC.sub("", text)
        if found := self._known.exact.get(plain) or self._known.commands.get(plain):
            return found
        fitting = [each for each in self._known.templates if each.clue in text]
        strict = [each for each in fitting if not each.is_loose]
        is_name = NAME_WITH_ID.fullmatch(text)
        loose = [each for each in fitting if each.is_loose and (each.letters or not is_name)]
        return (
            self._count(text)
            or self._by_template(text, strict)
            or self._sentences(text)
            or self._by_template(text, [each for each in loose if ": " in each.literals])
            or self._with_ending(text)
            or self._with_clause(text)
            or self._list(text)
            or self._by_template(text, [each for each in loose if ": " not in each.literals])
        )

    def _by_template(self, text: str, templates: list[Template]) -> str | None:
        for template in templates:
            parts = template.parts(text, partial(self._part, template))
            if parts and _is_convincing(template, parts):
                return template.filled(parts)
        return None

    def _count(self, text: str) -> str | None:
        """Such as "8 transfer points" or "12.5 min". The noun is looked up in the singular."""
        amount, _, noun = text.partition(" ")
        if not _NUMBER.fullmatch(amount) or not noun:
            return None
        exact = self._known.exact
        word = exact.get(noun.removesuffix("s")) or exact.get(noun)
        return self._joined(COUNT, isolated(amount), word) if word else None

    def _sentences(self, text: str) -> str | None:
        breaks = list(_SENTENCE_BREAK.finditer(text))[:_MOST_SENTENCES_IN_A_SOURCE]
        for gap in reversed(breaks):
            if (first := self.text(text[: gap.start()])) and (rest := self.text(text[gap.end() :])):
                return f"{first}{gap[0]}{rest}"
        return None

    def _with_ending(self, text: str) -> str | None:
        found = self.text(text[:-1]) if text[-1:] in (".", ":") else None
        return found and found + text[-1]

    def _with_clause(self, text: str) -> str | None:
        """A text that has had a source such as ", expected" added to it."""
        head, comma, clause = text.rpartition(", ")
        if head and (last := self.text(comma + clause)) and (first := self.text(head)):
            return first + last
        return None

    def _list(self, text: str) -> str | None:
        """Items that each translate, such as "T1 3 km, T2 5 km and T3 8 km"."""
        items, joint = _items(text)
        found = list(takewhile(bool, (self.text(each) or "" for each in items if each != text)))
        return self._listed(found, joint) if len(found) == len(items) else None

    def _listed(self, items: list[str], last_joint: str) -> str:
        joins = [COMMA] * (len(items) - 1)
        if last_joint:
            joins[-1] = f"%1 {last_joint} %2"
        found = items[0]
        for join, item in zip(joins, items[1:], strict=True):
            found = self._joined(join, found, item)
        return found

    def _part(self, template: Template, value: str, index: int) -> str | None:
        self._spend()
        kind = template.kinds[index]
        if template.is_quoted(index):
            if not QUOTED.fullmatch(template.quoted(index, value)):
                return None
            is_ours = index in template.corrected and kind == WORDS
            return (is_ours and self.text(value)) or isolated(value)
        if _NUMBER.fullmatch(value):
            return isolated(value)
        if kind == NUMBER:
            return None
        if QUOTED.fullmatch(value):
            return isolated(value)
        if not value:
            return "" if not template.is_loose and template.is_glued(index) else None
        if value.count("(") != value.count(")") and (kind != NAME or template.is_loose):
            return None
        # The fewer words a template has of its own, the less it says about what fills it.
        most_words = 0 if template.is_loose else 2 if template.letters < 8 else 4
        if kind == NAME:
            return (
                isolated(value) if may_be_name(value, self._known.vocabulary, most_words) else None
            )
        if kind == NAMES:
            return self._names(value, most_words)
        words = value.strip()
        if words != value and not template.is_glued(index):
            return None
        found = self._words(words, most_words // 2)
        return found and value.replace(words, found, 1)

    def _words(self, value: str, most_words: int) -> str | None:
        if found := self.text(value):
            return found
        if value in self._known.exact:
            return None
        # One unknown word in a sentence of ours is the user's: a key, or a unit as in "10 kits".
        word = _ONE_WORD.fullmatch(value)
        is_key = word and (most_words > 0 or (value not in self._known.vocabulary and not word[1]))
        if is_key or PATH.fullmatch(value) or NAME_WITH_ID.fullmatch(value):
            return isolated(value) if may_be_name(value, self._known.vocabulary, 3) else None
        items, joint = _items(value)
        if most_words and len(items) > 1 and all(map(_AMOUNT.fullmatch, items)):
            return self._listed([self.text(each) or isolated(each) for each in items], joint)
        is_like_ours = value[:1].islower() or value[:1].isdigit() or value.endswith(".")
        return self._names(value, 0 if is_like_ours else most_words)

    def _names(self, value: str, most_words: int) -> str | None:
        """A list of names, of which only the joints are translated."""
        end = _LIST_END.search(value)
        names = (value[: end.start()] if end else value).split(", ")
        if any(each.count("(") != each.count(")") for each in names):
            return (
                isolated(value) if may_be_name(value, self._known.vocabulary, most_words) else None
            )
        rest = self.text(end[2]) if end and _REST_OF_LIST.fullmatch(end[2]) else None
        names += [end[2]] if end and not rest else []
        if not all(
            each and may_be_name(each, self._known.vocabulary, most_words) for each in names
        ):
            return None
        items = [*map(isolated, names), *filter(None, [rest])]
        return self._listed(items, end[1] if end else "")

    def _joined(self, join: str, first: str, second: str) -> str:
        pattern = self._known.exact.get(join) or join
        return PLACEHOLDER.sub(lambda found: first if found[1] == "1" else second, pattern)

    def _spend(self) -> None:
        self._tries += 1
        if self._tries > _MOST_TRIES:
            raise _TooHardError


def _items(text: str) -> tuple[list[str], str]:
    """Of a list, and the "and" or "or" before its last."""
    end = _LIST_END.search(text)
    if end is None:
        return text.split(", "), ""
    return [*text[: end.start()].split(", "), end[2]], end[1]


def _is_convincing(template: Template, parts: list[str]) -> bool:
    """A loose template fits texts that were never made from it, so its parts must bear it out."""
    if not template.is_loose:
        return True
    kept = [found[1] for part in parts if (found := _KEPT.fullmatch(part))]
    plain = [each for each in kept if re.fullmatch("[A-Za-z ]+", each)]
    if template.source in (COMMA, AND, OR) and plain:
        return False
    # "Strong earthquake at night" is a name, though it ends in a word of ours.
    if template.letters and set(template.kinds) == {WORDS} and any(" " in each for each in plain):
        return False
    if not template.letters:
        return len(kept) < len(parts)
    return len(plain) < len(parts) or WORDS not in template.kinds


def isolated(text: str) -> str:
    """Keeps "T3", "-1,855" or a path in its own order inside a right-to-left sentence."""
    return f"{ISOLATE}{text}{END_ISOLATE}"


def without_marks(text: str) -> str:
    return re.sub(f"[{ISOLATE}{END_ISOLATE}{RIGHT_TO_LEFT_MARK}]", "", text)
