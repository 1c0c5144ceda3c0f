"""A two-stage program taken apart into groups of scenarios, each solved as if it were alone."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.core.deadline import Deadline
from solver.core.formulation import Formulation
from solver.core.matrix_model import CRUMB, Indices, Linear, MatrixModel, Vector
from solver.core.problem import Matrix
from solver.mip.heuristics.rounding import dive
from solver.mip.relaxation.column_generation import Relaxation, solve_relaxed
from solver.mip.relaxation.loads import Loads

# The relaxation of a group with so many rows takes about a second, and at most about a minute.
QUICK_ROWS, MOST_ROWS = 12_000, 60_000
_COLUMNS_PER_ROW, _COLUMNS_PER_CUT = 20, 4  # so many columns count as a row
_TOO_MANY_TO_TIGHTEN = 50_000  # rows of one scenario, with those of its carriers
_MOST_SAMPLED = 3
_MOST_VOTES = 12
_SLACK, _CUT_SLACK = 1e-4, 2e-3
_BEFORE = -1  # in place of a scenario's number


class ScenarioObjective(NamedTuple):
    """A ranked objective, by scenario. It is never below 0, nor below the mean of its outcomes."""

    names: tuple[str, ...]  # of the objectives that measure it
    outcomes: Mapping[str, Linear]  # by scenario
    weight: float  # against the other objectives, in a first plan


class TwoStage(NamedTuple):
    """Which columns of a formulation are its first stage, and which each scenario's."""

    formulation: Formulation
    # Each scenario's first column, then the end of the last. Earlier ones are decided before.
    starts: Sequence[int]
    picks: Indices  # a scenario's integer columns are these sites, or else carriers as in `Loads`
    stocks: Indices  # integer amounts decided before, which can be rounded down at little cost
    needs_cuts: bool = False


class Partition:
    """Which scenario each column and row belongs to. A row that spans several is in no group."""

    def __init__(
        self, stages: TwoStage, objectives: Sequence[ScenarioObjective], arrays: MatrixModel
    ) -> None:
        self.stages, self.objectives, self.arrays = stages, objectives, arrays
        self.shares = np.array(list(stages.formulation.scenarios.values()))
        rows, none = arrays.rows, len(self.shares)
        turns = np.searchsorted(stages.starts, np.arange(arrays.size), "right")
        self.of_column = (turns - 1).astype(np.int32)
        filled, labels = np.flatnonzero(np.diff(rows.indptr)), self.of_column[rows.indices]
        last = np.maximum.reduceat(labels, rows.indptr[filled])
        first = np.minimum.reduceat(np.where(labels == _BEFORE, none, labels), rows.indptr[filled])
        self.of_row = np.full(rows.shape[0], none)
        self.of_row[filled] = np.where(first < last, none, last)
        self.is_carrier = arrays.integer & (self.of_column != _BEFORE)
        self.is_carrier[stages.picks] = False
        self.is_tightening = np.zeros(rows.shape[0], dtype=bool)
        self.is_tightening[stages.formulation.tightening_rows] = True

    def groupings(self) -> Iterator[list["Group"]]:
        """Ways to group: a sample, then every other scenario alone. The samples grow."""
        arrays, of_row, count = self.arrays, self.of_row, len(self.shares)
        balances = (of_row != _BEFORE) & (arrays.row_lower == arrays.row_upper)
        need = np.bincount(of_row[balances], abs(arrays.row_upper[balances]), count)[:count]
        hardest_first = [n for n in np.argsort(-need, kind="stable").tolist() if self.shares[n]]
        per_row = _COLUMNS_PER_CUT if self.stages.needs_cuts else _COLUMNS_PER_ROW
        size = max(len(of_row) - self.is_carrier.sum(), 1) + arrays.size // per_row
        fitting, samples = max(QUICK_ROWS * count // size, 1), [hardest_first]
        if fitting < len(hardest_first):
            some = hardest_first[:: math.ceil(len(hardest_first) / min(fitting, _MOST_SAMPLED))]
            samples = [some, hardest_first] if size <= MOST_ROWS else [some]
        for sample in samples:
            others = ([n] for n in range(count) if n not in sample)
            yield [Group(self, members) for members in (sample, *others)]


class Group:
    """The subproblem of some scenarios. Its methods take a weight for each objective."""

    def __init__(self, parts: Partition, members: list[int]) -> None:
        self._parts, self._members = parts, members
        self.share = float(parts.shares[members].sum())
        self.columns = np.flatnonzero(np.isin(parts.of_column, [_BEFORE, *members]))
        self._before = slice(parts.stages.starts[0])
        self._least: dict[tuple[float, ...], float] = {}

    @cached_property
    def _loads(self) -> Loads:
        parts = self._parts
        rows = np.flatnonzero(np.isin(parts.of_row, [_BEFORE, *self._members]))
        if len(self._members) == 1 and len(rows) > _TOO_MANY_TO_TIGHTEN:
            rows = rows[~parts.is_tightening[rows]]
        part = parts.arrays.part(rows, self.columns)
        return Loads(part, parts.is_carrier[self.columns], parts.is_tightening[rows])

    @cached_property
    def _costs(self) -> Matrix:
        """The costs by objective and column, were it known that one of these scenarios comes."""
        parts, ids = self._parts, list(self._parts.stages.formulation.scenarios)
        chances = parts.shares[self._members] / self.share if self.share else np.ones(1)
        size, own = parts.arrays.size, [ids[n] for n in self._members]
        dense = ([o.outcomes[id].dense(size)[self.columns] for id in own] for o in parts.objectives)
        return np.array([chances @ each for each in dense])

    @cached_property
    def _routing(self) -> Relaxation:
        return Relaxation(self._loads.relaxed, cuts=self._parts.stages.needs_cuts)

    @cached_property
    def _bounding(self) -> Relaxation:
        """The relaxation for bounds. A solution on fixed sites is a worse start than none."""
        return self._routing.afresh()

    def least(self, weights: Vector, paid: float, deadline: Deadline) -> float:
        """A bound on its part of the expected value, if it pays this share of the first stage.

        If time runs out, the bound is lower and still true.
        """
        key = (*weights.tolist(), paid)
        if key not in self._least and not deadline.passed:
            relaxed, cost = self._loads.relaxed, self._loads.cost(weights @ self._costs)
            is_decided = relaxed.integer | (relaxed.lower < relaxed.upper)  # and no constant
            cost[self._before] *= np.where(is_decided[self._before], paid / self.share, 1)
            outcome = self._bounding.minimise(
                cost, relaxed.lower, relaxed.upper, deadline, slack=_SLACK, cut_slack=_CUT_SLACK
            )
            self._least[key] = 0 if outcome.infeasible else self.share * max(outcome.bound, 0)
        return self._least.get(key, 0)

    def decide(self, weights: Vector, deadline: Deadline) -> Vector | None:
        """The columns decided before the disaster."""
        relaxed, cost = self._loads.relaxed, self._loads.cost(weights @ self._costs)
        bounds = relaxed.lower, relaxed.upper
        root = self._routing.minimise(cost, *bounds, deadline, slack=_SLACK, cut_slack=_CUT_SLACK)
        if root.values is None:
            return None
        self._least[(*weights.tolist(), self.share)] = self.share * root.bound
        self._bounding = self._routing.clone()
        stocks = self._parts.stages.stocks
        among = np.setdiff1d(np.flatnonzero(relaxed.integer[self._before]), stocks)
        values = dive(self._routing, cost, root.values, bounds, among, deadline)
        if values is None:
            return None
        values[stocks] = np.floor(values[stocks] + CRUMB / 100)
        return values[self._before].clip(0)

    def route(self, before: Vector, weights: Vector, deadline: Deadline) -> Vector | None:
        """A solution on `columns`. It may contract more vehicles than `before` does."""
        loads, relaxation = self._loads, self._routing
        cost = loads.cost(weights @ self._costs)
        lower, upper = loads.relaxed.lower.copy(), loads.relaxed.upper.copy()
        lower[self._before] = upper[self._before] = before
        values = relaxation.minimise(cost, lower, upper, deadline).values
        picks = np.flatnonzero(loads.relaxed.integer & (lower < upper))
        if values is not None and len(picks):
            values = dive(relaxation, cost, values, (lower, upper), picks, deadline)
        if values is None or not len(loads.carriers):
            return values
        lower[picks] = upper[picks] = values[picks].round()
        for _ in range(_MOST_VOTES):
            if not (losers := loads.outvoted(loads.spread(values))).any():
                break
            upper[loads.carried_by(losers)[loads.columns]] = 0
            if (values := relaxation.minimise(cost, lower, upper, deadline).values) is None:
                return None
        return self._on(loads.rounded(loads.spread(values)), weights @ self._costs, deadline)

    def _on(self, chosen: Vector, cost: Vector, deadline: Deadline) -> Vector | None:
        """The best flows for these integer columns and this first stage."""
        full, is_held = self._loads.full, self._loads.full.integer.copy()
        is_held[self._before] = True
        fixed = full.with_fixed(is_held, chosen)
        live = np.flatnonzero(~self._loads.carried_by(chosen == 0) & (fixed.upper > 0))
        part = fixed.part(np.flatnonzero(np.diff(full.rows[:, live].indptr)), live)
        if (flows := solve_relaxed(part, cost[live], deadline).values) is None:
            return None
        values = np.zeros(full.size)
        values[live] = flows
        return values
