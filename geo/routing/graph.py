"""The roads that one profile can use, as a directed graph, and its parts.

A part is a strongly connected component: a set of junctions that can all reach one another.
SciPy finds them by Pearce's variant of Tarjan's algorithm (1972).
"""

from collections.abc import Iterator
from copy import copy
from functools import cache, cached_property

import numpy as np
import pandas as pd
import scipy
import shapely
from geopandas import GeoDataFrame

from geo.crs import WGS84
from geo.errors import InputError
from geo.plane import LocalPlane
from geo.roads.links import numbered_rows, usable_lines
from geo.roads.nodes import marks_barrier
from geo.roads.tags import ACCESS_CLASSES, FERRY, tidy_attributes
from geo.routing.profiles import Profile
from geo.routing.restrictions import Passage, Stop, passage
from geo.routing.shores import Shores
from geo.routing.traffic import NO_DELAYS, delay_terms
from geo.shapes import Originals, components, coordinates, end_keys, linestrings, vertex_keys
from resources.messages import Message, count, msg, warning

# The streets that make a part a network of its own. One that hangs on a larger part, by one-way or
# private roads, is an estate or a fault of the map unless it is a town.
_LEAST_STREETS_M, _LEAST_STREETS_IF_ATTACHED_M = 1000.0, 10_000.0
_REMOTE_M = 250.0

# Nobody steps into a tunnel, onto a motorway or up to a bridge's deck from the land beside it.
# A place this near to one was meant to be on it.
_ON_A_FENCED_ROAD_M, _ON_A_DECK_M = 10.0, 1.0
_SOURCE = msg("The road layer")


class RoadGraph:
    """Links join nodes, and give one arc for each direction that may be travelled.

    A position on a link is in metres from its first vertex. Arrays of shape (links, 2) hold
    the first and last node (`ends`), or the forward and backward direction (`pace`).
    """

    def __init__(
        self,
        layer: GeoDataFrame,
        profile: Profile,
        features: GeoDataFrame | None = None,
        ferries: GeoDataFrame | None = None,
    ) -> None:
        """The water is taken from `features`. `ferries` is as `Ferries.links` gives it."""
        # The layer may have been edited in a GIS since it was read.
        lines, row, left_out = usable_lines(numbered_rows(layer), _SOURCE)
        attributes, doubts = tidy_attributes(layer, _SOURCE)
        links = GeoDataFrame(attributes.iloc[row], geometry=lines, crs=WGS84)
        links.index = layer.index[row]
        rules = passage(links, profile)
        usable = rules.speed_kmh.any(axis=1)
        if not usable.any():
            raise InputError(
                "The travel profile can use none of the {links}. Check their road classes and "
                "access tags.",
                count(len(row), "road link"),
            )
        self._features, self._unusable_lines = features, lines[~usable]
        self.links = links[usable]
        if ferries is not None:
            self.links = pd.concat([self.links, ferries.assign(signals=0.0)])
        self.is_ferry: np.ndarray = (self.links["highway"] == FERRY).to_numpy()
        self._lay_out(self.links.geometry.to_numpy())

        with np.errstate(divide="ignore"):
            self._free_pace = 0.06 / rules.speed_kmh[usable]  # minutes per metre
        if ferries is not None:
            crossings = ferries[["forward", "backward"]].to_numpy()
            self._free_pace = np.r_[self._free_pace, crossings / self.length_m[self.is_ferry, None]]
        self._congestion = np.where(self.is_ferry, 1, profile.congestion_factor)[:, None]
        self.pace = self._pace(profile.delays)
        self._direct()
        self.parts = Parts(self, end_keys(lines[rules.stop.max(axis=1) == Stop.PRIVATE]))
        self.longest_entry_m = self._longest_entries()
        self.notices = (*left_out, *doubts, *_restrictions(links, rules), *self._networks())

    def _lay_out(self, lines: np.ndarray) -> None:
        self._vertices = coordinates(lines)
        self.plane = LocalPlane.around(shapely.linestrings(self._vertices))
        link = np.arange(len(lines)).repeat(shapely.get_num_coordinates(lines))
        metres = self.plane.points_to_metres(self._vertices)
        self.lines_m = linestrings(metres, link)
        self.length_m = shapely.length(self.lines_m)
        self._first_vertex = np.searchsorted(link, np.arange(len(lines) + 1))
        steps = np.hypot(*np.diff(metres, axis=0).T) * (np.diff(link) == 0)
        self._running_m = np.r_[0, np.cumsum(steps)]

        end_vertices = np.column_stack([self._first_vertex[:-1], self._first_vertex[1:] - 1])
        end_points = self._vertices[end_vertices.ravel()]
        _, sample, node = np.unique(vertex_keys(end_points), return_index=True, return_inverse=True)
        self.ends = node.reshape(-1, 2)
        self.node_points = end_points[sample]
        self.node_count = len(sample)

    def _direct(self) -> None:
        is_loop = self.ends[:, 0] == self.ends[:, 1]
        self.arc_link, self.arc_direction = np.nonzero(np.isfinite(self.pace) & ~is_loop[:, None])
        self.arc_tail = self.ends[self.arc_link, self.arc_direction]
        self.arc_head = self.ends[self.arc_link, 1 - self.arc_direction]

    @cached_property
    def delay_terms(self) -> np.ndarray:
        """As `traffic.delay_terms`. They are 0 on a ferry, and where there is no way."""
        is_driven = np.isfinite(self._free_pace) & ~self.is_ferry[:, None]
        pace = np.where(is_driven, self._free_pace, 0)
        terms = delay_terms(self.links, self.ends, self.length_m, pace)
        return terms * (is_driven * self._congestion)[..., None]

    def _pace(self, delays: dict[str, float]) -> np.ndarray:
        pace = self._free_pace * self._congestion
        more = [delays[name] - none for name, none in NO_DELAYS.items()]
        return pace + self.delay_terms @ more if any(more) else pace

    def delayed(self, delays: dict[str, float]) -> "RoadGraph":
        """The same arcs under other delays."""
        twin = copy(self)
        twin.pace = self._pace(delays)
        return twin

    def _longest_entries(self) -> np.ndarray:
        """From how far away a place may join each link."""
        links, part = self.links, self.parts.of_link + 1
        is_fenced = links["tunnel"].eq(True) | links["highway"].isin(["motorway", "motorway_link"])
        longest_m = np.where(is_fenced, _ON_A_FENCED_ROAD_M, np.inf)
        longest_m[links["bridge"].eq(True)] = _ON_A_DECK_M
        longest_m[self.is_ferry] = -1
        # Where there is no other kind of road, the flags cannot mean that.
        has_open_road = np.bincount(part, np.isinf(longest_m))[part] > 0
        return np.where(has_open_road | self.is_ferry | ~self.parts.on_network, longest_m, np.inf)

    def _networks(self) -> Iterator[Message]:
        parts = self.parts
        if len(km := sorted(parts.metres[parts.is_network] / 1000, reverse=True)) > 1:
            yield warning(
                "The roads form {n:,} separate networks, with no way there and back between them. "
                "The longest two have {first:,.1f} and {second:,.1f} km of road."
            ).format(len(km), *km[:2])
        if stub_m := self.length_m[~parts.on_network & ~self.is_ferry].sum():
            yield msg(
                "{km:,.1f} km of road ({share:.1%}) is stubs, car parks and one-way dead ends, "
                "which places pass over for a network nearby."
            ).format(stub_m / 1000, stub_m / self.length_m.sum())

    @cached_property
    def shores(self) -> Shores:
        return Shores(self._features, self.plane)

    def junction_near(self, point: np.ndarray, reach_m: float) -> np.ndarray | None:
        """The nearest junction within reach: one of a network's, if there is any."""
        place = self.plane.points_to_metres(point[None])[0]
        links = self.tree.query(shapely.Point(place), "dwithin", reach_m)
        nodes = self.ends[links[self.parts.of_link[links] >= 0]].ravel()
        metres = np.hypot(*(self.plane.points_to_metres(self.node_points[nodes]) - place).T)
        nodes, metres = nodes[metres <= reach_m], metres[metres <= reach_m]
        is_stub = ~self.parts.is_network[self.parts.of_node[nodes]]
        return self.node_points[nodes[np.lexsort((metres, is_stub))[0]]] if len(nodes) else None

    @cached_property
    def tree(self) -> shapely.STRtree:
        """A spatial index of `lines_m`."""
        return shapely.STRtree(self.lines_m)

    @cached_property
    def originals(self) -> Originals:
        """The links in order, and after them the lines that the profile cannot use."""
        return Originals(np.r_[self.links.geometry.to_numpy(), self._unusable_lines])

    def vertices(self, link: int) -> np.ndarray:
        return self._vertices[self._first_vertex[link] : self._first_vertex[link + 1]]

    def vertices_along(self, arcs: list[int]) -> np.ndarray:
        """Longitude and latitude along whole arcs, in the order travelled."""
        links, is_backward = self.arc_link[arcs], self.arc_direction[arcs] == 1
        first, beyond = self._first_vertex[links], self._first_vertex[links + 1]
        counts = beyond - first
        nth = np.arange(counts.sum()) - (counts.cumsum() - counts).repeat(counts)
        start, step = np.where(is_backward, beyond - 1, first), np.where(is_backward, -1, 1)
        return self._vertices[start.repeat(counts) + step.repeat(counts) * nth]

    def vertices_between(self, link: int, from_m: float, to_m: float) -> np.ndarray:
        """Longitude and latitude along part of a link, in the order travelled."""
        vertices = self.vertices(link)
        running = self._running_m[self._first_vertex[link] : self._first_vertex[link + 1]]
        along = running - running[0]
        low, high = sorted((from_m, to_m))
        stops = np.concatenate([[low], along[(along > low) & (along < high)], [high]])
        points = np.column_stack([np.interp(stops, along, axis) for axis in vertices.T])
        return points if from_m <= to_m else points[::-1]


class Parts:
    """A graph's parts, and which are road networks rather than stubs."""

    def __init__(self, graph: RoadGraph, private_ends: np.ndarray) -> None:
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


def strong_parts(graph: RoadGraph, is_open: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By some of the arcs: the part of each node, and the metres of link inside each part."""
    tail, head = graph.arc_tail[is_open], graph.arc_head[is_open]
    arcs = scipy.sparse.csr_array((np.ones(len(tail)), (tail, head)), (graph.node_count,) * 2)
    count, part = scipy.sparse.csgraph.connected_components(arcs, connection="strong")
    first, last = part[graph.ends].T
    is_inside = np.zeros(len(first), dtype=bool)
    is_inside[graph.arc_link[is_open]] = True
    is_inside = is_inside & (first == last) | (graph.ends[:, 0] == graph.ends[:, 1])
    return part, np.bincount(first[is_inside], graph.length_m[is_inside], count)


def _restrictions(links: GeoDataFrame, rules: Passage) -> Iterator[Message]:
    """Notices of the links that the profile may not use, and of what was assumed."""
    usable = rules.speed_kmh.any(axis=1)
    stop = np.where(usable, Stop.NONE, rules.stop.max(axis=1))
    stop[(stop == Stop.PRIVATE) & marks_barrier(links)] = Stop.BARRIER
    counts = np.bincount(stop, minlength=len(Stop))
    if by_tags := counts[[Stop.PRIVATE, Stop.ACCESS, Stop.CLASS]].sum():
        text = msg(
            "This travel profile may not use {n:,} of {links}, by their class or access tags."
        )
        yield text.format(by_tags, count(len(links), "road link"))
    for reason, text in {
        Stop.BARRIER: msg("Barriers close {links}."),
        Stop.SIZE: msg("Limits of weight, height or width close {links}."),
        Stop.SURFACE: msg("An impassable surface closes {links}."),
        Stop.ONE_WAY: msg("Not used, since their direction changes: {links}."),
    }.items():
        if counts[reason]:
            yield text.format(count(counts[reason], "road link"))
    if doubtful := (rules.is_doubtful & usable).sum():
        text = warning(
            "Rules that depend on the weather or on an errand were not applied, on {links}."
        )
        yield text.format(count(doubtful, "road link"))
    if assumed := (rules.is_assumed & usable).sum():
        text = msg("Speeds were assumed for {n:,} of {links}, which state no speed limit.")
        yield text.format(assumed, count(usable.sum(), "road link"))
