"""Operations on arrays of geometries.

Long calls into GEOS are made a slice at a time: each holds the interpreter, and with it a window.
"""

import numpy as np
import scipy
import shapely

from geo.errors import InputError
from geo.slicing import coordinates

POINT, LINE, POLYGON = 0, 1, 2


def simple_parts(geometries: object, dimensions: int) -> tuple[np.ndarray, np.ndarray]:
    """The points, lines or polygons in some geometries, and the position that each came from."""
    parts = np.array(geometries, dtype=object)
    source = np.arange(len(parts))
    while (shapely.get_type_id(parts) > shapely.GeometryType.POLYGON).any():
        parts, outer = shapely.get_parts(parts, return_index=True)
        source = source[outer]
    wanted = (shapely.get_dimensions(parts) == dimensions) & ~shapely.is_empty(parts)
    return parts[wanted], source[wanted]


def merged_polygons(geometries: object) -> shapely.Geometry:
    """One valid shape that covers every polygon given. Empty if there is none."""
    polygons, _ = simple_parts(geometries, POLYGON)
    repaired = shapely.make_valid(polygons, method="structure", keep_collapsed=False)
    return shapely.union_all(repaired)


def valid_boundary(boundary: shapely.Geometry) -> shapely.Geometry:
    """The boundary repaired, since one drawn by hand may cross itself."""
    outline = merged_polygons([boundary])
    if outline.is_empty:
        raise InputError("The boundary encloses no land.")
    return outline


def vertex_keys(points: np.ndarray) -> np.ndarray:
    """One integer per position, equal where positions agree to OSM's precision of about 1 cm."""
    lon, lat = np.rint(points * 1e7).astype(np.int64).T
    lon[lon == -1_800_000_000] *= -1  # OSM splits a road there, and the two sides are one spot
    return (lon << 32) + lat


def end_points(lines: np.ndarray) -> np.ndarray:
    """The first and last position of each line, in an array of shape (lines, 2, 2)."""
    counts = shapely.get_num_coordinates(lines)
    last = counts.cumsum() - 1
    return coordinates(lines)[np.column_stack([last - counts + 1, last])]


def end_keys(lines: np.ndarray) -> np.ndarray:
    """The `vertex_keys` of the two ends of each line."""
    return vertex_keys(end_points(lines).reshape(-1, 2)).reshape(-1, 2)


def segments(lines: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each straight piece as in `end_points`, and the position of its line."""
    points, line = shapely.get_coordinates(lines, return_index=True)
    start = np.flatnonzero(np.diff(line) == 0)
    return np.stack([points[start], points[start + 1]], axis=1), line[start]


def components(ends: np.ndarray, count: int) -> np.ndarray:
    """For each of `count` nodes, its connected component under these pairs of nodes."""
    joins = scipy.sparse.coo_array((np.ones(len(ends)), tuple(ends.T)), shape=(count, count))
    return scipy.sparse.csgraph.connected_components(joins, directed=False)[1]
