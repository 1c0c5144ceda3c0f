"""One of the project's tables, sorted and filtered, for a table view."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal
from PySide6.QtGui import QFont

from desktop_app.i18n import in_own_order, tr
from desktop_app.project import references
from desktop_app.project.edits import estimated_columns
from desktop_app.project.tables import TABLES
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import tooltip
from desktop_app.window.widgets.forms import NO_LIMIT
from desktop_app.workflow.editing.cell_edits import grid_columns, grid_values, type_into
from geo.errors import InputError
from geo.osm.features import KINDS
from geo.text import fold, western_digits
from resources.messages import Message, joined, keyword, msg
from solver.tables.schema import Column

_Role = Qt.ItemDataRole
_COORDINATES = ("lat", "lon", "start_lat", "start_lon")
# Nobody looks for these, and their many digits would match any number.
_NOT_FILTERED = (*_COORDINATES, "osm_id")
_SITE_KINDS = frozenset(KINDS.values())
FLAGS = {"yes": msg("yes"), "no": msg("no")}  # as they are typed, and as they are shown
# To the right in any language, so that the digits line up.
NUMBER_ALIGNMENT = (
    Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignAbsolute | Qt.AlignmentFlag.AlignVCenter
)


def cell_text(value: Any) -> str:
    """A value as it would be typed."""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if pd.isna(value):
        return ""
    return f"{value:.12g}" if isinstance(value, float) else str(value)


class TableModel(QAbstractTableModel):
    """A table whose edits go through the session. `refused` says why one was not made."""

    refused = Signal(object)

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._session = session
        self.name = "areas"
        self.columns: list[Column] = []
        self.order = np.arange(0)  # the table's row for each row shown
        self._source: pd.DataFrame | None = None
        self._offered: dict[str, dict[str, str]] = {}  # by column: the rows that it may name
        self._values = pd.DataFrame()
        self._typed = self._folded = ""
        self._sorted_by: tuple[int, bool] | None = None

    def show_table(self, name: str) -> None:
        self.name, self._sorted_by = name, None
        self._rearrange()

    def filter(self, text: str) -> None:
        self._typed, self._folded = western_digits(text.strip()), fold(text)
        self._rearrange()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorted_by = (column, order == Qt.SortOrder.AscendingOrder) if column >= 0 else None
        self._rearrange()

    def refresh(self) -> None:
        source = self._session.project.tables.get(self.name)
        if source is self._source and self._offered == self._references():
            return
        if source is None or self._source is None or source.shape != self._source.shape:
            self._rearrange()
            return
        # Edited rows stay where they are, as in a spreadsheet, and so does the cursor.
        self._read()
        last = self.index(len(self.order) - 1, len(self.columns) - 1)
        self.dataChanged.emit(self.index(0, 0), last)

    def type_in(self, texts: Mapping[tuple[int, int], str]) -> bool:
        """Enters texts by row and column as shown. Rows past the last are added to the table."""
        shown, total = len(self.order), len(self._values)
        cells = {
            (int(self.order[r]) if r < shown else total + r - shown, self.columns[c].name): text
            for (r, c), text in texts.items()
        }
        try:
            project = type_into(self._session.project, self.name, cells)
        except InputError as error:
            self.refused.emit(str(error))
            return False
        self._session.edit(project, msg("edit the table"))
        return True

    def rowCount(self, parent: Any = None) -> int:
        return len(self.order)

    def columnCount(self, parent: Any = None) -> int:
        return len(self.columns)

    def flags(self, index: Any) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return int(self.order[section]) + 1 if role == _Role.DisplayRole else None
        column = self.columns[section]
        if role == _Role.DisplayRole:  # a user's own column is labelled by its name
            return column.label if column.label == column.name else tr(column.label)
        if role == _Role.ToolTipRole:
            return tooltip(joined("\n", filter(None, [column.help, column.unit])))
        return None

    def data(self, index: Any, role: int = 0) -> Any:
        row, column = self.order[index.row()], self.columns[index.column()]
        if role in (_Role.DisplayRole, _Role.EditRole):
            text = cell_text(self._values[column.name].iat[row])
            return text if role == _Role.EditRole else self._shown(text, column)
        if role == _Role.TextAlignmentRole and column.kind == "number":
            return NUMBER_ALIGNMENT
        if role == _Role.ToolTipRole and self._is_estimate(row, column):
            return tooltip(msg("An estimate, until you edit it."))
        if role == _Role.FontRole and self._is_estimate(row, column):
            italic = QFont()
            italic.setItalic(True)
            return italic
        return None

    def _is_estimate(self, row: int, column: Column) -> bool:
        marks = self._values.get("estimated")
        return marks is not None and column.name in estimated_columns(str(marks.iat[row]))

    def _fits(self, text: str, column: Column) -> bool:
        """A cell is found by the words that it shows, whatever their case and accents."""
        if column.kind == "number":
            return self._typed in text
        return (
            self._folded in fold(self._shown(text, column)) if self._folded else self._typed in text
        )

    def _shown(self, text: str, column: Column) -> str:
        if (offered := self._offered.get(column.name)) is None:
            return _shown(text, column)
        label = references.cell_label(self.name, column, text, offered)
        return tr(label) if isinstance(label, Message) else in_own_order(label)

    def _references(self) -> dict[str, dict[str, str]]:
        project, declared = self._session.project, TABLES[self.name].columns
        found = {each.name: references.choices(project, self.name, each) for each in declared}
        return {name: offered for name, offered in found.items() if offered is not None}

    def _read(self) -> None:
        project = self._session.project
        self._source = project.tables.get(self.name)
        self.columns = grid_columns(project, self.name)
        self._values, self._offered = grid_values(project, self.name), self._references()

    def _rearrange(self) -> None:
        self.beginResetModel()
        self._read()
        shown = self._values
        if self._typed:
            hits = np.zeros(len(shown), dtype=bool)
            for column in (each for each in self.columns if each.name not in _NOT_FILTERED):
                codes, distinct = pd.factorize(shown[column.name], use_na_sentinel=False)
                fits = [self._fits(cell_text(value), column) for value in distinct]
                hits |= np.array(fits, dtype=bool)[codes]
            shown = shown[hits]
        if self._sorted_by and self._sorted_by[0] < len(self.columns):
            column_number, is_ascending = self._sorted_by
            key = self.columns[column_number].name
            if offered := self._offered.get(key):
                shown = shown.assign(**{key: shown[key].map(offered).fillna(shown[key])})
            shown = shown.sort_values(
                key, ascending=is_ascending, kind="stable", key=_natural_sort_key
            )
        self.order = shown.index.to_numpy()
        self.endResetModel()


def _shown(text: str, column: Column) -> str:
    if column.is_limit and not text:
        return tr(NO_LIMIT)
    if column.name in _COORDINATES and column.kind == "number" and text:
        text = f"{float(text):.6f}"
    is_ours = column.kind in ("choice", "flag") or (column.name == "kind" and text in _SITE_KINDS)
    return tr(keyword(text)) if is_ours else in_own_order(text)


def _natural_sort_key(values: pd.Series) -> pd.Series:
    """T2 before T10."""
    if not pd.api.types.is_string_dtype(values):
        return values
    codes, distinct = pd.factorize(values, use_na_sentinel=False)
    padded = distinct.str.casefold().str.replace(
        r"\d+", lambda digits: digits[0].zfill(12), regex=True
    )
    return pd.Series(padded[codes], index=values.index)
