"""What a file marks as deleted or past is gone. The bridge takes 2 min, and the way round 6."""

import osmium
import pytest
from pytest import approx

from geo.osm.features import read_features
from geo.road_files import read_roads
from geo.routing.profiles import Profile
from tests.geo.towns import OsmTown, both_ways, mapped

A, B = (0, 0), (1000, 0)


@pytest.fixture
def town():
    town = OsmTown()
    town.node((9, 9), amenity="hospital", name="Old")
    town.node((20, 9), amenity="hospital", name="Standing")
    town.way(A, B, highway="residential")
    town.way(A, (0, 1000), (1000, 1000), B, highway="residential")
    return town


def check_both_are_gone(path):
    assert both_ways(mapped(path, Profile()), A, B) == approx((6, 6), abs=0.01)
    assert read_features(path)["name"].tolist() == ["Standing"]


@pytest.mark.parametrize("mark", ['action="delete"', "action='delete'", 'visible="false"'])
def test_deleted_in_an_editor(town, tmp_path, mark):
    path = town.save(tmp_path / "town.osm")
    path.write_text(path.read_text("utf-8").replace(' id="1"', f' id="1" {mark}'), "utf-8")
    check_both_are_gone(path)
    assert "deleted" in "\n".join(read_roads(path).notices)


def test_a_history_file(town, tmp_path):
    path, header = tmp_path / "town.osm.pbf", osmium.io.Header()
    header.has_multiple_object_versions = True
    with osmium.SimpleWriter(osmium.io.File(str(path), "osh.pbf"), header=header) as writer:
        for element in town.elements():
            known = {"id": element["id"], "version": 1, "visible": True, "tags": element["tags"]}
            if element["type"] == "node":
                kind, known["location"] = osmium.osm.mutable.Node, (element["lon"], element["lat"])
            else:
                kind, known["nodes"] = osmium.osm.mutable.Way, element["nodes"]
            writer.add(kind(**known))
            if element["id"] == 1:
                writer.add(kind(id=1, version=2, visible=False))
    check_both_are_gone(path)


@pytest.mark.parametrize("tag", ["disused", "abandoned", "demolished"])
def test_past_by_its_tags(town, tmp_path, tag):
    town.node((9, 9), **{tag: "yes"})
    town.ways[0]["tags"][tag] = "yes"
    check_both_are_gone(town.save(tmp_path / "town.osm"))


def test_overpass_with_positions_inside_its_ways(town, tmp_path):
    path = town.save(tmp_path / "town.osm", town.ways)
    text = path.read_text("utf-8")
    for node in town.nodes.values():
        ref = f'ref="{node["id"]}"'
        text = text.replace(ref, f'{ref} lat="{node["lat"]}" lon="{node["lon"]}"')
    path.write_text(text, "utf-8")
    assert both_ways(mapped(path, Profile()), A, B) == approx((2, 2), abs=0.01)
