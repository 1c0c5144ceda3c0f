"""Painting a scene, on a screen or a page alike."""

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from desktop_app.drawing import symbols
from desktop_app.drawing.furniture import furniture_boxes
from desktop_app.drawing.labels import Labeller
from desktop_app.drawing.layers import unserved
from desktop_app.drawing.layers.base_map import BOUNDARY_DASHES
from desktop_app.drawing.layers.ground import name_landmarks, name_streets
from desktop_app.drawing.layers.places import Signs, shown_places
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.spreading import in_frame, sign_pixels, sign_size
from desktop_app.drawing.strokes import Strokes, faded, pen, quick_pen
from desktop_app.drawing.theme import LIGHT, Theme
from desktop_app.drawing.viewport import Viewport
from desktop_app.results.tracing import Trace

HIDDEN_AT_FIRST = frozenset({"catchments", "other_sites", "each_supply", "all_staff"})
_ROUTES_UNDER_STUDY, _VEIL, _NAMES_BESIDE_TRACE = 0.22, 0.68, 0.6  # opacities
_BACKDROP_NAMES = ("base_labels", "shaking", "source")

Step = tuple[str, Callable[[], object]]  # a layer, and what paints it


def paint_scene(
    painter: QPainter,
    scene: Scene,
    viewport: Viewport,
    hidden: Collection[str] = HIDDEN_AT_FIRST,
    theme: Theme = LIGHT,
    *,
    opacity: Mapping[str, float] | None = None,
    trace: Trace | None = None,
    between_layers: Callable[[], None] = lambda: None,
) -> None:
    """`opacity` is by layer. A `trace` stands out, and the rest is dimmed.

    `between_layers` may raise to cancel.
    """
    painter.save()
    try:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painting = _Painting(painter, scene, viewport, hidden, theme, opacity or {})
        for layer, paint in painting.steps(trace):
            if layer not in hidden:
                between_layers()
                painter.setOpacity(painting.opacity.get(layer, 1))
                paint()
    finally:
        painter.restore()


class _Painting:
    def __init__(
        self,
        painter: QPainter,
        scene: Scene,
        viewport: Viewport,
        hidden: Collection[str],
        theme: Theme,
        opacity: Mapping[str, float],
    ) -> None:
        self.painter, self.scene, self.viewport = painter, scene, viewport
        self.hidden, self.theme, self.opacity = hidden, theme, opacity
        self.frame = QRectF(0, 0, viewport.width, viewport.height)
        self.pixels = sign_pixels(scene, viewport)
        self.labeller = Labeller(painter, self.frame, theme)

    def steps(self, trace: Trace | None) -> Iterator[Step]:
        """From the bottom up. Names go by importance instead, as the first takes the room."""
        painter, scene, viewport, theme = self.painter, self.scene, self.viewport, self.theme
        shown = in_frame(self.pixels, viewport) & shown_places(scene, self.hidden)
        signs_of = partial(
            Signs,
            scene,
            self.pixels,
            has_gauges="use" not in self.hidden,
            size=sign_size(scene, viewport),
        )
        signs = signs_of(shown)
        yield from self._ground()
        yield "closures", partial(scene.closures.paint, painter, viewport, theme)
        if scene.earthquake:
            yield "source", partial(scene.earthquake.paint_source, painter, viewport, theme)
        yield from self._routes()
        # Ranks mark sites, and must lie over their signs.
        is_ranked = scene.overlay and scene.overlay.findings.is_numbered
        if scene.overlay and not is_ranked:
            yield "study", partial(scene.overlay.paint, painter, viewport, theme)
        yield "areas", partial(signs.paint_areas, painter, theme)
        yield "", partial(signs.paint_sites, painter, theme, self.opacity)
        if trace:
            self.opacity = {**self.opacity, **dict.fromkeys(_BACKDROP_NAMES, _NAMES_BESIDE_TRACE)}
            yield "", partial(painter.fillRect, self.frame, faded(theme.land, _VEIL))
            yield from self._trace(trace)
            shown &= np.array([key in trace.places for key in scene.keys], bool)
            signs = signs_of(shown, ringed=scene.index.get(trace.start))
            yield "areas", partial(signs.paint_areas, painter, theme)
            yield "", partial(signs.paint_sites, painter, theme, {})
        if scene.overlay and is_ranked:
            yield "study", partial(scene.overlay.paint, painter, viewport, theme)
        yield "shortages", self._shortages
        yield "unserved", self._unserved
        yield from self._names(signs, trace)

    def _ground(self) -> Iterator[Step]:
        painter, scene, viewport, theme = self.painter, self.scene, self.viewport, self.theme
        yield "", partial(painter.fillRect, self.frame, QColor(theme.land))
        yield "water", lambda: scene.landscape.open_sea.paint(painter, viewport, theme)
        yield "areas", self._fill_areas
        yield "parks", partial(scene.landscape.paint_parks, painter, viewport, theme)
        yield "water", partial(scene.landscape.paint_water, painter, viewport, theme)
        if scene.tiles:
            yield "tiles", partial(scene.tiles.paint, painter, viewport)
        edge = quick_pen(painter, theme.area_edge, 0.8)
        yield "areas", partial(scene.areas.stroke, painter, viewport, edge)
        if scene.results:
            yield "catchments", lambda: scene.catchments.paint(painter, viewport, theme)
        yield (
            "unserved",
            partial(scene.areas_left.fill, painter, viewport, faded(theme.alarm, 0.14)),
        )
        yield "roads", partial(scene.roads.paint, painter, viewport, theme)
        if quake := scene.earthquake:
            if not scene.results and not scene.overlay:  # whose own colours must stay true
                yield "shaking", partial(quake.paint_tint, painter, viewport, theme)
            yield "shaking", partial(quake.paint_lines, painter, viewport, theme)
        if scene.project.boundary is not None:
            outline = Strokes([scene.project.boundary])
            dashed = pen(theme.boundary, 1.5, BOUNDARY_DASHES)
            yield "boundary", partial(outline.stroke, painter, viewport, dashed)

    def _fill_areas(self) -> None:
        """Far quicker with hard edges, which the outlines cover."""
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        self.scene.areas.fill(self.painter, self.viewport, QColor(self.theme.area))
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def _routes(self) -> Iterator[Step]:
        has_study = self.scene.overlay and "study" not in self.hidden
        for flow_class in self.scene.flows.classes(self.hidden) if self.scene.flows else ():
            fade = self.opacity.get(flow_class.layer, 1) * (_ROUTES_UNDER_STUDY if has_study else 1)
            by_air = 0 if "flights" in self.hidden else self.opacity.get("flights", 1)
            paint = partial(flow_class.paint, self.painter, self.viewport, self.theme, fade, by_air)
            yield flow_class.layer, paint

    def _trace(self, trace: Trace) -> Iterator[Step]:
        painter, viewport, theme = self.painter, self.viewport, self.theme
        areas = self.scene.outlines_of(trace.places)
        yield "areas", partial(areas.fill, painter, viewport, faded(theme.boundary, 0.14))
        for flow_class in self.scene.flows_of(trace).classes():
            by_air = float("flights" not in self.hidden)
            yield flow_class.layer, partial(flow_class.paint, painter, viewport, theme, 1, by_air)

    def _shortages(self) -> None:
        spots = self.pixels[self.scene.is_short] + (-9, 8)
        spots = spots[self.viewport.holds(spots)]
        symbols.stamp(self.painter, partial(symbols.shortage, theme=self.theme), spots)

    def _unserved(self) -> None:
        for pointer in unserved.out_of_view(self.scene, self.viewport):
            self.labeller.reserve(pointer.box)  # the window draws these afresh in every frame
        for count in unserved.in_view(self.scene, self.viewport, self.pixels):
            self.labeller.reserve(symbols.badge(self.painter, count.at, count.text, self.theme))

    def _names(self, signs: Signs, trace: Trace | None) -> Iterator[Step]:
        labeller, scene, viewport, theme = self.labeller, self.scene, self.viewport, self.theme
        for box in furniture_boxes(viewport):
            labeller.reserve(box)
        signs.reserve(labeller)
        routes = scene.flows.classes(self.hidden) if scene.flows else []
        for flow_class in scene.flows_of(trace).classes() if trace else routes:
            for band in flow_class.bands if flow_class.layer not in self.hidden else ():
                labeller.avoid(band.lines.spots_along(viewport, step=3))
        written: set[str] = set()
        if scene.earthquake:
            yield "source", partial(scene.earthquake.name_source, labeller, viewport)
        yield "labels", lambda: written.update(signs.name(labeller))
        if scene.earthquake:
            yield "shaking", partial(scene.earthquake.name_lines, labeller, viewport, theme)
        yield "labels", partial(signs.name_areas, labeller, theme, written)
        yield (
            "base_labels",
            partial(name_landmarks, labeller, scene.landscape, viewport, theme, written),
        )
        if "roads" not in self.hidden:
            yield "base_labels", partial(name_streets, labeller, scene.roads, viewport)
