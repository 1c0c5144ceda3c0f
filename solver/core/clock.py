"""What playing a plan out showed. Times are minutes from the disaster."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from resources.messages import Text

# Why somebody never reaches care.
Reason = Literal["unserved", "no_vehicle", "out_of_reach", "no_bed", "no_intake"]


class Spread(NamedTuple):
    """One time over several runs. None is never."""

    middle: float | None
    low: float | None
    high: float | None


@dataclass(frozen=True)
class Care:
    """When the people of one class are in care. Shares are of them all, the unserved too."""

    scenario: str
    what: str
    people: int
    in_care: int
    median: Spread
    p90: Spread
    last: Spread
    # These three are of those who do reach care.
    last_served: float | None
    p90_served: float | None
    mean: float | None


@dataclass(frozen=True)
class Stranded:
    """People who are still waiting when the first run ends."""

    scenario: str
    table: str
    at: str
    what: str
    people: int
    reason: Reason
    is_transfer: bool = False  # already in care, and to be moved on


@dataclass(frozen=True)
class Curve:
    """The people of one class through the first run, at even steps from the disaster."""

    scenario: str
    what: str
    step_min: float
    waiting: tuple[int, ...]  # have appeared, and are not yet in care
    in_care: tuple[int, ...]


@dataclass(frozen=True)
class Clock:
    """A plan's times to care or, with an `obstacle`, why it could not be played out."""

    ambulance_hours: dict[str, float]  # by scenario, at one person a trip
    obstacle: Text = ""
    has_fleet: bool = True
    settings: dict[str, Any] = field(default_factory=dict)
    care: tuple[Care, ...] = ()  # the most urgent class first
    transfers: tuple[Care, ...] = ()  # of those who worsen in care, until the next site has them
    stranded: tuple[Stranded, ...] = ()
    curves: tuple[Curve, ...] = ()
    notices: tuple[Text, ...] = ()  # the warnings, and every assumption

    def of(self, scenario: str) -> list[Care]:
        return [each for each in self.care if each.scenario == scenario]
