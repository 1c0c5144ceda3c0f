"""How far a search has come."""

from dataclasses import dataclass, field

from solver.core.plan import Plan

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
