"""The check of a triage plan."""

from typing import Any

from solver.checks import rules
from solver.checks.inputs import Inputs
from solver.checks.rules import Sums, ends, ensure, ensure_equal
from solver.core.plan import Flow, Plan
from solver.core.problem import Problem

_POINTS, _HOSPITALS, _CENTERS = "transfer_points", "hospitals", "relief_centers"
_RECYCLERS = "recycling_sites"
_ROUTES = {
    ("areas", _POINTS, "casualty", "ambulance", "ambulance", "people"),
    (_POINTS, _HOSPITALS, "red", "ambulance", "ambulance", "people"),
    (_POINTS, _HOSPITALS, "red", "helicopter", "air", "people"),
    (_POINTS, _CENTERS, "yellow", "ambulance", "ambulance", "people"),
    (_CENTERS, _HOSPITALS, "red", "ambulance", "ambulance", "people"),
    *((t, _RECYCLERS, "waste", "truck", "truck", "goods") for t in (_POINTS, _HOSPITALS, _CENTERS)),
}


def check_triage(problem: Problem, settings: Any, continuous: Plan, whole: Plan) -> None:
    inputs = Inputs(problem)
    tables = (_POINTS, _HOSPITALS, _CENTERS, _RECYCLERS)
    for plan in (continuous, whole):
        rules.check_sites(inputs, plan, {t: getattr(settings, f"max_{t}") for t in tables})
        _check_routes(inputs, settings, plan)
        loads: rules.Loads = {}
        for scenario in inputs.probabilities:
            people = Sums(plan, scenario)
            ensure(not (settings.serve_all and people.unserved), "it leaves people unserved")
            rules.check_everyone_counted(people, inputs.by_area(scenario, settings.casualty_rate))
            loads |= _loads(inputs, settings, plan, scenario)
        rules.check_loads(plan, loads, reported=plan is whole)
    for scenario in inputs.probabilities:
        _check_shares(inputs, settings, continuous, scenario)
    rules.check_unused_are_shut(inputs, continuous)
    rules.check_rounding(continuous, whole)
    rules.check_head_count(inputs, whole)
    _check_objectives(inputs, settings, continuous, whole)


def _trip(inputs: Inputs, settings: Any, flow: Flow) -> tuple[float, float]:
    """Its minutes, and its emissions per person or kilogram."""
    travel, cell = inputs.travel(*ends(flow), "truck" if flow.by == "truck" else "ambulance")
    km = travel.straight_km[cell]
    if flow.by != "air":
        rate = (
            settings.truck_emissions / 1000 if flow.by == "truck" else settings.ambulance_emissions
        )
        return travel.minutes(flow.scenario)[cell], km * settings.emissions_detour_factor * rate
    return rules.flight_minutes(travel, cell, settings), km * settings.helicopter_emissions


def _check_routes(inputs: Inputs, settings: Any, plan: Plan) -> None:
    for flow in plan.flows:
        route = (flow.from_table, flow.to_table, flow.what, flow.mode, flow.by, flow.kind)
        ensure(route in _ROUTES, f"there is no such trip as {rules.trip_of(flow)}")
        rules.check_trip(inputs, flow, _trip(inputs, settings, flow)[0])
    waiting = {(origin, what, kind) for origin, _, what, _, _, kind in _ROUTES}
    for row in plan.unserved:
        ensure((row.table, row.what, row.kind) in waiting, f"no {row.what} can be left at {row.at}")


def _loads(inputs: Inputs, settings: Any, plan: Plan, scenario: str) -> rules.Loads:
    people, waste, loads = Sums(plan, scenario), Sums(plan, scenario, "goods"), {}
    for table, ids in plan.open.items():
        for site in ((table, id) for id in ids):
            ensure(people.kept(site) >= -rules.SLACK, f"more people leave {site[1]} than arrive")
            used = {"capacity": (waste if table == _RECYCLERS else people).into[site]}
            if table in (_POINTS, _CENTERS):
                used["ambulance_capacity"] = people.out[site, "ambulance"]
            if table == _POINTS:
                used["helicopter_capacity"] = people.out[site, "helicopter"]
                used["outpatient_capacity"] = people.kept(site)
            factor = settings.hospital_capacity_factor if table == _HOSPITALS else 1
            for column, load in used.items():
                most = inputs.capacity(site, column, scenario, factor, whole=table != _RECYCLERS)
                loads[site, column, scenario] = (load, most)
    return loads


def _check_shares(inputs: Inputs, settings: Any, continuous: Plan, scenario: str) -> None:
    people, waste = Sums(continuous, scenario), Sums(continuous, scenario, "goods")
    per_patient = settings.waste_per_patient if inputs.keys(_RECYCLERS) else 0
    for table, what, sums, share in (
        (_POINTS, "red", people, settings.red_share),
        (_POINTS, "yellow", people, settings.yellow_share),
        (_CENTERS, "red", people, settings.yellow_to_red),
        *((table, "waste", waste, per_patient) for table in (_POINTS, _HOSPITALS, _CENTERS)),
    ):
        for site in inputs.keys(table):
            found = sums.out[site, what] + sums.left[site, what]
            ensure_equal(found, share * people.into[site], f"the {what} total at {site[1]}")


def _check_objectives(inputs: Inputs, s: Any, continuous: Plan, whole: Plan) -> None:
    price = {"red": s.red_penalty, "yellow": s.yellow_penalty, "green": s.green_penalty}
    price["casualty"] = sum(getattr(s, f"{what}_share") * price[what] for what in price)
    time, penalty = (dict.fromkeys(inputs.probabilities, 0.0) for _ in range(2))
    emissions = dict.fromkeys(time, s.site_emissions * sum(map(len, continuous.open.values())))
    for flow in continuous.flows:
        minutes, emitted = _trip(inputs, s, flow)
        time[flow.scenario] += flow.amount * minutes if flow.kind == "people" else 0
        emissions[flow.scenario] += flow.amount * emitted
    for row in continuous.unserved:
        if row.kind == "people":
            penalty[row.scenario] += row.amount * price[row.what]
        else:
            emissions[row.scenario] += row.amount * s.unrecycled_emissions
    for name, losses in (("penalty", penalty), ("emissions", emissions), ("time", time)):
        value = rules.over_scenarios(inputs, losses, s, is_shortage=name == "penalty")
        for plan in (continuous, whole):
            ensure_equal(plan.objectives.get(name), value, f"the {name} objective")
            if name == "time":
                rules.check_objective(plan, value)
