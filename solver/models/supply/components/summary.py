"""A plan's headline figures, and its totals of goods and money."""

from collections import defaultdict
from collections.abc import Mapping

from resources.messages import msg
from solver.core.matrix_model import Vector
from solver.core.plan import Figure, Plan, Sheet
from solver.models.supply.components.accounts import BEFORE
from solver.models.supply.components.care import Care
from solver.models.supply.components.case import Case
from solver.models.supply.components.links import minutes_of
from solver.models.supply.components.market import Market

Spent = Mapping[tuple[str | None, str], float]


class Summary:
    def __init__(
        self,
        case: Case,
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
        figures = self._figures(overall, "", msg(", expected") if len(likely) > 1 else "")
        return (*figures, *(f for id in totals if id for f in self._figures(totals[id], id, "")))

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

    def _figures(self, totals: Mapping[str, float], scenario: str, suffix: str) -> list[Figure]:
        served, needed = totals["served"], totals["needed"]
        met = 100 * (1 - totals["short"] / needed) if needed else None
        if met is not None and totals["short"]:
            met = min(met, 99.9)  # a shortage must never read as 100%
        rows = [
            ("served", msg("Given a bed{suffix}", suffix), served, "people"),
            ("unserved", f"Unserved{suffix}", totals["unserved"], "people"),
            ("goods_met", msg("Need for goods met"), met, "%"),
            ("cost", f"Cost{suffix}", totals["cost"], ""),
            (
                "mean_minutes",
                msg("Mean travel time"),
                totals["minutes"] / served if served else None,
                "min",
            ),
            (
                "longest_minutes",
                msg("Longest travel time"),
                totals["longest"] if served else None,
                "min",
            ),
        ]
        if len(self._care.classes) < 3:
            rows.append(
                ("on_the_spot", msg("Need no bed{suffix}", suffix), totals["on_the_spot"], "people")
            )
        if self._has_staff:
            rows.append(
                ("staff_short", msg("Staff short{suffix}", suffix), totals["posts"], "staff")
            )
        return [Figure(*row, scenario) for row in rows]
