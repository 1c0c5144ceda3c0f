"""The evacuation model, after Desi-Nezhad et al. (2022). See docs/models/evacuation.md.

In each scenario, casualties x drive to a hospital, or to a transfer point t and fly on:

    flown_on        sum_h x_th = sum_i x_it
    base_open       sum_h x_th <= everyone open_b, for the nearest base b that can fly
    in_time         spare_k + those who need one of the k shortest flights <= spare_k-1 + seats_k
    journey_limit   the people over the limit <= 0

Over all scenarios:

    cost            opening + expected cost of transport <= budget
    emissions       sites + expected emissions of transport <= max_emissions
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

import numpy as np

from resources.messages import PEOPLE, listed, msg, place, warning
from solver.components.capacities import Capacities
from solver.components.ledger import Ledger
from solver.components.network import Arcs, FlowNetwork, flight_minutes, travel_on
from solver.components.places import Place, Places
from solver.components.risk import treat_risk
from solver.components.scenarios import (
    Damage,
    casualty_breakdown,
    whole_people,
    with_scenarios,
)
from solver.components.sites import Sites
from solver.core.formulation import Formulation, Goals, Limit, LimitsConflict, Objective
from solver.core.problem import Leg, Matrix, Problem
from solver.core.program import Expression, Program, total
from solver.models.evacuation.links import Link, LinkTables
from solver.models.evacuation.postprocess import Finisher, Total
from solver.models.evacuation.settings import EvacuationSettings
from solver.tables.common import AREAS, HOSPITALS, TRANSFER_POINTS
from solver.tables.evacuation import HELICOPTER_BASES

_NOISE = 1e-9
_KG_CO2 = msg("kg CO₂")


def over_the_limit(
    program: Program, limit: float, direct: Arcs, inbound: Arcs, flights: Arcs
) -> Expression:
    """At its least, the number of people whose journey takes longer than the limit.

    Whoever reaches a point late can take only its shortest flights. Everyone has a flight in time
    if, for each k, those who need one of the k shortest are no more than the seats on those.
    """
    latest = limit + _NOISE
    late = [direct.variables[n] for n in np.flatnonzero(direct.minutes[direct.pairs] > latest)]
    arrival, flying = inbound.minutes[inbound.pairs], flights.minutes[flights.pairs]
    for point in np.unique(inbound.pairs[1]):
        out = np.flatnonzero(flights.pairs[0] == point)
        out = out[np.argsort(flying[out], kind="stable")]
        into = np.flatnonzero(inbound.pairs[1] == point)
        choices = np.searchsorted(flying[out], latest - arrival[into], side="right")
        needing = defaultdict(list)
        for arc, count in zip(into.tolist(), choices.tolist(), strict=True):
            if count < len(out):
                needing[count].append(inbound.variables[arc])
        if not needing:
            continue
        spare, counted = program.variable("late"), 0
        late.append(spare)
        for count in sorted(needing):
            seats = total(flights.variables[arc] for arc in out[counted:count])
            left_over = program.variable("spare_seats")
            program.require("in_time", left_over + total(needing[count]) <= spare + seats)
            spare, counted = left_over, count
    return total(late)


def formulate(problem: Problem, settings: EvacuationSettings, legs: Sequence[Leg]) -> Formulation:
    return _Builder(problem, settings, legs).build()


class _Builder:
    def __init__(self, problem: Problem, settings: EvacuationSettings, legs: Sequence[Leg]) -> None:
        self.settings = settings
        self.formulation = formulation = with_scenarios(problem)
        self.damage = Damage(formulation)
        self.areas = Places(problem, AREAS)
        self.points = Sites(formulation, TRANSFER_POINTS, settings.max_transfer_points)
        self.hospitals = Sites(formulation, HOSPITALS, settings.max_hospitals)
        self.bases = Sites(formulation, HELICOPTER_BASES)
        places = {p.table.name: p for p in (self.areas, self.points, self.hospitals, self.bases)}
        links = {(places[leg.origin], places[leg.destination]): leg for leg in legs}
        self.travel = {link: travel_on(problem, leg, *link) for link, leg in links.items()}
        self.given = LinkTables(formulation, list(links))
        self.finisher = Finisher(formulation, settings)

    def build(self) -> Formulation:
        formulation, s = self.formulation, self.settings
        hurt = casualty_breakdown(formulation, self.areas, s.casualty_rate)
        unserved, time, costs, emissions = {}, {}, [], []
        for scenario, share in formulation.scenarios.items():
            counts = [s.evacuated_share * sum(parts.values()) for parts in hurt[scenario].values()]
            casualties = dict(zip(self.areas.all, whole_people(formulation, counts), strict=True))
            people = FlowNetwork(formulation, scenario)
            cost, emitted = self._move(people, casualties)
            self._limit(people, sum(casualties.values()))
            unserved[scenario], time[scenario] = people.penalty(), people.minutes()
            costs.append(share * cost)
            emissions.append(share * emitted)
        self._cap_totals(total(costs), total(emissions))
        treat = partial(treat_risk, formulation, s)
        short = treat("unserved", msg("shortage"), PEOPLE, unserved, is_shortage=True)
        minutes = treat("time", msg("travel time"), msg("person-minutes"), time)
        formulation.goals = Goals(
            minutes.objective,
            (short.objective, *short.expected, minutes.objective),
            reported=tuple(each.objective for each in self.finisher.totals),
            tie_breaks=(*short.tie_breaks, *minutes.tie_breaks),
            trade_off=("time", "cost"),
            serve_all=s.serve_all,
        )
        formulation.finishers.append(self.finisher.finish)
        return formulation

    def _drive(self, link: Link, scenario: str) -> Matrix:
        minutes = self.settings.ambulance_time_factor * self.travel[link].minutes(scenario)
        return self.given.cut(link, scenario, minutes)

    def _fly(self, link: Link, scenario: str) -> Matrix:
        return self.given.cut(link, scenario, flight_minutes(self.travel[link], self.settings))

    def _nearest_bases(self, scenario: str) -> tuple[np.ndarray, np.ndarray]:
        """For each point, the position of the base that serves it, and the flight's minutes."""
        flies = [
            base in self.bases.is_open and self.damage.lost(base, scenario) < 1
            for base in self.bases.all
        ]
        minutes = self._fly((self.bases, self.points), scenario)
        minutes[~np.array(flies)] = np.inf
        stranded = np.flatnonzero(np.isinf(minutes).all(axis=0))
        if names := [self.points.names[self.points.all[n]] for n in stranded]:
            notice = warning("No helicopter can reach {sites}.", sites := listed(names))
            if scenario:
                notice = warning("In scenario {scenario}, no helicopter can reach {sites}.")
                notice = notice.format(place("scenarios", scenario), sites)
            self.formulation.notice(notice)
        return minutes.argmin(axis=0), minutes.min(axis=0)

    def _move(
        self, people: FlowNetwork, casualties: dict[Place, int]
    ) -> tuple[Expression, Expression]:
        """Lay the arcs. Gives their cost, and their emissions."""
        areas, points, hospitals, bases = self.areas, self.points, self.hospitals, self.bases
        scenario, program = people.scenario, self.formulation.program
        base_of, approach = self._nearest_bases(scenario)
        helipad = hospitals.frame["helipad"].to_numpy(dtype=bool)
        onward = np.where(helipad, self._fly((points, hospitals), scenario), np.inf)
        # Ambulance and helicopter set off together, and the first to arrive waits for the other.
        meeting = np.maximum(self._drive((areas, points), scenario), approach)
        meeting[:, np.isinf(onward).all(axis=1)] = np.inf

        drives = self._drive((areas, hospitals), scenario)
        direct = people.connect(areas, hospitals, "casualty", drives)
        inbound = people.connect(areas, points, "casualty", meeting)
        flights = people.connect(points, hospitals, "casualty", onward, "helicopter", "air")
        people.send_on(areas, "casualty", casualties, 1, to=hospitals)
        if points.is_limited or self.settings.budget is not None:
            inbound.link_tightly(points, casualties)
        if hospitals.is_limited:
            direct.link_tightly(hospitals, casualties)
        everyone = sum(casualties.values())
        for position, point in enumerate(points.all):
            if point not in points.is_open:
                continue
            program.require("flown_on", people.leaving(point) == people.arriving(point))
            if approach[position] < np.inf:
                base = bases.all[base_of[position]]
                bases.only_if_open(base, people.leaving(point), everyone, "base_open")
                self.finisher.approaches[point.id, scenario] = base, approach[position]
        if (limit := self.settings.max_journey_min) is not None:
            late = over_the_limit(program, limit, direct, inbound, flights)
            row = program.require("journey_limit", late <= 0)
            lack = msg("Too few journeys may exceed the limit of {minutes:g} min", limit)
            label = msg("the number of journeys over {minutes:g} min", limit)
            self.formulation.limits.append(Limit(lack, label, (row,), scenario))

        def per_person(column: str) -> Expression:
            rate = partial(self._rate, column)
            empty_leg = rate((bases, points))[base_of, np.arange(len(points.all))]
            driven = direct.priced(rate((areas, hospitals))) + inbound.priced(rate((areas, points)))
            return driven + flights.priced(rate((points, hospitals)) + empty_leg[:, None])

        return per_person("cost"), per_person("emissions")

    def _rate(self, column: str, link: Link) -> Matrix:
        """The cost or the emissions of one person on each trip."""
        s = self.settings
        per_km = getattr(s, f"helicopter_{column}")
        if link[0] is self.areas:
            per_km = getattr(s, f"ambulance_{column}") * s.emissions_detour_factor
        return self.given.priced(link, column, per_km * self.travel[link].straight_km)

    def _limit(self, people: FlowNetwork, everyone: int) -> None:
        people.enter_only_open(self.points, everyone)
        people.enter_only_open(self.hospitals, everyone)
        limit = Capacities(self.formulation, people, self.damage).limit
        # Everyone who arrives flies on, so one column is enough where the other is empty.
        columns = ("capacity", "helicopter_capacity")
        filled = [name for name in columns if self.points.frame[name].notna().any()]
        for name in filled or ["capacity"]:
            limit(self.points, name, Ledger.arriving)
        surge = self.settings.hospital_capacity_factor
        limit(self.hospitals, "capacity", Ledger.arriving, factor=surge)

    def _cap_totals(self, fares: Expression, exhaust: Expression) -> None:
        s, every_kind = self.settings, self.formulation.sites
        opening = total(sites.opening_cost() for sites in every_kind)
        running = s.site_emissions * total(sites.count() for sites in every_kind)
        cost, emissions = opening + fares, running + exhaust
        linear = self.formulation.program.linear
        spent = Objective("cost", msg("cost"), "", linear(cost))
        self._cap(Total(spent, s.budget, msg("the budget")), cost, msg("Too little budget"))
        emitted = Objective("emissions", msg("emissions"), _KG_CO2, linear(emissions))
        lack = msg("Too few {unit} are allowed by the emissions cap", _KG_CO2)
        self._cap(Total(emitted, s.max_emissions, msg("the emissions cap")), emissions, lack)

    def _cap(self, capped: Total, amount: Expression, lack: str) -> None:
        formulation, (objective, most, cap) = self.formulation, capped
        self.finisher.totals.append(capped)
        if most is None:
            return
        flags = (flag for sites in formulation.sites for flag in sites.is_open.values())
        unavoidable = sum(amount.get(flag, 0) * flag.lowBound for flag in flags)
        if unavoidable > most:
            fault = msg(
                "The required sites alone exceed {cap} of {limit:rounded} by {excess:rounded}."
            )
            raise LimitsConflict(fault, cap, most, unavoidable - most)
        row = formulation.program.require(objective.name, amount <= most)
        formulation.limits.append(Limit(lack, cap, (row,)))
