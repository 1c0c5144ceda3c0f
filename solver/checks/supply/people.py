"""Every casualty is counted, travels in time and has a bed. Every post is filled or reported."""

import math
from collections import defaultdict, deque
from dataclasses import replace

from solver.checks.rules import SLACK, ends, ensure, ensure_equal, ensure_within
from solver.checks.supply.facts import COLOURS, Books
from solver.core.plan import Flow, Key


def transported(books: Books) -> tuple[str, ...]:
    choice = books.facts.settings.transported
    return COLOURS if choice == "all" else tuple(choice.split("-"))


def check_people(books: Books) -> None:
    facts = books.facts
    costs = facts.settings.model_dump()
    for flow in books.plan.flows:
        if flow.kind == "people":
            rate = facts.cost_then(costs, "casualty_cost", flow.what, flow.scenario, flow.period)
            hours = flow.amount * flow.minutes / 60
            books.spent[flow.scenario] += rate * costs[f"{flow.what}_cost_factor"] * hours
            if flow.by == "air" and flow.from_table == "areas":
                ensure(_may_land(books, flow), f"no helicopter may land in {flow.from_id}")
    for scenario in facts.probabilities:
        for area in facts.areas:
            for colour in transported(books):
                _check_queue(books, scenario, area, colour)
        for site in (*books.opened("hospitals"), *books.opened("relief_centers")):
            _check_beds(books, scenario, site)
        for point in books.opened("transfer_points"):
            _check_point(books, scenario, point)


def _may_land(books: Books, flight: Flow) -> bool:
    facts, rule = books.facts, books.facts.settings.helicopter_landing
    if rule != "no-point-in-reach" or facts.model != "medical-response":
        return rule != "points-only"
    drives = (
        replace(flight, to_table=point[0], to_id=point[1], mode="", by="ambulance")
        for point in facts.keys("transfer_points")
        if facts.places[point]["status"] != "excluded" and facts.lost(point, flight.scenario) < 1
    )
    return all(facts.minutes(drive) > facts.settings.reach_min for drive in drives)


def _check_queue(books: Books, scenario: str, area: Key, colour: str) -> None:
    """Walks the queue, moving those who have waited longest first."""
    facts, settings = books.facts, books.facts.settings
    longest = getattr(settings, f"{colour}_wait_h", 0)
    rate = facts.margin("cost") * getattr(settings, "waiting_cost", 0)
    queue: deque[tuple[float, float]] = deque()
    who = f"{colour}s of area {area[1]}"
    for period, start in facts.start.items():
        cell = (scenario, period, area, colour)
        hurt, leaving = facts.hurt[scenario, area, colour, period], books.out[cell]
        ensure_within(books.left[cell], hurt, f"the {who}")
        queue.append((start, hurt - books.left[cell]))
        while queue and leaving > 0:
            since, people = queue.popleft()
            going = min(people, leaving)
            ensure(going <= SLACK or start - since <= longest, f"the {who} wait too long")
            books.spent[scenario] += rate * going * (start - since)
            books.waited[scenario] += going * (start > since)
            books.wait_hours[scenario] += going * (start - since)
            leaving -= going
            if going < people:
                queue.appendleft((since, people - going))
        ensure(leaving <= SLACK, f"more {who} leave than are hurt")
    ensure(sum(people for _, people in queue) <= SLACK, f"some {who} are not accounted for")


def _check_beds(books: Books, scenario: str, site: Key) -> None:
    facts, settings = books.facts, books.facts.settings
    limits = {"capacity": facts.places[site]["capacity"]} | {
        f"{row['triage']}_capacity": row["capacity"]
        for row in facts.beds
        if row["site"] == site[1] and row["table"] in ("", site[0])
    }
    factor = settings.hospital_capacity_factor if site[0] == "hospitals" else 1
    for period, now in facts.start.items():
        held = {
            f"{colour}_capacity": sum(
                books.into[scenario, earlier, site, colour]
                for earlier, then in facts.start.items()
                if then <= now < then + getattr(settings, f"{colour}_stay_h", math.inf)
            )
            for colour in COLOURS
        }
        held["capacity"] = sum(held.values())
        takes_reds = site[0] == "hospitals" or "red_capacity" in limits
        ensure(takes_reds or not held["red_capacity"], f"{site[1]} has no beds for reds")
        for limit, beds in limits.items():
            most = facts.after_damage(beds * factor, site, scenario, whole=True)
            books.holds((site, limit, scenario, period), held[limit], most)


def _check_point(books: Books, scenario: str, point: Key) -> None:
    cells = [(scenario, period, point, c) for period in books.facts.hours for c in COLOURS]
    for cell in cells:
        ensure_equal(books.out[cell], books.into[cell], f"the number who leave {point[1]}")
    arrivals: defaultdict[str, float] = defaultdict(float)
    for cell in cells:
        arrivals[cell[1] if books.facts.settings.point_capacity_by_period else ""] += books.into[
            cell
        ]
    for limit in ("capacity", "helicopter_capacity"):
        most = books.facts.capacity(point, limit, scenario)
        for period, people in arrivals.items():
            books.holds((point, limit, scenario, period), people, most)


def check_journeys(books: Books, *, is_whole: bool) -> None:
    """Each area has one journey in a period. Charges its lateness."""
    facts, settings = books.facts, books.facts.settings
    drives: defaultdict[tuple[str, str, Key], list[Flow]] = defaultdict(list)
    flights, flown = {}, defaultdict[tuple[str, str, Key, Key, str], float](float)
    for flow in books.plan.flows:
        if flow.kind == "people" and flow.from_table == "areas":
            drives[flow.scenario, flow.period, ends(flow)[0]].append(flow)
        elif flow.kind == "people":
            key = (flow.scenario, flow.period, *ends(flow), flow.mode)
            flights[key] = flow.minutes
            flown[key] += flow.amount
    onward = {}
    for each in books.decided("journeys"):
        stops = books.place(each.via, "transfer_points"), books.place(each.site, "hospitals")
        start = each.scenario, each.period, books.place(each.origin, "areas")
        ensure(start not in onward, f"{start[2][1]} is flown to two hospitals")
        onward[start] = (each.scenario, each.period, *stops, each.item)
    rate = settings.late_cost * facts.margin("lateness")
    for start, flows in drives.items():
        first, people = flows[0], sum(flow.amount for flow in flows)
        routes = {(ends(flow)[1], flow.mode) for flow in flows}
        ensure(len(routes) == 1, f"the casualties of {first.from_id} are split")
        minutes = first.minutes
        if first.to_table == "transfer_points" and start in onward:
            flight = onward[start]
            is_flown = flight in flights and flight[2] == ends(first)[1]
            ensure(is_flown, f"no flight takes on the casualties of {first.from_id}")
            minutes += flights[flight]
            flown[flight] -= people
        elif first.to_table == "transfer_points":  # parts of people, rounded away
            ensure(all(f.amount < 1 for f in flows), f"{first.from_id} has no journey")
            books.doubt += rate * people * max(flights.values())
        ensure_within(minutes, settings.hospital_radius_min or math.inf, "the longest journey")
        books.spent[first.scenario] += rate * people * max(minutes - settings.target_min, 0)
    ensure(not is_whole or not any(flown.values()), "the flights differ from the journeys")


def check_staff(books: Books, continuous: Books) -> None:
    """A hospital's need follows the continuous admissions, so whole staff meet it within one."""
    facts = books.facts
    for scenario in facts.probabilities:
        for period in facts.hours:
            for skill in {facts.places[team]["skill"] for team in facts.keys("staff")}:
                _check_skill(books, continuous, skill, scenario, period)


def _check_skill(books: Books, continuous: Books, skill: str, scenario: str, period: str) -> None:
    facts = books.facts
    rates = facts.rates(skill, "area", scenario)
    in_areas = {
        a: math.ceil(facts.area_need(rates, a, scenario, period) - 1e-9) for a in facts.areas
    }
    rates, allowed = facts.rates(skill, "hospital", scenario), 0 if books is continuous else 1
    needs = in_areas | {
        hospital: continuous.hospital_need(rates, hospital, scenario, period) - allowed
        for hospital in books.opened("hospitals")
    }
    for place, need in needs.items():
        cell = (scenario, period, place, skill)
        ensure(books.into[cell] + books.left[cell] >= need - SLACK, f"{place[1]} lacks {skill}")
    for team in facts.keys("staff"):
        row = facts.places[team]
        if row["skill"] != skill or row["status"] == "excluded":
            continue
        paid, volunteers = (
            facts.after_damage(count, team, scenario, whole=True)
            for count in (row["paid"], facts.cautious(row, "volunteers", "low", "volunteer"))
        )
        sent = books.out[scenario, period, team, skill]
        ways = (
            Flow(*team, *area, skill, "truck", 0, 0, scenario, period, "staff", by="truck")
            for area, need in in_areas.items()
            if need
        )
        may_stay_shut = row["opening_cost"] > 0 and team not in books.opened("staff")
        if not may_stay_shut and any(facts.minutes(way) < math.inf for way in ways):
            ensure_within(paid, sent, f"the staff that {team[1]} deploys")
        called = max(sent - paid, 0)
        books.holds((team, "paid", scenario, period), sent - called, paid)
        books.holds((team, "volunteers", scenario, period), called, volunteers)
        rate = facts.cost_then(row, "volunteer_cost", team[1], scenario, period)
        books.spent[scenario] += called * rate
