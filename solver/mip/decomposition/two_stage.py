"""A warm start for a two-stage stochastic program, a few scenarios at a time.

The first stage is chosen for a sample of the scenarios, and each other is then routed alone. The
bounds are wait-and-see bounds (Madansky, 1960) over groups: each group chooses its own first stage,
which no plan can beat.
"""

import math
import threading
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import islice, takewhile

import numpy as np

from solver.core.deadline import Deadline
from solver.core.job import within_gap
from solver.core.matrix_model import MatrixModel, Vector
from solver.mip.adjusting import Adjuster
from solver.mip.decomposition.scenario_groups import (
    Group,
    Partition,
    ScenarioBlocks,
    ScenarioObjective,
)
from solver.mip.state import WarmStart

_PRICE_FALL, _PRICES_TRIED = 5, 5
_PLANS = 3  # at most, for one way to group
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

    def start_of(plan: _Plan) -> WarmStart:
        named = zip(ranked, plan.bounds.tolist(), strict=True)
        return WarmStart(plan.values, {name: n for each, n in named for name in each.names})

    with ThreadPoolExecutor(2) as cores:
        for groups in parts.groupings():
            # A first plan matters more than anything. A small case leaves the general search time.
            by = deadline.share(1 if best is None else 0.9 if len(groups) > 1 else 0.6)
            ahead = cores.submit(_bound_each, groups[1:] if best else [], weights, by)
            most = _PLANS if best or len(groups) == 1 else 1
            for plan in islice(_plans(parts, groups, weights, cores, by), most):
                ahead.result()
                if best is None or plan.is_better_than(best):
                    if best is not None:
                        plan.inherit_bounds(best)
                    best = plan
                    for _ in islice(_raise_bounds(best, groups, weights, cores, gap, by), 2):
                        yield start_of(best)
                    if within_gap(best.means[-1], best.bounds[-1], gap):
                        break
            ahead.result()
            if best is None:
                return
            for _ in _raise_bounds(best, groups, weights, cores, gap, deadline):
                yield start_of(best)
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


def _bound_each(groups: Iterable[Group], weights: Vector, deadline: Deadline) -> None:
    """Work for the idle core. The groups remember the answers."""
    for group in (each for each in groups if each.share):
        group.least(weights, group.share, deadline)


def _plans(
    parts: Partition, groups: list[Group], weights: Vector, cores: Executor, deadline: Deadline
) -> Iterator[_Plan]:
    """The sample decides. Others then join it, the most short first, and keep its sites.

    Where it has every scenario, it tries to do without each doubtful site instead.
    """
    sample, *others = groups
    routed = partial(_routed, parts, groups, weights=weights, cores=cores, deadline=deadline)
    if not (plan := routed(before := sample.decide(weights, deadline))):
        return
    yield plan
    for site in () if others else sample.doubtful.tolist():
        fewer = sample.decide(weights, deadline, before, but=site)
        if (tried := routed(fewer)) and tried.is_better_than(plan):
            before, plan = fewer, tried
        yield plan
    while others and plan:
        needs = [(round(g.shortage(weights, plan.values), 6), g.share) for g in others]
        sample = sample.joined_by(others.pop(needs.index(max(needs))))
        if plan := routed(before := sample.decide(weights, deadline, before)):
            yield plan


def _routed(
    parts: Partition,
    groups: list[Group],
    before: Vector | None,
    weights: Vector,
    cores: Executor,
    deadline: Deadline,
) -> _Plan | None:
    if before is None:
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

    tried(primary, weights, alike, _NO_TIME)  # from the sample alone, which is known already
    is_checked = threading.Event()
    meanwhile = takewhile(lambda _: not is_checked.is_set(), likely)
    ahead = cores.submit(_bound_each, meanwhile, weights, end if is_wanted(primary) else _NO_TIME)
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
