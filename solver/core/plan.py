"""What every model returns. Maps, reports and exports are made from this alone.

`scenario` and `period` are "" where the model or the project has none.
"""

from dataclasses import dataclass, field
from typing import Literal

from resources.messages import PEOPLE, Text

Status = Literal["optimal", "feasible", "infeasible", "no_plan"]


@dataclass(frozen=True)
class Flow:
    from_table: str
    from_id: str
    to_table: str
    to_id: str
    what: str  # "casualty" before triage, then "red" or "yellow"; or a commodity or staff type
    mode: str  # "ambulance", "helicopter", "truck" or a vehicle type
    amount: float  # an int for people
    minutes: float
    scenario: str = ""
    period: str = ""
    kind: Literal["people", "goods", "staff"] = "people"
    unit: Text = PEOPLE
    by: Literal["ambulance", "truck", "air"] = "ambulance"  # as in its Leg; decides the route


@dataclass(frozen=True)
class Unserved:
    table: str
    at: str
    what: str
    amount: float
    scenario: str = ""
    period: str = ""
    kind: Literal["people", "goods", "staff"] = "people"
    unit: Text = PEOPLE


@dataclass(frozen=True)
class Use:
    """How much of one of its limits an open site uses."""

    table: str
    site: str
    limit: str  # the column that holds the limit
    label: Text  # in the planner's words: "Beds"
    used: float
    capacity: float | None  # after factors and damage; None is no limit
    scenario: str = ""
    period: str = ""
    unit: Text = PEOPLE


@dataclass(frozen=True)
class Figure:
    """A headline number. With several scenarios, the one for scenario "" sums them up."""

    key: str  # models that move people give served, unserved, mean_minutes and longest_minutes
    label: Text
    value: float | None  # None where it has no meaning, such as the mean time of nobody
    unit: Text
    scenario: str = ""


@dataclass(frozen=True)
class Sheet:
    """A table of decisions that are not flows, such as stock held or vehicles contracted."""

    key: str
    title: Text
    columns: tuple[Text, ...]  # headings, with units
    rows: tuple[tuple[Text | int | float | None, ...], ...]


@dataclass(frozen=True)
class Plan:
    model: str
    status: Status
    engine: str
    seconds: float = 0.0
    # Objective, bound and gap are those of the continuous flows. None: not known.
    objective: float | None = None
    bound: float | None = None
    gap: float | None = None
    objective_unit: Text = ""
    objectives: dict[str, float] = field(default_factory=dict)
    open: dict[str, tuple[str, ...]] = field(default_factory=dict)  # site ids by table
    scenarios: dict[str, float] = field(default_factory=dict)  # probability by id
    flows: tuple[Flow, ...] = ()
    unserved: tuple[Unserved, ...] = ()
    use: tuple[Use, ...] = ()
    figures: tuple[Figure, ...] = ()
    sheets: tuple[Sheet, ...] = ()
    causes: tuple[Text, ...] = ()  # why people go unserved, or why there is no plan
    notices: tuple[Text, ...] = ()  # what was assumed or adjusted

    @property
    def found(self) -> bool:
        return self.status in ("optimal", "feasible")
