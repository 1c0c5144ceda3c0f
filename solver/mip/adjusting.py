"""Solving again for a few columns of a plan, with all others held as they are."""

from dataclasses import dataclass, replace

import numpy as np

from solver.core.deadline import Deadline
from solver.core.errors import SolveError
from solver.core.matrix_model import CRUMB, Indices, MatrixModel, Vector
from solver.engines.engine import Task
from solver.engines.highs import Highs
from solver.mip.relaxation.column_generation import solve_relaxed

_WHOLE_WITHIN = 1e-4
_SECONDS_TO_ROUND = 20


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

    def cheapest(self, values: Vector, columns: Indices, cost: Vector) -> Vector:
        """Minimise `cost` over columns that no objective has settled."""
        if not len(columns):
            return values
        every_row = np.ones(len(self.arrays.row_upper), dtype=bool)
        part = self._part(values, columns, every_row)
        best, adjusted = solve_relaxed(part, cost, Deadline()).values, values.copy()
        if best is not None:
            adjusted[columns] = np.where(best < CRUMB, 0, best)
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
