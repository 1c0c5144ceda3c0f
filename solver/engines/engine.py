"""What every engine is asked, and what it answers."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from solver.core.deadline import Deadline
from solver.core.matrix_model import MatrixModel, Vector

POLL_SECONDS = 0.1
OVERRUN_SECONDS = 0.7  # an engine this far past its deadline is given up


@dataclass(frozen=True)
class Task:
    """Minimise `cost` to within the relative `gap`."""

    arrays: MatrixModel
    cost: Vector
    deadline: Deadline
    gap: float
    start: Vector | None = None  # a warm start


@dataclass(frozen=True)
class Solution:
    """The best solution found, and the bound proven. "Optimal" follows from the bound alone."""

    values: Vector | None = None
    bound: float = -math.inf

    @property
    def infeasible(self) -> bool:
        return self.bound == math.inf


INFEASIBLE = Solution(bound=math.inf)
Watch = Callable[[Solution], None]


class Engine(Protocol):
    name: str

    def solve(self, task: Task, watch: Watch) -> Solution:
        """Call `watch` now and then, on this thread. Raises EngineError if the engine breaks."""
