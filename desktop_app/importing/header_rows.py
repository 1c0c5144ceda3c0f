"""Find the rows that make up a sheet's header.

There may be several: a header merged over sub-columns, a row of units, or a row of HXL tags. Merged
cells are told by the empty cells beside them, so a workbook and its CSV are read alike.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from desktop_app.importing.headers import HEADER_SEARCH_ROWS, Header, HeaderMatcher
from desktop_app.importing.numerals import is_number
from desktop_app.importing.sheet import MERGED, SourceSheet
from desktop_app.importing.units import split_unit, unit_named
from geo.text import western_digits

_MOST_ROWS = 4
_TAG = re.compile(r"#[a-z]\w*(\s*\+\s*\w+)*", re.IGNORECASE)
_YEAR = re.compile(r"(1[349]|20)\d\d")  # in the Persian calendar too

_Row = Sequence[str]


class HeaderRows(NamedTuple):
    """The positions of the header's rows, and each column's header as they give it."""

    rows: range
    headers: tuple[str, ...]
    has_tags: bool = False

    @classmethod
    def at(cls, sheet: SourceSheet, position: int) -> "HeaderRows":
        return cls(range(position, position + 1), sheet.texts(position))

    def body_of(self, sheet: SourceSheet) -> SourceSheet:
        return replace(sheet.take(slice(self.rows.stop, None)), headers=self.headers)


def find_header(sheet: SourceSheet, matcher: HeaderMatcher) -> HeaderRows:
    """The row that names most columns, with those above and below that belong to it."""
    top = matcher.header_row(sheet)
    if _are_tags(sheet.texts(top)):
        if not top or np.count_nonzero(sheet.codes[top - 1]) < 2:
            tags = sheet.texts(top)
            return HeaderRows(range(top, top + 1), _distinct(map(_tagged, tags, tags)))
        top -= 1
    rows = [top]
    while rows[0] and len(rows) < _MOST_ROWS and _heads(sheet, rows[0] - 1):
        rows.insert(0, rows[0] - 1)
    while len(rows) < _MOST_ROWS and (below := _continuation(sheet, rows[-1])):
        rows.append(below)
    end = rows[-1] + 1
    headers = _stacked([_labels(sheet, at) for at in rows], _amounts(sheet, end))
    if has_tags := end < len(sheet.rows) and _are_tags(sheet.texts(end)):
        headers = list(map(_tagged, headers, sheet.texts(end)))
    return HeaderRows(range(rows[0], end + has_tags), _distinct(headers), has_tags)


def _are_tags(row: _Row) -> bool:
    tags = sum(bool(_TAG.fullmatch(cell)) for cell in row)
    return tags > max(1, sum(map(bool, row)) / 2)


def _tagged(header: str, tag: str) -> str:
    return Header.of(header or tag, Header.parts_of(header or tag), tag) if tag else header


def _distinct(headers: Iterable[str]) -> tuple[str, ...]:
    """A repeated header is numbered, so that either column can be chosen."""
    seen: Counter[str] = Counter()
    result = []
    for header in headers:
        seen[header] += 1
        is_repeat = header and seen[header] > 1
        numbered = Header.of(f"{header}_{seen[header]}", Header.parts_of(header))
        result.append(numbered if is_repeat else header)
    return tuple(result)


def _is_label(cell: str) -> bool:
    """Words, or a range such as 15-64. Not a placeholder for a number, such as n/a."""
    has_words = re.search(r"[^\W\d_]{2}|\d\s*[-–+]|^[MFT]$", cell) and not is_number(cell)
    return bool(has_words and not cell.startswith("#")) or unit_named(cell) is not None


def _amounts(sheet: SourceSheet, start: int) -> list[bool]:
    """Which columns hold numbers, from this position on."""
    rows = map(sheet.texts, range(start, min(start + HEADER_SEARCH_ROWS, len(sheet.rows))))
    columns = [[cell for cell in cells if cell] for cells in zip(*rows, strict=True)]
    amounts = [bool(cells) and 2 * sum(map(is_number, cells)) >= len(cells) for cells in columns]
    return amounts or [False] * sheet.codes.shape[1]


def _spanned(upper: _Row, lower: _Row) -> set[int]:
    """The columns in which one cell of `upper` stands over several different ones of `lower`."""
    groups: list[list[int]] = []
    for at, cell in enumerate(upper):
        if cell and not (groups and cell == upper[groups[-1][0]]):
            groups.append([at])
        elif groups and lower[at]:
            groups[-1].append(at)
    return {
        at for group in groups if lower[group[0]] and len({lower[at] for at in group}) > 1
        for at in group
    }  # fmt: skip


def _heads(sheet: SourceSheet, position: int) -> bool:
    """Whether a row groups the headers under it, rather than being a title."""
    used = np.flatnonzero(sheet.codes[position + 2 :][:HEADER_SEARCH_ROWS].any(axis=0)).tolist()
    upper, lower = ([sheet.texts(at)[each] for each in used] for at in (position, position + 1))
    groups, names = ([cell for cell in row if cell] for row in (upper, lower))
    if len(groups) < 2 or upper == lower or groups[0].startswith("#") or groups[0].endswith(":"):
        return False
    is_merged_down = any(a and b in ("", a, MERGED) for a, b in zip(upper, lower, strict=True))
    spanned = _spanned(upper, lower)
    all_span = all(at in spanned for at, cell in enumerate(upper) if cell)
    repeats = len(set(names)) < len(names)
    return all_span or (bool(spanned) and (is_merged_down or repeats or not upper[0]))


def _labels(sheet: SourceSheet, position: int) -> list[str]:
    """A row's cells, less those that only say that they are empty."""
    return ["" if cell in (MERGED, "-", "–") else cell for cell in sheet.texts(position)]


def _continuation(sheet: SourceSheet, last: int) -> int | None:
    """The header's next row, which may come after a narrow empty row or a remark."""
    for position in range(last + 1, min(last + _MOST_ROWS, len(sheet.rows))):
        if _continues(sheet, last, position):
            return position
        if sheet.codes[position, 1:].any():
            break
    return None


def _continues(sheet: SourceSheet, last: int, position: int) -> bool:
    """Whether a row is more of the header, rather than the first of the data."""
    upper, row = _labels(sheet, last), _labels(sheet, position)
    if _are_tags(row) or row == upper:
        return False
    if not any(row):  # a row of units, none of which is filled in
        return bool(sheet.codes[position].any())
    amounts, spanned = _amounts(sheet, position + 1), _spanned(upper, row)
    alone = [at for at, cell in enumerate(upper) if cell and at not in spanned]
    own = [at for at in alone if row[at] not in ("", upper[at])]
    if not any(amounts) or any(is_number(row[at]) and not unit_named(row[at]) for at in own):
        return False
    labels = [at for at in own if amounts[at] and _is_label(row[at])]
    # A row of data would start with an id or a name.
    is_bare = own == labels and bool(alone) and alone[0] not in own
    if spanned:
        subheads = [row[at] for at in spanned if amounts[at]]
        are_years = all(_YEAR.fullmatch(western_digits(cell)) for cell in subheads)
        if is_bare or (len(subheads) > 1 and (are_years or all(map(_is_label, subheads)))):
            return True
    has_unit = any(unit_named(row[at]) or re.fullmatch(r"\(.*\)", row[at]) for at in labels)
    return has_unit or (is_bare and bool(labels))


def _stacked(rows: list[_Row], amounts: list[bool]) -> list[str]:
    """Each column's header, from the cells above one another."""
    if len(rows) == 1:
        return list(rows[0])
    columns = [list(cells) for cells in zip(*rows, strict=True)]
    is_shared = [False] * len(columns)
    for at, (left, cells) in enumerate(pairwise(columns), 1):
        for level in range(len(rows) - 1):
            if cells[level] not in ("", left[level]) or not any(cells[level + 1 :]):
                break
            cells[level] = left[level]
            if left[level]:
                is_shared[at - 1] = is_shared[at] = True
    headers: list[str] = []
    for cells, is_amount, is_sub_column in zip(columns, amounts, is_shared, strict=True):
        parts = tuple(dict.fromkeys(filter(None, cells)))
        if parts[1:] and (unit := unit_named(parts[-1])) and unit == split_unit(parts[-2])[1]:
            parts = parts[:-1]
        # Under a header of its own, a second line may change what the numbers mean.
        is_one = len(parts) < 2 or (is_amount and not is_sub_column)
        headers.append(" ".join(parts) if is_one else Header.of(" / ".join(parts), parts))
    return headers
