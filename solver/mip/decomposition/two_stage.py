"""A warm start for a two-stage stochastic program, a few scenarios at a time.

The first stage is chosen for a sample of the scenarios, and each other is then routed alone. The
bounds are wait-and-see bounds (Madansky, 1960) over groups: each group chooses its own first stage,
which no plan can beat.
"""

import math
import threading
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from solver.core.deadline import Deadline
from solver.core.formulation import Formulation
from solver.core.job import within_gap
from solver.core.matrix_model import CRUMB, Indices, Linear, MatrixModel, Vector
from solver.core.problem import Matrix
from solver.mip.adjusting import Adjuster
from solver.mip.heuristics.diving import dive
from solver.mip.relaxation.column_generation import Relaxation, solve_relaxed
from solver.mip.relaxation.loads import Loads
from solver.mip.state import WarmStart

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


class ScenarioBlocks(NamedTuple):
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
        self, stages: ScenarioBlocks, objectives: Sequence[ScenarioObjective], arrays: MatrixModel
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


_PRICE_FALL, _PRICES_TRIED = 5, 5
_NOISE = 1e-6
_NO_TIME = Deadline(0)


@dataclass(frozen=True)
class _Plan:
    values: Vector
    means: Vector  # of each objective over the scenarios
    bounds: Vector  # by objective, among the plans that are as good in those before it

    def is_better_than(self, other: "_Plan") -> bool:
        pairs = zip(self.means, other.means, strict=True)
        return next((a < b for a, b in pairs if not math.isclose(a, b, abs_tol=_NOISE)), False)

    def inherit_bounds(self, worse: "_Plan") -> None:
        is_as_good = np.r_[True, np.cumprod(self.means <= worse.means + _NOISE)[:-1]]
        self.bounds[:] = worse.bounds * is_as_good


def find_by_scenario(
    stages: ScenarioBlocks,
    ranked: Sequence[ScenarioObjective],
    arrays: MatrixModel,
    gap: float,
    deadline: Deadline,
) -> Iterator[WarmStart]:
    """Ever better warm starts. The `ranked` objectives end with the primary one."""
    parts, best = Partition(stages, ranked, arrays), None
    weights = np.array([each.weight for each in ranked], dtype=float)
    with ThreadPoolExecutor(2) as cores:
        for groups in parts.groupings():
            # A first plan matters more than anything. A second must leave the general search time.
            plan = _planned(parts, groups, weights, cores, deadline.share(0.6 if best else 1))
            if plan is not None and (best is None or plan.is_better_than(best)):
                if best is not None:
                    plan.inherit_bounds(best)
                best = plan
            if best is None:
                return
            for _ in _raise_bounds(best, groups, weights, cores, gap, deadline):
                named = zip(ranked, best.bounds.tolist(), strict=True)
                yield WarmStart(best.values, {name: n for each, n in named for name in each.names})
            if within_gap(best.means[-1], best.bounds[-1], gap) or deadline.passed:
                return


def with_risk_measured(stages: ScenarioBlocks, arrays: MatrixModel, values: Vector) -> Vector:
    """Fills in the columns that come after the scenarios, and only measure them."""
    measures = np.flatnonzero(~arrays.integer & (arrays.upper > 0))
    if not len(measures := measures[measures >= stages.starts[-1]]):
        return values
    ranking = stages.formulation.goals.ranking
    cost = np.sum([each.linear.dense(arrays.size)[measures] for each in ranking], axis=0)
    return Adjuster(arrays).cheapest(values, measures, cost)


def _planned(
    parts: Partition, groups: list[Group], weights: Vector, cores: Executor, deadline: Deadline
) -> _Plan | None:
    if (before := groups[0].decide(weights, deadline)) is None:
        return None
    values = np.zeros(parts.arrays.size)
    routes = cores.map(lambda group: group.route(before, weights, deadline), groups)
    for group, routed in zip(groups, routes, strict=True):
        if routed is None:
            return None
        values[group.columns] = np.maximum(values[group.columns], routed)  # the most contracts
    shares = parts.stages.formulation.scenarios
    outcomes = (each.outcomes.items() for each in parts.objectives)
    means = [sum(shares[id] * o.at(values) for id, o in each) for each in outcomes]
    values = with_risk_measured(parts.stages, parts.arrays, values)
    return _Plan(values, np.array(means), np.zeros(len(means)))


def _raise_bounds(
    plan: _Plan, groups: list[Group], weights: Vector, cores: Executor, gap: float, end: Deadline
) -> Iterator[None]:
    """Yields at once, and after each try. Earlier objectives have a price instead of a cap."""
    means, bounds, likely = plan.means, plan.bounds, [group for group in groups if group.share]
    alike, primary = [group.share for group in likely], len(weights) - 1

    def tried(rank: int, prices: Vector, paid: Sequence[float], by: Deadline) -> float:
        least = cores.map(lambda group, part: group.least(prices, part, by), likely, paid)
        bound = math.fsum(least) - float(prices[:rank] @ means[:rank])
        bounds[rank] = max(bounds[rank], bound)
        return bound

    def is_wanted(rank: int) -> bool:
        return not (within_gap(means[rank], bounds[rank], gap) or end.passed)

    def work_ahead(by: Deadline) -> None:
        for group in takewhile(lambda _: not is_checked.is_set(), likely):
            group.least(weights, group.share, by)

    tried(primary, weights, alike, _NO_TIME)  # from the sample alone, which is known already
    is_checked = threading.Event()
    ahead = cores.submit(work_ahead, end if is_wanted(primary) else _NO_TIME)
    try:
        yield  # the other core is idle while the plan is checked
    finally:
        is_checked.set()
    ahead.result()
    if end.passed:
        tried(primary, weights, alike, _NO_TIME)
        yield
    for rank in (primary, *range(primary)):
        prices = weights / weights[rank] * (np.arange(len(weights)) <= rank)
        last, best_prices = -math.inf, prices
        for _ in range(_PRICES_TRIED if means[:rank].sum() > _NOISE else 1):
            if not is_wanted(rank) or (bound := tried(rank, prices, alike, end)) <= last:
                break
            last, best_prices = bound, prices
            prices = np.r_[prices[:rank] / _PRICE_FALL, prices[rank:]]
            yield
        if rank == primary and len(likely) > 1 and is_wanted(rank):
            # Stock and contracts are mostly for the hardest scenario, so let that pay for them.
            tried(rank, best_prices, [1] + [0] * (len(likely) - 1), end)
            yield
