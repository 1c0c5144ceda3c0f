"""Each scenario's people, sites and rules, read from the tables."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from resources.messages import listed, msg, place, warning
from solver.components.places import Places
from solver.components.scenarios import Damage, scenario_rows, whole_people, with_scenarios
from solver.core.assignment import Review, Rules, Terms
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation
from solver.core.model import Balance
from solver.core.problem import Frames, Leg, Matrix, Problem
from solver.tables.common import AREAS, SCENARIOS
from solver.tables.schema import Table

_NO_FIGURES = msg(
    'Nothing says how many people must go. Fill in the table "{table}", or give the areas a column '
    "of that name."
)
_NO_NUMBER = msg('areas, row {row}: {column} must be a number from 0 up, not "{cell}".')
_TAKEN_AS_NONE = warning(
    'The table "{table}" has no figure for {areas}, so nobody is counted there.'
)


class Brief(NamedTuple):
    """A model with its settings bound."""

    people: Table
    sites: Table
    leg: Leg
    at_most: int | None
    serve_all: bool
    rules: Rules
    review: Review


def in_scenario(scenario: str, text: str) -> str:
    if not scenario:
        return text
    said = msg("Scenario {scenario}: {cause}", place(SCENARIOS.name, scenario), text)
    return said.replacing(severity=getattr(text, "severity", said.severity))


def people_by_scenario(formulation: Formulation, table: Table) -> dict[str, list[int]]:
    """For each area: the scenario's own row, else the row for all, else the area's column."""
    areas, name = Places(formulation.problem, AREAS), table.name
    ids = areas.frame["id"].tolist()
    given, known = {}, set(ids)
    for where, row in scenario_rows(formulation, table):
        if row["area"] not in known:
            text = msg('{row} names area "{id}", which is not in the areas table.')
            raise ProblemError(text, where, row["area"], table=name)
        given[row["area"], row["scenario"]] = row[name]
    own, result = _own_column(areas.frame, name), {}
    for scenario in formulation.scenarios:
        counts = np.array(
            [
                given.get((id, scenario), given.get((id, ""), n))
                for id, n in zip(ids, own, strict=True)
            ]
        )
        if (is_unknown := np.isnan(counts)).all():
            raise ProblemError(in_scenario(scenario, _NO_FIGURES.format(name)), table=name)
        if is_unknown.any():
            names = listed(areas.names[areas.all[n]] for n in np.flatnonzero(is_unknown))
            formulation.notice(in_scenario(scenario, _TAKEN_AS_NONE.format(name, names)))
        result[scenario] = whole_people(formulation, np.nan_to_num(counts).tolist())
    return result


def _own_column(areas: pd.DataFrame, name: str) -> list[float]:
    """The areas do not declare it, so no import has checked it."""
    cells = areas[name] if name in areas else pd.Series(np.nan, areas.index)
    numbers = pd.to_numeric(cells, errors="coerce").to_numpy(float)
    is_empty = (cells.isna() | (cells.astype("str").str.strip() == "")).to_numpy()
    for row in np.flatnonzero(~is_empty & ~(np.isfinite(numbers) & (numbers >= 0))):
        raise ProblemError(_NO_NUMBER, row + 1, name, str(cells.iloc[row]), table=AREAS.name)
    return numbers.tolist()


def each_scenario(
    formulation: Formulation, brief: Brief, minutes: Callable[[str], Matrix]
) -> Iterator[Terms]:
    """With the plugin's rules applied."""
    areas, sites = (Places(formulation.problem, each) for each in (AREAS, brief.sites))
    damage, may_open = Damage(formulation), (sites.frame["status"] != "excluded").to_numpy()
    for scenario, people in people_by_scenario(formulation, brief.people).items():
        lost, has_people = [damage.lost(site, scenario) for site in sites.all], np.array(people) > 0
        terms = Terms(
            scenario,
            areas.frame.assign(people=people)[has_people].set_index("id"),
            sites.frame.assign(capacity_lost=lost)[may_open].set_index("id"),
            minutes(scenario)[np.ix_(has_people, may_open)],
        )
        try:
            brief.rules(terms)
        except ValueError as error:
            raise ProblemError(str(error)) from error
        ruined = msg("Every {site} within reach is destroyed", brief.sites.singular)
        terms.forbid(terms.sites["capacity_lost"] >= 1, ruined)
        yield terms


def balances(tables: Frames, brief: Brief) -> Iterator[Balance]:
    """The people against the room at the required sites, and the largest that may join them."""
    formulation = with_scenarios(Problem(tables, {}))
    untimed = np.full((len(tables[AREAS.name]), len(tables[brief.sites.name])), math.inf)
    for terms in each_scenario(formulation, brief, lambda _: untimed):
        room, is_required = terms.room, (terms.sites["status"] == "required").to_numpy()
        more = None if brief.at_most is None else max(brief.at_most - is_required.sum(), 0)
        available = room[is_required].sum() + np.sort(room[~is_required])[::-1][:more].sum()
        needed = float(terms.people.sum())
        yield Balance(brief.sites.label, brief.sites.name, needed, float(available), terms.scenario)
