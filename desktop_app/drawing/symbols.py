"""The signs for places. Kinds of site differ by shape, not by colour alone."""

import math
from collections.abc import Callable
from typing import Literal

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QPainter, QPolygonF

from desktop_app.drawing.qt import font
from desktop_app.drawing.strokes import adapted, faded, pen
from desktop_app.drawing.symbology import regular, sign
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Points

# "candidate" is a site that no plan has judged yet; "shut" one that the plan leaves shut.
SiteState = Literal["candidate", "open", "shut", "excluded"]
Draw = Callable[[QPainter, QPointF], object]
GAUGE_RADIUS, SELECTION_RADIUS = 10.0, 16
_SITE_PX = 6.2
BADGE_HEIGHT = 16
_STAMP_RADIUS = 14
_STAMPED_ABOVE = 20


def site(
    painter: QPainter, at: QPointF, table: str, state: SiteState, theme: Theme, scale: float = 1
) -> None:
    outline, named = sign(table)
    colour, paper = adapted(theme, named), QColor(theme.paper)
    size = (_SITE_PX if state in ("open", "candidate") else 4.6) * scale
    is_filled = state == "open"
    edge = paper if is_filled else theme.faint_ink if state == "excluded" else colour
    painter.setPen(pen(edge, {"open": 0.6, "candidate": 1.7}.get(state, 1.0) * scale))
    painter.setBrush(colour if is_filled else paper)
    painter.drawPolygon(QPolygonF([at + QPointF(x, y) * size for x, y in outline]))
    if state == "excluded":
        painter.setPen(pen(theme.ink, 1.4))
        painter.drawLine(at + QPointF(-6, 6), at + QPointF(6, -6))


def bare_site(painter: QPainter, at: QPointF, table: str, theme: Theme, scale: float) -> None:
    """An open site without its gauge, lifted off the routes by a rim."""
    outline, _ = sign(table)
    painter.setPen(pen(theme.paper, 3 * scale))
    painter.drawPolygon(QPolygonF([at + QPointF(x, y) * _SITE_PX * scale for x, y in outline]))
    site(painter, at, table, "open", theme, scale)


def cluster_box(at: QPointF, count: int) -> QRectF:
    width = 19 + 6 * len(str(count))
    return QRectF(at.x() - width / 2, at.y() - 7.5, width, 15)


def cluster(
    painter: QPainter, at: QPointF, table: str, state: SiteState, count: int, theme: Theme
) -> None:
    """Several sites of one kind: their sign and their number, on one plate."""
    box, colour = cluster_box(at, count), adapted(theme, sign(table)[1])
    painter.setPen(pen(faded(colour, 0.55), 0.8))
    painter.setBrush(QColor(theme.paper))
    painter.drawRoundedRect(box, 7.5, 7.5)
    site(painter, QPointF(box.left() + 8.5, at.y() + 0.3), table, state, theme, 0.72)
    painter.setFont(font(10, bold=True))
    painter.setPen(colour)
    painter.drawText(box.adjusted(13, -1, -2, 3), Qt.AlignmentFlag.AlignCenter, str(count))


def idle_site(painter: QPainter, at: QPointF, table: str, theme: Theme) -> None:
    """Open but unused: pale, in a broken ring."""
    painter.save()
    painter.setPen(pen(theme.faint_ink, 1, (2, 2)))
    painter.setBrush(QColor(theme.paper))
    painter.drawEllipse(at, 8.5, 8.5)
    painter.setOpacity(0.45 * painter.opacity())
    site(painter, at, table, "open", theme, 0.88)
    painter.restore()


def epicentre(painter: QPainter, at: QPointF, theme: Theme) -> None:
    painter.setPen(pen(theme.paper, 1.2))
    painter.setBrush(QColor(theme.quake))
    painter.drawPolygon(QPolygonF([at + QPointF(x, y) * 10 for x, y in regular(8, 1.05, 0.5)]))


def padlock(painter: QPainter, at: QPointF, theme: Theme) -> None:
    body, shackle = QRectF(-3.5, -1.5, 7, 5.5).translated(at), QRectF(-2, -5, 4, 7).translated(at)
    for colour, grown in ((theme.paper, 2.4), (theme.ink, 0)):
        painter.setPen(pen(colour, 1.2 + grown))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(shackle, 2, 2)
        painter.fillRect(body.adjusted(-grown / 2, -grown / 2, grown / 2, grown / 2), colour)


def gauge(
    painter: QPainter, at: QPointF, share: float | None, theme: Theme, is_full: bool = False
) -> None:
    """A ring that fills clockwise with the share of capacity used. A full one is doubled."""
    painter.setBrush(QColor(theme.paper))
    if is_full:
        painter.setPen(pen(theme.ink, 0.8))
        painter.drawEllipse(at, GAUGE_RADIUS + 2.8, GAUGE_RADIUS + 2.8)
    ring = QRectF(-GAUGE_RADIUS, -GAUGE_RADIUS, 2 * GAUGE_RADIUS, 2 * GAUGE_RADIUS).translated(at)
    painter.setPen(pen(theme.ink if is_full else theme.track, 2.2))
    painter.drawEllipse(ring)
    if share and not is_full:
        used = pen(theme.ink, 2.2)
        used.setCapStyle(Qt.PenCapStyle.FlatCap)
        painter.setPen(used)
        painter.drawArc(ring, 90 * 16, -round(min(share, 1) * 360 * 16))


def disc(painter: QPainter, at: QPointF, colour: QColor | str, radius: float = 1.8) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.drawEllipse(at, radius, radius)


def badge_box(at: QPointF, text: str) -> QRectF:
    width = QFontMetricsF(font(11, bold=True)).horizontalAdvance(text) + 10
    return QRectF(at.x() - width / 2, at.y() - BADGE_HEIGHT / 2, width, BADGE_HEIGHT)


def badge(painter: QPainter, at: QPointF, text: str, theme: Theme) -> QRectF:
    """The count of people unserved at a place. Returns the room it took."""
    box = badge_box(at, text)
    painter.setFont(font(11, bold=True))
    painter.setPen(pen(theme.paper, 1))
    painter.setBrush(QColor(theme.alarm))
    painter.drawRoundedRect(box, 4, 4)
    painter.drawText(box.translated(0, 1), Qt.AlignmentFlag.AlignCenter, text)
    return box


def shortage(painter: QPainter, at: QPointF, theme: Theme) -> None:
    """An exclamation mark in a ring: goods or staff fall short here."""
    painter.setPen(pen(theme.alarm, 1.3))
    painter.setBrush(QColor(theme.paper))
    painter.drawEllipse(at, 5.5, 5.5)
    painter.setPen(pen(theme.alarm, 1.7))
    painter.drawLine(at + QPointF(0, -2.8), at + QPointF(0, 0.4))
    painter.drawPoint(at + QPointF(0, 2.9))


def closure(
    painter: QPainter,
    at: QPointF,
    theme: Theme,
    size: float = 4,
    *,
    is_slowed: bool = False,
    is_faint: bool = False,
) -> None:
    """A cross for a closed road, and two bars for one that is slowed."""
    coats = [pen(theme.paper, 0.55 * size + 2), pen(theme.ink, 0.55 * size)]
    for coat in [pen(faded(theme.faint_ink, 0.8), 0.45 * size)] if is_faint else coats:
        painter.setPen(coat)
        for y in (size, -size):
            left, right = (0.55 * y, 0.55 * y) if is_slowed else (-y, y)
            painter.drawLine(at + QPointF(-size, left), at + QPointF(size, right))


def stamp(painter: QPainter, draw: Draw, pixels: Points) -> None:
    """One sign at many spots. On a screen it is drawn once and copied; on paper it stays vector."""
    device = painter.device()
    is_plain = isinstance(device, QImage) and painter.worldTransform().isIdentity()
    if not is_plain or len(pixels) <= _STAMPED_ABOVE:
        for x, y in pixels.tolist():
            draw(painter, QPointF(x, y))
        return
    ratio = device.devicePixelRatioF()
    half = math.ceil(_STAMP_RADIUS * ratio)
    picture = QImage(2 * half, 2 * half, QImage.Format.Format_ARGB32_Premultiplied)
    picture.setDevicePixelRatio(ratio)
    picture.fill(0)
    with QPainter(picture) as once:
        once.setRenderHint(QPainter.RenderHint.Antialiasing)
        draw(once, QPointF(half, half) / ratio)
    for x, y in (((pixels * ratio).round() - half) / ratio).tolist():
        painter.drawImage(QPointF(x, y), picture)
