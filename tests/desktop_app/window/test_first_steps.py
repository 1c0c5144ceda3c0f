"""What a planner meets on the way to a first plan."""

from dataclasses import replace

import pytest
from PySide6.QtWidgets import QMessageBox, QScrollArea
from shapely import Point

from desktop_app.analysis.fleet import FleetSettings
from desktop_app.project.edits import add_row, change_row
from desktop_app.window.dialogs.imports import ListDialog
from desktop_app.window.widgets.basics import tell
from desktop_app.window.widgets.forms import SettingsForm
from desktop_app.workflow.plans.doubts import MORE_TIME, doubts
from desktop_app.workflow.plans.planning import make_plan
from desktop_app.workflow.settings import for_chosen_model


@pytest.mark.parametrize("notes", [2, 200])
def test_a_message_keeps_its_button_on_the_screen(window, notes):
    tell(window, "Notes", "\n\n".join(["A site was left out."] * notes))
    box = window.findChild(QMessageBox)
    assert box.height() < box.screen().availableGeometry().height()
    assert bool(box.findChild(QScrollArea)) == (notes == 200)
    box.accept()


def test_a_long_list_can_be_filtered_without_losing_what_is_chosen(window):
    dialog, chosen = ListDialog(window, "Which?", [f"Town {n}" for n in range(20)], many=True), []
    dialog.chosen.connect(chosen.extend)
    dialog.list.item(3).setSelected(True)
    dialog.search.setText("town 12")
    assert [n for n in range(20) if not dialog.list.item(n).isHidden()] == [3, 12]
    dialog.list.item(12).setSelected(True)
    dialog._confirm()
    assert chosen == [3, 12]


def stopped_at(results, gap):
    return results.with_plan(replace(results.plan, status="feasible", gap=gap))


def test_a_small_gap_is_the_least_of_the_doubts(town, registry):
    results = make_plan(change_row(town, "hospitals", 0, {"estimated": "capacity"}), registry)
    wide, small = ([each.text for each in doubts(stopped_at(results, g))] for g in (0.3, 0.09))
    assert "much better" in wide[1] and "guessed" in wide[2]
    assert "guessed" in small[1] and not any("much better" in text for text in small)


def test_allowing_more_time_searches_again_for_longer(qtbot, window, town, town_results):
    window.session.open(town.with_plan(stopped_at(town_results, 0.3).saved), None)
    window.doubts.follow(next(d for d in window.doubts.doubts if d.remedy == MORE_TIME))
    assert for_chosen_model(window.session.project)["time_limit"] == 300
    qtbot.waitUntil(lambda: window.solving.job is None, timeout=60_000)
    assert window.session.results.plan.status == "optimal"


def test_a_doubt_about_capacities_picks_out_the_sites_that_it_means(window, town, registry):
    project = change_row(town, "transfer_points", 1, {"estimated": "capacity"})
    window.session.open(project.with_plan(make_plan(project, registry).saved), None)
    window.doubts.follow(next(d for d in window.doubts.doubts if "rules of thumb" in d.text))
    assert window.session.selected_place() == ("transfer_points", "T2")


def test_sites_shown_for_an_edit_do_not_bury_the_next_questions_map(window, town_results, registry):
    session = window.session
    session.edit(session.project.with_plan(town_results.saved), "solve")
    session.edit(add_row(session.project, "depots", Point(51.41, 35.7)), "import")
    assert "other_sites" not in window.canvas.hidden
    other = make_plan(session.project, registry, {"model": "p-median", "max_sites": 1})
    session.edit(session.project.with_plan(other.saved), "solve")
    assert "other_sites" in window.canvas.hidden


def test_nobody_is_told_to_press_solve_while_it_solves(qtbot, window):
    window.solving.solve()
    assert "Working out the plan" in window.headline.verdict.text()
    window.solving.cancel()
    qtbot.waitUntil(lambda: window.solving.job is None, timeout=60_000)
    assert "press Solve" in window.headline.verdict.text()


def test_the_command_names_the_open_sites(reliefplan, project):
    assert "  Hospitals: General (H1)\n" in reliefplan("solve", project).out


@pytest.mark.parametrize("scenarios", [{}, {"S1": "Night"}])
def test_a_scenario_is_asked_for_only_where_there_is_one(qapp, scenarios):
    form = SettingsForm(FleetSettings, {"scenario": scenarios})
    assert form.editors["scenario"].isVisibleTo(form) == bool(scenarios)
