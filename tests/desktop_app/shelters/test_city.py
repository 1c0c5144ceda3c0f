"""The plugin on a town with streets: the displaced, the advice, the needs and the posters."""

import geopandas as gpd
import pandas as pd
import pytest
import shapely
from pypdf import PdfReader

from desktop_app import api
from desktop_app.workflow.plans.doubts import doubts
from geo.hazards.losses import grade_chances
from tests.desktop_app.shelters.cases import solved, town
from tests.desktop_app.town import streets

FLOOD = shapely.box(51.395, 35.675, 51.405, 35.725)


@pytest.fixture(scope="module")
def roads(tmp_path_factory):
    path = tmp_path_factory.mktemp("shelters") / "roads.geojson"
    streets().assign(name=[f"Street {n}" for n in range(40)]).to_file(path)
    return path


def city_on(roads, **tables):
    project = api.Project("Town")
    project.import_file("roads", roads)
    areas = {"id": ["A1", "A2"], "name": ["Bazaar", "Hill"], "population": [1000, 2000]}
    areas["geometry"] = shapely.points([51.40, 51.44], [35.68, 35.72])
    sites = {"id": ["S1", "S2"], "name": ["School", "Hall"], "floor_m2": 3500, "toilets": [10, 50]}
    sites["geometry"] = shapely.points([51.42, 51.44], [35.68, 35.70])
    for name, rows in {"areas": areas, "shelters": sites, **tables}.items():
        project.set_table(name, pd.DataFrame(rows))
    return project


@pytest.fixture(scope="module")
def planned(roads):
    people = {"area": ["A1", "A2"] * 2, "scenario": ["day"] * 2 + ["night"] * 2}
    people |= {"displaced": [100, 50, 300, 800], "estimated": "displaced"}
    scenarios = {"id": ["day", "night"], "name": ["By day", "At night"], "probability": [3, 1]}
    project = city_on(roads, scenarios=scenarios, displaced=people)
    project.solve(model="shelters")
    return project


def test_an_earthquake_and_a_zone_give_the_displaced_and_keep_the_planners_own(roads, tmp_path):
    project = city_on(roads)
    project.generate("earthquake", id="q", lat=35.7, lon=51.42, magnitude=7)
    intensity = project.table("casualties")["intensity"]

    def expected(step, share):
        grades = grade_chances(intensity + step, 0.74)
        return share * (grades[:, 4:].sum(axis=1) + 0.9 * 0.5 * grades[:, 3]) * [1000, 2000]

    rows = project.table("displaced")
    for column, step in (("low", -0.5), ("displaced", 0), ("high", 0.5)):
        assert list(rows[column]) == pytest.approx(expected(step, 0.3), abs=1)
    project.generate("displaced", shelter_share=0.6)
    assert list(project.table("displaced")["displaced"]) == pytest.approx(expected(0, 0.6), abs=1)

    rows.loc[1, ["displaced", "estimated"]] = 77, ""
    project.set_table("displaced", rows)
    gpd.GeoSeries([FLOOD], crs=4326).to_file(tmp_path / "flood.geojson")
    project.import_file("hazard-zones", tmp_path / "flood.geojson", add_to="q")
    for _ in range(2):
        assert dict(project.table("displaced")[["area", "displaced"]].values) == {
            "A1": 1000,
            "A2": 77,
        }
        project.generate("displaced")


def test_a_shelter_newer_than_the_earthquake_is_shaken_too(roads, registry):
    project = city_on(roads)
    project.generate("earthquake", id="q", lat=35.7, lon=51.42, magnitude=6.5)
    before = solved(project, registry).use
    project.set_table("damage", pd.DataFrame())
    assert solved(project, registry).use == before
    assert all(use.capacity < 1000 for use in before)


def test_people_walk_over_debris_round_a_fallen_bridge_and_ahead_of_the_flood(roads, registry):
    link = shapely.LineString([(51.41, 35.68), (51.42, 35.68)])
    ids = ["calm", "debris", "bridge", "flood"]
    project = city_on(
        roads,
        scenarios={"id": ids, "probability": 1},
        displaced={"area": ["A1", "A2"], "displaced": [10, 0]},
        closures={
            "scenario": ids[1:],
            "on_foot": [True, False, False],
            "geometry": [link, link, FLOOD],
        },
    )
    plan = project.solve(model="shelters")
    found, east, north = plan.as_dict(), 0.9053, 1.1095  # km
    minutes = {flow["scenario"]: flow["minutes"] for flow in found["flows"]}
    hours = 2 * east / 4.5, east / 4.5 + east / 2, 2 * (east + north) / 4.5, 2 * east / 4.5
    assert [minutes[id] / 60 for id in ids] == pytest.approx(hours, 1e-3)
    assert list(plan.routes()["km"]) == pytest.approx([1.81, 1.81, 4.03, 1.81], abs=0.01)
    assert sum("must walk out before the hazard zone" in each for each in found["notices"]) == 1
    assert not any("cut off" in each or "vehicles" in each for each in found["notices"])


def test_nothing_said_of_a_shelter_plan_is_about_ambulances(planned, tmp_path):
    planned.plan.export(tmp_path / "report.pdf")
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "report.pdf").pages)
    said = " ".join(each.text for each in doubts(planned.plan._results))
    assert "What the shelters need" in " ".join(text.split())
    assert "displaced" in said
    for word in ("ambulance", "hospital", "driv", "casualt", "vehicle"):
        assert word not in f"{text} {said}".lower()


def test_needs_by_shelter_and_by_day(planned):
    found = planned.analyse("shelter-needs")
    assert found["shelters_day"].values.tolist() == [
        ["School (S1)", 100, 200, "Toilets", 1500, 100, 5, 100],
        ["Hall (S2)", 50, 1000, "Floor", 750, 50, 3, 50],
    ]
    assert found["days_day"].values.tolist()[-1] == ["By day 3", 3 * 2250, 450, 8, 150]
    assert "no shelter are not counted here: 300" in " ".join(found["findings"]["text"])


def test_the_supply_models_take_the_plans_people_as_their_demand(registry):
    spot = {"geometry": [shapely.Point(51, 35)]}
    project = town(
        [40, 25, 500],
        {"capacity": [70], "at": [1]},
        hospitals=spot,
        depots=spot,
        suppliers={"id": ["W"], **spot},
        commodities={"id": ["water"], "volume": 0.001, "weight": 1},
        needs={"item": ["water"], "per": "person_day", "amount": 15},
        offers={"supplier": ["W"], "commodity": "water"},
        periods={"id": ["all"], "hours": 48},
    )
    project.set_table("areas", project.table("areas").assign(population=9000, casualties=0))
    project.set_table("displaced", pd.DataFrame({"area": ["A2"], "displaced": [60]}))
    project.solve(model="shelters")
    project.generate("shelter-demand")
    plan = solved(project, registry, model="relief-supply")
    litres = dict.fromkeys(["A1", "A2"], 0)
    for flow in (each for each in plan.flows if each.to_table == "areas"):
        litres[flow.to_id] += flow.amount
    for row in plan.unserved:
        litres[row.at] += row.amount
    assert litres == pytest.approx({"A1": 65 * 15 * 2, "A2": 60 * 15 * 2})


@pytest.mark.parametrize(
    ("analysis", "settings", "said"),
    [
        ("bottlenecks", {}, "Toilets"),
        ("extra-capacity", {}, "5 more toilets"),
        ("site-loss", {}, "Losing Hall (S2)"),
        ("fairness", {}, "Bazaar"),
        ("uncertainty", {}, ""),
        ("stress-test", {"draws": 10, "cores": 1}, "of 10 disasters"),
    ],
)
def test_the_advice_works_on_it(planned, analysis, settings, said):
    found = planned.analyse(analysis, **settings)
    assert said.lower() in " ".join(found["findings"]["text"]).lower()
    if analysis == "stress-test":
        assert found["draws"]["People"].nunique() > 5


def test_a_poster_for_each_neighbourhood(planned, reliefplan, tmp_path):
    planned.save(tmp_path / "town.gpkg")
    assert reliefplan("export", tmp_path / "town.gpkg", "--out", tmp_path / "posters.pdf").code == 0
    pages = [" ".join(p.extract_text().split()) for p in PdfReader(tmp_path / "posters.pdf").pages]
    assert len(pages) == 2
    for words in (
        "Bazaar",
        "Your shelter: School",
        "25 min on foot (1.8 km)",
        "Street 0, Street 9",
    ):
        assert words in pages[0]
    assert "At night: ask the emergency office" in pages[0]
    assert "Your shelter: Hall" in pages[1]


def test_each_part_says_what_it_lacks(roads, tmp_path):
    project = city_on(roads)
    for mistake, message in (
        (lambda: project.analyse("shelter-needs"), "needs a plan of shelters"),
        (lambda: project.generate("shelter-demand"), "needs a plan of shelters"),
        (lambda: project.generate("displaced"), "no scenario has either"),
        (lambda: project.generate("shelters"), "no OpenStreetMap amenities"),
        (lambda: project.set_table("shelters", pd.DataFrame({"toilets": ["few"]})), "wrong kind"),
        (lambda: project.set_table("shelters", pd.DataFrame({"toilets": [-1]})), "below 0"),
    ):
        with pytest.raises(api.InputError, match=message):
            mistake()


def test_shelters_are_proposed_once_from_the_halls_of_the_map(tmp_path):
    corners = [(0, 0), (0, 5), (4, 5), (4, 0), (-9, -1), (90, -1)]
    nodes = "".join(
        f'<node id="{n + 1}" lat="{35 + y / 1e4}" lon="{51 + x / 1e4}"/>'
        for n, (x, y) in enumerate(corners)
    )
    ring = "".join(f'<nd ref="{n}"/>' for n in (1, 2, 3, 4, 1))
    school = '<tag k="amenity" v="school"/><tag k="building" v="yes"/><tag k="name" v="Azadi"/>'
    road = '<way id="2"><nd ref="5"/><nd ref="6"/><tag k="highway" v="residential"/></way>'
    osm = f'<osm version="0.6">{nodes}<way id="1">{ring}{school}</way>{road}</osm>'
    (tmp_path / "map.osm").write_text(osm, encoding="utf-8")
    project = api.Project()
    project.import_file("roads", tmp_path / "map.osm")
    for _ in range(2):
        project.generate("shelters")
        (row,) = project.table("shelters").to_dict("records")
        assert (row["id"], row["name"], row["estimated"]) == ("SH1", "Azadi", "floor_m2")
        assert row["floor_m2"] == pytest.approx(0.6 * 36.5 * 55.5, abs=5)
