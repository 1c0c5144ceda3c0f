"""What the input says, read afresh, and the plan's own numbers, added up."""

import math
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from typing import Any

from solver.checks.inputs import Inputs, Row
from solver.checks.rules import ends, ensure, ensure_within, flight_minutes
from solver.core.plan import Decision, DecisionKind, Flow, Key, Plan
from solver.core.problem import Problem

COLOURS = ("red", "yellow", "green")
_SCALES = {
    "opening": ("opening_cost", "cost"),
    "contract": ("contract_cost",),
    "purchase": ("price",),
    "transport": ("transport_cost", "cost_per_hour", "casualty_cost"),
}


def given(value: float | None, otherwise: float) -> float:
    return otherwise if value is None or math.isnan(value) else value


@cache
def _scale_of(cost: str) -> str:
    return next((scale for scale, names in _SCALES.items() if cost in names), "cost")


class Facts(Inputs):
    """The input's periods, casualties, needs and links."""

    def __init__(self, model: str, problem: Problem, settings: Any) -> None:
        super().__init__(problem)
        self.model, self.settings = model, settings
        rows = [] if model == "prepositioning" else self.rows("periods")
        self.hours = {row["id"]: row["hours"] for row in rows} or {"": settings.horizon_h}
        lengths = list(self.hours.values())
        self.start = {id: sum(lengths[:n]) for n, id in enumerate(self.hours)}
        self._onset = {row["id"]: given(row["casualty_share"], 0) for row in rows}
        if not any(self._onset.values()):
            self._onset = {next(iter(self.hours)): 1}
        self.margin = cache(self._margin)
        self._surge = self.margin("casualty", "demand")
        self._variations = self.rows("variations")
        self.areas = self.keys("areas")
        self.goods = {row["id"]: row for row in self.rows("commodities")}
        self.offers = {(row["supplier"], row["commodity"]): row for row in self.rows("offers")}
        self.beds = self.rows("beds")
        self._in_need = {
            (r["area"], r["scenario"]): r["people"] for r in self.rows("people_in_need")
        }
        self._needs, self._failures = self.rows("needs"), self.rows("route_failures")
        self.hurt: dict[tuple[str, Key, str, str], int] = {}  # scenario, area, class, period
        self._injured: defaultdict[tuple[str, Key], int] = defaultdict(int)
        for scenario in self.probabilities:
            so_far = 0.0
            for colour in COLOURS:
                so_far = self._count(scenario, colour, so_far)

    def _margin(self, own: str, general: str = "cost") -> float:
        """The factor of box robustness, by the first words of the settings that scale it."""
        scale = getattr(self.settings, f"{own}_scale")
        return 1 + self.settings.rho * given(scale, getattr(self.settings, f"{general}_scale"))

    def cost(self, row: Row, name: str, scale: str = "") -> float:
        low, high = (given(row.get(f"{name}_{end}"), row[name]) for end in ("low", "high"))
        return self.margin(scale or _scale_of(name)) * (row[name] / 2 + low / 4 + high / 4)

    def varied(self, figure: str, item: str, scenario: str, period: str) -> Row | None:
        """The row of the variations table that holds, if any."""
        own = {"item": item, "scenario": scenario, "period": period}
        rows = [
            row
            for row in self._variations
            if row["figure"] == figure and all(row[key] in ("", own[key]) for key in own)
        ]
        return max(rows, key=lambda row: [bool(row[key]) for key in own], default=None)

    def figure(self, figure: str, item: str, scenario: str, period: str, usual: float) -> float:
        row = self.varied(figure, item, scenario, period)
        return usual if row is None else row["value"]

    def cost_then(self, usual: Row, name: str, item: str, scenario: str, period: str) -> float:
        row = self.varied(name, item, scenario, period)
        return self.cost(usual, name) if row is None else self.cost(row, "value", _scale_of(name))

    def cautious(self, row: Row, name: str, end: str, of: str = "") -> float:
        own = getattr(self.settings, f"{of}_confidence") if of else None
        level, likely = given(own, self.settings.confidence), row[name]
        value = (2 * level - 1) * given(row[f"{name}_{end}"], likely) + (2 - 2 * level) * likely
        return given(value, math.inf)

    def after_damage(
        self, amount: float, site: Key, scenario: str, *, whole: bool = False
    ) -> float:
        left = 1 - self.lost(site, scenario)
        amount = given(amount, math.inf) * left if left else 0
        return int(amount + max(amount, 1) / 1e9) if whole and amount < math.inf else amount

    def minutes(self, flow: Flow) -> float:
        places = ends(flow)
        travel, cell = self.travel(*places, "truck" if flow.by == "truck" else "ambulance")
        minutes = travel.minutes(flow.scenario)[cell]
        if flow.by == "air":
            minutes = flight_minutes(travel, cell, self.settings)
        columns = ("from_table", "from", "to_table", "to", "scenario", "period", "vehicle")
        own = (*places[0], *places[1], flow.scenario, flow.period, self.vehicle(flow))
        chances = [
            row["failure"]
            for row in self._failures
            if all(row[column] in ("", value) for column, value in zip(columns, own, strict=True))
        ]
        worst = max(chances, default=0)
        return minutes / (1 - worst) if worst < 1 else math.inf

    def vehicle(self, flow: Flow) -> str:
        """Empty where the flow's trips are not counted."""
        is_counted = getattr(self.settings, "use_vehicles", True) and flow.kind != "staff"
        is_own_way = flow.to_table == "relief_centers" and not self.settings.fleet_to_centers
        return flow.mode if is_counted and not is_own_way else ""

    def rates(self, item: str, at: str, scenario: str) -> dict[str, float]:
        if at == "area" and self.model == "medical-response":
            return {}
        return {
            row["per"]: self.cautious(row, "amount", "high") * self.margin("need")
            for named in ("", scenario)
            for row in self._needs
            if (row["item"], row["at"], row["scenario"]) == (item, at, named)
        }

    def area_need(self, rates: Mapping[str, float], area: Key, scenario: str, period: str) -> float:
        row, settings = self.places[area], self.settings
        in_need, once = settings.affected_share * self.margin("demand"), self.start[period] == 0
        uninjured = in_need * max(row["population"] - self._injured[scenario, area], 0)
        counts: dict[str, float] = {c: self.hurt[scenario, area, c, period] for c in COLOURS}
        counts["casualty"] = sum(counts.values())
        families = in_need * given(row["families"], row["population"] / settings.family_size)
        for key in ((area[1], ""), (area[1], scenario)):
            if key in self._in_need:
                uninjured = self._in_need[key] * self.margin("demand")
                families = uninjured / settings.family_size
        counts["person_day"] = uninjured * self.hours[period] / 24
        counts["person"] = uninjured * once
        counts["family"] = families * once
        return sum(rate * counts[per] for per, rate in rates.items() if rate)

    def _count(self, scenario: str, colour: str, exact: float) -> float:
        """Takes and returns the exact number of casualties so far."""
        share, onsets = getattr(self.settings, f"{colour}_share"), sum(self._onset.values())
        counted = int(exact + 0.500001)
        for position, area in enumerate(self.areas):
            rows = self.casualty_rows(area, scenario, self.settings.casualty_rate)
            for period in self.hours:
                for row in rows:
                    part = row["casualties"] * (row["triage"] == colour if row["triage"] else share)
                    if row["period"] and period:
                        exact += part * (row["period"] == period)
                    else:
                        exact += part * self._onset.get(period, 0) / onsets
                people = int(exact + 0.500001) - counted
                counted += people
                self._injured[scenario, area] += people
                nudge = math.fmod(0.5 + position * (5**0.5 - 1) / 2, 1)
                self.hurt[scenario, area, colour, period] = int(people * self._surge + nudge + 1e-9)
        return exact


Cell = tuple[str, str, Key, str]  # scenario, period, place, what


class Books:
    """A plan's totals, and what the checks find it to cost and to use."""

    def __init__(self, facts: Facts, plan: Plan, decisions: tuple[Decision, ...]) -> None:
        self.facts, self.plan, self._decisions = facts, plan, decisions
        self.into: defaultdict[Cell, float] = defaultdict(float)
        self.out: defaultdict[Cell, float] = defaultdict(float)
        self.left: defaultdict[Cell, float] = defaultdict(float)
        for flow in plan.flows:
            origin, end = ends(flow)
            self.out[flow.scenario, flow.period, origin, flow.what] += flow.amount
            self.into[flow.scenario, flow.period, end, flow.what] += flow.amount
        for row in plan.unserved:
            self.left[row.scenario, row.period, (row.table, row.at), row.what] += row.amount
        self.spent_before = 0.0
        self.spent = dict.fromkeys(facts.probabilities, 0.0)
        # Those who go in a later period, and the hours that they wait, by scenario.
        self.waited, self.wait_hours = self.spent.copy(), self.spent.copy()
        self.doubt = 0.0  # the most by which `spent` can be too low
        # The load and capacity, by site, limit, scenario and period.
        self.loads: dict[tuple[Key, str, str, str], tuple[float, float]] = {}

    def opened(self, table: str) -> list[Key]:
        return [(table, id) for id in self.plan.open.get(table, ())]

    def decided(self, kind: DecisionKind) -> list[Decision]:
        return [each for each in self._decisions if each.kind == kind]

    def place(self, key: Key | None, *tables: str) -> Key:
        """A decision's place, which must be an area or an open site, in one of these tables."""
        table, id = key = key or ("", "")
        ensure(table in tables and key in self.facts.places, f"the place {id} is unknown")
        ensure(table == "areas" or id in self.plan.open[table], f"{id} is used but shut")
        return key

    def hospital_need(self, rates: dict[str, float], hospital: Key, *when: str) -> float:
        scenario, period = when
        return sum(
            (rates.get(colour, 0) + rates.get("casualty", 0))
            * self.into[scenario, period, hospital, colour]
            for colour in COLOURS
        )

    def holds(self, key: tuple[Key, str, str, str], load: float, capacity: float) -> None:
        ensure_within(load, capacity, f"the {key[1]} of {key[0][1]}")
        self.loads[key] = (load, capacity)
