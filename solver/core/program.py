"""The statement of a model in PuLP. Every call that depends on PuLP's version is here."""

import math
from array import array
from collections.abc import Iterable
from operator import attrgetter
from typing import Any

import numpy as np
import pulp
from scipy import sparse

from solver.core.matrix_model import Indices, Linear, MatrixModel

# PuLP has no types. An expression may also be a variable or a plain number.
Variable = Any
Expression = Any

_column_of = attrgetter("column")


class _Variable(pulp.LpVariable):
    """PuLP's variable, made lean: a metropolis has millions, each hashed many times."""

    __hash__ = object.__hash__
    lowBound, upBound, cat, varValue = 0, None, pulp.LpContinuous, None

    def __init__(self, kind: str, column: int) -> None:
        self.kind, self.column = kind, column

    @property
    def name(self) -> str:
        return f"{self.kind}_{self.column}"

    def __mul__(self, other: Any) -> Expression:
        """The commonest product, without the three expressions that PuLP makes on the way."""
        if not (isinstance(other, float | int) and other and math.isfinite(other)):
            return super().__mul__(other)
        term = pulp.LpAffineExpression()
        term[self] = other
        return term

    __rmul__ = __mul__


def total(terms: Iterable[Expression]) -> Expression:
    """As PuLP's `lpSum`, but terms that share no variable are joined without a Python loop."""
    terms = list(terms)
    result = pulp.LpAffineExpression()
    if set(map(type, terms)) == {_Variable}:
        result.update(dict.fromkeys(terms, 1))
        return result if len(result) == len(terms) else pulp.lpSum(terms)
    for term in terms:
        if isinstance(term, pulp.LpAffineExpression) and result.keys().isdisjoint(term.keys()):
            result.update(term)
            result.constant += term.constant
        else:
            result.addInPlace(term)
    return result


def weighted(variables: Iterable[Variable], weights: Iterable[float]) -> Expression:
    """The sum of distinct variables times their weights, much faster than `total`."""
    return pulp.LpAffineExpression(zip(variables, weights, strict=True))


def cbc_path() -> str:
    return str(pulp.PULP_CBC_CMD.pulp_cbc_path)


class Program:
    """The variables and constraints of a mixed-integer program.

    Constraints are kept as numbers, which take a tenth of the memory of PuLP's objects.
    """

    def __init__(self) -> None:
        self._size = 0
        self._unusual: list[Variable] = []  # all but the continuous from 0 up
        self._columns, self._coefficients = array("i"), array("d")  # of all rows, end to end
        self._row_ends = [0]
        self._row_limits: list[tuple[float, float]] = []
        self.row_names: list[str] = []  # rows of one kind share one string
        # Carries constant terms, so that an engine's objective and bound include them.
        self._one = self.variable("one", lower=1, upper=1)

    def variable(
        self, name: str, *, lower: float | None = 0, upper: float | None = None, whole: bool = False
    ) -> Variable:
        variable: Variable = _Variable(name, self._size)
        self._size += 1
        if whole or lower != 0 or upper is not None:
            variable.lowBound, variable.upBound = lower, upper
            variable.cat = pulp.LpInteger if whole else pulp.LpContinuous
            self._unusual.append(variable)
        return variable

    def require(self, name: str, constraint: Any) -> int:
        """Add a constraint and return its row. LP and MPS files call it `name`_`row`."""
        if not isinstance(constraint, pulp.LpConstraint):
            raise TypeError(f'The constraint "{name}" has no variable in it.')
        self._columns.fromlist(list(map(_column_of, constraint.keys())))
        self._coefficients.fromlist(list(constraint.values()))
        self._row_ends.append(len(self._columns))
        self._row_limits.append(_limits(constraint.getLb(), constraint.getUb()))
        self.row_names.append(name)
        return len(self._row_limits) - 1

    def columns(self, variables: Iterable[Variable]) -> Indices:
        return np.fromiter(map(_column_of, variables), np.intp)

    def linear(self, expression: Expression) -> Linear:
        is_sum = isinstance(expression, pulp.LpAffineExpression)
        terms = expression if is_sum else pulp.LpAffineExpression(expression)
        return Linear(
            np.array([*map(_column_of, terms), self._one.column], dtype=np.intp),
            np.array([*terms.values(), terms.constant], dtype=float),
        )

    def arrays(self) -> MatrixModel:
        rows = sparse.csr_array(
            (
                np.array(self._coefficients, dtype=float),
                np.array(self._columns, dtype=np.int32),
                np.array(self._row_ends, dtype=np.int32),
            ),
            shape=(len(self._row_limits), self._size),
        )
        rows.eliminate_zeros()
        lower, upper = np.zeros(self._size), np.full(self._size, np.inf)
        whole = np.zeros(self._size, dtype=bool)
        for variable in self._unusual:
            column = variable.column
            lower[column], upper[column] = _limits(variable.lowBound, variable.upBound)
            whole[column] = variable.cat == pulp.LpInteger
        row_lower, row_upper = np.array(self._row_limits, dtype=float).reshape(-1, 2).T.copy()
        return MatrixModel(rows, row_lower, row_upper, lower, upper, whole)


def _limits(lower: float | None, upper: float | None) -> tuple[float, float]:
    return -np.inf if lower is None else lower, np.inf if upper is None else upper
