"""The ground that a plan is drawn on: water, parks and roads, from the project's own data."""

from functools import cached_property
from typing import NamedTuple

import geopandas as gpd
import numpy as np
import shapely
from PySide6.QtGui import QColor, QPainter, QPen

from desktop_app.drawing.strokes import Strokes, blend, pen, quick_pen
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Points, Viewport, boxes_of, to_world
from geo.naming import towns_of
from geo.osm.water import ROUGH_SEA, on_land
from geo.roads.tags import PATH_CLASSES
from geo.shapes import LINE, simple_parts

ROUGH_SHORE_DASHES = (4.0, 3.0)
_STEPS = 24
_REACH = 0.9  # as a share of the size of the known sea


class OpenSea:
    """The sea beyond the project's data. It fades away, rather than end as a rectangle."""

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


class RoadClass(NamedTuple):
    highways: tuple[str, ...]
    colour: str  # a field of Theme
    metres: float  # drawn width on the ground
    least_px: float
    shown_below: float  # metres per pixel
    named_below: float

    def width(self, ground: float) -> float:
        return min(max(self.least_px, self.metres / ground), 3 * self.metres)

    def sample(self, theme: Theme) -> QPen:
        return pen(getattr(theme, self.colour), 1.6 * self.least_px)


ROAD_CLASSES = (
    RoadClass(("motorway", "trunk"), "motorway", 11, 1.7, np.inf, 14),
    RoadClass(("primary", "secondary"), "main_road", 8, 1.0, np.inf, 10),
    RoadClass(("tertiary",), "main_road", 5.5, 0.7, 300, 6),
    RoadClass((), "street", 4, 0.7, 120, 3.5),
    RoadClass((*PATH_CLASSES, "track", "service"), "street", 1, 0.5, 6, 1.5),
)
_STREETS = 3


class RoadLayer:
    """A project's roads, sorted into classes once and then drawn at any scale."""

    def __init__(self, roads: gpd.GeoDataFrame | None) -> None:
        self.roads = roads

    @cached_property
    def _ranks(self) -> np.ndarray:
        assert self.roads is not None
        codes, highways = self.roads["highway"].fillna("").factorize()
        rank = {name: n for n, each in enumerate(ROAD_CLASSES) for name in each.highways}
        ranks = [rank.get(highway.removesuffix("_link"), _STREETS) for highway in highways]
        return np.array(ranks, int)[codes]

    @cached_property
    def _by_rank(self) -> list[Strokes]:
        if self.roads is None:
            return []
        shapes = np.asarray(self.roads.geometry.array)
        return [Strokes(shapes[self._ranks == rank]) for rank in range(len(ROAD_CLASSES))]

    @cached_property
    def _names(self) -> tuple[np.ndarray, np.ndarray, Points]:
        """The distinct names, each link's number among them or -1, and each link's bounds."""
        assert self.roads is not None
        codes, names = self.roads["name"].replace("", None).factorize()
        return np.asarray(names), codes, boxes_of(np.asarray(self.roads.geometry.array))

    def named_in(self, viewport: Viewport) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Name, class and line in pixels of each street in view that is named at this scale."""
        is_named = np.array([viewport.metres_per_pixel < c.named_below for c in ROAD_CLASSES])
        if self.roads is None or "name" not in self.roads or not is_named.any():
            return np.array([]), np.array([]), np.array([])
        names, codes, bounds = self._names
        links = np.flatnonzero(is_named[self._ranks] & (codes >= 0) & viewport.sees(bounds))
        links = links[np.lexsort((self._ranks[links], codes[links]))]
        shown, first, street = np.unique(codes[links], return_index=True, return_inverse=True)
        parts, link = shapely.get_parts(self.roads.geometry.array[links], return_index=True)
        if not len(parts):
            return np.array([]), np.array([]), np.array([])
        joined = shapely.line_merge(shapely.multilinestrings(parts, indices=street[link]))
        lines = shapely.transform(joined, lambda lonlat: viewport.pixels(to_world(lonlat)))
        return names[shown], self._ranks[links[first]], lines

    def drivable_in(self, viewport: Viewport, box: shapely.Geometry) -> np.ndarray:
        """The numbers of the links in a box that are drawn at this scale, paths apart."""
        assert self.roads is not None
        links = self.roads.sindex.query(box)
        is_shown = np.array([viewport.metres_per_pixel < c.shown_below for c in ROAD_CLASSES])
        is_path = self.roads["highway"].iloc[links].isin(PATH_CLASSES).to_numpy()
        return np.asarray(links[is_shown[self._ranks[links]] & ~is_path])

    def paint(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        ground = viewport.metres_per_pixel
        for strokes, style in reversed(list(zip(self._by_rank, ROAD_CLASSES, strict=False))):
            if ground < style.shown_below:
                colour = getattr(theme, style.colour)
                strokes.stroke(painter, viewport, quick_pen(painter, colour, style.width(ground)))


class Landmark(NamedTuple):
    name: str
    kind: str
    span_m: float  # how wide it is, roughly; 0 for a point


class Landscape:
    """The water, parks and named places among a project's OpenStreetMap features."""

    def __init__(self, features: gpd.GeoDataFrame | None) -> None:
        self._kinds, self._names, self._shapes = (
            np.array([], object) if features is None else features[column].to_numpy()
            for column in ("kind", "name", "geometry")
        )
        self.parks = Strokes(self._of("park", "pitch"))
        self._features, self.rough_sea = features, self._of(ROUGH_SEA)
        self._dry: dict[int, tuple[shapely.Geometry, shapely.Geometry]] = {}
        self._rough_shore = Strokes(shapely.boundary(self.rough_sea) - _box_edge(self.rough_sea))
        self._sea, self._lakes = Strokes(self._of("sea", ROUGH_SEA)), Strokes(self._of("water"))
        self._rivers, self._coast = Strokes(self._of("river")), Strokes(self._of("coast"))
        self.has_water = any((self._sea, self._lakes, self._rivers, self._coast))

    def _of(self, *kinds: str) -> np.ndarray:
        return np.asarray(self._shapes[np.isin(self._kinds, kinds)])

    @cached_property
    def open_sea(self) -> OpenSea:
        return OpenSea(self._of("sea", ROUGH_SEA))

    def on_land(self, shapes: np.ndarray) -> np.ndarray:
        """The shapes less the sea. Each is cut once, and kept so that its id stays its own."""
        dry, outlined = shapes.copy(), np.flatnonzero(shapely.get_dimensions(shapes) == 2)
        if new := [shape for shape in shapes[outlined] if id(shape) not in self._dry]:
            pairs = zip(new, on_land(new, self._features), strict=True)
            self._dry.update({id(pair[0]): pair for pair in pairs})
        dry[outlined] = [self._dry[id(shape)][1] for shape in shapes[outlined]]
        return dry

    @cached_property
    def towns(self) -> tuple[list[str], np.ndarray, Points]:
        """The name, rank and place of each, the largest first."""
        if self._features is None:
            return [], np.array([], int), to_world([])
        towns = towns_of(self._features)
        middles = shapely.get_coordinates(shapely.point_on_surface(towns.geometry.to_numpy()))
        return towns["name"].tolist(), towns["rank"].to_numpy(), to_world(middles)

    @cached_property
    def landmarks(self) -> tuple[list[Landmark], Points]:
        """Parks and lakes, the largest first; and where each is."""
        wanted = np.isin(self._kinds, ("park", "water"))
        wanted &= np.array([isinstance(name, str) and name != "" for name in self._names], bool)
        names, kinds, shapes = self._names[wanted], self._kinds[wanted], self._shapes[wanted]
        spans = np.sqrt(shapely.area(shapely.transform(shapes, to_world)))
        order = np.argsort(-spans)
        middles = shapely.get_coordinates(shapely.point_on_surface(shapes[order]))
        return list(map(Landmark, names[order], kinds[order], spans[order])), to_world(middles)

    def paint_water(self, painter: QPainter, viewport: Viewport, theme: Theme) -> None:
        for water in (self._sea, self._lakes):
            water.fill(painter, viewport, QColor(theme.water))
        width = min(max(1.6, 8 / viewport.metres_per_pixel), 8)
        self._rivers.stroke(painter, viewport, pen(theme.water, width))
        self._coast.stroke(painter, viewport, quick_pen(painter, theme.shore, 1))
        self._rough_shore.stroke(painter, viewport, pen(theme.water_ink, 1, ROUGH_SHORE_DASHES))


def _box_edge(shapes: np.ndarray) -> shapely.Geometry:
    return shapely.boundary(shapely.envelope(shapely.geometrycollections(shapes)))
