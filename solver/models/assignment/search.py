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
from solver.core.matrix_model import CRUMB, Indices, Mask, MatrixModel, Vector
from solver.core.problem import Matrix
from solver.engines.engine import Task
from solver.engines.highs import Highs
from solver.mip.lexicographic import Search
from solver.mip.state import State, WarmStart
from solver.mip.warm_start import with_warm_start
from solver.models.assignment.lagrangian import Ascent
from solver.models.assignment.layout import Layout
from solver.models.assignment.packing import packed, with_companions

_STEPS_BETWEEN_PLANS, _MOST_STEPS = 10, 1500
_AREAS_FREED = (30, 60)  # in each round
_SITES_OFFERED, _SECONDS_BETWEEN_OFFERS = 6, 5
_SECONDS_A_NEIGHBOURHOOD = 2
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
        return with_warm_start(goals, find, search, start)
    packings = [replace(each, companions=()) for each in layout.packings]
    free = with_warm_start(
        goals,
        partial(_plans, goals, replace(layout, packings=packings)),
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
    return kept


def _plans(
    goals: Goals, layout: Layout, arrays: MatrixModel, gap: float, deadline: Deadline
) -> Iterator[WarmStart]:
    shortage, time = (each.linear.dense(arrays.size) for each in goals.ranking)
    cost = time + layout.penalty * shortage
    stranded = sum(p.weight * p.people[~p.has_a_site].sum() for p in layout.packings)
    ascent = Ascent(layout, arrays.lower[layout.opens] > 0)

    def start(values: Vector) -> WarmStart:
        least = max(ascent.best.bound - layout.penalty * float(shortage @ values), 0)
        return WarmStart(values, {goals.ranking[0].name: stranded, goals.primary.name: least})

    def is_proven(values: Vector) -> bool:
        bounds = start(values).bounds
        return all(within_gap(o.value(values), bounds[o.name], gap) for o in goals.ranking)

    def plan(is_open: Mask, hints: list[Matrix]) -> Vector:
        values = arrays.lower.copy()
        values[layout.opens] = is_open
        for p, hint in zip(layout.packings, hints, strict=True):
            shares = packed(p, is_open, hint, layout.penalty)
            shares = with_companions(p, shares) if p.companions else shares
            values[p.columns[shares > 0]] = shares[shares > 0]
            values[p.short] = (p.people * (1 - shares.sum(axis=1))).round()
        return values

    best = plan(*ascent.best[1:])
    for areas in _AREAS_FREED:
        by = deadline.share(0.4)
        for step in range(1, _MOST_STEPS):
            if ascent.has_ended or by.passed or is_proven(best):
                break
            ascent.climb(float(cost @ best))
            if step % _STEPS_BETWEEN_PLANS == 0:
                best = min(best, plan(ascent.likeliest, ascent.latest.shares), key=cost.dot)
        yield start(best)
        offer, around = (
            Deadline.after(_SECONDS_BETWEEN_OFFERS),
            _Neighbourhoods(layout, arrays, ascent.how_often, areas),
        )
        waiting = np.flatnonzero(best[layout.opens]).tolist()
        while waiting and not (is_proven(best) or deadline.passed):
            sites, better = around.improved(best, cost, waiting.pop(0), deadline)
            if better is None:
                waiting = [each for each in waiting if each not in sites[:2]]
                continue
            best = better
            waiting += [each for each in sites if best[layout.opens[each]] and each not in waiting]
            if offer.passed:
                yield start(best)
                offer = Deadline.after(_SECONDS_BETWEEN_OFFERS)
        ascent.resume()
    yield start(best)


class _Neighbourhoods:
    """Solves exactly for the areas of a few sites that lie together, with all else held."""

    def __init__(self, layout: Layout, arrays: MatrixModel, promise: Vector, areas: int) -> None:
        self._areas = areas
        self._layout, self._arrays, self._promise = layout, arrays, promise
        self._by_column = arrays.rows.tocsc()

    def improved(
        self, values: Vector, cost: Vector, seed: int, deadline: Deadline
    ) -> tuple[list[int], Vector | None]:
        """The sites around the seed, and a better plan if they hold one."""
        sites, free = self._around(values, seed)
        rows, arrays = np.unique(self._by_column[:, free].indices), self._arrays
        own = self._by_column[:, free].tocsr()[rows]
        held = (arrays.rows @ values)[rows] - own @ values[free]
        part = MatrixModel(
            own,
            arrays.row_lower[rows] - held,
            arrays.row_upper[rows] - held,
            arrays.lower[free],
            arrays.upper[free],
            arrays.integer[free],
        )
        by = Deadline(min(deadline.moment, Deadline.after(_SECONDS_A_NEIGHBOURHOOD).moment))
        found = Highs().solve(Task(part, cost[free], by, 1e-4, values[free]), lambda _: None).values
        if found is None:
            return sites, None
        found = np.where(part.integer, found.round(), found)
        sums = own @ found
        holds = (part.row_lower - CRUMB <= sums) & (sums <= part.row_upper + CRUMB)
        if not holds.all() or cost[free] @ found > cost[free] @ values[free] - 1e-3:
            return sites, None
        better = values.copy()
        better[free] = found
        return sites, better

    def _around(self, values: Vector, seed: int) -> tuple[list[int], Indices]:
        layout, packings = self._layout, self._layout.packings
        is_open = values[layout.opens] > 0
        sent = [(values[p.columns] > 0) & (p.columns >= 0) for p in packings]
        apart = np.min(
            [(p.minutes + p.minutes[:, [seed]]).min(axis=0, initial=np.inf) for p in packings],
            axis=0,
        )
        apart[seed] = -1
        order = np.argsort(apart, kind="stable")
        areas = np.vstack(sent).sum(axis=0)[order].cumsum()
        count = np.searchsorted(areas, self._areas) + 1
        count = max(count, np.searchsorted(np.cumsum(is_open[order]), 3) + 1)
        near = [each for each in order[:count].tolist() if is_open[each]]
        shut = order[: 2 * count][~is_open[order[: 2 * count]]]
        near += shut[np.argsort(-self._promise[shut], kind="stable")][: len(near)].tolist()
        is_near = np.isin(np.arange(len(is_open)), near)
        free = [layout.opens[near]]
        for p, goes in zip(packings, sent, strict=True):
            left = np.flatnonzero(
                (values[p.short] > 0) & np.isfinite(p.minutes[:, near]).any(axis=1)
            )
            left = left[np.argsort(p.minutes[left, seed], kind="stable")][: self._areas // 2]
            own = np.union1d(np.flatnonzero(goes[:, near].any(axis=1)), left)
            spare = p.room - p.people @ np.where(goes, values[p.columns], 0)
            has_room = is_open & (spare >= np.where(p.is_split, 1, p.people)[own, None])
            minutes = np.where(is_near | has_room, p.minutes[own], np.inf)
            is_offered = minutes.argsort(axis=1).argsort(axis=1) < _SITES_OFFERED
            is_offered |= is_near & (values[p.short[own]] > 0)[:, None]
            free += [p.columns[own][is_offered & np.isfinite(minutes) | goes[own]], p.short[own]]
        return near, np.concatenate(free)
