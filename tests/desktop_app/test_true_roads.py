"""Islands, traffic and gaps, as the planner meets them."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapely
from pytest import approx

from desktop_app.project import store
from desktop_app.workflow.plans.planning import make_plan, results_of
from desktop_app.workflow.plans.readiness import readiness
from desktop_app.workflow.settings import travel_settings, with_settings
from geo.routing.calibration import trip_minutes
from geo.routing.network import Network
from geo.routing.profiles import Profile
from geo.routing.traffic import DAY_DELAYS, NIGHT_DELAYS
from tests.desktop_app.test_exports import pdf_pages
from tests.desktop_app.town import SOUTH, WEST, streets
from tests.geo.towns import layer, line
from tests.shared_data import shared_file


@pytest.fixture
def with_an_island(reliefplan, town_folder, tmp_path):
    roads, path = streets(), tmp_path / "island.gpkg"
    roads.loc[len(roads)] = [
        "residential",
        30,
        "no",
        shapely.LineString([(51.5, 35.7), (51.52, 35.7)]),
    ]
    roads.set_crs(4326).to_file(town_folder / "roads.geojson")
    with (town_folder / "areas.csv").open("a", encoding="utf-8") as file:
        file.write("A3,Isle,35.7,51.51,7\nA4,Rock,35.6,51.6,2\n")
    assert reliefplan("new", path, "--case", town_folder).code == 0
    return path


def test_people_beyond_the_roads_are_a_problem_before_solving(with_an_island, registry):
    found = readiness(store.load(with_an_island), registry).concerns
    stranded = {concern.text: concern.rows for concern in found if concern.level == "strands"}
    assert stranded["There is no hospital on the road network of 1 area: Isle (A3)."] == (2,)
    assert [rows for text, rows in stranded.items() if "off the road network" in text] == [(3,)]


def test_they_are_counted_and_no_closure_is_blamed(with_an_island, reliefplan):
    solved = reliefplan("solve", with_an_island, "--json")
    headline = json.loads(solved.out)["headline"]
    assert (headline["served"], headline["unserved"]) == (160, 9)
    assert solved.err.count("There is no hospital on the road network") == 1
    assert "Rock (A4)" in solved.err
    assert "closures" not in solved.err


def test_a_plan_says_which_traffic_it_is_for(town, town_results, registry):
    by_day = make_plan(town, registry, {"profiles": {"ambulance": {"traffic": "day"}}}).plan
    assert "Times are for traffic by day." in by_day.notices
    assert "Times are for empty streets." in " ".join(town_results.plan.notices)
    assert by_day.objective > town_results.plan.objective


def test_a_speed_set_on_the_command_line_beats_a_higher_limit(reliefplan, tmp_path):
    road, places, out = line((0, 0), (1000, 0)), tmp_path / "places.csv", tmp_path / "out.csv"
    layer(road, highway="primary", maxspeed=60).to_file(tmp_path / "roads.gpkg")
    pd.DataFrame(road.coords, columns=["lon", "lat"]).to_csv(places, index_label="id")
    files = "--roads", tmp_path / "roads.gpkg", "--from", places, "--to", places, "--out", out
    for settings, minutes in ((), 1), (("--set", "speeds_kmh.primary=10"), 6):
        assert reliefplan("matrix", *files, *settings).code == 0
        assert pd.read_csv(out)["minutes"].max() == approx(minutes, abs=0.01)


def test_an_old_plan_is_out_of_date_only_if_its_times_change(registry):
    old = store.load(Path(__file__).with_name("projects") / "format-1-island.gpkg")
    assert max(flow.minutes for flow in old.latest_plan.plan.flows) > 20  # across the sea
    assert results_of(old, old.latest_plan, registry).is_out_of_date
    assert travel_settings(old.settings).profiles["ambulance"].congestion_factor == 1.5
    assert not make_plan(old, registry).is_out_of_date


def trip_log(path, count, delays):
    ends = np.random.default_rng(2).uniform(0, 0.04, (2, count, 2)) + np.array([WEST, SOUTH])
    network = Network(streets(), Profile())
    minutes = trip_minutes(network, *map(network.snap, ends), delays)
    log = pd.DataFrame(np.hstack(ends), columns=["from_lon", "from_lat", "to_lon", "to_lat"])
    log.assign(start="2026-03-02 2:30 PM", minutes=minutes).to_csv(path, index=False)
    return path


def test_an_office_calibrates_from_its_own_trips(reliefplan, project, tmp_path, registry):
    slow = DAY_DELAYS | {"street_factor": 1.6, "junction_seconds": 10.0}
    log = trip_log(tmp_path / "log.csv", 40, slow)
    with log.open("a", encoding="utf-8") as file:
        file.write("51.4,35.68,52.4,35.68,14:00,9\n51.4,35.68,51.42,35.68,07:00,9\n")
    reliefplan("solve", project)
    fitted = reliefplan("import", project, "trips", log, "--out", tmp_path / "fit.pdf")

    assert "with no way along these roads (rows 42)" in fitted.err
    assert "at dawn or in the evening (rows 43)" in fitted.err
    saved = store.load(project)
    profile = travel_settings(saved.settings).profiles["ambulance"]
    assert (profile.traffic, profile.night_delays) == ("day", NIGHT_DELAYS)
    assert profile.day_delays["street_factor"] == approx(1.6, abs=0.05)
    (chart,) = saved.studies[-1].findings.charts
    before, after = (np.array(series.values) / chart.x for series in chart.series)
    assert np.median(before) < 0.65
    assert after == approx(1, abs=0.1)
    assert results_of(saved, saved.latest_plan, registry).is_out_of_date
    assert "Computed time (min)" in pdf_pages(tmp_path / "fit.pdf")[0]


def test_a_short_or_untimed_log_is_refused(reliefplan, project, tmp_path):
    log, before = trip_log(tmp_path / "log.csv", 5, DAY_DELAYS), project.read_bytes()
    assert "log.csv has too few trips" in reliefplan("import", project, "trips", log).err
    log.write_text(log.read_text("utf-8").replace(" 2:30 PM", "", 1), "utf-8")
    refused = reliefplan("import", project, "trips", log)
    assert (refused.code, project.read_bytes()) == (2, before)
    assert "Row 2" in refused.err
    assert "no time of day" in refused.err


def test_gaps_are_listed_by_row(reliefplan, tmp_path):
    sides = line((300, 500), (300, 0.4)), line((600, 500), (600, 3))
    layer(line((0, 0), (1000, 0)), *sides, highway="residential").to_file(tmp_path / "roads.shp")
    path, out = tmp_path / "city.gpkg", tmp_path / "gaps.csv"
    reliefplan("new", path, "--roads", tmp_path / "roads.shp")
    assert reliefplan("analyse", path, "road-gaps", "--out", out).code == 0
    listed = pd.read_csv(out).iloc[:, :4].to_numpy().tolist()
    assert listed == [["Not joined", 3, 1, 3], ["Joined", 2, 1, 0.4]]


def test_gozo_is_served_from_gozo(reliefplan, tmp_path, registry):
    path = tmp_path / "malta.gpkg"
    reliefplan("new", path, "--roads", shared_file("data/osm/malta.osm.pbf"))
    reliefplan("generate", path, "hexagons", "--set", "population=440000", "width_km=1.5")
    reliefplan("generate", path, "sites", "--set", "most=25")
    malta = with_settings(store.load(path), {"casualty_rate": 0.001})
    results = make_plan(malta, registry)
    assert sum(flow.amount for flow in results.plan.flows if flow.what == "casualty") == 440
    sea = malta.features.geometry[malta.features["kind"] == "sea"].union_all()
    channel = shapely.LineString([(14.1, 35.97), (14.3, 36.0), (14.5, 36.0)])
    for flow in results.plan.flows:
        assert not results.line(flow).intersects(channel)
        assert flow.by == "air" or not results.line(flow).intersects(sea)
