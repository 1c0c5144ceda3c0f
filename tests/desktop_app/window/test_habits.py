import logging
import os
import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLineEdit, QWidget

from desktop_app.drawing.theme import DARK
from desktop_app.project import sharing, store
from desktop_app.project.edits import change_row
from desktop_app.project.recovery import abandoned_copies
from desktop_app.window.dialogs.help_window import HelpWindow
from desktop_app.window.shell.application import catch_errors, start_log
from tests.desktop_app.window import driving
from tests.desktop_app.window.driving import answer_next, choose_menu, click

CRASH = """
import sys
from pathlib import Path
from desktop_app.project import store
from desktop_app.project.edits import change_row
from desktop_app.project.recovery import RecoveryCopy
path = Path(sys.argv[1])
RecoveryCopy.new().write(change_row(store.load(path), "hospitals", 0, {"capacity": 77.0}), path)
"""
QGIS = """
import sqlite3, sys
database = sqlite3.connect(sys.argv[1])
database.execute("PRAGMA journal_mode = WAL")
print(database.execute("SELECT count(*) FROM reliefplan").fetchall(), flush=True)
sys.stdin.read()
"""


@pytest.fixture
def file(tmp_path, town):
    store.save(town, tmp_path / "town.gpkg")
    return tmp_path / "town.gpkg"


def opened(qtbot, new_window, file):
    window = new_window()
    window.begin(file)
    driving.finish_job(qtbot, window)
    return window


def set_beds(window, beds):
    session = window.session
    session.edit(change_row(session.project, "hospitals", 0, {"capacity": beds}), "edit")


def beds_in(path):
    return store.load(path).table("hospitals").loc[0, "capacity"]


def test_the_next_window_remembers_the_project_and_the_colours(qtbot, new_window, file):
    window = opened(qtbot, new_window, file)
    window.menus.actions["theme:dark"].trigger()
    window.close()
    later = new_window()
    assert later.canvas.theme == DARK
    click(later.start_page.recent_buttons[0])
    driving.finish_job(qtbot, later)
    assert later.session.path == file


def test_unsaved_work_is_copied_until_it_is_saved(qtbot, new_window, file):
    window = opened(qtbot, new_window, file)
    set_beds(window, 7.0)
    window.autosave.write().result()
    copy = window.autosave.copy.file
    assert (beds_in(copy), beds_in(file)) == (7, 50)
    assert abandoned_copies() == []  # its window is alive
    choose_menu(qtbot, window, "save")
    qtbot.waitUntil(lambda: not copy.exists())
    assert beds_in(file) == 7


def test_work_is_recovered_after_a_crash(qtbot, new_window, file):
    subprocess.run([sys.executable, "-c", CRASH, file], check=True)
    answer_next("Recover")
    window = opened(qtbot, new_window, None)
    assert window.session.project.table("hospitals").loc[0, "capacity"] == 77
    assert (window.session.path, window.isWindowModified()) == (file, True)
    assert abandoned_copies() == []
    assert beds_in(window.autosave.copy.file) == 77


def test_a_second_window_is_noticed_and_never_overwritten_in_silence(qtbot, new_window, file):
    first, second = (opened(qtbot, new_window, file) for _ in range(2))
    assert "another window" in driving.dismiss(second)
    set_beds(first, 1.0)
    set_beds(second, 2.0)
    choose_menu(qtbot, first, "save")
    answer_next("Cancel")
    choose_menu(qtbot, second, "save")
    assert (beds_in(file), second.isWindowModified()) == (1, True)
    answer_next("Replace")
    choose_menu(qtbot, second, "save")
    assert beds_in(file) == 2


def test_a_file_that_qgis_holds_is_left_alone_and_the_work_kept(qtbot, new_window, file):
    command = [sys.executable, "-c", QGIS, file]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as qgis:
        qgis.stdout.readline()
        window = opened(qtbot, new_window, file)
        set_beds(window, 7.0)
        choose_menu(qtbot, window, "save")
        assert "open in another program" in driving.dismiss(window)
        assert window.isWindowModified()
    assert beds_in(file) == 50


@pytest.mark.parametrize(("module", "step"), [(sharing, "stamp"), (os, "fsync")])
def test_a_save_that_hangs_can_be_cancelled_and_made_elsewhere(
    qtbot, new_window, file, choose_file, monkeypatch, module, step
):
    window = opened(qtbot, new_window, file)
    set_beds(window, 7.0)
    stuck, freed, real = threading.Event(), threading.Event(), getattr(module, step)

    def hang_once(argument):
        if not stuck.is_set():
            stuck.set()
            assert freed.wait(driving.PATIENCE_MS / 1000)
        return real(argument)

    def cancel():
        qtbot.waitUntil(stuck.is_set, timeout=driving.PATIENCE_MS)
        click(driving.dialog_of(window).findChild(QAbstractButton))

    monkeypatch.setattr(module, step, hang_once)
    QTimer.singleShot(0, cancel)
    assert not window.files.save() and window.isWindowModified()
    hanging = window.files.job
    choose_file(elsewhere := file.with_name("elsewhere.gpkg"))
    assert window.files.save_as()
    freed.set()
    hanging.wait()
    assert (beds_in(file), beds_in(elsewhere), window.session.path) == (50, 7, elsewhere)


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_is_shown_and_logged(qtbot, window, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(logging.getLogger("desktop_app"), "handlers", [])
    log = start_log()
    catch_errors(log)
    QTimer.singleShot(0, lambda: 1 / 0)
    qtbot.wait(20)
    assert str(log) in driving.dismiss(window)
    assert "ZeroDivisionError" in log.read_text(encoding="utf-8")
    assert window.isVisible()


def test_the_manual_opens_on_the_walk_through(window):
    window.menus.actions["help"].trigger()
    manual = window.findChild(HelpWindow)
    assert "Solve" in manual.page.toPlainText()
    assert manual.contents.count() > 10


def test_every_control_has_a_name_for_screen_readers(window):
    driving.click_map(window, 51.40, 35.72)
    nameless = [
        f"{type(each).__name__} in {type(each.parent()).__name__}"
        for each in window.findChildren(QWidget)
        if isinstance(each, QLineEdit | QComboBox | QAbstractButton)
        and each.isVisible()
        and not each.objectName().startswith("qt_")
        and not isinstance(each.parent(), QLineEdit)
        and not (each.accessibleName() or (isinstance(each, QAbstractButton) and each.text()))
    ]
    assert nameless == []
