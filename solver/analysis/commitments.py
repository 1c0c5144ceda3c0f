"""What a plan decides beforehand, beside its sites, such as stock, depot sizes and contracts."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from solver.core.plan import Decision, DecisionKind, Plan

if TYPE_CHECKING:
    from solver.core.formulation import Formulation

_SLACK = 1e-9  # a stock that fills its depot must still fit
_BEFOREHAND: tuple[DecisionKind, ...] = ("stock", "sizes", "contracts")


@dataclass(frozen=True)
class Commitments:
    """A rule that holds a plan's first-stage decisions.

    held_at_most, held_at_least   x <= planned, and x >= planned
    """

    decided: dict[DecisionKind, list[Decision]]

    @classmethod
    def of(cls, plan: Plan) -> "Commitments":
        """An empty sheet is held too: to buy no stock is a decision."""
        return cls({s.kind: plan.decided(s.kind) for s in plan.sheets if s.kind in _BEFOREHAND})

    def __call__(self, formulation: "Formulation") -> None:
        from solver.core.formulation import Limit

        require = formulation.program.require
        for commitment in (each for each in formulation.commitments if each.kind in self.decided):
            rows = []
            for variable, value in commitment.values_in(self.decided[commitment.kind]):
                rows.append(require("held_at_most", variable <= value))
                require("held_at_least", variable >= value * (1 - _SLACK))
            formulation.limits.append(Limit(commitment.lack, commitment.label, tuple(rows)))
