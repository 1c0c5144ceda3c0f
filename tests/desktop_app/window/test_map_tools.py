"""The map's buttons, ruler, closure tool and legend menu, and clicks on signs that count."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from desktop_app.drawing.painting import HIDDEN_AT_FIRST
from desktop_app.project.edits import add_rows
from desktop_app.project.study import Findings, Study
from desktop_app.workflow.editing.closures import close_road
from geo.errors import InputError
from geo.plane import great_circle_km
from solver.core.plan import Unserved
from tests.desktop_app.drawing.pictures import with_plan
from tests.desktop_app.window.driving import LEFT, click, click_map, picture, pixel
from tests.desktop_app.window.test_map import A1, A2, T2, Key, click_layer, press


def test_the_buttons_zoom(window):
    canvas, whole = window.canvas, window.canvas.viewport.scale
    for name, factor in (("zoom_in", 2), ("zoom_in", 4), ("zoom_out", 2), ("fit", 1)):
        click(canvas.buttons.named[name])
        assert canvas.viewport.scale == pytest.approx(factor * whole)
    assert canvas.rect().contains(canvas.buttons.geometry())


def test_the_ruler_adds_up_its_legs_and_edits_nothing(window, town):
    ruler = window.canvas.buttons.named["measure"]
    click(ruler)
    for corner in (A1, T2, A2):
        click_map(window, *corner)
    assert window.canvas.tool.metres == pytest.approx(
        1000 * great_circle_km([T2], [A1, A2]).sum(), 0.01
    )
    press(window, Key.Key_Escape)
    assert window.canvas.tool.metres == 0 and window.session.project is town
    click(ruler)
    assert window.menus.actions["select"].isChecked() and not ruler.isChecked()


def test_a_closure_snaps_to_a_street_and_takes_its_name(window, town):
    roads = town.roads.assign(name=[f"Street {n}" for n in town.roads.index])
    window.session.open(replace(town, roads=roads), None)
    window.menus.actions["tool:closure-point"].trigger()
    click_map(window, 51.415, 35.695)  # the middle of a block
    assert "closures" not in window.session.project.tables
    QTest.mouseClick(window.canvas, LEFT, pos=pixel(window, 51.405, 35.68) + QPoint(0, 9))
    (closure,) = window.session.project.table("closures").itertuples()
    assert closure.name == "Street 0" and closure.geometry.distance(roads.geometry[0]) < 1e-7
    with pytest.raises(InputError, match="No road is within 30 m"):
        close_road(town, shapely.Point(51.415, 35.695))


def test_a_click_on_a_route_closes_its_street_and_not_the_lane_beside_it(
    window, town, town_results
):
    route = max(town_results.saved.routes.values(), key=lambda line: line.length)
    on_route = route.interpolate(0.005)
    lane = shapely.offset_curve(route, 0.0004)
    roads = town.roads.assign(name="Main")
    roads.loc[len(roads)] = {**roads.iloc[0], "name": "Lane", "geometry": lane}
    window.session.open(
        replace(town, roads=roads.set_crs(4326)).with_plan(town_results.saved), None
    )
    window.menus.actions["tool:closure-point"].trigger()
    click_map(window, *shapely.shortest_line(lane, on_route).coords[0])
    (closure,) = window.session.project.table("closures").itertuples()
    assert closure.name == "Main" and closure.geometry.distance(route) < 1e-7


def test_a_badge_selects_its_own_place_and_not_the_site_under_it(window, town, town_results):
    project = add_rows(town, "relief_centers", [{"geometry": shapely.Point(A2)}])
    saved = with_plan(town_results, unserved=(Unserved("areas", "A2", "casualty", 9),)).saved
    window.session.open(project.with_plan(saved), None)
    click_map(window, *A2)
    assert window.session.selected_place() == ("areas", "A2")


def test_a_cluster_zooms_in_and_selects_nothing(window, town):
    spots = np.random.default_rng(1).normal((51.43, 35.69), 0.0003, (50, 2))
    rows = [{"geometry": spot} for spot in shapely.points(spots)]
    window.session.open(add_rows(town, "relief_centers", rows), None)
    scale = window.canvas.viewport.scale
    click_map(window, *spots[0])
    assert window.canvas.viewport.scale >= 2 * scale and window.session.selection is None


def test_esc_closes_the_search_list(window):
    popup = window.search.suggestions.popup()
    window.search.setFocus()
    QTest.keyClicks(window.search, "t")
    assert popup.isVisible()
    QTest.keyClick(window.windowHandle(), Key.Key_Escape)
    assert not popup.isVisible() and not window.search.text()


def choose(qtbot, window, entry, command):
    picture(qtbot, window)
    layers = window.legend.layers
    (item,) = layers.findItems(entry, Qt.MatchFlag.MatchExactly)
    layers.customContextMenuRequested.emit(layers.visualItemRect(item).center())
    menu = QApplication.activePopupWidget()
    (action,) = (each for each in menu.actions() if each.text() == command)
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())


def test_a_legend_entry_has_a_menu(qtbot, window):
    canvas = window.canvas
    choose(qtbot, window, "Hospitals", "Show only this in its group")
    assert canvas.hidden - HIDDEN_AT_FIRST == {"transfer_points", "relief_centers"}
    choose(qtbot, window, "Hospitals", "Reset all layers")
    assert canvas.hidden == HIDDEN_AT_FIRST
    choose(qtbot, window, "Hospitals", "Zoom to it")
    assert not canvas.rect().contains(pixel(window, *A1))
    choose(qtbot, window, "Hospitals", "Open its table")
    assert window.tables.isVisible()


def test_one_shading_at_a_time(qtbot, window, town, town_results):
    window.session.open(town.with_plan(town_results.saved), None)
    click_layer(qtbot, window, "Longest trip", 10)
    picture(qtbot, window)
    (first,) = window.legend.layers.findItems("Up to", Qt.MatchFlag.MatchStartsWith)
    assert first.text().endswith(" min") and "shade:casualties" in window.canvas.hidden
    click(window.canvas.buttons.named["shade"])
    menu = QApplication.activePopupWidget()
    assert [each.isChecked() for each in menu.actions()] == [False, True, False]
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(menu.actions()[0]).center())
    assert window.canvas.hidden == HIDDEN_AT_FIRST


def test_an_analysis_leaves_the_map_its_height(window, town):
    before = window.canvas.size()
    window.session.edit(town.with_study(Study("a", "", "", Findings("A"), None)), "analyse")
    window.session.show_study("a")
    QApplication.processEvents()
    assert window.study_panel.isVisible() and window.canvas.height() > 0.9 * before.height()
    assert window.canvas.width() > 550
    click(window.steps.buttons[window.steps.current])
    QApplication.processEvents()
    assert window.steps.panel.isVisible() and window.canvas.size() == before


def test_an_area_s_own_casualties_are_not_taken_for_a_scenario_s(window, town):
    window.session.open(add_rows(town, "scenarios", [{"probability": 1}]), None)
    window.session.select(("areas", 0))
    captions = [each.text() for each in window.place_panel.findChildren(QLabel)]
    assert any(text.startswith("Casualties where a scenario gives none") for text in captions)
