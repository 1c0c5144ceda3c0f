"""A plan for a spreadsheet: a workbook to read, or one CSV file to filter."""

import re
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from desktop_app.exports.tabular.plan_tables import HEADINGS, PlanTables, sheet_frame, worded
from desktop_app.exports.tabular.spreadsheets import write_spreadsheet
from desktop_app.exports.tabular.timetable import timetable, trips
from desktop_app.i18n import is_right_to_left, tr
from desktop_app.importing.excel_writing import add_sheet, new_workbook
from desktop_app.results import hours, sentences
from desktop_app.results.results import Results
from resources.messages import msg

_LONGEST_TITLE = 28  # Excel allows 31, and a repeated title gets a number
_FORMATS = {"minutes": "0.0", "share_used": "0%", "probability": "0.0%"}


def write_workbook(results: Results, path: Path) -> None:
    from openpyxl.styles import Alignment

    tables = PlanTables(results, in_words=True)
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
        *((tr(title), frame) for title, frame in own.items()),
        *((sheet.title, sheet_frame(sheet)) for sheet in decisions),
        *_of_the_clock(results),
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


def _of_the_clock(results: Results) -> Iterator[tuple[str, pd.DataFrame]]:
    for sheet in (worded(results, each) for each in hours.findings(results).sheets):
        yield sheet.title, sheet_frame(sheet)
    clock = results.plan.clock
    # The trips are not saved, and other tables would give other ones than the clock's.
    if clock and not clock.obstacle and (not results.is_out_of_date or results.is_just_played):
        yield tr(msg("Timetable")), timetable(results, trips(results))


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
        rows["caveat"] = " ".join(warnings)
    write_spreadsheet({"plan": rows}, path)
