"""The window: its start page, its title, what it remembers, and how it closes.

It appears before the slow libraries have loaded, so this file imports none of them.
"""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget, QTabWidget, QToolBar

from desktop_app.drawing.qt import application
from desktop_app.i18n import language, tr
from desktop_app.window import preferences
from desktop_app.window.shell.start_page import StartPage
from desktop_app.window.state.jobs import stop_jobs
from desktop_app.window.widgets.basics import tell
from desktop_app.window.widgets.style import apply_style, chosen_theme
from desktop_app.workflow.inputs.example_titles import example_titles
from resources.messages import msg

if TYPE_CHECKING:
    from desktop_app.plugins.registry import Registry
    from desktop_app.window.dialogs.imports import Imports
    from desktop_app.window.map.background import Background
    from desktop_app.window.map.canvas import MapCanvas
    from desktop_app.window.map.search import SearchBox
    from desktop_app.window.panels.headline import Headline, NotesPanel
    from desktop_app.window.panels.legend_panel import LegendPanel
    from desktop_app.window.panels.place_panel import PlacePanel
    from desktop_app.window.panels.plan_panel import PlanPanel
    from desktop_app.window.panels.step_bar import StepNavigator
    from desktop_app.window.panels.study_panel import StudyPanel
    from desktop_app.window.panels.table_panel import TablePanel
    from desktop_app.window.shell.autosave import Autosave
    from desktop_app.window.shell.menus import Menus
    from desktop_app.window.shell.workspace import Workspace
    from desktop_app.window.state.files import Files
    from desktop_app.window.state.session import Session
    from desktop_app.window.state.solving import Solving

_MENUS = (
    msg("&File"),
    msg("&Edit"),
    msg("&View"),
    msg("&City"),
    msg("&Place"),
    msg("P&lan"),
    msg("&Analyse"),
    msg("&Help"),
)


class MainWindow(QMainWindow):
    language_changed = Signal()

    # The parts, which exist once the window `is_built`.
    session: "Session"
    files: "Files"
    imports: "Imports"
    solving: "Solving"
    autosave: "Autosave"
    canvas: "MapCanvas"
    background: "Background"
    menus: "Menus"
    plan_panel: "PlanPanel"
    steps: "StepNavigator"
    headline: "Headline"
    legend: "LegendPanel"
    notes: "NotesPanel"
    place_panel: "PlacePanel"
    side: QTabWidget
    tables: "TablePanel"
    study_panel: "StudyPanel"
    workspace: "Workspace"
    search: "SearchBox"
    toolbar: QToolBar

    def __init__(self, registry: "Registry | None" = None) -> None:
        """Without a registry it holds only its start page, until `build` has run."""
        super().__init__()
        self.is_built = False
        self._asked_early: Callable[[], object] | None = None
        self.bar_menus = {title: self.menuBar().addMenu(tr(title)) for title in _MENUS}
        self.menuBar().setEnabled(False)
        self.statusBar()
        self.start_page = StartPage(
            lambda name: self._when_built(lambda: self.menus.actions[name].trigger()),
            lambda path: self._when_built(lambda: self.files.open(path)),
        )
        self.pages = QStackedWidget()
        self.pages.addWidget(self.start_page)
        self.setCentralWidget(self.pages)
        self.setWindowTitle("Reliefplan[*]")
        self.setAcceptDrops(True)
        room = self.screen().availableSize()
        if not self.restoreGeometry(preferences.recall("geometry", b"")):
            self.resize(max(1000, min(1600, room.width())), max(680, min(950, room.height() - 30)))
        for _ in self.build(registry) if registry else ():
            pass

    def build(self, registry: "Registry") -> Iterator[None]:
        """Builds the parts, and pauses between them so that events can be served."""
        from desktop_app.window.shell.builder import build_parts, warm_up

        yield from build_parts(self, registry)
        if self.isVisible():
            yield from warm_up(self)
        self.session.opened.connect(self._show_page)
        self.session.filed.connect(self._note_file)
        self.session.changed.connect(self._show_title)
        self.session.history.cleanChanged.connect(self._show_title)
        self._show_page(has_project=False)
        self.menuBar().setEnabled(True)
        self.is_built = True

    def begin(self, path: Path | None) -> None:
        """What follows the first build."""
        asked, self._asked_early = self._asked_early, None
        self.unsetCursor()
        self.statusBar().clearMessage()
        for problem in self.session.registry.problems:
            tell(self, msg("A plugin was not loaded"), problem, is_error=True)
        self.background.restore()
        self.files.offer_recovery(self.autosave.flush)
        if self.files.job:
            return
        if asked:
            asked()
        elif path:
            self.imports.take(path)

    def show_waiting(self) -> None:
        self.setCursor(Qt.CursorShape.BusyCursor)
        self.statusBar().showMessage(msg("{value}…", msg("Starting")))

    def take_over(self, old: "MainWindow") -> None:
        """Carry on another window's work, and close that one."""
        old.autosave.release_file()
        if old._has_project:
            self.session.take_over(old.session)
            self.steps.go_to(old.steps.current)
            self.solving.set_live(old.solving.is_live)
            self.canvas.look_as(old.canvas)
        self.autosave.flush()
        self.background.restore()
        old.session.history.setClean()
        old.close()

    def solve(self) -> None:
        self.steps.go_to("plan")
        self.plan_panel.solve()

    def go_to_step(self, id: str) -> None:
        self.steps.go_to(id)

    def show_rows(self, table: str, rows: tuple[int, ...] = ()) -> None:
        self.workspace.open_drawer(self.tables)
        self.tables.show_table(table, rows)

    def toggle_drawer(self) -> None:
        self.workspace.toggle_drawer()

    def use_theme(self, name: str) -> None:
        preferences.remember("theme", name)
        apply_style(application(needs_screen=True))
        self.canvas.set_theme(chosen_theme())

    def use_language(self, code: str) -> None:
        if code != language():
            preferences.remember("language", code)
            QTimer.singleShot(0, self, self.language_changed.emit)

    def save_layout(self) -> None:
        preferences.remember("geometry", self.saveGeometry())
        if self._has_project:
            self.workspace.save_layout()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        # A Shapefile is several files of one name.
        shapefiles = {path.with_suffix("") for path in paths if path.suffix.lower() == ".shp"}
        paths = [
            p for p in paths if p.suffix.lower() == ".shp" or p.with_suffix("") not in shapefiles
        ]
        event.acceptProposedAction()
        if len(paths) > 1:
            tell(self, msg("Import"), msg("Drop one file at a time, or a case folder."))
        elif paths and not QApplication.activeModalWidget():
            # Later, so that the file manager is not kept waiting on our dialogs.
            QTimer.singleShot(
                0, self, lambda: self._when_built(lambda: self.imports.take(paths[0]))
            )

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.is_built:
            self.save_layout()
            return
        self.canvas.setFocus()  # a field that is still being typed in keeps its value
        if not self.files.may_discard():
            event.ignore()
            return
        self.save_layout()
        stop_jobs(self)
        self.canvas.renderer.stop()
        self.autosave.stop()
        self.session.history.blockSignals(True)

    @property
    def _has_project(self) -> bool:
        return self.pages.currentWidget() is not self.start_page

    def _when_built(self, run: Callable[[], object]) -> None:
        """Of several things asked for too early, only the last is done."""
        if self.is_built:
            run()
        else:
            self._asked_early = run
            self.show_waiting()

    def _show_page(self, has_project: bool = True) -> None:
        self.pages.setCurrentWidget(self.workspace if has_project else self.start_page)
        self.toolbar.setVisible(has_project)
        self.menus.allow_project_actions(has_project)
        self._show_title()

    def _note_file(self) -> None:
        if self.session.path:
            preferences.note_recent(self.session.path)
        self._show_title()

    def _show_title(self) -> None:
        project, path = self.session.project, self.session.path
        if not self._has_project and (project.tables or project.roads is not None):
            self._show_page()  # a table was imported straight onto the start page
            return
        title = tr(project.title) if project.title in example_titles().values() else project.title
        names = [title, path.name if path else ""] if self._has_project else []
        self.setWindowTitle(" – ".join([*filter(None, names), "Reliefplan[*]"]))
        self.setWindowModified(not self.session.history.isClean())
