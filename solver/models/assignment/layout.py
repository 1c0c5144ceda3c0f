"""An assignment program as matrices of areas by sites, for its own search."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.core.matrix_model import Indices, Mask, Vector
from solver.core.problem import Matrix

_PENALTY_IN_TRIPS = 20


@dataclass(frozen=True)
class Packing:
    """One scenario."""

    weight: float  # its probability
    people: Vector  # by area
    is_split: Mask
    minutes: Matrix  # infinite where an area may not go, or does not fit
    room: Vector  # by site
    columns: Indices  # of each x, or -1
    short: Indices  # the column of each area's unserved
    companions: Sequence[tuple[int, int, list[int]]]  # as in `Terms`

    @cached_property
    def costs(self) -> Matrix:
        return self.people[:, None] * self.minutes

    @cached_property
    def has_a_site(self) -> Mask:
        return np.asarray(np.isfinite(self.minutes).any(axis=1))

    @cached_property
    def useful_room(self) -> Vector:
        """By site: no more than the people who could go there."""
        return np.minimum(self.room, self.people @ np.isfinite(self.minutes))

    def least_left(self, at_most: int) -> float:
        """A lower bound on the people unserved."""
        room = np.sort(self.useful_room)[::-1][:at_most].sum()
        return float(self.people.sum() - min(room, self.people[self.has_a_site].sum()))


@dataclass(frozen=True)
class Layout:
    packings: Sequence[Packing]
    opens: Indices  # the column of each site
    at_most: int
    companion_rows: Sequence[int]

    @cached_property
    def penalty(self) -> float:
        """Minutes for each person left. It guides the search, and no proof rests on its size."""
        longest = max(p.minutes[np.isfinite(p.minutes)].max(initial=0) for p in self.packings)
        return _PENALTY_IN_TRIPS * max(float(longest), 1)
