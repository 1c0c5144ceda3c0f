"""Fractional diving (see Berthold, 2006): round some columns up, solve again, and repeat.

`first_plan` is the careful one. `dive` keeps what is whole already, for where solves are slow.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from solver.core.deadline import Deadline
from solver.core.matrix_model import Indices, Vector
from solver.engines.engine import Solution
from solver.mip.relaxation.column_generation import Relaxation
from solver.mip.relaxation.integer_columns import INTEGER_WITHIN, IntegerColumns

Bounds = tuple[Vector, Vector]  # lower and upper, by column
_NOISE = 1e-13
_STEP = 0.2  # the share of the fractional columns that is rounded
_SMALL_STEP_SLACK, _LARGE_STEP_SLACK = 0.02, 2e-3  # a step needs no exact optimum
_NEARLY_INTEGER = 0.9
_ROOT_CUT_SLACK = 1e-4


def first_plan(
    relaxation: Relaxation,
    cost: Vector,
    lower: Vector,
    upper: Vector,
    deadline: Deadline,
    is_enough: Callable[[float], bool] = lambda bound: False,
) -> Solution:
    """A first incumbent, with the bound of the root relaxation.

    The values are None if the rounding met a dead end or ran out of time, or if that bound
    `is_enough` for the caller.
    """
    integers = IntegerColumns(relaxation.arrays)
    if relaxation.cuts:  # or cuts would be spent on sites that may as well open
        lower = integers.with_free_ones_taken(cost, lower, upper)
    root = relaxation.minimise(cost, lower, upper, deadline, cut_slack=_ROOT_CUT_SLACK)
    if root.values is None or is_enough(root.bound):
        return Solution(bound=root.bound)
    own = root.values[integers.columns]
    if abs(own - own.round()).max(initial=0) < _NOISE:
        return root
    diver = _Diver(relaxation.clone(), integers, cost, deadline, _SMALL_STEP_SLACK)
    if (values := diver.in_small_steps(root.values, lower, upper)) is not None:
        values = routed(relaxation, cost, values, (lower, upper), deadline)
    return Solution(values, root.bound)


def routed(
    relaxation: Relaxation, cost: Vector, values: Vector, bounds: Bounds, deadline: Deadline
) -> Vector | None:
    """The best flows for the choices in `values`.

    A site that is a billionth open still lets something through: shut it, or else open it.
    """
    for chosen in (values.round(), np.ceil(values - _NOISE)):
        # Solved afresh, because a warm start would accept the billionth again.
        fresh = relaxation.afresh(np.flatnonzero(values))
        lower, upper = (np.where(relaxation.arrays.integer, chosen, each) for each in bounds)
        if (exact := fresh.minimise(cost, lower, upper, deadline).values) is not None:
            return exact
    return None


def dive(
    relaxation: Relaxation,
    cost: Vector,
    values: Vector,
    bounds: Bounds,
    among: Indices,
    deadline: Deadline,
    step: float = _STEP,
) -> Vector | None:
    """From a solution within `bounds` to one that is integer `among` some columns."""
    integers, (lower, upper) = IntegerColumns(relaxation.arrays), bounds
    diver = _Diver(relaxation, integers, cost, deadline, _LARGE_STEP_SLACK)
    while len(fractional := np.intersect1d(integers.fractional(values), among)):
        order, nearly = _highest_first(values, integers.next_in_turn(fractional))
        count = max(math.ceil(step * len(order)), nearly)
        # What is integer already stays, or the same doubt would only move next door.
        settled = among[values[among] - np.floor(values[among] + INTEGER_WITHIN) < INTEGER_WITHIN]
        halved = (count >> n for n in range(count.bit_length()))
        after, lower, upper = diver.step(values, order, halved, (lower, upper), settled)
        if after is None:  # a dead end: what is in doubt goes down
            break
        values = after
    lower, upper = lower.copy(), upper.copy()
    lower[among] = upper[among] = np.floor(values[among] + INTEGER_WITHIN)
    return diver.solve(lower, upper, is_exact=True)


@dataclass(frozen=True)
class _Diver:
    relaxation: Relaxation
    integers: IntegerColumns
    cost: Vector
    deadline: Deadline
    slack: float

    def in_small_steps(self, values: Vector, lower: Vector, upper: Vector) -> Vector | None:
        arrays, fallback = self.relaxation.arrays, None
        first = arrays.first_integers
        while len(fractional := self.integers.fractional(values)):
            # Where opening a site is free, opening them all ends it at once.
            if fallback is None:
                all_up = _raised(lower, values, self.integers.columns)
                fallback = self.solve(all_up, np.where(arrays.integer, all_up, upper))
                if np.isclose(self._value(fallback), self._value(values), rtol=1e-9):
                    return fallback
            fractional = self.integers.next_in_turn(fractional)
            if len(first) and fractional[0] not in first:
                self.relaxation.cuts = False  # more would double the solves, and hardly guide them
            order, nearly = _highest_first(values, fractional)
            batch = max(int(_STEP * len(order)), nearly, 1)
            counts = sorted({batch, max(batch // 3, 1), 1}, reverse=True)
            after, lower, upper = self.step(values, order, counts, (lower, upper), order[:0])
            if after is None:
                return fallback
            values = after
        return values if self._value(values) <= self._value(fallback) else fallback

    def step(
        self, values: Vector, order: Indices, counts: Iterable[int], bounds: Bounds, kept: Indices
    ) -> tuple[Vector | None, Vector, Vector]:
        """The next solution and its bounds, with the first few of `order` rounded up.

        It tries each of `counts`, and at last rounds the first column down. While several go up,
        the `kept` columns may not fall.
        """
        lower, upper = bounds
        for count in counts:
            raised = _raised(lower, values, order[:count])
            if count > 1:
                raised[kept] = np.maximum(lower[kept], values[kept].round())
            if (after := self.solve(raised, upper)) is not None:
                return after, raised, upper
        lowered = upper.copy()
        lowered[order[0]] = np.floor(values[order[0]])
        return self.solve(lower, lowered), lower, lowered

    def solve(self, lower: Vector, upper: Vector, *, is_exact: bool = False) -> Vector | None:
        if not self.integers.may_hold(lower, upper):
            return None
        slack = 0 if is_exact else self.slack
        return self.relaxation.minimise(
            self.cost, lower, upper, self.deadline, slack=slack, cut_slack=self.slack
        ).values

    def _value(self, values: Vector | None) -> float:
        return np.inf if values is None else float((self.cost * values).sum())


def _highest_first(values: Vector, columns: Indices) -> tuple[Indices, int]:
    """The columns by falling fraction, and how many of them are nearly integer."""
    fractions = values[columns] % 1
    return columns[np.argsort(-fractions, kind="stable")], int((fractions > _NEARLY_INTEGER).sum())


def _raised(lower: Vector, values: Vector, columns: Indices) -> Vector:
    raised = lower.copy()
    raised[columns] = np.ceil(values[columns] - INTEGER_WITHIN)
    return raised
