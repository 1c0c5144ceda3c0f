"""Islands, banks and ferries. A kilometre takes two minutes on a street, and four off it."""

from math import inf

import numpy as np
import pytest
import shapely
from geopandas import GeoDataFrame
from pytest import approx

from geo.routing.network import Network
from geo.routing.profiles import Profile
from geo.routing.reach import cut_off
from tests.geo.towns import OsmTown, at, block, both_ways, box, layer, line, mapped

AMBULANCE = Profile()
STREET = {"highway": "residential"}
PORT, QUAY = (3000, 0), (3400, 0)


@pytest.fixture
def network(tmp_path):
    return lambda town, profile=AMBULANCE: mapped(town.save(tmp_path / "town.osm"), profile)


@pytest.fixture
def islands():
    town = OsmTown()
    town.way((0, 0), PORT, name="Port Road", **STREET)
    town.way(QUAY, (3900, 0), (4400, 0), name="Quay Lane", **STREET)
    return town


def test_each_island_uses_its_own_roads(network, islands):
    roads = network(islands)
    assert both_ways(roads, QUAY, (4400, 0)) == approx((2, 2), abs=0.01)
    assert both_ways(roads, PORT, QUAY) == (inf, inf)
    assert not cut_off(roads.router(), roads.snap(at(PORT, QUAY))).any()


def test_only_a_closure_cuts_a_place_off(network, islands):
    islands.way((3900, 0), (3900, 500), **STREET)
    roads = network(islands, Profile(longest_carry_m=0))
    router = roads.router(layer(line((4300, -9), (4300, 9))))
    assert cut_off(router, roads.snap(at(PORT, QUAY, (4400, 0)))).tolist() == [False, False, True]


def test_a_car_park_is_passed_over(network, islands):
    islands.way((1000, 100), (1080, 100), highway="service")
    roads = network(islands)
    assert both_ways(roads, (1000, 100), (0, 0)) == approx((2.4, 2.4), abs=0.01)
    assert roads.snap(at((1000, 100))).passed_over.all()


def test_a_ferry_is_named_and_used_only_when_allowed(network, islands):
    islands.way(PORT, QUAY, route="ferry", duration="00:10")
    without = network(islands)
    assert both_ways(without, PORT, QUAY) == (inf, inf)
    assert any("not used" in text and "Port Road – Quay Lane" in text for text in without.notices)
    allowed = network(islands, Profile(use_ferries=True, ferry_wait_min=15))
    assert both_ways(allowed, (0, 0), (4400, 0)) == approx((33, 33), abs=0.01)


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ({"duration": "1:05"}, 85),
        ({"duration": "PT10M"}, 30),
        ({}, 20 + 0.4 * 60 / 15),
        ({"duration": "10", "motor_vehicle": "no"}, inf),
        ({"duration": "10", "foot": "yes"}, inf),
        ({"duration": "10", "foot": "yes", "motorcar": "yes"}, 30),
        ({"duration": "10", "maxweight": "2"}, inf),
        ({"duration": "10", "oneway": "-1"}, inf),
    ],
)
def test_a_ferrys_own_tags(network, islands, tags, expected):
    islands.way(PORT, QUAY, route="ferry", **tags)
    roads = network(islands, Profile(use_ferries=True))
    assert both_ways(roads, PORT, QUAY)[0] == approx(expected, abs=0.01)


def test_a_pleasure_cruise_carries_no_ambulance(network, islands):
    islands.way((3010, 5), (3390, 5), route="ferry", name="Round trip")
    assert both_ways(network(islands, Profile(use_ferries=True)), PORT, QUAY) == (inf, inf)


@pytest.mark.parametrize("water", ["river", "lake", "coast"])
def test_the_way_to_a_road_stays_dry(network, water):
    town = OsmTown()
    town.way((0, 0), (2000, 0), **STREET)
    town.way((0, 700), (2000, 700), **STREET)
    if water == "river":
        town.way((-3000, 100), (5000, 100), waterway="river")
    elif water == "lake":
        town.rectangle(-3000, 50, 5000, 150, natural="water")
    else:
        town.way((5000, 50), (-3000, 50), natural="coastline")
        town.way((-3000, 150), (5000, 150), natural="coastline")
    assert network(town).snap(at((1000, 200))).distance_m == approx([500], abs=0.1)


def test_a_place_with_no_road_on_its_bank_is_off_the_network(network):
    town = OsmTown()
    town.way((0, 0), (2000, 0), **STREET)
    town.way((-3000, 100), (5000, 100), waterway="river")
    roads = network(town)
    places = roads.snap(at((1000, 200), (1000, -1900), (1000, -2100)))
    assert places.is_off_network.tolist() == [True, False, True]
    assert both_ways(roads, (1000, 200), (0, 0)) == (inf, inf)


def test_an_area_whose_middle_is_a_harbour_starts_on_its_road(network):
    town = OsmTown()
    town.way((0, 0), (2000, 0), **STREET)
    town.rectangle(0, 100, 2000, 900, natural="water")
    places = network(town).snap(at((1000, 400)), [box(500, -100, 1500, 900)])
    assert places.points == approx(at((1000, 0)), abs=1e-6)


def test_nobody_drives_onto_a_viaduct(network):
    town = OsmTown()
    town.way((-2000, 0), (2000, 0), bridge="viaduct", layer="1", **STREET)
    town.way((2000, 0), (2000, 50), (0, 50), **STREET)
    assert both_ways(network(town), (0, 20), (480, 50))[0] == approx(1.08, abs=0.01)


def test_a_road_is_whole_across_the_antimeridian():
    halves = [[(179.99, 0), (180, 0)], [(-180, 0), (-179.99, 0)]]
    network = Network(GeoDataFrame(geometry=shapely.linestrings(halves), crs=4326), AMBULANCE)
    places = network.snap([(179.99, 0), (-179.99, 0)])
    assert network.router().minutes(places, places)[0, 1] == approx(2 * 2.226, abs=0.01)


def test_ferries_of_another_map_change_nothing():
    ferry = layer(line((9000, 0), (9900, 0)), kind="ferry", name="Far", other_tags="")
    network = Network(block(), Profile(use_ferries=True), ferry)
    assert np.allclose(both_ways(network, (0, 0), (1000, 0)), 2, atol=0.01)
