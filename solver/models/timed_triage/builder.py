"""The timed triage model's journeys and goals. docs/models/timed-triage.md has the equations."""

import copy
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from resources.messages import MINUTES, msg
from solver.components.capacities import Capacities
from solver.components.ledger import Ledger
from solver.components.network import FlowNetwork, travel_on
from solver.components.places import Place, Places
from solver.components.risk import treat_risk
from solver.components.scenarios import Damage, with_scenarios
from solver.components.sites import Sites
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation, Goals
from solver.core.matrix_model import Linear, MatrixModel, Vector
from solver.core.plan import Figure, Plan
from solver.core.problem import Leg, Matrix, Problem
from solver.core.program import Expression, total
from solver.mip.adjusting import Adjuster
from solver.models.timed_triage.casualties import by_class
from solver.models.timed_triage.fleet import Fleet
from solver.models.timed_triage.queues import Clock, Queues, Trips
from solver.models.timed_triage.settings import TimedTriageSettings
from solver.postprocess.assembly import assemble
from solver.tables.common import AREAS, HOSPITALS, RELIEF_CENTERS, TRANSFER_POINTS
from solver.tables.supply import CLASSES, VEHICLES

_REDS_FIRST = 1e4  # a red's minute against another's, where both are minimised at once
_NO_CARRIER = msg(
    'No road vehicle carries {colour} casualties within the time horizon. Check "carries", '
    '"seats", "stretchers" and "ready_min" in the vehicles table.'
)
_ON_SCENE = msg("This plan presumes that casualties are sorted on scene, and that none worsens.")


class Builder:
    """States the model. Each scenario has its own flows, and all share the sites and the bases."""

    def __init__(self, problem: Problem, settings: TimedTriageSettings, legs: Collection[Leg]):
        self.problem, self.settings = problem, settings
        self.formulation = formulation = with_scenarios(problem)
        self.areas = Places(problem, AREAS)
        self.casualties = by_class(formulation, self.areas, settings)
        self.hospitals = Sites(formulation, HOSPITALS, settings.max_hospitals)
        self.points = Sites(formulation, TRANSFER_POINTS, settings.max_transfer_points)
        self.centers = Sites(formulation, RELIEF_CENTERS, settings.max_relief_centers)
        self.care = {"red": self.hospitals, "yellow": self.centers, "green": self.points}
        places = {each.table.name: each for each in (self.areas, *formulation.sites)}
        self.travel = {
            leg[:2]: travel_on(problem, leg, places[leg.origin], places[leg.destination])
            for leg in legs
        }
        hurt = {id: np.sum([*each.values()], axis=0) for id, each in self.casualties.items()}
        self.fleet = Fleet(formulation, self.areas, formulation.sites, legs, hurt)
        self.clock = Clock(
            formulation, settings, self.fleet, formulation.sites, Damage(formulation)
        )
        self._minutes: dict[tuple[str, str], Linear] = {}  # by objective and scenario
        self._last: tuple[Vector, Vector] | None = None  # values, and the same made exact

    def build(self) -> Formulation:
        formulation, penalty, reds, others = self.formulation, {}, {}, {}
        for scenario, hurt in self.casualties.items():
            people = FlowNetwork(formulation, scenario)
            people.is_rounded_alone = False  # each class must balance at a transfer point
            present = [what for what in CLASSES if hurt[what].any()]
            trips = [each for what in present for each in self._journeys(people, what)]
            self._limit(people)
            minutes = Queues(self.clock, people, trips, int(np.sum([*hurt.values()]))).minutes
            penalty[scenario], reds[scenario] = people.penalty(), minutes["red"]
            others[scenario] = total([minutes["yellow"], minutes["green"]])
        formulation.goals = self._goals(penalty, reds, others)
        formulation.finishers += [self._in_whole_people, self.fleet.with_stations]
        formulation.finishers.append(self._with_forecast)
        formulation.notice(_ON_SCENE)
        return formulation

    def _drive(self, origins: Places, ends: Sites, scenario: str) -> Matrix:
        """Infinite where the leg is not timed, and to a site that is destroyed."""
        travel = self.travel.get((origins.table.name, ends.table.name))
        if travel is None:
            return np.full((len(origins.all), len(ends.all)), np.inf)
        return np.where(self._standing(ends, scenario), travel.minutes(scenario), np.inf)

    def _standing(self, sites: Sites, scenario: str) -> list[bool]:
        return [self.clock.damage.lost(site, scenario) < 1 for site in sites.all]

    def _flight(self, what: str, scenario: str) -> Matrix:
        """From transfer points to the class's care. Only hospitals have helipads."""
        care = self.care[what]
        travel = self.travel.get((TRANSFER_POINTS.name, care.table.name))
        if care is not self.hospitals or not (travel and self.clock.carriers(what, flies=True)):
            return np.full((len(self.points.all), len(care.all)), np.inf)
        can_land = care.frame["helipad"].to_numpy(dtype=bool) & self._standing(care, scenario)
        return np.where(can_land, 60 * travel.straight_km / self.settings.helicopter_speed, np.inf)

    def _journeys(self, people: FlowNetwork, what: str) -> Iterator[Trips]:
        """Lay the arcs of one class.

        area_balance    direct + feeder + unserved = casualties
        point_balance   onward + unserved = feeder
        """
        scenario, care, areas, points = people.scenario, self.care[what], self.areas, self.points
        hurt, penalty = self.casualties[scenario][what], self.settings.penalty(what)
        has_carrier = bool(self.clock.carriers(what, flies=False))
        if not has_carrier and self.settings.own_transport(what) < 1:
            raise ProblemError(_NO_CARRIER, msg(what), table=VEHICLES.name)
        direct = np.where(hurt[:, None] > 0, self._drive(areas, care, scenario), np.inf)
        yield Trips("direct", people.connect(areas, care, what, direct))
        first = care
        if care is not points:
            feeder = np.where(hurt[:, None] > 0, self._drive(areas, points, scenario), np.inf)
            onward = np.where(has_carrier, self._drive(points, care, scenario), np.inf)
            flight = self._flight(what, scenario)
            for point, by_road in enumerate(onward):
                # Without a flight, a stop on the way only pays where it is the quicker road.
                is_quicker = (feeder[:, [point]] + by_road < direct - 1e-6).any(axis=1)
                feeder[~(is_quicker | np.isfinite(flight[point]).any()), point] = np.inf
            is_fed = np.isfinite(feeder).any(axis=0)  # so each that has a way on has a balance
            onward[~is_fed] = flight[~is_fed] = np.inf
            yield Trips("feeder", people.connect(areas, points, what, feeder))
            yield Trips("onward", people.connect(points, care, what, onward))
            yield Trips("onward", people.connect(points, care, what, flight, "helicopter", "air"))
            fed = {p: n for p in points.usable if len(n := people.arriving(p, what))}
            people.send_on(points, what, fed, penalty, to=care, name="point")
            first = care if self.settings.direct_journeys else points
        amounts = {area: n for area, n in zip(areas.all, hurt.tolist(), strict=True) if n}
        people.send_on(areas, what, amounts, penalty, to=first, name="area")

    def _limit(self, people: FlowNetwork) -> None:
        """The capacities of the triage model. Each load is 0 at a shut site."""
        hurt = {what: int(n.sum()) for what, n in self.casualties[people.scenario].items()}

        def greens(ledger: Ledger, site: Place) -> Expression:
            return ledger.arriving(site, "green")

        people.enter_only_open(self.points, sum(hurt.values()))
        people.enter_only_open(self.hospitals, hurt["red"])
        people.enter_only_open(self.centers, hurt["yellow"])
        limit = Capacities(self.formulation, people, self.clock.damage).limit
        limit(self.points, "capacity", Ledger.arriving)
        limit(self.points, "outpatient_capacity", greens)
        for mode in ("ambulance", "helicopter"):
            limit(self.points, f"{mode}_capacity", partial(Ledger.leaving, mode=mode))
        factor = self.settings.hospital_capacity_factor
        limit(self.hospitals, "capacity", Ledger.arriving, factor=factor)
        limit(self.centers, "capacity", Ledger.arriving)

    def _goals(self, *by_scenario: dict[str, Expression]) -> Goals:
        treat = partial(treat_risk, self.formulation, self.settings)
        penalty = treat("penalty", msg("shortage"), msg("points"), by_scenario[0], is_shortage=True)
        labels = {
            "red_time": msg("time to care for reds"),
            "other_time": msg("time to care for the others"),
        }
        times = []
        for (name, label), minutes in zip(labels.items(), by_scenario[1:], strict=True):
            for id, expression in minutes.items():
                self._minutes[name, id] = self.formulation.program.linear(expression)
            exact = partial(self._exact_minutes, name)
            times.append(treat(name, label, msg("person-minutes"), minutes, exact=exact))
        reds, others = times
        return Goals(
            reds.objective,
            (
                penalty.objective,
                *penalty.expected,
                reds.objective,
                *reds.expected,
                others.objective,
            ),
            tie_breaks=(*penalty.tie_breaks, *reds.tie_breaks, *others.tie_breaks),
            trade_off=("red_time", "other_time"),
            serve_all=self.settings.serve_all,
        )

    @cached_property
    def _arrays(self) -> MatrixModel:
        """For use once the model is complete, with any rules."""
        return self.formulation.arrays()

    def _exact_minutes(self, name: str, scenario: str, values: Vector) -> float:
        """The search leaves a queue too long while it is minimising something else."""
        if self._last is None or not np.array_equal(self._last[0], values):
            arrays, helpers = self._arrays, self.formulation.program.columns(self.clock.helpers)
            cost = sum(
                linear.dense(arrays.size)[helpers] * (_REDS_FIRST if own == "red_time" else 1)
                for (own, _), linear in self._minutes.items()
            )
            queues = arrays.part(np.array(self.clock.rows, dtype=np.intp), np.arange(arrays.size))
            least = Adjuster(queues).cheapest(values, helpers, np.asarray(cost))
            self._last = values.copy(), least
        return self._minutes[name, scenario].at(self._last[1])

    def _in_whole_people(self, plan: Plan, values: Vector) -> Plan:
        plain = copy.copy(self.formulation)
        plain.finishers = []
        flows = [
            each for people in plain.networks for arcs in people.arcs for each in arcs.variables
        ]
        short, columns = plain.shortage(), plain.program.columns(flows)
        whole = Adjuster(self._arrays).whole_people(
            values, columns, short.columns, short.coefficients
        )
        plan = assemble(plain, whole, plan)[1]
        return replace(
            plan,
            flows=tuple(replace(row, amount=round(row.amount)) for row in plan.flows),
            unserved=tuple(replace(row, amount=round(row.amount)) for row in plan.unserved),
        )

    def _with_forecast(self, plan: Plan, values: Vector) -> Plan:
        """The reds' mean time to care, from the disaster, among those who are served."""
        sums = {}
        for people in self.formulation.networks:
            id = people.scenario
            served = sum(f.amount for f in people.flows(values) if f.to_table == HOSPITALS.name)
            sums[id] = np.array([self._exact_minutes("red_time", id, values), served])
        overall = np.sum([p * sums[id] for id, p in self.formulation.scenarios.items()], axis=0)
        label = msg("Mean time to care for reds, forecast")
        figures = [
            Figure("red_mean_care_min", label, float(time / n) if n else None, MINUTES, id)
            for id, (time, n) in ({"": overall} | sums).items()
        ]
        return replace(plan, figures=(*plan.figures, *figures))
