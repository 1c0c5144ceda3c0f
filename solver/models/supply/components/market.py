"""The commodities, who sells them, and the stock that is bought before the disaster."""

import math
from collections import defaultdict
from collections.abc import Callable

from resources.messages import listed, msg, place_name, warning
from solver.components.places import Place
from solver.components.sites import Sites
from solver.core.errors import ProblemError
from solver.core.formulation import Commitment, Decided
from solver.core.matrix_model import Vector
from solver.core.plan import Columns, Decision, Plan
from solver.core.program import Expression, Variable, total
from solver.models.supply.components.case import BEFORE, GOODS, LimitKind, SupplyCase
from solver.models.supply.components.inputs import Row, numbered_rows
from solver.models.supply.components.links import LinkTimes
from solver.models.supply.components.needs import Needs
from solver.tables.supply import CLASSES, COMMODITIES, OFFERS, SUPPLIERS

_COLUMNS: Columns = {"site": msg("Site"), **GOODS, "origin": msg("Supplier")}


class Market:
    """The commodities that are needed, and the offers of the suppliers that may open."""

    def __init__(self, case: SupplyCase, needs: Needs) -> None:
        self._case = case
        self.suppliers = case.sites(SUPPLIERS)
        every = {}
        for where, row in numbered_rows(case.problem, COMMODITIES):
            if row["id"] in CLASSES:
                fault = msg('{where} has the id "{id}", which is a triage class.', where, row["id"])
                raise ProblemError(fault, table=COMMODITIES.name)
            every[row["id"]] = row
        # By commodity and scenario: no plan can use more.
        self.most = {id: {s: needs.most(id, s) for s in case.formulation.scenarios} for id in every}
        self.commodities = {id: row for id, row in every.items() if any(self.most[id].values())}
        self.offers: dict[tuple[Place, str], Row] = {}
        for where, row in numbered_rows(case.problem, OFFERS):
            supplier, id = Place(SUPPLIERS.name, row["supplier"]), row["commodity"]
            if supplier not in self.suppliers.names:
                fault = msg('{where} names supplier "{id}", which is not in the suppliers table.')
                raise ProblemError(fault, where, supplier.id, table=OFFERS.name)
            if id not in every:
                fault = msg(
                    '{where} names commodity "{id}", which is not in the commodities table.'
                )
                raise ProblemError(fault, where, id, table=OFFERS.name)
            if supplier in self.suppliers.is_open and id in self.commodities:
                self.offers[supplier, id] = row
        if unsold := [id for id in self.commodities if all(id != of for _, of in self.offers)]:
            names = listed(map(self.name, unsold))
            case.formulation.notice(warning("No supplier that may open offers {goods}.", names))

    def notice_empty(self, column: str) -> None:
        offers = self.offers.items()
        if ids := list(dict.fromkeys(id for (_, id), row in offers if math.isnan(row[column]))):
            text = warning("“{column}” is empty in some offers, so it does not limit {goods}.")
            label = OFFERS.column(column).label
            self._case.formulation.notice(text.format(label, listed(map(self.name, ids))))

    def name(self, id: str) -> str:
        return self.commodities[id]["name"] or id

    def limit(self, id: str, *, before: bool = False) -> LimitKind:
        goods = msg("{name} (in {unit})", self.name(id), self.commodities[id]["unit"])
        if before:
            lack = msg("Suppliers offer too little for the stock of {goods}", goods)
            return LimitKind("stock_offer", lack, msg("the offers of {goods} for stock", goods))
        lack = msg("Too small a supply of {goods}", goods)
        return LimitKind("offer", lack, msg("the supply of {goods}", goods))


class Stock:
    """Goods B bought before the disaster, and kept at depots or hospitals.

    stock_offer   sum_k B_smk <= capacity_before_sm
    stock_space   sum_m volume_m sum_s B_smk <= space_k
    """

    def __init__(
        self,
        case: SupplyCase,
        market: Market,
        roads: LinkTimes,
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
                    haulage = case.estimates.cost(commodity, "transport_cost") * link.minutes / 60
                    rate = case.estimates.cost(offer, column, "price_before") + haulage
                    case.accounts.decide(BEFORE, msg("Stock"), rate, amount)
        most = {key: self._most(*key) for key in self._bought}
        for (site, id), amounts in self._bought.items():
            sites.only_if_open(site, total(amounts.values()), most[site, id])
        for (supplier, id), sales in sold.items():
            everywhere = sum(amount for (_, of), amount in most.items() if of == id)
            market.suppliers.only_if_open(supplier, total(sales), everywhere)
            if not math.isnan(capacity := market.offers[supplier, id]["capacity_before"]):
                case.limits.require(market.limit(id, before=True), None, total(sales) <= capacity)
        where = sites.table.label.lower()
        lack = msg("Too little room for stock at {sites} (m³)", where)
        limit = LimitKind("stock_space", lack, msg("the room for stock at {sites} (m³)", where))
        for site in sites.usable:
            goods = market.commodities.items()
            volume = total(row["volume"] * self._held(site, id) for id, row in goods)
            if (room := space(site)) is not None and len(volume):
                case.limits.require(limit, None, volume <= room)
        market.notice_empty("capacity_before")
        case.recorders.append(self._record)
        words = msg("Too little is in stock"), msg("the stock")
        case.formulation.commitments.append(Commitment("stock", *words, self._as_planned))

    def surviving(self, site: Place, id: str, scenario: str) -> Expression:
        return (1 - self._case.damage.lost(site, scenario)) * self._held(site, id)

    def _held(self, site: Place, id: str) -> Expression:
        return total(self._bought.get((site, id), {}).values())

    def _most(self, site: Place, id: str) -> float:
        """Enough for the whole city, after damage."""
        case = self._case
        shares = {
            s: (1 - case.damage.lost(site, s)) * case.variations.least_access(site, s)
            for s in self._market.most[id]
        }
        enough = (self._market.most[id][s] / left for s, left in shares.items() if left)
        most = max(enough, default=0)
        return math.ceil(most) if self._market.commodities[id]["whole"] else most

    def _as_planned(self, planned: list[Decision]) -> Decided:
        held = {(each.site, each.item, each.origin): each.amount for each in planned}
        for (site, id), bought in self._bought.items():
            amounts = [held.get((site, id, supplier), 0) for supplier in bought]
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
        title, in_order = (
            msg("Stock to buy before the disaster"),
            sorted(stock, key=stock.__getitem__),
        )
        return plan.with_decisions("stock", title, _COLUMNS, in_order, names)
