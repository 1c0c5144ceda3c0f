"""The capacity of a table's sites before any solve, for a model's `balances`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from solver.components.capacities import surviving
from solver.components.casualties import whole_casualties
from solver.components.places import Place, Places
from solver.components.scenarios import Damage, with_scenarios
from solver.core.formulation import Formulation
from solver.core.model import Balance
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
        sites = formulation.problem.tables.get(self.table)
        sizes: dict[str, list[float]] = {"required": [], "candidate": [], "excluded": []}
        for site in [] if sites is None else sites.to_dict("records"):
            lost = damage.lost(Place(self.table, site["id"]), scenario)
            left = (
                surviving(self.factor * site[c], lost, whole=self.is_whole) for c in self.columns
            )
            sizes[site["status"]].append(sum(math.inf if each is None else each for each in left))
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
