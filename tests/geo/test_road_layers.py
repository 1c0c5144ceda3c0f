"""An office's own lines: a short cut of 1 km, and a way round of 3 km, at 30 km/h."""

import numpy as np
import pytest
from pytest import approx

from geo.road_files import read_roads
from geo.routing.network import Network
from geo.routing.profiles import Profile
from tests.geo.towns import both_ways, layer, line

A, B = (0, 0), (1000, 0)
SHORT_CUT, WAY_ROUND = line(A, B), line(A, (0, 1000), (1000, 1000), B)


@pytest.fixture
def read(tmp_path):
    def read(lines, **options):
        lines.to_file(tmp_path / "roads.gpkg")
        roads = read_roads(tmp_path / "roads.gpkg", **options)
        return roads, Network(roads.links, Profile(), roads.among(None))

    return read


def with_side_street(end, **columns):
    """It leaves the way round, and ends about the middle of the short cut."""
    way_round = line(A, (0, 1000), (500, 1000), (1000, 1000), B)
    return layer(SHORT_CUT, way_round, line((500, 1000), end), highway="residential", **columns)


@pytest.mark.parametrize("end", [(500, 0), (500, 0.05), (500, 0.9), (500, -0.9)])
def test_a_side_street_is_joined_where_it_ends(read, end):
    roads, network = read(with_side_street(end))
    assert both_ways(network, (500, 1000), A) == approx((3, 3), abs=0.01)
    assert both_ways(network, (500, 100), A) == approx((1.2, 1.2), abs=0.01)
    assert roads.features[["kind", "row", "other_row"]].to_numpy().tolist() == [["join", 3, 1]]
    assert any("joined 1 road end" in notice for notice in roads.notices)


def test_a_near_miss_is_shown_and_can_be_joined(read):
    roads, network = read(with_side_street((500, 3)))
    assert both_ways(network, (500, 100), A)[0] == approx(4.8, abs=0.01)
    assert roads.features[["kind", "gap_m"]].to_numpy().tolist() == [["near miss", approx(3, 0.01)]]
    _, network = read(with_side_street((500, 3)), join_m=4)
    assert both_ways(network, (500, 100), A)[0] == approx(1.2, abs=0.01)


def test_the_side_of_a_bridge_takes_no_join(read):
    _, network = read(with_side_street((500, 0), bridge=["yes", "no", "no"]))
    assert both_ways(network, (500, 100), A)[0] == approx(4.8, abs=0.01)


@pytest.mark.parametrize("seed", range(5))
def test_a_shaky_hand_changes_no_time(read, seed):
    spots = [(x, y) for x in range(0, 800, 200) for y in range(0, 800, 200)]
    sides = np.array([[(x, y), (x + dx, y + 200 - dx)] for x, y in spots for dx in (0, 200)])
    shaken = sides + np.random.default_rng(seed).uniform(-0.3, 0.3, sides.shape)
    _, network = read(layer(*(line(*side) for side in shaken), highway="residential"))
    for x, y in spots:
        assert both_ways(network, A, (x, y))[0] == approx((x + y) / 500, abs=0.01)


@pytest.mark.parametrize(
    ("columns", "expected", "notice"),
    [
        ({"TYPE": ["footway", "residential"]}, 6, "taken from the column 'TYPE'"),
        ({"classe": ["Footway", "Residential Road"]}, 6, "taken from the column 'classe'"),
        ({"code": ["x", "y"]}, 2, "no column of road classes"),
        ({"highway": [None, "residential"], "waterway": ["river", None]}, 6, "not a road (river)"),
        ({"highway": [None, "residential"], "boundary": ["national", None]}, 6, "not a road"),
        ({"fclass": ["canal", "residential"]}, 6, "not a road (canal)"),
        ({"fclass": ["track_grade5", "residential"]}, 6, "no 'oneway' column"),
        ({"highway": "residential", "maxweight": [2, None]}, 6, "no 'oneway' column"),
    ],
)
def test_what_each_line_is(read, columns, expected, notice):
    roads, network = read(layer(SHORT_CUT, WAY_ROUND, **columns))
    assert both_ways(network, A, B) == approx((expected, expected), abs=0.01)
    assert notice in "\n".join(roads.notices)


@pytest.mark.parametrize(
    ("tags", "expected"), [('"access"=>"no"', (6, 6)), ('"lit"=>"no","oneway"=>"yes"', (2, 6))]
)
def test_tags_that_gdal_packed_into_one_column(read, tags, expected):
    _, network = read(layer(SHORT_CUT, WAY_ROUND, highway="residential", other_tags=[tags, None]))
    assert both_ways(network, A, B) == approx(expected, abs=0.01)
