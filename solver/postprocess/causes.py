"""Why people go unserved, or why there is no plan.

A limit is named only if solving again with it raised gives a better plan, and the figures are
that plan's. Being full is no proof: two limits can be full where raising either gains nothing.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from resources.messages import PEOPLE, count, listed, msg, place, plural, quantity, warning
from solver.components.network import Shortfall
from solver.core.deadline import Deadline
from solver.core.formulation import Formulation, Limit, TwoStage
from solver.core.matrix_model import Indices, Linear, MatrixModel, Vector
from solver.mip.heuristics.diving import first_plan
from solver.mip.relaxation.column_generation import Relaxation
from solver.tables.common import SCENARIOS

NOTICEABLE = 1e-3


class NoAnswer(Exception):
    """Time ran out, or the rounding met a dead end."""


class Trials:
    """An elastic program: each limit's rows have slack columns, which a trial may set free."""

    def __init__(
        self,
        arrays: MatrixModel,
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
        raised = [limit.raised or range(len(limit.rows)) for limit in self.limits]
        starts = np.cumsum([0, *(max(own) + 1 for own in raised)])
        columns = [starts[n] + column for n, own in enumerate(raised) for column in own]
        ends = arrays.size + starts
        self._slack = {limit: slice(ends[n], ends[n + 1]) for n, limit in enumerate(self.limits)}
        # The last column is the shortage, so that one relaxation can both minimise and cap it.
        arrays = arrays.with_cap(shortage or Linear(np.zeros(0, np.intp), np.zeros(0)), 0)
        rows.append(len(arrays.row_upper) - 1)
        self._arrays = arrays.with_slack(np.array(rows), np.array([*columns, starts[-1]]))
        self._lower = np.pad(lower, (0, starts[-1] + 1))
        self._kept = np.ones(self._arrays.size, dtype=bool)
        if only is None:
            self._relaxation = Relaxation(self._arrays)
        else:
            self._kept[: len(only)] = only
            own = self._arrays.rows_only_on(self._kept) & (np.diff(self._arrays.rows.indptr) > 0)
            part = self._arrays.part(np.flatnonzero(own), np.flatnonzero(self._kept))
            self._relaxation = Relaxation(part)

    def least_shortage(self, lifted: Sequence[Limit]) -> Vector:
        """A plan with these limits lifted, found by rounding the relaxation."""
        cost = np.zeros(self._arrays.size)
        cost[-1] = 1
        return self._solve(cost, lifted, math.inf)

    def floor(self, lifted: Sequence[Limit]) -> float:
        """A lower bound on the shortage. Much quicker than finding a plan."""
        cost = np.zeros(self._kept.sum())
        cost[-1] = 1
        bounds = self._bounds(lifted, math.inf)
        return self._relaxation.minimise(cost, *bounds, self._deadline).bound

    def least_rise(
        self, lifted: Sequence[Limit], shortage: float = math.inf
    ) -> tuple[Vector, dict[Limit, int]]:
        """A plan with at most this shortage, and how far each limit must rise for it."""
        cost = np.zeros(self._arrays.size)
        for limit in lifted:
            cost[self._slack[limit]] = 1
        values = self._solve(cost, lifted, shortage + 1e-6)
        rises = {limit: values[self._slack[limit]].sum() for limit in lifted}
        return values, {limit: math.ceil(rise - NOTICEABLE) for limit, rise in rises.items()}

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
            raise NoAnswer
        values = np.zeros(len(kept))
        values[kept] = found
        return values


def bearing_on(arrays: MatrixModel, columns: Indices) -> NDArray[np.bool_]:
    """Marks the fixed columns, and the others that a chain of rows joins to these."""
    is_free = arrays.lower < arrays.upper
    rows = arrays.rows @ sparse.diags_array(is_free.astype(float))
    rows.eliminate_zeros()
    part, _ = replace(arrays, rows=rows).components()
    return np.asarray(~is_free | np.isin(part, part[columns]))


_Amounts = list[tuple[Shortfall, float]]
_SCENARIOS_EXPLAINED = 3
_UNFINISHED = msg("The search ended before every limit was tried as a cause of shortage.")
_WORST_ONLY = warning(
    "Something is short in {n} scenarios. These are the causes in the worst {few}."
)
_NO_ONE_LIMIT = warning("The limits cannot all hold, and raising any one is not enough.")
_CUT_OFF = msg("No {site} that may open can be reached from {places}: {amounts} unserved.")
_OBSTRUCTED = msg("{obstacle}. At {places}, that leaves {amounts} unserved.")
_GIVEN_UP = msg(
    "Within the same limits, a plan could {gain}. This one gives that up for its other objectives, "
    "or the search stopped early."
)


class _Cause(NamedTuple):
    text: str
    is_of_people: bool


@dataclass(frozen=True)
class Causes:
    """Warnings, each with the places that it concerns. Not `complete` if time ran out."""

    sentences: tuple[str, ...]
    complete: bool


def shortage_causes(
    formulation: Formulation, arrays: MatrixModel, values: Vector, deadline: Deadline
) -> Causes:
    """Why the plan with these values leaves something short, the worst scenario first.

    People count before goods and staff, among scenarios and among one scenario's causes.
    """
    sentences: list[str] = []
    complete = True
    shortages = {id: formulation.shortage(id).at(values) for id in formulation.scenarios}
    short = [id for id in shortages if shortages[id] > NOTICEABLE]
    short.sort(key=lambda id: (-_people_short(formulation, id, values), -shortages[id]))
    explained = short[:_SCENARIOS_EXPLAINED] if isinstance(formulation, TwoStage) else short
    for scenario in explained:
        found = []
        try:
            for cause in _Inquiry(formulation, arrays, values, scenario, deadline).causes():
                found.append(cause)  # one by one, to keep those in time
        except NoAnswer:
            complete = False
            found.append(_Cause(_UNFINISHED, False))
        found.sort(key=lambda cause: not cause.is_of_people)
        sentences += [in_scenario(scenario, cause.text) for cause in found]
    if len(explained) < len(short):
        sentences.append(msg(_WORST_ONLY, len(short), len(explained)))
    return Causes(tuple(sentences), complete)


def _people_short(formulation: Formulation, scenario: str, values: Vector) -> float:
    """In points."""
    shortage = formulation.shortage(scenario)
    is_people = [each.pattern.kind == "people" for each in formulation.shortfalls(scenario)]
    return round(float(values[shortage.columns] @ (shortage.coefficients * is_people)), 3)


def conflict_causes(
    formulation: Formulation, arrays: MatrixModel, deadline: Deadline
) -> tuple[str, ...]:
    """For a program with no solution: each limit that would allow one if it alone were raised."""
    trials = Trials(arrays, formulation.limits, arrays.lower, deadline)
    sentences = []
    for limit in trials.limits:
        with suppress(NoAnswer):
            rise = trials.least_rise([limit])[1][limit]
            cause = msg("{lack}: {rise:rounded} more would allow a plan.", limit.lack, rise)
            sentences.append(in_scenario(limit.scenario, cause))
    return tuple(sentences) or (_NO_ONE_LIMIT,)


def in_scenario(scenario: str | None, cause: str) -> str:
    if not scenario:
        return warning(cause)
    return warning("Scenario {scenario}: {cause}", place(SCENARIOS.name, scenario), cause)


class _Inquiry:
    """The causes of one scenario's shortage."""

    def __init__(
        self,
        formulation: Formulation,
        arrays: MatrixModel,
        values: Vector,
        scenario: str,
        deadline: Deadline,
    ) -> None:
        self.formulation, self.arrays, self.values = formulation, arrays, values
        self.scenario, self.deadline = scenario, deadline
        self.shortfalls = formulation.shortfalls(scenario)
        self.shortage = formulation.shortage(scenario)

    def causes(self) -> Iterator[_Cause]:
        yield from self._cut_off()
        if all(each.cut_off_from for each, _ in self._short(self.values)):
            return
        if self.deadline.passed:
            raise NoAnswer
        # The plan's sites stay open; others may join them as far as the counts allow.
        lower = np.where(self.arrays.integer, self.values, self.arrays.lower)
        limits = [one for one in self.formulation.limits if one.scenario in (None, self.scenario)]
        idle, only = self.formulation.tightening_rows, None
        has_many_limits = isinstance(self.formulation, TwoStage)
        if isinstance(self.formulation, TwoStage):
            only = self.formulation.columns_for(self.scenario, self.arrays.size)
            idle = [*idle, *np.flatnonzero(~self.arrays.rows_only_on(only))]
        arrays = self.arrays.without_rows(idle)
        if only is None and not arrays.has_free_integers:
            # The sites were all that tied the scenarios together.
            untied = arrays.without_rows(self.formulation.measuring_rows)
            only = bearing_on(untied, self.shortage.columns)
        trials = Trials(arrays, limits, lower, self.deadline, self.shortage, only)

        as_planned = self.shortage.at(self.values) - NOTICEABLE
        is_least = has_many_limits and trials.floor([]) >= as_planned
        base = self.values if is_least else trials.least_shortage([])
        if self._is_better(base, self.values):
            yield self._cause(_GIVEN_UP, self.values, base)
        else:
            base = self.values
        best, unlimited = base, None
        if has_many_limits:  # and often none is to blame
            unlimited = trials.least_shortage(trials.limits)
        for limit in trials.limits if unlimited is None or self._is_better(unlimited, base) else ():
            if has_many_limits and trials.floor([limit]) >= self.shortage.at(base) - NOTICEABLE:
                continue
            if self._is_better(lifted := trials.least_shortage([limit]), base):
                lifted, rises = trials.least_rise([limit], self.shortage.at(lifted))
                best = min(best, lifted, key=self.shortage.at)
                if rises[limit]:
                    text = msg("{lack}: {rise:rounded} more would {gain}.")
                    yield self._cause(text, base, lifted, limit.lack, rises[limit])
        if not self._short(best):
            return
        if unlimited is None:
            unlimited = trials.least_shortage(trials.limits)
        if self._is_better(unlimited, best):
            yield self._together(trials, base, unlimited)
        yield from self._without_route(unlimited)

    def _together(self, trials: Trials, base: Vector, unlimited: Vector) -> _Cause:
        needed = list(trials.limits)
        for limit in trials.limits:
            others = [each for each in needed if each is not limit]
            if not self._is_better(unlimited, trials.least_shortage(others)):
                needed = others
        lifted, rises = trials.least_rise(needed, self.shortage.at(unlimited))
        raised = [msg("{limit} by {rise:rounded}", one.label, n) for one, n in rises.items() if n]
        text = msg("Limits fall short together: raising {limits} would {gain}.")
        return self._cause(text, base, lifted, listed(raised))

    def _cut_off(self) -> Iterator[_Cause]:
        groups = defaultdict(list)
        for each, amount in self._short(self.values):
            if each.cut_off_from:
                groups[each.obstacle or each.cut_off_from].append((each, amount))
        for words, rows in groups.items():
            text = _OBSTRUCTED if rows[0][0].obstacle else _CUT_OFF
            amounts = listed(_amount(*key, amount) for key, amount in _totals(rows).items())
            yield _Cause(msg(text, words, listed(_places(rows)), amounts), _has_people(rows))

    def _without_route(self, unlimited: Vector) -> Iterator[_Cause]:
        """Shortage that outlasts every limit, at places that `_cut_off` has not named."""
        named = {each.pattern for each, _ in self._short(self.values) if each.cut_off_from}
        if rows := [(each, n) for each, n in self._short(unlimited) if each.pattern not in named]:
            text = msg("Whatever the capacities, no usable route serves everyone at {places}.")
            yield _Cause(msg(text, listed(_places(rows))), _has_people(rows))

    def _short(self, values: Vector) -> _Amounts:
        amounts = zip(self.shortfalls, values[self.shortage.columns].tolist(), strict=True)
        return [(each, amount) for each, amount in amounts if amount > NOTICEABLE / 10]

    def _is_better(self, one: Vector, other: Vector) -> bool:
        return self.shortage.at(one) < self.shortage.at(other) - NOTICEABLE

    def _cause(self, text: str, before: Vector, after: Vector, *values: object) -> _Cause:
        """The last placeholder of `text` is for the gain."""
        was, now = (_people_short(self.formulation, self.scenario, v) for v in (before, after))
        return _Cause(msg(text, *values, self._gain(before, after)), now < was)

    def _gain(self, before: Vector, after: Vector) -> str:
        """What a better plan would do. It remembers the places at which less would be short."""
        columns = self.shortage.columns
        falls = list(zip(self.shortfalls, (before[columns] - after[columns]).tolist(), strict=True))
        gained = {key: gain for key, gain in _totals(falls).items() if gain > NOTICEABLE}
        parts = []
        if people := sum(n for (kind, _), n in gained.items() if kind == "people"):
            parts.append(msg("serve {people}", count(people, plural("more person", "more people"))))
        if posts := sum(n for (kind, _), n in gained.items() if kind == "staff"):
            parts.append(msg("fill {posts}", count(posts, "more post")))
        if goods := [_amount(*key, n) for key, n in gained.items() if key[0] == "goods"]:
            parts.append(msg("deliver {goods} more", listed(goods)))
        gain = listed(parts) if parts else msg("serve more of the most urgent")
        return msg("{gain}", gain, relieved=_places([row for row in falls if row[1] > NOTICEABLE]))


def _has_people(rows: _Amounts) -> bool:
    return any(each.pattern.kind == "people" for each, _ in rows)


def _places(rows: _Amounts) -> list[str]:
    return list({(e.pattern.table, e.pattern.at): e.place_name for e, _ in rows}.values())


def _totals(rows: _Amounts) -> dict[tuple[str, str], float]:
    """By kind and unit."""
    totals: defaultdict[tuple[str, str], float] = defaultdict(float)
    for each, amount in rows:
        totals[each.pattern.kind, each.pattern.unit] += amount
    return totals


def _amount(kind: str, unit: str, n: float) -> str:
    return quantity(n, PEOPLE) if kind == "people" else msg("{n:rounded} {unit}", n, unit)
