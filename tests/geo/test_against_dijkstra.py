"""Random towns, checked against networkx on a graph with a node every 10 m."""

from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
import shapely
from pytest import approx

from geo.routing.network import Network
from geo.routing.reach import street_times
from tests.geo.towns import CAR, at, box, in_metres, layer, street_grid

STEP = 10


def steps(start, end):
    count = round(np.abs(np.subtract(end, start)).sum() / STEP)
    return [tuple(spot) for spot in np.linspace(start, end, count + 1).round().astype(int).tolist()]


def random_town(seed):
    random = np.random.default_rng(seed)
    links = street_grid(4, 100).sample(frac=0.9, random_state=random)
    links["oneway"] = random.choice(["no", "no", "yes", "-1"], len(links))
    links["maxspeed"] = random.choice([10, 30, 50, 90], len(links))
    # Their edges fall on the 10 m marks, but never along a street.
    corners = random.choice([x for x in range(10, 400, STEP) if x % 100], (4, 2, 2))
    zones = [shapely.box(*pair.min(axis=0), *pair.max(axis=0)) for pair in corners]
    factors = [0, 0.2, 0.5, 0.8]
    whole, damaged = nx.DiGraph(), nx.DiGraph()
    for link in links.itertuples():
        for a, b in pairwise(steps(*in_metres(link.geometry).coords)):
            middle = shapely.Point(np.add(a, b) / 2)
            factor = min(
                [1, *(f for z, f in zip(zones, factors, strict=True) if z.contains(middle))]
            )
            arcs = {"yes": [(a, b)], "-1": [(b, a)], "no": [(a, b), (b, a)]}[link.oneway]
            whole.add_edges_from(arcs)
            damaged.add_nodes_from([a, b])
            if factor:
                damaged.add_edges_from(arcs, weight=STEP * 0.06 / link.maxspeed / factor)
    main = sorted(max(nx.strongly_connected_components(whole), key=len))
    junctions = {spot for spot in main if spot[0] % 100 == spot[1] % 100 == 0}
    # The product's main network is made of whole links, and no place sits on a zone's very edge.
    eligible = [
        (x, y)
        for x, y in main
        if {(x // 100 * 100, y // 100 * 100), (-(-x // 100) * 100, -(-y // 100) * 100)} <= junctions
        and zones[0].boundary.distance(shapely.Point(x, y)) > 1
    ]
    spots = [eligible[index] for index in random.choice(len(eligible), 24, replace=False)]
    closures = layer(*(box(*zone.bounds) for zone in zones), speed_factor=factors)
    return links, closures, damaged, spots


@pytest.mark.usefixtures("each_engine")
@pytest.mark.parametrize("seed", range(8))
def test_matrices_and_routes(seed):
    links, closures, reference, spots = random_town(seed)
    lengths = [nx.single_source_dijkstra_path_length(reference, spot) for spot in spots]
    expected = np.array([[row.get(spot, np.inf) for spot in spots] for row in lengths])
    network = Network(links, CAR)
    router, places = network.router(closures), network.snap(at(*spots))

    # A wide and a tall matrix are searched from opposite ends.
    assert router.minutes(places, places) == approx(expected, abs=2e-3)
    assert router.minutes(places, places[:3]) == approx(expected[:, :3], abs=2e-3)

    origin, destination = np.nonzero(~np.eye(8, dtype=bool))
    routes = router.routes(places[origin], places[destination])
    for route, i, j in zip(routes, origin, destination, strict=True):
        if route is None:
            assert expected[i, j] == np.inf
            continue
        corners = shapely.get_coordinates(in_metres(route)).round()
        path = [spots[i], *(spot for leg in pairwise(corners) for spot in steps(*leg)[1:])]
        assert path[-1] == spots[j]
        assert nx.path_weight(reference, path, "weight") == approx(expected[i, j], abs=2e-3)


@pytest.mark.parametrize("inbound", [True, False])
@pytest.mark.parametrize("seed", range(4))
def test_street_times(seed, inbound):
    links, closures, reference, spots = random_town(seed)
    reference = reference.reverse() if inbound else reference
    lengths = [nx.single_source_dijkstra_path_length(reference, spot) for spot in spots[:3]]
    network = Network(links, CAR)
    streets = street_times(network.router(closures), network.snap(at(*spots[:3])), inbound=inbound)

    assert streets.index.equals(links.index)
    for street in streets.itertuples():
        middle = steps(*in_metres(street.geometry).coords)[5]
        by_site = [row.get(middle, np.inf) for row in lengths]
        assert street.minutes == approx(min(by_site), abs=2e-3)
        assert (street.site == -1) == (min(by_site) == np.inf)
        assert by_site[street.site] == approx(min(by_site), abs=2e-3)
