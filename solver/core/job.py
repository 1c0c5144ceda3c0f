"""What is to be solved, and the progress that is reported meanwhile."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from resources.messages import warning
from solver.core.deadline import Deadline
from solver.core.errors import ProblemError
from solver.core.model import Model
from solver.core.plan import Plan, Status
from solver.core.problem import Problem
from solver.core.settings import Settings, SolveOptions

_TOLERANCE = 1e-6  # engines prove no more than this


@dataclass(frozen=True)
class SolveProgress:
    """One report from a running search."""

    stage: str  # a short sentence
    seconds: float = 0.0
    # Of the model's time or cost objective. None until known.
    objective: float | None = None
    bound: float | None = None
    gap: float | None = None
    # The best checked plan so far, always `feasible`: the same object until a better one comes.
    plan: Plan | None = field(default=None, compare=False, repr=False)


def relative_gap(value: float, bound: float) -> float:
    if value - bound <= _TOLERANCE:
        return 0.0
    return (value - bound) / (abs(value) or abs(bound))


def within_gap(value: float, bound: float, gap: float) -> bool:
    """Whether a lower bound proves a value to the relative gap."""
    return value - bound <= _TOLERANCE + (gap + _TOLERANCE) * min(abs(value), 1e30)


OUT_OF_TIME = warning("No plan was found within the time limit. Allow more time.")


@dataclass(frozen=True)
class Sweep:
    """A request for a Pareto set, by the epsilon-constraint method or by weights."""

    points: int
    method: Literal["epsilon", "weights"] = "epsilon"
    between: tuple[str, str] | None = None

    def __post_init__(self) -> None:
        if self.points < 2:
            raise ProblemError("A Pareto set needs at least 2 points.")
        if self.method not in ("epsilon", "weights"):
            raise ProblemError('The method of a Pareto set is "epsilon" or "weights".')


@dataclass(frozen=True)
class SolveJob:
    """One solve. Its time limit runs from `started`."""

    model: Model
    problem: Problem
    settings: Settings
    options: SolveOptions
    sweep: Sweep | None = None
    seconds_for_causes: float = math.inf  # within the time limit
    started: float = field(default_factory=time.monotonic)

    @property
    def deadline(self) -> Deadline:
        return Deadline(self.started + self.options.time_limit)

    def without_plan(self, status: Status, *causes: str) -> Plan:
        engine = "highs" if self.options.engine == "auto" else self.options.engine
        return Plan(self.model.id, status, engine, time.monotonic() - self.started, causes=causes)


@dataclass(frozen=True)
class Listener:
    """The callbacks of a solve."""

    progress: Callable[[SolveProgress], None] = lambda progress: None
    plans: Callable[[tuple[Plan, ...]], None] | None = None  # the best so far, checked
