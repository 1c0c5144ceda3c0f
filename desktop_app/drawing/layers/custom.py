"""A plugin's shapes, as a layer in one colour."""

from collections.abc import Callable, Iterator
from functools import partial

import shapely

from desktop_app.drawing import symbols
from desktop_app.drawing.legend import Entry, Key, patch
from desktop_app.drawing.painting import Painting
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.strokes import Strokes, adapted, faded, pen
from desktop_app.drawing.viewport import Points, to_world
from desktop_app.project.identity_cache import IdentityCache
from desktop_app.project.project import Project
from desktop_app.results.results import Results
from geo.shapes import POINT, simple_parts

# The shapes and "", or none and why it failed.
Find = Callable[[Project, Results | None], tuple[list[shapely.Geometry], str]]
_FILL_OPACITY = 0.22


class ShapesLayer:
    """Finds its shapes once for each project and plan. If that fails, the map and legend say so."""

    def __init__(self, find: Find, colour: str) -> None:
        self._find, self._colour = find, colour
        self._found = IdentityCache[tuple[Strokes, Points, str, object]](8)

    def paint(self, painting: Painting) -> None:
        painter, viewport, theme = painting.tools
        strokes, points, failure, _ = self._of(painting.scene)
        colour, pixels = adapted(theme, self._colour), viewport.pixels(points)
        strokes.fill(painter, viewport, faded(colour, _FILL_OPACITY))
        strokes.stroke(painter, viewport, pen(colour, 1.5))
        dot = partial(symbols.disc, colour=colour, radius=4)
        symbols.stamp(painter, dot, pixels[viewport.holds(pixels, 4)])
        if failure:
            painting.failures.append(failure)

    def legend(self, key: Key) -> Iterator[Entry]:
        colour = adapted(key.theme, self._colour)
        yield key.entry(partial(patch, faded(colour, _FILL_OPACITY), colour))
        if key.layer.switch not in key.hidden and (failure := self._of(key.scene)[2]):
            yield key.entry(partial(symbols.shortage, theme=key.theme), failure)

    def _of(self, scene: Scene) -> tuple[Strokes, Points, str, object]:
        saved = scene.results and scene.results.saved

        def prepare() -> tuple[Strokes, Points, str, object]:
            shapes, failure = self._find(scene.project, scene.results)
            points = to_world(shapely.get_coordinates(simple_parts(shapes, POINT)[0]))
            return Strokes(shapes), points, failure, saved  # held, so that its id stays its own

        return self._found.get(scene.project, prepare, id(saved))
