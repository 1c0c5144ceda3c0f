"""In a notice or an error, only the names from the user's file escape translation."""

import pytest

from geo.errors import InputError, numbered
from geo.layers import read_layer
from geo.road_files import read_roads
from geo.routing.profiles import Profile
from resources.messages import Severity
from tests.geo.towns import OsmTown, block, mapped
from tests.geo.wording import untranslated_words


def test_rows_are_named_in_the_right_number():
    assert (numbered([3, 3]), numbered([3, 7])) == ("row 3", "rows 3, 7")


def test_a_road_or_ferry_with_no_name_is_said_to_have_none(tmp_path):
    town = OsmTown()
    for x in (0, 5000):
        town.way((x, 0), (x, 1500), highway="residential")
    town.way((0, 0), (5000, 0), route="ferry", motor_vehicle="yes")
    town.way((0, 1500), (100, 1500), None, highway="residential")
    path = town.save(tmp_path / "town.osm")
    notices = (*read_roads(path).notices, *mapped(path, Profile(use_ferries=True)).notices)
    assert sum("no name" in notice for notice in notices) == 4
    assert set().union(*map(untranslated_words, notices)) == {"town", "osm"}


def test_separate_networks_are_a_warning(tmp_path):
    town = OsmTown()
    for x, length_m in ((0, 1500), (5000, 2500)):
        town.way((x, 0), (x, length_m), highway="residential", maxspeed="30")
    (notice,) = mapped(town.save(tmp_path / "town.osm")).notices
    assert notice.endswith("The longest two have 2.5 and 1.5 km of road.")
    assert notice.severity == Severity.WARNING


@pytest.mark.parametrize(
    ("wanted", "own_words"), [({"shape": "polygon"}, set()), ({"layer": "rails"}, {"rails"})]
)
def test_what_a_file_lacks_is_translated(tmp_path, wanted, own_words):
    block().to_file(tmp_path / "town.gpkg")
    with pytest.raises(InputError) as caught:
        read_layer(tmp_path / "town.gpkg", **wanted)
    assert untranslated_words(caught.value.message) == {"town", "gpkg"} | own_words
