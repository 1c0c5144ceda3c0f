"""Solving a program again with some of its limits lifted."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from solver.core.deadline import Deadline
from solver.core.formulation import Limit
from solver.core.matrix_model import Indices, Linear, MatrixModel, Vector
from solver.mip.heuristics.rounding import first_plan
from solver.mip.relaxation.column_generation import Relaxation

NOTICEABLE = 1e-3


class NoAnswer(Exception):
    """Time ran out, or the rounding met a dead end."""


class Trials:
    """An elastic program: each limit's rows have slack columns, which a trial may set free."""

    def __init__(
        self,
        arrays: MatrixModel,
        limits: Sequence[Limit],
        lower: Vector,
        deadline: Deadline,
        shortage: Linear | None = None,
        only: NDArray[np.bool_] | None = None,
    ) -> None:
        """With `only`, just those columns are solved for, under the rows that hold no others."""
        self.limits = [limit for limit in limits if limit.rows]
        self._deadline = deadline
        rows = [row for limit in self.limits for row in limit.rows]
        ends = arrays.size + np.cumsum([0, *(len(limit.rows) for limit in self.limits)])
        self._slack = {limit: slice(ends[n], ends[n + 1]) for n, limit in enumerate(self.limits)}
        # The last column is the shortage, so that one relaxation can both minimise and cap it.
        arrays = arrays.with_cap(shortage or Linear(np.zeros(0, np.intp), np.zeros(0)), 0)
        self._arrays = arrays.with_slack(np.array([*rows, len(arrays.row_upper) - 1]))
        self._lower = np.pad(lower, (0, len(rows) + 1))
        self._kept = np.ones(self._arrays.size, dtype=bool)
        if only is None:
            self._relaxation = Relaxation(self._arrays)
        else:
            self._kept[: len(only)] = only
            own = self._arrays.rows_only_on(self._kept) & (np.diff(self._arrays.rows.indptr) > 0)
            part = self._arrays.part(np.flatnonzero(own), np.flatnonzero(self._kept))
            self._relaxation = Relaxation(part)

    def least_shortage(self, lifted: Sequence[Limit]) -> Vector:
        """A plan with these limits lifted, found by rounding the relaxation."""
        cost = np.zeros(self._arrays.size)
        cost[-1] = 1
        return self._solve(cost, lifted, math.inf)

    def floor(self, lifted: Sequence[Limit]) -> float:
        """A lower bound on the shortage. Much quicker than finding a plan."""
        cost = np.zeros(self._kept.sum())
        cost[-1] = 1
        bounds = self._bounds(lifted, math.inf)
        return self._relaxation.minimise(cost, *bounds, self._deadline).bound

    def least_rise(
        self, lifted: Sequence[Limit], shortage: float = math.inf
    ) -> tuple[Vector, dict[Limit, int]]:
        """A plan with at most this shortage, and how far each limit must rise for it."""
        cost = np.zeros(self._arrays.size)
        for limit in lifted:
            cost[self._slack[limit]] = 1
        values = self._solve(cost, lifted, shortage + 1e-6)
        rises = {limit: values[self._slack[limit]].sum() for limit in lifted}
        return values, {limit: math.ceil(rise - NOTICEABLE) for limit, rise in rises.items()}

    def _bounds(self, lifted: Sequence[Limit], shortage: float) -> tuple[Vector, Vector]:
        upper = self._arrays.upper.copy()
        upper[-1] = shortage
        for limit in lifted:
            upper[self._slack[limit]] = math.inf
        return self._lower[self._kept], upper[self._kept]

    def _solve(self, cost: Vector, lifted: Sequence[Limit], shortage: float) -> Vector:
        kept, bounds = self._kept, self._bounds(lifted, shortage)
        found = first_plan(self._relaxation, cost[kept], *bounds, self._deadline).values
        if found is None:
            raise NoAnswer
        values = np.zeros(len(kept))
        values[kept] = found
        return values


def bearing_on(arrays: MatrixModel, columns: Indices) -> NDArray[np.bool_]:
    """Marks the fixed columns, and the others that a chain of rows joins to these."""
    is_free = arrays.lower < arrays.upper
    rows = arrays.rows @ sparse.diags_array(is_free.astype(float))
    rows.eliminate_zeros()
    graph = sparse.block_array([[None, rows.T], [rows, None]])
    part = connected_components(graph, directed=False)[1][: arrays.size]
    return np.asarray(~is_free | np.isin(part, part[columns]))
