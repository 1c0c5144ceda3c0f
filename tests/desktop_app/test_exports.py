import json

import geopandas as gpd
import pandas as pd
import pytest
import shapely
from pypdf import PdfReader

from desktop_app.exports.tabular.spreadsheets import write_spreadsheet
from desktop_app.project.edits import change_row, delete_rows
from desktop_app.workflow.plans.exporting import export
from desktop_app.workflow.plans.planning import make_plan, results_of

MARKUP = "<b>x</b> & =1+1"


def pdf_pages(path, which=slice(None)):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages[which]]


@pytest.fixture(scope="module")
def short_of_beds(town, registry):
    project = change_row(town, "hospitals", 0, {"capacity": 25.0, "name": MARKUP})
    clockwise = shapely.box(51.395, 35.675, 51.405, 35.685, ccw=False)
    return make_plan(change_row(project, "areas", 0, {"geometry": clockwise}), registry)


def test_geojson_holds_the_plan_and_follows_rfc_7946(short_of_beds, registry, tmp_path):
    export(short_of_beds, tmp_path / "plan.geojson", registry)
    collection = json.loads((tmp_path / "plan.geojson").read_text(encoding="utf-8"))
    assert "crs" not in collection
    features = {f["properties"].get("id"): f for f in collection["features"]}
    assert shapely.geometry.shape(features["A1"]["geometry"]).exterior.is_ccw
    assert features["H1"]["geometry"]["coordinates"] == [51.40, 35.72]
    hospital = features["H1"]["properties"]
    assert (hospital["name"], hospital["used"], hospital["share_used"]) == (MARKUP, 25, 1)

    layers = gpd.read_file(tmp_path / "plan.geojson")
    routes = layers[layers["layer"] == "routes"]
    assert routes["amount"].tolist() == [flow.amount for flow in short_of_beds.plan.flows]
    # 32 reds and 8 yellows who worsen need the 25 beds.
    assert layers["unserved"].sum() == 15


def test_the_report_states_the_plan_s_own_figures(short_of_beds, registry, tmp_path):
    export(short_of_beds, tmp_path / "report.pdf", registry)
    front, *rest = pdf_pages(tmp_path / "report.pdf")
    tables = " ".join(rest)
    figures = {figure.key: figure.value for figure in short_of_beds.plan.figures}
    assert "Served 145 people Unserved 15 people" in front
    assert f"{figures['mean_minutes']:.1f} min" in front
    assert f"{figures['longest_minutes']:.1f} min" in front
    assert "beds" in front.lower()
    assert f"H1 {MARKUP} 25 of 25" in tables
    for use in short_of_beds.plan.use:
        assert f"{use.used:,.0f} of {use.capacity:,.0f}" in tables


def test_an_outdated_plan_is_exported_as_it_was_solved_and_says_so(
    town, town_results, registry, tmp_path
):
    results = results_of(delete_rows(town, "hospitals", [0]), town_results.saved, registry)
    export(results, tmp_path / "report.pdf", registry)
    pages = pdf_pages(tmp_path / "report.pdf")
    assert all("has changed since this plan was made" in page for page in pages)
    assert "H1 General 40 of 50" in " ".join(pages)


def test_a_csv_cell_is_never_a_formula(tmp_path):
    frame = pd.DataFrame({"id": ["=1+1", "-5", "-A1", "007"], "minutes": [1, -2, None, 3]})
    write_spreadsheet({"times": frame}, tmp_path / "times.csv")
    lines = (tmp_path / "times.csv").read_text(encoding="utf-8").splitlines()
    assert lines[1:] == ["'=1+1,1.0", "-5,-2.0", "'-A1,", "007,3.0"]
