"""Attaches places to the nearest spot on the main network."""

from dataclasses import dataclass, fields

import numpy as np
import shapely
from numpy.typing import ArrayLike

from geo.distance import as_points
from geo.routing.graph import RoadGraph
from geo.slicing import slices

# A place this near to a tunnel or a motorway was meant to be on it.
_ON_THE_ROAD_M = 10.0
# Covers the rounding of coordinates, so that a place on a junction may leave by any of its links.
_SAME_SPOT_M = 0.05
_PLACES_AT_ONCE = 20


@dataclass(frozen=True, eq=False)
class Snapped:
    """Places on one network. Index it with an integer array to pick some of them."""

    points: np.ndarray
    link: np.ndarray
    along_m: np.ndarray
    distance_m: np.ndarray  # from the place to its spot on the link
    on_island: np.ndarray  # the nearest road of all is off the main network

    def __len__(self) -> int:
        return len(self.link)

    def __getitem__(self, index: ArrayLike | slice) -> "Snapped":
        chosen = np.atleast_1d(np.arange(len(self))[index])  # type: ignore[index]
        return Snapped(*(getattr(self, field.name)[chosen] for field in fields(self)))

    def followed_by(self, others: "Snapped") -> "Snapped":
        names = (field.name for field in fields(self))
        return Snapped(*(np.concatenate([getattr(self, n), getattr(others, n)]) for n in names))


def snap(graph: RoadGraph, points: ArrayLike) -> Snapped:
    degrees = as_points(points)
    places = shapely.points(graph.plane.points_to_metres(degrees))
    nearest = [
        graph.tree.query_nearest(some, return_distance=True, all_matches=False)
        for some in slices(places, _PLACES_AT_ONCE)
    ]
    link = np.concatenate([links for (_, links), _ in nearest])
    distance_m = np.concatenate([metres for _, metres in nearest])
    to_any_road_m = distance_m.copy()
    for place in np.flatnonzero(~graph.on_main[link]):
        found = _nearest(graph, graph.on_main, places[place], distance_m[place])
        link[place], distance_m[place] = found
    on_island = to_any_road_m < distance_m - _SAME_SPOT_M
    for place in np.flatnonzero(~graph.enterable[link] & (distance_m > _ON_THE_ROAD_M)):
        found = _nearest(graph, graph.enterable, places[place], distance_m[place])
        link[place], distance_m[place] = found

    length_m = graph.length_m[link]
    along_m = shapely.line_locate_point(graph.lines_m[link], places)
    along_m = np.where(along_m > length_m - _SAME_SPOT_M, length_m, along_m)
    along_m = np.where(along_m < _SAME_SPOT_M, 0.0, along_m)
    return Snapped(degrees, link, along_m, distance_m, on_island)


def _nearest(
    graph: RoadGraph, eligible: np.ndarray, place: shapely.Point, at_least_m: float
) -> tuple[int, float]:
    """Searches ever wider, which for the few places concerned is cheaper than another index."""
    beyond_m = 100.0
    while True:
        links = graph.tree.query(place, "dwithin", at_least_m + beyond_m)
        links = links[eligible[links]]
        if len(links):
            distance_m = shapely.distance(graph.lines_m[links], place)
            return links[distance_m.argmin()], distance_m.min()
        beyond_m *= 3
