"""What every model returns. Maps, reports and exports are made from this alone.

`scenario` and `period` are "" where the model or the project has none.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal

from resources.messages import PEOPLE, Text, msg, place
from solver.core.clock import Clock
from solver.core.problem import By

Status = Literal["optimal", "feasible", "infeasible", "no_plan"]
Key = tuple[str, str]  # a row's table and id
Cell = Text | int | float | None
DecisionKind = Literal[
    "stock",  # of the commodity `item` at `site`, bought beforehand from `origin`
    "sizes",  # the depot `site` has the size `item`, and so this much space
    "contracts",  # vehicles of the type `item`, contracted beforehand
    "fleet",  # vehicles of the type `item` that are needed at the busiest
    "openings",  # a scenario opens `site` after the disaster
    "inventory",  # of the commodity `item`, kept at `site` as a period ends
    "trips",  # by the vehicle type `item`, from `origin` to `site`
    "journeys",  # people driven from `origin` to `via`, and flown on to `site`
    "bases",  # the helicopter base `origin` serves the transfer point `site`
    "stations",  # vehicles of the type `item` that start from `site`
]
# What a sheet's column holds. The cells of `site`, `origin` and `via` are `place` messages.
Role = Literal[
    "", "scenario", "period", "site", "origin", "via", "commodity", "vehicle", "size", "amount",
    "unit", "leg", "name", "available", "busiest", "minutes", "cost",
]  # fmt: skip
Columns = Mapping[Role, str]  # the heading of each
# The roles whose cells are ids, with the table that has their names.
ID_TABLES: dict[Role, str] = {
    "scenario": "scenarios",
    "period": "periods",
    "commodity": "commodities",
    "vehicle": "vehicles",
    "size": "depot_sizes",
}
# The cells of the role `leg` are these keys.
LEGS = {
    "areas to hospitals": msg("areas to hospitals"),
    "areas to transfer_points": msg("areas to transfer points"),
    "areas to relief_centers": msg("areas to relief centers"),
    "transfer_points to hospitals": msg("transfer points to hospitals"),
    "suppliers to depots": msg("suppliers to depots"),
    "depots to areas": msg("depots to areas"),
    "depots to hospitals": msg("depots to hospitals"),
}
_place = lru_cache(maxsize=8192)(place)  # a long sheet names each place many times


@dataclass(frozen=True)
class Flow:
    """An amount that travels from one place to another."""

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
    by: By = "ambulance"  # as in its Leg; decides the route


@dataclass(frozen=True)
class Unserved:
    """People left at a place, or goods or staff that it is short of."""

    table: str
    at: str
    what: str
    amount: float
    scenario: str = ""
    period: str = ""
    kind: Literal["people", "goods", "staff"] = "people"
    unit: Text = PEOPLE


def is_of_casualties(row: Flow | Unserved) -> bool:
    """Rather than of goods, staff or residents."""
    return row.kind == "people" and row.what in ("casualty", "red", "yellow", "green")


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


def expected(label: str) -> str:
    """The label of a figure that is a mean over scenarios."""
    return msg("{figure}, expected", label)


@dataclass(frozen=True)
class Decision:
    """Something decided beside the open sites and the flows. `DecisionKind` says what each is."""

    kind: DecisionKind
    site: Key | None = None
    item: str = ""
    amount: float = 1
    unit: Text = ""
    whole: bool = True  # whether the model keeps the amount a whole number
    scenario: str = ""
    period: str = ""
    origin: Key | None = None
    via: Key | None = None

    def cell(self, role: Role, names: Mapping[Key, str]) -> Cell:
        """What it shows in a column of a sheet."""
        if role in ("site", "origin", "via"):
            key = getattr(self, role)
            return _place(key[0], key[1], names[key])
        if role == "leg" and self.origin and self.site:
            return f"{self.origin[0]} to {self.site[0]}"
        return getattr(self, "item" if role in ("commodity", "vehicle", "size") else role)


@dataclass(frozen=True)
class Sheet:
    """A table to show. One with a `kind` has a row for each of `Plan.decided(kind)`, in order."""

    key: str
    title: Text
    columns: tuple[Text, ...]  # headings, with units
    rows: tuple[tuple[Cell, ...], ...]
    roles: tuple[Role, ...] = ()  # one for each column, or none at all
    kind: DecisionKind | None = None


@dataclass(frozen=True)
class Plan:
    """The outcome of a solve: a plan if `found`, and otherwise the reasons."""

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
    decisions: tuple[Decision, ...] = ()
    clock: Clock | None = None  # once it has been played out

    @property
    def found(self) -> bool:
        return self.status in ("optimal", "feasible")

    @property
    def all_notices(self) -> tuple[str, ...]:
        """Its own, and then its clock's."""
        return (*self.notices, *(self.clock.notices if self.clock else ()))

    @property
    def casualty_flows(self) -> list[Flow]:
        return [flow for flow in self.flows if is_of_casualties(flow)]

    @property
    def picked_later(self) -> set[str]:
        """The tables whose sites each scenario picks for itself, after the disaster."""
        return {sheet.key for sheet in self.sheets if sheet.kind == "openings"}

    def decided(self, kind: DecisionKind | None) -> list[Decision]:
        return [each for each in self.decisions if each.kind == kind]

    def with_decisions(
        self,
        kind: DecisionKind,
        title: str,
        columns: Columns,
        decisions: Sequence[Decision],
        names: Mapping[Key, str],
        key: str = "",
        **given: Sequence[Cell],
    ) -> "Plan":
        """The plan with these decisions, and with the sheet that shows them.

        `given` has the cells of any role that a decision lacks.
        A column that every row leaves empty is left out, such as a scenario where there are none.
        """
        cells = {r: given.get(r) or [each.cell(r, names) for each in decisions] for r in columns}
        roles = tuple(role for role in columns if set(cells[role]) != {""})
        rows = tuple(zip(*(cells[role] for role in roles), strict=True))
        sheet = Sheet(key or kind, title, tuple(columns[role] for role in roles), rows, roles, kind)
        return replace(self, decisions=(*self.decisions, *decisions), sheets=(*self.sheets, sheet))
