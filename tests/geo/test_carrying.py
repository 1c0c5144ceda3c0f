import networkx as nx
import numpy as np
import pytest
import shapely

from geo.routing.network import Network
from geo.routing.reach import carried_m, cut_off, street_times
from tests.geo.towns import CAR, at, box, in_metres, layer, line, minutes, point, street_grid

# A main road, and a dead end off it in three links. Carrying takes 3 minutes for 100 m.
MAIN = [line((x, 0), (x + 1000, 0)) for x in range(-3000, 2000, 1000)]
LANE = [line((0, y), (0, y + 200)) for y in (0, 200, 400)]
TOWN = layer(*MAIN, *LANE)
HOME, HOSPITAL = (0, 300), (1000, 0)


def debris(*shapes):
    return layer(*shapes, on_foot=True)


def test_people_are_carried_over_debris_both_ways():
    assert minutes(TOWN, HOME, HOSPITAL, debris(LANE[0])) == pytest.approx(9 + 1, abs=0.01)
    assert minutes(TOWN, HOSPITAL, HOME, debris(LANE[0])) == pytest.approx(9 + 1, abs=0.01)


@pytest.mark.parametrize(
    "closures",
    [layer(LANE[0]), layer(LANE[0], on_foot=False), layer(*LANE[:2], on_foot=[False, True])],
)
def test_a_plain_closure_stops_stretchers_too(closures):
    assert minutes(TOWN, HOME, HOSPITAL, closures) == np.inf


def test_the_carry_has_a_limit_and_a_speed():
    assert minutes(TOWN, (0, 550), HOSPITAL, debris(LANE[0])) == np.inf
    hardy = CAR.model_copy(update={"longest_carry_m": 600, "carry_speed_kmh": 3})
    assert minutes(TOWN, (0, 550), HOSPITAL, debris(LANE[0]), hardy) == pytest.approx(12, abs=0.01)


def test_vehicles_come_up_to_the_debris_on_a_long_link():
    town = layer(*MAIN, line((0, 0), (0, 3000)), line((0, 3000), (0, 3400)))
    for home, carry_m in (((0, 2950), 51), ((0, 3100), 201)):
        taken = minutes(town, home, HOSPITAL, debris(point(0, 2900)))
        assert taken == pytest.approx(carry_m * 0.03 + 2.899 + 1, abs=0.02)


def test_neighbours_behind_one_blockage_still_drive():
    assert minutes(TOWN, HOME, (0, 400), debris(LANE[0])) == pytest.approx(0.1, abs=0.001)


def test_no_vehicle_is_carried_across_in_mid_journey():
    assert minutes(TOWN, (-3000, 0), (2000, 0), debris(point(-500, 0))) == np.inf


def test_the_far_bank_of_a_fallen_bridge_has_vehicles_of_its_own():
    west = [line((x - 100, 0), (x, 0)) for x in range(-3000, -5000, -100)]
    closures = layer(MAIN[0], LANE[0], on_foot=[False, True])
    assert minutes(layer(*west, *MAIN, *LANE), HOME, HOSPITAL, closures) == pytest.approx(10, 0.01)


def test_a_carry_against_a_one_way_street_is_no_short_cut():
    loop = [line((0, 0), (0, 20)), line((0, 20), (0, 5000), (1000, 0))]
    town = layer(*MAIN, *loop, oneway=["no"] * 5 + ["yes"] * 2)
    before = minutes(town, (0, 10), (0, 0))
    assert minutes(town, (0, 10), (0, 0), debris(loop[1])) == pytest.approx(before, abs=0.001)


def test_routes_reach_and_notices_follow_the_carry():
    network = Network(TOWN, CAR)
    places, router = network.snap(at(HOME, HOSPITAL, (0, 600))), network.router(debris(LANE[0]))
    out, back, none = router.routes(places[[0, 1, 2]], places[[1, 0, 1]])
    expected = shapely.LineString([HOME, (0, 0), HOSPITAL])
    assert in_metres(out).hausdorff_distance(expected) < 0.1
    assert in_metres(out).length == pytest.approx(1300, abs=1)
    assert shapely.equals_exact(back, out.reverse(), 1e-8) and none is None
    assert cut_off(router, places).tolist() == [False, False, True]
    assert carried_m(router, places) == pytest.approx([300, 0, 0], abs=0.5)
    street = street_times(router, places[[0]]).iloc[3]
    assert (street["minutes"], street["site"]) == (pytest.approx(9.5, abs=0.01), 0)


def test_a_flood_on_the_way_stops_the_carry():
    closures = layer(LANE[0], box(-10, 240, 10, 260), on_foot=[True, False])
    assert minutes(TOWN, HOME, HOSPITAL, closures) == np.inf
    assert minutes(TOWN, (0, 220), HOSPITAL, closures) == pytest.approx(7.6, abs=0.01)


@pytest.mark.parametrize("highway", ["primary", "footway"])
@pytest.mark.parametrize("form", [shapely.reverse, lambda s: shapely.set_precision(s, 1e-6)])
def test_a_copy_of_a_link_closes_nothing_else(highway, form):
    bridge = line((500, -50), (500, 50))
    town = layer(*MAIN, bridge, highway=["primary"] * 5 + [highway])
    router = Network(town, CAR).router(layer(form(bridge)))
    assert set(router.graph.arc_link[np.isinf(router.arc_minutes)]) == (
        {5} if highway == "primary" else set()
    )
    assert router.closures_off_road == ()


@pytest.mark.parametrize("seed", range(4))
def test_carries_agree_with_networkx(seed):
    random, roads = np.random.default_rng(seed), street_grid(9, 100)
    state = random.choice(["open", "debris", "flood"], len(roads), p=[0.55, 0.35, 0.1])
    driving, walking = nx.Graph(), nx.Graph()
    for link, kind in zip(roads.geometry, state, strict=True):
        ends = [tuple(end) for end in shapely.get_coordinates(in_metres(link)).round()]
        for graph, is_open in ((driving, kind == "open"), (walking, kind != "flood")):
            graph.add_nodes_from(ends)
            graph.add_edges_from([ends] * is_open)
    main = max(nx.connected_components(driving), key=len)
    steps = nx.multi_source_dijkstra_path_length(walking, main)
    nodes = list(driving)
    expected = np.array([100 * steps.get(node, np.inf) for node in nodes])

    network = Network(roads, CAR.model_copy(update={"longest_carry_m": 250}))
    router = network.router(
        roads[state != "open"].assign(on_foot=state[state != "open"] == "debris")
    )
    places = network.snap(at(*nodes))
    reached = expected <= 250
    assert (cut_off(router, places) == ~reached).all()
    assert carried_m(router, places)[reached] == pytest.approx(expected[reached], abs=0.5)
    assert (expected[reached] > 0).any()
    assert (router.minutes(places, places) >= network.router().minutes(places, places) - 1e-3).all()
