"""Where the sites' capacities stand in a model's program."""

import math
from typing import NamedTuple

from solver.analysis.case import Case
from solver.analysis.changes import SiteLimit, site_limits, with_limits
from solver.core.matrix_model import MatrixModel, Vector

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
