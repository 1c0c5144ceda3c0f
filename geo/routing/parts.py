"""Tells a city's road networks from its stubs.

A part is a strongly connected component: a set of junctions that can all reach one another.
"""

from functools import cache

import numpy as np
import scipy
import shapely

from geo.errors import InputError
from geo.roads.tags import ACCESS_CLASSES, FERRY
from geo.shapes import components, vertex_keys

# The streets that make a part a network of its own. One that hangs on a larger part, by one-way or
# private roads, is an estate or a fault of the map unless it is a town.
_LEAST_STREETS_M, _LEAST_STREETS_IF_ATTACHED_M = 1000.0, 10_000.0
_REMOTE_M = 250.0


def strong_parts(graph: "RoadGraph", is_open: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By some of the arcs: the part of each node, and the metres of link inside each part."""
    tail, head = graph.arc_tail[is_open], graph.arc_head[is_open]
    arcs = scipy.sparse.csr_array((np.ones(len(tail)), (tail, head)), (graph.node_count,) * 2)
    count, part = scipy.sparse.csgraph.connected_components(arcs, connection="strong")
    first, last = part[graph.ends].T
    is_inside = np.zeros(len(first), dtype=bool)
    is_inside[graph.arc_link[is_open]] = True
    is_inside = is_inside & (first == last) | (graph.ends[:, 0] == graph.ends[:, 1])
    return part, np.bincount(first[is_inside], graph.length_m[is_inside], count)


class Parts:
    """A graph's parts, and which are road networks rather than stubs."""

    def __init__(self, graph: "RoadGraph", private_ends: np.ndarray) -> None:
        """`private_ends` holds the `end_keys` of the links that only their owners bar."""
        self._graph = graph
        self.of_node, self.metres = strong_parts(graph, np.ones(len(graph.arc_link), dtype=bool))
        first, last = self.of_node[graph.ends].T
        self.of_link = np.where(first == last, first, -1)  # -1 leads one way, from part to part
        if not self.metres.any():
            raise InputError(
                "No road leads there and back: all are one-way and none form a circuit. Check the "
                "one-way column."
            )
        is_street = (first == last) & ~graph.links["highway"].isin([*ACCESS_CLASSES, FERRY])
        streets_m = np.bincount(first, graph.length_m * is_street.to_numpy(), len(self.metres))
        is_attached = self._hangs_on_a_larger(private_ends)
        least_m = np.where(is_attached, _LEAST_STREETS_IF_ATTACHED_M, _LEAST_STREETS_M)
        self.is_network = streets_m >= least_m * 0.99
        self.is_network[self.metres.argmax()] = True
        self.on_network: np.ndarray = (first == last) & self.is_network[first]
        self._may_be_hamlet = (streets_m > 0) & ~is_attached & ~self.is_network
        self.is_hamlet = cache(self._is_hamlet)

    def _hangs_on_a_larger(self, private_ends: np.ndarray) -> np.ndarray:
        node_keys = vertex_keys(self._graph.node_points)
        keys, node = np.unique(np.r_[node_keys, private_ends.ravel()], return_inverse=True)
        own, private = np.split(node, [len(node_keys)])
        by_land = self._graph.ends[(self._graph.links["highway"] != FERRY).to_numpy()]
        group = components(np.r_[own[by_land], private.reshape(-1, 2)], len(keys))
        group_of_part = np.zeros(len(self.metres), dtype=int)
        group_of_part[self.of_node] = group[own]
        largest_m = np.zeros(len(keys))
        np.maximum.at(largest_m, group_of_part, self.metres)
        return self.metres < largest_m[group_of_part]

    def _is_hamlet(self, part: int) -> bool:
        """Whether a few streets reach too far from every network to be served from one."""
        if part < 0 or not self._may_be_hamlet[part]:
            return False
        graph = self._graph
        junctions = shapely.points(
            graph.plane.points_to_metres(graph.node_points[self.of_node == part])
        )
        junction, link = graph.tree.query(junctions, "dwithin", _REMOTE_M)
        return len(set(junction[self.on_network[link]])) < len(junctions)
