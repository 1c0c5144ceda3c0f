"""The rules for a cell's value, the same for a file's column and for one value typed in."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from desktop_app.importing.findings import MAX_ITEMS_SHOWN, RowFault, SheetFindings, quoted
from desktop_app.importing.numerals import (
    MARK_NAMES,
    MARKS,
    UNREADABLE,
    Readings,
    is_ambiguous,
    marks_shown,
    readings,
)
from desktop_app.importing.sheet import MERGED, UNCALCULATED, Cell, Cells, as_text
from geo.errors import InputError
from geo.text import NO, YES, fold, tidy, western_digits
from resources.messages import MINUTES, PEOPLE, Message, MessageError, joined, msg, warning
from solver.tables.schema import Column

Value = str | float | bool

# What agencies' lists say, for the choices that mean the same.
_CHOICE_WORDS = {
    "candidate": "open,active,operational,operating,functional,in service,abierto,aberto,ouvert,"
    "buka,فعال,باز",
    "excluded": "closed,permanently closed,temporarily closed,inactive,non operational,"
    "not operational,non functional,not functional,out of service,cerrado,fechado,fermé,tutup,"
    "غیرفعال,تعطیل,بسته",
}
_CHOICE_OF = {fold(w): choice for choice, words in _CHOICE_WORDS.items() for w in words.split(",")}
_DURATION = re.compile(r"(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)")
_UNKNOWN = {"na", "n/a", "n.a.", "nan", "null", "none", "-", "–", "—"}
_ENDLESS = {"inf", "infinity", "∞", "unlimited", "no limit", "نامحدود"}
_SPREADSHEET_ERROR = re.compile(r"#(N/[ADV]|NV|##+|[¡¿]?[^\W\d][\w/ ]*[!?])|Err:\d+")
_CURRENCY = re.compile(r"^(?:R|US)?[$€£¥₹﷼]\s*|\s*[$€£¥₹﷼]$")
_NO_TEXT = ("", MERGED, UNCALCULATED)
_TYPE_PLAINLY = msg("Type it with no separator, or with fewer or more than three decimals.")


class CellError(MessageError):
    """What is wrong with a value. Its `{cell}` is filled by whoever knows where the value is."""


@dataclass
class DecimalHints:
    """What is known of a sheet's decimal mark, for a column whose own numbers do not show it."""

    stated: str | None = None
    find_elsewhere: Callable[[], set[str]] = set

    @cached_property
    def elsewhere(self) -> set[str]:
        return self.find_elsewhere()


def parse_cell(text: str, column: Column) -> Value:
    """One value, as `conform` holds it: an empty one is the default, or else NaN or ""."""
    cell = tidy(text)
    try:
        if column.kind != "number":
            return _parse_word(cell, column)
        mark = None if column.unit == PEOPLE or "," in cell else "."
        return _parse_number(cell, _readings(cell, column), column, mark, _TYPE_PLAINLY)
    except CellError as error:
        raise InputError(error.message, cell=quoted(cell) if cell else column.label) from None


def written(value: Value) -> str:
    """A value as it would be typed."""
    return ("no", "yes")[value] if isinstance(value, bool) else as_text(value)


def parse_column(
    cells: Cells, column: Column, hints: DecimalHints, findings: SheetFindings
) -> NDArray[Any]:
    """A value for each row. Bad cells are reported to `findings`, and left empty."""
    if column.default is not None and "" in cells.distinct:
        text = msg("{header} is empty, and was taken as {default}.")
        remark = text.format(quoted(cells.header), written(column.default))
        findings.note_rows(cells.rows[~cells.filled], remark)
    if column.kind != "number":
        words = parse_each(cells, lambda cell: _parse_word(cell, column), None, findings)
        if column.kind == "choice":
            _report_choices(cells, words, findings)
        return cells.spread(words)
    both = {cell: _readings(cell, column) for cell in cells.distinct}
    mark = _decimal_mark(cells, both, column, hints, findings)
    fix, stated = msg("State the decimal mark."), hints.stated

    def parse(cell: Cell) -> float:
        if stated and math.isnan(both[cell][MARKS.index(stated)]) and both[cell] is not UNREADABLE:
            text = msg("{cell} does not fit the decimal mark stated, a {mark}.")
            raise CellError(text, mark=MARK_NAMES[stated])
        return _parse_number(cell, both[cell], column, mark, fix)

    numbers = parse_each(cells, parse, math.nan, findings)
    _report_words_and_currencies(cells, both, column, findings)
    return cells.spread(numbers, float)


def parse_each(
    cells: Cells, parse: Callable[[Cell], Any], if_bad: Any, findings: SheetFindings
) -> list[Any]:
    """Parse each distinct value, and report the bad ones: one problem for each cause."""
    values: list[Any] = []
    causes: dict[Message, list[int]] = {}
    for code, cell in enumerate(cells.distinct):
        try:
            values.append(parse(cell))
        except CellError as error:
            values.append(if_bad)
            causes.setdefault(error.message, []).append(code)
    for cause, codes in causes.items():
        _refuse_cells(cells, np.flatnonzero(np.isin(cells.codes, codes)), cause, findings)
    return values


def _refuse_cells(
    cells: Cells, at: NDArray[np.intp], cause: Message, findings: SheetFindings
) -> None:
    def worded(rows: ArrayLike, text: str) -> Message:
        where = findings.rows(rows).capitalize(), quoted(cells.header)
        cell = msg("the cell") if text in _NO_TEXT else quoted(text)
        return msg("{rows}, column {header}: {problem}", *where, cause.format(cell=cell))

    def fault(index: int) -> RowFault:
        row = int(cells.rows[index])
        return RowFault(row, worded(row, cells.text(index)), int(cells.positions[index]))

    findings.blame(cells.rows[at], map(fault, at))
    first = cells.text(at[0])
    sentences = [worded(cells.rows[at if first in _NO_TEXT else at[0]], first)]
    if first not in _NO_TEXT and len(at) > 1:
        shown = [f"{cells.rows[i]} ({quoted(cells.text(i))})" for i in at[1:MAX_ITEMS_SHOWN]]
        others = joined(", ", shown)
        if len(at) > MAX_ITEMS_SHOWN:
            others = msg("{items} and {n:,} more", others, len(at) - MAX_ITEMS_SHOWN)
        sentences.append(msg("Also {rows}.", findings.called(len(shown), others)))
    findings.problems.append(joined(" ", sentences))


def check_has_value(cell: Cell) -> None:
    """Refuse a cell that looks filled on the screen, but stores no value."""
    if cell == UNCALCULATED:
        raise CellError(
            "{cell} holds a formula with no stored result. Open the file in a spreadsheet program "
            "and save it."
        )
    if cell == MERGED:
        raise CellError("{cell} is merged with the one above. Unmerge them and fill each.")
    if isinstance(cell, str) and _SPREADSHEET_ERROR.fullmatch(cell):
        raise CellError("{cell} is a spreadsheet error.")


def _empty(column: Column) -> Value:
    if column.required:
        raise CellError("{cell} is empty.")
    blanks: dict[str, Value] = {"number": math.nan, "flag": False}
    return blanks.get(column.kind, "") if column.default is None else column.default


def _parse_word(cell: Cell, column: Column) -> Value:
    check_has_value(cell)
    text = as_text(cell)
    if not text:
        return _empty(column)
    if column.kind == "flag":
        word = "yes" if text in "✓✔" else fold(text.removesuffix(".0"))
        if word not in YES and word not in NO:
            raise CellError("{cell} is neither yes nor no.")
        return word in YES
    if column.kind == "choice":
        for choice in column.choices:
            if fold(choice) == fold(text):
                return choice
        if (meant := _CHOICE_OF.get(fold(text), "")) in column.choices:
            return meant
        raise CellError("{cell} is not one of: {choices}.", choices=column.choices)
    # Ids must agree between tables, whichever keyboard typed them.
    return text if column.name == "name" else western_digits(text)


def _readings(cell: Cell, column: Column) -> Readings:
    both = readings(cell)
    if isinstance(cell, str) and math.isnan(both[0]) and math.isnan(both[1]):
        if column.unit == MINUTES and (clock := _DURATION.fullmatch(western_digits(cell))):
            minutes = 60 * float(clock[1]) + float(clock[2]) + float(clock[3]) / 60
            both = (minutes, minutes)
        elif column.unit:
            both = readings(cell.lower().removesuffix(column.unit).strip())
        elif cell.endswith(("%", "٪")):
            point, comma = readings(cell[:-1].strip())
            both = (point / 100, comma / 100)
        else:
            both = readings(_CURRENCY.sub("", cell, count=1))
        if math.isnan(both[0]) and math.isnan(both[1]):
            return UNREADABLE
    if column.maximum is not None and is_ambiguous(both) and max(both) > column.maximum:
        return min(both), min(both)
    return both


def _decimal_mark(
    cells: Cells,
    both: dict[Cell, Readings],
    column: Column,
    hints: DecimalHints,
    findings: SheetFindings,
) -> str | None:
    """The mark by which to read such numbers as 1.234, if it can be told."""
    if hints.stated:
        return hints.stated
    own = marks_shown(both.values())
    if len(own) > 1:
        text = warning("column {header} has both decimal points and decimal commas.")
        findings.note(text.format(quoted(cells.header)))
        return None
    doubtful = [cell for cell, values in both.items() if is_ambiguous(values)]
    shown = own or (hints.elsewhere if doubtful else set())
    if len(shown) != 1:
        return None
    (mark,) = shown
    if not own:
        # Coordinates pasted from a map keep their points in a file that writes 1.234 for 1234.
        if column.unit == PEOPLE and any(mark in str(cell) for cell in doubtful):
            return None
        text = warning(
            "in column {header}, {cell} was read as {number}: the file's decimal mark seems to be "
            "a {mark}."
        )
        cell, number = quoted(str(doubtful[0])), as_text(both[doubtful[0]][MARKS.index(mark)])
        findings.note(text.format(quoted(cells.header), cell, number, MARK_NAMES[mark]))
    return mark


def _means_empty(cell: Cell, column: Column) -> bool:
    """A dash may mean none or unknown, so it never lifts a limit or takes a default."""
    word = str(cell).casefold()
    if column.is_limit:
        return word in _ENDLESS
    return word in _UNKNOWN and not column.required and column.default is None


def _parse_number(cell: Cell, both: Readings, column: Column, mark: str | None, fix: str) -> float:
    if both is UNREADABLE:
        check_has_value(cell)
        if cell == "" or _means_empty(cell, column):
            return float(_empty(column))
        if column.is_limit:
            raise CellError("{cell} is not a number. For no limit, leave it empty.")
        raise CellError("{cell} is not a number.")
    if not is_ambiguous(both):
        value = both[math.isnan(both[0])]
    elif mark:
        value = both[MARKS.index(mark)]
    else:
        text = msg("{cell} can be read with a decimal mark or with a thousands separator. {advice}")
        raise CellError(text, advice=fix)
    if value < column.minimum:
        text = msg("{cell} is below {least:g}." if column.minimum else "{cell} is negative.")
        raise CellError(text, least=column.minimum)
    if column.maximum is not None and value > column.maximum:
        raise CellError("{cell} is above {most:g}.", most=column.maximum)
    return value + 0.0  # never -0


def _report_choices(cells: Cells, choices: list[Value | None], findings: SheetFindings) -> None:
    text = msg("in column {header}, {cell} was read as {choice}.")
    for cell, choice in zip(map(as_text, cells.distinct), choices, strict=True):
        if cell and choice and fold(cell) != fold(str(choice)):
            findings.note(text.format(quoted(cells.header), quoted(cell), choice))


def _report_words_and_currencies(
    cells: Cells, both: dict[Cell, Readings], column: Column, findings: SheetFindings
) -> None:
    words = [both[cell] is UNREADABLE and _means_empty(cell, column) for cell in cells.distinct]
    if any(words):
        at = cells.spread(words, bool)
        word = quoted(cells.text(int(at.argmax())))
        remark = msg("{cell} in {header} was read as empty.", word, quoted(cells.header))
        findings.note_rows(cells.rows[at], remark)
    if not column.unit:
        signs = {found[0].strip() for cell in both if (found := _CURRENCY.search(str(cell)))}
        if len(signs) > 1:
            findings.refuse(msg("Column {header} mixes currencies. Use one.", quoted(cells.header)))
