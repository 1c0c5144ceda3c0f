"""The selected place: how the plan uses it, and its figures to edit."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QGridLayout,
    QLabel,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QWidget,
)

from desktop_app.drawing import legend
from desktop_app.drawing.features.flows import flow_style
from desktop_app.drawing.theme import DARK, LIGHT
from desktop_app.i18n import tr
from desktop_app.importing.cells import parse_cell
from desktop_app.project.edits import change_row, estimated_columns
from desktop_app.project.tables import TABLES
from desktop_app.results import tracing
from desktop_app.results.results import PlaceKey, Results, share_used
from desktop_app.window.panels.table_model import cell_text
from desktop_app.window.state.session import LOCKS, RowKey, Session
from desktop_app.window.widgets.basics import Label, button, escaped, icon, named, stack
from desktop_app.window.widgets.forms import (
    NO_LIMIT,
    ChoiceBox,
    add_field,
    form_layout,
    keywords,
    reference_box,
    reference_labels,
)
from geo.errors import InputError
from resources.messages import Message, count, listed, msg, place_name, quantity, verbatim
from solver.core.plan import Use
from solver.tables.schema import Column


class PlaceSummary(QWidget):
    """What the plan does with one place, in words and gauges."""

    def __init__(self, session: Session, results: Results, place: PlaceKey) -> None:
        super().__init__()
        self._session, self._results = session, results
        self._layout = layout = stack(self, spacing=2)
        view = session.view
        if place not in results.position:
            layout.addWidget(Label(msg("Not part of this plan."), "faint"))
            return
        if results.is_out_of_date:
            layout.addWidget(Label(msg("As planned before the latest changes."), "faint"))
        if view.scenario and (
            place[0] != "areas" or not tracing.casualties_at(results, view, place)
        ):
            layout.addWidget(
                Label(msg("Scenario: {name}", results.scenario_name(view.scenario)), "faint")
            )
        unserved = tracing.unserved_at(results, view, place)
        causes = tracing.causes_at(results, view, place) if unserved else []
        for line in (*tracing.casualties_at(results, view, place), *unserved, *causes):
            self._add_line(line)
        if uses := results.use_by_site(view).get(place):
            layout.addWidget(
                Label(tracing.binding_limit(uses, results.names_in("periods")), "heading")
            )
            layout.addLayout(_gauges(results, uses))
        sections = tracing.story(results, view, tracing.trace(results, view, place))
        for section in sections:
            layout.addSpacing(6)
            layout.addWidget(Label(section.title, "heading"))
            if section.note:
                layout.addWidget(Label(section.note, "faint"))
            for line in section.lines:
                self._add_line(line)
        if not sections and not unserved:
            text = msg("Nothing moves to or from here.")
            if TABLES[place[0]].role == "site" and place not in results.opened:
                text = msg("The plan does not open it.")
            layout.addWidget(Label(text, "faint"))

    def _add_line(self, line: tracing.Line) -> None:
        text = Label(line.text, "error" if line.is_alarming else "")
        row = stack(None, spacing=4, across=True)
        if line.what:
            theme = DARK if self.palette().window().color().lightness() < 128 else LIGHT
            pens = flow_style(self._results, line.what).pens(4, theme)
            sample, swatch = icon(partial(legend.line, pens), legend.SWATCH), QLabel()
            swatch.setPixmap(sample.pixmap(QSize(legend.SWATCH, legend.SWATCH)))
            row.addWidget(swatch)
        elif line.is_detail:
            row.addSpacing(12)
        if place := line.place:
            named(text, line.text).setTextFormat(Qt.TextFormat.RichText)
            text.setText(_linked(verbatim(line.text), self._results.label(place)))
            flag = Qt.TextInteractionFlag
            text.setTextInteractionFlags(
                flag.LinksAccessibleByMouse | flag.LinksAccessibleByKeyboard
            )
            text.linkActivated.connect(lambda: self._session.select_place(place))
        row.addWidget(text, 1)
        self._layout.addLayout(row)


def _linked(text: Message, name: str) -> str:
    """A message as HTML, with the argument that is `name` as a link."""
    marked = text.format(**{key: "\0" for key, value in text.args.items() if value == name})
    link = f'<a href="#">{escaped(name)}</a>'
    return "<span>" + escaped(marked).replace("\0", link) + "</span>"


def _gauges(results: Results, uses: list[Use]) -> QGridLayout:
    grid = QGridLayout()
    grid.setVerticalSpacing(0)
    grid.setColumnStretch(0, 1)
    for row, use in enumerate(uses):
        text = msg("{amount}, no limit", quantity(use.used, use.unit))
        if use.capacity is not None:
            text = msg("{used:number} out of {amount}", use.used, quantity(use.capacity, use.unit))
        limit = tracing.limit_name(use, results.names_in("periods"))
        name, figure = Label(limit), Label(text, wraps=False)
        grid.addWidget(name, 3 * row, 0)
        grid.addWidget(figure, 3 * row, 1, Qt.AlignmentFlag.AlignTrailing)
        if (share := share_used(use)) is not None:
            bar = QProgressBar(maximum=100, value=min(round(100 * share), 100), textVisible=False)
            bar.setFixedHeight(8)
            named(bar, msg("{limit}: {use}", limit, text))
            grid.addWidget(bar, 3 * row + 1, 0, 1, 2)
        if (entered := results.entered_capacity(use)) is not None:
            note = msg("Damage or a factor changes the {given:number} entered to {left:number}.")
            grid.addWidget(Label(note.format(entered, use.capacity), "faint"), 3 * row + 2, 0, 1, 2)
    return grid


_CHOSEN_LOCK = """QPushButton:checked {
    background: palette(highlight); color: palette(highlighted-text);
    border: 1px solid palette(text); border-radius: 3px; padding: 3px 4px;
}"""


class PlacePanel(QWidget):
    """The selected place: its lock, its part in the plan, and a form of its columns."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._shown: RowKey | None = None
        named(self, msg("Selected place"))
        self.editors: dict[str, QWidget] = {}
        self.locks: dict[str, QPushButton] = {}
        self._title, self._kind = Label(style="heading"), Label(style="faint")
        self._switch, self.story, self._form = self._lock_switch(), QWidget(), QWidget()
        self._form_title = Label(msg("Its figures"), "heading")
        self._estimates, self.error = Label(style="faint"), Label(style="error")
        self.delete_button = button(msg("Delete"), session.delete_selected)
        above = self._title, self._kind, self._switch, self.story, self._form_title, self.error
        below = self._form, self._estimates, self.delete_button
        self._layout = stack(self, *above, *below, margin=None, pad=True)
        session.selected.connect(self._rebuild)
        session.changed.connect(self._show_values)
        self._rebuild()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._shown:
            self._show_story()  # its links and swatches keep the colours they were made with

    def _lock_switch(self) -> QWidget:
        switch = QWidget()
        switch.setStyleSheet(_CHOSEN_LOCK)
        row = stack(switch, spacing=2, across=True)
        for status, (command, help) in LOCKS.items():
            lock = self.locks[status] = button(command, partial(self._lock, status), help)
            lock.setCheckable(True)
            row.addWidget(lock)
        return switch

    def _lock(self, status: str) -> None:
        self._session.lock_selected(status)
        self._show_lock()

    def _show_lock(self) -> None:
        status = self._session.selected_status()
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
        table, rows = self._session.selected_rows()
        self._shown, self.editors = (table, rows[0]) if len(rows) == 1 else None, {}
        self._form = self._swap(self._form, QWidget())
        if self._shown:
            form = form_layout(self._form)
            for column in TABLES[table].columns:
                if column.name not in ("estimated", "status"):
                    editor = self.editors[column.name] = self._editor(table, column)
                    add_field(form, editor, self._caption(column), is_wide=column.name == "name")
        self._show_values()

    def _caption(self, column: Column) -> Column:
        """Or an area's own casualties would be taken for those of the scenario shown."""
        if column.name == "casualties" and "scenarios" in self._session.project.tables:
            return replace(column, label=msg("Casualties where a scenario gives none"))
        return column

    def _editor(self, table: str, column: Column) -> QWidget:
        if column.kind == "flag":
            box = QCheckBox()
            box.clicked.connect(partial(self._set, column))
            return box
        choice = reference_box(self._session.project, table, column)
        if column.kind == "choice":
            choice = ChoiceBox(keywords(column.choices))
        if choice is not None:
            choice.activated.connect(lambda: self._set(column, choice.currentData()))
            return choice
        line = QLineEdit(placeholderText=tr(NO_LIMIT) if column.is_limit else "")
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
            self.error.say_or_hide(msg("{column} was not changed: {error}", column.label, error))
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
            elif isinstance(editor, ChoiceBox):
                if offered := reference_labels(
                    self._session.project, table.name, table.column(name)
                ):
                    editor.fill(offered)  # the rows that it may name come and go
                editor.choose_or_add(value)
            elif isinstance(editor, QLineEdit):
                editor.setText(cell_text(value))
                editor.setCursorPosition(0)
        estimates = estimated_columns(row.get("estimated", ""))
        if labels := [c.label.lower() for c in table.columns if c.name in estimates]:
            note = msg("Estimated until you edit them: {columns}.", listed(labels))
            self._estimates.say_or_hide(note)

    def _show_heading(self) -> None:
        name, rows = self._session.selected_rows()
        title = ""
        kind: str = msg("Click a site or an area on the map to see and edit it.")
        if len(rows) > 1:
            title = msg("{places} selected", count(len(rows), TABLES[name].singular))
            kind = msg("Their figures can be edited together in their table.")
        elif rows:
            row = self._session.project.table(name).iloc[rows[0]]
            kind = TABLES[name].singular.capitalize()
            title = place_name(row["id"], row["name"]) if TABLES[name].is_place else ""
        self._title.say_or_hide(title)
        self._kind.say(kind)
        self.delete_button.setVisible(bool(rows))
        is_site = bool(rows) and TABLES[name].role == "site"
        self._switch.setVisible(is_site)
        if is_site:
            self._show_lock()

    def _show_story(self) -> None:
        session, story = self._session, None
        if self._shown and session.results and (place := session.selected_place()):
            story = PlaceSummary(session, session.results, place)
        self.story = self._swap(self.story, story or QWidget())
        self.story.setVisible(story is not None)
        self._form_title.setVisible(story is not None)
