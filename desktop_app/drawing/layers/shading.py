"""The layer that shades each area by one figure."""

from collections.abc import Collection, Iterator
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from desktop_app.drawing import symbols
from desktop_app.drawing.features.shading import CASUALTIES, CLASSES, TIME, UNSERVED
from desktop_app.drawing.legend import Entry, Key, patch
from desktop_app.drawing.painting import Painting
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.strokes import blend, faded
from desktop_app.drawing.theme import Theme
from resources.messages import msg

_DEPTHS = (0.07, 0.18, 0.31, 0.47)  # pale enough for routes and names to be read over them
_OVER_TILES, _DOT_RADIUS = 0.7, 8


def shown_shading(scene: Scene, hidden: Collection[str]) -> str:
    """Its switch, or "". An analysis needs the colours for itself."""
    if scene.overlay and "study" not in hidden:
        return ""
    return next((switch for switch in scene.shadings if switch not in hidden), "")


def colours(switch: str, theme: Theme) -> list[QColor]:
    hue = {CASUALTIES: theme.quake, TIME: theme.slow, UNSERVED: theme.alarm}[switch]
    least = 0.13 if switch == UNSERVED else 0  # even a few must stand out from none
    return [blend(theme.area, hue, least + d * (0.7 if theme.is_dark else 1)) for d in _DEPTHS]


def shade_ground(painting: Painting) -> None:
    """Under the parks and the water."""
    _shade(painting, 1)


def shade_over_tiles(painting: Painting) -> None:
    if painting.scene.tiles and "tiles" not in painting.hidden:
        _shade(painting, _OVER_TILES)


def _shade(painting: Painting, opacity: float) -> None:
    scene, (painter, viewport, theme) = painting.scene, painting.tools
    if not (switch := shown_shading(scene, painting.hidden)) or not painting.begin(switch):
        return
    for (outlines, points), colour in zip(
        scene.shaded(switch), colours(switch, theme), strict=True
    ):
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        outlines.fill(painter, viewport, faded(colour, opacity))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        pixels, dot = (
            viewport.pixels(points),
            partial(symbols.disc, colour=colour, radius=_DOT_RADIUS),
        )
        symbols.stamp(painter, dot, pixels[viewport.holds(pixels, _DOT_RADIUS)])


def shading_legend(key: Key) -> Iterator[Entry]:
    scene, theme = key.scene, key.theme
    if scene.is_site.all() or (scene.overlay and "study" not in key.hidden):
        return
    for switch, shading in scene.shadings.items():
        fills, is_shown = colours(switch, theme), switch == shown_shading(scene, key.hidden)
        yield key.entry(partial(_ramp, fills), shading.label, switch, printed=is_shown)
        if is_shown:
            classes = list(zip(fills, shading.class_labels(), strict=True))
            if switch == TIME and len(shading.values) < (~scene.is_site).sum():
                classes.append((QColor(theme.area), msg("No trip")))
            for fill, label in classes:
                yield key.entry(partial(patch, fill, theme.area_edge), label)


def _ramp(fills: list[QColor], painter: QPainter, at: QPointF) -> None:
    width = 20 / CLASSES
    for n, fill in enumerate(fills):
        painter.fillRect(QRectF(-10 + n * width, -7, width, 14).translated(at), fill)
