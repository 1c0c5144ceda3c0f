"""Carrying people out on foot, from places that vehicles cannot reach to a spot that they can."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from geo.routing.closures import Slowdown
from geo.routing.connections import Connections
from geo.routing.graph import RoadGraph
from geo.shapes import components

Stretch = tuple[int, float, float]  # a link, and from where to where on it


@dataclass(frozen=True)
class Carry:
    """The stretches walked. A vehicle waits at the end of the last."""

    stretches: tuple[Stretch, ...]

    @property
    def metres(self) -> float:
        return sum(abs(to_m - from_m) for _, from_m, to_m in self.stretches)


class Footways:
    """The streets as a stretcher party finds them: open both ways, and over debris."""

    def __init__(
        self, graph: RoadGraph, slowdown: Slowdown, connections: Connections, longest_m: float
    ) -> None:
        self._graph, self._slowdown, self._longest_m = graph, slowdown, longest_m
        self._barriers = slowdown.on_foot
        self._ways: dict[tuple[int, float], Carry | None] = {}
        links = np.arange(len(graph.length_m))
        walkable = np.isfinite(self._barriers.effective_m(links, 0 * links, graph.length_m))
        self._links = links[walkable & ~graph.is_ferry]
        # A fallen bridge may split the city. Each bank has vehicles, on its largest open network.
        bank = components(graph.ends[self._links], graph.node_count)
        on_network = graph.parts.is_network[graph.parts.of_node]
        self._has_vehicles = connections.largest_in(bank) | (connections.is_core & on_network)

    def way_out(self, link: int, along_m: float) -> Carry | None:
        """The shortest carry from a position, or None if there is none short enough."""
        if (link, along_m) not in self._ways:
            self._ways[link, along_m] = self._find_way(link, along_m)
        return self._ways[link, along_m]

    def _find_way(self, link: int, along_m: float) -> Carry | None:
        ways = [
            Carry(((link, along_m, stop_m),))
            for stop_m in self._stops.get(link, ())
            if self._is_walkable(link, along_m, stop_m)
        ]
        for end, node in enumerate(self._graph.ends[link].tolist()):
            end_m = end * float(self._graph.length_m[link])
            if self._is_walkable(link, along_m, end_m) and (rest := self._onward(node)) is not None:
                ways.append(Carry(((link, along_m, end_m), *rest)))
        best = min(ways, key=lambda way: way.metres, default=None)
        return best if best and best.metres <= self._longest_m else None

    def _is_walkable(self, link: int, one_m: float, other_m: float) -> bool:
        low_m, high_m = sorted((one_m, other_m))
        closed = self._barriers.closed_m(link)
        return low_m == high_m or not any(a < high_m and low_m < b for a, b in closed)

    @cached_property
    def _stops(self) -> dict[int, list[float]]:
        """On two-way links that are closed in part, how far in a vehicle can come."""
        graph, stops = self._graph, {}
        for link in self._slowdown.partly_affected:
            closed = self._slowdown.closed_m(link)
            if closed and np.isfinite(graph.pace[link]).all():
                edges = min(a for a, _ in closed), max(b for _, b in closed)
                reached = self._has_vehicles[graph.ends[link]]
                stops[link] = [float(m) for m, is_met in zip(edges, reached, strict=True) if is_met]
        return stops

    @cached_property
    def _search(self) -> tuple[np.ndarray, dict[tuple[int, int], Stretch]]:
        """Each node's next on the way to a vehicle, and the stretch between the two.

        By Dijkstra's algorithm, backwards from one extra node that stands for every vehicle.
        """
        graph, vehicle = self._graph, self._graph.node_count
        links = self._links[~self._has_vehicles[graph.ends[self._links]].all(axis=1)]
        node_of = np.where(self._has_vehicles, vehicle, np.arange(vehicle))
        steps: dict[tuple[int, int], Stretch] = {}

        def offer(node: int, to: int, link: int, from_m: float, to_m: float) -> None:
            known = steps.get((node, to))
            if node != vehicle and (not known or abs(to_m - from_m) < abs(known[2] - known[1])):
                steps[node, to] = link, from_m, to_m

        ends, lengths_m = node_of[graph.ends[links]].tolist(), graph.length_m[links].tolist()
        for link, (first, last), length_m in zip(links.tolist(), ends, lengths_m, strict=True):
            offer(first, last, link, 0, length_m)
            offer(last, first, link, length_m, 0)
        for link, stops in self._stops.items():
            for end, node in enumerate(node_of[graph.ends[link]].tolist()):
                end_m = end * float(graph.length_m[link])
                for stop_m in stops:
                    if self._is_walkable(link, end_m, stop_m):
                        offer(node, vehicle, link, end_m, stop_m)
        nodes, nexts = np.array(list(steps), dtype=np.int32).reshape(-1, 2).T
        metres = np.array([abs(to_m - from_m) for _, from_m, to_m in steps.values()])
        backwards = scipy.sparse.csr_array(
            (metres, (nexts, nodes)), shape=(vehicle + 1, vehicle + 1)
        )
        _, previous = scipy.sparse.csgraph.dijkstra(
            backwards, True, vehicle, True, limit=self._longest_m
        )
        return previous, steps

    def _onward(self, node: int) -> list[Stretch] | None:
        if self._has_vehicles[node]:
            return []
        following, steps = self._search
        stretches = []
        while node != self._graph.node_count:
            if following[node] < 0:
                return None
            stretches.append(steps[node, int(following[node])])
            node = int(following[node])
        return stretches
