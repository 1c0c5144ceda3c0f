"""The event loop against a formula, queueing theory, a second model, and its own log."""

import math
from collections import Counter, defaultdict
from functools import partial
from itertools import pairwise

import numpy as np
import pytest

from solver.core.response import VehicleType
from solver.simulation.engine import Hop, Person, Station, Vehicle, World, run
from tests.solver.simulation.simpy_model import Response


def vehicle_type(id="ambulance", seats=None, flies=False, ready=0.0, load=5.0, unload=4.0):
    seats = seats or {"red": 1, "yellow": 2, "green": 2, "casualty": 2}
    return VehicleType(id, id, 1, seats, flies, "", ready, load, unload)


def every(minutes):
    return partial(float, minutes)


def random_response(seed):
    """Hospitals 0 and 1, a center 2, points 3 and 4, and five areas, some with no way in."""
    rng = np.random.default_rng(seed)
    driving, flying = rng.integers(2, 30, (2, 5, 10)).astype(float)  # whole, so that ties are many
    driving[rng.random((5, 10)) < 0.1] = math.inf
    driving[range(5), range(5)] = flying[range(5), range(5)] = 0
    stations = {
        n: Station(
            every(rng.integers(1, 9)), rng.integers(1, 3), n > 2, n == 3, rng.integers(40), beds
        )
        for n, beds in enumerate([25, math.inf, math.inf, math.inf, math.inf])
    }
    types = [
        vehicle_type(),
        vehicle_type("bus", {"green": 8, "yellow": 8}, ready=30),
        vehicle_type("helicopter", {"red": 2}, flies=True, load=8),
    ]
    fleet = [Vehicle(each, rng.integers(5)) for each in types for _ in range(rng.integers(0, 4))]
    legs = rng.integers(1, 20, (10, 10)).astype(float)
    people = []
    for _ in range(120):
        what, area = str(rng.choice(["red", "yellow", "green"])), int(rng.integers(5, 10))
        point, end = int(rng.integers(3, 5)), int(rng.integers(2)) if what == "red" else 2
        hops = [Hop(area, point, legs[area, point], carrier="bus" * (rng.random() < 0.05))]
        if what != "green":
            hops.append(Hop(point, end, legs[point, end], what == "red" and rng.random() < 0.3))
        appears = float(rng.integers(200)) * (seed % 2)
        people.append(Person(what, area, hops, rng.random() > 0.05, appears, rng.random() < 0.4))
        if what == "yellow" and rng.random() < 0.2:
            people[-1].worsens_into = len(people)
            people.append(Person("red", 2, [Hop(2, 1, legs[2, 1])]))
    return World(stations, fleet, driving, flying), people


def check_log(world, people, log):
    """Nobody lost, no vehicle or person in two places, and no seat, rate or bed exceeded."""
    worsened = {people[n].worsens_into for n in log.in_care} - {None}
    present = {n for n, person in enumerate(people) if person.appears < math.inf} | worsened
    assert sorted([*log.in_care, *log.left]) == sorted(present)
    by_vehicle, by_person, by_site = defaultdict(list), defaultdict(list), defaultdict(list)
    for trip in log.trips:
        by_vehicle[trip.vehicle].append(trip)
    for number, trips in by_vehicle.items():
        type, place = world.vehicles[number]
        free = type.ready_min
        for trip in trips:
            assert trip.origin == place
            assert trip.departs >= free + type.load_min * bool(trip.people) - 1e-9
            place, free = trip.end, trip.arrives + type.unload_min * bool(trip.people)
            if trip.people:
                (what,) = {people[n].what for n in trip.people}
                assert len(trip.people) <= type.seats[what]
            else:
                empty = (world.flying if type.flies else world.driving)[trip.origin, trip.end]
                assert trip.arrives - trip.departs == pytest.approx(empty)
            for n in trip.people:
                by_person[n].append((trip.departs, free, trip.end))
    for wait in log.waits:
        by_person[wait.person].append((wait.since, wait.until, wait.place))
        if wait.awaited != "vehicle" and wait.until < math.inf:
            by_site[wait.place].append(wait.until)
    for number, spans in by_person.items():
        person, spans = people[number], sorted(spans)
        assert number in worsened or spans[0][0] >= person.appears
        assert all(one[1] == pytest.approx(next[0]) for one, next in pairwise(spans))
        if number in log.in_care:
            assert log.in_care[number] == (person.hops[-1].end, spans[-1][1])
    for place, times in by_site.items():
        station, times = world.stations[place], np.sort(times)
        assert times[0] >= station.ready
        assert (
            times[station.servers :] - times[: -station.servers] > station.minutes() - 1e-9
        ).all()
    in_bed = Counter(at for n, (at, _) in log.in_care.items() if people[n].what != "green")
    assert all(taken <= world.stations[place].beds for place, taken in in_bed.items())


def check_against_simpy(world, people, log):
    second = Response(world, people)
    assert sorted((*t[:3], list(t.people), *t[4:]) for t in log.trips) == sorted(second.trips)
    assert log.in_care == second.in_care


@pytest.mark.parametrize(
    ("n", "vehicles", "seats"), [(1, 1, 1), (10, 1, 1), (23, 3, 2), (24, 3, 4)]
)
def test_a_shuttle_takes_the_time_of_its_rounds(n, vehicles, seats):
    out, load, back, unload = 7, 5, 11, 4
    fleet = [Vehicle(vehicle_type(seats={"casualty": seats}), 0)] * vehicles
    minutes = np.array([[0, out]])
    people = [Person("casualty", 1, [Hop(1, 0, back)], appears=0) for _ in range(n)]
    log = run(World({0: Station(every(0))}, fleet, minutes, minutes), people)
    last = (
        (math.ceil(n / (vehicles * seats)) - 1) * (out + load + back + unload) + out + load + back
    )
    assert max(trip.arrives for trip in log.trips) == last
    assert max(when for _, when in log.in_care.values()) == last + unload
    assert len(log.in_care) == n


def test_a_queue_waits_as_erlang_c_says():
    rng = np.random.default_rng(1)
    arrivals = rng.exponential(60 / 32, 200_000).cumsum().tolist()
    hops = [Hop(1, 0, 0)]
    people = [Person("green", 1, hops, appears=when, comes_alone=True) for when in arrivals]
    station = Station(iter(rng.exponential(30, len(people)).tolist()).__next__, servers=20)
    log = run(World({0: station}, [], np.zeros((1, 2)), np.zeros((1, 2))), people)
    waits = np.array([wait.until - wait.since for wait in log.waits])
    assert (waits > 0).mean() == pytest.approx(0.256, abs=0.015)
    assert waits.mean() == pytest.approx(1.92, abs=0.2)


@pytest.mark.parametrize("seed", range(30))
def test_simpy_agrees_event_for_event_and_the_log_replays(seed):
    world, people = random_response(seed)
    log = run(world, people)
    check_log(world, people, log)
    check_against_simpy(world, people, log)


def test_the_random_cases_meet_every_reason_for_waiting():
    reasons = {why for seed in range(30) for _, why in run(*random_response(seed)).left.values()}
    assert reasons == {"unserved", "no_vehicle", "out_of_reach", "no_bed"}


def test_a_far_red_goes_before_a_near_yellow_and_then_the_nearest_first():
    minutes = np.array([[0, 30, 9, 2]])
    waiting = (("yellow", 2), ("red", 1), ("yellow", 3))
    people = [Person(what, at, [Hop(at, 0, 5)], appears=0) for what, at in waiting]
    log = run(World({0: Station(every(0))}, [Vehicle(vehicle_type(), 0)], minutes, minutes), people)
    assert [trip.origin for trip in log.trips if trip.people] == [1, 3, 2]
