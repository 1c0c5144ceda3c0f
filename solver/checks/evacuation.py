"""The check of an evacuation plan."""

import math
from dataclasses import replace
from typing import Any

from solver.checks import rules
from solver.checks.inputs import Inputs, Row, destroyed
from solver.checks.rules import SLACK, Sums, ends, ensure, ensure_equal
from solver.core.plan import Flow, Key, Plan
from solver.core.problem import Problem

_POINTS, _HOSPITALS, _BASES = "transfer_points", "hospitals", "helicopter_bases"
_ROUTES = {
    ("areas", _HOSPITALS, "ambulance", "ambulance"),
    ("areas", _POINTS, "ambulance", "ambulance"),
    (_POINTS, _HOSPITALS, "helicopter", "air"),
}


def check_evacuation(problem: Problem, settings: Any, continuous: Plan, whole: Plan) -> None:
    check, s = _Check(problem, settings), settings
    inputs = check.inputs
    for plan in (continuous, whole):
        counts = {_POINTS: s.max_transfer_points, _HOSPITALS: s.max_hospitals, _BASES: None}
        rules.check_sites(inputs, plan, counts)
        check.routes(plan)
        loads: rules.Loads = {}
        for scenario in inputs.probabilities:
            people = Sums(plan, scenario)
            hurt = inputs.by_area(scenario, s.casualty_rate, s.evacuated_share)
            rules.check_everyone_counted(people, hurt)
            loads |= check.loads(plan, people, scenario)
        rules.check_loads(plan, loads, reported=plan is whole)
        totals = check.totals(plan)
        for name, most in (("cost", s.budget), ("emissions", s.max_emissions)):
            is_within = most is None or totals[name] <= most * (1 + 1e-7) + SLACK
            ensure(is_within, f"its {name} of {totals[name]:g} is over the limit")
    ensure(not (s.serve_all and continuous.unserved), "it leaves people unserved")
    without_bases = {table: ids for table, ids in continuous.open.items() if table != _BASES}
    rules.check_unused_are_shut(inputs, replace(continuous, open=without_bases))
    if all(cap is None for cap in (s.budget, s.max_emissions, s.max_journey_min)):
        rules.check_rounding(continuous, whole)
    else:  # keeping to those limits may take more than a person's change
        rules.check_rounding(replace(whole, open=continuous.open), whole)
    rules.check_head_count(inputs, whole)
    check.journeys(whole)
    check.objectives(continuous, whole)


def _joins(row: Row, origin: Key, end: Key) -> bool:
    return all(
        row[key] == id and row[f"{key}_table"] in ("", table)
        for key, (table, id) in (("from", origin), ("to", end))
    )


class _Check:
    def __init__(self, problem: Problem, settings: Any) -> None:
        self.inputs, self.s = Inputs(problem), settings
        self.cuts = self.inputs.rows("cut_links")
        self.lost = {id: destroyed(self.inputs, _BASES, id) for id in self.inputs.probabilities}

    def _trip(self, origin: Key, end: Key, scenario: str) -> tuple[float, float]:
        """Minutes, and kilometres."""
        s, is_flight = self.s, origin[0] != "areas"
        is_straight = is_flight and s.helicopter_time_factor is None
        travel, cell = self.inputs.travel(origin, end, "air" if is_straight else "ambulance")
        km = travel.straight_km[cell]
        if any(_joins(cut, origin, end) and cut["scenario"] in ("", scenario) for cut in self.cuts):
            return math.inf, km
        if not is_flight:
            minutes = travel.minutes(scenario)[cell] * s.ambulance_time_factor
            return minutes, km * s.emissions_detour_factor
        return rules.flight_minutes(travel, cell, s), km

    def _approach(self, point: Key, scenario: str) -> tuple[float, str]:
        """The minutes from the nearest base that can fly, and its id."""
        flights = [
            (self._trip(base, point, scenario)[0], base[1])
            for base in self.inputs.keys(_BASES)
            if self.inputs.places[base]["status"] != "excluded" and base not in self.lost[scenario]
        ]
        return min(flights, key=lambda flight: flight[0], default=(math.inf, ""))

    def routes(self, plan: Plan) -> None:
        for flow in plan.flows:
            origin, end = ends(flow)
            is_known = (origin[0], end[0], flow.mode, flow.by) in _ROUTES
            ensure(is_known, f"there is no such trip as {rules.trip_of(flow)}")
            minutes = self._trip(origin, end, flow.scenario)[0]
            if end[0] == _POINTS:
                approach, base = self._approach(end, flow.scenario)
                ensure(base in plan.open[_BASES], f"no open base serves {end[1]}")
                minutes = max(minutes, approach)
            rules.check_trip(self.inputs, flow, minutes)
        for row in plan.unserved:
            ensure(row.table == "areas", f"people are left at {row.at}")

    def loads(self, plan: Plan, people: Sums, scenario: str) -> rules.Loads:
        inputs, loads = self.inputs, {}
        columns = [
            name
            for name in ("capacity", "helicopter_capacity")
            if any(not math.isnan(inputs.places[point][name]) for point in inputs.keys(_POINTS))
        ]
        for point in ((_POINTS, id) for id in plan.open[_POINTS]):
            ensure_equal(people.out[point], people.into[point], f"the number leaving {point[1]}")
            for name in columns or ["capacity"]:
                most = inputs.capacity(point, name, scenario)
                loads[point, name, scenario] = people.into[point], most
        for hospital in ((_HOSPITALS, id) for id in plan.open[_HOSPITALS]):
            beds = inputs.capacity(hospital, "capacity", scenario, self.s.hospital_capacity_factor)
            loads[hospital, "capacity", scenario] = people.into[hospital], beds
        return loads

    def totals(self, plan: Plan) -> dict[str, float]:
        s, opened = self.s, [(table, id) for table, ids in plan.open.items() for id in ids]
        cost = sum(self.inputs.places[site]["opening_cost"] for site in opened)
        emissions = s.site_emissions * len(opened)
        totals = {"cost": cost, "emissions": emissions}
        for flow in plan.flows:
            trips = [ends(flow)]
            if flow.by == "air":
                point = ends(flow)[0]
                trips.append(((_BASES, self._approach(point, flow.scenario)[1]), point))
            people = self.inputs.probabilities[flow.scenario] * flow.amount
            for name in totals:
                totals[name] += people * sum(self._rate(name, *trip, flow) for trip in trips)
        return totals

    def _rate(self, name: str, origin: Key, end: Key, flow: Flow) -> float:
        for row in self.inputs.rows("link_costs"):
            if _joins(row, origin, end) and not math.isnan(row[name]):
                return row[name]
        return self._trip(origin, end, flow.scenario)[1] * getattr(self.s, f"{flow.mode}_{name}")

    def journeys(self, whole: Plan) -> None:
        """The longest journey is as reported, and within the limit."""
        reported = {f.scenario: f.value for f in whole.figures if f.key == "longest_minutes"}
        for scenario in self.inputs.probabilities:
            flows = Sums(whole, scenario).flows
            times = [f.minutes for f in flows if f.by != "air" and f.to_table == _HOSPITALS]
            for point in ((_POINTS, id) for id in whole.open[_POINTS]):
                drives = [flow for flow in flows if ends(flow)[1] == point]
                flights = [flow for flow in flows if ends(flow)[0] == point]
                times += [drive.minutes + _flight_for(drive, drives, flights) for drive in drives]
            if times:
                ensure_equal(reported.get(scenario), max(times), "the longest journey", 1e-9)
                limit = self.s.max_journey_min or math.inf
                ensure(max(times) <= limit + 1e-6, f"a journey takes {max(times):g} min")

    def objectives(self, continuous: Plan, whole: Plan) -> None:
        s, inputs = self.s, self.inputs
        sums = {id: Sums(continuous, id) for id in inputs.probabilities}
        time = {id: sum(f.amount * f.minutes for f in each.flows) for id, each in sums.items()}
        short = {id: sum(row.amount for row in each.unserved) for id, each in sums.items()}
        values = self.totals(continuous)
        values["time"] = rules.over_scenarios(inputs, time, s)
        values["unserved"] = rules.over_scenarios(inputs, short, s, is_shortage=True)
        for plan in (continuous, whole):
            for name, value in values.items():
                ensure_equal(plan.objectives.get(name), value, f"the {name} objective")
            rules.check_objective(plan, values["time"])


def _flight_for(drive: Flow, drives: list[Flow], flights: list[Flow]) -> float:
    """The shortest flight time with seats enough for all who arrive this late or later."""
    people = sum(each.amount for each in drives if each.minutes >= drive.minutes)
    return min(
        flight.minutes
        for flight in flights
        if sum(each.amount for each in flights if each.minutes <= flight.minutes) >= people
    )
