import json
import multiprocessing

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QWheelEvent
from PySide6.QtWidgets import QApplication, QMessageBox

from desktop_app.project import store
from desktop_app.project.edits import delete_rows
from desktop_app.workflow.inputs.examples import open_example
from tests.desktop_app.window import driving
from tests.desktop_app.window.driving import click, click_map, click_toolbar, pixel, type_into


def pixels_of(image, colour):
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    return int((np.frombuffer(image.constBits(), np.uint32) == 0xFF000000 | colour).sum())


def test_a_clicked_transfer_point_is_used_and_exported(qtbot, window, choose_file, tmp_path):
    click_toolbar(window, "tool:transfer_points")
    click_map(window, 51.43, 35.72)
    type_into(window.place_panel.editors["name"], "Hill park")
    driving.solve(qtbot, window)
    assert [tile.value.text() for tile in window.headline.tiles[:2]] == ["160 people", "0 people"]
    choose_file(tmp_path / "plan")
    driving.choose_menu(qtbot, window, "export:geojson")

    features = json.loads((tmp_path / "plan.geojson").read_text(encoding="utf-8"))["features"]
    (site,) = (f for f in features if f["properties"].get("name") == "Hill park")
    assert site["geometry"]["coordinates"] == pytest.approx([51.43, 35.72], abs=2e-4)
    assert site["properties"]["open"]
    arrivals = [f["properties"] for f in features if f["properties"].get("to") == "T3"]
    assert [(flow["from"], flow["amount"]) for flow in arrivals] == [("A2", 60)]


def test_move_edit_and_delete_are_each_one_undo_step(qtbot, window, town):
    session = window.session
    driving.drag(window.canvas, pixel(window, 51.42, 35.70), pixel(window, 51.43, 35.71))
    moved = session.project.table("relief_centers").geometry[0]
    assert (moved.x, moved.y) == pytest.approx((51.43, 35.71), abs=2e-4)
    type_into(window.place_panel.editors["capacity"], "75")
    assert session.project.table("relief_centers").loc[0, "capacity"] == 75
    click(window.place_panel.delete_button)
    assert "relief_centers" not in session.project.tables
    for _ in range(3):
        click_toolbar(window, "undo")
    assert session.project is town


def test_a_negative_capacity_is_refused_in_place(window, town):
    click_map(window, 51.40, 35.72)
    type_into(window.place_panel.editors["capacity"], "-4")
    assert window.place_panel.error.text().startswith("Beds was not changed")
    assert window.place_panel.editors["capacity"].text() == "50"
    assert window.session.project is town


def test_a_value_still_being_typed_goes_to_its_own_site(qtbot, window):
    click_map(window, 51.40, 35.69)
    editor = window.place_panel.editors["capacity"]
    editor.setFocus()
    editor.selectAll()
    qtbot.keyClicks(editor, "33")
    click_map(window, 51.44, 35.68)
    assert window.session.project.table("transfer_points")["capacity"].tolist() == [33, 200]


def test_dragging_pans_and_the_wheel_zooms_about_the_pointer(window):
    before = pixel(window, 51.41, 35.71)
    driving.drag(window.canvas, before, before + QPoint(60, 30))
    at = window.canvas.pixel_of((51.41, 35.71))
    assert at.toPoint() == before + QPoint(60, 30)
    scale = window.canvas.viewport.scale
    wheel = QWheelEvent(
        *(at, QPointF(), QPoint(), QPoint(0, 240)),
        *(Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier),
        *(Qt.ScrollPhase.NoScrollPhase, False),
    )
    QApplication.sendEvent(window.canvas, wheel)
    assert window.canvas.viewport.scale > 1.5 * scale
    assert pixel(window, 51.41, 35.71) == at.toPoint()


def test_the_legend_hides_a_layer(qtbot, window, town, town_results):
    window.session.open(town.with_plan(town_results.saved), None)
    assert pixels_of(driving.picture(qtbot, window), 0xC81E1E) > 100
    (red,) = window.legend.layers.findItems("Red", Qt.MatchFlag.MatchStartsWith)
    red.setCheckState(Qt.CheckState.Unchecked)
    assert pixels_of(driving.picture(qtbot, window), 0xC81E1E) == 0


def test_a_setting_reaches_the_plan_and_a_later_edit_outdates_it(qtbot, window):
    type_into(window.plan_panel.model_form.editors["hospital_capacity_factor"], "0.5")
    driving.solve(qtbot, window)
    assert window.headline.tiles[1].value.text() == "15 people"
    assert not window.headline.warning.isVisible()
    type_into(window.plan_panel.model_form.editors["hospital_capacity_factor"], "1")
    assert "has changed" in window.headline.warning.text()


def test_cancel_ends_the_solver_while_the_window_stays_live(qtbot, window):
    window.session.open(open_example("coquimbo"), None)
    click(window.plan_panel.solve_button)
    qtbot.waitUntil(lambda: bool(multiprocessing.active_children()), timeout=driving.PATIENCE_MS)
    click_toolbar(window, "tool:hospitals")
    click_map(window, -71.25, -29.95)
    click(window.plan_panel.cancel_button)
    qtbot.waitUntil(lambda: window.solving.job is None, timeout=driving.PATIENCE_MS)
    assert multiprocessing.active_children() == []
    assert window.session.results is None
    assert len(window.session.project.table("hospitals")) == 7


def test_a_missing_table_is_named(qtbot, window, town):
    window.session.open(delete_rows(town, "hospitals", [0]), None)
    driving.solve(qtbot, window)
    assert "hospitals" in window.findChild(QMessageBox).text()


def test_import_save_and_open(qtbot, window, choose_file, tmp_path):
    table = tmp_path / "more.csv"
    table.write_text("id,lat,lon,capacity\nH2,35.7,51.41,9\n", encoding="utf-8")
    choose_file(table)
    window.menus.actions["import:hospitals"].trigger()
    dialog = driving.dialog_of(window)
    dialog.form.editors["append"].click()
    driving.finish_import(qtbot, window)
    assert window.isWindowModified()

    choose_file(tmp_path / "city.gpkg")
    driving.choose_menu(qtbot, window, "save")
    assert not window.isWindowModified()
    assert store.load(tmp_path / "city.gpkg").table("hospitals")["id"].tolist() == ["H1", "H2"]
    before = window.session.project
    driving.choose_menu(qtbot, window, "open")
    assert window.session.project is not before
    assert len(window.session.project.table("hospitals")) == 2


def test_closing_with_unsaved_changes_asks_first(window):
    click_toolbar(window, "tool:hospitals")
    click_map(window, 51.42, 35.69)
    driving.answer_next("Cancel")
    assert not window.close()
