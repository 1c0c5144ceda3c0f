"""The statement of a model in PuLP. Every call that depends on PuLP's version is here."""

import math
from array import array
from collections.abc import Callable, Iterable
from functools import reduce
from itertools import repeat
from operator import attrgetter, neg
from typing import Any, Literal, NamedTuple

import numpy as np
import pulp
from scipy import sparse

from solver.core.matrix_model import Indices, Linear, MatrixModel

# PuLP has no types. An expression may also be a variable or a plain number.
Variable = Any
Expression = Any

_column_of = attrgetter("column")


class Constraint(NamedTuple):
    """What comparing two expressions gives. Unlike PuLP's, it copies neither side.

    A side may also be a `Linear`.
    """

    left: Expression
    sense: Literal["<=", ">=", "=="]
    right: Expression


class _Comparable:
    def __le__(self, other: Expression) -> Constraint:
        return Constraint(self, "<=", other)

    def __ge__(self, other: Expression) -> Constraint:
        return Constraint(self, ">=", other)

    def __eq__(self, other: Expression) -> Any:
        return Constraint(self, "==", other)

    __hash__ = object.__hash__


class _Sum(_Comparable, pulp.LpAffineExpression):
    """PuLP's expression, without its loops over the terms."""

    __init__ = dict.__init__
    constant, name = 0.0, None

    def emptyCopy(self) -> "_Sum":
        return _Sum()

    def copy(self) -> "_Sum":
        return _Sum().addInPlace(self)

    def addInPlace(self, other: Expression, sign: int = 1) -> "_Sum":
        if isinstance(other, _Sum) and self.keys().isdisjoint(other.keys()):
            self.update(other if sign == 1 else zip(other, map(neg, other.values()), strict=True))
            self.constant += sign * other.constant
        else:
            super().addInPlace(other, sign)
        return self


def _as_in_a_sum(operator: str) -> Callable[..., Expression]:
    method = getattr(_Sum, operator)
    return lambda variable, *other: method(_Sum({variable: 1}), *other)


class _Variable(_Comparable, pulp.LpVariable):
    """PuLP's variable, made lean: a metropolis has millions, each hashed many times."""

    lowBound, upBound, cat, varValue = 0, None, pulp.LpContinuous, None

    def __init__(self, kind: str, column: int) -> None:
        self.kind, self.column = kind, column

    @property
    def name(self) -> str:
        return f"{self.kind}_{self.column}"

    def __mul__(self, other: Any) -> Expression:
        if isinstance(other, float | int) and other and math.isfinite(other):
            return _Sum({self: other})
        return _Sum({self: 1}) * other

    __rmul__ = __mul__
    __add__ = __radd__ = _as_in_a_sum("__iadd__")
    __sub__, __rsub__ = _as_in_a_sum("__isub__"), _as_in_a_sum("__rsub__")
    __neg__, __truediv__ = _as_in_a_sum("__neg__"), _as_in_a_sum("__truediv__")


def total(terms: Iterable[Expression]) -> Expression:
    """As PuLP's `lpSum`, but terms that share no variable are joined without a Python loop."""
    terms = list(terms)
    are_variables = set(map(type, terms)) == {_Variable}
    if are_variables and len(result := _Sum(zip(terms, repeat(1)))) == len(terms):
        return result
    return reduce(_Sum.addInPlace, terms, _Sum())


def weighted(variables: Iterable[Variable], weights: Iterable[float]) -> Expression:
    """The sum of distinct variables times their weights, much faster than `total`."""
    return _Sum(zip(variables, weights, strict=True))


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
        self._row_ends = array("i", [0])
        self._row_lower, self._row_upper = array("d"), array("d")
        self._matrix = sparse.csr_array((0, 0))  # as last asked for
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

    def variables(self, name: str, count: int) -> list[Variable]:
        """Continuous ones, from 0 up."""
        self._size += count
        return list(map(_Variable, repeat(name), range(self._size - count, self._size)))

    def require(self, name: str, constraint: Any) -> int:
        """Add a constraint and return its row. LP and MPS files call it `name`_`row`."""
        if not isinstance(constraint, Constraint):
            raise TypeError(f'The constraint "{name}" has no variable in it.')
        left, sense, right = constraint
        limit = 0.0 - self._append(left, 1) - self._append(right, -1)
        if not math.isfinite(limit):
            raise ValueError(f'The constraint "{name}" has no finite limit.')
        self._row_ends.append(len(self._columns))
        self._row_lower.append(-math.inf if sense == "<=" else limit)
        self._row_upper.append(math.inf if sense == ">=" else limit)
        self.row_names.append(name)
        return len(self.row_names) - 1

    def _append(self, side: Expression, sign: int) -> float:
        """Adds its terms to the last row, and gives its constant."""
        if isinstance(side, pulp.LpAffineExpression):
            self._columns.fromlist(list(map(_column_of, side)))
            self._coefficients.fromlist(
                list(side.values() if sign > 0 else map(neg, side.values()))
            )
            return float(sign * side.constant)
        if isinstance(side, _Variable):
            self._columns.append(side.column)
            self._coefficients.append(sign)
        elif isinstance(side, Linear):
            self._columns.frombytes(side.columns.astype(np.intc).tobytes())
            self._coefficients.frombytes((sign * side.coefficients).tobytes())
        else:
            return float(sign * side)
        return 0.0

    def columns(self, variables: Iterable[Variable]) -> Indices:
        return np.fromiter(map(_column_of, variables), np.intp)

    def linear(self, expression: Expression) -> Linear:
        terms = expression if isinstance(expression, _Sum) else total([expression])
        return Linear(
            np.array([*map(_column_of, terms), self._one.column], dtype=np.intp),
            np.array([*terms.values(), terms.constant], dtype=float),
        )

    def arrays(self) -> MatrixModel:
        shape = len(self.row_names), self._size
        if self._matrix.shape != shape:
            entries = np.array(self._coefficients), np.array(self._columns)
            self._matrix = sparse.csr_array((*entries, np.array(self._row_ends)), shape=shape)
            self._matrix.sum_duplicates()
            self._matrix.eliminate_zeros()
        lower, upper = np.zeros(self._size), np.full(self._size, np.inf)
        whole = np.zeros(self._size, dtype=bool)
        for variable in self._unusual:
            column = variable.column
            lower[column] = -np.inf if variable.lowBound is None else variable.lowBound
            upper[column] = np.inf if variable.upBound is None else variable.upBound
            whole[column] = variable.cat == pulp.LpInteger
        row_limits = np.array(self._row_lower), np.array(self._row_upper)
        return MatrixModel(self._matrix, *row_limits, lower, upper, whole)
