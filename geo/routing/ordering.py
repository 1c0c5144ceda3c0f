"""The order in which a contraction hierarchy removes nodes. Any order gives the same times."""

import multiprocessing
import threading
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import numpy as np
import scipy

from geo.routing.graph import RoadGraph

_PEELING_ROUNDS = 8
# Peeling junctions as well would prepare a little sooner, but slow every matrix.
_MINOR_DEGREE = 2
_SLOW_CORE = 4000  # nodes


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
    from routingkit_cch import compute_order_inertial

    if nodes < _SLOW_CORE or threading.current_thread() is threading.main_thread():
        return compute_order_inertial(nodes, *arcs_and_positions)
    # RoutingKit holds the interpreter throughout, which would freeze a window for seconds.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(compute_order_inertial, nodes, *arcs_and_positions).result()
