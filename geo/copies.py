"""Recognises lines that are copies of others, in either direction, however they were rounded."""

import numpy as np
import scipy
import shapely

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
