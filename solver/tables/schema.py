"""How an input table is declared. Importers, editors and templates all follow the declaration."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from resources.messages import Message, declare, plural

Symbol = Literal[
    "triangle",
    "cross",
    "house",
    "wedge",
    "letter_h",
    "square",
    "star",
    "diamond",
    "hourglass",
    "hexagon",
]


@dataclass(frozen=True)
class Column:
    """The declaration of a column.

    In a frame, text and choices are strings ("" if empty), numbers are floats (NaN if empty) and
    flags are booleans.
    """

    name: str
    label: str
    kind: Literal["text", "number", "flag", "choice"] = "text"
    help: str = ""
    unit: str = ""
    required: bool = False  # the column must be there, with no empty cell
    default: str | float | bool | None = None  # fills empty cells
    minimum: float = 0
    maximum: float | None = None
    choices: tuple[str, ...] = ()
    synonyms: tuple[str, ...] = ()  # other headers that mean this column
    is_limit: bool = False  # empty means no limit
    refers_to: str = ""  # the table whose ids it holds

    def __post_init__(self) -> None:
        declare(self, "label", "help", "unit")


@dataclass(frozen=True)
class Table:
    """The declaration of a table. `singular` is a `plural` message, or a noun that takes an s."""

    name: str
    label: str
    singular: str
    help: str
    columns: tuple[Column, ...]
    # Areas and sites are places: each row is somewhere. A shape has a geometry but no identity.
    role: Literal["area", "site", "shape", "data"] = "data"
    key: tuple[str, ...] = ()  # no two rows agree on all of these
    id_prefix: str = ""  # for the ids of places added on the map
    colour: str = "#3b4a5a"  # of its sites, on every map
    symbol: Symbol = "hourglass"
    # By area and scenario, in a column named as the table is. The areas may have that column too.
    counts_people: bool = False
    from_hazard: Callable[[Any], Any] | None = None  # a generated scenario's rows, by its exposure

    def __post_init__(self) -> None:
        declare(self, "label", "help")
        if not isinstance(self.singular, Message):
            vars(self)["singular"] = plural(self.singular, self.singular + "s")

    @property
    def is_place(self) -> bool:
        return self.role in ("area", "site")

    @property
    def has_geometry(self) -> bool:
        return self.role != "data"

    def column(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]
