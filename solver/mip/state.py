"""What the steps of the search hand to one another."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from solver.core.formulation import Objective
from solver.core.matrix_model import MatrixModel, Vector
from solver.mip.relaxation.column_generation import Relaxation


@dataclass(frozen=True)
class WarmStart:
    """A warm start: an incumbent, with bounds by the name of a ranked objective.

    Each bound holds among the plans that are as good in the objectives before it. The primary
    objective has one, and is minimised.
    """

    values: Vector
    bounds: Mapping[str, float]


@dataclass(frozen=True)
class Rounded:
    """The outcome of a first dive, with the root relaxation that its stage goes on from."""

    objective: Objective
    relaxation: Relaxation
    values: Vector | None
    bound: float


@dataclass(frozen=True)
class State:
    """What is known after some objectives have been minimised."""

    arrays: MatrixModel  # with a cap on every objective minimised so far
    values: Vector | None = None  # the incumbent
    bound: float = -math.inf  # on the primary objective
    proven: bool = True  # every ranked objective so far is within the gap
    infeasible: bool = False
    has_least_shortage: bool = False  # `arrays` allows no more than the least
    rounded: Rounded | None = None  # where `values` is a first plan

    def capped(self, objective: Objective, most: float) -> "State":
        # The margin keeps the known solution feasible in spite of rounding error. It must stay
        # well under the engines' tolerance of 1e-7: near that, they call the rest infeasible.
        margin = 1e-9 + 1e-12 * abs(most)
        return replace(self, arrays=self.arrays.with_cap(objective.linear, most + margin))
