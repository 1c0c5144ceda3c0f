"""The window follows what a setting or a table declares, and never its name."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QLineEdit

from desktop_app.builtin import standard_registry
from desktop_app.drawing.map_layer import MapLayer
from desktop_app.project.tables import TABLES
from desktop_app.window.dialogs.form_dialog import ask_settings
from desktop_app.window.widgets.forms import SettingsForm
from desktop_app.workflow.editing import scenarios
from desktop_app.workflow.settings import with_settings
from solver.core.settings import Settings, setting
from tests.desktop_app.window import driving
from tests.desktop_app.window.driving import click, dialog_of

CLINICS = """
from desktop_app import api
clinics = api.site_table(id="clinics", label="Clinics", singular="clinic", prefix="K")
def rules(choice, settings):
    return 0
model = api.site_model(
    id="to-clinics", label="To clinics", question="Which?", sites=clinics, rules=rules
)
PLUGINS = [clinics, model]
"""


class Namesakes(Settings):
    language: str = setting("es", "Language", "")
    country: str = setting("Chile", "Country", "")
    scenario: str = setting("mine", "Scenario", "")
    plan: str = setting("B", "Plan", "")
    weight: str = setting("heavy", "Weight", "")
    building_class: str = setting("tall", "Class", "")
    logo: str = setting("none", "Logo", "")


class Declared(Settings):
    tongue: str = setting("fa", "Language", "", widget="language")
    quake: str = setting("", "Scenario", "", widget="scenario")
    counted: str = setting("population", "Count", "", widget="area_column")
    crest: str = setting("", "Crest", "", widget="image")


@pytest.fixture
def registry(user_home):
    tables = dict(TABLES)
    (user_home / "plugins").mkdir()
    (user_home / "plugins" / "clinics.py").write_text(CLINICS, encoding="utf-8")
    registry = standard_registry()
    assert registry.problems == []
    yield registry
    TABLES.clear()
    TABLES.update(tables)


def offered(choice):
    return [choice.itemData(n) for n in range(choice.count())]


def test_a_setting_that_declares_no_widget_is_typed_whatever_its_name(qtbot, window):
    chosen = []
    ask_settings(window, window.session, "", "", Namesakes, chosen.append)
    editors = dialog_of(window).form.editors.values()
    assert all(isinstance(each, QLineEdit) and not each.actions() for each in editors)
    driving.confirm(qtbot, window)
    assert chosen == [Namesakes()]


def test_a_setting_gets_the_widget_that_it_declares(window):
    project = window.session.project
    for _ in range(2):
        project = scenarios.add(project, scenarios.NewScenario()).project
    twins = project.table("scenarios").assign(name="Same name")
    window.session.edit(project.with_table("scenarios", twins), "add")
    ask_settings(window, window.session, "", "", Declared, print)
    editors = dialog_of(window).form.editors
    assert (offered(editors["tongue"]), editors["tongue"].currentData()) == (["en", "fa"], "fa")
    assert offered(editors["quake"]) == twins["id"].tolist() and len(twins) >= 2
    assert isinstance(editors["counted"], QComboBox)
    assert [action.text() for action in editors["crest"].actions()] == ["Choose a file"]


def test_a_unit_is_shown_though_its_letters_are_in_the_label(qtbot):
    class Period(Settings):
        length: float = setting(1, "Length", "", unit="h")

    qtbot.addWidget(form := SettingsForm(Period))
    assert form.editors["length"].accessibleName() == "Length (h)"


def test_a_plugins_kind_of_site_is_placed_imported_and_edited_as_any_other(
    qtbot, window, choose_file, tmp_path
):
    session, buttons = window.session, window.steps.pages["sites"].buttons
    window.steps.go_to("sites")
    assert not buttons["tool:clinics"].isVisible()
    session.edit(with_settings(session.project, {"model": "to-clinics"}), "choose question")
    assert buttons["tool:clinics"].isVisible()

    path = tmp_path / "list.csv"
    path.write_text("id,name,lat,lon,capacity\nK1,North,35.71,51.41,30\n", encoding="utf-8")
    choose_file(path)
    click(buttons["import:clinics"])
    driving.finish_import(qtbot, window)
    click(buttons["tool:clinics"])
    driving.click_map(window, 51.42, 35.705)
    assert session.project.table("clinics")["id"].tolist() == ["K1", "K2"]
    assert "capacity" in window.place_panel.editors

    click(buttons["table:clinics"])
    assert (window.tables.choice.currentText(), window.tables.model.rowCount()) == ("Clinics", 2)


def test_a_registered_layer_is_painted_and_in_the_legend(qtbot, new_window, registry, town):
    painted = []

    def legend(key):
        return [key.entry(lambda painter, at: None)]

    registry.add(
        MapLayer(id="wells", label="Wells", group="Mine", paint={50: painted.append}, legend=legend)
    )
    window = new_window()
    window.session.open(town, None)
    driving.picture(qtbot, window)
    assert painted
    (entry,) = window.legend.layers.findItems("Wells", Qt.MatchFlag.MatchExactly)
    entry.setCheckState(Qt.CheckState.Unchecked)
    assert "wells" in window.canvas.hidden
