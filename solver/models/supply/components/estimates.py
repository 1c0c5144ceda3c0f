"""Uncertain figures as single numbers: triangular ones by a confidence, all by a safety margin."""

import math
from collections.abc import Mapping
from typing import Any

from resources.messages import msg
from solver.core.errors import ProblemError
from solver.core.problem import Problem
from solver.models.supply.settings import SupplySettings
from solver.tables.schema import Table

Row = Mapping[str, Any]


def rows_of(problem: Problem, table: Table) -> list[tuple[str, Row]]:
    """Each row, after the words that name it in a message. Refuses ends on the wrong side."""
    frame = problem.tables.get(table.name)
    records = [] if frame is None else frame.to_dict("records")
    rows = [
        (msg("Row {n} of the {table} table", n, table.name), row)
        for n, row in enumerate(records, start=1)
    ]
    for column in table.columns:
        name, _, end = column.name.rpartition("_")
        for where, row in rows if end in ("low", "high") else ():
            given, likely = row[column.name], row[name]
            if math.isnan(likely) and not math.isnan(given):
                raise ProblemError("{where} has {column} but no {name}.", where, column.name, name)
            if end == "low" and given > likely:
                raise ProblemError("{where} has {column} above {name}.", where, column.name, name)
            if end == "high" and given < likely:
                raise ProblemError("{where} has {column} below {name}.", where, column.name, name)
    return rows


class Estimates:
    def __init__(self, settings: SupplySettings) -> None:
        self._caution = 2 * settings.confidence - 1
        self.cost_factor = 1 + settings.rho * settings.cost_scale
        self.demand_factor = 1 + settings.rho * settings.demand_scale

    def cost(self, row: Row, name: str) -> float:
        mean = (_end(row, name, "low") + 2 * row[name] + _end(row, name, "high")) / 4
        return mean * self.cost_factor

    def capacity(self, row: Row, name: str) -> float:
        """NaN where there is no limit."""
        return self._toward(row, name, "low")

    def demand(self, row: Row, name: str) -> float:
        return self._toward(row, name, "high")

    def _toward(self, row: Row, name: str, end: str) -> float:
        return row[name] + self._caution * (_end(row, name, end) - row[name])


def _end(row: Row, name: str, end: str) -> float:
    value = row.get(f"{name}_{end}")
    return row[name] if value is None or math.isnan(value) else value
