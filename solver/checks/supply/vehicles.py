"""Whole trips cover every load, within the fleet or the contracts."""

import math
from collections import defaultdict
from dataclasses import replace

from solver.checks.inputs import Row
from solver.checks.rules import SLACK, ends, ensure, ensure_within
from solver.checks.supply.facts import Books, Facts, given
from solver.core.plan import Flow, Key

Route = tuple[str, str, Key, Key, str]  # scenario, period, origin, end, vehicle


def check_vehicles(books: Books) -> None:
    facts = books.facts
    trips = _check_trips(books)
    loads: defaultdict[tuple[Route, str], float] = defaultdict(float)
    reds: defaultdict[Route, float] = defaultdict(float)
    for flow in books.plan.flows:
        if id := facts.vehicle(flow):
            route = (flow.scenario, flow.period, *ends(flow), id)
            has_trip = route in trips or flow.amount <= 10 * SLACK
            ensure(has_trip, f"no trip goes from {flow.from_id} to {flow.to_id}")
            vehicle = facts.places["vehicles", id]
            ensure(vehicle["flies"] == (flow.by == "air"), f"{id} does not travel that way")
            allowed = [part.strip() for part in vehicle["carries"].split(",") if part.strip()]
            ensure(flow.what in allowed or not allowed, f"{id} may not carry {flow.what}")
            if flow.kind == "people":
                loads[route, "seats"] += flow.amount
                reds[route] += flow.amount * (flow.what == "red")
            else:
                for size in ("volume", "weight"):
                    loads[route, size] += flow.amount * facts.goods[flow.what][size]
    for (route, size), load in loads.items():
        room = trips.get(route, 0) * facts.places["vehicles", route[-1]][size]
        ensure_within(load, room, f"the {size} from {route[2][1]} to {route[3][1]}")
    for route, count in reds.items():
        vehicle = facts.places["vehicles", route[-1]]
        if count > SLACK and vehicle["stretchers"] < int(vehicle["seats"]):
            ensure(vehicle["stretchers"] >= 1, f"{route[-1]} has no stretchers")
            others = loads[route, "seats"] - count
            apart = ((count, vehicle["stretchers"]), (others, vehicle["seats"]))
            needed = sum(math.ceil((people - SLACK) / int(room)) for people, room in apart)
            ensure_within(needed, trips.get(route, 0), f"the stretchers from {route[2][1]}")


def _minutes_at_work(facts: Facts, vehicle: Row, period: str) -> float:
    end = 60 * (facts.start[period] + facts.hours[period])
    return max(end - max(60 * facts.start[period], given(vehicle["ready_min"], 0)), 0)


def _check_trips(books: Books) -> dict[Route, float]:
    facts, trips = books.facts, {}
    totals: defaultdict[tuple[str, str, str], float] = defaultdict(float)
    for each in books.decided("trips"):
        scenario, period, id, count = each.scenario, each.period, each.item, each.amount
        ensure(count == int(count) > 0, "it splits a trip")
        origin, end = (
            books.place(key, "areas", *books.plan.open) for key in (each.origin, each.site)
        )
        trips[scenario, period, origin, end, id] = count
        vehicle = facts.places["vehicles", id]
        trip = Flow(*origin, *end, "", id, 0, 0, scenario, period)
        if origin[0] in ("suppliers", "depots"):
            trip = replace(trip, by="truck")
        elif vehicle["flies"]:
            trip = replace(trip, by="air")
        drive = facts.minutes(trip)
        if math.isnan(vehicle["load_min"]):
            totals[scenario, period, id] += count
        else:
            handing_over = given(vehicle["unload_min"], 7.5 if vehicle["flies"] else 5)
            loaded = vehicle["load_min"] + drive + handing_over
            ensure_within(loaded, _minutes_at_work(facts, vehicle, period), f"the shift of {id}")
            totals[scenario, period, id] += count * (loaded + drive)
        books.spent[scenario] += count * drive / 60 * facts.cost(vehicle, "cost_per_hour")
    fleet = {row["id"]: given(row["count"], math.inf) for row in facts.rows("vehicles")}
    if facts.model == "medical-response":
        hired = {each.item: each.amount for each in books.decided("contracts")}
        for id, most in fleet.items():
            ensure(hired.get(id) == int(hired.get(id, -1)), f"the contracts for {id} are not whole")
            ensure_within(hired[id], most, f"the count of {id}")
            price = facts.cost(facts.places["vehicles", id], "contract_cost")
            books.spent_before += hired[id] * price
        fleet = hired
    for (scenario, period, id), used in totals.items():
        vehicle = facts.places["vehicles", id]
        shift, what = vehicle["trips_per_day"] * facts.hours[period] / 24, "trips"
        if not math.isnan(vehicle["load_min"]):
            shift, what = _minutes_at_work(facts, vehicle, period), "minutes"
        count = facts.figure("vehicle_count", id, scenario, period, fleet[id])
        if facts.model == "medical-response":
            count = min(count, fleet[id])
        ensure_within(used, count * shift, f"the {what} of {id}")
    return trips
