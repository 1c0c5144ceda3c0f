"""Whole people out of continuous flows, by controlled rounding (Cox and Ernst, 1982).

Every flow is rounded down or up, and so is every sum that a capacity can limit. At each place
those sums nest inside one another, so together they are the arcs of one network. A network flow
with whole bounds always has a whole solution: this cannot fail, however tight a capacity is.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np
from scipy import sparse

from solver.core.deadline import Deadline
from solver.core.errors import SolveError
from solver.core.matrix_model import CRUMB, MatrixModel, Vector
from solver.core.plan import Flow, Unserved
from solver.engines.engine import Task
from solver.engines.highs import Highs
from solver.mip.relaxation.column_generation import solve_relaxed

_WHOLE_WITHIN = 1e-3
_SECONDS_FOR_CLASSES = 1
_PULL_ON_UNSERVED = 20  # their total is the headline, so it goes to the nearest number if it can

_Sums = defaultdict[Hashable, list[tuple[int, int]]]  # the rows in each sum, with their signs


def round_people(
    flows: Sequence[Flow], unserved: Sequence[Unserved]
) -> tuple[list[Flow], list[Unserved]]:
    """Round the rows of one scenario and period. Rows that round to nobody are left out."""
    exact = np.array([row.amount for row in flows] + [row.amount for row in unserved])
    whole = _round(exact, *_sums(flows, unserved)).astype(int).tolist() if len(exact) else []
    return (
        [replace(row, amount=n) for row, n in zip(flows, whole, strict=False) if n],
        [replace(row, amount=n) for row, n in zip(unserved, whole[len(flows) :], strict=True) if n],
    )


def _sums(flows: Sequence[Flow], unserved: Sequence[Unserved]) -> tuple[_Sums, _Sums]:
    """The sums that nest, and the totals by class, which cut across them."""
    nested: _Sums = defaultdict(list)
    by_class: _Sums = defaultdict(list)

    def departs(index: int, table: str, id: str, what: str) -> None:
        for key in (("stays", table, id), ("stays", table)):
            nested[key].append((index, -1))
        for group in ((table, id, what), (table, what)):
            by_class[group].append((index, 1))

    for index, flow in enumerate(flows):
        origin, end = (flow.from_table, flow.from_id), (flow.to_table, flow.to_id)
        departs(index, *origin, flow.what)
        for key in (
            ("out", origin), ("out", origin, flow.mode), ("out", origin, flow.mode, flow.what),
            ("in", end), ("in", end, flow.what), ("stays", *end), ("stays", flow.to_table),
        ):  # fmt: skip
            nested[key].append((index, 1))
    for index, row in enumerate(unserved, start=len(flows)):
        departs(index, row.table, row.at, row.what)
        for left in (("left",), ("left", row.what), ("left", row.what, row.table)):
            nested[left].append((index, 1))
    return nested, by_class


def _round(exact: Vector, nested: _Sums, by_class: _Sums) -> Vector:
    lower, upper = _either_side(exact)
    if (lower == upper).all():
        return lower
    distance = 1 - 2 * (exact - lower)  # what rounding up adds to the distance from `exact`
    left = [row for row, _ in nested.get(("left",), ())]
    distance[left] += _PULL_ON_UNSERVED * (1 if exact[left].sum() % 1 < 0.5 else -1)

    def keeping(sums: list[list[tuple[int, int]]]) -> MatrixModel:
        """On how far each row is rounded up, 0 or 1."""
        entries = [(row, *term) for row, terms in enumerate(sums) for term in terms]
        row, column, sign = np.array(entries).T
        rows = sparse.csr_array((sign.astype(float), (row, column)), (len(sums), len(exact)))
        least, most = _either_side(rows @ exact)
        base, is_whole = rows @ lower, np.ones(len(exact), dtype=bool)
        return MatrixModel(rows, least - base, most - base, 0 * lower, upper - lower, is_whole)

    # Keeping the classes within one person as well is nearly always possible, but not always.
    arrays = keeping([*nested.values(), *by_class.values()])
    up = solve_relaxed(arrays, distance, Deadline()).values
    if up is not None and abs(up - up.round()).max() > CRUMB:  # seldom
        task = Task(arrays, distance, Deadline.after(_SECONDS_FOR_CLASSES), gap=0.05)
        up = Highs().solve(task, lambda _: None).values
    if up is None:  # every corner of a network's relaxation is whole
        up = solve_relaxed(keeping(list(nested.values())), distance, Deadline()).values
    if up is None:
        raise SolveError("The engine's flows do not add up, so they cannot be made whole.")
    return lower + up.round()


def _either_side(exact: Vector) -> tuple[Vector, Vector]:
    return np.floor(exact + _WHOLE_WITHIN), np.ceil(exact - _WHOLE_WITHIN)
