"""Brackets the p-center's longest trip in each scenario, by bisection on covering problems.

The method is Minieka's (1970), with the bisection of Daskin (1995).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce
from operator import add
from typing import cast

import numpy as np

from solver.core.deadline import Deadline
from solver.core.problem import Matrix
from solver.engines.engine import Solution, Task
from solver.engines.highs import Highs
from solver.models.classic.capacitated_center import State, bracket
from solver.models.classic.demand import Demand
from solver.models.classic.lagrangian import narrow
from solver.models.classic.service import Service

_TRIAL_SHARE = 0.35  # of a bisection's time left: one hard trial must not end it
_GROWTH = 1.2
_POWER = 8
_MOST_STEPS = 10_000  # pairs between floor and ceiling in a scenario; each is a variable
_NOISE = 1e-7
_ANY_PLAN = 1.0  # as a gap

Radii = dict[str, float]  # by scenario


@dataclass(frozen=True)
class CenterBounds:
    """What is known of the longest trips before the model is stated."""

    floors: Radii  # no plan of least shortage has a shorter longest trip
    ceilings: Radii  # the model does not tell longer trips apart
    start: np.ndarray | None = None  # for each site, whether a good plan opens it
    longest: Radii | None = None  # of that plan
    bound: float = -math.inf
    amounts: dict[str, Matrix] | None = None  # that plan's flows, where it has capacities


def center_bounds(
    demand: Demand, shares: dict[str, float], state: Callable[[Demand], Service], deadline: Deadline
) -> CenterBounds:
    """`state` makes a fresh statement of the model, with no objective."""
    if not demand.settings.capacitated:
        return _Bisection(demand, shares, state).run(deadline)
    if (found := bracket(demand, cast(State, state), deadline)) is None:
        return _unbracketed(demand)
    longest, floors = found.longest, found.floors
    ceilings = _ceilings(demand, shares, floors, longest, found.has_least_shortage)
    bound = _bound(demand, shares, floors)
    return CenterBounds(floors, ceilings, found.is_open, longest, bound, found.amounts)


def _unbracketed(demand: Demand) -> CenterBounds:
    ceilings = {id: _affordable(minutes, 0) for id, minutes in demand.minutes.items()}
    return CenterBounds(dict.fromkeys(ceilings, 0.0), ceilings)


def _bound(demand: Demand, shares: dict[str, float], floors: Radii) -> float:
    """No risk treatment is below the expected value."""
    if demand.settings.risk == "worst-case":
        return max(floors.values())
    return sum(share * floors[id] for id, share in shares.items())


def _ceilings(
    demand: Demand, shares: dict[str, float], floors: Radii, longest: Radii, is_least_short: bool
) -> Radii:
    """No plan with a longer trip beats one with these `longest`, unless it is less short."""
    likely, risk = [id for id, share in shares.items() if share > 0], demand.settings.risk
    ceilings = dict.fromkeys(shares, math.inf)
    if is_least_short and (risk in ("expected", "worst-case") or len(likely) == 1):
        ceilings = dict.fromkeys(shares, max(longest[id] for id in likely))
        if risk == "expected" or len(likely) == 1:
            spare = sum(shares[id] * (longest[id] - floors[id]) for id in likely)
            ceilings |= {id: floors[id] + spare / shares[id] + _NOISE for id in likely}
    for id, minutes in demand.minutes.items():
        of_start = min(longest[id], _affordable(minutes, floors[id], 2 * _MOST_STEPS))
        ceilings[id] = min(ceilings[id], max(_affordable(minutes, floors[id]), of_start))
    return ceilings


def _affordable(minutes: Matrix, floor: float, steps: int = _MOST_STEPS) -> float:
    """A ceiling that keeps the model small. A lower one can only lower the bound."""
    above = np.sort(minutes[minutes > floor])
    return float(above[steps]) if len(above) > steps else math.inf


class _Bisection:
    def __init__(
        self, demand: Demand, shares: dict[str, float], state: Callable[[Demand], Service]
    ) -> None:
        self.demand, self.shares, self.state = demand, shares, state
        self.likely = [id for id, share in shares.items() if share > 0]
        self.anywhere = dict.fromkeys(shares, math.inf)
        self.allowed_shortage = math.inf
        self.start: np.ndarray | None = None
        self.longest = self.anywhere

    def run(self, deadline: Deadline) -> CenterBounds:
        likely, floors = self.likely, dict.fromkeys(self.shares, 0.0)
        self._guess(deadline.share(_TRIAL_SHARE))
        if self.start is None:
            self._try(self.anywhere, deadline.share(0.7), keep=True)
        is_averse = self.demand.settings.risk != "expected" and len(likely) > 1
        # Under risk aversion, the least expected shortage is not always the one sought.
        if self.start is None or (is_averse and not self._reaches_all()):
            return _unbracketed(self.demand)
        alone = len(likely) == 1
        common = self._shrink(likely, self.anywhere, deadline.share(1 if alone else 0.4), keep=True)
        if alone:
            floors[likely[0]] = common
        else:
            for done, id in enumerate(likely):
                own_time = deadline.share(0.4 / (len(likely) - done))
                self._shrink([id], self.longest, own_time, keep=True)
            for done, id in enumerate(likely):
                own_time = deadline.share(1 / (len(likely) - done))
                floors[id] = self._shrink([id], self.anywhere, own_time, keep=False)
        ceilings = _ceilings(self.demand, self.shares, floors, self.longest, is_least_short=True)
        bound = _bound(self.demand, self.shares, floors)
        if self.demand.settings.risk == "worst-case":
            bound = max(bound, common)
        return CenterBounds(floors, ceilings, self.start, self.longest, bound)

    def _guess(self, deadline: Deadline) -> None:
        """A high power of the minutes makes a median's local search mind only the longest trips."""
        minutes = np.vstack([self.demand.minutes[id] for id in self.likely])
        minutes = minutes[(minutes < np.inf).any(axis=1)]
        costs = (minutes / (minutes.min(axis=1).max(initial=0) or 1)) ** _POWER
        required = self.demand.required
        found = narrow(costs, 0.0 * required, required, self.demand.most, deadline, prove=False)
        if found is not None:
            self.start = np.isin(np.arange(len(required)), found.best)
            nearest = {id: m[:, self.start].min(axis=1) for id, m in self.demand.minutes.items()}
            self.longest = {id: float(n[n < np.inf].max(initial=0)) for id, n in nearest.items()}
            self.allowed_shortage = self._cut_off()

    def _reaches_all(self) -> bool:
        """Whether a plan can serve every area that some site can reach."""
        return self.allowed_shortage <= self._cut_off() + _NOISE

    def _cut_off(self) -> float:
        weights, minutes = self.demand.weights, self.demand.minutes
        return sum(
            share * weights[id][np.isinf(minutes[id]).all(axis=1)].sum()
            for id, share in self.shares.items()
        )

    def _shrink(self, ids: list[str], others: Radii, deadline: Deadline, *, keep: bool) -> float:
        """Shorten these scenarios' longest trip, within the others' radii. Gives its floor."""
        minutes = np.vstack([self.demand.minutes[id] for id in ids])
        times, nearest = np.unique(np.append(minutes, 0)), minutes.min(axis=1)
        remotest = nearest[nearest < np.inf].max(initial=0)
        proven = low = int(np.searchsorted(times, remotest)) if self._reaches_all() else 0
        high = int(np.searchsorted(times, max(self.longest[id] for id in ids)))
        while low < high and not deadline.passed:
            # From below, as a wide radius makes a large model. The remotest area often decides.
            radius = remotest if times[low] <= remotest else _GROWTH * times[low]
            middle = min((low + high) // 2, int(np.searchsorted(times, radius)))
            radii = others | dict.fromkeys(ids, float(times[middle]))
            outcome, longest = self._try(radii, deadline.share(_TRIAL_SHARE), keep=keep)
            if longest is not None:
                high = int(np.searchsorted(times, max(longest[id] for id in ids)))
            else:
                low = middle + 1
                proven = low if outcome.infeasible else proven
        return float(times[proven])

    def _try(
        self, radii: Radii, deadline: Deadline, *, keep: bool
    ) -> tuple[Solution, Radii | None]:
        """Seek a plan within the radii, as little short as the first. Gives its longest trips."""
        near = {id: np.where(m <= radii[id], m, np.inf) for id, m in self.demand.minutes.items()}
        service = self.state(replace(self.demand, minutes=near))
        formulation = service.formulation
        shortage = reduce(add, (formulation.shortage(id) * self.shares[id] for id in self.likely))
        count = service.program.linear(service.sites.count())
        arrays, is_first = formulation.arrays(), self.start is None
        if not is_first:
            arrays = arrays.with_cap(shortage, self.allowed_shortage + _NOISE)
        cost, gap = (shortage, 0.0) if is_first else (count, _ANY_PLAN)
        task = Task(arrays, cost.dense(arrays.size), deadline, gap)
        outcome = Highs().solve(task, lambda _: None)
        values = outcome.values
        if values is None:
            return outcome, None
        longest = {id: service.measure_longest(id, values) for id in self.shares}
        if is_first:
            self.allowed_shortage = max(shortage.at(values), 0)
        if keep:
            self.start, self.longest = service.is_open(values), longest
        return outcome, longest
