"""The commodities, and who sells them."""

import math

from resources.messages import listed, msg
from solver.components.places import Place
from solver.core.errors import ProblemError
from solver.models.supply.components.case import Case
from solver.models.supply.components.estimates import Row, rows_of
from solver.models.supply.components.limits import Wording
from solver.models.supply.components.needs import Needs
from solver.tables.supply import CLASSES, COMMODITIES, OFFERS, SUPPLIERS


class Market:
    def __init__(self, case: Case, needs: Needs) -> None:
        self._case = case
        self.suppliers = case.sites(SUPPLIERS)
        every = {}
        for where, row in rows_of(case.problem, COMMODITIES):
            if row["id"] in CLASSES:
                raise ProblemError(
                    '{where} has the id "{id}", which is a triage class.', where, row["id"]
                )
            every[row["id"]] = row
        # By commodity and scenario: no plan can use more.
        self.most = {id: {s: needs.most(id, s) for s in case.formulation.scenarios} for id in every}
        self.commodities = {id: row for id, row in every.items() if any(self.most[id].values())}
        self.offers: dict[tuple[Place, str], Row] = {}
        for where, row in rows_of(case.problem, OFFERS):
            supplier, id = Place(SUPPLIERS.name, row["supplier"]), row["commodity"]
            if supplier not in self.suppliers.names:
                raise ProblemError(
                    '{where} names supplier "{id}", which is not in the suppliers table.',
                    where,
                    supplier.id,
                )
            if id not in every:
                raise ProblemError(
                    '{where} names commodity "{id}", which is not in the commodities table.',
                    where,
                    id,
                )
            if supplier in self.suppliers.is_open and id in self.commodities:
                self.offers[supplier, id] = row
        if unsold := [id for id in self.commodities if all(id != of for _, of in self.offers)]:
            case.formulation.notice(
                msg("No supplier that may open offers {unsold}.", listed(unsold))
            )

    def notice_empty(self, column: str) -> None:
        offers = self.offers.items()
        if ids := list(dict.fromkeys(id for (_, id), row in offers if math.isnan(row[column]))):
            self._case.formulation.notice(
                msg(
                    "The {column} of some offers is empty, so there is no such limit on {ids}.",
                    column,
                    listed(ids),
                )
            )

    def name(self, id: str) -> str:
        return self.commodities[id]["name"] or id

    def haulage(self, id: str, minutes: float) -> float:
        return self._case.estimates.cost(self.commodities[id], "transport_cost") * minutes / 60

    def wording(self, id: str, *, before: bool = False) -> Wording:
        what = msg("{name} (in {unit})", self.name(id), self.commodities[id]["unit"])
        if before:
            return Wording(
                msg("Suppliers offer too little for the stock of {what}", what),
                msg("the offers of {what} for stock", what),
            )
        return Wording(msg("Too small a supply of {what}", what), msg("the supply of {what}", what))
