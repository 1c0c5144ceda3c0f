"""Starting the window, and reporting unexpected errors."""

import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from importlib import import_module
from logging.handlers import RotatingFileHandler
from pathlib import Path
from pkgutil import walk_packages
from types import TracebackType
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication, QMessageBox

from desktop_app import window
from desktop_app.drawing.qt import application
from desktop_app.project.folders import user_folder
from desktop_app.window.shell import interpreter
from desktop_app.window.shell.main_window import MainWindow
from desktop_app.window.state.jobs import Job, stop_jobs
from desktop_app.window.widgets.basics import ask, tell
from desktop_app.window.widgets.style import apply_style
from desktop_app.workflow.errors import describe
from resources.messages import joined, msg
from solver.processes.supervision import standing_by

if TYPE_CHECKING:
    from desktop_app.registry import Registry


class WindowManager(QObject):
    """Keeps the one window, and builds it anew when the language changes."""

    loaded = Signal()

    def __init__(self, app: QApplication, registry: "Registry | None" = None) -> None:
        super().__init__(app)
        self._app = app
        self.current = self._new_window(registry)

    def load(self, load_registry: Callable[[], "Registry"], path: Path | None) -> None:
        """Loads the slow libraries behind the start page, and then builds the window."""

        def work(_: object) -> "Registry":
            from desktop_app.workflow.plans.preparing import prepare_empty_project

            for module in walk_packages(window.__path__, f"{window.__name__}."):
                import_module(module.name)
            registry = load_registry()
            prepare_empty_project(registry)
            interpreter.freeze_heap()
            return registry

        if path:
            self.current.show_waiting()
        job = Job(work, self)
        job.succeeded.connect(lambda loaded: self._continue_build(self.current.build(loaded), path))
        job.failed.connect(self._fail)
        job.start()

    def _continue_build(self, steps: Iterator[None], path: Path | None) -> None:
        for _ in steps:
            QTimer.singleShot(1, self, lambda: self._continue_build(steps, path))
            return
        self.loaded.emit()
        self.current.begin(path)

    def _fail(self, text: str) -> None:
        ask(self.current, msg("Something went wrong"), text, msg("Close"))
        self._app.exit(1)

    def _new_window(self, registry: "Registry | None") -> MainWindow:
        apply_style(self._app)
        made = MainWindow(registry)
        made.language_changed.connect(self._rebuild)
        made.show()
        return made

    def _rebuild(self) -> None:
        old = self.current
        old.save_layout()
        self.current = self._new_window(old.session.registry)
        self.current.take_over(old)
        old.deleteLater()


def start_log() -> Path:
    """Logs to a file in the user's folder, and returns its path."""
    path = user_folder("reliefplan.log")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(path, maxBytes=1_000_000, backupCount=1, encoding="utf-8")
    except OSError:
        return path  # the messages still reach the screen
    handler.setFormatter(logging.Formatter("%(asctime)s %(name)s: %(message)s"))
    logging.getLogger("desktop_app").addHandler(handler)
    return path


def catch_errors(log: Path) -> None:
    """Logs each uncaught exception and shows it in a message box."""

    def report(kind: type, error: BaseException, trace: TracebackType | None) -> None:
        logging.getLogger(__name__).error("Unexpected error", exc_info=error)
        # An error in painting comes back with every frame, and one box is enough.
        if not isinstance(QApplication.activeModalWidget(), QMessageBox):
            advice = msg("Your project is still open. The details are in {log}", log)
            text = joined("\n\n", [describe(error), advice])
            tell(QApplication.activeWindow(), msg("Something went wrong"), text, is_error=True)

    sys.excepthook = report


def run(load_registry: Callable[[], "Registry"], path: Path | None) -> int:
    """Runs the window until it closes, and returns the exit code."""
    app = application(needs_screen=True)
    interpreter.prioritise_gui_thread(app)
    catch_errors(start_log())
    windows = WindowManager(app)
    windows.load(load_registry, path)
    with ExitStack() as until_quit:
        windows.loaded.connect(lambda: until_quit.enter_context(standing_by(again=True)))
        code = app.exec()
        stop_jobs(windows)
    return code
