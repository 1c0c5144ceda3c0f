"""Text on the map, placed so that nothing collides."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from desktop_app.drawing.strokes import faded, pen
from desktop_app.drawing.theme import Theme

_SIDES = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1))
_LEADERS_PX = (18, 34, 52)
_CELL = 3  # pixels
_LONGEST_TEXT = 34
_ABOVE_STREET_PX = 9


def shortened(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1].rstrip() + "…"


class Labeller:
    """Greedy label placement on an occupancy grid. A label that finds no free room is left out."""

    def __init__(self, painter: QPainter, frame: QRectF, theme: Theme) -> None:
        self._painter, self._frame, self._theme = painter, frame, theme
        self._taken = np.zeros([int(side / _CELL) + 1 for side in (frame.width(), frame.height())])
        self._busy = self._taken.copy()

    def reserve(self, box: QRectF) -> None:
        self._taken[_cells(box)] = 1

    def reserve_around(self, at: QPointF, radius: float) -> None:
        self.reserve(QRectF(-radius, -radius, 2 * radius, 2 * radius).translated(at))

    def avoid(self, pixels: np.ndarray) -> None:
        """Spots in view that a name beside a point covers only if it must."""
        self._busy[*(pixels // _CELL).astype(int).T] = 1

    def beside(self, at: QPointF, clearance: float, text: str, face: QFont) -> bool:
        """Write on the free side of a point that hides the least."""
        choices = _around(_box(text, face).translated(at), clearance)
        for box in sorted(choices, key=lambda box: self._busy[_cells(box)].sum()):
            if self._claim([box]):
                plate(self._painter, box, text, face, self._theme)
                return True
        return False

    def led_to(self, at: QPointF, clearance: float, text: str, face: QFont) -> bool:
        """Write farther off than `beside` does, with a line to the point."""
        if not self._frame.contains(at):
            return False
        middle = _box(text, face).translated(at)
        for box in (box for away in _LEADERS_PX for box in _around(middle, clearance + away)):
            if self._claim([box]):
                x = min(max(at.x(), box.left()), box.right())
                run = QPointF(x, min(max(at.y(), box.top()), box.bottom())) - at
                self._painter.setPen(pen(self._theme.ink, 0.9))
                self._painter.drawLine(
                    at + run * (clearance / math.hypot(run.x(), run.y())), at + run
                )
                plate(self._painter, box, text, face, self._theme)
                return True
        return False

    def near(
        self, at: QPointF, text: str, face: QFont, ink: str, ground: str, reach: int = 20
    ) -> bool:
        """Write on a point or, where something stands there, within `reach` pixels of it."""
        middle = _box(text, face).translated(at)
        for box in (
            middle,
            *(box for away in range(-6, reach, 12) for box in _around(middle, away)),
        ):
            if self._claim([box]):
                _write(self._painter, box, text, face, ink, faded(ground, 0.8))
                return True
        return False

    def centred(self, at: QPointF, text: str, face: QFont, ink: str, room: float = 8) -> bool:
        box = _box(text, face).translated(at)
        if not self._claim([box.adjusted(-room, -room, room, room)]):
            return False
        _write(self._painter, box, text, face, ink, faded(self._theme.land, 0.6))
        return True

    def along(self, start: QPointF, end: QPointF, text: str, face: QFont) -> bool:
        """Write upright just above a straight stretch, so that a route on it is not hidden."""
        box, run = _box(text, face), end - start if start.x() < end.x() else start - end
        length, middle = math.hypot(run.x(), run.y()), (start + end) / 2
        if length < 0.85 * box.width():
            return False
        middle += QPointF(run.y(), -run.x()) * (_ABOVE_STREET_PX / length)
        side = box.height() + 2
        square = QRectF(-side / 2, -side / 2, side, side).translated(middle)
        steps = np.linspace(-0.5, 0.5, int(box.width() / side * 2) + 2) * box.width() / length
        if not self._claim([square.translated(run * step) for step in steps.tolist()]):
            return False
        painter = self._painter
        painter.save()
        painter.translate(middle)
        painter.rotate(math.degrees(math.atan2(run.y(), run.x())))
        _write(painter, box, text, face, self._theme.faint_ink, faded(self._theme.land, 0.6))
        painter.restore()
        return True

    def _claim(self, boxes: list[QRectF]) -> bool:
        if any(not self._frame.contains(b) or self._taken[_cells(b)].any() for b in boxes):
            return False
        for box in boxes:
            self.reserve(box)
        return True


def _around(box: QRectF, clearance: float) -> list[QRectF]:
    """The box moved to each side of its middle."""
    moved = []
    for x, y in _SIDES:
        reach = (clearance + _CELL) * (0.9 if x and y else 1)
        moved.append(box.translated(x * (reach + box.width() / 2), y * (reach + box.height() / 2)))
    return moved


def _cells(box: QRectF) -> tuple[slice, slice]:
    return _span(box.left(), box.right()), _span(box.top(), box.bottom())


def _span(start: float, end: float) -> slice:
    return slice(max(int(start // _CELL), 0), max(int(end // _CELL) + 1, 0))


def plate(painter: QPainter, box: QRectF, text: str, face: QFont, theme: Theme) -> None:
    """Text on a translucent ground, which keeps it legible over routes and selectable in a PDF."""
    _write(painter, box, text, face, theme.ink, faded(theme.paper, 0.82))


def _box(text: str, face: QFont) -> QRectF:
    width, height = QFontMetricsF(face).horizontalAdvance(text) + 5, face.pixelSize() + 3
    return QRectF(-width / 2, -height / 2, width, height)


def _write(
    painter: QPainter, box: QRectF, text: str, face: QFont, ink: str, ground: QColor
) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(ground)
    painter.drawRoundedRect(box, 3, 3)
    painter.setFont(face)
    painter.setPen(QColor(ink))
    # Each name runs the way of its own script, whatever the window's language.
    painter.setLayoutDirection(Qt.LayoutDirection.LayoutDirectionAuto)
    flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
    painter.drawText(box.translated(0, 1), flags, text)
