"""Uncertain figures as single numbers: triangular ones by a confidence, all by a safety margin."""

import math
from collections.abc import Mapping
from typing import Any, cast

from resources.messages import msg
from solver.core.errors import ProblemError
from solver.core.problem import Problem
from solver.models.supply.settings import SupplySettings
from solver.tables.schema import Table

Row = Mapping[str, Any]


def rows_of(problem: Problem, table: Table) -> list[Row]:
    """A table's rows. Refuses a low or high end that is on the wrong side of its figure."""
    frame = problem.tables.get(table.name)
    rows = [] if frame is None else cast(list[Row], frame.to_dict("records"))
    for column in table.columns:
        name, _, end = column.name.rpartition("_")
        for n, row in enumerate(rows, start=1) if end in ("low", "high") else ():
            given, likely = row[column.name], row[name]
            if math.isnan(likely) and not math.isnan(given):
                fault = msg("{where} has {column} but no {name}.")
            elif end == "low" and given > likely:
                fault = msg("{where} has {column} above {name}.")
            elif end == "high" and given < likely:
                fault = msg("{where} has {column} below {name}.")
            else:
                continue
            raise ProblemError(fault, _where(n, table), column.name, name, table=table.name)
    return rows


def numbered_rows(problem: Problem, table: Table) -> list[tuple[str, Row]]:
    """Each of `rows_of`, after the words that name it in a message."""
    return [(_where(n, table), row) for n, row in enumerate(rows_of(problem, table), start=1)]


def _where(number: int, table: Table) -> str:
    return msg("Row {number} of the {table} table", number, table.name)


class Estimates:
    """Triangular fuzzy numbers made crisp at a confidence c, under box robustness (`rho`).

    cost = (low + 2 likely + high) / 4;  capacity or demand = (2c - 1) worst end + (2 - 2c) likely
    """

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
