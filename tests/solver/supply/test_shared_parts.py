"""What all three models have. Each answer is worked out from the town's plain cost of 20."""

import math

import pytest
from pytest import approx

from solver.core.errors import ProblemError
from tests.solver.cases import ENGINES, figure, left, moved, solve_here
from tests.solver.supply.cases import (
    CAR,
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
    rows,
    short,
    town,
)

TWO_DEPOTS = {"S E": 5, "E H": 9, "E A": 9}


@pytest.mark.parametrize("engine", ENGINES)
def test_people_and_goods_move_and_head_the_plan(solved, engine):
    plan = solved(settings={"engine": engine})
    assert (plan.engine, plan.objective) == (engine, approx(20))
    assert moved(plan, kind="people") == {"A H": 10}
    assert moved(plan, kind="goods", by="truck", unit="units") == approx({"S D": 10, "D H": 10})
    headline = {each.key: each.value for each in plan.figures[:4]}
    assert headline == approx({"served": 10, "unserved": 0, "goods_met": 100, "cost": 20})


def test_transport_is_charged_by_the_hour(solved):
    kit = {"kit": PERISHABLE["kit"] | {"transport_cost": 6}}
    plan = solved(commodities=kit, settings={"casualty_cost": 30})
    assert plan.objective == approx(20 + 10 * 6 * (5 + 4) / 60 + 10 * 30 * 10 / 60)


@pytest.mark.parametrize(
    ("tables", "settings", "unserved"),
    [
        ({"hospitals": {"H": {"capacity": 7}}}, {}, 3),
        ({"hospitals": {"H": {"capacity": 7}}}, {"hospital_capacity_factor": 1.3}, 1),
        (
            {"hospitals": {"H": {"capacity": 7}}, "damage": [{"site": "H", "capacity_lost": 0.5}]},
            {},
            7,
        ),
        ({"beds": [{"site": "H", "triage": "red", "capacity": 6}]}, {}, 4),
        ({"beds": [{"site": "H", "triage": "yellow", "capacity": 6}]}, {}, 0),
        ({"hospitals": {"H": {"status": "excluded"}}}, {}, 10),
        ({}, {"max_hospitals": 0}, 10),
        ({}, {"hospital_radius_min": 9}, 10),
        ({"vehicles": {"car": CAR | {"carries": "yellow"}, "truck": TRUCK}}, {}, 10),
        (
            {"vehicles": {"car": CAR | {"count": 1, "trips_per_day": 2}, "truck": TRUCK}},
            {"horizon_h": 24},
            2,
        ),
        ({"route_failures": [{"from": "A", "vehicle": "car", "failure": 1}]}, {}, 10),
        ({"route_failures": [{"from": "A", "vehicle": "truck", "failure": 1}]}, {}, 0),
    ],
)
def test_each_limit_on_casualties(solved, tables, settings, unserved):
    plan = solved(settings=settings, **tables)
    assert (figure(plan, "unserved"), figure(plan, "served")) == (unserved, 10 - unserved)
    assert bool(plan.causes) == bool(unserved)


@pytest.mark.parametrize(
    ("tables", "settings", "missing"),
    [
        ({"offers": offer(capacity=6)}, {}, 4),
        ({"offers": offer(capacity=6), "damage": [{"site": "S", "capacity_lost": 0.5}]}, {}, 7),
        ({"offers": offer(capacity=8, capacity_low=4)}, {"confidence": 0.75}, 4),
        ({"depots": {"D": {"capacity": 7}}}, {}, 3),
        ({"depots": {"D": {"capacity": 7, "capacity_low": 2}}}, {"confidence": 1}, 8),
        (
            {"depots": {"D": {"capacity": 8}}, "damage": [{"site": "D", "capacity_lost": 0.25}]},
            {},
            4,
        ),
        ({"depots": {"D": {"capacity": 10, "availability": 0.8}}}, {}, 2),
        ({"damage": [{"site": "D", "capacity_lost": 1}]}, {}, 10),
        ({"suppliers": {"S": {"status": "excluded"}}}, {}, 10),
        ({"offers": offer(capacity=10), "needs": need(amount_high=2)}, {"confidence": 0.75}, 5),
        ({}, {"max_depots": 0}, 10),
        ({}, {"delivery_radius_min": 3.5}, 10),
        ({"vehicles": {"car": CAR, "truck": TRUCK | {"carries": "red"}}}, {}, 10),
    ],
)
def test_each_limit_on_goods(solved, tables, settings, missing):
    plan = solved(settings=settings, **tables)
    assert (short(plan, "goods"), short(plan, "people")) == (approx(missing), 0)
    assert plan.causes


def test_the_causes_name_each_limit_and_its_remedy(solved):
    plan = solved(hospitals={"H": {"capacity": 7}}, settings={"red_penalty": 50})
    assert plan.causes == ("Too few beds at hospitals: 3 more would serve 3 more people.",)
    plan = solved(offers=offer(capacity=6))
    assert "Too small a supply of kit (in units): 4 more would deliver 4 units more." in plan.causes


def test_serve_all_gives_the_reason_instead_of_a_plan(model):
    case = town(depots={"D": {"capacity": 7}}, commodities=PERISHABLE)
    plan = solve_here(case, model=model, serve_all=True, **PLAIN)
    assert plan.status == "infeasible"
    assert "Too little space at depots (m³): 3 more would deliver 3 units more." in plan.causes


def test_required_and_excluded_depots(solved):
    def depots(status_of_d, status_of_e):
        both = {
            "D": {"opening_cost": 5, "status": status_of_d},
            "E": {"opening_cost": 8, "status": status_of_e},
        }
        plan = solved(TWO_DEPOTS, depots=both)
        return plan.open["depots"], round(plan.objective, 6)

    assert depots("candidate", "candidate") == (("D",), 25)
    assert depots("excluded", "candidate") == (("E",), 28)
    assert depots("required", "required") == (("D", "E"), 33)


@pytest.mark.parametrize(("truck", "trips"), [({"volume": 4}, 3), ({"weight": 3}, 4)])
def test_trips_are_whole_and_cover_seats_volume_and_weight(solved, truck, trips):
    fleet = {"car": CAR | {"cost_per_hour": 60}, "truck": TRUCK | truck | {"cost_per_hour": 60}}
    plan = solved(vehicles=fleet)
    assert plan.objective == approx(20 + 3 * 10 + trips * (5 + 4))
    assert sorted(row[-1] for row in rows(plan, "trips")) == [3, trips, trips]


def test_free_trips_are_no_more_than_needed(solved):
    assert sorted(row[-1] for row in rows(solved(), "trips")) == [1, 1, 3]


def test_a_risky_route_takes_longer_and_costs_more(solved):
    risk = [{"from": "A", "to": "H", "failure": 0.5}]
    plan = solved(route_failures=risk, settings={"casualty_cost": 6})
    assert (figure(plan, "mean_minutes"), plan.objective) == approx((20, 20 + 10 * 20 / 10))


def test_each_scenario_is_routed_on_its_own_roads(solved):
    depots = {"D": {"opening_cost": 5}, "E": {"opening_cost": 8}}
    plan = solved(TWO_DEPOTS, depots=depots, closed={"bad": {"D H": math.inf}}, **MILD_OR_BAD)
    assert plan.open["depots"] == ("E",)
    assert plan.objective == approx(8 + 0.8 * 20 + 0.2 * 60)


@pytest.mark.parametrize(
    ("settings", "cost"),
    [
        ({"risk": "expected"}, 28),
        ({"risk": "mean-deviation", "deviation_weight": 0.25}, 28 + 0.25 * (0.8 * 8 + 0.2 * 32)),
        ({"risk": "cvar", "cvar_level": 0.6}, 40),
        ({"risk": "worst-case"}, 60),
    ],
)
def test_risk_treatments(solved, settings, cost):
    plan = solved(settings=settings, **MILD_OR_BAD)
    assert plan.objective == approx(cost)
    assert (figure(plan, "cost", "mild"), figure(plan, "unserved")) == (approx(20), 0)


def test_triangular_costs_count_as_their_mean(solved):
    plan = solved(
        offers=offer(price_low=1, price_high=7),
        depots={"D": {"opening_cost": 4, "opening_cost_high": 8}},
        settings={"casualty_cost": 6, "casualty_cost_low": 0, "casualty_cost_high": 36},
    )
    assert plan.objective == approx(10 * 3 + 5 + 10 * 12 / 6)


@pytest.mark.parametrize(
    ("scales", "cost"), [({}, 15 * 3), ({"cost_scale": 0}, 15 * 2), ({"demand_scale": 0.4}, 12 * 3)]
)
def test_the_safety_margin_raises_costs_and_demands(solved, scales, cost):
    assert solved(settings={"rho": 0.5} | scales).objective == approx(cost)


@pytest.mark.parametrize(("transported", "served"), [("red", 2), ("red-yellow", 7), ("all", 10)])
def test_who_needs_a_bed(solved, transported, served):
    shares = {"red_share": 0.2, "yellow_share": 0.5, "green_share": 0.3, "transported": transported}
    assert figure(solved(settings=shares), "served") == served


def test_penalties_decide_who_gets_the_beds(solved):
    hurt = [{"area": "A", "triage": colour, "casualties": 5} for colour in ("red", "yellow")]
    tables = {"casualties": hurt, "hospitals": {"H": {"capacity": 5}}}
    assert left(solved(**tables)) == {"yellow A": 5}
    assert left(solved(settings={"yellow_penalty": 11}, **tables)) == {"red A": 5}


def test_priorities_decide_what_fills_a_depot(solved):
    goods = {"kit": PERISHABLE["kit"], "blood": PERISHABLE["kit"] | {"priority": 2}}
    plan = solved(
        commodities=goods,
        needs=need() + need(item="blood"),
        offers=offer() + offer(commodity="blood"),
        depots={"D": {"capacity": 10}},
    )
    assert left(plan) == approx({"kit H": 10})
    assert figure(plan, "goods_met") == approx(100 * 20 / 30)


@pytest.mark.parametrize(
    ("team", "settings", "sent", "unfilled", "cost"),
    [
        ({"paid": 8}, {}, 8, 0, 20),
        ({"paid": 2, "volunteers": 9}, {}, 5, 0, 20 + 3 * 7),
        ({"paid": 2, "volunteers": 1}, {}, 3, 2, 20 + 7),
        ({"paid": 2, "volunteers": 3, "volunteers_low": 0}, {"confidence": 1}, 2, 3, 20),
    ],
)
def test_paid_staff_all_go_and_volunteers_fill_in(solved, team, settings, sent, unfilled, cost):
    staff = {"P": {"skill": "nurse", "volunteer_cost": 7, "status": "required"} | team}
    plan = solved({"P H": 2}, settings, staff=staff, needs=need() + need(item="nurse", amount=0.5))
    assert moved(plan, kind="staff", by="truck") == {"P H": sent}
    assert (short(plan, "staff"), figure(plan, "cost")) == (unfilled, approx(cost))


@pytest.mark.parametrize("model", [PREPOSITIONING, RELIEF])
@pytest.mark.parametrize(
    ("per", "area", "settings", "amount"),
    [
        ("person_day", {}, {}, 300),
        ("person_day", {}, {"horizon_h": 12, "affected_share": 0.5}, 25),
        ("person", {}, {}, 100),
        ("family", {"families": 30}, {}, 30),
        ("family", {}, {"family_size": 5}, 22),
        ("red", {}, {}, 10),
        ("green", {}, {}, 0),
    ],
)
def test_need_follows_from_people(solved, per, area, settings, amount):
    areas = {"A": {"casualties": 10, "population": 110} | area}
    plan = solved(settings=settings, areas=areas, needs=need(per=per, at="area"))
    assert moved(plan, kind="goods").get("D A", 0) == approx(amount)


def test_a_need_for_one_scenario_overrides_the_general_one(solved):
    plan = solved(needs=need() + need(scenario="mild", amount=3), **MILD_OR_BAD)
    assert (figure(plan, "cost", "mild"), figure(plan, "cost", "bad")) == approx((60, 60))


def test_every_missing_table_is_named_and_no_column(model):
    with pytest.raises(ProblemError) as error:
        model.legs(model.settings(), {"areas", "hospitals", "depots", "suppliers", "commodities"})
    lacking = "needs and offers" if model is RELIEF else "needs, offers and vehicles"
    assert (
        str(error.value) == f'"{model.label}" cannot be planned without {lacking}. Add them first.'
    )


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"needs": need(item="soap")}, 'Row 1 of the needs table names "soap"'),
        ({"needs": need(per="family")}, "must be per casualty"),
        ({"needs": need(amount_high=0.5)}, "amount_high below amount"),
        ({"offers": offer(supplier="X")}, 'names supplier "X"'),
        ({"offers": offer(commodity="X")}, 'names commodity "X"'),
        ({"offers": offer(price_low=3)}, "price_low above price"),
        ({"depots": {"D": {"capacity_low": 3}}}, "capacity_low but no capacity"),
        ({"vehicles": {"car": {}}}, "can carry nothing"),
        ({"vehicles": {"car": CAR | {"carries": "red, blue"}}}, 'carries "blue"'),
        ({"beds": [{"site": "D", "triage": "red", "capacity": 1}]}, 'names site "D"'),
        ({"route_failures": [{"to": "X", "failure": 1}]}, 'names place "X"'),
        ({"route_failures": [{"vehicle": "X", "failure": 1}]}, 'names vehicle "X"'),
        ({"periods": {"1": {"hours": 0}}}, "a length above 0"),
        (
            {
                "periods": {"1": {"hours": 9}},
                "casualties": [{"area": "A", "period": "2", "casualties": 1}],
            },
            'names period "2"',
        ),
    ],
)
def test_bad_rows_are_named(tables, message):
    with pytest.raises(ProblemError, match=message):
        plan_of(MEDICAL, town(**tables))
