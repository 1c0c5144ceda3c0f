import pytest

from desktop_app.project.edits import add_rows, change_row
from desktop_app.results import hours
from desktop_app.workflow.plans.planning import make_plan
from tests.desktop_app.window import driving
from tests.desktop_app.window.driving import PATIENCE_MS, click


@pytest.fixture(scope="module")
def with_fleet(town, registry):
    project = add_rows(town, "vehicles", [{"id": "ambulance", "seats": 2, "count": 4}])
    return project.with_plan(make_plan(project, registry).saved)


def _reds(window):
    return hours.care_sentence(window.session.results.plan.clock.care[0])


def test_without_a_fleet_it_asks_for_one(window, town, town_results):
    window.session.open(town.with_plan(town_results.saved), None)
    strip = window.headline.care
    assert "ambulance-hours" in strip.text.text()
    assert (strip.enter_fleet.isVisible(), strip.play.isVisible()) == (True, False)


def test_new_assumptions_are_kept_and_change_the_headline_but_not_the_plan(
    qtbot, window, with_fleet
):
    window.session.open(with_fleet, None)
    strip, before = window.headline.care, _reds(window)
    assert strip.text.text().startswith(before)
    click(strip.details)
    driving.fill(qtbot, window, None, own_transport_red="0")
    qtbot.waitUntil(lambda: window.session.study is not None, timeout=PATIENCE_MS)
    assert window.session.project.settings["simulation"] == {"own_transport_red": 0}
    assert strip.text.text().startswith(_reds(window))
    assert _reds(window) != before
    assert not window.session.results.is_out_of_date


def test_live_plays_the_new_routes_out_within_the_same_undo_step(qtbot, window, with_fleet):
    window.session.open(with_fleet, None)
    before = _reds(window)
    window.solving.set_live(True)
    window.session.edit(change_row(with_fleet, "hospitals", 0, {"patients_per_hour": 60.0}), "edit")
    strip = window.headline.care
    qtbot.waitUntil(
        lambda: before not in strip.text.text() and strip.isEnabled(), timeout=PATIENCE_MS
    )
    assert strip.text.text().startswith(_reds(window))
    window.session.history.undo()
    assert strip.text.text().startswith(before)
