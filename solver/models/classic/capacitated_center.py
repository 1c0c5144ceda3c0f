"""A good plan for the capacitated p-center, and a floor under each scenario's longest trip.

The floors come from bisection on the radius (Daskin, 1995), with the linear relaxation as its test.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from solver.core.deadline import Deadline
from solver.core.problem import Matrix
from solver.mip.relaxation.column_generation import Relaxation
from solver.models.classic.capacitated import Capacitated
from solver.models.classic.demand import Demand

_NEAR_OPEN_SITES = 8  # the first plan lets an area use about so many
_POWER, _DEAREST = 4, 30
_CLOSE_ENOUGH = 0.01  # a share of the radius
_FLOORS_SHARE = 0.6  # of the time left
_ANY_GAP = 1e9
_NOISE = 1e-4  # of a weight

State = Callable[[Demand], Capacitated]  # makes a fresh statement of the model, with no objective


@dataclass(frozen=True)
class Bracket:
    """A plan, and how much shorter its longest trips could be."""

    is_open: np.ndarray
    amounts: dict[str, Matrix]  # by scenario, as are the next two
    longest: dict[str, float]
    floors: dict[str, float]  # among the plans with no more shortage than this one
    has_least_shortage: bool


def bracket(demand: Demand, state: State, deadline: Deadline) -> Bracket | None:
    """None if time ran out before there was a plan."""
    per_open_site = math.ceil(len(demand.required) / max(demand.most, 1))
    near = {id: _nearest(m, _NEAR_OPEN_SITES * per_open_site) for id, m in demand.minutes.items()}
    service = state(replace(demand, minutes=near))
    shares = service.formulation.scenarios
    # A high power of the minutes makes a median mind only the longest trips.
    typical = max(_longest(_nearest(m, per_open_site)) for m in near.values()) or 1
    costs = {
        id: service.program.linear(
            service.weighted_minutes(id, ((m / typical) ** _POWER).clip(max=_DEAREST) + m / 1000)
        )
        for id, m in near.items()
    }
    plans = service.finder("", costs)(service.formulation.arrays(), _ANY_GAP, deadline)
    if (found := next(iter(plans), None)) is None:
        return None

    longest = {id: service.measure_longest(id, found.values) for id in shares}
    short = {id: service.measure_unserved(id, found.values) for id in shares}
    likely = [id for id in shares if shares[id] > 0]
    least = {id: _least_shortage(demand, service, id) for id in likely}
    allowed = sum(shares[id] * short[id] for id in likely)
    if demand.settings.risk != "expected":  # which lies between the mean and the worst
        allowed = max(short[id] for id in likely)
    spare = allowed - sum(shares[id] * least[id] for id in likely)
    floors, deadline = dict.fromkeys(shares, 0.0), deadline.share(_FLOORS_SHARE)
    for done, id in enumerate(likely):
        own_time = deadline.share(1 / (len(likely) - done))
        most_short = least[id] + spare / shares[id] + _NOISE
        floors[id] = _floor(demand, state, id, longest[id], most_short, own_time)
    amounts = {id: service.amounts(id, found.values) for id in shares}
    is_least = all(short[id] <= least[id] + _NOISE for id in likely)
    return Bracket(service.is_open(found.values), amounts, longest, floors, is_least)


def _nearest(minutes: Matrix, count: int) -> Matrix:
    last = np.sort(minutes, axis=1)[:, min(count, minutes.shape[1]) - 1]
    return np.where(minutes <= last[:, None], minutes, np.inf)


def _longest(minutes: Matrix) -> float:
    return float(minutes[minutes < np.inf].max(initial=0))


def _least_shortage(demand: Demand, service: Capacitated, scenario: str) -> float:
    """Those whom no site reaches, or for whom even the largest sites have no room."""
    weights, capacities = demand.weights[scenario], service.formulation.capacities
    own = next(each for each in capacities if each.network.scenario == scenario)
    sizes = sorted((math.inf if n is None else n for n in own.amounts.values()), reverse=True)
    cut_off = weights[np.isinf(demand.minutes[scenario]).all(axis=1)].sum()
    return float(max(cut_off, weights.sum() - sum(sizes[: demand.most])))


def _floor(
    demand: Demand, state: State, scenario: str, enough: float, most_short: float, by: Deadline
) -> float:
    """Within any shorter radius, even sites that may be partly open leave too many unserved."""
    minutes, weights = demand.minutes[scenario], demand.weights[scenario]
    times, nearest = np.unique(np.append(minutes[minutes <= enough], 0)), minutes.min(axis=1)
    # Were every site open and without limit, those beyond the radius would still be unserved.
    beyond = np.bincount(times.searchsorted(nearest), weights, len(times) + 1)[::-1].cumsum()[::-1]
    low, high = int((beyond[1:-1] > most_short).sum()), len(times) - 1
    if by.passed:
        return float(times[low])
    near = {
        id: np.where((m <= enough) & (id == scenario), m, np.inf)
        for id, m in demand.minutes.items()
    }
    settings = demand.settings.model_copy(update={"single_source": False})
    service = state(replace(demand, minutes=near, settings=settings))
    arrays = service.formulation.arrays()
    lengths = service.program.linear(service.weighted_minutes(scenario, minutes)).dense(arrays.size)
    relaxation = Relaxation(replace(arrays, lengths=lengths), cuts=True)
    cost = service.formulation.shortage(scenario).dense(arrays.size)
    while times[low] < (1 - _CLOSE_ENOUGH) * times[high] and not by.passed:
        middle = (low + high) // 2
        upper = np.where(lengths > times[middle], 0, arrays.upper)
        outcome = relaxation.minimise(
            cost, arrays.lower, upper, by.share(0.5), cutoff=most_short + _NOISE
        )
        if most_short < outcome.bound < math.inf:
            low = middle + 1
        else:
            high = middle
    return float(times[low])
