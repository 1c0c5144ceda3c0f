import subprocess
import sys
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from desktop_app.project import store
from desktop_app.window import preferences
from desktop_app.window.shell.application import WindowManager
from desktop_app.window.state.session import Session
from tests.desktop_app.window.driving import PATIENCE_MS, answer_next, click

FIRST_SIGHT = """
import sys
import desktop_app.cli.main
from desktop_app.drawing.qt import application
from desktop_app.window.shell.application import WindowManager
window = WindowManager(application(needs_screen=False)).current
assert window.start_page.buttons["example:coquimbo"].isVisible()
print(*{"numpy", "pandas", "pydantic", "shapely"} & set(sys.modules))
"""
FONTS = """
from PySide6.QtGui import QFontInfo
from PySide6.QtWidgets import QListView, QMenu, QMenuBar, QMessageBox, QStatusBar, QToolTip
from desktop_app.drawing.qt import application
from desktop_app.window.widgets.style import apply_style
from desktop_app.window.preferences import remember
app = application(needs_screen=False)
for theme in ("light", "dark"):
    remember("theme", theme)
    apply_style(app)
    for widget in (QListView(), QMenu(), QMenuBar(), QMessageBox(), QStatusBar()):
        widget.ensurePolished()
        print(QFontInfo(widget.font()).family())
    print(QFontInfo(QToolTip.font()).family())
"""


def test_every_kind_of_widget_has_the_bundled_font(monkeypatch):
    monkeypatch.delenv("QT_QPA_PLATFORM")  # Windows's own platform has a font for each kind
    ran = subprocess.run([sys.executable, "-c", FONTS], capture_output=True, check=True)
    assert ran.stdout.split() == [b"Vazirmatn"] * 12


def test_the_start_page_shows_without_the_slow_libraries():
    ran = subprocess.run([sys.executable, "-c", FIRST_SIGHT], capture_output=True, check=True)
    assert ran.stdout.split() == []


def test_a_click_made_while_loading_is_carried_out_after(qapp, qtbot, registry, town, tmp_path):
    store.save(town, path := tmp_path / "town.gpkg")
    preferences.note_recent(path)
    windows = WindowManager(qapp)
    qtbot.addWidget(window := windows.current)
    windows.load(lambda: registry, None)
    click(window.start_page.recent_buttons[0])
    assert not window.is_built
    qtbot.waitUntil(lambda: window.is_built and window.session.path == path, timeout=PATIENCE_MS)
    assert window.canvas.isVisible()
    assert window.menuBar().isEnabled()


def test_a_failure_while_loading_is_shown_and_ends_the_program(qapp, qtbot, monkeypatch):
    def load():
        raise OSError("A library is missing.")

    codes, windows = [], WindowManager(qapp)
    monkeypatch.setattr(QApplication, "exit", staticmethod(codes.append))
    qtbot.addWidget(windows.current)
    answer_next("Close")
    windows.load(load, None)
    qtbot.waitUntil(lambda: codes == [1], timeout=PATIENCE_MS)


@pytest.mark.parametrize("saved_at", [None, 0, 1, 2, 3])
def test_a_new_session_takes_over_the_history_and_where_it_was_saved(
    qapp, registry, town, saved_at
):
    old, new = Session(registry), Session(registry)
    old.open(town, None)
    old.history.resetClean()
    projects = [town, *(replace(town, title=title) for title in "ABC")]
    for index, project in enumerate(projects):
        old.edit(project, "rename")
        if index == saved_at:
            old.history.setClean()
    old.history.undo()

    new.take_over(old)
    assert new.project is projects[2]
    assert new.history.undoText() == "rename"
    for index in (3, 0, 1, 2):
        new.history.setIndex(index)
        assert new.project is projects[index]
        assert new.history.isClean() == (index == saved_at)
