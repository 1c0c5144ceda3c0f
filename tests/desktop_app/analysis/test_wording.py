"""Findings are messages, also once saved: ours are translated, and the user's names never are."""

import re
from dataclasses import replace

import geopandas as gpd
import pytest

from desktop_app.i18n import speaking, tr, without_marks
from desktop_app.project import store, study_layers
from desktop_app.project.chart import Chart
from desktop_app.project.study import Findings, Study
from desktop_app.project.tables import TABLES
from geo.roads.noding import JOIN, NEAR_MISS
from solver.core.plan import Sheet

# Each is, or holds, English that we translate.
NAMES = {
    "areas": ["Parks and Recreation", "Hospitals"],
    "hospitals": ["Before", "Capacity"],
    "transfer_points": ["None", "Open sites"],
    "relief_centers": ["Today"],
    "scenarios": ["Worst", "Best"],
    "closures": ["Debris", "All", "Order", "Figure", "Status"],
}
DISTRICT, PLAN = "No district", "Difference"
THEIRS = [*(name for names in NAMES.values() for name in names), DISTRICT, PLAN, "mild", "severe"]
AREA = "Hospitals (A2)"
STUDIES = [
    ("stress-test", {"draws": 10, "cores": 1}, AREA),
    ("compare", {}, PLAN),
    ("compare", {"other_plan": "current-sites"}, "Before (H1)"),
    ("fairness", {}, "Parks and Recreation (A1)"),
    ("fairness", {"scenario": "severe"}, DISTRICT),
    ("uncertainty", {}, ""),
    ("bottlenecks", {}, "Before (H1)"),
    ("extra-capacity", {}, "Capacity (H2)"),
    ("site-loss", {}, "Open sites (T2)"),
    ("road-clearing", {"count": 1}, "Best"),
    ("sweep", {"values": "50, 100", "ids": "H1"}, "H1"),
    ("sweep", {"vary": "disruption"}, ""),
    ("sweep", {"vary": "lambda", "values": "0.4"}, ""),
    ("pareto", {"points": 2}, ""),
    ("isochrones", {"ids": "H1, H2"}, "H2"),
    ("street-times", {"direction": "from"}, ""),
    ("travel-times", {"layout": "long"}, "A1"),
    ("road-gaps", {}, ""),
    ("intensity", {}, AREA),
]


@pytest.fixture(scope="module")
def named(city, solved):
    for table, names in NAMES.items():
        city = city.with_table(table, city.table(table).assign(name=names))
    city = city.with_table("areas", city.table("areas").assign(district=[DISTRICT, ""]))
    city = city.with_table("hospitals", city.table("hospitals").assign(capacity=[20.0, 10.0]))
    gaps = {"kind": [JOIN, NEAR_MISS], "row": 1, "other_row": 2, "gap_m": 0.5}
    features = gpd.GeoDataFrame(gaps, geometry=list(city.table("areas").geometry), crs=4326)
    plan = solved(city).latest_plan
    return replace(city, features=features).with_plan(replace(plan, name=PLAN))


def in_persian(findings):
    texts = [findings.title, *findings.sentences, *findings.notices, *findings.bands]
    for sheet in findings.sheets:
        texts += [sheet.title, *sheet.columns, *(cell for row in sheet.rows for cell in row)]
    for chart in findings.charts:
        texts += [chart.title, chart.x_title, chart.y_title, *chart.labels]
        texts += [*(each.name for each in chart.series), *(each.label for each in chart.marks)]
    with speaking("fa"):
        return [without_marks(tr(text)) for text in texts if isinstance(text, str)]


def reopened(project, study, folder):
    store.save(project.with_study(study), folder / "city.gpkg")
    return store.load(folder / "city.gpkg").studies[0]


@pytest.mark.parametrize(("id", "values", "name"), STUDIES)
def test_a_saved_study_is_all_persian_but_for_the_names(named, analyse, tmp_path, id, values, name):
    study = analyse(named, id, **values)
    shown = in_persian(reopened(named, study, tmp_path).findings)
    assert shown == in_persian(study.findings)
    assert any(name in text for text in shown)
    theirs = "|".join([*THEIRS, "MMI", "CO₂"])
    assert [text for text in shown if re.search("[A-Za-z]{2}", re.sub(theirs, "", text))] == []


def test_a_district_is_not_taken_for_the_lack_of_one(named, analyse):
    with speaking("fa"):
        districts = [tr(row[0]) for row in analyse(named, "fairness").findings.sheets[1].rows]
    assert len(districts) == 2 and districts.count(DISTRICT) == 1


def test_a_point_finds_its_plan_in_any_language(named, analyse, tmp_path):
    with speaking("fa"):
        study = reopened(named, analyse(named, "pareto", points=2), tmp_path)
    keys = study.findings.charts[0].plans
    assert keys == tuple(saved.name for saved in study.plans) and not keys[0].isascii()
    assert study.findings.sheets[0].rows[0][0] == "Trade-off 1"


def test_a_capacity_can_be_named_as_the_window_shows_it(named, analyse):
    english = analyse(named, "sweep", which="Beds", values="50").findings
    with speaking("fa"):
        typed = tr(TABLES["hospitals"].column("capacity").label)
        assert analyse(named, "sweep", which=without_marks(typed), values="50").findings == english


def test_format_1_gets_its_headings_translated_and_keeps_its_sentences_and_names(named):
    sheets = (
        Sheet("figures", "Figures", ("Figure", PLAN), (("Hospitals", 1),)),
        Sheet("travel_times", "Figures", ("from", "Hospitals"), ()),
    )
    chart = Chart("bars", "Demand", "People", "", (), labels=("Hospitals",))
    said = ("Both open the same sites.",)
    plain = Findings("Bottlenecks", said, sheets, bands=("Joined",), charts=(chart,))
    layers = study_layers.write([Study("compare", "", "", plain, None, named.plans)])
    layers = {name: rows for name, rows in layers.items() if len(rows)}
    assert all(text.isascii() for text in in_persian(study_layers.read(layers)[0].findings))
    layers["studies"] = layers["studies"].drop(columns="has_messages")
    (old,) = study_layers.read(layers)
    assert old.findings == plain
    english = [text for text in in_persian(old.findings) if text and text.isascii()]
    assert english == [*said, PLAN, "Hospitals", "Hospitals", "Hospitals"]
