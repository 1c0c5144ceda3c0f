"""Why people go unserved, or why there is no plan.

A limit is named only if solving again with it raised gives a better plan, and the figures are
that plan's. Being full is no proof: two limits can be full where raising either gains nothing.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Arrays, Linear, Vector
from solver.deadline import Deadline
from solver.engines.relaxation import Relaxation
from solver.formulation import Formulation, Limit
from solver.parts.network import Shortfall
from solver.parts.two_stage import TwoStage
from solver.search.first_plan import first_plan
from solver.wording import counted, listed, number

_NOTICEABLE = 1e-3
_SCENARIOS_EXPLAINED = 3


class _NoAnswer(Exception):
    """Time ran out, or the rounding met a dead end."""


@dataclass(frozen=True)
class Causes:
    sentences: tuple[str, ...]
    complete: bool


def shortage_causes(
    formulation: Formulation, arrays: Arrays, values: Vector, deadline: Deadline
) -> Causes:
    sentences, complete = [], True
    shortages = {id: formulation.shortage(id).at(values) for id in formulation.scenarios}
    short = sorted(
        (id for id in shortages if shortages[id] > _NOTICEABLE), key=lambda id: -shortages[id]
    )
    explained = short[:_SCENARIOS_EXPLAINED] if isinstance(formulation, TwoStage) else short
    for scenario in explained:
        found = []
        try:
            for sentence in _Inquiry(formulation, arrays, values, scenario, deadline).causes():
                found.append(sentence)  # one by one, to keep those found in time
        except _NoAnswer:
            complete = False
            found.append("The search ended before every limit was tried as a cause of shortage.")
        sentences += [f"Scenario {scenario}: {each}" if scenario else each for each in found]
    if len(explained) < len(short):
        sentences.append(
            f"Something is short in {len(short)} scenarios. These are the causes in the worst "
            f"{len(explained)}."
        )
    return Causes(tuple(sentences), complete)


def conflict_causes(
    formulation: Formulation, arrays: Arrays, deadline: Deadline
) -> tuple[str, ...]:
    """For a program with no solution: each limit that would allow one if it alone were raised."""
    trials = _Trials(arrays, formulation.limits, arrays.lower, deadline)
    sentences = []
    for limit in trials.limits:
        try:
            rise = trials.least_rise([limit])[1][limit]
        except _NoAnswer:
            continue
        where = f"Scenario {limit.scenario}: " if limit.scenario else ""
        sentences.append(f"{where}{limit.lack}: {number(rise)} more would allow a plan.")
    return tuple(sentences) or ("The limits cannot all hold, and raising any one is not enough.",)


class _Trials:
    """Solves the program again with some of its limits lifted."""

    def __init__(
        self,
        arrays: Arrays,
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
            self._relaxation = Relaxation(_restricted(self._arrays, self._kept))

    def least_shortage(self, lifted: Sequence[Limit]) -> Vector:
        cost = np.zeros(self._arrays.size)
        cost[-1] = 1
        return self._solve(cost, lifted, math.inf)

    def floor(self, lifted: Sequence[Limit]) -> float:
        """No plan has less shortage. Much quicker than finding one."""
        cost = np.zeros(self._kept.sum())
        cost[-1] = 1
        bounds = self._bounds(lifted, math.inf)
        return self._relaxation.minimise(cost, *bounds, self._deadline).bound

    def least_rise(
        self, lifted: Sequence[Limit], shortage: float = math.inf
    ) -> tuple[Vector, dict[Limit, int]]:
        cost = np.zeros(self._arrays.size)
        for limit in lifted:
            cost[self._slack[limit]] = 1
        values = self._solve(cost, lifted, shortage + 1e-6)
        rises = {limit: values[self._slack[limit]].sum() for limit in lifted}
        return values, {limit: math.ceil(rise - _NOTICEABLE) for limit, rise in rises.items()}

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
            raise _NoAnswer
        values = np.zeros(len(kept))
        values[kept] = found
        return values


def _restricted(arrays: Arrays, kept: NDArray[np.bool_]) -> Arrays:
    rows = (abs(arrays.rows) @ (~kept).astype(float) == 0) & (np.diff(arrays.rows.indptr) > 0)
    return arrays.part(np.flatnonzero(rows), np.flatnonzero(kept))


class _Inquiry:
    """The causes of one scenario's shortage."""

    def __init__(
        self,
        formulation: Formulation,
        arrays: Arrays,
        values: Vector,
        scenario: str,
        deadline: Deadline,
    ) -> None:
        self.formulation, self.arrays, self.values = formulation, arrays, values
        self.scenario, self.deadline = scenario, deadline
        self.shortfalls = formulation.shortfalls(scenario)
        self.shortage = formulation.shortage(scenario)

    def causes(self) -> Iterator[str]:
        yield from self._cut_off()
        if all(each.cut_off_from for each, _ in self._short(self.values)):
            return
        if self.deadline.passed:
            raise _NoAnswer
        # The plan's sites stay open; others may join them as far as the counts allow.
        lower = np.where(self.arrays.whole, self.values, self.arrays.lower)
        limits = [
            each for each in self.formulation.limits if each.scenario in (None, self.scenario)
        ]
        arrays = self.arrays.without_rows(self.formulation.tightening_rows)
        only = None
        if isinstance(self.formulation, TwoStage):
            only = self.formulation.columns_for(self.scenario, arrays.size)
        trials = _Trials(arrays, limits, lower, self.deadline, self.shortage, only)

        is_least = (
            only is not None and trials.floor([]) >= self.shortage.at(self.values) - _NOTICEABLE
        )
        base = self.values if is_least else trials.least_shortage([])
        if self._is_better(base, self.values):
            yield (
                f"Within the same limits, a plan could {self._gain(self.values, base)}. "
                "This one gives that up for its other objectives, or the search stopped early."
            )
        else:
            base = self.values
        best, unlimited = base, None
        if only is not None:  # such models have many limits, and often none is to blame
            unlimited = trials.least_shortage(trials.limits)
        for limit in trials.limits if unlimited is None or self._is_better(unlimited, base) else ():
            if only is not None and trials.floor([limit]) >= self.shortage.at(base) - _NOTICEABLE:
                continue
            if self._is_better(lifted := trials.least_shortage([limit]), base):
                lifted, rises = trials.least_rise([limit], self.shortage.at(lifted))
                best = min(best, lifted, key=self.shortage.at)
                if rises[limit]:
                    gain = self._gain(base, lifted)
                    yield f"{limit.lack}: {number(rises[limit])} more would {gain}."
        if not self._short(best):
            return
        if unlimited is None:
            unlimited = trials.least_shortage(trials.limits)
        if self._is_better(unlimited, best):
            yield self._together(trials, base, unlimited)
        yield from self._without_route(unlimited)

    def _together(self, trials: _Trials, base: Vector, unlimited: Vector) -> str:
        needed = list(trials.limits)
        for limit in trials.limits:
            others = [each for each in needed if each is not limit]
            if not self._is_better(unlimited, trials.least_shortage(others)):
                needed = others
        lifted, rises = trials.least_rise(needed, self.shortage.at(unlimited))
        raised = [f"{limit.label} by {number(rise)}" for limit, rise in rises.items() if rise]
        gain = self._gain(base, lifted)
        return f"Limits fall short together: raising {listed(raised)} would {gain}."

    def _cut_off(self) -> Iterator[str]:
        groups = defaultdict(list)
        for each, amount in self._short(self.values):
            if each.cut_off_from:
                groups[each.cut_off_from].append((each, amount))
        for kind, rows in groups.items():
            names = listed(list(dict.fromkeys(each.place_name for each, _ in rows)))
            by_unit: defaultdict[str, float] = defaultdict(float)
            for each, amount in rows:
                by_unit[each.pattern.unit] += amount
            amount_left = listed([_amount(amount, unit) for unit, amount in by_unit.items()])
            yield f"No {kind} that may open can be reached from {names}: {amount_left} unserved."

    def _without_route(self, unlimited: Vector) -> Iterator[str]:
        """Shortage that outlasts every limit, at places that `_cut_off` has not named."""
        named = {each.pattern for each, _ in self._short(self.values) if each.cut_off_from}
        rows = [(each, n) for each, n in self._short(unlimited) if each.pattern not in named]
        if rows:
            names = listed(list(dict.fromkeys(each.place_name for each, _ in rows)))
            yield f"Whatever the capacities, no usable route serves everyone at {names}."

    def _short(self, values: Vector) -> list[tuple[Shortfall, float]]:
        amounts = zip(self.shortfalls, values[self.shortage.columns].tolist(), strict=True)
        return [(each, amount) for each, amount in amounts if amount > _NOTICEABLE / 10]

    def _is_better(self, one: Vector, other: Vector) -> bool:
        return self.shortage.at(one) < self.shortage.at(other) - _NOTICEABLE

    def _gain(self, before: Vector, after: Vector) -> str:
        gains: defaultdict[str, float] = defaultdict(float)
        for values, sign in ((before, 1), (after, -1)):
            for each, amount in self._short(values):
                gains[each.pattern.unit] += sign * amount
        gained = {unit: gain for unit, gain in gains.items() if gain > _NOTICEABLE}
        parts = []
        if people := gained.pop("people", 0):
            parts.append(f"serve {counted(people, 'more person', 'more people')}")
        if posts := gained.pop("staff", 0):
            parts.append(f"fill {counted(posts, 'more post')}")
        if gained:
            parts.append(f"deliver {listed([_amount(n, unit) for unit, n in gained.items()])} more")
        return listed(parts) if parts else "serve more of the most urgent"


def _amount(value: float, unit: str) -> str:
    return counted(value, "person", "people") if unit == "people" else f"{number(value)} {unit}"
