"""What a plugin's model declares."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, TypeVar

from resources.messages import msg
from solver.checks.custom import check_custom
from solver.core.choice import Amount, Choice, SiteSettings
from solver.core.model import Balance, Model
from solver.core.plan import Plan
from solver.core.problem import Frames, Leg, Problem
from solver.tables.catalogue import TABLES
from solver.tables.common import AREAS, CASUALTY_TABLES, holds_sites
from solver.tables.schema import Table

if TYPE_CHECKING:
    from solver.core.formulation import Formulation

S = TypeVar("S", bound=SiteSettings)


@dataclass(frozen=True)
class Custom(Model[S]):
    """Casualties go from their areas through each table of `sites` in turn, and stay at the last.

    A table is a plugin's own, or the name of a built-in one. `max_sites` limits the first, and a
    setting called `max_` and its name limits a later one. `rules` returns a scenario's cost.
    """

    id: str
    label: str
    question: str
    settings: type[S]
    sites: str | Table | Sequence[str | Table]
    unit: str
    rules: Callable[[Choice, S], Amount]

    def __post_init__(self) -> None:
        given = [self.sites] if isinstance(self.sites, str | Table) else self.sites
        chain = tuple(map(sites_named, given))
        if not 0 < len(chain) == len({table.name for table in chain}):
            raise ValueError(msg("A model needs one or more tables of sites, each of them once."))
        if not issubclass(self.settings, SiteSettings):
            raise TypeError("A model's settings must be a subclass of SiteSettings.")
        vars(self)["tables"] = (*CASUALTY_TABLES, *chain)

    def legs(self, settings: S, present: Collection[str]) -> tuple[Leg, ...]:
        self.require_tables(present, AREAS, *self._chain)
        return tuple(Leg(a.name, b.name) for a, b in pairwise((AREAS, *self._chain)))

    def count_setting(self, table: str) -> str | None:
        own = f"max_{table}" if table != self._chain[0].name else "max_sites"
        return own if own in self.settings.model_fields else None

    def formulate(self, problem: Problem, settings: S) -> "Formulation":
        from solver.models.custom.builder import formulate

        rules, counts = lambda choice: self.rules(choice, settings), self._counts(settings)
        return formulate(problem, settings, counts, rules, self.label, self.unit)

    def check(self, problem: Problem, settings: S, continuous: Plan, whole: Plan) -> None:
        rules, counts = lambda choice: self.rules(choice, settings), self._counts(settings)
        check_custom(problem, settings, counts, rules, continuous, whole)

    def balances(self, tables: Frames, settings: S) -> Iterable[Balance]:
        from solver.components.room import Room, casualty_balances

        needs = (
            (table.label, 1, Room(table.name, most))
            for table, most in self._counts(settings).items()
            if any(column.name == "capacity" for column in table.columns)
        )
        return casualty_balances(tables, settings.casualty_rate, *needs)

    @property
    def _chain(self) -> tuple[Table, ...]:
        return self.tables[len(CASUALTY_TABLES) :]

    def _counts(self, settings: S) -> dict[Table, int | None]:
        """How many sites may open in each table of the chain."""
        return {t: getattr(settings, self.count_setting(t.name) or "", None) for t in self._chain}


def sites_named(given: str | Table) -> Table:
    table = given if isinstance(given, Table) else TABLES.get(given)
    if table and table.role == "site" and holds_sites(table.name, [c.name for c in table.columns]):
        return table
    raise ValueError(msg('"{sites}" is not a table of sites.', table.name if table else given))
