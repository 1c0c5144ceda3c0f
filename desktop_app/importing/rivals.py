"""Say which header was read for a column, and which others might have been."""

from collections.abc import Sequence

from desktop_app.importing.extras import holds_amounts
from desktop_app.importing.findings import SheetFindings, quoted, quoted_listing
from desktop_app.importing.headers import (
    LOCATION_COLUMNS,
    HeaderMatcher,
    header_answer,
    is_total,
    is_what_is_free,
    names_of,
    words_of,
)
from desktop_app.importing.sheet import Cells
from desktop_app.importing.units import Unit, own_unit
from geo.text import fold
from resources.messages import msg, warning
from solver.tables.schema import Column

# With one of these words, a header is plainly a part, a ratio or a bound, and no other reading.
_NOT_RIVALS = words_of(
    "male males female females men women icu ward density per percent share rate growth low high "
    "مرد زن تراکم درصد"
)


def note_reading(
    cells: Cells,
    column: Column,
    unit: Unit | None,
    matcher: HeaderMatcher,
    others: Sequence[Cells],
    findings: SheetFindings,
) -> None:
    """`others` are the columns that were not read. What the user stated needs no notice."""
    if column.name in matcher.stated:
        return
    header = quoted(cells.header)
    if rivals := [other.header for other in others if _is_rival(other, cells, column)]:
        text = msg("column {header} was read as '{column}', rather than {others}.")
        is_best = is_what_is_free(cells.header, column)
        if is_best or (is_total(cells.header) and not column.is_limit):
            findings.note(text.format(header, column.name, quoted_listing(rivals)))
        else:
            doubt = warning(text, header, column.name, quoted_listing(rivals))
            findings.offer(doubt, [header_answer(column, h) for h in (cells.header, *rivals)])
    elif fold(cells.header) != fold(column.name):
        text = msg("column {header} was read as '{column}'.")
        if column.unit and unit == own_unit(column):
            text = msg("column {header} was read as '{column}', in {unit}.", unit=column.unit)
        findings.note(text.format(header, column.name))


def _is_rival(other: Cells, chosen: Cells, column: Column) -> bool:
    """Other numbers under a header that also names the column, as "Population 2020" does."""
    if column.kind != "number" or column in LOCATION_COLUMNS:
        return False
    words = words_of(other.header)
    if words & _NOT_RIVALS or not any(words_of(name) <= words for name in names_of(column)):
        return False
    is_same = other.distinct == chosen.distinct and bool((other.codes == chosen.codes).all())
    return not is_same and holds_amounts(other)
