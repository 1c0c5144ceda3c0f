"""Nodes a set of lines: splits them where they meet, so that links join only at their ends."""

import numpy as np
import shapely

from geo.shapes import vertex_keys


def split_at_shared_vertices(
    lines: np.ndarray, forced_keys: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """The links, and the line that each came from. It also splits at the `vertex_keys` given."""
    points, line = shapely.get_coordinates(lines, return_index=True)
    keys = vertex_keys(points)
    moved_on = np.r_[True, (keys[1:] != keys[:-1]) | (line[1:] != line[:-1])]
    points, line, keys = points[moved_on], line[moved_on], keys[moved_on]

    first = np.r_[True, line[1:] != line[:-1]]
    last = np.r_[first[1:], True]
    _, position, uses = np.unique(keys, return_inverse=True, return_counts=True)
    is_forced = np.isin(keys, () if forced_keys is None else forced_keys)
    junction = ((uses[position] > 1) | is_forced) & ~first & ~last

    # A junction is listed twice: it ends one link and starts the next.
    copies = np.where(first & last, 0, 1 + junction)
    vertex = np.repeat(np.arange(len(points)), copies)
    starts_link = first[vertex] | np.r_[False, vertex[1:] == vertex[:-1]]
    links = shapely.linestrings(points[vertex], indices=np.cumsum(starts_link) - 1)
    return links, line[vertex[starts_link]]
