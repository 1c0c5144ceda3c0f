"""Keep the columns that a table does not declare, in a form that a GeoPackage can store."""

import math
import re
from collections.abc import Iterable
from itertools import count
from typing import Any

from numpy.typing import NDArray

from desktop_app.importing.cells import DecimalHints, parse_column
from desktop_app.importing.findings import SheetFindings, quoted
from desktop_app.importing.headers import words_of
from desktop_app.importing.numerals import is_number
from desktop_app.importing.sheet import MERGED, UNCALCULATED, Cells, as_text
from geo.errors import InputError
from geo.text import western_digits
from resources.messages import msg
from solver.tables.schema import Column

MAX_EXTRA_COLUMNS = 1000  # a GeoPackage holds 2,000 in all

_RESERVED = ("fid", "geom", "geometry")
_CODE_WORDS = {"id", "fid", "code", "zip", "postcode", "phone", "tel", "fax", "کد", "تلفن"}
_CODE = re.compile(r"0\d|\+|\d{16}|\d+[eE]\d")


def extra_columns(
    columns: list[Cells], declared: Iterable[str], hints: DecimalHints, findings: SheetFindings
) -> dict[str, NDArray[Any]]:
    """The values of the file's own columns, each under a name that no other column has."""
    if len(columns) > MAX_EXTRA_COLUMNS:
        text = msg("{source} has {n:,} columns of its own; the limit is {limit:,}.")
        raise InputError(text, findings.source, len(columns), MAX_EXTRA_COLUMNS)
    taken = {*_RESERVED, *declared}
    extras = {}
    for cells in columns:
        stem = " ".join(cells.header.replace('"', "'").split()) or "unnamed"
        names = (stem if number == 1 else f"{stem}_{number}" for number in count(1))
        name = next(name for name in names if name.casefold() not in taken)
        taken.add(name.casefold())
        if not cells.header:
            findings.note(msg("a column with no header is kept as {column}.", quoted(name)))
        elif name != cells.header:
            text = msg("column {header} is kept as {column}.")
            findings.note(text.format(quoted(cells.header), quoted(name)))
        extras[name] = _values(cells, hints, findings)
    return extras


def _values(cells: Cells, hints: DecimalHints, findings: SheetFindings) -> NDArray[Any]:
    header = quoted(cells.header)
    if holds_amounts(cells):
        trial = SheetFindings(findings.source)
        numbers = parse_column(cells, Column("", "", "number", minimum=-math.inf), hints, trial)
        if not trial.problems:
            findings.notices += trial.notices
            return numbers
        findings.note(msg("column {header} is kept as text: its decimal mark is unclear.", header))
    hollow = cells.spread([cell in (MERGED, UNCALCULATED) for cell in cells.distinct], bool)
    remark = msg("{header} is merged or not calculated, and has no value.", header)
    findings.note_rows(cells.rows[hollow], remark)
    texts = cells.spread([as_text(cell) for cell in cells.distinct])
    texts[hollow] = ""
    return texts


def holds_amounts(cells: Cells) -> bool:
    filled = [cell for cell in cells.distinct if cell != ""]
    if not filled or words_of(cells.header) & _CODE_WORDS:
        return False
    return not any(
        not is_number(cell) or _CODE.match(western_digits(cell))
        for cell in filled
        if isinstance(cell, str)
    )
