"""The routes, the rounding, the figures and the objectives, after the parts' own checks."""

import math
from collections import Counter, defaultdict
from dataclasses import fields
from functools import partial
from operator import attrgetter
from typing import Any

from solver.checks import rules
from solver.checks.rules import SLACK, ends, ensure, ensure_equal, ensure_within
from solver.checks.supply.facts import Books, Facts, given
from solver.checks.supply.goods import check_goods
from solver.checks.supply.people import check_journeys, check_people, check_staff, transported
from solver.checks.supply.vehicles import check_vehicles
from solver.core.plan import Flow, Plan
from solver.core.problem import Problem

# Each trip that there can be, with the setting that limits its minutes.
_SHARED = {
    ("people", "areas", "hospitals", "ambulance"): "hospital_radius_min",
    ("people", "areas", "hospitals", "air"): "hospital_radius_min",
    ("goods", "suppliers", "depots", "truck"): "",
    ("goods", "depots", "areas", "truck"): "delivery_radius_min",
    ("goods", "depots", "hospitals", "truck"): "delivery_radius_min",
    ("staff", "staff", "areas", "truck"): "",
    ("staff", "staff", "hospitals", "truck"): "",
}
_ROUTES: dict[str, dict[tuple[str, str, str, str], str]] = {
    "prepositioning": {("people", "areas", "relief_centers", "ambulance"): "reach_min"},
    "relief-supply": {},
    "medical-response": {
        ("people", "areas", "transfer_points", "ambulance"): "reach_min",
        ("people", "transfer_points", "hospitals", "air"): "",
    },
}
_SITES = ("hospitals", "depots", "suppliers", "staff")
_OWN_SITES = ("relief_centers", "transfer_points")  # of the models that limit their count
_TRIP = attrgetter(*(each.name for each in fields(Flow) if each.name != "amount"))


def check_supply(
    model: str, problem: Problem, settings: Any, continuous: Plan, whole: Plan
) -> None:
    """Raise SolveError unless both plans hold. The decisions are those of `whole`."""
    facts = Facts(model, problem, settings)
    tables = [*_SITES, *(t for t in _OWN_SITES if hasattr(settings, f"max_{t}"))]
    at_most = {table: getattr(settings, f"max_{table}", None) for table in tables}
    picked = {"relief_centers": at_most["relief_centers"]} if model == "prepositioning" else {}
    if getattr(settings, "depots_per_scenario", False):
        picked["depots"] = at_most["depots"]
    exact, rounded = (Books(facts, plan, whole.decisions) for plan in (continuous, whole))
    _check_rounding(continuous, whole)
    checked: set[tuple[Any, ...]] = set()
    for books in (exact, rounded):
        rules.check_sites(facts, books.plan, at_most | dict.fromkeys(picked))
        for table, most in picked.items():
            _check_picks(books, table, most)
        _check_routes(books, checked)
        check_people(books)
        if model == "medical-response":
            check_journeys(books, is_whole=books is rounded)
        check_vehicles(books)
        check_staff(books, exact)
    needed = check_goods(exact)
    for table in at_most:
        for site in () if table in picked else exact.opened(table):
            exact.spent_before += facts.cost(facts.places[site], "opening_cost")
    budget = given(getattr(settings, "budget", None), math.inf)
    ensure_within(exact.spent_before, budget, "the budget")
    _check_use(whole, exact.loads | rounded.loads)
    _check_figures(exact, rounded, needed)
    _check_objectives(exact, whole)


def _check_picks(books: Books, table: str, at_most: int | None) -> None:
    """For a table whose sites each scenario opens, and pays for, by itself."""
    facts = books.facts
    for scenario in facts.probabilities:
        own = (each for each in books.decided("openings") if each.scenario == scenario)
        picks = {books.place(each.site, table) for each in own}
        ensure_within(len(picks), given(at_most, math.inf), f"the limit of {table}")
        used = {site for f in books.plan.flows if f.scenario == scenario for site in ends(f)}
        for site in set(facts.keys(table)) - picks:
            is_needed = site in used or facts.places[site]["status"] == "required"
            ensure(not is_needed, f"{site[1]} is needed but shut")
        books.spent[scenario] += sum(facts.cost(facts.places[s], "opening_cost") for s in picks)


def _priority(books: Books) -> dict[tuple[str, str], float]:
    facts = books.facts
    points = {("people", c): getattr(facts.settings, f"{c}_penalty") for c in transported(books)}
    points |= {("goods", id): row["priority"] for id, row in facts.goods.items()}
    teams = sorted(facts.rows("staff"), key=lambda row: row["priority"])
    return points | {("staff", row["skill"]): row["priority"] for row in teams}


def _check_routes(books: Books, checked: set[tuple[Any, ...]]) -> None:
    """Adds each trip to `checked`: the two plans share nearly all of theirs."""
    facts, known = books.facts, _priority(books)
    routes = _SHARED | _ROUTES[facts.model]
    for flow in books.plan.flows:
        if (key := _TRIP(flow)) in checked:
            continue
        checked.add(key)
        trip, route = rules.trip_of(flow), (flow.kind, flow.from_table, flow.to_table, flow.by)
        is_known = (flow.kind, flow.what) in known and flow.period in facts.hours
        ensure(is_known and route in routes, f"there is no such trip as {trip}")
        origin, minutes = facts.places[ends(flow)[0]], facts.minutes(flow)
        ensure(flow.kind != "staff" or origin["skill"] == flow.what, f"no team for {trip}")
        rules.check_trip(facts, flow, minutes)
        radius = getattr(facts.settings, routes[route], None) or math.inf
        ensure_within(minutes, radius, f"the longest time for {trip}")
    for row in books.plan.unserved:
        tables = ("areas",) if row.kind == "people" else ("areas", "hospitals")
        is_known = (row.kind, row.what) in known and row.period in facts.hours
        ensure(is_known and row.table in tables, f"no {row.what} can be short at {row.at}")


def _check_rounding(continuous: Plan, whole: Plan) -> None:
    ensure(whole.open == continuous.open, "rounding changed the open sites")
    for row in rules.rows_of(whole):
        ensure(row.kind == "goods" or row.amount == int(row.amount), "it splits a person")
    goods = [[r for r in rules.rows_of(p) if r.kind == "goods"] for p in (continuous, whole)]
    ensure(
        goods[0] == goods[1] or Counter(goods[0]) == Counter(goods[1]), "rounding changed the goods"
    )
    drift: defaultdict[Any, float] = defaultdict(float)
    for plan, sign in ((continuous, 1), (whole, -1)):
        for flow in plan.flows:
            if flow.kind == "people" and flow.from_table == "areas":
                drift[_TRIP(flow), flow.from_id] += sign * flow.amount
    for (_, area), change in drift.items():
        ensure(abs(change) <= 1 + SLACK, f"rounding moved {abs(change):g} from {area}")


def _check_use(whole: Plan, loads: dict[Any, tuple[float, float]]) -> None:
    reported = {
        ((use.table, use.site), use.limit, use.scenario, use.period): use for use in whole.use
    }
    for key, (load, _) in loads.items():
        ensure(key in reported or load <= SLACK, f"the use of {key[0][1]} is not reported")
    for key, use in reported.items():
        ensure(key in loads, f"{use.site} has no {use.limit}")
        ensure_equal(use.used, loads[key][0], f"the use of {use.site}")
        ensure_equal(given(use.capacity, math.inf), loads[key][1], f"the capacity of {use.site}")


def _check_figures(exact: Books, rounded: Books, needed: dict[tuple[str, str], float]) -> None:
    facts, whole = exact.facts, rounded.plan
    figures = {(figure.key, figure.scenario): figure.value for figure in whole.figures}
    served: defaultdict[str, float] = defaultdict(float)
    for flow in whole.flows:
        served[flow.scenario] += flow.amount * (flow.from_table == "areas")
    for shown in {"", *facts.probabilities}:
        weight = defaultdict(float, {shown: 1} if shown else facts.probabilities)
        sums: defaultdict[str, float] = defaultdict(float)
        sums["served"] = sum(weight[id] * people for id, people in served.items())
        for row in whole.unserved:
            priority = facts.goods[row.what]["priority"] if row.kind == "goods" else 1
            sums[row.kind] += weight[row.scenario] * row.amount * priority
            if row.kind == "goods":
                sums[f"short:{row.what}"] += weight[row.scenario] * row.amount
        for id in facts.goods:
            key = f"short:{id}"
            ensure_equal(figures.get((key, shown), 0), sums[key], f"the shortage of {id}")
        waited, hours = (
            sum(weight[id] * amount for id, amount in each.items())
            for each in (rounded.waited, rounded.wait_hours)
        )
        ensure_equal(figures.get(("waited", shown), 0), waited, "the number who wait")
        mean_wait = figures.get(("mean_wait_hours", shown)) or 0
        ensure_equal(mean_wait, hours / (sums["served"] or 1), "the mean wait")
        cost = exact.spent_before + sum(weight[id] * spent for id, spent in exact.spent.items())
        ensure_equal(figures.get(("served", shown)), sums["served"], "the number served")
        ensure_equal(figures.get(("unserved", shown)), sums["people"], "the number unserved")
        ensure_equal(figures.get(("cost", shown)), cost, "the cost", _slack(exact, cost))
        need = sum(weight[s] * n * facts.goods[id]["priority"] for (s, id), n in needed.items())
        if need > SLACK:
            met = 100 - 100 * sums["goods"] / need
            ensure_equal(figures.get(("goods_met", shown)), met, "the need met", 0.101)


def _slack(books: Books, cost: float) -> float:
    return 10 * SLACK + 1e-6 * cost + books.doubt


def _check_objectives(books: Books, whole: Plan) -> None:
    facts, s, priority = books.facts, books.facts.settings, _priority(books)
    cost = {id: books.spent_before + spent for id, spent in books.spent.items()}
    people, others = (dict.fromkeys(cost, 0.0) for _ in range(2))
    for row in books.plan.unserved:
        points = row.amount * priority[row.kind, row.what]
        ensure(not (s.serve_all and points), "it leaves a shortage")
        (people if row.kind == "people" else others)[row.scenario] += points
    over = partial(rules.over_scenarios, facts, settings=s)
    if facts.model == "prepositioning":
        values = {
            "penalty": over(people, is_shortage=True),
            "shortage": over(others, is_shortage=True),
        }
        headline = values["cost"] = over(cost)
    else:
        mean = partial(over, settings=s.model_copy(update={"risk": "expected"}))
        shortage = {id: people[id] + others[id] for id in cost}
        values = {"cost": mean(cost), "shortage": mean(shortage)}
        price = s.shortage_cost * facts.margin("shortage")
        if s.risk == "mean-deviation":
            headline = over(cost) + price * values["shortage"]
        else:  # half of the price is on the mean; under `expected` so is the other half
            headline = over({id: cost[id] + price / 2 * shortage[id] for id in cost})
            headline += price / 2 * values["shortage"]
        values["total"] = headline
    for plan in (books.plan, whole):
        for name, value in values.items():
            slack = _slack(books, value) * (1 + 2 * s.deviation_weight)
            ensure_equal(plan.objectives.get(name), value, f"the {name} objective", slack)
        slack = _slack(books, headline) * (1 + 2 * s.deviation_weight)
        ensure_equal(plan.objective, headline, "the objective", slack)
        rules.check_objective(plan, plan.objective or 0)
