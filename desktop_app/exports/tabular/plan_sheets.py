"""A plan for a spreadsheet: a workbook to read, or one CSV file to filter."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pandas as pd

from desktop_app.exports.tabular.plan_tables import HEADINGS, PlanTables, sheet_frame, worded
from desktop_app.exports.tabular.spreadsheets import write_spreadsheet
from desktop_app.i18n import is_right_to_left, tr
from desktop_app.importing.excel_writing import add_sheet, new_workbook
from desktop_app.project.tables import TABLES
from desktop_app.results import sentences
from desktop_app.results.names import period_name, vehicle_name, what_name
from desktop_app.results.results import Results
from resources.messages import joined, msg

_LONGEST_TITLE = 28  # Excel allows 31, and a repeated title gets a number
_FORMATS = {"minutes": "0.0", "share_used": "0%", "probability": "0.0%"}


def write_workbook(results: Results, path: Path) -> None:
    from openpyxl.styles import Alignment

    tables = PlanTables(results)
    own = {
        msg("Summary"): tables.notes,
        msg("Key figures"): tables.figures,
        msg("Sites"): tables.sites,
        msg("Routes"): tables.routes,
        msg("Unserved"): tables.unserved,
        msg("Capacity"): tables.capacity,
    }
    decisions = (worded(results, sheet) for sheet in tables.decisions)
    frames = [
        *((tr(title), _in_words(results, frame)) for title, frame in own.items()),
        *((sheet.title, sheet_frame(sheet)) for sheet in decisions),
        (tr(msg("Settings")), tables.settings),
    ]
    with new_workbook(path) as book:
        for title, frame in frames:
            headed = frame.rename(columns=lambda key: tr(HEADINGS[key]) if key in HEADINGS else key)
            sheet = add_sheet(book, re.sub(r"[\\/*?:\[\]]", " ", title)[:_LONGEST_TITLE], headed)
            sheet.sheet_view.rightToLeft = is_right_to_left()
            sheet.auto_filter.ref = sheet.dimensions
            for key, cells in zip(frame.columns, sheet.iter_cols(min_row=2), strict=False):
                for cell in cells if key in _FORMATS else ():
                    cell.number_format = _FORMATS[key]
        for row in book.worksheets[0].iter_rows(min_row=2):
            for cell in row:
                cell.alignment = Alignment(wrap_text=True, vertical="top")


def write_csv(results: Results, path: Path) -> None:
    """One file cannot hold several tables, so each row's `record` says which it is from."""
    tables = PlanTables(results)
    frames = {name: getattr(tables, name) for name in ("routes", "unserved", "sites", "capacity")}
    # As objects, or whole numbers would gain a decimal point wherever a column has gaps.
    rows = pd.concat(
        [frame.astype(object).assign(record=name) for name, frame in frames.items()],
        ignore_index=True,
    )
    rows = rows[["record", *rows.columns.drop("record")]]
    if warnings := sentences.warnings(results):
        rows["caveat"] = joined(" ", warnings)
    write_spreadsheet({"plan": rows}, path)


def _in_words(results: Results, frame: pd.DataFrame) -> pd.DataFrame:
    def kind(table: str) -> str:
        return tr(TABLES[table].singular)

    words: dict[str, Callable[[str], str]] = {
        "table": kind,
        "from_table": kind,
        "to_table": kind,
        "what": partial(what_name, results),
        "mode": partial(vehicle_name, results),
        "scenario": results.scenario_name,
        "period": partial(period_name, results),
    }
    words |= dict.fromkeys(("unit", "status"), tr)
    return frame.assign(**{key: frame[key].map(say) for key, say in words.items() if key in frame})
