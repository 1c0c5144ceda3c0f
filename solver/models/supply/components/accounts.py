"""What is spent, before the disaster and in each scenario."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property

from solver.components.two_stage import TwoStage
from solver.core.matrix_model import Linear, Vector
from solver.core.program import Expression, Variable, total, weighted

BEFORE = None  # in place of a scenario


class Accounts:
    def __init__(self, formulation: TwoStage) -> None:
        self._program, self._counts = formulation.program, formulation.counts
        self._terms: defaultdict[tuple[str | None, str], list[Expression]] = defaultdict(list)
        # Decisions that cost nothing, so that no objective keeps them from being too large.
        self.unpriced: list[Variable] = []

    def charge(self, scenario: str | None, heading: str, rate: float, amount: Expression) -> None:
        if rate:
            self._terms[scenario, heading].append(rate * amount)

    def charge_each(
        self, scenario: str, heading: str, rates: Sequence[float], amounts: Sequence[Variable]
    ) -> None:
        if any(rates):
            self._terms[scenario, heading].append(weighted(amounts, rates))

    def decide(self, scenario: str | None, heading: str, rate: float, amount: Variable) -> None:
        """As `charge`, for something that the planner would have to arrange even if free."""
        self.charge(scenario, heading, rate, amount)
        if rate <= 0:
            self.unpriced.append(amount)

    def hire(self, scenario: str | None, heading: str, rate: float, count: Variable) -> None:
        """As `charge`, for a whole count. The plan keeps no more of it than it uses."""
        self.charge(scenario, heading, rate, count)
        if rate >= 0:
            self._counts.append(count)

    def spent(self, scenario: str | None, heading: str | None = None) -> Expression:
        return total(
            term
            for (its_scenario, its_heading), terms in self._terms.items()
            if its_scenario == scenario and heading in (None, its_heading)
            for term in terms
        )

    @cached_property
    def linears(self) -> Mapping[tuple[str | None, str], Linear]:
        """By scenario and heading, once the model is complete."""
        return {key: self._program.linear(total(terms)) for key, terms in self._terms.items()}

    def at(self, values: Vector) -> Mapping[tuple[str | None, str], float]:
        return {key: linear.at(values) for key, linear in self.linears.items()}
