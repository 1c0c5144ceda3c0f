"""A model's readiness checks: demand set against capacity, before any solve."""

from solver.components.scenarios import with_scenarios
from solver.core.errors import ProblemError
from solver.core.formulation import LimitsConflict
from solver.core.model import Balance, Model, S
from solver.core.problem import Frames, Problem


def balances(model: Model[S], tables: Frames, settings: S) -> list[Balance]:
    """Each in its tightest scenario. Raises ProblemError where the tables cannot be read."""
    with_scenarios(Problem(tables, {}))  # refuses bad probabilities, whatever the model
    alike: dict[tuple[str, str], list[Balance]] = {}
    try:
        for each in model.balances(tables, settings):
            alike.setdefault((each.table, each.label), []).append(each)
    except LimitsConflict as conflict:
        raise ProblemError(conflict.message) from conflict
    tightest = (min(by, key=lambda b: (b.available - b.needed, -b.needed)) for by in alike.values())
    return [each for each in tightest if each.needed]
