"""The inputs that sensitivity studies vary as a whole: demand and kinds of disruption."""

from dataclasses import replace
from functools import reduce

from resources.messages import msg
from solver.analysis.case import Case
from solver.analysis.changes import with_travel
from solver.tables.common import AREAS, CASUALTIES, DAMAGE

_CUTS = ("cut_links", "route_failures")  # the tables that bar trips, beside closures


def with_demand(case: Case, factor: float) -> Case:
    """Scale casualties and population alike, so that needs worked out from either follow."""
    counted = {"casualties", "population", "families", getattr(case.settings, "weight", "")}
    for name in {AREAS.name, CASUALTIES.name} & case.problem.tables.keys():
        frame = case.problem.tables[name]
        scaled = {c: frame[c].astype(float) * factor for c in frame.columns if c in counted}
        case = case.with_table(name, frame.assign(**scaled))
    return case


def disruptions(case: Case) -> dict[str, Case]:
    """The case with each kind of disruption that it has, alone and together. Empty if none."""
    has_cuts = any(name in case.problem.tables for name in _CUTS) or any(
        (minutes != travel.undamaged_minutes).any()
        for travel in case.problem.travel.values()
        for minutes in travel.damaged_minutes.values()
    )
    alone: dict[str, Case] = {}
    if DAMAGE.name in case.problem.tables:
        alone[msg("Site damage")] = _without_cuts(case)
    if has_cuts:
        alone[msg("Cut roads")] = _without(case, DAMAGE.name)
    if not alone:
        return {}
    cases = {msg("None"): _without_cuts(_without(case, DAMAGE.name)), **alone}
    return cases | {msg("Both"): case} if len(alone) > 1 else cases


def _without_cuts(case: Case) -> Case:
    travel = {leg: replace(each, damaged_minutes={}) for leg, each in case.problem.travel.items()}
    return with_travel(reduce(_without, _CUTS, case), travel)


def _without(case: Case, table: str) -> Case:
    frame = case.problem.tables.get(table)
    return case if frame is None else case.with_table(table, frame[:0])
