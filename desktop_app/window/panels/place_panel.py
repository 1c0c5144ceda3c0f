"""The selected place: how the plan uses it, and its figures to edit."""

import html
from functools import partial
from typing import Any

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from desktop_app.drawing import legend
from desktop_app.drawing.flow_styles import flow_style
from desktop_app.drawing.theme import DARK, LIGHT
from desktop_app.i18n import tr
from desktop_app.importing.cells import parse_cell
from desktop_app.project.edits import change_row, estimated_columns
from desktop_app.project.tables import TABLES
from desktop_app.results import tracing
from desktop_app.results.results import PlaceKey, Results, share_used
from desktop_app.window.panels.legend_panel import icon
from desktop_app.window.panels.table_model import cell_text
from desktop_app.window.state import selection
from desktop_app.window.state.selection import select_place
from desktop_app.window.state.session import RowKey, Session
from desktop_app.window.widgets.basics import button, label
from desktop_app.window.widgets.forms import Choice, add_field, form_layout
from geo.errors import InputError
from resources.messages import count, listed, msg, number, place_name, quantity
from solver.core.plan import Use
from solver.tables.schema import Column


class PlaceSummary(QWidget):
    def __init__(self, session: Session, results: Results, place: PlaceKey) -> None:
        super().__init__()
        self._session, self._results = session, results
        self._layout = layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        view = session.view
        if place not in results.position:
            layout.addWidget(label(msg("Not part of this plan."), "faint"))
            return
        if results.is_out_of_date:
            layout.addWidget(label(msg("As planned before the latest changes."), "faint"))
        unserved = tracing.unserved_at(results, view, place)
        causes = tracing.causes_at(results, view, place) if unserved else []
        for line in (*tracing.casualties_at(results, view, place), *unserved, *causes):
            self._add_line(line)
        if uses := results.use_by_site(view).get(place):
            layout.addWidget(label(tracing.binding_limit(uses), "heading"))
            layout.addLayout(_gauges(results, uses))
        sections = tracing.story(results, view, tracing.trace(results, view, place))
        for section in sections:
            layout.addSpacing(6)
            layout.addWidget(label(section.title, "heading"))
            if section.note:
                layout.addWidget(label(section.note, "faint"))
            for line in section.lines:
                self._add_line(line)
        if not sections and not unserved:
            is_shut = place[0] != "areas" and place not in results.opened
            text = (
                msg("The plan does not open it.")
                if is_shut
                else msg("Nothing moves to or from here.")
            )
            layout.addWidget(label(text, "faint"))

    def _add_line(self, line: tracing.Line) -> None:
        text, row = label(line.text, "error" if line.is_alarming else ""), QHBoxLayout()
        row.setSpacing(4)
        if line.what:
            theme = DARK if self.palette().window().color().lightness() < 128 else LIGHT
            pens = flow_style(self._results, line.what).pens(4, theme)
            sample, swatch = icon(partial(legend.line, pens), legend.SWATCH), QLabel()
            swatch.setPixmap(sample.pixmap(QSize(legend.SWATCH, legend.SWATCH)))
            row.addWidget(swatch)
        elif line.is_detail:
            row.addSpacing(12)
        if place := line.place:
            name = html.escape(self._results.label(place))
            before, found, after = html.escape(text.text()).partition(name)
            text.setTextFormat(Qt.TextFormat.RichText)
            text.setAccessibleName(text.text())
            text.setText(f'<span>{before}<a href="#">{found}</a>{after}</span>')
            text.setTextInteractionFlags(
                Qt.TextInteractionFlag.LinksAccessibleByMouse
                | Qt.TextInteractionFlag.LinksAccessibleByKeyboard
            )
            text.linkActivated.connect(lambda: select_place(self._session, place))
        row.addWidget(text, 1)
        self._layout.addLayout(row)


def _gauges(results: Results, uses: list[Use]) -> QGridLayout:
    grid = QGridLayout()
    grid.setVerticalSpacing(0)
    grid.setColumnStretch(0, 1)
    for row, use in enumerate(uses):
        text = msg("{amount}, no limit", quantity(use.used, use.unit))
        if use.capacity is not None:
            text = msg("{used:number} out of {amount}", use.used, quantity(use.capacity, use.unit))
        name, figure = label(tracing.limit_name(use)), label(text)
        figure.setWordWrap(False)
        grid.addWidget(name, 3 * row, 0)
        grid.addWidget(figure, 3 * row, 1, Qt.AlignmentFlag.AlignTrailing)
        if (share := share_used(use)) is not None:
            bar = QProgressBar(maximum=100, value=min(round(100 * share), 100), textVisible=False)
            bar.setFixedHeight(8)
            bar.setAccessibleName(msg("{text}: {text2}", name.text(), text))
            grid.addWidget(bar, 3 * row + 1, 0, 1, 2)
        if (entered := results.entered_capacity(use)) is not None:
            given, left = number(entered), number(use.capacity)
            note = label(
                msg("Damage or a factor changes the {given} entered to {left}.", given, left),
                "faint",
            )
            grid.addWidget(note, 3 * row + 2, 0, 1, 2)
    return grid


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
            story = PlaceSummary(session, session.results, place)
        self.story = self._swap(self.story, story or QWidget())
        self.story.setVisible(story is not None)
        self._form_title.setVisible(story is not None)
