"""Pseudocost branching (Bénichou et al., 1971), initialised by strong branching.

That is reliability branching (Achterberg, Koch and Martin, 2005) with a threshold of one.
"""

import copy
import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.core.matrix_model import Indices, Vector

_TRIALS = 3  # candidates that get strong branching at a node


@dataclass(frozen=True)
class Candidate:
    """A branching candidate: one integer column or a cell's sum, with its fractional value."""

    record: int  # its number in Pseudocosts
    columns: tuple[int, ...]
    value: float

    def limit(self, up: int) -> int:
        return math.floor(self.value) + up

    def distance(self, up: int) -> float:
        return abs(self.limit(up) - self.value)


Probe = Callable[[Candidate, int], float] | None  # strong branching on one side: its rise


class Pseudocosts:
    """How much the bound has risen per unit when each column or cell was pushed down or up."""

    def __init__(self, columns: int, cells: int = 0) -> None:
        self._sums, self._counts = np.zeros((2, 2, columns + cells))
        self.of_columns: Indices = np.arange(columns)  # the numbers of their records
        self.of_cells: Indices = columns + np.arange(cells)

    def among(self, columns: Indices) -> "Pseudocosts":
        """The same records, for a program that has only these integer columns."""
        part = copy.copy(self)
        part.of_columns = self.of_columns[columns]
        return part

    def note(self, candidate: Candidate, up: int, rise: float) -> None:
        self._sums[up, candidate.record] += max(rise, 0) / max(candidate.distance(up), 1e-3)
        self._counts[up, candidate.record] += 1

    def pick(self, pool: list[Candidate], noise: float, probe: Probe) -> tuple[Candidate, Vector]:
        """The candidate whose two children lift the bound most, with their rises."""
        records = np.array([each.record for each in pool])
        fractions = np.array([each.value % 1 for each in pool])
        usual = (self._sums.sum(axis=1) + 1e-6) / (self._counts.sum(axis=1) + 1)
        counts = self._counts[:, records]
        rates = np.where(counts > 0, self._sums[:, records] / counts.clip(1), usual[:, None])
        rises = rates * [fractions, 1 - fractions]
        if probe is not None:
            order = np.argsort(-rises.prod(axis=0), kind="stable")
            is_unseen = counts[:, order].min(axis=0) == 0
            for index in order[is_unseen][:_TRIALS].tolist():
                for up in (0, 1):
                    rises[up, index] = rise = probe(pool[index], up)
                    self.note(pool[index], up, rise)
        best = int(np.argmax(rises.clip(noise).prod(axis=0)))
        return pool[best], rises[:, best]
