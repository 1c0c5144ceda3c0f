"""A plan's headline figures, and its totals of goods and money."""

from collections import defaultdict
from collections.abc import Callable, Mapping

from resources.messages import MINUTES, PEOPLE, msg
from solver.core.matrix_model import Vector
from solver.core.plan import Figure, Plan, Sheet, expected
from solver.models.supply.components.care import Care
from solver.models.supply.components.case import BEFORE, SupplyCase
from solver.models.supply.components.links import minutes_of
from solver.models.supply.components.market import Market

_HEADLINE, _GOODS_IN_HEADLINE = 4, 2  # figures
_TRACE = 1e-6  # of a commodity's unit
_Row = tuple[str, str, float | None, str]  # a figure's key, label, value and unit
Spent = Mapping[tuple[str | None, str], float]


class Summary:
    """Each is given for every scenario, and as a mean over them."""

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
        lacking = {id for (_, id), amount in self._short.items() if amount > _TRACE}
        self._lacking = [id for id in market.commodities if id in lacking]
        self._left = [row for row in plan.unserved if row.kind == "people"]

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
            **self._waiting(scenario, whole),
            **{f"short:{id}": self._short[scenario, id] for id in self._lacking},
            **{
                key: sum(row["priority"] * amounts[scenario, id] for id, row in commodities.items())
                for key, amounts in (("needed", self._needed), ("short", self._short))
            },
        }

    def _waiting(self, scenario: str, whole: Vector) -> dict[str, float]:
        """Who waits for a later period, and for how many hours in all. First hurt, first moved."""
        case, care = self._case, self._care
        queue: defaultdict[tuple[str, str], float] = defaultdict(int)  # by area and class
        waited = hours = 0.0
        for period, people in care.people[scenario].items() if care.lets_wait else ():
            new = {
                (area.id, colour): case.hurt[scenario][area, colour, period]
                for area in case.areas.all
                for colour in care.classes
            }
            for row in self._left:
                if (row.scenario, row.period) == (scenario, period.id):
                    new[row.at, row.what] -= round(row.amount)
            for colour, journey, amount in people.travelled(whole):
                queue[journey[0].origin.id, colour] -= round(amount)
            for key, count in new.items():
                queue[key] += count
                waited += min(queue[key], count)
                hours += queue[key] * period.hours
        return {"waited": waited, "wait_hours": hours}

    def _shortages(self, totals: Mapping[str, float], label: Callable[[str], str]) -> list[_Row]:
        """Of each commodity that any scenario lacks, the gravest first."""
        market = self._market

        def gravity(id: str) -> tuple[float, float]:
            return market.commodities[id]["priority"] * totals[f"short:{id}"], totals[f"short:{id}"]

        return [
            (key, label(msg("{goods} lacking", market.name(id))), totals[key], commodity["unit"])
            for id in sorted(self._lacking, key=gravity, reverse=True)
            for key, commodity in [(f"short:{id}", market.commodities[id])]
        ]

    def _figures(
        self, totals: Mapping[str, float], scenario: str, *, is_mean: bool = False
    ) -> list[Figure]:
        served, needed = totals["served"], totals["needed"]
        met = 100 * (1 - totals["short"] / needed) if needed else None
        if met is not None and totals["short"]:
            met = min(met, 99.9)  # a shortage must never read as 100%
        label = expected if is_mean else str
        estimates = self._case.estimates

        def padded(name: str, has_margin: bool = estimates.casualty_factor > 1) -> str:
            return msg("{figure}, with safety margin", label(name)) if has_margin else label(name)

        mean, longest = (totals["minutes"] / served, totals["longest"]) if served else (None, None)
        rows: list[_Row] = [
            ("served", padded(msg("Given a bed")), served, PEOPLE),
            ("unserved", padded(msg("Unserved")), totals["unserved"], PEOPLE),
        ]
        if self._care.lets_wait:
            wait = totals["wait_hours"] / served if served else None
            rows.append(("mean_wait_hours", msg("Mean wait for a later period"), wait, msg("h")))
        goods = self._shortages(totals, label)
        gravest = [row for row in goods[:_GOODS_IN_HEADLINE] if totals[row[0]] > _TRACE]
        rows += gravest
        if len(rows) > _HEADLINE:  # what is wrong comes before what is well
            rows.append(rows.pop(0))
        rows += [
            ("goods_met", msg("Need for goods met"), met, "%"),
            ("cost", padded(msg("Cost"), bool(estimates.margins())), totals["cost"], ""),
            ("mean_minutes", msg("Mean travel time"), mean, MINUTES),
            ("longest_minutes", msg("Longest travel time"), longest, MINUTES),
        ]
        rows += [row for row in goods if row not in gravest]
        if self._care.lets_wait:
            rows.append(("waited", label(msg("Wait for a later period")), totals["waited"], PEOPLE))
        if len(self._care.classes) < 3:
            rows.append(("on_the_spot", label(msg("Need no bed")), totals["on_the_spot"], PEOPLE))
        if self._has_staff:
            rows.append(("staff_short", label(msg("Staff short")), totals["posts"], msg("staff")))
        return [Figure(*row, scenario) for row in rows]
