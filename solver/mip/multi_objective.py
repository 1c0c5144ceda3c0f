"""Objectives weighed against each other, from a payoff table.

The compromise is weighted additive fuzzy programming (Zimmermann, 1978; Tiwari, Dharmar and Rao,
1987). Pareto sets come from its weights, or from the epsilon-constraint method (Haimes, Lasdon and
Wismer, 1971).
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import add

import numpy as np

from resources.messages import msg
from solver.core.deadline import Deadline
from solver.core.formulation import Objective
from solver.core.job import within_gap
from solver.core.matrix_model import Vector
from solver.mip.lexicographic import Search
from solver.mip.state import State


@dataclass(frozen=True)
class Payoff:
    """The payoff table: a row for each objective, which is minimised first and the others after."""

    objectives: Sequence[Objective]
    rows: list[State]
    table: Vector  # the value of each objective, by row and objective

    def span(self, index: int) -> tuple[float, float]:
        """An objective's best and worst."""
        return float(self.table[:, index].min()), float(self.table[:, index].max())

    def in_conflict(self, index: int) -> bool:
        best, worst = self.span(index)
        return not within_gap(worst, best, 0)

    def satisfaction(self, weights: Mapping[str, float], values: Vector) -> float:
        """The weighted mean of how far each objective is from its worst (0) to its best (1)."""
        score = 0.0
        for index, objective in enumerate(self.objectives):
            best, worst = self.span(index)
            value = objective.value(values)
            level = (worst - value) / (worst - best) if self.in_conflict(index) else 1
            score += weights[objective.name] * min(max(level, 0), 1)
        return score / sum(weights[objective.name] for objective in self.objectives)


def payoff_table(
    search: Search, start: State, objectives: Sequence[Objective], deadline: Deadline
) -> Payoff | State:
    """The payoff table, or the failed state if no solution is found."""
    rows: list[State] = []
    table = []
    for index, first in enumerate(objectives):
        order = [first, *(other for other in objectives if other is not first)]
        # Only the first row, in the model's own order, would do as a plan.
        own_time = deadline.share(1 / (len(objectives) - index))
        row = (search.quiet() if rows else search).in_order(start, order, own_time)
        if row.values is None:
            return row
        rows.append(row)
        table.append([objective.linear.at(row.values) for objective in objectives])
        start = replace(start, values=row.values, rounded=None)
    return Payoff(objectives, rows, np.array(table))


def fuzzy_compromise(
    search: Search, start: State, payoff: Payoff, weights: Mapping[str, float], deadline: Deadline
) -> State:
    """Maximise sum w s, with z <= worst - s (worst - best) and s >= 0 for each objective.

    At the optimum s = (worst - z) / (worst - best), so this minimises sum w z / (worst - best).
    """
    goals = search.formulation.goals
    state = replace(start, proven=all(row.proven for row in payoff.rows), rounded=None)
    rates = np.zeros(len(payoff.objectives))
    for index, objective in enumerate(payoff.objectives):
        best, worst = payoff.span(index)
        state = state.capped(objective, worst)
        if payoff.in_conflict(index):
            rates[index] = weights[objective.name] / (worst - best)
    state = replace(state, values=payoff.rows[int(np.argmin(payoff.table @ rates))].values)
    if rates.any():
        rates /= rates[rates > 0].min()  # an engine takes tiny costs for zero
        terms = (each.linear * rate for each, rate in zip(payoff.objectives, rates, strict=True))
        blend = Objective("blend", msg("the weighted objectives"), "", reduce(add, terms))
        state = search.quiet().in_order(state, [blend], deadline.share(0.6))
    # The primary objective's own stage gives its bound, among plans no worse in the rest.
    assert state.values is not None
    for objective in payoff.objectives:
        if objective is not goals.primary:
            state = state.capped(objective, objective.linear.at(state.values))
    return search.in_order(state, [goals.primary], deadline, goals.tie_breaks)


def weight_sweep(
    search: Search, start: State, payoff: Payoff, points: int, deadline: Deadline
) -> Iterator[State]:
    """Five points weigh the first objective 0.9, 0.7, 0.5, 0.3 and 0.1."""
    first, second = payoff.objectives
    for point in range(points):
        weight = (point + 0.5) / points
        weights = {first.name: 1 - weight, second.name: weight}
        yield fuzzy_compromise(search, start, payoff, weights, deadline.share(1 / (points - point)))


def epsilon_sweep(
    search: Search, start: State, payoff: Payoff, points: int, deadline: Deadline
) -> Iterator[State]:
    """Cap one objective at even steps from its best to its worst, and minimise the other."""
    goals = search.formulation.goals
    index = int(payoff.objectives[0] is goals.primary)
    capped, free = payoff.objectives[index], payoff.objectives[1 - index]
    ranking = [free, capped] if free is goals.primary else [free, capped, goals.primary]
    values = payoff.rows[int(np.argmin(payoff.table[:, index]))].values
    for point, most in enumerate(np.linspace(*payoff.span(index), points).tolist()):
        state = replace(start, values=values, rounded=None).capped(capped, most)
        own_time = deadline.share(1 / (points - point))
        state = search.in_order(state, ranking, own_time, goals.tie_breaks)
        values = state.values  # the caps only loosen, so it starts the next point
        yield state


def non_dominated(points: Sequence[tuple[float, float]]) -> list[int]:
    """The indices of the distinct points that no other beats, from the best in the first value."""
    kept: list[int] = []
    for index in sorted(range(len(points)), key=lambda each: points[each]):
        first, second = points[index]
        if kept and within_gap(points[kept[-1]][1], second, 0):
            continue
        if kept and within_gap(first, points[kept[-1]][0], 0):
            kept.pop()
        kept.append(index)
    return kept
