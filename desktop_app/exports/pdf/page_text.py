"""Plain text on a page, in the current language and its reading direction."""

import unicodedata
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

from desktop_app.drawing.theme import LIGHT
from desktop_app.i18n import is_right_to_left, tr

# Where a line starts and ends, whichever way the page reads.
START, END = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight
MIDDLE = Qt.AlignmentFlag.AlignVCenter


def text_height(text: str, face: QFont, width: float) -> float:
    return _laid_out(tr(text), face, width, START).lineCount() * _pitch(tr(text), face)


def text_width(text: str, face: QFont) -> float:
    return max(map(QFontMetricsF(_copyable(face)).horizontalAdvance, tr(text).split("\n")))


def write(
    painter: QPainter,
    box: QRectF,
    text: str,
    face: QFont,
    colour: str = LIGHT.ink,
    align: Qt.AlignmentFlag = START,
) -> None:
    text = tr(text)
    side = END if bool(align & END) != is_right_to_left() else START
    layout = _laid_out(text, face, box.width(), side)
    spare = box.height() - layout.lineCount() * _pitch(text, face)
    painter.setPen(QColor(colour))
    layout.draw(painter, box.topLeft() + QPointF(0, spare / 2 if align & MIDDLE else 0))


def part(box: QRectF, start: float, width: float) -> QRectF:
    """A column of the box, `start` from the side where reading begins."""
    left = box.right() - start - width if is_right_to_left() else box.left() + start
    return QRectF(left, box.top(), width, box.height())


def in_order(texts: Sequence[str], separator: str) -> str:
    """Joined so that they follow the page's direction, whatever the script of each."""
    mark = "\u200f" if is_right_to_left() else "\u200e"
    texts = list(map(tr, texts))
    is_mixed = any(map(_has_persian, texts))
    return (f"{mark}{separator}{mark}" if is_mixed else separator).join(texts)


def in_step(texts: Sequence[str]) -> str:
    """For lists that are read against each other: in the page's direction even without Persian."""
    unbroken = (text.replace(" ", "\u00a0") for text in texts)
    return ("\u200f / \u200f" if is_right_to_left() else " / ").join(unbroken)


def _copyable(face: QFont) -> QFont:
    """Without optional ligatures, whose glyphs Qt maps to no letter, or to the wrong one."""
    plain = QFont(face)
    for feature in ("liga", "calt"):
        plain.setFeature(QFont.Tag(feature), 0)
    return plain


def _has_persian(text: str) -> bool:
    return not text.isascii() and any(unicodedata.bidirectional(c) in ("R", "AL") for c in text)


def _pitch(text: str, face: QFont) -> float:
    """The font's own is 1.56, which only Persian letters come near needing."""
    return face.pixelSize() * (1.5 if _has_persian(text) else 1.3)


def _laid_out(text: str, face: QFont, width: float, side: Qt.AlignmentFlag) -> QTextLayout:
    """A text with no Persian in it runs left to right on any page, or =1+1 would read 1+1=."""
    option, directions = QTextOption(side | Qt.AlignmentFlag.AlignAbsolute), Qt.LayoutDirection
    is_leftward = is_right_to_left() and _has_persian(text)
    option.setTextDirection(directions.RightToLeft if is_leftward else directions.LeftToRight)
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    option.setUseDesignMetrics(True)
    layout, pitch = QTextLayout(text.replace("\n", "\u2028"), _copyable(face)), _pitch(text, face)
    layout.setTextOption(option)
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        line.setPosition(QPointF(0, line.lineNumber() * pitch + (pitch - line.height()) / 2 + 1))
    layout.endLayout()
    return layout
