"""The restricted master problem of column generation: the columns and rows that HiGHS holds."""

import copy
import itertools
import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from solver.core.deadline import Deadline
from solver.core.matrix_model import Indices, Mask, Vector, entries
from solver.engines.highs import Status, accepted, quiet_highs

_NO_LIMIT = 2**31 - 1
_ITERATIONS_PER_RUN = 50  # starting a run takes about as long as this many
_WORK_AROUND_A_RUN = 6e4  # reading its answer, pricing and seeking cuts
_ENTRIES_PER_ROW = 30  # of the added rows, which slow an iteration as one row does
_TRIAL_ITERATIONS = 20


class SignedCount(NamedTuple):
    """A sum of integer columns, times 1 or -1."""

    columns: tuple[int, ...]
    sign: int


class RestrictedMaster:
    """A HiGHS model of part of a program. Columns are numbered as in the full program."""

    def __init__(self, by_column: sparse.sparray, least: Vector, most: Vector, holds_all: bool):
        """The rows given here stay for good. There are no columns yet."""
        self._lasting, self._transposed = by_column, by_column.T
        count, size = by_column.shape
        self.columns: Indices = np.zeros(0, np.intp)
        self.place = np.full(size, -1, np.int32)  # of each column in HiGHS, or -1
        self.added = sparse.csr_array((0, size))  # rows `... <= added_most`
        self.added_most = np.zeros(0)
        self._counts: list[SignedCount | None] = []  # by added row; None holds for the full program
        self.work = 0.0  # grows as the time spent does, but is the same in every run
        self._held = np.zeros((3, 0))  # cost, lower and upper
        self._idle_columns, self._idle_rows = np.zeros(0), np.zeros(0)
        self._highs = highs = self._new_highs()
        starts, none = np.zeros(count, np.int32), np.zeros(0, np.int32)
        accepted(highs.addRows(count, least, most, 0, starts, none, np.zeros(0)))
        # Artificial variables come first. They meet demands at a price, so any columns will do.
        unmet = np.flatnonzero(((least > 0) | (most < 0)) & (not holds_all))
        self._artificials = np.arange(len(unmet), dtype=np.int32)
        self._first, self._price = len(unmet), math.inf
        zeros, signs = np.zeros(len(unmet)), np.where(least[unmet] > 0, 1.0, -1.0)
        unmet = unmet.astype(np.int32)
        highs.addCols(len(unmet), zeros, zeros, zeros, len(unmet), self._artificials, unmet, signs)

    def _new_highs(self) -> Any:
        highs = quiet_highs()
        highs.setOptionValue("presolve", "off")  # it can take thirty times as long as solving
        return highs

    def clone(self) -> "RestrictedMaster":
        """A copy with the same basis, which goes its own way."""
        other = copy.copy(self)
        other.place, other._highs = self.place.copy(), self._new_highs()
        other._highs.passModel(self._highs.getLp())
        other._highs.setBasis(self._highs.getBasis())
        return other

    def price_artificials(self, price: float) -> None:
        """Set the cost of the artificial variables. At infinity they are fixed at 0."""
        if price != self._price and (count := self._first):
            self._price, is_allowed = price, price < math.inf
            most, costs = (np.full(count, n if is_allowed else 0.0) for n in (math.inf, price))
            self._highs.changeColsBounds(count, self._artificials, np.zeros(count), most)
            self._highs.changeColsCost(count, self._artificials, costs)

    def add_columns(self, columns: Indices) -> None:
        """They are held at 0 until `update` is called."""
        count, zeros = len(columns), np.zeros(len(columns))
        owner, at = entries(self._lasting, columns)
        rows, data = self._lasting.indices[at], self._lasting.data[at]
        first = len(self.columns)
        self.place[columns] = first + np.arange(count)
        if len(new := np.flatnonzero(self.place[self.added.indices] >= first)):
            owner = np.concatenate([owner, self.place[self.added.indices[new]] - first])
            added_rows = self._lasting.shape[0] + self.added.indptr.searchsorted(new, "right") - 1
            order = np.argsort(owner, kind="stable")
            owner, rows = owner[order], np.concatenate([rows, added_rows])[order]
            data = np.concatenate([data, self.added.data[new]])[order]
        starts = owner.searchsorted(np.arange(count)).astype(np.int32)
        rows = rows.astype(np.int32)
        accepted(self._highs.addCols(count, zeros, zeros, zeros, len(data), starts, rows, data))
        self.columns = np.concatenate([self.columns, columns])
        self._held = np.concatenate([self._held, np.zeros((3, count))], axis=1)
        self._idle_columns = np.concatenate([self._idle_columns, zeros])

    def add_rows(self, rows: sparse.csr_array, most: Vector) -> None:
        places, count = self.place[rows.indices], len(most)
        held = np.flatnonzero(places >= 0)
        starts = held.searchsorted(rows.indptr[:-1]).astype(np.int32)
        least, columns, data = np.full(count, -np.inf), self._first + places[held], rows.data[held]
        accepted(self._highs.addRows(count, least, most, len(held), starts, columns, data))
        self.added = sparse.vstack([self.added, rows], format="csr")
        self.added_most = np.concatenate([self.added_most, most])
        self._idle_rows = np.concatenate([self._idle_rows, np.zeros(count)])
        self._counts = self._counts + [None] * count

    def limit_counts(self, limits: Mapping[SignedCount, float]) -> None:
        """Hold each of these counts to its most, and set all others free."""
        missing, self.added_most = dict(limits), self.added_most.copy()
        for row, count in enumerate(self._counts):
            if count and (most := missing.pop(count, math.inf)) != self.added_most[row]:
                self.added_most[row] = most
                self._highs.changeRowBounds(self._lasting.shape[0] + row, -math.inf, most)
        for count, most in missing.items():
            size = len(count.columns)
            ones = np.full(size, float(count.sign)), count.columns, [0, size]
            self.add_rows(sparse.csr_array(ones, (1, len(self.place))), np.array([most]))
            self._counts[-1] = count

    def cuts(self) -> tuple[sparse.csr_array, Vector]:
        """The added rows that hold for the full program, and their most."""
        rows = np.flatnonzero([count is None for count in self._counts])
        return self.added[rows], self.added_most[rows]

    def update(self, cost: Vector, lower: Vector, upper: Vector) -> None:
        """Set the costs and bounds of `columns`."""
        highs, held = self._highs, self._held
        if len(moved := np.flatnonzero((lower != held[1]) | (upper != held[2])).astype(np.int32)):
            highs.changeColsBounds(len(moved), self._first + moved, lower[moved], upper[moved])
        if len(repriced := np.flatnonzero(cost != held[0]).astype(np.int32)):
            highs.changeColsCost(len(repriced), self._first + repriced, cost[repriced])
        self._held = np.array([cost, lower, upper])

    def run(self, deadline: Deadline, iterations: int = _NO_LIMIT) -> Any:
        highs = self._highs
        # HiGHS counts its limit over all runs.
        highs.setOptionValue("time_limit", highs.getRunTime() + deadline.seconds_left)
        highs.setOptionValue("simplex_iteration_limit", iterations)
        highs.run()
        done = max(highs.getInfoValue("simplex_iteration_count")[1], 0)
        size = highs.getNumRow() + len(self.columns) / 5 + self.added.nnz / _ENTRIES_PER_ROW
        self.work += (done + _ITERATIONS_PER_RUN) * size + _WORK_AROUND_A_RUN
        return highs.getModelStatus()

    def run_surely(self, deadline: Deadline) -> Any:
        """As `run`, and again from cold if the warm start ends in numerical trouble."""
        status = self.run(deadline)
        if status not in (Status.kOptimal, Status.kInfeasible) and not deadline.passed:
            self._highs.clearSolver()
            return self.run(deadline)
        return status

    def strong_branch(
        self,
        columns: Indices,
        lower: Vector,
        upper: Vector,
        counts: Mapping[SignedCount, float],
        deadline: Deadline,
    ) -> float:
        """The objective after a few iterations under these bounds and counts. It proves nothing."""
        highs, held = self._highs, self._held
        self.limit_counts(counts)
        tried = held.copy()
        tried[1:, self.place[columns]] = lower, upper
        self.update(*tried)
        basis = highs.getBasis()
        status = self.run(deadline, iterations=_TRIAL_ITERATIONS)
        objective = np.inf if status == Status.kInfeasible else highs.getObjectiveValue()
        self.update(*held)
        highs.setBasis(basis)
        return float(objective)

    def solution(self) -> tuple[Vector, float, Vector]:
        """The values of `columns`, the artificial variables' total, and the duals of the rows."""
        solution = self._highs.getSolution()
        values = np.array(solution.col_value)
        return values[self._first :], values[: self._first].sum(), np.array(solution.row_dual)

    def ray(self) -> Vector | None:
        """A Farkas ray: weights on the rows that prove there is no solution among `columns`."""
        if not self._highs.getDualRayExist()[1]:  # or HiGHS would seek one, heedless of the time
            return None
        _, exists, ray = self._highs.getDualRay()
        return np.asarray(ray) / abs(ray).max() if exists and ray.any() else None

    def weighed(self, weights: Vector) -> Vector:
        """The weighted sum of the rows, over every column of the full program."""
        count = self._lasting.shape[0]
        total = self._transposed @ weights[:count]
        if len(rows := np.flatnonzero(weights[count:])):
            owner, at = entries(self.added, rows)
            terms = self.added.data[at] * weights[count + rows[owner]]
            np.add.at(total, self.added.indices[at], terms)
        return np.asarray(total)

    def note_use(self, values: Vector, duals: Vector) -> None:
        self._idle_columns = np.where(values != 0, 0, self._idle_columns + 1)
        self._idle_rows = np.where(duals[self._lasting.shape[0] :] != 0, 0, self._idle_rows + 1)

    def drop_idle(self, may_go: Mask, column_patience: float, row_patience: float) -> None:
        """Drop what has long been of no use, where that keeps the basis. `may_go` is by column."""
        status, basic = self._highs.getBasicVariables()
        if int(status) or not len(basic):
            return
        count = self._lasting.shape[0]
        is_slack = np.zeros(count + len(self.added_most), dtype=bool)
        is_slack[-1 - basic[basic < 0]] = True
        rows = is_slack[count:] & (self._idle_rows >= row_patience)
        columns = may_go & (self._idle_columns >= column_patience)
        columns[basic[basic >= self._first] - self._first] = False
        if rows.any():
            self._highs.deleteRows(rows.sum(), (count + np.flatnonzero(rows)).astype(np.int32))
            self.added, self.added_most = self.added[~rows], self.added_most[~rows]
            self._idle_rows = self._idle_rows[~rows]
            self._counts = list(itertools.compress(self._counts, ~rows))
        if columns.any():
            places = self._first + np.flatnonzero(columns).astype(np.int32)
            self._highs.deleteCols(len(places), places)
            self.place[self.columns[columns]] = -1
            self.columns, self._held = self.columns[~columns], self._held[:, ~columns]
            self._idle_columns = self._idle_columns[~columns]
            self.place[self.columns] = np.arange(len(self.columns))
