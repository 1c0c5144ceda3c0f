"""Shortest paths between nodes.

By customizable contraction hierarchies (Dibbelt, Strasser and Wagner, 2016), which RoutingKit
prepares once and re-weights for each set of closures; or else by Dijkstra's algorithm (1959).
Weights and results are minutes, with infinity for closed and unreachable.
"""

from collections.abc import Callable, Generator
from functools import cached_property, lru_cache, partial
from typing import NamedTuple, Protocol

import numpy as np
import scipy

from geo.routing.graph import RoadGraph
from geo.routing.ordering import contraction_order

# RoutingKit counts in whole numbers below 2**31, which in milliseconds is 24 days.
_TICKS_PER_MINUTE = 60_000
_CLOSED = 2**31 - 1

Sweeps = Generator[np.ndarray, None, None]


class Gates(NamedTuple):
    """For each place, the two nodes at the ends of its link, and the minutes to or from each."""

    nodes: np.ndarray
    minutes: np.ndarray


class Engine(Protocol):
    """Shortest paths under one set of arc weights."""

    def sweeps(self, gates: Gates, nodes: np.ndarray, inbound: bool) -> Sweeps:
        """For each place, the minutes from it to the nodes; or from them to it, if inbound."""

    def path(self, source: int, target: int) -> tuple[float, list[int]]:
        """The minutes and the arcs of the quickest path."""


def prepare_engine(graph: RoadGraph) -> Callable[[np.ndarray], Engine]:
    """Does the work that no closure changes. The result makes an engine from arc weights."""
    try:
        import routingkit_cch as cch
    except ImportError:
        return partial(Dijkstra, graph)
    tail, head = graph.arc_tail.tolist(), graph.arc_head.tolist()
    return partial(Hierarchy, cch.CCH(contraction_order(graph), tail, head, False))


class Hierarchy:
    """A contraction hierarchy, customized with one set of arc weights."""

    def __init__(self, hierarchy: object, arc_minutes: np.ndarray) -> None:
        import routingkit_cch as cch

        assert isinstance(hierarchy, cch.CCH)
        self._cch = cch
        self._metric = cch.CCHMetric(hierarchy, _ticks(arc_minutes).tolist())

    def sweeps(self, gates: Gates, nodes: np.ndarray, inbound: bool) -> Sweeps:
        sweep: Callable[[list[tuple[int, int]]], list[int | None]] = (
            self._cch.CCHManyToOne(self._metric, nodes.tolist()).distances_to_multi
            if inbound
            else self._cch.CCHOneToMany(self._metric, nodes.tolist()).distances_from_multi
        )
        for ends, ticks in zip(gates.nodes.tolist(), _ticks(gates.minutes).tolist(), strict=True):
            open_ends = [pair for pair in zip(ends, ticks, strict=True) if pair[1] < _CLOSED]
            if not open_ends:
                yield np.full(len(nodes), np.inf)
                continue
            # None becomes NaN, which fmin replaces.
            yield np.fmin(np.array(sweep(open_ends), dtype=float), np.inf) / _TICKS_PER_MINUTE

    def path(self, source: int, target: int) -> tuple[float, list[int]]:
        # A query is not kept, because it must end on the thread that began it.
        result = self._cch.CCHQuery(self._metric).run(source, target)
        if result.distance is None:
            return np.inf, []
        return result.distance / _TICKS_PER_MINUTE, result.arc_path


def _ticks(minutes: np.ndarray) -> np.ndarray:
    return np.rint(np.minimum(minutes * _TICKS_PER_MINUTE, _CLOSED)).astype(np.int64)


class Dijkstra:
    """SciPy's Dijkstra. It needs no preparing, and can search from many places at once."""

    def __init__(self, graph: RoadGraph, arc_minutes: np.ndarray) -> None:
        self._size = graph.node_count
        # A sparse matrix would add up parallel arcs, so only the quickest of them goes in.
        arcs = np.argsort(arc_minutes)[: np.isfinite(arc_minutes).sum()]
        pairs = graph.arc_tail[arcs] * self._size + graph.arc_head[arcs]
        self._pairs, quickest = np.unique(pairs, return_index=True)
        self._arcs = arcs[quickest]
        self._matrix = scipy.sparse.csr_array(
            (arc_minutes[self._arcs], np.divmod(self._pairs, self._size)),
            shape=(self._size, self._size),
        )
        self._tree_from = lru_cache(maxsize=4)(
            partial(scipy.sparse.csgraph.dijkstra, self._matrix, True, return_predecessors=True)
        )

    def sweeps(self, gates: Gates, nodes: np.ndarray, inbound: bool) -> Sweeps:
        for place in range(len(gates.nodes)):
            one = Gates(gates.nodes[[place]], gates.minutes[[place]])
            yield scipy.sparse.csgraph.dijkstra(
                self._with_places(one, inbound), indices=self._size
            )[nodes]

    def nearest(self, gates: Gates, inbound: bool) -> tuple[np.ndarray, np.ndarray]:
        """For every node, the minutes from the nearest place (to it, if inbound), and which."""
        if not len(gates.nodes):
            return np.full(self._size, np.inf), np.full(self._size, -1)
        places = self._size + np.arange(len(gates.nodes))
        minutes, _, source = scipy.sparse.csgraph.dijkstra(
            self._with_places(gates, inbound), True, places, True, min_only=True
        )
        return minutes[: self._size], np.maximum(source[: self._size] - self._size, -1)

    def _with_places(self, gates: Gates, inbound: bool) -> "scipy.sparse.csr_array":
        """The graph with one more node for each place, joined to its open gates."""
        matrix = self._reversed if inbound else self._matrix
        is_open = np.isfinite(gates.minutes)
        return scipy.sparse.csr_array(
            (
                np.r_[matrix.data, gates.minutes[is_open]],
                np.r_[matrix.indices, gates.nodes[is_open]].astype(np.int32),
                np.r_[matrix.indptr, matrix.nnz + is_open.sum(axis=1).cumsum()].astype(np.int32),
            ),
            shape=(self._size + len(is_open),) * 2,
        )

    @cached_property
    def _reversed(self) -> "scipy.sparse.csr_array":
        return self._matrix.T.tocsr()

    def path(self, source: int, target: int) -> tuple[float, list[int]]:
        minutes, previous = self._tree_from(source)
        pairs, node = [], target
        while previous[node] >= 0:
            pairs.append(int(previous[node]) * self._size + node)
            node = int(previous[node])
        return minutes[target], self._arcs[np.searchsorted(self._pairs, pairs[::-1])].tolist()
