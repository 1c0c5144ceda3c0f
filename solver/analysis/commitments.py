"""What a plan decides beforehand, beside its sites, such as stock, depot sizes and contracts."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from solver.core.plan import Plan, Sheet

if TYPE_CHECKING:
    from solver.core.formulation import Formulation

_SLACK = 1e-9  # a stock that fills its depot must still fit


@dataclass(frozen=True)
class Commitments:
    """A rule that holds them. A plan records them only in its sheets, so they are read there."""

    sheets: tuple[Sheet, ...]

    @classmethod
    def of(cls, plan: Plan) -> "Commitments":
        return cls(plan.sheets)

    def __call__(self, formulation: "Formulation") -> None:
        from solver.core.formulation import Limit

        sheets = {sheet.key: sheet for sheet in self.sheets}
        for commitment in formulation.commitments:
            if (sheet := sheets.get(commitment.sheet)) is None:
                continue
            decided = [dict(zip(sheet.columns, row, strict=True)) for row in sheet.rows]
            rows = []
            for variable, value in commitment.values_in(decided):
                rows.append(formulation.program.require("held", variable <= value))
                formulation.program.require("held", variable >= value * (1 - _SLACK))
            formulation.limits.append(Limit(commitment.lack, commitment.label, tuple(rows)))
