import pytest
from PySide6.QtWidgets import QApplication, QFileDialog

from desktop_app.window.shell.main_window import MainWindow
from desktop_app.window.widgets.style import apply_style


@pytest.fixture
def window(new_window, town):
    window = new_window()
    window.session.open(town, None)
    QApplication.processEvents()
    return window


@pytest.fixture
def new_window(qapp, qtbot, registry):
    """Makes windows that are on their start page."""
    return lambda: _shown(qapp, qtbot, registry)


def _shown(qapp, qtbot, registry):
    apply_style(qapp)
    window = MainWindow(registry)
    qtbot.addWidget(window, before_close_func=lambda w: w.session.history.setClean())
    window.resize(1366, 740)
    window.show()
    qtbot.waitExposed(window)
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    return window


@pytest.fixture
def choose_file(monkeypatch):
    """Answers the next file dialogs, which are the system's own and cannot be driven."""

    def choose(path):
        for dialog in ("getSaveFileName", "getOpenFileName"):
            monkeypatch.setattr(QFileDialog, dialog, lambda *_: (str(path), ""))

    return choose
