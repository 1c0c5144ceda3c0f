"""The streets in the zone and the arrows along them, as lines for the map."""

from collections.abc import Callable

import numpy as np
import shapely

from desktop_app.shelters.walk_out.streets import Escape

ToDegrees = Callable[[np.ndarray, np.ndarray], tuple[np.ndarray, np.ndarray]]
_ARROW_M, _ARROWS_APART_M = 20, 150


def stretches(escape: Escape, to_degrees: ToDegrees) -> np.ndarray:
    """For each link that is in the zone, in order, its steps there."""
    steps = np.flatnonzero(escape.wet_m > 0)
    link = escape.link[steps]
    starts = (np.diff(steps, prepend=-2) > 1) | (np.diff(link, prepend=-1) > 0)
    is_drawn = np.column_stack([starts, np.ones(len(steps), dtype=bool)])
    points = np.column_stack(to_degrees(*escape.points[escape.ends[steps][is_drawn]].T))
    runs = shapely.linestrings(points, indices=np.repeat(starts.cumsum() - 1, 1 + starts))
    owner = np.unique(link[starts], return_inverse=True)[1]
    return shapely.multilinestrings(runs, indices=owner)


def arrowheads(escape: Escape, to_degrees: ToDegrees) -> tuple[np.ndarray, np.ndarray]:
    """One wherever the way out passes a round distance, and the link that each is on."""
    steps = np.flatnonzero(escape.wet_m > 0)
    ends = escape.ends[steps]
    ends = np.take_along_axis(ends, escape.to_safety[ends].argsort(axis=1), axis=1)
    is_on_way = escape.next[ends[:, 1]] == ends[:, 0]
    effort = np.where(is_on_way[:, None], escape.to_safety[ends], 0)
    near, far = ((effort + _ARROWS_APART_M / 2) // _ARROWS_APART_M).T
    tip, tail = (escape.points[ends[near != far]] @ [1, 1j]).T
    back = _ARROW_M * np.exp(1j * np.angle(tail - tip))
    corners = np.column_stack([tip + back * (1 + 0.6j), tip, tip + back * (1 - 0.6j)])
    lines = shapely.linestrings(np.dstack(to_degrees(corners.real, corners.imag)))
    return lines, escape.link[steps[near != far]]
