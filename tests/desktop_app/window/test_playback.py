import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from desktop_app.drawing.symbology import PEOPLE_COLOURS
from desktop_app.drawing.theme import DARK
from desktop_app.project.edits import change_row
from desktop_app.results.replay import Moving
from desktop_app.results.results import View
from desktop_app.results.sentences import OUT_OF_DATE
from desktop_app.workflow.plans.planning import make_plan
from tests.desktop_app.test_replay import with_fleet
from tests.desktop_app.window import driving
from tests.desktop_app.window.driving import LEFT, PATIENCE_MS, click

Key = Qt.Key


@pytest.fixture(scope="module")
def solved(town, registry):
    project = with_fleet(town)
    return project.with_plan(make_plan(project, registry).saved)


@pytest.fixture
def playback(qtbot, window, solved):
    window.session.open(solved, None)
    click(window.headline.care.play)
    _loaded(qtbot, window.playback)
    assert window.playback.bar.is_playing
    click(window.playback.bar.play_button)
    return window.playback


def _loaded(qtbot, playback):
    qtbot.waitUntil(lambda: playback.job.is_idle, timeout=PATIENCE_MS)


def test_it_plays_over_the_finished_picture_and_stops_at_the_end(qtbot, window, playback):
    bar, before = playback.bar, driving.picture(qtbot, window)
    drawn = window.canvas.renderer.latest
    bar.go_to(bar.slider.maximum() - 1)
    click(bar.play_button)
    qtbot.waitUntil(lambda: not bar.is_playing)
    assert driving.picture(qtbot, window) != before and window.canvas.renderer.latest is drawn
    assert [cell.text() for cell in playback.totals.people["waiting"]] == ["0", "0", "0"]
    assert [cell.text() for cell in playback.totals.people["in_care"]] == ["32", "80", "48"]
    assert playback.totals.beds["hospitals"].text().endswith(" of 50 beds")
    click(bar.play_button)
    assert bar.is_playing and bar.minutes < 1


def test_keys_and_clicks_move_the_clock_and_not_the_map(window, playback):
    bar, viewport = playback.bar, window.canvas.viewport
    assert bar.slider.hasFocus()
    for key in (Key.Key_Home, Key.Key_PageUp, Key.Key_PageUp, Key.Key_Right, Key.Key_Plus):
        QTest.keyClick(bar.slider, key)
    assert (bar.clock.text(), bar.speed.currentText()) == ("2 h 01 min", "15 min a second")
    QTest.mouseClick(bar.slider, LEFT, pos=QPoint(bar.slider.width() // 2, 8))
    assert bar.minutes == pytest.approx(playback.replay.end / 2, rel=0.02)
    QTest.keyClick(bar.slider, Key.Key_Space)
    assert bar.is_playing and window.canvas.viewport == viewport


def test_a_loaded_vehicle_is_painted_where_it_is_after_a_zoom(qtbot, window, playback):
    minutes, red = next(
        (minutes, each)
        for minutes in range(600)
        for each in playback.replay.at(minutes).vehicles
        if isinstance(each, Moving) and each.load == 0 and 0.3 < each.share < 0.7
    )
    playback.bar.go_to(minutes)
    spot = red.way.behind(red.share, 0)[-1]
    window.canvas.zoom(2, window.canvas.pixel_of(spot))
    at = window.canvas.pixel_of(spot).toPoint()
    assert driving.picture(qtbot, window).pixelColor(at).name() == PEOPLE_COLOURS["red"]


def test_it_follows_the_scenario_the_theme_and_the_plan(qtbot, window, playback):
    session, first, totals = window.session, playback.replay, playback.totals
    playback.bar.go_to(90)
    window.canvas.set_theme(DARK)
    qtbot.waitUntil(lambda: playback.totals is not totals)
    session.show_view(View("storm"))
    _loaded(qtbot, playback)
    assert playback.replay not in (None, first)
    assert playback.bar.minutes == 90 and not playback.bar.is_playing
    session.edit(change_row(session.project, "areas", 0, {"casualties": 5}), "edit")
    assert playback.replay is None and playback.bar.notice.text() == OUT_OF_DATE
    session.history.undo()
    _loaded(qtbot, playback)
    assert playback.replay and playback.bar.clock.text() == "1 h 30 min"


def test_closing_gives_back_only_the_layers_that_it_hid(qtbot, window, playback, town):
    action, canvas = window.menus.actions["play"], window.canvas
    click(playback.bar.close_button)
    assert not action.isChecked() and window.side.currentWidget() is window.legend
    canvas.show_layer("use", False)
    hidden, size = canvas.hidden, canvas.size()
    action.trigger()
    _loaded(qtbot, playback)
    assert "routes" in canvas.hidden and canvas.size() == size
    window.session.open(town, None)
    assert canvas.hidden == hidden and playback.bar.isHidden() and not playback.bar.is_playing
    assert not action.isEnabled()


def test_a_new_window_carries_on_at_the_same_time(qtbot, window, new_window, playback):
    playback.bar.go_to(75)
    new = new_window()
    new.take_over(window)
    _loaded(qtbot, new.playback)
    assert new.playback.bar.clock.text() == "1 h 15 min"
    new.playback.close()
    assert "routes" not in new.canvas.hidden


def test_without_a_fleet_it_says_so_and_closes(qtbot, window, town, town_results):
    window.session.open(town.with_plan(town_results.saved), None)
    window.menus.actions["play"].trigger()
    _loaded(qtbot, window.playback)
    assert "No vehicle can carry people" in driving.dismiss(window)
    assert not window.menus.actions["play"].isChecked()
