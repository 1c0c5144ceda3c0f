"""Turn a wide matrix, with ids down its side and along its top, into one row for each pair."""

import math
import re
from dataclasses import replace

import numpy as np

from desktop_app.importing.findings import Findings, quoted, quoted_listing
from desktop_app.importing.headers import HEADER_SEARCH_ROWS, HeaderMatcher
from desktop_app.importing.numerals import readings
from desktop_app.importing.rows import is_total_word, rows_under_header
from desktop_app.importing.sheet import Sheet, check_dimensions
from resources.messages import msg
from solver.tables.schema import Table


def pair_columns(table: Table) -> tuple[str, ...]:
    """Origin, destination and value, if the table gives one number for each pair of ids."""
    ids = [c.name for c in table.columns if c.required and c.kind == "text" and c.name in table.key]
    numbers = [column.name for column in table.columns if column.kind == "number"]
    return (*ids, *numbers) if (len(ids), len(numbers)) == (2, 1) else ()


def matrix_header(sheet: Sheet, matcher: HeaderMatcher) -> int | None:
    """The position of the row of destinations, or None if the sheet is not a matrix."""
    names = pair_columns(matcher.table)
    if not names or matcher.stated:
        return None
    side = _side(sheet)
    if matcher.candidates(sheet.texts(matcher.header_row(sheet))[side + 1 :]).keys() & set(names):
        return None
    filled = np.count_nonzero(sheet.codes[:HEADER_SEARCH_ROWS, side + 1 :], axis=1)
    # A row with a stray separator is fuller than the header, so the usual length decides.
    header = int(np.argmax(filled >= np.median(filled[filled > 0]))) if filled.any() else None
    return header if header is not None and _is_matrix(sheet, header, side) else None


def unpivoted(sheet: Sheet, matcher: HeaderMatcher, findings: Findings) -> Sheet | None:
    """The sheet in long form, or None if it is not a matrix."""
    if (header := matrix_header(sheet, matcher)) is None:
        return None
    names, side = pair_columns(matcher.table), _side(sheet)
    body = rows_under_header(sheet, header, findings)
    across = side + 1 + np.flatnonzero(sheet.codes[header:, side + 1 :].any(axis=0))
    totals = np.array([is_total_word(sheet.values[code]) for code in body.codes[:, side]], bool)
    findings.note_rows(body.rows[totals], msg("skipped, a total."))
    body = body.take(~totals)
    if is_total_word(body.headers[across[-1]]):
        last = quoted(body.headers[across[-1]])
        findings.note(msg("column {header} was skipped, a total.", last))
        across = across[:-1]
    check_dimensions(sheet.source, len(body.rows) * len(across), len(names))
    origins = np.repeat(body.codes[:, side], len(across))
    destinations = np.tile(sheet.codes[header, across], len(body.rows))
    text = msg(
        "read as a matrix, from the ids down the first column to those in row {row} ({ids})."
    )
    ids = quoted_listing((body.headers[at] for at in across), 3)
    findings.note(text.format(sheet.rows[header], ids))
    # A destination's id is in the header, above its value.
    positions = np.column_stack([np.full_like(across, side), across, across]).astype(np.int32)
    return replace(
        body,
        positions=np.tile(positions, (len(body.rows), 1)),
        headers=names,
        codes=np.column_stack([origins, destinations, body.codes[:, across].ravel()]),
        rows=np.repeat(body.rows, len(across)),
        widths=np.full(len(origins), len(names), dtype=np.int32),
    )


def _side(sheet: Sheet) -> int:
    """The position of the column of origins."""
    return int(sheet.codes.any(axis=0).argmax())


def _is_matrix(sheet: Sheet, header: int, side: int) -> bool:
    """A long table with unknown headers has ids in its second column, or repeats its first."""
    corner = sheet.texts(header)[side].casefold()
    if re.match(r"(to|destination)\b", corner):  # it would be read the wrong way round
        return False
    is_corner = re.fullmatch(r"|id|minutes|(from|origin)(\W.*)?", corner)
    may_be_long = not is_corner and sum(map(bool, sheet.texts(header))) <= 3
    sample = sheet.codes[header + 1 : header + 1 + HEADER_SEARCH_ROWS]
    origins = sample[sample[:, side] > 0, side]
    second = [sheet.values[code] for code in sample[:, side + 1] if code]
    words = sum(all(map(math.isnan, readings(cell))) for cell in second)
    return not may_be_long and words <= len(second) / 2 and len(set(origins)) > len(origins) / 2
