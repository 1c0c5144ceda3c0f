import pytest
from pytest import approx

from tests.solver.cases import figure, left, moved
from tests.solver.supply.cases import (
    CAR,
    KIT,
    MILD_OR_BAD,
    PREPOSITIONING,
    TRUCK,
    TWO_DAYS,
    offer,
    plan_of,
    rows,
    short,
    town,
)

SIZES = {"small": {"capacity": 6, "cost": 3}, "large": {"capacity": 12, "cost": 10}}
YELLOWS = {"red_share": 0, "yellow_share": 1}


def solved(minutes=None, settings=None, **tables):
    return plan_of(PREPOSITIONING, town(minutes, **tables), **settings or {})


@pytest.mark.parametrize(
    ("tables", "stock", "cost"),
    [
        ({"offers": offer(price_before=1)}, 10, 10),
        ({"offers": offer(price_before=1, capacity_before=4)}, 4, 4 + 12),
        (
            {"offers": offer(price_before=1), "commodities": {"kit": KIT | {"perishable": True}}},
            0,
            20,
        ),
        ({"offers": offer(capacity=0), "damage": [{"site": "D", "capacity_lost": 0.5}]}, 20, 40),
        ({"offers": offer(price_before=1), **MILD_OR_BAD}, 10, 10 + 0.2 * 40),
    ],
)
def test_how_much_to_stock(tables, stock, cost):
    plan = solved(**tables)
    assert (sum(row[2] for row in rows(plan, "stock")), plan.objective) == approx((stock, cost))


def test_planning_for_the_worst_stocks_more():
    plan = solved(settings={"risk": "worst-case"}, offers=offer(price_before=1), **MILD_OR_BAD)
    assert rows(plan, "stock") == (("D", "kit", approx(30), "units", "S"),)


@pytest.mark.parametrize(
    ("casualties", "depot", "size", "missing"),
    [
        (5, {}, "small", 0),
        (10, {}, "large", 0),
        (15, {}, "large", 3),
        (10, {"capacity": 5}, "small", 5),
    ],
)
def test_a_depot_has_one_size_within_its_own_space(casualties, depot, size, missing):
    plan = solved(depot_sizes=SIZES, depots={"D": depot}, areas={"A": {"casualties": casualties}})
    assert [row[:2] for row in rows(plan, "sizes")] == [("D", size)]
    assert short(plan, "goods") == approx(missing)
    assert plan.objective == approx(SIZES[size]["cost"] + 2 * (casualties - missing))


def test_the_budget_limits_sites_and_stock():
    plan = solved(settings={"budget": 11}, depot_sizes=SIZES, offers=offer(capacity=0))
    assert short(plan, "goods") == approx(6)  # a small depot and four kits


def test_the_injured_come_before_goods_and_goods_before_cost():
    dear = {"kit": KIT | {"priority": 1000}}
    plan = solved(commodities=dear, offers=offer(price=9000, capacity=4, capacity_before=0))
    assert plan.objectives == approx({"penalty": 0, "shortage": 6000, "cost": 36_000})


@pytest.mark.parametrize(
    ("settings", "beds", "unserved"),
    [
        (YELLOWS, [], 1),
        (YELLOWS | {"max_relief_centers": 1}, [], 4),
        (YELLOWS | {"reach_min": 5}, [], 5),
        (YELLOWS, [{"site": "R", "triage": "yellow", "capacity": 1}], 3),
        ({}, [], 8),
        ({}, [{"site": "R", "triage": "red", "capacity": 2}], 6),
    ],
)
def test_relief_centers_take_whom_they_may_within_reach(settings, beds, unserved):
    centers = {"R": {"capacity": 3}, "Q": {"capacity": 4}}
    tables = {"relief_centers": centers, "hospitals": {"H": {"capacity": 2}}, "beds": beds}
    assert figure(solved({"A R": 4, "A Q": 8}, settings, **tables), "unserved") == unserved


def test_each_scenario_picks_its_own_relief_centers():
    centers = {"R": {"capacity": 10, "opening_cost": 5}, "Q": {"opening_cost": 40}}
    settings = YELLOWS | {"max_relief_centers": 1}
    tables = {"relief_centers": centers, "hospitals": {"H": {"capacity": 0}}, **MILD_OR_BAD}
    plan = solved({"A R": 4, "A Q": 8}, settings, **tables)
    assert rows(plan, "relief_centers") == (("mild", "R"), ("bad", "Q"))
    assert plan.objective == approx(0.8 * 5 + 0.2 * 40)


def test_helicopters_need_a_helipad_and_no_road():
    fleet = {"air": CAR | {"flies": True}, "truck": TRUCK}
    plan = solved({"A H": float("inf")}, vehicles=fleet)
    assert moved(plan, by="air", mode="air") == {"A H": 10}
    assert figure(plan, "mean_minutes") == approx(5 + 60 / 200)
    assert left(solved(vehicles=fleet, hospitals={"H": {"helipad": False}})) == {"red A": 10}


def test_periods_are_added_up():
    hurt = [{"area": "A", "period": id, "casualties": 4} for id in TWO_DAYS]
    plan = solved(periods=TWO_DAYS, casualties=hurt)
    assert figure(plan, "served") == 8
    assert "The casualties table's periods were added up for each area." in plan.notices


@pytest.mark.parametrize(("whole", "stock"), [(False, 12.5), (True, 13)])
def test_what_comes_in_whole_units_is_stocked_in_whole_units(whole, stock):
    case = town(
        commodities={"kit": KIT | {"whole": whole}},
        offers=offer(capacity=0),
        damage=[{"site": "D", "capacity_lost": 0.2}],
    )
    ((_, _, amount, *_),) = rows(plan_of(PREPOSITIONING, case), "stock")
    assert amount == pytest.approx(stock)
