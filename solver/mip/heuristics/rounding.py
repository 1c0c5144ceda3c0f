"""A quick solution, by rounding the relaxation step by step."""

from collections.abc import Callable
import numpy as np
from solver.core.deadline import Deadline
from solver.core.matrix_model import Indices, Vector
from solver.engines.engine import Outcome
from solver.mip.relaxation.column_generation import Relaxation
from solver.mip.relaxation.integer_columns import WHOLE_WITHIN, Choices
import math
import numpy as np
from solver.core.deadline import Deadline
from solver.core.matrix_model import Indices, Vector
from solver.mip.relaxation.column_generation import Relaxation
from solver.mip.relaxation.integer_columns import WHOLE_WITHIN, Choices




_NOISE = 1e-13
_ROUNDED_PER_STEP = 0.2  # the share of the fractional columns
_NEARLY_WHOLE = 0.9
_ROOT_CUT_SLACK = 1e-4
_SLACK = 0.02  # a step of the rounding needs no exact optimum


def first_plan(
    relaxation: Relaxation,
    cost: Vector,
    lower: Vector,
    upper: Vector,
    deadline: Deadline,
    is_enough: Callable[[float], bool] = lambda bound: False,
) -> Outcome:
    """The bound is that of the relaxation before any rounding, so it holds for the whole problem.

    The values are None if the rounding met a dead end or ran out of time, or if that bound
    `is_enough` for the caller.
    """
    choices = Choices(relaxation.arrays)
    if relaxation.cuts:  # or cuts would be spent on sites that may as well open
        lower = choices.with_free_ones_taken(cost, lower, upper)
    root = relaxation.minimise(cost, lower, upper, deadline, cut_slack=_ROOT_CUT_SLACK)
    if root.values is None or is_enough(root.bound):
        return Outcome(bound=root.bound)
    if _is_exact(choices, root.values):
        return root
    dive = _Dive(relaxation.twin(), choices, cost, deadline)
    if (values := dive.down_from(root.values, lower, upper)) is not None:
        values = routed(relaxation, cost, values, lower, upper, deadline)
    return Outcome(values, root.bound)


def routed(
    relaxation: Relaxation,
    cost: Vector,
    values: Vector,
    lower: Vector,
    upper: Vector,
    deadline: Deadline,
) -> Vector | None:
    """The best flows for the choices in `values`.

    A site that is a billionth open still lets something through: shut it, or else open it.
    """
    whole = relaxation.arrays.whole
    for chosen in (values.round(), np.ceil(values - _NOISE)):
        # Solved afresh, because a warm start would accept the billionth again.
        fresh = relaxation.afresh(np.flatnonzero(values))
        bounds = np.where(whole, chosen, lower), np.where(whole, chosen, upper)
        if (exact := fresh.minimise(cost, *bounds, deadline).values) is not None:
            return exact
    return None


def _is_exact(choices: Choices, values: Vector) -> bool:
    own = values[choices.columns]
    return bool(abs(own - own.round()).max(initial=0) < _NOISE)


class _Dive:
    def __init__(
        self, relaxation: Relaxation, choices: Choices, cost: Vector, deadline: Deadline
    ) -> None:
        self.relaxation, self.choices, self.cost = relaxation, choices, cost
        self.deadline = deadline

    def down_from(self, values: Vector, lower: Vector, upper: Vector) -> Vector | None:
        arrays, fallback = self.relaxation.arrays, None
        first = arrays.first_choices
        while len(fractional := self.choices.fractional(values)):
            # Where opening a site is free, opening them all ends it at once.
            if fallback is None:
                all_up = _raised(lower, values, self.choices.columns)
                fallback = self._solve(all_up, np.where(arrays.whole, all_up, upper))
                if np.isclose(self._loss(fallback), self._loss(values), rtol=1e-9):
                    return fallback
            fractional = self.choices.next_in_turn(fractional)
            if len(first) and fractional[0] not in first:
                self.relaxation.cuts = False  # more would double the solves, and hardly guide them
            after, lower, upper = self._step(values, fractional, lower, upper)
            if after is None:
                return fallback
            values = after
        return values if self._loss(values) <= self._loss(fallback) else fallback

    def _step(
        self, values: Vector, fractional: Indices, lower: Vector, upper: Vector
    ) -> tuple[Vector | None, Vector, Vector]:
        """Round the highest fractions up; fewer if that fails; at last the highest down."""
        nearest_first = fractional[np.argsort(-(values[fractional] % 1), kind="stable")]
        nearly_whole = int((values[fractional] % 1 > _NEARLY_WHOLE).sum())
        batch = max(int(_ROUNDED_PER_STEP * len(fractional)), nearly_whole, 1)
        for count in sorted({batch, max(batch // 3, 1), 1}, reverse=True):
            raised = _raised(lower, values, nearest_first[:count])
            if (after := self._solve(raised, upper)) is not None:
                return after, raised, upper
        lowered = upper.copy()
        lowered[nearest_first[0]] = np.floor(values[nearest_first[0]])
        return self._solve(lower, lowered), lower, lowered

    def _solve(self, lower: Vector, upper: Vector) -> Vector | None:
        if not self.choices.may_hold(lower, upper):
            return None
        return self.relaxation.minimise(
            self.cost, lower, upper, self.deadline, slack=_SLACK, cut_slack=_SLACK
        ).values

    def _loss(self, values: Vector | None) -> float:
        return np.inf if values is None else float((self.cost * values).sum())


def _raised(lower: Vector, values: Vector, columns: Indices) -> Vector:
    raised = lower.copy()
    raised[columns] = np.ceil(values[columns] - WHOLE_WITHIN)
    return raised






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
