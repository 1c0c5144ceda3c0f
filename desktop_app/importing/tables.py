"""Read one table from a file, or every table of a workbook such as the template."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

import pandas as pd

from desktop_app.importing.findings import SheetFindings
from desktop_app.importing.options import DETECT_ALL, ReadOptions
from desktop_app.importing.parsing import parse_sheet
from desktop_app.importing.sheet import Sheet
from desktop_app.importing.sources import TABLE_SUFFIXES, read_sheet
from desktop_app.project.project import Extent
from desktop_app.project.tables import TRAVEL_TIMES, conform
from resources.messages import Message, warning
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
    sheet: Sheet, table: Table, options: ReadOptions, extent: Extent | None
) -> ImportedTable:
    frame, findings = parse_sheet(sheet, table, options, extent)
    findings.settle(may_skip=options.skip_bad_rows, has_good_rows=len(frame) > 0)
    if findings.problems and table is TRAVEL_TIMES:
        findings.note(warning("the pairs in the rows left out count as unreachable."))
    return ImportedTable.of(conform(frame, table), findings)
