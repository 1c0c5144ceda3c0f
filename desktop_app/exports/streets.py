"""The streets that a saved route takes, found by matching its vertices to the project's roads."""

from itertools import groupby, pairwise
from typing import NamedTuple

import geopandas as gpd
import numpy as np
import shapely
from pyproj import Geod

from desktop_app.project.saved_plan import RouteKey
from desktop_app.results.results import Results
from solver.core.plan import Flow

_ON_ROAD_DEGREES = 5e-7  # about 5 cm
_CROSSING_METRES = 50
_EARTH = Geod(ellps="WGS84")


class Stretch(NamedTuple):
    name: str  # "" where the road has none, or there is no road
    metres: float


class Streets:
    def __init__(self, results: Results) -> None:
        self._routes = results.saved.routes
        self._known: dict[RouteKey, list[Stretch]] = {}
        self._names, shapes = _named(results.project.roads if self._routes else None)
        self._tree = shapely.STRtree(shapes)
        self._name_at: dict[complex, str] = {}

    def of(self, flow: Flow) -> list[Stretch]:
        """In driving order. Empty for a flight, or a trip that was not traced along roads."""
        trip = RouteKey.of(flow)
        if trip not in self._known:
            route = None if flow.by == "air" else self._routes.get(trip)
            self._known[trip] = [] if route is None else self._along(route)
        return self._known[trip]

    def _along(self, route: shapely.LineString) -> list[Stretch]:
        points = shapely.get_coordinates(route)
        # A vertex at a junction lies on every street there; the middle of a step lies on one.
        middles = ((points[1:] + points[:-1]) / 2 @ (1, 1j)).tolist()
        self._look_up([middle for middle in middles if middle not in self._name_at])
        steps = zip(
            map(self._name_at.__getitem__, middles), _EARTH.line_lengths(*points.T), strict=True
        )
        moves = (step for step in steps if step[1] > 0.1)
        return [
            Stretch(name, float(sum(metres for _, metres in run)))
            for name, run in groupby(moves, key=lambda step: step[0])
        ]

    def _look_up(self, middles: list[complex]) -> None:
        spots = shapely.points(np.real(middles), np.imag(middles))
        spot, link = self._tree.query(spots, "dwithin", distance=_ON_ROAD_DEGREES)
        self._name_at |= dict.fromkeys(middles, "")
        self._name_at |= {middles[n]: name for n, name in zip(spot, self._names[link], strict=True)}


def _named(roads: gpd.GeoDataFrame | None) -> tuple[np.ndarray, np.ndarray]:
    if roads is None or "name" not in roads:
        return np.array([], object), np.array([], object)
    named = roads[roads["name"].fillna("") != ""]
    return named["name"].to_numpy(object), np.asarray(named.geometry.array)


def kilometres(stretches: list[Stretch]) -> float | None:
    return round(sum(each.metres for each in stretches) / 1000, 2) if stretches else None


def street_names(stretches: list[Stretch]) -> list[str]:
    """The named ones, in order. A street counts once if it is left and rejoined unnamed, or for a
    few metres, as at a roundabout that bears the crossing street's name."""
    named = [each for each in stretches if each.name]
    kept: list[str] = []
    for each, after in pairwise([*named, Stretch("", 0)]):
        is_crossed = each.metres < _CROSSING_METRES and kept[-1:] == [after.name]
        if not is_crossed and kept[-1:] != [each.name]:
            kept.append(each.name)
    return kept
