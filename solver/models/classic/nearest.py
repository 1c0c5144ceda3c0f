"""Without capacities everyone uses the nearest open site, so the model needs no flows.

It asks only whether any of a set of sites is open, with one variable for each distinct set.
"""

from collections.abc import Iterator

import numpy as np

from solver.components.network import Shortfall
from solver.core.formulation import Formulation
from solver.core.matrix_model import Vector
from solver.core.plan import Unserved
from solver.core.problem import Matrix
from solver.core.program import Expression, Variable, total, weighted
from solver.models.classic.demand import Demand
from solver.models.classic.service import Service


class Nearest(Service):
    """The radius formulation of Elloumi (2010), where y_j = 1 if site j is open.

    cover          sum_(j in reach) y_j + missed >= 1
    short          U_i = w_i missed
    beyond         sum_(j at the k-th distance) y_j + beyond_k >= beyond_k-1
    cover_twice    once + twice <= sum_(j in reach) y_j, where once = 1 - missed
    twice_served   twice <= once
    """

    has_whole_levels = False  # whole sites make them whole

    def __init__(self, formulation: Formulation, demand: Demand) -> None:
        self._missed: dict[bytes, Variable] = {}
        self._twice: dict[bytes, Variable] = {}
        self._beyond: dict[tuple[bytes, int], Variable] = {}
        super().__init__(formulation, demand)

    def _needs(self, scenario: str) -> Iterator[tuple[int, float, np.ndarray]]:
        """Each area that needs a site: its position, its weight and which sites can serve it."""
        weights, can_serve = self.demand.weights[scenario], self.demand.minutes[scenario] < np.inf
        for area in np.flatnonzero(weights).tolist():
            yield area, float(weights[area]), can_serve[area]

    def _count_open(self, positions: np.ndarray) -> Expression:
        return weighted([self.flags[n] for n in positions.tolist()], [1] * len(positions))

    def _none_open(self, among: np.ndarray) -> Variable:
        key = among.tobytes()
        if key not in self._missed:
            missed = self._missed[key] = self.program.variable("missed", upper=1)
            self.program.require("cover", self._count_open(np.flatnonzero(among)) + missed >= 1)
        return self._missed[key]

    def _serve(self, scenario: str) -> None:
        demand = self.demand
        for area, weight, reach in self._needs(scenario):
            short, place = self.program.variable("short"), demand.areas.all[area]
            self.program.require("short", short == weight * self._none_open(reach))
            pattern = Unserved(*place, demand.what, 0, scenario, "", demand.kind, demand.unit)
            cut_off_from = "" if reach.any() else self.site_words
            shortfall = Shortfall(pattern, short, 1, demand.areas.names[place], cut_off_from)
            self.networks[scenario].shortfalls.append(shortfall)

    def _steps(self, reach: np.ndarray, priced: Vector) -> Iterator[tuple[float, Expression]]:
        """An area's distinct times, each with whether it is served from at least that far."""
        by_time = np.argsort(priced, kind="stable")[: reach.sum()]
        times, firsts = np.unique(priced[by_time], return_index=True)
        reach_key, nearer = reach.tobytes(), 0
        share = 1 - self._none_open(reach)
        for step, time in enumerate(times.tolist()):
            if step:
                passed = by_time[firsts[step - 1] : firsts[step]]
                nearer += sum(1 << site for site in passed.tolist())
                if (reach_key, nearer) not in self._beyond:
                    farther = self._beyond[reach_key, nearer] = self.program.variable("beyond")
                    self.program.require("beyond", self._count_open(passed) + farther >= share)
                share = self._beyond[reach_key, nearer]
            yield time, share

    def weighted_minutes(self, scenario: str, priced: Matrix) -> Expression:
        terms = []
        for area, weight, reach in self._needs(scenario):
            before = 0.0
            for time, share in self._steps(reach, priced[area]):
                terms.append(share * (weight * (time - before)))
                before = time
        return total(terms)

    def _trips(self, scenario: str, priced: Matrix) -> Iterator[tuple[float, Expression]]:
        for area, _, reach in self._needs(scenario):
            yield from self._steps(reach, priced[area])

    def covered_twice(self, scenario: str) -> Expression:
        """Exact once shortage is at its least, which leaves no covered area partly `missed`."""
        terms = []
        for _, weight, reach in self._needs(scenario):
            if reach.sum() < 2:
                continue
            key = reach.tobytes()
            if key not in self._twice:
                twice = self._twice[key] = self.program.variable("twice")
                once, in_reach = 1 - self._none_open(reach), np.flatnonzero(reach)
                self.program.require("cover_twice", once + twice <= self._count_open(in_reach))
                self.program.require("twice_served", twice <= once)
            terms.append(weight * self._twice[key])
        return total(terms)

    def amounts(self, scenario: str, values: Vector) -> Matrix:
        minutes = np.where(self.is_open(values), self.demand.minutes[scenario], np.inf)
        served = np.flatnonzero(minutes.min(axis=1) < np.inf)
        amounts = np.zeros(minutes.shape)
        amounts[served, minutes[served].argmin(axis=1)] = self.demand.weights[scenario][served]
        return amounts
