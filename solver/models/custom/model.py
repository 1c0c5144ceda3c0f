"""What a plugin's model declares."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from resources.messages import msg
from solver.core.model import Model
from solver.core.plan import Plan
from solver.core.problem import Leg, Problem
from solver.models.custom.choice import Choice, SiteSettings
from solver.tables.catalogue import TABLES
from solver.tables.common import AREAS, CASUALTY_TABLES

if TYPE_CHECKING:
    from solver.core.formulation import Formulation


@dataclass(frozen=True)
class Custom(Model[SiteSettings]):
    id: str
    label: str
    question: str
    settings: type[SiteSettings]
    sites: str
    unit: str
    rules: Callable[[Choice, Any], Any]

    def __post_init__(self) -> None:
        if self.sites not in TABLES or TABLES[self.sites].role != "site":
            raise ValueError(msg('"{sites}" is not a table of sites.', self.sites))
        if not issubclass(self.settings, SiteSettings):
            raise TypeError("A model's settings must be a subclass of SiteSettings.")
        vars(self)["tables"] = (*CASUALTY_TABLES, TABLES[self.sites])

    def legs(self, settings: SiteSettings, present: Collection[str]) -> tuple[Leg, ...]:
        self.require_tables(present, AREAS, TABLES[self.sites])
        return (Leg(AREAS.name, self.sites),)

    def formulate(self, problem: Problem, settings: SiteSettings) -> "Formulation":
        from solver.models.custom.builder import formulate

        return formulate(self, problem, settings)

    def check(
        self, problem: Problem, settings: SiteSettings, continuous: Plan, whole: Plan
    ) -> None:
        from solver.checks.custom import check_custom

        check_custom(self, problem, settings, continuous, whole)
