import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import geopandas as gpd
import pyogrio
import pytest
import shapely
from pandas.testing import assert_frame_equal

from desktop_app.project import store
from desktop_app.project.edits import change_row, delete_rows
from desktop_app.workflow.plans.planning import make_plan, results_of
from geo.errors import InputError


@pytest.fixture
def saved_file(tmp_path, town, town_results):
    path = tmp_path / "شهر من.gpkg"
    store.save(town.with_plan(town_results.saved), path)
    return path


def execute(path, statement):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(statement)


def test_a_saved_project_opens_whole(tmp_path, town, town_results, registry):
    project = change_row(town, "hospitals", 0, {"name": "بیمارستان 'سینا'", "id": "007"})
    project = replace(project, boundary=shapely.box(51.3, 35.6, 51.5, 35.8), caveat="Draft")
    store.save(project.with_plan(town_results.saved), tmp_path / "city.gpkg")
    loaded = store.load(tmp_path / "city.gpkg")
    assert loaded.tables.keys() == project.tables.keys()
    for name, rows in project.tables.items():
        assert_frame_equal(loaded.tables[name], rows)
    assert_frame_equal(loaded.roads, project.roads, check_like=True)
    assert loaded.boundary.equals(project.boundary)
    assert (loaded.title, loaded.caveat, loaded.settings) == ("Town", "Draft", project.settings)
    assert loaded.latest_plan.plan == town_results.plan
    assert loaded.latest_plan.routes == town_results.saved.routes


def test_a_plan_is_out_of_date_after_an_edit_but_not_after_a_save(saved_file, registry):
    loaded = store.load(saved_file)
    assert not results_of(loaded, loaded.latest_plan, registry).is_out_of_date
    edited = change_row(loaded, "hospitals", 0, {"capacity": 51.0})
    assert results_of(edited, edited.latest_plan, registry).is_out_of_date


def test_a_failed_save_leaves_the_old_file_and_no_litter(saved_file, town, monkeypatch):
    before, write = saved_file.read_bytes(), pyogrio.write_dataframe

    def fill_the_disk(rows, path, *, layer, **options):
        if layer == "hospitals":
            raise OSError(28, "No space left on device")
        write(rows, path, layer=layer, **options)

    monkeypatch.setattr(pyogrio, "write_dataframe", fill_the_disk)
    with pytest.raises(InputError, match="the disk is full"):
        store.save(town, saved_file)
    assert saved_file.read_bytes() == before
    assert list(saved_file.parent.iterdir()) == [saved_file]


def test_a_layer_added_in_qgis_survives_and_a_deleted_table_stays_deleted(saved_file):
    wells = gpd.GeoDataFrame({"depth": [12]}, geometry=[shapely.Point(51.4, 35.7)], crs=4326)
    wells.to_file(saved_file, layer="wells")
    store.save(
        delete_rows(store.load(saved_file), "hospitals", [0]), saved_file, keeping=saved_file
    )
    assert gpd.read_file(saved_file, layer="wells")["depth"].tolist() == [12]
    assert "hospitals" not in store.load(saved_file).tables


def test_a_bad_value_typed_in_qgis_is_named_before_solving(saved_file, registry):
    rows = gpd.read_file(saved_file, layer="transfer_points")
    rows.loc[1, "capacity"] = -5
    rows.to_file(saved_file, layer="transfer_points")
    with pytest.raises(InputError, match="transfer_points, row 2: capacity is below 0"):
        make_plan(store.load(saved_file), registry)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:30_000]), "damaged"),
        (lambda path: path.write_text("id,name\n", encoding="utf-8"), "not a Reliefplan project"),
        (lambda path: execute(path, "DROP TABLE reliefplan"), "not a Reliefplan project"),
        (
            lambda path: execute(path, "UPDATE reliefplan SET value=99 WHERE key='format_version'"),
            "newer",
        ),
    ],
)
def test_an_unusable_file_is_refused_by_name_and_left_alone(saved_file, spoil, message):
    spoil(saved_file)
    before = saved_file.read_bytes()
    with pytest.raises(InputError, match=message) as refusal:
        store.load(saved_file)
    assert saved_file.name in str(refusal.value)
    assert saved_file.read_bytes() == before


def test_format_1_opens_whole(registry):
    project = store.load(Path(__file__).with_name("projects") / "format-1.gpkg")
    assert {name: len(rows) for name, rows in project.tables.items()} == {
        "areas": 2,
        "transfer_points": 2,
        "hospitals": 1,
        "relief_centers": 1,
    }
    assert len(project.roads) == 40
    assert project.boundary.bounds == (51.39, 35.67, 51.45, 35.73)
    assert project.settings["red_share"] == 0.2
    results = results_of(project, project.latest_plan, registry)
    assert not results.is_out_of_date
    assert sum(flow.amount for flow in results.plan.flows if flow.what == "casualty") == 160
    assert len(results.line(results.plan.flows[0]).coords) >= 2
    assert make_plan(project, registry).plan.objective == pytest.approx(results.plan.objective)


def test_format_2_opens_whole(registry):
    project = store.load(Path(__file__).with_name("projects") / "format-2.gpkg")
    assert project.features["name"].tolist() == ["General", "Isle ferry"]
    assert not results_of(project, project.latest_plan, registry).is_out_of_date
    # By the ferry, round the bollard, and through a signal by night.
    for plan in project.latest_plan.plan, make_plan(project, registry, {"casualty_rate": 0.1}).plan:
        assert [flow.minutes for flow in plan.flows] == pytest.approx([38.09], abs=0.05)
