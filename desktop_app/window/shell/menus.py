"""Every action, by name, and the menus that hold them. Those of plugins come from the registry."""

from collections.abc import Callable, Mapping
from functools import partial
from importlib.metadata import version
from typing import TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from desktop_app.drawing import symbols
from desktop_app.i18n import LANGUAGES, language, tr
from desktop_app.plugins.kinds import Analysis, Exporter, Generator, Importer, MapTool
from desktop_app.project.tables import TABLES
from desktop_app.registry import Plugin
from desktop_app.window import preferences
from desktop_app.window.dialogs.help_window import HelpWindow
from desktop_app.window.dialogs.imports import Imports
from desktop_app.window.dialogs.settings_dialogs import SettingsDialogs, travel_title
from desktop_app.window.map.canvas import MapCanvas
from desktop_app.window.map.road_tools import MeasureTool, tool_for
from desktop_app.window.map.tools import SelectTool
from desktop_app.window.panels.plan_panel import LIVE_HELP
from desktop_app.window.shell.start_page import example_labels
from desktop_app.window.state.files import Files
from desktop_app.window.state.solving import Solving
from desktop_app.window.widgets.basics import icon, tell, tooltip
from desktop_app.workflow.plans.readiness import checklist
from geo.routing.profiles import PROFILES
from resources.messages import joined, msg

_Kind = TypeVar("_Kind", bound=Plugin)
_Key = QKeySequence.StandardKey
_NEED_A_PROJECT = ("save", "save_as", "zoom_in", "zoom_out", "fit", "tables", "tiles", "no_tiles")
_THEMES = {"system": msg("As the system"), "light": msg("Light"), "dark": msg("Dark")}
_LANGUAGES = LANGUAGES | {"fa": msg("{language} (model-translated)", LANGUAGES["fa"])}
_SELECT_HELP = msg("Click a place to see and edit it. Drag a site to move it, or the map to pan.")
_MEASURE, _MEASURE_HELP = msg("Measure a distance"), msg("Click along the line to be measured.")
_ABOUT = msg(
    "Free software under the MIT licence. It works offline, and uses the network only for a "
    "download that you ask for.\n\nThe Persian text is model-translated."
)


class Menus(QObject):
    """Fills the menu bar, and keeps each action in `actions` under a name such as "export:pdf".

    An action that needs the panels, which are built later, calls one of `handlers`: for the name
    "table:areas", `handlers["table"]("areas")`.
    """

    announced = Signal(object)

    def __init__(
        self, window: QWidget, bar: Mapping[str, QMenu], canvas: MapCanvas, files: Files
    ) -> None:
        super().__init__(window)
        self._window, self._bar, self._canvas, self._files = window, bar, canvas, files
        self._session, self._registry = canvas.session, canvas.session.registry
        self._dialogs = SettingsDialogs(window, canvas.session, files)
        self.actions: dict[str, QAction] = {}
        self.handlers: dict[str, Callable[..., object]] = {}
        self._project_menus = [bar[key] for key in ("edit", "city", "place", "plan", "analyse")]

    def fill(self, imports: Imports, solving: Solving) -> None:
        bar, window = self._bar, self._window
        self._file_menu(bar["file"], imports)
        self._edit_menu(bar["edit"])
        self._view_menu(bar["view"])
        self._city_menu(bar["city"])
        self._place_menu(bar["place"])
        self._plan_menu(bar["plan"], solving)
        self._add_plugins(bar["analyse"], "analyse", Analysis, self._dialogs.analyse)
        self._add(bar["help"], "help", msg("&Manual"), lambda: HelpWindow(window).show(), "F1")
        about = joined("\n\n", [f"Reliefplan {version('reliefplan')}", _ABOUT])
        show_about = partial(tell, window, msg("About Reliefplan"), about)
        self._add(bar["help"], "about", msg("&About"), show_about)
        for menu in bar.values():
            menu.setToolTipsVisible(True)
        self._session.changed.connect(self._enable)
        self._session.selected.connect(self._enable)
        self._session.opened.connect(self.actions["select"].trigger)
        self._enable()

    def allow_project_actions(self, has_project: bool) -> None:
        for menu in self._project_menus:
            menu.menuAction().setEnabled(has_project)
        for name in _NEED_A_PROJECT:
            self.actions[name].setEnabled(has_project)

    def _file_menu(self, menu: QMenu, imports: Imports) -> None:
        add, files = partial(self._add, menu), self._files
        add("new", msg("&New city from a file…"), imports.new_city.from_file, _Key.New)
        add("download", msg("New city &by name…"), imports.new_city.by_name)
        add("open", msg("&Open…"), files.open, _Key.Open)
        recent = menu.addMenu(tr(msg("Open &recent")))
        recent.aboutToShow.connect(partial(self._list_recent, recent))
        add("open_case", msg("Open &case folder…"), files.open_case)
        examples = menu.addMenu(tr(msg("E&xamples")))
        for name, title in example_labels().items():
            self._add(examples, f"example:{name}", title, partial(files.open_example, name))
        menu.addSeparator()
        add("save", msg("&Save"), files.save, _Key.Save)
        add("save_as", msg("Save &as…"), files.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        add("import", msg("&Import…"), imports.choose_file, "Ctrl+I")
        self._add_plugins(None, "import", Importer, imports.choose_file)
        exports = menu.addMenu(tr(msg("&Export")))
        self._project_menus.append(exports)
        self._add_plugins(exports, "export", Exporter, self._export)
        self.actions["export:pdf"].setShortcut(QKeySequence(_Key.Print))
        self._add(exports, "template", msg("Tables as an Excel template…"), files.export_tables)
        menu.addSeparator()
        add("quit", msg("&Quit"), self._window.close, "Ctrl+Q")

    def _export(self, exporter: Exporter) -> None:
        if exporter.id == "pdf" and self._session.results:
            from desktop_app.window.dialogs.report_dialog import ReportDialog  # slow to load

            dialog = ReportDialog(self._window, self._session.results)
            dialog.chosen.connect(partial(self._files.export, exporter))
            dialog.open()
        else:
            self._files.export(exporter)

    def _edit_menu(self, menu: QMenu) -> None:
        add, session = partial(self._add, menu), self._session
        undo = self.actions["undo"] = session.history.createUndoAction(self, tr(msg("&Undo")))
        undo.setIconText(tr(msg("Undo")))
        undo.setShortcut(QKeySequence(_Key.Undo))
        redo = self.actions["redo"] = session.history.createRedoAction(self, tr(msg("&Redo")))
        redo.setIconText(tr(msg("Redo")))
        redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        menu.addActions([undo, redo])
        menu.addSeparator()
        add("delete", msg("&Delete selected"), session.delete_selected, _Key.Delete)
        add("find", msg("&Find a place or street"), keys=_Key.Find)

    def _view_menu(self, menu: QMenu) -> None:
        add, canvas = partial(self._add, menu), self._canvas
        add("zoom_in", msg("Zoom &in"), lambda: canvas.zoom(1.5), _Key.ZoomIn)
        add("zoom_out", msg("Zoom &out"), lambda: canvas.zoom(1 / 1.5), _Key.ZoomOut)
        add("fit", msg("&Whole city"), canvas.fit, "Ctrl+0")
        menu.addSeparator()
        add("tables", msg("&Tables"), keys="Ctrl+T").setCheckable(True)
        for name, table in TABLES.items():
            self._add(None, f"table:{name}", table.label)
        menu.addSeparator()
        add("tiles", msg("&Background from MBTiles…"), self._choose_background)
        add("no_tiles", msg("&No background"), partial(canvas.use_background, None))
        menu.addSeparator()
        self._one_of(menu, msg("&Colours"), "theme", _THEMES, preferences.recall("theme", "system"))
        self._one_of(menu, msg("&Language"), "language", _LANGUAGES, language())

    def _city_menu(self, menu: QMenu) -> None:
        add, dialogs = partial(self._add, menu), self._dialogs
        self._add_plugins(menu, "generate", Generator, dialogs.generate)
        add("casualty_rate", msg("Casualties as a share of residents…"), dialogs.edit_casualty_rate)
        menu.addSeparator()
        for name in PROFILES:
            text = msg("{label}…", travel_title(name))
            add(f"travel:{name}", text, partial(dialogs.edit_profile, name))
        add("travel:straight", msg("Travel without roads…"), dialogs.edit_straight_line)
        menu.addSeparator()
        add("describe", msg("Title and caveat…"), dialogs.edit_description)

    def _place_menu(self, menu: QMenu) -> None:
        add, canvas, group = partial(self._add, menu), self._canvas, QActionGroup(self)

        def select() -> None:
            canvas.use_tool(SelectTool(canvas))
            self.announced.emit(_SELECT_HELP)

        def draw(tool: MapTool) -> None:
            canvas.use_tool(tool_for(canvas, tool))
            self.announced.emit(joined(" ", [tool.help, msg("Press Esc to stop.")]))

        def measure() -> None:
            canvas.use_tool(MeasureTool(canvas))
            self.announced.emit(joined(" ", [_MEASURE_HELP, msg("Press Esc to stop.")]))

        group.addAction(add("select", msg("Select and move"), select, "Esc", _SELECT_HELP))
        tools = {f"tool:{tool.id}": tool for tool in self._registry.all(MapTool)}
        tools |= {t.id: t for t in self._dialogs.earthquake_tools(self.actions["select"].trigger)}
        for name, tool in tools.items():
            action = group.addAction(add(name, tool.label, partial(draw, tool), help=tool.help))
            if tool.table and TABLES[tool.table].role == "site":
                sign = partial(symbols.site, table=tool.table, state="open", theme=canvas.theme)
                action.setIcon(icon(sign))
        menu.addSeparator()
        ruler = group.addAction(add("measure", _MEASURE, measure, "Ctrl+M", _MEASURE_HELP))
        for action in group.actions():
            action.setCheckable(True)

        def toggle_ruler() -> None:
            self.actions["select" if ruler.isChecked() else "measure"].trigger()

        button = canvas.buttons.add("measure", _MEASURE, toggle_ruler)
        button.setCheckable(True)
        ruler.toggled.connect(button.setChecked)

    def _plan_menu(self, menu: QMenu, solving: Solving) -> None:
        add, session = partial(self._add, menu), self._session
        add("solve", msg("&Solve"), keys="F5")
        live = add(
            "live", msg("&Live"), lambda: solving.set_live(not solving.is_live), "", LIVE_HELP
        )
        live.setCheckable(True)
        solving.state_changed.connect(lambda: live.setChecked(solving.is_live))
        watch = msg("Watch the vehicles, queues and beds, hour by hour.")
        add("play", msg("&Play on the map"), lambda: None, "F6", watch).setCheckable(True)
        menu.addSeparator()
        steps = checklist(session.project, None, self._registry, is_exported=False)
        for number, step in enumerate(steps, 1):
            add(f"step:{step.id}", msg("Go to: {step}", step.label), keys=f"Ctrl+{number}")

    def _one_of(
        self, parent: QMenu, title: str, prefix: str, labels: Mapping[str, str], current: str
    ) -> None:
        menu, group = parent.addMenu(tr(title)), QActionGroup(self)
        for key, text in labels.items():
            action = group.addAction(self._add(menu, f"{prefix}:{key}", text))
            action.setCheckable(True)
            action.setChecked(key == current)

    def _add_plugins(
        self, menu: QMenu | None, prefix: str, kind: type[_Kind], run: Callable[[_Kind], object]
    ) -> None:
        for each in self._registry.all(kind):
            text = msg("{label}…", each.label)
            self._add(menu, f"{prefix}:{each.id}", text, partial(run, each), help=each.help)

    def _add(
        self,
        menu: QMenu | None,
        name: str,
        text: str,
        run: Callable[[], object] | None = None,
        keys: _Key | str = "",
        help: str = "",
    ) -> QAction:
        def trigger() -> None:
            self._canvas.setFocus()  # a field that is still being typed in keeps its value
            handler, *argument = name.split(":", 1)
            (run or partial(self.handlers[handler], *argument))()

        action = self.actions[name] = QAction(tr(text), self)
        action.setShortcut(QKeySequence(keys))
        action.setToolTip(tooltip(help))
        action.triggered.connect(trigger)
        if menu is not None:
            menu.addAction(action)
        return action

    def _choose_background(self) -> None:
        if path := self._files.ask_open(msg("Choose a background map"), [".mbtiles"]):
            self._canvas.use_background(path)

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in preferences.recent_projects():
            menu.addAction(str(path).replace("&", "&&"), partial(self._files.open, path))

    def _enable(self) -> None:
        for name, action in self.actions.items():
            if name.startswith("export:"):
                action.setEnabled(self._session.results is not None)
        self.actions["delete"].setEnabled(self._session.selection is not None)
