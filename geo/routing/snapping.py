"""Attaches places to the nearest spot on the network that serves them."""

from dataclasses import dataclass, fields

import numpy as np
import shapely
from numpy.typing import ArrayLike

from geo.plane import as_points
from geo.routing.graph import RoadGraph
from geo.shapes import merged_polygons, segments, slices

# A hamlet's few streets serve only the places that lie along them.
_IN_A_HAMLET_M = 100.0
# Covers the rounding of coordinates, so that a place on a junction may leave by any of its links.
_SAME_SPOT_M = 0.05
_PLACES_AT_ONCE = 20


@dataclass(frozen=True, eq=False)
class Snapped:
    """Places on one network. Index it with an integer array to pick some of them."""

    points: np.ndarray
    link: np.ndarray
    along_m: np.ndarray
    distance_m: np.ndarray  # from the place to its spot on the link; inf if it is off the network
    passed_over: np.ndarray  # its nearest road of all is a stub, which it does not use

    def __len__(self) -> int:
        return len(self.link)

    def __getitem__(self, index: ArrayLike | slice) -> "Snapped":
        chosen = np.atleast_1d(np.arange(len(self))[index])  # type: ignore[index]
        return Snapped(*(getattr(self, field.name)[chosen] for field in fields(self)))

    def followed_by(self, others: "Snapped") -> "Snapped":
        names = (field.name for field in fields(self))
        return Snapped(*(np.concatenate([getattr(self, n), getattr(others, n)]) for n in names))

    @property
    def is_off_network(self) -> np.ndarray:
        return np.isinf(self.distance_m)


def snap(graph: RoadGraph, points: ArrayLike, longest_m: float) -> Snapped:
    """Each place's spot on the roads. One with none within `longest_m` is off the network."""
    degrees = as_points(points)
    metres = graph.plane.points_to_metres(degrees)
    places = shapely.points(metres)
    nearest = [
        graph.tree.query_nearest(some, return_distance=True, all_matches=False)
        for some in slices(places, _PLACES_AT_ONCE)
    ]
    link = np.concatenate([links for (_, links), _ in nearest])
    distance_m = np.concatenate([metres for _, metres in nearest])
    along_m = shapely.line_locate_point(graph.lines_m[link], places)
    spots = shapely.get_coordinates(shapely.line_interpolate_point(graph.lines_m[link], along_m))

    is_by_stub, to_any_road_m = ~graph.parts.on_network[link], distance_m.copy()
    is_too_far = distance_m > np.minimum(graph.longest_entry_m[link], longest_m)
    for place in np.flatnonzero(is_by_stub | is_too_far | graph.shores.divide(metres, spots)):
        if entry := _entry(graph, metres[place], to_any_road_m[place], longest_m):
            link[place], spot = entry
            along_m[place] = graph.lines_m[link[place]].project(shapely.Point(spot))
        distance_m[place] = np.hypot(*(spot - metres[place])) if entry else np.inf
    passed_over = is_by_stub & (to_any_road_m < distance_m - _SAME_SPOT_M) & (distance_m < np.inf)

    length_m = graph.length_m[link]
    along_m = np.where(along_m > length_m - _SAME_SPOT_M, length_m, along_m)
    along_m = np.where(along_m < _SAME_SPOT_M, 0.0, along_m)
    return Snapped(degrees, link, along_m, distance_m, passed_over)


def moved_to_roads(graph: RoadGraph, places: Snapped, outlines: np.ndarray) -> np.ndarray:
    """The places' points, with those adrift moved to the nearest road within their outlines.

    The middle of an area may lie in a harbour, or on a mountain, where its people do not.
    """
    points, plane = places.points.copy(), graph.plane
    is_adrift = places.is_off_network | graph.shores.are_afloat(plane.points_to_metres(points))
    for place in np.flatnonzero(is_adrift & (shapely.get_dimensions(outlines) == 2)):
        outline = merged_polygons([plane.to_metres(outlines[place])])
        links = graph.tree.query(outline, "intersects")
        links = links[np.isinf(graph.longest_entry_m[links]) & (graph.parts.of_link[links] >= 0)]
        middles = shapely.line_interpolate_point(graph.lines_m[links], 0.5, normalized=True)
        is_dry = ~graph.shores.are_afloat(shapely.get_coordinates(middles))
        rank = 2 * graph.parts.on_network[links] + is_dry
        links = links[rank == rank.max(initial=0)]
        if len(links):
            roads = shapely.geometrycollections(shapely.intersection(graph.lines_m[links], outline))
            way = shapely.shortest_line(plane.to_metres(shapely.Point(points[place])), roads)
            points[place] = plane.to_degrees(way).coords[1]
    return points


def _entry(
    graph: RoadGraph, place: np.ndarray, at_least_m: float, longest_m: float
) -> tuple[int, np.ndarray] | None:
    """The nearest link and spot on a network that can be reached dry-shod; failing that, on a stub.

    It searches ever wider, which for the few places concerned is cheaper than another index.
    """
    parts, radius_m, beyond_m = graph.parts, 0.0, 100.0
    while radius_m < longest_m:
        radius_m, beyond_m = min(at_least_m + beyond_m, longest_m), 3 * beyond_m
        links = graph.tree.query(shapely.Point(place), "dwithin", radius_m)
        links = links[parts.of_link[links] >= 0]
        pieces, position = segments(graph.lines_m[links])
        link, spots = links[position], _nearest_on(pieces, place)
        distance_m = np.hypot(*(spots - place).T)
        near = np.flatnonzero(distance_m <= np.minimum(graph.longest_entry_m[link], radius_m))
        near = near[np.argsort(distance_m[near], kind="stable")]
        dry = near[~graph.shores.divide(np.tile(place, (len(near), 1)), spots[near])]
        for n in dry:
            is_alongside = distance_m[n] <= _IN_A_HAMLET_M
            if parts.on_network[link[n]] or (
                is_alongside and parts.is_hamlet(parts.of_link[link[n]])
            ):
                return link[n], spots[n]
    return (link[dry[0]], spots[dry[0]]) if len(dry) else None


def _nearest_on(pieces: np.ndarray, place: np.ndarray) -> np.ndarray:
    start, step = pieces[:, 0], pieces[:, 1] - pieces[:, 0]
    share = ((place - start) * step).sum(axis=1) / np.maximum((step**2).sum(axis=1), 1e-12)
    return start + share.clip(0, 1)[:, None] * step
