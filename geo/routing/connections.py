"""Which nodes vehicles can still reach, and leave, once some arcs are closed."""

import numpy as np
import scipy

from geo.routing.engines import Gates
from geo.routing.graph import RoadGraph, strong_parts


class Connections:
    """The core of each undamaged network: its longest strongly connected component that is left."""

    def __init__(self, graph: RoadGraph, arc_minutes: np.ndarray) -> None:
        network = graph.parts.of_node
        is_open = np.isfinite(arc_minutes) & (network[graph.arc_tail] == network[graph.arc_head])
        self._piece, self._metres = strong_parts(graph, is_open)
        self.is_core = self.largest_in(network)
        # On the condensation, which has a node for each piece and few arcs.
        tail, head = (self._piece[ends[is_open]] for ends in (graph.arc_tail, graph.arc_head))
        between, shape = tail != head, (len(self._metres),) * 2
        arcs = scipy.sparse.csr_array(
            (np.ones(between.sum()), (tail[between], head[between])), shape
        )
        cores = np.flatnonzero(np.bincount(self._piece[self.is_core]))
        self._reached = [
            np.isfinite(scipy.sparse.csgraph.dijkstra(directed, indices=cores, min_only=True))[
                self._piece
            ]
            for directed in (arcs.T, arcs)
        ]

    def largest_in(self, group: np.ndarray) -> np.ndarray:
        """Whether each node lies on the longest piece in its group of nodes."""
        rank = np.argsort(np.argsort(self._metres, kind="stable"))[self._piece]
        best = np.zeros(group.max() + 1, dtype=rank.dtype)
        np.maximum.at(best, group, rank)
        return rank == best[group]

    def joins(self, gates: Gates, *, inbound: bool) -> np.ndarray:
        """Whether each place has a way to the core of its network; or from it, if inbound."""
        return (np.isfinite(gates.minutes) & self._reached[int(inbound)][gates.nodes]).any(axis=1)
