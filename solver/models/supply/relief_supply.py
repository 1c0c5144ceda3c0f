"""Goods, beds and staff over the first days. After Kebriyaii et al. (2021).

Its constraints are those of its components. See docs/models/relief-supply.md.
"""

from functools import partial

from solver.core.formulation import Formulation
from solver.core.problem import Problem
from solver.models.supply.components.care import Care, to_hospital
from solver.models.supply.components.case import Case
from solver.models.supply.components.fleet import Fleet
from solver.models.supply.components.goals import shortage_priced
from solver.models.supply.components.market import Market
from solver.models.supply.components.needs import Needs
from solver.models.supply.components.operation import Operation
from solver.models.supply.components.sites import Depots
from solver.models.supply.components.staff import Staff
from solver.models.supply.components.supplies import Supplies
from solver.models.supply.settings import ReliefSupplySettings


def formulate(problem: Problem, settings: ReliefSupplySettings) -> Formulation:
    case = Case(problem, settings, has_periods=True)
    fleet, needs = Fleet(case, "owned" if settings.use_vehicles else "uncounted"), Needs(case)
    depots, market = Depots(case, per_scenario=settings.depots_per_scenario), Market(case, needs)
    care = Care(
        case,
        fleet,
        partial(to_hospital, case, fleet, flying=True),
        stay=settings.by_class("stay_h"),
        wait=settings.by_class("wait_h"),
        waiting_cost=settings.waiting_cost,
    )
    supplies, staff = Supplies(case, fleet, needs, market, depots), Staff(case, fleet.roads, needs)
    operation = Operation(case, fleet, care, market, supplies, staff)
    return operation.formulate(partial(shortage_priced, price=settings.shortage_cost))
