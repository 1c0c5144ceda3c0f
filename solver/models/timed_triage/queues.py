"""The time to care in one scenario, as the area under its queues.

People appear ever more slowly while vehicles and sites work at a steady rate, so a queue that has
emptied stays empty. Each moment can therefore be stated alone: the queue is those who have
appeared, less those whom there has been time for.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from resources.messages import msg
from solver.components.network import Arcs, FlowNetwork
from solver.components.places import Place
from solver.components.scenarios import Damage
from solver.components.sites import Sites
from solver.core.formulation import Formulation, Limit
from solver.core.program import Expression, Variable, total, weighted
from solver.core.response import VehicleType, patients_per_hour
from solver.models.timed_triage.fleet import AIR, Fleet
from solver.models.timed_triage.settings import TimedTriageSettings
from solver.tables.common import HOSPITALS, TRANSFER_POINTS
from solver.tables.supply import CLASSES

Stage = Literal["direct", "feeder", "onward"]  # from an area to care; to a transfer point; from it
# Both go on beyond their last, by half as much again at each step.
_MOMENTS = (0, 10, 25, 50, 90, 150, 240, 360, 540, 780, 1080, 1440)
_BANDS = (0, 3, 6, 10, 15, 22, 30)
_GROWTH = 1.5


class Trips(NamedTuple):
    """Arcs of one class, at one stage of its journey."""

    stage: Stage
    arcs: Arcs


class _Band(NamedTuple):
    """The people to be carried on trips of about one length."""

    what: str
    stage: Stage
    zone: int
    minutes: float


def _steps(first: Sequence[float], end: float) -> list[float]:
    """Up to the first that reaches `end`."""
    steps = [*first[:1]]
    while steps[-1] < end:
        steps.append(first[len(steps)] if len(steps) < len(first) else _GROWTH * steps[-1])
    return steps


@dataclass
class Clock:
    """What the scenarios share. It remembers the rows and columns that only measure waiting."""

    formulation: Formulation
    settings: TimedTriageSettings
    fleet: Fleet
    sites: Sequence[Sites]
    damage: Damage

    def __post_init__(self) -> None:
        self.horizon = 60 * self.settings.horizon_hours
        self.moments = _steps(_MOMENTS, self.horizon)[:-1]
        edges = np.array([0, *self.moments, self.horizon])
        self.weights = ((edges[2:] - edges[:-2]) / 2).tolist()  # the trapezoidal rule
        self.rows: list[int] = []
        self.helpers: list[Variable] = []

    def carriers(self, what: str, *, flies: bool) -> list[VehicleType]:
        ready = (each for each in self.fleet.types if each.ready_min < self.horizon)
        return [each for each in ready if what in each.seats and each.flies == flies]

    def _delays(self, what: str) -> list[tuple[float, float]]:
        """Each group's share of the class, and its mean minutes to appear."""
        s, trapped = self.settings, self.settings.trapped(what)
        groups = [(trapped, 60 * s.trapped_hours), (1 - trapped, 60 * s.found_hours)]
        return groups if s.appear == "gradual" else []

    def appeared(self, what: str, moment: float) -> float:
        if moment >= self.horizon:
            return 1
        return 1 - sum(share * math.exp(-moment / mean) for share, mean in self._delays(what))

    def minutes_to_appear(self, what: str) -> float:
        return sum(share * mean for share, mean in self._delays(what))


class Queues:
    """States one scenario's queues. `minutes` has the person-minutes to care of each class."""

    def __init__(self, clock: Clock, people: FlowNetwork, trips: Sequence[Trips], hurt: float):
        self._clock, self._people, self._scenario, self._hurt = clock, people, people.scenario, hurt
        self._program = clock.formulation.program
        terms: dict[str, list[Expression]] = {what: [] for what in CLASSES}
        parts: defaultdict[_Band, list[Expression]] = defaultdict(list)
        for each in (each for each in trips if each.arcs.variables):
            terms[each.arcs.pattern.what].append(self._without_waiting(each))
            for band, part in self._in_bands(each):
                parts[band].append(part)
        self._bands = {band: self._sum("band", total(part)) for band, part in parts.items()}
        self._loads = {
            site: {what: self._sum("load", n) for what, n in self._arrivals(site)}
            for sites in clock.sites
            for site in sites.usable
        }
        self._rates = dict(self._intake())
        self._intake_rows: defaultdict[Sites, list[int]] = defaultdict(list)
        for moment, weight in zip(clock.moments, clock.weights, strict=True):
            for what, waiting in self._waiting(moment):
                terms[what].append(weight * waiting)
        self._end_by_horizon()
        self.minutes = {what: total(each) for what, each in terms.items()}

    def _carried_share(self, trips: Trips) -> float:
        own = self._clock.settings.own_transport(trips.arcs.pattern.what)
        return 1 if trips.stage == "onward" else 1 - own

    def _without_waiting(self, trips: Trips) -> Expression:
        """The minutes to appear, to travel, and to be loaded and handed over."""
        arcs, what = trips.arcs, trips.arcs.pattern.what
        minutes = 0.0 if trips.stage == "onward" else self._clock.minutes_to_appear(what)
        if types := self._clock.carriers(what, flies=arcs.pattern.by == "air"):
            handling = [each.load_min + each.unload_min for each in types]
            mean = np.average(handling, weights=[each.count or 0 for each in types])
            minutes += self._carried_share(trips) * float(mean)
        return arcs.priced(arcs.minutes + minutes)

    def _in_bands(self, trips: Trips) -> Iterator[tuple[_Band, Expression]]:
        """Each trip is shared between the two nearest bands, which keeps its minutes exact."""
        arcs, share = trips.arcs, self._carried_share(trips)
        if not share:
            return
        minutes, zone = arcs.minutes[arcs.pairs], self._clock.fleet.zone[self._scenario]
        zones = np.array([zone[origin] for origin in arcs.origins.all])[arcs.pairs[0]]
        if arcs.pattern.by == "air":
            zones[:] = AIR
        bands = _steps(_BANDS, minutes.max())
        for length, is_band in zip(bands, np.eye(len(bands)), strict=True):
            parts = share * np.interp(minutes, bands, is_band)
            for own in np.unique(zones[parts > 0]).tolist():
                chosen = np.flatnonzero((parts > 0) & (zones == own))
                part = weighted([arcs.variables[n] for n in chosen], parts[chosen].tolist())
                yield _Band(arcs.pattern.what, trips.stage, own, length), part

    def _sum(self, name: str, terms: Expression) -> Variable:
        """A variable for a long sum, which keeps the rows of each moment short."""
        variable = self._program.variable(name)
        self._program.require(f"{name}_total", terms == variable)
        return variable

    def _arrivals(self, site: Place) -> Iterator[tuple[str, Expression]]:
        return ((what, n) for what in CLASSES if len(n := self._people.arriving(site, what)))

    def _intake(self) -> Iterator[tuple[Place, tuple[Sites, float, float]]]:
        """Each site's table, its people a minute after damage, and when it is ready."""
        clock = self._clock
        for sites in clock.sites:
            rows = clock.formulation.problem.rows(sites.table.name)
            for site, row in zip(sites.all, rows, strict=True):
                if self._loads.get(site):
                    rate = patients_per_hour(site.table, row, clock.settings) / 60
                    left = 1 - clock.damage.lost(site, self._scenario)
                    ready = 0 if math.isnan(row["ready_min"]) else row["ready_min"]
                    yield site, (sites, rate * left if left else 0, ready)

    def _room(self, site: Place, moment: float) -> float:
        """How many it can have taken in by then. Infinite where that is no limit."""
        _, rate, ready = self._rates[site]
        if moment < ready:
            return 0
        room = rate if math.isinf(rate) else rate * (moment - ready)
        # A hospital's rate may follow its beds, and the advice needs the same rows whatever those.
        return math.inf if room >= self._hurt and site.table != HOSPITALS.name else room

    def _helper(self, name: str) -> Variable:
        self._clock.helpers.append(variable := self._program.variable(name))
        return variable

    def _measure(self, name: str, constraint: Expression) -> int:
        self._clock.rows.append(row := self._program.require(name, constraint))
        return row

    def _waiting(self, moment: float) -> Iterator[tuple[str, Expression]]:
        """How many of each class have appeared by then, and are not yet in care.

        Someone who waits for a vehicle is also in the count of every later queue on the journey,
        so queues in a row give the longest of them, and queues side by side add up.

        waiting_via   via >= those not yet fed to a point, sorted there, or carried on
        waiting       waiting >= those not yet carried directly + via, and those not yet taken in
        """
        uncarried, untaken = self._uncarried(moment), self._untaken(moment)
        for what in CLASSES:
            at_points = untaken.pop((what, TRANSFER_POINTS.name), []) if what != "green" else []
            before = uncarried[what, "direct"]
            via = uncarried[what, "feeder"], at_points, uncarried[what, "onward"]
            if in_a_row := [queue for queue in via if queue]:
                before = [*before, self._longest("waiting_via", in_a_row)]
            at_sites = [n for (own, _), queue in untaken.items() if own == what for n in queue]
            if in_a_row := [queue for queue in (before, at_sites) if queue]:
                yield what, self._longest("waiting", in_a_row)

    def _longest(self, name: str, queues: Sequence[list[Expression]]) -> Expression:
        if len(queues) == 1:
            return total(queues[0])
        longest = self._helper(name)
        for queue in queues:
            self._measure(name, total(queue) <= longest)
        return longest

    def _uncarried(self, moment: float) -> defaultdict[tuple[str, Stage], list[Expression]]:
        """appeared   Σ_v carried_bv + uncarried_b = F(t) band_b
        fleet      Σ_b carried_bv cycle_bv / seats_v <= availability (t - ready_v) vehicles_v
        """
        queues: defaultdict[tuple[str, Stage], list[Expression]] = defaultdict(list)
        work: defaultdict[tuple[str, int], list[Expression]] = defaultdict(list)
        for band, people in self._bands.items():
            if share := self._clock.appeared(band.what, moment):
                carried = {v: self._helper("carried") for v in self._workers(band, moment)}
                queues[band.what, band.stage].append(left := self._helper("uncarried"))
                for (id, each), variable in carried.items():
                    work[id, band.zone].append(each * variable)
                self._measure("appeared", total([*carried.values(), left]) == share * people)
        for row in self._fleet_rows(work):
            self._measure("fleet", row)
        return queues

    def _workers(self, band: _Band, moment: float) -> Iterator[tuple[str, float]]:
        """Each type that is ready by then, with the vehicles that one person of the band takes."""
        for v in self._clock.carriers(band.what, flies=band.zone == AIR):
            if moment > v.ready_min:
                cycle = 2 * band.minutes + v.load_min + v.unload_min
                minutes = self._clock.settings.availability * (moment - v.ready_min)
                yield v.id, max(cycle, 1) / v.seats[band.what] / minutes

    def _fleet_rows(self, work: dict[tuple[str, int], list[Expression]]) -> Iterator[Expression]:
        fleet = self._clock.fleet
        types = {each.id: each for each in fleet.types}
        for (id, zone), terms in work.items():
            yield total(terms) <= fleet.vehicles(types[id], zone, self._scenario)

    def _untaken(self, moment: float) -> dict[tuple[str, str], list[Expression]]:
        """intake   Σ_c untaken_kc >= Σ_c F_c(t) load_kc - rate_k (t - ready_k) open_k
        queue    untaken_kc <= F_c(t) load_kc, where several classes share a site
        """
        queues: defaultdict[tuple[str, str], list[Expression]] = defaultdict(list)
        shares = {what: self._clock.appeared(what, moment) for what in CLASSES}
        for site, (sites, *_) in self._rates.items():
            come = {what: shares[what] * n for what, n in self._loads[site].items() if shares[what]}
            if not come or math.isinf(room := self._room(site, moment)):
                continue
            left = {what: self._helper("untaken") for what in come}
            taken = total(come.values()) - total(left.values())
            self._intake_rows[sites].append(
                self._measure("intake", taken <= room * sites.is_open[site])
            )
            for what, variable in left.items():
                queues[what, site.table].append(variable)
                if len(left) > 1:
                    self._measure("queue", variable <= come[what])
        return queues

    def _end_by_horizon(self) -> None:
        """The same rows at the horizon, with nobody left waiting. They may cause a shortage."""
        horizon, limits, program = (
            self._clock.horizon,
            self._clock.formulation.limits,
            self._program,
        )
        hours = self._clock.settings.horizon_hours
        work: defaultdict[tuple[str, int], list[Expression]] = defaultdict(list)
        for band, people in self._bands.items():
            carried = {v: program.variable("carried") for v in self._workers(band, horizon)}
            for (id, each), variable in carried.items():
                work[id, band.zone].append(each * variable)
            program.require("all_carried", total(carried.values()) == people)
        rows = tuple(program.require("fleet_by_horizon", row) for row in self._fleet_rows(work))
        lack = msg("Too few vehicles to carry everyone within {hours:g} h", hours)
        limits.append(Limit(lack, msg("the vehicles"), rows, self._scenario))
        for site, (sites, *_) in self._rates.items():
            if math.isfinite(room := self._room(site, horizon)):
                load = total(self._loads[site].values())
                row = sites.only_if_open(site, load, room, "intake_by_horizon")
                self._intake_rows[sites].append(row)
        for sites, own in self._intake_rows.items():
            words = sites.table.label.lower(), hours
            lack = msg("Too few people can be taken in at {sites} within {hours:g} h", *words)
            label = msg("the intake at {sites} within {hours:g} h", *words)
            limits.append(Limit(lack, label, tuple(own), self._scenario))
