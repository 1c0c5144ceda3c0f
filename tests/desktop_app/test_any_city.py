import json

import geopandas as gpd
import pandas as pd
import pytest
from openpyxl import load_workbook

from desktop_app.project import store
from desktop_app.project.tables import positions
from tests.desktop_app.map_server import rey
from tests.geo.made_city import write_city
from tests.geo.towns import point
from tests.shared_data import shared_file

QUICKLY = ("--gap", "0.2", "--json")


def download(reliefplan, server, path, *more):
    addresses = (f"nominatim_url={server.url}", f"overpass_url={server.url}")
    return reliefplan("new", path, "--place", "Rey", *more, "--set", *addresses)


def test_a_downloaded_city_is_planned_offline(reliefplan, map_server, tmp_path):
    path = tmp_path / "rey.gpkg"
    result = download(reliefplan, map_server, path, "--match", "2")
    assert result.code == 0
    assert "1. Rey County" in result.err
    map_server.status = 504

    assert reliefplan("generate", path, "neighbourhoods", "--set", "population=5000").code == 0
    for _ in range(2):
        assert reliefplan("generate", path, "sites").code == 0
    project = store.load(path)
    assert project.title == "Rey"
    assert project.table("hospitals")[["id", "name", "capacity"]].values.tolist() == [
        ["H1", "Sina", 40]
    ]
    assert "capacity" in project.table("relief_centers").loc[0, "estimated"]
    plan = json.loads(reliefplan("solve", path, "--set", "casualty_rate=0.01", "--json").out)
    assert plan["headline"]["served"] == 50


@pytest.mark.parametrize(("status", "words"), [(429, "too many requests"), (504, "too busy")])
def test_a_refused_download_makes_no_project(reliefplan, map_server, tmp_path, status, words):
    map_server.status = status
    result = download(reliefplan, map_server, tmp_path / "rey.gpkg")
    assert (result.code, words in result.err) == (2, True)
    assert list(tmp_path.iterdir()) == []


def test_the_template_imports_back_with_its_edits(reliefplan, project, tmp_path):
    path = tmp_path / "tables.xlsx"
    assert reliefplan("template", project, "--out", path).code == 0
    book = load_workbook(path)
    sheet = book["hospitals"]
    sheet.cell(2, [cell.value for cell in sheet[1]].index("capacity") + 1, 77)
    book.save(path)
    assert reliefplan("import", project, "workbook", path).code == 0
    loaded = store.load(project)
    assert loaded.table("hospitals").loc[0, "capacity"] == 77
    assert loaded.table("areas")["casualties"].tolist() == [100, 60]


def test_a_population_table_joins_by_name(reliefplan, project, tmp_path):
    table = tmp_path / "census.csv"
    table.write_text("Name;Population\nHILL;900\nHarbour;5\n", encoding="utf-8")
    result = reliefplan("import", project, "population", table)
    assert "Harbour" in result.err and "Bazaar" in result.err
    assert store.load(project).table("areas").loc[1, "population"] == 900


def test_a_closure_that_cuts_a_place_off_names_it(reliefplan, project, tmp_path):
    closures = tmp_path / "shut.csv"
    rows = "name,lat,lon\na,35.72,51.435\nb,35.715,51.44\nin a field,35.705,51.425\n"
    closures.write_text(rows, encoding="utf-8")
    assert reliefplan("import", project, "closures", closures).code == 0
    result = reliefplan("solve", project, "--json")
    assert "Areas cut off from the rest of the city by closures: Hill (A2)." in result.err
    assert "touch no road, and change nothing: in a field." in result.err
    unserved = json.loads(result.out)["unserved"]
    assert [(row["at"], row["amount"]) for row in unserved] == [("A2", 60)]


@pytest.mark.parametrize(("name", "layout"), [("t.csv", "long"), ("t.xlsx", "wide")])
def test_a_table_of_times_goes_out_and_comes_back(reliefplan, project, tmp_path, name, layout):
    out = tmp_path / name
    settings = ("origins=areas", "destinations=transfer_points", f"layout={layout}")
    result = reliefplan("analyse", project, "travel-times", "--set", *settings, "--out", out)
    assert result.code == 0
    assert reliefplan("import", project, "travel_times", out).code == 0
    times = store.load(project).table("travel_times").set_index(["from", "to"])["minutes"]
    assert len(times) == 4
    assert times["A1", "T1"] == pytest.approx(1.11 / 30 * 60, rel=0.005)


def test_isochrones_hold_the_places_within_their_time(reliefplan, project, tmp_path):
    out = tmp_path / "reach.geojson"
    settings = ("sites=transfer_points", "ids=T1", "minutes=3,20")
    assert reliefplan("analyse", project, "isochrones", "--set", *settings, "--out", out).code == 0
    near, far = gpd.read_file(out).geometry
    loaded = store.load(project)
    areas = loaded.table("areas")
    assert (areas.within(near).tolist(), areas.within(far).tolist()) == (
        [True, False],
        [True, True],
    )
    assert loaded.studies[0].findings.bands == ("Within 3 min", "Within 20 min")


def test_street_times_go_to_the_sites_that_the_plan_opens(reliefplan, project, tmp_path):
    def slowest():
        out = tmp_path / "streets.geojson"
        reliefplan(
            "analyse", project, "street-times", "--set", "sites=transfer_points", "--out", out
        )
        return gpd.read_file(out)["minutes"].max()

    with_both = slowest()
    reliefplan("solve", project, "--set", "max_transfer_points=1")
    # From the middle of the last block: 3.5 blocks east and 3 north of T1, at 30 km/h.
    assert with_both < slowest() == pytest.approx((3.5 * 0.905 + 3 * 1.11) * 2, rel=0.01)


def test_a_travel_profile_changes_the_times(reliefplan, project):
    def first_leg(*settings):
        plan = json.loads(reliefplan("solve", project, "--json", *settings).out)
        return next(flow["minutes"] for flow in plan["flows"] if flow["from"] == "A1")

    slowed = first_leg("--set", "profiles.ambulance.congestion_factor=1.5")
    assert slowed == pytest.approx(1.5 * first_leg(), rel=1e-3)


@pytest.mark.parametrize("city", ["Porto Novo", "Las Palmas de Gran Canaria"])
def test_a_city_from_its_pbf_alone(reliefplan, tmp_path, city):
    path, is_made = tmp_path / "city.gpkg", city == "Porto Novo"
    pbf = (
        write_city(tmp_path / "city.osm.pbf")
        if is_made
        else shared_file("data/osm/laspalmas.osm.pbf")
    )
    assert reliefplan("new", path, "--roads", pbf, "--within", city).code == 0
    assert reliefplan("generate", path, "sites", "--set", "most=25").code == 0
    assert reliefplan("generate", path, "hexagons", "--set", "population=380000").code == 0
    areas = store.load(path).table("areas")
    assert areas["population"].sum() == 380_000
    assert (positions(areas) == areas[["start_lon", "start_lat"]].to_numpy()).all()
    plan = json.loads(reliefplan("solve", path, "--set", "casualty_rate=0.001", *QUICKLY).out)
    assert plan["headline"]["served"] == 380


def test_porto_alegre_from_its_pbf_and_grid(reliefplan, tmp_path):
    path, grid = tmp_path / "city.gpkg", shared_file("data/porto-alegre/poa_hexgrid.csv")
    assert reliefplan("new", path, "--roads", shared_file("data/osm/poa.osm.pbf")).code == 0
    assert reliefplan("import", path, "grid", grid).code == 0
    cells = pd.read_csv(grid)
    assert store.load(path).table("areas")["population"].sum() == cells["population"].sum()
    for table, column in (
        ("hospitals", "healthcare"),
        ("relief_centers", "schools"),
        ("transfer_points", "population"),
    ):
        cells.nlargest(12, column)[["id", "lat", "lon"]].to_csv(tmp_path / "sites.csv", index=False)
        assert reliefplan("import", path, table, tmp_path / "sites.csv").code == 0
    solved = reliefplan("solve", path, "--set", "casualty_rate=0.01", *QUICKLY)
    headline = json.loads(solved.out)["headline"]
    assert headline["served"] + headline["unserved"] == round(cells["population"].sum() / 100)
    # The bridges to the islands of the delta lie outside the extract.
    assert 0 < headline["unserved"] < 20
    assert "There is no hospital on the road network" in solved.err


def test_proposals_repeat_no_site_of_ours_and_shut_those_without_emergencies(reliefplan, tmp_path):
    town, path, ours = rey(), tmp_path / "rey.gpkg", tmp_path / "hospitals.csv"
    town.node((20, 20), amenity="hospital", name="Clinic", emergency="no")
    reliefplan("new", path, "--roads", town.save(tmp_path / "rey.osm"))
    near_sina = point(450, 450)
    ours.write_text(f"name,lat,lon,beds\nOurs,{near_sina.y},{near_sina.x},9\n", encoding="utf-8")
    assert "every row counts as yes" in reliefplan("import", path, "hospitals", ours).err
    assert "site of their kind: Sina" in reliefplan("generate", path, "sites").err
    hospitals = store.load(path).table("hospitals")[["name", "status"]].values.tolist()
    assert hospitals == [["Ours", "candidate"], ["Clinic", "excluded"]]


@pytest.mark.parametrize("typed", ["380.000", "380,000"])
def test_a_grouped_population_is_read_whole(reliefplan, project, typed):
    assert reliefplan("generate", project, "hexagons", "--set", f"population={typed}").code == 0
    assert store.load(project).table("areas")["population"].sum() == 380_000
