"""Casualties go to open sites within their capacities. The plugin adds its rules and its cost."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from resources.messages import msg
from solver.components.capacities import Capacities
from solver.components.casualties import whole_casualties
from solver.components.ledger import Ledger
from solver.components.network import Network
from solver.components.places import Places
from solver.components.risk import treat_risk
from solver.components.scenarios import Damage, with_scenarios
from solver.components.sites import Sites
from solver.components.travel import travel_on
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation, Goals, Limit
from solver.core.matrix_model import Vector
from solver.core.plan import Plan, Sheet
from solver.core.problem import Leg, Problem
from solver.core.program import Program, Variable, total
from solver.core.shared_settings import RiskSettings
from solver.models.custom.choice import DECISIONS, SiteSettings, Trip
from solver.models.custom.model import Custom
from solver.tables.catalogue import TABLES
from solver.tables.common import AREAS


@dataclass
class _Unknowns:
    _program: Program
    scenario: str
    areas: pd.DataFrame
    sites: pd.DataFrame
    is_open: Mapping[str, Any]
    trips: Sequence[Trip]
    _variables: list[tuple[str, Variable]] = field(default_factory=list)
    _rows: list[int] = field(default_factory=list)

    def variable(self, label: str, *, whole: bool = False) -> Variable:
        self._variables.append((label, self._program.variable("own", whole=whole)))
        return self._variables[-1][1]

    def at_most(self, amount: Any, limit: Any) -> None:
        self._rows.append(self._program.require("own", total([amount]) - limit <= 0))


def formulate(model: Custom, problem: Problem, settings: SiteSettings) -> Formulation:
    formulation = with_scenarios(problem)
    areas, damage = Places(problem, AREAS), Damage(formulation)
    sites = Sites(formulation, TABLES[model.sites], settings.max_sites)
    travel = travel_on(problem, Leg(AREAS.name, model.sites), areas, sites)
    shortages, costs, choices = {}, {}, []
    for scenario, hurt in whole_casualties(formulation, areas, settings.casualty_rate).items():
        network = Network(formulation, scenario)
        is_standing = [damage.lost(site, scenario) < 1 for site in sites.all]
        minutes = np.where(is_standing, travel.minutes(scenario), np.inf)
        arcs = network.connect(areas, sites, "casualty", minutes)
        network.send_on(areas, "casualty", hurt, 1, to=sites)
        network.enter_only_open(sites, sum(hurt.values()))
        arcs.link_tightly(sites, hurt)
        if any(column.name == "capacity" for column in sites.table.columns):
            Capacities(formulation, network, damage).limit(sites, "capacity", Ledger.arriving)
        times = minutes[arcs.pairs].tolist()
        choice = _Unknowns(
            formulation.program,
            scenario,
            areas.frame.set_index("id").assign(casualties=[hurt[area] for area in areas.all]),
            sites.frame.set_index("id"),
            {site.id: sites.is_open.get(site, 0) for site in sites.all},
            [Trip(a.id, s.id, t, sent) for (a, s, sent), t in zip(arcs, times, strict=True)],
        )
        shortages[scenario], costs[scenario] = network.penalty(), _cost(model, choice, settings)
        choices.append(choice)
        lack = msg('The rules of "{model}" allow no more', model.label)
        formulation.limits.append(Limit(lack, msg("their limits"), tuple(choice._rows), scenario))

    treat = partial(treat_risk, formulation, RiskSettings(risk="expected"))
    shortage = treat("unserved", "shortage", "people", shortages, is_shortage=True)
    cost = treat("cost", "cost", model.unit, costs)
    formulation.goals = Goals(
        cost.objective,
        (shortage.objective, cost.objective),
        tie_breaks=(*shortage.tie_breaks, *cost.tie_breaks),
        trade_off=("unserved", "cost"),
        serve_all=settings.serve_all,
    )
    formulation.finishers.append(partial(_with_decisions, choices))
    return formulation


def _cost(model: Custom, choice: _Unknowns, settings: SiteSettings) -> Any:
    try:
        cost = model.rules(choice, settings)
    except ValueError as error:
        raise ProblemError("{model}: {error}", model.label, error) from error
    if cost is None:
        raise ProblemError("{model}: the plugin's rules return no cost to minimise.", model.label)
    return total([cost])


def _with_decisions(choices: Sequence[_Unknowns], plan: Plan, values: Vector) -> Plan:
    rows = tuple(
        (choice.scenario, label, float(values[variable.column]))
        for choice in choices
        for label, variable in choice._variables
    )
    sheet = Sheet(
        DECISIONS, msg("Other decisions"), (msg("Scenario"), msg("Decision"), msg("Value")), rows
    )
    return replace(plan, sheets=(sheet,)) if rows else plan
