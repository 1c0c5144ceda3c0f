"""The three supply models, each put together from the components, which hold the constraints.

prepositioning: Beiki et al. (2020). relief-supply: Kebriyaii et al. (2021). medical-response:
Zarrinpoor, Aray and Sheikholeslami (2023). Each has its page in docs/models.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from resources.messages import PEOPLE, msg, quantity, warning
from solver.components.capacities import notice_empty
from solver.components.places import Place
from solver.core.formulation import Formulation
from solver.core.matrix_model import Vector
from solver.core.plan import Columns, Decision, Plan
from solver.core.problem import Problem
from solver.core.program import Constraint, Expression, total
from solver.models.supply.components.care import Care, to_hospital
from solver.models.supply.components.case import BEFORE, WHEN, LimitKind, Measure, SupplyCase
from solver.models.supply.components.fleet import Fleet
from solver.models.supply.components.goals import shortage_first, shortage_priced
from solver.models.supply.components.inputs import Period
from solver.models.supply.components.links import Journey, Link, minutes_of
from solver.models.supply.components.market import Market, Stock
from solver.models.supply.components.needs import Needs
from solver.models.supply.components.operation import Operation
from solver.models.supply.components.sites import Depots, PickedAfterwards
from solver.models.supply.components.staff import Staff
from solver.models.supply.components.supplies import BUDGET, PURCHASES, Supplies
from solver.models.supply.settings import (
    MedicalResponseSettings,
    PrepositioningSettings,
    ReliefSupplySettings,
)
from solver.tables.common import RELIEF_CENTERS, TRANSFER_POINTS

_POINT_LIMITS = ("capacity", "helicopter_capacity")
_OWN_MEANS = warning(
    "Up to {people} must reach relief centers by their own means: no vehicle is counted for them. "
    "Turn on “Vehicles to relief centers” (fleet_to_centers) to count it."
)
_STOPS: Columns = {"origin": msg("Area"), "via": msg("Transfer point"), "vehicle": msg("Flown by")}
_COLUMNS: Columns = {**WHEN, **_STOPS, "site": msg("Hospital"), "amount": msg("People")}


def prepositioning(problem: Problem, settings: PrepositioningSettings) -> Formulation:
    """Which depots, how large, holding what? Its own constraint:

    budget   opening + sizes + stock <= budget
    """
    case = SupplyCase(problem, settings, has_periods=False)
    fleet, needs = Fleet(case, "owned"), Needs(case)
    centers = PickedAfterwards(case, RELIEF_CENTERS, settings.max_relief_centers).sites
    depots, market = Depots(case, sized=True), Market(case, needs)
    stock = Stock(case, market, fleet.roads, depots.sites, lambda site: depots.space(site, BEFORE))
    staff = Staff(case, fleet.roads, needs)
    if settings.budget is not None:
        limit = LimitKind("budget", msg("Too small a budget"), msg("the budget"))
        case.limits.require(
            limit, None, Constraint(case.accounts.spent(BEFORE), "<=", settings.budget)
        )

    def journeys(scenario: str, period: Period) -> list[Journey]:
        ways, reach = (case.areas, centers, scenario), settings.reach_min
        if settings.fleet_to_centers:
            nearby: Sequence[Link] = fleet.links(*ways, period, "ambulance", reach)
        else:
            nearby = fleet.roads.links(*ways, "ambulance", reach)
        return [*to_hospital(case, fleet, scenario, period), *zip(nearby)]

    care = Care(case, fleet, journeys, wards=[centers])
    if not settings.fleet_to_centers:
        case.recorders.append(_with_own_means_noticed)
    in_space = not settings.space_limits_stock_only
    supplies = Supplies(case, fleet, needs, market, depots, stock, arrivals_take_space=in_space)
    return Operation(case, fleet, care, market, supplies, staff).formulate(shortage_first)


def _with_own_means_noticed(plan: Plan, _: Vector) -> Plan:
    arriving: defaultdict[str, float] = defaultdict(int)
    for flow in plan.flows:
        if flow.to_table == RELIEF_CENTERS.name:
            arriving[flow.scenario] += flow.amount
    if not arriving:
        return plan
    notice = msg(_OWN_MEANS, quantity(max(arriving.values()), PEOPLE))
    return replace(plan, notices=(*plan.notices, notice))


def relief_supply(problem: Problem, settings: ReliefSupplySettings) -> Formulation:
    """Goods, beds and staff over the first days."""
    case = SupplyCase(problem, settings, has_periods=True)
    fleet, needs = Fleet(case, "owned" if settings.use_vehicles else "uncounted"), Needs(case)
    depots, market = Depots(case, per_scenario=settings.depots_per_scenario), Market(case, needs)
    care = Care(
        case,
        fleet,
        partial(to_hospital, case, fleet),
        stay=settings.by_class("stay_h"),
        wait=settings.by_class("wait_h"),
        waiting_cost=settings.waiting_cost,
    )
    supplies, staff = Supplies(case, fleet, needs, market, depots), Staff(case, fleet.roads, needs)
    operation = Operation(case, fleet, care, market, supplies, staff)
    return operation.formulate(partial(shortage_priced, settings=settings))


def medical_response(problem: Problem, settings: MedicalResponseSettings) -> Formulation:
    """What to contract and stock. Its own constraints, in each scenario:

    site_capacity        arrivals at a point, in all periods or in each <= its capacity, if open
    procurement_budget   sum price_sm f_smdt <= procurement_budget
    """
    return _MedicalBuilder(problem, settings).build()


class _MedicalBuilder:
    def __init__(self, problem: Problem, settings: MedicalResponseSettings) -> None:
        self.settings = settings
        self.case = case = SupplyCase(problem, settings, has_periods=True)
        self.fleet = Fleet(case, "contracted")
        self.points = case.sites(TRANSFER_POINTS, settings.max_transfer_points)
        stay = settings.by_class("stay_h")
        self.care = Care(
            case, self.fleet, self._journeys, stops=[self.points], stay=stay, one_journey=True
        )

    def build(self) -> Formulation:
        case, fleet = self.case, self.fleet
        needs = Needs(case, in_areas=False)
        depots, market = Depots(case), Market(case, needs)
        stock = Stock(case, market, fleet.roads, case.hospitals, self._storage)
        notice_empty(case.formulation, case.damage, case.hospitals, "storage")
        for name in _POINT_LIMITS:
            notice_empty(case.formulation, case.damage, self.points, name)
        supplies = Supplies(case, fleet, needs, market, depots, stock)
        staff = Staff(case, fleet.roads, needs)
        case.recorders.append(self._record)
        return Operation(case, fleet, self.care, market, supplies, staff).formulate(
            partial(shortage_priced, settings=self.settings), self._own_rules
        )

    def _storage(self, hospital: Place) -> Expression | None:
        storage = self.case.row[hospital]["storage"]
        return None if math.isnan(storage) else storage * self.case.hospitals.is_open[hospital]

    def _journeys(self, scenario: str, period: Period) -> list[Journey]:
        """Straight to hospital, or by road to a transfer point and on by air."""
        case, fleet, settings = self.case, self.fleet, self.settings
        flights = defaultdict(list)
        for flight in fleet.links(self.points, case.hospitals, scenario, period, "air"):
            flights[flight.origin].append(flight)
        drives = fleet.links(
            case.areas, self.points, scenario, period, "ambulance", settings.reach_min
        )
        radius = (settings.hospital_radius_min or math.inf) + 1e-9
        relayed = [(drive, flight) for drive in drives for flight in flights[drive.end]]
        ways = fleet.roads.links(
            case.areas, self.points, scenario, "ambulance", settings.reach_min, period=period.id
        )
        near_point = {way.origin for way in ways if case.damage.lost(way.end, scenario) < 1}
        direct = to_hospital(case, fleet, scenario, period, near_point)
        return [*direct, *(journey for journey in relayed if minutes_of(journey) <= radius)]

    def _own_rules(self, scenario: str) -> None:
        case, settings = self.case, self.settings
        periods = self.care.people[scenario].values()
        rate = settings.late_cost * case.estimates.cost_factor("late_cost")
        for people in periods:
            late = (minutes_of(journey) - settings.target_min for _, journey in people.journeys)
            rates = [rate * max(minutes, 0) for minutes in late]
            case.accounts.charge_each(scenario, msg("Lateness"), rates, people.variables)
        spans = {"": list(periods)}
        if settings.point_capacity_by_period:
            spans = {people.period: [people] for people in periods}
        for name, (period, span) in product(_POINT_LIMITS, spans.items()):
            measure = Measure.of_people(name, TRANSFER_POINTS.column(name).label, TRANSFER_POINTS)
            for point in self.points.usable:
                passing = total(people.arriving(point) for people in span)
                most = case.room(self.points, point, case.row[point][name], scenario)
                case.limits.cap(measure, point, passing, most, scenario, period)
        if settings.procurement_budget is not None:
            spent = case.accounts.spent(scenario, PURCHASES)
            case.limits.require(
                BUDGET, scenario, Constraint(spent, "<=", settings.procurement_budget)
            )

    def _record(self, plan: Plan, whole: Vector) -> Plan:
        counts: defaultdict[tuple[str, str, Journey], int] = defaultdict(int)
        for scenario, periods in self.care.people.items():
            for people in periods.values():
                for _, journey, amount in people.travelled(whole):
                    if len(journey) > 1:
                        counts[scenario, people.period, journey] += round(amount)
        journeys = [
            Decision("journeys", air.end, air.vehicle, n, PEOPLE, True, id, t, car.origin, car.end)
            for (id, t, (car, air)), n in counts.items()
        ]
        title = msg("Journeys through transfer points")
        return plan.with_decisions("journeys", title, _COLUMNS, journeys, self.case.names)
