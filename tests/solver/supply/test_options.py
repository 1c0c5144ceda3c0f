"""The papers' options. Each answer is worked out from the town's plain cost of 20."""

import numpy as np
import pytest
from pytest import approx
from scipy import sparse

from solver.core.deadline import Deadline
from solver.core.errors import ProblemError, SolveError
from solver.core.matrix_model import MatrixModel
from solver.mip.adjusting import Adjuster
from solver.mip.relaxation.column_generation import solve_relaxed
from tests.solver.cases import figure, left, moved
from tests.solver.supply.cases import (
    CAR,
    EVEN_DAYS,
    KIT,
    MEDICAL,
    MILD_OR_BAD,
    PERISHABLE,
    PLAIN,
    PREPOSITIONING,
    RELIEF,
    TRUCK,
    need,
    offer,
    plan_of,
    short,
    town,
)
from tests.solver.supply.test_checks import SOUND, plans

WITH_PERIODS = pytest.mark.parametrize("model", [RELIEF, MEDICAL], ids=lambda model: model.id)
NURSES = {"needs": need() + need(item="nurse", amount=0.5), "minutes": {"P H": 2}}
FLYING = {"car": CAR, "truck": TRUCK, "air": CAR | {"flies": True}}
RED_AND_YELLOW = [{"area": "A", "triage": colour, "casualties": 5} for colour in ("red", "yellow")]


def varied(figure, value, **when):
    return [{"figure": figure, "value": value} | when]


def limited(**limits):
    return [{"depot": "D", "commodity": "kit"} | limits]


def team(**columns):
    return {"P": {"skill": "nurse"} | columns}


@pytest.mark.parametrize("dear", ["red", "yellow"])
@pytest.mark.parametrize("model", [PREPOSITIONING, RELIEF])
def test_the_dearest_class_gets_the_nearest_beds(solved, dear):
    tables = {"casualties": RED_AND_YELLOW, "hospitals": {"H": {"capacity": 5}, "F": {}}}
    plan = solved({"A F": 20, "D F": 4}, {"casualty_cost": 6, f"{dear}_cost_factor": 3}, **tables)
    assert moved(plan, what=dear) == {"A H": 5}
    assert plan.objective == approx(20 + 5 * 3 * 1 + 5 * 2)


@pytest.mark.parametrize(
    ("landing", "unserved"), [("no-point-in-reach", 0), ("any-area", 0), ("points-only", 10)]
)
def test_helicopters_fetch_those_who_are_cut_off(solved, landing, unserved):
    closed = [{"from": "A", "vehicle": "car", "failure": 1}]
    settings = {"helicopter_landing": landing}
    plan = solved(settings=settings, vehicles=FLYING, route_failures=closed)
    assert figure(plan, "unserved") == unserved


@pytest.mark.parametrize(
    ("settings", "damage", "route"),
    [
        ({}, 0, {"A T": 10, "T H": 10}),
        ({}, 1, {"A H": 10}),
        ({"reach_min": 1}, 0, {"A H": 10}),
        ({"helicopter_landing": "any-area"}, 0, {"A H": 10}),
    ],
)
def test_an_area_with_a_transfer_point_in_reach_uses_it(settings, damage, route):
    case = town(
        {"A H": 90, "A T": 2},
        transfer_points={"T": {"opening_cost": 5}},
        vehicles=FLYING,
        damage=[{"site": "T", "capacity_lost": damage}],
    )
    plan = plan_of(MEDICAL, case, **settings)
    assert (moved(plan, kind="people"), sum(moved(plan, by="air").values())) == (route, 10)


@pytest.mark.parametrize(("by_fleet", "unserved"), [(False, 0), (True, 6)])
def test_the_way_to_a_relief_center_uses_the_fleet_or_says_that_it_does_not(by_fleet, unserved):
    case = town(
        {"A R": 2},
        hospitals={"H": {"capacity": 0}},
        relief_centers={"R": {}},
        casualties=[{"area": "A", "triage": "yellow", "casualties": 10}],
        vehicles={"car": CAR | {"count": 1, "trips_per_day": 1}, "truck": TRUCK},
    )
    plan = plan_of(PREPOSITIONING, case, fleet_to_centers=by_fleet, horizon_h=24)
    assert figure(plan, "unserved") == unserved
    assert any("10 people must reach relief centers" in n for n in plan.notices) != by_fleet


def test_a_plan_says_when_it_counts_no_vehicles():
    assert "Vehicles are not counted" in plan_of(RELIEF, town()).notices[0]


def test_the_figures_say_that_they_include_the_margin(solved):
    plan = solved(settings={"rho": 0.2, "cost_scale": 0.5})
    assert plan.figures[1].label == "Unserved, with safety margin"
    notice = "safety margin: 20% on casualties, 20% on residents in need and 10% on costs."
    assert any(notice in each for each in plan.notices)
    assert not any("margin" in each.label for each in solved().figures)
    plan = solved(settings={"rho": 0.2, "casualty_scale": 0})
    assert [each.key for each in plan.figures if "margin" in each.label] == ["cost"]


@pytest.mark.parametrize(
    ("scale", "more"),
    [
        ("opening_scale", 100),
        ("contract_scale", 7),
        ("stock_scale", 4),
        ("purchase_scale", 12),
        ("transport_scale", 10),
        ("lateness_scale", 30),
        ("shortage_scale", 1000),
    ],
)
def test_each_cost_has_a_margin_of_its_own(scale, more):
    case = town(
        depots={"D": {"opening_cost": 100}},
        vehicles={"car": CAR | {"contract_cost": 7}, "truck": TRUCK},
        offers=offer(price_before=1, capacity_before=4, capacity=6),
        needs=need(amount=1.1),
    )
    settings = {"casualty_cost": 6, "target_min": 7, "late_cost": 1, "demand_scale": 0}
    plan = plan_of(MEDICAL, case, rho=0.5, cost_scale=0, **settings | {scale: 2})
    assert plan.objective == approx(100 + 7 + 4 + 12 + 10 + 30 + 1000 + more)


@pytest.mark.parametrize(
    ("scales", "served", "kits"), [({"casualty_scale": 0}, 10, 10), ({"need_scale": 2}, 15, 30)]
)
def test_casualties_and_needs_have_margins_of_their_own(solved, scales, served, kits):
    plan = solved(settings={"rho": 0.5, "cost_scale": 0} | scales)
    assert (figure(plan, "served"), plan.objective) == (served, approx(2 * kits))


@pytest.mark.parametrize(
    ("settings", "goods", "staff"),
    [
        ({}, 0, 0),
        ({"depot_confidence": 1}, 2, 0),
        ({"supply_confidence": 1}, 3, 0),
        ({"volunteer_confidence": 1}, 0, 4),
        ({"confidence": 1, "supply_confidence": 0.5}, 2, 4),
    ],
)
def test_depots_offers_and_volunteers_each_have_a_confidence(solved, settings, goods, staff):
    plan = solved(
        settings=settings,
        depots={"D": {"capacity": 10, "capacity_low": 8}},
        offers=offer(capacity=10, capacity_low=7),
        staff=team(volunteers=5, volunteers_low=1),
        **NURSES,
    )
    assert (short(plan, "goods"), short(plan, "staff")) == approx((goods, staff))


@pytest.mark.parametrize(
    ("rows", "mild", "bad"),
    [
        (varied("price", 5, scenario="bad"), 20, 150),
        (varied("price", 4, value_high=8), 50, 150),
        (varied("price", 3, item="kit") + varied("price", 5, scenario="bad"), 30, 90),
        (varied("transport_cost", 20, item="kit", scenario="mild"), 20 + 30, 60),
        (varied("casualty_cost", 6, item="red", scenario="bad"), 20, 60 + 30),
        (varied("casualty_cost", 6, item="yellow"), 20, 60),
        (varied("volunteer_cost", 7, item="P", scenario="mild"), 20 + 35, 60),
    ],
)
def test_unit_costs_differ_by_scenario(solved, rows, mild, bad):
    plan = solved(variations=rows, staff=team(volunteers=15), **NURSES, **MILD_OR_BAD)
    assert (figure(plan, "cost", "mild"), figure(plan, "cost", "bad")) == approx((mild, bad))


def test_the_fleet_differs_by_scenario(solved):
    plan = solved(
        settings={"horizon_h": 24},
        vehicles={"car": CAR | {"count": 9, "trips_per_day": 1}, "truck": TRUCK},
        variations=varied("vehicle_count", 5, item="car", scenario="bad"),
        **MILD_OR_BAD,
    )
    assert (left(plan, "mild"), left(plan, "bad")) == ({}, {"red A": 10})
    assert "Scenario bad: Too few trips by car: 3 more would serve 10 more people." in plan.causes


@WITH_PERIODS
@pytest.mark.parametrize(
    ("tables", "missing", "cost"),
    [
        ({"variations": varied("procurement_budget", 6)}, 4, 12),
        ({"variations": varied("procurement_budget", 6, period="first")}, 2, 16),
        (
            {
                "variations": varied("procurement_budget", 0, period="second")
                + varied("holding_cost", 1)
            },
            0,
            20 + 5,
        ),
        ({"variations": varied("depot_access", 0, period="second")}, 5, 10),
        ({"variations": varied("depot_access", 0.5, period="first")}, 0, 20),
        ({"variations": varied("depot_access", 0.5, period="second")}, 0, 30),
        ({"route_failures": [{"from": "D", "period": "second", "failure": 1}]}, 5, 10),
        ({"route_failures": [{"from": "S", "period": "second", "failure": 1}]}, 0, 20),
        ({"depot_limits": limited(capacity=4)}, 2, 16),
        ({"depot_limits": limited(purchase_limit=3)}, 4, 12),
    ],
)
def test_limits_by_period_and_commodity(solved, tables, missing, cost):
    plan = solved(periods=EVEN_DAYS, **tables)
    assert (short(plan, "goods"), figure(plan, "cost")) == approx((missing, cost))
    assert bool(plan.causes) == bool(missing)


@pytest.mark.parametrize(("by_period", "unserved"), [(False, 4), (True, 0)])
def test_a_transfer_point_may_refill_each_period(by_period, unserved):
    case = town(
        {"A H": float("inf"), "A T": 2},
        transfer_points={"T": {"capacity": 6}},
        vehicles=FLYING,
        periods=EVEN_DAYS,
    )
    plan = plan_of(MEDICAL, case, point_capacity_by_period=by_period)
    assert figure(plan, "unserved") == unserved


@pytest.mark.parametrize(("stock_only", "missing"), [(False, 6), (True, 0)])
def test_depot_space_may_limit_the_stock_alone(stock_only, missing):
    case = town(depots={"D": {"capacity": 4}}, offers=offer(price_before=1))
    plan = plan_of(PREPOSITIONING, case, space_limits_stock_only=stock_only)
    assert (short(plan, "goods"), plan.decided("stock")[0].amount) == approx((missing, 4))


def test_a_model_without_periods_says_that_it_leaves_their_rows_out():
    case = town(periods=EVEN_DAYS, variations=varied("price", 9, period="first"))
    plan = plan_of(PREPOSITIONING, case)
    assert plan.objective == approx(20)
    assert any("has no periods" in notice for notice in plan.notices)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"variations": varied("price", 1, item="D")}, 'Row 1 of the variations table names "D"'),
        ({"variations": varied("depot_access", 2)}, "above 1"),
        ({"variations": varied("price", 1, period="x")}, 'names period "x"'),
        ({"variations": varied("price", 1, scenario="x")}, 'names scenario "x"'),
        ({"variations": varied("price", 1, value_low=2)}, "value_low above value"),
        ({"route_failures": [{"period": "x", "failure": 1}]}, 'names period "x"'),
        ({"depot_limits": limited(depot="H")}, 'names "H", which is not in the depots table'),
        ({"depot_limits": limited(commodity="x")}, "not in the commodities table"),
    ],
)
def test_bad_rows_are_named(tables, message):
    with pytest.raises(ProblemError, match=message):
        plan_of(MEDICAL, town(**tables))


@pytest.mark.parametrize(
    ("tables", "settings", "fault"),
    [
        ({"variations": varied("procurement_budget", 11)}, {}, "period's procurement budget"),
        ({"variations": varied("depot_access", 0.9)}, {}, "kit at D"),
        ({"variations": varied("depot_access", 0)}, {}, "no access"),
        ({"variations": varied("vehicle_count", 0, item="car")}, {}, "trips of car"),
        ({"variations": varied("price", 3)}, {}, "the cost"),
        ({"depot_limits": limited(capacity=5)}, {}, "capacity:kit"),
        ({"depot_limits": limited(purchase_limit=5)}, {}, "purchase_limit:kit"),
        ({"route_failures": [{"from": "A", "period": "first", "failure": 1}]}, {}, "no road"),
        ({}, {"rho": 0.1, "demand_scale": 0, "cost_scale": 0, "stock_scale": 1}, "the cost"),
    ],
)
def test_the_check_holds_a_plan_to_each_option(tables, settings, fault):
    with pytest.raises(SolveError, match=fault):
        MEDICAL.check(town(**SOUND | tables), MEDICAL.settings(**PLAIN | settings), *plans(MEDICAL))


@pytest.mark.parametrize(("budget", "opened", "missing"), [(15, (), (0, 5)), (99, ("P",), (0, 0))])
def test_a_candidate_team_with_paid_staff_may_stay_shut(budget, opened, missing):
    case = town(
        {"P A": 2},
        staff=team(paid=5, opening_cost=10, priority=0.1),
        depots={"D": {"opening_cost": 10}},
        commodities=PERISHABLE,
        needs=need() + need(item="nurse", at="area", amount=0.5),
    )
    plan = plan_of(PREPOSITIONING, case, budget=budget)
    assert (plan.open["staff"], (short(plan, "goods"), short(plan, "staff"))) == (opened, missing)


def test_a_shortage_of_staff_is_never_more_than_the_need():
    case = town(staff=team(), **NURSES)
    formulation = RELIEF.formulate(case, RELIEF.settings(**PLAIN))
    (posts,) = (each for each in formulation.shortfalls() if each.pattern.kind == "staff")
    arrays = formulation.arrays()
    cost = -formulation.program.linear(posts.variable).dense(arrays.size)
    assert -cost @ solve_relaxed(arrays, cost, Deadline()).values == approx(5)


@pytest.mark.parametrize(
    ("whole", "up", "sent"), [(True, True, 3), (True, False, 2.5), (False, True, 2.5)]
)
def test_an_area_may_need_whole_units(whole, up, sent):
    case = town(commodities={"kit": KIT | {"whole": whole}}, needs=need(at="area", amount=0.25))
    assert moved(plan_of(RELIEF, case, round_needs_up=up))["D A"] == approx(sent)


@pytest.mark.parametrize(("beds", "available"), [([], 4), ([{"site": "R", "capacity": 3}], 7)])
def test_relief_centers_hide_no_lack_of_beds_for_reds(beds, available):
    case = town(
        hospitals={"H": {"capacity": 4}},
        relief_centers={"R": {"capacity": 50}},
        beds=[row | {"triage": "red"} for row in beds],
    )
    balances = PREPOSITIONING.balances(case.tables, PREPOSITIONING.settings(**PLAIN))
    assert [(b.label, b.needed, b.available) for b in balances if b.is_short] == [
        ("Beds for reds", 10, available)
    ]


@pytest.mark.parametrize(("seats", "served"), [(2, 2), (1, 1)])
def test_rounding_makes_room_for_whoever_the_continuous_plan_serves(seats, served):
    # Any two of three half-filled flows share a bed, so only one can be rounded up. A fourth is
    # empty, and has seats - 1 places. The last column is the unserved, of two people.
    rows = [[1, 1, 0, 0, 0], [0, 1, 1, 0, 0], [1, 0, 1, 0, 0], [0, 0, 0, 1, 0], [1, 1, 1, 1, 1]]
    most, least = np.array([1, 1, 1, seats - 1, 2.0]), np.array([0, 0, 0, 0, 2.0])
    bounds = np.zeros(5), np.full(5, np.inf), np.zeros(5, dtype=bool)
    adjuster = Adjuster(MatrixModel(sparse.csr_array(np.array(rows, float)), least, most, *bounds))
    exact, whole = np.array([0.5, 0.5, 0.5, 0, 0.5]), np.array([1.0, 0, 0, 0, 1])
    costs = np.array([1, 1, 1, 1, 100.0])
    after = adjuster.with_room_made(exact, whole, np.arange(4), np.array([4]), costs)
    assert after.tolist() == [1, 0, 0, served - 1, 2 - served]
