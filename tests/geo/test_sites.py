import pytest
from pytest import approx

from geo.osm.features import read_features
from geo.sites import propose_sites
from solver.tables.catalogue import TABLES
from tests.geo.towns import OsmTown, box, in_metres, layer, line


@pytest.fixture
def propose(tmp_path):
    def propose(town, within=None):
        return propose_sites(read_features(town.save(tmp_path / "town.osm"), within=within))

    return propose


def rows(table, *columns):
    return table[list(columns)].to_numpy().tolist()


def test_a_campus_is_one_hospital_and_its_neighbour_another(propose):
    town = OsmTown()
    town.rectangle(0, 0, 200, 200, amenity="hospital", name="General")
    town.rectangle(10, 10, 50, 50, healthcare="hospital", name="Wing", beds="120")
    town.node((20, 20), amenity="hospital", name="Wing", beds="120")
    town.node((150, 150), amenity="hospital", name="Maternity", beds="30")
    town.node((-250, 0), amenity="hospital", name="GENERAL")
    town.node((100, 230), amenity="hospital")
    town.rectangle(200, 0, 300, 100, amenity="hospital", name="Children's", beds="many")
    town.node((5000, 0), amenity="hospital", name="General", beds="1,200")
    assert rows(propose(town).tables["hospitals"], "name", "capacity", "estimated") == [
        ["General", 1200, "helipad"],
        ["General", 150, "helipad"],
        ["Children's", 100, "capacity,helipad"],
    ]


def test_a_hospital_keeps_its_helipad_and_may_borrow_a_field(propose):
    town = OsmTown()
    for x, name in ((0, "Pad"), (2000, "Field"), (4000, "Neither")):
        town.node((x, 0), amenity="hospital", name=name, beds="10")
    town.node((50, 0), aeroway="helipad")
    town.rectangle(2100, 0, 2200, 60, leisure="pitch")
    tables = propose(town).tables
    assert rows(tables["hospitals"], "name", "helipad", "estimated") == [
        ["Pad", True, ""],
        ["Field", True, "helipad"],
        ["Neither", False, "helipad"],
    ]
    assert tables["transfer_points"]["kind"].tolist() == ["pitch"]


@pytest.mark.usefixtures("each_file_size")
def test_a_transfer_point_has_room_for_a_helicopter(propose):
    town = OsmTown()
    town.rectangle(0, 0, 190, 100, leisure="park", name="Large")
    town.rectangle(140, 50, 180, 90, leisure="pitch")
    town.rectangle(0, 500, 2000, 520, leisure="park", name="Long and thin")
    town.rectangle(0, 1000, 100, 1100, leisure="pitch", name="Indoors", indoor="yes")
    town.rectangle(9000, 0, 9200, 200, leisure="park", name="In the next town")
    ring = [town.rectangle(500, 0, 700, 200)], [town.rectangle(510, 10, 690, 190)]
    town.relation(*ring, type="multipolygon", leisure="park", name="Round a lake")
    town.way((0, 2000), (200, 2000), None, (0, 2200), (0, 2000), leisure="park", name="Clipped")
    town.node((900, 900), leisure="park", name="Of unknown size")
    town.node((1500, 900), aeroway="helipad", name="Pad")
    town.node((1500, 1500), aeroway="helipad", location="roof")
    proposed = propose(town, within=box(-10, -10, 3000, 3000))
    points = proposed.tables["transfer_points"]
    assert rows(points, "name", "capacity", "helicopter_capacity") == [
        ["Pad", 50, 0],
        ["Large", 950, 0],
    ]
    assert in_metres(points.geometry[1]).coords[0] == approx((160, 70), abs=1)
    assert "Left out 6 open grounds" in " ".join(proposed.notices)
    assert "incomplete and could not be measured (Clipped)" in " ".join(proposed.notices)


def test_relief_centers_are_sized_by_floor_area(propose):
    town = OsmTown()
    town.rectangle(0, 0, 100, 100, amenity="school", name="مدرسه")
    town.rectangle(10, 10, 30, 30, leisure="sports_hall", building="yes")
    town.rectangle(500, 0, 550, 20, amenity="place_of_worship", building="mosque")
    town.node((900, 0), amenity="school")
    assert rows(propose(town).tables["relief_centers"], "id", "name", "capacity") == [
        ["R-n13", "School", 150],
        ["R-w1", "مدرسه", 300],
        ["R-w3", "Place of worship", 120],
    ]


def test_unnamed_sites_are_called_after_the_nearest_named_street(tmp_path):
    town = OsmTown()
    for spot in ((0, 100), (0, 800), (990, 0), (5000, 0)):
        town.node(spot, amenity="school")
    town.node((0, 400), leisure="sports_centre")
    streets = [line((x, 0), (x, 1000)) for x in (20, 900, 995)]
    links = layer(*streets, name=["Long Street", "خیابان ری", ""])
    proposed = propose_sites(read_features(town.save(tmp_path / "town.osm")), links)
    assert rows(proposed.tables["relief_centers"], "id", "name") == [
        ["R-n1", "School 2 near Long Street"],
        ["R-n2", "School 1 near Long Street"],
        ["R-n3", "School near خیابان ری"],
        ["R-n4", "School"],
        ["R-n5", "Sports center near Long Street"],
    ]


def test_proposals_fit_the_models_tables_even_when_empty(propose):
    town = OsmTown()
    town.node((0, 0))
    proposed = propose(town)
    assert len(proposed.notices) == 3
    for name, table in proposed.tables.items():
        assert table.empty
        columns = TABLES[name].columns
        assert set(table) <= {column.name for column in columns} | {"kind", "geometry"}
        assert {"id", "name", "capacity", "status", "estimated"} <= set(table)
