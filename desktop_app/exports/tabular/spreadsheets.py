"""Tables as a CSV or Excel file, in which text stays text."""

import re
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from desktop_app.importing.excel_writing import add_sheet, new_workbook
from desktop_app.project.atomic import check_writable, replacing
from geo.errors import InputError

# What a spreadsheet would run as a formula. A plain signed number is none.
_FORMULA_START = re.compile(r"^([=@\t\r]|[+-](?![\d.]*$))")


def check_spreadsheet_name(path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError("{path}: the name must end in .csv or .xlsx.", path)
    check_writable(path)


def write_spreadsheet(tables: Mapping[str, pd.DataFrame], path: Path) -> None:
    """A workbook gets a sheet for each table. A CSV file holds the first alone."""
    check_spreadsheet_name(path)
    if path.suffix.lower() == ".xlsx":
        with new_workbook(path) as book:
            for sheet, frame in tables.items():
                add_sheet(book, sheet, frame)
        return
    frame = next(iter(tables.values()))
    guarded = frame.apply(_cells).set_axis(_cells(pd.Series(frame.columns)), axis=1)
    text = guarded.to_csv(index=False, lineterminator="\n")
    with replacing(path) as draft:
        # Excel needs the byte-order mark to read UTF-8; plain ASCII does better without one.
        draft.write_text(text, encoding="utf-8" if text.isascii() else "utf-8-sig")


def _cells(values: pd.Series) -> pd.Series:
    if values.dtype == np.float64:
        # Each distinct number is put into digits once. Its bits tell -0.0 from 0.0.
        codes, bits = pd.factorize(values.to_numpy().view(np.int64))
        numbers = bits.view(np.float64)
        texts = np.where(np.isnan(numbers), "", numbers.astype(str)).astype(object)
        return pd.Series(texts[codes], values.index, dtype=object)
    if pd.api.types.is_numeric_dtype(values):
        return values
    cells = values.to_numpy(dtype=object)
    # A matrix repeats a few names a million times.
    if formulas := {c for c in set(cells) if isinstance(c, str) and _FORMULA_START.match(c)}:
        cells = np.array([f"'{c}" if c in formulas else c for c in cells], dtype=object)
    return pd.Series(cells, values.index, dtype=object)
