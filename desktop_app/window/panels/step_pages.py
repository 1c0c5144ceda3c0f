"""The pages of the City, Sites, Scenarios and Report steps: what there is, and how to add more."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QLabel, QMenu, QPushButton, QVBoxLayout, QWidget

from desktop_app.i18n import tr
from desktop_app.plugins.kinds import Exporter
from desktop_app.project.project import Project
from desktop_app.project.tables import SITE_TABLES
from desktop_app.window.panels.scenario_panel import ScenarioPanel
from desktop_app.window.state.files import Files
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import button, card, column, label, row, scrolling
from desktop_app.workflow.settings import casualty_rate
from resources.messages import count, joined, msg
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
                msg("Roads"),
                _roads,
                row(
                    self._button("import:roads", msg("Import…")),
                    self._menu(msg("Speeds"), *profiles),
                ),
            ),
            self._card(
                msg("Boundary"),
                lambda p: (
                    msg("None. It is optional.")
                    if p.boundary is None
                    else msg("Shown as a dashed line.")
                ),
                row(
                    self._button("import:boundary", msg("Import…")),
                    self._button("tool:boundary", msg("Draw")),
                ),
            ),
            self._card(
                msg("Areas"),
                _areas,
                self._button("generate:hexagons", msg("Cover the city with hexagons…")),
                row(
                    self._button("import:areas", msg("Import…")),
                    self._menu(
                        msg("Other ways"),
                        "generate:neighbourhoods",
                        "import:grid",
                        "import:population",
                    ),
                    self._button("table:areas", msg("Table")),
                ),
            ),
            label(
                msg("You can drop a spreadsheet or a GIS file anywhere on this window."), "faint"
            ),
        )


class SitesPage(_Page):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        self._every_kind = QCheckBox(tr(msg("Show every kind of site")))
        self._every_kind.toggled.connect(self._refresh)
        self._kinds = {
            table.name: self._card(
                table.label,
                partial(_sites, table),
                row(
                    self._button(f"tool:{table.name}", msg("Place")),
                    self._button(f"import:{table.name}", msg("Import…")),
                    self._button(f"table:{table.name}", msg("Table")),
                ),
            )
            for table in SITE_TABLES
        }
        self._fill(
            self._button("generate:sites", msg("Propose sites from the map…")),
            *self._kinds.values(),
            self._every_kind,
            self._menu(msg("Work in Excel"), "template", "import:workbook"),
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
                msg("Who is hurt"),
                _casualties,
                self._button("casualty_rate", msg("A share of the residents…")),
                self._button("epicentre", msg("Click an earthquake on the map")),
                self._menu(msg("Other ways"), *others),
            ),
            self._card(
                msg("Closed roads"),
                lambda p: count(len(p.table("closures")), "closure"),
                row(
                    self._menu(
                        msg("Draw"), "tool:closure-point", "tool:closure-line", "tool:closure-zone"
                    ),
                    self._button("import:closures", msg("Import…")),
                    self._button("table:closures", msg("Table")),
                ),
            ),
            self.manager,
        )


class ReportPage(_Page):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__(session, actions)
        first, *others = (
            self._button(f"export:{each.id}", msg("{label}…", each.label))
            for each in session.registry.all(Exporter)
        )
        first.setObjectName("primary")
        analyses = [name for name in actions if name.startswith("analyse:")]
        self._fill(
            self._card(
                msg("Report"),
                lambda _: msg("The decision, its map and its tables, to print."),
                first,
                self._button("generate:report", msg("Report settings…")),
            ),
            self._card(
                msg("Question the plan"),
                lambda _: msg("What the analyses find goes into the report."),
                self._menu(msg("Analyse"), *analyses),
            ),
            self._card(
                msg("For other programs"), lambda _: msg("The same plan, as data."), *others
            ),
        )


def _roads(project: Project) -> str:
    if project.roads is not None:
        return count(len(project.roads), "road link")
    if "travel_times" in project.tables:
        return msg("None. Times come from the travel-times table.")
    return msg("None. Times will be straight-line estimates.")


def _areas(project: Project) -> str:
    areas = project.table("areas")
    if areas.empty:
        return msg("None yet. Areas are where people live and are hurt.")
    if areas["population"].isna().all():
        return count(len(areas), "area")
    return msg(
        "{areas}, with {n:,.0f} residents", count(len(areas), "area"), areas["population"].sum()
    )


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
        return msg(
            "{rate:g}% of the residents: {rate2:,.0f} people.",
            100 * rate,
            rate * areas["population"].sum(),
        )
    return msg("Not said yet. Choose one way.")
