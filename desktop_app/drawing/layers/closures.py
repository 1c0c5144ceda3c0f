"""Closed and slowed roads. Where there are many, debris is drawn faintly."""

from functools import partial

import geopandas as gpd
import numpy as np
import shapely
from PySide6.QtGui import QPainter

from desktop_app.drawing import symbols
from desktop_app.drawing.strokes import Strokes, faded, pen, quick_pen
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Points, Viewport, to_world

_MANY = 40  # in view
_FAINT_APART_PX = 11


class Closures:
    def __init__(self, table: gpd.GeoDataFrame, scenario: str) -> None:
        applies = table["scenario"].isin(["", scenario]) | (not scenario)
        self.rows = np.flatnonzero(applies & table.geometry.notna() & ~table.geometry.is_empty)
        self.shapes = np.asarray(table.geometry.array)[self.rows]
        self.is_slowed = table["speed_factor"].to_numpy()[self.rows] > 0
        self._is_passable = table["on_foot"].to_numpy(bool)[self.rows]
        self._is_zone = shapely.get_dimensions(self.shapes) == 2
        self._outlines = Strokes(self.shapes[self._is_zone])
        self._lines = Strokes(self.shapes[~self._is_zone])
        self._zones = [Strokes(self.shapes[self.is_slowed == slowed]) for slowed in (True, False)]
        self._middles = to_world(shapely.get_coordinates(shapely.point_on_surface(self.shapes)))

    def paint(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        pixels = viewport.pixels(self._middles)
        seen = viewport.holds(pixels)
        for zones, shade in zip(self._zones, (0.07, 0.16), strict=True):
            zones.fill(painter, viewport, faded(theme.ink, shade))
        size, edge = 4.0, pen(theme.ink, 1.8, (3, 2))
        line = edge
        if seen.sum() > _MANY:
            size, edge = 2.8, pen(theme.ink, 1, (3, 2))
            line = quick_pen(painter, faded(theme.faint_ink, 0.7), 1)
            # A fallen bridge stops everyone, so it keeps a strong sign unless those are many too.
            stops_all = seen & ~self._is_passable
            is_strong = self._is_zone | (stops_all & (stops_all.sum() <= _MANY))
            faint_size = float(np.interp(viewport.metres_per_pixel, (5, 20), (3, 1.7)))
            faint = partial(symbols.closure, theme=theme, size=faint_size, is_faint=True)
            self._stamp(painter, faint, pixels, seen & ~is_strong, _FAINT_APART_PX)
            seen &= is_strong
        self._outlines.stroke(painter, viewport, edge)
        self._lines.stroke(painter, viewport, line)
        sign = partial(symbols.closure, theme=theme, size=size)
        self._stamp(painter, sign, pixels, seen, 3 * size)

    def _stamp(
        self, painter: QPainter, sign: partial, pixels: Points, chosen: np.ndarray, apart: float
    ) -> None:
        """Signs that would overlap are drawn once."""
        for slowed in (True, False):
            spots = pixels[chosen & (self.is_slowed == slowed)]
            _, first = np.unique((spots // apart) @ (1, 1j), return_index=True)
            symbols.stamp(painter, partial(sign, is_slowed=slowed), spots[first])
