from openpyxl import Workbook
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.desktop_app.test_exports import pdf_pages
from tests.desktop_app.window import driving
from tests.desktop_app.window.driving import click, dismiss, fill
from tests.geo import made_city
from tests.geo.towns import at


def untidy_hospitals(path):
    book = Workbook()
    for row in (
        ["Hospitales de la ciudad"],
        [],
        ["Código", "Nombre", "Latitude", "Longitude", "Plazas libres"],
        ["01", "Hospital Norte", *at(made_city.middle_of(-10, 5))[0][::-1], 400],
        ["02", "Hospital Sur", *at(made_city.middle_of(-6, -5))[0][::-1], 150],
    ):
        book.active.append(row)
    book.save(path)
    return path


def undone(window):
    return [
        id for id, step in window.steps.buttons.items() if step.accessibleDescription() != "Done."
    ]


def test_from_an_osm_file_and_a_spreadsheet_to_a_pdf(qtbot, new_window, choose_file, tmp_path):
    choose_file(made_city.write_city(tmp_path / "city.osm.pbf"))
    window = new_window()
    pages = window.steps.pages
    click(window.start_page.buttons["new"])
    driving.finish_job(qtbot, window)
    driving.confirm(qtbot, window)  # the boundary
    driving.confirm(qtbot, window)  # the traffic
    assert "road links" in dismiss(window)
    assert undone(window) == ["city", "sites", "scenarios", "plan", "report"]

    click(pages["city"].buttons["generate:hexagons"])
    fill(qtbot, window, None, population="380000", width_km="1")
    dismiss(window)
    click(window.steps.next_button)
    click(pages["sites"].buttons["generate:sites"])
    fill(qtbot, window, None, most="15")
    dismiss(window)

    driving.drop(qtbot, window, untidy_hospitals(tmp_path / "hospitals.xlsx"))
    dialog = driving.dialog_of(window)
    qtbot.waitUntil(lambda: dialog.trial.is_idle)
    assert dialog.rows.model().index(0, 1).data() == "Hospital Norte"
    QTest.keyClicks(dialog.mapping["capacity"], "Plazas")
    driving.finish_import(qtbot, window)
    hospitals = window.session.project.table("hospitals")
    assert hospitals[["id", "capacity"]].values.tolist() == [["01", 400], ["02", 150]]

    click(window.steps.next_button)
    click(pages["scenarios"].buttons["casualty_rate"])
    fill(qtbot, window, None, percent="0.5")
    click(window.steps.next_button)
    assert undone(window) == ["plan", "report"]
    click(window.plan_panel.solve_button)
    click(driving.dialog_of(window).ok_button)  # the facts
    qtbot.waitUntil(lambda: bool(window.session.project.plans), timeout=driving.PATIENCE_MS)

    QTest.keyClick(window, Qt.Key.Key_5, Qt.KeyboardModifier.ControlModifier)
    choose_file(tmp_path / "report.pdf")
    click(pages["report"].buttons["export:pdf"])
    asking = driving.dialog_of(window)
    qtbot.waitUntil(lambda: asking.counting.is_idle, timeout=driving.PATIENCE_MS)
    promised = asking.pages.text()
    click(asking.ok_button)
    driving.finish_job(qtbot, window)
    assert undone(window) == []
    assert promised == f"{len(pdf_pages(tmp_path / 'report.pdf'))} pages"
    text = " ".join(pdf_pages(tmp_path / "report.pdf"))
    assert made_city.NAME in text
    figures = {figure.key: figure.value for figure in window.session.results.figures()}
    assert figures["served"] + figures["unserved"] == 1900
    assert f"{figures['served']:,.0f} people" in text
    assert "Hospital Norte" in text
