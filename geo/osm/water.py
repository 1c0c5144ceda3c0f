"""Lakes, rivers and the sea, for the base map."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from geopandas import GeoDataFrame

from geo.osm_tags import is_past
from geo.shapes import LINE, POLYGON, merged_polygons, segments, simple_parts

WATER_TAGS = {
    ("natural", "coastline"): "coast",
    ("natural", "water"): "water",
    ("waterway", "riverbank"): "water",
    ("landuse", "reservoir"): "water",
    ("waterway", "river"): "river",
    ("waterway", "canal"): "river",
}
ROUGH_SEA = "rough sea"  # drawn by hand, and so for the eye alone
WATER_KINDS = frozenset({*WATER_TAGS.values(), "sea", ROUGH_SEA})
_SIDE_STEP = 1e-9  # degrees, well below OSM's precision
# Piers and moored ships are mapped in the sea, but never many of a city's amenities.
_MOST_DROWNED = 0.05


def water_kind(tags: Any) -> str:
    """One of `WATER_KINDS`, or "" for what is no open water."""
    if tags.get("tunnel", "no") != "no" or is_past(tags):
        return ""
    return next((kind for (key, value), kind in WATER_TAGS.items() if tags.get(key) == value), "")


def on_land(shapes: Any, features: GeoDataFrame | None) -> np.ndarray:
    """The shapes less the sea. Points stay, and so does an outline that would vanish."""
    shapes = np.array(shapes, dtype=object)
    if features is None or not (is_sea := features["kind"] == "sea").any():
        return shapes
    water = merged_polygons(features.geometry[is_sea].to_numpy())
    shapely.prepare(water)
    is_wet = (shapely.get_dimensions(shapes) == POLYGON) & shapely.intersects(water, shapes)
    for n in np.flatnonzero(is_wet):
        near = shapely.clip_by_rect(water, *np.add(shapes[n].bounds, (-1e-3, -1e-3, 1e-3, 1e-3)))
        dry = merged_polygons([merged_polygons([shapes[n]]) - merged_polygons([near])])
        if not dry.is_empty:
            shapes[n] = dry
    return shapes


def sea(
    coast: Sequence[shapely.Geometry], frame: shapely.Geometry, ashore: np.ndarray
) -> shapely.Geometry | None:
    """The sea within a box, from coastlines that have the land on their left.

    The box is cut back to where the coast is unbroken. There is no sea at all if the coastlines
    contradict each other, or would flood the points known to be `ashore`.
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
    if not wet or shapely.contains(water, ashore).sum() > _MOST_DROWNED * len(ashore):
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
