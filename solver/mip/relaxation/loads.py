"""Projecting out carriers: integer columns, such as trips, that only have to cover a load.

Each is replaced by `load / room`. That relaxes the program, and halves its rows and columns.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse

from solver.core.matrix_model import Indices, Mask, MatrixModel, Vector

_NOISE = 1e-7


class Loads:
    """A `full` program and its `relaxed` projection, with the way from one to the other."""

    def __init__(self, full: MatrixModel, is_carrier: Mask, is_tightening: Mask) -> None:
        """Fewer of a carrier must break no row but `load <= room * carrier` and tightening ones."""
        full, is_kept = _without_single_rows(full)
        is_cut, whole = is_kept & is_tightening & full.rows_only_on(~is_carrier), full
        self.full = full = full.part(np.flatnonzero(is_kept & ~is_tightening), np.arange(full.size))
        self.carriers = carriers = np.flatnonzero(is_carrier)
        on_carriers = full.rows[:, carriers].tocoo()
        covers = (on_carriers.data < 0) & (full.row_upper[on_carriers.row] == 0)
        rows, owners = on_carriers.row[covers], carriers[on_carriers.col[covers]]
        per_room = sparse.diags_array(-1 / on_carriers.data[covers], format="csr")
        # By covering row: its carrier, and how many of it each column needs.
        self.covering_rows = rows
        self.is_contract = np.zeros(full.size, dtype=bool)
        fleet = full.rows[full.rows_only_on(full.integer) & (abs(full.rows) @ is_carrier > 0)]
        self.is_contract[fleet.indices[fleet.data < 0]] = True
        self._owners, self._needs = owners, per_room @ full.rows[rows].maximum(0)
        # One with two loads, a volume and a weight, must stay.
        alone = np.bincount(owners, minlength=full.size)[owners] == 1
        self.columns = columns = np.delete(np.arange(full.size), owners[alone])
        needs = self._needs[np.flatnonzero(alone)][:, columns].tocoo()
        entries = np.r_[columns, owners[alone][needs.row]], np.r_[range(len(columns)), needs.col]
        weights = np.r_[np.ones(len(columns)), needs.data]
        self._spread = sparse.csr_array((weights, entries), (full.size, len(columns)))
        self.cuts = whole.part(np.flatnonzero(is_cut), columns)  # of the relaxed program
        others = np.delete(np.arange(len(full.row_upper)), rows[alone])
        relaxed = full.part(others, columns)
        matrix = full.rows[others] @ self._spread if alone.any() else relaxed.rows
        self.relaxed = replace(relaxed, rows=matrix, integer=relaxed.integer & ~is_carrier[columns])

    def cost(self, of_full: Vector) -> Vector:
        return np.asarray(self._spread.T @ of_full)

    def spread(self, relaxed: Vector) -> Vector:
        """The full program's values, with no more of each carrier than its loads need."""
        values = np.asarray(self._spread @ relaxed)
        values[self.carriers] = 0
        np.maximum.at(values, self._owners, self._needs @ values)
        return values

    def carried_by(self, carriers: Mask) -> Mask:
        """The full program's columns that are 0 without any one of these."""
        return np.asarray(self._needs.T @ carriers[self._owners].astype(float) > 0)

    def needs(self) -> sparse.csr_array:
        """By carrier and column of the full program: how many of it one unit needs."""
        count = len(self._owners)
        owning = np.ones(count), (self._owners, range(count))
        return sparse.csr_array(owning, (self.full.size, count)) @ self._needs

    def rounded(self, values: Vector) -> Vector:
        """Carriers go up, and contracts with them. Where that is too many, the emptiest go."""
        full, result = self.full, np.where(self.full.integer, values.round(), values)
        result[self.carriers] = np.ceil(values[self.carriers] - _NOISE)
        filled = values - result + 1
        is_carrier = np.isin(np.arange(full.size), self.carriers)
        limits = np.flatnonzero(full.rows_only_on(full.integer))
        rows, most = full.rows[limits], full.row_upper[limits]
        for row in np.flatnonzero(rows @ result > most + _NOISE):
            span = slice(*rows.indptr[row : row + 2])
            columns, each = rows.indices[span], rows.data[span]
            excess = each @ result[columns] - most[row]
            for contract, room in zip(columns[each < 0], -each[each < 0], strict=True):
                wanted = max(np.ceil(excess / room - _NOISE), 0)
                more = min(wanted, full.upper[contract] - result[contract])
                result[contract] += more
                excess -= more * room
            used = np.flatnonzero(is_carrier[columns] & (result[columns] > 0))
            used = used[np.argsort(filled[columns[used]], kind="stable")]
            result[columns[used[np.cumsum(each[used]) - each[used] < excess - _NOISE]]] -= 1
        return result


def _without_single_rows(arrays: MatrixModel) -> tuple[MatrixModel, Mask]:
    """Rows of one column become its bounds. Also gives the rows that are still needed."""
    lengths = np.diff(arrays.rows.indptr)
    single: Indices = np.flatnonzero(lengths == 1)
    first = arrays.rows.indptr[single]
    columns, each = arrays.rows.indices[first], arrays.rows.data[first]
    ends = np.sort([arrays.row_lower[single] / each, arrays.row_upper[single] / each], axis=0)
    lower, upper = arrays.lower.copy(), arrays.upper.copy()
    np.maximum.at(lower, columns, ends[0])
    np.minimum.at(upper, columns, ends[1])
    lower = np.where(arrays.integer, np.ceil(lower - 1e-5), lower)
    upper = np.where(arrays.integer, np.floor(upper + 1e-5), upper)
    return replace(arrays, lower=lower, upper=upper), lengths > 1
