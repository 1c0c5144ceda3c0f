"""A first look at a file: its sheets, its rows, and which header would fill which column."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from desktop_app.importing.filtering import wanted_rows
from desktop_app.importing.headers import HeaderMatcher
from desktop_app.importing.limits import RowLimit
from desktop_app.importing.options import DETECT_ALL, ReadOptions
from desktop_app.importing.rows import body_of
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
    undecided: frozenset[str]  # our columns that several headers fit
    wanted: NDArray[np.bool_]  # the rows that the filter keeps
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
        named = [
            (name, load(RowLimit.of(table)), table)
            for name, load in sheets.items()
            for table in TABLES.values()
            if is_named_like(name, table)
        ]
    previews = [
        _previewed(name, sheet, table, options_for(sheet, table, options))
        for name, sheet, table in named
    ]
    return [each for each in previews if each.body.codes.any()]


def _previewed(name: str, sheet: SourceSheet, table: Table, options: ReadOptions) -> Preview:
    matcher = HeaderMatcher(table, options.columns)
    sheet = body_of(sheet, matcher)
    found = matcher.candidates(sheet.headers)
    matched = {ours: at[0] for ours, at in found.items() if len(at) == 1}
    try:
        wanted = wanted_rows(sheet, matched, options.where)
    except InputError:  # the trial import says why
        wanted = wanted_rows(sheet, matched, None)
    own = matcher.columns if sheet.shapes is None else table.columns
    return Preview(
        name,
        sheet,
        tuple(column for column in own if column.name != "estimated"),
        matched,
        frozenset(found.keys() - matched.keys()),
        wanted,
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
