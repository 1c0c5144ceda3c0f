import pytest
from pytest import approx

from tests.solver.cases import figure, moved
from tests.solver.supply.cases import (
    CAR,
    EVEN_DAYS,
    KIT,
    MEDICAL,
    MILD_OR_BAD,
    TRUCK,
    need,
    offer,
    plan_of,
    rows,
    short,
    town,
)

WITH_HELICOPTER = {"car": CAR, "truck": TRUCK, "air": CAR | {"flies": True}}
FAR = {"A H": 50, "A T": 2, "T H": 40}  # a flight takes a tenth of the drive


def solved(minutes=None, settings=None, **tables):
    return plan_of(MEDICAL, town(minutes, **tables), **settings or {})


def test_an_area_goes_to_one_hospital():
    hospitals = {"H": {"capacity": 6}, "F": {"capacity": 7}}
    plan = solved({"A F": 20, "D F": 4}, hospitals=hospitals)
    assert moved(plan, kind="people") == {"A F": 7}


def test_an_area_goes_by_one_vehicle_type():
    once = {"count": 1, "trips_per_day": 1}
    fleet = {"car": CAR | once, "van": {"seats": 5} | once, "truck": TRUCK}
    plan = solved(settings={"horizon_h": 24}, vehicles=fleet)
    assert moved(plan, kind="people") == moved(plan, mode="van") == {"A H": 5}


def test_the_hospital_may_change_between_periods():
    hospitals = {"H": {"capacity": 5}, "F": {"capacity": 5}}
    plan = solved({"A F": 20, "D F": 4}, hospitals=hospitals, periods=EVEN_DAYS)
    assert moved(plan, kind="people") == {"A H": 5, "A F": 5}


@pytest.mark.parametrize(
    ("point", "settings", "cost"),
    [
        ({}, {}, 20 + 100),
        ({"status": "excluded"}, {}, 20 + 10 * 20 * 10),
        ({"capacity": 9}, {}, 20 + 2000),
        ({"helicopter_capacity": 9}, {}, 20 + 2000),
        ({}, {"max_transfer_points": 0}, 20 + 2000),
        ({}, {"reach_min": 1}, 20 + 2000),
        ({}, {"late_cost": 0.25}, 20 + 50),
        ({}, {"target_min": 50}, 20),
        ({}, {"target_min": 5}, 20 + 100 + 10 * 1 * 10),
    ],
)
def test_a_transfer_point_opens_where_it_saves_enough_lateness(point, settings, cost):
    points = {"T": {"opening_cost": 100} | point}
    settings = settings | {"helicopter_time_factor": 0.1, "helicopter_landing": "points-only"}
    plan = solved(FAR, settings, transfer_points=points, vehicles=WITH_HELICOPTER)
    assert plan.objective == approx(cost)
    if plan.open["transfer_points"]:
        assert rows(plan, "journeys") == (("A", "T", "air", "H", 10),)
        assert figure(plan, "longest_minutes") == approx(6)


@pytest.mark.parametrize(
    ("tables", "stock", "cost"),
    [
        ({}, 10, 10),
        ({"hospitals": {"H": {"storage": 4}}}, 4, 4 + 12),
        ({"commodities": {"kit": KIT | {"perishable": True}}}, 0, 20),
        ({"damage": [{"site": "H", "capacity_lost": 0.2}]}, 12.5, 12.5),
        ({"periods": EVEN_DAYS}, 10, 10),
    ],
)
def test_hospitals_stock_what_keeps_and_fits(tables, stock, cost):
    plan = solved(offers=offer(price_before=1), **tables)
    assert (sum(row[2] for row in rows(plan, "stock")), plan.objective) == approx((stock, cost))


def test_the_procurement_budget_holds_in_each_scenario():
    plan = solved(
        settings={"procurement_budget": 40}, offers=offer(capacity_before=0), **MILD_OR_BAD
    )
    assert short(plan, "goods") == approx(10)
    cause = "Scenario bad: Too small a procurement budget: 20 more would deliver 10 units more."
    assert cause in plan.causes


@pytest.mark.parametrize(("count", "hired", "unserved"), [(9, 4, 0), (3, 3, 6)])
def test_contracts_cover_the_busiest_scenario(count, hired, unserved):
    car = CAR | {"trips_per_day": 2, "contract_cost": 50, "count": count}
    plan = solved(settings={"horizon_h": 24}, vehicles={"car": car, "truck": TRUCK}, **MILD_OR_BAD)
    assert rows(plan, "contracts")[0][:2] == ("car", hired)  # 30 people are 8 trips
    assert figure(plan, "unserved", "bad") == unserved
    assert plan.objectives["cost"] == approx(50 * hired + 0.8 * 20 + 0.2 * 2 * (30 - unserved))


def test_needs_in_areas_are_left_out_with_a_notice():
    plan = solved(needs=need() + need(at="area"))
    assert plan.objective == approx(20)
    assert any("hospitals only" in notice for notice in plan.notices)
