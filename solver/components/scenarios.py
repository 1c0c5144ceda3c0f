"""Scenarios, and the harm that each does."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from resources.messages import count, listed, msg, place, warning
from solver.components.places import Place, Places
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation
from solver.core.problem import Problem
from solver.tables.common import CASUALTIES, DAMAGE, SCENARIOS, holds_sites
from solver.tables.schema import Table

_AMBIGUOUS = msg('{row} names site "{id}", which is in {tables}. Say which in the column "table".')


def with_scenarios(problem: Problem) -> Formulation:
    """An empty formulation over the project's scenarios, or over the one scenario ""."""
    frame = problem.tables.get(SCENARIOS.name)
    if frame is None:
        return Formulation(problem)
    given = dict(zip(frame["id"], frame["probability"].tolist(), strict=True))
    mass = math.fsum(given.values())
    if not mass > 0:
        raise ProblemError(
            "Give at least one scenario a probability above 0.", table=SCENARIOS.name
        )
    formulation = Formulation(problem, {id: share / mass for id, share in given.items()})
    if not math.isclose(mass, 1):
        text = msg("The scenarios' probabilities sum to {total:g}, and were scaled to 1.", mass)
        formulation.notice(text)
    if ignored := [place(SCENARIOS.name, id) for id, share in given.items() if share == 0]:
        text = msg("A scenario of probability 0 is routed, but counts in no objective: {ids}.")
        formulation.notice(warning(text, listed(ignored)))
    return formulation


def scenario_rows(formulation: Formulation, table: Table) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each row, after the words that name it in a message. Refuses unknown scenarios."""
    for number, row in enumerate(formulation.problem.rows(table.name), start=1):
        where = msg("Row {number} of the {table} table", number, table.name)
        if row["scenario"] and row["scenario"] not in formulation.scenarios:
            text = msg('{row} names scenario "{scenario}", which is not in the scenarios table.')
            raise ProblemError(text, where, row["scenario"], table=table.name)
        yield where, row


class Damage:
    """The damage table. A row for one scenario overrides a row for all."""

    def __init__(self, formulation: Formulation) -> None:
        homes = defaultdict(list)
        for name, frame in formulation.problem.tables.items():
            if holds_sites(name, frame.columns):
                for id in frame["id"]:
                    homes[id].append(name)
        self._lost: defaultdict[Place, dict[str, float]] = defaultdict(dict)
        for where, row in scenario_rows(formulation, DAMAGE):
            id, scenario = row["site"], row["scenario"]
            tables = [name for name in homes[id] if row["table"] in ("", name)]
            if not tables:
                text = msg('{row} names site "{id}", which is not in {tables}.')
                searched = row["table"] or msg("any table of sites")
                raise ProblemError(text, where, id, searched, table=DAMAGE.name)
            if len(tables) > 1:
                raise ProblemError(_AMBIGUOUS, where, id, listed(tables), table=DAMAGE.name)
            if scenario in (by_scenario := self._lost[Place(tables[0], id)]):
                text = msg('{row} repeats the damage to site "{id}".')
                raise ProblemError(text, where, id, table=DAMAGE.name)
            by_scenario[scenario] = row["capacity_lost"]

    def lost(self, site: Place, scenario: str) -> float:
        """The share of its capacity that the site loses."""
        return self._lost[site].get(scenario, self._lost[site].get("", 0.0))

    def is_partial(self, site: Place) -> bool:
        return any(0 < share < 1 for share in self._lost[site].values())


Breakdown = dict[tuple[str, str], float]  # by period and triage class; "" where not told apart
_NO_RATE = msg(
    'The column "casualties" of the areas table is empty for {areas}. Fill it in, or set '
    "casualty_rate."
)
_NO_POPULATION = msg(
    'The column "casualties" of the areas table is empty for {areas}. Fill it in, or the column '
    '"population".'
)
_ADDED_UP = msg("The casualties table's periods and triage classes were added up for each area.")
_ROUNDED = msg("Fractional casualties were rounded to whole people, keeping the total.")


def casualty_breakdown(
    formulation: Formulation, areas: Places, rate: float | None
) -> dict[str, dict[Place, Breakdown]]:
    """By scenario and area: the casualties table, else the area's column, else the rate."""
    rows: defaultdict[tuple[Place, str], Breakdown] = defaultdict(dict)
    for where, row in scenario_rows(formulation, CASUALTIES):
        area, part = Place(areas.table.name, row["area"]), (row["period"], row["triage"])
        if area not in areas.names:
            text = msg('{row} names area "{id}", which is not in the areas table.')
            raise ProblemError(text, where, area.id, table=CASUALTIES.name)
        earlier = rows[area, row["scenario"]]
        if _overlaps(part, earlier):
            text = msg('{row} counts casualties of area "{id}" a second time.')
            raise ProblemError(text, where, area.id, table=CASUALTIES.name)
        earlier[part] = row["casualties"]

    given, population = areas.column("casualties"), areas.column("population")
    result: dict[str, dict[Place, Breakdown]] = {id: {} for id in formulation.scenarios}
    estimated, unknown = set(), {}
    for scenario, by_area in result.items():
        for area in areas.all:
            own = rows[area, scenario]
            shared = {part: n for part, n in rows[area, ""].items() if not _overlaps(part, own)}
            if own or shared:
                by_area[area] = shared | own
            elif not math.isnan(given[area]):
                by_area[area] = {("", ""): given[area]}
            elif rate is not None and not math.isnan(population[area]):
                by_area[area] = {("", ""): rate * population[area]}
                estimated.add(area)
            else:
                unknown[area] = areas.names[area]
    if unknown:
        text = _NO_RATE if rate is None else _NO_POPULATION
        raise ProblemError(text, listed(unknown.values()), table=areas.table.name)
    if estimated and rate is not None:
        text = msg("Casualties in {areas} are taken as {rate:g}% of the population.")
        formulation.notice(msg(text, count(len(estimated), "area"), 100 * rate))
    return result


def whole_casualties(
    formulation: Formulation, areas: Places, rate: float | None
) -> dict[str, dict[Place, int]]:
    """By scenario and area, for models without periods that do their own triage."""
    result = {}
    for scenario, by_area in casualty_breakdown(formulation, areas, rate).items():
        if any(any(part) for breakdown in by_area.values() for part in breakdown):
            formulation.notice(_ADDED_UP)
        counts = [sum(breakdown.values()) for breakdown in by_area.values()]
        result[scenario] = dict(zip(by_area, whole_people(formulation, counts), strict=True))
    return result


def whole_people(formulation: Formulation, counts: Sequence[float]) -> list[int]:
    """Largest remainder rounding, so that many small areas do not lose their people."""
    exact = np.round(counts, 9)
    whole = np.floor(exact)
    if (whole != exact).any():
        missing = math.floor(exact.sum() - whole.sum() + 0.5)
        whole[np.argsort(whole - exact, kind="stable")[:missing]] += 1
        formulation.notice(_ROUNDED)
    return whole.astype(int).tolist()


def _overlaps(part: tuple[str, str], others: Breakdown) -> bool:
    return any(all(a == b or "" in (a, b) for a, b in zip(part, o, strict=True)) for o in others)
