"""The project's tables as a spreadsheet, linked both ways to the map's selection."""

import csv
import io
from typing import Any

import numpy as np
import shapely
from PySide6.QtCore import QItemSelection, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QLineEdit,
    QStyledItemDelegate,
    QTableView,
    QWidget,
)

from desktop_app.i18n import tr, without_marks
from desktop_app.importing.preview import is_header_row
from desktop_app.project import references
from desktop_app.project.edits import add_row, change_row, delete_rows
from desktop_app.project.tables import TABLES
from desktop_app.window.dialogs.imports import Imports
from desktop_app.window.map.canvas import MapCanvas
from desktop_app.window.panels.table_model import FLAGS, TableModel
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import (
    Label,
    button,
    named,
    row,
    search_field,
    stack,
    tell,
    tooltip,
)
from desktop_app.window.widgets.forms import ChoiceBox, keywords, reference_box
from resources.messages import joined, msg

_HINT = msg("Typing fills every selected cell of the column. Ctrl+V pastes from Excel.")
_SHORT_HINT = msg("Ctrl+V pastes from Excel.")


class _CellDelegate(QStyledItemDelegate):
    """A list for a choice or a name, else a line. What is entered goes to every selected row."""

    def __init__(self, view: QTableView, model: TableModel, session: Session) -> None:
        super().__init__(view)
        self._view, self._model, self._session = view, model, session

    def createEditor(self, parent: QWidget, option: Any, index: Any) -> QWidget:
        column = self._model.columns[index.column()]
        labels = FLAGS if column.kind == "flag" else keywords(column.choices)
        editor = reference_box(self._session.project, self._model.name, column)
        if labels:
            editor = ChoiceBox(labels if column.default is not None else {"": "", **labels})
        if editor is None:
            return QLineEdit(parent)
        editor.setParent(parent)
        editor.activated.connect(lambda: self.commitData.emit(editor))
        return editor

    def setEditorData(self, editor: QWidget, index: Any) -> None:
        text = index.data(Qt.ItemDataRole.EditRole)
        if isinstance(editor, ChoiceBox):
            editor.choose_or_add(text)
        elif isinstance(editor, QLineEdit):
            editor.setText(text)

    def setModelData(self, editor: Any, model: Any, index: Any) -> None:
        if isinstance(editor, QLineEdit) and not editor.isModified():
            return
        text = editor.currentData() if isinstance(editor, QComboBox) else editor.text()
        chosen = self._view.selectionModel().selectedIndexes()
        rows = {index.row(), *(each.row() for each in chosen if each.column() == index.column())}
        cells = [self._model.index(r, index.column()) for r in sorted(rows)]
        is_same = all(cell.data(Qt.ItemDataRole.EditRole) == text for cell in cells)
        if not (is_same and isinstance(editor, QComboBox)):
            self._model.type_in({(cell.row(), cell.column()): text for cell in cells})


class _Grid(QTableView):
    def __init__(self, model: TableModel, imports: Imports, session: Session) -> None:
        super().__init__()
        self._model, self._imports = model, imports
        self.setModel(model)
        self.setItemDelegate(_CellDelegate(self, model, session))
        named(self, msg("Table"))
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.verticalHeader().setDefaultSectionSize(24)
        self.horizontalHeader().setResizeContentsPrecision(30)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)

    def event(self, event: Any) -> bool:
        # Delete clears cells here, and must not reach the menu, where it deletes the place.
        if event.type() == event.Type.ShortcutOverride and event.key() == Qt.Key.Key_Delete:
            event.accept()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        chosen = [(each.row(), each.column()) for each in self.selectedIndexes()]
        if event.matches(QKeySequence.StandardKey.Paste):
            self._paste(QApplication.clipboard().text(), chosen)
        elif event.matches(QKeySequence.StandardKey.Copy) and chosen:
            self._copy(chosen)
        elif event.key() == Qt.Key.Key_Delete and chosen:
            self._model.type_in(dict.fromkeys(chosen, ""))
        else:
            super().keyPressEvent(event)

    def _copy(self, chosen: list[tuple[int, int]]) -> None:
        rows, columns = (sorted(set(axis)) for axis in zip(*chosen, strict=True))
        text = io.StringIO()
        csv.writer(text, dialect="excel-tab", lineterminator="\n").writerows(
            [self._model.index(r, c).data(Qt.ItemDataRole.EditRole) for c in columns] for r in rows
        )
        QApplication.clipboard().setText(text.getvalue())

    def _paste(self, text: str, chosen: list[tuple[int, int]]) -> None:
        block = [cells or [""] for cells in csv.reader(io.StringIO(text), dialect="excel-tab")]
        if not block:
            return
        if len(block) > 1 and is_header_row(block[0], TABLES[self._model.name]):
            self._imports.paste(self._model.name, text)
            return
        top, left = min(chosen, default=(self._model.rowCount(), 0))
        if left + max(map(len, block)) > self._model.columnCount():
            why = msg("Nothing was changed: what was copied is wider than the table.")
            self._model.refused.emit(why)
        elif len(block) == len(block[0]) == 1 and chosen:
            self._model.type_in(dict.fromkeys(chosen, block[0][0]))
        else:
            rows = enumerate(block, top)
            self._model.type_in({(r, c): v for r, line in rows for c, v in enumerate(line, left)})


class TablePanel(QWidget):
    """A list of the tables, a filter, and the grid of the chosen one."""

    def __init__(self, canvas: MapCanvas, imports: Imports) -> None:
        super().__init__()
        self._canvas, self._session = canvas, canvas.session
        self._is_syncing = False
        self.model = TableModel(self._session, self)
        self.grid = _Grid(self.model, imports, self._session)
        self.choice = ChoiceBox(
            {name: each.label for name, each in TABLES.items()}, msg("Which table")
        )
        self.choice.setMinimumContentsLength(16)
        self.choice.setMaxVisibleItems(len(TABLES))
        self.filter = search_field(msg("Filter"))
        self.filter.setMaximumWidth(170)
        self.add_button = button(msg("Add row"), self._add)
        self.delete_button = button(msg("Delete rows"), self._delete)
        self.show_button = button(msg("Show on map"), self._show_on_map)
        self._count = Label(style="faint", wraps=False)
        self._count.setMinimumWidth(10)
        self._count.setToolTip(tooltip(_HINT))
        buttons = self.add_button, self.delete_button, self.show_button
        top = row(self.choice, self.filter, *buttons, self._count, grow=self._count)
        stack(self, top, self.grid, margin=(4, 4, 4, 0), spacing=4)

        self.choice.activated.connect(lambda: self.show_table(self.choice.currentData()))
        self.filter.textChanged.connect(self.model.filter)
        self.model.refused.connect(lambda text: tell(self, msg("Table"), text, is_error=True))
        self.model.modelReset.connect(self._after_reset)
        self.grid.selectionModel().selectionChanged.connect(self._select_on_map)
        self._session.changed.connect(self._refresh)
        self._session.selected.connect(self._follow_selection)

    def show_table(self, name: str, rows: tuple[int, ...] = ()) -> None:
        self.choice.choose(name)
        self.filter.clear()
        self.grid.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.model.show_table(name)
        self.grid.resizeColumnsToContents()
        if rows:
            self._select_rows(rows)
            self._select_on_map()
            self._show_on_map()

    def showEvent(self, event: QShowEvent) -> None:
        if self.model.columns:
            self.model.refresh()
        else:
            self.show_table(self.model.name)
        self._follow_selection()

    def _refresh(self) -> None:
        if self.isVisible():
            self.model.refresh()

    def _after_reset(self) -> None:
        shown, total = self.model.rowCount(), len(self._session.project.table(self.model.name))
        counted = msg("{shown:,} of {total:,} rows.", shown, total)
        self._count.say(joined(" ", [counted, _SHORT_HINT]))
        self.show_button.setVisible(TABLES[self.model.name].has_geometry)

    def _chosen_rows(self) -> list[int]:
        ranges: Any = self.grid.selectionModel().selection()
        shown = {r for each in ranges for r in range(each.top(), each.bottom() + 1)}
        return [int(self.model.order[r]) for r in sorted(shown)]

    def _select_on_map(self) -> None:
        rows = self._chosen_rows()
        if rows and TABLES[self.model.name].has_geometry and not self._is_syncing:
            self._is_syncing = True
            self._session.select((self.model.name, rows[0]), rows[1:])
            self._is_syncing = False

    def _follow_selection(self) -> None:
        selection = self._session.selection
        if self._is_syncing or not self.isVisible() or selection is None:
            return
        rows = (selection[1], *self._session.also_selected)
        self.model.refresh()
        if selection[0] != self.model.name or not np.isin(rows, self.model.order).all():
            self.show_table(selection[0])
        self._select_rows(rows)

    def _select_rows(self, rows: tuple[int, ...]) -> None:
        shown = np.flatnonzero(np.isin(self.model.order, rows)).tolist()
        selection, last = QItemSelection(), self.model.columnCount() - 1
        for r in shown:
            selection.select(self.model.index(r, 0), self.model.index(r, last))
        self._is_syncing = True
        picker = self.grid.selectionModel()
        picker.select(selection, picker.SelectionFlag.ClearAndSelect)
        self._is_syncing = False
        if shown:
            self.grid.scrollTo(self.model.index(shown[0], 0))

    def _show_on_map(self) -> None:
        rows = self._chosen_rows()
        if rows and TABLES[self.model.name].has_geometry:
            shapes = self._session.project.table(self.model.name).geometry.iloc[rows]
            self._canvas.go_to(shapely.GeometryCollection([s for s in shapes if s is not None]))

    def _add(self) -> None:
        """A new place starts in the middle of the map, from where it can be dragged."""
        name, view = self.model.name, self._canvas.viewport
        middle = shapely.Point(view.lonlat(view.width / 2, view.height / 2))
        shape = middle if TABLES[name].has_geometry else None
        project = add_row(self._session.project, name, shape)
        if {"id", "name"} <= set(rows := project.table(name)) and shape is None:
            # Or the solver's sentences would call it by its id, a bare number.
            called = references.names(project, name).get(rows["id"].iloc[-1], "")
            project = change_row(project, name, len(rows) - 1, {"name": without_marks(tr(called))})
        self._session.edit(project, msg("add a row"))
        self.filter.clear()
        self._select_rows((len(project.table(name)) - 1,))
        self._select_on_map()

    def _delete(self) -> None:
        if rows := self._chosen_rows():
            project = delete_rows(self._session.project, self.model.name, rows)
            self._session.edit(project, msg("delete rows"))
