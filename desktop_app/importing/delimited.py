"""Read CSV and its relatives, whatever their separator."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from desktop_app.importing.findings import SheetFindings
from desktop_app.importing.limits import RowLimit, check_dimensions
from desktop_app.importing.sheet import SourceSheet, make_sheet
from geo.errors import InputError
from resources.messages import Message, msg, warning

_SEPARATORS = "\t;|؛,،"  # on a tie the earlier wins, since commas also occur within numbers
_FORCED_TEXT = re.compile(r"""="(.*)"|'(\d+)""")  # how people stop Excel from dropping zeros


def read_delimited(source: str, text: str, limit: RowLimit) -> SourceSheet:
    """The cells of a text file, split by the separator that gives the most regular rows."""
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "\x00" in text:  # fixed-width exports pad cells with it
        text = re.sub(f'(?<!\x00)\x00+(?=[{_SEPARATORS}"\r\n]|$)', "", text)
    if "\x00" in text or re.match(r"\s*(<[!?a-zA-Z]|%PDF|\{\s*\")", text):
        raise InputError("{source} is not a table. Save it as CSV or as an Excel workbook.", source)
    check_dimensions(source, text.count("\n"), 1)
    csv.field_size_limit(2**31 - 1)  # the WKT of a district is long
    if declared := re.match(r'"?sep=(.)"?[,;]*[\r\n]\n?', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]  # Excel shows no row for this line
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _regular_rows(text, candidate))
    if separator in '" ':
        raise InputError(
            "{source}: save it with commas, semicolons or tabs between the cells.", source
        )
    try:
        sheet = make_sheet(source, _records(source, text, separator), limit)
    except _QuoteError:
        unpadded = re.sub(f'" +(?=[{re.escape(separator)}\r\n]|$)', '"', text)
        sheet = make_sheet(source, _records(source, unpadded, separator), limit)
    values = [_unforced(str(cell)) for cell in sheet.values]
    notices = _swallowed_rows(sheet, values, separator)
    return replace(sheet, values=list(values), separator=separator, notices=notices)


class _QuoteError(InputError):
    pass


def _reader(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    lines = chain.from_iterable(io.StringIO(piece, newline="") for piece in _pieces(text))
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _pieces(text: str) -> Iterator[str]:
    """Runs of whole lines. A StringIO of all the text would take four times its memory."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + 1_000_000) + 1 or len(text)
        yield text[start:end]
        start = end


def _regular_rows(text: str, separator: str) -> int:
    """How many of the first rows this separator splits into the same number of cells."""
    rows = islice(_reader(text[:1_000_000], separator, strict=False), 200)
    return max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)


def _records(source: str, text: str, separator: str) -> Iterator[list[str]]:
    row = 1
    try:
        for record in _reader(text, separator, strict=True):
            yield record
            row += 1
    except csv.Error as error:
        problem = msg(
            "{source}: Row {row}: a cell starts with a quotation mark but does not end with one."
        )
        raise _QuoteError(problem, source, row) from error


def _unforced(cell: str) -> str:
    forced = _FORCED_TEXT.fullmatch(cell) if cell.startswith(("=", "'")) else None
    return (forced[1] or forced[2] or cell) if forced else cell


def _swallowed_rows(sheet: SourceSheet, values: list[str], separator: str) -> tuple[Message, ...]:
    """Two stray quotation marks turn the rows between them into one cell."""
    a_row = max(1, sheet.codes.shape[1] - 1)
    suspect = np.array(["\n" in cell and cell.count(separator) >= a_row for cell in values])
    rows = sheet.rows[suspect[sheet.codes].any(axis=1)]
    text = warning(
        "a quoted cell in {rows} runs over several lines. If those are rows of their own, remove "
        'the quotation marks (").'
    )
    return (text.format(SheetFindings(sheet.source).rows(rows)),) if len(rows) else ()
