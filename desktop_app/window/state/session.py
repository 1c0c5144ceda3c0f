"""The open project, with its undo history and what is selected. Every widget observes this."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from desktop_app.i18n import tr
from desktop_app.project.edits import change_rows, delete_rows
from desktop_app.project.project import Project
from desktop_app.project.sharing import Stamp
from desktop_app.project.study import Study
from desktop_app.project.tables import TABLES
from desktop_app.registry import Registry
from desktop_app.results.results import PlaceKey, Results, View
from desktop_app.workflow.plans.planning import results_of
from geo.errors import InputError
from resources.messages import count, msg

RowKey = tuple[str, int]  # table and row number
# For each status of a site: the command that sets it, and what it means.
LOCKS = {
    "required": (msg("Lock open"), msg("Every plan opens this site.")),
    "candidate": (msg("Plan decides"), msg("A plan opens this site only if that helps.")),
    "excluded": (msg("Lock shut"), msg("No plan opens this site.")),
}


class Session(QObject):
    """The state of one window. Each edit replaces the immutable project, and can be undone."""

    opened = Signal()  # another project took this one's place
    filed = Signal()  # the project has been read from a file or written to one
    changed = Signal()  # the project, or the part of the plan that is shown
    edited = Signal()  # by a new edit, not by undo or redo
    selected = Signal()
    study_shown = Signal()

    def __init__(self, registry: Registry, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.registry = registry
        self.history = QUndoStack(self)
        self.project = Project()
        self.path: Path | None = None
        self.stamp: Stamp = None  # of the file, when it last matched ours
        self.results: Results | None = None
        self.view = View()
        self.selection: RowKey | None = None
        self.also_selected: tuple[int, ...] = ()  # further rows of the selection's table
        self.is_editing = False  # while observers are being told of a new edit
        self._is_replaying = False
        self._analysis = ""
        self._preview: Results | None = None

    @property
    def study(self) -> Study | None:
        """The study on show, if any."""
        return next((s for s in self.project.studies if s.analysis == self._analysis), None)

    def open(self, project: Project, path: Path | None, stamp: Stamp = None) -> None:
        self._analysis, self._preview = "", None
        self.history.clear()
        self.select(None)
        self.file_as(path, stamp)
        self._show(project)
        self.opened.emit()

    def take_over(self, old: "Session") -> None:
        """Copies another session, with its history worded in the present language."""
        self.view = old.view
        self.open(old.project, old.path, old.stamp)
        history, past = self.history, old.history
        self._is_replaying = True
        history.resetClean()
        for index in range(past.count() + 1):
            if index == past.cleanIndex():
                history.setClean()
            if index < past.count():
                edit = past.command(index)
                assert isinstance(edit, _Edit)
                history.push(_Edit(self, edit.before, edit.after, edit.description))
        history.setIndex(past.index())
        self._is_replaying = False
        self.select(old.selection, old.also_selected)

    def file_as(self, path: Path | None, stamp: Stamp) -> None:
        """Records which file the project belongs to."""
        self.path, self.stamp = path, stamp
        self.filed.emit()

    def edit(self, project: Project, description: str) -> None:
        """Replaces the project, as one step of the undo history."""
        if project is not self.project:
            self.is_editing = True
            try:
                self.history.push(_Edit(self, self.project, project, description))
                self.edited.emit()
            finally:
                self.is_editing = False

    def amend(self, project: Project, description: str) -> None:
        """As `edit`, for a consequence of the last edit, which is undone together with it."""
        edit = _Edit(self, self.project, project, description)
        edit.is_consequence = True
        self.history.push(edit)

    def select(self, row: RowKey | None, also: Sequence[int] = ()) -> None:
        self.selection, self.also_selected = row, tuple(also)
        self.selected.emit()

    def selected_rows(self) -> tuple[str, list[int]]:
        """The table and its selected rows, the leading one first."""
        if self.selection is None:
            return "", []
        table, first = self.selection
        size = len(self.project.table(table))
        return table, [row for row in dict.fromkeys([first, *self.also_selected]) if row < size]

    def selected_place(self) -> PlaceKey | None:
        table, rows = self.selected_rows()
        if not rows or not TABLES[table].is_place:
            return None
        return table, self.project.table(table)["id"].iloc[rows[0]]

    def select_place(self, place: PlaceKey) -> None:
        """Selects a place by its id, unless it has been deleted since the plan was made."""
        ids = self.project.table(place[0])["id"].tolist()
        if place[1] in ids:
            self.select((place[0], ids.index(place[1])))

    def selected_status(self) -> str:
        """The status of the selected sites, or "" if they differ."""
        table, rows = self.selected_rows()
        statuses = set(self.project.table(table)["status"].iloc[rows])
        return statuses.pop() if len(statuses) == 1 else ""

    def lock_selected(self, status: str) -> None:
        table, rows = self.selected_rows()
        if rows and status != self.selected_status():
            project = change_rows(self.project, table, {row: {"status": status} for row in rows})
            self.edit(project, msg("unlock") if status == "candidate" else LOCKS[status][0].lower())

    def delete_selected(self) -> None:
        table, rows = self.selected_rows()
        if rows:
            singular = TABLES[table].singular
            what = singular if len(rows) == 1 else count(len(rows), singular)
            self.edit(delete_rows(self.project, table, rows), msg("delete {places}", what))

    def show_view(self, view: View) -> None:
        self.view = view
        self.changed.emit()

    def show_study(self, analysis: str) -> None:
        self._analysis = analysis
        self.changed.emit()
        self.study_shown.emit()

    def hide_study(self) -> None:
        self._analysis = ""
        self.changed.emit()

    @property
    def is_previewing(self) -> bool:
        return self._preview is not None

    def show_preview(self, results: Results | None) -> None:
        """Shows a running solve's best plan in place of the project's own, or None to stop."""
        if results is not self._preview:
            self._preview = results
            self._show(self.project)

    def _show(self, project: Project) -> None:
        if self._is_replaying:
            return
        before, self.project = self.project, project
        self.results = self._preview or self._latest_results()
        scenario, period = self.view
        if self.results is None:
            is_known = scenario in set(project.table("scenarios")["id"])
            self.view = View(scenario if is_known else "")
        else:
            self.view = View(
                scenario if scenario in self.results.scenarios else _worst_scenario(self.results),
                period if period in self.results.periods else "",
            )
        # Row numbers shift when rows come or go.
        if self.selection and len({len(p.table(self.selection[0])) for p in (before, project)}) > 1:
            self.select(None)
        self.changed.emit()

    def _latest_results(self) -> Results | None:
        saved = self.project.latest_plan
        try:
            return results_of(self.project, saved, self.registry) if saved else None
        except InputError:
            return None  # made by a plugin's model that is not installed here; it stays in the file


def _worst_scenario(results: Results) -> str:
    """The one with most unserved. Shown first, lest a mild one suggest that all is well."""
    return max(results.views, key=lambda view: sum(results.people_unserved(view).values())).scenario


class _Edit(QUndoCommand):
    def __init__(self, session: Session, before: Project, after: Project, description: str) -> None:
        super().__init__(tr(description))
        self.before, self.after, self.description = before, after, description
        self._session, self.is_consequence = session, False

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if isinstance(other, _Edit) and other.is_consequence:
            self.after = other.after
            return True
        return False

    def redo(self) -> None:
        self._session._show(self.after)

    def undo(self) -> None:
        self._session._show(self.before)
