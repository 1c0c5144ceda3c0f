"""Lakes, rivers and the sea, for the base map."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from geo.osm_tags import is_past
from geo.shapes import LINE, segments, simple_parts

WATER_TAGS = {
    ("natural", "coastline"): "coast",
    ("natural", "water"): "water",
    ("waterway", "riverbank"): "water",
    ("landuse", "reservoir"): "water",
    ("waterway", "river"): "river",
    ("waterway", "canal"): "river",
}
WATER_KINDS = frozenset({*WATER_TAGS.values(), "sea"})
_SIDE_STEP = 1e-9  # degrees, well below OSM's precision
# Piers and moored ships are mapped in the sea, but never many of a city's amenities.
_MOST_DROWNED = 0.05


def water_kind(tags: Any) -> str:
    """One of `WATER_KINDS`, or "" for what is no open water."""
    if tags.get("tunnel", "no") != "no" or is_past(tags):
        return ""
    return next((kind for (key, value), kind in WATER_TAGS.items() if tags.get(key) == value), "")


def sea(
    coast: Sequence[shapely.Geometry], frame: shapely.Geometry, on_land: np.ndarray
) -> shapely.Geometry | None:
    """The sea within a box, from coastlines that have the land on their left.

    The box is cut back to where the coast is unbroken. There is no sea at all if the coastlines
    contradict each other, or would flood the points known to be `on_land`.
    """
    merged = shapely.line_merge(shapely.multilinestrings(simple_parts(coast, LINE)[0]), True)
    lines = shapely.get_parts(merged)
    frame = _without_loose_ends(frame, lines[~shapely.is_closed(lines)])
    pieces, _ = segments(lines)
    along = pieces[:, 1] - pieces[:, 0]
    right = along[:, ::-1] * (1, -1) / np.hypot(*along.T)[:, None] * _SIDE_STEP
    # From the middle of each stretch's part inside the box.
    inside = shapely.intersection(shapely.linestrings(pieces), frame)
    seen = shapely.length(inside) > 100 * _SIDE_STEP
    middles, right = shapely.get_coordinates(shapely.centroid(inside[seen])), right[seen]

    faces = shapely.get_parts(shapely.polygonize([shapely.union_all([frame.boundary, *lines])]))
    wet = []
    for face in faces[shapely.contains(frame, shapely.point_on_surface(faces))]:
        shapely.prepare(face)
        if shapely.contains_xy(face, *(middles + right).T).any():
            if shapely.contains_xy(face, *(middles - right).T).any():
                return None
            wet.append(face)
    water = shapely.union_all(wet)
    shapely.prepare(water)
    if not wet or shapely.contains(water, on_land).sum() > _MOST_DROWNED * len(on_land):
        return None
    return water


def _without_loose_ends(frame: shapely.Geometry, lines: np.ndarray) -> shapely.Geometry:
    """For each end of a coast inside the box, moves the side that keeps most coast, then area."""
    coast = shapely.multilinestrings(lines)
    for x, y in shapely.get_coordinates(shapely.boundary(lines)):
        west, south, east, north = frame.bounds
        if west < x < east and south < y < north:
            cuts = shapely.box(
                [x, west, west, west],
                [south, y, south, south],
                [east, east, x, east],
                [north] * 3 + [y],
            )
            kept = shapely.length(shapely.intersection(coast, cuts))
            frame = max(cuts[kept >= 0.95 * kept.max()], key=shapely.area)
    return frame
