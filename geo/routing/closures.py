"""Finds the stretches of road that closures block or slow."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.errors import InputError, numbered
from geo.routing.graph import RoadGraph
from geo.shapes import LINE, POINT, POLYGON, simple_parts
from resources.messages import msg, some_of

POINT_REACH_M = 30.0
_BLOCKAGE_RADIUS_M = 1.0
# A line copied from the road layer means that road alone. One drawn by hand strays a little.
_FOLLOWING_TOLERANCES_M = (0.05, 5.0)
_PARALLEL_COSINE = 0.95
_DRAWN_SETS_KEPT = 8


class _Stretches(NamedTuple):
    closure: np.ndarray
    link: np.ndarray
    from_m: np.ndarray
    to_m: np.ndarray


_drawn: WeakKeyDictionary[RoadGraph, dict[object, _Stretches]] = WeakKeyDictionary()


class Slowdown:
    """The effect of some closures on a graph. Where they overlap, the slowest applies."""

    def __init__(self, graph: RoadGraph, closures: GeoDataFrame | None) -> None:
        self._length_m = graph.length_m
        self._whole_link_factor = np.ones(len(graph.length_m))
        self._partial: dict[int, list[tuple[float, float, float]]] = defaultdict(list)
        self._is_partial = np.zeros(len(graph.length_m), bool)
        self.off_road: tuple[int, ...] = ()
        self.allows_carrying = False
        self.on_foot = self  # the closures that stop a stretcher party too
        if closures is None or closures.empty:
            return
        factors = _speed_factors(closures)
        found, on_a_road = _locate(graph, closures.geometry.to_numpy(), factors)
        self.off_road = tuple(np.setdiff1d(np.arange(len(closures)), on_a_road).tolist())
        self._apply(found, factors)
        if "on_foot" in closures:
            passable = closures["on_foot"].astype("boolean").fillna(False).to_numpy(bool)
            self.allows_carrying = bool((passable & (factors == 0)).any())
            if self.allows_carrying:
                stops = (~passable & (factors == 0))[found.closure]
                self.on_foot = Slowdown(graph, None)
                self.on_foot._apply(_Stretches(*(values[stops] for values in found)), factors)

    def _apply(self, found: _Stretches, factors: np.ndarray) -> None:
        length_m = self._length_m[found.link]
        from_m = np.where(found.from_m < 0.01, 0.0, found.from_m)
        to_m = np.where(found.to_m > length_m - 0.01, length_m, found.to_m)
        whole, factor = (from_m == 0) & (to_m == length_m), factors[found.closure]
        np.minimum.at(self._whole_link_factor, found.link[whole], factor[whole])
        self._is_partial[found.link[~whole]] = True
        for row in np.flatnonzero(~whole):
            self._partial[int(found.link[row])].append((from_m[row], to_m[row], factor[row]))

    @property
    def partly_affected(self) -> list[int]:
        return list(self._partial)

    def closed_m(self, link: int) -> list[tuple[float, float]]:
        """Where each closed stretch of a link starts and ends."""
        if self._whole_link_factor[link] == 0:
            return [(0, self._length_m[link])]
        return [(a, b) for a, b, factor in self._partial.get(link, ()) if factor == 0]

    def effective_m(self, link: np.ndarray, low_m: np.ndarray, high_m: np.ndarray) -> np.ndarray:
        """How far one would get on the open road in the time that these stretches now take."""
        with np.errstate(divide="ignore", invalid="ignore"):
            metres = np.where(high_m > low_m, (high_m - low_m) / self._whole_link_factor[link], 0)
            for row in np.flatnonzero(self._is_partial[link] & (high_m > low_m)):
                metres[row] = self._piecewise_m(int(link[row]), low_m[row], high_m[row])
        return metres

    def breaks_m(self, link: int) -> list[float]:
        """The positions on a link at which its speed changes."""
        return [edge for stretch in self._partial.get(link, ()) for edge in stretch[:2]]

    def _piecewise_m(self, link: int, low_m: float, high_m: float) -> float:
        edges = sorted({low_m, high_m, *(m for m in self.breaks_m(link) if low_m < m < high_m)})
        metres = 0.0
        for start_m, end_m in pairwise(edges):
            factor = self._whole_link_factor[link]
            for from_m, to_m, slowed in self._partial[link]:
                if from_m < (start_m + end_m) / 2 < to_m:
                    factor = min(factor, slowed)
            metres += (end_m - start_m) / factor if factor else np.inf
        return metres


def _speed_factors(closures: GeoDataFrame) -> np.ndarray:
    if "speed_factor" not in closures:
        return np.zeros(len(closures))
    stated = closures["speed_factor"]
    factors = np.where(stated.isna(), 0, pd.to_numeric(stated, errors="coerce").astype(float))
    bad = np.flatnonzero(~((factors >= 0) & (factors <= 1)))
    if len(bad):
        text = msg(
            "Closures, {rows}: speed_factor must be a number from 0 (closed) to 1 (open), not "
            "{cells}."
        )
        raise InputError(text, numbered(bad + 1), some_of(stated.iloc[bad]))
    return factors


def _locate(
    graph: RoadGraph, shapes: np.ndarray, factors: np.ndarray
) -> tuple[_Stretches, np.ndarray]:
    """The stretches, and the closures that are on a road. A copy of a link means it alone."""
    copy, link = graph.originals.copied_by(shapes)
    used = link < len(graph.length_m)
    found = _Stretches(copy[used], link[used], np.zeros(used.sum()), graph.length_m[link[used]])
    others = np.setdiff1d(np.arange(len(shapes)), copy)
    # Zones apart, because they are the slow ones and a new blockage leaves them as they were.
    is_zone = shapely.get_dimensions(shapes[others]) == POLYGON
    for some in filter(len, (others[is_zone], others[~is_zone])):
        drawn = _drawn_stretches(graph, shapes[some], factors[some])
        drawn = drawn._replace(closure=some[drawn.closure])
        found = _Stretches(*map(np.concatenate, zip(found, drawn, strict=True)))
    return found, np.r_[copy, found.closure]


def _drawn_stretches(graph: RoadGraph, shapes: np.ndarray, factors: np.ndarray) -> _Stretches:
    """Kept, because sampled disasters block other links each time but share their flood zones."""
    key, known = (*shapely.to_wkb(shapes), factors.tobytes()), _drawn.get(graph, {})
    found = known.pop(key, None) or _find_stretches(graph, graph.plane.to_metres(shapes), factors)
    _drawn[graph] = dict([*known.copy().items(), (key, found)][-_DRAWN_SETS_KEPT:])
    return found


def _find_stretches(graph: RoadGraph, shapes: np.ndarray, factors: np.ndarray) -> _Stretches:
    # A shape that lies in the wrong coordinate system does not project.
    shapes[~np.isfinite(shapely.bounds(shapes)).all(axis=1)] = None
    polygons, closure = simple_parts(shapes, POLYGON)
    found = [_inside(graph, shapely.make_valid(polygons, method="structure"), closure)[0]]

    points, closure = simple_parts(shapes, POINT)
    point, link = graph.tree.query_nearest(points, POINT_REACH_M, all_matches=False)
    spots = shapely.get_point(shapely.shortest_line(graph.lines_m[link], points[point]), 0)
    found.append(_at_spots(graph, spots, closure[point], factors))

    for line, position in zip(*simple_parts(shapes, LINE), strict=True):
        followed, crossings = _along_or_across(graph, line, position)
        found += [followed, _at_spots(graph, crossings, np.full(len(crossings), position), factors)]
    return _Stretches(*map(np.concatenate, zip(*found, strict=True)))


def _inside(
    graph: RoadGraph, polygons: np.ndarray, closure: np.ndarray
) -> tuple[_Stretches, np.ndarray]:
    """The stretches inside polygons, and their geometry."""
    polygon, link = graph.tree.query(polygons, predicate="intersects")
    pieces = graph.lines_m[link]
    shapely.prepare(polygons)
    cut = ~shapely.covers(polygons[polygon], pieces)
    pieces[cut] = shapely.intersection(pieces[cut], polygons[polygon[cut]])
    pieces, pair = simple_parts(pieces, LINE)
    link, half_m = link[pair], shapely.length(pieces) / 2
    # Located by its middle, because on a loop the two ends are one point.
    middle_m = shapely.line_locate_point(
        graph.lines_m[link], shapely.line_interpolate_point(pieces, half_m)
    )
    return _Stretches(closure[polygon[pair]], link, middle_m - half_m, middle_m + half_m), pieces


def _at_spots(
    graph: RoadGraph, spots: np.ndarray, closure: np.ndarray, factors: np.ndarray
) -> _Stretches:
    """A spot is blocked just there. It has no length to slow, so it slows its whole link."""
    found, _ = _inside(graph, shapely.buffer(spots, _BLOCKAGE_RADIUS_M, quad_segs=2), closure)
    slows = factors[found.closure] > 0
    return found._replace(
        from_m=np.where(slows, 0, found.from_m),
        to_m=np.where(slows, graph.length_m[found.link], found.to_m),
    )


def _along_or_across(
    graph: RoadGraph, line: shapely.LineString, closure: int
) -> tuple[_Stretches, np.ndarray]:
    """The stretches that a line follows, and the spots where it crosses a road elsewhere.

    So a line along a bridge spares the road below, and the junctions at its ends.
    """
    for tolerance_m in _FOLLOWING_TOLERANCES_M:
        corridor = np.array([line.buffer(tolerance_m, cap_style="flat")])
        near, pieces = _inside(graph, corridor, np.array([closure]))
        follows = _runs_parallel(pieces, line)
        if shapely.length(pieces[follows]).sum() >= 0.99 * line.length:
            break
    crossed = graph.lines_m[graph.tree.query(line, predicate="intersects")]
    crossings, _ = simple_parts(shapely.intersection(crossed, line), POINT)
    followed = shapely.multilinestrings(pieces[follows]) if follows.any() else None
    elsewhere = ~shapely.dwithin(crossings, followed, tolerance_m)
    return _Stretches(*(values[follows] for values in near)), crossings[elsewhere]


def _runs_parallel(pieces: np.ndarray, line: shapely.LineString) -> np.ndarray:
    # Measured inside each piece, clear of the ends where a closed line's positions wrap round.
    start_m, end_m = (
        shapely.line_locate_point(line, shapely.line_interpolate_point(pieces, at, normalized=True))
        for at in (0.1, 0.9)
    )
    length_m = shapely.length(pieces)
    long_enough = length_m > min(_BLOCKAGE_RADIUS_M, line.length / 2)
    return long_enough & (np.abs(end_m - start_m) >= _PARALLEL_COSINE * 0.8 * length_m)
