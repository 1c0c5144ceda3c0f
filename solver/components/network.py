"""Arcs with their travel and their flows, and what is left unserved."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from resources.messages import PEOPLE, msg
from solver.components.ledger import Ledger
from solver.components.places import Place, Places
from solver.components.sites import Sites
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation
from solver.core.matrix_model import Indices, Vector
from solver.core.plan import Flow, Unserved
from solver.core.problem import By, Leg, Matrix, Problem, Travel
from solver.core.program import Expression, Variable, total, weighted
from solver.core.settings import EmissionSettings, FlightSettings


@dataclass(frozen=True)
class Arcs:
    """One kind of flow from one table to another, with a variable for each usable pair."""

    origins: Places
    destinations: Places
    pattern: Flow  # what its flows have in common
    minutes: Matrix
    pairs: tuple[Indices, Indices]
    variables: list[Variable]

    def __iter__(self) -> Iterator[tuple[Place, Place, Variable]]:
        for origin, destination, variable in zip(*self.pairs, self.variables, strict=True):
            yield self.origins.all[origin], self.destinations.all[destination], variable

    def priced(self, per_unit: Matrix) -> Expression:
        """The sum of flow times a matrix, such as minutes, cost or emissions."""
        return weighted(self.variables, per_unit[self.pairs].tolist())

    def link_tightly(self, sites: Sites, supply: Mapping[Place, float]) -> None:
        """strong_link   flow <= its origin's supply * open

        These disaggregated rows lift the bound that `enter_only_open` gives.
        """
        for origin, site, variable in self:
            sites.tighten(site, variable, supply[origin])


@dataclass(frozen=True)
class Shortfall:
    """The variable for what is left unserved at one place."""

    pattern: Unserved
    variable: Variable
    penalty: float  # per unit; at 0 it is reported, but is no shortage to minimise or explain
    place_name: str
    cut_off_from: str  # the kind of site that no arc joins it to, if so
    # Where something other than the roads keeps it from being served: "No vehicle has seats".
    obstacle: str = ""


class FlowNetwork(Ledger):
    """The flows of one kind and unit, in one scenario and period."""

    # False where limits span several networks: one of the model's finishers then rounds them all.
    is_rounded_alone = True

    def __init__(
        self,
        formulation: Formulation,
        scenario: str = "",
        period: str = "",
        kind: Literal["people", "goods", "staff"] = "people",
        unit: str = PEOPLE,
    ) -> None:
        super().__init__(total)
        self.scenario, self.period, self.kind, self.unit = scenario, period, kind, unit
        self.arcs: list[Arcs] = []
        self.shortfalls: list[Shortfall] = []
        self._program = formulation.program
        formulation.networks.append(self)

    def connect(
        self,
        origins: Places,
        destinations: Places,
        what: str,
        minutes: Matrix,
        mode: str = "ambulance",
        by: By = "ambulance",
    ) -> Arcs:
        """Add a flow variable for each usable pair. To forbid one, make its minutes infinite."""
        usable = np.outer(_usable(origins), _usable(destinations)) & np.isfinite(minutes)
        rows, columns = np.nonzero(usable)
        pattern = Flow(
            origins.table.name, "", destinations.table.name, "", what, mode, 0, 0,
            self.scenario, self.period, self.kind, self.unit, by,
        )  # fmt: skip
        variables = self._program.variables("flow", len(rows))
        arcs = Arcs(origins, destinations, pattern, minutes, (rows, columns), variables)
        for entries, places, ends in (
            (self._leaving, origins, rows),
            (self._arriving, destinations, columns),
        ):
            by_end = defaultdict(list)
            for end, variable in zip(ends.tolist(), variables, strict=True):
                by_end[end].append(variable)
            for end, amounts in by_end.items():
                entries[places.all[end]].append((what, mode, amounts))
        self.arcs.append(arcs)
        return arcs

    def send_on(
        self,
        origins: Places,
        what: str,
        amounts: Mapping[Place, Expression],
        penalty: float,
        *,
        to: Places,
        name: str = "flow",
    ) -> None:
        """`name`_balance   what leaves a place + what is unserved there = its amount"""
        row_name = f"{name}_balance"
        for place, amount in amounts.items():
            moved = self.leaving(place, what)
            cut_off_from = "" if len(moved) else to.table.singular
            short = self.leave_short(origins, place, what, penalty, cut_off_from)
            self._program.require(row_name, moved + short == amount)

    def leave_short(
        self,
        places: Places,
        place: Place,
        what: str,
        penalty: float,
        cut_off_from: str = "",
        obstacle: str = "",
    ) -> Variable:
        """A variable for what is unserved at a place. The caller states its balance."""
        short = self._program.variable("short")
        self._left[place].append((what, "", [short]))
        pattern = Unserved(*place, what, 0, self.scenario, self.period, self.kind, self.unit)
        self.shortfalls.append(
            Shortfall(pattern, short, penalty, places.names[place], cut_off_from, obstacle)
        )
        return short

    def enter_only_open(self, sites: Sites, most: float) -> None:
        """only_if_open   arrivals <= most * open

        `most` must hold whatever the capacities, so that causes can try raising those.
        """
        for site in sites.usable:
            sites.only_if_open(site, self.arriving(site), most)

    def variables_from(self, place: Place) -> Iterator[Variable]:
        for _, _, variables in (*self._leaving[place], *self._left[place]):
            yield from variables

    def minutes(self) -> Expression:
        return total(arcs.priced(arcs.minutes) for arcs in self.arcs)

    def penalty(self) -> Expression:
        return weighted((s.variable for s in self.shortfalls), (s.penalty for s in self.shortfalls))

    def flows(self, values: Vector) -> Iterator[Flow]:
        for arcs in self.arcs:
            amounts = values[self._program.columns(arcs.variables)]
            for arc in np.flatnonzero(amounts > 0):
                origin, destination = arcs.pairs[0][arc], arcs.pairs[1][arc]
                yield replace(
                    arcs.pattern,
                    from_id=arcs.origins.all[origin].id,
                    to_id=arcs.destinations.all[destination].id,
                    amount=float(amounts[arc]),
                    minutes=float(arcs.minutes[origin, destination]),
                )

    def unserved(self, values: Vector) -> Iterator[Unserved]:
        amounts = values[self._program.columns(each.variable for each in self.shortfalls)]
        for shortfall, amount in zip(self.shortfalls, amounts.tolist(), strict=True):
            if amount > 0:
                yield replace(shortfall.pattern, amount=amount)


def _usable(places: Places) -> np.ndarray:
    usable = set(places.usable)
    return np.array([place in usable for place in places.all], dtype=bool)


def travel_on(problem: Problem, leg: Leg, origins: Places, destinations: Places) -> Travel:
    """The leg's matrices; empty ones where either table has no rows."""
    shape = (len(origins.all), len(destinations.all))
    if 0 in shape:
        return Travel(np.zeros(shape), np.zeros(shape))
    travel = problem.travel.get(leg)
    if travel is None or travel.undamaged_minutes.shape != shape:
        raise ProblemError("The travel times from {origin} to {end} are missing.", *leg[:2])
    if not np.isfinite(travel.straight_km).all():
        text = msg("Distances from {origin} to {end} are unknown: give every place a position.")
        raise ProblemError(text, *leg[:2])
    return travel


def flight_minutes(travel: Travel, settings: FlightSettings) -> Matrix:
    """The straight line at cruising speed plus handling, or a share of the undamaged drive."""
    if settings.helicopter_time_factor is not None:
        return settings.helicopter_time_factor * travel.undamaged_minutes
    return 60 * travel.straight_km / settings.helicopter_speed + settings.helicopter_handling_min


def people_emissions(arcs: Arcs, travel: Travel, settings: EmissionSettings) -> Expression:
    """Σ flow * km * the mode's rate, in kg CO₂."""
    per_straight_km = (
        settings.helicopter_emissions
        if arcs.pattern.by == "air"
        else settings.ambulance_emissions * settings.emissions_detour_factor
    )
    return arcs.priced(per_straight_km * travel.straight_km)
