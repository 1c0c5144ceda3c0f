"""The pages of the City, Sites, Scenarios and Report steps: what there is, and how to add more."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from desktop_app.i18n import tr
from desktop_app.plugins.kinds import Exporter, MapTool
from desktop_app.project.project import Project
from desktop_app.project.tables import site_tables
from desktop_app.registry import Registry
from desktop_app.window.dialogs.facts_dialog import TITLE
from desktop_app.window.panels.scenario_panel import ScenarioPanel
from desktop_app.window.state.files import Files
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import (
    Label,
    button,
    card,
    check_box,
    column,
    row,
    scrolling,
    stack,
)
from desktop_app.workflow.editing.scenarios import names_lost_areas
from desktop_app.workflow.inputs import facts
from desktop_app.workflow.settings import DEFAULT_MODEL, casualty_rate
from resources.messages import count, joined, msg
from solver.tables.schema import Table

_MAIN_KINDS = 3  # as many as the toolbar has room for
_OTHER = msg("Other ways")


def main_sites(registry: Registry, model_id: str = DEFAULT_MODEL) -> list[str]:
    """The first few kinds of site that a model reads, which are on offer even while empty."""
    tables = (t for model in registry.models if model.id == model_id for t in model.tables)
    return [table.name for table in tables if table.role == "site"][:_MAIN_KINDS]


class _Page(QWidget):
    """A column of cards, whose buttons trigger menu actions and whose texts follow the project."""

    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._session, self._actions = session, actions
        self._statuses: list[tuple[Label, Callable[[Project], str]]] = []
        self.buttons: dict[str, QPushButton] = {}
        session.changed.connect(self._refresh)

    def _fill(self, *widgets: QWidget) -> None:
        stack(self, scrolling(column(*widgets, margin=6, pad=True)))
        self._refresh()

    def _card(self, title: str, status: Callable[[Project], str], *below: QWidget) -> QWidget:
        text = Label(style="faint")
        self._statuses.append((text, status))
        return card(title, text, *below)

    def _button(self, name: str, text: str) -> QPushButton:
        action = self._actions[name]
        made = self.buttons[name] = button(text, action.trigger)
        made.setToolTip(action.toolTip())
        made.setEnabled(action.isEnabled())
        action.enabledChanged.connect(made.setEnabled)
        return made

    def _menu(self, text: str, *names: str) -> QPushButton:
        made = QPushButton(tr(text))
        menu = QMenu(made)
        menu.addActions([self._actions[name] for name in names])
        made.setMenu(menu)
        return made

    def _import(self, importer: str) -> QPushButton:
        return self._button(f"import:{importer}", msg("Import…"))

    def _table(self, table: str) -> QPushButton:
        return self._button(f"table:{table}", msg("Table"))

    def _refresh(self) -> None:
        for text, status in self._statuses:
            text.say(status(self._session.project))


class CityPage(_Page):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        speeds = self._menu(msg("Speeds"), *(n for n in actions if n.startswith("travel:")))
        draw = self._button("tool:boundary", msg("Draw"))
        hexagons = self._button("generate:hexagons", msg("Cover the city with hexagons…"))
        others = self._menu(_OTHER, "generate:neighbourhoods", "import:grid", "import:population")
        areas = row(self._import("areas"), others, self._table("areas"))
        hint = msg("You can drop a spreadsheet or a GIS file anywhere on this window.")
        self._fill(
            self._card(msg("Roads"), _roads, row(self._import("roads"), speeds)),
            self._card(msg("Boundary"), _boundary, row(self._import("boundary"), draw)),
            self._card(msg("Areas"), _areas, hexagons, areas),
            Label(hint, "faint"),
        )


class SitesPage(_Page):
    """A card for each kind of site, those of plugins included."""

    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        self._every_kind = check_box(msg("Show every kind of site"))
        self._every_kind.toggled.connect(self._refresh)
        self._kinds = {}
        verbs = {"tool": msg("Place"), "import": msg("Import…"), "table": msg("Table")}
        for table in site_tables():
            names = {f"{kind}:{table.name}": verb for kind, verb in verbs.items()}
            buttons = row(*(self._button(n, verb) for n, verb in names.items() if n in actions))
            self._kinds[table.name] = self._card(table.label, partial(_sites, table), buttons)
        check = self._button("generate:facts", msg("Check these facts…"))
        self._facts = self._card(TITLE, facts.overview, check)
        self._fill(
            self._button("generate:sites", msg("Propose sites from the map…")),
            self._facts,
            *self._kinds.values(),
            self._every_kind,
            self._menu(msg("Work in Excel"), "template", "import:workbook"),
        )

    def _refresh(self) -> None:
        super()._refresh()
        project = self._session.project
        self._facts.setVisible("hospitals" in project.tables)
        main = main_sites(self._session.registry, project.settings.get("model", DEFAULT_MODEL))
        for name, kind in self._kinds.items():
            is_usual = name in main or name in project.tables
            kind.setVisible(is_usual or self._every_kind.isChecked())


class ScenariosPage(_Page):
    def __init__(self, session: Session, actions: Mapping[str, QAction], files: Files) -> None:
        super().__init__(session, actions)
        self.manager = ScenarioPanel(session, files)
        files_of = ("fault", "shakemap", "hazard-zones", "casualties")
        hurt = self._card(
            msg("Who is hurt"),
            _casualties,
            self._button("casualty_rate", msg("A share of the residents…")),
            self._button("epicentre", msg("Click an earthquake on the map")),
            self._menu(_OTHER, "fault", *(f"import:{kind}" for kind in files_of)),
        )
        tools = (tool for tool in session.registry.all(MapTool) if tool.table == "closures")
        draw = self._menu(msg("Draw"), *(f"tool:{tool.id}" for tool in tools))
        closed = self._card(
            msg("Closed roads"),
            lambda project: count(len(project.table("closures")), "closure"),
            row(draw, self._import("closures"), self._table("closures")),
        )
        self._again = self._button("generate:regenerate", msg("Generate the scenarios again…"))
        self._fill(self._again, hurt, closed, self.manager)

    def _refresh(self) -> None:
        super()._refresh()
        self._again.setVisible(names_lost_areas(self._session.project))


class ReportPage(_Page):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        first, *others = (
            self._button(f"export:{each.id}", msg("{label}…", each.label))
            for each in session.registry.all(Exporter)
        )
        first.setObjectName("primary")
        settings = self._button("generate:report", msg("Report settings…"))
        analyse = self._menu(msg("Analyse"), *(n for n in actions if n.startswith("analyse:")))
        printed = Label(msg("The decision, its map and its tables, to print."), "faint")
        found = Label(msg("What the analyses find goes into the report."), "faint")
        self._fill(
            card(msg("Report"), printed, first, settings),
            card(msg("Question the plan"), found, analyse),
            card(
                msg("For other programs"), Label(msg("The same plan, as data."), "faint"), *others
            ),
        )


def _roads(project: Project) -> str:
    if project.roads is not None:
        return count(len(project.roads), "road link")
    if "travel_times" in project.tables:
        return msg("None. Times come from the travel-times table.")
    return msg("None. Times will be straight-line estimates.")


def _boundary(project: Project) -> str:
    is_drawn = project.boundary is not None
    return msg("Shown as a dashed line.") if is_drawn else msg("None. It is optional.")


def _areas(project: Project) -> str:
    areas = project.table("areas")
    if areas.empty:
        return msg("None yet. Areas are where people live and are hurt.")
    counted, people = count(len(areas), "area"), areas["population"]
    if people.isna().all():
        return counted
    return msg("{areas}, with {n:,.0f} residents", counted, people.sum())


def _sites(table: Table, project: Project) -> str:
    rows = project.table(table.name)
    if rows.empty:
        return table.help
    kinds = rows["status"].value_counts()
    parts = [msg("{required:,} locked open", kinds["required"])] if "required" in kinds else []
    parts += [msg("{excluded:,} locked shut", kinds["excluded"])] if "excluded" in kinds else []
    return joined(", ", [count(len(rows), table.singular), *parts])


def _casualties(project: Project) -> str:
    areas, rate = project.table("areas"), casualty_rate(project)
    if "casualties" in project.tables:
        return msg("Given for each scenario.")
    if areas["casualties"].notna().any():
        return msg("{n:,.0f} casualties, from the areas table.", areas["casualties"].sum())
    if rate is not None:
        hurt = rate * areas["population"].sum()
        return msg("{percent:g}% of the residents: {n:,.0f} people.", 100 * rate, hurt)
    return msg("Not said yet. Choose one way.")
