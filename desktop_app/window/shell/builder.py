"""Builds the window's parts and connects them."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QTabWidget, QToolBar, QWidget

from desktop_app.i18n import tr
from desktop_app.plugins.registry import Registry
from desktop_app.window.dialogs.imports import Imports
from desktop_app.window.map.background import Background
from desktop_app.window.map.canvas import MapCanvas
from desktop_app.window.map.search import SearchBox
from desktop_app.window.panels import step_pages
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
from desktop_app.window.widgets.basics import scrolling
from desktop_app.window.widgets.style import chosen_theme
from resources.messages import msg

if TYPE_CHECKING:
    from desktop_app.window.shell.main_window import MainWindow


def build_parts(window: "MainWindow", registry: Registry) -> Iterator[None]:
    """Yields after each slow part."""
    session = window.session = Session(registry, window)
    window.files = Files(window, session)
    window.imports = Imports(window, session, window.files)
    window.solving = Solving(window, session)
    window.autosave = Autosave(window, session)
    yield
    window.canvas = MapCanvas(session)
    window.canvas.set_theme(chosen_theme())
    window.background = Background(window, window.canvas, window.files)
    yield
    window.menus = Menus(window)
    yield
    yield from _build_steps(window)
    window.headline = Headline(session, window.solving)
    yield from _build_side(window)
    window.tables = TablePanel(window.canvas, window.imports)
    yield
    window.study_panel = StudyPanel(session, window.files)
    yield
    window.workspace = Workspace(window.headline, window.canvas)
    window.pages.addWidget(window.workspace)
    yield
    drawer = {msg("Tables"): window.tables, msg("Analysis"): window.study_panel}
    yield from window.workspace.add_panels(window.steps.panel, window.side, drawer)
    yield
    window.toolbar = _toolbar(window)
    _connect(window)


def warm_up(window: "MainWindow") -> Iterator[None]:
    """Or the first project to open would wait for the panels' layout and their glyphs."""
    for part in (*window.steps.pages.values(), window.side, window.headline, window.workspace):
        yield
        part.grab()


def _build_steps(window: "MainWindow") -> Iterator[None]:
    session, actions = window.session, window.menus.actions
    window.plan_panel = PlanPanel(session, window.solving)
    yield
    pages: dict[str, QWidget] = {}
    pages["city"] = step_pages.CityPage(session, actions)
    pages["sites"] = step_pages.SitesPage(session, actions)
    yield
    pages["scenarios"] = step_pages.ScenariosPage(session, actions, window.files)
    yield
    pages["plan"] = window.plan_panel
    pages["report"] = step_pages.ReportPage(session, actions)
    yield
    window.steps = StepNavigator(session, pages, window)
    yield


def _build_side(window: "MainWindow") -> Iterator[None]:
    session = window.session
    window.legend, window.notes = LegendPanel(window.canvas), NotesPanel(session)
    yield
    window.place_panel = PlacePanel(session)
    place_page = scrolling(window.place_panel)
    side = window.side = QTabWidget(documentMode=True)
    side.addTab(window.legend, tr(msg("Legend")))
    side.addTab(place_page, tr(msg("Selected")))
    side.addTab(window.notes, tr(msg("Notes")))
    side.setMinimumWidth(270)
    session.selected.connect(
        lambda: side.setCurrentWidget(place_page if session.selection else window.legend)
    )
    yield


def _toolbar(window: "MainWindow") -> QToolBar:
    bar, actions = window.addToolBar(tr(msg("Tools"))), window.menus.actions
    bar.hide()
    bar.setMovable(False)
    bar.toggleViewAction().setVisible(False)
    bar.addWidget(window.steps.bar)
    actions["select"].setIconText(tr(msg("Select")))
    for names in (
        ("select", "tool:transfer_points", "tool:hospitals", "tool:relief_centers"),
        ("undo", "redo", "save"),
        ("fit", "tables"),
    ):
        bar.addSeparator()
        bar.addActions([actions[name] for name in names])
    bar.addSeparator()
    window.search = SearchBox(window.canvas)
    bar.addWidget(window.search)
    return bar


def _connect(window: "MainWindow") -> None:
    status, coordinates, solving = window.statusBar(), QLabel(), window.solving
    coordinates.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
    status.addPermanentWidget(coordinates)
    window.canvas.pointer_moved.connect(lambda *at: coordinates.setText(_in_degrees(*at)))
    for announcer in (window.files, solving):
        announcer.announced.connect(lambda text: status.showMessage(tr(text)))
    # A picture of the old routes would only delay that of the new ones.
    window.canvas.renderer.is_held = lambda: solving.is_catching_up
    window.files.exported.connect(window.steps.note_export)
    window.plan_panel.readiness.pointed.connect(window.show_rows)
    window.session.study_shown.connect(partial(window.workspace.open_drawer, window.study_panel))
    window.workspace.drawer_toggled.connect(window.menus.actions["tables"].setChecked)


def _in_degrees(lon: float, lat: float) -> str:
    north, east = "N" if lat >= 0 else "S", "E" if lon >= 0 else "W"
    return msg("{lat:.5f}° {north}   {lon:.5f}° {east}", abs(lat), north, abs(lon), east)
