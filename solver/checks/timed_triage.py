"""The check of a timed triage plan."""

import math
from collections import Counter, defaultdict
from typing import Any

from solver.checks import rules
from solver.checks.inputs import Inputs
from solver.checks.rules import SLACK, Sums, ends, ensure, ensure_equal
from solver.checks.time_to_care import CARE, POINTS, TimeToCare, carriers
from solver.core.plan import Flow, Plan
from solver.core.problem import Problem

_CLASS_DRIFT = 3  # people in a whole scenario, from rounding each area's classes
_TIME_SLACK = 1e-4  # as a share: the queues come from a linear program of their own


def check_timed_triage(problem: Problem, settings: Any, continuous: Plan, whole: Plan) -> None:
    inputs = Inputs(problem)
    for plan in (continuous, whole):
        rules.check_sites(inputs, plan, {t: getattr(settings, f"max_{t}") for t in CARE.values()})
        for flow in plan.flows:
            _check_trip(inputs, settings, flow)
        loads: rules.Loads = {}
        for scenario in inputs.probabilities:
            people = Sums(plan, scenario)
            rules.check_everyone_counted(people, inputs.by_area(scenario, settings.casualty_rate))
            _check_classes(inputs, settings, people, scenario)
            loads |= _loads(inputs, settings, plan, people, scenario)
        rules.check_loads(plan, loads, reported=plan is whole)
    ensure(not (settings.serve_all and continuous.unserved), "it leaves people unserved")
    rules.check_unused_are_shut(inputs, continuous)
    _check_rounding(continuous, whole)
    rules.check_head_count(inputs, whole)
    _check_stations(inputs, whole)
    _check_objectives(inputs, settings, continuous, whole)


def _check_trip(inputs: Inputs, settings: Any, flow: Flow) -> None:
    (origin, end), care = ends(flow), CARE.get(flow.what)
    roads = {("areas", POINTS), (POINTS, care)} - {(POINTS, POINTS)}
    roads |= {("areas", care)} if settings.direct_journeys else set()
    legs = {
        ("ambulance", "ambulance"): roads,
        ("helicopter", "air"): {(POINTS, care)} & {(POINTS, "hospitals")},
    }
    is_known = care is not None and (origin[0], end[0]) in legs.get((flow.mode, flow.by), ())
    is_plain = (flow.kind, flow.period) == ("people", "")
    ensure(is_known and is_plain, f"there is no such trip as {rules.trip_of(flow)}")
    travel, cell = inputs.travel(origin, end, "ambulance")
    flight = travel.straight_km[cell] / settings.helicopter_speed * 60
    drive = travel.minutes(flow.scenario)[cell]
    rules.check_trip(inputs, flow, flight if flow.by == "air" else drive)


def _check_classes(inputs: Inputs, settings: Any, people: Sums, scenario: str) -> None:
    """Each area has its share of each class, and nobody changes class or stops short of care."""
    drift: defaultdict[str, float] = defaultdict(float)
    for area in inputs.keys("areas"):
        rows = inputs.casualty_rows(area, scenario, settings.casualty_rate)
        scale = -people.kept(area) / (sum(row["casualties"] for row in rows) or 1)
        for what in CARE:
            share = getattr(settings, f"{what}_share")
            due = sum(
                r["casualties"] * (r["triage"] == what if r["triage"] else share) for r in rows
            )
            found = people.out[area, what] + people.left[area, what]
            is_near = abs(found - round(found)) <= SLACK and abs(round(found) - scale * due) < 1
            ensure(is_near, f"area {area[1]} has {due:g} {what}s, and the plan {found:g}")
            drift[what] += found - scale * due
    for what, change in drift.items():
        ensure(abs(change) < _CLASS_DRIFT, f"rounding moved {abs(change):g} {what}s")
    for point in inputs.keys(POINTS):
        for what in ("red", "yellow"):
            gone = people.out[point, what] + people.left[point, what]
            ensure_equal(gone, people.into[point, what], f"the {what} total at {point[1]}")
    for row in people.unserved:
        may_wait = {"areas": tuple(CARE), POINTS: ("red", "yellow")}.get(row.table, ())
        ensure(row.what in may_wait, f"no {row.what} can be left at {row.at}")


def _loads(inputs: Inputs, settings: Any, plan: Plan, people: Sums, scenario: str) -> rules.Loads:
    loads = {}
    for site in ((table, id) for table, ids in plan.open.items() for id in ids):
        used = {"capacity": people.into[site]}
        if site[0] == POINTS:
            used["outpatient_capacity"] = people.into[site, "green"]
            used["ambulance_capacity"] = people.out[site, "ambulance"]
            used["helicopter_capacity"] = people.out[site, "helicopter"]
        factor = settings.hospital_capacity_factor if site[0] == "hospitals" else 1
        for column, load in used.items():
            loads[site, column, scenario] = load, inputs.capacity(site, column, scenario, factor)
    return loads


def _check_rounding(continuous: Plan, whole: Plan) -> None:
    """With everyone counted in both plans, this also holds the unserved."""
    ensure(whole.open == continuous.open, "rounding changed the open sites")
    ensure(all(row.amount == int(row.amount) for row in rules.rows_of(whole)), "it splits a person")
    drift: defaultdict[Any, float] = defaultdict(float)
    for plan, sign in ((continuous, 1), (whole, -1)):
        for flow in plan.flows:
            drift[flow.scenario, ends(flow), rules.trip_of(flow)] += sign * flow.amount
    for (*_, trip), change in drift.items():
        ensure(abs(change) < 1, f"rounding moved {abs(change):g} of {trip}")


def _check_stations(inputs: Inputs, whole: Plan) -> None:
    stationed: Counter[str] = Counter()
    for each in whole.decided("stations"):
        is_site = each.site in inputs.places and each.site[0] in CARE.values()
        ensure(is_site, f"the base of {each.item} is no site")
        ensure(0 < each.amount == int(each.amount), f"a base has {each.amount} of {each.item}")
        stationed[each.item] += int(each.amount)
    free = {each.id: each.count for each in carriers(inputs) if not each.base}
    ensure(stationed == free, f"it bases the vehicles {dict(stationed)}, where there are {free}")


def _check_objectives(inputs: Inputs, s: Any, continuous: Plan, whole: Plan) -> None:
    losses: dict[str, dict[str, float]] = {"penalty": {}, "red_time": {}, "other_time": {}}
    reds = {}
    for id in inputs.probabilities:
        people = Sums(continuous, id)
        minutes = TimeToCare(inputs, s, id, people.flows, whole.decided("stations")).by_class()
        left = (row.amount * getattr(s, f"{row.what}_penalty") for row in people.unserved)
        losses["penalty"][id], losses["red_time"][id] = sum(left), minutes["red"]
        losses["other_time"][id] = minutes["yellow"] + minutes["green"]
        reds[id] = sum(flow.amount for flow in people.flows if flow.to_table == "hospitals")
    for name, by_scenario in losses.items():
        value = rules.over_scenarios(inputs, by_scenario, s, is_shortage=name == "penalty")
        slack = SLACK if name == "penalty" else 0.1 + _TIME_SLACK * value
        for plan in (continuous, whole):
            ensure_equal(plan.objectives.get(name), value, f"the {name} objective", slack)
    for plan in (continuous, whole):
        rules.check_objective(plan, plan.objectives["red_time"])

    forecasts = {f.scenario: f.value for f in whole.figures if f.key == "red_mean_care_min"}
    for id, shares in ({id: {id: 1} for id in reds} | {"": inputs.probabilities}).items():
        time, served = (
            math.fsum(share * by[each] for each, share in shares.items())
            for by in (losses["red_time"], reds)
        )
        found, slack = (forecasts.get(id) or 0) * served, 0.1 + _TIME_SLACK * time
        if served:  # reds who are left at a transfer point take time, but give no mean
            ensure_equal(found, time, "the forecast, over all reds,", slack)
