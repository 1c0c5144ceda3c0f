"""Long calls into GEOS, a slice at a time: each holds the interpreter, and with it a window."""

import numpy as np
import shapely

_SHAPES_AT_ONCE = 10_000


def slices(values: np.ndarray, size: int = _SHAPES_AT_ONCE) -> list[np.ndarray]:
    """At least one, which may be empty."""
    return [values[start : start + size] for start in range(0, max(len(values), 1), size)]


def coordinates(shapes: np.ndarray) -> np.ndarray:
    return np.concatenate([shapely.get_coordinates(some) for some in slices(shapes)])
