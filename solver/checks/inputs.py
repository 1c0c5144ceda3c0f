"""The input, read afresh for checking."""

import math
from collections import defaultdict
from typing import Any

from solver.core.plan import Key
from solver.core.problem import By, Leg, Problem, Travel

Row = dict[str, Any]


class Inputs:
    """A problem's rows, probabilities, damage and casualties."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._rows: dict[str, list[Row]] = {}
        self.places: dict[Key, Row] = {}
        self._position: dict[Key, int] = {}
        for table, frame in problem.tables.items():
            if "id" in frame:
                for position, row in enumerate(self.rows(table)):
                    self.places[table, row["id"]] = row
                    self._position[table, row["id"]] = position
        weights = {row["id"]: row["probability"] for row in self.rows("scenarios")} or {"": 1}
        self.probabilities = {id: weight / sum(weights.values()) for id, weight in weights.items()}
        self._damage, self._casualties = defaultdict(list), defaultdict(list)
        for row in self.rows("damage"):
            self._damage[row["site"], row["scenario"]].append(row)
        for row in self.rows("casualties"):
            self._casualties[row["area"], row["scenario"]].append(row)

    def rows(self, table: str) -> list[Row]:
        if table not in self._rows:
            frame = self._problem.tables.get(table)
            names = [] if frame is None else list(map(str, frame.columns.tolist()))
            by_row = [] if frame is None else frame.to_numpy(object).tolist()
            self._rows[table] = [dict(zip(names, row, strict=True)) for row in by_row]
        return self._rows[table]

    def keys(self, table: str) -> list[Key]:
        return [key for key in self.places if key[0] == table]

    def travel(self, origin: Key, end: Key, by: By) -> tuple[Travel, tuple[int, int]]:
        """The matrices between two places, and their cell."""
        cell = (self._position[origin], self._position[end])
        return self._problem.travel[Leg(origin[0], end[0], by)], cell

    def lost(self, site: Key, scenario: str) -> float:
        rows = self._damage[site[1], scenario] + self._damage[site[1], ""]
        return next((row["capacity_lost"] for row in rows if row["table"] in ("", site[0])), 0)

    def capacity(
        self, site: Key, column: str, scenario: str, factor: float = 1, *, whole: bool = True
    ) -> float:
        """Infinite where there is no limit."""
        lost = self.lost(site, scenario)
        if lost >= 1:
            return 0
        amount = self.places[site][column] * factor * (1 - lost)
        if not math.isfinite(amount):
            return math.inf
        return int(amount + max(amount, 1) / 1e9) if whole else amount

    def casualties(self, area: Key, scenario: str, rate: float | None) -> float:
        """Over all periods and classes, before rounding."""
        return sum(row["casualties"] for row in self.casualty_rows(area, scenario, rate))

    def by_area(self, scenario: str, rate: float | None, share: float = 1) -> dict[Key, float]:
        """This share of each area's casualties."""
        return {area: share * self.casualties(area, scenario, rate) for area in self.keys("areas")}

    def casualty_rows(self, area: Key, scenario: str, rate: float | None) -> list[Row]:
        """Each has its casualties, period and triage class."""
        own = self._casualties[area[1], scenario]

        def is_overridden(row: Row) -> bool:
            return any(
                all(not row[c] or not other[c] or row[c] == other[c] for c in ("period", "triage"))
                for other in own
            )

        rows = own + [row for row in self._casualties[area[1], ""] if not is_overridden(row)]
        if rows:
            return rows
        count = self.places[area]["casualties"]
        if math.isnan(count) and rate is not None:
            count = self.places[area]["population"] * rate
        return [{"casualties": count, "period": "", "triage": ""}]


def destroyed(inputs: Inputs, table: str, scenario: str) -> set[Key]:
    return {site for site in inputs.keys(table) if inputs.lost(site, scenario) >= 1}
