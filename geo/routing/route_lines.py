"""The line on the map of a way that a router has found."""

from typing import NamedTuple

import numpy as np
import shapely

from geo.routing.carrying import Carry
from geo.routing.graph import RoadGraph


class End(NamedTuple):
    """A place, any carry from it, and the position on a link at which the vehicle stands."""

    point: tuple[float, float]
    carry: Carry
    link: int
    along_m: float


class Way(NamedTuple):
    """A path of arcs, with the end by which the first link is left and the last is entered."""

    out: int
    arcs: tuple[int, ...]
    back: int


def route_line(graph: RoadGraph, start: End, way: Way | None, end: End) -> shapely.LineString:
    """A journey's line on the map. Without a way, it stays on one link."""
    if start.point == end.point:
        return shapely.LineString([start.point, end.point])
    if way is None:
        driven = [graph.vertices_between(start.link, start.along_m, end.along_m)]
    else:
        driven = [
            graph.vertices_between(start.link, start.along_m, way.out * graph.length_m[start.link]),
            graph.vertices_along(list(way.arcs)),
            graph.vertices_between(end.link, way.back * graph.length_m[end.link], end.along_m),
        ]
    carried_out, carried_in = (
        [graph.vertices_between(*stretch) for stretch in each.carry.stretches]
        for each in (start, end)
    )
    pieces = [*carried_out, *driven, *(piece[::-1] for piece in reversed(carried_in))]
    line = shapely.linestrings(np.vstack([start.point, *pieces, end.point]))
    return shapely.remove_repeated_points(line, tolerance=1e-10)
