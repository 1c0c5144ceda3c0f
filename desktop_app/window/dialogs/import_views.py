"""Views of a file being imported: its rows, open to correction, its problems and its questions."""

from collections import defaultdict
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QContextMenuEvent, QFont, QPalette
from PySide6.QtWidgets import (
    QApplication,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QStyle,
    QTableView,
)

from desktop_app.i18n import in_own_order, tr
from desktop_app.importing.findings import RowFault, SheetFindings, quoted
from desktop_app.importing.options import CellAddress
from desktop_app.importing.preview import Preview
from desktop_app.importing.questions import Question
from desktop_app.importing.sheet import as_text
from desktop_app.window.widgets.basics import Label, Slot, column, named, row, tooltip
from desktop_app.window.widgets.forms import ChoiceBox
from desktop_app.window.widgets.style import chosen_theme
from desktop_app.workflow.inputs.import_trial import Trial
from geo.filters import written
from resources.messages import count, joined, msg

_Role = Qt.ItemDataRole
_Index = QModelIndex | QPersistentModelIndex
_NO_PARENT = QModelIndex()
_WIDEST_COLUMN = 240
_ROWS_MEASURED = 30
_BAD_CELL_ALPHA, _BAD_ROW_ALPHA = 70, 18
_FILTERS = {
    "=": msg("Keep only the rows with {value}"),
    "!=": msg("Leave out the rows with {value}"),
}
_MOST_QUESTIONS = 3  # the others come as these are answered


class FileRows(QAbstractTableModel):
    """A sheet's cells, with the bad ones marked. What is typed goes into `corrections`."""

    corrected = Signal()

    def __init__(self, seen: Preview, corrections: dict[CellAddress, str]) -> None:
        super().__init__()
        self.seen, self._body, self._corrections = seen, seen.body, corrections
        self._causes: dict[tuple[int, int], list[str]] = {}
        self._is_bad = np.zeros(len(seen.body.rows), dtype=bool)
        self._alarm = QColor(chosen_theme().alarm)
        self._sign = QApplication.style().standardIcon(QStyle.StandardPixmap.SP_MessageBoxWarning)

    def mark(self, seen: Preview, findings: SheetFindings | None) -> None:
        """Marks the bad cells. `seen` has the same cells as before, but may match other headers."""
        self.seen, self._causes = seen, defaultdict(list)
        self._is_bad = np.isin(self._body.rows, findings.bad_rows if findings else [])
        for fault in findings.faults if findings else ():
            for position in self._positions(fault):
                self._causes[fault.row, position].append(fault.text)
        last = self.index(self.rowCount() - 1, self.columnCount() - 1)
        if last.isValid():
            self.dataChanged.emit(self.index(0, 0), last)

    def index_of(self, fault: RowFault) -> QModelIndex:
        at = int(np.searchsorted(self._body.rows, fault.row))
        return self.index(at, next(iter(self._positions(fault)), 0))

    def rowCount(self, parent: _Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self._body.rows)

    def columnCount(self, parent: _Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self._body.headers)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        if role != _Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Horizontal:
            return self._body.headers[section]
        return str(self._body.rows[section])

    def flags(self, index: _Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        address = self._address(index)
        causes = self._causes.get((address.row, address.position))
        match role:
            case _Role.DisplayRole:
                return in_own_order(self._corrections.get(address, self._in_file(index)))
            case _Role.EditRole:
                return self._corrections.get(address, self._in_file(index))
            case _Role.BackgroundRole if self._is_bad[index.row()]:
                tint = QColor(self._alarm)
                tint.setAlpha(_BAD_CELL_ALPHA if causes else _BAD_ROW_ALPHA)
                return tint
            case _Role.ForegroundRole if not self.seen.wanted[index.row()]:
                return QApplication.palette().color(
                    QPalette.ColorGroup.Disabled, QPalette.ColorRole.Text
                )
            case _Role.DecorationRole if causes:
                return self._sign
            case _Role.ToolTipRole if causes:
                return tooltip(joined("\n", causes))
            case _Role.AccessibleDescriptionRole if causes:
                return tr(joined("\n", causes))
            case _Role.ToolTipRole if address in self._corrections:
                return tooltip(msg("Corrected here. The file has '{text}'.", self._in_file(index)))
            case _Role.FontRole if (
                address in self._corrections or not self.seen.wanted[index.row()]
            ):
                font = QFont()
                font.setBold(address in self._corrections)
                font.setStrikeOut(not self.seen.wanted[index.row()])
                return font
        return None

    def setData(self, index: _Index, value: Any, role: int = _Role.EditRole) -> bool:
        if role != _Role.EditRole or value == self.data(index, role):
            return False
        self._corrections[self._address(index)] = value
        if value == self._in_file(index):
            del self._corrections[self._address(index)]
        self.dataChanged.emit(index, index)
        self.corrected.emit()
        return True

    def _address(self, index: _Index) -> CellAddress:
        return CellAddress(self._body.source, int(self._body.rows[index.row()]), index.column())

    def _in_file(self, index: _Index) -> str:
        return as_text(self._body.values[self._body.codes[index.row(), index.column()]])

    def _positions(self, fault: RowFault) -> list[int]:
        """The cells to mark. The first stands for a whole row."""
        if fault.position is not None:
            return [fault.position]
        matched = self.seen.matched
        return sorted(matched[name] for name in fault.columns if name in matched) or [0]


class FileGrid(QTableView):
    """The view of `FileRows`, which keeps the corrections from one trial to the next."""

    corrected = Signal()
    filtered = Signal(str)  # a condition to add to the filter

    def __init__(self) -> None:
        super().__init__()
        self.corrections: dict[CellAddress, str] = {}
        self._rows: FileRows | None = None
        named(self, msg("The rows of the file"))
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.horizontalHeader().setResizeContentsPrecision(_ROWS_MEASURED)
        self.horizontalHeader().setMaximumSectionSize(_WIDEST_COLUMN)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)

    def show_sheet(self, seen: Preview | None, findings: SheetFindings | None = None) -> None:
        """Shows a sheet. The same cells again keep the scroll position and any open editor."""
        if seen is None:
            self.setModel(None)
            self._rows = None
            return
        if self._rows is not None and self._rows.seen.body.has_cells_of(seen.body):
            self._rows.mark(seen, findings)
            return
        rows = FileRows(seen, self.corrections)
        rows.corrected.connect(self.corrected)
        rows.mark(seen, findings)
        self.setModel(rows)
        self._rows = rows
        self.resizeColumnsToContents()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        index = self.currentIndex()
        if self._rows is None or not index.isValid():
            return
        header, text = self._rows.seen.body.headers[index.column()], index.data(_Role.EditRole)
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for sign, label in _FILTERS.items():
            action = menu.addAction(tr(label.format(quoted(text))).replace("&", "&&"))
            action.triggered.connect(
                lambda _, s=sign: self.filtered.emit(written(header, s, [text]))
            )
        menu.popup(event.globalPos())

    def go_to(self, fault: RowFault) -> None:
        if self._rows is not None and (index := self._rows.index_of(fault)).isValid():
            self.setCurrentIndex(index)
            self.scrollTo(index, QTableView.ScrollHint.PositionAtCenter)
            self.resizeColumnToContents(index.column())


class QuestionList(Slot):
    """Each doubt about how to read the file, beside a list of its answers."""

    answered = Signal(object)  # an Answer

    def __init__(self) -> None:
        super().__init__()
        self.shown: dict[Question, ChoiceBox] = {}

    def show_questions(self, questions: list[Question]) -> None:
        self.shown = {each: self._answers(each) for each in questions[:_MOST_QUESTIONS]}
        labels = [Label(each.asked, "error") for each in self.shown]
        pairs = zip(labels, self.shown.values(), strict=True)
        self.show_widget(column(*(row(label, box, grow=label) for label, box in pairs)))
        self.setVisible(bool(self.shown))

    def _answers(self, question: Question) -> ChoiceBox:
        box = ChoiceBox(name=question.asked)
        box.fill({answer.value: answer.label for answer in question.answers}, msg("Choose one"))
        box.setFixedWidth(_WIDEST_COLUMN)

        def answer(at: int) -> None:
            if at:
                self.answered.emit(question.answers[at - 1])

        box.activated.connect(answer)
        return box


_MOST_FAULTS_LISTED = 300  # of one sheet

_Line = tuple[str, RowFault | None]


class ProblemList(QListWidget):
    """What is wrong with a file, one line for each bad cell."""

    pointed_at = Signal(str, object)  # the sheet's source, and the RowFault if there is one
    fault_chosen = Signal()  # by a click or Enter, not on the way past with the arrow keys

    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        named(self, msg("Problems"))
        self._places: list[tuple[str, RowFault | None]] = []
        self.currentRowChanged.connect(self._point_at)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)

    def show_trial(self, trial: Trial) -> None:
        sheet_names = {seen.body.source: seen.name for seen in trial.previews}
        self.clear()
        self._places = []
        for findings in trial.refused:
            sheet = sheet_names.get(findings.source) if len(sheet_names) > 1 else ""
            for text, fault in _lines(findings):
                self.addItem(tr(msg("{sheet} · {problem}", sheet, text) if sheet else text))
                self._places.append((findings.source, fault))
        self.setVisible(bool(self._places))

    def _point_at(self, line: int) -> None:
        if line >= 0:
            self.pointed_at.emit(*self._places[line])

    def _choose(self, item: QListWidgetItem) -> None:
        self._point_at(line := self.row(item))
        if self._places[line][1]:
            self.fault_chosen.emit()


def _lines(findings: SheetFindings) -> list[_Line]:
    faults = sorted(findings.faults, key=lambda fault: fault.row)[:_MOST_FAULTS_LISTED]
    lines: list[_Line] = [
        (text, None) for text in findings.of_sheet if not isinstance(text, Question)
    ]
    lines += [(fault.text, fault) for fault in faults]
    if unlisted := len(findings.bad_rows) - len({fault.row for fault in faults}):
        rest = msg("Not listed, but also with problems: {rows}.", count(unlisted, "row"))
        lines.append((rest, None))
    return lines
