from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import shapely
from pytest import approx

from geo.errors import InputError
from geo.plane import great_circle_km
from geo.routing.network import Network
from tests.geo.towns import (
    CAR,
    CancelledError,
    at,
    block,
    cancel_at,
    in_metres,
    layer,
    line,
    minutes,
    point,
)

pytestmark = pytest.mark.usefixtures("each_engine")


def close_to(value):
    return approx(value, abs=1e-3)


def test_places_on_one_link_get_the_stretch_between_them_and_both_access_legs():
    assert minutes(block(), (200, -30), (700, -20)) == close_to(0.5 + 0.5)


def test_places_that_share_a_spot_on_the_road_get_their_access_legs():
    assert minutes(block(), (200, -30), (200, 20)) == close_to(0.5)


def test_a_place_is_no_time_from_itself():
    assert minutes(block(oneway="yes"), (200, -30), (200, -30)) == 0


@pytest.mark.parametrize(("oneway", "east", "west"), [("yes", 0.5, 3.5), ("-1", 3.5, 0.5)])
def test_going_back_on_a_one_way_link_means_going_round(oneway, east, west):
    assert minutes(block(oneway=oneway), (200, 0), (700, 0)) == close_to(east)
    assert minutes(block(oneway=oneway), (700, 0), (200, 0)) == close_to(west)


def test_going_round_beats_a_slow_link():
    assert minutes(block(maxspeed=[6, 60, 60, 60]), (100, 0), (900, 0)) == close_to(5)


def test_a_place_on_a_junction_may_leave_by_any_street():
    links = block(oneway=["yes", "no", "no", "no"])
    assert minutes(links, (0, 0), (0, 400)) == close_to(0.4)
    assert minutes(links, (1000, 400), (1000, 0)) == close_to(0.4)


def test_a_ring_road_of_one_link():
    ring = layer(line((0, 0), (1000, 0), (1000, 1000), (0, 1000), (0, 0)), oneway="yes")
    assert minutes(ring, (700, 0), (200, 0)) == close_to(3.5)


def test_parallel_links_do_not_add_up():
    ends = line((-500, 0), (0, 0)), line((1000, 0), (1500, 0))
    links = layer(*ends, *[line((0, 0), (1000, 0))] * 2, maxspeed=[60, 60, 20, 30])
    assert minutes(links, (-500, 0), (1500, 0)) == close_to(3)


def test_a_one_way_dead_end_is_not_snapped_to():
    links = layer(*block().geometry, line((1000, 0), (1300, 0)), oneway=["no"] * 4 + ["yes"])
    network = Network(links, CAR)
    places = network.snap(at((1300, 0), (500, 10)))
    assert places.passed_over.tolist() == [True, False]
    assert places.distance_m == approx([300, 10], abs=0.01)
    assert network.router().minutes(places, places) == close_to(np.array([[0, 3.6], [3.6, 0]]))
    assert "0.3 km of road (7.0%) is stubs" in " ".join(network.notices)


def test_a_network_is_told_by_its_length_not_by_its_junctions():
    car_park = [line((1100 + x, 0), (1110 + x, 0)) for x in range(0, 100, 10)]
    places = Network(layer(*car_park, *block().geometry), CAR).snap(at((1150, 0), (0, 0)))
    assert places.passed_over.tolist() == [True, False]


@pytest.mark.parametrize("column", [{"tunnel": "yes"}, {"highway": "motorway"}])
def test_nobody_steps_into_a_tunnel_or_onto_a_motorway(column):
    columns = {name: [value, "", "", ""] for name, value in column.items()}
    places = Network(block(oneway="no", **columns), CAR).snap(at((400, 50), (400, 2)))
    assert places.distance_m == approx([400, 2], abs=0.01)


def test_assumed_speeds_are_counted():
    network = Network(block(maxspeed=[50, None, None, None]), CAR)
    assert "assumed for 3 of 4 road links" in " ".join(network.notices)


def test_a_layer_edited_in_a_gis_still_routes():
    south, east, north, west = block().geometry
    links = layer(shapely.MultiLineString([south, east]), north, None, west, point(0, 0))
    assert minutes(links, (0, 0), (1000, 500)) == close_to(1.5)
    assert (
        "left out 2 rows with no line, or a line of no length (3, 5)"
        in (Network(links, CAR).notices[0])
    )


def test_a_route_runs_from_the_place_along_the_streets_to_the_other():
    network = Network(block(oneway="yes"), CAR)
    places = network.snap(at((700, -30), (200, 20)))
    round_about, direct = network.router().routes(places, places[[1, 0]])
    corners = [(1000, 0), (1000, 1000), (0, 1000), (0, 0)]
    for route, expected in [
        (round_about, [(700, -30), (700, 0), *corners, (200, 0), (200, 20)]),
        (direct, [(200, 20), (200, 0), (700, 0), (700, -30)]),
    ]:
        assert shapely.get_coordinates(in_metres(route)) == approx(np.array(expected), abs=0.05)


def test_no_places_give_empty_results():
    network = Network(block(), CAR)
    none, one = network.snap(np.empty((0, 2))), network.snap(at((0, 0)))
    assert network.router().minutes(none, one).shape == (0, 1)
    assert network.router().minutes(one, none).shape == (1, 0)
    assert network.router().routes(none, none) == []


def test_a_router_can_be_cancelled_and_then_used_on_another_thread():
    network = Network(block(), CAR)
    router, places = network.router(), network.snap(at((100, 0), (1000, 500)))
    for work, word in ((router.minutes, "Travel times"), (router.routes, "Routes")):
        with pytest.raises(CancelledError):
            work(places, places, cancel_at(word))
    here = router.routes(places, places[[1, 0]])
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(router.routes, places, places[[1, 0]]).result() == here
        assert pool.submit(router.minutes, places, places).result()[0, 1] == close_to(1.4)


def test_networks_that_cannot_be_travelled_are_refused():
    with pytest.raises(InputError, match="can use none of the 4"):
        Network(block(highway="footway"), CAR)
    with pytest.raises(InputError, match="one-way"):
        Network(layer(line((0, 0), (9, 0)), oneway="yes"), CAR)


def test_a_place_off_the_globe_is_named():
    with pytest.raises(InputError, match="Place 2 is not on the globe"):
        Network(block(), CAR).snap([(51.4, 35.7), (np.nan, 35.7)])


def test_great_circle_distances():
    degree_km = 111.195
    distances = great_circle_km([(0, 0), (179.5, 0)], [(0, 1), (0, 90), (-179.5, 0)])
    assert distances[0] == approx(np.array([1, 90, 179.5]) * degree_km, rel=1e-5)
    assert distances[1, 2] == approx(degree_km, rel=1e-5)
