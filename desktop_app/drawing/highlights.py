"""What marks the selection on a map."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter

from desktop_app.drawing import symbols
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.strokes import Strokes, pen, quick_pen
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Points, Viewport, to_world
from geo.shapes import POINT, simple_parts

_RING_PX, _SMALL_RING_PX = symbols.SELECTION_RADIUS, 8
_MANY = 40  # more are marked thinly, as they are drawn afresh in every frame


class Highlight:
    def __init__(self, places: Sequence[int] = (), shapes: ArrayLike = ()) -> None:
        """`places` are numbers among a scene's places."""
        self.places = list(places)
        self._outlines = Strokes(shapes)
        self._points = to_world(shapely.get_coordinates(simple_parts(shapes, POINT)[0]))
        self._is_many = max(len(self.places), np.size(shapes)) > _MANY

    def __bool__(self) -> bool:
        return bool(self.places or self._outlines or len(self._points))

    def raise_sites(
        self, painter: QPainter, scene: Scene, scale: float, signs: Points, theme: Theme
    ) -> None:
        """Redraws the selected sites that have no sign of their own, or may lie under another."""
        counts = scene.crowding.at(scale).counts
        for n in () if self._is_many else self.places:
            if scene.is_site[n] and (scene.states[n] != "open" or counts[n] != 1):
                at = QPointF(*signs[n])
                symbols.disc(painter, at, theme.paper, symbols.GAUGE_RADIUS)
                symbols.site(painter, at, scene.tables[n], scene.states[n], theme)
                if scene.is_required[n]:
                    symbols.padlock(painter, at + QPointF(9, 8), theme)

    def paint(self, painter: QPainter, viewport: Viewport, signs: Points, theme: Theme) -> None:
        ringed = signs[[] if self._outlines else self.places]
        pixels = np.vstack([ringed, viewport.pixels(self._points)])
        pixels = pixels[viewport.holds(pixels, _RING_PX)].tolist()
        coats = [pen(theme.paper, 5), pen(theme.accent, 2.5)]
        radius = _RING_PX
        if self._is_many:
            coats, radius = [quick_pen(painter, theme.accent, 1)], _SMALL_RING_PX
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for coat in coats:
            self._outlines.stroke(painter, viewport, coat)
            painter.setPen(coat)
            for x, y in pixels:
                painter.drawEllipse(QPointF(x, y), radius, radius)


def crosshair(painter: QPainter, at: QPointF, theme: Theme) -> None:
    for coat in (pen(theme.paper, 4), pen(theme.accent, 1.5)):
        painter.setPen(coat)
        for way in (QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)):
            painter.drawLine(at + way * 4, at + way * 12)
