"""Painting a scene's layers in their order, on a screen or a page alike."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from desktop_app.drawing.features.shading import SHADINGS
from desktop_app.drawing.furniture import furniture_boxes
from desktop_app.drawing.labels import Labeller, plate
from desktop_app.drawing.qt import elided, font
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.signs import Signs, in_frame, shown_places, sign_pixels, sign_size
from desktop_app.drawing.theme import LIGHT, Theme
from desktop_app.drawing.viewport import Viewport
from desktop_app.i18n import tr
from desktop_app.results.tracing import Trace

AREA_COLOURINGS = (*SHADINGS, "catchments")  # one at a time
HIDDEN_AT_FIRST = frozenset({*AREA_COLOURINGS[1:], "other_sites", "each_supply", "all_staff"})


@dataclass
class Painting:
    """One picture as it is being painted: what each layer's paint function is given."""

    painter: QPainter
    scene: Scene
    viewport: Viewport
    hidden: Collection[str]
    theme: Theme
    opacity: dict[str, float]
    trace: Trace | None
    between_layers: Callable[[], None]
    written: set[str] = field(default_factory=set)  # the names that the map already shows
    failures: list[str] = field(default_factory=list)  # of plugins, to be written over it all

    def __post_init__(self) -> None:
        scene, viewport = self.scene, self.viewport
        self.tools = self.painter, viewport, self.theme  # as most things to be drawn take them
        self.frame = QRectF(0, 0, viewport.width, viewport.height)
        self.pixels = sign_pixels(scene, viewport)
        shown = in_frame(self.pixels, viewport) & shown_places(scene, self.hidden)
        looks = "use" not in self.hidden, sign_size(scene, viewport)
        self.signs = Signs(
            scene, self.pixels, shown, *looks, scene.crowding.at(viewport.scale).counts
        )

    def begin(self, layer: str) -> bool:
        """Whether a layer is shown. If so, the painter takes on its opacity."""
        if layer not in self.hidden:
            self.between_layers()
            self.painter.setOpacity(self.opacity.get(layer, 1))
        return layer not in self.hidden

    @cached_property
    def labeller(self) -> Labeller:
        """Keeps names off the furniture and the signs, and off the routes where it can."""
        scene, labeller = self.scene, Labeller(self.painter, self.frame, self.theme)
        for box in furniture_boxes(self.viewport):
            labeller.reserve(box)
        self.signs.reserve(labeller)
        routes = scene.flows.classes(self.hidden) if scene.flows else []
        for flow_class in scene.flows_of(self.trace).classes() if self.trace else routes:
            for band in flow_class.bands if flow_class.layer not in self.hidden else ():
                labeller.avoid(band.lines.spots_along(self.viewport, step=3))
        return labeller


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
    """Paints the layers that are not hidden, from the bottom up.

    `opacity` is by layer. A `trace` stands out, and the rest is dimmed. `between_layers` may raise
    to cancel.
    """
    fades = dict(opacity or {})
    painting = Painting(painter, scene, viewport, hidden, theme, fades, trace, between_layers)
    steps = [(order, layer) for layer in scene.layers for order in layer.paint]
    painter.save()
    try:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(painting.frame, QColor(theme.land))
        for order, layer in sorted(steps, key=lambda step: step[0]):
            if painting.begin(layer.switch or layer.id):
                layer.paint[order](painting)
        painter.setOpacity(1)
        for row, failure in enumerate(painting.failures):
            box, face = QRectF(6, 6 + 20 * row, viewport.width - 44, 18), font(11, bold=True)
            plate(painter, box, elided(tr(failure), face, box.width()), face, theme)
    finally:
        painter.restore()
