"""Goods on their way from suppliers, through depots, to areas and hospitals."""

import math
from collections import defaultdict
from collections.abc import Mapping

from resources.messages import msg
from solver.components.capacities import surviving
from solver.components.ledger import Ledger
from solver.components.places import Place, Places
from solver.core.matrix_model import Linear, Vector
from solver.core.plan import Columns, Decision, Plan
from solver.core.program import Expression, Variable, total, weighted
from solver.models.supply.components.case import GOODS, WHEN, LimitKind, Measure, SupplyCase
from solver.models.supply.components.fleet import Fleet, Size
from solver.models.supply.components.inputs import Period, Row
from solver.models.supply.components.links import Journey, Moves, within
from solver.models.supply.components.market import Market, Stock
from solver.models.supply.components.needs import Needs
from solver.models.supply.components.sites import Depots

PURCHASES = msg("Buying goods afterwards")
_ROOM = LimitKind(
    "depot_space",
    msg("Too little space at depots (m³)"),
    msg("the space at depots (m³)"),
    lasts=True,
)
BUDGET = LimitKind(
    "procurement_budget", msg("Too small a procurement budget"), msg("the procurement budget")
)
_BY_COMMODITY = {
    "capacity": (msg("{goods} held"), msg("Depots may hold too little {goods}")),
    "purchase_limit": (msg("{goods} bought"), msg("Depots may buy too little {goods}")),
}
_SPACE = Measure("capacity", msg("Space"), msg("m³"), _ROOM)
_COLUMNS: Columns = {**WHEN, "site": msg("Depot"), **GOODS}


class Supplies:
    """Flows f of each commodity m, from suppliers s through depots d to places k, short of S.

    offer            sum_d f_sd <= surviving capacity_s open_s
    depot_balance    kept_d,t-1 + availability_d sum_s f_sd = sum_k f_dk + kept_dt
    depot_space      sum_m volume_m (kept_d,t-1 + sum_s f_sd) <= surviving space_d
    depot_access     sum_k f_dk <= access_dt (kept_d,t-1 + availability_d sum_s f_sd)
    depot_limit      kept_d,t-1 + sum_s f_sd, and sum_s f_sd <= the depot's surviving limits
    procurement_budget   sum price_sm f_sd <= the period's budget
    need             sum_d f_dk + drawn_k + S_k = need_k
    hospital_stock   drawn_k <= what is left of its stock
    strong_link      sum_(m, t) f_dk / need_k <= (the number of terms) open_d, for an area;
                     f_dk <= (its need with every bed taken) open_d, for a hospital
    """

    def __init__(
        self,
        case: SupplyCase,
        fleet: Fleet,
        needs: Needs,
        market: Market,
        depots: Depots,
        stock: Stock | None = None,
        *,
        arrivals_take_space: bool = True,
    ) -> None:
        self._arrivals_take_space = arrivals_take_space
        self._case, self._fleet, self._needs = case, fleet, needs
        self._market, self._depots, self._stock = market, depots, stock
        self._period = case.periods[0]  # the one being stated
        # In that period, by destination table and then by origin.
        self._ways: dict[str, dict[Place, list[Journey]]] = {}
        self._past_ruins: set[Place] = set()  # places with a link from a site that is out of use
        self._to_hand: set[tuple[str, str]] = set()  # by scenario: what a depot can have by now
        self._kept: dict[tuple[str, str, Place, str], Variable] = {}  # as each period ends
        self._on_hand: dict[tuple[str, Place, str], Expression] = {}
        # By scenario, depot and area: each delivery, as a share of its need.
        self._shares: defaultdict[tuple[str, Place, Place], list[tuple[Variable, float]]]
        self._shares = defaultdict(list)
        self._needed: defaultdict[tuple[str, str], list[Linear]] = defaultdict(list)
        market.notice_empty("capacity")
        if len(case.periods) > 1:
            case.recorders.append(self._record)

    def send(self, scenario: str, period: Period, people: Ledger) -> None:
        case, volumes = self._case, defaultdict(list)
        self._period, self._ways, self._past_ruins = period, {}, set()
        purchases = []
        for id, commodity in self._market.commodities.items():
            goods = Moves(case.formulation, scenario, period.id, "goods", commodity["unit"])
            purchases += self._buy(goods, id)
            self._deliver(goods, id, self._needs.in_areas(id, scenario, period), people)
            for depot in self._depots.sites.usable:
                volumes[depot].append(commodity["volume"] * self._pass_through(goods, id, depot))
        for depot in self._depots.sites.usable:
            space = self._depots.space(depot, scenario) if self._arrivals_take_space else None
            case.limits.cap(_SPACE, depot, total(volumes[depot]), space, scenario, period.id)
        budget = case.variations.value("procurement_budget", "", scenario, period.id)
        if budget is not None:
            paid = total(price * total(bought) for price, bought in purchases)
            case.limits.require(BUDGET, scenario, paid <= budget)

    def settle(self, scenario: str) -> None:
        """A depot that is a tenth open meets a tenth of an area's needs. This lifts the bound."""
        for (_, depot, _), shares in self._shares.items():
            is_open = self._depots.is_open(depot, scenario)
            met = weighted(*zip(*shares, strict=True))
            self._case.tighten("strong_link", met, len(shares) * is_open)
        self._shares.clear()

    def needed(self, values: Vector) -> Mapping[tuple[str, str], float]:
        """By scenario and commodity."""
        return {key: sum(each.at(values) for each in needs) for key, needs in self._needed.items()}

    def _size(self, id: str) -> Size:
        # Even a load too small to count needs a trip.
        commodity = self._market.commodities[id]
        return {"volume": commodity["volume"], "weight": max(commodity["weight"], 1e-3)}

    def _cost(self, usual: Row, figure: str, id: str, goods: Moves) -> float:
        return self._case.variations.cost(usual, figure, id, goods.scenario, goods.period)

    def _ship(self, goods: Moves, id: str, ways: list[Journey]) -> list[Variable]:
        amounts = goods.move(id, ways)
        self._fleet.load(ways, amounts, self._size(id))
        per_minute = self._cost(self._market.commodities[id], "transport_cost", id, goods) / 60
        rates = [per_minute * link.minutes for (link,) in ways]
        self._case.accounts.charge_each(goods.scenario, msg("Moving goods"), rates, amounts)
        return amounts

    def _ways_to(self, ends: Places, scenario: str, id: str) -> dict[Place, list[Journey]]:
        """By origin."""
        case, depots, key = self._case, self._depots.sites, ends.table.name
        if key not in self._ways:
            origins = self._market.suppliers if ends is depots else depots
            radius = None if ends is depots else case.settings.delivery_radius_min
            lost = {
                place
                for place in (*origins.all, *ends.all)
                if case.damage.lost(place, scenario) >= 1
                or not case.variations.access(place, scenario, self._period.id)
            }
            ways = self._ways[key] = defaultdict[Place, list[Journey]](list)
            for link in self._fleet.links(origins, ends, scenario, self._period, "truck", radius):
                if lost and (link.origin in lost or link.end in lost):
                    self._past_ruins.add(link.end)
                else:
                    ways[link.origin].append((link,))
        if not (unfit := self._fleet.unfit_for(id)):
            return self._ways[key]
        return {
            origin: [way for way in own if way[0].vehicle not in unfit]
            for origin, own in self._ways[key].items()
        }

    def _most_bought(self, id: str, scenario: str, depot: Place) -> float:
        case = self._case
        usable = case.row[depot]["availability"] * case.variations.least_access(depot, scenario)
        return self._market.most[id][scenario] / usable if usable else 0

    def _buy(self, goods: Moves, id: str) -> list[tuple[float, list[Variable]]]:
        """Returns what is paid to each supplier, as a price and the amounts."""
        case, market, scenario, paid = self._case, self._market, goods.scenario, []
        for supplier, ways in self._ways_to(self._depots.sites, scenario, id).items():
            if (offer := market.offers.get((supplier, id))) is not None:
                price, bought = self._cost(offer, "price", id, goods), self._ship(goods, id, ways)
                case.accounts.charge_each(scenario, PURCHASES, [price] * len(ways), bought)
                paid.append((price, bought))
        depots = self._depots.sites.usable
        for depot in depots:
            can_buy = case.row[depot]["availability"] and len(goods.arriving(depot))
            if can_buy or (self._stock and len(self._stock.surviving(depot, id, scenario))):
                self._to_hand.add((scenario, id))
        most = max((self._most_bought(id, scenario, depot) for depot in depots), default=0)
        commodity = market.commodities[id]
        measure = Measure(f"offer:{id}", market.name(id), commodity["unit"], market.limit(id))
        for supplier in market.suppliers.usable:
            if (offer := market.offers.get((supplier, id))) is not None:
                sold = goods.leaving(supplier)
                capacity = case.estimates.capacity(offer, "capacity", "supply")
                market.suppliers.only_if_open(supplier, sold, most)
                room = case.room(market.suppliers, supplier, capacity, scenario, whole=False)
                case.limits.cap(measure, supplier, sold, room, scenario, goods.period)
        return paid

    def _deliver(
        self, goods: Moves, id: str, in_areas: Mapping[Place, float], people: Ledger
    ) -> None:
        case, scenario = self._case, goods.scenario
        in_hospitals = self._needs.in_hospitals(id, scenario, people)
        when_full = {
            hospital: min(
                self._market.most[id][scenario], self._when_full(hospital, need, scenario)
            )
            for hospital, need in in_hospitals.items()
        }
        priority = self._market.commodities[id]["priority"]
        for area, amount in in_areas.items():
            self._fleet.expect(area, amount, self._size(id))
        for places, needs in ((case.areas, in_areas), (case.hospitals, in_hospitals)):
            for depot, ways in self._ways_to(places, scenario, id).items() if needs else ():
                wanted = [way for way in ways if way[0].end in needs]
                amounts = self._ship(goods, id, wanted)
                if places is case.areas and self._depots.is_contested(depot):
                    for (link,), sent in zip(wanted, amounts, strict=True):
                        share = 1 / max(in_areas[link.end], 1)
                        self._shares[scenario, depot, link.end].append((sent, share))
                elif self._depots.is_contested(depot):
                    is_open = self._depots.is_open(depot, scenario)
                    for (link,), sent in zip(wanted, amounts, strict=True):
                        case.tighten("strong_link", sent, when_full[link.end] * is_open)
            for place, need in needs.items():
                sent = goods.arriving(place)
                drawn = self._draw(scenario, place, id) if place in in_hospitals else None
                why = self._why_none(scenario, place, id, bool(len(sent))) if drawn is None else ()
                short = goods.leave_short(places, place, id, priority, *why)
                met = sent if drawn is None else sent + drawn
                case.program.require("need", met + short == need)
            self._needed[scenario, id].append(case.program.linear(total(needs.values())))

    def _when_full(self, hospital: Place, need: Expression, scenario: str) -> float:
        """The most that it can need in a period: that of the neediest patient, in every bed."""
        case = self._case
        beds = case.row[hospital]["capacity"] * case.settings.hospital_capacity_factor
        left = surviving(beds, case.damage.lost(hospital, scenario), whole=True)
        return math.inf if left is None else left * max(need.values())

    def _why_none(self, scenario: str, place: Place, id: str, is_linked: bool) -> tuple[str, ...]:
        """If none can reach the place: what it is cut off from, and any obstacle but the roads."""
        if is_linked and (scenario, id) in self._to_hand:
            return ()
        market, name = self._market, self._market.name(id)
        obstacle: str
        if all(of != id for _, of in market.offers):
            obstacle = msg("No supplier that may open offers {goods}", name)
        elif is_linked:
            obstacle = msg("No supplier of {goods} can deliver to a usable depot", name)
        else:
            obstacle = self._fleet.obstacle(id, place, scenario, self._period)
            if not obstacle and place in self._past_ruins:
                obstacle = msg("Every depot within reach is out of use")
        return within(msg("depot"), self._case.settings.delivery_radius_min), obstacle

    def _at_start(self, scenario: str, site: Place, id: str) -> Expression:
        if (scenario, site, id) in self._on_hand:
            return self._on_hand[scenario, site, id]
        return self._stock.surviving(site, id, scenario) if self._stock else total([])

    def _draw(self, scenario: str, hospital: Place, id: str) -> Variable | None:
        """What a hospital takes from its own stock, if it can have any."""
        on_hand = self._at_start(scenario, hospital, id)
        if not len(on_hand):
            return None
        drawn = self._case.program.variable("drawn")
        self._case.program.require("hospital_stock", drawn <= on_hand)
        self._on_hand[scenario, hospital, id] = on_hand - drawn
        return drawn

    def _pass_through(self, goods: Moves, id: str, depot: Place) -> Expression:
        """Balance a depot's period, and return how much it has to make room for."""
        case, scenario = self._case, goods.scenario
        on_hand, bought = self._at_start(scenario, depot, id), goods.arriving(depot)
        most = self._most_bought(id, scenario, depot)
        is_open = self._depots.is_open(depot, scenario)
        case.program.require("only_if_open", bought <= most * is_open)
        kept = case.program.variable("kept")
        usable = on_hand + case.row[depot]["availability"] * bought
        case.program.require("depot_balance", usable == goods.leaving(depot) + kept)
        if 0 < (access := case.variations.access(depot, scenario, goods.period)) < 1:
            case.program.require("depot_access", goods.leaving(depot) <= access * usable)
        self._limit(goods, id, depot, {"capacity": on_hand + bought, "purchase_limit": bought})
        self._on_hand[scenario, depot, id] = total([kept])
        if goods.period != case.periods[-1].id:
            self._kept[scenario, goods.period, depot, id] = kept
            rate = self._cost(self._market.commodities[id], "holding_cost", id, goods)
            case.accounts.charge(scenario, msg("Holding goods"), rate, kept)
        return on_hand + bought

    def _limit(self, goods: Moves, id: str, depot: Place, loads: Mapping[str, Expression]) -> None:
        """Keep to the depot's row of depot_limits. `loads` are by its columns."""
        case, row = self._case, self._depots.limits.get((depot, id))
        for column, load in loads.items():
            if row is None or math.isnan(row[column]):
                continue
            name, unit = self._market.name(id), self._market.commodities[id]["unit"]
            label, lack = _BY_COMMODITY[column]
            counted = msg("{name} (in {unit})", name, unit)
            raised = msg("the depots' limit on {load}", label.format(counted))
            limit = LimitKind("depot_limit", lack.format(counted), raised)
            measure = Measure(f"{column}:{id}", label.format(name), unit, limit)
            most = case.room(self._depots.sites, depot, row[column], goods.scenario, whole=False)
            case.limits.cap(measure, depot, load, most, goods.scenario, goods.period)

    def _record(self, plan: Plan, values: Vector) -> Plan:
        amounts = zip(self._kept, self._case.read(values, self._kept.values()), strict=True)
        goods = self._market.commodities
        kept = [
            Decision("inventory", depot, id, amount, goods[id]["unit"], False, scenario, period)
            for (scenario, period, depot, id), amount in amounts
            if amount > 0
        ]
        title = msg("Goods kept for the next period")
        return plan.with_decisions("inventory", title, _COLUMNS, kept, self._case.names)
