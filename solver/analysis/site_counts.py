"""Travel time against the number of open sites, for the triage model, in seconds.

Sites are picked greedily and then moved towards their people. Each set is routed and checked by
the model itself, so every point is a real plan, and the best for those counts is as good or better.
"""

import heapq
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.analysis.case import Case
from solver.components.places import Place, Places
from solver.components.scenarios import Damage, whole_casualties, with_scenarios
from solver.core.plan import Plan
from solver.core.problem import Leg, Matrix
from solver.models.triage.settings import TriageSettings
from solver.tables.common import AREAS, HOSPITALS, RELIEF_CENTERS, TRANSFER_POINTS

WORTH_A_SITE_MIN = 0.1  # of mean travel time: a minute for ten sites
_UNPLACED_MIN = 1e6
_GROWTH = 1.3
_POINTS_PAST_THE_KNEE = 3
_PARCELS = 1000
_MOVING_ROUNDS = 4
_POINTS, _CENTERS = TRANSFER_POINTS.name, RELIEF_CENTERS.name
Vector = NDArray[np.float64]


class SiteCount(NamedTuple):
    transfer_points: int
    relief_centers: int
    mean_minutes: float
    unserved: float

    @property
    def sites(self) -> int:
        return self.transfer_points + self.relief_centers


def serving_the_most(curve: Sequence[SiteCount]) -> list[SiteCount]:
    fewest = min(each.unserved for each in curve)
    return [each for each in curve if each.unserved < fewest + 1]


def knee(curve: Sequence[SiteCount]) -> SiteCount:
    """Of those that serve the most, the one past which a further site is not worth staffing."""
    return min(serving_the_most(curve), key=lambda n: n.mean_minutes + WORTH_A_SITE_MIN * n.sites)


def time_by_count(case: Case, tick: Callable[[int], None]) -> list[SiteCount]:
    """From the fewest sites that hold everyone to well past the knee. Empty if nobody is served.

    `tick` is given the number of sites in hand, and may raise to cancel.
    """
    picker, curve = _Picker(case), []
    for opened in picker.ladder():
        points, centers = len(opened[_POINTS]), len(opened[_CENTERS])
        plan = case.with_sites(opened).route(partial(tick, points + centers))
        if (minutes := _figure(plan, "mean_minutes")) is not None:
            curve.append(SiteCount(points, centers, minutes, _figure(plan, "unserved") or 0))
            if len(curve) - curve.index(knee(curve)) > _POINTS_PAST_THE_KNEE:
                break
    return curve


def _figure(plan: Plan, key: str) -> float | None:
    return next((f.value for f in plan.figures if f.key == key and not f.scenario), None)


@dataclass
class _Demand:
    """One scenario's people, in parcels small enough for a site to take whole."""

    probability: float
    minutes: Matrix  # from each origin to each site
    room: Vector  # at each site
    origins: NDArray[np.intp]  # of each parcel
    people: Vector
    so_far: Vector  # each parcel's minutes to the site that it has
    sites: NDArray[np.intp]  # which that is, or -1

    @classmethod
    def of(cls, probability: float, minutes: Matrix, room: Vector, people: Vector) -> "_Demand":
        parts = np.ceil(people * _PARCELS / (people.sum() or 1)).astype(int)
        origins = np.repeat(np.arange(len(people)), parts)
        so_far, sites = np.full(len(origins), _UNPLACED_MIN), np.full(len(origins), -1)
        return cls(
            probability, minutes, room, origins, people[origins] / parts[origins], so_far, sites
        )

    def saving(self, site: int, *, take: bool = False) -> float:
        """The person-minutes saved if the site filled up with those who gain the most."""
        minutes = self.minutes[self.origins, site]
        gain = self.so_far - minutes
        free = self.room[site] - self.people[self.sites == site].sum()
        order = np.flatnonzero(gain > 0)
        order = order[np.argsort(-gain[order], kind="stable")]
        taken = order[np.cumsum(self.people[order]) <= free + 1e-9]
        if take:
            self.so_far[taken], self.sites[taken] = minutes[taken], site
        return self.probability * float(gain[taken] @ self.people[taken])

    def cost_of_moving(self, site: int) -> Vector:
        """The person-minutes of a site's people at each site. Infinite where they would not fit."""
        own = self.sites == site
        minutes = self.people[own] @ self.minutes[self.origins[own]]
        fits = np.isfinite(minutes) & (self.room + 1e-9 >= self.people[own].sum())
        return np.where(fits, self.probability * np.nan_to_num(minutes), np.inf)

    def move(self, site: int, to: int) -> None:
        own = self.sites == site
        self.so_far[own], self.sites[own] = self.minutes[self.origins[own], to], to

    def arrivals(self) -> Vector:
        placed = self.sites >= 0
        return np.bincount(self.sites[placed], self.people[placed], len(self.room)).astype(float)


def _greedily(demands: Sequence[_Demand], status: Sequence[str]) -> Iterator[tuple[int, float]]:
    """Each site with its saving: the required, then the best first. It is taken once it is passed.

    Savings only shrink, so one is worked out again only when it comes to the top.
    """

    def saving(site: int, take: bool = False) -> float:
        return sum(demand.saving(site, take=take) for demand in demands)

    for site in (n for n, each in enumerate(status) if each == "required"):
        yield site, math.inf
        saving(site, take=True)
    heap = [(-saving(n), n) for n, each in enumerate(status) if each == "candidate"]
    heapq.heapify(heap)
    while heap:
        _, site = heapq.heappop(heap)
        if heap and (fresh := saving(site)) < -heap[0][0]:
            heapq.heappush(heap, (-fresh, site))
        elif (fresh := saving(site)) > 0:
            yield site, fresh
            saving(site, take=True)


def _moved(demands: Sequence[_Demand], sites: Sequence[int], status: Sequence[str]) -> list[int]:
    """Location-allocation: each site moves to the best place for its people, who then change."""
    sites, is_candidate = list(sites), np.array(status) == "candidate"
    for _ in range(_MOVING_ROUNDS):
        for n, site in enumerate(sites):
            cost = np.sum([demand.cost_of_moving(site) for demand in demands], axis=0)
            elsewhere = np.where(is_candidate, cost, np.inf)
            elsewhere[sites] = np.inf
            if is_candidate[site] and elsewhere.min() < cost[site]:
                sites[n] = int(elsewhere.argmin())
            for demand in demands:
                demand.move(site, sites[n])
                demand.saving(sites[n], take=True)
    return sites


class _Picker:
    def __init__(self, case: Case) -> None:
        assert isinstance(case.settings, TriageSettings)
        self._problem, self._settings = case.problem, case.settings
        formulation = with_scenarios(case.problem)
        self._scenarios, self._damage = formulation.scenarios, Damage(formulation)
        areas = Places(case.problem, AREAS)
        hurt = whole_casualties(formulation, areas, case.settings.casualty_rate)
        self._hurt = {s: np.array([by[a] for a in areas.all], float) for s, by in hurt.items()}

    def ladder(self) -> Iterator[dict[str, list[str]]]:
        """Ever more transfer points, each time with the relief centers that save as much."""
        demands = [self._at_points(scenario) for scenario in self._scenarios]
        chosen: list[int] = []
        wanted = 1
        for site, saving in _greedily(demands, self._column(_POINTS, "status")):
            if len(chosen) >= wanted and saving < _UNPLACED_MIN / 100:
                yield self._with_centers(chosen, demands, saving)
                wanted = math.ceil(len(chosen) * _GROWTH)
            chosen.append(site)
        yield self._with_centers(chosen, demands, 0)

    def _with_centers(
        self, points: list[int], at_points: list[_Demand], least_saving: float
    ) -> dict[str, list[str]]:
        s, demands = self._settings, []
        at_points = [replace(d, so_far=d.so_far.copy(), sites=d.sites.copy()) for d in at_points]
        points = _moved(at_points, points, self._column(_POINTS, "status"))
        for scenario, arriving in zip(self._scenarios, at_points, strict=True):
            if _CENTERS in self._problem.tables:
                room = self._room(
                    _CENTERS, scenario, capacity=1, ambulance_capacity=s.yellow_to_red
                )
                minutes = self._minutes(_POINTS, _CENTERS, scenario)
                yellows = s.yellow_share * arriving.arrivals()
                demands.append(_Demand.of(arriving.probability, minutes, room, yellows))
        picks = _greedily(demands, self._column(_CENTERS, "status"))
        centers = [site for site, _ in takewhile(lambda pick: pick[1] >= least_saving, picks)]
        centers = _moved(demands, centers, self._column(_CENTERS, "status"))
        ids = {table: self._column(table, "id") for table in (_POINTS, _CENTERS)}
        return {
            table: [ids[table][n] for n in sites]
            for table, sites in ((_POINTS, points), (_CENTERS, centers))
        }

    def _at_points(self, scenario: str) -> _Demand:
        s = self._settings
        minutes = self._minutes(AREAS.name, _POINTS, scenario)
        for table, share in ((HOSPITALS.name, s.red_share), (_CENTERS, s.yellow_share)):
            if table in self._problem.tables:
                usable = np.array(self._column(table, "status")) != "excluded"
                onward = self._minutes(_POINTS, table, scenario)[:, usable]
                minutes = minutes + share * onward.min(axis=1, initial=_UNPLACED_MIN)
        shares = {"outpatient_capacity": s.green_share, "ambulance_capacity": 1 - s.green_share}
        room = self._room(_POINTS, scenario, capacity=1, **shares)
        return _Demand.of(self._scenarios[scenario], minutes, room, self._hurt[scenario])

    def _room(self, table: str, scenario: str, **shares: float) -> Vector:
        """The arrivals that each site can take, where a share of them counts against each limit."""
        limits = [np.array(self._column(table, c)) / share for c, share in shares.items() if share]
        room = np.nan_to_num(np.fmin.reduce(limits), nan=1e12)
        lost = [self._damage.lost(Place(table, id), scenario) for id in self._column(table, "id")]
        return np.asarray(room * (1 - np.array(lost)))

    def _minutes(self, origin: str, destination: str, scenario: str) -> Matrix:
        return self._problem.travel[Leg(origin, destination)].minutes(scenario)

    def _column(self, table: str, name: str) -> list[Any]:
        return self._problem.tables[table][name].tolist() if table in self._problem.tables else []
