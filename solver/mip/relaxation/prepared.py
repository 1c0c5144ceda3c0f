"""Which rows HiGHS always holds, which wait until they are broken, and which arcs come first."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from solver.core.matrix_model import Indices, MatrixModel, Vector
from solver.mip.relaxation.variable_upper_bounds import Links

SMALL = 2000  # columns; a program with no more is held whole
_WITHOUT_CHOICES = 4  # times as many, where only flows are left and one solve ends it
_MANY_ROWS, _COLUMNS_PER_ROW = 1000, 8
_SHORT_ROW = 2  # entries; such rows tie one arc to one site, and few of them ever bind


def _outdone(arrays: MatrixModel) -> Any:
    """Rows `load <= most * open` that seem to repeat another with a lower `most`."""
    rows = arrays.rows
    loads = sparse.csr_array((rows.data.clip(0), rows.indices, rows.indptr), rows.shape)
    rooms = sparse.csr_array(((-rows.data).clip(0), rows.indices, rows.indptr), rows.shape)
    marks, ones = np.random.default_rng(0).random(arrays.size), np.ones(arrays.size)
    load, room = loads @ ones, rooms @ ones
    is_limit = np.isinf(arrays.row_lower) & (arrays.row_upper == 0) & (load > 0) & (room > 0)
    limits = np.flatnonzero(is_limit)
    load, room = load[limits], room[limits]
    shapes = ((loads @ marks)[limits] / load + (rooms @ marks)[limits] / room).round(10)
    order = np.lexsort((room / load, shapes))
    outdone = np.zeros(len(is_limit), dtype=bool)
    outdone[limits[order[1:][np.diff(shapes[order]) == 0]]] = True
    return outdone


class Prepared:
    """What is worked out once for a program, however many relaxations are made of it."""

    def __init__(self, arrays: MatrixModel) -> None:
        self.has_choices = arrays.has_choices
        most = SMALL if self.has_choices else _WITHOUT_CHOICES * SMALL
        self.arrays, self.holds_all = arrays, arrays.size <= most
        lengths = np.diff(arrays.rows.indptr)
        waits = np.zeros(len(lengths), dtype=bool)
        if not self.holds_all:
            waits = (lengths <= _SHORT_ROW) & np.isinf(arrays.row_lower) & (arrays.row_upper >= 0)
            waits |= _outdone(arrays)
            # With few columns to a row there is little to leave out, and presolve does more.
            self.holds_all = (~waits).sum() > max(_MANY_ROWS, arrays.size / _COLUMNS_PER_ROW)
        lasting, waiting = np.flatnonzero(~waits), np.flatnonzero(waits & (lengths > 0))
        self.lasting = lasting
        self.by_column = arrays.rows[lasting].tocsc()
        self.limits = arrays.row_lower[lasting], arrays.row_upper[lasting]
        self.waiting, self.waiting_most = arrays.rows[waiting], arrays.row_upper[waiting]

    @cached_property
    def links(self) -> Links:
        return Links(self.arrays)

    def best_per_row(self, columns: Indices, scores: Vector, count: int) -> Indices:
        """The lowest scores on each side of each row. The nearer arc wins a tie."""
        scores = scores + 1e-9 * self.arrays.lengths_of(columns)
        columns = columns[np.argsort(scores, kind="stable")]
        part = self.by_column[:, columns]
        sides = 2 * part.indices + (part.data < 0)
        shape = (2 * part.shape[0], len(columns))
        by_side = sparse.csc_array((part.data, sides, part.indptr), shape).tocsr()
        chosen = np.diff(part.indptr) == 0
        starts, ends = by_side.indptr[:-1], by_side.indptr[1:]
        for rank in range(count):
            chosen[by_side.indices[(starts + rank)[starts + rank < ends]]] = True
        return np.asarray(columns[chosen])
