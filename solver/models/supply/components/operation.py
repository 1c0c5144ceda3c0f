"""The components, run together through every scenario and period, and the plan that they give."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from resources.messages import MINUTES, PEOPLE, msg
from solver.components.places import Place
from solver.core.formulation import Formulation, Goals
from solver.core.matrix_model import Vector
from solver.core.plan import Figure, Plan, Sheet, expected
from solver.mip.adjusting import Adjuster
from solver.models.supply.components.care import Care
from solver.models.supply.components.case import BEFORE, SupplyCase
from solver.models.supply.components.fleet import Fleet
from solver.models.supply.components.links import Moves, minutes_of
from solver.models.supply.components.market import Market
from solver.models.supply.components.staff import Staff
from solver.models.supply.components.supplies import Supplies

Spent = Mapping[tuple[str | None, str], float]


class Summary:
    """A plan's headline figures, and its totals of goods and money."""

    def __init__(
        self,
        case: SupplyCase,
        care: Care,
        market: Market,
        needed: Mapping[tuple[str, str], float],
        plan: Plan,
    ) -> None:
        self._case, self._care, self._market, self._needed = case, care, market, needed
        self._likely = {id: share for id, share in case.formulation.scenarios.items() if share}
        self._has_staff = "staff" in plan.open
        # By scenario, and commodity or kind.
        self._short: defaultdict[tuple[str, str], float] = defaultdict(int)
        self._unserved: defaultdict[tuple[str, str], float] = defaultdict(int)
        for row in plan.unserved:
            self._unserved[row.scenario, row.kind] += row.amount
            self._short[row.scenario, row.what] += row.amount * (row.kind == "goods")

    def figures(self, whole: Vector, spent: Spent) -> tuple[Figure, ...]:
        totals = {id: self._totals(id, whole, spent) for id in self._case.formulation.scenarios}
        likely = [(share, totals[id]) for id, share in self._likely.items()]
        overall = likely[0][1]
        if len(likely) > 1:
            overall = {key: sum(share * one[key] for share, one in likely) for key in overall}
            overall["longest"] = max(one["longest"] for _, one in likely)
        figures = self._figures(overall, "", is_mean=len(likely) > 1)
        return (*figures, *(f for id in totals if id for f in self._figures(totals[id], id)))

    def goods_sheet(self) -> Sheet:
        rows = []
        for id, commodity in self._market.commodities.items():
            needed, short = (
                sum(share * amounts[scenario, id] for scenario, share in self._likely.items())
                for amounts in (self._needed, self._short)
            )
            rows.append((self._market.name(id), commodity["unit"], needed, short))
        title = msg("Goods, expected") if len(self._likely) > 1 else msg("Goods")
        columns = msg("Commodity"), msg("Unit"), msg("Needed"), msg("Short")
        return Sheet("goods", title, columns, tuple(rows), ("", "unit", "", ""))

    def cost_sheet(self, spent: Spent) -> Sheet:
        totals: defaultdict[str, float] = defaultdict(float)
        for (scenario, heading), amount in spent.items():
            totals[heading] += amount * (1 if scenario is BEFORE else self._likely.get(scenario, 0))
        rows = [(heading, amount) for heading, amount in totals.items() if abs(amount) > 1e-6]
        title = msg("Costs, expected") if len(self._likely) > 1 else msg("Costs")
        return Sheet("costs", title, (msg("For"), msg("Cost")), tuple(rows), ("", "cost"))

    def _totals(self, scenario: str, whole: Vector, spent: Spent) -> dict[str, float]:
        care, commodities = self._care, self._market.commodities
        journeys = [
            (minutes_of(journey), round(amount))
            for people in care.people[scenario].values()
            for _, journey, amount in people.travelled(whole)
        ]
        hurt = self._case.hurt[scenario].items()
        return {
            "served": sum(count for _, count in journeys),
            "unserved": self._unserved[scenario, "people"],
            "minutes": sum(minutes * count for minutes, count in journeys),
            "longest": max((minutes for minutes, _ in journeys), default=0),
            "on_the_spot": sum(n for (_, colour, _), n in hurt if colour not in care.classes),
            "cost": sum(cost for (its, _), cost in spent.items() if its in (BEFORE, scenario)),
            "posts": self._unserved[scenario, "staff"],
            **{
                key: sum(row["priority"] * amounts[scenario, id] for id, row in commodities.items())
                for key, amounts in (("needed", self._needed), ("short", self._short))
            },
        }

    def _figures(
        self, totals: Mapping[str, float], scenario: str, *, is_mean: bool = False
    ) -> list[Figure]:
        served, needed = totals["served"], totals["needed"]
        met = 100 * (1 - totals["short"] / needed) if needed else None
        if met is not None and totals["short"]:
            met = min(met, 99.9)  # a shortage must never read as 100%
        label = expected if is_mean else str
        mean, longest = (totals["minutes"] / served, totals["longest"]) if served else (None, None)
        rows = [
            ("served", label(msg("Given a bed")), served, PEOPLE),
            ("unserved", label(msg("Unserved")), totals["unserved"], PEOPLE),
            ("goods_met", msg("Need for goods met"), met, "%"),
            ("cost", label(msg("Cost")), totals["cost"], ""),
            ("mean_minutes", msg("Mean travel time"), mean, MINUTES),
            ("longest_minutes", msg("Longest travel time"), longest, MINUTES),
        ]
        if len(self._care.classes) < 3:
            rows.append(("on_the_spot", label(msg("Need no bed")), totals["on_the_spot"], PEOPLE))
        if self._has_staff:
            rows.append(("staff_short", label(msg("Staff short")), totals["posts"], msg("staff")))
        return [Figure(*row, scenario) for row in rows]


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
