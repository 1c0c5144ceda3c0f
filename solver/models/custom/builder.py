"""Casualties pass through a chain of open sites. The plugin adds its rules and its cost.

flow_balance    sent from an area + unserved there = its casualties
onward          sent from a site = its arrivals, at all but the last table
only_if_open    arrivals <= all casualties * open
site_capacity   arrivals <= capacity * open, where the table has that column
plugin_rule     amount <= limit, as given to `Choice.at_most`
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from resources.messages import PEOPLE, msg
from solver.components.capacities import Capacities
from solver.components.ledger import Ledger
from solver.components.network import FlowNetwork, travel_on
from solver.components.places import Places
from solver.components.risk import treat_risk
from solver.components.scenarios import Damage, whole_casualties, with_scenarios
from solver.components.sites import Sites
from solver.core.choice import DECISIONS, Amount, ChainLeg, Choice, Rules, SiteSettings, Trip
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation, Goals, Limit
from solver.core.matrix_model import Vector
from solver.core.plan import Plan, Sheet
from solver.core.problem import Leg, Problem
from solver.core.program import Expression, Program, Variable, total
from solver.core.settings import RiskSettings
from solver.tables.common import AREAS
from solver.tables.schema import Table


class _Unknowns(Choice):
    def __init__(
        self, program: Program, scenario: str, areas: pd.DataFrame, *legs: ChainLeg
    ) -> None:
        self._program, self.scenario, self.areas, self.legs = program, scenario, areas, legs
        self.sites, self.is_open, self.trips = legs[0]
        self._variables: list[tuple[str, Variable]] = []
        self._rows: list[int] = []

    def variable(self, label: str, *, whole: bool = False) -> Amount:
        self._variables.append((label, self._program.variable("own", whole=whole)))
        return self._variables[-1][1]

    def at_most(self, amount: Amount, limit: Amount) -> None:
        self._rows.append(self._program.require("plugin_rule", total([amount]) - limit <= 0))


def formulate(
    problem: Problem,
    settings: SiteSettings,
    counts: Mapping[Table, int | None],
    rules: Rules,
    label: str,
    unit: str,
) -> Formulation:
    """`counts` has the chain's tables in order, each with how many of its sites may open."""
    formulation = with_scenarios(problem)
    areas, damage = Places(problem, AREAS), Damage(formulation)
    chain = [Sites(formulation, table, most) for table, most in counts.items()]
    shortages, costs, choices = {}, {}, []
    for scenario, hurt in whole_casualties(formulation, areas, settings.casualty_rate).items():
        network = FlowNetwork(formulation, scenario)
        capacities = Capacities(formulation, network, damage)
        legs = [_stage(capacities, *ends) for ends in zip([areas, *chain], chain, strict=False)]
        network.send_on(areas, "casualty", hurt, 1, to=chain[0])
        for site in (site for sites in chain[:-1] for site in sites.usable):
            formulation.program.require("onward", network.leaving(site) == network.arriving(site))
        for sites in chain:
            network.enter_only_open(sites, sum(hurt.values()))
            if any(column.name == "capacity" for column in sites.table.columns):
                capacities.limit(sites, "capacity", Ledger.arriving)
        network.arcs[0].link_tightly(chain[0], hurt)
        by_id = areas.frame.set_index("id").assign(casualties=[hurt[area] for area in areas.all])
        choices.append(choice := _Unknowns(formulation.program, scenario, by_id, *legs))
        shortages[scenario], costs[scenario] = network.penalty(), _cost(rules, choice, label)
        lack = msg('The rules of "{model}" allow no more', label)
        formulation.limits.append(Limit(lack, msg("their limits"), tuple(choice._rows), scenario))

    treat = partial(treat_risk, formulation, RiskSettings(risk="expected"))
    shortage = treat("unserved", msg("shortage"), PEOPLE, shortages, is_shortage=True)
    cost = treat("cost", msg("cost"), unit, costs)
    formulation.goals = Goals(
        cost.objective,
        (shortage.objective, cost.objective),
        tie_breaks=(*shortage.tie_breaks, *cost.tie_breaks),
        trade_off=("unserved", "cost"),
        serve_all=settings.serve_all,
    )
    formulation.finishers.append(partial(_with_decisions, choices))
    return formulation


def _stage(within: Capacities, origins: Places, sites: Sites) -> ChainLeg:
    """Lay the arcs of one leg. None leads to a site that is destroyed."""
    leg, scenario = Leg(origins.table.name, sites.table.name), within.network.scenario
    travel = travel_on(within.formulation.problem, leg, origins, sites)
    is_standing = [within.damage.lost(site, scenario) < 1 for site in sites.all]
    minutes = np.where(is_standing, travel.minutes(scenario), np.inf)
    arcs = within.network.connect(origins, sites, "casualty", minutes)
    timed = zip(arcs, minutes[arcs.pairs].tolist(), strict=True)
    trips = [Trip(origin.id, site.id, time, sent) for (origin, site, sent), time in timed]
    is_open = {site.id: sites.is_open.get(site, 0) for site in sites.all}
    return ChainLeg(sites.frame.set_index("id"), is_open, trips)


def _cost(rules: Rules, choice: Choice, label: str) -> Expression:
    try:
        cost = rules(choice)
    except ValueError as error:
        raise ProblemError("{model}: {error}", label, error) from error
    if cost is None:
        raise ProblemError("{model}: the plugin's rules return no cost to minimise.", label)
    return total([cost])


def _with_decisions(choices: Sequence[_Unknowns], plan: Plan, values: Vector) -> Plan:
    rows = tuple(
        (choice.scenario, label, float(values[variable.column]))
        for choice in choices
        for label, variable in choice._variables
    )
    columns = msg("Scenario"), msg("Decision"), msg("Value")
    sheet = Sheet(DECISIONS, msg("Other decisions"), columns, rows, ("scenario", "", ""))
    return replace(plan, sheets=(sheet,)) if rows else plan
