"""The check of a plan of whole areas: the usual rules, the plugin's terms, and then its review."""

import math
from collections import defaultdict

import numpy as np
import pandas as pd

from solver.checks import rules
from solver.checks.inputs import Inputs, Key
from solver.checks.rules import SLACK, Sums, ensure
from solver.core.assignment import SENT, Review, Rules, Terms
from solver.core.plan import Plan
from solver.core.problem import Leg, Problem


def check_assignment(
    problem: Problem,
    leg: Leg,
    people: str,
    at_most: int | None,
    own_rules: Rules,
    review: Review,
    continuous: Plan,
    whole: Plan,
) -> None:
    """`people` names the table, and the column of the areas, that counts them."""
    inputs, table = Inputs(problem), leg.destination
    for plan in (continuous, whole):
        rules.check_sites(inputs, plan, {table: at_most})
    rules.check_rounding(continuous, whole)
    rules.check_head_count(inputs, whole)
    loads: rules.Loads = {}
    for scenario in inputs.probabilities:
        sums = Sums(whole, scenario)
        rules.check_everyone_counted(sums, _people(inputs, people, scenario))
        terms = _terms(problem, inputs, leg, sums, scenario)
        own_rules(terms)
        _check_areas(terms, sums)
        for id in whole.open.get(table, ()):
            site, position = (table, id), list(terms.sites.index).index(id)
            ensure(inputs.lost(site, scenario) < 1 or not sums.into[site], f"{id} is destroyed")
            for column, places in terms.limits.items():
                loads[site, column, scenario] = sums.into[site], places.people[position]
        sent = [(flow.from_id, flow.to_id, flow.amount) for flow in sums.flows]
        list(review(terms, pd.DataFrame(sent, columns=[*SENT])))
    rules.check_loads(whole, loads, reported=True)
    for flow in (*continuous.flows, *whole.flows):
        travel, cell = inputs.travel(*rules.ends(flow), leg.by)
        rules.check_trip(inputs, flow, travel.minutes(flow.scenario)[cell])
    minutes = sum(inputs.probabilities[f.scenario] * f.amount * f.minutes for f in continuous.flows)
    rules.check_objective(whole, minutes)


def _people(inputs: Inputs, name: str, scenario: str) -> dict[Key, float]:
    counts = {}
    for area in inputs.keys("areas"):
        cell = float(str(inputs.places[area].get(name) or "").strip() or 0)
        counts[area] = 0 if math.isnan(cell) else cell
    for wanted in ("", scenario):
        rows = (row for row in inputs.rows(name) if row["scenario"] == wanted)
        counts |= {("areas", row["area"]): row[name] for row in rows}
    return counts


def _terms(problem: Problem, inputs: Inputs, leg: Leg, sums: Sums, scenario: str) -> Terms:
    areas, sites = (problem.tables[name].set_index("id") for name in leg[:2])
    areas["people"] = [-round(sums.kept((leg.origin, id))) for id in areas.index]
    sites["capacity_lost"] = [inputs.lost((leg.destination, id), scenario) for id in sites.index]
    rows, columns = areas["people"] > 0, sites["status"] != "excluded"
    minutes = problem.travel[leg].minutes(scenario)[rows.to_numpy()][:, columns.to_numpy()]
    return Terms(scenario, areas[rows], sites[columns], minutes)


def _check_areas(terms: Terms, sums: Sums) -> None:
    shares: defaultdict[tuple[int, int], float] = defaultdict(float)
    rows = terms.areas.index.get_indexer(pd.Index([flow.from_id for flow in sums.flows]))
    columns = terms.sites.index.get_indexer(pd.Index([flow.to_id for flow in sums.flows]))
    room = terms.room
    for flow, row, column in zip(sums.flows, rows.tolist(), columns.tolist(), strict=True):
        ensure(terms.allowed[row, column], f"{rules.trip_of(flow)} is forbidden")
        people = terms.people[row]
        fits_somewhere = np.any(room[terms.allowed[row]] >= people)
        ensure(flow.amount == people or not fits_somewhere, f"area {flow.from_id} is split")
        shares[row, column] = flow.amount / people
    for area, site, others in terms.companions:
        if shares.get((area, site), 0) > 1 - SLACK:
            has_company = any((each, site) in shares for each in others)
            ensure(has_company, f"area {terms.areas.index[area]} goes without its company")
