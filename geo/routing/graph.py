"""The roads that one profile can use, as a directed graph."""

from functools import cached_property

import numpy as np
import scipy
import shapely
from geopandas import GeoDataFrame

from geo.copies import Originals
from geo.crs import WGS84
from geo.errors import InputError
from geo.plane import LocalPlane
from geo.profiles import Profile
from geo.road_tags import tidy_attributes
from geo.roads import numbered_rows, usable_lines
from geo.shapes import vertex_keys
from geo.slicing import coordinates, linestrings
from geo.wording import counted

_SOURCE = "The road layer"


class RoadGraph:
    """Links join nodes, and give one arc for each direction that may be travelled.

    A position on a link is in metres from its first vertex. Arrays of shape (links, 2) hold
    the first and last node (`ends`), or the forward and backward direction (`pace`).
    """

    def __init__(self, layer: GeoDataFrame, profile: Profile) -> None:
        # The layer may have been edited in a GIS since it was read.
        lines, row, left_out = usable_lines(numbered_rows(layer), _SOURCE)
        attributes, doubts = tidy_attributes(layer, _SOURCE)
        speed_kmh, assumed = (values[row] for values in profile.link_speeds(attributes))
        usable = speed_kmh > 0
        if not usable.any():
            raise InputError(
                f"The travel profile can use none of the {counted(len(row), 'road link')}. "
                "Check their road classes and access tags."
            )
        self._unusable_lines = lines[~usable]
        lines, row = lines[usable], row[usable]
        self.links = GeoDataFrame(attributes.iloc[row], geometry=lines, crs=WGS84)
        self.links.index = layer.index[row]
        self._lay_out(lines)
        self._direct(speed_kmh[usable], profile.obey_oneway)
        self.on_main = self._main_network()
        self.enterable = self._enterable()
        self.notices = (*left_out, *doubts, *self._describe(usable, assumed[usable]))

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

    def _direct(self, speed_kmh: np.ndarray, obey_oneway: bool) -> None:
        oneway = self.links["oneway"]
        forbidden = np.column_stack([oneway == "-1", oneway == "yes"]) & obey_oneway
        self.pace = np.where(forbidden, np.inf, 0.06 / speed_kmh[:, None])  # minutes per metre
        is_loop = self.ends[:, 0] == self.ends[:, 1]
        self.arc_link, self.arc_direction = np.nonzero(~forbidden & ~is_loop[:, None])
        self.arc_tail = self.ends[self.arc_link, self.arc_direction]
        self.arc_head = self.ends[self.arc_link, 1 - self.arc_direction]

    def _main_network(self) -> np.ndarray:
        """The links of the longest part in which every node can reach every other."""
        arcs = scipy.sparse.coo_array(
            (np.ones(len(self.arc_tail)), (self.arc_tail, self.arc_head)),
            shape=(self.node_count, self.node_count),
        )
        _, component = scipy.sparse.csgraph.connected_components(arcs, connection="strong")
        first, last = component[self.ends].T
        internal = first == last
        if not internal.any():
            raise InputError(
                "No road leads there and back: all are one-way and none form a circuit. "
                "Check the one-way column."
            )
        return internal & (first == np.bincount(first[internal], self.length_m[internal]).argmax())

    def _enterable(self) -> np.ndarray:
        """Nobody can step into a tunnel or onto a motorway from the land beside it."""
        fenced = self.links["tunnel"] | self.links["highway"].isin(["motorway", "motorway_link"])
        enterable = self.on_main & ~fenced.to_numpy()
        return enterable if enterable.any() else self.on_main

    def _describe(self, usable: np.ndarray, assumed: np.ndarray) -> list[str]:
        notices = []
        if not usable.all():
            notices.append(
                f"This travel profile may not use {(~usable).sum():,} of "
                f"{counted(len(usable), 'road link')}, by their class or access tags."
            )
        if assumed.any():
            notices.append(
                f"Speeds were assumed from the road class for {assumed.sum():,} of "
                f"{counted(len(assumed), 'road link')}, which state no speed limit."
            )
        if not self.on_main.all():
            island_m = self.length_m[~self.on_main].sum()
            notices.append(
                f"{island_m / 1000:,.1f} km of road ({island_m / self.length_m.sum():.1%}) lies on "
                "islands, with no way to the main network and back. No place is attached to them."
            )
        return notices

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
