"""The streets of a hazard zone in short steps, and one search from all safe ground."""

import numpy as np
import pandas as pd
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components, dijkstra
from scipy.spatial import KDTree

STEP_M, _SLIVER_M = 25, 0.05
_NO_LENGTH = 1e-9  # as SciPy takes a length of zero for no edge


class Escape:
    """Everything is in metres. `effort` is the metres of open street that would take as long.

    Each link that touches the zone is cut into steps, and so has vertices of its own between its
    junctions. Any other is one step.
    """

    def __init__(self, links: pd.DataFrame, zone: shapely.Geometry, least_safe_m: float) -> None:
        self._cut(links, zone)
        a, b = self.ends.T
        self.is_inside = shapely.contains_xy(zone, *self.points.T)
        self._measure(links, zone)
        is_dry = ~self.is_inside[a] & ~self.is_inside[b] & (self.wet_m == 0)
        _, patch = connected_components(self._graph(is_dry, self.metres), directed=False)
        street_m = np.bincount(patch[a], self.metres * is_dry, len(patch))
        # The dry ends of steps that leave the zone count too, as all that a map may show of them.
        out = np.where(self.is_inside[a], b, a)
        street_m += np.bincount(patch[out], (self.metres - self.wet_m) * ~is_dry, len(patch))
        is_large = street_m >= min(least_safe_m, street_m.max())
        self.is_safe = ~self.is_inside & is_large[patch]
        self.is_at_risk = ~is_dry | ~self.is_safe[a]

        # A walk ends at the zone's edge, part of the way through its last step.
        is_last = self.is_safe[a] != self.is_safe[b]
        self.effort_m = np.where(is_last, self.wet_m, self.metres) / np.where(
            self._is_open, self._factor, 1
        )
        self.graph = self._graph(self.is_at_risk & self._is_passable, self.effort_m)
        self.to_safety, self.next = np.full(len(patch), np.inf), np.full(len(patch), -1)
        self.exit = self.next.copy()
        if self.is_safe.any():
            self.to_safety, self.next, self.exit = dijkstra(
                self.graph,
                indices=np.flatnonzero(self.is_safe),
                return_predecessors=True,
                min_only=True,
            )

    def farthest(self) -> np.ndarray:
        """For each step, the effort from its worst spot."""
        one, other = self.to_safety[self.ends].T
        return np.minimum((one + other + self.effort_m) / 2, np.minimum(one, other) + self.effort_m)

    def nearest(self, spots: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """How far each spot is from a vertex, and from which."""
        tree = KDTree(self.points if len(spots) else self.points[:1], balanced_tree=False)
        return tree.query(shapely.get_coordinates(spots))

    def _cut(self, links: pd.DataFrame, zone: shapely.Geometry) -> None:
        lines, junctions = links["geometry"].to_numpy().copy(), links[["start", "end"]].to_numpy()
        shapely.prepare(zone)
        touches = shapely.intersects(zone, lines)
        lines[touches] = shapely.segmentize(lines[touches], STEP_M)
        points, link = shapely.get_coordinates(lines, return_index=True)
        is_first, is_last = np.diff(link, prepend=-1) > 0, np.diff(link, append=len(lines)) > 0
        kept = touches[link] | is_first | is_last
        points, link, is_first, is_last = points[kept], link[kept], is_first[kept], is_last[kept]
        label = junctions.max() + 1 + np.arange(len(link))
        label[is_first], label[is_last] = junctions.T
        _, sample, vertex = np.unique(label, return_index=True, return_inverse=True)
        self.points = points[sample]
        self.ends = np.column_stack([vertex[~is_last], vertex[~is_first]])
        self.link, self._touches = link[~is_last], touches[link[~is_last]]

    def _measure(self, links: pd.DataFrame, zone: shapely.Geometry) -> None:
        spans = self.points[self.ends]
        straight = np.hypot(*(spans[:, 1] - spans[:, 0]).T)
        self.metres = np.where(self._touches, straight, links["metres"].to_numpy()[self.link])
        inside = self.is_inside[self.ends].sum(axis=1)
        self.wet_m = np.where(inside == 2, self.metres, 0)
        steps = shapely.linestrings(spans[inside == 1])
        self.wet_m[inside == 1] = _length_within(steps, zone)
        self.wet_m[(inside == 1) & (self.wet_m < _SLIVER_M)] = 0
        self._factor = links["speed_factor"].to_numpy()[self.link]
        self._is_open = self._factor > 0
        # Nobody gets through a closed link: it is barred in its middle, and left by either end.
        first = np.searchsorted(self.link, self.link)
        middle = (first + np.searchsorted(self.link, self.link, "right")) // 2
        self._is_passable = self._is_open | (np.arange(len(first)) != middle)

    def _graph(self, steps: np.ndarray, lengths: np.ndarray) -> sparse.csr_array:
        """Of the steps between the same two vertices, the shortest stands."""
        ends, lengths = np.sort(self.ends[steps], axis=1), lengths[steps]
        order, size = np.argsort(lengths), len(self.points)
        kept = order[np.unique(ends[order] @ [size, 1], return_index=True)[1]]
        cells = tuple(ends[kept].T.astype(np.int32))
        one_way = sparse.csr_array((lengths[kept] + _NO_LENGTH, cells), (size, size))
        return one_way + one_way.T


def _length_within(steps: np.ndarray, zone: shapely.Geometry) -> np.ndarray:
    """For steps with one end inside, by bisection: clipping each to a large zone is far slower."""
    start, end = shapely.get_coordinates(steps).reshape(-1, 2, 2).transpose(1, 0, 2)
    starts_inside = shapely.contains_xy(zone, *start.T)
    share = np.full(len(steps), 0.5)
    for halving in range(2, 14):
        is_inside = shapely.contains_xy(zone, *(start + share[:, None] * (end - start)).T)
        share += np.where(is_inside == starts_inside, 1, -1) / 2**halving
    return np.where(starts_inside, share, 1 - share) * shapely.length(steps)
