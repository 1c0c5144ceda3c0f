"""A lower bound, by Lagrangian relaxation of each area's balance (Klincewicz and Luss, 1986).

At a price for each area, every site solves a knapsack of its own, and the best sites open. Whole
knapsacks make it tighter than the linear relaxation. The prices move by the volume algorithm
(Barahona and Anbil, 2000).
"""

import math
from typing import NamedTuple

import numpy as np

from solver.core.matrix_model import Mask, Vector
from solver.core.problem import Matrix
from solver.models.assignment.layout import Layout, Packing

_LARGEST_TABLE = 4000  # of the dynamic program; larger sites count people in groups
_NEWEST_SHARE = 0.15  # of the direction
_PATIENCE, _SMALLEST_STEP = 8, 2e-3


class Relaxed(NamedTuple):
    bound: float  # on the minutes plus the penalties
    is_open: Mask
    shares: list[Matrix]  # by scenario: of each area, at each site if it opened


class Ascent:
    def __init__(self, layout: Layout, required: Mask, penalty: float) -> None:
        """`penalty` is the minutes for each person left. Any gives a true bound."""
        self._layout, self._required, self.penalty = layout, required, penalty
        packings = layout.packings
        self._ends = np.cumsum([len(p.people) for p in packings])[:-1]
        self._people = np.concatenate([p.people for p in packings])
        self._weights = np.concatenate([np.full(len(p.people), p.weight) for p in packings])
        nearest = np.concatenate([p.minutes.min(axis=1, initial=np.inf) for p in packings])
        self.prices = np.minimum(nearest, penalty)  # in minutes a person
        self._step, self._failures, self._is_whole = 0.5, 0, False
        self.latest = self.best = self._relaxed(self.prices)
        self._direction = self._uncovered(self.best)
        self.how_often = self.best.is_open.astype(float)  # each site opens, of late

    @property
    def has_ended(self) -> bool:
        return self._step < _SMALLEST_STEP

    @property
    def likeliest(self) -> Mask:
        """The sites that have opened most often. Any one step's choice is wilder."""
        return self.best_of(self.how_often)

    def resume(self) -> None:
        """With longer steps again, as a better plan gives them a truer target."""
        self._step, self._failures = 0.3, 0

    def climb(self, target: float) -> None:
        """One step towards the value of a known plan."""
        is_capped = (self.prices >= self.penalty) & (self._direction > 0)
        direction = np.where(is_capped, 0, self._direction)
        norm = (self._weights * self._people) @ direction**2
        rise = min(target - self.best.bound, 0.2 * abs(self.best.bound) + self._people.sum())
        moved = self.prices + self._step * rise / max(norm, 1e-9) * direction
        moved = moved.clip(0, self.penalty)
        self.latest = latest = self._relaxed(moved)
        self._direction += _NEWEST_SHARE * (self._uncovered(latest) - self._direction)
        self.how_often += _NEWEST_SHARE / 3 * (latest.is_open - self.how_often)
        if latest.bound > self.best.bound + 1e-7 * abs(latest.bound):
            self.best, self.prices, self._failures = latest, moved, 0
            self._step = min(1.1 * self._step, 2)
        elif (failures := self._failures + 1) < _PATIENCE:
            self._failures = failures
        else:
            self._step, self._failures = 0.6 * self._step, 0
        if not self._is_whole and self._step < 10 * _SMALLEST_STEP:  # the quick part is over
            self._is_whole, self._step = True, 0.2
            self.best = self._relaxed(self.prices)

    def best_of(self, worth: Vector) -> Mask:
        order = np.argsort(-np.where(self._required, math.inf, worth), kind="stable")
        return np.isin(np.arange(len(worth)), order[: self._layout.at_most])

    def _uncovered(self, relaxed: Relaxed) -> Vector:
        return 1 - np.concatenate([each @ relaxed.is_open for each in relaxed.shares])

    def _relaxed(self, prices: Vector) -> Relaxed:
        packings = self._layout.packings
        gains = [
            np.maximum(own[:, None] - p.minutes, 0)
            for p, own in zip(packings, np.split(prices, self._ends), strict=True)
        ]
        shares = list(map(_fractional, packings, gains))
        each = list(zip(packings, gains, shares, strict=True))
        worth = np.sum([p.weight * p.people @ (gain * share) for p, gain, share in each], axis=0)
        is_exact = np.full(len(worth), not self._is_whole)
        while True:  # a whole knapsack is worth no more, so only the sites that open need one
            is_open = self.best_of(worth)
            if is_exact[is_open].all():
                break
            for site in np.flatnonzero(is_open & ~is_exact).tolist():
                is_exact[site] = True
                for p, gain, share in each:
                    worth[site] -= p.weight * _made_whole(p, site, gain[:, site], share[:, site])
        bound = (self._weights * self._people) @ prices - worth[is_open].sum()
        return Relaxed(float(bound), is_open, shares)


def _fractional(packing: Packing, gains: Matrix) -> Matrix:
    """Each site fills up with those who gain most a person."""
    site, area = np.nonzero(gains.T)
    order = np.lexsort((-gains[area, site], site))
    site, area = site[order], area[order]
    people = packing.people[area]
    before = np.cumsum(people) - people
    before -= before[np.searchsorted(site, site)]
    shares = np.zeros_like(gains)
    shares[area, site] = ((packing.room[site] - before) / people).clip(0, 1)
    return shares


def _made_whole(packing: Packing, site: int, gains: Vector, shares: Vector) -> float:
    """Changes one site's `shares` to its best whole knapsack, and gives what that loses."""
    areas = np.flatnonzero(gains)
    if packing.is_split[areas].any() or (shares[areas] % 1 == 0).all():
        return 0
    # Rounding down lets more in, so it is still a relaxation.
    group = math.ceil(packing.room[site] / _LARGEST_TABLE)
    room, sizes = int(packing.room[site] // group), (packing.people[areas] // group).astype(int)
    values = gains[areas] * packing.people[areas]
    table = np.zeros((len(areas) + 1, room + 1))
    for before, after, size, value in zip(table, table[1:], sizes, values, strict=False):
        after[:size] = before[:size]
        np.maximum(before[size:], before[: room + 1 - size] + value, out=after[size:])
    if (loss := values @ shares[areas] - table[-1, -1]) < 0:
        return 0
    for n in reversed(range(len(areas))):
        shares[areas[n]] = is_taken = table[n + 1, room] > table[n, room]
        room -= sizes[n] * is_taken
    return float(loss)
