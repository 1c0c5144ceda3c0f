"""Find a sheet's rows of data.

Titles, repeated headers, totals and footnotes are set aside. A wide matrix, with ids down its side
and along its top, is unpivoted into one row for each pair.
"""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from desktop_app.importing.findings import MAX_FAULTS, SheetFindings, quoted, quoted_listing
from desktop_app.importing.header_rows import HeaderRows, find_header
from desktop_app.importing.headers import HEADER_SEARCH_ROWS, LOCATION_COLUMNS, HeaderMatcher
from desktop_app.importing.limits import check_dimensions
from desktop_app.importing.numerals import is_number, readings
from desktop_app.importing.sheet import SourceSheet
from geo.text import fold
from resources.messages import msg, warning
from solver.tables.schema import Column, Table

_TOTAL_WORDS = ("total", "totals", "grand total", "subtotal", "sum", "total general", "total geral")
_TOTAL_WORDS_ABROAD = ("suma", "soma", "summe", "gesamt", "جمع", "جمع کل", "مجموع", "المجموع")
_TOTALS = set(map(fold, _TOTAL_WORDS + _TOTAL_WORDS_ABROAD))
_MAY_BE_TOTAL = re.compile(r"\W*(?:tot|grand|su[bm]|soma|gesamt|جمع|مجموع|المجموع)", re.IGNORECASE)
_FENCE = re.compile(r"(```+|~~~+)\w*")
_RULE = re.compile(r":?---+:?")
_REMARK = re.compile(r"[#*]\s*\w+\s|.*:\s")


def body_of(sheet: SourceSheet, matcher: HeaderMatcher) -> SourceSheet:
    """Everything under the header, as the file has it."""
    if sheet.headers or not sheet.codes.any():
        return sheet
    corner = matrix_header(sheet, matcher)
    header = find_header(sheet, matcher) if corner is None else HeaderRows.at(sheet, corner)
    return header.body_of(sheet)


def rows_under_header(
    sheet: SourceSheet, header: HeaderRows, findings: SheetFindings
) -> SourceSheet:
    """The rows below the header, less empty rows and repeats of the header."""
    top, numbers = header.rows[0], sheet.rows[header.rows]
    above = sheet.rows[:top][sheet.codes[:top].any(axis=1)]
    findings.note_rows(above, msg("skipped, above the header in row {row}.", numbers[0]))
    if header.has_tags:
        findings.note_rows(numbers[-1:], msg("skipped, HXL tags."))
    if len(numbers := numbers[: len(numbers) - header.has_tags]) > 1:
        findings.note_rows(numbers, msg("read together as the header."))
    body = header.body_of(sheet)
    filled = np.count_nonzero(body.codes, axis=1) > 0
    before_last = np.logical_or.accumulate(filled[::-1])[::-1]
    findings.note_rows(body.rows[~filled & before_last], msg("skipped, empty."))
    repeated = np.any([(body.codes == sheet.codes[at]).all(axis=1) for at in header.rows], axis=0)
    findings.note_rows(body.rows[filled & repeated], msg("skipped, the header again."))
    body = _without_remarks(_without_markdown(body.take(filled & ~repeated), findings), findings)
    if sheet.separator:
        _check_widths(body, int(sheet.widths[header.rows].max()), findings)
    return body


def refuse_other_headers(
    body: SourceSheet, matcher: HeaderMatcher, findings: SheetFindings
) -> None:
    """A bad row that heads a second table cannot be left out: its rows would join the first."""
    if not len(findings.bad_rows) or body.is_layer:
        return
    ours = matcher.candidates(body.headers)
    amounts = [at for c in matcher.columns if c.kind == "number" for at in ours.get(c.name, ())]
    for at in np.flatnonzero(np.isin(body.rows, findings.bad_rows))[:MAX_FAULTS].tolist():
        cells = body.texts(at)
        theirs = matcher.candidates(cells)
        has_numbers = any(is_number(cells[i]) for i in amounts)
        is_header = len(theirs) > 1 or (theirs and not has_numbers and at < len(body.rows) - 1)
        if is_header and theirs != ours:
            text = msg(
                "Row {row} looks like the header of another table. Give each table a sheet of its "
                "own."
            )
            findings.refuse(text.format(body.rows[at]))
            return


def _without_markdown(body: SourceSheet, findings: SheetFindings) -> SourceSheet:
    """A table copied from a chat or a wiki has a rule under its header, or a fence after it."""

    def fits(pattern: re.Pattern[str], codes: NDArray[np.int32]) -> bool:
        return all(pattern.fullmatch(str(body.values[code])) for code in codes if code)

    alone = np.count_nonzero(body.codes, axis=1) == 1
    skipped = np.zeros_like(alone)
    skipped[:1] = [fits(_RULE, codes) for codes in body.codes[:1]]
    for at in np.flatnonzero(alone).tolist():
        if fits(_FENCE, body.codes[at]):
            skipped[at] = True
            if alone[at:].all():  # only prose follows
                skipped[at:] = True
                break
    findings.note_rows(body.rows[skipped], msg("skipped, not part of the table."))
    return body.take(~skipped)


def _without_remarks(body: SourceSheet, findings: SheetFindings) -> SourceSheet:
    """A remark is a row with a single phrase: a comment, or a note below the table."""
    alone = np.count_nonzero(body.codes, axis=1) == 1
    if alone.all() or sum(map(bool, body.headers)) < 2:
        return body
    last = int(np.flatnonzero(~alone)[-1])
    remarks = np.zeros_like(alone)
    for at in np.flatnonzero(alone).tolist():
        text = "".join(body.texts(at))
        set_apart = body.rows[at] - body.rows[last] > at - last and " " in text
        remarks[at] = text.startswith("# ") or (at > last and (set_apart or _REMARK.match(text)))
    if remarks.any():
        first = quoted("".join(body.texts(int(remarks.argmax()))))
        findings.note_rows(body.rows[remarks], msg("skipped, a remark ({remark}).", first))
    return body.take(~remarks)


def _check_widths(body: SourceSheet, width: int, findings: SheetFindings) -> None:
    """A stray or missing separator moves every later value into the wrong column."""
    overflowing = body.codes[:, width:].any(axis=1)
    cause = msg(
        "more cells than the header. Put quotation marks around a value that holds a {separator}, "
        "or give every column a header."
    )
    findings.refuse_rows(body.rows[overflowing], cause.format(repr(body.separator)))
    if overflowing.sum() > max(1, len(body.rows) / 2):  # then the others are out of step too
        findings.refuse(msg("Most rows are longer than the header, so it cannot be relied on."))
    named = max(index for index, header in enumerate(body.headers) if header) + 1
    long = (body.widths > width) & ~overflowing
    remark = warning("not as many cells as the header. Check that each value is in its column.")
    findings.note_rows(body.rows[(body.widths < named) | (long & ~long.all())], remark)


def without_totals(
    sheet: SourceSheet,
    wanted: NDArray[np.bool_],
    table: Table,
    matched: Mapping[str, int],
    findings: SheetFindings,
) -> SourceSheet:
    """The wanted rows less the totals, which say so, and add up or lack what a real row has."""
    if sheet.shapes is not None or not len(sheet.rows):
        return sheet.take(wanted)

    def positions(columns: Iterable[Column]) -> list[int]:
        return [matched[column.name] for column in columns if column.name in matched]

    located = positions(LOCATION_COLUMNS)
    names = sheet.codes[:, positions(c for c in table.columns if c.kind == "text")]
    nameless = ~names.any(axis=1) & (names.shape[1] > 0)
    is_label = np.array([_is_total_word(cell) for cell in sheet.values])
    # In a row with a name the word may be another column's value, such as damage that is "total".
    labelled = is_label[names].any(axis=1) | (nameless & is_label[sheet.codes].any(axis=1))
    if table.has_geometry:
        incomplete = ~sheet.codes[:, located].any(axis=1)
    else:
        incomplete = ~sheet.codes[:, positions(c for c in table.columns if c.required)].all(axis=1)
    totals = labelled & incomplete
    candidates = labelled.copy()
    candidates[-1] |= nameless[-1]
    if (candidates & ~totals).any():
        amounts = positions(c for c in table.columns if c.kind == "number")
        # A row that is somewhere is a total only if its coordinates were summed too.
        totals |= _adds_up(sheet, candidates, amounts) & (incomplete | (not table.has_geometry))
        totals |= _adds_up(sheet, candidates, located)
    if not table.has_geometry:
        cause = msg("called a total, but not the sum of the rows above. Delete it, or rename it.")
        findings.refuse_rows(sheet.rows[wanted & labelled & ~totals], cause)
    findings.note_rows(sheet.rows[wanted & totals], msg("skipped, a total."))
    return sheet.take(wanted & ~totals)


def _is_total_word(cell: object) -> bool:
    return isinstance(cell, str) and bool(_MAY_BE_TOTAL.match(cell)) and fold(cell) in _TOTALS


def _adds_up(
    sheet: SourceSheet, candidates: NDArray[np.bool_], columns: list[int]
) -> NDArray[np.bool_]:
    """Which candidates hold, in one of these columns, the sum of two or more rows above them:
    of all, or of those since the candidate before."""
    adds_up = np.zeros_like(candidates)
    positions = np.flatnonzero(candidates).tolist()
    for cells in map(sheet.column, columns):
        for numbers in cells.spread([readings(cell) for cell in cells.distinct], float).T:
            sums = np.r_[0, np.nancumsum(np.where(candidates, 0, numbers))]
            for before, at in zip([-1, *positions], positions, strict=False):
                adds_up[at] |= any(
                    at - start > 1
                    and math.isclose(sums[at] - sums[start], numbers[at], rel_tol=1e-4)
                    for start in (0, before + 1)
                )
    return adds_up


def pair_columns(table: Table) -> tuple[str, ...]:
    """Origin, destination and value, if the table gives one number for each pair of ids."""
    ids = [c.name for c in table.columns if c.required and c.kind == "text" and c.name in table.key]
    numbers = [column.name for column in table.columns if column.kind == "number"]
    return (*ids, *numbers) if (len(ids), len(numbers)) == (2, 1) else ()


def matrix_header(sheet: SourceSheet, matcher: HeaderMatcher) -> int | None:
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


def unpivoted(
    sheet: SourceSheet, header: int, table: Table, findings: SheetFindings
) -> SourceSheet:
    """A matrix in long form. `header` is the position of its row of destinations."""
    names, side = pair_columns(table), _side(sheet)
    body = rows_under_header(sheet, HeaderRows.at(sheet, header), findings)
    across = side + 1 + np.flatnonzero(sheet.codes[header:, side + 1 :].any(axis=0))
    totals = np.array([_is_total_word(sheet.values[code]) for code in body.codes[:, side]], bool)
    findings.note_rows(body.rows[totals], msg("skipped, a total."))
    body = body.take(~totals)
    if _is_total_word(body.headers[across[-1]]):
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


def _side(sheet: SourceSheet) -> int:
    """The position of the column of origins."""
    return int(sheet.codes.any(axis=0).argmax())


def _is_matrix(sheet: SourceSheet, header: int, side: int) -> bool:
    """A long table with unknown headers has ids in its second column, or repeats its first."""
    corner = sheet.texts(header)[side].casefold()
    if re.match(r"(to|destination)\b", corner):  # it would be read the wrong way round
        return False
    is_corner = re.fullmatch(r"|id|minutes|seconds|hours|(from|origin)(\W.*)?", corner)
    may_be_long = not is_corner and sum(map(bool, sheet.texts(header))) <= 3
    sample = sheet.codes[header + 1 : header + 1 + HEADER_SEARCH_ROWS]
    origins = sample[sample[:, side] > 0, side]
    second = [sheet.values[code] for code in sample[:, side + 1] if code]
    words = sum(not is_number(cell) for cell in second)
    return not may_be_long and words <= len(second) / 2 and len(set(origins)) > len(origins) / 2
