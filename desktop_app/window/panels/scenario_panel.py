"""The project's scenarios: a list that switches the map, their assumptions, and their edits."""

from collections.abc import Callable
from functools import partial
from typing import Any

from pydantic import create_model
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QGridLayout,
    QListWidget,
    QListWidgetItem,
    QTextBrowser,
    QWidget,
)

from desktop_app.hazards import earthquakes
from desktop_app.hazards.settings import Effects
from desktop_app.hazards.shaking import Hazard, hazard_of
from desktop_app.i18n import tr
from desktop_app.project.project import Change, Project
from desktop_app.results.results import View
from desktop_app.window.dialogs.form_dialog import ask_settings
from desktop_app.window.state.files import Files
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import Label, button, escaped, named, stack, tell, tooltip
from desktop_app.workflow.editing import scenarios
from geo.errors import InputError
from resources.messages import msg, place, place_name
from solver.core.settings import Settings, setting

_ROWS_SHOWN = 4
_EDIT_HELP = msg("Opens the settings that made it.")
_LIKELIHOOD = msg("Probability {share:percent} · casualties {casualties:,.0f}")
_DAMAGE = msg("Damaged sites {sites:,} · closures {closures:,}")
_READ = ("scenarios", "areas", "casualties", "damage", "closures")


class _Naming(Settings):
    name: str = setting("", "Name", "Shown on the map and in reports.")
    id: str = setting("", "Id", "What the other tables call it. They follow a change.")


def _identities(tables: list[Any], settings: Any) -> list[int]:
    return [*map(id, tables), id(settings)]


class ScenarioPanel(QWidget):
    """The list of scenarios, the assumptions of the chosen one, and buttons to edit them."""

    def __init__(self, session: Session, files: Files) -> None:
        super().__init__()
        self._session, self._files = session, files
        self._before_edit = self._project = session.project
        self._listed: tuple[list[Any], Any] = [], None  # the tables and settings that it is made of
        self._overviews: list[scenarios.Overview] = []
        self.list = named(QListWidget(), msg("Scenarios"))
        self.list.setAlternatingRowColors(True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setStyleSheet("QListWidget::item { padding: 3px 2px; }")
        self.empty = Label(
            msg("There are no scenarios, so plans use the casualties given for the areas."), "faint"
        )
        self.assumptions = named(QTextBrowser(), msg("Assumptions"))
        commands = {
            "edit": (msg("Change the earthquake…"), self._edit, _EDIT_HELP),
            "add": (msg("Add…"), self._add, msg("An empty scenario, to fill in by hand.")),
            "copy": (msg("Copy"), self._copy, msg("With its casualties, damage and closures.")),
            "rename": (msg("Rename…"), self._rename, ""),
            "weigh": (msg("Probabilities…"), self._weigh, msg("How likely each scenario is.")),
            "delete": (msg("Delete"), self._delete, msg("With its rows in every table.")),
        }
        self.buttons = {name: button(*command) for name, command in commands.items()}
        grid = QGridLayout()
        grid.setSpacing(4)
        cells = [(0, 0, 1, 3), (1, 0), (1, 1), (1, 2), (2, 0, 1, 2), (2, 2)]
        for each, cell in zip(self.buttons.values(), cells, strict=True):
            grid.addWidget(each, *cell)
        self._heading = Label(msg("Assumptions"), "heading")
        parts = self.empty, self.list, grid, self._heading, self.assumptions
        stack(self, *parts, margin=None, grow=self.assumptions, pad=True)
        self.list.currentRowChanged.connect(self._show_on_map)
        self.list.itemClicked.connect(self._show_on_map)
        session.changed.connect(self._follow_session)
        session.edited.connect(self._show_added)

    @property
    def selected(self) -> scenarios.Overview | None:
        row = self.list.currentRow()
        return self._overviews[row] if 0 <= row < len(self._overviews) else None

    @property
    def _hazard(self) -> Hazard | None:
        chosen = self.selected
        return hazard_of(scenarios.row_of(self._session.project, chosen.id)) if chosen else None

    def showEvent(self, event: QShowEvent) -> None:
        self._follow_session()
        self._show_on_map()  # or the list would mark one scenario while the map shows them all

    def _follow_session(self) -> None:
        session, before = self._session, self.selected
        self._before_edit, self._project = self._project, session.project
        if not self.isVisible():  # the overviews are too slow to make for every edit
            return
        inputs = [session.project.tables.get(name) for name in _READ], session.project.settings
        with QSignalBlocker(self.list):
            if _identities(*inputs) != _identities(*self._listed):
                self._listed = inputs
                self._fill(scenarios.overviews(session.project))
            ids = [each.id for each in self._overviews]
            wanted = [session.view.scenario, before.id if before else ""]
            self.list.setCurrentRow(next((ids.index(id) for id in wanted if id in ids), 0))
        self._describe()

    def _fill(self, overviews: list[scenarios.Overview]) -> None:
        if overviews == self._overviews:
            return
        self._overviews = overviews
        self.list.clear()
        for each in overviews:
            likelihood = tr(_LIKELIHOOD.format(each.share, each.casualties))
            damage = tr(_DAMAGE.format(each.damaged_sites, each.closures))
            item = QListWidgetItem(f"{each.name or each.id}\n{likelihood}\n{damage}", self.list)
            item.setToolTip(tooltip(place_name(each.id, each.name)))
        rows = min(len(overviews), _ROWS_SHOWN)
        self.list.setFixedHeight(rows * self.list.sizeHintForRow(0) + 2 * self.list.frameWidth())

    def _describe(self) -> None:
        chosen = self.selected
        self.empty.setVisible(chosen is None)
        for widget in (self.list, self._heading, self.assumptions):
            widget.setVisible(chosen is not None)
        for key, each in self.buttons.items():
            each.setEnabled(key == "add" or chosen is not None)
        self.buttons["edit"].setVisible(self._hazard is not None)
        lines = chosen and chosen.assumptions
        page = map(escaped, lines or [msg("This scenario has no recorded assumptions.")])
        self.assumptions.setHtml("".join(f"<p style='margin: 0 0 5px'>{p}</p>" for p in page))

    def _show_added(self) -> None:
        known = set(self._before_edit.table("scenarios")["id"])
        if added := [id for id in self._project.table("scenarios")["id"] if id not in known]:
            self._session.show_view(View(added[-1]))

    def _show_on_map(self) -> None:
        if self.selected and self.selected.id != self._session.view.scenario:
            self._session.show_view(View(self.selected.id))

    def _add(self) -> None:
        help = msg("It starts with the casualties given for the areas, and no damage of its own.")
        self._ask(msg("Add a scenario"), help, scenarios.NewScenario, {}, scenarios.add)

    def _edit(self) -> None:
        chosen, hazard = self.selected, self._hazard
        if chosen is None or hazard is None:
            return

        def run(settings: Effects) -> None:
            work = partial(earthquakes.regenerate, self._session.project, chosen.id, settings)
            self._files.run(title, work, self._files.apply)

        title, made_with = msg("Change the earthquake"), earthquakes.settings_of(hazard)
        help = msg(
            "The scenario's casualties, damage and closures are made afresh, without your own "
            "changes to them or any hazard zones. Undo brings those back."
        )
        ask_settings(self, self._session, title, help, type(made_with), run, dict(made_with))

    def _copy(self) -> None:
        if chosen := self.selected:
            self._apply(msg("Copy a scenario"), scenarios.copy, chosen.id, scenarios.NewScenario())

    def _rename(self) -> None:
        if chosen := self.selected:
            self._ask(
                msg("Rename a scenario"),
                msg("Its rows in the other tables stay with it."),
                _Naming,
                {"name": chosen.name, "id": chosen.id},
                lambda project, new: scenarios.rename(project, chosen.id, new.name, new.id),
            )

    def _weigh(self) -> None:
        rows = self._session.project.table("scenarios")
        ids = {f"p{number}": id for number, id in enumerate(rows["id"])}
        fields: dict[str, Any] = {
            key: (float, setting(weight, place("scenarios", id, name), "", ge=0))
            for key, id, name, weight in zip(
                ids, rows["id"], rows["name"], rows["probability"].fillna(0), strict=True
            )
        }
        self._ask(
            msg("Set the probabilities"),
            msg("They are scaled to sum to 1, so 60, 30 and 10 do as well as 0.6, 0.3 and 0.1."),
            create_model("Probabilities", __base__=Settings, **fields),
            {},
            lambda project, new: scenarios.weigh(project, {ids[k]: value for k, value in new}),
        )

    def _delete(self) -> None:
        if chosen := self.selected:
            self._apply(msg("Delete a scenario"), scenarios.delete, chosen.id)

    def _ask(
        self,
        title: str,
        help: str,
        declared: type[Settings],
        values: dict[str, Any],
        edit: Callable[[Project, Any], Change],
    ) -> None:
        then = partial(self._apply, title, edit)
        ask_settings(self, self._session, title, help, declared, then, values)

    def _apply(self, title: str, edit: Callable[..., Change], *args: object) -> None:
        try:
            change = edit(self._session.project, *args)
        except InputError as error:
            tell(self, title, str(error), is_error=True)
            return
        self._session.edit(change.project, title)
