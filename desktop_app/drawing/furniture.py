"""The scale bar, north arrow and credit line that every map carries."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPolygonF

from desktop_app.drawing.labels import plate
from desktop_app.drawing.qt import font
from desktop_app.drawing.strokes import pen
from desktop_app.drawing.theme import LIGHT, Theme
from desktop_app.drawing.viewport import Viewport
from desktop_app.i18n import tr
from desktop_app.project.project import Project
from resources.messages import msg

_LONGEST_BAR = 120
BUTTONS_PX = (36, 192)  # the top right corner: the north arrow and, on screen, the buttons


def round_down(value: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that is not above the value."""
    power = 10.0 ** math.floor(math.log10(value))
    return max((step * power for step in (1, 2, 5) if step * power <= value), default=power)


def paint_furniture(
    painter: QPainter, project: Project, viewport: Viewport, theme: Theme = LIGHT, credit: str = ""
) -> None:
    """Paints all three. `credit` is that of the tiles under the map."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _scale_bar(painter, viewport, theme)
    _north_arrow(painter, QPointF(viewport.width - 20, 30), theme)
    _credit(painter, credit_line(project, credit), viewport, theme)
    painter.restore()


def credit_line(project: Project, credit: str) -> str:
    if "OpenStreetMap" in credit or not any("OpenStreetMap" in each for each in project.credits):
        return credit
    return " · ".join(filter(None, [credit, tr(msg("© OpenStreetMap contributors"))]))


def furniture_boxes(viewport: Viewport) -> list[QRectF]:
    """The room that labels leave free."""
    return [
        QRectF(0, viewport.height - 30, _LONGEST_BAR + 20, 30),
        QRectF(0, viewport.height - 18, viewport.width, 18),
        QRectF(viewport.width - BUTTONS_PX[0], 0, *BUTTONS_PX),
    ]


def _credit(painter: QPainter, text: str, viewport: Viewport, theme: Theme) -> None:
    """On as many lines as it takes: a credit is never cut short."""
    if not text:
        return
    face, flags = font(10), Qt.AlignmentFlag.AlignRight | Qt.TextFlag.TextWordWrap
    room = QRectF(0, 0, max(viewport.width - _LONGEST_BAR - 36, 160), viewport.height)
    box = QFontMetricsF(face).boundingRect(room, flags, text)
    box.moveBottomRight(QPointF(viewport.width - 6, viewport.height - 2))
    plate(painter, box.adjusted(-4, 0, 4, 0), "", face, theme)
    painter.drawText(box.adjusted(-1, 1, 0, 1), flags, text)


def _scale_bar(painter: QPainter, viewport: Viewport, theme: Theme) -> None:
    metres = round_down(_LONGEST_BAR * viewport.metres_per_pixel)
    left, right, y = 12, 12 + metres / viewport.metres_per_pixel, viewport.height - 10
    text = tr(msg("{km:g} km", metres / 1000) if metres >= 1000 else msg("{m:g} m", metres))
    plate(painter, QRectF(left - 4, y - 18, right - left + 8, 22), "", font(10), theme)
    painter.drawText(QRectF(left, y - 17, right - left, 16), Qt.AlignmentFlag.AlignCenter, text)
    painter.setPen(pen(theme.ink, 1.3))
    corners = [(left, y - 5), (left, y), (right, y), (right, y - 5)]
    painter.drawPolyline([QPointF(*corner) for corner in corners])


def _north_arrow(painter: QPainter, at: QPointF, theme: Theme) -> None:
    painter.setPen(pen(theme.paper, 1))
    painter.setBrush(QColor(theme.ink))
    painter.drawPolygon(QPolygonF([at + QPointF(*p) for p in ((0, -8), (6, 9), (0, 5), (-6, 9))]))
    plate(painter, QRectF(at.x() - 7, at.y() - 23, 14, 14), "N", font(11, bold=True), theme)
