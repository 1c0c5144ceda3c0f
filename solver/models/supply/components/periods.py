"""The periods after the disaster, and who is hurt in each."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from resources.messages import msg
from solver.components.casualties import Breakdown, casualty_breakdown
from solver.components.places import Place, Places
from solver.components.scenarios import scenario_rows
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation
from solver.models.supply.components.estimates import numbered_rows
from solver.models.supply.settings import SupplySettings
from solver.tables.common import CASUALTIES
from solver.tables.supply import CLASSES, PERIODS

_GOLDEN = (math.sqrt(5) - 1) / 2
_SPLIT = msg("Casualties were split into whole people, keeping the total.")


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
            fault = msg('{where} names period "{period}", which is not in the periods table.')
            raise ProblemError(fault, where, casualty["period"], table=CASUALTIES.name)
    return periods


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
