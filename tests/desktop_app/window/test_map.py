"""The map and its panels, used with the mouse and the keys."""

from dataclasses import replace

import geopandas as gpd
import pandas as pd
import pytest
import shapely
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from desktop_app.drawing.theme import DARK, LIGHT
from desktop_app.project.edits import add_rows
from desktop_app.project.study import Findings, Study
from desktop_app.results.results import View
from geo.errors import InputError
from solver.core.plan import Unserved
from tests.desktop_app.drawing.pictures import count, rgb, with_plan, write_tiles
from tests.desktop_app.window.driving import LEFT, click, click_map, drag, picture, pixel

Key = Qt.Key
A1, A2, T1, T2, R1 = (51.40, 35.68), (51.44, 35.72), (51.40, 35.69), (51.44, 35.68), (51.42, 35.70)
RED, CASUALTY = "#c81e1e", "#6b93bd"


@pytest.fixture
def planned(window, town, town_results):
    window.session.open(town.with_plan(town_results.saved), None)
    return window


def press(window, *keys):
    window.canvas.setFocus()
    for key in keys:
        QTest.keyClick(window.canvas, key)


def right_click(window, lonlat, command):
    at = pixel(window, *lonlat)
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, window.canvas.mapToGlobal(at))
    QApplication.sendEvent(window.canvas, event)
    menu = QApplication.activePopupWidget()
    (action,) = (each for each in menu.actions() if each.text() == command)
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())


def story(window):
    labels = window.place_panel.story.findChildren(QLabel)
    return "\n".join(each.accessibleName() or each.text() for each in labels)


def click_layer(qtbot, window, text, x):
    picture(qtbot, window)
    layers = window.legend.layers
    (item,) = layers.findItems(text, Qt.MatchFlag.MatchStartsWith)
    layers.scrollToItem(item)
    QTest.mouseClick(
        layers.viewport(), LEFT, pos=QPoint(x, layers.visualItemRect(item).center().y())
    )


def statuses(window):
    return window.session.project.table("transfer_points")["status"].tolist()


def test_a_clicked_area_is_traced_and_the_rest_is_dimmed(qtbot, planned):
    before = picture(qtbot, planned)
    click_map(planned, *A1)
    assert "100 to Stadium (T1)" in story(planned) and "to General (H1)" in story(planned)
    traced = picture(qtbot, planned)
    assert 50 < count(traced, CASUALTY) < 0.8 * count(before, CASUALTY)
    press(planned, Key.Key_Escape)
    assert picture(qtbot, planned) == before


def test_a_clicked_site_tells_who_arrives_and_its_link_leads_on(planned):
    click_map(planned, *T1)
    assert "100 from Bazaar (A1)" in story(planned)
    assert "At its limit: Helicopter seats." in story(planned)
    links = planned.place_panel.story.findChildren(QLabel)
    link = next(each for each in links if "Bazaar" in each.text())
    link.setFocus(Qt.FocusReason.TabFocusReason)
    QTest.keyClick(link, Key.Key_Tab)
    QTest.keyClick(link, Key.Key_Return)
    assert planned.session.selected_place() == ("areas", "A1")


def test_a_name_with_markup_stays_text(window, town, town_results):
    saved = town_results.saved
    saved = replace(saved, places=saved.places.replace({"name": {"Stadium": "<b>A&B</b>"}}))
    window.session.open(town.with_plan(saved), None)
    click_map(window, *A1)
    texts = [each.text() for each in window.place_panel.story.findChildren(QLabel)]
    assert any('<a href="#">&lt;b&gt;A&amp;B&lt;/b&gt; (T1)</a>' in text for text in texts)


def test_sites_are_locked_in_one_click_and_by_the_menu(window, town):
    click_map(window, *T1)
    click(window.place_panel.locks["required"])
    right_click(window, T2, "Lock shut")
    assert statuses(window) == ["required", "excluded"]
    assert window.place_panel.locks["excluded"].isChecked()
    QTest.mouseClick(window.canvas, LEFT, Qt.KeyboardModifier.ControlModifier, pixel(window, *T1))
    right_click(window, T1, "Plan decides")
    assert statuses(window) == ["candidate", "candidate"]
    for _ in range(3):
        window.session.history.undo()
    assert window.session.project is town


def test_every_selected_row_is_ringed_and_deleted(qtbot, window):
    rings = []
    for row, also in ((None, ()), (("transfer_points", 0), ()), (("transfer_points", 0), (1,))):
        window.session.select(row, also)
        rings.append(count(picture(qtbot, window), LIGHT.accent))
    assert rings[0] + 80 < rings[1] < rings[2] - 80
    click(window.place_panel.delete_button)
    assert "transfer_points" not in window.session.project.tables


def test_unserved_people_out_of_view_are_pointed_at(qtbot, window, town, town_results):
    rows = (Unserved("areas", "A1", "casualty", 3), Unserved("areas", "A2", "casualty", 9))
    window.session.open(town.with_plan(with_plan(town_results, unserved=rows).saved), None)
    canvas = window.canvas
    canvas.go_to(shapely.Point(R1))
    assert count(picture(qtbot, window), LIGHT.alarm) > 100
    worst, other = canvas.unserved_pointers()
    assert (worst.people, other.people) == (9, 3) and worst.at.x() > other.at.x()
    QTest.mouseClick(canvas, LEFT, pos=other.at.toPoint())
    assert canvas.rect().contains(pixel(window, *A1))
    for place, lonlat in (("A2", A2), ("A1", A1)):
        click(window.headline.find_unserved)
        assert window.session.selected_place() == ("areas", place)
        assert canvas.rect().contains(pixel(window, *lonlat))


def test_layers_are_hidden_faded_and_shown(qtbot, planned):
    before = picture(qtbot, planned)
    assert count(before, RED) > 100
    click_layer(qtbot, planned, "Red", 10)
    assert count(picture(qtbot, planned), RED) == 0
    click_layer(qtbot, planned, "Casualties", 120)
    QTest.keyClick(planned.legend.opacity, Key.Key_Home)
    faded = picture(qtbot, planned)
    assert count(faded, CASUALTY) == 0 < count(before, CASUALTY)
    click_layer(qtbot, planned, "Catchments", 10)
    assert (rgb(picture(qtbot, planned)) != rgb(faded)).any(axis=2).sum() > 300


def test_routes_abort_if_superseded_to_a_study(qtbot, planned):
    shapes = gpd.GeoDataFrame(
        {"band": [0], "name": "", "value": 1}, geometry=[shapely.LineString([A1, A2])], crs=4326
    )
    study = Study("times", "", "", Findings("Times", bands=("Near",)), shapes)
    planned.session.edit(planned.session.project.with_study(study), "analyse")
    planned.session.show_study("times")
    assert count(picture(qtbot, planned), RED) == 0
    click_layer(qtbot, planned, "Near", 10)
    assert count(picture(qtbot, planned), RED) > 100


def test_enter_finishes_a_shape_and_esc_cancels_one(window):
    window.menus.actions["tool:closure-zone"].trigger()
    for corner in (A1, T2, A2):
        click_map(window, *corner)
    press(window, Key.Key_Escape, Key.Key_Return)
    assert "closures" not in window.session.project.tables
    for corner in (T1, R1, A2, T2):
        click_map(window, *corner)
    press(window, Key.Key_Backspace, Key.Key_Return)
    (zone,) = window.session.project.table("closures").geometry
    assert shapely.hausdorff_distance(zone, shapely.Polygon([T1, R1, A2])) < 3e-4


def test_a_boundary_s_corners_are_moved_added_and_removed(window, town):
    def has_corners(*corners):
        return (
            shapely.hausdorff_distance(window.session.project.boundary, shapely.Polygon(corners))
            < 3e-4
        )

    square = [(51.41, 35.69), (51.43, 35.69), (51.43, 35.71), (51.41, 35.71)]
    window.session.open(replace(town, boundary=shapely.Polygon(square)), None)
    window.menus.actions["tool:boundary"].trigger()
    drag(window.canvas, pixel(window, *square[2]), pixel(window, *A2))
    assert has_corners(*square[:2], A2, square[3])
    drag(window.canvas, pixel(window, 51.42, 35.69), pixel(window, 51.42, 35.68))
    assert has_corners(square[0], (51.42, 35.68), square[1], A2, square[3])
    right_click(window, A2, "Remove this corner")
    assert has_corners(square[0], (51.42, 35.68), square[1], square[3])


def test_only_the_shown_scenario_s_closures_can_be_clicked(window, town):
    project = add_rows(town, "scenarios", [{"id": id, "probability": 0.5} for id in "ab"])
    spot = shapely.Point(51.43, 35.71)
    project = add_rows(project, "closures", [{"scenario": id, "geometry": spot} for id in "ab"])
    window.session.open(project, None)
    QTest.keyClick(window.headline.scenario, Key.Key_End)
    assert window.session.view == View("b")
    click_map(window, spot.x, spot.y)
    assert window.session.selection == ("closures", 1)


def test_the_keys_alone_select_and_place(window):
    press(window, Key.Key_PageDown, Key.Key_PageDown, Key.Key_PageUp)
    assert window.canvas.accessibleName() == "Map, with Stadium (T1) selected"
    window.menus.actions["tool:hospitals"].trigger()
    press(window, Key.Key_Right, Key.Key_Space)
    placed = window.session.project.table("hospitals").geometry[1]
    assert placed.x > R1[0] + 0.003 and placed.y == pytest.approx(R1[1], abs=1e-4)


@pytest.mark.parametrize(
    ("typed", "found"),
    [("stad", T1), ("t2", T2), ("sao joao rua", (51.405, 35.68)), ("پارك شهر ١", R1)],
)
def test_search_finds_any_spelling(window, town, typed, found):
    roads = town.roads.assign(name=pd.Series(["Rua de São João"]))
    features = gpd.GeoDataFrame(
        {"kind": ["neighbourhood"], "name": "پارک‌شهر ۱"}, geometry=[shapely.Point(R1)], crs=4326
    )
    window.session.open(replace(town, roads=roads, features=features), None)
    scale = window.canvas.viewport.scale
    window.search.setFocus()
    for letter in typed:
        QTest.sendKeyEvent(
            QTest.KeyAction.Click, window.search, Key.Key_unknown, letter, Qt.KeyboardModifier(0)
        )
    QTest.keyClick(window.search.suggestions.popup(), Key.Key_Return)
    assert (pixel(window, *found) - window.canvas.rect().center()).manhattanLength() < 4
    assert window.canvas.viewport.scale > 2 * scale


def test_search_goes_to_the_suggestion_chosen_or_says_there_is_none(window):
    popup = window.search.suggestions.popup()
    QTest.keyClicks(window.search, "zz")
    assert popup.model().index(0, 0).data() == "Nothing has this name."
    window.search.clear()
    QTest.keyClicks(window.search, "t")
    second = window.search.matches[1].row
    QTest.mouseClick(
        popup.viewport(), LEFT, pos=popup.visualRect(popup.model().index(1, 0)).center()
    )
    assert window.session.selection == second


def test_tiles_show_and_a_bad_file_leaves_them(qtbot, window, tmp_path):
    window.canvas.set_tiles(write_tiles(tmp_path / "a.mbtiles", {(0, 0, 0): "#112233"}))
    with pytest.raises(InputError):
        window.canvas.set_tiles(tmp_path / "none.mbtiles")
    assert count(picture(qtbot, window), "#112233") > 100_000
    window.canvas.set_tiles(None)
    window.canvas.set_theme(DARK)
    assert count(picture(qtbot, window), DARK.land) > 100_000


def test_the_map_is_not_mirrored(qtbot, qapp, planned):
    planned.canvas.setFixedSize(500, 400)
    before = picture(qtbot, planned)
    qapp.setLayoutDirection(Qt.LayoutDirection.RightToLeft)
    try:
        planned.canvas.fit()
        assert picture(qtbot, planned) == before
    finally:
        qapp.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
