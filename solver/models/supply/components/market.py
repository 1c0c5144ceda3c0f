"""The commodities, and who sells them."""

import math

from solver.components.places import Place
from solver.core.errors import ProblemError
from solver.models.supply.components.case import Case
from solver.models.supply.components.estimates import Row, rows_of
from solver.models.supply.components.limits import Wording
from solver.models.supply.components.needs import Needs
from solver.tables.supply import CLASSES, COMMODITIES, OFFERS, SUPPLIERS
from solver.wording import listed


class Market:
    def __init__(self, case: Case, needs: Needs) -> None:
        self._case = case
        self.suppliers = case.sites(SUPPLIERS)
        every = {}
        for where, row in rows_of(case.problem, COMMODITIES):
            if row["id"] in CLASSES:
                raise ProblemError(f'{where} has the id "{row["id"]}", which is a triage class.')
            every[row["id"]] = row
        # By commodity and scenario: no plan can use more.
        self.most = {id: {s: needs.most(id, s) for s in case.formulation.scenarios} for id in every}
        self.commodities = {id: row for id, row in every.items() if any(self.most[id].values())}
        self.offers: dict[tuple[Place, str], Row] = {}
        for where, row in rows_of(case.problem, OFFERS):
            supplier, id = Place(SUPPLIERS.name, row["supplier"]), row["commodity"]
            if supplier not in self.suppliers.names:
                raise ProblemError(
                    f'{where} names supplier "{supplier.id}", which is not in the suppliers table.'
                )
            if id not in every:
                raise ProblemError(
                    f'{where} names commodity "{id}", which is not in the commodities table.'
                )
            if supplier in self.suppliers.is_open and id in self.commodities:
                self.offers[supplier, id] = row
        if unsold := [id for id in self.commodities if all(id != of for _, of in self.offers)]:
            case.formulation.notice(f"No supplier that may open offers {listed(unsold)}.")

    def notice_empty(self, column: str) -> None:
        offers = self.offers.items()
        if ids := list(dict.fromkeys(id for (_, id), row in offers if math.isnan(row[column]))):
            self._case.formulation.notice(
                f"The {column} of some offers is empty, so there is no such limit on {listed(ids)}."
            )

    def name(self, id: str) -> str:
        return self.commodities[id]["name"] or id

    def haulage(self, id: str, minutes: float) -> float:
        return self._case.estimates.cost(self.commodities[id], "transport_cost") * minutes / 60

    def wording(self, id: str, *, before: bool = False) -> Wording:
        what = f"{self.name(id)} (in {self.commodities[id]['unit']})"
        if before:
            return Wording(
                f"Suppliers offer too little for the stock of {what}",
                f"the offers of {what} for stock",
            )
        return Wording(f"Too small a supply of {what}", f"the supply of {what}")
