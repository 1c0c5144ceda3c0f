"""Forms made from a settings declaration, so that a new plugin needs no widget of its own."""

import math
import re
from collections.abc import Collection, Mapping
from typing import Any

from pydantic import BaseModel
from PySide6.QtCore import QEvent, QObject, QRect, Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QStyle,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from desktop_app.importing.cells import parse_cell
from desktop_app.language.translation import tr
from desktop_app.plugins.fields import Field, fields_of
from desktop_app.window.layouts import column, dialog_buttons, scrolling
from desktop_app.window.messages import label, tooltip
from desktop_app.workflow.settings import GROUPED, checked
from geo.errors import InputError
from solver.schema import Column

_CAPTION_WIDTH, _DIALOG_CAPTION_WIDTH = 150, 220
_DIALOG_WIDTH, _TALLEST_FORM = 500, 410
_MIDDLE = Qt.AlignmentFlag.AlignVCenter
UNCHOSEN = "?"  # a pick that the user must replace
Picks = Mapping[str, Mapping[str, Any]]  # for some keys, the values on offer by their labels


def form_layout(parent: QWidget | None = None) -> QFormLayout:
    layout = QFormLayout(parent)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setVerticalSpacing(5)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return layout


def add_field(
    layout: QFormLayout, editor: QWidget, title: str, unit: str, help: str, *, is_wide: bool = False
) -> None:
    """A wide editor stands under its caption."""
    needs_unit = unit and unit != "sites" and unit not in title.lower()
    text = f"{tr(title)} ({tr(unit)})" if needs_unit else tr(title)
    caption = label(text)
    editor.setAccessibleName(text)
    editor.setMinimumWidth(90)
    caption.setMinimumSize(_CAPTION_WIDTH, editor.sizeHint().height())
    for widget in (caption, editor):
        widget.setToolTip(tooltip(help))
    if is_wide:
        layout.addRow(caption)
        layout.addRow(editor)
    else:
        layout.addRow(caption, editor)


class Choice(QComboBox):
    """A list that lets the wheel scroll the panel, rather than change a setting unnoticed."""

    def __init__(self, values: Mapping[str, Any] | None = None) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)
        for text, value in (values or {}).items():
            self.addItem(tr(text), value)

    def choose(self, value: Any) -> None:
        self.setCurrentIndex(max(self.findData(value), 0))

    def wheelEvent(self, event: Any) -> None:
        event.ignore()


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
        self.setVerticalHeaderLabels([tr(name.replace("_", " ")) for name in values])
        for row, value in enumerate(values.values()):
            self.setItem(row, 0, QTableWidgetItem(f"{value:g}"))

    def texts(self) -> dict[str, str]:
        cells = self.model()
        return {name: cells.data(cells.index(row, 0)) for row, name in enumerate(self._names)}


class SettingsForm(QWidget):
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
            add_field(self._layout, self.editors[field.key], field.label, field.unit, field.help)
        self._given: set[str] = set()
        self._shows_advanced = True
        self.offer(self._picks)
        self.show_values({})

    def offer(self, picks: Picks) -> None:
        """Refills the lists. Their keys must be those that the form was made with."""
        self._picks = picks
        for field in self.fields:
            if field.key in picks and isinstance(choice := self.editors[field.key], Choice):
                choice.clear()
                unset = {tr("not set"): None} if field.is_optional else {}
                for text, value in (unset | dict(picks[field.key])).items():
                    choice.addItem(text, value)

    def widen_captions(self, widest: int) -> None:
        """So that they stay on one line, as far as there is room."""
        for editor in self.editors.values():
            caption = self._layout.labelForField(editor)
            needed = caption.fontMetrics().horizontalAdvance(editor.accessibleName()) + 12
            caption.setMinimumWidth(min(needed, widest))

    def show_advanced(self, is_shown: bool) -> None:
        """An optional one that has been given a value is never hidden."""
        self._shows_advanced = is_shown
        for field in self.fields:
            is_needed = not field.is_advanced or field.key in self._given
            self._layout.setRowVisible(self.editors[field.key], is_shown or is_needed)

    def show_values(self, values: Mapping[str, Any]) -> None:
        unset = (field.key for field in self.fields if field.default is None)
        self._given = {key for key in unset if values.get(key) is not None}
        self.show_advanced(self._shows_advanced)
        for field in self.fields:
            editor, value = self.editors[field.key], values.get(field.key, field.default)
            if isinstance(editor, Choice):
                editor.choose(value)
            elif isinstance(editor, NumberTable):
                editor.show_values(value)
            elif isinstance(editor, QCheckBox):
                editor.setChecked(bool(value))
            elif isinstance(editor, QLineEdit):
                editor.setText(field.show(value))
                editor.setCursorPosition(0)

    def settings(self) -> BaseModel:
        """Raises InputError, naming each field by its label."""
        values = {}
        for field in self.fields:
            editor = self.editors[field.key]
            if isinstance(editor, Choice):
                values[field.key] = editor.currentData()
                if values[field.key] == UNCHOSEN:
                    raise InputError(f"{field.label} needs a value.")
            elif isinstance(editor, NumberTable):
                values[field.key] = {k: _number(k, text) for k, text in editor.texts().items()}
            elif isinstance(editor, QCheckBox):
                values[field.key] = editor.isChecked()
            elif isinstance(editor, QLineEdit) and (text := editor.text().strip()):
                values[field.key] = _read(field, text)
            elif field.is_optional:
                values[field.key] = None
        return checked(self.declared, values, by_label=True)

    def _editor(self, field: Field) -> QWidget:
        if field.key in self._picks:
            choice = Choice()
            choice.activated.connect(self.edited)
            return choice
        if field.choices:
            names = {choice.replace("_", " "): choice for choice in field.choices}
            choice = Choice(({"not set": None} if field.is_optional else {}) | names)
            choice.activated.connect(self.edited)
            return choice
        if field.kind == "object" and field.default:
            return NumberTable()
        if field.kind == "boolean":
            box = QCheckBox()
            box.clicked.connect(self.edited)
            return box
        unset = "no limit" if field.unit == "sites" else "not set"
        line = QLineEdit(placeholderText=tr(unset) if field.is_optional else "")
        line.editingFinished.connect(self.edited)
        if field.key == "logo":
            _offer_browsing(line)
        return line


def _offer_browsing(line: QLineEdit) -> None:
    def browse() -> None:
        name, _ = QFileDialog.getOpenFileName(line, tr("Choose a file"))
        line.setText(name or line.text())

    folder = line.style().standardIcon(QStyle.StandardPixmap.SP_DirOpenIcon)
    action = line.addAction(folder, QLineEdit.ActionPosition.TrailingPosition)
    action.setText(tr("Choose a file"))
    action.triggered.connect(browse)


def _read(field: Field, text: str) -> Any:
    if field.kind == "object":
        pairs = (part.partition("=") for part in re.split("[,،]", text) if part.strip())
        return {key.strip(): value.strip() for key, _, value in pairs}
    if field.kind == "number" or (field.kind == "integer" and not GROUPED.fullmatch(text)):
        return _number(field.label, text, field.unit)
    return text


def _number(title: str, text: str, unit: str = "") -> Any:
    try:
        return parse_cell(
            text, Column("value", title, "number", unit=unit, required=True, minimum=-math.inf)
        )
    except InputError as error:
        raise InputError(f"{title}: {error}") from error


def _hint(field: Field) -> str:
    return field.help and f"{tr(field.label)} – {tr(field.help)}"


class SettingsDialog(QDialog):
    """Stays open until its values pass their checks, then gives them to `chosen`."""

    chosen = Signal(object)

    def __init__(
        self,
        parent: QWidget,
        title: str,
        help: str,
        declared: type[BaseModel],
        picks: Picks | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr(title))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(_DIALOG_WIDTH)
        self.form = SettingsForm(declared, picks)
        self.form.widen_captions(_DIALOG_CAPTION_WIDTH)
        self._scroller = scrolling(column(self.form, pad=True))
        self.error, self.hint = label(style="error"), label(style="faint")
        self.hint.setAlignment((self.hint.alignment() & ~_MIDDLE) | Qt.AlignmentFlag.AlignTop)
        self.advanced = QCheckBox(tr("Show all settings"))
        self.advanced.toggled.connect(self._show_advanced)
        buttons, self.ok_button = dialog_buttons(self, "OK", self._confirm)
        layout = QVBoxLayout(self)
        layout.setSpacing(10)
        for widget in (label(help), self._scroller, self.hint, self.advanced, self.error, buttons):
            layout.addWidget(widget)
        self.error.hide()
        self._make_room_for_hints()
        self.advanced.setVisible(any(field.is_advanced for field in self.form.fields))
        self._show_advanced(False)
        for editor in self.form.editors.values():
            editor.installEventFilter(self)
        for field in self.form.fields[:1]:
            self.form.editors[field.key].setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            (field,) = (f for f in self.form.fields if self.form.editors[f.key] is watched)
            self.hint.setText(_hint(field))
        return False

    def showEvent(self, event: Any) -> None:
        self._show_advanced(self.advanced.isChecked())  # the values may have brought rows in
        super().showEvent(event)

    def _make_room_for_hints(self) -> None:
        """For the longest, so that the buttons stay still as the focus moves."""
        room, wrap = QRect(0, 0, _DIALOG_WIDTH - 30, 0), Qt.TextFlag.TextWordWrap
        metrics, hints = self.hint.fontMetrics(), filter(None, map(_hint, self.form.fields))
        heights = [metrics.boundingRect(room, wrap, each).height() for each in hints]
        self.hint.setFixedHeight(max(heights, default=0))

    def _show_advanced(self, is_shown: bool) -> None:
        self.form.show_advanced(is_shown)
        self._scroller.setFixedHeight(min(_TALLEST_FORM, self.form.sizeHint().height() + 4))
        self.adjustSize()

    def _confirm(self) -> None:
        try:
            settings = self.form.settings()
        except InputError as error:
            self.error.setText(tr(str(error)))
            self.error.show()
            self.resize(self.width(), self.heightForWidth(self.width()))
        else:
            self.accept()
            self.chosen.emit(settings)
