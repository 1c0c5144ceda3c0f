"""The six classic objectives, on a `Service`. See docs/models/classic.md.

With x_ij the weight that area i sends to site j, t_ij the minutes, and y_j = 1 if j is open:

    p-median       min sum t_ij x_ij             fixed-charge   min sum f_j y_j + rate sum t_ij x_ij
    p-center       min max {t_ij : x_ij > 0}     set-cover      min sum y_j
    max-cover      max sum x_ij                  backup-cover   max weight with two sites in reach
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from resources.messages import MINUTES, msg
from solver.components.risk import Treated, treat_risk
from solver.components.scenarios import with_scenarios
from solver.core.deadline import Deadline
from solver.core.formulation import Formulation, Goals, Objective
from solver.core.matrix_model import MatrixModel, Vector
from solver.core.problem import Problem
from solver.core.program import Expression, total
from solver.mip.warm_start import WarmStart, WarmStarter, with_warm_start
from solver.models.classic.capacitated import Capacitated
from solver.models.classic.center_bounds import center_bounds
from solver.models.classic.demand import Demand, read_demand
from solver.models.classic.median_bounds import clipped, median_bounds
from solver.models.classic.nearest import Nearest
from solver.models.classic.postprocess import finish
from solver.models.classic.service import Service
from solver.models.classic.settings import ClassicSettings, FixedChargeSettings

_NARROWING_SHARE = 0.5  # of the time limit
_MOST_PAIRS_FOR_SPARE_SITES = 30_000


def formulate(
    model: str, problem: Problem, settings: ClassicSettings, deadline: Deadline
) -> Formulation:
    formulation = with_scenarios(problem)
    demand, narrowing = read_demand(formulation, settings), deadline.share(_NARROWING_SHARE)
    if model in ("p-median", "fixed-charge"):
        service, primary, find = _least_cost(formulation, demand, narrowing)
    elif model == "p-center":
        service, primary, find = _least_longest(formulation, demand, narrowing)
    else:
        service, find = _service(formulation, demand), None
        cover = {"max-cover": _covered, "set-cover": _sites_needed, "backup-cover": _covered_twice}
        primary = cover[model](service)
    formulation.goals = _goals(service, primary)
    if find is not None:
        formulation.own_search = partial(with_warm_start, formulation.goals, find)
    formulation.finishers.append(partial(finish, service))
    return formulation


def _service(formulation: Formulation, demand: Demand) -> Service:
    return (Capacitated if demand.settings.capacitated else Nearest)(formulation, demand)


def _treated(
    service: Service,
    words: tuple[str, str, str],
    stated: Callable[[str], Expression],
    exact: Callable[[str, Vector], float],
    *,
    is_shortage: bool = False,
) -> Treated:
    """`words` are the objective's name, label and unit."""
    formulation, settings = service.formulation, service.demand.settings
    losses = {id: stated(id) for id in formulation.scenarios}
    return treat_risk(formulation, settings, *words, losses, exact=exact, is_shortage=is_shortage)


def _goals(service: Service, primary: Treated) -> Goals:
    demand, name = service.demand, primary.objective.name
    ranking, tie_breaks = [primary.objective], list(primary.tie_breaks)
    if name != "covered":  # which is the shortage, seen from the other side
        shortage = _treated(
            service,
            ("unserved", msg("shortage"), demand.unit),
            lambda id: service.networks[id].penalty(),
            service.measure_unserved,
            is_shortage=True,
        )
        ranking = [shortage.objective, *shortage.expected, *ranking]
        tie_breaks = [*shortage.tie_breaks, *tie_breaks]
    # Otherwise nothing says who goes where, or what the p-center's spare sites are for.
    is_small = sum(each.size for each in demand.minutes.values()) <= _MOST_PAIRS_FOR_SPARE_SITES
    if (demand.settings.capacitated and name != "time") or (name == "longest" and is_small):
        travel = total(service.weighted_minutes(id, each) for id, each in demand.minutes.items())
        linear = service.program.linear(travel)
        tie_breaks.append(Objective("time", msg("travel time"), demand.minutes_unit, linear))
    return Goals(
        primary.objective,
        tuple(ranking),
        tie_breaks=tuple(tie_breaks),
        trade_off=None if name == "covered" else ("unserved", name),
        serve_all=demand.settings.serve_all,
    )


def _least_cost(
    formulation: Formulation, demand: Demand, deadline: Deadline
) -> tuple[Service, Treated, WarmStarter | None]:
    settings = demand.settings
    rate, has_charges, words = 1.0, False, ("time", msg("travel time"), demand.minutes_unit)
    if isinstance(settings, FixedChargeSettings):
        rate, has_charges, words = settings.cost_per_person_minute, True, ("cost", msg("cost"), "")
    priced, start = demand.minutes, None
    if not settings.capacitated:
        bounds = median_bounds(formulation, demand, rate, has_charges, deadline)
        demand, priced, start = replace(demand, minutes=bounds.minutes), bounds.priced, bounds.start
        formulation.known_bound = bounds.bound
    service = _service(formulation, demand)
    if start is not None:
        service.start_from(start)
    charges = service.sites.opening_cost() if has_charges else 0
    charged = service.program.linear(charges)
    costs = {id: rate * service.weighted_minutes(id, priced[id]) + charges for id in priced}
    primary = _treated(
        service,
        words,
        costs.__getitem__,
        lambda id, values: rate * service.measure_minutes(id, values) + charged.at(values),
    )
    if not isinstance(service, Capacitated):
        return service, primary, None
    linears = {id: service.program.linear(cost) for id, cost in costs.items()}
    return service, primary, service.finder(words[0], linears)


def _least_longest(
    formulation: Formulation, demand: Demand, deadline: Deadline
) -> tuple[Service, Treated, WarmStarter | None]:
    def afresh(trial: Demand) -> Service:
        return _service(with_scenarios(formulation.problem), trial)

    bounds = center_bounds(demand, formulation.scenarios, afresh, deadline)
    service = _service(formulation, demand)

    def longest(id: str) -> Expression:
        minutes, floor = demand.minutes[id], bounds.floors[id]
        priced = clipped(minutes.reshape(1, -1), np.array([bounds.ceilings[id]]))
        return service.longest(id, np.maximum(priced.reshape(minutes.shape), floor), floor)

    words = "longest", msg("the longest trip"), MINUTES
    primary = _treated(service, words, longest, service.measure_longest)
    if bounds.start is not None:
        service.start_from(bounds.start, bounds.longest)
        formulation.known_bound = bounds.bound
    if not isinstance(service, Capacitated) or (amounts := bounds.amounts) is None:
        return service, primary, None

    def find(arrays: MatrixModel, *_: object) -> list[WarmStart]:
        floors = {"unserved": 0, "expected_unserved": 0, "longest": bounds.bound}
        return [WarmStart(service.values_of(arrays, amounts), floors)]

    return service, primary, find


def _sites_needed(service: Service) -> Treated:
    count = service.program.linear(service.sites.count())
    return Treated(Objective("sites", msg("the number of sites"), msg("sites"), count), (), ())


def _covered(service: Service) -> Treated:
    missed = {id: network.penalty() for id, network in service.networks.items()}
    return _coverage(service, ("covered", msg("coverage")), missed, service.measure_unserved)


def _covered_twice(service: Service) -> Treated:
    everyone = {id: float(each.sum()) for id, each in service.demand.weights.items()}
    return _coverage(
        service,
        ("covered_twice", msg("double coverage")),
        {id: everyone[id] - service.covered_twice(id) for id in service.networks},
        lambda id, values: everyone[id] - service.measure_twice(id, values),
    )


def _coverage(
    service: Service,
    words: tuple[str, str],
    missed: Mapping[str, Expression],
    exact: Callable[[str, Vector], float],
) -> Treated:
    """The risk is in those missed: a mild scenario covers few, and is not the worst for that."""
    shares, demand = service.formulation.scenarios, service.demand
    everyone = sum(share * float(demand.weights[id].sum()) for id, share in shares.items())
    treated = _treated(
        service,
        (*words, demand.unit),
        lambda id: missed[id] - everyone,
        lambda id, values: exact(id, values) - everyone,
    )
    tie_breaks = tuple(replace(each, maximise=True) for each in treated.tie_breaks)
    return Treated(replace(treated.objective, maximise=True), (), tie_breaks)
