"""Demand set against the sites' capacity before any solve, for a model's `balances`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from solver.components.capacities import surviving
from solver.components.places import Place, Places
from solver.components.scenarios import Damage, whole_casualties, with_scenarios
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation, LimitsConflict
from solver.core.model import Balance, Model, S
from solver.core.problem import Frames, Problem
from solver.tables.common import AREAS


@dataclass(frozen=True)
class Room:
    """The capacities of one table's sites, of which `at_most` may open."""

    table: str
    at_most: int | None = None
    columns: tuple[str, ...] = ("capacity",)  # they add up
    factor: float = 1.0
    is_whole: bool = True

    def available(self, formulation: Formulation, damage: Damage, scenario: str) -> float:
        """At the required sites and, up to the count allowed, the largest candidates."""
        sizes: dict[str, list[float]] = {"required": [], "candidate": [], "excluded": []}
        for site in formulation.problem.rows(self.table):
            lost = damage.lost(Place(self.table, site["id"]), scenario)
            given = [self.factor * site[column] for column in self.columns]
            left = [surviving(each, lost, whole=self.is_whole) for each in given]
            sizes[site["status"]].append(math.inf if None in left else sum(filter(None, left)))
        more = None if self.at_most is None else max(0, self.at_most - len(sizes["required"]))
        return sum(sizes["required"]) + sum(sorted(sizes["candidate"], reverse=True)[:more])


def casualty_balances(
    tables: Frames, rate: float | None, *needs: tuple[str, float, Room]
) -> Iterator[Balance]:
    """Each need is a label, a share of all casualties, and the room that has to take them."""
    formulation = with_scenarios(Problem(tables, {}))
    areas, damage = Places(formulation.problem, AREAS), Damage(formulation)
    casualties = whole_casualties(formulation, areas, rate)
    for label, share, room in needs:
        for id, by_area in casualties.items():
            available = room.available(formulation, damage, id)
            yield Balance(label, room.table, share * sum(by_area.values()), available, id)


def balances(model: Model[S], tables: Frames, settings: S) -> list[Balance]:
    """Each in its tightest scenario. Raises ProblemError where the tables cannot be read."""
    with_scenarios(Problem(tables, {}))  # refuses bad probabilities, whatever the model
    alike: dict[tuple[str, str], list[Balance]] = {}
    try:
        for each in model.balances(tables, settings):
            alike.setdefault((each.table, each.label), []).append(each)
    except LimitsConflict as conflict:
        raise ProblemError(conflict.message) from conflict
    tightest = (min(by, key=lambda b: (b.available - b.needed, -b.needed)) for by in alike.values())
    return [each for each in tightest if each.needed]
