"""The pages of the City, Sites, Scenarios and Report steps: what there is, and how to add more."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QLabel, QMenu, QPushButton, QVBoxLayout, QWidget

from desktop_app.i18n.translation import tr
from desktop_app.plugins.kinds import Exporter
from desktop_app.project.project import Project
from desktop_app.project.tables import SITE_TABLES
from desktop_app.results import wording
from desktop_app.window.panels.scenario_panel import ScenarioPanel
from desktop_app.window.state.files import Files
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.layouts import card, column, row, scrolling
from desktop_app.window.widgets.messages import button, label
from desktop_app.workflow.settings import casualty_rate
from solver.tables.schema import Table

_MAIN_SITES = ("transfer_points", "hospitals", "relief_centers")


class _Page(QWidget):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._session, self._actions = session, actions
        self._statuses: list[tuple[QLabel, Callable[[Project], str]]] = []
        self.buttons: dict[str, QPushButton] = {}
        session.changed.connect(self._refresh)

    def _fill(self, *widgets: QWidget) -> None:
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(scrolling(column(*widgets, margin=6, pad=True)))
        self._refresh()

    def _card(self, title: str, status: Callable[[Project], str], *below: QWidget) -> QWidget:
        text = label(style="faint")
        self._statuses.append((text, status))
        return card(label(title, "heading"), text, *below)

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

    def _refresh(self) -> None:
        for text, status in self._statuses:
            text.setText(tr(status(self._session.project)))


class CityPage(_Page):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        profiles = [name for name in actions if name.startswith("travel:")]
        self._fill(
            self._card(
                "Roads",
                _roads,
                row(self._button("import:roads", "Import…"), self._menu("Speeds", *profiles)),
            ),
            self._card(
                "Boundary",
                lambda p: (
                    "None. It is optional." if p.boundary is None else "Shown as a dashed line."
                ),
                row(
                    self._button("import:boundary", "Import…"),
                    self._button("tool:boundary", "Draw"),
                ),
            ),
            self._card(
                "Areas",
                _areas,
                self._button("generate:hexagons", "Cover the city with hexagons…"),
                row(
                    self._button("import:areas", "Import…"),
                    self._menu(
                        "Other ways", "generate:neighbourhoods", "import:grid", "import:population"
                    ),
                    self._button("table:areas", "Table"),
                ),
            ),
            label("You can drop a spreadsheet or a GIS file anywhere on this window.", "faint"),
        )


class SitesPage(_Page):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        self._every_kind = QCheckBox(tr("Show every kind of site"))
        self._every_kind.toggled.connect(self._refresh)
        self._kinds = {
            table.name: self._card(
                table.label,
                partial(_sites, table),
                row(
                    self._button(f"tool:{table.name}", "Place"),
                    self._button(f"import:{table.name}", "Import…"),
                    self._button(f"table:{table.name}", "Table"),
                ),
            )
            for table in SITE_TABLES
        }
        self._fill(
            self._button("generate:sites", "Propose sites from the map…"),
            *self._kinds.values(),
            self._every_kind,
            self._menu("Work in Excel", "template", "import:workbook"),
        )

    def _refresh(self) -> None:
        super()._refresh()
        for name, kind in self._kinds.items():
            is_usual = name in _MAIN_SITES or name in self._session.project.tables
            kind.setVisible(is_usual or self._every_kind.isChecked())


class ScenariosPage(_Page):
    def __init__(self, session: Session, actions: Mapping[str, QAction], files: Files) -> None:
        super().__init__(session, actions)
        self.manager = ScenarioPanel(session, files)
        others = (
            "fault",
            "import:fault",
            "import:shakemap",
            "import:hazard-zones",
            "import:casualties",
        )
        self._fill(
            self._card(
                "Who is hurt",
                _casualties,
                self._button("casualty_rate", "A share of the residents…"),
                self._button("epicentre", "Click an earthquake on the map"),
                self._menu("Other ways", *others),
            ),
            self._card(
                "Closed roads",
                lambda p: wording.count(len(p.table("closures")), "closure"),
                row(
                    self._menu(
                        "Draw", "tool:closure-point", "tool:closure-line", "tool:closure-zone"
                    ),
                    self._button("import:closures", "Import…"),
                    self._button("table:closures", "Table"),
                ),
            ),
            self.manager,
        )


class ReportPage(_Page):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        first, *others = (
            self._button(f"export:{each.id}", f"{each.label}…")
            for each in session.registry.all(Exporter)
        )
        first.setObjectName("primary")
        analyses = [name for name in actions if name.startswith("analyse:")]
        self._fill(
            self._card(
                "Report",
                lambda _: "The decision, its map and its tables, to print.",
                first,
                self._button("generate:report", "Report settings…"),
            ),
            self._card(
                "Question the plan",
                lambda _: "What the analyses find goes into the report.",
                self._menu("Analyse", *analyses),
            ),
            self._card("For other programs", lambda _: "The same plan, as data.", *others),
        )


def _roads(project: Project) -> str:
    if project.roads is not None:
        return wording.count(len(project.roads), "road link")
    if "travel_times" in project.tables:
        return "None. Times come from the travel-times table."
    return "None. Times will be straight-line estimates."


def _areas(project: Project) -> str:
    areas = project.table("areas")
    if areas.empty:
        return "None yet. Areas are where people live and are hurt."
    if areas["population"].isna().all():
        return wording.count(len(areas), "area")
    return f"{wording.count(len(areas), 'area')}, with {areas['population'].sum():,.0f} residents"


def _sites(table: Table, project: Project) -> str:
    rows = project.table(table.name)
    if rows.empty:
        return table.help
    kinds = rows["status"].value_counts()
    parts = [f"{kinds['required']:,} locked open"] if "required" in kinds else []
    parts += [f"{kinds['excluded']:,} locked shut"] if "excluded" in kinds else []
    return ", ".join([wording.count(len(rows), table.singular), *parts])


def _casualties(project: Project) -> str:
    areas, rate = project.table("areas"), casualty_rate(project)
    if "casualties" in project.tables:
        return "Given for each scenario."
    if areas["casualties"].notna().any():
        return f"{areas['casualties'].sum():,.0f} casualties, from the areas table."
    if rate is not None:
        return f"{100 * rate:g}% of the residents: {rate * areas['population'].sum():,.0f} people."
    return "Not said yet. Choose one way."
