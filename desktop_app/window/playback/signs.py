"""The signs of vehicles, queues and beds, on the map and in the key alike."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from desktop_app.drawing.qt import font
from desktop_app.drawing.strokes import pen
from desktop_app.drawing.symbols import disc
from desktop_app.drawing.theme import Theme

_DART = QPolygonF([QPointF(*p) for p in ((7.5, 0), (-5.5, 5.5), (-2.5, 0), (-5.5, -5.5))])
_TURN = 360 * 16
_RIM_PX = 3


def vehicle(
    painter: QPainter,
    at: QPointF,
    colour: str,
    theme: Theme,
    heading: float = 0,
    flies: bool = False,
    scale: float = 1,
) -> None:
    """A dart, or a helicopter from above. `heading` is in degrees, clockwise from east."""
    painter.save()
    painter.translate(at)
    painter.rotate(heading)
    painter.scale(scale, scale)
    painter.setPen(pen(theme.ink, 1.1))
    painter.setBrush(QColor(colour))
    if flies:
        painter.setPen(pen(theme.ink, 1.4))
        for line in ((-12, 0, 0, 0), (-12, -3, -12, 3), (-7, -7, 7, 7), (-7, 7, 7, -7)):
            painter.drawLine(*line)
        painter.drawEllipse(QPointF(), 6, 4.2)
    else:
        painter.drawPolygon(_DART)
    painter.restore()


def queue(
    painter: QPainter,
    at: QPointF,
    radius: float,
    people: Sequence[int],
    colours: Sequence[str],
    theme: Theme,
) -> None:
    """A disc cut by class."""
    box, total = QRectF(-radius, -radius, 2 * radius, 2 * radius).translated(at), sum(people)
    painter.setPen(Qt.PenStyle.NoPen)
    done = 0
    for n, colour in zip(people, colours, strict=True):
        if n:
            painter.setBrush(QColor(colour))
            painter.drawPie(box, _TURN // 4 - _TURN * done // total, -math.ceil(_TURN * n / total))
            done += n
    painter.setPen(pen(theme.faint_ink, 0.8))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawEllipse(box)


def count_radius(people: int) -> float:
    """That of the smallest queue with room for this count in its middle."""
    return max(6, 2.7 * len(str(people)) + 0.5) + _RIM_PX


def count(painter: QPainter, at: QPointF, people: int, theme: Theme) -> None:
    disc(painter, at, theme.paper, count_radius(people) - _RIM_PX)
    painter.setFont(font(10, bold=True))
    painter.setPen(QColor(theme.ink))
    box = QRectF(-20, -9, 40, 20).translated(at)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(people))


def beds(painter: QPainter, at: QPointF, share: float, theme: Theme, scale: float = 1) -> None:
    """A bar that fills as beds are taken, and changes colour when none is left."""
    box = QRectF(-13 * scale, -3 * scale, 26 * scale, 6 * scale).translated(at)
    painter.fillRect(box, QColor(theme.paper))
    taken = box.adjusted(0, 0, (min(share, 1) - 1) * box.width(), 0)
    painter.fillRect(taken, QColor(theme.alarm if share >= 1 else theme.accent))
    painter.setPen(pen(theme.ink, scale))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(box)
