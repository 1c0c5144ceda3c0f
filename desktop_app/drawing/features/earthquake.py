"""A scenario's hazard on the map: the epicentre or fault, lines of equal shaking, and closures."""

from functools import partial
from typing import NamedTuple

import geopandas as gpd
import numpy as np
import shapely
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from desktop_app.drawing import symbols
from desktop_app.drawing.crowds import gather
from desktop_app.drawing.labels import Labeller, shortened
from desktop_app.drawing.qt import font
from desktop_app.drawing.strokes import Strokes, faded, pen, quick_pen
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Points, Viewport, to_lonlat, to_world
from desktop_app.hazards.shaking import Hazard
from desktop_app.i18n import tr
from desktop_app.project.identity_cache import IdentityCache
from geo.hazards.intensity import Epicentre, Fault
from geo.hazards.shakemap import ShakeGrid
from resources.messages import msg


def contour(values: np.ndarray, level: float) -> shapely.Geometry:
    """An isoline by marching triangles, in columns and rows.

    Each cell is cut into two triangles, and one with a NaN is left out.
    """
    rows, columns = values.shape
    first = np.arange(rows * columns).reshape(rows, columns)[:-1, :-1].reshape(-1, 1)
    corners = (first + np.array([0, 1, columns, 1, columns, columns + 1])).reshape(-1, 3)
    heights = values.ravel() - level
    corners = corners[np.isfinite(heights[corners]).all(axis=1)]
    # Each side runs from its lower corner number, so that neighbours agree on where it is crossed.
    starts, ends = corners[:, [0, 0, 1]], corners[:, [1, 2, 2]]
    is_crossed = (heights[starts] > 0) != (heights[ends] > 0)
    starts, ends = starts[is_crossed], ends[is_crossed]
    share = (heights[starts] / (heights[starts] - heights[ends]))[:, None]
    start, end = (np.column_stack([each % columns, each // columns]) for each in (starts, ends))
    pieces = shapely.linestrings((start + share * (end - start)).reshape(-1, 2, 2))
    return shapely.line_merge(shapely.MultiLineString(list(pieces)))


CONTOUR_DASHES = (1.5, 3.0)
_CELL_PX = 16
_STEPS, _MOST_LINES = (0.25, 0.5, 1, 2), 5  # MMI from one line to the next
_TINTED_MMI, _DEEPEST_TINT = (5, 9.5), 0.24
_LABEL_TRIES = 12


class _Field(NamedTuple):
    values: np.ndarray  # every few pixels, in rows from the top; NaN beyond a ShakeMap
    lines: dict[float, Strokes]  # by intensity


def fault_pens(theme: Theme) -> list[QPen]:
    """A broad pale band, which no route could be taken for."""
    band = pen(faded(theme.quake, 0.16), 11)
    band.setCapStyle(Qt.PenCapStyle.FlatCap)
    return [band, pen(theme.quake, 1.1, (9, 3, 2, 3))]


class Earthquake:
    def __init__(self, hazard: Hazard) -> None:
        self._hazard, self._source = hazard, hazard.source()
        self.has_epicentre = isinstance(self._source, Epicentre)
        self.has_fault = isinstance(self._source, Fault)
        self._fault = Strokes([self._source.line] if isinstance(self._source, Fault) else [])
        self._fields = IdentityCache[_Field](1)

    def paint_tint(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        values = np.nan_to_num(self._field(viewport).values)
        opacity = np.interp(values, _TINTED_MMI, (0, 255 * _DEEPEST_TINT)).astype(np.uint32)
        pixels = (opacity << 24) | (QColor(theme.quake).rgb() & 0xFFFFFF)
        rows, columns = pixels.shape
        data = pixels.tobytes()
        image = QImage(data, columns, rows, QImage.Format.Format_ARGB32)
        box = QRectF(-_CELL_PX / 2, -_CELL_PX / 2, columns * _CELL_PX, rows * _CELL_PX)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(box, image.copy())
        painter.restore()

    def paint_lines(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        for lines in self._field(viewport).lines.values():
            lines.stroke(painter, viewport, pen(faded(theme.quake, 0.8), 1.1, CONTOUR_DASHES))

    def paint_source(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        if self.has_fault:
            for coat in fault_pens(theme):
                self._fault.stroke(painter, viewport, coat)
        elif (at := self._epicentre(viewport)) is not None:
            symbols.epicentre(painter, at, theme)

    def name_source(self, labeller: Labeller, viewport: Viewport) -> None:
        text, face = tr(msg("Magnitude {magnitude:g}", self._hazard.magnitude)), font(11, bold=True)
        if (at := self._epicentre(viewport)) is not None:
            labeller.reserve_around(at, 10)
            labeller.beside(at, 10, text, face)
        for at in _label_spots(self._fault, viewport):
            if labeller.beside(at, 5, text, face):
                break

    def name_lines(self, labeller: Labeller, viewport: Viewport, theme: Theme) -> None:
        for level, lines in self._field(viewport).lines.items():
            for at in _label_spots(lines, viewport):
                if labeller.centred(at, f"MMI {level:g}", font(10), theme.quake, room=2):
                    break

    def _epicentre(self, viewport: Viewport) -> QPointF | None:
        if not self._hazard.epicentre:
            return None
        pixels = viewport.pixels(to_world(self._hazard.epicentre))
        return QPointF(*pixels[0]) if viewport.holds(pixels, 10).all() else None

    def _field(self, viewport: Viewport) -> _Field:
        return self._fields.get(self, lambda: self._sample(viewport), viewport)

    def _sample(self, viewport: Viewport) -> _Field:
        """Afresh for each view, so that the lines fill it and suit its scale."""
        across, down = (
            np.arange(0, s + _CELL_PX, _CELL_PX) for s in (viewport.width, viewport.height)
        )
        corner, pixels = viewport.world(0, 0), np.dstack(np.meshgrid(across, down))
        lonlat = to_lonlat(corner + pixels / viewport.scale)
        lonlat[:, 0] = lonlat[:, 0].clip(-180, 180)
        values = np.clip(self._source.intensity(lonlat) + self._hazard.shift, 1, 12)
        if isinstance(self._source, ShakeGrid):
            values[~self._source.covers(lonlat)] = np.nan
        values = values.reshape(len(down), len(across))

        def in_degrees(cells: np.ndarray) -> np.ndarray:
            return to_lonlat(corner + cells * _CELL_PX / viewport.scale)

        lines = {
            level: Strokes([shapely.transform(contour(values, level), in_degrees)])
            for level in _levels(values)
        }
        return _Field(values, lines)


def _label_spots(lines: Strokes, viewport: Viewport) -> list[QPointF]:
    """The farthest from the middle of the map first, as that is where the city is."""
    spots = lines.spots_along(viewport, _CELL_PX)
    spots = spots[viewport.holds(spots, -40)]
    spots = spots[np.argsort(-np.hypot(*(spots - (viewport.width / 2, viewport.height / 2)).T))]
    return [QPointF(x, y) for x, y in spots[:: max(len(spots) // _LABEL_TRIES, 1)].tolist()]


def _levels(values: np.ndarray) -> list[float]:
    felt = values[np.isfinite(values)]
    if not len(felt):
        return []
    low, high = felt.min(), felt.max()
    step = next((s for s in _STEPS if high // s - low // s <= _MOST_LINES), _STEPS[-1])
    return [float(n * step) for n in range(int(low // step) + 1, int(high // step) + 1)]


_MANY = 40  # in view
_FAINT_APART_PX = 26
_NAMED_UP_TO = 12
_CROSSED_BELOW_M_PER_PIXEL = 12  # from farther, debris is a dark stretch of street


class Closures:
    """Closed and slowed roads. Where there are many, debris is drawn faintly."""

    def __init__(self, table: gpd.GeoDataFrame, scenario: str) -> None:
        applies = table["scenario"].isin(["", scenario]) | (not scenario)
        self.rows = np.flatnonzero(applies & table.geometry.notna() & ~table.geometry.is_empty)
        self.shapes = np.asarray(table.geometry.array)[self.rows]
        self.is_slowed = table["speed_factor"].to_numpy()[self.rows] > 0
        self._is_passable = table["on_foot"].to_numpy(bool)[self.rows]
        self._is_zone = shapely.get_dimensions(self.shapes) == 2
        # As the closure tool makes them: one spot, in every scenario.
        self._is_placed = (table["scenario"].to_numpy()[self.rows] == "") & (
            shapely.get_dimensions(self.shapes) == 0
        )
        self._names = table["name"].to_numpy()[self.rows]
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
            depth = float(np.interp(viewport.metres_per_pixel, (10, 60), (0.7, 0.35)))
            line = quick_pen(painter, faded(theme.faint_ink, depth), 1)
            # A fallen bridge stops everyone, so it keeps a strong sign unless those are many too.
            stops_all = seen & ~self._is_passable
            is_strong = self._is_zone | (stops_all & (stops_all.sum() <= _MANY))
            is_strong |= self._is_placed & ((seen & self._is_placed).sum() <= _MANY)
            weak = seen & ~is_strong
            if viewport.metres_per_pixel > _CROSSED_BELOW_M_PER_PIXEL:
                weak &= shapely.get_dimensions(self.shapes) == 0
            faint = partial(symbols.closure, theme=theme, size=2.5, is_faint=True)
            self._stamp(painter, faint, pixels, weak, _FAINT_APART_PX)
            seen &= is_strong
        self._outlines.stroke(painter, viewport, edge)
        self._lines.stroke(painter, viewport, line)
        sign = partial(symbols.closure, theme=theme, size=size)
        self._stamp(painter, sign, pixels, seen, 3 * size)

    def paint_placed(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        """Over the routes, as they are put there to cut one."""
        pixels = viewport.pixels(self._middles)
        if (seen := viewport.holds(pixels) & self._is_placed).sum() <= _NAMED_UP_TO:
            self._stamp(painter, partial(symbols.closure, theme=theme), pixels, seen, 1)

    def name(self, labeller: Labeller, viewport: Viewport) -> set[str]:
        """The streets closed at one spot, while they are few. Returns the names written."""
        pixels, written = viewport.pixels(self._middles), set()
        named = np.flatnonzero(viewport.holds(pixels) & self._is_placed & (self._names != ""))
        for n in named if len(named) <= _NAMED_UP_TO else ():
            labeller.reserve_around(at := QPointF(*pixels[n]), 5)
            if labeller.beside(at, symbols.SELECTION_RADIUS, shortened(self._names[n]), font(11)):
                written.add(self._names[n])
        return written

    def _stamp(
        self, painter: QPainter, sign: partial, pixels: Points, chosen: np.ndarray, apart: float
    ) -> None:
        """Signs that would overlap are drawn once."""
        for slowed in (True, False):
            spots = pixels[chosen & (self.is_slowed == slowed)]
            first = np.unique(gather(spots, apart))
            symbols.stamp(painter, partial(sign, is_slowed=slowed), spots[first])
