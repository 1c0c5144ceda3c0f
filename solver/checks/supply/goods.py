"""Goods come from an offer, fit their depot, and meet a need or are reported short."""

import math
from collections import defaultdict

from solver.checks.rules import SLACK, ensure, ensure_equal, ensure_within
from solver.checks.supply.facts import Books, given
from solver.core.plan import Flow, Key

Held = defaultdict[tuple[Key, str], float]  # by site and commodity


def check_goods(books: Books) -> dict[tuple[str, str], float]:
    """Returns the need, by scenario and commodity."""
    facts, needed = books.facts, {}
    space = _space(books)
    stock = _check_stock(books, space)
    shipments = defaultdict(list)
    for flow in books.plan.flows:
        if flow.kind == "goods":
            shipments[flow.scenario].append(flow)
    for scenario in facts.probabilities:
        _check_purchases(books, scenario, shipments[scenario])
        _check_depots(books, scenario, stock, space)
        for id in facts.goods:
            needed[scenario, id] = _check_needs(books, scenario, id, stock)
    return needed


def _space(books: Books) -> dict[Key, float]:
    facts = books.facts
    depots = books.opened("depots")
    space = {d: facts.cautious(facts.places[d], "capacity", "low", "depot") for d in depots}
    if facts.model == "prepositioning" and facts.keys("depot_sizes"):
        chosen = [(books.place(each.site, "depots"), each.item) for each in books.decided("sizes")]
        ensure(sorted(depot for depot, _ in chosen) == sorted(space), "a depot has not one size")
        for depot, id in chosen:
            size = facts.places["depot_sizes", id]
            space[depot] = min(space[depot], size["capacity"])
            books.spent_before += facts.cost(size, "cost")
    return space


def _check_stock(books: Books, space: dict[Key, float]) -> Held:
    facts, stock = books.facts, Held(float)
    table = "hospitals" if facts.model == "medical-response" else "depots"
    sold: defaultdict[tuple[str, str], float] = defaultdict(float)
    for each in books.decided("stock"):
        site, supplier = books.place(each.site, table), books.place(each.origin, "suppliers")
        id, amount = each.item, each.amount
        ensure((supplier[1], id) in facts.offers, f"{supplier[1]} does not offer {id}")
        ensure(amount > 0 and not facts.goods[id]["perishable"], f"{id} cannot be stocked")
        ensure(amount == int(amount) or not facts.goods[id]["whole"], f"it splits a unit of {id}")
        offer = facts.offers[supplier[1], id]
        travel, cell = facts.travel(supplier, site, "truck")
        hours = travel.undamaged_minutes[cell] / 60
        ensure(hours < math.inf, f"there is no road from {supplier[1]} to {site[1]}")
        price = given(
            facts.cost(offer, "price_before", "stock"), facts.cost(offer, "price", "stock")
        )
        haulage = hours * facts.cost(facts.goods[id], "transport_cost")
        books.spent_before += amount * (price + haulage)
        stock[site, id] += amount
        sold[supplier[1], id] += amount
    for key, amount in sold.items():
        most = given(facts.offers[key]["capacity_before"], math.inf)
        ensure_within(amount, most, f"the offer of {key[1]} for stock")
    for site in books.opened(table):
        room = space[site] if site in space else given(facts.places[site]["storage"], math.inf)
        volume = sum(row["volume"] * stock[site, id] for id, row in facts.goods.items())
        ensure_within(volume, room, f"the room for stock at {site[1]}")
    return stock


def _check_purchases(books: Books, scenario: str, shipments: list[Flow]) -> None:
    facts, paid = books.facts, dict.fromkeys(books.facts.hours, 0.0)
    for flow in shipments:
        unit = facts.goods[flow.what]["unit"]
        ensure(flow.unit == unit, f"{flow.what} is counted in {flow.unit}")
        which = flow.what, scenario, flow.period
        hourly = facts.cost_then(facts.goods[flow.what], "transport_cost", *which)
        books.spent[scenario] += flow.amount * hourly * flow.minutes / 60
        if flow.from_table == "suppliers":
            offer = facts.offers.get((flow.from_id, flow.what))
            ensure(offer is not None, f"{flow.from_id} does not offer {flow.what}")
            paid[flow.period] += flow.amount * facts.cost_then(offer or {}, "price", *which)
    books.spent[scenario] += sum(paid.values())
    budget = given(getattr(facts.settings, "procurement_budget", None), math.inf)
    ensure_within(sum(paid.values()), budget, "the procurement budget")
    for period, amount in paid.items():
        budget = facts.figure("procurement_budget", "", scenario, period, math.inf)
        ensure_within(amount, budget, "the period's procurement budget")
    for (name, id), offer in facts.offers.items():
        supplier = ("suppliers", name)
        most = facts.cautious(offer, "capacity", "low", "supply")
        most = facts.after_damage(most, supplier, scenario)
        for period in facts.hours:
            sold = books.out[scenario, period, supplier, id]
            books.holds((supplier, f"offer:{id}", scenario, period), sold, most)


def _check_depots(books: Books, scenario: str, stock: Held, space: dict[Key, float]) -> None:
    facts, last = books.facts, list(books.facts.hours)[-1]
    reported = {
        (each.period, books.place(each.site, "depots"), each.item): each.amount
        for each in books.decided("inventory")
        if each.scenario == scenario
    }
    limits = {(row["depot"], row["commodity"]): row for row in facts.rows("depot_limits")}
    for depot in space:
        held = {id: facts.after_damage(stock[depot, id], depot, scenario) for id in facts.goods}
        for period in facts.hours:
            volume, access = 0.0, facts.figure("depot_access", depot[1], scenario, period, 1)
            for id, row in facts.goods.items():
                cell = scenario, period, depot, id
                bought, sent = books.into[cell], books.out[cell]
                volume += row["volume"] * (held[id] + bought)
                ensure(access > 0 or bought <= SLACK, f"there is no access to {depot[1]}")
                for name, load in (("capacity", held[id] + bought), ("purchase_limit", bought)):
                    if not math.isnan(most := limits.get((depot[1], id), {}).get(name, math.nan)):
                        most = facts.after_damage(most, depot, scenario)
                        books.holds((depot, f"{name}:{id}", scenario, period), load, most)
                held[id] += bought * facts.places[depot]["availability"]
                ensure_within(sent, access * held[id], f"the {id} at {depot[1]}")
                held[id] -= sent
                if period != last:
                    kept = reported.get((period, depot, id), 0)
                    ensure_equal(kept + sent, held[id] + sent, f"the {id} kept at {depot[1]}")
                    books.spent[scenario] += kept * facts.cost_then(
                        row, "holding_cost", id, scenario, period
                    )
            room = facts.after_damage(space[depot], depot, scenario)
            if getattr(facts.settings, "space_limits_stock_only", False):
                room = math.inf
            books.holds((depot, "capacity", scenario, period), volume, room)


def _check_needs(books: Books, scenario: str, id: str, stock: Held) -> float:
    facts, needed = books.facts, 0.0
    rates = facts.rates(id, "area", scenario)
    for area in facts.areas:
        for period in facts.hours:
            cell = scenario, period, area, id
            need = facts.area_need(rates, area, scenario, period)
            if facts.settings.round_needs_up and facts.goods[id]["whole"]:
                need = math.ceil(need - 1e-9)
            ensure_equal(books.into[cell] + books.left[cell], need, f"the {id} for {area[1]}")
            needed += need
    rates = facts.rates(id, "hospital", scenario)
    for hospital in books.opened("hospitals"):
        drawn = 0.0
        for period in facts.hours:
            need = books.hospital_need(rates, hospital, scenario, period)
            met = sum(sums[scenario, period, hospital, id] for sums in (books.into, books.left))
            ensure_within(met, need, f"the need for {id} at {hospital[1]}")
            drawn += need - met
            needed += need
        own = facts.after_damage(stock[hospital, id], hospital, scenario)
        ensure_within(drawn, own, f"the stock of {id} at {hospital[1]}")
    return needed
