"""The errors that solving raises. Their messages are shown to the planner as they are."""

from resources.messages import MessageError
from solver.tables.schema import Table


class ProblemError(MessageError, ValueError):
    """The tables or settings cannot be planned with; the message says what to change.

    `table` is the name of the table at fault, or "". It fills no placeholder.
    """

    def __init__(self, id: str = "", /, *values: object, table: str = "", **args: object) -> None:
        super().__init__(id, *values, **args)
        self.table = table


class MissingTables(ProblemError):
    """A model needs tables that have no rows. `table` is the first of them."""

    model = ""  # its id
    tables: tuple[Table, ...] = ()


class SolveError(MessageError, RuntimeError):
    """The engine failed, or its answer did not pass the plan check."""


class EngineError(SolveError):
    """The engine broke. A plan found before that still stands."""
