"""What-ifs: a case with more capacity or demand, a site lost, or a cruder rule for routing."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import replace
from functools import partial, reduce
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from resources.messages import msg
from solver.analysis.case import Case
from solver.components.places import Place
from solver.core.plan import Plan
from solver.core.problem import Leg, Matrix, Travel
from solver.tables.common import AREAS, CASUALTIES, DAMAGE, SCENARIOS
from solver.tables.schema import Column, Table
from solver.tables.supply import PEOPLE_IN_NEED

if TYPE_CHECKING:
    from solver.core.formulation import Formulation


class SiteLimit(NamedTuple):
    """One capacity of one site."""

    site: Place
    column: Column

    @property
    def name(self) -> str:
        return self.column.name


def site_tables(case: Case) -> dict[str, Table]:
    """By name: those that the model sends anything to or from."""
    legs = case.model.legs(case.settings, case.problem.tables)
    sites = {table.name: table for table in case.model.tables if table.role == "site"}
    names = (name for leg in legs for name in (leg.origin, leg.destination))
    return {name: sites[name] for name in names if name in sites and name in case.problem.tables}


def usable_sites(case: Case) -> Iterator[Place]:
    for name in site_tables(case):
        frame = case.problem.tables[name]
        yield from (Place(name, id) for id in frame["id"][frame["status"] != "excluded"])


def is_open(site: Place, plan: Plan) -> bool:
    return site.id in plan.open.get(site.table, [site.id])


def site_limits(case: Case) -> dict[SiteLimit, float]:
    """Every capacity that is filled in, at the sites that may open."""
    limits = {}
    for name, table in site_tables(case).items():
        for row in case.problem.rows(name):
            for column in table.columns if row["status"] != "excluded" else ():
                if column.is_limit and np.isfinite(row[column.name]):
                    limits[SiteLimit(Place(name, row["id"]), column)] = float(row[column.name])
    return limits


def with_limits(case: Case, amounts: Mapping[SiteLimit, float]) -> Case:
    """With these capacities in the tables."""
    by_column: defaultdict[tuple[str, str], dict[str, float]] = defaultdict(dict)
    for (site, column), amount in amounts.items():
        by_column[site.table, column.name][site.id] = amount
    for (table, name), by_id in by_column.items():
        frame = case.problem.tables[table]
        before = frame[name].astype(float)
        changed = {name: frame["id"].map(by_id).astype(float).fillna(before)}
        if f"{name}_low" in frame:  # an uncertain one keeps its shape
            is_scaled = frame["id"].isin(by_id) & (before != 0)
            changed[f"{name}_low"] = frame[f"{name}_low"] * (changed[name] / before).where(
                is_scaled, 1
            )
        case = case.with_table(table, frame.assign(**changed))
    return case


def with_site_lost(case: Case, site: Place) -> Case:
    """With a site destroyed and out of reach. It is not shut: that would refund its cost."""
    row = {"site": site.id, "table": site.table, "scenario": "", "capacity_lost": 1.0}
    lost = pd.DataFrame([row])
    if (damage := case.problem.tables.get(DAMAGE.name)) is not None:
        its_own = (damage["site"] == site.id) & damage["table"].isin(["", site.table])
        lost = pd.concat([damage[~its_own], lost])
    case = case.with_table(DAMAGE.name, lost)
    position = list(case.problem.tables[site.table]["id"]).index(site.id)

    def cut(leg: Leg, minutes: Matrix) -> Matrix:
        minutes = minutes.copy()
        if leg.origin == site.table:
            minutes[position] = np.inf
        if leg.destination == site.table:
            minutes[:, position] = np.inf
        return minutes

    travel = {
        leg: Travel(
            each.straight_km,
            cut(leg, each.undamaged_minutes),
            {id: cut(leg, minutes) for id, minutes in each.damaged_minutes.items()},
        )
        for leg, each in case.problem.travel.items()
    }
    return with_travel(case, travel)


def one_scenario(case: Case, id: str) -> Case:
    """With this scenario certain, and the rows of the others dropped."""
    for name, frame in case.problem.tables.items():
        if name == SCENARIOS.name:
            case = case.with_table(name, frame[frame["id"] == id].assign(probability=1.0))
        elif "scenario" in frame and "id" not in frame:
            case = case.with_table(name, frame[frame["scenario"].isin(["", id])])
    return case


def with_travel(case: Case, travel: Mapping[Leg, Travel]) -> Case:
    return replace(case, problem=replace(case.problem, travel=travel))


def serving_most(case: Case) -> Case:
    """For judging: shortage is measured, never refused or traded away."""
    return case.with_settings(serve_all=False).with_rule(_in_ranked_order)


def _in_ranked_order(formulation: "Formulation") -> None:
    if formulation.goals.weights is not None:  # with other goals, a model loses its warm start
        formulation.goals = replace(formulation.goals, weights=None)


def nearest_only(formulation: "Formulation") -> None:
    """A rule: people go to the nearest standing site of each kind, and to no other.

    nearest_only   Σ flows to any other site <= 0
    """
    from solver.components.scenarios import Damage
    from solver.core.program import total

    damage = Damage(formulation)
    for network in (each for each in formulation.networks if each.kind == "people"):
        nearest: dict[Hashable, Place] = {}
        barred = []
        for _, choice, site, variable in sorted(_trips(network), key=lambda trip: trip[0]):
            if damage.lost(site, network.scenario) == 1 or nearest.setdefault(choice, site) != site:
                barred.append(variable)
        if barred:
            formulation.program.require("nearest_only", total(barred) <= 0)


def _trips(network: Any) -> Iterator[tuple[float, Hashable, Place, Any]]:
    """Each one's minutes, the choice that it is an answer to, its end and its variable."""
    for number, arcs in enumerate(network.arcs):
        for minutes, (origin, site, variable) in zip(arcs.minutes[arcs.pairs], arcs, strict=True):
            yield minutes, (number, origin), site, variable
    # The supply models have journeys over several links instead of arcs.
    for number, (what, links) in enumerate(getattr(network, "journeys", ())):
        origin, site = links[0].origin, links[-1].end
        minutes = sum(link.minutes for link in links)
        yield minutes, (origin, what, site.table), site, network.variables[number]


def lose_each(
    held: Case, progress: Callable[[str], None], *, plan: Plan
) -> Iterator[tuple[Place, Plan]]:
    """The best routing through the sites that remain. No other site opens instead."""
    sites = [site for site in usable_sites(held) if is_open(site, plan)]
    for done, site in enumerate(sites):
        tick = partial(progress, msg("Trying the loss of site {nth} of {n}", done + 1, len(sites)))
        yield site, with_site_lost(held, site).route(tick)


_CUTS = ("cut_links", "route_failures")  # the tables that bar trips, beside closures


def with_demand(case: Case, factor: float) -> Case:
    """Scale casualties and population alike, so that needs worked out from either follow."""
    counted = {"casualties", "population", "families", getattr(case.settings, "weight", "")}
    others = {table.name for table in case.model.tables if table.counts_people}
    counted |= {*others, "people"}
    for name in {
        AREAS.name,
        CASUALTIES.name,
        PEOPLE_IN_NEED.name,
        *others,
    } & case.problem.tables.keys():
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
