"""Which depots, how large, holding what? After Beiki et al. (2020).

Beside the components' constraints (see docs/models/prepositioning.md):

    budget   opening + sizes + stock <= budget
"""

from resources.messages import msg
from solver.core.formulation import Formulation
from solver.core.problem import Problem
from solver.models.supply.components.care import Care, to_hospital
from solver.models.supply.components.case import BEFORE, Case, LimitKind
from solver.models.supply.components.fleet import Fleet
from solver.models.supply.components.goals import shortage_first
from solver.models.supply.components.links import Journey
from solver.models.supply.components.market import Market, Stock
from solver.models.supply.components.needs import Needs
from solver.models.supply.components.operation import Operation
from solver.models.supply.components.sites import Depots, PickedAfterwards
from solver.models.supply.components.staff import Staff
from solver.models.supply.components.supplies import Supplies
from solver.models.supply.settings import PrepositioningSettings
from solver.tables.common import RELIEF_CENTERS


def formulate(problem: Problem, settings: PrepositioningSettings) -> Formulation:
    case = Case(problem, settings, has_periods=False)
    fleet, needs = Fleet(case, "owned"), Needs(case)
    centers = PickedAfterwards(case, RELIEF_CENTERS, settings.max_relief_centers).sites
    depots, market = Depots(case, sized=True), Market(case, needs)
    stock = Stock(case, market, fleet.roads, depots.sites, lambda site: depots.space(site, BEFORE))
    staff = Staff(case, fleet.roads, needs)
    if settings.budget is not None:
        limit = LimitKind("budget", msg("Too small a budget"), msg("the budget"))
        case.limits.require(limit, None, case.accounts.spent(BEFORE) <= settings.budget)

    def journeys(scenario: str) -> list[Journey]:
        nearby = fleet.roads.links(case.areas, centers, scenario, "ambulance", settings.reach_min)
        return [*to_hospital(case, fleet, scenario, flying=True), *zip(nearby)]

    care = Care(case, fleet, journeys, wards=[centers])
    supplies = Supplies(case, fleet, needs, market, depots, stock)
    return Operation(case, fleet, care, market, supplies, staff).formulate(shortage_first)
