"""The problems and notices found in one sheet, worded for the person who made it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np
from numpy.typing import ArrayLike, NDArray

from desktop_app.importing.questions import Answer, question
from geo.errors import InputError
from resources.messages import Message, joined, msg, plural, warning

MAX_PROBLEMS_SHOWN = 25
MAX_ITEMS_SHOWN = 10
MAX_FAULTS = 500  # of one cause, that are told one by one
_MAX_LEFT_OUT_SHOWN = 200
_NUMBERED = {
    "row": plural("row {numbers}", "rows {numbers}"),
    "feature": plural("feature {numbers}", "features {numbers}"),
}


@dataclass(frozen=True)
class RowFault:
    """One thing that is wrong in one row."""

    row: int
    text: Message
    position: int | None = None  # of the cell to blame, among the file's columns
    columns: tuple[str, ...] = ()  # or our names for the cells; with neither, it is the whole row


@dataclass
class SheetFindings:
    """What is wrong in one sheet, and what was assumed in reading it."""

    source: str  # the file, and its sheet if it has sheets
    noun: str = "row"  # or "feature", in a layer
    problems: list[Message] = field(default_factory=list)
    notices: list[Message] = field(default_factory=list)
    of_sheet: list[Message] = field(default_factory=list)  # problems that no row is to blame for
    faults: list[RowFault] = field(default_factory=list)
    _blamed: list[NDArray[np.int64]] = field(default_factory=lambda: [np.empty(0, np.int64)])

    @property
    def bad_rows(self) -> NDArray[np.int64]:
        """Sorted. Merged only when asked for, as thousands may be blamed one by one."""
        if len(self._blamed) > 1:
            self._blamed = [np.unique(np.concatenate(self._blamed))]
        return self._blamed[0]

    def refuse(self, problem: Message) -> None:
        """Record a problem of the whole sheet."""
        self.problems.append(problem)
        self.of_sheet.append(problem)

    def ask(self, problem: Message, answers: Iterable[Answer]) -> None:
        """Refuse the sheet until one of several readings is chosen."""
        self.refuse(question(problem, answers))

    def offer(self, notice: Message, answers: Iterable[Answer]) -> None:
        """Note how something was read, with the other ways to read it."""
        self.notices.append(question(joined(": ", [self.source, notice]), answers))

    def blame(self, numbers: ArrayLike, faults: Iterable[RowFault]) -> None:
        """Record the rows that a problem is about, so that they can be marked or left out."""
        self._blamed.append(np.ravel(np.asarray(numbers, np.int64)))
        self.faults += islice(faults, MAX_FAULTS)

    def note(self, notice: Message) -> None:
        self.notices.append(joined(": ", [self.source, notice]))

    def rows(self, numbers: ArrayLike, limit: int = MAX_ITEMS_SHOWN) -> Message:
        """Such as 'rows 3, 7 and 9'."""
        distinct = np.unique(numbers)
        return self.called(len(distinct), listing(distinct, limit))

    def called(self, how_many: int, numbers: str) -> Message:
        """A list of row numbers, after the right word for so many."""
        return _NUMBERED[self.noun].format(n=how_many, numbers=numbers)

    def refuse_rows(self, numbers: ArrayLike, cause: Message, columns: Iterable[str] = ()) -> None:
        if np.size(numbers):
            self.problems.append(self.about(numbers, cause))
            names = tuple(columns)
            each = map(int, np.unique(numbers))
            self.blame(numbers, (RowFault(n, self.about(n, cause), columns=names) for n in each))

    def about(self, numbers: ArrayLike, cause: Message) -> Message:
        return joined(": ", [self.rows(numbers).capitalize(), cause])

    def note_rows(self, numbers: ArrayLike, remark: Message) -> None:
        if np.size(numbers):
            self.note(joined(": ", [self.rows(numbers), remark]))

    def raise_problems(self) -> None:
        if len(self.problems) == 1:
            raise SheetError(joined(": ", [self.source, self.problems[0]]), [self])
        if self.problems:
            heading = msg("{source} has {n:,} problems:", self.source, len(self.problems))
            raise SheetError(self._under(heading, MAX_PROBLEMS_SHOWN), [self])

    def settle(self, *, may_skip: bool, has_good_rows: bool) -> None:
        """Raise the problems or, if leaving out their rows is allowed and cures them, say so."""
        if self.of_sheet or not (may_skip and has_good_rows):
            self.raise_problems()
        if self.problems:
            self.notices.insert(0, self.left_out_with_causes())

    def left_out_notice(self) -> Message:
        rows = self.rows(self.bad_rows, _MAX_LEFT_OUT_SHOWN)
        return warning("{source}: left out {rows}.", self.source, rows)

    def left_out_with_causes(self) -> Message:
        """The notice that `settle` gives of the rows that it leaves out."""
        return self._under(self.left_out_notice(), MAX_ITEMS_SHOWN)

    def _under(self, heading: Message, limit: int) -> Message:
        lines = self.problems[:limit]
        if hidden := len(self.problems) - len(lines):
            lines.append(msg("And {n:,} more.", hidden))
        return joined("\n- ", [heading, *lines])


class SheetError(InputError):
    """A refusal that also tells where each problem is, for a preview to mark."""

    def __init__(self, message: str, sheets: Sequence[SheetFindings] = ()) -> None:
        super().__init__(message)
        self.sheets = sheets


def findings_of(error: InputError) -> Sequence[SheetFindings]:
    """The sheets that an error is about. A plain error is a problem of none in particular."""
    if isinstance(error, SheetError):
        return error.sheets
    return [SheetFindings("", of_sheet=[error.message])]


def listing(items: Sequence[object] | np.ndarray, limit: int = MAX_ITEMS_SHOWN) -> Message:
    """Such as "3, 7 and 9", or the first few "and 20 more"."""
    words = [str(item) for item in items[:limit]]
    if len(items) > limit:
        words.append(msg("{n:,} more", len(items) - limit))
    return msg("{items} and {last}", words[:-1], words[-1]) if words[1:] else joined("", words)


def quoted(text: str) -> str:
    """The user's text in quotation marks, on one line and cut short."""
    line = " ".join(text.split())
    return f"'{line if len(line) <= 60 else line[:59] + '…'}'"


def quoted_listing(texts: Iterable[str], limit: int = MAX_ITEMS_SHOWN) -> Message:
    return listing([quoted(text) for text in texts], limit)
