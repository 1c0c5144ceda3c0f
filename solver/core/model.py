"""What a model declares about itself."""

from abc import ABC, abstractmethod
from collections.abc import Collection
from typing import TYPE_CHECKING, Any

from resources.messages import joined, msg
from solver.core.deadline import Deadline
from solver.core.errors import ProblemError
from solver.core.plan import Plan
from solver.core.problem import Leg, Problem
from solver.core.settings import Settings
from solver.tables.schema import Table

if TYPE_CHECKING:
    from solver.core.formulation import Formulation


class Model(ABC):
    id: str
    label: str
    question: str  # what the model answers, in the planner's words
    settings: type[Settings]

    @abstractmethod
    def legs(self, settings: Any, present: Collection[str]) -> tuple[Leg, ...]:
        """The travel to be timed, given the names of the tables that have rows.

        Raises ProblemError, naming the table and its columns, if one that it needs is missing.
        """

    @abstractmethod
    def formulate(self, problem: Problem, settings: Any) -> "Formulation":
        """State the model. Import the builder in here: PuLP is too slow for the window's start."""

    def formulate_by(self, problem: Problem, settings: Any, deadline: Deadline) -> "Formulation":
        """As `formulate`. A model that searches while formulating leaves time for the engine."""
        return self.formulate(problem, settings)

    @abstractmethod
    def check(self, problem: Problem, settings: Any, continuous: Plan, whole: Plan) -> None:
        """Raise SolveError unless both plans hold, by code that shares nothing with the builder."""

    def require_tables(self, present: Collection[str], *tables: Table) -> None:
        for table in tables:
            if table.name not in present:
                columns = [c.name for c in table.columns if c.required or c.kind == "number"]
                position = msg(" and a position") if table.is_place else ""
                raise ProblemError(
                    'The {id} model needs at least one {table}. Add the table "{table2}", with '
                    "the columns {columns}{position}.",
                    self.id,
                    table.singular,
                    table.name,
                    joined(", ", columns),
                    position,
                )
