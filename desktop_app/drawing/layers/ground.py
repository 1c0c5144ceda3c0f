"""The layers under a plan: water, parks, tiles, areas, roads, the boundary, and their names."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import shapely
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter

from desktop_app.drawing import symbols
from desktop_app.drawing.features.base_map import ROAD_CLASSES, ROUGH_SHORE_DASHES, RoadLayer
from desktop_app.drawing.labels import Labeller, shortened
from desktop_app.drawing.layers.shading import shown_shading
from desktop_app.drawing.legend import Entry, Key, letters, line, lines, patch
from desktop_app.drawing.painting import Painting
from desktop_app.drawing.qt import font
from desktop_app.drawing.strokes import Strokes, pen, quick_pen
from desktop_app.drawing.viewport import Viewport, to_world
from desktop_app.i18n import tr
from geo.naming import PLACES
from resources.messages import msg

_BOUNDARY_DASHES = (7.0, 4.0)
_MOST_LANDMARKS, _MOST_STREETS, _MOST_TRIES = 45, 70, 400
_CLOSE_M_PER_PIXEL = 25  # from here on, hamlets are named and outlined areas have their dot
_TOWNS_APART_PX, _MOST_TOWNS = (105, 48), 30
_ROUGH_SEA = msg("Sea (approximate)")
_SMALLEST_NAMED_PX = 45
_STRAIGHT_PX = 3.5
_NARROWEST_LETTER_PX = 4


def paint_open_sea(painting: Painting) -> None:
    painting.scene.landscape.open_sea.paint(*painting.tools)


def paint_water(painting: Painting) -> None:
    painting.scene.landscape.paint_water(*painting.tools)


def name_rough_sea(painting: Painting) -> None:
    viewport, face = painting.viewport, font(11)
    for sea in shapely.transform(painting.scene.landscape.rough_sea, to_world):
        seen = shapely.clip_by_rect(sea, *viewport.bounds(-50))
        if seen.area * viewport.scale**2 > _SMALLEST_NAMED_PX**2:
            middle = shapely.get_coordinates(
                shapely.maximum_inscribed_circle(seen, 5 / viewport.scale)
            )
            at, theme = QPointF(*viewport.pixels(middle)[0]), painting.theme
            painting.labeller.near(at, tr(_ROUGH_SEA), face, theme.water_ink, theme.water)


def water_legend(key: Key) -> Iterator[Entry]:
    def rough(painter: QPainter, at: QPointF) -> None:
        patch(key.theme.water, key.theme.water, painter, at)
        line([pen(key.theme.water_ink, 1, ROUGH_SHORE_DASHES)], painter, at + QPointF(0, 7))

    if len(key.scene.landscape.rough_sea):
        yield key.entry(rough, _ROUGH_SEA, "water")
    elif key.scene.landscape.has_water:
        yield key.entry(partial(patch, key.theme.water, key.theme.shore), printed=False)


def paint_parks(painting: Painting) -> None:
    painter, viewport, theme = painting.tools
    painting.scene.landscape.parks.fill(painter, viewport, QColor(theme.park))


def parks_legend(key: Key) -> Iterator[Entry]:
    if key.scene.landscape.parks:
        yield key.entry(partial(patch, key.theme.park, key.theme.park), printed=False)


def paint_tiles(painting: Painting) -> None:
    if painting.scene.tiles:
        painting.scene.tiles.paint(painting.painter, painting.viewport)


def tiles_legend(key: Key) -> Iterator[Entry]:
    if key.scene.tiles:
        yield key.entry(partial(patch, key.theme.track, key.theme.faint_ink), printed=False)


def fill_areas(painting: Painting) -> None:
    """Far quicker with hard edges, which the outlines cover."""
    painter, viewport, theme = painting.tools
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painting.scene.areas.fill(painter, viewport, QColor(theme.area))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def edge_areas(painting: Painting) -> None:
    painter, viewport, theme = painting.tools
    painting.scene.areas.stroke(painter, viewport, quick_pen(painter, theme.area_edge, 0.8))


def dot_areas(painting: Painting) -> None:
    is_close = painting.viewport.metres_per_pixel < _CLOSE_M_PER_PIXEL
    painting.signs.paint_areas(painting.painter, painting.theme, outlined_too=is_close)


def areas_legend(key: Key) -> Iterator[Entry]:
    def draw(painter: QPainter, at: QPointF) -> None:
        patch(key.theme.area, key.theme.area_edge, painter, at)
        symbols.disc(painter, at, key.theme.faint_ink)

    if not key.scene.is_site.all():
        yield key.entry(draw)


def paint_roads(painting: Painting) -> None:
    scene, (painter, viewport, theme) = painting.scene, painting.tools
    if viewport.metres_per_pixel < _CLOSE_M_PER_PIXEL and shown_shading(scene, painting.hidden):
        theme = replace(theme, street=theme.main_road, main_road=theme.motorway)  # or they vanish
    scene.roads.paint(painter, viewport, theme)


def roads_legend(key: Key) -> Iterator[Entry]:
    if key.scene.project.roads is not None:
        pens = [ROAD_CLASSES[rank].sample(key.theme) for rank in (0, 1, 3)]
        yield key.entry(partial(lines, pens, 5), printed=False)


def paint_boundary(painting: Painting) -> None:
    painter, viewport, theme = painting.tools
    if (boundary := painting.scene.project.boundary) is not None:
        Strokes([boundary]).stroke(painter, viewport, pen(theme.boundary, 1.5, _BOUNDARY_DASHES))


def boundary_legend(key: Key) -> Iterator[Entry]:
    if key.scene.project.boundary is not None:
        yield key.entry(partial(line, [pen(key.theme.boundary, 1.5, _BOUNDARY_DASHES)]))


def name_towns(painting: Painting) -> None:
    """The largest first, and spread over the map, so that zooming in brings out the rest."""
    viewport, theme = painting.viewport, painting.theme
    names, ranks, world = painting.scene.landscape.towns
    pixels, is_close = (
        viewport.pixels(world),
        viewport.metres_per_pixel < _CLOSE_M_PER_PIXEL,
    )
    waiting = viewport.holds(pixels) & (is_close | (ranks < PLACES.index("hamlet")))
    town, city, count = (font(12), 20), (font(13, bold=True), 45), 0
    for n in np.flatnonzero(waiting)[:_MOST_TRIES]:
        if not waiting[n] or names[n] in painting.written:
            continue
        at, (face, reach) = QPointF(*pixels[n]), city if ranks[n] == 0 else town
        if painting.labeller.near(at, shortened(names[n]), face, theme.town_ink, theme.land, reach):
            painting.written.add(names[n])
            waiting &= (np.abs(pixels - pixels[n]) > _TOWNS_APART_PX).any(axis=1) | (ranks == 0)
            if (count := count + 1) == _MOST_TOWNS:
                return


def name_ground(painting: Painting) -> None:
    _name_landmarks(painting)
    if painting.begin("base_labels") and "roads" not in painting.hidden:
        _name_streets(painting.labeller, painting.scene.roads, painting.viewport)


def base_labels_legend(key: Key) -> Iterator[Entry]:
    if key.scene.project.roads is not None or key.scene.project.features is not None:
        yield key.entry(partial(letters, key.theme.faint_ink), printed=False)


def _name_landmarks(painting: Painting) -> None:
    viewport, theme, written = painting.viewport, painting.theme, painting.written
    landmarks, world = painting.scene.landscape.landmarks
    pixels, count = viewport.pixels(world), 0
    face = font(10)
    for n in np.flatnonzero(viewport.holds(pixels)):
        name, kind, span = landmarks[n]
        if name in written or span * viewport.scale <= _SMALLEST_NAMED_PX:
            continue
        ink = theme.water_ink if kind == "water" else theme.faint_ink
        if painting.labeller.centred(QPointF(*pixels[n]), shortened(name), face, ink):
            written.add(name)
            if (count := count + 1) == _MOST_LANDMARKS:
                return


def _name_streets(labeller: Labeller, roads: RoadLayer, viewport: Viewport) -> None:
    """Each street once, on its longest straight stretch that is free. Main roads come first."""
    names, ranks, streets = roads.named_in(viewport)
    if not len(names):
        return
    framed = shapely.clip_by_rect(streets, 0, 0, viewport.width, viewport.height)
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
