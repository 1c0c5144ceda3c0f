"""Noding: makes lines meet only at their ends.

They are split where they share a vertex. In lines drawn by hand, the gaps are closed too:
undershoots, overshoots and unnoded T-junctions.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely

from geo.plane import LocalPlane
from geo.shapes import components, end_keys, end_points, vertex_keys

JOIN, NEAR_MISS = "join", "near miss"
DEFAULT_JOIN_M = 1.0
NEAR_MISS_M = 5.0  # beyond the tolerance
# An end that already meets another road is probably where it should be.
_SHARE_IF_NOT_DANGLING = 0.25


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


class Mended(NamedTuple):
    lines: np.ndarray  # with a shared vertex at each join
    # A row for each gap: `kind`, `gap_m`, `geometry`, and the positions of its `link` and `other`.
    gaps: pd.DataFrame


def close_gaps(links: np.ndarray, is_off_ground: np.ndarray, join_m: float) -> Mended:
    """Joins each end to a link within `join_m`. The side of a bridge or tunnel takes no join.

    The links must have been split at their shared vertices.
    """
    plane = LocalPlane.around(links)
    flat, keys = plane.to_metres(links), end_keys(links)
    _, end, node, uses = np.unique(keys, return_index=True, return_inverse=True, return_counts=True)
    node, points = node.reshape(-1, 2), end_points(links).reshape(-1, 2)[end]
    ends = shapely.points(plane.points_to_metres(points))
    tolerance_m = np.where(uses == 1, join_m, join_m * _SHARE_IF_NOT_DANGLING)
    reach_m = tolerance_m + NEAR_MISS_M * (uses == 1)

    near, other = shapely.STRtree(flat).query(ends, "dwithin", reach_m)
    link = end[near] // 2
    is_short = shapely.length(flat[link]) <= 2 * reach_m[near]
    is_met = (node[other] == near[:, None]).any(axis=1)
    is_met |= is_short & (node[other][:, :, None] == node[link][:, None]).any(axis=(1, 2))
    near, other, link = near[~is_met], other[~is_met], link[~is_met]

    # A vertex within the tolerance is the spot that was meant. Failing that, one is added.
    corners = shapely.shortest_line(ends[near], shapely.extract_unique_points(flat[other]))
    legs = shapely.shortest_line(ends[near], flat[other])
    gap_m, has_corner = shapely.length(legs), shapely.length(corners) <= tolerance_m[near]
    spots = shapely.get_point(np.where(has_corner, corners, legs), 1)
    at_end = shapely.distance(ends[near], shapely.boundary(flat[other])) <= reach_m[near]
    is_level = np.where(
        uses[near] == 1,
        at_end | is_off_ground[link] | ~is_off_ground[other],
        at_end & has_corner | (is_off_ground[link] == is_off_ground[other]),
    )
    is_joined = is_level & (gap_m <= tolerance_m[near])
    along_m = shapely.line_locate_point(flat[other], spots)
    mended = _joined(links, flat, points[near][is_joined], other[is_joined], along_m[is_joined])

    gaps = pd.DataFrame({"end": near, "link": link, "other": other, "gap_m": gap_m})
    gaps = gaps.assign(
        kind=np.where(is_joined, JOIN, NEAR_MISS),
        geometry=shapely.points(points[near]),
        # Two ends that face each other are one gap.
        pair=np.minimum(link, other) * len(links) + np.maximum(link, other),
        is_facing=at_end,
    )
    gaps = gaps[is_joined | is_level & (uses[near] == 1)].sort_values(["kind", "gap_m"])
    gaps = gaps.drop_duplicates("end")
    gaps = gaps[~(gaps.duplicated(["pair", "is_facing"]) & gaps["is_facing"])]
    return Mended(mended, gaps.sort_values("link", kind="stable"))


def _joined(
    links: np.ndarray, flat: np.ndarray, ends: np.ndarray, other: np.ndarray, along_m: np.ndarray
) -> np.ndarray:
    """Gives each other link a vertex so far along it, and moves the matching end there."""
    if not len(ends):
        return links
    points, line = shapely.get_coordinates(links, return_index=True)
    steps = np.hypot(*np.diff(shapely.get_coordinates(flat), axis=0).T)
    # One running measure for all the links, with a metre between each and the next.
    running = np.r_[0, np.cumsum(np.where(np.diff(line), 1.0, steps))]
    at = running[np.searchsorted(line, other)] + along_m
    at = np.minimum(at, running[np.searchsorted(line, other, side="right") - 1])
    spots = np.column_stack([np.interp(at, running, axis) for axis in points.T])
    order = np.argsort(np.r_[running, at], kind="stable")
    points, line = np.r_[points, spots][order], np.r_[line, other][order]

    keys, sample, vertex = np.unique(vertex_keys(points), return_index=True, return_inverse=True)
    pairs = np.searchsorted(keys, np.column_stack([vertex_keys(ends), vertex_keys(spots)]))
    group = components(pairs, len(keys))
    meeting = np.empty((len(keys), 2))
    meeting[group] = points[sample]
    meeting[group[pairs[:, 1]]] = points[sample[pairs[:, 1]]]
    return shapely.linestrings(meeting[group[vertex]], indices=line)
