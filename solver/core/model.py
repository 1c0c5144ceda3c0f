"""What a model declares about itself."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from resources.messages import listed, msg
from solver.core.deadline import Deadline
from solver.core.errors import MissingTables
from solver.core.plan import Plan
from solver.core.problem import Frames, Leg, Problem
from solver.core.settings import Settings
from solver.tables.schema import Table

if TYPE_CHECKING:
    from solver.core.formulation import Formulation

S = TypeVar("S", bound=Settings)
_MISSING = msg('"{question}" cannot be planned without {tables}. Add them first.')


@dataclass(frozen=True)
class Balance:
    """Demand set against capacity in one scenario. It ignores roads, so it can only flatter."""

    label: str
    table: str
    needed: float
    available: float  # infinite where a site has no limit
    scenario: str

    @property
    def is_short(self) -> bool:
        return self.needed > self.available + 1e-6


class Model(ABC, Generic[S]):
    """A planning model with settings of type `S`. It must pickle, as a child process solves it."""

    id: str
    label: str
    question: str  # what the model answers, in the planner's words
    settings: type[S]
    tables: tuple[Table, ...]  # every table that it reads, the optional ones too

    @abstractmethod
    def legs(self, settings: S, present: Collection[str]) -> tuple[Leg, ...]:
        """The travel to be timed, given the names of the tables that have rows.

        Raises MissingTables if any that it needs has no rows.
        """

    @abstractmethod
    def formulate(self, problem: Problem, settings: S) -> "Formulation":
        """State the model. Import the builder in here: PuLP is too slow for the window's start."""

    def formulate_by(self, problem: Problem, settings: S, deadline: Deadline) -> "Formulation":
        """As `formulate`. A model that searches while formulating leaves time for the engine."""
        return self.formulate(problem, settings)

    @abstractmethod
    def check(self, problem: Problem, settings: S, continuous: Plan, whole: Plan) -> None:
        """Raise SolveError unless both plans hold, by code that shares nothing with the builder."""

    def derived_tables(self, project: Any, settings: S) -> Frames:
        """Tables worked out from the project's map, to be read in place of their namesakes."""
        return {}

    def balances(self, tables: Frames, settings: S) -> Iterable[Balance]:
        """Its readiness checks, in every scenario. See `solver.components.room` for helpers."""
        return ()

    def count_setting(self, table: str) -> str | None:
        """The setting that says how many of a table's sites may open."""
        keys = (f"max_{table}", "max_sites")
        return next((key for key in keys if key in self.settings.model_fields), None)

    def require_tables(self, present: Collection[str], *tables: Table) -> None:
        """Raise one MissingTables for all that are missing."""
        if missing := tuple(table for table in tables if table.name not in present):
            names = listed(table.label.lower() for table in missing)
            error = MissingTables(_MISSING, self.label, names)
            error.model, error.tables, error.table = self.id, missing, missing[0].name
            raise error
