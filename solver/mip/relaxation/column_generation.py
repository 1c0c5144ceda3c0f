"""The linear relaxation by column generation (sifting: Bixby et al., 1992), with lazy rows.

The restricted master starts with the near arcs, and pricing adds others. A solution is given only
once no column left out could improve it, and no row left out is broken. Until then the duals give
a Lagrangian bound, which holds for the full program.
"""

import copy
import itertools
import math
from collections.abc import Mapping
from functools import cached_property, partial
from typing import Any

import numpy as np
from scipy import sparse

from solver.core.deadline import Deadline
from solver.core.matrix_model import Indices, Mask, MatrixModel, Vector
from solver.engines.engine import INFEASIBLE, Solution
from solver.engines.highs import NO_SOLUTION, Status
from solver.mip.relaxation.residual_capacity import ResidualCapacity
from solver.mip.relaxation.restricted_master import RestrictedMaster, SignedCount
from solver.mip.relaxation.variable_upper_bounds import VariableUpperBounds

SMALL = 2000  # columns; a program with no more is held in full
_WITHOUT_CHOICES = 4  # times as many, where only flows are left and one solve ends it
_MANY_ROWS, _COLUMNS_PER_ROW = 1000, 8
_SHORT_ROW = 2  # entries; such rows tie one arc to one site, and few of them ever bind
_WORTH_LEAVING_OUT = 0.25  # of the rows: each round of adding some is nearly a solve
_MANY_BROKEN = 0.02  # of a cut pool
_FIRST_PER_ROW = 10
_PRICED_PER_ROW = 2
_TOLERANCE = 1e-7  # that of HiGHS
_BOX = 1.001  # just above what the rows allow, so that the box never binds
_PRICE_RISE, _DEAREST = 30, 1e4  # of an artificial; the second is against the dearest column
_UNMET = 1e-9
_SOLVES_BETWEEN_CLEARING = 20
_COLUMN_PATIENCE, _ROW_PATIENCE = 60, 10  # solves of no use, after which one is dropped


def _dominated(arrays: MatrixModel) -> Mask:
    """Rows `load <= most * open` that seem to repeat another with a lower `most`."""
    rows = arrays.rows
    loads = sparse.csr_array((rows.data.clip(0), rows.indices, rows.indptr), rows.shape)
    rooms = sparse.csr_array(((-rows.data).clip(0), rows.indices, rows.indptr), rows.shape)
    marks, ones = np.random.default_rng(0).random(arrays.size), np.ones(arrays.size)
    load, room = loads @ ones, rooms @ ones
    is_limit = np.isinf(arrays.row_lower) & (arrays.row_upper == 0) & (load > 0) & (room > 0)
    limits = np.flatnonzero(is_limit)
    load, room = load[limits], room[limits]
    shapes = ((loads @ marks)[limits] / load + (rooms @ marks)[limits] / room).round(10)
    order = np.lexsort((room / load, shapes))
    dominated = np.zeros(len(is_limit), dtype=bool)
    dominated[limits[order[1:][np.diff(shapes[order]) == 0]]] = True
    return dominated


class Prepared:
    """Which rows the master always has and which are lazy. A program's relaxations share it."""

    def __init__(self, arrays: MatrixModel) -> None:
        self.has_free_integers = arrays.has_free_integers
        most = SMALL if self.has_free_integers else _WITHOUT_CHOICES * SMALL
        self.arrays, self.holds_all = arrays, arrays.size <= most
        lengths = np.diff(arrays.rows.indptr)
        is_lazy = np.zeros(len(lengths), dtype=bool)
        if not self.holds_all:
            is_lazy = (lengths <= _SHORT_ROW) & np.isinf(arrays.row_lower) & (arrays.row_upper >= 0)
            is_lazy |= _dominated(arrays)
            # With few columns to a row there is little to leave out.
            self.holds_all = (~is_lazy).sum() > max(_MANY_ROWS, arrays.size / _COLUMNS_PER_ROW)
            if self.holds_all and is_lazy.mean() < _WORTH_LEAVING_OUT:
                is_lazy[:] = False
        self.lasting = lasting = np.flatnonzero(~is_lazy)
        lazy = np.flatnonzero(is_lazy & (lengths > 0))
        self.by_column = arrays.rows[lasting].tocsc()
        self.limits = arrays.row_lower[lasting], arrays.row_upper[lasting]
        self.lazy, self.lazy_most = arrays.rows[lazy], arrays.row_upper[lazy]

    @cached_property
    def vubs(self) -> VariableUpperBounds:
        return VariableUpperBounds(self.arrays)

    @cached_property
    def residuals(self) -> ResidualCapacity:
        return ResidualCapacity(self.arrays)

    def best_per_row(self, columns: Indices, scores: Vector, count: int) -> Indices:
        """The lowest scores on each side of each row. The nearer arc wins a tie."""
        scores = scores + 1e-9 * self.arrays.lengths_of(columns)
        columns = columns[np.argsort(scores, kind="stable")]
        part = self.by_column[:, columns]
        sides = 2 * part.indices + (part.data < 0)
        shape = (2 * part.shape[0], len(columns))
        by_side = sparse.csc_array((part.data, sides, part.indptr), shape).tocsr()
        chosen = np.diff(part.indptr) == 0
        starts, ends = by_side.indptr[:-1], by_side.indptr[1:]
        for rank in range(count):
            chosen[by_side.indices[(starts + rank)[starts + rank < ends]]] = True
        return np.asarray(columns[chosen])


class Relaxation:
    """A program's linear relaxation. Each solve is warm started from the last.

    The bounds of integer columns may only be narrower than the program's.
    """

    def __init__(
        self, arrays: MatrixModel, *, cuts: bool = False, pool: MatrixModel | None = None
    ) -> None:
        """With `cuts`, rows that remove no integer solution are added, and the bound is higher.

        The rows `... <= most` of a cut `pool` are added in the same way.
        """
        self.arrays, self.cuts, self._pool = arrays, cuts, pool
        self.is_proving = False  # then there are more cuts, which slow each solve
        self._prepared = Prepared(arrays)
        self._begin()

    def _begin(self) -> None:
        prepared = self._prepared
        self.master = RestrictedMaster(prepared.by_column, *prepared.limits, prepared.holds_all)
        self.reduced_costs = np.zeros(0)  # at the last solution
        self.dual_bound = -math.inf  # what those prove
        self._solves, self._cost, self._penalty = 0, np.zeros(0), 1.0

    def clone(self) -> "Relaxation":
        """Another of the same program, which starts where this one is now."""
        other = copy.copy(self)
        other.master = self.master.clone()
        return other

    def afresh(self, columns: Indices | None = None) -> "Relaxation":
        """Another of the same program, which starts cold, with these columns if any."""
        other = copy.copy(self)
        other._begin()
        other.is_proving = False
        if columns is not None and not self._prepared.holds_all:
            other.master.add_columns(columns)
        return other

    @property
    def vubs(self) -> VariableUpperBounds:
        return self._prepared.vubs

    def duals(self) -> Vector:
        """Of the program's rows at the last solve; 0 for those that were added on the way."""
        duals, lasting = np.zeros(len(self.arrays.row_upper)), self._prepared.lasting
        if len(known := self.master.solution()[2]) >= len(lasting):
            duals[lasting] = known[: len(lasting)]
        return duals

    def nearest(self, count: int) -> Indices:
        """The columns that are among the shortest arcs of some row."""
        arrays = self.arrays
        columns = np.flatnonzero(~arrays.integer & (arrays.upper > 0))
        return self._prepared.best_per_row(columns, np.zeros(len(columns)), count)

    def tightened(self) -> MatrixModel:
        """The program with the cuts held now."""
        return self.arrays.with_rows(*self.master.cuts())

    def minimise(
        self,
        cost: Vector,
        lower: Vector,
        upper: Vector,
        deadline: Deadline,
        *,
        cutoff: float = math.inf,
        slack: float = 0,
        cut_slack: float = 0,
        counts: Mapping[SignedCount, float] | None = None,
    ) -> Solution:
        """The optimum, or only a bound if time runs out or the bound reaches `cutoff`.

        With `slack`, the values may cost that share more than the bound. Cuts are added until
        a round of them gains less than the share `cut_slack`. `counts` gives the most that some
        sums of integer columns may be, in this solve alone.
        """
        self._hold_what_is_needed(cost, lower, upper)
        self.master.limit_counts(counts or {})
        converge = partial(self._converge, cost, lower, upper, deadline, cutoff, slack, cut_slack)
        for attempt in itertools.count():
            outcome, unmet = converge(self._penalty)
            if outcome.values is None or unmet <= _UNMET:
                return outcome
            if attempt == 0 and self._is_infeasible(lower, upper, deadline):
                return INFEASIBLE
            if self._penalty > _DEAREST * (1 + abs(cost).max()):
                break
            self._penalty *= _PRICE_RISE
        return converge(math.inf)[0]

    def _is_infeasible(self, lower: Vector, upper: Vector, by: Deadline) -> bool:
        """Phase one: whether the artificial variables cannot all be 0."""
        other, free, some = self.clone(), np.zeros(self.arrays.size), 10 * _TOLERANCE
        other.cuts, other._pool = False, None
        return other._converge(free, lower, upper, by, some, 0, 0, 1)[0].bound >= some

    def _converge(
        self,
        cost: Vector,
        lower: Vector,
        upper: Vector,
        deadline: Deadline,
        cutoff: float,
        slack: float,
        cut_slack: float,
        price: float,
    ) -> tuple[Solution, float]:
        """Price and separate to the end. Also gives the total of the artificial variables.

        Those cost `price` each, which only relaxes the program.
        """
        master, bound, before = self.master, -math.inf, -math.inf
        master.price_artificials(price)
        while not deadline.passed:
            self._update(cost, lower, upper)
            status = master.run_surely(deadline)
            if status != Status.kOptimal:
                if deadline.passed:
                    break
                if self._widen(status, cost, upper):
                    continue
                return INFEASIBLE if status in NO_SOLUTION else Solution(bound=bound), 0
            own_values, unmet, duals = master.solution()
            values = np.zeros(self.arrays.size)
            values[master.columns] = own_values
            value = float((cost[master.columns] * own_values).sum() + (unmet and price * unmet))
            self.reduced_costs = reduced = cost - master.weighed(duals)
            gainful = self._left_out(reduced < -_TOLERANCE, upper)
            gain = 0.0
            if len(gainful):
                gain = -float((reduced[gainful] * self.vubs.most[gainful]).sum())
            self.dual_bound = value - gain
            bound = max(bound, self.dual_bound)
            if bound >= cutoff:
                break
            is_priced = gain <= slack * abs(value)
            if not is_priced:
                best = self._prepared.best_per_row(gainful, reduced[gainful], _PRICED_PER_ROW)
                master.add_columns(best)
                if unmet > _UNMET:  # too early to tell which rows matter
                    continue
            if self._add_broken(self._prepared.lazy, self._prepared.lazy_most, values):
                continue
            is_rising = abs(value - before) >= cut_slack * abs(value)
            if self._add_from_pool(values, is_rising) or (is_rising and self._add_cuts(values)):
                before = value
            elif is_priced:
                master.note_use(own_values, duals)
                return Solution(values, min(bound, value)), unmet
        return Solution(bound=bound), 0

    def _hold_what_is_needed(self, cost: Vector, lower: Vector, upper: Vector) -> None:
        master, prepared = self.master, self._prepared
        needed = self.arrays.integer | (lower != 0) | prepared.holds_all
        self._solves += 1
        if self._solves % _SOLVES_BETWEEN_CLEARING == 0:
            master.drop_idle(~needed[master.columns], _COLUMN_PATIENCE, _ROW_PATIENCE)
        if not np.array_equal(cost, self._cost):
            self._cost, self._penalty = cost.copy(), 1 + 3 * abs(cost).max()
            if len(others := self._left_out(~needed, upper)):
                needed[prepared.best_per_row(others, cost[others], _FIRST_PER_ROW)] = True
        if len(missing := np.flatnonzero(needed & (master.place < 0))):
            master.add_columns(missing)

    def _update(self, cost: Vector, lower: Vector, upper: Vector) -> None:
        columns = self.master.columns
        own_lower, own_upper = lower[columns], upper[columns]
        if not self._prepared.holds_all:
            own_upper[self.vubs.are_stopped(columns, upper) & (own_lower == 0)] = 0
            # With every column boxed, new ones leave the basis fit for the dual simplex method.
            own_upper = np.minimum(own_upper, _BOX * self.vubs.most[columns]).clip(own_lower)
        self.master.update(cost[columns], own_lower, own_upper)

    def _left_out(self, wanted: Mask | bool, upper: Vector) -> Indices:
        """Those of the wanted columns that are not held, and could be above 0."""
        columns = np.flatnonzero(wanted & (self.master.place < 0))
        if not len(columns):
            return columns
        return columns[(upper[columns] > 0) & ~self.vubs.are_stopped(columns, upper)]

    def _widen(self, status: Any, cost: Vector, upper: Vector) -> bool:
        """Where the master has no optimum, add what might give it one. False if nothing can."""
        master, prepared = self.master, self._prepared
        if prepared.holds_all:
            return False
        ray = master.ray() if status == Status.kInfeasible else None
        if ray is not None:
            if len(columns := self._left_out(master.weighed(ray) > 1e-9, upper)):  # Farkas pricing
                master.add_columns(prepared.best_per_row(columns, cost[columns], _FIRST_PER_ROW))
            return bool(len(columns))
        if len(columns := self._left_out(True, upper)):
            master.add_columns(columns)
            return True
        if status != Status.kInfeasible and len(master.added_most) < len(prepared.lazy_most):
            master.add_rows(prepared.lazy, prepared.lazy_most)
            return True
        return False

    def _add_broken(self, rows: sparse.csr_array, most: Vector, values: Vector) -> bool:
        master, excess = self.master, rows @ values - most
        if (excess > _TOLERANCE / 100).any():
            # A row that is held is broken by no more than HiGHS allows.
            allowed = (master.added @ values - master.added_most).max(initial=0) + _TOLERANCE / 100
            if len(broken := np.flatnonzero(excess > allowed)):
                master.add_rows(rows[broken], most[broken])
                return True
        return False

    def _add_from_pool(self, values: Vector, is_rising: bool) -> bool:
        """While many are broken, a round may gain nothing and the next much."""
        if (pool := self._pool) is None:
            return False
        is_wanted = is_rising or (
            pool.rows @ values > pool.row_upper + _TOLERANCE
        ).sum() > _MANY_BROKEN * len(pool.row_upper)
        return is_wanted and self._add_broken(pool.rows, pool.row_upper, values)

    def _add_cuts(self, values: Vector) -> bool:
        if not (self.cuts and self._prepared.has_free_integers):
            return False
        columns = self.master.columns
        used = columns[values[columns] > _TOLERANCE]
        cuts = self.vubs.cuts(values, used)
        if cuts is not None:
            self.master.add_rows(cuts, np.zeros(cuts.shape[0]))
        rounded = self._prepared.residuals.cuts(values, used) if self.is_proving else None
        if rounded is not None:
            self.master.add_rows(*rounded)
        return cuts is not None or rounded is not None


def solve_relaxed(arrays: MatrixModel, cost: Vector, deadline: Deadline) -> Solution:
    """The optimum of the linear relaxation."""
    return Relaxation(arrays).minimise(cost, arrays.lower, arrays.upper, deadline)
