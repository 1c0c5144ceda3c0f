"""A mixed-integer program as plain arrays: what the engines and the search work on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

Vector = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

CRUMB = 1e-5  # a value below this is the engine's rounding error


@dataclass(frozen=True)
class Linear:
    """A sum of coefficients times columns. A column may appear more than once."""

    columns: Indices
    coefficients: Vector

    @classmethod
    def total(cls, parts: Iterable["Linear"]) -> "Linear":
        parts = [cls(np.zeros(0, np.intp), np.zeros(0)), *parts]
        columns = np.concatenate([each.columns for each in parts])
        return cls(columns, np.concatenate([each.coefficients for each in parts]))

    def at(self, values: Vector) -> float:
        # Not `@`, which wakes the threads of BLAS, and they spin.
        return float((self.coefficients * values[self.columns]).sum())

    def dense(self, size: int) -> Vector:
        return np.bincount(self.columns, self.coefficients, size).astype(float)

    def __mul__(self, factor: float) -> "Linear":
        return Linear(self.columns, self.coefficients * factor)

    def __add__(self, other: "Linear") -> "Linear":
        return Linear.total([self, other])


@dataclass(frozen=True)
class MatrixModel:
    """row_lower <= rows @ x <= row_upper and lower <= x <= upper, with x integer where marked."""

    rows: sparse.csr_array
    row_lower: Vector
    row_upper: Vector
    lower: Vector
    upper: Vector
    integer: Mask
    # Groups of integer columns, in the order in which a dive rounds them. Others come last.
    rounding_order: tuple[Indices, ...] = ()
    # By column: how long its arc is, or 0. Near arcs are tried first; no result depends on it.
    lengths: Vector | None = None

    @property
    def size(self) -> int:
        return len(self.lower)

    @property
    def has_free_integers(self) -> bool:
        """False where every integer column is fixed, and only flows are left."""
        return bool((self.lower < self.upper)[self.integer].any())

    @property
    def first_integers(self) -> Indices:
        """The integer columns that are settled first, such as the transfer points."""
        return self.rounding_order[0] if self.rounding_order else np.zeros(0, np.intp)

    def long_rows(self) -> Mask:
        """The rows that span the program, such as a cap on an objective, and belong to no place."""
        return np.asarray(np.diff(self.rows.indptr) > 20 * self.size**0.5)

    def rows_only_on(self, columns: Mask) -> Mask:
        """The rows with no entry outside the marked columns."""
        rows = self.rows
        outside = np.zeros(rows.nnz + 1, np.int32)  # how many come before each entry
        np.cumsum((~columns)[rows.indices] & (rows.data != 0), out=outside[1:])
        return np.asarray(np.diff(outside[rows.indptr]) == 0)

    def components(self) -> tuple[Indices, Indices]:
        """A label for each column and row: the same where a chain of entries joins them."""
        graph = sparse.block_array([[None, self.rows.T], [self.rows, None]])
        labels = connected_components(graph, directed=False)[1]
        return labels[: self.size], labels[self.size :]

    def lengths_of(self, columns: Indices) -> Vector:
        return np.zeros(len(columns)) if self.lengths is None else self.lengths[columns]

    def part(self, rows: Indices, columns: Indices) -> "MatrixModel":
        """Some of the rows, on some of the columns."""
        return MatrixModel(
            self.rows[rows][:, columns],
            self.row_lower[rows],
            self.row_upper[rows],
            self.lower[columns],
            self.upper[columns],
            self.integer[columns],
            tuple(np.flatnonzero(np.isin(columns, group)) for group in self.rounding_order),
            self.lengths_of(columns),
        )

    def with_cap(self, linear: Linear, most: float) -> Self:
        """Add the row `linear <= most`."""
        return self.with_rows(sparse.csr_array(linear.dense(self.size)[None]), np.array([most]))

    def with_rows(self, rows: sparse.csr_array, most: Vector) -> Self:
        return replace(
            self,
            rows=sparse.vstack([self.rows, rows], format="csr"),
            row_lower=np.append(self.row_lower, np.full(len(most), -np.inf)),
            row_upper=np.append(self.row_upper, most),
        )

    def with_slack(self, rows: Indices, columns: Indices | None = None) -> Self:
        """Add a column per row that loosens its upper bound. Each starts fixed at zero.

        `columns` numbers each row's new column from 0, so that rows can share one.
        """
        columns = np.arange(len(rows)) if columns is None else columns
        count = int(columns.max(initial=-1)) + 1
        shape = (len(self.row_upper), count)
        slack = sparse.csr_array((-np.ones(len(rows)), (rows, columns)), shape=shape)
        return replace(
            self,
            rows=sparse.hstack([self.rows, slack], format="csr"),
            lower=np.pad(self.lower, (0, count)),
            upper=np.pad(self.upper, (0, count)),
            integer=np.pad(self.integer, (0, count)),
            lengths=None if self.lengths is None else np.pad(self.lengths, (0, count)),
        )

    def without_rows(self, rows: Sequence[int]) -> Self:
        """The rows are emptied, so that the others keep their numbers."""
        kept = np.ones(len(self.row_upper), dtype=bool)
        kept[list(rows)] = False
        left = self.rows[kept]
        starts = left.indptr[np.r_[0, np.cumsum(kept)]]
        return replace(
            self,
            rows=sparse.csr_array((left.data, left.indices, starts), self.rows.shape),
            row_lower=np.where(kept, self.row_lower, -np.inf),
            row_upper=np.where(kept, self.row_upper, np.inf),
        )

    def with_zeros(self, columns: Indices) -> Self:
        upper = self.upper.copy()
        upper[columns] = 0
        return replace(self, upper=upper)

    def with_fixed(self, columns: Mask, values: Vector) -> Self:
        """Fix the marked columns at their `values`."""
        lower, upper = np.where(columns, values, self.lower), np.where(columns, values, self.upper)
        return replace(self, lower=lower, upper=upper)

    def with_integers_fixed(self, values: Vector) -> Self:
        """Fix every integer column, such as which sites open, and leave the flows free."""
        return self.with_fixed(self.integer, values.round())


def entries(matrix: sparse.sparray, lines: Indices) -> tuple[Indices, Indices]:
    """The entries of some rows of a CSR matrix, or columns of a CSC one, without a new matrix.

    For each: its line's place in `lines`, and its own place in `indices` and `data`.
    """
    return spans(matrix.indptr[lines], matrix.indptr[lines + 1])


def spans(starts: Indices, ends: Indices) -> tuple[Indices, Indices]:
    """Every number of every range: which range it is in, and the number."""
    lengths = ends - starts
    owner = np.repeat(np.arange(len(starts)), lengths)
    return owner, np.arange(len(owner)) + (ends - np.cumsum(lengths))[owner]
