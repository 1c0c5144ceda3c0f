"""The sea beyond the edge of the project's data. It fades away, rather than end as a rectangle."""

import numpy as np
import shapely
from PySide6.QtGui import QPainter

from desktop_app.drawing.strokes import Strokes, pen
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.tints import blend
from desktop_app.drawing.viewport import Viewport
from geo.shapes import LINE, simple_parts

_STEPS = 24
_REACH = 0.9  # as a share of the size of the known sea


class OpenSea:
    def __init__(self, seas: np.ndarray) -> None:
        self._edge, self._rings = Strokes([]), []
        if not len(seas):
            return
        sea = shapely.union_all(shapely.make_valid(seas))
        frame = sea.envelope
        # Where the sea was cut, it runs along the box around it.
        cuts, _ = simple_parts([sea.boundary & frame.boundary], LINE)
        if not len(cuts):
            return
        wet = shapely.line_merge(shapely.multilinestrings(cuts))
        dry, size = frame.boundary - wet, np.sqrt(frame.area)
        self._edge, inner = Strokes([wet]), frame
        for step in range(1, _STEPS + 1):
            reach = _REACH * size * (step / _STEPS) ** 1.5
            # Kept off the land beside the coast, about which nothing is known either.
            outer = (wet - dry.buffer(reach)).buffer(reach, quad_segs=24)
            self._rings.append(Strokes([outer - inner]))
            inner |= outer

    def paint(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # or seams would show
        for step, ring in enumerate(self._rings):
            ring.fill(painter, viewport, blend(theme.water, theme.land, step / _STEPS))
        self._edge.stroke(painter, viewport, pen(theme.water, 2))
        painter.restore()
