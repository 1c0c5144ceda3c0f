"""How near sites are to one another, read from the arcs of any model."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from solver.core.matrix_model import Indices, MatrixModel, Vector
from solver.mip.relaxation.variable_upper_bounds import Links

_FAR = 1e12


class SiteMap:
    """Sites are numbered as the whole columns. Arcs join them to each other and to demands."""

    def __init__(self, arrays: MatrixModel, links: Links, arcs: Indices) -> None:
        whole, lengths = np.flatnonzero(arrays.whole), arrays.lengths_of(arcs) + 1e-6
        self._count = len(whole)
        sites = np.where(links.switches[arcs] >= 0, whole.searchsorted(links.switches[arcs]), -1)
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
