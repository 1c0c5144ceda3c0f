"""An Excel workbook with a sheet for every table, explained, which imports back."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from desktop_app.i18n import tr
from desktop_app.importing.cells import written
from desktop_app.importing.excel_writing import (
    EXCEL_CELL_LENGTH,
    EXCEL_ROWS,
    add_sheet,
    new_workbook,
)
from desktop_app.importing.headers import LAT, LON, WKT
from desktop_app.importing.placement import continuation_header
from desktop_app.project.tables import TABLES, conform
from resources.messages import joined, msg
from solver.tables.schema import Column, Table

GUIDE_SHEET = "Read me"  # in every language, as an import knows it by this name

_INTRODUCTION = msg(
    "Fill in the sheets you need, one row for each thing, and leave the others empty. Keep the "
    "names of the sheets and their headers. You may add columns of your own."
)
_WKT_PIECE = re.compile(rf".{{1,{EXCEL_CELL_LENGTH - 1}}}(?:,|$)")


def write_template(path: Path, tables: Mapping[str, pd.DataFrame]) -> None:
    """Write the workbook. `tables` gives, by name, the rows of any that should come filled in."""
    from openpyxl.styles import Alignment

    with new_workbook(path) as book:
        for row in add_sheet(book, GUIDE_SHEET, _guide()).iter_rows():
            for cell in row:
                cell.alignment = Alignment(wrap_text=True, vertical="top")
        for table in TABLES.values():
            frame = _as_cells(conform(tables.get(table.name, pd.DataFrame()), table), table)
            comments = {column.name: _explained(column) for column in _columns(table)}
            sheet = add_sheet(book, table.name, frame, comments)
            for column in table.columns:
                _offer_choices(sheet, list(frame.columns).index(column.name) + 1, column)


def _columns(table: Table) -> tuple[Column, ...]:
    return table.columns + ((LAT, LON, WKT) if table.has_geometry else ())


def _choices(column: Column) -> tuple[str, ...]:
    return (written(True), written(False)) if column.kind == "flag" else column.choices


def _explained(column: Column) -> str:
    title = msg("{column} ({unit})." if column.unit else "{column}.")
    sentences = [title.format(column=column.label, unit=column.unit), column.help]
    if choices := _choices(column):
        sentences.append(msg("One of: {choices}.", choices))
    if column.required:
        sentences.append(msg("Must be filled."))
    elif column.is_limit:
        sentences.append(msg("Empty: no limit."))
    elif column.default is not None:
        sentences.append(msg("Empty: {default}.", written(column.default)))
    return tr(joined(" ", filter(None, sentences)))


def _guide() -> pd.DataFrame:
    rows = [("", "", tr(_INTRODUCTION))]
    for table in TABLES.values():
        rows += [("", "", ""), (table.name, "", tr(table.help))]
        rows += [("", column.name, _explained(column)) for column in _columns(table)]
    headers = msg("Sheet"), msg("Column"), msg("What it holds")
    return pd.DataFrame(rows, columns=list(map(tr, headers)))


def _as_cells(frame: pd.DataFrame, table: Table) -> pd.DataFrame:
    cells = pd.DataFrame(frame)
    for column in table.columns:
        if column.kind == "flag":
            cells[column.name] = cells[column.name].map(written)
    if not table.has_geometry:
        return cells
    shapes = np.asarray(cells.pop("geometry").array)
    location = {LAT.name: shapely.get_y(shapes), LON.name: shapely.get_x(shapes)}
    others = np.where(np.isnan(location[LAT.name]), shapes, np.array(None))
    pieces = [_WKT_PIECE.findall(text or "") for text in shapely.to_wkt(others, -1)]
    for part in range(max([1, *map(len, pieces)])):
        header = continuation_header(part + 1) if part else WKT.name
        location[header] = ["".join(row[part : part + 1]) for row in pieces]
    return cells.assign(**location)


def _offer_choices(sheet: Any, number: int, column: Column) -> None:
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    if choices := _choices(column):
        letter = get_column_letter(number)
        menu = DataValidation(type="list", formula1=f'"{",".join(choices)}"', allow_blank=True)
        menu.add(f"{letter}2:{letter}{EXCEL_ROWS}")
        sheet.add_data_validation(menu)
