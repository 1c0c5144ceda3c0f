"""Operations on arrays of geometries.

Long calls into GEOS are made a slice at a time: each holds the interpreter, and with it a window.
"""

import numpy as np
import scipy
import shapely

from geo.errors import InputError

_SHAPES_AT_ONCE = 4000


def slices(values: np.ndarray, size: int = _SHAPES_AT_ONCE) -> list[np.ndarray]:
    """The values in runs of `size`. There is at least one, which may be empty."""
    return [values[start : start + size] for start in range(0, max(len(values), 1), size)]


def coordinates(shapes: np.ndarray) -> np.ndarray:
    """As `shapely.get_coordinates`, a slice at a time."""
    return np.concatenate([shapely.get_coordinates(some) for some in slices(shapes)])


def linestrings(points: np.ndarray, line: np.ndarray) -> np.ndarray:
    """Lines through points. `line` numbers each point's line, in order from 0."""
    cuts = np.searchsorted(line, np.arange(_SHAPES_AT_ONCE, line[-1] + 1, _SHAPES_AT_ONCE))
    pieces = zip(np.split(points, cuts), np.split(line, cuts), strict=True)
    return np.concatenate([shapely.linestrings(some, indices=n - n[0]) for some, n in pieces])


def linestrings_of(pieces: np.ndarray) -> np.ndarray:
    """Lines from straight pieces, in an array of shape (pieces, 2, 2)."""
    return np.concatenate([shapely.linestrings(some) for some in slices(pieces)])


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


_SAME_DEGREES = 1e-6  # about 10 cm


class Originals:
    """An index of lines that finds their copies, in either direction and however rounded."""

    def __init__(self, lines: np.ndarray) -> None:
        self._lines = lines
        self._tree = scipy.spatial.KDTree(_box_centres(lines))

    def copied_by(self, shapes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Pairs of positions: a shape, and a line that it is a copy of."""
        parts, shape = shapely.get_parts(shapes, return_index=True)
        is_line = shapely.get_type_id(parts) == shapely.GeometryType.LINESTRING
        is_line &= np.isfinite(shapely.bounds(parts)).all(axis=1)
        is_line &= shapely.get_num_geometries(shapes)[shape] == 1
        parts, shape = parts[is_line], shape[is_line]
        near = scipy.spatial.KDTree(_box_centres(parts)).sparse_distance_matrix(
            self._tree, 2 * _SAME_DEGREES, output_type="ndarray"
        )
        copies, lines = parts[near["i"]], self._lines[near["j"]]
        same = shapely.equals_exact(copies, lines, _SAME_DEGREES)
        same[~same] = shapely.equals_exact(
            shapely.reverse(copies[~same]), lines[~same], _SAME_DEGREES
        )
        return shape[near["i"][same]], near["j"][same]


def _box_centres(lines: np.ndarray) -> np.ndarray:
    return shapely.bounds(lines).reshape(-1, 2, 2).mean(axis=1)
