"""Takes the pictures in docs/pictures from the real window, on the built-in example.

python packaging/generate/make_pictures.py [FOLDER [WIDTH HEIGHT]]
"""

import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

import resources
from desktop_app.builtin import standard_registry
from desktop_app.drawing.qt import application
from desktop_app.project.project import Project
from desktop_app.window import preferences
from desktop_app.window.dialogs.import_dialog import ImportDialog
from desktop_app.window.shell.main_window import MainWindow
from desktop_app.window.widgets.style import apply_style
from desktop_app.workflow.inputs.examples import example_translated, open_example
from desktop_app.workflow.plans.planning import make_plan

PICTURES = Path(__file__).resolve().parents[2] / "docs" / "pictures"
_TOWN_CENTRE, _CLOSER = (-71.272, -29.938), 1.9


def wait_until(is_done: Callable[[], bool]) -> None:
    QTest.qWait(100)
    while not is_done():
        QTest.qWait(50)
    QTest.qWait(100)


def main(folder: Path, width: int, height: int) -> None:
    app, registry = application(needs_screen=False), standard_registry()
    project = open_example("coquimbo")

    def solved() -> Project:
        """In the window's language, as a user would open it."""
        example = example_translated(project)
        return example.with_plan(make_plan(example, registry).saved)

    def new_window(language: str, theme: str) -> MainWindow:
        preferences.remember("language", language)
        preferences.remember("theme", theme)
        apply_style(app)
        made = MainWindow(registry)
        made.resize(width, height)
        made.show()
        return made

    def take(name: str, widget: QWidget | None = None) -> None:
        wait_until(
            lambda: window.canvas.renderer.is_idle and window.plan_panel.readiness.check.is_idle
        )
        (widget or window).grab().save(str(folder / f"{name}.png"))

    def show_plan() -> None:
        window.session.open(solved(), None)
        window.headline.scenario.setCurrentIndex(1)
        window.headline.scenario.activated.emit(1)
        QTest.qWait(100)
        window.canvas.zoom(_CLOSER, window.canvas.pixel_of(_TOWN_CENTRE))

    window = new_window("en", "light")
    take("start")
    window.session.open(project, None)
    window.steps.go_to("city")
    take("city")
    window.imports.take(resources.FOLDER / "examples" / "coquimbo" / "hospitals.csv")
    wait_until(lambda: window.files.job is None)
    dialog = window.findChildren(ImportDialog)[0]
    wait_until(lambda: dialog.trial.is_idle)
    take("import", dialog)
    dialog.reject()
    window.steps.go_to("sites")
    window.show_rows("hospitals")
    window.session.select(("hospitals", 1))
    take("sites")
    window.workspace.toggle_drawer()
    window.session.select(None)
    window.steps.go_to("scenarios")
    take("scenarios")
    show_plan()
    take("window")
    window.close()
    window = new_window("fa", "dark")
    show_plan()
    take("persian")
    window.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ["RELIEFPLAN_HOME"] = home
        size = [int(each) for each in sys.argv[2:4]] or [1366, 740]
        main(Path(sys.argv[1]) if sys.argv[1:] else PICTURES, *size)
