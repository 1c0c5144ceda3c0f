from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from desktop_app.hazards.earthquakes import earthquake
from desktop_app.hazards.settings import EarthquakeSettings
from desktop_app.project.project import Change
from desktop_app.workflow.editing.scenarios import names_lost_areas
from desktop_app.workflow.inputs import examples, facts
from tests.desktop_app.test_facts import cells, proposed_city
from tests.desktop_app.window import driving
from tests.desktop_app.window.driving import PATIENCE_MS, click


def test_a_first_solve_asks_for_the_facts_and_a_quick_ok_takes_the_knee(qtbot, new_window):
    window = new_window()
    window.session.open(proposed_city(), None)
    window.solve()
    dialog = driving.dialog_of(window)
    assert window.solving.job is None and dialog.hospitals.cell(2, 3).text() == "clinic"
    click(dialog.ok_button)
    qtbot.waitUntil(lambda: bool(window.session.project.plans), timeout=PATIENCE_MS)
    project = window.session.project
    assert len(window.session.results.plan.open["transfer_points"]) < 15
    assert cells(project, "vehicles", "count", "estimated") == [[4, "count"], [0, "count"]]
    assert not facts.is_unasked(project)


def test_what_is_typed_is_confirmed_and_a_bad_figure_names_its_hospital(qtbot, new_window):
    window = new_window()
    window.session.open(proposed_city(), None)
    click(window.steps.pages["sites"].buttons["generate:facts"])
    dialog = driving.dialog_of(window)
    for form, key in ((dialog.fleet, "ambulances"), (dialog.sites, "max_transfer_points")):
        form.editors[key].selectAll()
        QTest.keyClicks(form.editors[key], "4")
    qtbot.waitUntil(lambda: dialog.curve.is_idle, timeout=PATIENCE_MS)
    dialog.hospitals.cell(1, 0).setCheckState(Qt.CheckState.Unchecked)
    dialog.hospitals.cell(0, 1).setText("many")
    click(dialog.ok_button)
    assert dialog.error.text().startswith("H1, Free beds: ")
    dialog.hospitals.cell(0, 1).setText("300")
    assert dialog.hospitals.cell(0, 2).text() == "9"
    click(dialog.ok_button)
    project = window.session.project
    assert cells(project, "hospitals", "status", "capacity", "estimated")[:2] == [
        ["candidate", 300, ""],
        ["excluded", 200, "capacity"],
    ]
    assert cells(project, "vehicles", "count", "estimated")[0] == [4, ""]
    assert facts.limits(project)["max_transfer_points"] == 4


def test_an_example_shows_at_once_and_is_then_solved_from_its_own_tables(
    qtbot, new_window, town, monkeypatch
):
    window, shown = new_window(), []
    window.session.opened.connect(lambda: shown.append(window.session.project.plans))
    for hurt in (30, 50):
        edited = town.with_table("areas", town.table("areas").assign(casualties=float(hurt)))
        monkeypatch.setattr(examples, "open_example", lambda *_, project=edited: project)
        driving.choose_menu(qtbot, window, "example:coquimbo")
        qtbot.waitUntil(lambda: window.solving.job is None, timeout=PATIENCE_MS)
        results = window.session.results
        assert next(each.value for each in results.figures() if each.key == "served") == 2 * hurt
        assert not results.is_out_of_date and window.session.history.isClean()
    assert shown == [(), ()]


def test_replacing_the_areas_offers_to_generate_the_scenarios_again(qtbot, window, town):
    areas = town.table("areas").assign(population=9000.0)
    quake = EarthquakeSettings(lat=35.68, lon=51.4, country="IR")
    shaken = earthquake(town.with_table("areas", areas), quake).project
    window.session.open(shaken, None)
    replaced = Change(shaken.with_table("areas", areas.assign(id=["B1", "B2"])), "")
    driving.answer_next("Later")
    window.files.apply(replaced)
    assert not window.steps.pages["scenarios"].buttons["generate:regenerate"].isHidden()
    window.session.history.undo()
    driving.answer_next("Generate again")
    window.files.apply(replaced)
    driving.finish_job(qtbot, window)
    assert not names_lost_areas(window.session.project)


def test_the_last_projects_readiness_does_not_show_in_the_next(qtbot, window, town):
    panel = window.plan_panel.readiness

    def said():
        return " ".join(each.text() for each in panel.findChildren(QLabel) if each.isVisible())

    window.steps.go_to("plan")
    qtbot.waitUntil(lambda: "Ready to solve" in said(), timeout=PATIENCE_MS)
    window.session.open(replace(town, tables={}), None)
    window.steps.go_to("plan")
    assert "Ready to solve" not in said() and not panel.lines
