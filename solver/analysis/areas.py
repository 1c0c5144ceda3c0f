"""How a plan treats the people of each area, all the way to where they are cared for."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache

from solver.components.ledger import Tally
from solver.components.places import Place
from solver.core.plan import Plan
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
    flows = [row for row in plan.flows if (row.kind, row.scenario) == ("people", scenario)]
    left = [row for row in plan.unserved if (row.kind, row.scenario) == ("people", scenario)]
    tally, onward = Tally(flows, left), defaultdict(list)
    for flow in flows:
        onward[Place(flow.from_table, flow.from_id)].append(flow)
    arriving = cache(tally.arriving)

    @cache
    def fate_from(place: Place) -> Fate:
        fate = Fate(tally.left(place), tally.left(place))
        for flow in onward[place]:
            end = Place(flow.to_table, flow.to_id)
            later = fate_from(end) * (flow.amount / arriving(end))
            fate += later + Fate(minutes=later.served * flow.minutes)
        return fate + Fate(max(arriving(place) - fate.people, 0))

    places = dict.fromkeys([*onward, *(Place(row.table, row.at) for row in left)])
    return {place.id: fate_from(place) for place in places if place.table == AREAS.name}
