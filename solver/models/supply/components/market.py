"""The commodities, and who sells them."""

import math
from collections import defaultdict
from collections.abc import Callable

from resources.messages import listed, msg, place_name
from solver.components.places import Place
from solver.components.sites import Sites
from solver.core.errors import ProblemError
from solver.core.formulation import Commitment, Decided, SheetRows
from solver.core.matrix_model import Vector
from solver.core.plan import Decision, Plan, Role
from solver.core.program import Expression, Variable, total
from solver.models.supply.components.case import BEFORE, Case, Wording
from solver.models.supply.components.estimates import Row, rows_of
from solver.models.supply.components.links import Roads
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


_COLUMNS: dict[Role, str] = {
    "site": msg("Site"),
    "commodity": msg("Commodity"),
    "amount": msg("Amount"),
    "unit": msg("Unit"),
    "origin": msg("Supplier"),
}


class Stock:
    def __init__(
        self,
        case: Case,
        market: Market,
        roads: Roads,
        sites: Sites,
        space: Callable[[Place], Expression | None],
    ) -> None:
        self._case, self._market = case, market
        self._bought: defaultdict[tuple[Place, str], dict[Place, Variable]] = defaultdict(dict)
        sold = defaultdict(list)
        for link in roads.links(market.suppliers, sites, BEFORE, "truck"):
            for id, commodity in market.commodities.items():
                offer = market.offers.get((link.origin, id))
                if offer is not None and not commodity["perishable"]:
                    amount = case.program.variable("stock", whole=bool(commodity["whole"]))
                    self._bought[link.end, id][link.origin] = amount
                    sold[link.origin, id].append(amount)
                    if commodity["whole"]:
                        case.whole_stocks.append(amount)
                    column = "price" if math.isnan(offer["price_before"]) else "price_before"
                    rate = case.estimates.cost(offer, column) + market.haulage(id, link.minutes)
                    case.accounts.decide(BEFORE, msg("Stock"), rate, amount)
        most = {key: self._most(*key) for key in self._bought}
        for (site, id), amounts in self._bought.items():
            sites.only_if_open(site, total(amounts.values()), most[site, id])
        for (supplier, id), sales in sold.items():
            everywhere = sum(amount for (_, of), amount in most.items() if of == id)
            market.suppliers.only_if_open(supplier, total(sales), everywhere)
            if not math.isnan(capacity := market.offers[supplier, id]["capacity_before"]):
                case.limits.require(market.wording(id, before=True), None, total(sales) <= capacity)
        where = sites.table.label.lower()
        wording = Wording(
            msg("Too little room for stock at {where} (m³)", where),
            msg("the room for stock at {where} (m³)", where),
        )
        for site in sites.usable:
            volume = total(
                row["volume"] * self._held(site, id) for id, row in market.commodities.items()
            )
            if (room := space(site)) is not None and len(volume):
                case.limits.require(wording, None, volume <= room)
        market.notice_empty("capacity_before")
        case.recorders.append(self._record)
        case.formulation.commitments.append(
            Commitment("stock", msg("Too little is in stock"), msg("the stock"), self._as_planned)
        )

    def surviving(self, site: Place, id: str, scenario: str) -> Expression:
        return (1 - self._case.damage.lost(site, scenario)) * self._held(site, id)

    def _held(self, site: Place, id: str) -> Expression:
        return total(self._bought.get((site, id), {}).values())

    def _most(self, site: Place, id: str) -> float:
        """Enough for the whole city, after damage."""
        shares = {s: 1 - self._case.damage.lost(site, s) for s in self._market.most[id]}
        enough = (self._market.most[id][s] / left for s, left in shares.items() if left)
        most = max(enough, default=0)
        return math.ceil(most) if self._market.commodities[id]["whole"] else most

    def _as_planned(self, rows: SheetRows) -> Decided:
        for (site, id), bought in self._bought.items():
            own = [row for row in rows if row["Commodity"] == id and site.is_called(row["Site"])]
            amounts = [sum(r["Amount"] for r in own if s.is_called(r["Supplier"])) for s in bought]
            # The model has no place for more than the whole city could use.
            usable = min(self._most(site, id) / (sum(amounts) or 1), 1)
            amounts = [usable * amount for amount in amounts]
            if self._market.commodities[id]["whole"]:
                amounts = [math.floor(amount + 1e-9) for amount in amounts]
            yield from zip(bought.values(), amounts, strict=True)

    def _record(self, plan: Plan, values: Vector) -> Plan:
        names, stock = self._case.names, {}
        for (site, id), bought in self._bought.items():
            unit, whole = (self._market.commodities[id][name] for name in ("unit", "whole"))
            for supplier, n in zip(bought, self._case.read(values, bought.values()), strict=True):
                if n > 0:
                    at, seller = (place_name(p.id, names[p]) for p in (site, supplier))
                    held = Decision("stock", site, id, n, unit, bool(whole), origin=supplier)
                    stock[held] = at, id, n, seller
        title = msg("Stock to buy before the disaster")
        return plan.with_decisions(
            "stock", title, _COLUMNS, sorted(stock, key=stock.__getitem__), names
        )
