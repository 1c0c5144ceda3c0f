"""Branching on sums: on how many of a group of near sites are open.

Shutting one relief center only moves its load to the next, and hardly lifts the bound. Asking
whether two or three are open around a transfer point does.
"""

import copy
from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from solver.core.matrix_model import Indices, MatrixModel, Vector
from solver.mip.relaxation.variable_upper_bounds import VariableUpperBounds

_FAR = 1e12


class SiteMap:
    """How near sites are to one another, along the arcs of any model.

    Sites are numbered as the integer columns. Arcs join them to each other and to demands.
    """

    def __init__(self, arrays: MatrixModel, vubs: VariableUpperBounds, arcs: Indices) -> None:
        columns, lengths = np.flatnonzero(arrays.integer), arrays.lengths_of(arcs) + 1e-6
        self._count = len(columns)
        sites = np.where((own := vubs.indicators[arcs]) >= 0, columns.searchsorted(own), -1)
        demands = arrays.rows[np.flatnonzero(arrays.row_lower > 0)][:, arcs].tocoo()
        ends = [(sites[:, 0], other, lengths) for other in sites.T[1:]]
        ends.append((sites[demands.col, 0], self._count + demands.row, lengths[demands.col]))
        one, other, length = (np.concatenate(each) for each in zip(*ends, strict=True))
        real = (one >= 0) & (other >= 0)
        pairs, shape = (one[real], other[real]), (self._count + demands.shape[0],) * 2
        self._graph = sparse.csr_array((length[real], pairs), shape)
        self._graph.data /= sparse.csr_array((np.ones(real.sum()), pairs), shape).data  # the mean

    def distances(self, sites: Indices) -> Vector:
        """From each site to the nearest of these."""
        found = dijkstra(self._graph, directed=False, indices=sites, min_only=True)
        return np.asarray(found[: self._count].clip(max=_FAR))

    def nearest_of(self, sites: Indices) -> Indices:
        """For each site, which of these is nearest; below 0 if none is joined to it."""
        if not len(sites):
            return np.full(self._count, -1)
        found = dijkstra(self._graph, False, sites, return_predecessors=True, min_only=True)
        return np.asarray(found[2][: self._count])


class SiteCells:
    """A cell is the sites of one later table that are nearest to one open site of the first."""

    def __init__(self, site_map: SiteMap, tables: Sequence[Indices], sites: int) -> None:
        """Sites are numbered as the integer columns."""
        self._map, self._tables = site_map, tables
        self._places, self._others = np.arange(sites), np.zeros(sites)
        self._known: dict[bytes, Indices] = {}
        self.count = sites * len(tables)  # a cell keeps its number when its members change

    def among(self, free: Indices, chosen: Vector) -> "SiteCells":
        """For a program of the `free` sites alone, while the others are as `chosen`."""
        part = copy.copy(self)
        part._places, part._others = free, chosen
        return part

    def of_sites(self, chosen: Vector) -> Indices:
        """The number of each site's cell, or -1."""
        if len(self._tables) < 2:
            return np.full(len(chosen), -1)
        everywhere, first = self._others.copy(), self._tables[0]
        everywhere[self._places] = chosen
        centres = first[everywhere[first] > 0.5]
        if (cells := self._known.get(key := centres.tobytes())) is None:
            nearest, cells = self._map.nearest_of(centres), np.full(len(everywhere), -1)
            for number, table in enumerate(self._tables[1:], start=1):
                joined = table[nearest[table] >= 0]
                cells[joined] = number * len(everywhere) + nearest[joined]
            self._known[key] = cells
        return np.asarray(cells[self._places])
