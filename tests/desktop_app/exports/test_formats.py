import html
import sqlite3
import subprocess
import sys
from contextlib import closing
from xml.etree import ElementTree

import geopandas as gpd
import openpyxl
import pandas as pd
import pyogrio
import pytest

from desktop_app.project import store
from desktop_app.results.results import View
from desktop_app.results.sentences import with_scenario_names
from solver.models import BUILT_IN
from tests.desktop_app.exports.busy_town import AWKWARD, with_report

KML = {"": "http://www.opengis.net/kml/2.2"}


@pytest.mark.parametrize("model", [model.id for model in BUILT_IN])
def test_every_format_holds_every_row_of_the_plan(model, plan_of, exported):
    results = plan_of(model)
    plan = results.plan
    book = pd.read_excel(exported(results, ".xlsx"), sheet_name=None, engine="calamine")
    rows = pd.read_csv(exported(results, ".csv"))
    package = exported(results, ".gpkg")
    layers = set(pyogrio.list_layers(package)[:, 0])
    for name, column, expected in (
        ("routes", "amount", [flow.amount for flow in plan.flows]),
        ("unserved", "amount", [row.amount for row in plan.unserved]),
        ("capacity", "used", [use.used for use in plan.use]),
    ):
        expected = pytest.approx(expected, abs=1e-6)
        assert list(book[name.title()][column.title()]) == expected
        assert list(rows.loc[rows["record"] == name, column]) == expected
        assert (
            list(gpd.read_file(package, layer=name)[column]) if name in layers else []
        ) == expected
    for sheet in (sheet for sheet in plan.sheets if sheet.rows):
        assert len(book[sheet.title[:28]]) == len(sheet.rows)
    assert set(book["Sites"].query("Open")["Id"]) == {id for _, id in results.opened}
    notes = [with_scenario_names(results, text) for text in (*plan.causes, *plan.notices)]
    assert {*notes, "Schools are full."} <= set(book["Summary"]["Text"])
    assert "Scenario Quake by day" in set(book["Summary"]["Topic"])

    folders = ElementTree.parse(exported(results, ".kml")).findall("Document/Folder", KML)
    assert [folder.findtext("visibility", None, KML) for folder in folders] == ["1", "0"]
    for folder, scenario in zip(folders, ("day", "night"), strict=True):
        journeys = {(f.from_id, f.to_id, f.what, f.mode) for f in View(scenario).select(plan.flows)}
        assert len(folder.findall(".//LineString", KML)) == len(journeys)


def test_gdal_reads_the_kml_as_a_layer_for_each_kind_and_scenario(plan_of, exported):
    results, path = plan_of("triage"), exported(plan_of("triage"), ".kml")
    sites = gpd.read_file(path, layer="Hospitals – Quake at night")
    assert list(sites["Name"]) == ["General (H1)"]
    assert sites.geometry[0].coords[0][:2] == pytest.approx(results.position["hospitals", "H1"])
    reds = [flow for flow in View("night").select(results.plan.flows) if flow.what == "red"]
    lines = gpd.read_file(path, layer="Red: urgent – Quake at night").geometry
    assert [line.length for line in lines] == pytest.approx(
        [results.line(f).length for f in reds], abs=1e-5
    )


def test_names_stay_text(awkward, exported):
    names = set(AWKWARD.values())
    book = openpyxl.load_workbook(exported(awkward, ".xlsx"))
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert names <= {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}

    written = set(pd.read_csv(exported(awkward, ".csv"), dtype=str).stack())
    assert "'=1+1" in written and names - written == {"=1+1"}

    routes = gpd.read_file(exported(awkward, ".gpkg"), layer="routes")
    assert {*routes["from_name"], *routes["to_name"]} == names

    path = exported(awkward, ".kml")
    marks = ElementTree.parse(path).findall(".//Placemark", KML)
    titles = [mark.findtext("name", None, KML) for mark in marks]
    assert all(any(name in title for title in titles) for name in names)
    for mark, title in zip(marks, titles, strict=True):
        assert mark.findtext("description", None, KML).startswith(f"<b>{html.escape(title)}</b>")


def test_a_persian_workbook_reads_from_the_right(plan_of, exported):
    book = openpyxl.load_workbook(exported(with_report(plan_of("triage"), language="fa"), ".xlsx"))
    assert all(sheet.sheet_view.rightToLeft for sheet in book)
    assert "Routes" not in book.sheetnames


def test_every_map_layer_has_the_default_style_that_qgis_looks_for(awkward, exported):
    with closing(sqlite3.connect(exported(awkward, ".gpkg"))) as database:
        styles = dict(
            database.execute(
                "SELECT table_name, styleQML FROM gpkg_geometry_columns LEFT JOIN layer_styles ON "
                "f_table_schema = '' AND f_table_name = table_name AND "
                "f_geometry_column = column_name AND useAsDefault"
            )
        )
        assert set(styles) == {"sites", "area_points", "routes", "unserved", "roads"}
        for layer, style in styles.items():
            renderer = ElementTree.fromstring(style).find("renderer-v2")
            symbols = {symbol.get("name") for symbol in renderer.iter("symbol")}
            assert {rule.get("symbol") for rule in renderer.iter("rule")} - {None} == symbols
            if layer != "routes":
                continue
            # The filters are SQL too: those that are on must show each route of one scenario once.
            (on,) = renderer.findall("rules/rule[@checkstate='1']")
            shown = [
                amount
                for rule in on
                for (amount,) in database.execute(
                    f"SELECT amount FROM routes WHERE ({on.get('filter')}) AND {rule.get('filter')}"
                )
            ]
            assert sorted(shown) == sorted(f.amount for f in View("day").select(awkward.plan.flows))


def test_an_export_replaces_an_export_but_never_a_project(plan_of, reliefplan, tmp_path):
    results, project = plan_of("triage"), tmp_path / "city.gpkg"
    store.save(results.project.with_plan(results.saved), project)
    before = project.read_bytes()
    run = reliefplan("export", project, "--out", project)
    assert run.code == 2 and "is a Reliefplan project" in run.err
    assert project.read_bytes() == before
    for _ in range(2):
        assert reliefplan("export", project, "--out", tmp_path / "plan.gpkg").code == 0
    assert len(gpd.read_file(tmp_path / "plan.gpkg", layer="routes")) == len(results.plan.flows)


def test_all_but_the_pdf_and_the_picture_work_without_qt(plan_of, tmp_path):
    results = plan_of("triage")
    store.save(results.project.with_plan(results.saved), tmp_path / "city.gpkg")
    names = [f"plan.{suffix}" for suffix in ("html", "gpkg", "xlsx", "csv", "kml", "lp", "mps")]
    arguments = ["export", "city.gpkg", "--set", "language=fa", "--out", *names]
    script = (
        "import sys; sys.modules['PySide6'] = None\n"
        "import desktop_app.builtin\n"
        "assert not {'folium', 'pulp', 'openpyxl'} & set(sys.modules)\n"
        f"from desktop_app.cli.main import main; sys.exit(main({arguments}))"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    assert all((tmp_path / name).stat().st_size for name in names)
