"""What must hold of any model's plan."""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any, NoReturn

from solver.checks.inputs import Inputs
from solver.core.errors import SolveError
from solver.core.plan import Flow, Key, Plan, Unserved
from solver.core.problem import Travel

SLACK = 1e-3  # in people or other units, for an engine's rounding error
Loads = dict[tuple[Key, str, str], tuple[float, float]]


def fail(fault: str) -> NoReturn:
    """A fault is ours and not the planner's, so its details stay in English."""
    raise SolveError("The plan failed its check and was discarded: {fault}.", fault)


def ensure(holds: bool, fault: str) -> None:
    if not holds:
        fail(fault)


def ensure_equal(found: float | None, expected: float, what: str, slack: float = SLACK) -> None:
    if found is None or not math.isclose(found, expected, rel_tol=1e-7, abs_tol=slack):
        fail(f"{what} is {found}, where the input gives {expected}")


def ensure_within(amount: float, most: float, what: str) -> None:
    if not amount <= most + SLACK + 1e-7 * abs(most):
        fail(f"{amount:g} is over {what}, {most:g}")


def trip_of(flow: Flow) -> str:
    return f"{flow.what} from {flow.from_id} to {flow.to_id} by {flow.mode}"


def check_trip(inputs: Inputs, flow: Flow, minutes: float) -> None:
    """The trip can be made, and takes the `minutes` that the input gives."""
    trip, end = trip_of(flow), inputs.places[flow.to_table, flow.to_id]
    ensure(flow.by != "air" or end["helipad"], f"no helipad for {trip}")
    ensure(minutes < math.inf, f"there is no road for {trip}")
    ensure_equal(flow.minutes, minutes, f"the time for {trip}", 1e-9)


def flight_minutes(travel: Travel, cell: tuple[int, int], settings: Any) -> float:
    if settings.helicopter_time_factor is not None:
        return travel.undamaged_minutes[cell] * settings.helicopter_time_factor
    flight = travel.straight_km[cell] / (settings.helicopter_speed / 60)
    return settings.helicopter_handling_min + flight


def ends(flow: Flow) -> tuple[Key, Key]:
    return (flow.from_table, flow.from_id), (flow.to_table, flow.to_id)


class Sums:
    """A scenario's totals of one kind. Index by place, or by (place, what) or (place, mode)."""

    def __init__(self, plan: Plan, scenario: str, kind: str = "people") -> None:
        self.into: defaultdict[Any, float] = defaultdict(float)
        self.out: defaultdict[Any, float] = defaultdict(float)
        self.left: defaultdict[Any, float] = defaultdict(float)
        self.flows = [f for f in plan.flows if (f.scenario, f.kind) == (scenario, kind)]
        self.unserved = [u for u in plan.unserved if (u.scenario, u.kind) == (scenario, kind)]
        for flow in self.flows:
            (origin, end), amount = ends(flow), flow.amount
            for sums, place in ((self.out, origin), (self.into, end)):
                sums[place] += amount
                sums[place, flow.what] += amount
                sums[place, flow.mode] += amount
        for row in self.unserved:
            for key in ((row.table, row.at), ((row.table, row.at), row.what)):
                self.left[key] += row.amount

    def kept(self, place: Key) -> float:
        return self.into[place] - self.out[place] - self.left[place]


def check_sites(inputs: Inputs, plan: Plan, at_most: Mapping[str, int | None]) -> None:
    """Statuses and counts hold, and every row is at a known area or an open site."""
    opened = {(table, id) for table, ids in plan.open.items() for id in ids}
    for site in opened:
        ensure(site in inputs.places and site[0] in at_most, f"the open site {site[1]} is unknown")
    for table, most in at_most.items():
        count = len(plan.open.get(table, ()))
        ensure(most is None or count <= most, f"{count} {table} are open, over the limit")
        for site in inputs.keys(table):
            status = inputs.places[site]["status"]
            ensure(status != "required" or site in opened, f"the required site {site[1]} is shut")
            ensure(status != "excluded" or site not in opened, f"the excluded {site[1]} is open")
    touched = [place for flow in plan.flows for place in ends(flow)]
    for place in dict.fromkeys(touched + [(row.table, row.at) for row in plan.unserved]):
        ensure(place in inputs.places, f"the place {place[1]} is unknown")
        ensure(place[0] not in at_most or place in opened, f"{place[1]} is used but shut")
    for row in rows_of(plan):
        if not 0 < row.amount < math.inf:
            fail(f"it has an amount of {row.amount}")
    for id in {row.scenario for row in rows_of(plan)}:
        ensure(id in inputs.probabilities, f'the scenario "{id}" is unknown')


def check_unused_are_shut(inputs: Inputs, continuous: Plan) -> None:
    used = {place for flow in continuous.flows for place in ends(flow)}
    for table, ids in continuous.open.items():
        for id in ids:
            is_required = inputs.places[table, id]["status"] == "required"
            ensure(is_required or (table, id) in used, f"{id} is open but unused")


def check_everyone_counted(sums: Sums, casualties: Mapping[Key, float]) -> None:
    """Each area's casualties, rounded either way, leave or are unserved; the total is kept."""
    for area, hurt in casualties.items():
        people = -sums.kept(area)
        is_rounded = abs(people - round(people)) <= SLACK and abs(round(people) - hurt) < 1 - 1e-10
        ensure(is_rounded, f"area {area[1]} has {hurt:g} casualties, and the plan {people:g}")
    everyone = -sum(round(sums.kept(area)) for area in casualties)
    ensure_equal(everyone, sum(casualties.values()), "the number of casualties", 0.5 + SLACK)


def check_loads(plan: Plan, loads: Loads, *, reported: bool) -> None:
    """`loads` has the load and capacity of every open site, by site, column and scenario."""
    for (site, column, _), (load, capacity) in loads.items():
        fault = f"{site[1]} takes {load:g}, over its {column} of {capacity}"
        ensure(load <= capacity + SLACK, fault)
    if not reported:
        return
    rows = {((use.table, use.site), use.limit, use.scenario): use for use in plan.use}
    ensure(rows.keys() == loads.keys(), "the use of some capacity is not reported as it is")
    for key, use in rows.items():
        ensure_equal(use.used, loads[key][0], f"the use of {use.site}")
        reported_capacity = math.inf if use.capacity is None else use.capacity
        ensure_equal(reported_capacity, loads[key][1], f"the capacity of {use.site}")


def check_rounding(continuous: Plan, whole: Plan) -> None:
    """People are whole, and no row or balance is a person or more from the continuous one."""
    ensure(whole.open == continuous.open, "rounding changed the open sites")
    for row in rows_of(whole):
        ensure(row.kind != "people" or row.amount == int(row.amount), "it splits a person")
    drift: defaultdict[Any, float] = defaultdict(float)
    for plan, sign in ((continuous, 1), (whole, -1)):
        for row in rows_of(plan):
            places = ends(row) if isinstance(row, Flow) else ((row.table, row.at),)
            when, amount = (row.kind, row.scenario, row.period), sign * row.amount
            drift[when, places, row.what, getattr(row, "mode", "")] += amount
            for place, direction in zip(places, (-1, 1), strict=False):
                drift[when, place] += direction * amount
                drift[when, place[0]] += direction * amount
            if len(places) == 1:
                drift[when, "unserved", row.what] += amount
    for (when, *where), change in drift.items():
        allowed = 1 - SLACK / 2 if when[0] == "people" else SLACK
        if not abs(change) < allowed:
            fail(f"rounding moved {abs(change):g} at {where[0]}")


def check_head_count(inputs: Inputs, whole: Plan) -> None:
    """The figures for served and unserved are those of the rows."""
    figures = {(figure.key, figure.scenario): figure.value for figure in whole.figures}
    expected: defaultdict[Any, float] = defaultdict(float)
    for scenario, probability in inputs.probabilities.items():
        sums = Sums(whole, scenario)
        unserved = sum(row.amount for row in sums.unserved)
        served = -sum(sums.kept(area) for area in inputs.keys("areas")) - unserved
        for key, count in (("served", served), ("unserved", unserved)):
            expected[key, ""] += probability * count
            if scenario:
                expected[key, scenario] = count
    for (key, scenario), count in expected.items():
        ensure_equal(figures.get((key, scenario)), count, f"the number {key}")


def check_objective(plan: Plan, value: float, *, maximised: bool = False) -> None:
    ensure_equal(plan.objective, value, "the objective")
    if plan.bound is None:
        ensure(plan.status != "optimal", "it is called optimal without a bound")
        return
    margin = plan.bound - value if maximised else value - plan.bound
    ensure(margin >= -SLACK - 1e-7 * abs(value), "it is better than its own bound")
    if abs(value) > 1:
        ensure_equal(plan.gap, margin / abs(value), "the gap", 1e-5)


def over_scenarios(
    inputs: Inputs, losses: Mapping[str, float], settings: Any, *, is_shortage: bool = False
) -> float:
    """One value of the scenarios' losses, under the settings' treatment of risk."""
    risk, cvar_level = settings.risk, settings.cvar_level
    deviation_weight = min(settings.deviation_weight, 0.5 if is_shortage else math.inf)
    outcomes = sorted(
        ((losses[id], share) for id, share in inputs.probabilities.items() if share), reverse=True
    )
    mean = sum(loss * share for loss, share in outcomes)
    if risk == "worst-case":
        return outcomes[0][0]
    if risk == "mean-deviation":
        return mean + deviation_weight * sum(abs(loss - mean) * share for loss, share in outcomes)
    if risk == "cvar":
        tail, room = 0.0, 1 - cvar_level
        for loss, share in outcomes:
            tail += loss * min(share, room)
            room = max(room - share, 0)
        return tail / (1 - cvar_level)
    return mean


def rows_of(plan: Plan) -> tuple[Flow | Unserved, ...]:
    return (*plan.flows, *plan.unserved)
