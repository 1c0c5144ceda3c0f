"""The links that can be travelled in a scenario, and the flows on them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import repeat
from typing import Any, Literal, NamedTuple

import numpy as np

from resources.messages import PEOPLE, listed, msg
from solver.components.network import FlowNetwork, flight_minutes, travel_on
from solver.components.places import Place, Places
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation
from solver.core.matrix_model import Indices, Vector
from solver.core.plan import Flow
from solver.core.problem import Leg, Matrix
from solver.core.program import Variable
from solver.models.supply.components.case import SupplyCase
from solver.models.supply.components.inputs import Row, period_rows
from solver.tables.catalogue import TABLES
from solver.tables.supply import ROUTE_FAILURES, VEHICLES

By = Literal["ambulance", "truck", "air"]
_AMBIGUOUS = msg(
    '{where} names place "{id}", which is in {tables}. Say which in the column "{column}".'
)


class Link(NamedTuple):
    """A way from one place to another, by one type of vehicle."""

    origin: Place
    end: Place
    vehicle: str  # "" where trips are not counted
    by: By
    minutes: float  # divided by the chance of getting through


Journey = tuple[Link, ...]


def minutes_of(journey: Journey) -> float:
    return journey[0].minutes if len(journey) == 1 else sum(link.minutes for link in journey)


def within(kind: str, radius: float | None) -> str:
    """The kind of site that a place is cut off from: the radius may be to blame, not the roads."""
    return kind if radius is None else msg("{site} within {minutes:g} min", kind, radius)


class LinkTimes:
    """The travel times, less the route_failures table: minutes / (1 - chance of failure)."""

    def __init__(self, case: SupplyCase) -> None:
        self._case = case
        homes = defaultdict(list)
        for name, frame in case.problem.tables.items():
            if name == VEHICLES.name or (name in TABLES and TABLES[name].is_place):
                for id in frame["id"]:
                    homes[name == VEHICLES.name, id].append(name)
        self._failures = []
        self._known: dict[tuple[object, ...], list[Link]] = {}
        table = ROUTE_FAILURES.name
        for where, row in period_rows(case.formulation, ROUTE_FAILURES, case.periods):
            if row["vehicle"] and not homes[True, row["vehicle"]]:
                fault = msg('{where} names vehicle "{id}", which is not in the vehicles table.')
                raise ProblemError(fault, where, row["vehicle"], table=table)
            for end in filter(row.get, ("from", "to")):
                tables = [t for t in homes[False, row[end]] if row[f"{end}_table"] in ("", t)]
                if not tables:
                    fault = msg('{where} names place "{id}", which is unknown.', where, row[end])
                    raise ProblemError(fault, table=table)
                if len(tables) > 1:
                    fault = _AMBIGUOUS.format(where, row[end], listed(tables), f"{end}_table")
                    raise ProblemError(fault, table=table)
            self._failures.append(row)

    def links(
        self,
        origins: Places,
        ends: Places,
        scenario: str | None,
        by: By,
        radius: float | None = None,
        vehicle: str = "",
        *,
        period: str = "",
    ) -> Sequence[Link]:
        """With no scenario: before the disaster, when every road is whole."""
        case = self._case
        leg = Leg(origins.table.name, ends.table.name, "ambulance" if by == "air" else by)
        travel = travel_on(case.problem, leg, origins, ends)
        if not (self._failures or scenario in travel.damaged_minutes):
            scenario = None  # scenarios with the same roads share their links
        if not any(row["period"] == period for row in self._failures):
            period = ""  # and so do periods
        key = (leg, scenario, period, by, radius, vehicle)
        if key in self._known:
            return self._known[key]
        minutes = travel.undamaged_minutes if scenario is None else travel.minutes(scenario)
        if by == "air":
            helipad = ends.frame["helipad"].to_numpy(dtype=bool)
            minutes = np.where(helipad, flight_minutes(travel, case.settings), np.inf)
        if scenario is not None:
            passes = 1 - self._failure(origins, ends, scenario, period, vehicle)
            minutes = np.divide(minutes, passes, np.full(passes.shape, np.inf), where=passes > 0)
        usable = np.outer(*(np.array(_are_usable(each), dtype=bool) for each in (origins, ends)))
        near = usable & np.isfinite(minutes) & (minutes <= (radius or np.inf) + 1e-9)
        pairs = zip(np.argwhere(near).tolist(), minutes[near].tolist(), strict=True)
        self._known[key] = [
            Link(origins.all[i], ends.all[j], vehicle, by, t) for (i, j), t in pairs
        ]
        return self._known[key]

    def _failure(
        self, origins: Places, ends: Places, scenario: str, period: str, vehicle: str
    ) -> Matrix:
        """The highest of the rows that match."""
        chance = np.zeros((len(origins.all), len(ends.all)))
        when = {"scenario": scenario, "period": period, "vehicle": vehicle}
        for row in self._failures:
            if all(row[column] in ("", own) for column, own in when.items()):
                cells = np.ix_(_named(row, "from", origins), _named(row, "to", ends))
                chance[cells] = np.maximum(chance[cells], row["failure"])
        return chance


def _named(row: Row, end: str, places: Places) -> list[bool]:
    return [row[end] in ("", p.id) and row[f"{end}_table"] in ("", p.table) for p in places.all]


def _are_usable(places: Places) -> list[bool]:
    usable = set(places.usable)
    return [place in usable for place in places.all]


class _Ends(dict[Place, list[Variable]]):
    """One kind of flow, by the place that it leaves or reaches. Each list is in the ledger."""

    def __init__(self, entries: Any, what: str) -> None:
        self._entries, self._what = entries, what

    def __missing__(self, place: Place) -> list[Variable]:
        variables = self[place] = []
        self._entries[place].append((self._what, "", variables))
        return variables


class Moves(FlowNetwork):
    """A network whose variables are journeys, each over one link or several."""

    is_rounded_alone = False

    def __init__(
        self,
        formulation: Formulation,
        scenario: str,
        period: str,
        kind: Literal["people", "goods", "staff"] = "people",
        unit: str = PEOPLE,
    ) -> None:
        super().__init__(formulation, scenario, period, kind, unit)
        self.journeys: list[tuple[str, Journey]] = []
        self.variables: list[Variable] = []
        self._ends: dict[str, tuple[_Ends, _Ends]] = {}
        self._columns: Indices = np.zeros(0, np.intp)

    @property
    def columns(self) -> Indices:
        if len(self._columns) < len(self.variables):
            self._columns = self._program.columns(self.variables)
        return self._columns

    def move(self, what: str, journeys: Sequence[Journey]) -> list[Variable]:
        """A variable for each journey."""
        if what not in self._ends:
            self._ends[what] = _Ends(self._leaving, what), _Ends(self._arriving, what)
        leaving, arriving = self._ends[what]
        variables = self._program.variables("flow", len(journeys))
        for journey, variable in zip(journeys, variables, strict=True):
            for link in journey:
                leaving[link.origin].append(variable)
                arriving[link.end].append(variable)
        self.journeys += zip(repeat(what), journeys)
        self.variables += variables
        return variables

    def travelled(self, values: Vector) -> Iterator[tuple[str, Journey, float]]:
        amounts = values[self.columns]
        for index in np.flatnonzero(amounts > 0).tolist():
            yield *self.journeys[index], float(amounts[index])

    def flows(self, values: Vector) -> Iterator[Flow]:
        amounts: defaultdict[tuple[str, Link], float] = defaultdict(float)
        for what, links, amount in self.travelled(values):
            for link in links:
                amounts[what, link] += amount
        for (what, link), amount in amounts.items():
            yield Flow(
                *link.origin, *link.end, what, link.vehicle or link.by, amount, link.minutes,
                self.scenario, self.period, self.kind, self.unit, link.by,
            )  # fmt: skip
