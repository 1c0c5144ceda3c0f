"""Using the window as a person does, with mouse and key events."""

from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QMessageBox

LEFT = Qt.MouseButton.LeftButton
PATIENCE_MS = 90_000


def click(widget):
    QTest.mouseClick(widget, LEFT)


def click_toolbar(window, action):
    click(window.toolbar.widgetForAction(window.menus.actions[action]))


def pixel(window, lon, lat):
    return window.canvas.pixel_of((lon, lat)).toPoint()


def click_map(window, lon, lat):
    QTest.mouseClick(window.canvas, LEFT, pos=pixel(window, lon, lat))


def drag(widget, start, end):
    QTest.mousePress(widget, LEFT, pos=start)
    QTest.mouseMove(widget, (start + end) / 2)
    QTest.mouseMove(widget, end)
    QTest.mouseRelease(widget, LEFT, pos=end)


def type_into(editor, text):
    editor.setFocus()
    editor.selectAll()
    QTest.keyClicks(editor, text)
    QTest.keyClick(editor, Qt.Key.Key_Return)


def solve(qtbot, window):
    click(window.steps.buttons["plan"])
    click(window.plan_panel.solve_button)
    qtbot.waitUntil(lambda: window.solving.job is None, timeout=PATIENCE_MS)


def choose_menu(qtbot, window, action):
    window.menus.actions[action].trigger()
    finish_job(qtbot, window)


def finish_job(qtbot, window):
    qtbot.waitUntil(lambda: window.files.job is None, timeout=PATIENCE_MS)


def picture(qtbot, window):
    qtbot.waitUntil(lambda: window.canvas.renderer.is_idle, timeout=PATIENCE_MS)
    return window.canvas.grab().toImage()


def dialog_of(window):
    (dialog,) = (each for each in window.findChildren(QDialog) if each.isVisible())
    return dialog


def fill(qtbot, window, action, **texts):
    if action:
        window.menus.actions[action].trigger()
    dialog = dialog_of(window)
    for key, text in texts.items():
        dialog.form.editors[key].selectAll()
        QTest.keyClicks(dialog.form.editors[key], text)
    confirm(qtbot, window)


def confirm(qtbot, window):
    QTest.keyClick(dialog_of(window), Qt.Key.Key_Return)
    finish_job(qtbot, window)


def pick(dialog, row):
    at = dialog.list.visualItemRect(dialog.list.item(row)).center()
    QTest.mouseClick(dialog.list.viewport(), LEFT, pos=at)


def draw(window, tool, *corners):
    window.menus.actions[f"tool:{tool}"].trigger()
    for corner in corners[:-1]:
        click_map(window, *corner)
    QTest.mouseDClick(window.canvas, LEFT, pos=pixel(window, *corners[-1]))


def finish_import(qtbot, window):
    dialog = dialog_of(window)
    qtbot.waitUntil(lambda: dialog.trial.is_idle, timeout=PATIENCE_MS)
    assert dialog.ok_button.isEnabled(), dialog.notes.toPlainText()
    click(dialog.ok_button)
    finish_job(qtbot, window)


def dismiss(window):
    """Close the message that is showing, and return its text."""
    box = dialog_of(window)
    text = box.text()
    QTest.keyClick(box, Qt.Key.Key_Return)
    return text


def answer_next(answer):
    """Click a button of the next question, which blocks until it is answered."""

    def look():
        box = QApplication.activeModalWidget()
        if isinstance(box, QMessageBox):
            click(next(each for each in box.buttons() if each.text() == answer))
        else:
            QTimer.singleShot(10, look)

    QTimer.singleShot(0, look)


def drop(qtbot, window, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    how = (Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(window, QDragEnterEvent(QPointF(5, 5), *how))
    QApplication.sendEvent(window, QDropEvent(QPointF(5, 5), *how))
    qtbot.wait(1)
    finish_job(qtbot, window)


def click_cell(grid, row, column, modifier=Qt.KeyboardModifier.NoModifier):
    index = grid.model().index(row, column)
    grid.scrollTo(index)
    QTest.mouseClick(grid.viewport(), LEFT, modifier, grid.visualRect(index).center())
