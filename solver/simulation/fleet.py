"""The vehicles that a plan is played out with, and where they start."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, cycle, islice

from resources.messages import listed, msg, place, warning
from solver.core.errors import ProblemError
from solver.core.plan import Key, Plan
from solver.core.problem import Problem
from solver.core.response import VehicleType, vehicle_types
from solver.simulation.itineraries import interleaved
from solver.tables.common import AREAS, HOSPITALS, holds_sites
from solver.tables.evacuation import HELICOPTER_BASES
from solver.tables.supply import VEHICLES

MOST_VEHICLES = 100_000
_NO_BASE = msg(
    'vehicles: the base of {vehicle} is "{id}", which is no site or area. Correct it, or leave it '
    "empty."
)
_TWO_BASES = warning('The base "{id}" of {vehicle} is in {tables}. It is taken to be in {table}.')
_UNCOUNTED = warning("The count of {vehicles} is empty, so none of them is played out.")


class Fleet:
    """The types that carry people and are counted, by the table or by the plan's contracts."""

    def __init__(self, plan: Plan, problem: Problem) -> None:
        self.notices: list[str] = []
        types = vehicle_types(problem)
        if any(sheet.kind == "contracts" for sheet in plan.sheets):
            hired = {each.item: round(each.amount) for each in plan.decided("contracts")}
            types = [replace(each, count=hired.get(each.id, 0)) for each in types]
        if uncounted := [each.name for each in types if each.count is None]:
            self.notices.append(_UNCOUNTED.format(listed(uncounted)))
        self.types = [each for each in types if each.count]
        if sum(each.count or 0 for each in self.types) > MOST_VEHICLES:
            text = msg("vehicles: more than {n:,} cannot be played out.", MOST_VEHICLES)
            raise ProblemError(text, table=VEHICLES.name)
        self._planned = {each.id: list(self._stated(each, plan, problem)) for each in self.types}

    @property
    def bases(self) -> list[Key]:
        return list(dict.fromkeys(chain.from_iterable(self._planned.values())))

    def starts(self, type: VehicleType, spread_over: Sequence[Key]) -> list[Key]:
        """A base for each vehicle. More than were planned follow the same pattern."""
        return list(islice(cycle(self._planned[type.id] or spread_over), type.count))

    def _stated(self, type: VehicleType, plan: Plan, problem: Problem) -> Iterator[Key]:
        if type.base:
            yield self._home_of(type, problem), type.base
            return
        stations = (d for d in plan.decided("stations") if d.item == type.id)
        own = sorted((d.site, round(d.amount)) for d in stations if d.site)
        turns = interleaved([count for _, count in own])
        yield from (own[n][0] for n in turns)
        if type.flies and not turns:
            yield from (
                (HELICOPTER_BASES.name, id) for id in plan.open.get(HELICOPTER_BASES.name, ())
            )

    def _home_of(self, type: VehicleType, problem: Problem) -> str:
        homes = [
            name
            for name, rows in problem.tables.items()
            if (name == AREAS.name or holds_sites(name, rows.columns))
            and type.base in set(rows["id"])
        ]
        vehicle = place(VEHICLES.name, type.id, type.name)
        if not homes:
            raise ProblemError(_NO_BASE, vehicle, type.base, table=VEHICLES.name)
        likely = [*[HELICOPTER_BASES.name] * type.flies, HOSPITALS.name, *homes]
        home = next(name for name in likely if name in homes)
        if len(homes) > 1:
            self.notices.append(_TWO_BASES.format(type.base, vehicle, listed(homes), home))
        return home
