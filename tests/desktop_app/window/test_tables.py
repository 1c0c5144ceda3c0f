import random

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from desktop_app.project.fingerprint import fingerprint
from tests.desktop_app.window import driving
from tests.desktop_app.window.driving import click, click_cell, click_map, click_toolbar

CTRL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier


@pytest.fixture
def tables(window):
    window.menus.actions["table:transfer_points"].trigger()
    QApplication.processEvents()
    return window.tables


def position(tables, name):
    return [column.name for column in tables.model.columns].index(name)


def column_of(window, name):
    return window.session.project.table("transfer_points")[name].tolist()


def type_in(qtbot, grid, text):
    QTest.keyClick(grid, text[0])
    editor = QApplication.focusWidget()
    QTest.keyClicks(editor, text[1:])
    QTest.keyClick(editor, Qt.Key.Key_Return)
    qtbot.wait(1)


def paste(grid, text):
    QApplication.clipboard().setText(text)
    QTest.keyClick(grid, Qt.Key.Key_V, CTRL)


def test_the_table_and_the_map_select_each_other_even_when_sorted(window, tables):
    tables.grid.sortByColumn(position(tables, "name"), Qt.SortOrder.AscendingOrder)
    click_cell(tables.grid, 0, 1)
    assert window.session.selection == ("transfer_points", 1)  # Park comes before Stadium
    click_map(window, 51.40, 35.69)
    assert [each.row() for each in tables.grid.selectionModel().selectedRows()] == [1]
    click_map(window, 51.40, 35.72)
    assert tables.model.name == "hospitals"


def test_typing_fills_every_selected_row(qtbot, window, tables):
    click_cell(tables.grid, 0, position(tables, "capacity"))
    click_cell(tables.grid, 1, position(tables, "capacity"), SHIFT)
    type_in(qtbot, tables.grid, "75")
    assert column_of(window, "capacity") == [75, 75]
    assert window.session.history.count() == 1


def test_an_edit_under_a_filter_goes_to_the_row_shown(qtbot, window, tables):
    QTest.keyClicks(tables.filter, "park")
    click_cell(tables.grid, 0, position(tables, "capacity"))
    type_in(qtbot, tables.grid, "9")
    assert column_of(window, "capacity") == [200, 9]


def test_the_filter_looks_at_what_is_in_view(window, tables):
    project = window.session.project
    rows = project.table(tables.model.name).assign(kind=["pitch", "Café"], osm_id="w777")
    window.session.edit(project.with_table(tables.model.name, rows), "edit the table")
    assert position(tables, "kind") == 2
    for text, shown in (("cafe", [1]), ("pitch", [0]), ("777", []), ("51.4", [])):
        tables.filter.setText(text)
        assert tables.model.order.tolist() == shown


def test_a_pasted_block_is_taken_whole_or_not_at_all(window, tables):
    click_cell(tables.grid, 0, position(tables, "ambulance_capacity"))
    paste(tables.grid, "11\t12\r\n21\tlots\r\n")
    assert "Row 2, Helicopter seats" in driving.dismiss(window)
    assert column_of(window, "ambulance_capacity") == [200, 200]
    paste(tables.grid, "11\t12\r\n21\t22\r\n")
    assert column_of(window, "helicopter_capacity") == [12, 22]


def test_rows_pasted_with_their_headers_are_imported(qtbot, window, tables):
    paste(tables.grid, "Name\tLatitude\tLongitude\nSquare\t35.70\t51.41\n")
    driving.dialog_of(window).form.editors["append"].click()
    driving.finish_import(qtbot, window)
    assert column_of(window, "name") == ["Stadium", "Park", "Square"]


def test_delete_clears_a_cell_and_not_the_site(window, tables):
    click_cell(tables.grid, 0, position(tables, "capacity"))
    QTest.keyClick(tables.grid, Qt.Key.Key_Delete)
    assert tables.model.index(0, position(tables, "capacity")).data() == "no limit"
    assert column_of(window, "id") == ["T1", "T2"]


@pytest.mark.parametrize("seed", range(3))
def test_undo_after_any_edits_restores_the_project(qtbot, window, tables, seed):
    chance, session = random.Random(seed), window.session

    def somewhere():
        return chance.uniform(51.40, 51.44), chance.uniform(35.68, 35.72)

    def place():
        click_toolbar(window, chance.choice(["tool:hospitals", "tool:transfer_points"]))
        click_map(window, *somewhere())

    def move():
        click_toolbar(window, "select")
        for site in session.project.table("hospitals").geometry[:1]:
            start = driving.pixel(window, site.x, site.y)
            driving.drag(window.canvas, start, driving.pixel(window, *somewhere()))

    def retype():
        window.show_rows("transfer_points")
        if tables.model.rowCount():
            click_cell(tables.grid, 0, position(tables, "capacity"))
            type_in(qtbot, tables.grid, str(chance.randrange(500)))

    def delete():
        window.show_rows(chance.choice(["hospitals", "areas", "closures"]))
        if tables.model.rowCount():
            click_cell(tables.grid, 0, 0)
            click(tables.delete_button)

    def draw():
        corners = somewhere(), somewhere(), somewhere()
        driving.draw(window, chance.choice(["boundary", "closure-zone"]), *corners)

    def set_count():
        window.steps.go_to("plan")
        editor = window.plan_panel.model_form.editors["max_hospitals"]
        driving.type_into(editor, str(chance.randrange(1, 99)))

    def state():
        project = session.project
        return fingerprint(project, project.settings), project.boundary

    states = {0: state()}
    for _ in range(14):
        chance.choice([place, move, retype, delete, draw, set_count])()
        states[session.history.index()] = state()
    assert len(states) > 8
    window.canvas.setFocus()
    for index in sorted(states, reverse=True):
        assert (session.history.index(), state()) == (index, states[index])
        QTest.keyClick(window.canvas, Qt.Key.Key_Z, CTRL)
    for _ in states:
        QTest.keyClick(window.canvas, Qt.Key.Key_Y, CTRL)
    assert state() == states[max(states)]
