"""The figures that differ by scenario or period."""

from collections.abc import Sequence
from itertools import product

from resources.messages import msg
from solver.components.places import Place
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation
from solver.models.supply.components.inputs import Estimates, Period, Row, period_rows, rows_of
from solver.tables.supply import CLASSES, DEPOTS, VARIATIONS, VARYING

_NO_SUCH_ITEM = msg('{where} names "{item}", which has no {figure}.')
_NOT_A_SHARE = msg("{where} has a depot_access above 1. It is a share, from 0 to 1.")


class Variations:
    """The variations table. Of the rows that match, a named item counts before a named scenario,
    and that before a named period.
    """

    def __init__(
        self, formulation: Formulation, periods: Sequence[Period], estimates: Estimates
    ) -> None:
        self._periods, self._estimates = periods, estimates
        self._rows: dict[tuple[str, ...], Row] = {}
        problem = formulation.problem
        rows_of(problem, VARIATIONS)  # refuses an end on the wrong side
        items = {name: {row["id"] for row in problem.rows(of)} for name, of in VARYING.items()}
        items["casualty_cost"] = set(CLASSES)
        for where, row in period_rows(formulation, VARIATIONS, periods):
            figure, item = row["figure"], row["item"]
            if item and item not in items[figure]:
                raise ProblemError(_NO_SUCH_ITEM, where, item, figure, table=VARIATIONS.name)
            if figure == "depot_access" and row["value"] > 1:
                raise ProblemError(_NOT_A_SHARE, where, table=VARIATIONS.name)
            self._rows[figure, item, row["scenario"], row["period"]] = row

    def value(self, figure: str, item: str, scenario: str, period: str) -> float | None:
        row = self._row(figure, item, scenario, period)
        return None if row is None else row["value"]

    def cost(self, usual: Row, figure: str, item: str, scenario: str, period: str) -> float:
        """After the disaster. `usual` has the figure where no row does."""
        row = self._row(figure, item, scenario, period)
        if row is None:
            return self._estimates.cost(usual, figure)
        return self._estimates.cost(row, "value", figure)

    def access(self, site: Place, scenario: str, period: str) -> float:
        """The share of its goods that it can send out."""
        share = self.value("depot_access", site.id, scenario, period)
        return 1 if share is None or site.table != DEPOTS.name else share

    def least_access(self, site: Place, scenario: str) -> float:
        """Over the periods in which it has any."""
        shares = (self.access(site, scenario, period.id) for period in self._periods)
        return min(filter(None, shares), default=1)

    def _row(self, figure: str, item: str, scenario: str, period: str) -> Row | None:
        keys = product([figure], (item, ""), (scenario, ""), (period, "")) if self._rows else ()
        return next((self._rows[key] for key in keys if key in self._rows), None)
