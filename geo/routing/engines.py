"""Shortest paths between nodes.

By customizable contraction hierarchies (Dibbelt, Strasser and Wagner, 2016), which RoutingKit
prepares once and re-weights for each set of closures; or else by Dijkstra's algorithm (1959).
Weights and results are minutes, with infinity for closed and unreachable.
"""

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Generator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from functools import cached_property, lru_cache, partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple, Protocol

import numpy as np
import scipy

from geo.routing.graph import RoadGraph

_PEELING_ROUNDS = 8
# Peeling junctions as well would prepare a little sooner, but slow every matrix.
_MINOR_DEGREE = 2
_SLOW_CORE = 4000  # nodes

# RoutingKit counts in whole numbers below 2**31, which in milliseconds is 24 days.
_TICKS_PER_MINUTE = 60_000
_CLOSED = 2**31 - 1

Sweeps = Generator[np.ndarray, None, None]


class Gates(NamedTuple):
    """For each place, the two nodes at the ends of its link, and the minutes to or from each."""

    nodes: np.ndarray
    minutes: np.ndarray


class PathEngine(Protocol):
    """Shortest paths under one set of arc weights."""

    def sweeps(self, gates: Gates, nodes: np.ndarray, inbound: bool) -> Sweeps:
        """For each place, the minutes from it to the nodes; or from them to it, if inbound."""

    def path(self, source: int, target: int) -> tuple[float, list[int]]:
        """The minutes and the arcs of the quickest path."""


def routingkit() -> Any:
    """RoutingKit's module, in any process. Raises ImportError where it has no wheel."""
    with ExitStack() as searched:
        # Its wheel needs Microsoft's C++ runtime. A fresh Windows lacks that; Qt's wheel has it.
        if sys.platform == "win32" and (lender := find_spec("shiboken6")) and lender.origin:
            searched.enter_context(os.add_dll_directory(str(Path(lender.origin).parent)))
        import routingkit_cch

        return routingkit_cch


def prepare_engine(graph: RoadGraph) -> Callable[[np.ndarray], PathEngine]:
    """Does the work that no closure changes. The result makes an engine from arc weights."""
    try:
        cch = routingkit()
    except ImportError:
        return partial(Dijkstra, graph)
    tail, head = graph.arc_tail.tolist(), graph.arc_head.tolist()
    return partial(Hierarchy, cch.CCH(contraction_order(graph), tail, head, False))


class Hierarchy:
    """A contraction hierarchy, customized with one set of arc weights."""

    def __init__(self, hierarchy: object, arc_minutes: np.ndarray) -> None:
        cch = routingkit()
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


def contraction_order(graph: RoadGraph) -> list[int]:
    """The order in which the hierarchy contracts nodes. Any order gives the same times.

    Dead ends and nodes along a street go first. The rest are in nested dissection order (George,
    1973), with separators by inertial flow (Schild and Sommer, 2015). That is the slowest step, and
    peeling spares it about half the nodes.
    """
    arcs = (np.ones(len(graph.arc_tail), dtype=bool), (graph.arc_tail, graph.arc_head))
    joined = scipy.sparse.coo_array(arcs, shape=(graph.node_count,) * 2).tocsr()
    joined = joined + joined.T
    core = np.arange(graph.node_count)
    order: list[int] = []
    random = np.random.default_rng(0)
    for _ in range(_PEELING_ROUNDS):
        degree = np.diff(joined.indptr)
        peeled = degree <= _MINOR_DEGREE
        # Two neighbours never go in the same round: the one that ranks higher waits.
        rank = degree + random.random(len(core))
        node, neighbour = joined.nonzero()
        peeled[node[peeled[neighbour] & (rank[neighbour] < rank[node])]] = False
        if peeled.all():
            return order + core.tolist()
        order += core[peeled].tolist()
        core, staying = core[~peeled], joined[~peeled]
        through = staying[:, peeled]
        shortcuts = scipy.sparse.triu(through @ through.T, k=1, format="csr")
        joined = staying[:, ~peeled] + shortcuts + shortcuts.T

    tail, head = (ends.tolist() for ends in scipy.sparse.triu(joined).nonzero())
    lon, lat = graph.node_points[core].T.tolist()
    ordered = _order_core(len(core), tail, head, lat, lon)
    return order + core[ordered].tolist()


def _order_core(nodes: int, *arcs_and_positions: list[Any]) -> list[int]:
    if nodes < _SLOW_CORE or threading.current_thread() is threading.main_thread():
        return _inertial_order(nodes, *arcs_and_positions)
    # RoutingKit holds the interpreter throughout, which would freeze a window for seconds.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_inertial_order, nodes, *arcs_and_positions).result()


def _inertial_order(nodes: int, *arcs_and_positions: list[Any]) -> list[int]:
    return routingkit().compute_order_inertial(nodes, *arcs_and_positions)
