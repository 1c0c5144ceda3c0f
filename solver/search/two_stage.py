"""A plan and bounds for a two-stage model, a few scenarios at a time.

What is decided before the disaster is chosen for a sample of the scenarios, and each other is then
routed alone. The bounds let each group decide for itself, which no plan can beat.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.arrays import Arrays, Indices, Linear, Vector
from solver.deadline import Deadline
from solver.engines.relaxation import Relaxation, solve_relaxed
from solver.formulation import Formulation
from solver.problem import Matrix
from solver.progress import within_gap
from solver.reading.adjusting import Adjuster
from solver.search.dive import dive
from solver.search.head_start import Found
from solver.search.loads import Loads

SAMPLE_ROWS, _COLUMNS_PER_ROW = 18_000, 20  # so many columns count as a row
_MOST_SAMPLED = 3  # unless all fit
_MOST_VOTES = 12
_PRICE_FALL, _PRICES_TRIED = 5, 5
_BOUND_SLACK = 1e-4


class Loss(NamedTuple):
    """One of the ranked objectives. It is never below 0, nor below the mean of its outcomes."""

    names: tuple[str, ...]  # of the objectives that measure it
    outcomes: Mapping[str, Linear]  # by scenario
    weight: float  # against the other losses, in a first plan


class Stages(NamedTuple):
    formulation: Formulation
    # Each scenario's first column, then the end of the last. Earlier ones are decided before.
    starts: Sequence[int]
    picks: Indices  # whole columns of a scenario that are no carriers
    needs_cuts: bool = False


def find_by_scenario(
    stages: Stages,
    losses: Sequence[Loss],
    arrays: Arrays,
    gap: float,
    until: Callable[[], Deadline],
) -> Iterator[Found]:
    """`losses` are in the order of the ranking, which ends with the headline."""
    groups = _groups(stages, losses, arrays)
    with ThreadPoolExecutor(2) as cores:
        weights = np.array([loss.weight for loss in losses])
        if (before := groups[0].decide(weights, until())) is None:
            return
        values = np.zeros(arrays.size)
        routes = cores.map(lambda group: group.route(before, weights, until()), groups)
        for group, routed in zip(groups, routes, strict=True):
            if routed is None:
                return
            values[group.columns] = np.maximum(values[group.columns], routed)  # as for contracts
        values = with_risk_measured(stages, arrays, values)
        shares = stages.formulation.scenarios
        reached = np.array(
            [sum(shares[id] * each.at(values) for id, each in a.outcomes.items()) for a in losses]
        )
        likely, bounds = [group for group in groups if group.share], np.zeros(len(losses))

        def found() -> Found:
            named = zip(losses, bounds.tolist(), strict=True)
            return Found(values, {name: bound for loss, bound in named for name in loss.names})

        def lagrangian(prices: Vector, rank: int, deadline: Deadline) -> float:
            """Doing better than the plan in an earlier loss is paid for at its price."""
            least = cores.map(lambda group: group.share * group.least(prices, deadline), likely)
            return math.fsum(least) - float(prices[:rank] @ reached[:rank])

        # The sample's bound is known already. The others count as 0 until they are solved.
        bounds[-1] = max(groups[0].share * groups[0].root - weights[:-1] @ reached[:-1], 0)
        yield found()
        for rank in (len(losses) - 1, *range(len(losses) - 1)):
            prices, last = weights / weights[rank] * (np.arange(len(losses)) <= rank), -math.inf
            for _ in range(_PRICES_TRIED if rank else 1):
                if within_gap(reached[rank], bounds[rank], gap) or until().passed:
                    break
                if (bound := lagrangian(prices, rank, until())) < last:
                    break
                bounds[rank], last = max(bounds[rank], bound), bound
                prices[:rank] /= _PRICE_FALL
                yield found()


def with_risk_measured(stages: Stages, arrays: Arrays, values: Vector) -> Vector:
    """Fills in the columns that come after the scenarios, and only measure them."""
    measures = np.flatnonzero(~arrays.whole & (arrays.upper > 0))
    measures = measures[measures >= stages.starts[-1]]
    if not len(measures):
        return values
    cost = sum(
        each.linear.dense(arrays.size)[measures] for each in stages.formulation.goals.ranking
    )
    return Adjuster(arrays).cheapest(values, measures, np.asarray(cost))


def _groups(stages: Stages, losses: Sequence[Loss], arrays: Arrays) -> list["_Group"]:
    """The sample comes first, and holds the scenario of the greatest need."""
    formulation = stages.formulation
    ids, starts, rows = list(formulation.scenarios), np.array(stages.starts), arrays.rows
    shares = np.array(list(formulation.scenarios.values()))
    of_column = (starts.searchsorted(np.arange(arrays.size), "right") - 1).astype(np.int16)
    filled, labels = np.diff(rows.indptr) > 0, of_column[rows.indices]
    firsts = rows.indptr[:-1][filled]
    of_row = np.full(len(filled), len(ids))  # -1 is before the disaster; the last is no scenario's
    of_row[filled] = last = np.maximum.reduceat(labels, firsts)
    first = np.minimum.reduceat(np.where(labels < 0, len(ids), labels), firsts)
    of_row[np.flatnonzero(filled)[(last >= 0) & (first < last)]] = len(ids)

    balances = (of_row >= 0) & (arrays.row_lower == arrays.row_upper)
    need = np.bincount(of_row[balances], abs(arrays.row_upper[balances]), len(ids))
    sample = [n for n in np.argsort(-need[: len(ids)], kind="stable").tolist() if shares[n]]
    fitting = SAMPLE_ROWS * len(ids) // (len(of_row) + arrays.size // _COLUMNS_PER_ROW)
    if fitting < len(sample):
        sample = sample[:: math.ceil(len(sample) / np.clip(fitting, 1, _MOST_SAMPLED))]

    is_carrier = arrays.whole & (of_column >= 0)
    is_carrier[stages.picks] = False
    is_tightening = np.zeros(len(of_row), dtype=bool)
    is_tightening[formulation.tightening_rows] = True

    def group(members: list[int]) -> _Group:
        columns = np.flatnonzero(np.isin(of_column, [-1, *members]))
        own_rows = np.flatnonzero(np.isin(of_row, [-1, *members]))
        share = float(shares[members].sum())
        weights = {ids[n]: shares[n] / share if share else 1 for n in members}

        def stated() -> tuple[Loads, Matrix]:
            part = arrays.part(own_rows, columns)
            loads = Loads(part, is_carrier[columns], is_tightening[own_rows])
            return loads, np.array([by_column(loss) for loss in losses])

        def by_column(loss: Loss) -> Vector:
            own = [loss.outcomes[id].dense(arrays.size)[columns] for id in weights]
            return np.asarray(np.dot(list(weights.values()), own))

        return _Group(columns, int(starts[0]), share, stated, stages.needs_cuts)

    return [group(sample), *(group([n]) for n in range(len(ids)) if n not in sample)]


@dataclass
class _Group:
    """Some scenarios, as if there were no others."""

    columns: Indices
    decided_before: int  # so many of the first columns
    share: float
    state: Callable[[], tuple[Loads, Matrix]]  # its program, and each loss by column
    needs_cuts: bool
    root: float = 0  # the bound that `decide` began from

    @cached_property
    def _stated(self) -> tuple[Loads, Matrix]:
        return self.state()

    @property
    def _loads(self) -> Loads:
        return self._stated[0]

    @cached_property
    def _relaxation(self) -> Relaxation:
        return Relaxation(self._loads.relaxed, cuts=self.needs_cuts)

    def _cost(self, weights: Vector) -> Vector:
        return np.asarray(weights @ self._stated[1])

    def least(self, weights: Vector, deadline: Deadline) -> float:
        """No plan has a lower weighted loss here. If time runs out, it is weaker and still true."""
        if deadline.passed:
            return 0
        relaxed, cost = self._loads.relaxed, self._loads.cost(self._cost(weights))
        outcome = self._relaxation.minimise(
            cost, relaxed.lower, relaxed.upper, deadline, slack=_BOUND_SLACK, cut_slack=_BOUND_SLACK
        )
        return 0 if outcome.infeasible else max(outcome.bound, 0)

    def decide(self, weights: Vector, deadline: Deadline) -> Vector | None:
        """The columns decided before the disaster."""
        relaxed, cost = self._loads.relaxed, self._loads.cost(self._cost(weights))
        bounds = relaxed.lower, relaxed.upper
        root = self._relaxation.minimise(
            cost, *bounds, deadline, slack=_BOUND_SLACK, cut_slack=_BOUND_SLACK
        )
        if root.values is None:
            return None
        self.root, among = root.bound, np.flatnonzero(relaxed.whole[: self.decided_before])
        values = dive(self._relaxation, cost, root.values, bounds, among, deadline)
        return None if values is None else values[: self.decided_before].clip(0)

    def route(self, before: Vector, weights: Vector, deadline: Deadline) -> Vector | None:
        """A solution on `columns`. It may contract more vehicles than `before` does."""
        loads, relaxation, full_cost = self._loads, self._relaxation, self._cost(weights)
        cost = loads.cost(full_cost)
        lower, upper = loads.relaxed.lower.copy(), loads.relaxed.upper.copy()
        lower[: len(before)] = upper[: len(before)] = before
        values = relaxation.minimise(cost, lower, upper, deadline).values
        picks = np.flatnonzero(loads.relaxed.whole & (lower < upper))
        if values is not None and len(picks):
            values = dive(relaxation, cost, values, (lower, upper), picks, deadline)
        for _ in range(_MOST_VOTES):
            if values is None or not (losers := loads.outvoted(loads.spread(values))).any():
                break
            lower[picks] = upper[picks] = values[picks]
            upper[loads.carried_by(losers)[loads.columns]] = 0
            values = relaxation.minimise(cost, lower, upper, deadline).values
        if values is None or not len(loads.carriers):
            return values
        return self._with_whole_carriers(loads.spread(values), full_cost, deadline)

    def _with_whole_carriers(self, values: Vector, cost: Vector, by: Deadline) -> Vector | None:
        loads = self._loads
        full, whole = loads.full, loads.rounded(values)
        is_held = full.whole | (np.arange(full.size) < self.decided_before)
        fixed = replace(
            full,
            lower=np.where(is_held, whole, full.lower),
            upper=np.where(is_held, whole, full.upper),
        )
        live = np.flatnonzero(~loads.carried_by(whole == 0) & (fixed.upper > 0))
        rows = np.flatnonzero(np.diff(full.rows[:, live].indptr))
        flows = solve_relaxed(fixed.part(rows, live), cost[live], by).values
        if flows is None:
            return None
        routed = np.zeros(full.size)
        routed[live] = flows
        return routed
