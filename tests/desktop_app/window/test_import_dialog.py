import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.desktop_app.importing.files import as_csv, save, save_xlsx
from tests.desktop_app.importing.test_filtering import HEALTHSITES
from tests.desktop_app.window import driving
from tests.desktop_app.window.driving import LEFT, click

HEADER = ["id", "name", "lat", "lon", "Beds"]


def hospitals():
    """Row 3 of the file has a word for its beds, and row 61 is swapped."""
    rows = [[f"H{n}", f"Clinic {n}", 35.7, 51.42, 10 + n] for n in range(80)]
    rows[1][4] = "lots"
    rows[59][2:4] = 51.42, 35.7
    return [HEADER, *rows]


@pytest.fixture
def offer(qtbot, window):
    def drop(path):
        driving.drop(qtbot, window, path)
        dialog = driving.dialog_of(window)
        dialog.activateWindow()
        qtbot.waitUntil(dialog.isActiveWindow)
        wait(qtbot, dialog)
        return dialog

    return drop


def wait(qtbot, dialog):
    qtbot.wait(1)
    qtbot.waitUntil(lambda: dialog.trial.is_idle, timeout=driving.PATIENCE_MS)


def problems(dialog):
    return [dialog.problems.item(line).text() for line in range(dialog.problems.count())]


def click_problem(dialog, line):
    at = dialog.problems.visualItemRect(dialog.problems.item(line)).center()
    QTest.mouseClick(dialog.problems.viewport(), LEFT, pos=at)


def retype(qtbot, dialog, text):
    QTest.keyClick(QApplication.focusWidget(), text[0])
    QTest.keyClicks(QApplication.focusWidget(), text[1:])
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    wait(qtbot, dialog)


def marked(dialog):
    model = dialog.rows.model()
    cells = (model.index(r, c) for r in range(model.rowCount()) for c in range(model.columnCount()))
    return [(i.row(), i.column()) for i in cells if i.data(Qt.ItemDataRole.DecorationRole)]


def test_bad_cells_are_marked_found_and_corrected(qtbot, window, offer, tmp_path):
    path = save(tmp_path, as_csv(hospitals()), "hospitals.csv")
    dialog = offer(path)
    assert marked(dialog) == [(1, 4), (59, 2), (59, 3)]
    assert "is not a number" in dialog.rows.model().index(1, 4).data(Qt.ItemDataRole.ToolTipRole)
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert dialog.isVisible()  # Enter never leaves rows out

    click_problem(dialog, 1)
    at = dialog.rows.currentIndex()
    assert (at.row(), at.column()) == (59, 2)
    assert dialog.rows.viewport().rect().contains(dialog.rows.visualRect(at))
    retype(qtbot, dialog, "35.71")
    QTest.keyClick(dialog.rows, Qt.Key.Key_Right)
    retype(qtbot, dialog, "51.43")
    assert marked(dialog) == [(1, 4)]
    click_problem(dialog, 0)
    retype(qtbot, dialog, "7")
    assert (marked(dialog), problems(dialog), dialog.skip_button.isVisible()) == ([], [], False)
    retype(qtbot, dialog, "75")  # this Enter must not import the 7
    assert "in row 3, you changed 'lots' to '75'" in dialog.notes.toPlainText()

    driving.finish_import(qtbot, window)
    rows = window.session.project.table("hospitals")
    assert (len(rows), rows["capacity"][1]) == (80, 75)
    assert rows.geometry[59].coords[0] == (51.43, 35.71)
    assert window.session.project.caveat == ""
    assert path.read_text(encoding="utf-8") == as_csv(hospitals())


def test_the_good_rows_are_imported_and_the_others_stay_named(window, offer, tmp_path):
    dialog = offer(save(tmp_path, as_csv(hospitals()), "hospitals.csv"))
    assert not dialog.ok_button.isEnabled()
    warned, noted = dialog.notes.toPlainText().splitlines()  # the severest first
    assert "there is no column 'helipad'" in warned
    assert noted.startswith("hospitals.csv: column 'Beds' was read as")
    click(dialog.skip_button)
    told = driving.dismiss(window)
    assert "left out rows 3 and 61" in told
    project = window.session.project
    assert set(project.table("hospitals")["id"]) == {f"H{n}" for n in range(80)} - {"H1", "H59"}
    assert project.caveats == "Not imported into Hospitals: rows 3 and 61 of 'hospitals.csv'."


def test_a_problem_in_a_workbook_leads_to_its_sheet(qtbot, window, offer, tmp_path):
    times = [["from", "T1", "T2"], ["A1", 3, 4], ["A2", 5, "far"]]
    dialog = offer(save_xlsx(tmp_path, hospitals=hospitals()[:2], travel_times=times))
    assert problems(dialog) == ["travel_times · Row 3, column 'minutes': 'far' is not a number."]
    click_problem(dialog, 0)
    assert marked(dialog) == [(1, 2)]
    retype(qtbot, dialog, "6")
    driving.finish_import(qtbot, window)
    assert list(window.session.project.table("travel_times")["minutes"]) == [3, 4, 5, 6]


def test_corrections_do_not_outlive_the_file_they_were_made_to(qtbot, offer, tmp_path):
    rows = hospitals()[:4]
    dialog = offer(save(tmp_path, as_csv(rows), "hospitals.csv"))
    click_problem(dialog, 0)
    retype(qtbot, dialog, "75")
    save(tmp_path, as_csv([*rows[:2], rows[3]]), "hospitals.csv")
    click(dialog.again_button)
    wait(qtbot, dialog)
    assert dialog.rows.model().index(1, 4).data() == "12"

    save(
        tmp_path,
        as_csv([["id", "lat", "Beds"], ["H1", 35.7, "lots"], ["H2", 35.7, 5]]),
        "hospitals.csv",
    )
    click(dialog.again_button)
    wait(qtbot, dialog)
    assert problems(dialog)[0].startswith("The column 'lon' is missing")
    assert not dialog.skip_button.isVisible()  # no row is to blame


def test_a_faults_form_fits_a_small_screen_and_waits_for_a_country(qtbot, window, offer, tmp_path):
    path = tmp_path / "fault.geojson"
    line = '{"type": "LineString", "coordinates": [[51.4, 35.7], [51.5, 35.8]]}'
    path.write_text(f'{{"type": "Feature", "properties": {{}}, "geometry": {line}}}', "utf-8")
    dialog = offer(path)
    dialog.kind.choose("fault")
    dialog.kind.activated.emit(dialog.kind.currentIndex())
    wait(qtbot, dialog := driving.dialog_of(window))
    assert dialog.height() <= 700 and not dialog.form.editors["seed"].isVisible()
    assert not dialog.ok_button.isEnabled()
    QTest.keyClick(dialog.form.editors["country"], Qt.Key.Key_Down)
    assert dialog.ok_button.isEnabled()


def pick(qtbot, dialog, box, label):
    box.setCurrentIndex(box.findText(label))
    box.activated.emit(box.currentIndex())
    wait(qtbot, dialog)


def first_question(dialog):
    return next(iter(dialog.questions.shown.values()))


def test_a_year_and_a_unit_are_chosen_in_the_dialog(qtbot, window, offer, tmp_path):
    text = "In thousands\nid,Population,\n,2010,2020\nA1,1.5,2.5\nA2,3,4\n"
    dialog = offer(save(tmp_path, text, "population.csv"))
    assert not dialog.ok_button.isEnabled() and not dialog.skip_button.isVisible()
    assert dialog.mapping["population"].currentText() == "Choose one"
    pick(qtbot, dialog, first_question(dialog), "Population / 2020")
    pick(qtbot, dialog, first_question(dialog), "thousands")
    assert dialog.units["population"].currentText() == "thousands"
    assert not dialog.questions.isVisible()
    driving.finish_import(qtbot, window)
    assert list(window.session.project.table("areas")["population"]) == [2500, 4000]


def test_rows_are_filtered_by_an_answer_and_by_typing(qtbot, window, offer, tmp_path):
    dialog = offer(save(tmp_path, HEALTHSITES, "hospitals.csv"))
    pick(qtbot, dialog, first_question(dialog), "Leave them out")
    assert dialog.where.text() == "amenity=hospital"
    assert dialog.rows.model().index(1, 0).data(Qt.ItemDataRole.FontRole).strikeOut()
    dialog.where.setFocus()
    QTest.keyClicks(dialog.where, " and beds>10")
    QTest.keyClick(dialog.where, Qt.Key.Key_Return)
    assert dialog.isVisible()  # Enter tries the filter, and imports nothing yet
    driving.finish_import(qtbot, window)
    assert list(window.session.project.table("hospitals")["name"]) == ["North General"]
