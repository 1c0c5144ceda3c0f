"""Variable upper bounds (Schrage, 1975) that the rows imply, and the cuts that follow.

Take a row  sum a x <= limit + sum b w,  where nothing is negative, and a 0-or-1 column y. If some
of the x are 0 whenever y is, then for those alone

    sum a x <= limit y + sum b min(w, most_w y).

Picking either side of each min gives a linear cut. It removes no plan, and lifts the bound: a site
that is a fifth open may take a fifth of an area, and fill a fifth of a relief center.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from solver.core.matrix_model import Indices, Mask, MatrixModel, Vector, entries, spans

_PASSES = 2  # into a site, and then out of it
_MOST_INDICATORS = 3  # kept for one column
_VIOLATION = 1e-3  # of the cut's left side
_LONG_VIOLATION = 0.3
_LARGEST_COEFFICIENT = 1e7


class VariableUpperBounds:
    """Which flows stop when a site shuts, and how large each can be, in any model."""

    def __init__(self, arrays: MatrixModel) -> None:
        self._size = arrays.size
        rows = arrays.rows
        is_usable = (abs(rows) @ (arrays.lower < 0) == 0) & ~arrays.long_rows()
        below = np.flatnonzero(is_usable & np.isfinite(arrays.row_upper) & (arrays.row_upper >= 0))
        above = np.flatnonzero(is_usable & np.isfinite(arrays.row_lower) & (arrays.row_lower <= 0))
        sides = sparse.vstack([rows[below], -rows[above]], format="csr")
        self._limit = np.r_[arrays.row_upper[below], -arrays.row_lower[above]]
        self._left, self._right = _positive(sides, 1), _positive(sides, -1)
        # By column: the 0-or-1 columns that force it to 0. The list is padded with -1.
        self.indicators = self._find_indicators(arrays)
        # By column: no solution has more. Only integer columns' own bounds are relied on.
        self.most = self._find_most(np.where(arrays.integer, arrays.upper, np.inf))

    def _find_indicators(self, arrays: MatrixModel) -> NDArray[np.int32]:
        is_flag = arrays.integer & (arrays.lower >= 0) & (arrays.upper <= 1)
        flags = np.flatnonzero(is_flag)
        homogeneous = np.flatnonzero((self._limit == 0) & (np.diff(self._right.indptr) > 0))
        left, right = _pattern(self._left[homogeneous]).T, _pattern(self._right[homogeneous])
        own = sparse.csr_array((np.ones(len(flags), np.float32), (flags, flags)), (self._size,) * 2)
        known = own
        for _ in range(_PASSES):
            stopped = right @ known  # how many of a row's right side each flag stops
            needed = np.repeat(np.diff(right.indptr), np.diff(stopped.indptr))
            stopped.data = (stopped.data == needed).astype(np.float32)
            stopped.eliminate_zeros()
            known = _pattern((known + left @ stopped).tocsr())
        found = (known - own).tocoo()
        rank = _rank_in_group(found.row)
        kept = rank < _MOST_INDICATORS
        indicators = np.full((self._size, rank[kept].max(initial=0) + 1), -1, np.int32)
        indicators[found.row[kept], rank[kept]] = found.col[kept]
        return indicators

    def _find_most(self, most: Vector) -> Vector:
        left = self._left
        for _ in range(_PASSES):
            room = np.repeat(self._limit + self._right @ most, np.diff(left.indptr))
            np.minimum.at(most, left.indices, room / left.data)
        return most

    def are_stopped(self, columns: Indices, upper: Vector) -> Mask:
        """Whether an indicator of theirs is held at 0."""
        stopped = np.zeros(len(columns), dtype=bool)
        for each in self.indicators[columns].T:
            stopped |= (upper[each] == 0) & (each >= 0)
        return stopped

    @cached_property
    def _by_column(self) -> tuple[sparse.sparray, sparse.sparray]:
        return self._left.tocsc(), self._right.tocsc()

    def cuts(self, values: Vector, used: Indices) -> sparse.csr_array | None:
        """Rows `... <= 0` that `values` breaks. `used` lists its columns above 0."""
        rows, flags = self._broken(values, used)
        if not len(rows):
            return None
        cut, at = entries(self._left, rows)
        columns = self._left.indices[at]
        stops = (self.indicators[columns] == flags[cut, None]).any(axis=1)
        right_cut, right_at = entries(self._right, rows)
        others, weights = self._right.indices[right_at], self._right.data[right_at]
        most = self.most[others].clip(max=_LARGEST_COEFFICIENT)
        capped = (most * values[flags[right_cut]] < values[others]) & (most < _LARGEST_COEFFICIENT)
        on_flag = self._limit[rows] + np.bincount(right_cut, weights * most * capped, len(rows))
        data = np.concatenate([self._left.data[at[stops]], -weights[~capped], -on_flag])
        in_cut = np.concatenate([cut[stops], right_cut[~capped], np.arange(len(rows))])
        in_column = np.concatenate([columns[stops], others[~capped], flags])
        return sparse.csr_array((data, (in_cut, in_column)), shape=(len(rows), self._size))

    def _broken(self, values: Vector, used: Indices) -> tuple[Indices, Indices]:
        """The row and the flag of each cut that is broken."""
        left, right = self._by_column
        indicators = self.indicators[used]
        which, slot = np.nonzero((indicators >= 0) & (values[indicators] < 1 - _VIOLATION))
        if not len(which):
            return which, which
        tie, at = entries(left, used[which])
        keys = left.indices[at].astype(np.int64) * self._size + indicators[which, slot][tie]
        pairs, pair_of = np.unique(keys, return_inverse=True)
        load = np.bincount(pair_of, left.data[at] * values[used[which]][tie])
        rows, flags = np.divmod(pairs, self._size)

        owner, at = entries(right, used)
        order = np.argsort(right.indices[at], kind="stable")
        others, at = used[owner[order]], at[order]
        their_rows = right.indices[at]
        pair, term = spans(their_rows.searchsorted(rows), their_rows.searchsorted(rows, "right"))
        others, most = others[term], self.most[others[term]]
        share = most.clip(max=_LARGEST_COEFFICIENT) * values[flags[pair]]
        allowed = np.minimum(values[others], np.where(most < _LARGEST_COEFFICIENT, share, np.inf))
        room = np.bincount(pair, right.data[at[term]] * allowed, len(rows))
        room = room + self._limit[rows] * values[flags]
        excess = (load - room - 1e-5) / load * (self._limit[rows] < _LARGEST_COEFFICIENT)
        # Long cuts slow every later solve. They matter where sites have no capacity.
        is_long = np.diff(self._right.indptr)[rows] > 1
        least = np.inf if (excess[~is_long] > _VIOLATION).any() else _LONG_VIOLATION
        broken = np.flatnonzero((excess > np.where(is_long, least, _VIOLATION))[pair_of])
        # The most broken cut is enough for each arc and flag.
        broken = broken[np.lexsort((-excess[pair_of[broken]], tie[broken]))]
        chosen = np.unique(pair_of[broken[_rank_in_group(tie[broken]) == 0]])
        return rows[chosen], flags[chosen]


def _rank_in_group(groups: Indices) -> Indices:
    """For sorted group numbers: 0 for the first of each group, 1 for the second, and so on."""
    places = np.arange(len(groups))
    is_first = np.diff(groups, prepend=-1) != 0
    return places - np.maximum.accumulate(np.where(is_first, places, 0))


def _positive(matrix: sparse.sparray, sign: int) -> sparse.sparray:
    part = matrix.copy()
    part.data = (sign * part.data).clip(0)
    part.eliminate_zeros()
    return part


def _pattern(matrix: sparse.sparray) -> sparse.sparray:
    ones = np.ones(matrix.nnz, np.float32)
    return sparse.csr_array((ones, matrix.indices, matrix.indptr), matrix.shape)
