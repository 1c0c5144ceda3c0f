"""The errors that solving raises. Their messages are shown to the planner as they are."""


class ProblemError(ValueError):
    """The tables or settings cannot be planned with; the message says what to change."""


class SolveError(RuntimeError):
    """The engine failed, or its answer did not pass the plan check."""


class EngineError(SolveError):
    """The engine broke. A plan found before that still stands."""
