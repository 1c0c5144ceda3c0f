"""The rows that each capacity bounds, and how little more capacity serves everyone."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import sparse

from resources.messages import msg
from solver.analysis.case import Case, Tick
from solver.analysis.changes import SiteLimit, site_limits, with_limits
from solver.core.deadline import Deadline
from solver.core.errors import SolveError
from solver.core.formulation import Formulation
from solver.core.matrix_model import Indices, Linear, MatrixModel, Vector
from solver.core.plan import Plan
from solver.engines.engine import Solution, Task
from solver.engines.highs import Highs

_HUGE = 1e7  # so that rounding down hides nothing of a rate, and yet it counts as a limit
_ODD = 0.0137  # added in one trial: it is lost only from a bound that is rounded down


class CapacityRow(NamedTuple):
    """load <= a capacity after factors and damage, in one scenario and period."""

    limit: SiteLimit
    row: int
    rate: float  # what one more in the table adds to the row's bound
    is_rounded: bool  # down to whole people
    fraction: float  # what that rounding takes off today


def capacity_rows(case: Case, arrays: MatrixModel) -> list[CapacityRow]:
    """The rows of `arrays`, the case's program, that each capacity bounds.

    Models state capacities in their own ways. So the program is built with other figures in the
    tables, and a row belongs to the capacity that it moves with. One that moves none is left out.
    """
    given = {key: amount for key, amount in site_limits(case).items() if amount < _HUGE}
    limits = list(given)
    tagged = {key: _HUGE * (1 + number / len(limits)) for number, key in enumerate(limits)}
    trials = (dict.fromkeys(limits, _HUGE), dict.fromkeys(limits, 2 * _HUGE + _ODD), tagged)
    formulations = [with_limits(case, amounts).formulate() for amounts in trials]
    programs = [each.arrays() for each in formulations]
    if any(each.rows.shape != arrays.rows.shape for each in programs):
        return []
    low, high, between = map(_room, programs)
    found = []
    for row in (row for limit in formulations[0].limits for row in limit.rows):
        if (rise := high[row] - low[row]) > 2 * len(limits):
            limit = limits[round((between[row] - low[row]) / rise * len(limits))]
            is_rounded = bool(abs(rise - round(rise)) < 1e-6)
            rate = float(rise / (_HUGE if is_rounded else _HUGE + _ODD))
            amount = rate * given[limit]
            fraction = max(amount - math.floor(amount + 1e-7), 0) if is_rounded else 0
            found.append(CapacityRow(limit, row, rate, is_rounded, fraction))
    return found


def _room(arrays: MatrixModel) -> Vector:
    """Each row's slack with every column at 1, which has every site open."""
    return arrays.row_upper - arrays.rows.sum(axis=1)


_MARGIN = 1e-6


@dataclass(frozen=True)
class Enlargement:
    """Capacity to add, with a lower bound on its total and the plan that it allows."""

    extra: dict[SiteLimit, int]  # to add in the tables
    least: int  # a total that no enlargement can go below
    plan: Plan  # solved again, and checked, with the capacity added

    @property
    def total(self) -> int:
        return sum(self.extra.values())


def allowance(capacity: float, growth: float | None) -> float:
    """The most that may be added, where `growth` is a share of the capacity, or None for any."""
    return math.inf if growth is None else math.floor(capacity * growth + 1e-9)


def enlarge(
    case: Case, progress: Callable[[str], None], growth: float | None = None
) -> Iterator[Enlargement]:
    """As `least_extra`, in the form that a child process runs."""
    yield least_extra(case, partial(progress, msg("Finding the least extra capacity")), growth)


def least_extra(case: Case, tick: Tick, growth: float | None = None) -> Enlargement:
    """The least capacity to add, and where, so that nobody goes unserved in any scenario.

    First the least shortage that the `growth` allows, then the least to add for it, and among
    equal totals the one best for the model's objective.
    """
    formulation, given = case.formulate(), site_limits(case)
    arrays = formulation.arrays()
    rows = capacity_rows(case, arrays)
    limits = list(dict.fromkeys(row.limit for row in rows))
    arrays, added = _enlargeable(arrays, rows, limits)
    arrays.upper[added] = [allowance(given[key], growth) for key in limits]
    arrays = arrays.without_rows(formulation.tightening_rows)
    deadline = Deadline.after(case.options.time_limit)

    def minimise(goal: Linear, share: float, gap: float, start: Vector | None) -> Solution:
        tick()
        task = Task(arrays, goal.dense(arrays.size), deadline.share(share), gap, start)
        return Highs().solve(task, lambda _: tick())

    shortage, total = _shortage(formulation), Linear(added, np.ones(len(added)))
    served = minimise(shortage, 0.5, 0, None)
    if served.values is None or shortage.at(served.values) > served.bound + 1e-3:
        raise SolveError("The least shortage was not found within the time limit. Allow more time.")
    arrays = arrays.with_cap(shortage, shortage.at(served.values) + _MARGIN)
    smallest = minimise(total, 0.8, 0, served.values)
    values = served.values if smallest.values is None else smallest.values
    arrays = arrays.with_cap(total, round(total.at(values)) + 0.5)
    best = minimise(formulation.goals.primary.linear, 1, case.options.gap, values).values
    values = values if best is None else best

    extra = {key: n for key, n in zip(limits, map(round, values[added].tolist()), strict=True) if n}
    opened = {s.table.name: [site.id for site in s.opened(values)] for s in formulation.sites}
    enlarged = with_limits(case, {key: given[key] + n for key, n in extra.items()})
    least = math.ceil(max(smallest.bound, 0) - 1e-3) if math.isfinite(smallest.bound) else 0
    return Enlargement(extra, least, _among(enlarged, opened).route(tick, explain=True))


def _among(case: Case, opened: dict[str, list[str]]) -> Case:
    for name in opened.keys() & case.problem.tables.keys():
        frame = case.problem.tables[name]
        status = frame["status"].where(frame["id"].isin(opened[name]), "excluded")
        case = case.with_table(name, frame.assign(status=status))
    return case


def _shortage(formulation: Formulation) -> Linear:
    """Of people, where the model has any; in the scenarios that can happen."""
    likely = [id for id, share in formulation.scenarios.items() if share > 0]
    every = [each for id in likely for each in formulation.shortfalls(id)]
    chosen = [each for each in every if each.pattern.kind == "people"] or every
    columns = formulation.program.columns(each.variable for each in chosen)
    penalties = np.array([each.penalty for each in chosen], dtype=float)
    return Linear(columns, penalties / penalties.min(initial=np.inf))


def _enlargeable(
    arrays: MatrixModel, rows: list[CapacityRow], limits: list[SiteLimit]
) -> tuple[MatrixModel, Indices]:
    """Add a column for each row's rise and each limit's addition, and return the latter:

    rise <= rate * addition + fraction
    """
    if not rows:
        return arrays, np.zeros(0, dtype=np.intp)
    rises = arrays.size + np.arange(len(rows))
    arrays = arrays.with_slack(np.array([each.row for each in rows]))
    added = arrays.size + np.arange(len(limits))
    column = dict(zip(limits, added, strict=True))
    links = sparse.lil_array((len(rows), arrays.size + len(limits)))
    for number, each in enumerate(rows):
        links[number, [rises[number], column[each.limit]]] = 1, -each.rate
    room = [each.fraction + 1e-8 for each in rows]
    widened = sparse.hstack([arrays.rows, sparse.csr_array((len(arrays.row_upper), len(limits)))])
    upper = np.pad(arrays.upper, (0, len(limits)))
    upper[rises[0] :] = np.inf
    whole = np.pad(arrays.integer, (0, len(limits)), constant_values=True)
    whole[rises] = [each.is_rounded for each in rows]
    enlargeable = MatrixModel(
        sparse.vstack([widened, links], format="csr"),
        np.pad(arrays.row_lower, (0, len(rows)), constant_values=-np.inf),
        np.r_[arrays.row_upper, room],
        np.pad(arrays.lower, (0, len(limits))),
        upper,
        whole,
    )
    return enlargeable, added
