"""A short cut of 1 km, and a way round of 3 km. Both are 30 km/h for an ambulance."""

import pytest
from pytest import approx

from geo.routing.profiles import PROFILES, Profile
from geo.routing.restrictions import Holds, clauses
from tests.geo.towns import OsmTown, both_ways, mapped

A, MIDDLE, B = (0, 0), (500, 0), (1000, 0)
THROUGH, ROUND = 2, 6


@pytest.fixture
def town_with(tmp_path):
    def town_with(tags=(), node=(), profile=PROFILES["ambulance"]):
        town = OsmTown()
        town.way(A, MIDDLE, B, **{"highway": "residential", **dict(tags)})
        town.way(A, (0, 1000), (1000, 1000), B, highway="residential")
        town.node(MIDDLE, **dict(node))
        return mapped(town.save(tmp_path / "town.osm"), profile)

    return town_with


@pytest.mark.parametrize(
    ("node", "expected"),
    [
        ({"barrier": "block"}, ROUND),
        ({"barrier": "bollard"}, ROUND),
        ({"barrier": "bollard", "emergency": "yes"}, THROUGH),
        ({"barrier": "bollard", "bollard": "rising"}, THROUGH),
        ({"barrier": "gate"}, THROUGH),
        ({"barrier": "gate", "locked": "yes"}, ROUND),
        ({"barrier": "gate", "access": "private"}, ROUND),
        ({"barrier": "toll_booth"}, THROUGH),
        ({"barrier": "height_restrictor", "maxheight": "2"}, ROUND),
        ({"barrier": "height_restrictor", "maxheight": "4"}, THROUGH),
    ],
)
def test_barriers(town_with, node, expected):
    assert both_ways(town_with(node=node), A, B) == approx((expected, expected), abs=0.01)


def test_each_side_of_a_barrier_keeps_its_own_street(town_with):
    network = town_with(node={"barrier": "block"})
    assert both_ways(network, A, (450, 0)) == approx((0.9, 0.9), abs=0.01)
    assert both_ways(network, (550, 0), (450, 0)) == approx((7.8, 7.8), abs=0.01)


def test_walkers_pass_a_bollard_and_not_a_wall(town_with):
    walked = [
        both_ways(town_with(node={"barrier": kind}, profile=PROFILES["walking"]), A, B)[0]
        for kind in ("bollard", "wall")
    ]
    assert walked == approx([60 / 4.5, 180 / 4.5], abs=0.01)


@pytest.mark.parametrize(
    ("tags", "ambulance", "truck"),
    [
        ({"maxweight": "2"}, 6, 7.5),
        ({"maxweight": "7.5 t"}, 2, 7.5),
        ({"maxweight": "3000 kg"}, 6, 7.5),
        ({"maxweight": "2", "maxweight:emergency": "none"}, 2, 7.5),
        ({"maxheight": "1.9"}, 6, 7.5),
        ({"maxheight": "10'"}, 2, 7.5),
        ({"maxheight": "default"}, 2, 2.5),
        ({"maxwidth": "2.3"}, 2, 7.5),
        ({"width": "1.5"}, 6, 7.5),
        ({"smoothness": "impassable"}, 6, 7.5),
        ({"surface": "gravel"}, 3, 3),
        ({"tracktype": "grade3"}, 4, 4),
        ({"motor_vehicle:conditional": "no @ (weight > 7.5)"}, 2, 7.5),
        ({"access:conditional": "no @ (2015 Jan 1-2015 Mar 1)"}, 2, 2.5),
        ({"razed:highway": "residential", "highway": "razed"}, 6, 7.5),
    ],
)
def test_limits_and_surfaces(town_with, tags, ambulance, truck):
    for name, expected in {"ambulance": ambulance, "truck": truck}.items():
        network = town_with(tags, profile=PROFILES[name])
        assert both_ways(network, A, B) == approx((expected, expected), abs=0.01), name


@pytest.mark.parametrize(
    ("tags", "out", "back"),
    [
        ({"oneway": "reversible"}, ROUND, ROUND),
        ({"oneway": "alternating"}, THROUGH, THROUGH),
        ({"oneway": "yes", "oneway:emergency": "no"}, THROUGH, THROUGH),
        ({"oneway:motor_vehicle": "-1"}, ROUND, THROUGH),
        ({"motor_vehicle:backward": "no"}, THROUGH, ROUND),
        ({"maxspeed": "90"}, THROUGH, THROUGH),
        ({"maxspeed": "20"}, 3, 3),
        ({"highway": "primary", "maxspeed": "60", "maxspeed:backward": "20"}, 1, 3),
        ({"highway": "primary", "maxspeed:forward": "60", "maxspeed:backward": "20"}, 1, 3),
        ({"highway": "primary", "maxspeed": "60", "maxspeed:hgv": "20"}, 1, 1),
    ],
)
def test_rules_by_direction_and_vehicle(town_with, tags, out, back):
    assert both_ways(town_with(tags), A, B) == approx((out, back), abs=0.01)


@pytest.mark.parametrize(
    ("traffic", "is_open"), [("day", False), ("night", True), ("empty", False)]
)
def test_a_rule_by_the_hour_follows_the_traffic(town_with, traffic, is_open):
    tags = {"oneway:conditional": "yes @ (07:00-19:00)"}
    out, back = both_ways(town_with(tags, profile=Profile(traffic=traffic)), A, B)
    assert back / out == approx(1 if is_open else 3, abs=0.01)


def test_a_speed_that_the_planner_sets_always_counts(town_with):
    tags = {"highway": "primary", "maxspeed": "60"}
    slow, quick = (
        Profile(speeds_kmh={"primary": kmh}, set_classes=("primary",)) for kmh in (12, 120)
    )
    assert both_ways(town_with(tags, profile=slow), A, B)[0] == approx(5, abs=0.01)
    assert both_ways(town_with(tags, profile=quick), A, B)[0] == approx(1, abs=0.01)


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ("22:00-06:00", Holds.NEVER),
        ("(05:00-23:00)", Holds.ALWAYS),
        ("(mo-fr 05:00-23:00)", Holds.SOMETIMES),
        ("(21:00-02:00)", Holds.SOMETIMES),
        ("(weight>3 and 00:00-24:00)", Holds.ALWAYS),
        ("weight>4", Holds.NEVER),
        ("wet", Holds.UNKNOWN),
    ],
)
def test_conditions_by_day(condition, holds):
    assert list(clauses(f"no @ {condition}", (6, 22), {"weight": 3.5})) == [("no", holds)]
