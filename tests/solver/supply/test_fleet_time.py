"""Vehicles that count their minutes and stretchers, waiting, and the causes that name the fleet."""

from dataclasses import replace

import pytest
from pytest import approx

from solver.core.errors import SolveError
from tests.solver.cases import figure, left
from tests.solver.supply.cases import (
    CAR,
    EVEN_DAYS,
    PERISHABLE,
    PLAIN,
    PREPOSITIONING,
    RELIEF,
    TRUCK,
    TWO_DAYS,
    need,
    offer,
    plan_of,
    rows,
    short,
    town,
)
from tests.solver.supply.test_checks import SOUND, VARIANTS, plans

# To H and back is 20 minutes, so a trip takes half an hour.
TIMED = {"seats": 1, "count": 1, "trips_per_day": 1, "load_min": 4, "unload_min": 6}


def fleet(car, truck=TRUCK):
    return {"car": car, "truck": truck}


@pytest.mark.parametrize(
    ("car", "served"),
    [
        ({}, 4),
        ({"count": 2}, 8),
        ({"seats": 2}, 8),
        ({"seats": 2, "stretchers": 1}, 4),
        ({"ready_min": 30}, 3),
        ({"load_min": 14}, 3),
        ({"load_min": 5, "unload_min": None}, 4),
        ({"load_min": 6, "unload_min": None}, 3),
        ({"count": 9, "ready_min": 101}, 0),  # many vehicles, but none has the 20 minutes
        ({"load_min": None, "trips_per_day": 24, "ready_min": 90}, 2),
    ],
)
def test_a_timed_vehicle_makes_the_trips_that_fit_its_minutes(solved, car, served):
    truck = TRUCK | {"load_min": 1}
    plan = solved(settings={"horizon_h": 2}, vehicles=fleet(TIMED | car, truck))
    assert figure(plan, "served") == served
    assert {flow.minutes for flow in plan.flows if flow.kind == "people"} <= {10}


def test_a_farther_hospital_takes_more_of_the_fleet():
    case = town({"A H": 25}, vehicles=fleet(TIMED))
    plan = plan_of(PREPOSITIONING, case, horizon_h=2)
    assert figure(plan, "served") == 2
    assert "Too few vehicle-hours of car: 8 more would serve 8 more people." in plan.causes


def test_trucks_count_their_minutes_too(solved):
    truck = {"volume": 2, "weight": 2, "count": 1, "load_min": 10, "unload_min": 11}
    plan = solved(settings={"horizon_h": 3}, vehicles=fleet(CAR, truck))
    assert short(plan, "goods") == approx(4)  # two kits take 31 + 29 minutes


def test_the_vehicles_needed_follow_from_their_minutes():
    plan = plan_of(PREPOSITIONING, town(vehicles=fleet(TIMED | {"count": 9})), horizon_h=2)
    assert rows(plan, "fleet")[0] == ("car", 3, 9, 10)


@pytest.mark.parametrize(("stretchers", "trips"), [(None, 2), (4, 2), (2, 2 + 2), (1, 3 + 2)])
def test_reds_on_stretchers_travel_apart(solved, stretchers, trips):
    hurt = [{"area": "A", "triage": c, "casualties": n} for c, n in (("red", 3), ("yellow", 5))]
    plan = solved(casualties=hurt, vehicles=fleet(CAR | {"stretchers": stretchers}))
    assert [each.amount for each in plan.decided("trips") if each.item == "car"] == [trips]
    assert any("up to 4 reds in one trip" in each for each in plan.notices) == (not stretchers)


@pytest.mark.parametrize(
    ("car", "fault"),
    [
        (CAR | {"stretchers": 3}, "the stretchers"),
        (CAR | {"stretchers": 0}, "no stretchers"),
        (CAR | {"load_min": 5, "ready_min": 72 * 60 - 19}, "the shift"),
        (CAR | {"load_min": 5, "ready_min": 72 * 60 - 89, "count": 1}, "the minutes"),
    ],
)
def test_the_check_counts_minutes_and_stretchers(car, fault):
    case, settings = town(**SOUND, vehicles=fleet(car)), PREPOSITIONING.settings(**PLAIN)
    with pytest.raises(SolveError, match=fault):
        PREPOSITIONING.check(case, settings, *plans(PREPOSITIONING))


def test_the_headline_shows_the_wait_for_a_later_period():
    case = town(periods=TWO_DAYS, hospitals={"H": {"capacity": 6}})
    plan = plan_of(RELIEF, case, red_wait_h=24, red_stay_h=24)
    headline = {each.key: each.value for each in plan.figures[:4]}
    assert headline["mean_wait_hours"] == approx(4 * 24 / 10)
    assert (figure(plan, "waited"), figure(plan, "mean_minutes")) == (4, 10)


@pytest.mark.parametrize(
    ("key", "fault"), [("mean_wait_hours", "mean wait"), ("waited", "who wait")]
)
def test_the_check_refuses_a_wrong_wait(key, fault):
    (continuous, whole), (_, case, settings) = plans(RELIEF, "waiting"), VARIANTS["waiting"]
    figures = tuple(replace(f, value=1) if f.key == key else f for f in whole.figures)
    with pytest.raises(SolveError, match=fault):
        RELIEF.check(case, RELIEF.settings(**settings), continuous, replace(whole, figures=figures))


def test_the_headline_shows_what_is_lacking_by_commodity(solved):
    kit = PERISHABLE["kit"]
    plan = solved(
        commodities={"kit": kit, "blood": kit | {"name": "Blood", "unit": "bags", "priority": 5}},
        needs=need() + need(item="blood"),
        offers=offer(capacity=6) + offer(commodity="blood", capacity=9),
    )
    shown = [(each.label, each.value, each.unit) for each in plan.figures[2:4]]
    assert shown == [("Blood lacking", approx(1), "bags"), ("kit lacking", approx(4), "units")]


@pytest.mark.parametrize(
    ("tables", "obstacle", "short_of"),
    [
        ({"vehicles": {"truck": TRUCK}}, "No road vehicle has seats", "red A"),
        ({"vehicles": fleet(CAR | {"carries": "green"})}, "may carry “red”", "red A"),
        ({"vehicles": fleet(CAR | {"stretchers": 0})}, "may carry “red”", "red A"),
        ({"vehicles": fleet(CAR | {"trips_per_day": 0})}, "has time for the trip", "red A"),
        ({"vehicles": fleet(TIMED | {"ready_min": 9999})}, "has time for the trip", "red A"),
        ({"vehicles": {"car": CAR}}, "both cargo space and a payload", "kit H"),
        ({"vehicles": fleet(CAR, TRUCK | {"carries": "red"})}, "may carry “kit”", "kit H"),
        ({"suppliers": {"S": {"status": "excluded"}}}, "No supplier that may open", "kit H"),
        ({"damage": [{"site": "S", "capacity_lost": 1}]}, "No supplier of kit can", "kit H"),
        ({"depots": {"D": {"availability": 0}}}, "to a usable depot", "kit H"),
        ({"damage": [{"site": "D", "capacity_lost": 1}]}, "depot within reach is out", "kit H"),
        ({"route_failures": [{"from": "A", "failure": 1}]}, "can be reached from A", "red A"),
    ],
)
def test_a_cause_blames_the_roads_only_if_they_are_to_blame(solved, tables, obstacle, short_of):
    plan = solved(**tables)
    assert left(plan) == approx({short_of: 10})
    (cause,) = plan.causes
    assert obstacle in cause


def test_the_causes_of_unserved_people_come_before_those_of_goods():
    hungry = [f"hungry{n}" for n in range(3)]
    case = town(
        scenarios={id: {"probability": 0.25} for id in (*hungry, "hurt")},
        casualties=[{"area": "A", "scenario": "hurt", "casualties": 11}],
        hospitals={"H": {"capacity": 10}},
        commodities=PERISHABLE,
        offers=offer(capacity=5),
        needs=[*need(at="area"), *(need(at="area", amount=99, scenario=id)[0] for id in hungry)],
    )
    first = plan_of(PREPOSITIONING, case).causes[0]
    assert first == "Scenario hurt: Too few beds at hospitals: 1 more would serve 1 more person."


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"hospitals": {"H": {"capacity": 3}}}, "7 more would serve 7 more people."),
        ({"beds": [{"site": "H", "triage": "red", "capacity": 3}]}, "7 more would serve 7 more"),
        (
            {"depots": {"D": {"capacity": 3}}, "commodities": {"kit": {"volume": 1}}},
            "2 more would deliver 4 units more.",
        ),
        (
            {
                "staff": {"P": {"skill": "medic", "paid": 1, "volunteers": 1}},
                "needs": [*need(), *need(item="medic", at="area")],
                "minutes": {"P A": 5},
            },
            "3 more would fill 6 more posts.",
        ),
    ],
)
def test_what_lasts_is_asked_for_once_however_many_periods_lack_it(tables, cause):
    (said,) = plan_of(RELIEF, town(periods=EVEN_DAYS, **tables), red_stay_h=48).causes
    assert cause in said
