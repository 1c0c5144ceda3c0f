"""The input as plain numbers: rows, uncertain figures, periods, and who is hurt in each."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any, Literal, NamedTuple, cast

from resources.messages import msg, warning
from solver.components.places import Place, Places
from solver.components.scenarios import Breakdown, casualty_breakdown, scenario_rows
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation
from solver.core.problem import Problem
from solver.models.supply.settings import SupplySettings
from solver.tables.common import CASUALTIES
from solver.tables.schema import Table
from solver.tables.supply import CLASSES, PERIODS

Row = Mapping[str, Any]
_GOLDEN = (math.sqrt(5) - 1) / 2
_NO_PERIOD = msg('{where} names period "{period}", which is not in the periods table.')
_NO_PERIODS = warning("This model has no periods, so rows of “{table}” that name one are left out.")
_SPLIT = msg("Casualties were split into whole people, keeping the total.")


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


# The settings' groups of costs, by column. Any other cost has the general margin.
_COST_GROUPS = {
    "opening_cost": "opening",
    "cost": "opening",
    "price_before": "stock",
    "contract_cost": "contract",
    "price": "purchase",
    "transport_cost": "transport",
    "cost_per_hour": "transport",
    "casualty_cost": "transport",
    "late_cost": "lateness",
}


class Estimates:
    """Triangular fuzzy numbers made crisp at a confidence c, under box robustness (`rho`).

    cost = (low + 2 likely + high) / 4;  capacity or demand = (2c - 1) worst end + (2 - 2c) likely
    """

    def __init__(self, settings: SupplySettings) -> None:
        self._settings = settings
        self.resident_factor = 1 + settings.rho * settings.demand_scale
        self.casualty_factor = 1 + settings.rho * self._own("casualty_scale", settings.demand_scale)
        self.need_factor = 1 + settings.rho * settings.need_scale

    def cost_factor(self, name: str) -> float:
        scale = self._own(f"{_COST_GROUPS.get(name, 'cost')}_scale", self._settings.cost_scale)
        return 1 + self._settings.rho * scale

    def cost(self, row: Row, name: str, kind: str = "") -> float:
        """`kind` is the column whose margin it has, if not its own."""
        mean = (_end(row, name, "low") + 2 * row[name] + _end(row, name, "high")) / 4
        return mean * self.cost_factor(kind or name)

    def capacity(self, row: Row, name: str, of: Literal["depot", "supply", "volunteer"]) -> float:
        """NaN where there is no limit."""
        return _toward(row, name, "low", self._own(f"{of}_confidence", self._settings.confidence))

    def demand(self, row: Row, name: str) -> float:
        return _toward(row, name, "high", self._settings.confidence) * self.need_factor

    def margins(self) -> list[str]:
        """In words, each that is in force."""
        costs = {self.cost_factor(name) for name in ("", *_COST_GROUPS)}
        factors = (
            (msg("casualties"), self.casualty_factor),
            (msg("residents in need"), self.resident_factor),
            (msg("each person's needs"), self.need_factor),
            (msg("costs") if len(costs) == 1 else msg("some costs"), max(costs)),
        )
        text = msg("{margin:.3g}% on {figures}")
        return [text.format(100 * (factor - 1), what) for what, factor in factors if factor > 1]

    def _own(self, key: str, general: float) -> float:
        value = getattr(self._settings, key, None)
        return general if value is None else value


def _toward(row: Row, name: str, end: str, confidence: float) -> float:
    return row[name] + (2 * confidence - 1) * (_end(row, name, end) - row[name])


def _end(row: Row, name: str, end: str) -> float:
    value = row.get(f"{name}_{end}")
    return row[name] if value is None or math.isnan(value) else value


class Period(NamedTuple):
    id: str
    start: float  # hours after the disaster
    hours: float
    casualty_share: float


Hurt = dict[tuple[Place, str, Period], int]  # by area, class and period


def read_periods(formulation: Formulation, horizon: float, *, use_table: bool) -> list[Period]:
    """Those of the table, or else one that lasts for `horizon` hours."""
    rows = numbered_rows(formulation.problem, PERIODS) if use_table else []
    if not rows:
        return [Period("", 0, horizon, 1)]
    shares = [0 if math.isnan(row["casualty_share"]) else row["casualty_share"] for _, row in rows]
    if not any(shares):
        shares[0] = 1
    if not math.isclose(sum(shares), 1):
        notice = msg("The periods' casualty shares sum to {total:g}, and were scaled to 1.")
        formulation.notice(notice.format(sum(shares)))
    periods, start = [], 0.0
    for (where, row), share in zip(rows, shares, strict=True):
        if not row["hours"] > 0:
            raise ProblemError("{where} needs a length above 0 hours.", where, table=PERIODS.name)
        periods.append(Period(row["id"], start, row["hours"], share / sum(shares)))
        start += row["hours"]
    known = ["", *(period.id for period in periods)]
    for where, casualty in scenario_rows(formulation, CASUALTIES):
        if casualty["period"] not in known:
            raise ProblemError(_NO_PERIOD, where, casualty["period"], table=CASUALTIES.name)
    return periods


def period_rows(
    formulation: Formulation, table: Table, periods: Sequence[Period]
) -> Iterator[tuple[str, Row]]:
    """As `scenario_rows`, for a table whose rows may also name a period."""
    known = {row["id"] for row in formulation.problem.rows(PERIODS.name)}
    for where, row in scenario_rows(formulation, table):
        if row["period"] and row["period"] not in known:
            raise ProblemError(_NO_PERIOD, where, row["period"], table=table.name)
        if row["period"] and not periods[0].id:
            formulation.notice(msg(_NO_PERIODS, table.label))
        else:
            yield where, row


def count_casualties(
    formulation: Formulation, areas: Places, periods: Sequence[Period], settings: SupplySettings
) -> dict[str, Hurt]:
    """By scenario. Rounding a running total, one class after another, loses nobody."""
    result = {}
    for scenario, by_area in casualty_breakdown(formulation, areas, settings.casualty_rate).items():
        if not periods[0].id and any(period for parts in by_area.values() for period, _ in parts):
            formulation.notice(msg("The casualties table's periods were added up for each area."))
        shares = settings.by_class("share")
        exact = {area: _spread(parts, periods, shares) for area, parts in by_area.items()}
        hurt: Hurt = {}
        running = 0.5 + 1e-6
        for colour, area, period in product(CLASSES, exact, periods):
            before, count = math.floor(running), exact[area][colour, period]
            running += count
            hurt[area, colour, period] = math.floor(running) - before
            if abs(hurt[area, colour, period] - count) > 1e-6:
                formulation.notice(_SPLIT)
        result[scenario] = hurt
    return result


def with_margin(hurt: Hurt, areas: Places, factor: float) -> Hurt:
    """Each area rounds up at a fraction of its own, spread evenly between 0 and 1.

    So no count falls as the factor rises, and many small areas still get their margin.
    """
    offset = {area: (0.5 + row * _GOLDEN) % 1 for row, area in enumerate(areas.all)}
    return {cell: math.floor(n * factor + offset[cell[0]] + 1e-9) for cell, n in hurt.items()}


def _spread(
    parts: Breakdown, periods: Sequence[Period], shares: Mapping[str, float]
) -> dict[tuple[str, Period], float]:
    counts = {(colour, period): 0.0 for colour in CLASSES for period in periods}
    for (named_period, triage), count in parts.items():
        for colour, period in counts:
            of_class = colour == triage if triage else shares[colour]
            is_timed = named_period and period.id
            of_period = period.id == named_period if is_timed else period.casualty_share
            counts[colour, period] += count * of_class * of_period
    return counts
