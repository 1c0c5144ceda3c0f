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
from desktop_app.importing.headers import HeaderMatcher
from desktop_app.importing.options import DETECT_ALL, ReadOptions
from desktop_app.importing.parsing import NoRowsError, parse_sheet
from desktop_app.importing.sheet import SourceSheet
from desktop_app.importing.sources import TABLE_SUFFIXES, is_named_like, open_sheets, read_sheet
from desktop_app.importing.template import GUIDE_SHEET
from desktop_app.project.project import Extent
from desktop_app.project.tables import TABLES, TRAVEL_TIMES, conform
from geo.errors import InputError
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
    path: Path, table: Table, options: ReadOptions = DETECT_ALL, *, extent: Extent | None = None
) -> ImportedTable:
    """One table. `extent` is the city's west, south, east and north in degrees, if it is known.

    Raises InputError, with all of the file's problems in one message.
    """
    return import_sheet(read_sheet(path, table, options), table, options, extent)


def import_sheet(
    sheet: SourceSheet, table: Table, options: ReadOptions, extent: Extent | None
) -> ImportedTable:
    frame, findings = parse_sheet(sheet, table, options, extent)
    findings.settle(may_skip=options.skip_bad_rows, has_good_rows=len(frame) > 0)
    if findings.problems and table is TRAVEL_TIMES:
        findings.note(warning("the pairs in the rows left out count as unreachable."))
    return ImportedTable.of(conform(frame, table), findings)


def read_workbook(
    path: Path, options: ReadOptions = DETECT_ALL, *, extent: Extent | None = None
) -> dict[str, ImportedTable]:
    """The tables that have rows, by name. The first carries the notice of any sheets not read.

    Raises InputError, with the problems of all sheets in one message.
    """
    imported: dict[str, ImportedTable] = {}
    problems = []
    refused: list[SheetFindings] = []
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
                    sheet, own_options = sheets[names[0]](), options_for(table, options)
                    imported[table.name] = import_sheet(sheet, table, own_options, extent)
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
    name, first = next(iter(imported.items()))
    text = warning("{file}: sheet {sheet} was skipped: no table has that name.")
    skipped = (text.format(path.name, quoted(sheet)) for sheet in unknown)
    return imported | {name: replace(first, notices=(*skipped, *first.notices))}


def options_for(table: Table, options: ReadOptions) -> ReadOptions:
    """A header stated for a column applies to the tables that have such a column."""
    own = {column.name for column in HeaderMatcher(table, {}).columns}
    columns = {name: header for name, header in options.columns.items() if name in own}
    return options.model_copy(update={"columns": columns})
