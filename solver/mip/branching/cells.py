"""Groups of sites to branch on by their number.

Shutting one relief center only moves its load to the next, and hardly lifts the bound. Asking
whether two or three are open around a transfer point does.
"""

import copy
from collections.abc import Sequence

import numpy as np

from solver.core.matrix_model import Indices, Vector
from solver.mip.heuristics.site_map import SiteMap


class Cells:
    """A cell is the sites of one later table that are nearest to one open site of the first."""

    def __init__(self, site_map: SiteMap, tables: Sequence[Indices], sites: int) -> None:
        """Sites are numbered as the whole columns."""
        self._map, self._tables = site_map, tables
        self._places, self._others = np.arange(sites), np.zeros(sites)
        self._known: dict[bytes, Indices] = {}
        self.count = sites * len(tables)  # a cell keeps its number when its members change

    def among(self, free: Indices, chosen: Vector) -> "Cells":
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
