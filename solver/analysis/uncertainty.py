"""What planning for several scenarios is worth.

The value of the stochastic solution and of perfect information (Birge and Louveaux, 2011) follow
from the recourse, expected value and wait-and-see plans.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from resources.messages import msg, place
from solver.analysis.case import Case
from solver.analysis.changes import one_scenario, usable_sites, with_travel
from solver.analysis.comparator import figure
from solver.components.places import Places
from solver.components.scenarios import Damage, casualty_breakdown, with_scenarios
from solver.core.matrix_model import Vector
from solver.core.plan import Plan
from solver.core.problem import Matrix, Travel
from solver.models.assignment.terms import people_by_scenario
from solver.tables.common import AREAS, CASUALTIES, DAMAGE, SCENARIOS


def three_ways(case: Case, progress: Callable[[str], None]) -> Iterator[Plan]:
    """The plan made for all scenarios, the one for their average, and the mean of one for each.

    All are judged over all scenarios. The case must minimise expected values.
    """
    hedged = case.search(partial(progress, msg("Planning for all scenarios")))
    yield hedged
    if not hedged.found:
        return
    tick = partial(progress, msg("Planning for the average disaster"))
    average = average_scenario(case).search(tick)
    routed = case.holding(average).route(tick) if average.found else average
    is_unproven = routed.found and average.status != "optimal"
    yield replace(routed, status="feasible") if is_unproven else routed
    shares, each = probabilities(case), []
    for id in shares:
        stage = msg("Planning for scenario {scenario} alone", place(SCENARIOS.name, id))
        each.append(one_scenario(case, id).search(partial(progress, stage)))
    yield _mean_plan(each, np.array(list(shares.values())))


def _mean_plan(plans: list[Plan], shares: Vector) -> Plan:
    """It has objectives and figures alone, summed up as those of a plan with scenarios are."""
    if failed := [plan for plan in plans if not plan.found]:
        return failed[0]

    def summed_up(key: str) -> float | None:
        values = np.array([figure(plan, key) or 0 for plan in plans])
        if key == "longest_minutes":
            return float(values.max())
        served = [figure(plan, "served") or 0 for plan in plans]
        weights = shares * served if key == "mean_minutes" else shares
        return float(weights @ values / weights.sum()) if weights.any() else None

    first = plans[0]
    return Plan(
        first.model,
        "optimal" if all(plan.status == "optimal" for plan in plans) else "feasible",
        first.engine,
        gap=max(plan.gap or 0 for plan in plans),
        objectives={k: float(shares @ [p.objectives[k] for p in plans]) for k in first.objectives},
        figures=tuple(replace(f, value=summed_up(f.key)) for f in first.figures if not f.scenario),
    )


def probabilities(case: Case) -> dict[str, float]:
    """By id, of the scenarios that can happen."""
    return {id: share for id, share in with_scenarios(case.problem).scenarios.items() if share > 0}


def average_scenario(case: Case) -> Case:
    """Mean casualties, damage and travel times. Other tables keep the likeliest scenario's rows."""
    shares = probabilities(case)
    likeliest = max(shares, key=lambda id: shares[id])
    average = one_scenario(case, likeliest)
    if CASUALTIES.name in case.problem.tables:
        average = average.with_table(CASUALTIES.name, _mean_casualties(case, shares))
    for table in (each for each in case.model.tables if each.counts_people):
        people = people_by_scenario(with_scenarios(case.problem), table)
        mean = sum(share * np.array(people[id]) for id, share in shares.items())
        rows = {"area": case.problem.tables[AREAS.name]["id"], "scenario": "", table.name: mean}
        average = average.with_table(table.name, pd.DataFrame(rows))
    damage = Damage(with_scenarios(case.problem))
    lost = [
        (site.id, site.table, "", round(loss, 12))
        for site in usable_sites(case)
        if (loss := sum(share * damage.lost(site, id) for id, share in shares.items()))
    ]
    columns = ["site", "table", "scenario", "capacity_lost"]
    average = average.with_table(DAMAGE.name, pd.DataFrame(lost, columns=columns))
    travel = {
        leg: replace(each, damaged_minutes={likeliest: _mean_minutes(each, shares)})
        for leg, each in case.problem.travel.items()
    }
    return with_travel(average, travel)


def _mean_casualties(case: Case, shares: Mapping[str, float]) -> pd.DataFrame:
    rate = getattr(case.settings, "casualty_rate", None)
    areas = Places(case.problem, AREAS)
    counts = casualty_breakdown(with_scenarios(case.problem), areas, rate)
    rows = []
    for area in areas.all:
        parts = [part for id in shares for part in counts[id][area]]
        # A period or a class is kept only where every scenario tells it apart.
        has_periods, has_classes = (all(values) for values in zip(*parts, strict=True))
        means: defaultdict[tuple[str, str], float] = defaultdict(float)
        for id, share in shares.items():
            for (period, triage), count in counts[id][area].items():
                means[period * has_periods, triage * has_classes] += share * count
        rows += [(area.id, "", *part, mean) for part, mean in means.items()]
    return pd.DataFrame(rows, columns=["area", "scenario", "period", "triage", "casualties"])


def _mean_minutes(travel: Travel, shares: Mapping[str, float]) -> Matrix:
    """Over the scenarios in which the trip can be made; out of reach if it mostly cannot."""
    minutes = np.array([travel.minutes(id) for id in shares])
    weights = np.isfinite(minutes) * np.array(list(shares.values()))[:, None, None]
    chance = weights.sum(axis=0)
    mean = (np.where(weights > 0, minutes, 0) * weights).sum(axis=0) / np.maximum(chance, 1e-12)
    return np.where(chance >= 0.5 - 1e-9, mean, np.inf)
