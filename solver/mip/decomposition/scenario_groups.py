"""A two-stage program, split into groups of scenarios that are each solved alone."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.core.deadline import Deadline
from solver.core.formulation import Formulation
from solver.core.matrix_model import CRUMB, Indices, Linear, MatrixModel, Vector
from solver.core.problem import Matrix
from solver.mip.heuristics.diving import dive
from solver.mip.heuristics.single_sourcing import outvoted
from solver.mip.relaxation.column_generation import Relaxation, solve_relaxed
from solver.mip.relaxation.loads import Loads

# The relaxation of a group with so many rows takes about a second, and at most about a minute.
QUICK_ROWS, MOST_ROWS = 12_000, 60_000
_COLUMNS_PER_ROW, _COLUMNS_PER_CUT = 20, 4  # so many columns count as a row
_MOST_SAMPLED = 3
_MOST_COLUMNS_KEPT = 600_000  # in live relaxations, which take about 1 kB for each
_SLACK, _CUT_SLACK = 1e-4, 1e-3
_BEFORE = -1  # in place of a scenario's number


class ScenarioObjective(NamedTuple):
    """A ranked objective, by scenario. It is never below 0, nor below the mean of its outcomes."""

    names: tuple[str, ...]  # of the objectives that measure it
    outcomes: Mapping[str, Linear]  # by scenario
    weight: float  # against the other objectives, in a first plan


class ScenarioBlocks(NamedTuple):
    """Which columns of a formulation are its first stage, and which each scenario's."""

    formulation: Formulation
    # Each scenario's first column, then the end of the last. Earlier ones are decided before.
    starts: Sequence[int]
    picks: Indices  # a scenario's integer columns are these sites, or else carriers as in `Loads`
    stocks: Indices  # integer amounts decided before, which are rounded after the sites
    whole: Linear  # each flow's amount, should it be chosen as its demand's one source
    needs_cuts: bool = False


class Partition:
    """Which scenario each column and row belongs to. A row that spans several is in no group."""

    def __init__(
        self, stages: ScenarioBlocks, objectives: Sequence[ScenarioObjective], arrays: MatrixModel
    ) -> None:
        self.stages, self.objectives, self.arrays = stages, objectives, arrays
        self.shares = np.array(list(stages.formulation.scenarios.values()))
        self.whole = stages.whole.dense(arrays.size)
        self.is_large = arrays.size > _MOST_COLUMNS_KEPT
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
        """Ways to group: a sample, then every other scenario alone. The quickest is first."""
        arrays, of_row, count = self.arrays, self.of_row, len(self.shares)
        balances = (of_row != _BEFORE) & (arrays.row_lower == arrays.row_upper)
        need = np.bincount(of_row[balances], abs(arrays.row_upper[balances]), count)[:count]
        hardest_first = [n for n in np.argsort(-need, kind="stable").tolist() if self.shares[n]]
        per_row = _COLUMNS_PER_CUT if self.stages.needs_cuts else _COLUMNS_PER_ROW
        size = max(len(of_row) - self.is_carrier.sum(), 1) + arrays.size // per_row
        fitting, samples = max(QUICK_ROWS * count // size, 1), [(hardest_first, True)]
        if fitting < len(hardest_first):
            some = hardest_first[:: math.ceil(len(hardest_first) / min(fitting, _MOST_SAMPLED))]
            samples = [(some, True), (hardest_first, True)]
            if size > MOST_ROWS:
                samples = [(some, False), (some, True)][: 1 + self.is_tightening.any()]
        for sample, is_tight in samples:
            others = ([n] for n in range(count) if n not in sample)
            yield [Group(self, members, is_tight=is_tight) for members in (sample, *others)]


class Group:
    """The subproblem of some scenarios. Its methods take a weight for each objective."""

    def __init__(self, parts: Partition, members: list[int], *, is_tight: bool) -> None:
        """Unless it `is_tight`, it does without the tightening rows: quicker, and dearer."""
        self._parts, self._members, self._is_tight = parts, members, is_tight
        self.share = float(parts.shares[members].sum())
        self.columns = np.flatnonzero(np.isin(parts.of_column, [_BEFORE, *members]))
        self._before = slice(parts.stages.starts[0])
        self.doubtful: Indices = np.zeros(0, np.intp)  # sites that were rounded up, dearest first
        self._least: dict[tuple[float, ...], float] = {}

    def joined_by(self, other: "Group") -> "Group":
        return Group(self._parts, self._members + other._members, is_tight=self._is_tight)

    @cached_property
    def _loads(self) -> Loads:
        parts = self._parts
        rows = np.flatnonzero(np.isin(parts.of_row, [_BEFORE, *self._members]))
        part = parts.arrays.part(rows, self.columns)
        return Loads(part, parts.is_carrier[self.columns], parts.is_tightening[rows])

    @cached_property
    def _costs(self) -> Matrix:
        """The costs by objective and column, were it known that one of these scenarios comes."""
        parts, ids = self._parts, list(self._parts.stages.formulation.scenarios)
        chances = parts.shares[self._members] / self.share if self.share else np.ones(1)

        def dense(linear: Linear) -> Vector:
            own = self.columns.searchsorted(linear.columns)
            return Linear(own, linear.coefficients).dense(len(self.columns))

        outcomes = ([dense(o.outcomes[ids[n]]) for n in self._members] for o in parts.objectives)
        return np.array([chances @ each for each in outcomes])

    @cached_property
    def _routing(self) -> Relaxation:
        return self._relaxation()

    def _relaxation(self) -> Relaxation:
        pool = self._loads.cuts if self._is_tight else None
        return Relaxation(self._loads.relaxed, cuts=self._parts.stages.needs_cuts, pool=pool)

    @cached_property
    def _bounding(self) -> Relaxation:
        """The relaxation for bounds. A solution on fixed sites is a worse start than none."""
        return self._relaxation()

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
            if self._parts.is_large:
                self._forget("_bounding")
        return self._least.get(key, 0)

    def decide(
        self,
        weights: Vector,
        deadline: Deadline,
        sites_of: Vector | None = None,
        but: int | None = None,
    ) -> Vector | None:
        """The columns decided beforehand: with the `sites_of` another choice, `but` one."""
        relaxed, cost = self._loads.relaxed, self._loads.cost(weights @ self._costs)
        lower, upper = bounds = relaxed.lower.copy(), relaxed.upper.copy()
        stocks = self._parts.stages.stocks
        among = np.setdiff1d(np.flatnonzero(relaxed.integer[self._before]), stocks)
        sites = among[upper[among] == 1]
        if sites_of is not None:
            lower[sites] = sites_of[sites].round()
        if but is not None:
            lower[but] = upper[but] = 0
        root = self._routing.minimise(cost, *bounds, deadline, slack=_SLACK, cut_slack=_CUT_SLACK)
        if root.values is None:
            return None
        if sites_of is None:
            self._least[(*weights.tolist(), self.share)] = self.share * root.bound
            self._bounding = self._routing.clone()
        if (values := dive(self._routing, cost, root.values, bounds, among, deadline)) is None:
            return None
        if sites_of is None:
            added = cost[sites] * (values - root.values)[sites] * (values[sites] > 0.5)
            self.doubtful = sites[np.argsort(-added, kind="stable")[: (added > CRUMB).sum()]]
        if len(stocks):
            lower[among] = upper[among] = values[among].round()
            values = dive(self._routing, cost, values, bounds, stocks, deadline)
        return None if values is None else values[self._before].clip(0)

    def shortage(self, weights: Vector, values: Vector) -> float:
        """Its part of every objective but the last, weighted."""
        return self.share * float(weights[:-1] @ self._costs[:-1] @ values[self.columns])

    def route(self, before: Vector, weights: Vector, deadline: Deadline) -> Vector | None:
        """A solution on `columns`. It may contract more vehicles than `before` does."""
        try:
            return self._route(before, weights, deadline)
        finally:
            self._forget("_routing")

    def _forget(self, name: str) -> None:
        """Frees a relaxation, and in a large case all that it is made from."""
        for each in (name, "_loads", "_costs") if self._parts.is_large else (name,):
            vars(self).pop(each, None)

    def _route(self, before: Vector, weights: Vector, deadline: Deadline) -> Vector | None:
        loads, relaxation = self._loads, self._routing
        cost = loads.cost(weights @ self._costs)
        lower, upper = loads.relaxed.lower.copy(), loads.relaxed.upper.copy()
        lower[self._before] = upper[self._before] = before
        cost[self._before] = 0  # or every slack would be a share of what is spent already
        values = relaxation.minimise(cost, lower, upper, deadline, cut_slack=_CUT_SLACK).values
        picks = np.flatnonzero(loads.relaxed.integer & (lower < upper))
        if values is not None and len(picks):
            values = dive(relaxation, cost, values, (lower, upper), picks, deadline)
        if values is None or not len(loads.carriers):
            return values
        lower[picks] = upper[picks] = values[picks].round()
        reduced, whole = np.zeros(loads.full.size), self._parts.whole[self.columns]
        per_unserved = cost[~loads.relaxed.integer].max() or 1
        reduced[loads.columns] = relaxation.reduced_costs / per_unserved
        if (losers := outvoted(loads, loads.spread(values), whole, reduced)).any():
            upper[loads.carried_by(losers)[loads.columns]] = 0
            upper = np.where(loads.is_contract[loads.columns], loads.relaxed.upper, upper)
            cost = loads.cost(weights @ self._costs)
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
