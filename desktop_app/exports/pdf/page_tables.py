"""Tables in a PDF, with the header repeated on each page."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFont, QPainter

from desktop_app.drawing.qt import font
from desktop_app.drawing.strokes import pen
from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.pdf.page_text import END, START, part, text_height, text_width, write
from desktop_app.exports.pdf.pages import Pages
from desktop_app.i18n import is_right_to_left, tr
from resources.messages import msg, number

_PAD, _INDENT = 4, 16


@dataclass(frozen=True)
class Number:
    """A cell that is set to the right, over a bar if it has a share."""

    text: str
    share: float | None = None


@dataclass(frozen=True)
class PageOf:
    """A cell with the page of a bookmark, which may come later, and a link to it."""

    key: Hashable
    text = "0000"  # for its width


@dataclass(frozen=True)
class Small:
    """A cell of running text, set a size smaller."""

    text: str


Cell = str | Number | PageOf | Small


def as_cell(value: str | float | None) -> Cell:
    return value if isinstance(value, str) else Number(number(value))


def add_table(
    pages: Pages,
    header: Sequence[str],
    rows: Sequence[Sequence[Cell]],
    *,
    size: int = 11,
    most_rows: int | None = None,
    below: Sequence[str] = (),
) -> None:
    """Adds a table that fits its cells. `below` has a text for each row, to run under it."""
    if not rows:
        return
    shown = rows[:most_rows]
    is_number = [
        any(isinstance(cell, Number | PageOf) for cell in cells)
        for cells in zip(*shown, strict=True)
    ]
    titles = [Number(t) if at_end else t for t, at_end in zip(header, is_number, strict=True)]
    layout = _Layout(pages, _widths(pages.width, header, shown, size), size)
    header_height = layout.height(titles, bold=True)
    for index, row in enumerate(shown):
        height = layout.height(row, bold=False)
        under = below[index] if below else ""
        height += layout.height_under(under)
        if index == 0 or height > pages.room:
            pages.need(header_height + height)
            pages.block(header_height, partial(layout.draw, titles, "", True))
        pages.block(height, partial(layout.draw, row, under, False))
    pages.space(6)
    if len(shown) < len(rows):
        left_out = msg("Rows shown: {shown:,} of {total:,}. The Excel export has them all.")
        pages.note(left_out.format(len(shown), len(rows)))


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else cell.text


def _face(cell: Cell, size: int, *, bold: bool = False) -> QFont:
    return font(size - isinstance(cell, Small), bold=bold)


def _widths(
    total: float, header: Sequence[str], rows: Sequence[Sequence[Cell]], size: int
) -> list[float]:
    """Each column as wide as its cells need. If that is too much, the widest ones wrap."""
    bold = font(size, bold=True)
    needed = [
        2 * _PAD
        + 2
        + max(
            *(text_width(word, bold) for word in tr(title).split(" ")),
            *(text_width(_text(cell), _face(cell, size)) for cell in cells),
        )
        for title, cells in zip(header, zip(*rows, strict=True), strict=True)
    ]
    if sum(needed) <= total:
        # What is left goes first to headings that would wrap.
        wishes = [
            max(text_width(title, bold) + 2 * _PAD + 2 - width, 0)
            for title, width in zip(header, needed, strict=True)
        ]
        granted = min(1, (total - sum(needed)) / (sum(wishes) or 1))
        needed = [width + granted * wish for width, wish in zip(needed, wishes, strict=True)]
        return [width * total / sum(needed) for width in needed]
    # A column of long texts may take more than the others, or its rows would grow tall.
    weights = [max(1, (width / 200) ** 0.5) for width in needed]
    left, weight_left, cap = total, sum(weights), total
    for width, weight in sorted(zip(needed, weights, strict=True)):
        cap = left / weight_left
        if width > cap * weight:
            break
        left, weight_left = left - width, weight_left - weight
    return [min(width, cap * weight) for width, weight in zip(needed, weights, strict=True)]


@dataclass(frozen=True)
class _Layout:
    pages: Pages
    widths: list[float]
    size: int

    def height(self, row: Sequence[Cell], *, bold: bool) -> float:
        return 5 + max(
            text_height(_text(cell), _face(cell, self.size, bold=bold), width - 2 * _PAD)
            for cell, width in zip(row, self.widths, strict=True)
        )

    def height_under(self, text: str) -> float:
        width = sum(self.widths) - _INDENT - _PAD
        return text_height(text, font(self.size - 1), width) if text else 0

    def draw(
        self, row: Sequence[Cell], under: str, is_header: bool, painter: QPainter, box: QRectF
    ) -> None:
        if is_header:
            painter.fillRect(box, QColor("#e9edf2"))
        start = 0.0
        right = START if is_right_to_left() else END  # digits line up on the right in any script
        for cell, width in zip(row, self.widths, strict=True):
            inner = part(box, start, width).adjusted(_PAD, 2.5, -_PAD, -1)
            if isinstance(cell, Number) and cell.share is not None:
                track = inner.adjusted(-2, -0.5, 2, -1)
                painter.fillRect(track, QColor("#f1f3f6"))
                bar = part(track, 0, track.width() * min(cell.share, 1))
                painter.fillRect(bar, QColor("#9dc0e4" if cell.share >= 1 else "#d3e3f3"))
            text = str(self.pages.link(box, cell.key)) if isinstance(cell, PageOf) else _text(cell)
            align = START if isinstance(cell, str | Small) else right
            write(painter, inner, text, _face(cell, self.size, bold=is_header), align=align)
            start += width
        if under:
            rest = part(box, _INDENT, box.width() - _INDENT - _PAD)
            rest.setTop(box.bottom() - 2.5 - self.height_under(under))
            write(painter, rest, under, font(self.size - 1))
        painter.setPen(pen(LIGHT.track, 0.6))
        painter.drawLine(box.bottomLeft(), box.bottomRight())
