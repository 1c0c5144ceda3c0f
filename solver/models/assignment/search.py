"""The search for whole areas: a Lagrangian bound and first plans, then large neighbourhood search.

The general search is given what that leaves unproven.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from resources.messages import PEOPLE, msg, quantity, warning
from solver.core.deadline import Deadline
from solver.core.formulation import Goals
from solver.core.job import within_gap
from solver.core.matrix_model import CRUMB, Mask, MatrixModel, Vector
from solver.mip.lexicographic import Search
from solver.mip.relaxation.column_generation import solve_relaxed
from solver.mip.state import State, WarmStart
from solver.mip.warm_start import with_warm_start
from solver.models.assignment.lagrangian import Ascent
from solver.models.assignment.layout import Layout
from solver.models.assignment.neighbourhoods import Neighbourhoods
from solver.models.assignment.packing import packed, with_companions

_STEPS_BETWEEN_PLANS, _MOST_STEPS = 10, 1500
_AREAS_FREED = (30, 60)  # in each round
_SMALL_FOR_AN_ENGINE, _LARGEST_RELAXATION = 20_000, 50_000  # columns
_MILD_PENALTY = 1.5  # in mean trips of the first plan
_SECONDS_BETWEEN_OFFERS = 5
# The last few people of a tight packing can take any time to prove, and routing must be quick.
_ROUTING_SHARE, _LEAST_ROUTING_SECONDS = 0.05, 3
_COST_OF_COMPANY = msg(
    "Keeping areas together leaves {more} more unserved, and changes the travel by {minutes:+,.0f} "
    "person-minutes ({share:+.1%}), against the best plan found without that rule."
)


def search_whole_areas(goals: Goals, layout: Layout, search: Search, start: State) -> State:
    """For `Formulation.own_search`."""
    if not (start.arrays.lower < start.arrays.upper)[layout.opens].any():
        seconds = max(_ROUTING_SHARE * search.deadline.seconds_left, _LEAST_ROUTING_SECONDS)
        soon = Deadline(min(Deadline.after(seconds).moment, search.deadline.moment))
        search = replace(search, deadline=soon)
    find = partial(_plans, goals, layout)
    if not layout.companion_rows:
        return _modest(goals, layout, search.gap, with_warm_start(goals, find, search, start))
    packings = [replace(each, companions=()) for each in layout.packings]
    free = with_warm_start(
        goals,
        partial(_plans, goals, replace(layout, packings=packings, companion_rows=())),
        replace(search.quiet(), deadline=search.deadline.share(0.3)),
        State(start.arrays.without_rows(layout.companion_rows)),
    )
    kept = with_warm_start(goals, find, search, start)
    if free.values is not None and kept.values is not None:
        (left, then), (now_left, now) = (
            [each.value(values) for each in goals.ranking] for values in (free.values, kept.values)
        )
        more = quantity(round(max(now_left - left, 0), 6), PEOPLE)
        notice = _COST_OF_COMPANY.format(more, now - then, (now - then) / (then or 1))
        search.formulation.notice(warning(notice) if now_left > left + CRUMB else notice)
    return _modest(goals, layout, search.gap, kept)


def _modest(goals: Goals, layout: Layout, gap: float, state: State) -> State:
    """Where the accepted gap could hide one more person served, no smaller gap is claimed."""
    if state.values is None:
        return state
    short = goals.ranking[0].value(state.values)
    least = sum(p.weight * p.least_left(layout.at_most) for p in layout.packings)
    if min(gap * short, short - least) < min(p.weight or 1 for p in layout.packings) - CRUMB:
        return state
    claimed = min(gap * (1 - CRUMB), 1 - least / short)
    return replace(state, bound=min(state.bound, (1 - claimed) * goals.primary.value(state.values)))


def _plans(
    goals: Goals, layout: Layout, arrays: MatrixModel, gap: float, deadline: Deadline
) -> Iterator[WarmStart]:
    incumbent = _Incumbent(goals, layout, arrays, gap)
    is_large = arrays.size > _SMALL_FOR_AN_ENGINE or layout.companion_rows
    for areas in _AREAS_FREED if is_large else _AREAS_FREED[:1]:
        incumbent.climb(deadline.share(0.3))
        yield incumbent.as_start()
        incumbent.bound_where_short(deadline.share(0.4))
        offer = Deadline.after(_SECONDS_BETWEEN_OFFERS)
        for _ in incumbent.improvements(areas, deadline):
            if offer.passed:
                yield incumbent.as_start()
                offer = Deadline.after(_SECONDS_BETWEEN_OFFERS)
    yield incumbent.as_start()


class _Incumbent:
    """The best plan so far, and what is proven of it."""

    def __init__(self, goals: Goals, layout: Layout, arrays: MatrixModel, gap: float) -> None:
        self._goals, self._layout, self._arrays, self._gap = goals, layout, arrays, gap
        self._shortage, self._time = (each.linear.dense(arrays.size) for each in goals.ranking)
        self._cost = self._time + layout.penalty * self._shortage
        self._stranded = sum(p.weight * p.people[~p.has_a_site].sum() for p in layout.packings)
        required = arrays.lower[layout.opens] > 0
        self._least_shortage = sum(p.weight * p.least_left(layout.at_most) for p in layout.packings)
        self._least_time, self._holds_up_to = 0.0, np.inf  # a bound, for plans of so much shortage
        self._ascent = Ascent(layout, required, layout.penalty)
        self._values = self._plan(self._ascent.best.is_open)
        self._largest: Mask | None = None  # where room is short: the sites with most of it
        if self._least_shortage > self._stranded + CRUMB:
            room = np.sum([p.weight * p.useful_room for p in layout.packings], axis=0)
            self._largest = self._ascent.best_of(room)
            # The steps would never settle under the full penalty.
            sent = sum(p.weight * p.people.sum() for p in layout.packings) - self._least_shortage
            mild = _MILD_PENALTY * self._time @ self._values / max(sent, 1)
            self._ascent = Ascent(layout, required, float(mild))

    def as_start(self) -> WarmStart:
        short = float(self._shortage @ self._values)
        least = self._ascent.best.bound - self._ascent.penalty * short
        least = max(least, self._least_time if short <= self._holds_up_to else 0)
        names = (each.name for each in self._goals.ranking)
        return WarmStart(self._values, dict(zip(names, (self._least_shortage, least), strict=True)))

    @property
    def is_proven(self) -> bool:
        bounds, ranking = self.as_start().bounds, self._goals.ranking
        return all(within_gap(o.value(self._values), bounds[o.name], self._gap) for o in ranking)

    def climb(self, deadline: Deadline) -> None:
        """Lifts the Lagrangian bound, and tries the sites that it suggests."""
        ascent = self._ascent
        if ascent.has_ended:
            ascent.resume()
        for step in range(1, _MOST_STEPS):
            if ascent.has_ended or deadline.passed or self.is_proven:
                break
            ascent.climb(float((self._time + ascent.penalty * self._shortage) @ self._values))
            if step % _STEPS_BETWEEN_PLANS == 0:
                self._values = min(self._values, self._plan(ascent.likeliest), key=self._cost.dot)
        if self._largest is not None:
            self._values = min(self._values, self._plan(self._largest), key=self._cost.dot)

    def bound_where_short(self, deadline: Deadline) -> None:
        """The penalty swamps the Lagrangian bound where room is short. Linear programs do not."""
        short = float(self._shortage @ self._values) + CRUMB
        is_quick = self._arrays.size <= _LARGEST_RELAXATION
        if is_quick and short > self._stranded + 2 * CRUMB and not self.is_proven:
            capped = self._arrays.with_cap(self._goals.ranking[0].linear, short)
            self._least_time = max(solve_relaxed(capped, self._time, deadline).bound, 0)
            self._holds_up_to = short
            least = solve_relaxed(self._arrays, self._shortage, deadline).bound
            self._least_shortage = max(self._least_shortage, least)

    def improvements(self, areas: int, deadline: Deadline) -> Iterator[None]:
        """Until no neighbourhood of about so many areas holds a better plan."""
        opens = self._layout.opens
        around = Neighbourhoods(self._layout, self._arrays, self._ascent.how_often, areas)
        waiting = np.flatnonzero(self._values[opens]).tolist()
        while waiting and not (self.is_proven or deadline.passed):
            sites, better = around.improved(self._values, self._cost, waiting.pop(0), deadline)
            if better is None:
                waiting = [each for each in waiting if each not in sites[:2]]
                continue
            self._values = better
            waiting += [each for each in sites if better[opens[each]] and each not in waiting]
            yield

    def _plan(self, is_open: Mask) -> Vector:
        layout, values = self._layout, self._arrays.lower.copy()
        values[layout.opens] = is_open
        for p, hint in zip(layout.packings, self._ascent.latest.shares, strict=True):
            shares = packed(p, is_open, hint, layout.penalty)
            shares = with_companions(p, shares) if p.companions else shares
            values[p.columns[shares > 0]] = shares[shares > 0]
            values[p.short] = (p.people * (1 - shares.sum(axis=1))).round()
        return values
