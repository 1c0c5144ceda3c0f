import bz2
import gzip
import shutil
import subprocess
import sys

import numpy as np
import pytest
import shapely
from geopandas import read_file
from geopandas.testing import assert_geodataframe_equal
from pytest import approx

from geo import native_paths
from geo.errors import InputError
from geo.layers import read_boundary
from geo.osm import stream
from geo.progress import silent
from geo.road_files import read_roads
from geo.routing.profiles import PROFILES
from tests.geo.towns import (
    CancelledError,
    OsmTown,
    box,
    cancel_at,
    in_metres,
    layer,
    line,
    minutes,
    point,
)


def length_m(roads):
    return shapely.length(in_metres(roads.links.geometry.to_numpy())).sum()


@pytest.fixture
def town():
    """A block with a one-way south side, a spur, and a footpath across."""
    town = OsmTown()
    town.way((0, 0), (500, 0), (1000, 0), highway="primary", oneway="yes", maxspeed="60")
    rest = (1000, 0), (1000, 1000), (0, 1000), (0, 0)
    town.way(*rest, highway="residential", name="خیابان آزادی", bridge="viaduct", width="7 m")
    town.way((1000, 1000), (1200, 1000), highway="service", tunnel="yes")
    town.way((0, 1000), (1000, 0), highway="footway")
    town.rectangle(10, 10, 20, 20, building="yes")
    return town


def test_cars_keep_to_one_way_streets_and_off_footpaths(town, tmp_path):
    roads = read_roads(town.save(tmp_path / "town.osm"))
    assert (len(roads.links), roads.notices) == (6, ())
    assert "OpenStreetMap" in roads.credit
    assert minutes(roads.links, (0, 0), (1000, 0)) == approx(1, abs=0.01)
    assert minutes(roads.links, (1000, 0), (0, 0)) == approx(6, abs=0.01)
    on_foot = minutes(roads.links, (0, 1000), (1000, 0), profile=PROFILES["walking"])
    assert on_foot == approx(2**0.5 * 60 / 4.5, abs=0.01)


def test_links_survive_a_geopackage(town, tmp_path):
    links = read_roads(town.save(tmp_path / "town.osm")).links
    street = links[links["name"] == "خیابان آزادی"].iloc[0]
    assert (street.bridge, street.tunnel, street.width) == (True, False, 7)
    links.to_file(tmp_path / "city.gpkg")
    assert_geodataframe_equal(read_file(tmp_path / "city.gpkg"), links)
    assert_geodataframe_equal(read_roads(tmp_path / "city.gpkg").links, links)


@pytest.mark.parametrize("platform", sorted({sys.platform, "win32"}))
@pytest.mark.parametrize("suffix", [".osm.gz", ".osm.bz2", ".OSM.PBF", ".unpacked.gz"])
def test_every_osm_format_gives_the_same_roads(town, tmp_path, monkeypatch, suffix, platform):
    import osmium

    xml = town.save(tmp_path / "town.osm")
    with osmium.SimpleWriter(tmp_path / "town.pbf") as writer:
        osmium.apply(xml, writer)
    path = tmp_path / f"شهر من{suffix}"
    path.write_bytes(
        {
            ".osm.gz": gzip.compress(xml.read_bytes()),
            ".osm.bz2": bz2.compress(xml.read_bytes()),
            ".OSM.PBF": (tmp_path / "town.pbf").read_bytes(),
            ".unpacked.gz": xml.read_bytes(),
        }[suffix]
    )
    monkeypatch.setattr(native_paths, "sys", type("System", (), {"platform": platform}))
    assert_geodataframe_equal(read_roads(path).links, read_roads(xml).links)


@pytest.mark.usefixtures("each_file_size")
def test_an_unsorted_file_with_roads_drawn_in_an_editor(town, tmp_path):
    town.node((1200, 1000))
    town.nodes[1200, 1000]["id"] = town.ways[2]["nodes"][1] = -7
    path = town.save(tmp_path / "town.osm", town.elements()[::-1])
    roads = read_roads(path, within=box(0, 0, 9, 9))
    assert (length_m(roads), roads.notices) == (approx(4200 + 1414.2, abs=0.2), ())


@pytest.mark.usefixtures("each_file_size")
@pytest.mark.parametrize("within", [None, box(0, 0, 500, 500)])
def test_a_clipped_way_is_split_and_never_bridged(tmp_path, within):
    town = OsmTown()
    town.way(None, (0, 0), (100, 0), None, (300, 0), (450, 0), None, (600, 0), highway="primary")
    town.way((0, 0), (0, 50), highway="proposed")
    roads = read_roads(town.save(tmp_path / "cut.osm"), within=within)
    assert (len(roads.links), length_m(roads)) == (2, approx(250, abs=0.1))
    assert "holds only part of 1 road" in roads.notices[0]
    assert "left out 1 road of a kind that routes do not use (proposed)" in roads.notices[1]


@pytest.mark.usefixtures("each_file_size")
@pytest.mark.parametrize(("margin_km", "kept"), [(0, 1), (1, 2), (3, 4)])
def test_roads_are_cut_to_the_boundary_and_its_margin(tmp_path, margin_km, kept):
    town = OsmTown()
    for x in range(0, 20_000, 1000):
        town.way((x, 0), (x + 1000, 0), highway="primary")
    town.way(*((0, y) for y in range(0, 20_000, 500)), highway="primary")
    path = town.save(tmp_path / "long.osm")
    roads = read_roads(path, within=box(100, -50, 900, 50), margin_km=margin_km)
    assert (roads.links.bounds["maxy"] < 35.701).sum() == kept
    assert roads.notices == ()
    with pytest.raises(InputError, match="no roads inside the boundary"):
        read_roads(path, within=box(-90_000, 0, -80_000, 50))


@pytest.mark.parametrize("form", ["directed", "projected", "undirected"])
def test_graphml_gives_the_times_of_its_source(town, tmp_path, form):
    import osmnx

    xml = town.save(tmp_path / "town.osm")
    graph = osmnx.graph_from_xml(xml, simplify=False)
    graph = osmnx.simplify_graph(graph, edge_attrs_differ=["highway"])
    if form == "projected":
        graph = osmnx.project_graph(graph)
    osmnx.save_graphml(
        osmnx.convert.to_undirected(graph) if form == "undirected" else graph,
        tmp_path / "t.graphml",
    )
    roads, source = read_roads(tmp_path / "t.graphml"), read_roads(xml)
    assert length_m(roads) == approx(length_m(source))
    for trip in [((0, 0), (1000, 0)), ((1000, 0), (0, 0)), ((0, 1000), (1000, 0))]:
        assert minutes(roads.links, *trip) == approx(minutes(source.links, *trip), abs=1e-3)


def test_a_graphml_edge_that_is_partly_footpath_is_a_footpath(tmp_path):
    import osmnx

    town = OsmTown()
    town.way((0, 0), (100, 0), highway="primary", maxspeed="50", width="12")
    town.way((100, 0), (200, 0), highway="steps", maxspeed="10", width="2")
    osmnx.save_graphml(osmnx.graph_from_xml(town.save(tmp_path / "t.osm")), tmp_path / "t.graphml")
    links = read_roads(tmp_path / "t.graphml").links
    assert links[["highway", "maxspeed", "width"]].to_numpy().tolist() == [["steps", 10, 2]]


@pytest.fixture
def office_layer():
    """A crossroads drawn as two long lines, and a flyover that shares no vertex with them."""
    return layer(
        line((0, 500), (500, 500), (1000, 500)),
        shapely.MultiLineString([line((500, 0), (500, 500), (500, 500), (500, 1000))]),
        line((200, 400), (200, 600)),
        None,
        VELOCIDAD=[30, 60, 60, 60],
        ONEWAY=[0, 0, 0, 0],
    ).to_crs(32639)


@pytest.mark.parametrize("name", ["roads.gpkg", "roads.geojson", "roads.shp", "roads.zip"])
def test_a_line_layer_is_joined_where_lines_share_a_vertex(office_layer, tmp_path, name):
    folder = tmp_path / "راه ها"
    folder.mkdir()
    office_layer.to_file(folder / name.replace(".zip", ".shp"))
    if name.endswith(".zip"):
        shutil.move(shutil.make_archive(tmp_path / "roads", "zip", folder), folder)
    roads = read_roads(folder / name, columns={"maxspeed": "velocidad"})
    assert len(roads.links) == 5
    assert roads.notices[-1] == f"{name}: left out 1 row with no line, or a line of no length (4)."
    assert minutes(roads.links, (0, 500), (500, 1000)) == approx(1.5, abs=1e-3)


def test_a_shapefile_without_its_projection_file(office_layer, tmp_path):
    office_layer.drop(columns="ONEWAY").assign(fclass="motorway").to_file(tmp_path / "roads.shp")
    (tmp_path / "roads.prj").unlink()
    with pytest.raises(InputError, match="CRS"):
        read_roads(tmp_path / "roads.shp")
    roads = read_roads(tmp_path / "roads.shp", crs="EPSG:32639")
    assert length_m(roads) == approx(2200)
    assert set(roads.links["oneway"]) == {"no"}
    assert "count as two-way" in roads.notices[0]


@pytest.mark.parametrize(
    ("columns", "message"),
    [({"maxspeed": "kmh"}, "no column 'kmh'.*VELOCIDAD"), ({"pace": "ONEWAY"}, "no column 'pace'")],
)
def test_a_wrong_column_is_named(office_layer, tmp_path, columns, message):
    office_layer.to_file(tmp_path / "roads.gpkg")
    with pytest.raises(InputError, match=message):
        read_roads(tmp_path / "roads.gpkg", columns=columns)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.osm", b'<osm version="0.6"></osm>', "has no roads"),
        ("a.osm", b'<osm version="0.6"><node id="1" lon="x" lat="1"/></osm>', "damaged"),
        ("a.osm", b'<osm version="0.6"><way id="1"', "damaged"),
        ("a.osm.pbf", b"\0\0\0\r\n\tOSMHeader\x18", "damaged"),
        ("a.osm.pbf", b"<html>Not found</html>", "damaged"),
        ("a.osm.gz", gzip.compress(np.random.default_rng(0).bytes(999), mtime=0)[:99], "damaged"),
        ("a.graphml", b"<graphml", "damaged"),
        ("a.graphml", b"<graphml/>", "damaged"),
        ("a.osm", b"", "empty"),
        ("a.xyz", b"x", "not a kind of file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_named_with_its_cause(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=f"{name}.*{cause}"):
        read_roads(tmp_path / name)


def test_only_the_nodes_near_the_city_are_kept_from_a_large_file(town, tmp_path, monkeypatch):
    monkeypatch.setattr(stream, "SMALL_FILE_BYTES", 0)
    distant = town.way((50_000, 0), (51_000, 0), highway="primary")
    file = stream.OsmFile(town.save(tmp_path / "country.osm"), silent)
    file.locate_nodes_near(box(0, 0, 9, 9))
    assert [way.id for way in file.objects("way") if file.is_far_away(way)] == [distant]


def test_a_large_file_needs_a_boundary(town, tmp_path, monkeypatch):
    monkeypatch.setattr(stream, "MAX_UNCUT_BYTES", 100)
    path = town.save(tmp_path / "country.osm")
    with pytest.raises(InputError, match="Choose a boundary"):
        read_roads(path)
    assert len(read_roads(path, within=box(0, 0, 9, 9)).links) == 6


def test_reading_can_be_cancelled(town, tmp_path, monkeypatch):
    monkeypatch.setattr(stream, "_REPORT_SECONDS", 0)
    with pytest.raises(CancelledError):
        read_roads(town.save(tmp_path / "town.osm"), progress=cancel_at("2 ways"))


def test_a_boundary_file_is_merged_into_one_outline(tmp_path):
    districts = layer(box(0, 0, 600, 1000), box(400, 0, 1000, 1000), point(5000, 0))
    districts.to_crs(32639).to_file(tmp_path / "city.gpkg")
    outline = read_boundary(tmp_path / "city.gpkg")
    assert (outline.geom_type, in_metres(outline).area) == ("Polygon", approx(1e6, rel=1e-4))


def test_importing_geo_loads_no_osm_library():
    modules = "geo.road_files, geo.routing.network, geo.osm.download, geo.osm.boundaries"
    code = f"import sys, {modules}; print({{'osmnx', 'osmium', 'networkx'}} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
