"""What a classic model declares."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from solver.checks.classic import check_classic
from solver.core.deadline import Deadline
from solver.core.model import Balance, Model
from solver.core.plan import Plan
from solver.core.problem import Frames, Leg, Problem
from solver.core.settings import SolveOptions
from solver.models.classic.settings import ClassicSettings
from solver.tables.catalogue import TABLES
from solver.tables.common import AREAS, CASUALTY_TABLES

if TYPE_CHECKING:
    from solver.core.formulation import Formulation


@dataclass(frozen=True)
class Classic(Model[ClassicSettings]):
    """One of the six. They differ in their objective, which the builder picks by `id`."""

    id: str
    label: str
    question: str
    settings: type[ClassicSettings]
    tables = (*CASUALTY_TABLES, *(table for table in TABLES.values() if table.role == "site"))

    def legs(self, settings: ClassicSettings, present: Collection[str]) -> tuple[Leg, ...]:
        self.require_tables(present, AREAS, TABLES[settings.sites])
        return (Leg(AREAS.name, settings.sites),)

    def formulate(self, problem: Problem, settings: ClassicSettings) -> "Formulation":
        return self.formulate_by(problem, settings, Deadline.after(SolveOptions().time_limit))

    def formulate_by(
        self, problem: Problem, settings: ClassicSettings, deadline: Deadline
    ) -> "Formulation":
        from solver.models.classic.builder import formulate

        return formulate(self.id, problem, settings, deadline)

    def check(
        self, problem: Problem, settings: ClassicSettings, continuous: Plan, whole: Plan
    ) -> None:
        check_classic(problem, settings, continuous, whole)

    def balances(self, tables: Frames, settings: ClassicSettings) -> Iterable[Balance]:
        from solver.models.classic.demand import balances

        return balances(Problem(tables, {}), settings) if settings.capacitated else ()
