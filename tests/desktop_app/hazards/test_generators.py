from dataclasses import replace

import geopandas as gpd
import numpy as np
import pytest
import shapely
from scipy.stats import norm

from desktop_app.hazards.earthquakes import import_shakemap, regenerate, settings_of
from desktop_app.hazards.sampling import DisasterSampler
from desktop_app.hazards.settings import ShakeMapSettings, ZoneSettings
from desktop_app.hazards.shaking import hazard_of
from desktop_app.hazards.zones import import_zones
from desktop_app.i18n import speaking, without_marks
from desktop_app.plugins.kinds import Analysis
from desktop_app.project import store
from desktop_app.workflow.editing import scenarios
from desktop_app.workflow.inputs.examples import open_example
from desktop_app.workflow.plans.studies import run_analysis
from desktop_app.workflow.settings import travel_settings
from desktop_app.workflow.travel.road_times import RoadTimes
from geo.errors import InputError
from geo.progress import silent
from solver.core.problem import Leg
from tests.geo.shakemaps import grid_xml

SOUTH_WEST = shapely.box(51.395, 35.675, 51.425, 35.705)  # holds A1, T1 and R1


def first_area(change):
    return change.project.table("casualties").iloc[0]


def write_zones(folder, *shapes, name="flood.geojson", **columns):
    gpd.GeoDataFrame(columns, geometry=list(shapes), crs=4326).to_file(folder / name)
    return folder / name


def test_casualties_follow_the_published_chain(shake):
    def injured(intensity):
        return 20_000 * 3 * norm.cdf(np.log(intensity / 10.986839) / 0.128601)

    row = first_area(shake())
    assert row["intensity"] == 7.57
    expected = [injured(7.5721877 + shift) for shift in (-0.5, 0, 0.5)]
    assert row[["low", "casualties", "high"]].tolist() == pytest.approx(expected, abs=1)
    assert first_area(shake(time="day"))["casualties"] == pytest.approx(0.7 * expected[1], abs=1)
    assert first_area(shake(case="high"))["casualties"] == row["high"]
    assert first_area(shake(casualty_rate=0.06))[["low", "casualties"]].tolist() == [800, 1200]


def test_generating_again_keeps_the_scenario_and_says_that_its_zones_are_gone(shake, tmp_path):
    plain = shake(shake(name="Mine", probability=3).project, magnitude=6).project
    zones = write_zones(tmp_path, SOUTH_WEST)
    flooded = import_zones(plain, zones, ZoneSettings(add_to="S1")).project
    change = regenerate(flooded, "S1", settings_of(hazard_of(scenarios.row_of(flooded, "S1"))))
    assert scenarios.overviews(change.project) == scenarios.overviews(plain)
    assert scenarios.overviews(flooded) != scenarios.overviews(plain)
    assert any("zones are gone" in notice for notice in change.notices)


def test_areas_and_sites_can_state_their_own_ground_and_buildings(shake, peopled, shaken):
    areas = peopled.table("areas").assign(soil_increment=[1, None])
    hospitals = peopled.table("hospitals").assign(building_class="a")
    own = shake(peopled.with_table("areas", areas).with_table("hospitals", hospitals)).project
    rise = own.table("casualties")["intensity"] - shaken.table("casualties")["intensity"]
    assert rise.tolist() == pytest.approx([1, 0])
    assert own.table("damage")["capacity_lost"][0] > 5 * shaken.table("damage")["capacity_lost"][0]
    with pytest.raises(InputError, match=r"areas, row 2: building_class .* not G"):
        shake(peopled.with_table("areas", areas.assign(building_class=["A", "G"])))


def test_open_ground_is_not_damaged(shaken):
    assert shaken.table("damage")["site"].tolist() == ["H1", "R1"]


def test_the_seed_decides_the_closures(shake, shaken):
    def closed(project):
        return project.table("closures").geometry.to_wkt().tolist()

    assert closed(shaken) == closed(shake().project) != closed(shake(seed=2).project)


def test_closures_close_their_own_links_and_only_debris_can_be_walked(shake):
    project = shake(bridge_strength_g=0.01).project
    closures = project.table("closures")
    assert closures.loc[~closures["on_foot"], "name"].tolist() == ["Damaged bridge"]
    router = RoadTimes(project, travel_settings({}).profiles, silent).router("ambulance", "S1")
    closed = np.unique(router.graph.arc_link[np.isinf(router.arc_minutes)])
    assert project.roads.geometry[closed].tolist() == closures.geometry.tolist()


def test_carried_and_cut_off_areas_are_named(peopled):
    def notices(**profile):
        blocked = gpd.GeoDataFrame(
            {"on_foot": [True]}, geometry=[shapely.Point(51.4, 35.68).buffer(0.001)]
        )
        profiles = travel_settings({"profiles": {"ambulance": profile}}).profiles
        times = RoadTimes(scenarios.with_rows(peopled, "closures", blocked), profiles, silent)
        times.minutes(Leg("areas", "hospitals"))
        return " ".join(times.notices)

    assert "include a carry on foot: Bazaar (A1) 91 m." in notices()
    assert "by closures: Bazaar (A1)." in notices(longest_carry_m=50)


def test_what_is_missing_is_said(shake, peopled):
    plain = shake(replace(peopled, roads=peopled.roads.assign(bridge=False)), country="default")
    told = " ".join(plain.notices)
    assert "tagged as a bridge" in told and "No country" in told and "not the 160 given" in told
    assert "tagged as a bridge" in plain.project.table("scenarios")["assumptions"][0]
    assert "no roads" in " ".join(shake(replace(peopled, roads=None)).notices)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"lat": 51.4, "lon": 35.68}, "hardly be felt.*swapped"),
        ({"lat": None}, "either the epicentre"),
        ({"fault": "LINESTRING (51 35, 52 36)"}, "either the epicentre"),
        ({"lat": None, "lon": None, "fault": "LINESTRING (-128.6 -35.7, -128 -35)"}, "be felt"),
    ],
)
def test_an_earthquake_needs_one_place_near_the_city(shake, values, message):
    with pytest.raises(InputError, match=message):
        shake(**values)


def test_an_area_without_population_is_not_taken_as_empty(shake, town):
    with pytest.raises(InputError, match="empty for A1 and A2"):
        shake(town)


def test_a_shakemap_gives_its_intensities_or_says_that_it_misses(peopled, tmp_path):
    def load(west):
        (tmp_path / "grid.xml").write_text(grid_xml(west), encoding="utf-8")
        return import_shakemap(peopled, tmp_path / "grid.xml", ShakeMapSettings(country="iran"))

    project = load(51).project
    assert project.table("casualties")["intensity"].tolist() == [7.8, 7.88]
    assert project.table("scenarios")["name"][0] == "M7.1 Testland"
    assert "drawn again from the shaking" in " ".join(DisasterSampler(project).assumptions)
    assert "beyond the edge" in load(51.43).notices[0]
    with pytest.raises(InputError, match=r"grid\.xml misses the city"):
        load(10)


def test_zones_hurt_damage_and_close_what_is_inside(peopled, tmp_path):
    path = write_zones(tmp_path, SOUTH_WEST, shapely.box(0, 0, 1, 1))
    change = import_zones(peopled, path, ZoneSettings())
    tables = change.project.tables
    assert tables["casualties"][["low", "casualties", "high"]].to_numpy().tolist() == [
        [200, 400, 800],
        [0, 0, 0],
    ]
    assert tables["damage"].set_index("site")["capacity_lost"].to_dict() == {"T1": 1, "R1": 1}
    assert tables["closures"][["speed_factor", "on_foot"]].to_numpy().tolist() == [[0, False]]
    assert "left out 1 zone away" in change.notices[0]


def test_zones_worsen_a_scenario_without_counting_anyone_twice(shaken, tmp_path):
    columns = {"casualty_r": [0.5], "capacity_l": [0.5]}
    path = write_zones(tmp_path, SOUTH_WEST, name="wave.shp", **columns)
    after = import_zones(shaken, path, ZoneSettings(add_to="S1")).project
    hurt, spared = shaken.table("casualties")["casualties"]
    assert after.table("casualties")["casualties"].tolist() == pytest.approx(
        [hurt + (20_000 - hurt) / 2, spared], abs=0.5
    )
    before, lost = (p.table("damage").set_index("site")["capacity_lost"] for p in (shaken, after))
    assert lost.to_dict() == pytest.approx(
        {"H1": before["H1"], "R1": 0.5 + before["R1"] / 2, "T1": 0.5}
    )
    assert len(after.table("closures")) == len(shaken.table("closures")) + 1


@pytest.mark.parametrize(
    ("shape", "columns", "message"),
    [
        (shapely.box(0, 0, 1, 1), {}, "misses the city"),
        (shapely.Point(51.4, 35.7), {}, "holds no polygons"),
        (SOUTH_WEST, {"casualty_rate": [5]}, "row 1: casualty_rate must be a number from 0 to 1"),
    ],
)
def test_bad_zones_are_refused(peopled, tmp_path, shape, columns, message):
    with pytest.raises(InputError, match=f"flood.geojson.*{message}"):
        import_zones(peopled, write_zones(tmp_path, shape, **columns), ZoneSettings())


def test_the_commands_make_scenarios_that_survive_saving(reliefplan, peopled, tmp_path):
    store.save(peopled, path := tmp_path / "city.gpkg")
    line = shapely.LineString([(51.3, 35.7), (51.5, 35.7)])
    fault = write_zones(tmp_path, line, name="fault.geojson")
    for command in (
        ("import", path, "fault", fault),
        ("generate", path, "earthquake", "--set", f"fault={line.wkt}"),
        ("import", path, "hazard-zones", write_zones(tmp_path, SOUTH_WEST)),
        ("generate", path, "scenario", "--set", "action=copy", "--set", "scenario=S1"),
        ("analyse", path, "intensity"),
    ):
        result = reliefplan(*command)
        assert result.code == 0, result.err
    project = store.load(path)
    from_file, from_text, _, copied = scenarios.overviews(project)
    assert from_file.closures == from_text.closures == copied.closures > 0
    assert "shaking in M7 at night (S1), M7 at night (S2) and Copy" in " ".join(
        DisasterSampler(project).assumptions
    )


@pytest.mark.parametrize("show", ["intensity", "casualties"])
def test_each_area_is_mapped_in_the_band_of_its_figure(shaken, registry, show):
    analysis = registry.get(Analysis, "intensity", "analysis")
    study = run_analysis(analysis, shaken, analysis.settings(show=show), registry)
    assert study.shapes["value"].tolist() == shaken.table("casualties")[show].tolist()
    for band, value in study.shapes[["band", "value"]].to_numpy():
        low, high = (float(w) for w in study.findings.bands[int(band)].split() if w[0].isdigit())
        assert low <= value <= high


def test_the_example_holds_what_its_hazards_generate():
    project = open_example("coquimbo")
    mild, strong, worst = scenarios.overviews(project)
    assert mild.casualties < strong.casualties < 6400 < 7000 < worst.casualties
    # Were a file's closure not recognised as generated, it would be in every draw.
    sampler = DisasterSampler(scenarios.weigh(project, {"moderate": 0, "tsunami": 0}).project)
    one, other = (set(sampler.draw(seed).table("closures").geometry) for seed in (1, 2))
    assert len(one & other) < 30 and len(one) == pytest.approx(strong.closures, rel=0.25)


def test_what_is_stored_in_tables_is_plain_text_in_the_language_of_the_moment(shake, tmp_path):
    with speaking("fa"):
        project = shake(case="high").project
        zones = write_zones(tmp_path, SOUTH_WEST)
        flooded = import_zones(project, zones, ZoneSettings(add_to="S1")).project
    before, after = (scenarios.row_of(each, "S1") for each in (project, flooded))
    assert after["assumptions"].startswith(before["assumptions"] + " ")
    assert "flood.geojson" in after["assumptions"] and " the " not in after["assumptions"]
    for text in (after["assumptions"], after["name"], *project.table("closures")["name"]):
        assert type(text) is str and text == without_marks(text) and not text.isascii()
