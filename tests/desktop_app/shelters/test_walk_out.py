from itertools import pairwise

import geopandas as gpd
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import shapely

from desktop_app import api
from desktop_app.workflow.inputs.example_titles import EXAMPLES_FOLDER

METRES = "+proj=tmerc +lat_0=-30 +lon_0=-71 +ellps=WGS84"
PACE = 66  # metres a minute


def degrees(*shapes):
    return list(gpd.GeoSeries(shapes, crs=METRES).to_crs(4326))


def coast(folder, lines, zone, closures=(), **tables):
    roads = {"highway": "residential", "name": [f"Street {n}" for n in range(len(lines))]}
    gpd.GeoDataFrame(roads, geometry=degrees(*lines), crs=4326).to_file(folder / "roads.gpkg")
    project = api.Project()
    project.import_file("roads", folder / "roads.gpkg")
    project.set_table("closures", pd.DataFrame({"geometry": degrees(zone, *closures)}))
    for name, rows in tables.items():
        project.set_table(name, pd.DataFrame(rows | {"geometry": degrees(*rows["geometry"])}))
    return project


@pytest.mark.parametrize("seed", range(3))
def test_margins_agree_with_a_separate_dijkstra(tmp_path, seed):
    random = np.random.default_rng(seed)
    grid = nx.grid_2d_graph(7, 7)
    at = {node: 200 * np.array(node) + random.uniform(-50, 50, 2) for node in grid}
    edges = [edge for edge in grid.edges if random.random() < 0.85]
    lines = [shapely.LineString([at[a], at[b]]) for a, b in edges]
    zone = shapely.Point(300, 500).buffer(650)
    found = coast(tmp_path, lines, zone).analyse("walk-out", arrival_min=18, least_safe_m=0)

    graph, spots = nx.Graph(), []
    for (a, b), line in zip(edges, lines, strict=True):
        points = shapely.get_coordinates(line.segmentize(1))
        nodes = [a, *map(tuple, points[1:-1]), b]
        graph.add_edges_from(pairwise(nodes), weight=line.length / (len(nodes) - 1))
        spots.append(dict(zip(nodes, shapely.contains_xy(zone, *points.T), strict=True)))
    safe = {node for each in spots for node, is_inside in each.items() if not is_inside}
    metres = nx.multi_source_dijkstra_path_length(graph, safe)
    expected = {
        f"Street {n}": 8 - max(metres.get(node, np.inf) for node in each) / PACE
        for n, each in enumerate(spots)
        if any(each.values())
    }
    margins = found["streets"].set_index("Street")["Margin (min)"].replace("No way out", -np.inf)
    assert len(expected) > 30
    assert min(expected.values()) < 0
    assert dict(margins) == pytest.approx(expected, abs=0.08)


def beach(folder, **tables):
    """A street runs 1,320 m inland through the zone. A pier leaves the zone at its other end."""
    lines = [shapely.LineString([(a, 0), (b, 0)]) for a, b in pairwise([-80, 0, 660, 1340, 3000])]
    areas = {"population": [4000], "geometry": [shapely.box(0, -50, 2640, 50)]}
    return coast(folder, lines, shapely.box(-1e-3, -99, 1320, 99), **{"areas": areas} | tables)


def test_those_who_cannot_make_it_are_counted_and_a_pier_is_no_safe_ground(tmp_path):
    project = beach(tmp_path)
    found = project.analyse("walk-out", arrival_min=20)
    assert found["areas"].values.tolist()[0][1:3] == [2000, 1000]
    assert found["streets"].values.tolist()[0][1:] == [-10, 20, "Street 2"]
    assert "1,000 of the 2,000 people" in found["findings"]["text"][0]
    (study,) = project._project.studies
    arrows = study.shapes[study.shapes["name"] == "Way out"].to_crs(METRES)
    assert len(arrows) == 9
    assert all(line.coords[1][0] > line.coords[0][0] for line in arrows.geometry)
    trusting = project.analyse("walk-out", arrival_min=20, least_safe_m=50)
    assert trusting["areas"]["Too late"].tolist() == [0]


def test_a_fallen_bridge_leaves_no_way_out(tmp_path):
    found = beach(tmp_path, closures=[shapely.Point(1000, 0)]).analyse("walk-out", arrival_min=60)
    assert found["areas"]["Too late"][0] == pytest.approx(1500, abs=40)
    assert "no way out at all" in found["findings"]["text"][1]


def test_refuges_are_ranked_by_whom_they_add(tmp_path):
    """In 4 min a refuge is reached from 264 m. Those before 924 m are too late."""
    spots = shapely.points([0, 440, 440, 2000], 0)
    refuges = {"id": [*"abcd"], "capacity": [None, None, 100, 999], "geometry": list(spots)}
    found = beach(tmp_path, refuges=refuges).analyse("walk-out", arrival_min=16)["refuges"]
    assert found["Refuge"].tolist() == [*"bacd"]
    each = 2000 / 1320
    assert found["Saved by it alone"].tolist() == pytest.approx(
        [528 * each, 264 * each, 100, 0], abs=40
    )
    assert found["Saved beyond those above"].tolist() == pytest.approx(
        [528 * each, 176 * each, 0, 0], abs=40
    )


def test_bad_input_is_named(tmp_path):
    project = beach(tmp_path)
    for settings, message in (
        ({}, "how many minutes the water takes"),
        ({"arrival_min": -1}, "greater than 0"),
        ({"arrival_min": 9, "scenario": "x"}, "no scenario x"),
    ):
        with pytest.raises(api.InputError, match=message):
            project.analyse("walk-out", **settings)
    for zone, message in (
        (shapely.box(0, 500, 9, 509), "No street"),
        (shapely.Point(0, 0), "no hazard zone"),
    ):
        project.set_table("closures", pd.DataFrame({"geometry": degrees(zone)}))
        with pytest.raises(api.InputError, match=message):
            project.analyse("walk-out", arrival_min=9)


def test_a_zone_over_every_street_and_no_areas(tmp_path):
    lines = [shapely.LineString([(0, 0), (500, 0)])]
    found = coast(tmp_path, lines, shapely.box(-9, -9, 999, 9)).analyse("walk-out", arrival_min=30)
    assert found["streets"].values.tolist() == [["Street 0", "No way out", "No way out", ""]]


def test_coquimbo_has_a_walk_out_whose_people_are_among_its_displaced():
    example = api.Project.open(EXAMPLES_FOLDER / "coquimbo")
    found = example.analyse("walk-out")
    inside, late = found["areas"][["People", "Too late"]].sum()
    exposure = example.exposure("tsunami")
    assert inside == pytest.approx(exposure["population"] @ exposure["in_zone"], rel=0.005)
    assert inside < example.table("displaced").query("scenario == 'tsunami'")["displaced"].sum()
    assert 0 < found["refuges"]["Saved beyond those above"].sum() < late < inside
