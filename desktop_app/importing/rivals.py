"""Say which header was read for a column, and which others might have been."""

from collections.abc import Mapping, Sequence

import numpy as np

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
from desktop_app.importing.numerals import is_number
from desktop_app.importing.sheet import Cells, SourceSheet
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


def check_not_merged(
    body: SourceSheet, matched: Mapping[str, int], matcher: HeaderMatcher, findings: SheetFindings
) -> None:
    """Numbers with no header, beside a column that is read, may share its header."""
    aligned = body.take(~np.isin(body.rows, findings.bad_rows))
    for column in matcher.table.columns:
        at = matched.get(column.name)
        if at is None or column.kind != "number" or column.name in matcher.stated:
            continue
        if body.headers[at + 1 : at + 2] == ("",) and len(aligned.rows):
            beside = aligned.column(at + 1)
            if beside.spread([is_number(cell) for cell in beside.distinct], bool).mean() > 0.5:
                text = msg(
                    "The header {header} may stand over several columns, as the numbers beside it "
                    "have none. Give each a header, or confirm that the first is meant."
                )
                answer = header_answer(column, body.headers[at])
                findings.ask(text.format(quoted(body.headers[at])), [answer])


def _is_rival(other: Cells, chosen: Cells, column: Column) -> bool:
    """Other numbers under a header that also names the column, as "Population 2020" does."""
    if column.kind != "number" or column in LOCATION_COLUMNS:
        return False
    words = words_of(other.header)
    if words & _NOT_RIVALS or not any(words_of(name) <= words for name in names_of(column)):
        return False
    is_same = other.distinct == chosen.distinct and bool((other.codes == chosen.codes).all())
    return not is_same and holds_amounts(other)
