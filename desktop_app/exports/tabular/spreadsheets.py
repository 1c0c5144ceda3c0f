"""Tables as a CSV or Excel file, in which text stays text."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from desktop_app.importing.excel_writing import add_sheet, new_workbook
from desktop_app.project.atomic import check_writable, replacing
from geo.errors import InputError

# What a spreadsheet would run as a formula. A plain signed number is none.
_FORMULA_START = re.compile(r"^([=@\t\r]|[+-](?![\d.]*$))")
_NEEDS_QUOTES = re.compile(r'[,"\r\n]')
_EMPTY_LINE = '""'  # of a table with one column: a blank line would be no row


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
    columns = [[*_cells(pd.Series([name])), *_cells(values)] for name, values in frame.items()]
    text = "".join(
        [f"{line or _EMPTY_LINE}\n" for line in map(",".join, zip(*columns, strict=True))]
    )
    with replacing(path) as draft:
        # Excel needs the byte-order mark to read UTF-8; plain ASCII does better without one.
        draft.write_text(text, encoding="utf-8" if text.isascii() else "utf-8-sig")


def _cells(values: pd.Series) -> list[str]:
    """A matrix repeats a few names and numbers a million times, so each is written out once."""
    if values.dtype == np.float64:
        codes, bits = pd.factorize(values.to_numpy().view(np.int64))  # bits tell -0.0 from 0.0
        distinct: Any = bits.view(np.float64).tolist()
    elif isinstance(values.dtype, pd.StringDtype):
        codes, distinct = pd.factorize(values.to_numpy(object), use_na_sentinel=False)
    else:
        return list(map(_cell, values))
    return np.array(list(map(_cell, distinct)), dtype=object)[codes].tolist()


def _cell(value: Any) -> str:
    if pd.isna(value):
        return ""
    text = f"'{value}" if isinstance(value, str) and _FORMULA_START.match(value) else str(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
