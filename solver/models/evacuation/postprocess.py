"""What an evacuation plan adds to its flows: whole journeys, serving bases, cost and emissions."""

import copy
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from resources.messages import PEOPLE, count, msg, plural, warning
from solver.components.places import Place
from solver.core.deadline import Deadline
from solver.core.errors import SolveError
from solver.core.formulation import Formulation, Objective
from solver.core.matrix_model import CRUMB, Vector
from solver.core.plan import Columns, Decision, DecisionKind, Figure, Flow, Plan, expected
from solver.engines.engine import Task
from solver.engines.highs import Highs
from solver.models.evacuation.settings import EvacuationSettings
from solver.postprocess.assembly import assemble
from solver.tables.common import SCENARIOS

_USED_UP = 0.999
_SECONDS = 0.7  # for each attempt to make the flows whole
_Timed = list[tuple[Decision, float]]  # each with its minutes
_BASE_COLUMNS: Columns = {
    "site": msg("Transfer point"),
    "origin": msg("Base"),
    "minutes": msg("Flight (min)"),
}
_FLOWN_COLUMNS: Columns = {
    "origin": msg("Area"),
    "via": msg("Transfer point"),
    "site": msg("Hospital"),
    "amount": msg("People"),
    "minutes": msg("Time (min)"),
}


class Total(NamedTuple):
    """The cost or emissions of the sites and the expected transport, and the cap on it."""

    objective: Objective
    most: float | None
    cap: str  # "the budget"


class _Journey(NamedTuple):
    drive: Flow
    flight: Flow
    people: int

    @property
    def minutes(self) -> float:
        return self.drive.minutes + self.flight.minutes


@dataclass
class Finisher:
    """Makes the plan whole within its caps, and adds its figures and decisions."""

    formulation: Formulation
    settings: EvacuationSettings
    totals: list[Total] = field(default_factory=list)
    # By point and scenario: the serving base, and the minutes from it.
    approaches: dict[tuple[str, str], tuple[Place, float]] = field(default_factory=dict)

    def finish(self, plan: Plan, values: Vector) -> Plan:
        s = self.settings
        if any(cap is not None for cap in (s.budget, s.max_emissions, s.max_journey_min)):
            plan = self._within_limits(plan, values)
        journeys = list(_journeys(plan))
        return self._with_decisions(replace(plan, figures=self._figures(plan, journeys)), journeys)

    def _within_limits(self, plan: Plan, values: Vector) -> Plan:
        plain = copy.copy(self.formulation)
        plain.finishers = []
        whole = whole_flows(plain, values)
        if whole is not values:
            rows = assemble(plain, whole, replace(plan, flows=(), unserved=()))[1]
            plan = replace(plan, flows=rows.flows, unserved=rows.unserved, use=rows.use)
            plan = replace(plan, figures=rows.figures)
        shortage = plain.shortage()
        if (extra := shortage.at(whole) - shortage.at(values)) >= 1:
            more = count(extra, plural("more person", "more people"))
            notice = warning(
                "Keeping people whole within the limits leaves {people} unserved.", more
            )
            plan = replace(plan, notices=(*plan.notices, notice))
        if plan.unserved and len(plain.scenarios) > 1:
            used_up = msg("All of {cap} of {limit:rounded} is used, and the scenarios share it.")
            spent = [
                used_up.format(cap, most)
                for objective, most, cap in self.totals
                if most is not None and objective.linear.at(values) >= _USED_UP * most
            ]
            plan = replace(plan, notices=(*plan.notices, *spent))
        return plan

    def _figures(self, plan: Plan, journeys: list[_Journey]) -> tuple[Figure, ...]:
        shares = self.formulation.scenarios
        minutes, flown = defaultdict(list), dict.fromkeys(shares, 0)
        for flow in plan.flows:
            if (flow.from_table, flow.to_table) == ("areas", "hospitals"):
                minutes[flow.scenario].append(flow.minutes)
        for journey in journeys:
            minutes[journey.drive.scenario].append(journey.minutes)
            flown[journey.drive.scenario] += journey.people
        minutes[""] = [each for id, share in shares.items() if share for each in minutes[id]]
        label = expected if sum(share > 0 for share in shares.values()) > 1 else str
        figures = [
            replace(each, value=max(minutes[each.scenario], default=None))
            if each.key == "longest_minutes"
            else each
            for each in plan.figures
        ]
        mean = sum(shares[id] * n for id, n in flown.items())
        figures.append(Figure("flown", label(msg("Flown")), mean, PEOPLE))
        figures += [Figure("flown", msg("Flown"), n, PEOPLE, id) for id, n in flown.items() if id]
        for total, *_ in self.totals:
            value = plan.objectives[total.name]
            figures.append(Figure(total.name, label(total.label.capitalize()), value, total.unit))
        return tuple(figures)

    def _with_decisions(self, plan: Plan, journeys: list[_Journey]) -> Plan:
        bases, flown = {}, []
        for each in journeys:
            drive, id = each.drive, each.drive.scenario
            area, point = (drive.from_table, drive.from_id), (drive.to_table, drive.to_id)
            base, minutes = self.approaches[drive.to_id, id]
            bases[Decision("bases", point, scenario=id, origin=base)] = float(minutes)
            end = each.flight.to_table, each.flight.to_id
            made = Decision("journeys", end, "", each.people, PEOPLE, True, id, "", area, point)
            flown.append((made, each.minutes))
        title = msg("Which base serves each transfer point")
        plan = self._record(plan, "bases", title, _BASE_COLUMNS, list(bases.items()))
        return self._record(plan, "journeys", msg("Journeys by helicopter"), _FLOWN_COLUMNS, flown)

    def _record(
        self, plan: Plan, kind: DecisionKind, title: str, columns: Columns, rows: _Timed
    ) -> Plan:
        """These sheets show a scenario by its name."""
        tables = self.formulation.problem.tables
        names = {
            (table, id): name
            for table, frame in tables.items()
            if "id" in frame and "name" in frame
            for id, name in zip(frame["id"].tolist(), frame["name"].tolist(), strict=True)
        }
        made = [decision for decision, _ in rows]
        if SCENARIOS.name in tables:
            columns = {"scenario": msg("Scenario"), **columns}
        when = [names.get((SCENARIOS.name, each.scenario)) or each.scenario for each in made]
        times = [round(minutes, 1) for _, minutes in rows]
        return plan.with_decisions(kind, title, columns, made, names, scenario=when, minutes=times)


def _journeys(plan: Plan) -> Iterator[_Journey]:
    """The last to arrive take the shortest flights, which makes the longest journey shortest."""
    drives, flights = defaultdict(list), defaultdict(list)
    for flow in sorted(plan.flows, key=lambda flow: flow.minutes):
        if flow.by == "air":
            flights[flow.scenario, flow.from_id].append(flow)
        elif flow.to_table == "transfer_points":
            drives[flow.scenario, flow.to_id].append(flow)
    for scenario in plan.scenarios or [""]:
        for point in plan.open["transfer_points"]:
            onward, seats = iter(flights[scenario, point]), 0
            for drive in reversed(drives[scenario, point]):
                waiting = int(drive.amount)
                while waiting:
                    if not seats:
                        flight = next(onward)
                        seats = int(flight.amount)
                    people = min(waiting, seats)
                    waiting, seats = waiting - people, seats - people
                    yield _Journey(drive, flight, people)


def whole_flows(formulation: Formulation, values: Vector) -> Vector:
    """Whole people under the limits that plain rounding ignores: budget, emissions and journeys.

    The sites stay the same, and as few are left unserved as the limits allow.
    """
    program = formulation.program
    arcs = [each for network in formulation.networks for each in network.arcs]
    flows = program.columns(variable for each in arcs for variable in each.variables)
    if (abs(values[flows] - values[flows].round()) < CRUMB).all():
        return values
    arrays = formulation.arrays().with_integers_fixed(values)
    cost = np.zeros(arrays.size)
    cost[flows] = np.concatenate([each.minutes[each.pairs] for each in arcs])
    short = formulation.shortage().columns
    cost[short] = 10 * cost.max() + 1
    whole = arrays.integer.copy()
    whole[flows] = True
    down, up = np.floor(values + CRUMB), np.ceil(values - CRUMB)
    # First each flow to a neighbouring number. Rounding down alone always fits every limit.
    for is_near in (True, False):
        lower, upper = arrays.lower.copy(), arrays.upper.copy()
        lower[flows], upper[flows] = down[flows] * is_near, up[flows]
        if is_near:
            upper[short] = up[short]
        bounded = replace(arrays, lower=lower, upper=upper, integer=whole)
        seconds = _SECONDS if is_near else 10 * _SECONDS
        found = Highs().solve(Task(bounded, cost, Deadline.after(seconds), 1e-6), lambda _: None)
        if found.values is not None:
            return found.values.round()
    raise SolveError("The plan's flows could not be made whole within its limits.")
