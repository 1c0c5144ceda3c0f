"""The errors that solving raises. Their messages are shown to the planner as they are."""

from resources.messages import MessageError


class ProblemError(MessageError, ValueError):
    """The tables or settings cannot be planned with; the message says what to change."""


class SolveError(MessageError, RuntimeError):
    """The engine failed, or its answer did not pass the plan check."""


class EngineError(SolveError):
    """The engine broke. A plan found before that still stands."""
