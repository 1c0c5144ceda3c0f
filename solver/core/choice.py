"""What a plugin's rules are given. The names here are public, through desktop_app.api."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Protocol, TypeAlias

import pandas as pd

from resources.messages import msg
from solver.core.settings import CasualtySettings, ServeAllSettings, count_setting

DECISIONS = "decisions"  # the key of the plan's sheet of a plugin's own variables


class SiteSettings(CasualtySettings, ServeAllSettings):
    """The settings that every plugin's model has. `max_sites` counts its first table's sites."""

    max_sites: int | None = count_setting(msg("sites"))


class Unknown(Protocol):
    """A linear expression: unknowns may be added, and multiplied by numbers only."""

    def __add__(self, other: "Amount", /) -> "Amount": ...
    def __radd__(self, other: "Amount", /) -> "Amount": ...
    def __sub__(self, other: "Amount", /) -> "Amount": ...
    def __rsub__(self, other: "Amount", /) -> "Amount": ...
    def __mul__(self, factor: float, /) -> "Amount": ...
    def __rmul__(self, factor: float, /) -> "Amount": ...
    def __neg__(self) -> "Amount": ...


Amount: TypeAlias = Unknown | float


class Trip(NamedTuple):
    """A usable pair of places, by their ids, and the people sent."""

    area: str
    site: str
    minutes: float
    people: Amount

    @property
    def origin(self) -> str:
        """As `area`, which after the first leg is a site of the table before."""
        return self.area


class ChainLeg(NamedTuple):
    """One leg of the chain: the table that it ends at, by id, and the trips to there."""

    sites: pd.DataFrame
    is_open: Mapping[str, Amount]
    trips: Sequence[Trip]


class Choice(Protocol):
    """One scenario's decisions: unknowns while the model is stated, numbers while it is checked.

    `legs` has a stage for each table of sites. `sites`, `is_open` and `trips` are the first one's.
    """

    scenario: str
    areas: pd.DataFrame
    sites: pd.DataFrame
    is_open: Mapping[str, Amount]
    trips: Sequence[Trip]
    legs: Sequence[ChainLeg]

    def variable(self, label: str, *, whole: bool = False) -> Amount:
        """A further unknown, from 0 up. The plan lists its value."""

    def at_most(self, amount: Amount, limit: Amount) -> None:
        """A rule: amount <= limit."""


Rules = Callable[[Choice], Amount]  # a plugin's, with its settings bound
