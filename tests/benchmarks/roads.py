"""Times the road network beside osmnx, networkx and SciPy.

    python -m tests.benchmarks.roads FILE

Each side runs in a process of its own, so that its peak memory is its own.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import shapely
from geopandas import GeoDataFrame

from geo.road_files import read_roads
from geo.routing.network import Network
from geo.routing.profiles import PROFILES
from tests.geo.measuring import Stopwatch, in_own_process

PROFILE = PROFILES["ambulance"]
NETWORKX_SAMPLE = 25


def write_drivable_xml(source, target):
    """The classes that the profile drives on, without clipped ways: osmnx fails on those."""
    import osmium

    classes = osmium.filter.TagFilter(*(("highway", name) for name in PROFILE.speeds_kmh))
    ways = osmium.FileProcessor(source).with_locations()
    ways.with_filter(osmium.filter.EntityFilter(osmium.osm.WAY)).with_filter(classes)
    with osmium.BackReferenceWriter(target, ref_src=source) as writer:
        for way in ways:
            if all(node.location.valid() for node in way.nodes):
                writer.add(way)


def product(path, size):
    watch = Stopwatch()
    with watch("load"):
        links = read_roads(path).links
        network = Network(links, PROFILE)
        # The first journey builds the hierarchy and the spatial index.
        first = network.snap(shapely.get_coordinates(links.geometry[:1]))
        network.router().minutes(first, first)
    # Places lie beside the streets, anywhere along them.
    random = np.random.default_rng(1)
    lines = links.geometry.to_numpy()[random.choice(len(links), 2 * size)]
    spots = shapely.line_interpolate_point(lines, random.random(2 * size), normalized=True)
    points = shapely.get_coordinates(spots) + random.normal(0, 2e-4, (2 * size, 2))
    closures = GeoDataFrame(geometry=[spots[0].buffer(0.003)], crs=links.crs)
    with watch("matrix"):
        places = network.snap(points)
        before = network.router().minutes(places[:size], places[size:])
    with watch("closed"):
        after = network.router(closures).minutes(places[:size], places[size:])
    assert (after >= before - 1e-6).all() and (after > before).any()
    return watch.times, f"{len(links):,} links"


def baselines(path, size):
    import networkx as nx
    import osmnx as ox
    from scipy.sparse.csgraph import dijkstra

    watch = Stopwatch()
    with watch("osmnx"):
        graph = ox.graph_from_xml(path)
    ox.add_edge_speeds(graph, hwy_speeds=PROFILE.speeds_kmh, fallback=PROFILE.default_speed_kmh)
    ox.add_edge_travel_times(graph)
    simple = ox.convert.to_digraph(graph, weight="travel_time")
    matrix = nx.to_scipy_sparse_array(simple, weight="travel_time")
    nodes = np.array(simple.nodes)
    origins, destinations = np.random.default_rng(1).choice(len(nodes), (2, size))
    with watch("networkx", scale=size / len(origins[:NETWORKX_SAMPLE])):
        for origin in nodes[origins[:NETWORKX_SAMPLE]].tolist():
            seconds = nx.single_source_dijkstra_path_length(graph, origin, weight="travel_time")
            [seconds.get(node) for node in nodes[destinations].tolist()]
    with watch("scipy"):
        for batch in np.array_split(origins, 20):
            dijkstra(matrix, indices=batch)[:, destinations]
    return watch.times, f"{len(nodes):,} junctions"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", type=Path, help="an OSM file")
    parser.add_argument("--size", type=int, default=1000, help="origins, and destinations")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        xml = Path(folder, "drivable.osm")
        in_own_process(write_drivable_xml, arguments.file, xml)
        (ours, our_size), our_mb = in_own_process(product, arguments.file, arguments.size)
        (ours_xml, _), _ = in_own_process(product, xml, arguments.size)
        (theirs, their_size), their_mb = in_own_process(baselines, xml, arguments.size)

    matrix = f"{arguments.size:,} x {arguments.size:,}"
    print(f"{'Seconds: wall (CPU)':48}{'product':>16}{'baseline':>18}{'ratio':>16}{'target':>8}")
    for label, own, other, target in [
        ("File to network, against graph_from_xml", ours["load"], theirs["osmnx"], 10),
        ("The same from the baseline's XML", ours_xml["load"], theirs["osmnx"], ""),
        (f"{matrix}, against networkx (scaled up)", ours["matrix"], theirs["networkx"], 200),
        (f"{matrix}, against SciPy", ours["matrix"], theirs["scipy"], 10),
        ("After a closure, against before it", ours["closed"], ours["matrix"], 1),
    ]:
        own_text, other_text, ratio = (
            f"{wall:.{digits}f} ({cpu:.{digits}f})"
            for (wall, cpu), digits in ((own, 2), (other, 2), (other / own, 1))
        )
        print(f"{label:48}{own_text:>16}{other_text:>18}{ratio:>16}{target:>8}")
    print(f"Product: {our_size}, peak {our_mb:,.0f} MB (target: under 1,000)")
    print(f"Baselines: {their_size}, peak {their_mb:,.0f} MB")


if __name__ == "__main__":
    main()
