"""Scenarios, and the harm that each does."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from resources.messages import listed, msg, place, warning
from solver.components.places import Place
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation
from solver.core.problem import Problem
from solver.tables.common import DAMAGE, SCENARIOS, holds_sites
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
