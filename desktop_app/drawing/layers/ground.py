"""The names of neighbourhoods, parks, lakes and streets."""

import numpy as np
import shapely
from PySide6.QtCore import QPointF

from desktop_app.drawing.labels import Labeller, shortened
from desktop_app.drawing.layers.base_map import Landscape, RoadLayer
from desktop_app.drawing.qt import font
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Viewport

_MOST_LANDMARKS, _MOST_STREETS, _MOST_TRIES = 45, 70, 400
_NEIGHBOURHOODS_NAMED_BELOW_M_PER_PIXEL = 80
_SMALLEST_NAMED_PX = 45
_STRAIGHT_PX = 3.5
_NARROWEST_LETTER_PX = 4


def name_landmarks(
    labeller: Labeller, landscape: Landscape, viewport: Viewport, theme: Theme, written: set[str]
) -> None:
    """`written` are names that the map already shows."""
    if viewport.metres_per_pixel > _NEIGHBOURHOODS_NAMED_BELOW_M_PER_PIXEL:
        return
    landmarks, world = landscape.landmarks
    pixels, count = viewport.pixels(world), 0
    large, small = font(12), font(10)
    for n in np.flatnonzero(viewport.holds(pixels)):
        name, kind, span = landmarks[n]
        is_district = kind == "neighbourhood"
        if name in written or not (is_district or span * viewport.scale > _SMALLEST_NAMED_PX):
            continue
        ink = theme.water_ink if kind == "water" else theme.faint_ink
        if labeller.centred(
            QPointF(*pixels[n]), shortened(name), large if is_district else small, ink
        ):
            written.add(name)
            if (count := count + 1) == _MOST_LANDMARKS:
                return


def name_streets(labeller: Labeller, roads: RoadLayer, viewport: Viewport) -> None:
    """Each street once, on its longest straight stretch that is free. Main roads come first."""
    names, ranks, lines = roads.named_in(viewport)
    if not len(names):
        return
    framed = shapely.clip_by_rect(lines, 0, 0, viewport.width, viewport.height)
    parts, owner = shapely.get_parts(framed, return_index=True)
    straightened = shapely.simplify(parts, _STRAIGHT_PX, preserve_topology=False)
    points, part = shapely.get_coordinates(straightened, return_index=True)
    starts = np.flatnonzero(part[1:] == part[:-1])
    street, length = owner[part[starts]], np.hypot(*(points[starts + 1] - points[starts]).T)
    texts = [shortened(name) for name in names]
    fits = length > np.array([len(text) for text in texts])[street] * _NARROWEST_LETTER_PX
    starts, street, length = starts[fits], street[fits], length[fits]
    face, named = font(10), set[int]()
    for n in np.lexsort((-length, ranks[street]))[:_MOST_TRIES]:
        ends = QPointF(*points[starts[n]]), QPointF(*points[starts[n] + 1])
        if street[n] not in named and labeller.along(*ends, texts[street[n]], face):
            named.add(street[n])
            if len(named) == _MOST_STREETS:
                return
