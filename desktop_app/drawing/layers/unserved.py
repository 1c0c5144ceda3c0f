"""The layers of what a plan leaves undone: people unserved, and goods or staff short.

However crowded the map, and wherever it looks, the counts of people add up.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from desktop_app.drawing import symbols
from desktop_app.drawing.crowds import gather
from desktop_app.drawing.features.shading import UNSERVED
from desktop_app.drawing.furniture import BUTTONS_PX
from desktop_app.drawing.layers.shading import shown_shading
from desktop_app.drawing.legend import Entry, Key
from desktop_app.drawing.painting import Painting
from desktop_app.drawing.qt import font
from desktop_app.drawing.scene import PeopleLeft, Scene
from desktop_app.drawing.strokes import faded, pen, quick_pen
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Points, Viewport
from resources.messages import number

_ABOVE_SITE_PX, _HOSPITAL_PX = 24, 8
_ARROW_PX = 16
_EDGE_PX = (40, 14)
_FEW_COUNTS, _GAPS_PX = 25, (3, 16, 32)  # many counts are gathered from farther apart


class Count(NamedTuple):
    at: QPointF
    people: float
    lonlat: Points  # of the places counted, the worst first
    rows: np.ndarray  # those places among the scene's, or -1
    is_pointer: bool = False  # to places out of view

    @property
    def text(self) -> str:
        return number(self.people)

    @property
    def box(self) -> QRectF:
        box = symbols.badge_box(self.at, self.text)
        return box.adjusted(-_ARROW_PX / 2, -2, _ARROW_PX / 2, 2) if self.is_pointer else box


def tint_areas(painting: Painting) -> None:
    painter, viewport, theme = painting.tools
    areas, shading = painting.scene.areas_left, shown_shading(painting.scene, painting.hidden)
    if not shading:
        areas.fill(painter, viewport, faded(theme.alarm, 0.14))
    elif shading != UNSERVED:  # whose colours a tint would falsify
        areas.stroke(painter, viewport, quick_pen(painter, faded(theme.alarm, 0.55), 1))


def paint_counts(painting: Painting) -> None:
    scene, (painter, viewport, theme) = painting.scene, painting.tools
    for pointer in out_of_view(scene, viewport):
        painting.labeller.reserve(pointer.box)  # the window draws these afresh in every frame
    for count in in_view(scene, viewport, painting.pixels):
        painting.labeller.reserve(symbols.badge(painter, count.at, count.text, theme))


def unserved_legend(key: Key) -> Iterator[Entry]:
    if key.scene.unserved:
        yield key.entry(partial(symbols.badge, text="n", theme=key.theme))


def paint_shortages(painting: Painting) -> None:
    painter, viewport, theme = painting.tools
    spots = painting.pixels[painting.scene.is_short] + (-9, 8)
    symbols.stamp(painter, partial(symbols.shortage, theme=theme), spots[viewport.holds(spots)])


def shortages_legend(key: Key) -> Iterator[Entry]:
    if key.scene.is_short.any():
        yield key.entry(partial(symbols.shortage, theme=key.theme))


def in_view(scene: Scene, viewport: Viewport, signs: Points) -> list[Count]:
    """The counts over places in view. `signs` are the pixels of the scene's places."""
    left = scene.people_left
    pixels = viewport.pixels(left.world)
    seen = viewport.holds(pixels)
    on_map = left.rows >= 0
    rows = left.rows[on_map]
    pixels[on_map] = signs[rows] - np.outer(scene.is_site[rows], (0, _ABOVE_SITE_PX))
    inset = np.array([_width(left.people.sum()), symbols.BADGE_HEIGHT]) / 2
    for spot in signs[scene.is_hospital & (scene.states == "open")]:
        pixels[(np.abs(pixels - spot) < inset + _HOSPITAL_PX).all(axis=1), 1] = (
            spot[1] - _ABOVE_SITE_PX
        )
    pixels = pixels.clip(inset, np.maximum((viewport.width, viewport.height) - inset, inset))
    for pointer in out_of_view(scene, viewport):
        x, y = pointer.at.x(), pointer.at.y()
        clear = inset + np.array([pointer.box.width(), pointer.box.height()]) / 2 + 1
        is_under = (np.abs(pixels - (x, y)) < clear).all(axis=1)
        pixels[is_under, 1] = y + math.copysign(clear[1], viewport.height / 2 - y)
    for gap in _GAPS_PX:
        counts = _gathered(pixels[seen], left, seen, gap)
        if len(counts) <= _FEW_COUNTS:
            break
    return counts


def out_of_view(scene: Scene, viewport: Viewport) -> list[Count]:
    """At the edge of the map, on the side where they are."""
    left = scene.people_left
    pixels = viewport.pixels(left.world)
    unseen = ~viewport.holds(pixels)
    middle = np.array([viewport.width, viewport.height]) / 2
    away = pixels[unseen] - middle
    reach = (np.abs(away) / np.maximum(middle - _EDGE_PX, 1)).max(axis=1, keepdims=True)
    spots = middle + away / reach
    # Clear of the scale bar and the credit, and of the north arrow and the buttons.
    spots[:, 1] = spots[:, 1].clip(0, viewport.height - 42)
    is_high = spots[:, 1] < BUTTONS_PX[1] + symbols.BADGE_HEIGHT
    spots[is_high, 0] = spots[is_high, 0].clip(0, viewport.width - _EDGE_PX[0] - BUTTONS_PX[0])
    counts = _gathered(spots, left, unseen, gap=110)
    return [count._replace(is_pointer=True) for count in counts]


def paint_pointer(painter: QPainter, count: Count, viewport: Viewport, theme: Theme) -> None:
    """Hollow and with an arrow, so that it is not taken for people at that spot."""
    box, away = count.box, count.at - QPointF(viewport.width, viewport.height) / 2
    painter.setPen(pen(theme.alarm, 2))
    painter.setBrush(QColor(theme.paper))
    painter.drawRoundedRect(box, box.height() / 2, box.height() / 2)
    painter.setFont(font(11, bold=True))
    painter.drawText(box.adjusted(_ARROW_PX, 1, -2, 1), Qt.AlignmentFlag.AlignCenter, count.text)
    painter.save()
    painter.translate(box.left() + 11, box.center().y())
    painter.rotate(math.degrees(math.atan2(away.y(), away.x())))
    painter.drawLine(QPointF(-5, 0), QPointF(4, 0))
    painter.drawPolyline([QPointF(1, -4), QPointF(5, 0), QPointF(1, 4)])
    painter.restore()


def _width(people: float) -> float:
    return symbols.badge_box(QPointF(), number(people)).width()


def _gathered(pixels: Points, left: PeopleLeft, chosen: np.ndarray, gap: float) -> list[Count]:
    """The largest count takes in all those that would touch it, then the next largest does."""
    order = np.argsort(-left.people[chosen], kind="stable")
    places, pixels = np.flatnonzero(chosen)[order], pixels[order]
    room = np.array([_width(left.people[chosen].sum()), symbols.BADGE_HEIGHT]) + gap
    leaders, counts = gather(pixels, room), []
    for n in np.unique(leaders):
        near = places[leaders == n]
        people = float(left.people[near].sum())
        counts.append(Count(QPointF(*pixels[n]), people, left.lonlat[near], left.rows[near]))
    return counts
