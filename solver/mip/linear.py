"""Lexicographic optimisation where every choice is made, and only a linear program is left.

One HiGHS model is kept alive. A blend of the objectives nearly always finds the optimum at once,
and each objective is then proven in turn from that basis, on the optimal face of those before it.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from solver.core.deadline import Deadline
from solver.core.formulation import Objective
from solver.core.job import within_gap
from solver.core.matrix_model import MatrixModel, Vector
from solver.engines.highs import Status, loaded
from solver.mip.lexicographic import Search
from solver.mip.state import State

_MOST_COLUMNS = 100_000  # beyond this, column generation is quicker
_STEP = 30  # in the blend, from one objective to the next; no result depends on it
_PRICED = 1e-7  # the tolerance of HiGHS
_DUAL, _PRIMAL, _DEVEX = 1, 4, 1


class LinearProgram:
    """Each solve is warm started from the last. Integer columns must be fixed."""

    def __init__(self, arrays: MatrixModel, objectives: Sequence[Objective]) -> None:
        self._arrays = arrays
        self._costs = [each.linear.dense(arrays.size) for each in objectives]
        sizes = [abs(cost[arrays.lower < arrays.upper]).max(initial=0) or 1 for cost in self._costs]
        weights = max(sizes) * _STEP / np.array(sizes) / float(_STEP) ** np.arange(len(sizes))
        self._blend = (weights[:, None] * self._costs).sum(axis=0)
        self._highs = loaded(replace(arrays, integer=np.zeros_like(arrays.integer)), self._blend)
        self._highs.setOptionValue("presolve", "off")  # it can take forty times as long as solving
        self._highs.setOptionValue("simplex_dual_edge_weight_strategy", _DEVEX)
        self._columns = np.arange(arrays.size, dtype=np.int32)
        self._rows = np.arange(len(arrays.row_upper), dtype=np.int32)

    def start_from(self, other: "LinearProgram") -> None:
        """Takes the other's last basis, if it fits. Any basis leads to an optimum."""
        if other._arrays.rows.shape == self._arrays.rows.shape:
            self._highs.setBasis(other._highs.getBasis())

    def minimise(self, deadline: Deadline, rises: Vector | float = 0) -> Vector | None:
        """The optimum with the rows' upper bounds raised so, or None if none is proven in time."""
        highs, arrays = self._highs, self._arrays
        highs.changeColsBounds(arrays.size, self._columns, arrays.lower, arrays.upper)
        upper = arrays.row_upper + rises
        highs.changeRowsBounds(len(upper), self._rows, arrays.row_lower, upper)
        if not self._solves(self._blend, _DUAL, deadline):
            return None
        least = []
        for cost in self._costs:
            if not self._solves(cost, _PRIMAL, deadline):
                return None
            least.append(highs.getObjectiveValue())
            solution = highs.getSolution()
            values = np.array(solution.col_value)
            if cost is not self._costs[-1]:
                # Complementary slackness: whatever has a price stays put in every optimum.
                held = self._columns[abs(np.array(solution.col_dual)) > _PRICED]
                highs.changeColsBounds(len(held), held, values[held], values[held])
                held = self._rows[abs(np.array(solution.row_dual)) > _PRICED]
                sums = np.array(solution.row_value)[held]
                highs.changeRowsBounds(len(held), held, sums, sums)
        reached = [float((cost * values).sum()) for cost in self._costs]
        return values if all(map(within_gap, reached, least, [0] * len(least))) else None

    def _solves(self, cost: Vector, method: int, deadline: Deadline) -> bool:
        highs = self._highs
        highs.changeColsCost(len(cost), self._columns, cost)
        highs.setOptionValue("simplex_strategy", method)
        # HiGHS counts its limit over all runs.
        highs.setOptionValue("time_limit", highs.getRunTime() + deadline.seconds_left)
        highs.run()
        return bool(highs.getModelStatus() == Status.kOptimal)


def as_linear(
    otherwise: Callable[[Search, State], State] | None,
    like: LinearProgram | None,
    search: Search,
    start: State,
) -> State:
    """For `Formulation.own_search`. What it cannot settle goes to the search that it replaces."""
    goals, arrays = search.formulation.goals, start.arrays
    if not arrays.has_free_integers and arrays.size <= _MOST_COLUMNS:
        program = LinearProgram(arrays, (*goals.ranking, *goals.tie_breaks))
        if like is not None:
            program.start_from(like)
        if (values := program.minimise(search.deadline.share(0.5))) is not None:
            return State(arrays, values, goals.primary.linear.at(values), start.proven)
    if otherwise is not None:
        return otherwise(search, start)
    return search.in_order(start, goals.ranking, search.deadline, goals.tie_breaks)
