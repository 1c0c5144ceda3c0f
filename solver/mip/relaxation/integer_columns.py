"""The integer columns of a program, and what the rows alone say of them."""

import numpy as np

from solver.core.matrix_model import Indices, MatrixModel, Vector

INTEGER_WITHIN = 1e-7
_HUGE = 1e15  # for infinity, which cannot be multiplied by zero


class IntegerColumns:
    """Finds the fractional columns of a solution, and makes two presolve tests on bounds."""

    def __init__(self, arrays: MatrixModel) -> None:
        self.arrays = arrays
        self.columns = np.flatnonzero(arrays.integer)
        part = arrays.rows[:, self.columns]
        rising, falling = part.maximum(0), (-part).maximum(0)
        has_top, has_floor = np.isfinite(arrays.row_upper), np.isfinite(arrays.row_lower)
        self._harmless = rising.T @ has_top + falling.T @ has_floor == 0
        # Rows that a higher integer column can break, such as counts and budgets.
        limits = np.flatnonzero(has_top & (np.diff(rising.indptr) > 0))
        rows = arrays.rows[limits]
        self._limits = rows.maximum(0), rows.minimum(0), arrays.row_upper[limits]

    def fractional(self, values: Vector) -> Indices:
        own = values[self.columns]
        return np.asarray(self.columns[abs(own - own.round()) > INTEGER_WITHIN])

    def next_in_turn(self, fractional: Indices) -> Indices:
        """Those of the earliest group in the rounding order that has any; failing that, all."""
        in_turn = (np.intersect1d(fractional, group) for group in self.arrays.rounding_order)
        return next((group for group in in_turn if len(group)), fractional)

    def with_free_ones_taken(self, cost: Vector, lower: Vector, upper: Vector) -> Vector:
        """Lower bounds that open every site which costs nothing and counts in no limit."""
        columns = self.columns
        free = columns[self._harmless & (cost[columns] <= 0) & np.isfinite(upper[columns])]
        raised = lower.copy()
        raised[free] = np.floor(upper[free])
        return raised

    def may_hold(self, lower: Vector, upper: Vector) -> bool:
        """False where the bounds alone break a row, such as a count. That saves a solve."""
        rising, falling, most = self._limits
        least = rising.data * lower[rising.indices].clip(-_HUGE)
        relief = falling.data * upper[falling.indices].clip(max=_HUGE)
        sums = _by_row(least, rising.indptr) + _by_row(relief, falling.indptr)
        return bool((sums <= most + 1e-6).all())


def _by_row(terms: Vector, starts: Indices) -> Vector:
    count = len(starts) - 1
    return np.bincount(np.repeat(np.arange(count), np.diff(starts)), terms, count).astype(float)
