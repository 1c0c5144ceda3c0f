"""Where the people of a hazard zone set out from, and which refuges would save those too far in."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely
from scipy.sparse.csgraph import dijkstra

from desktop_app.shelters.walk_out.streets import STEP_M, Escape


class Homes(NamedTuple):
    """Groups of people, each `away_m` from either of two vertices."""

    area: np.ndarray  # its position in the table
    people: np.ndarray
    ends: np.ndarray
    away_m: np.ndarray

    def some(self, which: np.ndarray) -> "Homes":
        return Homes(*(each[which] for each in self))

    def effort(self, by_vertex: np.ndarray) -> np.ndarray:
        return np.minimum(by_vertex[self.ends[:, 0]], by_vertex[self.ends[:, 1]]) + self.away_m


def homes(escape: Escape, land: np.ndarray, people: np.ndarray, zone: shapely.Geometry) -> Homes:
    """Spread evenly along their area's streets in the zone. With none, they go to the nearest."""
    steps = np.flatnonzero(escape.wet_m > 0)
    x, y = escape.points[escape.ends[steps]].mean(axis=1).T
    order = np.argsort(x)
    steps, x, y = steps[order], x[order], y[order]
    own = [steps[:0]] * len(land)
    for n in np.flatnonzero((people > 0) & (shapely.area(land) > 0)):
        west, south, east, north = land[n].bounds
        near = np.arange(*np.searchsorted(x, [west, east]))
        near = near[(south <= y[near]) & (y[near] <= north)]
        own[n] = steps[near[shapely.intersects_xy(land[n], x[near], y[near])]]
    area, step = (
        np.repeat(np.arange(len(land)), np.fromiter(map(len, own), int)),
        np.concatenate([steps[:0], *own]),
    )
    street_m = np.bincount(area, escape.wet_m[step], len(land))
    shares = escape.wet_m[step] / street_m[area]
    along = area, people[area] * shares, escape.ends[step], escape.effort_m[step] / 2

    rest = np.flatnonzero((people > 0) & (street_m == 0))
    spots = shapely.point_on_surface(shapely.intersection(shapely.make_valid(land[rest]), zone))
    spots = np.where(shapely.is_empty(spots), shapely.point_on_surface(land[rest]), spots)
    away_m, vertex = escape.nearest(spots)
    apart = rest, people[rest], np.column_stack([vertex, vertex]), away_m
    return Homes(*map(np.concatenate, zip(along, apart, strict=True)))


class Saving(NamedTuple):
    refuge: int  # its position among the candidates
    alone: float
    added: float  # to those saved by the refuges before it


def ranked_refuges(
    escape: Escape, late: Homes, candidates: pd.DataFrame, reach_m: float
) -> Iterator[Saving]:
    """Next is always the one that saves most of those left. Each takes its nearest first."""
    spots = shapely.point_on_surface(candidates["geometry"].to_numpy())
    east = escape.points[late.ends[:, 0], 0]
    order = np.argsort(east, kind="stable")
    late, east, within = late.some(order), east[order], []
    for away_m, vertex in zip(*escape.nearest(spots), strict=True):
        # Only those in a strip of the map can be near enough.
        strip = escape.points[vertex, 0] + (max(reach_m, 0) + STEP_M) * np.array([-1, 1])
        own = np.arange(*np.searchsorted(east, strip))
        walks = dijkstra(escape.graph, indices=vertex, limit=max(reach_m, 0))
        effort = late.some(own).effort(walks) + away_m
        within.append(own[np.argsort(effort, kind="stable")[: (effort <= reach_m).sum()]])
    room, left = candidates["capacity"].fillna(np.inf).to_numpy(), late.people.copy()

    def saves(refuge: int) -> float:
        return min(left[within[refuge]].sum(), room[refuge])

    alone = {refuge: saves(refuge) for refuge in range(len(candidates))}
    while alone:
        best = max(alone, key=lambda refuge: (round(saves(refuge), 6), alone[refuge]))
        yield Saving(best, alone.pop(best), saves(best))
        waiting = left[within[best]]
        left[within[best]] -= np.diff(np.minimum(waiting.cumsum(), room[best]), prepend=0)
