import pytest
from PySide6.QtWidgets import QDialogButtonBox, QMessageBox, QVBoxLayout, QWidget

from desktop_app.results.results import View
from desktop_app.window.dialogs.form_dialog import SettingsDialog
from desktop_app.window.panels.scenario_panel import ScenarioPanel
from desktop_app.window.state.files import Files
from desktop_app.window.state.session import Session
from desktop_app.workflow.editing import scenarios
from geo.errors import InputError


def edit(project, action, **values):
    return scenarios.edit(project, scenarios.ScenarioEdit(action=action, **values)).project


def owners(project):
    return {n: set(rows["scenario"]) for n, rows in scenarios.dependent_tables(project).items()}


def test_rows_follow_their_scenario(shaken):
    tables = ("casualties", "damage", "displaced", "closures")
    project = edit(shaken, "copy", scenario="S1")
    assert owners(project) == {name: {"S1", "S2"} for name in tables}
    project = edit(project, "rename", scenario="S2", id="big", name="Big")
    project = edit(project, "delete", scenario="S1")
    assert owners(project) == {name: {"big"} for name in tables}
    for name in tables:
        assert project.table(name).assign(scenario="S1").equals(shaken.table(name))
    assert scenarios.overviews(project)[0].assumptions == scenarios.overviews(shaken)[0].assumptions
    assert owners(edit(project, "delete", scenario="big")) == {}


def test_weighing_changes_one_weight_and_every_share(shaken):
    project = edit(edit(shaken, "add"), "weigh", scenario="S2", probability=3)
    assert [each.share for each in scenarios.overviews(project)] == [0.25, 0.75]
    assert scenarios.overviews(project)[1].casualties == 160


@pytest.mark.parametrize(
    ("action", "values", "message"),
    [
        ("add", {"id": "S1"}, "already a scenario S1"),
        ("copy", {}, "Say which"),
        ("delete", {"scenario": "X"}, "Choose from: S1"),
        ("rename", {"scenario": "S1"}, "new name"),
        ("weigh", {"scenario": "S1"}, "new probability"),
        ("weigh", {"scenario": "S1", "probability": 0}, "above 0"),
    ],
)
def test_a_bad_edit_is_refused(shaken, action, values, message):
    with pytest.raises(InputError, match=message):
        edit(shaken, action, **values)


@pytest.fixture
def session(qapp, registry, shaken):
    session = Session(registry)
    session.open(shaken, None)
    return session


@pytest.fixture
def panel(qtbot, session):
    qtbot.addWidget(window := QWidget())
    QVBoxLayout(window).addWidget(panel := ScenarioPanel(session, Files(window, session)))
    window.show()
    yield panel


def answer(panel, button, **texts):
    panel.buttons[button].click()
    dialog = next(each for each in panel.findChildren(SettingsDialog) if each.isVisible())
    for key, text in texts.items():
        dialog.form.editors[key].setText(text)
    dialog.findChild(QDialogButtonBox).accepted.emit()


def test_each_button_is_one_step_of_undo(panel, session, shaken):
    panel.buttons["copy"].click()
    answer(panel, "rename", name="<b>Big</b>", id="big")
    answer(panel, "weigh", p0="20", p1="80")
    assert panel.list.currentItem().text().startswith("<b>Big</b>\nProbability 80%")
    answer(panel, "add", name="Drill")
    assert panel.selected.name == "Drill"
    panel.buttons["delete"].click()
    assert session.project.table("scenarios")["id"].tolist() == ["S1", "big"]
    assert session.history.count() == 5
    session.history.setIndex(0)
    assert session.project is shaken and panel.list.count() == 1


def test_an_earthquake_reopens_with_its_settings(qtbot, panel, session, shaken, shake):
    answer(panel, "edit", magnitude="7.4")
    qtbot.waitUntil(lambda: session.project is not shaken)
    for name, rows in shake(magnitude=7.4).project.tables.items():
        assert session.project.table(name).equals(rows), name
    answer(panel, "add")
    assert not panel.buttons["edit"].isVisible()


def test_the_list_and_the_map_follow_each_other(panel, session):
    answer(panel, "add")
    panel.list.setCurrentRow(0)
    assert session.view == View("S1") and "Magnitude 7" in panel.assumptions.toPlainText()
    session.show_view(View("S2"))
    assert panel.selected.id == "S2" and "no recorded" in panel.assumptions.toPlainText()


def test_a_refused_edit_changes_nothing(panel, session, shaken):
    answer(panel, "add", id="S1")
    assert "already" in panel.findChild(QMessageBox).text() and session.project is shaken


def test_with_no_scenario_only_adding_is_offered(panel):
    panel.buttons["delete"].click()
    assert [key for key, each in panel.buttons.items() if each.isEnabled()] == ["add"]
    assert panel.empty.isVisible()
