"""Every action, by name, and the menus that hold them. Those of plugins come from the registry."""

from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from desktop_app.drawing import symbols
from desktop_app.i18n import LANGUAGES, language, tr
from desktop_app.plugins.kinds import Analysis, Exporter, Generator, Importer, MapTool
from desktop_app.project.tables import TABLES
from desktop_app.window import preferences
from desktop_app.window.dialogs.help_window import HelpWindow
from desktop_app.window.dialogs.settings_dialogs import SettingsDialogs
from desktop_app.window.map.tools import DrawTool, SelectTool
from desktop_app.window.panels.legend_panel import icon
from desktop_app.window.panels.plan_panel import LIVE_HELP
from desktop_app.window.state.selection import delete_selected
from desktop_app.window.widgets.basics import tell, tooltip
from desktop_app.workflow.inputs.example_titles import example_titles
from geo.routing.profiles import PROFILES
from resources.messages import msg

if TYPE_CHECKING:
    from desktop_app.window.shell.main_window import MainWindow

_Key = QKeySequence.StandardKey
_NEED_A_PROJECT = ("save", "save_as", "zoom_in", "zoom_out", "fit", "tables", "tiles", "no_tiles")
_SELECT_HELP = msg("Click a place to see and edit it. Drag a site to move it, or the map to pan.")
_ABOUT = msg(
    "Free software under the MIT licence. It works offline, and uses the network only for a "
    "download that you ask for.\n\nThe Persian text is model-translated."
)


class Menus(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self._registry = window.session.registry
        self._dialogs = SettingsDialogs(window, window.session, window.files)
        self.actions: dict[str, QAction] = {}
        self._project_menus: list[QMenu] = []
        self._file_menu()
        self._edit_menu()
        self._view_menu()
        self._city_menu()
        self._place_menu()
        self._plan_menu()
        menu = self._menu(msg("&Help"), needs_project=False)
        self._add(menu, "help", msg("&Manual"), lambda: HelpWindow(window).show(), "F1")
        about = msg("Reliefplan {version}\n\n{about}", version("reliefplan"), _ABOUT)
        self._add(
            menu, "about", msg("&About"), lambda: tell(window, msg("About Reliefplan"), about)
        )
        self._session.changed.connect(self._enable)
        self._session.selected.connect(self._enable)
        self._session.opened.connect(self.actions["select"].trigger)
        self._enable()

    def allow_project_actions(self, has_project: bool) -> None:
        for menu in self._project_menus:
            menu.menuAction().setEnabled(has_project)
        for name in _NEED_A_PROJECT:
            self.actions[name].setEnabled(has_project)

    def _file_menu(self) -> None:
        files, imports = self._window.files, self._window.imports
        menu = self._menu(msg("&File"), needs_project=False)
        self._add(menu, "new", msg("&New city from a file…"), imports.new_city.from_file, _Key.New)
        self._add(menu, "download", msg("New city &by name…"), imports.new_city.by_name)
        self._add(menu, "open", msg("&Open…"), files.open, _Key.Open)
        recent = menu.addMenu(tr(msg("Open &recent")))
        recent.aboutToShow.connect(partial(self._list_recent, recent))
        self._add(menu, "open_case", msg("Open &case folder…"), files.open_case)
        examples = menu.addMenu(tr(msg("E&xamples")))
        for name, title in example_titles().items():
            self._add(examples, f"example:{name}", title, partial(files.open_example, name))
        menu.addSeparator()
        self._add(menu, "save", msg("&Save"), files.save, _Key.Save)
        self._add(menu, "save_as", msg("Save &as…"), files.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self._add(menu, "import", msg("&Import…"), imports.choose_file, "Ctrl+I")
        for importer in self._registry.all(Importer):
            run = partial(imports.choose_file, importer)
            self._add(
                None,
                f"import:{importer.id}",
                msg("{importer}…", importer.label),
                run,
                help=importer.help,
            )
        exports = menu.addMenu(tr(msg("&Export")))
        self._project_menus.append(exports)
        for each in self._registry.all(Exporter):
            keys = _Key.Print if each.id == "pdf" else ""
            self._add(
                exports,
                f"export:{each.id}",
                msg("{label}…", each.label),
                partial(files.export, each),
                keys,
                each.help,
            )
        self._add(exports, "template", msg("Tables as an Excel template…"), files.export_tables)
        menu.addSeparator()
        self._add(menu, "quit", msg("&Quit"), self._window.close, "Ctrl+Q")

    def _edit_menu(self) -> None:
        history, menu = self._session.history, self._menu(msg("&Edit"))
        for name, action, keys in (
            ("undo", history.createUndoAction(self, tr(msg("&Undo"))), [_Key.Undo]),
            ("redo", history.createRedoAction(self, tr(msg("&Redo"))), ["Ctrl+Y", "Ctrl+Shift+Z"]),
        ):
            action.setShortcuts([QKeySequence(each) for each in keys])
            action.setIconText(tr(name.capitalize()))
            menu.addAction(action)
            self.actions[name] = action
        menu.addSeparator()
        self._add(
            menu,
            "delete",
            msg("&Delete selected"),
            partial(delete_selected, self._session),
            _Key.Delete,
        )
        self._add(
            menu,
            "find",
            msg("&Find a place or street"),
            lambda: self._window.search.setFocus(),
            _Key.Find,
        )

    def _view_menu(self) -> None:
        window, menu = self._window, self._menu(msg("&View"), needs_project=False)
        canvas = window.canvas
        self._add(menu, "zoom_in", msg("Zoom &in"), lambda: canvas.zoom(1.5), _Key.ZoomIn)
        self._add(menu, "zoom_out", msg("Zoom &out"), lambda: canvas.zoom(1 / 1.5), _Key.ZoomOut)
        self._add(menu, "fit", msg("&Whole city"), canvas.fit, "Ctrl+0")
        menu.addSeparator()
        self._add(menu, "tables", msg("&Tables"), window.toggle_drawer, "Ctrl+T").setCheckable(True)
        for name, table in TABLES.items():
            self._add(None, f"table:{name}", table.label, partial(window.show_rows, name))
        menu.addSeparator()
        self._add(menu, "tiles", msg("&Background from MBTiles…"), window.background.choose)
        self._add(menu, "no_tiles", msg("&No background"), lambda: window.background.use(None))
        menu.addSeparator()
        themes = {"system": msg("As the system"), "light": msg("Light"), "dark": msg("Dark")}
        self._one_of(
            menu,
            msg("&Colours"),
            "theme",
            themes,
            preferences.recall("theme", "system"),
            window.use_theme,
        )
        names = LANGUAGES | {"fa": msg("{fa} (model-translated)", LANGUAGES["fa"])}
        self._one_of(menu, msg("&Language"), "language", names, language(), window.use_language)

    def _city_menu(self) -> None:
        menu, dialogs = self._menu(msg("&City")), self._dialogs
        for each in self._registry.all(Generator):
            self._add(
                menu,
                f"generate:{each.id}",
                msg("{label}…", each.label),
                partial(dialogs.generate, each),
                help=each.help,
            )
        self._add(
            menu,
            "casualty_rate",
            msg("Casualties as a share of residents…"),
            dialogs.edit_casualty_rate,
        )
        menu.addSeparator()
        for name in PROFILES:
            self._add(
                menu,
                f"travel:{name}",
                msg("Travel by {name}…", name),
                partial(dialogs.edit_profile, name),
            )
        self._add(menu, "travel:straight", msg("Travel without roads…"), dialogs.edit_straight_line)
        menu.addSeparator()
        self._add(menu, "describe", msg("Title and caveat…"), dialogs.edit_description)

    def _place_menu(self) -> None:
        menu, tools = self._menu(msg("&Place")), QActionGroup(self)
        canvas, status = self._window.canvas, self._window.statusBar()

        def select() -> None:
            canvas.use_tool(SelectTool(canvas))
            status.showMessage(tr(_SELECT_HELP))

        def draw(tool: MapTool) -> None:
            canvas.use_tool(DrawTool(canvas, tool))
            status.showMessage(msg("{help} {value}", tool.help, msg("Press Esc to stop.")))

        tools.addAction(
            self._add(menu, "select", msg("Select and move"), select, msg("Esc"), _SELECT_HELP)
        )
        named = {f"tool:{tool.id}": tool for tool in self._registry.all(MapTool)}
        named |= {
            tool.id: tool for tool in self._dialogs.earthquake_tools(self.actions["select"].trigger)
        }
        for name, tool in named.items():
            action = self._add(menu, name, tool.label, partial(draw, tool), help=tool.help)
            tools.addAction(action)
            if tool.table and TABLES[tool.table].role == "site":
                action.setIcon(
                    icon(partial(symbols.site, table=tool.table, state="open", theme=canvas.theme))
                )
        for action in tools.actions():
            action.setCheckable(True)

    def _plan_menu(self) -> None:
        window, menu = self._window, self._menu(msg("P&lan"))
        solving = window.solving
        self._add(menu, "solve", msg("&Solve"), window.solve, "F5")
        live = self._add(
            menu,
            "live",
            msg("&Live"),
            lambda: solving.set_live(not solving.is_live),
            help=LIVE_HELP,
        )
        live.setCheckable(True)
        solving.state_changed.connect(lambda: live.setChecked(solving.is_live))
        menu.addSeparator()
        for number, step in enumerate(
            (msg("City"), msg("Sites"), msg("Scenarios"), msg("Plan"), msg("Report")), 1
        ):
            self._add(
                menu,
                f"step:{step.lower()}",
                msg("Go to: {step}", step),
                partial(window.go_to_step, step.lower()),
                f"Ctrl+{number}",
            )
        menu = self._menu(msg("&Analyse"))
        for each in self._registry.all(Analysis):
            self._add(
                menu,
                f"analyse:{each.id}",
                msg("{label}…", each.label),
                partial(self._dialogs.analyse, each),
                help=each.help,
            )

    def _menu(self, title: str, *, needs_project: bool = True) -> QMenu:
        menu = self._window.bar_menus[title]
        menu.setToolTipsVisible(True)
        if needs_project:
            self._project_menus.append(menu)
        return menu

    def _one_of(
        self,
        parent: QMenu,
        title: str,
        prefix: str,
        names: dict[str, str],
        current: str,
        use: Callable[[str], None],
    ) -> None:
        menu, group = parent.addMenu(tr(title)), QActionGroup(self)
        for key, text in names.items():
            action = self._add(menu, f"{prefix}:{key}", text, partial(use, key))
            action.setCheckable(True)
            action.setChecked(key == current)
            group.addAction(action)

    def _add(
        self,
        menu: QMenu | None,
        name: str,
        text: str,
        run: Callable[[], object],
        keys: _Key | str = "",
        help: str = "",
    ) -> QAction:
        def trigger() -> None:
            self._window.canvas.setFocus()  # a field that is still being typed in keeps its value
            run()

        action = self.actions[name] = QAction(tr(text), self)
        action.setShortcut(QKeySequence(keys))
        action.setToolTip(tooltip(help))
        action.triggered.connect(trigger)
        if menu is not None:
            menu.addAction(action)
        return action

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in preferences.recent_projects():
            menu.addAction(str(path).replace("&", "&&"), partial(self._window.files.open, path))

    def _enable(self) -> None:
        for name, action in self.actions.items():
            if name.startswith("export:"):
                action.setEnabled(self._session.results is not None)
        self.actions["delete"].setEnabled(self._session.selection is not None)
