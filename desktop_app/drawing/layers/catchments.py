"""The areas that each site serves, tinted and outlined together."""

from collections import defaultdict
from collections.abc import Mapping
from functools import partial

import numpy as np
import shapely
from PySide6.QtGui import QPainter

from desktop_app.drawing import symbols
from desktop_app.drawing.strokes import Strokes, faded, pen
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Viewport, to_world
from desktop_app.results.results import PlaceKey
from geo.shapes import POINT, merged_polygons, simple_parts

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
