"""Whole people under limits that plain rounding knows nothing of: budget, emissions, journeys."""

from dataclasses import replace

import numpy as np

from solver.core.deadline import Deadline
from solver.core.errors import SolveError
from solver.core.formulation import Formulation
from solver.core.matrix_model import CRUMB, Vector
from solver.engines.engine import Task
from solver.engines.highs import Highs

_SECONDS = 0.7  # for each attempt


def whole_flows(formulation: Formulation, values: Vector) -> Vector:
    """On the same sites, within every limit, and with as few left unserved as that allows."""
    program = formulation.program
    arcs = [each for network in formulation.networks for each in network.arcs]
    flows = program.columns(variable for each in arcs for variable in each.variables)
    if (abs(values[flows] - values[flows].round()) < CRUMB).all():
        return values
    arrays = formulation.arrays().with_choices_of(values)
    cost = np.zeros(arrays.size)
    cost[flows] = np.concatenate([each.minutes[each.pairs] for each in arcs])
    short = formulation.shortage().columns
    cost[short] = 10 * cost.max() + 1
    whole = arrays.whole.copy()
    whole[flows] = True
    down, up = np.floor(values + CRUMB), np.ceil(values - CRUMB)
    # First each flow to a neighbouring number. Rounding down alone always fits every limit.
    for is_near in (True, False):
        lower, upper = arrays.lower.copy(), arrays.upper.copy()
        lower[flows], upper[flows] = down[flows] * is_near, up[flows]
        if is_near:
            upper[short] = up[short]
        bounded = replace(arrays, lower=lower, upper=upper, whole=whole)
        seconds = _SECONDS if is_near else 10 * _SECONDS
        found = Highs().solve(Task(bounded, cost, Deadline.after(seconds), 1e-6), lambda _: None)
        if found.values is not None:
            return found.values.round()
    raise SolveError("The plan's flows could not be made whole within its limits.")
