"""Reading parts of a compressed sparse matrix, without the cost of making another."""

from typing import Any

import numpy as np

from solver.core.matrix_model import Indices


def entries(matrix: Any, lines: Indices) -> tuple[Indices, Indices]:
    """For rows of a CSR matrix or columns of a CSC one: each entry's place in `lines`, and in
    the matrix's `indices` and `data`."""
    return spans(matrix.indptr[lines], matrix.indptr[lines + 1])


def spans(starts: Indices, ends: Indices) -> tuple[Indices, Indices]:
    """Every number of every range: which range it is in, and the number."""
    lengths = ends - starts
    owner = np.repeat(np.arange(len(starts)), lengths)
    return owner, np.arange(len(owner)) + (ends - np.cumsum(lengths))[owner]


def rank_in_group(groups: Indices) -> Indices:
    """For sorted group numbers: 0 for the first of each group, 1 for the second, and so on."""
    places = np.arange(len(groups))
    is_first = np.diff(groups, prepend=-1) != 0
    return places - np.maximum.accumulate(np.where(is_first, places, 0))
