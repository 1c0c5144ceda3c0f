"""The components, run together through every scenario and period, and the plan that they give."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solver.components.places import Place
from solver.core.formulation import Formulation, Goals
from solver.core.matrix_model import Vector
from solver.core.plan import Plan
from solver.mip.adjusting import Adjuster
from solver.models.supply.components.care import Care
from solver.models.supply.components.case import SupplyCase
from solver.models.supply.components.fleet import Fleet
from solver.models.supply.components.links import Moves
from solver.models.supply.components.market import Market
from solver.models.supply.components.staff import Staff
from solver.models.supply.components.summary import Summary
from solver.models.supply.components.supplies import Supplies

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
        return Adjuster(replace(arrays, integer=is_settled)).whole_people(
            values,
            flows[values[flows] > 0],
            self.case.program.columns(each.variable for each in shortfalls),
            np.array([each.penalty for each in shortfalls], dtype=float),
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
        )
        summary = Summary(case, self.care, self.market, self.supplies.needed(values), plan)
        spent = case.accounts.at(values)
        sheets = summary.goods_sheet(), summary.cost_sheet(spent)
        plan = replace(plan, figures=summary.figures(whole, spent), sheets=sheets)
        for record in case.recorders:
            plan = record(plan, whole)
        return replace(plan, sheets=tuple(sorted(plan.sheets, key=lambda s: s.kind in _LONG)))
