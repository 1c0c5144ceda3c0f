"""A first look at a file: its sheets, its rows, and which header would fill which column."""

from dataclasses import dataclass, replace
from pathlib import Path

from desktop_app.importing.headers import HeaderMatcher
from desktop_app.importing.options import DETECT_ALL, ReadOptions
from desktop_app.importing.rows import matrix_header
from desktop_app.importing.sheet import SourceSheet
from desktop_app.importing.sources import is_named_like, open_sheets, read_sheet
from desktop_app.importing.tables import options_for
from desktop_app.project.tables import TABLES
from geo.errors import InputError
from solver.tables.schema import Column, Table


@dataclass(frozen=True)
class Preview:
    """One sheet as the import dialog shows it."""

    name: str  # of the sheet, where it had to be picked or is one of several; else ""
    body: SourceSheet  # the rows under the header, as the file has them
    columns: tuple[Column, ...]  # those that a header can fill
    matched: dict[str, int]  # our name to the header's position
    sheets: tuple[str, ...] = ()  # that there are to choose from


def preview(path: Path, table: Table, options: ReadOptions = DETECT_ALL) -> Preview:
    """The sheet that an import would read or, where it could not choose, the first."""
    with open_sheets(path, options) as sheets:
        names = tuple(sheets)
    picked = ""
    try:
        sheet = read_sheet(path, table, options)
    except InputError:
        if options.sheet or len(names) < 2:
            raise
        picked = names[0]
        sheet = read_sheet(path, table, options.model_copy(update={"sheet": picked}))
    return replace(_previewed(picked, sheet, table, options), sheets=names)


def preview_workbook(path: Path, options: ReadOptions) -> list[Preview]:
    """Each sheet that is named like a table and has rows."""
    with open_sheets(path, options) as sheets:
        previews = [
            _previewed(name, load(), table, options_for(table, options))
            for name, load in sheets.items()
            for table in TABLES.values()
            if is_named_like(name, table)
        ]
    return [each for each in previews if each.body.codes.any()]


def _previewed(name: str, sheet: SourceSheet, table: Table, options: ReadOptions) -> Preview:
    matcher = HeaderMatcher(table, options.columns)
    if not sheet.headers and sheet.codes.any():
        wide = matrix_header(sheet, matcher)
        sheet = sheet.under_header(matcher.header_row(sheet) if wide is None else wide)
    own = matcher.columns if sheet.shapes is None else table.columns
    return Preview(
        name,
        sheet,
        tuple(column for column in own if column.name != "estimated"),
        {ours: at[0] for ours, at in matcher.candidates(sheet.headers).items()},
    )


def tables_named_in(path: Path) -> list[str]:
    """The tables that the file, or a sheet of it, is named after."""
    try:
        with open_sheets(path, DETECT_ALL) as sheets:
            names = [path.stem, *sheets]
    except InputError:
        names = [path.stem]
    return [t.name for t in TABLES.values() if any(is_named_like(name, t) for name in names)]


def is_header_row(cells: list[str], table: Table) -> bool:
    """Whether the cells name at least two of the table's columns."""
    return len(HeaderMatcher(table, {}).candidates(cells)) >= 2
