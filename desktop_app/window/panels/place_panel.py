"""The selected place: how the plan uses it, and its figures to edit."""

from functools import partial
from typing import Any

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout, QWidget

from desktop_app.i18n import tr
from desktop_app.importing.cells import parse_cell
from desktop_app.project.edits import change_row, estimated_columns
from desktop_app.project.tables import TABLES
from desktop_app.window.panels.plan_story import PlanStory
from desktop_app.window.panels.table_model import cell_text
from desktop_app.window.state import selection
from desktop_app.window.state.session import RowKey, Session
from desktop_app.window.widgets.forms import Choice, add_field, form_layout
from desktop_app.window.widgets.messages import button, label
from geo.errors import InputError
from resources.messages import count, listed, msg, place_name
from solver.tables.schema import Column

_CHOSEN_LOCK = """QPushButton:checked {
    background: palette(highlight); color: palette(highlighted-text);
    border: 1px solid palette(text); border-radius: 3px; padding: 3px 4px;
}"""


class PlacePanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._shown: RowKey | None = None
        self.setAccessibleName(tr(msg("Selected place")))
        self.editors: dict[str, QWidget] = {}
        self.locks: dict[str, QPushButton] = {}
        self._title, self._kind = label(style="heading"), label(style="faint")
        self._switch, self.story, self._form = self._lock_switch(), QWidget(), QWidget()
        self._form_title = label(msg("Its figures"), "heading")
        self._estimates, self.error = label(style="faint"), label(style="error")
        self.delete_button = button(msg("Delete"), self.delete)
        self._layout = QVBoxLayout(self)
        for widget in (
            *(self._title, self._kind, self._switch, self.story, self._form_title, self.error),
            *(self._form, self._estimates, self.delete_button),
        ):
            self._layout.addWidget(widget)
        self._layout.addStretch()
        session.selected.connect(self._rebuild)
        session.changed.connect(self._show_values)
        self._rebuild()

    def delete(self) -> None:
        selection.delete_selected(self._session)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._shown:
            self._show_story()  # its links and swatches keep the colours they were made with

    def _lock_switch(self) -> QWidget:
        switch = QWidget()
        switch.setStyleSheet(_CHOSEN_LOCK)
        row = QHBoxLayout(switch)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(2)
        for status, (command, help) in selection.LOCKS.items():
            lock = self.locks[status] = button(command, partial(self._lock, status), help)
            lock.setCheckable(True)
            row.addWidget(lock)
        return switch

    def _lock(self, status: str) -> None:
        selection.lock_selected(self._session, status)
        self._show_lock()

    def _show_lock(self) -> None:
        status = selection.shared_status(self._session)
        for own, lock in self.locks.items():
            lock.setChecked(own == status)

    def _swap(self, old: QWidget, new: QWidget) -> QWidget:
        self._layout.replaceWidget(old, new)
        old.hide()
        old.deleteLater()
        return new

    def _rebuild(self) -> None:
        for editor in self.editors.values():
            editor.blockSignals(True)
        table, rows = selection.selected_rows(self._session)
        self._shown, self.editors = (table, rows[0]) if len(rows) == 1 else None, {}
        self._form = self._swap(self._form, QWidget())
        if self._shown:
            form = form_layout(self._form)
            for column in TABLES[table].columns:
                if column.name not in ("estimated", "status"):
                    editor = self.editors[column.name] = self._editor(column)
                    add_field(
                        form,
                        editor,
                        column.label,
                        column.unit,
                        column.help,
                        is_wide=column.name == "name",
                    )
        self._show_values()

    def _editor(self, column: Column) -> QWidget:
        if column.kind == "flag":
            box = QCheckBox()
            box.clicked.connect(partial(self._set, column))
            return box
        if column.kind == "choice":
            choice = Choice({value: value for value in column.choices})
            choice.activated.connect(lambda: self._set(column, choice.currentData()))
            return choice
        line = QLineEdit(placeholderText=tr(msg("no limit")) if column.is_limit else "")
        line.editingFinished.connect(
            lambda: self._set(column, line.text()) if line.isModified() else None
        )
        return line

    def _set(self, column: Column, typed: Any) -> None:
        if self._shown is None:
            return
        try:
            value = typed if isinstance(typed, bool) else parse_cell(typed, column)
            project = change_row(self._session.project, *self._shown, {column.name: value})
        except InputError as error:
            self._show_values()
            self.error.setText(tr(msg("{column} was not changed: {error}", column.label, error)))
            self.error.show()
        else:
            self._session.edit(project, msg("change {column}", column.label.lower()))

    def _show_values(self) -> None:
        self.error.hide()
        self._estimates.hide()
        self._show_heading()
        self._show_story()
        if self._shown is None:
            return
        table = TABLES[self._shown[0]]
        row = self._session.project.table(table.name).iloc[self._shown[1]]
        for name, editor in self.editors.items():
            value = row[name]
            if isinstance(editor, QCheckBox):
                editor.setChecked(bool(value))
            elif isinstance(editor, Choice):
                editor.choose(value)
            elif isinstance(editor, QLineEdit):
                editor.setText(cell_text(value))
                editor.setCursorPosition(0)
        estimates = estimated_columns(row.get("estimated", ""))
        if labels := [c.label.lower() for c in table.columns if c.name in estimates]:
            self._estimates.setText(
                tr(msg("Estimated until you edit them: {labels}.", listed(labels)))
            )
            self._estimates.show()

    def _show_heading(self) -> None:
        name, rows = selection.selected_rows(self._session)
        title, kind = "", msg("Click a site or an area on the map to see and edit it.")
        if len(rows) > 1:
            title = tr(msg("{amount} selected", count(len(rows), TABLES[name].singular)))
            kind = msg("Their figures can be edited together in their table.")
        elif rows:
            row, kind = (
                self._session.project.table(name).iloc[rows[0]],
                TABLES[name].singular.capitalize(),
            )
            title = place_name(row["id"], row["name"]) if TABLES[name].is_place else ""
        self._title.setText(title)
        self._title.setVisible(bool(title))
        self._kind.setText(tr(kind))
        self.delete_button.setVisible(bool(rows))
        is_site = bool(rows) and TABLES[name].role == "site"
        self._switch.setVisible(is_site)
        if is_site:
            self._show_lock()

    def _show_story(self) -> None:
        session, story = self._session, None
        if self._shown and session.results and (place := selection.selected_place(session)):
            story = PlanStory(session, session.results, place)
        self.story = self._swap(self.story, story or QWidget())
        self.story.setVisible(story is not None)
        self._form_title.setVisible(story is not None)
