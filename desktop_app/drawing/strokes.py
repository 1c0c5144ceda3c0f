"""Pens, tints, and many lines turned into Qt paths without a Python loop over their points."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike
from PySide6.QtCore import QByteArray, QDataStream, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPen

from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Points, Viewport, boxes_of, to_world
from geo.shapes import LINE, POLYGON, simple_parts

# Qt's time to draw a wide path on a screen grows with the box around it.
_LINES_PER_PATH, _HAIRLINES_PER_PATH = 3, 2000
_MARGIN_PX = 10
_LONG_LINE = 300  # points; most of such a line, as of a coast, may be out of view
_MOST_SPOTS_PER_STRETCH = 1000
_ELEMENT = np.dtype([("is_line", ">i4"), ("x", ">f8"), ("y", ">f8")])


class Strokes:
    """Lines, or the rings of polygons, in world coordinates."""

    def __init__(self, shapes: ArrayLike) -> None:
        lines, _ = simple_parts(shapes, LINE)
        rings = shapely.get_rings(shapely.orient_polygons(simple_parts(shapes, POLYGON)[0]))
        lines = np.concatenate([lines, rings])
        self._is_ring = np.arange(len(lines)) >= len(lines) - len(rings)
        self._points = to_world(shapely.get_coordinates(lines)) @ np.array([1, 1j])
        self._sizes = shapely.get_num_coordinates(lines)
        self._boxes = boxes_of(lines)

    def __bool__(self) -> bool:
        return bool(len(self._sizes))

    def stroke(self, painter: QPainter, viewport: Viewport, pen: QPen) -> None:
        per_path = _HAIRLINES_PER_PATH if pen.isCosmetic() else _LINES_PER_PATH
        seen, cell_px = viewport.sees(self._boxes, _MARGIN_PX), min(max(pen.widthF(), 1.5), 3)
        if is_page := not isinstance(painter.device(), QImage):  # it is looked at more closely
            per_path, cell_px = _HAIRLINES_PER_PATH, 1
        joins = pen.isCosmetic() or (is_page and pen.style() == Qt.PenStyle.SolidLine)
        for path in self._paths(viewport, seen, per_path, cell_px, joins=joins):
            painter.strokePath(path, pen)

    def fill(self, painter: QPainter, viewport: Viewport, colour: QColor) -> None:
        seen = self._is_ring & viewport.sees(self._boxes, _MARGIN_PX)
        for path in self._paths(viewport, seen, len(seen)):
            path.setFillRule(Qt.FillRule.WindingFill)
            painter.fillPath(path, colour)

    def spots_along(self, viewport: Viewport, step: float) -> Points:
        """Pixels in view, about `step` apart."""
        pixels = self._points * viewport.scale + complex(*viewport.pixels(np.zeros(2)))
        goes_on = np.repeat(viewport.sees(self._boxes), self._sizes)
        goes_on[np.cumsum(self._sizes) - 1] = False
        starts, runs = pixels[goes_on], np.diff(pixels, append=0)[goes_on]
        counts = np.ceil(np.abs(runs) / step).clip(1, _MOST_SPOTS_PER_STRETCH).astype(int)
        nth = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        spots = np.repeat(starts, counts) + np.repeat(runs / counts, counts) * nth
        found = np.column_stack([spots.real, spots.imag])
        return np.asarray(found[viewport.holds(found)])

    def _paths(
        self,
        viewport: Viewport,
        seen: np.ndarray,
        lines_per_path: int,
        cell_px: float = 1,
        *,
        joins: bool = False,
    ) -> Iterator[QPainterPath]:
        if not seen.any():
            return
        points = self._points if seen.all() else self._points[np.repeat(seen, self._sizes)]
        pixels = points * viewport.scale + complex(*viewport.pixels(np.zeros(2)))
        ends = np.cumsum(self._sizes[seen])
        is_first = np.zeros(len(pixels), dtype=bool)
        is_first[ends - self._sizes[seen]] = True
        if joins:  # the links of one street follow each other, and most are under a pixel long
            is_first[1:] &= points[1:] != points[:-1]
        # A point in the same cell as the one before it adds nothing.
        cells = np.rint(pixels.view(np.float64) / cell_px).view(np.complex128)
        keep = is_first.copy()
        keep[1:] |= cells[1:] != cells[:-1]
        if self._sizes[seen].max() > _LONG_LINE:
            # Out of view, a line needs only the points where it enters or leaves a zone.
            zone = _zones(pixels, viewport)
            turns = is_first | (zone != np.roll(zone, 1)) | (zone != np.roll(zone, -1))
            keep = np.where(zone == 0, keep, turns)
        keep |= np.roll(is_first, -1)  # the last of each line
        # To an eighth of a pixel, which nobody sees, and a PDF packs far better.
        pixels, is_first = np.round(pixels[keep] * 8) / 8, is_first[keep]
        elements = np.empty(len(pixels), _ELEMENT)
        elements["is_line"], elements["x"], elements["y"] = ~is_first, pixels.real, pixels.imag
        cuts = [*np.flatnonzero(is_first)[::lines_per_path].tolist(), len(pixels)]
        for start, end in pairwise(cuts):
            yield _path(elements[start:end])


def _zones(pixels: np.ndarray, viewport: Viewport) -> np.ndarray:
    """0 within the frame, and a number of its own beyond each side and each corner."""
    across = np.digitize(pixels.real, (-_MARGIN_PX, viewport.width + _MARGIN_PX)) - 1
    down = np.digitize(pixels.imag, (-_MARGIN_PX, viewport.height + _MARGIN_PX)) - 1
    return np.asarray(3 * across + down)


def pen(colour: QColor | str, width: float, dashes: tuple[float, ...] | None = None) -> QPen:
    """`dashes` are the lengths of dashes and gaps, in pixels."""
    made = QPen(QColor(colour), width)
    made.setJoinStyle(Qt.PenJoinStyle.RoundJoin if width > 5 else Qt.PenJoinStyle.BevelJoin)
    made.setCapStyle(Qt.PenCapStyle.FlatCap if dashes else Qt.PenCapStyle.RoundCap)
    if dashes:
        made.setDashPattern([length / width for length in dashes])
    return made


def quick_pen(painter: QPainter, colour: QColor | str, width: float) -> QPen:
    """For thousands of lines. Qt draws those of one screen pixel far faster than wider ones."""
    made = pen(colour, width)
    if isinstance(device := painter.device(), QImage) and width <= 1:
        made.setWidthF(min(width * device.devicePixelRatioF(), 1))
        made.setCosmetic(True)
    elif width < 3:
        made.setCapStyle(Qt.PenCapStyle.FlatCap)
    return made


def _path(elements: np.ndarray) -> QPainterPath:
    """Through QPainterPath's stream format: a count, the elements, last start and fill rule."""
    data = QByteArray(len(elements).to_bytes(4, "big") + elements.tobytes() + bytes(8))
    path = QPainterPath()
    QDataStream(data) >> path
    return path


def adapted(theme: Theme, colour: str) -> QColor:
    """A colour chosen for white paper, made light enough to show on the theme's ground."""
    made = QColor(colour)
    if theme.is_dark:
        made.setHslF(made.hslHueF(), min(made.hslSaturationF(), 0.8), max(made.lightnessF(), 0.66))
    return made


def blend(colour: str, other: str, share: float) -> QColor:
    """A mixture of two colours, with `share` of the other."""
    one, two = QColor(colour), QColor(other)
    pairs = (one.red(), two.red()), (one.green(), two.green()), (one.blue(), two.blue())
    red, green, blue = (round(a + (b - a) * share) for a, b in pairs)
    return QColor(red, green, blue)


def faded(colour: QColor | str, opacity: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(opacity)
    return made
