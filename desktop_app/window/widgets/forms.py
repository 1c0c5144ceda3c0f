"""Forms made from a settings declaration, so that a new plugin needs no widget of its own."""

import math
import re
from collections.abc import Collection, Mapping
from typing import Any

from pydantic import BaseModel
from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionComboBox,
    QStylePainter,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from desktop_app.i18n import tr
from desktop_app.importing.cells import parse_cell
from desktop_app.plugins.fields import Field, fields_of
from desktop_app.project.project import Project
from desktop_app.project.references import CARRIES, choices, parts, when_empty
from desktop_app.project.tables import TABLES
from desktop_app.window.widgets.basics import Label, check_box, column, named, scrolling, tooltip
from desktop_app.workflow.settings import GROUPED, checked
from geo.errors import InputError
from resources.messages import joined, keyword, msg, verbatim
from solver.tables.schema import Column

_CAPTION_WIDTH, _WIDEST_LIST, _LONGEST_MENU = 150, 520, 30
_TICK = Qt.ItemDataRole.CheckStateRole
UNCHOSEN = "?"  # a pick that the user must replace
Picks = Mapping[str, Mapping[str, str]]  # for some keys, the values on offer and their labels
NO_LIMIT, SHOW_ALL = msg("no limit"), msg("Show all settings")
_NOT_SET, _BROWSE = msg("not set"), msg("Choose a file")
_SITES = msg("sites")  # the unit of a limit on sites, which its label names already


def form_layout(parent: QWidget | None = None) -> QFormLayout:
    layout = QFormLayout(parent)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setVerticalSpacing(5)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return layout


def add_field(
    layout: QFormLayout, editor: QWidget, about: Field | Column | str, *, is_wide: bool = False
) -> None:
    """Adds an editor with its caption, unit and help. A wide one stands under its caption."""
    text, help = (about, "") if isinstance(about, str) else (_caption(about), about.help)
    caption = Label(text)
    named(editor, text).setMinimumWidth(90)
    caption.setMinimumSize(_CAPTION_WIDTH, editor.sizeHint().height())
    for widget in (caption, editor):
        widget.setToolTip(tooltip(help))
    if is_wide:
        layout.addRow(caption)
        layout.addRow(editor)
    else:
        layout.addRow(caption, editor)


def _caption(about: Field | Column) -> str:
    """The label and its unit, unless that would say a word twice."""
    if about.unit in ("", *about.label.lower().split()) or _counts_sites(about):
        return about.label
    return msg("{label} ({unit})", about.label, about.unit)


def _counts_sites(about: Field | Column) -> bool:
    return verbatim(about.unit).id == _SITES.id


def keywords(keys: Collection[str]) -> dict[str, str]:
    """The choices of a setting or a column, each with its label. A table brings its own."""
    are_tables = all(key in TABLES for key in keys)
    return {key: TABLES[key].label.lower() if are_tables else keyword(key) for key in keys}


class ChoiceBox(QComboBox):
    """A drop-down list of values, each with a label.

    The wheel scrolls the panel under it, rather than change a setting unnoticed.
    """

    def __init__(self, labels: Mapping[str, str] | None = None, name: str = "") -> None:
        super().__init__()
        named(self, name).setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)
        self.fill(labels or {})

    def showPopup(self) -> None:
        """As wide as the longest name, however narrow the box."""
        if self.count() > _LONGEST_MENU:  # or it would cover the screen, with no scroll bar
            self.setStyleSheet("QComboBox { combobox-popup: 0; }")
            self.setMaxVisibleItems(_LONGEST_MENU // 2)
        widths = map(self.fontMetrics().horizontalAdvance, map(self.itemText, range(self.count())))
        self.view().setMinimumWidth(min(max(widths, default=0) + 60, _WIDEST_LIST))
        super().showPopup()

    def fill(self, labels: Mapping[str, str], unset: str = "") -> None:
        """Replaces the list. With a label for `unset`, its first value is None."""
        self.clear()
        if unset:
            self.addItem(tr(unset), None)
        for value, text in labels.items():
            self.addItem(tr(text), value)

    def choose(self, value: object) -> None:
        """Shows a value, or the first if it is not on offer."""
        self.setCurrentIndex(max(self.findData(value), 0))

    def choose_or_add(self, cell: str) -> None:
        """Shows a cell's text even if it is not on offer, rather than something that it is not."""
        if self.findData(cell) < 0:
            self.insertItem(0, cell, cell)
        self.choose(cell)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class SeveralBox(ChoiceBox):
    """A drop-down list in which any number of values are ticked. Its data is them, with commas."""

    def __init__(self, labels: Mapping[str, str] | None = None, unset: str = "") -> None:
        self._unset = unset
        super().__init__(labels)
        self.setItemDelegate(QStyledItemDelegate(self))  # the usual one draws no tick boxes
        for part in (self.view(), self.view().viewport()):
            part.installEventFilter(self)

    def fill(self, labels: Mapping[str, str], unset: str = "") -> None:
        """What is ticked stays so, if it is still on offer."""
        ticked = [each for each in parts(self.currentData()) if each in labels]
        super().fill(labels)
        self.choose(ticked)

    def choose(self, value: object) -> None:
        wanted = value if isinstance(value, list | tuple) else parts(str(value or ""))
        for unknown in (each for each in wanted if self.findData(each) < 0):
            self.addItem(unknown, unknown)
        for index in range(self.count()):
            self._tick(index, self.itemData(index) in wanted)

    def choose_or_add(self, cell: str) -> None:
        self.choose(cell)

    def currentData(self, role: int = Qt.ItemDataRole.UserRole) -> str:
        return ",".join(self.itemData(index, role) for index in self._ticked())

    def eventFilter(self, watched: QObject, event: Any) -> bool:
        """A click or the space bar ticks a line, and leaves the list open."""
        is_space = event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Space
        if event.type() == QEvent.Type.MouseButtonRelease:
            index = self.view().indexAt(event.position().toPoint()).row()
        elif is_space:
            index = self.view().currentIndex().row()
        else:
            return False
        if index >= 0:
            self._tick(index, index not in self._ticked())
            self.activated.emit(index)
        return True

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        shown = tr(joined(", ", map(self.itemText, self._ticked()))) if self._ticked() else ""
        option.currentText = shown or tr(self._unset)
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def _tick(self, index: int, is_ticked: bool) -> None:
        state = Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked
        self.setItemData(index, state, _TICK)
        self.update()

    def _ticked(self) -> list[int]:
        states = (self.itemData(index, _TICK) for index in range(self.count()))
        return [n for n, state in enumerate(states) if state == Qt.CheckState.Checked]


def reference_box(project: Project, table: str, column: Column) -> ChoiceBox | None:
    """A list of the rows that a column may name, by name. None if it refers to nothing."""
    if (offered := reference_labels(project, table, column)) is None:
        return None
    is_list = (table, column.name) == CARRIES
    return SeveralBox(offered, when_empty(table, column)) if is_list else ChoiceBox(offered)


def reference_labels(project: Project, table: str, column: Column) -> dict[str, str] | None:
    """The lines of a `reference_box`."""
    offered = choices(project, table, column)
    if offered is None or column.required or (table, column.name) == CARRIES:
        return offered
    return {"": when_empty(table, column), **offered}


class NumberTable(QTableWidget):
    """A number for each of a fixed set of names, such as a speed for each road class."""

    def __init__(self) -> None:
        super().__init__(0, 1)
        self.horizontalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)
        self.verticalHeader().setDefaultSectionSize(24)
        self._names: list[str] = []

    def show_values(self, values: Mapping[str, float]) -> None:
        self._names = list(values)
        self.setRowCount(len(values))
        self.setVerticalHeaderLabels([tr(keyword(name)) for name in values])
        for row, value in enumerate(values.values()):
            self.setItem(row, 0, QTableWidgetItem(f"{value:g}"))

    def numbers(self) -> dict[str, object]:
        cells = self.model()
        texts = (cells.data(cells.index(row, 0)) for row in range(self.rowCount()))
        return {k: _number(keyword(k), text) for k, text in zip(self._names, texts, strict=True)}


class SettingsForm(QWidget):
    """An editor for each field of a settings class. Those that have `picks` are lists."""

    edited = Signal()

    def __init__(
        self, declared: type[BaseModel], picks: Picks | None = None, without: Collection[str] = ()
    ) -> None:
        super().__init__()
        self.declared, self._picks = declared, picks or {}
        self.fields = [field for field in fields_of(declared) if field.key not in without]
        self.editors = {field.key: self._editor(field) for field in self.fields}
        self._layout = form_layout(self)
        for field in sorted(self.fields, key=lambda field: field.is_advanced):
            add_field(self._layout, self.editors[field.key], field)
        self._given: set[str] = set()
        self._shows_advanced = True
        self.offer(self._picks)
        self.show_values({})

    def offer(self, picks: Picks) -> None:
        """Refills the lists, whose keys must be those that the form was made with."""
        self._picks = picks
        for field in self.fields:
            if field.key in picks and isinstance(choice := self.editors[field.key], ChoiceBox):
                choice.fill(picks[field.key], _NOT_SET if field.is_optional else "")

    def widen_captions(self, widest: int) -> None:
        """Keeps each caption on one line, if that takes no more than `widest` pixels."""
        for editor in self.editors.values():
            caption = self._layout.labelForField(editor)
            needed = caption.fontMetrics().horizontalAdvance(editor.accessibleName()) + 12
            caption.setMinimumWidth(min(needed, widest))

    def show_advanced(self, is_shown: bool) -> None:
        """Shows or hides the advanced fields. An optional one that has a value always shows.

        Nobody is asked for a scenario where there are none.
        """
        self._shows_advanced = is_shown
        for field in self.fields:
            is_needed = not field.is_advanced or field.key in self._given
            is_moot = field.widget == "scenario" and field.is_optional
            is_moot &= self._picks.get(field.key) == {} and field.key not in self._given
            is_visible = (is_shown or is_needed) and not is_moot
            self._layout.setRowVisible(self.editors[field.key], is_visible)

    def show_values(self, values: Mapping[str, Any]) -> None:
        unset = (field.key for field in self.fields if field.default is None)
        self._given = {key for key in unset if values.get(key) is not None}
        self.show_advanced(self._shows_advanced)
        for field in self.fields:
            default = UNCHOSEN if UNCHOSEN in self._picks.get(field.key, ()) else field.default
            editor, value = self.editors[field.key], values.get(field.key, default)
            if isinstance(editor, ChoiceBox):
                editor.choose(value)
            elif isinstance(editor, NumberTable):
                editor.show_values(value)
            elif isinstance(editor, QCheckBox):
                editor.setChecked(bool(value))
            elif isinstance(editor, QLineEdit):
                editor.setText(field.show(value))
                editor.setCursorPosition(0)

    def settings(self) -> BaseModel:
        """The values as entered. Raises InputError, naming each bad field by its label."""
        values = {}
        for field in self.fields:
            editor = self.editors[field.key]
            if isinstance(editor, ChoiceBox):
                values[field.key] = editor.currentData()
                if values[field.key] == UNCHOSEN:
                    raise InputError("{field} needs a value.", field.label)
            elif isinstance(editor, NumberTable):
                values[field.key] = editor.numbers()
            elif isinstance(editor, QCheckBox):
                values[field.key] = editor.isChecked()
            elif isinstance(editor, QLineEdit) and (text := editor.text().strip()):
                values[field.key] = _read(field, text)
            elif field.is_optional:
                values[field.key] = None
        return checked(self.declared, values, by_label=True)

    def _editor(self, field: Field) -> QWidget:
        if field.widget == "sites" and field.key in self._picks:
            several = SeveralBox(unset=_NOT_SET)
            several.activated.connect(self.edited)
            return several
        if field.key in self._picks or field.choices:
            choice = ChoiceBox()
            choice.fill(keywords(field.choices), _NOT_SET if field.is_optional else "")
            choice.activated.connect(self.edited)
            return choice
        if field.kind == "object" and field.default:
            return NumberTable()
        if field.kind == "boolean":
            box = QCheckBox()
            box.clicked.connect(self.edited)
            return box
        unset = NO_LIMIT if _counts_sites(field) else _NOT_SET
        line = QLineEdit(placeholderText=tr(unset) if field.is_optional else "")
        line.editingFinished.connect(self.edited)
        if field.widget == "image":
            _offer_browsing(line)
        return line


def _offer_browsing(line: QLineEdit) -> None:
    def browse() -> None:
        name, _ = QFileDialog.getOpenFileName(line, tr(_BROWSE))
        line.setText(name or line.text())

    folder = line.style().standardIcon(QStyle.StandardPixmap.SP_DirOpenIcon)
    action = line.addAction(folder, QLineEdit.ActionPosition.TrailingPosition)
    action.setText(tr(_BROWSE))
    action.triggered.connect(browse)


def _read(field: Field, text: str) -> Any:
    if field.kind == "object":
        pairs = (part.partition("=") for part in re.split("[,،]", text) if part.strip())
        return {key.strip(): value.strip() for key, _, value in pairs}
    if field.kind == "number" or (field.kind == "integer" and not GROUPED.fullmatch(text)):
        return _number(field.label, text, field.unit)
    return text


def _number(title: str, text: str, unit: str = "") -> Any:
    declared = Column("value", title, "number", unit=unit, required=True, minimum=-math.inf)
    try:
        return parse_cell(text, declared)
    except InputError as error:
        raise InputError("{field}: {error}", title, error) from error


def folded(form: SettingsForm) -> QWidget:
    """The form on a page that scrolls, with its rarely used settings hidden at first."""
    unfold = check_box(SHOW_ALL)
    page = scrolling(column(form, unfold, pad=True))
    unfold.toggled.connect(form.show_advanced)
    unfold.setVisible(any(field.is_advanced for field in form.fields))
    form.show_advanced(False)
    return page
