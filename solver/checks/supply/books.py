"""A plan's own numbers, added up, and what the checks find it to cost and use."""

from collections import defaultdict
from typing import Any

from resources.messages import msg
from solver.checks.inputs import Key
from solver.checks.rules import SLACK, ends, ensure
from solver.checks.supply.facts import COLOURS, Facts
from solver.core.plan import Plan, Sheet

Cell = tuple[str, str, Key, str]  # scenario, period, place, what


class Books:
    def __init__(self, facts: Facts, plan: Plan, sheets: tuple[Sheet, ...]) -> None:
        self.facts, self.plan, self._sheets = facts, plan, sheets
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
        self.doubt = 0.0  # the most by which `spent` can be too low
        # The load and capacity, by site, limit, scenario and period.
        self.loads: dict[tuple[Key, str, str, str], tuple[float, float]] = {}
        self._labelled = {}
        for (table, id), place in facts.places.items():
            name = place.get("name")
            self._labelled[table, f"{name} ({id})" if name and name != id else id] = (table, id)

    def opened(self, table: str) -> list[Key]:
        return [(table, id) for id in self.plan.open.get(table, ())]

    def sheet(self, key: str) -> list[defaultdict[str, Any]]:
        """Its rows by heading. A column that is left out reads as ""."""
        return [
            defaultdict(str, zip(sheet.columns, row, strict=True))
            for sheet in self._sheets
            if sheet.key == key
            for row in sheet.rows
        ]

    def place(self, table: str, label: str) -> Key:
        ensure((table, label) in self._labelled, msg("the place {label} is unknown", label))
        place = self._labelled[table, label]
        ensure(
            table == "areas" or place[1] in self.plan.open[table],
            msg("{label} is used but shut", label),
        )
        return place

    def hospital_need(self, rates: dict[str, float], hospital: Key, *when: str) -> float:
        scenario, period = when
        return sum(
            (rates.get(colour, 0) + rates.get("casualty", 0))
            * self.into[scenario, period, hospital, colour]
            for colour in COLOURS
        )

    def holds(self, key: tuple[Key, str, str, str], load: float, capacity: float) -> None:
        ensure_within(load, capacity, msg("the {key} of {key2}", key[1], key[0][1]))
        self.loads[key] = (load, capacity)


def ensure_within(amount: float, most: float, what: str) -> None:
    ensure(
        amount <= most + SLACK + 1e-7 * abs(most),
        msg("{amount:g} is over {what}, {most:g}", amount, what, most),
    )
