"""Residual capacity cuts (Magnanti, Mirchandani and Vachani, 1993), by mixed-integer rounding.

Take a few transit nodes, such as transfer points, and the demands D that mostly go through them.
What is not `diverted`, to other nodes or to far sites, must fit into the near sites:

    sum size y + diverted >= D.

The relaxation opens 2.4 sites for it. Rounding (Nemhauser and Wolsey, 1990) says that a third
opens, or the whole of the last 0.4 is diverted. Nodes are equality rows, and bins capacity rows.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from solver.core.matrix_model import Indices, Mask, MatrixModel, Vector, entries

_USED = 1e-6
_MOST_NODES = 3  # in one cut
_SHARES = (0.5, 0.95, 0.05)  # of a demand that must pass the nodes, for it to count
_NEAR_BINS = 5  # for each node: shut ones stay in the cut, or the flow would only move there
_LEAST_FRACTION = 0.02
_VIOLATION = 0.15  # of a site
_MOST_CUTS, _NODES_PER_CUT = 6, 4


class _Tried(NamedTuple):
    """A cut for each group of nodes. The masks are by group, and then by demand or bin."""

    scores: Vector  # how much flow it forbids; 0 where it is hardly broken
    unit: Vector  # the size of bin that is rounded to
    is_counted: Mask
    is_near: Mask
    is_given: Mask


class _Traffic(NamedTuple):
    """A solution, on the demands, nodes and bins that it uses."""

    demands: Indices
    amounts: Vector
    nodes: Indices
    rate: Vector  # what a node sends on for each unit that arrives
    turn: Vector  # of its bins' sites, in the rounding order
    bins: Indices
    size: Vector
    is_open: Vector
    shares: Vector  # by node and demand
    sent: Vector  # by node and bin

    def groups(self) -> Vector:
        """Rows of 0 and 1: each node of a partly open bin, alone and with its closest others."""
        sent, rate, turn = self.sent, self.rate, self.turn
        links = (sent / sent.sum(axis=0)) @ (sent / self.size).T + self.shares @ self.shares.T
        links *= (rate[:, None] == rate) & (turn[:, None] == turn)
        groups = [np.eye(len(links))[sent @ (self.is_open < 1 - _USED) > 0]]
        for _ in range(_MOST_NODES - 1):
            closeness, grown = groups[-1] @ links * (1 - groups[-1]), groups[-1].copy()
            grown[np.arange(len(grown)), closeness.argmax(axis=1)] = 1
            groups.append(grown[closeness.max(axis=1) > 1e-3])
        return np.unique(np.vstack(groups), axis=0)

    def tried(self, groups: Vector, least_share: float) -> _Tried:
        """Sites that are open and mostly a group's count as given, and the rest is rounded."""
        size, is_partly = self.size, self.is_open < 1 - _USED
        passing, flows = groups @ self.shares, groups @ self.sent
        is_counted, is_given = passing > least_share, ~is_partly & (flows > size / 2)
        amounts = is_counted * (groups * self.rate).max(axis=1)[:, None] * self.amounts
        unit = size[(flows * is_partly).argmax(axis=1)]
        needed = (amounts.sum(axis=1) - is_given @ size) / unit
        fraction = (needed % 1).clip(_LEAST_FRACTION / 2)
        worth = _rounded(size / unit[:, None], fraction[:, None]) * self.is_open
        diverting = flows / (unit * fraction)[:, None]
        unbinned = self.shares @ self.amounts * self.rate - self.sent.sum(axis=1)
        diverted = (amounts * (1 - passing)).sum(axis=1) + groups @ unbinned
        met = (np.minimum(worth, diverting) * ~is_given).sum(axis=1) + diverted / (unit * fraction)
        violation = (np.ceil(needed) - met) * (abs(fraction - 0.5) < 0.5 - _LEAST_FRACTION)
        scores = violation * fraction * unit * (violation > _VIOLATION)
        return _Tried(scores, unit, is_counted, is_given | (worth < diverting), is_given)


class ResidualCapacity:
    """Finds the cuts in any program whose demands pass through nodes to sites with capacities."""

    def __init__(self, arrays: MatrixModel) -> None:
        self._arrays, rows = arrays, arrays.rows
        is_usable = (abs(rows) @ (arrays.lower < 0) == 0) & ~arrays.long_rows()
        nodes = np.flatnonzero(is_usable & (arrays.row_lower == arrays.row_upper))
        self._balances, self._demand = rows[nodes], arrays.row_upper[nodes]
        leaving, self._entering = (
            self._balances.maximum(0).tocsc(),
            (-self._balances).maximum(0).tocsc(),
        )
        self._source = np.full(arrays.size, -1)  # by column: the node that it leaves
        arcs = np.flatnonzero((np.diff(leaving.indptr) == 1) & ~arrays.integer)
        arcs = arcs[leaving.data[leaving.indptr[arcs]] == 1]
        self._source[arcs] = leaving.indices[leaving.indptr[arcs]]
        self._is_from_demand = np.append(self._demand > 0, False)[self._source]
        self._is_onward = (self._source >= 0) & ~self._is_from_demand
        self._find_bins(is_usable & (arrays.row_upper == 0) & np.isinf(arrays.row_lower))

    def _find_bins(self, is_limit: Mask) -> None:
        """An arc's bin is the tightest row `load <= size * open` of the last site it meets."""
        arrays = self._arrays
        turn = np.full(arrays.size, -1)
        for number, group in enumerate(arrays.rounding_order):
            turn[group[arrays.upper[group] == 1]] = number
        limits = arrays.rows[is_limit]
        rooms = (-limits).maximum(0)
        single = np.flatnonzero(np.diff(rooms.indptr) == 1)
        single = single[turn[rooms.indices[rooms.indptr[single]]] >= 0]
        self._site, room = rooms.indices[rooms.indptr[single]], rooms.data[rooms.indptr[single]]
        self._turn = turn[self._site]
        bins, at = entries(limits, single)
        is_arc = self._is_onward[limits.indices[at]]
        bins, arcs, each = bins[is_arc], limits.indices[at[is_arc]], limits.data[at[is_arc]]
        sizes = room[bins] / each
        order = np.lexsort((sizes, -self._turn[bins], arcs))
        best = order[np.diff(arcs[order], prepend=-1) != 0]
        self._bin, self._size = np.full(arrays.size, -1), np.zeros(len(single))
        self._bin[arcs[best]] = bins[best]
        np.maximum.at(self._size, bins[best], sizes[best])

    def cuts(self, values: Vector, used: Indices) -> tuple[sparse.csr_array, Vector] | None:
        """Rows `... <= most` that `values` breaks. `used` lists its columns above 0."""
        if (traffic := self._traffic(values, used)) is None:
            return None
        groups = traffic.groups()
        tried = [traffic.tried(groups, share) for share in _SHARES]
        scores = np.array([each.scores for each in tried])
        best = np.argsort(-scores.max(axis=0), kind="stable")
        most = max(_MOST_CUTS, len(traffic.nodes) // _NODES_PER_CUT)
        found = []
        for n in best[scores.max(axis=0)[best] > 0][:most]:
            own, members = tried[scores[:, n].argmax()], groups[n] > 0
            demands = traffic.demands[own.is_counted[n]], traffic.rate[members].max()
            bins = traffic.bins[own.is_near[n]], traffic.bins[own.is_given[n]]
            found.append(self._cut(values, traffic.nodes[members], *demands, *bins, own.unit[n]))
        if not found:
            return None
        columns, terms, limits = zip(*found, strict=True)
        rows = np.concatenate(terms), np.concatenate(columns), np.cumsum([0, *map(len, columns)])
        return sparse.csr_array(rows, (len(found), self._arrays.size)), np.array(limits)

    def _traffic(self, values: Vector, used: Indices) -> _Traffic | None:
        """None where no bin that is in use is partly open."""
        feeding = used[self._is_from_demand[used]]
        owner, at = entries(self._entering, feeding)
        feeding, fed, rates = feeding[owner], self._entering.indices[at], self._entering.data[at]
        onward = used[(self._bin[used] >= 0) & np.isin(self._source[used], fed)]
        nodes, node_of = np.unique(self._source[onward], return_inverse=True)
        bins, bin_of = np.unique(self._bin[onward], return_inverse=True)
        if ((is_open := values[self._site[bins]]) >= 1 - _USED).all():
            return None
        kept = np.isin(fed, nodes)
        feeding, fed, rates = feeding[kept], nodes.searchsorted(fed[kept]), rates[kept]
        demands, demand_of = np.unique(self._source[feeding], return_inverse=True)
        rate, turn = np.zeros((2, len(nodes)))
        rate[fed], turn[node_of] = rates, self._turn[bins[bin_of]]
        return _Traffic(
            demands, self._demand[demands], nodes, rate, turn, bins, self._size[bins], is_open,
            shares=_summed(fed, demand_of, values[feeding]) / self._demand[demands],
            sent=_summed(node_of, bin_of, values[onward]),
        )  # fmt: skip

    def _cut(
        self,
        values: Vector,
        nodes: Indices,
        demands: Indices,
        weight: float,
        near: Indices,
        given: Indices,
        unit: float,
    ) -> tuple[Indices, Vector, float]:
        """The columns, terms and most of a cut. It is valid for any nodes, demands and bins."""
        rows, weights = np.r_[nodes, demands], np.repeat([1, weight], [len(nodes), len(demands)])
        owner, at = entries(self._balances, rows)
        columns, place = np.unique(self._balances.indices[at], return_inverse=True)
        terms = np.bincount(place, weights[owner] * self._balances.data[at])
        columns, terms = columns[terms > 0], terms[terms > 0]
        bins = np.where(np.isin(self._source[columns], nodes), self._bin[columns], -1)
        shut = np.flatnonzero((bins >= 0) & (values[self._site[bins]] < _USED))
        nearest = bins[shut[np.argsort(self._arrays.lengths_of(columns[shut]), kind="stable")]]
        firsts = np.sort(np.unique(nearest, return_index=True)[1])
        near = np.union1d(near, nearest[firsts[: _NEAR_BINS * len(nodes)]])
        is_diverted = ~np.isin(bins, near)
        # A given site counts by 1 - open.
        signs = np.where(np.isin(near, given), -1, 1)
        needed = (weights @ self._demand[rows] - self._size[given].sum()) / unit
        on_sites = signs * _rounded(signs * self._size[near] / unit, needed % 1)
        least = np.ceil(needed) + on_sites[signs < 0].sum()
        sites, place = np.unique(self._site[near], return_inverse=True)
        on_flows = terms[is_diverted] / (unit * (needed % 1))
        return (
            np.r_[sites, columns[is_diverted]],
            -np.r_[np.bincount(place, on_sites), on_flows],
            -least,
        )


def _rounded(coefficient: Vector, fraction: Vector | float) -> Vector:
    """After mixed-integer rounding of a row `... >= limit` whose limit has this fraction."""
    return np.asarray(np.floor(coefficient) + np.minimum(coefficient % 1 / fraction, 1))


def _summed(rows: Indices, columns: Indices, amounts: Vector) -> Vector:
    table = np.zeros((rows.max() + 1, columns.max() + 1))
    np.add.at(table, (rows, columns), amounts)
    return table
