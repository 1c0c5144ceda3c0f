"""Why people go unserved, or why there is no plan.

A limit is named only if solving again with it raised gives a better plan, and the figures are
that plan's. Being full is no proof: two limits can be full where raising either gains nothing.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from resources.messages import PEOPLE, count, listed, msg, plural, quantity
from solver.components.network import Shortfall
from solver.components.two_stage import TwoStage
from solver.core.deadline import Deadline
from solver.core.formulation import Formulation
from solver.core.matrix_model import MatrixModel, Vector
from solver.postprocess.trials import NOTICEABLE, NoAnswer, Trials, bearing_on

_SCENARIOS_EXPLAINED = 3


@dataclass(frozen=True)
class Causes:
    sentences: tuple[str, ...]
    complete: bool


def shortage_causes(
    formulation: Formulation, arrays: MatrixModel, values: Vector, deadline: Deadline
) -> Causes:
    sentences, complete = [], True
    shortages = {id: formulation.shortage(id).at(values) for id in formulation.scenarios}
    short = sorted(
        (id for id in shortages if shortages[id] > NOTICEABLE), key=lambda id: -shortages[id]
    )
    explained = short[:_SCENARIOS_EXPLAINED] if isinstance(formulation, TwoStage) else short
    for scenario in explained:
        found = []
        try:
            for sentence in _Inquiry(formulation, arrays, values, scenario, deadline).causes():
                found.append(sentence)  # one by one, to keep those found in time
        except NoAnswer:
            complete = False
            found.append(
                msg("The search ended before every limit was tried as a cause of shortage.")
            )
        sentences += [
            msg("Scenario {scenario}: {each}", scenario, each) if scenario else each
            for each in found
        ]
    if len(explained) < len(short):
        sentences.append(
            msg(
                "Something is short in {n} scenarios. These are the causes in the worst {n2}.",
                len(short),
                len(explained),
            )
        )
    return Causes(tuple(sentences), complete)


def conflict_causes(
    formulation: Formulation, arrays: MatrixModel, deadline: Deadline
) -> tuple[str, ...]:
    """For a program with no solution: each limit that would allow one if it alone were raised."""
    trials = Trials(arrays, formulation.limits, arrays.lower, deadline)
    sentences = []
    for limit in trials.limits:
        try:
            rise = trials.least_rise([limit])[1][limit]
        except NoAnswer:
            continue
        where = msg("Scenario {scenario}: ", limit.scenario) if limit.scenario else ""
        sentences.append(
            msg("{where}{lack}: {rise:rounded} more would allow a plan.", where, limit.lack, rise)
        )
    return tuple(sentences) or (
        msg("The limits cannot all hold, and raising any one is not enough."),
    )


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

    def causes(self) -> Iterator[str]:
        yield from self._cut_off()
        if all(each.cut_off_from for each, _ in self._short(self.values)):
            return
        if self.deadline.passed:
            raise NoAnswer
        # The plan's sites stay open; others may join them as far as the counts allow.
        lower = np.where(self.arrays.whole, self.values, self.arrays.lower)
        limits = [
            each for each in self.formulation.limits if each.scenario in (None, self.scenario)
        ]
        arrays = self.arrays.without_rows(self.formulation.tightening_rows)
        only, has_many_limits = None, isinstance(self.formulation, TwoStage)
        if isinstance(self.formulation, TwoStage):
            only = self.formulation.columns_for(self.scenario, arrays.size)
        elif not arrays.has_choices:  # the sites were all that tied the scenarios together
            untied = arrays.without_rows(self.formulation.measuring_rows)
            only = bearing_on(untied, self.shortage.columns)
        trials = Trials(arrays, limits, lower, self.deadline, self.shortage, only)

        is_least = (
            has_many_limits and trials.floor([]) >= self.shortage.at(self.values) - NOTICEABLE
        )
        base = self.values if is_least else trials.least_shortage([])
        if self._is_better(base, self.values):
            yield (
                msg(
                    "Within the same limits, a plan could {gain}. This one gives that up for its "
                    "other objectives, or the search stopped early.",
                    self._gain(self.values, base),
                )
            )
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
                    gain = self._gain(base, lifted)
                    yield msg(
                        "{lack}: {rises:rounded} more would {gain}.", limit.lack, rises[limit], gain
                    )
        if not self._short(best):
            return
        if unlimited is None:
            unlimited = trials.least_shortage(trials.limits)
        if self._is_better(unlimited, best):
            yield self._together(trials, base, unlimited)
        yield from self._without_route(unlimited)

    def _together(self, trials: Trials, base: Vector, unlimited: Vector) -> str:
        needed = list(trials.limits)
        for limit in trials.limits:
            others = [each for each in needed if each is not limit]
            if not self._is_better(unlimited, trials.least_shortage(others)):
                needed = others
        lifted, rises = trials.least_rise(needed, self.shortage.at(unlimited))
        raised = [
            msg("{limit} by {rise:rounded}", limit.label, rise)
            for limit, rise in rises.items()
            if rise
        ]
        gain = self._gain(base, lifted)
        return msg(
            "Limits fall short together: raising {raised} would {gain}.", listed(raised), gain
        )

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
            yield msg(
                "No {kind} that may open can be reached from {names}: {amount_left} unserved.",
                kind,
                names,
                amount_left,
            )

    def _without_route(self, unlimited: Vector) -> Iterator[str]:
        """Shortage that outlasts every limit, at places that `_cut_off` has not named."""
        named = {each.pattern for each, _ in self._short(self.values) if each.cut_off_from}
        rows = [(each, n) for each, n in self._short(unlimited) if each.pattern not in named]
        if rows:
            names = listed(list(dict.fromkeys(each.place_name for each, _ in rows)))
            yield msg("Whatever the capacities, no usable route serves everyone at {names}.", names)

    def _short(self, values: Vector) -> list[tuple[Shortfall, float]]:
        amounts = zip(self.shortfalls, values[self.shortage.columns].tolist(), strict=True)
        return [(each, amount) for each, amount in amounts if amount > NOTICEABLE / 10]

    def _is_better(self, one: Vector, other: Vector) -> bool:
        return self.shortage.at(one) < self.shortage.at(other) - NOTICEABLE

    def _gain(self, before: Vector, after: Vector) -> str:
        gains: defaultdict[str, float] = defaultdict(float)
        for values, sign in ((before, 1), (after, -1)):
            for each, amount in self._short(values):
                gains[each.pattern.unit] += sign * amount
        gained = {unit: gain for unit, gain in gains.items() if gain > NOTICEABLE}
        parts = []
        if people := gained.pop("people", 0):
            parts.append(
                msg("serve {persons}", count(people, plural("more person", "more people")))
            )
        if posts := gained.pop("staff", 0):
            parts.append(msg("fill {posts}", count(posts, "more post")))
        if gained:
            parts.append(
                msg(
                    "deliver {names} more", listed([_amount(n, unit) for unit, n in gained.items()])
                )
            )
        return listed(parts) if parts else msg("serve more of the most urgent")


def _amount(value: float, unit: str) -> str:
    return (
        quantity(value, PEOPLE) if unit == "people" else msg("{value:rounded} {unit}", value, unit)
    )
