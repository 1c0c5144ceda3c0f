"""The program with nothing whole, solved on its near arcs with the rest priced in.

An answer is that of the whole program: it is given only once no column left out could improve it,
and no row left out is broken. Until then the duals give a bound that holds for the whole.
"""

import copy
import itertools
import math
from collections.abc import Mapping
from typing import Any
import numpy as np
from solver.core.deadline import Deadline
from solver.core.matrix_model import Indices, MatrixModel, Vector
from solver.engines.engine import INFEASIBLE, Outcome
from solver.engines.highs import NO_SOLUTION, Status
from solver.mip.relaxation.restricted_master import Count, WorkingProgram
from solver.mip.relaxation.variable_upper_bounds import Links
from functools import cached_property
from typing import Any
import numpy as np
from scipy import sparse
from solver.core.matrix_model import Indices, MatrixModel, Vector
from solver.mip.relaxation.variable_upper_bounds import Links




SMALL = 2000  # columns; a program with no more is held whole
_WITHOUT_CHOICES = 4  # times as many, where only flows are left and one solve ends it
_MANY_ROWS, _COLUMNS_PER_ROW = 1000, 8
_SHORT_ROW = 2  # entries; such rows tie one arc to one site, and few of them ever bind


def _outdone(arrays: MatrixModel) -> Any:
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
    outdone = np.zeros(len(is_limit), dtype=bool)
    outdone[limits[order[1:][np.diff(shapes[order]) == 0]]] = True
    return outdone


class Prepared:
    """What is worked out once for a program, however many relaxations are made of it."""

    def __init__(self, arrays: MatrixModel) -> None:
        self.has_choices = arrays.has_choices
        most = SMALL if self.has_choices else _WITHOUT_CHOICES * SMALL
        self.arrays, self.holds_all = arrays, arrays.size <= most
        lengths = np.diff(arrays.rows.indptr)
        waits = np.zeros(len(lengths), dtype=bool)
        if not self.holds_all:
            waits = (lengths <= _SHORT_ROW) & np.isinf(arrays.row_lower) & (arrays.row_upper >= 0)
            waits |= _outdone(arrays)
            # With few columns to a row there is little to leave out, and presolve does more.
            self.holds_all = (~waits).sum() > max(_MANY_ROWS, arrays.size / _COLUMNS_PER_ROW)
        lasting, waiting = np.flatnonzero(~waits), np.flatnonzero(waits & (lengths > 0))
        self.lasting = lasting
        self.by_column = arrays.rows[lasting].tocsc()
        self.limits = arrays.row_lower[lasting], arrays.row_upper[lasting]
        self.waiting, self.waiting_most = arrays.rows[waiting], arrays.row_upper[waiting]

    @cached_property
    def links(self) -> Links:
        return Links(self.arrays)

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






_FIRST_PER_ROW = 10
_PRICED_PER_ROW = 2
_TOLERANCE = 1e-7  # that of HiGHS
_BOX = 1.001  # just above what the rows allow, so that the box never binds
_PRICE_RISE, _DEAREST = 30, 1e4  # of a stand-in; the second is against the dearest column
_UNMET = 1e-9
_SOLVES_BETWEEN_CLEARING = 20
_COLUMN_PATIENCE, _ROW_PATIENCE = 60, 10  # solves of no use, after which one is dropped


class Relaxation:
    """Each solve starts where the last one ended. Whole columns' bounds may only be narrowed."""

    def __init__(self, arrays: MatrixModel, *, cuts: bool = False) -> None:
        """With `cuts`, rows that remove no whole solution are added, and the bound is higher."""
        self.arrays, self.cuts = arrays, cuts
        self._prepared = Prepared(arrays)
        self._begin()

    def _begin(self) -> None:
        prepared = self._prepared
        self.held = WorkingProgram(
            prepared.by_column, *prepared.limits, partial=not prepared.holds_all
        )
        self.reduced_costs = np.zeros(0)  # at the last solution
        self.dual_bound = -math.inf  # what those prove
        self._solves, self._cost, self._dear = 0, np.zeros(0), 1.0

    def twin(self) -> "Relaxation":
        """Another of the same program, which starts where this one is now."""
        other = copy.copy(self)
        other.held = self.held.twin()
        return other

    def afresh(self, columns: Indices | None = None) -> "Relaxation":
        """Another of the same program, which starts cold, with these columns if any."""
        other = copy.copy(self)
        other._begin()
        if columns is not None and not self._prepared.holds_all:
            other.held.add_columns(columns)
        return other

    @property
    def links(self) -> Links:
        return self._prepared.links

    def duals(self) -> Vector:
        """Of the program's rows at the last solve; 0 for those that were added on the way."""
        duals, lasting = np.zeros(len(self.arrays.row_upper)), self._prepared.lasting
        if len(known := self.held.solution()[2]) >= len(lasting):
            duals[lasting] = known[: len(lasting)]
        return duals

    def nearest(self, count: int) -> Indices:
        """The columns that are among the shortest arcs of some row."""
        arrays = self.arrays
        columns = np.flatnonzero(~arrays.whole & (arrays.upper > 0))
        return self._prepared.best_per_row(columns, np.zeros(len(columns)), count)

    def tightened(self) -> MatrixModel:
        """The program with the cuts held now."""
        return self.arrays.with_rows(*self.held.cuts())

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
        counts: Mapping[Count, float] | None = None,
    ) -> Outcome:
        """Without values if time runs out or the bound reaches `cutoff`; the bound still holds.

        With `slack`, the values may cost that share more than the bound. Cuts are added until
        a round of them gains less than the share `cut_slack`. `counts` gives the most that some
        sums of whole columns may be, in this solve alone.
        """
        self._hold_what_is_needed(cost, lower, upper)
        self.held.limit_counts(counts or {})
        slacks = slack, cut_slack
        for attempt in itertools.count():
            outcome, unmet = self._converge(
                cost, self._dear, lower, upper, deadline, cutoff, slacks
            )
            if outcome.values is None or unmet <= _UNMET:
                return outcome
            if attempt == 0 and self._cannot_do_without_stand_ins(lower, upper, deadline):
                return INFEASIBLE
            if self._dear > _DEAREST * (1 + abs(cost).max()):
                break
            self._dear *= _PRICE_RISE
        return self._converge(cost, math.inf, lower, upper, deadline, cutoff, slacks)[0]

    def _cannot_do_without_stand_ins(self, lower: Vector, upper: Vector, by: Deadline) -> bool:
        other, free, some = self.twin(), np.zeros(self.arrays.size), 10 * _TOLERANCE
        other.cuts = False
        return other._converge(free, 1, lower, upper, by, some, (0, 0))[0].bound >= some

    def _converge(
        self,
        cost: Vector,
        price: float,
        lower: Vector,
        upper: Vector,
        deadline: Deadline,
        cutoff: float,
        slacks: tuple[float, float],
    ) -> tuple[Outcome, float]:
        """With stand-ins at this price, which only relaxes the program. Also gives their total."""
        held, bound, before = self.held, -math.inf, -math.inf
        slack, cut_slack = slacks
        held.price_stand_ins(price)
        while not deadline.passed:
            self._state(cost, lower, upper)
            status = held.run_surely(deadline)
            if status != Status.kOptimal:
                if deadline.passed:
                    break
                if self._widen(status, cost, upper):
                    continue
                return INFEASIBLE if status in NO_SOLUTION else Outcome(bound=bound), 0
            own_values, unmet, duals = held.solution()
            values = np.zeros(self.arrays.size)
            values[held.columns] = own_values
            loss = float((cost[held.columns] * own_values).sum() + (unmet and price * unmet))
            self.reduced_costs = reduced = cost - held.weighed(duals)
            gainful = self._left_out(reduced < -_TOLERANCE, upper)
            gain = 0.0
            if len(gainful):
                gain = -float((reduced[gainful] * self.links.most[gainful]).sum())
            self.dual_bound = loss - gain
            bound = max(bound, self.dual_bound)
            if bound >= cutoff:
                break
            is_priced = gain <= slack * abs(loss)
            if not is_priced:
                held.add_columns(
                    self._prepared.best_per_row(gainful, reduced[gainful], _PRICED_PER_ROW)
                )
                if unmet > _UNMET:  # too early to tell which rows matter
                    continue
            if self._add_broken_rows(values):
                continue
            if abs(loss - before) >= cut_slack * abs(loss) and self._add_cuts(values):
                before = loss
            elif is_priced:
                held.note_use(own_values, duals)
                return Outcome(values, min(bound, loss)), unmet
        return Outcome(bound=bound), 0

    def _hold_what_is_needed(self, cost: Vector, lower: Vector, upper: Vector) -> None:
        held, prepared = self.held, self._prepared
        needed = self.arrays.whole | (lower != 0) | prepared.holds_all
        self._solves += 1
        if self._solves % _SOLVES_BETWEEN_CLEARING == 0:
            held.drop_idle(~needed[held.columns], _COLUMN_PATIENCE, _ROW_PATIENCE)
        if not np.array_equal(cost, self._cost):
            self._cost, self._dear = cost.copy(), 1 + 3 * abs(cost).max()
            if len(others := self._left_out(~needed, upper)):
                needed[prepared.best_per_row(others, cost[others], _FIRST_PER_ROW)] = True
        if len(missing := np.flatnonzero(needed & (held.place < 0))):
            held.add_columns(missing)

    def _state(self, cost: Vector, lower: Vector, upper: Vector) -> None:
        columns = self.held.columns
        own_lower, own_upper = lower[columns], upper[columns]
        if not self._prepared.holds_all:
            own_upper[self.links.are_stopped(columns, upper) & (own_lower == 0)] = 0
            # With every column boxed, new ones leave the basis fit for the dual simplex method.
            own_upper = np.minimum(own_upper, _BOX * self.links.most[columns]).clip(own_lower)
        self.held.state(cost[columns], own_lower, own_upper)

    def _left_out(self, wanted: Any, upper: Vector) -> Indices:
        """Those of the wanted columns that are not held, and could be above 0."""
        columns = np.flatnonzero(wanted & (self.held.place < 0))
        if not len(columns):
            return columns
        return columns[(upper[columns] > 0) & ~self.links.are_stopped(columns, upper)]

    def _widen(self, status: Any, cost: Vector, upper: Vector) -> bool:
        """Where the part held has no optimum, add what might give it one. False if nothing can."""
        held, prepared = self.held, self._prepared
        if prepared.holds_all:
            return False
        ray = held.ray() if status == Status.kInfeasible else None
        if ray is not None:
            relief = held.weighed(ray)
            columns = self._left_out(relief > 1e-9, upper)
            if len(columns):
                held.add_columns(prepared.best_per_row(columns, cost[columns], _FIRST_PER_ROW))
            return bool(len(columns))
        columns = self._left_out(True, upper)
        if len(columns):
            held.add_columns(columns)
            return True
        if status != Status.kInfeasible and len(held.added_most) < len(prepared.waiting_most):
            held.add_rows(prepared.waiting, prepared.waiting_most)
            return True
        return False

    def _add_broken_rows(self, values: Vector) -> bool:
        held, prepared = self.held, self._prepared
        excess = prepared.waiting @ values - prepared.waiting_most
        if (excess > _TOLERANCE / 100).any():
            # A row that is held is broken by no more than HiGHS allows.
            allowed = (held.added @ values - held.added_most).max(initial=0) + _TOLERANCE / 100
            if len(broken := np.flatnonzero(excess > allowed)):
                held.add_rows(prepared.waiting[broken], prepared.waiting_most[broken])
                return True
        return False

    def _add_cuts(self, values: Vector) -> bool:
        if not (self.cuts and self._prepared.has_choices):
            return False
        columns = self.held.columns
        cuts = self.links.cuts(values, columns[values[columns] > _TOLERANCE])
        if cuts is not None:
            self.held.add_rows(cuts, np.zeros(cuts.shape[0]))
        return cuts is not None


def solve_relaxed(arrays: MatrixModel, cost: Vector, deadline: Deadline) -> Outcome:
    return Relaxation(arrays).minimise(cost, arrays.lower, arrays.upper, deadline)
