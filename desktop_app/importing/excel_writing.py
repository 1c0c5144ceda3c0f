"""Write frames to Excel sheets so that text stays text: =1+1 is no formula, 007 keeps its zeros."""

import io
import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from desktop_app.project.atomic import replacing
from geo.errors import InputError
from resources.messages import msg

if TYPE_CHECKING:
    from openpyxl import Workbook

EXCEL_ROWS = 1_048_576
EXCEL_CELL_LENGTH = 32_767

# Excel writes a character that XML forbids as _x0001_, so text that looks like that is escaped too.
_NEEDS_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_WIDTH_SAMPLE_ROWS = 200


@contextmanager
def new_workbook(path: Path) -> Iterator["Workbook"]:
    """A workbook to add sheets to. It takes the place of `path` only once it is wholly written."""
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    yield book
    # In memory first: a zip file that fails on disk complains again when it is collected.
    content = io.BytesIO()
    with replacing(path) as draft:
        book.save(content)
        draft.write_bytes(content.getbuffer())


def add_sheet(
    book: "Workbook", title: str, frame: pd.DataFrame, comments: Mapping[str, str] | None = None
) -> Any:
    """Add the frame under a bold, frozen header, and return the sheet. Missing values are empty.

    `comments` gives, for any column, a note to show on its header.
    """
    from openpyxl.comments import Comment
    from openpyxl.styles import Font

    if len(frame) >= EXCEL_ROWS:
        text = msg("'{sheet}' has {n:,} rows, more than Excel holds. Use CSV.")
        raise InputError(text, title, len(frame))
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    for number, (name, values) in enumerate(frame.items(), start=1):
        header = _put(sheet, 1, number, str(name))
        header.font = Font(bold=True)
        if comments and str(name) in comments:
            header.comment = Comment(comments[str(name)], "Reliefplan", height=110, width=280)
        layout = sheet.column_dimensions[header.column_letter]
        longest = max(len(str(value)) for value in (name, *values.iloc[:_WIDTH_SAMPLE_ROWS]))
        layout.width = min(max(longest, 10), 70) + 2
        if isinstance(values.dtype, pd.StringDtype):
            layout.number_format = "@"  # for what is typed in later
        for row, value in enumerate(values.astype(object).where(values.notna(), ""), start=2):
            if value != "":
                _put(sheet, row, number, value)
    return sheet


def _put(sheet: Any, row: int, column: int, value: object) -> Any:
    cell = sheet.cell(row, column)
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, int | float) and math.isfinite(value):
        cell.value = value
        return cell
    text = _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", str(value))
    if len(text) > EXCEL_CELL_LENGTH:
        problem = msg("'{sheet}', row {row}: a text is longer than an Excel cell holds.")
        raise InputError(problem, sheet.title, row)
    cell.value = text
    cell.data_type = "s"
    # Excel shows a long cell with the text format as ####.
    if len(text) < 256:
        cell.number_format = "@"
    return cell
