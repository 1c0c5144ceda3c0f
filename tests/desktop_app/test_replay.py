from dataclasses import replace

import numpy as np
import pytest
import shapely

from desktop_app.project.edits import add_rows
from desktop_app.results.replay import EMPTY, Moving, Standing, Way
from desktop_app.workflow.plans.planning import make_plan
from desktop_app.workflow.plans.replaying import replay
from desktop_app.workflow.plans.simulating import replayer
from geo.errors import InputError
from tests.desktop_app.town import streets

FLEET = [
    {"id": "van", "seats": 2, "count": 4, "base": "H1"},
    {"id": "heli", "seats": 2, "count": 1, "carries": "red", "flies": True, "base": "H1"},
]
BRIDGE = shapely.Point(51.40, 35.705)  # on the straight street from the stadium to the hospital


def with_fleet(town):
    """In the storm, the bridge is down."""
    town = add_rows(town, "vehicles", FLEET)
    town = add_rows(town, "scenarios", [{"id": id, "probability": 0.5} for id in ("calm", "storm")])
    return add_rows(town, "closures", [{"scenario": "storm", "geometry": BRIDGE}])


@pytest.fixture(scope="module")
def results(town, registry):
    return make_plan(with_fleet(town), registry)


@pytest.fixture(scope="module")
def calm(results):
    return replay(results, "calm")


def _moves(results, scenario):
    """Each trip, and its vehicle halfway through it."""
    shown = replay(results, scenario)
    for trip in replayer(results).first_run(scenario).log.trips:
        yield shown, trip, shown.at((trip.departs + trip.arrives) / 2).vehicles[trip.vehicle]


def test_a_way_is_covered_at_an_even_pace_on_the_ground():
    way = Way([(0, 60), (0.02, 60), (0.02, 60.01)])  # at 60° north, two equal stretches
    assert way.behind(0.25, 0)[-1] == pytest.approx((0.01, 60))
    round_the_corner = [(0.01, 60), (0.02, 60), (0.02, 60.005)]
    assert way.behind(0.75, 0.01) == pytest.approx(np.array(round_the_corner))
    assert Way([(1, 2), (1, 2)]).behind(0.5, 1)[-1] == pytest.approx((1, 2))


def test_the_totals_are_those_of_the_clocks_curves(results, calm):
    curves = [curve for curve in results.plan.clock.curves if curve.scenario == "calm"]
    assert [curve.what for curve in curves] == calm.classes == ["red", "yellow", "green"]
    for column, curve in enumerate(curves):
        totals = [calm.at(n * curve.step_min).totals for n in range(len(curve.waiting))]
        assert tuple(each["waiting"][column] for each in totals) == curve.waiting
        assert tuple(each["in_care"][column] for each in totals) == curve.in_care


def test_everyone_is_somewhere_at_every_minute(calm):
    seen = set()
    for minutes in np.linspace(0, calm.end, 400):
        moment = calm.at(minutes)
        totals = {state: people.sum() for state, people in moment.totals.items()}
        assert totals["unseen"] + totals["waiting"] + totals["in_care"] == 160
        assert min(people.min() for people in moment.totals.values()) >= 0
        queueing = totals["waiting"] - totals["travelling"]
        assert queueing <= moment.queues.sum() <= queueing + totals["transfer"]
        seen |= {state for state, people in totals.items() if people}
    assert seen == moment.totals.keys() - {"left"}


def test_beds_fill_to_what_the_plan_uses(results):
    planned = replace(results.plan.clock, settings={"straight_to_hospital": 0})
    shown = replay(results.with_plan(replace(results.plan, clock=planned)), "calm")
    hospital, school = map(shown.places.index, [("hospitals", "H1"), ("relief_centers", "R1")])
    assert not shown.at(0).beds_taken.any()
    # 20% and 50% of 160 people, and a tenth of the yellows worsen.
    assert shown.at(shown.end).beds_taken[[hospital, school]].tolist() == [32 + 8, 80]
    assert shown.beds[[hospital, school]].tolist() == [50, 100]
    assert not shown.at(shown.end).queues.any()


def test_people_without_a_place_stay_in_their_queue(town, registry):
    beds = town.table("hospitals").assign(capacity=10.0)
    short = make_plan(with_fleet(town).with_table("hospitals", beds), registry)
    shown = replay(short, "calm")
    last = shown.at(shown.end)
    left = [each for each in short.plan.clock.stranded if each.scenario == "calm"]
    assert last.queues.sum() == sum(each.people for each in left) > 0
    assert last.totals["left"].sum() == sum(each.people for each in left if not each.is_transfer)


def test_vehicles_start_at_their_base_and_take_their_scenarios_streets(results, calm):
    assert calm.at(0).vehicles[0] == Standing(calm.places.index(("hospitals", "H1")), EMPTY, False)
    roads, over_the_bridge = streets().union_all().buffer(1e-6), {"calm": set(), "storm": set()}
    for scenario, loads in over_the_bridge.items():
        for shown, trip, vehicle in _moves(results, scenario):
            assert isinstance(vehicle, Moving) and vehicle.share == pytest.approx(0.5)
            assert (vehicle.load == EMPTY) == (not trip.people)
            whole = vehicle.way.behind(1, np.inf)
            assert whole[[0, -1]] == pytest.approx(shown.lonlat[[trip.origin, trip.end]])
            if not vehicle.flies:
                line = shapely.LineString(whole)
                assert roads.contains(line)
                loads |= {vehicle.load} if line.distance(BRIDGE) < 1e-6 else set()
    assert EMPTY in over_the_bridge["calm"] and not over_the_bridge["storm"]


def test_a_scenario_without_casualties_says_so(results):
    flows = tuple(flow for flow in results.plan.flows if flow.scenario == "storm")
    with pytest.raises(InputError, match="no casualties"):
        replay(results.with_plan(replace(results.plan, flows=flows)), "calm")


def test_helicopters_fly_straight(results):
    flights = [move for move in _moves(results, "storm") if move[2].flies]
    assert flights
    for shown, trip, vehicle in flights:
        halfway = shown.lonlat[[trip.origin, trip.end]].mean(axis=0)
        assert vehicle.way.behind(vehicle.share, 0)[-1] == pytest.approx(halfway, abs=1e-9)
