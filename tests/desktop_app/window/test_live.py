from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from desktop_app.project.edits import change_row
from desktop_app.results.sentences import OUT_OF_DATE
from desktop_app.window.state import solving
from geo.errors import InputError
from tests.desktop_app.window import driving
from tests.desktop_app.window.driving import PATIENCE_MS, click


@pytest.fixture
def live(qtbot, window, town, town_results):
    window.session.open(town.with_plan(town_results.saved), None)
    window.solving._grace.setInterval(PATIENCE_MS)
    click(window.plan_panel.live)
    _settle(qtbot, window)
    return window


def _settle(qtbot, window):
    qtbot.waitUntil(lambda: window.solving.rerouting.is_idle, timeout=PATIENCE_MS)
    driving.picture(qtbot, window)


def _edit(window, table, row, **values):
    window.session.edit(change_row(window.session.project, table, row, values), "edit")


def _before(window):
    return {tile.caption.text(): tile.before.text() for tile in window.headline.tiles}


def test_an_edit_is_drawn_once_and_changed_figures_say_what_they_were(qtbot, live):
    size, drawn = live.canvas.size(), []
    live.canvas.renderer.rendered.connect(lambda: drawn.append(live.canvas.renderer.latest))
    _edit(live, "hospitals", 0, capacity=10)
    assert live.canvas.size() == size
    assert OUT_OF_DATE not in live.headline.warning.text()
    assert not live.headline.tiles[0].isEnabled()

    _settle(qtbot, live)
    assert [each.request.scene.results.is_out_of_date for each in drawn] == [False]
    assert live.headline.tiles[0].isEnabled()
    assert (_before(live)["Served"], _before(live)["Unserved"]) == ("was 160", "was 0")
    driving.click_toolbar(live, "undo")
    assert set(_before(live).values()) == {""}


def test_a_kept_site_that_nobody_uses_is_named_and_can_come_back(qtbot, live):
    _edit(live, "transfer_points", 1, capacity=0)
    _settle(qtbot, live)
    notice = "Open, but nobody is sent there: Park (T2)."
    assert notice in live.headline.verdict.text()
    assert notice in live.session.results.plan.notices
    _edit(live, "transfer_points", 1, capacity=200)
    _settle(qtbot, live)
    assert "nobody" not in live.headline.verdict.text()


@pytest.mark.parametrize("mishap", ["failure", "slowness", "switched off"])
def test_the_plan_is_called_out_of_date_once_live_cannot_keep_up(qtbot, live, monkeypatch, mishap):
    def reroute(project, results, registry, progress):
        while mishap != "failure":
            progress("Routing")
        raise InputError("No.")

    monkeypatch.setattr(solving, "reroute", reroute)
    if mishap == "slowness":
        live.solving._grace.setInterval(1)
    _edit(live, "hospitals", 0, capacity=10)
    if mishap == "switched off":
        click(live.plan_panel.live)
    qtbot.waitUntil(lambda: OUT_OF_DATE in live.headline.warning.text(), timeout=PATIENCE_MS)
    assert live.headline.tiles[0].isEnabled()
    driving.picture(qtbot, live)
    assert live.canvas.renderer.latest.request.scene.results.is_out_of_date


def test_the_drawer_leaves_the_map_its_scale(live):
    whole = live.canvas.viewport
    for is_lower in (True, False):
        live.workspace.toggle_drawer()
        QApplication.processEvents()
        assert (live.canvas.height() < whole.height) == is_lower
        assert replace(live.canvas.viewport, height=whole.height) == whole
