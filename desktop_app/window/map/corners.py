"""Handles on an outline's corners, by which it is redrawn."""

import numpy as np
import shapely
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from desktop_app.drawing.strokes import pen
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Viewport, to_lonlat, to_world
from geo.shapes import merged_polygons

_REACH_PX = 8
_MOST_HANDLES = 300
_SHORTEST_SPLIT_PX = 28


class Corners:
    """An outline's handles: one on each corner, and one mid-side that makes a new corner."""

    def __init__(self, outline: shapely.Geometry) -> None:
        rings, self._polygon = shapely.get_rings(shapely.get_parts(outline), return_index=True)
        lonlat, ring = shapely.get_coordinates(rings, return_index=True)
        goes_on = np.append(ring[1:] == ring[:-1], False)  # a ring's last point repeats its first
        self._lonlat, self._ring = lonlat[goes_on], ring[goes_on]
        self._world, self._next = to_world(self._lonlat), to_world(lonlat[np.roll(goes_on, 1)])

    def handles(self, viewport: Viewport) -> tuple[np.ndarray, np.ndarray]:
        """The numbers and pixels of those in view: none if they would be too many to use."""
        corners, following = viewport.pixels(self._world), viewport.pixels(self._next)
        if self.is_crowded(viewport):
            return np.array([], int), corners[:0]
        pixels = np.vstack([corners, (corners + following) / 2])
        is_long = np.hypot(*(following - corners).T) >= _SHORTEST_SPLIT_PX
        shown = viewport.holds(pixels) & np.append(np.ones(len(corners), bool), is_long)
        return np.flatnonzero(shown), pixels[shown]

    def is_crowded(self, viewport: Viewport) -> bool:
        return bool(viewport.holds(viewport.pixels(self._world)).sum() > _MOST_HANDLES)

    def at(self, viewport: Viewport, point: QPointF) -> int | None:
        numbers, pixels = self.handles(viewport)
        distance = np.hypot(*(pixels - (point.x(), point.y())).T)
        return int(numbers[distance.argmin()]) if (distance <= _REACH_PX).any() else None

    def can_remove(self, handle: int) -> bool:
        return handle < len(self._ring) and bool((self._ring == self._ring[handle]).sum() > 3)

    def without(self, handle: int) -> shapely.Geometry:
        return self._outline(np.delete(self._lonlat, handle, 0), np.delete(self._ring, handle))

    def moved(self, handle: int, to: tuple[float, float]) -> shapely.Geometry:
        lonlat, ring = self._lonlat.copy(), self._ring
        if (side := handle - len(ring)) >= 0:
            lonlat, ring = np.insert(lonlat, side + 1, to, 0), np.insert(ring, side, ring[side])
        else:
            lonlat[handle] = to
        return self._outline(lonlat, ring)

    def neighbours(self, handle: int) -> np.ndarray:
        """The two corners that a handle is joined to, in degrees."""
        corner = handle % len(self._ring)
        own = np.flatnonzero(self._ring == self._ring[corner])
        before = own[corner - own[0] - 1] if handle == corner else corner
        return to_lonlat([self._world[before], self._next[corner]])

    def paint(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        painter.setPen(pen(theme.accent, 1.3))
        painter.setBrush(QColor(theme.paper))
        for handle, (x, y) in zip(*self.handles(viewport), strict=True):
            if handle < len(self._ring):
                painter.drawRect(QRectF(x - 3.5, y - 3.5, 7, 7))
            else:
                painter.drawEllipse(QPointF(x, y), 2.5, 2.5)

    def _outline(self, lonlat: np.ndarray, ring: np.ndarray) -> shapely.Geometry:
        rings = shapely.linearrings(lonlat, indices=ring)
        return merged_polygons(shapely.polygons(rings, indices=self._polygon))
