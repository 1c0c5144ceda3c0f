"""Which of two plans is better, by the model's own ranked objectives."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cmp_to_key
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from resources.messages import is_unit, msg
from solver.analysis.case import Case
from solver.core.plan import Plan
from solver.models.custom.model import Custom

if TYPE_CHECKING:
    from solver.core.formulation import Objective

Item = TypeVar("Item")
_NOTICEABLE = 1e-3
_MONEY = msg("cost units")
# By objective: the nouns that lose their article after an adjective.
_BARE = {"longest": msg("longest trip")}


class Criterion(NamedTuple):
    """An objective, without its equations."""

    name: str
    noun: str  # what it is made from: "travel time"
    unit: str
    maximise: bool
    is_shortage: bool
    is_risk_weighted: bool  # bad scenarios count for more, so it is not the expected value

    @property
    def label(self) -> str:
        noun = _BARE.get(self.name, self.noun)
        return msg("risk-weighted {noun}", noun) if self.is_risk_weighted else self.noun

    def gain(self, before: Plan, after: Plan) -> float:
        """Above 0 if `after` is better."""
        change = after.objectives[self.name] - before.objectives[self.name]
        return (change if self.maximise else -change) + 0.0


@dataclass(frozen=True)
class PlanComparator:
    """The lexicographic order of a model's plans, within what the search has proven."""

    ranking: tuple[Criterion, ...]
    primary: Criterion
    named: dict[str, Criterion]
    trade_off: tuple[str, str] | None
    is_fuzzy: bool

    @classmethod
    def of(cls, case: Case, currency: str = "") -> "PlanComparator":
        """For a case's objectives. The `currency` becomes the unit of those that are money."""
        goals = case.formulate().goals
        means = goals.named
        if getattr(case.settings, "risk", "expected") != "expected":
            means = case.with_settings(risk="expected").formulate().goals.named
        named = {
            name: Criterion(
                name,
                each.label,
                (_is_money(each, case) and currency) or each.unit,
                each.maximise,
                each.is_shortage,
                is_risk_weighted=_terms(each) != _terms(means.get(name, each)),
            )
            for name, each in goals.named.items()
        }
        ranking = tuple(named[each.name] for each in goals.ranking)
        is_fuzzy = goals.weights is not None
        return cls(ranking, named[goals.primary.name], named, goals.trade_off, is_fuzzy)

    @property
    def is_risk_weighted(self) -> bool:
        return any(each.is_risk_weighted for each in self.named.values())

    def deciding(self, one: Plan, other: Plan) -> Criterion | None:
        """The first objective in which two plans differ by more than the search left open."""
        for each in self.ranking:
            doubt = 1e-7 + (max(one.gap or 0, other.gap or 0) if each == self.primary else 0)
            if abs(each.gain(one, other)) > _NOTICEABLE + doubt * abs(one.objectives[each.name]):
                return each
        return None

    def compare(self, one: Plan, other: Plan) -> int:
        """Below 0 if `one` is better. Any plan is better than none."""
        if not (one.found and other.found):
            return other.found - one.found
        criterion = self.deciding(one, other)
        return 0 if criterion is None else 1 if criterion.gain(one, other) > 0 else -1

    def is_better(self, one: Plan, other: Plan) -> bool:
        return self.compare(one, other) < 0

    def ranked(
        self, items: Iterable[Item], plan_of: Callable[[Item], Plan], *, worst_first: bool = False
    ) -> list[Item]:
        """Ties keep their order."""
        key = cmp_to_key(self.compare)
        return sorted(items, key=lambda item: key(plan_of(item)), reverse=worst_first)


def _terms(objective: "Objective") -> list[float]:
    """Without their columns, which a treatment of risk renumbers."""
    return sorted(objective.linear.coefficients.tolist())


def _is_money(objective: "Objective", case: Case) -> bool:
    """A plugin's "cost" is whatever it minimises."""
    is_cost = objective.name == "cost" and not isinstance(case.model, Custom)
    return is_cost or is_unit(objective.unit, _MONEY)


def figure(plan: Plan, key: str, scenario: str = "") -> float | None:
    """The value of one of a plan's figures, if it has it."""
    return next((f.value for f in plan.figures if (f.key, f.scenario) == (key, scenario)), None)
