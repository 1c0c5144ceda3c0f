"""A warm start: a model's own incumbent and bounds, found first and handed to the search."""

import math
import time
from collections.abc import Callable, Iterable
from dataclasses import replace

from solver.core.deadline import Deadline
from solver.core.formulation import Goals
from solver.core.job import within_gap
from solver.core.matrix_model import MatrixModel, Vector
from solver.mip.lexicographic import LOOKING, Search, progress_of
from solver.mip.state import State, WarmStart

WORTH_A_WARM_START = 2000  # columns
_BROKEN = 1e-5  # of a row, against the size of its terms
# The general search begins with larger programs. With less time than this, it would find nothing.
_TIME_TO_GO_ON = 1  # against the time of the warm start
WarmStarter = Callable[[MatrixModel, float, Deadline], Iterable[WarmStart]]


def with_warm_start(goals: Goals, find: WarmStarter, search: Search, start: State) -> State:
    """For `Formulation.own_search`. `find` is given the program, the gap, and the deadline."""
    began, checking = time.perf_counter(), 0.0  # monotonic() moves in steps of 16 ms on Windows
    found, offered = None, None
    is_wanted = start.values is None and start.arrays.size >= WORTH_A_WARM_START
    if is_wanted and search.formulation.goals is goals:  # a rule may have replaced them
        search.report(LOOKING)
        for each in find(start.arrays, search.gap, search.deadline):
            if each.values is not offered:
                if not _is_feasible(start.arrays, each.values):  # a rule unknown to `find`
                    break
                offered, before = each.values, time.perf_counter()
                search.offer(_state(goals, start, each), False)
                checking = time.perf_counter() - before
            found = each
            value = goals.primary.linear.at(each.values)
            search.report(progress_of(goals.primary, value, each.bounds[goals.primary.name]))
    goals, deadline = search.formulation.goals, search.deadline.later(-checking)
    if found is None:
        return search.in_order(start, goals.ranking, deadline, goals.tie_breaks)

    state, unproven = replace(_state(goals, start, found), proven=True), list(goals.ranking)
    while unproven and (search.is_highs or unproven[0] is not goals.primary):
        value = unproven[0].linear.at(found.values)
        if not within_gap(value, found.bounds.get(unproven[0].name, -math.inf), search.gap):
            break
        state = state.capped(unproven.pop(0), value)
    if search.is_highs and deadline.seconds_left < _TIME_TO_GO_ON * (time.perf_counter() - began):
        return replace(state, proven=not unproven)

    def bounded(later: State) -> State:
        if later.values is None or not _is_as_good(goals, later.values, found.values):
            return later
        return replace(later, bound=max(later.bound, state.bound))

    offer = search.offer
    search = replace(search, deadline=deadline, offer=lambda s, settled: offer(bounded(s), settled))
    later = replace(state, bound=-math.inf) if unproven else state
    if unproven and unproven[0] is goals.primary:  # so its stage can stop as soon as it is proven
        search.formulation.known_bound = max(search.formulation.known_bound, state.bound)
        later = replace(later, has_least_shortage=True)
    return bounded(search.in_order(later, unproven, deadline, goals.tie_breaks))


def _state(goals: Goals, start: State, found: WarmStart) -> State:
    return State(start.arrays, found.values, found.bounds[goals.primary.name], proven=False)


def _is_as_good(goals: Goals, one: Vector, other: Vector) -> bool:
    """Whether `one` is no worse in any objective that ranks above the primary one."""
    earlier = goals.ranking[: [each.name for each in goals.ranking].index(goals.primary.name)]
    return all(within_gap(each.value(one), each.value(other), 0) for each in earlier)


def _is_feasible(arrays: MatrixModel, values: Vector) -> bool:
    sums, slack = arrays.rows @ values, _BROKEN * (1 + 1e-3 * (abs(arrays.rows) @ abs(values)))
    return bool(
        ((arrays.row_lower - slack <= sums) & (sums <= arrays.row_upper + slack)).all()
        and (abs(values - values.round())[arrays.integer] < _BROKEN).all()
        and ((arrays.lower - _BROKEN <= values) & (values <= arrays.upper + _BROKEN)).all()
    )
