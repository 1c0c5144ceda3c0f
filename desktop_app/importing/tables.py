"""Read one table from a file, or every table of a workbook such as the template."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

import pandas as pd

from desktop_app.importing.findings import (
    SheetError,
    SheetFindings,
    findings_of,
    quoted,
    quoted_listing,
)
from desktop_app.importing.headers import HeaderMatcher, positions_of
from desktop_app.importing.limits import RowLimit
from desktop_app.importing.options import DETECT_ALL, ReadOptions
from desktop_app.importing.parsing import NoRowsError, parse_sheet
from desktop_app.importing.rows import body_of, pair_columns
from desktop_app.importing.sheet import SourceSheet
from desktop_app.importing.sources import TABLE_SUFFIXES, is_named_like, open_sheets, read_sheet
from desktop_app.importing.speeds import Places, check_travel_times
from desktop_app.importing.template import GUIDE_SHEET
from desktop_app.project.project import Extent
from desktop_app.project.tables import TABLES, TRAVEL_TIMES, conform
from geo.errors import InputError
from geo.filters import parse_where, written
from resources.messages import Message, joined, msg, warning
from solver.tables.schema import Table

__all__ = ["TABLE_SUFFIXES", "ImportedTable", "import_sheet", "read_table"]


@dataclass(frozen=True)
class ImportedTable:
    """The rows that were read, and what the user should be told about them."""

    frame: pd.DataFrame  # in the form of `conform`
    notices: tuple[Message, ...]  # every row skipped and assumption made, each naming the file
    left_out: str = ""  # the bad rows, such as "rows 3 and 7", if they were to be skipped

    @classmethod
    def of(cls, frame: pd.DataFrame, findings: SheetFindings) -> Self:
        left_out = findings.rows(findings.bad_rows) if findings.problems else ""
        return cls(frame, tuple(findings.notices), left_out)


def read_table(
    path: Path,
    table: Table,
    options: ReadOptions = DETECT_ALL,
    *,
    extent: Extent | None = None,
    places: Places | None = None,
) -> ImportedTable:
    """One table. `extent` is the city's west, south, east and north in degrees, if it is known.

    Travel times are checked against the distances between `places`.
    Raises InputError, with all of the file's problems in one message.
    """
    return import_sheet(read_sheet(path, table, options), table, options, extent, places)


def import_sheet(
    sheet: SourceSheet,
    table: Table,
    options: ReadOptions,
    extent: Extent | None,
    places: Places | None = None,
) -> ImportedTable:
    frame, findings = parse_sheet(sheet, table, options, extent)
    findings.settle(may_skip=options.skip_bad_rows, has_good_rows=len(frame) > 0)
    if findings.problems and table is TRAVEL_TIMES:
        findings.note(warning("the pairs in the rows left out count as unreachable."))
    if table is TRAVEL_TIMES:
        check_travel_times(frame, places or {}, options, findings)
    return ImportedTable.of(conform(frame, table), findings)


def read_workbook(
    path: Path,
    options: ReadOptions = DETECT_ALL,
    *,
    extent: Extent | None = None,
    places: Places | None = None,
) -> dict[str, ImportedTable]:
    """The tables that have rows, by name. The first carries the notice of any sheets not read.

    Raises InputError, with the problems of all sheets in one message.
    """
    imported: dict[str, ImportedTable] = {}
    problems = []
    refused: list[SheetFindings] = []
    unused, known = _settings_in(options), dict(places or {})
    with open_sheets(path, options) as sheets:
        unknown = [name for name in sheets if name != GUIDE_SHEET]
        for table in TABLES.values():
            names = [name for name in unknown if is_named_like(name, table)]
            unknown = [name for name in unknown if name not in names]
            try:
                if len(names) > 1:
                    text = msg("{file}: keep only one of {sheets}.")
                    raise InputError(text, path.name, quoted_listing(names))
                if names:
                    sheet = sheets[names[0]](RowLimit.of(table))
                    own_options = options_for(sheet, table, options)
                    unused -= _settings_in(own_options)
                    imported[table.name] = import_sheet(sheet, table, own_options, extent, known)
                    if table.is_place:
                        known[table.name] = imported[table.name].frame
            except NoRowsError:
                continue
            except InputError as error:
                problems.append(error.message)
                refused += findings_of(error)
    if problems:
        raise SheetError(joined("\n", dict.fromkeys(problems)), refused)
    if not imported:
        text = msg("{file} has no rows in a sheet named like a table: {tables}.")
        sentences = [text.format(path.name, list(TABLES))]
        if unknown:
            sentences.append(msg("Its other sheets are {sheets}.", quoted_listing(unknown)))
        raise InputError(joined(" ", sentences))
    if unused:
        text = msg("{file}: no sheet has a column that fits {settings}.")
        raise InputError(text, path.name, quoted_listing(sorted(unused)))
    name, first = next(iter(imported.items()))
    text = warning("{file}: sheet {sheet} was skipped: no table has that name.")
    skipped = (text.format(path.name, quoted(sheet)) for sheet in unknown)
    return imported | {name: replace(first, notices=(*skipped, *first.notices))}


def options_for(sheet: SourceSheet, table: Table, options: ReadOptions) -> ReadOptions:
    """What is stated for a workbook applies to the sheets that have such a column."""
    own = {column.name for column in HeaderMatcher(table, {}).columns}
    stated = HeaderMatcher(table, {k: v for k, v in options.columns.items() if k in own})
    headers = body_of(sheet, stated).headers
    found = stated.candidates(headers)
    conditions = [
        written(*condition)
        for condition in parse_where(options.where)
        if condition.column in found or positions_of(condition.column, headers)
    ]
    fitting = {
        "columns": {k: header for k, header in stated.stated.items() if k in found or not header},
        "units": {
            name: unit
            for name, unit in options.units.items()
            if name in found or (name in pair_columns(table) and sheet.codes.any())
        },
        "where": " and ".join(conditions) if parse_where(options.where) else options.where,
    }
    return options.model_copy(update=fitting)


def _settings_in(options: ReadOptions) -> set[str]:
    """The columns, units and conditions that are stated, as they would be typed."""
    return {
        *(f"columns.{name}={header}" for name, header in options.columns.items()),
        *(f"units.{name}={unit}" for name, unit in options.units.items()),
        *(written(*condition) for condition in parse_where(options.where)),
    }
