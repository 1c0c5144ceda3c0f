"""Whole trips cover every load, within the fleet or the contracts."""

import math
from collections import defaultdict
from dataclasses import replace

from resources.messages import msg
from solver.checks.inputs import Key
from solver.checks.rules import SLACK, ends, ensure
from solver.checks.supply.facts import Books, ensure_within, given
from solver.core.plan import Flow

Route = tuple[str, str, Key, Key, str]  # scenario, period, origin, end, vehicle


def check_vehicles(books: Books) -> None:
    facts = books.facts
    trips = _check_trips(books)
    loads: defaultdict[tuple[Route, str], float] = defaultdict(float)
    for flow in books.plan.flows:
        if id := facts.vehicle(flow):
            route = (flow.scenario, flow.period, *ends(flow), id)
            has_trip = route in trips or flow.amount <= 10 * SLACK
            ensure(
                has_trip, msg("no trip goes from {from_id} to {to_id}", flow.from_id, flow.to_id)
            )
            vehicle = facts.places["vehicles", id]
            ensure(vehicle["flies"] == (flow.by == "air"), msg("{id} does not travel that way", id))
            allowed = [part.strip() for part in vehicle["carries"].split(",") if part.strip()]
            ensure(
                flow.what in allowed or not allowed, msg("{id} may not carry {what}", id, flow.what)
            )
            if flow.kind == "people":
                loads[route, "seats"] += flow.amount
            else:
                for size in ("volume", "weight"):
                    loads[route, size] += flow.amount * facts.goods[flow.what][size]
    for (route, size), load in loads.items():
        room = trips.get(route, 0) * facts.places["vehicles", route[-1]][size]
        ensure_within(
            load, room, msg("the {size} from {route} to {route2}", size, route[2][1], route[3][1])
        )


def _check_trips(books: Books) -> dict[Route, int]:
    facts, trips = books.facts, {}
    totals: defaultdict[tuple[str, str, str], int] = defaultdict(int)
    for row in books.sheet("trips"):
        scenario, period, id, count = (
            row[c] for c in (msg("Scenario"), msg("Period"), msg("Vehicle"), msg("Trips"))
        )
        ensure(count == int(count) > 0, msg("it splits a trip"))
        tables = row["Leg"].split(" to ")
        origin, end = books.place(tables[0], row["From"]), books.place(tables[1], row["To"])
        trips[scenario, period, origin, end, id] = count
        totals[scenario, period, id] += count
        vehicle = facts.places["vehicles", id]
        trip = Flow(*origin, *end, "", id, 0, 0, scenario, period)
        if origin[0] in ("suppliers", "depots"):
            trip = replace(trip, by="truck")
        elif vehicle["flies"]:
            trip = replace(trip, by="air")
        hours = count * facts.minutes(trip) / 60
        books.spent[scenario] += hours * facts.cost(vehicle, "cost_per_hour")
    fleet = {row["id"]: given(row["count"], math.inf) for row in facts.rows("vehicles")}
    if facts.model == "medical-response":
        hired = {row["Vehicle"]: row["Vehicles"] for row in books.sheet("contracts")}
        for id, most in fleet.items():
            ensure(
                hired.get(id) == int(hired.get(id, -1)),
                msg("the contracts for {id} are not whole", id),
            )
            ensure_within(hired[id], most, msg("the count of {id}", id))
            books.spent_before += hired[id] * facts.cost(
                facts.places["vehicles", id], "contract_cost"
            )
        fleet = hired
    for (_, period, id), count in totals.items():
        each = facts.places["vehicles", id]["trips_per_day"] * facts.hours[period] / 24
        ensure_within(count, fleet[id] * each, msg("the trips of {id}", id))
    return trips
