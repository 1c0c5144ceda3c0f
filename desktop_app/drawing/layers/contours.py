"""Lines along which a grid has one value."""

import numpy as np
import shapely


def contour(values: np.ndarray, level: float) -> shapely.Geometry:
    """In columns and rows. Each cell is cut into two triangles, and one with a NaN is left out."""
    rows, columns = values.shape
    first = np.arange(rows * columns).reshape(rows, columns)[:-1, :-1].reshape(-1, 1)
    corners = (first + np.array([0, 1, columns, 1, columns, columns + 1])).reshape(-1, 3)
    heights = values.ravel() - level
    corners = corners[np.isfinite(heights[corners]).all(axis=1)]
    # Each side runs from its lower corner number, so that neighbours agree on where it is crossed.
    starts, ends = corners[:, [0, 0, 1]], corners[:, [1, 2, 2]]
    is_crossed = (heights[starts] > 0) != (heights[ends] > 0)
    starts, ends = starts[is_crossed], ends[is_crossed]
    share = (heights[starts] / (heights[starts] - heights[ends]))[:, None]
    start, end = (np.column_stack([each % columns, each // columns]) for each in (starts, ends))
    pieces = shapely.linestrings((start + share * (end - start)).reshape(-1, 2, 2))
    return shapely.line_merge(shapely.MultiLineString(list(pieces)))
