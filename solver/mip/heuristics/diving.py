"""Rounding a relaxation in a few large steps, where each solve takes seconds."""

import math

import numpy as np

from solver.core.deadline import Deadline
from solver.core.matrix_model import Indices, Vector
from solver.mip.relaxation.column_generation import Relaxation
from solver.mip.relaxation.integer_columns import WHOLE_WITHIN, Choices

_NEARLY_WHOLE = 0.9
_ROUNDED_PER_STEP = 0.4  # the share of the fractional columns
_SLACK = 2e-3


def dive(
    relaxation: Relaxation,
    cost: Vector,
    values: Vector,
    bounds: tuple[Vector, Vector],
    among: Indices,
    deadline: Deadline,
) -> Vector | None:
    """From a solution within `bounds` to one that is whole `among` some columns."""
    choices, (lower, upper) = Choices(relaxation.arrays), bounds

    def solved(lower: Vector, upper: Vector, slack: float = _SLACK) -> Vector | None:
        if not choices.may_hold(lower, upper):
            return None
        return relaxation.minimise(
            cost, lower, upper, deadline, slack=slack, cut_slack=_SLACK
        ).values

    while len(fractional := np.intersect1d(choices.fractional(values), among)):
        fractional = choices.next_in_turn(fractional)
        fractional = fractional[np.argsort(-(values[fractional] % 1), kind="stable")]
        nearly_whole = int((values[fractional] % 1 > _NEARLY_WHOLE).sum())
        count = max(math.ceil(_ROUNDED_PER_STEP * len(fractional)), nearly_whole)
        # What is whole already stays, or the same doubt would only move next door.
        settled = among[values[among] - np.floor(values[among] + WHOLE_WITHIN) < WHOLE_WITHIN]
        after = None
        while count and after is None:
            raised = lower.copy()
            raised[fractional[:count]] = np.ceil(values[fractional[:count]])
            if count > 1:
                raised[settled] = np.maximum(lower[settled], values[settled].round())
            after, count = solved(raised, upper), count // 2
        if after is None:
            upper = upper.copy()
            upper[fractional[0]] = np.floor(values[fractional[0]])
            after, raised = solved(lower, upper), lower
        if after is None:  # a dead end: what is in doubt goes down
            break
        values, lower = after, raised
    lower, upper = lower.copy(), upper.copy()
    lower[among] = upper[among] = np.floor(values[among] + WHOLE_WITHIN)
    return solved(lower, upper, 0)
