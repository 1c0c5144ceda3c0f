"""Long calls into GEOS, a slice at a time: each holds the interpreter, and with it a window."""

import numpy as np
import shapely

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
