"""Where to split a branch in two: on one choice, or on how many sites of a cell are open."""

import copy
import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.core.matrix_model import Indices, Vector

_TRIALS = 3  # forks tried out at a node


@dataclass(frozen=True)
class Fork:
    """A sum of whole columns that is not whole. It is rounded down on one side, up on the other."""

    record: int  # its number in Gains
    columns: tuple[int, ...]
    value: float

    def limit(self, up: int) -> int:
        return math.floor(self.value) + up

    def distance(self, up: int) -> float:
        return abs(self.limit(up) - self.value)


class Gains:
    """How much the bound has risen per unit when each choice or cell was pushed down or up."""

    def __init__(self, choices: int, cells: int = 0) -> None:
        self._sums, self._counts = np.zeros((2, 2, choices + cells))
        self.of_choices: Indices = np.arange(choices)  # the numbers of their records
        self.of_cells: Indices = choices + np.arange(cells)

    def among(self, choices: Indices) -> "Gains":
        """The same records, for a program that has only these choices."""
        part = copy.copy(self)
        part.of_choices = self.of_choices[choices]
        return part

    def note(self, fork: Fork, up: int, rise: float) -> None:
        self._sums[up, fork.record] += max(rise, 0) / max(fork.distance(up), 1e-3)
        self._counts[up, fork.record] += 1

    def pick(
        self, forks: list[Fork], noise: float, try_out: Callable[[Fork, int], float] | None
    ) -> tuple[Fork, Vector]:
        """The fork whose sides lift the bound most, with their rises. New ones are tried out."""
        records = np.array([fork.record for fork in forks])
        rises = self._expected(records, np.array([fork.value % 1 for fork in forks]))
        if try_out is not None:
            order = np.argsort(-rises.prod(axis=0), kind="stable")
            for index in order[self._are_unseen(records[order])][:_TRIALS].tolist():
                for up in (0, 1):
                    rises[up, index] = rise = try_out(forks[index], up)
                    self.note(forks[index], up, rise)
        best = int(np.argmax(rises.clip(noise).prod(axis=0)))
        return forks[best], rises[:, best]

    def _are_unseen(self, records: Indices) -> NDArray[np.bool_]:
        return np.asarray(self._counts[:, records].min(axis=0) == 0)

    def _expected(self, records: Indices, fractions: Vector) -> Vector:
        usual = (self._sums.sum(axis=1) + 1e-6) / (self._counts.sum(axis=1) + 1)
        counts = self._counts[:, records]
        rates = np.where(counts > 0, self._sums[:, records] / counts.clip(1), usual[:, None])
        return np.asarray(rates * [fractions, 1 - fractions])
