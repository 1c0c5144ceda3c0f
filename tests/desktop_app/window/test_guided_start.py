"""From choosing a supply question to its plan, and rows that name other rows."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QLabel
from shapely import Point

from desktop_app.project.edits import add_rows, change_row
from tests.desktop_app.test_starter_sets import peopled
from tests.desktop_app.window import driving


def texts(widget):
    return "\n".join(each.text() for each in widget.findChildren(QLabel) if each.isVisible())


def cell(window, table, row, column):
    window.show_rows(table)
    model = window.tables.model
    return model.index(row, [each.name for each in model.columns].index(column))


def open_list(window, index):
    grid = window.tables.grid
    grid.setCurrentIndex(index)
    grid.edit(index)
    (box,) = (each for each in grid.findChildren(QComboBox) if each.isVisible())
    box.showPopup()
    return box


def click_line(box, text):
    index = box.model().index(box.findText(text), 0)
    QTest.mouseClick(box.view().viewport(), driving.LEFT, pos=box.view().visualRect(index).center())


def test_a_supply_question_is_started_with_one_button(qtbot, window, town):
    window.session.open(peopled(town), None)
    window.steps.go_to("plan")
    panel = window.plan_panel
    QTest.keyClicks(panel.model_choice, "Depots")
    qtbot.waitUntil(lambda: "Still missing: depots, suppliers" in texts(panel))
    assert "_" not in texts(panel) and not panel.readiness.isVisible()
    driving.click(panel.guide.step_button)
    driving.confirm(qtbot, window)
    assert "assumptions" in driving.dismiss(window)
    qtbot.waitUntil(lambda: "Assumptions to check" in texts(panel))
    assert panel.readiness.isVisible()
    panel.guide.links.linkActivated.emit("offers")
    assert [window.tables.model.index(0, n).data() for n in (0, 1)] == ["Supplier (S1)", "Water"]

    driving.solve(qtbot, window)
    window.session.select_place(("depots", window.session.results.plan.open["depots"][0]))
    qtbot.waitUntil(lambda: "Stock held beforehand" in texts(window.place_panel))
    assert "Water – 47,250 L" in texts(window.place_panel)
    assert "Damage" not in texts(window.place_panel)  # its size was chosen


def test_cells_show_names_and_offer_lists(window, town):
    goods = [{"id": "7", "name": "Water", "volume": 1, "weight": 1}]
    window.session.open(add_rows(town, "commodities", goods), None)
    window.show_rows("vehicles")
    window.tables.add_button.click()
    assert window.session.project.table("vehicles")["name"][0] == "Vehicle type 1"
    base = cell(window, "vehicles", 0, "base")
    assert base.data() == "not set"
    box = open_list(window, base)
    QTest.keyClicks(box.view(), "Stadium")
    QTest.keyClick(box.view(), Qt.Key.Key_Return)
    assert window.session.project.table("vehicles")["base"][0] == "T1"
    renamed = change_row(window.session.project, "transfer_points", 0, {"name": "Arena"})
    window.session.edit(renamed, "rename")
    assert base.data() == "Arena (T1)"

    box = open_list(window, carries := cell(window, "vehicles", 0, "carries"))
    for text in ("red", "Water", "green", "red"):
        click_line(box, text)
    assert window.session.project.table("vehicles")["carries"][0] == "green,7"
    assert carries.data() == "green, Water"
    box.hidePopup()


def test_the_selected_closure_names_its_scenario(window, town):
    project = add_rows(town, "scenarios", [{"name": "Night quake", "probability": 1}])
    window.session.open(add_rows(project, "closures", [{"geometry": Point(51.41, 35.69)}]), None)
    window.session.select(("closures", 0))
    box = window.place_panel.editors["scenario"]
    assert box.currentText() == "every scenario"
    QTest.keyClicks(box, "Night")
    assert window.session.project.table("closures")["scenario"][0] == "1"


def test_a_form_offers_the_sites_of_the_chosen_kind_by_name(window):
    window.menus.actions["analyse:isochrones"].trigger()
    form = driving.dialog_of(window).form
    box = form.editors["ids"]
    assert [box.itemText(n) for n in range(box.count())] == ["General (H1)"]
    form.editors["sites"].choose("transfer_points")
    box.showPopup()
    click_line(box, "Park (T2)")
    box.hidePopup()
    assert form.settings().ids == ("T2",)
    driving.dialog_of(window).reject()
