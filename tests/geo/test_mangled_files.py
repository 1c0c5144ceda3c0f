"""Whatever is done to a map file, the answer is sound shapes or a refusal that names the file."""

import random

import numpy as np
import pytest
import shapely

from geo.errors import InputError
from geo.layers import read_boundary
from geo.osm.boundaries import list_boundaries
from geo.osm.features import read_features
from geo.road_files import read_roads
from tests.desktop_app.importing.test_mangled import mangled
from tests.geo.towns import OsmTown

ROUNDS = 25


@pytest.fixture
def osm(tmp_path):
    town = OsmTown()
    town.way((0, 0), (500, 0), (1000, 0), highway="primary", oneway="yes", maxspeed="60")
    town.way((1000, 0), (1000, 1000), (0, 1000), (0, 0), highway="residential", name="آزادی")
    town.rectangle(10, 10, 90, 90, amenity="hospital", beds="120")
    town.rectangle(0, 0, 900, 900, boundary="administrative", admin_level="8", name="Town")
    return town.save(tmp_path / "town.osm")


def read_mangled(original, *readers):
    content, chance = original.read_bytes(), random.Random(original.name)
    path, refusals = original.with_name(f"mangled{''.join(original.suffixes)}"), 0
    for _ in range(ROUNDS):
        path.write_bytes(mangled(content, chance))
        for read in readers:
            try:
                read(path)
            except InputError as error:
                assert "mangled" in str(error)
                refusals += 1
    assert refusals


def sound_roads(path):
    links = read_roads(path).links
    assert len(links) and (links.geom_type == "LineString").all()
    assert (np.abs(shapely.get_coordinates(links.geometry.array)) <= (180, 90)).all()


def sound_boundary(path):
    outline = read_boundary(path)
    assert outline.is_valid and outline.area > 0


@pytest.mark.parametrize("suffix", [".osm", ".osm.gz", ".osm.pbf"])
def test_osm_files(osm, suffix):
    import osmium

    path = osm.with_name(f"copy{suffix}")
    with osmium.SimpleWriter(path) as writer:
        osmium.apply(osm, writer)
    read_mangled(path, sound_roads, read_features, list_boundaries)


def test_graphml(osm):
    import osmnx

    osmnx.save_graphml(osmnx.graph_from_xml(osm), osm.with_suffix(".graphml"))
    read_mangled(osm.with_suffix(".graphml"), sound_roads)


@pytest.mark.parametrize("suffix", [".geojson", ".gpkg", ".shp.zip"])
def test_road_and_boundary_layers(osm, suffix):
    roads, outline = osm.with_name(f"roads{suffix}"), osm.with_name(f"outline{suffix}")
    links = read_roads(osm).links[["highway", "oneway", "maxspeed", "geometry"]]
    links.to_file(roads)
    links[["geometry"]].dissolve().convex_hull.to_file(outline)
    read_mangled(roads, sound_roads)
    read_mangled(outline, sound_boundary)
