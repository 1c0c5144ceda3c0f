from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from desktop_app.project.edits import change_row, delete_rows
from desktop_app.workflow.inputs.examples import open_example
from desktop_app.workflow.settings import with_settings
from tests.desktop_app.window import driving
from tests.desktop_app.window.driving import PATIENCE_MS, click


def readiness_lines(qtbot, window):
    panel = window.plan_panel.readiness
    qtbot.waitUntil(lambda: panel.check.is_idle, timeout=PATIENCE_MS)
    return {line.text(): line for line in panel.lines}


def follow_link(lines, words):
    (line,) = (line for text, line in lines.items() if words in text)
    line.setFocus(Qt.FocusReason.TabFocusReason)
    if not line.hasSelectedText():
        QTest.keyClick(line, Qt.Key.Key_Tab)
    QTest.keyClick(line, Qt.Key.Key_Return)


def test_readiness_sets_demand_against_capacity(qtbot, window, town):
    window.session.open(change_row(town, "hospitals", 0, {"capacity": 25.0}), None)
    lines = readiness_lines(qtbot, window)
    # 160 casualties: 32 reds, and a tenth of 80 yellows.
    assert any(text.startswith("Hospital beds: 40 needed, only 25") for text in lines)
    assert any(text.startswith("Relief center places: 80 needed, 100 at hand") for text in lines)


def test_a_problem_leads_to_its_row(qtbot, window, town):
    window.session.open(change_row(town, "transfer_points", 1, {"capacity": -1.0}), None)
    follow_link(readiness_lines(qtbot, window), "below 0")
    assert window.tables.isVisible()
    assert window.session.selection == ("transfer_points", 1)


def test_the_path_opens_at_the_first_step_that_lacks_something(window, town):
    window.session.open(
        delete_rows(delete_rows(town, "transfer_points", [0]), "transfer_points", [0]), None
    )
    assert window.steps.current == "sites"
    assert "transfer point" in window.steps.missing.text()


def test_stop_and_keep_takes_the_best_plan_so_far(qtbot, window):
    project = with_settings(open_example("coquimbo"), {"triage": {"gap": 0, "time_limit": 600}})
    window.session.open(project, None)
    click(window.plan_panel.solve_button)
    qtbot.waitUntil(window.plan_panel.keep_button.isEnabled, timeout=PATIENCE_MS)
    assert window.session.results.plan.found and not window.session.project.plans
    assert "Best plan so far" in window.headline.verdict.text()
    click(window.plan_panel.keep_button)
    qtbot.waitUntil(lambda: window.solving.job is None, timeout=PATIENCE_MS)
    kept = window.session.project.latest_plan
    assert (kept.plan.status, bool(kept.routes)) == ("feasible", True)
    assert "Stopped early" in window.headline.verdict.text()


def test_live_reroutes_after_a_closure_and_one_undo_takes_both_back(
    qtbot, window, town, town_results
):
    solved = town.with_plan(town_results.saved)
    window.session.open(solved, None)
    click(window.plan_panel.live)
    driving.draw(window, "closure-line", (51.434, 35.721), (51.441, 35.714))
    qtbot.waitUntil(lambda: window.solving.rerouting.is_idle, timeout=PATIENCE_MS)
    results = window.session.results
    assert not results.is_out_of_date
    assert [(row.at, row.amount) for row in results.plan.unserved] == [("A2", 60)]
    driving.click_toolbar(window, "undo")
    assert window.session.project is solved


def test_a_named_plan_outlives_the_next_solve(qtbot, window, town, town_results):
    window.session.open(town.with_plan(town_results.saved), None)
    plans = window.plan_panel.saved_plans
    click(plans.keep_button)
    driving.fill(qtbot, window, None, name="Both points")
    driving.type_into(window.plan_panel.model_form.editors["max_transfer_points"], "1")
    driving.solve(qtbot, window)
    assert len(window.session.results.plan.open["transfer_points"]) == 1
    QTest.keyClick(plans.choice, Qt.Key.Key_Down)
    assert window.session.results.saved.name == "Both points"
    assert window.session.results.plan == town_results.plan


def test_a_click_on_the_map_starts_an_earthquake_scenario(qtbot, window, town):
    peopled = town.with_table("areas", town.table("areas").assign(population=20_000.0))
    window.session.open(peopled, None)
    click(window.steps.buttons["scenarios"])
    click(window.steps.pages["scenarios"].buttons["epicentre"])
    driving.click_map(window, 51.42, 35.71)
    assert abs(float(driving.dialog_of(window).form.editors["lat"].text()) - 35.71) < 1e-3
    driving.confirm(qtbot, window)
    dialog = driving.dialog_of(window)
    assert dialog.error.text() == "Death rates as in needs a value."
    QTest.keyClicks(dialog.form.editors["country"], "Iran")
    driving.confirm(qtbot, window)
    assert len(window.session.project.table("scenarios")) >= 1
    assert window.session.history.count() == 1
