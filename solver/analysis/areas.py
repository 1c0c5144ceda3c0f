"""How a plan treats the people of each area, all the way to where they are cared for."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache

from solver.components.places import Place
from solver.core.plan import Flow, Plan
from solver.tables.common import AREAS


@dataclass(frozen=True)
class Fate:
    """What becomes of a group of people: how many are left, and how long the others travel."""

    people: float = 0
    unserved: float = 0
    minutes: float = 0  # of the served, in all

    def __add__(self, other: "Fate") -> "Fate":
        people, unserved = self.people + other.people, self.unserved + other.unserved
        return Fate(people, unserved, self.minutes + other.minutes)

    def __mul__(self, factor: float) -> "Fate":
        return Fate(self.people * factor, self.unserved * factor, self.minutes * factor)

    @property
    def served(self) -> float:
        return self.people - self.unserved

    @property
    def is_short(self) -> bool:
        """Someone is left, to the nearest person."""
        return self.unserved >= 0.5

    @property
    def unserved_share(self) -> float:
        return self.unserved / self.people if self.people else 0.0

    @property
    def mean_minutes(self) -> float | None:
        return self.minutes / self.served if self.served > 1e-9 else None


def expected_fates(plan: Plan) -> dict[str, Fate]:
    """By area id, weighted over the scenarios."""
    totals: defaultdict[str, Fate] = defaultdict(Fate)
    for scenario, share in (plan.scenarios or {"": 1.0}).items():
        for area, fate in fates(plan, scenario).items():
            totals[area] += fate * share
    return {area: fate for area, fate in totals.items() if fate.people}


def fates(plan: Plan, scenario: str) -> dict[str, Fate]:
    """By area id. People mix at a site, so each area bears its share of those left there."""
    onward: defaultdict[Place, list[Flow]] = defaultdict(list)
    arriving: defaultdict[Place, float] = defaultdict(float)
    left: defaultdict[Place, float] = defaultdict(float)
    for flow in plan.flows:
        if (flow.kind, flow.scenario) == ("people", scenario):
            onward[Place(flow.from_table, flow.from_id)].append(flow)
            arriving[Place(flow.to_table, flow.to_id)] += flow.amount
    for row in plan.unserved:
        if (row.kind, row.scenario) == ("people", scenario):
            left[Place(row.table, row.at)] += row.amount

    @cache
    def fate_from(place: Place) -> Fate:
        fate = Fate(left[place], left[place])
        for flow in onward[place]:
            end = Place(flow.to_table, flow.to_id)
            later = fate_from(end) * (flow.amount / arriving[end])
            fate += later + Fate(minutes=later.served * flow.minutes)
        return fate + Fate(max(arriving[place] - fate.people, 0))

    areas = [place for place in dict.fromkeys([*onward, *left]) if place.table == AREAS.name]
    return {area.id: fate_from(area) for area in areas}
