"""Text for people, as data: a gettext message id with typed arguments.

    msg("{file} has no road within {km:,.1f} km.", path.name, distance_km)

The values fill the placeholders in the order in which they first appear.

A `Message` is also the `str` of its English, so scripts, logs and JSON need know nothing of it.
Any other string is somebody's own text, and is never translated. An f-string or a `join` gives such
a string: build messages with `msg`, `joined` and `listed` instead.

It lies here because `geo`, `solver` and the app all need it, and the first two share nothing else.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from enum import IntEnum
from functools import lru_cache
from gettext import NullTranslations
from numbers import Integral, Real
from string import Formatter
from typing import Annotated, Any, TypeAlias

Argument: TypeAlias = "str | int | float | tuple[Argument, ...] | None"
ALL_NAMED = 50  # for `listed` and `some_of`, where each name matters
_MOST_LISTED = 8
_MOST_REMEMBERED = 8192
_ENGLISH = NullTranslations()


class Severity(IntEnum):
    """How much a message matters. Where there are several, the highest is shown first."""

    NOTE = 0
    WARNING = 1  # it changes the plan, or may make it wrong
    ERROR = 2


class Message(str):
    """A message id, which is its English template, and what fills it.

    With a `plural`, the argument `n` chooses the form. A `context` tells like ids apart.
    A message with a `place` is the name of that row: its table and id.
    """

    id: str
    args: Mapping[str, Argument] = {}
    plural = context = ""
    severity = Severity.NOTE
    place: tuple[str, str] | None = None

    def __new__(cls, id: str, /, **parts: Any) -> "Message":
        draft = super().__new__(cls)
        vars(draft).update(parts, id=id)
        message = super().__new__(cls, draft.worded())
        vars(message).update(vars(draft))
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.id,), {key: value for key, value in vars(self).items() if key != "id"}

    def __str__(self) -> "Message":
        return self  # so that `str(error)` is still a message

    def replacing(self, **parts: Any) -> "Message":
        """The same message with another severity, say."""
        return Message(self.id, **self.__getnewargs_ex__()[1] | parts)

    def format(self, /, *values: object, **args: object) -> "Message":
        """Fills the placeholders. Numbers stay numbers, and a list is joined by commas."""
        if values:
            unfilled = (
                name for name in placeholders(self.plural or self.id) if name not in self.args
            )
            args |= zip(unfilled, values, strict=True)
        return self.replacing(args={**self.args, **{k: _typed(v) for k, v in args.items()}})

    def lower(self) -> "Message":
        return msg("{text:lower}", self)

    def capitalize(self) -> "Message":
        """Unlike a string's, it leaves all but the first letter as they are."""
        return Message("{text:capital}", severity=self.severity).format(text=self)

    def places(self) -> Iterator[tuple[str, str]]:
        """The table and id of every place that it names, or counts among "others"."""
        yield from filter(None, [self.place])
        for value in self.args.values():
            for each in value if isinstance(value, tuple) else (value,):
                yield from each.places() if isinstance(each, Message) else ()

    def renaming(self, table: str, names: Mapping[str, str]) -> "Message":
        """With each place of that table called by its name in `names`, by id."""

        def renamed(value: Argument) -> Argument:
            if isinstance(value, tuple):
                return tuple(map(renamed, value))
            return value.renaming(table, names) if isinstance(value, Message) else value

        if self.place and self.place[0] == table and self.place[1] in names:
            return Message("{name}", place=self.place).format(names[self.place[1]])
        return self.replacing(args={key: renamed(value) for key, value in self.args.items()})

    def worded(
        self, catalogue: NullTranslations = _ENGLISH, keep: Callable[[str], str] = str
    ) -> str:
        """In a catalogue's language. `keep` is applied to each name and number."""
        if self.plural:
            text = catalogue.ngettext(self.id, self.plural, _whole(self.args.get("n", 1)))
        elif self.context:
            text = catalogue.pgettext(self.context, self.id)
        else:
            text = self.id and catalogue.gettext(self.id)
        if not self.args:
            return text
        if self.place and keep is not str:  # one piece, or "Name (id)" is turned round
            return keep(self.worded())

        def fill(value: Argument, spec: str) -> str:
            if isinstance(value, tuple):
                separator = self.args.get("separator", _COMMA)
                return fill(separator, "").join(fill(each, spec) for each in value)
            plain = value.worded(catalogue, keep) if isinstance(value, Message) else value
            shown = _SPECS[spec](plain) if spec in _SPECS else format(plain, spec)
            return shown if isinstance(value, Message) or not shown else keep(shown)

        specs = placeholders(self.id) | placeholders(self.plural)
        return "".join(
            literal + (fill(self.args.get(name, "{" + name + "}"), specs[name]) if name else "")
            for literal, name, *_ in _parsed(text)
        )

    def as_dict(self) -> dict[str, Any]:
        """As JSON values, which `from_dict` reads."""
        args = {name: _plain(value) for name, value in self.args.items()}
        return vars(self) | {"args": args, "severity": self.severity.name.lower()}

    @classmethod
    def from_dict(cls, saved: Mapping[str, Any]) -> "Message":
        """The message that `as_dict` described."""
        parts = {key: saved[key] for key in ("plural", "context") if key in saved}
        parts |= {"place": tuple(saved["place"])} if saved.get("place") else {}
        severity = Severity[saved["severity"].upper()]
        return cls(saved["id"], severity=severity, **parts).format(**saved["args"])

    @classmethod
    def __get_pydantic_core_schema__(cls, source: type, _: object) -> Any:
        from pydantic_core import core_schema

        def read(value: object) -> str:
            if isinstance(value, dict):
                return cls.from_dict(value)
            if not isinstance(value, str):
                raise ValueError("it is no text")
            return verbatim(value) if source is cls else value

        write = core_schema.plain_serializer_function_ser_schema(_plain)
        return core_schema.no_info_plain_validator_function(read, serialization=write)


# A field that is saved, and holds either a message or the user's own text.
Text = Annotated[str, Message]


class MessageError(Exception):
    """An error for the planner to read. It is raised with what `msg` takes."""

    def __init__(self, id: str = "", /, *values: object, **args: object) -> None:
        if values and not placeholders(str(id)):  # as a script may raise any exception
            id, values = str((id, *values)), ()
        super().__init__(msg(str(id), *values, **args).replacing(severity=Severity.ERROR))

    @property
    def message(self) -> Message:
        return self.args[0]


def msg(id: str, /, *values: object, **args: object) -> Message:
    """A label or sentence of ours. `id` is a literal, so that translators see it, or a message."""
    if not args and all(type(each) in (str, int) for each in (id, *values)):
        return _remembered(id, *values)
    message = id if isinstance(id, Message) else Message(id)
    return message.format(*values, **args) if values or args else message


@lru_cache(maxsize=_MOST_REMEMBERED)
def _remembered(id: str, /, *values: object) -> Message:
    """Advice states a model hundreds of times, and words the same rows each time."""
    return Message(id).format(*values) if values else Message(id)


def warning(id: str, /, *values: object, **args: object) -> Message:
    """As `msg`, for a notice of something that changes the plan or may make it wrong."""
    return msg(id, *values, **args).replacing(severity=Severity.WARNING)


def plural(one: str, many: str, n: float = 1, /, *values: object) -> Message:
    """A text whose wording follows the number `n`. Without one, it is a noun for `count`."""
    return Message(one, plural=many, args={"n": _typed(n)}).format(*values)


def within(context: str, id: str) -> Message:
    """As `msg`, for English that is translated in more than one way, such as "Open"."""
    return Message(id, context=context)


def declare(frozen: object, *fields: str) -> None:
    """Takes the texts of a frozen declaration as message ids. For its `__post_init__`."""
    vars(frozen).update({field: msg(getattr(frozen, field)) for field in fields})


def keyword(key: str) -> Message:
    """One of our own keys, such as a setting's choice, shown as words."""
    return Message(key.replace("_", " "))


def verbatim(text: str) -> Message:
    """Somebody's own text, where a message is called for."""
    return text if isinstance(text, Message) else msg("{text}", text)


def place(table: str, id: str, name: str = "") -> Message:
    """A place as the planner reads it, which remembers its row."""
    is_plain = type(id) is type(name) is str  # unlike messages may be equal as text
    return (_remembered_place if is_plain else _place)(table, id, name)


def _place(table: str, id: str, name: str) -> Message:
    named = Message("{name} ({id})" if name and name != id else "{id}", place=(table, id))
    return named.format(id=id, name=name)


_remembered_place = lru_cache(maxsize=_MOST_REMEMBERED)(_place)


def place_name(id: str, name: str) -> str:
    """A place as the planner reads it, as plain text."""
    return f"{name} ({id})" if name and name != id else id


def count(n: float, noun: str) -> Message:
    """Such as "3 road links". `noun` is a `plural`, or a literal that takes an s."""
    noun = noun if isinstance(noun, Message) else plural(noun, noun + "s")
    return msg("{n:rounded} {noun}", n, noun.format(n=n))


def quantity(value: float | None, unit: str) -> str:
    """A number with its unit, which may be ours or the user's."""
    if value is None or not unit:
        return number(value)
    if is_unit(unit, PEOPLE):  # an average over scenarios is still read as people
        return count(round(value) if value >= 1 else value, _PERSON)
    if is_unit(unit, MINUTES):
        return msg("{minutes:,.1f} min", value)
    return msg("{n:number} {unit}", value, unit)


def is_unit(unit: str, ours: Message) -> bool:
    """By its id, so that no spelling of a user's own unit is taken for ours."""
    return isinstance(unit, Message) and unit.id == ours.id


def joined(separator: str, items: Iterable[str]) -> Message:
    """As `separator.join`, and as severe as the severest item."""
    parts = tuple(items)
    severity = max((each.severity for each in parts if isinstance(each, Message)), default=0)
    whole = Message("{items}", severity=Severity(severity))
    return whole.format(items=parts, separator=Message(separator))


def listed(names: Iterable[str], most: int = _MOST_LISTED) -> Message:
    """Such as "A, B and C", or the first few "and 20 others"."""
    items = list(names)
    if len(items) > most + 1:
        rest = items[most:]
        items[most:] = [msg("{n} others", len(rest), others=rest)]
    if len(items) < 2:
        return joined("", items)
    return msg("{items} and {last}", items[:-1], items[-1])


def some_of(items: Iterable[object], shown: int = 5) -> Message:
    """The first few different items, and how many more there are."""
    texts = list(dict.fromkeys(map(str, items)))
    if len(texts) <= shown:
        return joined(", ", texts)
    return msg("{items} and {n:,} more", texts[:shown], len(texts) - shown)


def by_severity(messages: Iterable[str]) -> tuple[Message, ...]:
    """Each once, the severest first, and otherwise in their own order."""
    return tuple(sorted(dict.fromkeys(map(verbatim, messages)), key=lambda each: -each.severity))


def number(value: float | None) -> str:
    """For tables: one decimal up to a thousand. As a placeholder, `{x:number}`."""
    if value is None:
        return "–"
    if abs(value) >= 1000 or value == round(value):
        return f"{value:,.0f}"
    return f"{value:,.1f}" if abs(value) >= 1 else f"{value:.2g}"


def rounded(value: float) -> str:
    """For sentences: whole from ten up. As a placeholder, `{x:rounded}`."""
    return f"{value:,.0f}" if abs(value) >= 10 else f"{value:.2g}"


def percent(share: float) -> str:
    """Never 100% for what is not quite full. As a placeholder, `{x:percent}`."""
    return f"{min(share, 0.99) if share < 1 - 1e-9 else share:.0%}"


def placeholders(template: str) -> dict[str, str]:
    """The format spec of each, by name. A translation takes its specs from the id."""
    return {name: spec or "" for _, name, spec, _ in _parsed(template) if name}


@lru_cache(maxsize=8192)
def _parsed(template: str) -> tuple[tuple[str, str | None, str | None, str | None], ...]:
    return tuple(Formatter().parse(template))


def _whole(n: Any) -> int:
    """The number that gettext chooses a form by. A fraction takes the form of a few."""
    return 1 if rounded(n) == "1" else 2 if 0 < abs(n) < 2 else round(n)


def _typed(value: object) -> Argument:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, Real) and not isinstance(value, bool):
        return int(value) if isinstance(value, Integral) else float(value)
    if isinstance(value, dict):
        return Message.from_dict(value)
    return tuple(map(_typed, value)) if isinstance(value, list | tuple) else str(value)


def _plain(value: object) -> object:
    if isinstance(value, tuple):
        return list(map(_plain, value))
    return value.as_dict() if isinstance(value, Message) else value


_SPECS: dict[str, Callable[[Any], str]] = {
    "number": number,
    "rounded": rounded,
    "percent": percent,
    "lower": str.lower,
    "capital": lambda text: text[:1].upper() + text[1:],
}
_COMMA, _SEMICOLON = msg(", "), msg("; ")  # the separators that are translated
_PERSON = plural("person", "people")
# Units that are shown in a way of their own.
PEOPLE, MINUTES = msg("people"), msg("min")
UNNAMED = msg("no name")
