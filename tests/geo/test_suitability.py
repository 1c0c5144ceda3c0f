import pytest

from geo.osm.features import read_features
from geo.sites import propose_sites
from tests.geo.towns import OsmTown
from tests.shared_data import shared_file


def reasons(features, table):
    rows = propose_sites(features).tables[table]
    assert ((rows["status"] == "excluded") == (rows["unsuitable"] != "")).all()
    return dict(zip(rows["name"], rows["unsuitable"], strict=True))


@pytest.fixture
def judge(tmp_path):
    return lambda town, table: reasons(read_features(town.save(tmp_path / "town.osm")), table)


def test_only_hospitals_that_take_emergencies_may_open(judge):
    town = OsmTown()
    town.rectangle(0, 0, 200, 200, amenity="hospital", name="General", emergency="yes")
    town.node((50, 50), amenity="hospital", name="Dental outpatients")
    expected = {"General": ""}
    for n, (name, tags, why) in enumerate(
        [
            ("Centro de Salud de Triana", {"emergency": "yes"}, "clinic"),
            ("درمانگاه شهید", {}, "clinic"),
            ("St Anne", {"healthcare": "clinic"}, "clinic"),
            ("Clínica Norte", {}, "clinic"),
            ("Clínica Alemana", {"emergency": "yes"}, ""),
            ("Lazzarett ruins", {}, "ruin_or_disused"),
            ("St Luke", {"emergency": "no"}, "no_emergencies"),
            ("The Mount", {"healthcare:speciality": "psychiatry"}, "long_term_care"),
            ("Boffa", {}, "emergencies_not_mapped"),
            ("Royal", {"beds": "400"}, ""),
            ("Bruins Memorial", {"emergency": "yes"}, ""),
        ],
        1,
    ):
        town.node((500 * n, 0), amenity="hospital", name=name, **tags)
        expected[name] = why
    town.node((30_000, 0), amenity="hospital", name="Far away")
    assert judge(town, "hospitals") == expected | {"Far away": ""}


def test_where_few_say_whether_they_take_emergencies_silence_shuts_none(judge):
    town = OsmTown()
    town.node((0, 0), amenity="hospital", name="Tagged", emergency="yes")
    for n in range(1, 5):
        town.node((500 * n, 0), amenity="hospital", name=f"Hospital {n}")
    assert set(judge(town, "hospitals").values()) == {""}


def test_halls_and_grounds_that_could_not_serve_are_shut(judge):
    town = OsmTown()
    town.node((0, 0), amenity="school", name="Subway Scuba Diving")
    town.node((500, 0), amenity="school", name="Barcelona Primary")
    town.node((500, 2000), amenity="school", name="Gimnasio Moderno")
    town.node((1000, 2000), leisure="sports_centre", name="Gimnasio Vico")
    town.node((1000, 0), leisure="sports_centre", name="Metropole", sport="swimming")
    town.node((1500, 0), amenity="place_of_worship", name="St Mary", historic="ruins")
    town.rectangle(0, 500, 200, 700, leisure="park", name="Gardens")
    town.rectangle(10, 510, 90, 590, leisure="pitch", sport="skateboard")
    town.rectangle(500, 500, 600, 600, leisure="pitch", name="Pool", sport="swimming")
    assert judge(town, "relief_centers") == {
        "Subway Scuba Diving": "small_business",
        "Barcelona Primary": "",
        "Gimnasio Moderno": "",
        "Gimnasio Vico": "small_business",
        "Metropole": "no_hall",
        "St Mary": "ruin_or_disused",
    }
    assert judge(town, "transfer_points") == {"Gardens": "", "Pool": "no_level_ground"}


def test_maltas_health_centres_and_ruin_are_shut():
    found = reasons(read_features(shared_file("data/osm/malta.osm.pbf")), "hospitals")
    assert {name for name, why in found.items() if not why} == {"Mater Dei", "Craig", "St James"}
