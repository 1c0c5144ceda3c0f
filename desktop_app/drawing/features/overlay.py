"""Thematic overlays: a study's shapes coloured by band, and the catchments of sites."""

from collections import defaultdict
from collections.abc import Mapping
from functools import partial

import numpy as np
import shapely
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from desktop_app.drawing import symbols
from desktop_app.drawing.qt import font
from desktop_app.drawing.strokes import Strokes, faded, pen
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Viewport, to_world
from desktop_app.project.study import Study
from desktop_app.results.results import PlaceKey
from geo.shapes import POINT, merged_polygons, simple_parts

# From best to worst. Lightness falls all the way, so the order shows in any colour vision.
_RAMP = np.array([(150, 214, 196), (72, 166, 196), (58, 98, 170), (92, 34, 120), (20, 10, 30)])
# On a dark ground it rises instead, so that the worst still stands out most.
_DARK_RAMP = np.array(
    [(40, 110, 100), (50, 130, 190), (140, 140, 240), (235, 160, 235), (255, 245, 250)]
)
FILL_OPACITY = 0.5
_DOT_RADIUS, _RANK_RADIUS = 7, 11


class Overlay:
    """Polygons are tinted, lines stroked and points dotted, each in the colour of its band."""

    def __init__(self, study: Study) -> None:
        assert study.shapes is not None
        self.findings = study.findings
        shapes, bands = np.asarray(study.shapes.geometry.array), study.shapes["band"].to_numpy()
        dimensions, is_numbered = shapely.get_dimensions(shapes), self.findings.is_numbered
        self.is_filled = bool((dimensions == 2).any()) and not is_numbered
        dotted = np.flatnonzero((dimensions == 0) | is_numbered)[::-1]  # the first rank on top
        self._dots = to_world(shapely.get_coordinates(shapely.point_on_surface(shapes[dotted])))
        self._dot_bands, self._ranks = bands[dotted], study.shapes["value"].to_numpy()[dotted]
        shapes, bands = shapes[dimensions > 0], bands[dimensions > 0]
        self._bands, covered = [], shapely.Polygon()
        for band in range(len(self.findings.bands)):
            own = shapes[bands == band]
            if self.is_filled:
                # Nested zones would add up their tints and no longer match the legend.
                own = shapely.make_valid(own)
                own, covered = shapely.difference(own, covered), shapely.union_all([covered, *own])
            self._bands.append(Strokes(own[~shapely.is_empty(own)]))

    def is_dotted(self, band: int) -> bool:
        """A band with no shapes goes by the others."""
        if band in self._dot_bands:
            return True
        return not self._bands[band] and len(self._dots) > 0 and not any(self._bands)

    def colour(self, band: int, theme: Theme) -> QColor:
        ramp = _DARK_RAMP if theme.is_dark else _RAMP
        stop = band * min(1, (len(ramp) - 1) / max(len(self._bands) - 1, 1))
        red, green, blue = (round(np.interp(stop, range(len(ramp)), each)) for each in ramp.T)
        return QColor(red, green, blue)

    def paint(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        width = min(5.0, max(1.0, 14 / viewport.metres_per_pixel))
        for band, strokes in enumerate(self._bands):
            if self.is_filled:
                strokes.fill(painter, viewport, faded(self.colour(band, theme), FILL_OPACITY))
            else:
                strokes.stroke(painter, viewport, pen(self.colour(band, theme), width))
        self._paint_dots(painter, viewport, theme)

    def _paint_dots(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        radius = _RANK_RADIUS if self.findings.is_numbered else _DOT_RADIUS
        box = QRectF(-radius, -radius, 2 * radius, 2 * radius)
        dots = zip(viewport.pixels(self._dots), self._dot_bands, self._ranks, strict=True)
        painter.setFont(font(12, bold=True))
        for (x, y), band, rank in dots:
            colour = self.colour(band, theme)
            painter.setPen(pen("white", 1.5))
            painter.setBrush(colour)
            painter.drawEllipse(QPointF(x, y), radius, radius)
            if self.findings.is_numbered:
                painter.setPen(QColor("white" if colour.lightnessF() < 0.5 else "black"))
                middle = Qt.AlignmentFlag.AlignCenter
                painter.drawText(box.translated(x, y + 1), middle, f"{rank:g}")


# None is a triage colour. The outline tells catchments apart; the tint only helps.
TINTS = ("#4477aa", "#aa4499", "#44aaaa", "#997755", "#7766cc", "#88bbee", "#778899", "#dd99cc")
TINT_OPACITY = 0.3
_CRACK_DEGREES = 2e-6


class Catchments:
    def __init__(
        self, site_of: Mapping[PlaceKey, PlaceKey], shapes: Mapping[PlaceKey, shapely.Geometry]
    ) -> None:
        members = defaultdict(list)
        for area, site in site_of.items():
            members[site].append(shapes[area])
        self._zones = []
        for areas in (members[site] for site in sorted(members)):
            # Grown a little, or rounding would leave cracks between neighbours.
            land = merged_polygons(areas).buffer(_CRACK_DEGREES, join_style="bevel")
            points = shapely.get_coordinates(simple_parts(areas, POINT)[0])
            self._zones.append((Strokes([land]), to_world(points)))
        middles = [shapely.geometrycollections(members[s]).centroid for s in sorted(members)]
        self._tints = _unlike_neighbours(to_world(shapely.get_coordinates(middles)))

    def paint(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        for (land, points), tint in zip(self._zones, self._tints, strict=True):
            land.fill(painter, viewport, faded(tint, TINT_OPACITY))
            land.stroke(painter, viewport, pen(theme.faint_ink, 1.2))
            pixels = viewport.pixels(points)
            disc = partial(symbols.disc, colour=faded(tint, 0.6), radius=8)
            symbols.stamp(painter, disc, pixels[viewport.holds(pixels)])


def _unlike_neighbours(middles: np.ndarray) -> list[str]:
    """Greedy colouring: each takes the tint whose nearest use so far is farthest away."""
    nearest = np.full((len(middles), len(TINTS)), np.inf)
    tints = []
    for middle, distances in zip(middles, nearest, strict=True):
        tint = int(distances.argmax())
        nearest[:, tint] = np.minimum(nearest[:, tint], np.hypot(*(middles - middle).T))
        tints.append(TINTS[tint])
    return tints
