"""What a plugin's assignment model declares."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import pandas as pd

from solver.checks.assignment import check_assignment
from solver.core.assignment import Assignment
from solver.core.model import Balance, Model, S
from solver.core.plan import Plan
from solver.core.problem import By, Frames, Leg, Problem
from solver.tables.common import AREAS, DAMAGE, SCENARIOS
from solver.tables.schema import Table

if TYPE_CHECKING:
    from solver.core.formulation import Formulation
    from solver.models.assignment.terms import Brief


@dataclass(frozen=True)
class WholeAreas(Model[S]):
    """The `people` of each area go to one of the `sites`: as many as can, and then the soonest."""

    id: str
    label: str
    question: str
    settings: type[S]
    people: Table
    sites: Table
    by: By
    rules: Callable[[Assignment, S], None]
    review: Callable[[Assignment, pd.DataFrame, S], Iterable[str]] | None = None
    prepare: Callable[[Any, S], Frames] | None = None

    def __post_init__(self) -> None:
        vars(self)["tables"] = (AREAS, SCENARIOS, DAMAGE, self.people, self.sites)

    def legs(self, settings: S, present: Collection[str]) -> tuple[Leg, ...]:
        self.require_tables(present, AREAS, self.sites)
        return (self._leg,)

    def derived_tables(self, project: Any, settings: S) -> Frames:
        return self.prepare(project, settings) if self.prepare else {}

    def formulate(self, problem: Problem, settings: S) -> "Formulation":
        from solver.models.assignment.builder import formulate

        return formulate(problem, self._brief(settings))

    def check(self, problem: Problem, settings: S, continuous: Plan, whole: Plan) -> None:
        brief = self._brief(settings)
        check_assignment(
            problem, self._leg, self.people.name, brief.at_most, brief.rules, brief.review,
            continuous, whole,
        )  # fmt: skip

    def balances(self, tables: Frames, settings: S) -> Iterable[Balance]:
        from solver.models.assignment.terms import balances

        return balances(tables, self._brief(settings))

    @property
    def _leg(self) -> Leg:
        return Leg(AREAS.name, self.sites.name, self.by)

    def _brief(self, settings: S) -> "Brief":
        from solver.models.assignment.terms import Brief

        return Brief(
            self.people,
            self.sites,
            self._leg,
            getattr(settings, self.count_setting(self.sites.name) or "", None),
            getattr(settings, "serve_all", False),
            lambda terms: self.rules(terms, settings),
            lambda terms, sent: self.review(terms, sent, settings) if self.review else (),
        )
