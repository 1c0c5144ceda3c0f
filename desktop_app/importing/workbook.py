"""Read every table of a workbook whose sheets are named like the tables, as the template's are."""

from dataclasses import replace
from pathlib import Path

from desktop_app.importing.findings import (
    SheetError,
    SheetFindings,
    findings_of,
    quoted,
    quoted_listing,
)
from desktop_app.importing.headers import HeaderMatcher
from desktop_app.importing.options import DETECT_ALL, ReadOptions
from desktop_app.importing.parsing import NoRowsError
from desktop_app.importing.sources import is_named_like, open_sheets
from desktop_app.importing.tables import ImportedTable, import_sheet
from desktop_app.importing.template import GUIDE_SHEET
from desktop_app.project.project import Extent
from desktop_app.project.tables import TABLES
from geo.errors import InputError
from resources.messages import joined, msg, warning
from solver.tables.schema import Table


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
