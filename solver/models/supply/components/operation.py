"""The components, run together through every scenario and period, and the plan that they give."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from resources.messages import PEOPLE, msg, quantity
from solver.components.places import Place
from solver.core.formulation import Formulation, Goals
from solver.core.matrix_model import Vector
from solver.core.plan import Plan
from solver.mip.adjusting import Adjuster
from solver.models.supply.components.care import Care
from solver.models.supply.components.case import SupplyCase
from solver.models.supply.components.fleet import Fleet
from solver.models.supply.components.links import Moves, minutes_of
from solver.models.supply.components.market import Market
from solver.models.supply.components.staff import Staff
from solver.models.supply.components.summary import Summary
from solver.models.supply.components.supplies import Supplies
from solver.postprocess.causes import in_scenario

_WORTH_IN_MOVES = 100  # of serving one more person
_ROUNDED_AWAY = msg(
    "The last beds and seats are shared out in parts of people, so whole people leave {people} "
    "unserved. A bed or a trip more would serve them."
)
_LONG = ("inventory", "journeys", "trips")  # their sheets come last


@dataclass
class Operation:
    """A supply model's components, which state its second stage together."""

    case: SupplyCase
    fleet: Fleet
    care: Care
    market: Market
    supplies: Supplies
    staff: Staff

    def formulate(
        self,
        goals: Callable[[SupplyCase], Goals],
        own_rules: Callable[[str], None] = lambda _: None,
    ) -> Formulation:
        """`own_rules` adds what only one model has to a scenario, once its flows exist."""
        case, formulation = self.case, self.case.formulation
        for scenario in formulation.each_scenario():
            for pick_sites in case.scenario_openers:
                pick_sites(scenario)
            for period in case.periods:
                people = self.care.send(scenario, period)
                self.supplies.send(scenario, period, people)
                self.staff.send(scenario, period, people)
                self.fleet.dispatch(scenario, period)
            self.care.settle(scenario)
            self.supplies.settle(scenario)
            own_rules(scenario)
        case.limits.close()
        formulation.goals = goals(case)
        formulation.finishers.append(self._finish)
        return formulation

    @cached_property
    def _adjuster(self) -> Adjuster:
        return Adjuster(self.case.program.arrays())

    @property
    def _people(self) -> list[Moves]:
        return [each for periods in self.care.people.values() for each in periods.values()]

    def _with_whole_people(self, values: Vector) -> Vector:
        flows = np.concatenate([each.columns for each in self._people])
        shortfalls = [shortfall for each in self._people for shortfall in each.shortfalls]
        arrays = self._adjuster.arrays
        is_settled = arrays.integer.copy()
        is_settled[flows] = values[flows] == 0  # as nearly all are
        whole = Adjuster(replace(arrays, integer=is_settled)).whole_people(
            values,
            flows[values[flows] > 0],
            self.case.program.columns(each.variable for each in shortfalls),
            np.array([each.penalty for each in shortfalls], dtype=float),
        )
        for scenario in self._lost_in_rounding(values, whole):
            whole = self._with_room_made(scenario, values, whole)
        return whole

    def _lost_in_rounding(self, values: Vector, whole: Vector) -> dict[str, int]:
        """By scenario: how many more people are unserved than the continuous plan leaves."""
        lost = {}
        for scenario, periods in self.care.people.items():
            shortfalls = (each for people in periods.values() for each in people.shortfalls)
            columns = self.case.program.columns(each.variable for each in shortfalls)
            if (more := math.floor((whole - values)[columns].sum() + 1e-3)) > 0:
                lost[scenario] = more
        return lost

    def _with_room_made(self, scenario: str, values: Vector, whole: Vector) -> Vector:
        periods = self.care.people[scenario].values()
        shortfalls = [each for people in periods for each in people.shortfalls]
        minutes = np.array([minutes_of(way) for people in periods for _, way in people.journeys])
        penalties = np.array([each.penalty for each in shortfalls])
        moves = 1 + minutes / (1 + minutes.max(initial=0))  # few, and then short
        return self._adjuster.with_room_made(
            values,
            whole,
            np.concatenate([people.columns for people in periods]),
            self.case.program.columns(each.variable for each in shortfalls),
            np.r_[moves, _WORTH_IN_MOVES * penalties / penalties.min()],
        )

    def _with_staff_nearby(self, values: Vector) -> Vector:
        """Staff travel costs nothing, so the search leaves open who goes where."""
        networks, reserves = self.staff.networks, self.case.program.columns(self.staff.reserves)
        minutes = [link.minutes for each in networks for _, (link,) in each.journeys]
        columns = np.concatenate([*(each.columns for each in networks), reserves])
        cost = np.array(minutes + [max(minutes, default=0) + 1] * len(reserves))
        return self._adjuster.cheapest(values, columns, cost)

    def _finish(self, plan: Plan, values: Vector) -> Plan:
        case, people = self.case, self._people
        whole = self._with_whole_people(values)
        posted, unfilled = self.staff.whole(self._with_staff_nearby(values))
        moved = [replace(f, amount=round(f.amount)) for n in people for f in n.flows(whole)]
        left = [replace(u, amount=round(u.amount)) for n in people for u in n.unserved(whole)]
        opened = {Place(table, id) for table, ids in plan.open.items() for id in ids}
        flags = zip(case.picked, case.read(values, case.picked.values()), strict=True)
        idle = {(scenario, *site) for (scenario, site), flag in flags if not flag}
        limited = case.limits.use(self._adjuster.arrays, whole, opened)
        use = (*limited, *self.staff.use(posted, opened))
        plan = replace(
            plan,
            flows=(*moved, *(flow for flow in plan.flows if flow.kind == "goods"), *posted),
            unserved=(*left, *(row for row in plan.unserved if row.kind == "goods"), *unfilled),
            use=tuple(row for row in use if (row.scenario, row.table, row.site) not in idle),
            causes=tuple(
                in_scenario(id, _ROUNDED_AWAY.format(quantity(people, PEOPLE)))
                for id, people in self._lost_in_rounding(values, whole).items()
            ),
        )
        summary = Summary(case, self.care, self.market, self.supplies.needed(values), plan)
        spent = case.accounts.at(values)
        sheets = summary.goods_sheet(), summary.cost_sheet(spent)
        plan = replace(plan, figures=summary.figures(whole, spent), sheets=sheets)
        for record in case.recorders:
            plan = record(plan, whole)
        return replace(plan, sheets=tuple(sorted(plan.sheets, key=lambda s: s.kind in _LONG)))
