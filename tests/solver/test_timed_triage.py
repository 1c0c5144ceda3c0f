"""The timed triage model, against sums done by hand, brute force, and its own check."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from solver.analysis.bottlenecks import Bottlenecks
from solver.analysis.capacity import least_extra
from solver.analysis.case import Case
from solver.checks.inputs import Inputs
from solver.checks.time_to_care import TimeToCare
from solver.components.room import balances
from solver.core.errors import ProblemError, SolveError
from solver.core.plan import Flow
from solver.core.settings import SolveOptions
from solver.models.timed_triage.model import TimedTriage
from tests.benchmarks.timed_triage import FORECAST_WITHIN, compare
from tests.solver.cases import (
    ENGINES,
    ONLY_REDS,
    figure,
    left,
    moved,
    pareto_here,
    problem,
    random_case,
    solve_here,
    with_table,
)

TIMED = TimedTriage()
AT_ONCE = {"appear": "at-once", "own_transport_red": 0, "availability": 1, **ONLY_REDS}
HELICOPTER = {"id": "heli", "seats": 2, "count": 2, "flies": True, "carries": "red"}


def solve(case, **settings):
    return solve_here(case, model=TIMED, **settings)


def ambulances(count, **columns):
    return {"id": "amb", "seats": 2, "count": count, **columns}


def shuttle(casualties=120, count=2, hospital=None, **columns):
    """A -10- H, so a cycle takes 30 minutes."""
    return problem(
        {"A H": 10},
        areas={"A": {"casualties": casualties}},
        hospitals={"H": hospital or {}},
        vehicles=[ambulances(count, **columns)],
    )


def islands(count=10, **columns):
    """30 casualties are 10 minutes from H, and across the water 120 are as far from G."""
    return problem(
        {"A H": 10, "B G": 10},
        areas={"A": {"casualties": 30}, "B": {"casualties": 120}},
        hospitals={"H": {}, "G": {}},
        vehicles=[ambulances(count, **columns)],
    )


def stations(plan):
    return {(each.item, each.site[1]): each.amount for each in plan.decided("stations")}


def forecast(plan, scenario=""):
    return figure(plan, "red_mean_care_min", scenario)


def held(case, plan, **settings):
    return Case(TIMED, case, TIMED.settings(**settings), SolveOptions(gap=0)).holding(plan)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("count", "stretchers"), [(2, 1), (4, 1), (2, 2)])
def test_a_shuttle_takes_the_mean_of_its_trips(engine, count, stretchers):
    plan = solve(shuttle(count=count, stretchers=stretchers), engine=engine, **AT_ONCE)
    arrivals = [30 * (n // (count * stretchers) + 1) for n in range(120)]
    assert plan.status == "optimal"
    assert forecast(plan) == pytest.approx(np.mean(arrivals), rel=0.05)
    assert stations(plan) == {("amb", "H"): count}


def test_a_slow_intake_is_a_queue_from_when_the_hospital_is_ready():
    case = shuttle(hospital={"patients_per_hour": 6, "ready_min": 60})
    plan = solve(case, **ONLY_REDS, own_transport_red=1)

    def waiting(minute):
        come = 120 * (1 - 0.2 * math.exp(-minute / 540) - 0.8 * math.exp(-minute / 60))
        return max(come - max(minute - 60, 0) / 10, 0)

    expected = 0.2 * 540 + 0.8 * 60 + 10 + quad(waiting, 0, 1500, points=[60])[0] / 120
    assert forecast(plan) == pytest.approx(expected, rel=0.04)


def test_reds_are_spread_by_the_hospitals_rates():
    rates = {"N": {"patients_per_hour": 5}, "F": {"patients_per_hour": 15}}
    areas = {"A": {"casualties": 200}}
    case = problem({"A N": 2, "A F": 8}, areas=areas, hospitals=rates, vehicles=[ambulances(99)])
    assert moved(solve(case, **AT_ONCE))["A F"] == pytest.approx(150, abs=15)


@pytest.mark.parametrize(("count", "flies"), [(1, True), (200, False)])
def test_reds_fly_only_where_it_is_sooner(count, flies):
    case = problem(
        {"A H": 12, "A T": 2, "T H": 11},
        {"T H": 10},
        areas={"A": {"casualties": 60}},
        transfer_points={"T": {"patients_per_hour": 9000}},
        hospitals={"H": {}},
        vehicles=[ambulances(count), HELICOPTER],
    )
    plan = solve(case, **AT_ONCE)
    assert bool(moved(plan, by="air")) == flies
    assert all(flow.minutes == 3 for flow in plan.flows if flow.by == "air")
    assert moved(solve(case, **AT_ONCE, direct_journeys=False))["A T"] == 60


@pytest.mark.parametrize("engine", ENGINES)
def test_vehicles_are_shared_between_islands_as_brute_force_would(engine):
    best = min(range(1, 10), key=lambda n: 30**2 / n + 120**2 / (10 - n))
    plan = solve(islands(), engine=engine, **AT_ONCE)
    assert stations(plan) == {("amb", "H"): best, ("amb", "G"): 10 - best}


def test_a_stated_base_holds_and_strands_the_other_island():
    plan = solve(islands(base="H"), **AT_ONCE)
    assert (stations(plan), left(plan)) == ({}, {"red B": 120})
    assert plan.causes == (
        "Too few vehicles to carry everyone within 168 h: 1 more would serve 120 more people.",
    )


def test_rerouting_holds_the_bases_unless_the_fleet_has_changed():
    plan = solve(islands(), **AT_ONCE)
    swapped = [{"id": "A", "casualties": 120}, {"id": "B", "casualties": 30}]
    rerouted = held(with_table(islands(), "areas", swapped), plan, **AT_ONCE).route()
    assert stations(rerouted) == stations(plan)
    assert forecast(rerouted) > 2 * forecast(plan)
    assert sum(stations(held(islands(15), plan, **AT_ONCE).route()).values()) == 15


def test_no_vehicle_is_based_where_a_scenario_cuts_it_off():
    case = problem(
        {"A H": 1, "A G": 9},
        closed={"flood": {"A H": np.inf}},
        areas={"A": {"casualties": 20}},
        hospitals={"H": {}, "G": {}},
        scenarios={"dry": {"probability": 9}, "flood": {"probability": 1}},
        vehicles=[ambulances(3)],
    )
    plan = solve(case, **AT_ONCE)
    assert stations(plan) == {("amb", "G"): 3}
    assert forecast(plan) == pytest.approx(
        0.9 * forecast(plan, "dry") + 0.1 * forecast(plan, "flood")
    )


def test_an_intake_too_slow_for_the_horizon_is_the_cause():
    plan = solve(shuttle(count=9, hospital={"patients_per_hour": 5}), **AT_ONCE, horizon_hours=20)
    assert left(plan) == {"red A": 20}
    assert "can be taken in at hospitals within 20 h: 20 more would serve 20" in plan.causes[0]


def test_the_advice_knows_that_beds_bring_intake():
    case = Case(
        TIMED,
        shuttle(count=50, hospital={"capacity": 100}),
        TIMED.settings(**AT_ONCE),
        SolveOptions(),
    )
    assert least_extra(case, lambda: None).total == 20
    case = replace(case, problem=shuttle(count=50, hospital={"capacity": 200}))
    plan = case.route()
    (prices,) = Bottlenecks(case.holding(plan), plan, 1).prices.values()
    assert prices["red_time"] > 0


def test_given_classes_are_kept_and_small_areas_lose_none():
    areas = {f"A{n}": {"casualties": 1} for n in range(40)}
    case = problem(
        {f"{area} {site}": 5 for area in areas for site in "THR"},
        areas=areas,
        transfer_points={"T": {}},
        hospitals={"H": {"capacity": 10}},
        relief_centers={"R": {}},
        casualties=[{"area": "A0", "triage": "red", "casualties": 7}],
        vehicles=[ambulances(3)],
    )
    beds = balances(TIMED, case.tables, TIMED.settings())[-1]
    assert (beds.needed, beds.available) == (15, 10)  # 7, and a fifth of 39
    assert sum(left(solve(case)).values()) == 5


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"seats": 0}, "No vehicle can carry casualties"),
        ({"count": 0}, "No vehicle can carry casualties"),
        ({"count": None}, '"count" of the vehicles table is empty for amb'),
        ({"carries": "green"}, "No road vehicle carries red"),
        ({"flies": True}, "No road vehicle carries red"),
        ({"base": "nowhere"}, 'base "nowhere" of amb'),
        ({"hospital": {"patients_per_hour": 0}}, "H takes in 0 patients an hour"),
    ],
)
def test_bad_input_is_refused_in_plain_words(columns, words):
    with pytest.raises(ProblemError, match=words):
        solve(shuttle(**columns), **AT_ONCE)


def test_nobody_hurt_is_an_empty_plan():
    plan = solve(shuttle(casualties=0), **ONLY_REDS)
    assert (plan.status, plan.flows, forecast(plan)) == ("optimal", (), None)


def splits(people, parts):
    return (n for n in itertools.product(range(people + 1), repeat=parts) if sum(n) == people)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("seed", range(2))
def test_no_choice_of_hospitals_and_flows_is_better(engine, seed):
    """Every plan in lots of 20 people is timed by the check's own statement of the queues."""
    rng = np.random.default_rng(seed)
    hospitals = {id: {"patients_per_hour": rng.uniform(4, 12)} for id in "HGF"}
    minutes = {f"{area} {id}": rng.uniform(2, 30) for area in "AB" for id in hospitals}
    areas = {id: {"casualties": 40} for id in "AB"}
    case = problem(minutes, areas=areas, hospitals=hospitals, vehicles=[ambulances(5, base="H")])
    settings = {**ONLY_REDS, "max_hospitals": 2}

    def timed(lots):
        flows = [
            Flow("areas", pair[0], "hospitals", pair[2], "red", "ambulance", 20 * n, minutes[pair])
            for pair, n in zip(minutes, itertools.chain(*lots), strict=True)
            if n
        ]
        if len({flow.to_id for flow in flows}) > 2:
            return math.inf
        return TimeToCare(Inputs(case), TIMED.settings(**settings), "", flows, []).by_class()["red"]

    best = min(map(timed, itertools.product(splits(2, 3), repeat=2)))
    assert 0.9 * best < solve(case, engine=engine, **settings).objective <= best + 1e-3


def mixed_case(seed, scenarios=2):
    """With tight capacities, missing roads, damage and three kinds of vehicle."""
    case, settings = random_case(seed, scenarios)
    bus = {"id": "bus", "seats": 20, "count": 1, "carries": "green", "ready_min": 60, "base": "T0"}
    del settings["yellow_to_red"]
    settings |= {
        "own_transport_green": 0.3,
        "appear": ("gradual", "at-once")[seed % 2],
        "direct_journeys": seed % 3 > 0,
        "horizon_hours": (168, 168, 168, 12)[seed % 4],
        "risk": ("expected", "cvar", "expected", "worst-case", "mean-deviation")[seed % 5],
    }
    return with_table(case, "vehicles", [ambulances(2), HELICOPTER, bus]), settings


@pytest.mark.parametrize("seed", range(4))
def test_the_engines_agree_on_checked_plans(seed):
    case, settings = mixed_case(seed)
    highs, cbc = (solve(case, engine=engine, **settings) for engine in ENGINES)
    assert (highs.status, cbc.status, cbc.engine) == ("optimal", "optimal", "cbc")
    assert highs.objectives == pytest.approx(cbc.objectives, rel=1e-3)


def test_a_pareto_set_sets_the_reds_against_the_others():
    case, settings = mixed_case(10, scenarios=0)
    plans = pareto_here(case, 3, model=TIMED, **settings)
    times = sorted((p.objectives["red_time"], p.objectives["other_time"]) for p in plans)
    assert len(times) > 1
    assert all(a[1] > b[1] for a, b in itertools.pairwise(times))


@pytest.mark.parametrize("seed", [200, 201])
def test_played_out_it_beats_triage_and_keeps_to_its_forecast(seed):
    outcome = compare(seed, areas=15)
    assert outcome.p90 < outcome.triage_p90 < math.inf
    assert abs(outcome.error) <= FORECAST_WITHIN


@pytest.fixture(scope="module")
def checked():
    """The arguments of a check that passed."""
    case = problem(
        {"A H": 12, "A T": 2, "T H": 11, "A R": 4, "B G": 5, "B U": 1, "B Q": 3},
        areas={"A": {"casualties": 300}, "B": {"casualties": 40}},
        transfer_points={"T": {}, "U": {}},
        hospitals={"H": {"patients_per_hour": 20, "capacity": 99}, "G": {"helipad": False}},
        relief_centers={"R": {}, "Q": {}},
        vehicles=[ambulances(3), HELICOPTER],
    )
    seen = []

    class Watched(TimedTriage):
        def check(self, *arguments):
            super().check(*arguments)
            seen.append(arguments)

    solve_here(case, model=Watched())
    return seen[-1]


def first_changed(plan, rows, where=lambda row: True, **changes):
    own = list(getattr(plan, rows))
    index = next(n for n, row in enumerate(own) if where(row))
    own[index] = replace(own[index], **changes)
    return replace(plan, **{rows: tuple(own)})


def flown(flow):
    return flow.by == "air"


PLAN_FAULTS = {
    "the time for": lambda p: first_changed(p, "flows", minutes=1),
    "casualties, and the plan": lambda p: first_changed(p, "flows", amount=1),
    "no such trip": lambda p: first_changed(p, "flows", flown, what="yellow"),
    "no helipad": lambda p: first_changed(p, "flows", flown, to_id="G"),
    "the red total at T": lambda p: first_changed(p, "flows", flown, amount=1),
    "has 8 reds, and the plan": lambda p: first_changed(
        p, "flows", lambda f: f.to_id == "U", what="red"
    ),
    "used but shut": lambda p: replace(p, open=p.open | {"hospitals": ("G",)}),
    "it bases the vehicles": lambda p: first_changed(p, "decisions", amount=9),
    "time objective": lambda p: replace(p, objectives=p.objectives | {"other_time": 5}),
    "the forecast": lambda p: first_changed(p, "figures", lambda f: "care" in f.key, value=9),
    "its own bound": lambda p: replace(p, bound=2 * p.objective),
    "by the horizon": lambda p: first_changed(
        p, "decisions", lambda d: d.item == "amb" and d.site[1] in "GU", site=("hospitals", "H")
    ),
}


@pytest.mark.parametrize("fault", PLAN_FAULTS)
def test_the_check_catches_a_fault_in_the_plan(checked, fault):
    case, settings, continuous, whole = checked
    with pytest.raises(SolveError, match=fault):
        TIMED.check(case, settings, continuous, PLAN_FAULTS[fault](whole))


@pytest.mark.parametrize(
    ("table", "column", "value", "fault"),
    [
        ("hospitals", "patients_per_hour", 2, "red_time objective"),
        ("hospitals", "capacity", 9, "over its capacity"),
        ("relief_centers", "ready_min", 2000, "other_time objective"),
        ("vehicles", "load_min", 9, "red_time objective"),
        ("vehicles", "seats", 1, "time objective"),
    ],
)
def test_the_check_catches_a_model_that_ignored_an_input(checked, table, column, value, fault):
    case, *rest = checked
    tables = {**case.tables, table: case.tables[table].assign(**{column: float(value)})}
    with pytest.raises(SolveError, match=fault):
        TIMED.check(replace(case, tables=tables), *rest)
