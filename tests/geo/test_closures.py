import numpy as np
import pytest
import shapely
from pytest import approx

from geo.errors import InputError
from geo.routing.network import Network
from tests.geo.towns import (
    CAR,
    at,
    block,
    box,
    in_degrees,
    layer,
    line,
    minutes,
    point,
    street_grid,
)

pytestmark = pytest.mark.usefixtures("each_engine")

BLOCKAGES = {
    "point": point(500, 0),
    "point beside the road": point(500, 12),
    "line across": line((500, -20), (510, 20)),
    "line drawn along": line((450, 3), (550, -2)),
    "polygon": box(450, -20, 550, 20),
    "polygon that crosses itself": in_degrees(
        shapely.Polygon([(450, -20), (550, 30), (550, -20), (450, 30)])
    ),
    "collection": shapely.GeometryCollection([shapely.MultiPoint([point(500, 0)])]),
}


@pytest.mark.parametrize("shape", BLOCKAGES.values(), ids=BLOCKAGES)
def test_a_closure_on_a_places_own_link_leaves_the_other_way_open(shape):
    network = Network(block(), CAR)
    places = network.snap(at((100, 0), (300, 0), (800, 0)))
    router = network.router(layer(shape, speed_factor=0))
    assert router.minutes(places[[0]], places)[0] == approx([0, 0.2, 3.3], abs=1e-3)
    assert router.closures_off_road == ()
    assert network.router().minutes(places, places)[0, 2] == approx(0.7, abs=1e-3)


def test_a_cut_off_place_is_unreachable_and_is_not_snapped_again():
    network = Network(block(), CAR)
    places = network.snap(at((1000, 500), (500, -10), (0, 500)))
    router = network.router(layer(point(400, 0), point(600, 0)))
    expected = np.array([[0, np.inf, 2], [np.inf, 0, np.inf], [2, np.inf, 0]])
    assert router.minutes(places, places) == approx(expected, abs=1e-3)
    routes = router.routes(places[[0, 0, 0]], places[[2, 1, 2]])
    assert [route is None for route in routes] == [False, True, False]


def test_a_place_inside_a_closed_zone_is_cut_off():
    assert minutes(block(), (500, 0), (0, 500), layer(box(400, -50, 600, 50))) == np.inf


def test_a_slow_zone_slows_only_what_it_covers_and_the_slowest_counts():
    zones = layer(box(200, -9, 600, 9), box(500, -9, 700, 9), speed_factor=[0.5, 0.25])
    assert minutes(block(), (0, 0), (1000, 0), zones) == approx(0.5 + 0.6 + 0.8, abs=1e-3)


def test_a_slow_point_slows_its_whole_link():
    slow = layer(point(500, 5), speed_factor=0.5)
    assert minutes(block(), (0, 0), (1000, 500), slow) == approx(2.5, abs=1e-3)


def test_a_point_on_a_junction_closes_every_street_through_it():
    for origin, destination in [((0, 500), (1000, 500)), ((500, 0), (500, 1000))]:
        time = minutes(street_grid(2, 500), origin, destination, layer(point(500, 500)))
        assert time == approx(2, abs=1e-3)


def test_a_closed_bridge_spares_the_road_below_and_the_junctions_at_its_ends():
    bridge, below = line((0, 0), (1000, 1000)), line((0, 1000), (1000, 0))
    links, closed = layer(*block().geometry, bridge, below), layer(bridge)
    assert minutes(links, (0, 0), (1000, 1000), closed) == approx(2, abs=1e-3)
    assert minutes(links, (0, 1000), (1000, 0), closed) == approx(2**0.5, abs=1e-3)
    assert minutes(links, (0, 100), (100, 0), closed) == approx(0.2, abs=1e-3)


def test_a_cordon_cuts_every_road_that_it_crosses():
    cordon = layer(box(300, 300, 700, 700).exterior)
    assert minutes(street_grid(2, 500), (500, 450), (0, 0), cordon) == np.inf
    assert minutes(street_grid(2, 500), (500, 450), (600, 500), cordon) == approx(0.15, abs=1e-3)


def test_closures_that_touch_no_road_are_told():
    closures = layer(
        point(500, 40), point(500, 0), box(100, 100, 200, 200), None, shapely.Point(0, 0)
    )
    assert Network(block(), CAR).router(closures).closures_off_road == (0, 2, 3, 4)


def test_an_empty_factor_closes():
    closures = layer(point(500, 0), speed_factor=[None])
    assert minutes(block(), (0, 0), (1000, 0), closures) == approx(3, abs=1e-3)


@pytest.mark.parametrize("factor", [-0.1, 50, "half"])
def test_a_bad_factor_is_named(factor):
    with pytest.raises(InputError, match="row 2: speed_factor"):
        Network(block(), CAR).router(layer(point(0, 0), point(9, 0), speed_factor=[0, factor]))
