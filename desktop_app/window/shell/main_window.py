"""The main window: how its parts are built and connected, what it remembers, and how it closes.

It appears before the slow libraries have loaded, so its parts are imported as they are built.
"""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import (
    QApplication,
    QLabel,
    QMainWindow,
    QStackedWidget,
    QTabWidget,
    QWidget,
)

from desktop_app.drawing.qt import application
from desktop_app.i18n import language, tr
from desktop_app.window import preferences
from desktop_app.window.shell.start_page import StartPage
from desktop_app.window.state.jobs import stop_jobs
from desktop_app.window.widgets.basics import scrolling, tell
from desktop_app.window.widgets.style import apply_style, chosen_theme
from resources.messages import msg

if TYPE_CHECKING:
    from desktop_app.registry import Registry

_MENUS = {
    "file": msg("&File"),
    "edit": msg("&Edit"),
    "view": msg("&View"),
    "city": msg("&City"),
    "place": msg("&Place"),
    "plan": msg("P&lan"),
    "analyse": msg("&Analyse"),
    "help": msg("&Help"),
}


class MainWindow(QMainWindow):
    """The start page and, once `is_built`, the session, the map and the panels."""

    language_changed = Signal()

    def __init__(self, registry: "Registry | None" = None) -> None:
        """Without a registry it holds only its start page, until `build` has run."""
        super().__init__()
        self.is_built = False
        self._asked_early: Callable[[], object] | None = None
        self.bar_menus = {key: self.menuBar().addMenu(tr(title)) for key, title in _MENUS.items()}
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
        yield from self._build_map_and_menus(registry)
        yield from self._build_steps()
        yield from self._build_panels()
        self._build_toolbar()
        self._connect()
        if self.isVisible():  # or the first project would wait for the panels' layout and glyphs
            for part in (*self.steps.pages.values(), self.side, self.headline, self.workspace):
                yield
                part.grab()
        self._show_page(has_project=False)
        self.menuBar().setEnabled(True)
        self.is_built = True

    def begin(self, path: Path | None) -> None:
        """After the first build: offers any recovery, and opens what was asked for meanwhile."""
        asked, self._asked_early = self._asked_early, None
        self.unsetCursor()
        self.statusBar().clearMessage()
        for problem in self.session.registry.problems:
            tell(self, msg("A plugin was not loaded"), problem, is_error=True)
        self.canvas.restore_background()
        self.files.offer_recovery(self.autosave.flush)
        if self.files.job:
            return
        if asked:
            asked()
        elif path:
            self.imports.take(path)

    def show_waiting(self) -> None:
        self.setCursor(Qt.CursorShape.BusyCursor)
        self.statusBar().showMessage(tr(msg("Starting…")))

    def take_over(self, old: "MainWindow") -> None:
        """Carries on another window's work, and closes that one."""
        old.autosave.release_file()
        if old._has_project:
            self.session.take_over(old.session)
            self.steps.go_to(old.steps.current)
            self.solving.set_live(old.solving.is_live)
            was_at = old.playback.bar.minutes if old.playback.replay else None
            old.playback.close()  # which gives its map back the layers that it hid
            self.canvas.look_as(old.canvas)
            if was_at is not None:
                self.playback.open_at(was_at)
        self.autosave.flush()
        self.canvas.restore_background()
        old.session.history.setClean()
        old.close()

    def solve(self) -> None:
        self.steps.go_to("plan")
        self.workspace.show_steps()
        self.plan_panel.solve()

    def show_rows(self, table: str, rows: tuple[int, ...] = ()) -> None:
        self.workspace.open_drawer()
        self.tables.show_table(table, rows)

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
            take = partial(self._when_built, lambda: self.imports.take(paths[0]))
            QTimer.singleShot(0, self, take)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.is_built:
            self.save_layout()
            return
        self.canvas.setFocus()  # a field that is still being typed in keeps its value
        if not self.files.may_discard():
            event.ignore()
            return
        self.save_layout()
        self.playback.close()
        stop_jobs(self)
        self.canvas.renderer.stop()
        self.autosave.stop()
        self.session.history.blockSignals(True)

    @property
    def _has_project(self) -> bool:
        return self.pages.currentWidget() is not self.start_page

    def _build_map_and_menus(self, registry: "Registry") -> Iterator[None]:
        from desktop_app.window.dialogs.imports import Imports
        from desktop_app.window.map.canvas import MapCanvas
        from desktop_app.window.shell.autosave import Autosave
        from desktop_app.window.shell.menus import Menus
        from desktop_app.window.state.files import Files
        from desktop_app.window.state.session import Session
        from desktop_app.window.state.solving import Solving

        self.session: Session = Session(registry, self)
        self.files: Files = Files(self, self.session)
        self.imports: Imports = Imports(self, self.session, self.files)
        self.solving = Solving(self, self.session)
        self.autosave = Autosave(self, self.session)
        yield
        self.canvas = MapCanvas(self.session)
        self.canvas.set_theme(chosen_theme())
        yield
        self.menus: Menus = Menus(self, self.bar_menus, self.canvas, self.files)
        self.menus.fill(self.imports, self.solving)
        yield

    def _build_steps(self) -> Iterator[None]:
        from desktop_app.window.panels import step_pages
        from desktop_app.window.panels.plan_panel import PlanPanel
        from desktop_app.window.panels.step_bar import StepNavigator

        session, actions = self.session, self.menus.actions
        self.plan_panel = PlanPanel(session, self.solving, actions)
        yield
        pages: dict[str, QWidget] = {"city": step_pages.CityPage(session, actions)}
        pages["sites"] = step_pages.SitesPage(session, actions)
        yield
        pages["scenarios"] = step_pages.ScenariosPage(session, actions, self.files)
        yield
        pages |= {"plan": self.plan_panel, "report": step_pages.ReportPage(session, actions)}
        yield
        self.steps = StepNavigator(session, pages, self)
        yield

    def _build_panels(self) -> Iterator[None]:
        from desktop_app.window.panels.headline import Headline
        from desktop_app.window.panels.legend_panel import LegendPanel
        from desktop_app.window.panels.notes_panel import DoubtsPanel, NotesPanel
        from desktop_app.window.panels.place_panel import PlacePanel
        from desktop_app.window.panels.study_panel import StudyPanel
        from desktop_app.window.panels.table_panel import TablePanel
        from desktop_app.window.playback.player import Playback
        from desktop_app.window.shell.workspace import Workspace

        session = self.session
        self.headline = Headline(session, self.solving)
        self.legend, self.notes = LegendPanel(self.canvas), NotesPanel(session)
        yield
        self.place_panel = PlacePanel(session)
        side = self.side = QTabWidget(documentMode=True)
        side.addTab(self.legend, tr(msg("Legend")))
        side.addTab(selected := scrolling(self.place_panel), tr(msg("Selected")))
        side.addTab(self.notes, tr(msg("Notes")))
        self.doubts = DoubtsPanel(session, side)
        self.doubts.setMinimumWidth(270)
        side.setElideMode(Qt.TextElideMode.ElideRight)  # the playback adds a fourth tab
        session.selected.connect(
            lambda: side.setCurrentIndex(side.indexOf(selected) if session.selection else 0)
        )
        yield
        self.playback: Playback = Playback(self.canvas, side, self.menus.actions["play"])
        self.headline.play_asked.connect(self.playback.play)
        yield
        self.tables = TablePanel(self.canvas, self.imports)
        yield
        self.study_panel = StudyPanel(session, self.files)
        yield
        self.workspace = Workspace(self.headline, self.canvas)
        self.pages.addWidget(self.workspace)
        yield
        panels = self.steps.panel, self.study_panel, self.doubts, self.tables
        yield from self.workspace.add_panels(*panels)
        yield

    def _build_toolbar(self) -> None:
        from desktop_app.window.map.search import SearchBox
        from desktop_app.window.panels.step_pages import main_sites

        bar = self.toolbar = self.addToolBar(tr(msg("Tools")))
        bar.hide()
        bar.setMovable(False)
        bar.toggleViewAction().setVisible(False)
        bar.addWidget(self.steps.bar)
        self.menus.actions["select"].setIconText(tr(msg("Select")))
        tools = (f"tool:{table}" for table in main_sites(self.session.registry))
        for names in (("select", *tools), ("undo", "redo", "save"), ("fit", "tables")):
            bar.addSeparator()
            bar.addActions([self.menus.actions[name] for name in names])
        bar.addSeparator()
        self.search = SearchBox(self.canvas)
        bar.addWidget(self.search)

    def _connect(self) -> None:
        from desktop_app.window.state.opening_solve import solve_on_opening

        session, menus, status, position = self.session, self.menus, self.statusBar(), QLabel()
        position.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        status.addPermanentWidget(position)
        self.canvas.pointer_moved.connect(lambda *at: position.setText(_in_degrees(*at)))
        session.opened.connect(position.clear)
        for announcer in (self.files, self.solving, menus):
            announcer.announced.connect(lambda text: status.showMessage(tr(text)))
        # A picture of the old routes would only delay that of the new ones.
        self.canvas.renderer.is_held = lambda: self.solving.is_catching_up
        self.files.exported.connect(self.steps.note_export)
        self.files.example_opened.connect(partial(solve_on_opening, session, self.solving))
        self.plan_panel.readiness.pointed.connect(self.show_rows)
        self.workspace.drawer_toggled.connect(menus.actions["tables"].setChecked)
        menus.handlers |= {
            "find": self.search.setFocus,
            "language": self.use_language,
            "solve": self.solve,
            "step": self.steps.go_to,
            "table": self.show_rows,
            "tables": self.workspace.toggle_drawer,
            "theme": self.use_theme,
        }
        self.doubts.remedy_asked.connect(self._remedy)
        self.headline.care.fleet_asked.connect(partial(self._remedy, "generate:facts"))
        self.legend.table_asked.connect(self.show_rows)
        for step in self.steps.buttons.values():
            step.pressed.connect(self.workspace.show_steps)
            step.toggled.connect(self.workspace.show_steps)
        session.changed.connect(
            lambda: self.workspace.offer_analysis(bool(session.project.studies))
        )
        session.study_shown.connect(self.workspace.show_analysis)
        session.opened.connect(self._show_page)
        session.filed.connect(self._note_file)
        session.changed.connect(self._show_title)
        session.history.cleanChanged.connect(self._show_title)

    def _remedy(self, name: str, rows: tuple[int, ...] = ()) -> None:
        if name == "notes":
            self.side.setCurrentWidget(self.notes)
        elif name == "more_time":
            self.plan_panel.allow_more_time()
            self.solve()
        elif name == "carry":
            self.headline.care.ask_to_carry()
        elif rows:
            self.show_rows(name.removeprefix("table:"), tuple(rows))
        else:
            self.menus.actions[name].trigger()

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
        names = [tr(project.title), path.name if path else ""] if self._has_project else []
        self.setWindowTitle(" – ".join([*filter(None, names), "Reliefplan[*]"]))
        self.setWindowModified(not self.session.history.isClean())


def _in_degrees(lon: float, lat: float) -> str:
    north, east = "N" if lat >= 0 else "S", "E" if lon >= 0 else "W"
    return f"{abs(lat):.5f}° {north}   {abs(lon):.5f}° {east}"
