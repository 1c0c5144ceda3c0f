"""A large PBF file is sifted in bulk, and must give what reading each object gives."""

import re
import tempfile

import osmium
import pytest
import shapely
from geopandas.testing import assert_geodataframe_equal

from geo.errors import InputError
from geo.native_paths import osmium_file
from geo.osm import pieces, stream
from geo.osm.boundaries import choose_boundaries, list_boundaries
from geo.osm.features import read_features
from geo.progress import silent
from geo.road_files import read_roads
from tests.geo.towns import CancelledError, OsmTown, box, cancel_at

CITY = box(0, 0, 1000, 1000)


@pytest.fixture(autouse=True)
def scratch(monkeypatch, tmp_path):
    monkeypatch.setattr(stream, "SMALL_FILE_BYTES", 0)
    monkeypatch.setattr(pieces, "BLOCKS", 1)
    (folder := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.fixture
def country(tmp_path):
    """A town, and a folder to save it in."""
    town = OsmTown()
    town.boundary("City", [town.rectangle(0, 0, 1000, 1000)])
    town.boundary("Far", [town.rectangle(50_000, 0, 51_000, 1000)])
    town.boundary("Torn", [town.way((0, 0), None, (9, 9), (0, 0))])
    town.way((0, 500), (500, 500), (1000, 500), highway="primary", name="خیابان Nx1y, n-1 =@%\t")
    town.way((60_000, 0), (500, 0), (500, 500), (70_000, 0), highway="trunk")
    town.way((50_000, 0), (51_000, 0), highway="primary", name="3x3y")
    town.way((50_000, 5), (51_000, 5), highway="primary", maxspeed="50")
    town.way((0, 500), (0, 600), None, highway="service", name="Clipped")
    town.way((4500, 0), (500, 900), (400, 900), (-4500, 0), waterway="river")
    town.way(highway="service")
    town.node((500, 500), highway="traffic_signals")
    town.node((300, 300), amenity="hospital")
    town.node((50_300, 300), amenity="hospital")
    town.relation([town.rectangle(100, 100, 200, 200)], type="multipolygon", leisure="park")
    return town, tmp_path


def files(town, folder):
    """As XML and as PBF."""
    xml, pbf = town.save(folder / "country.osm"), folder / "country.pbf"
    with osmium.SimpleWriter(osmium_file(pbf, "pbf")) as writer:
        # A block ends where the kind changes, so this also leaves the file unsorted.
        for half in (1, 0):
            for item in osmium.FileProcessor(xml):
                if item.id % 2 == half:
                    writer.add(item)
    return xml, pbf


def read_city(path, progress=silent):
    file = stream.OsmFile(path, progress)
    roads = read_roads(path, within=CITY, opened=file)
    return roads, read_features(file, within=CITY)


@pytest.mark.parametrize("is_drawn", [False, True], ids=["mapped", "drawn in an editor"])
def test_bulk_reading_gives_the_same_city(country, scratch, is_drawn):
    town, folder = country
    if is_drawn:
        town.way((700, 700), (800, 800), highway="residential", name="Drawn")
        for spot in (700, 700), (800, 800):
            town.nodes[spot]["id"] *= -1
        town.ways[-1]["nodes"] = [-node for node in town.ways[-1]["nodes"]]
    xml, pbf = files(town, folder)
    assert len(pieces.Pieces(pbf)) == 6
    roads, features = read_city(pbf)
    expected = read_roads(xml, within=CITY)
    order = ["highway", "name", "signals"]
    assert sorted(roads.links.geometry.to_wkb()) == sorted(expected.links.geometry.to_wkb())
    assert sorted(roads.links[order].values.tolist()) == sorted(
        expected.links[order].values.tolist()
    )
    assert ("Drawn" in set(roads.links["name"])) == is_drawn
    assert [str(n).replace(".pbf", ".osm") for n in roads.notices] == list(expected.notices)
    assert_geodataframe_equal(features, read_features(xml, within=CITY))
    assert set(features["kind"]) == {"hospital", "park", "river"}
    assert_geodataframe_equal(list_boundaries(pbf).rows, list_boundaries(xml).rows)
    assert not list(scratch.iterdir())


def test_far_ways_never_reach_python(country):
    file = stream.OsmFile(files(*country)[1], silent)
    file.locate_nodes_near(CITY)
    assert not [way.id for way in file.objects("way", keys=["maxspeed"])]


def test_a_boundary_with_nothing_near_it_is_told(country):
    with pytest.raises(InputError, match="no roads inside"):
        read_roads(files(*country)[1], within=shapely.box(10, 10, 11, 11))


@pytest.mark.parametrize("read", [list_boundaries, read_city])
def test_progress_runs_forward_to_the_last_step(country, read):
    said = []
    read(files(*country)[1], progress=said.append)
    found = filter(None, (re.search(r"step (\d) of 5: (\d+)%", text) for text in said))
    expected = [(step, round(100 * n / 6)) for step in range(1, 6) for n in range(6)]
    assert [(int(each[1]), int(each[2])) for each in found] == expected


@pytest.mark.parametrize("step", [1, 2])
def test_cancelling_leaves_no_scratch_file(country, scratch, step):
    with pytest.raises(CancelledError):
        read_city(files(*country)[1], cancel_at(f"step {step} of 5: 50%"))
    assert not list(scratch.iterdir())


def test_a_scratch_folder_that_osmium_would_misread_is_passed_over(country, scratch, monkeypatch):
    (odd := scratch / "Doe, Jane").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(odd))
    assert len(read_city(files(*country)[1])[0].links)
    assert list(scratch.rglob("*")) == [odd]


def test_an_unfinished_download_is_damaged(country):
    pbf = files(*country)[1]
    pbf.write_bytes(pbf.read_bytes()[:-10])
    with pytest.raises(InputError, match=r"country\.pbf is damaged"):
        read_city(pbf)


def test_only_the_wanted_boundaries_are_outlined(country):
    pbf = files(*country)[1]
    assert list(list_boundaries(pbf, wanted=[" cITY"]).rows["name"]) == ["City"]
    for absent in ("Cty", "Torn"):
        with pytest.raises(InputError, match="It has City, Far"):
            choose_boundaries(list_boundaries(pbf, wanted=["City", absent]).rows, [absent])
