import pytest
from pytest import approx

from geo.errors import InputError
from geo.osm.boundaries import choose_boundaries, list_boundaries
from tests.geo.towns import OsmTown, in_metres

pytestmark = pytest.mark.usefixtures("each_file_size")


@pytest.fixture
def listed(tmp_path, each_file_size):
    town = OsmTown()
    shared = town.way((1000, 0), (1000, 1000), boundary="administrative", name="River")
    west = town.way((1000, 0), (0, 0), (0, 1000), (1000, 1000))
    east = town.way((1000, 0), (3000, 0), (3000, 1000), (1000, 1000))
    island = town.rectangle(0, 2000, 500, 2500)
    town.boundary("West", [shared, west, island], [town.rectangle(100, 100, 600, 200)])
    town.boundary("East", [east, shared])
    town.boundary("East", [east, west], level="6")
    town.boundary("Abroad", [island, 404])
    town.boundary("Unclosed", [island, east])
    town.boundary("Clipped", [town.way((0, 0), (9, 0), None, (0, 9), (0, 0))])
    town.rectangle(0, 0, 100, 100, boundary="administrative", name="Ward")
    return list_boundaries(town.save(tmp_path / "region.osm"))


def test_whole_boundaries_are_listed_and_the_others_named(listed):
    assert listed.rows["id"].tolist() == ["r3", "r2", "r1", "w7"]
    areas = [in_metres(outline).area / 1e6 for outline in listed.rows.geometry]
    assert areas == approx([3, 2, 1.2, 0.01], rel=1e-3)
    assert "(Abroad, Unclosed, Clipped)" in listed.notices[0]


def test_several_are_chosen_by_name_or_id(listed):
    assert in_metres(choose_boundaries(listed.rows, ["west", "r2"])).area == approx(3.2e6, rel=1e-3)
    with pytest.raises(InputError, match=r"r3 \(3 km²\), r2 \(2 km²\)"):
        choose_boundaries(listed.rows, ["East"])
    for label in ("Abroad", ""):
        with pytest.raises(InputError, match="It has East, West, Ward"):
            choose_boundaries(listed.rows, [label])


def test_a_file_with_no_boundary(tmp_path):
    town = OsmTown()
    town.node((0, 0))
    rows, notices = list_boundaries(town.save(tmp_path / "roads.osm"))
    assert (len(rows), notices) == (0, ())
    with pytest.raises(InputError, match="It has none"):
        choose_boundaries(rows, ["Tehran"])
