"""Solving again for a few columns of a plan, with all others held as they are."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from solver.core.deadline import Deadline
from solver.core.errors import SolveError
from solver.core.matrix_model import CRUMB, Indices, MatrixModel, Vector
from solver.engines.engine import Task
from solver.engines.highs import Highs
from solver.mip.relaxation.column_generation import solve_relaxed

_WHOLE_WITHIN = 1e-4
_COLUMNS_AT_ONCE = 5000
_SECONDS_TO_ROUND, _SECONDS_TO_MAKE_ROOM = 20, 5


@dataclass(frozen=True)
class Adjuster:
    """Solves a program again for some columns, with the others fixed at given values."""

    arrays: MatrixModel

    def whole_people(
        self, values: Vector, flows: Indices, unserved: Indices, penalties: Vector
    ) -> Vector:
        """Round each flow up or down, leaving as few unserved as can be.

        It keeps every row that holds only people and whole choices, such as beds over several
        periods and the seats of the trips. Rounding all flows down always does, so it cannot fail.
        """
        columns = np.r_[flows, unserved]
        exact, adjusted = values[columns], values.copy()
        adjusted[columns] = exact.round()
        if abs(exact - exact.round()).max(initial=0) < _WHOLE_WITHIN:
            return adjusted
        lower, upper = np.floor(exact + _WHOLE_WITHIN), np.ceil(exact - _WHOLE_WITHIN)
        distance = 1 - 2 * (exact - lower)
        lower[len(flows) :], upper[len(flows) :] = 0, np.inf
        distance[len(flows) :] = 10 * penalties / penalties.min(initial=np.inf)
        counted = self.arrays.integer.copy()
        counted[columns] = True
        rows = self.arrays.rows_only_on(counted)
        part = self._part(values, columns, rows)
        part = replace(part, lower=lower, upper=upper, integer=counted[columns])
        task = Task(part, distance, Deadline.after(_SECONDS_TO_ROUND), gap=1e-6)
        rounded = Highs().solve(task, lambda _: None).values
        if rounded is None:
            raise SolveError("The engine's flows do not add up, so they cannot be made whole.")
        adjusted[columns] = rounded.round()
        return adjusted

    def with_room_made(
        self, exact: Vector, whole: Vector, flows: Indices, unserved: Indices, costs: Vector
    ) -> Vector:
        """For where rounding alone leaves people behind: move a few, to serve them after all.

        Each flow stays within one of `exact`, so an empty one may take a person. `costs` are for
        one person more or fewer on each flow, and then for one more unserved.
        """
        columns, moves = np.r_[flows, unserved], len(flows)
        counted = self.arrays.integer.copy()
        counted[columns] = True
        part = self._part(whole, columns, self.arrays.rows_only_on(counted))
        now, near = whole[columns], exact[columns]
        least = np.maximum(np.ceil(near - _WHOLE_WITHIN) - 1, 0)
        most = np.floor(near + _WHOLE_WITHIN) + 1
        least[moves:], most[moves:] = np.minimum(np.floor(near[moves:]), now[moves:]), np.inf
        room, taken = np.r_[most - now, now - least], part.rows @ now
        changes = MatrixModel(  # how far each column rises, and then how far each falls
            sparse.hstack([part.rows, -part.rows], format="csr"),
            part.row_lower - taken,
            part.row_upper - taken,
            np.zeros(len(room)),
            room,
            np.ones(len(room), dtype=bool),
        )
        cost = np.r_[costs, costs[:moves], -costs[moves:]]
        task = Task(changes, cost, Deadline.after(_SECONDS_TO_MAKE_ROOM), gap=1e-6)
        found, adjusted = Highs().solve(task, lambda _: None).values, whole.copy()
        if found is not None and cost @ found < 0:
            adjusted[columns] += np.subtract(*np.split(found.round(), 2))
        return adjusted

    def cheapest(self, values: Vector, columns: Indices, cost: Vector) -> Vector:
        """Minimise `cost` over columns that no objective has settled."""
        if not len(columns):
            return values
        every_row = np.ones(len(self.arrays.row_upper), dtype=bool)
        part = self._part(values, columns, every_row)
        adjusted = values.copy()
        for rows, own in _independent(part):
            best = solve_relaxed(part.part(rows, own), cost[own], Deadline()).values
            if best is not None:
                adjusted[columns[own]] = np.where(best < CRUMB, 0, best)
        return adjusted

    def _part(self, values: Vector, columns: Indices, among: np.ndarray) -> MatrixModel:
        """The linear program on these columns, under the marked rows."""
        arrays, held = self.arrays, values.copy()
        held[columns] = 0
        own = arrays.rows[:, columns]
        rows = np.flatnonzero(among & (np.diff(own.indptr) > 0))
        taken = (arrays.rows @ held)[rows]
        least, most = arrays.row_lower[rows] - taken, arrays.row_upper[rows] - taken
        bounds = arrays.lower[columns], arrays.upper[columns]
        return MatrixModel(own[rows], least, most, *bounds, np.zeros(len(columns), dtype=bool))


def _independent(arrays: MatrixModel) -> Iterator[tuple[Indices, Indices]]:
    """The rows and columns of parts that share nothing. Many small solves beat one large one."""
    column_parts, row_parts = arrays.components()
    sizes = np.bincount(column_parts, minlength=row_parts.max(initial=0) + 1)
    batches = np.cumsum(sizes) // _COLUMNS_AT_ONCE
    of_column, of_row = batches[column_parts], batches[row_parts]
    for batch in np.unique(of_column):
        yield np.flatnonzero(of_row == batch), np.flatnonzero(of_column == batch)
