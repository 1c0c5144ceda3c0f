"""A rough plan of a large program, for when time runs out before the search has its first."""

import math

import numpy as np

from solver.core.deadline import Deadline
from solver.core.formulation import Formulation, Objective
from solver.core.matrix_model import CRUMB, Linear, MatrixModel
from solver.mip.heuristics.diving import dive
from solver.mip.relaxation.column_generation import Relaxation
from solver.mip.state import State

WORTH_A_ROUGH_PLAN = 300_000  # columns
_SHORTAGE_PRICE = 1000  # of one unit short, in the next objective; it guides a first plan only
_STEP, _SLACK = 0.5, 0.01


def with_shortage_priced(formulation: Formulation, objective: Objective) -> Linear:
    short = formulation.shortage()
    return objective.linear + short * (_SHORTAGE_PRICE / short.coefficients.min(initial=1))


def rough_plan(formulation: Formulation, arrays: MatrixModel, deadline: Deadline) -> State:
    """By a dive in long steps, with no cuts. Shortage is allowed, so it meets no dead end."""
    goals, bounds = formulation.goals, (arrays.lower, arrays.upper)
    objective = next((each for each in goals.ranking if not each.is_shortage), goals.primary)
    cost = with_shortage_priced(formulation, objective).dense(arrays.size)
    relaxation = Relaxation(arrays)
    root = relaxation.minimise(cost, *bounds, deadline, slack=_SLACK)
    if (values := root.values) is not None:
        sites = np.flatnonzero(arrays.integer)
        values = dive(relaxation, cost, values, bounds, sites, deadline, _STEP)
    serves_all = values is not None and (values[formulation.shortage().columns] <= CRUMB).all()
    bound = root.bound if serves_all and objective is goals.primary else -math.inf
    return State(arrays, values, bound, proven=False)
