"""Single-source capacitated location, over scenarios. x is 1 where an area goes to a site.

It is a share of the area only where that is too large for any site.

flow_balance   people * Σ x + unserved = people
only_if_open   Σ x into a site <= their number * open
site_`column`  Σ people * x <= the places that the column gives * open
only_with      x <= Σ x of the areas that a plugin names, to the same site
strong_link    x <= open, for an area's nearest sites
no_fit         Σ x <= 0, over the areas and sites that cannot hold them
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from resources.messages import PEOPLE, listed, msg, quantity, warning
from solver.components.capacities import AS_GOOD_AS_NO_LIMIT, Capacity
from solver.components.ledger import Ledger
from solver.components.network import Arcs, FlowNetwork, travel_on
from solver.components.places import Place, Places
from solver.components.risk import treat_risk
from solver.components.scenarios import with_scenarios
from solver.components.sites import Sites
from solver.core.assignment import SENT, Terms
from solver.core.formulation import Formulation, Goals, Limit
from solver.core.matrix_model import Vector
from solver.core.plan import Flow, Plan
from solver.core.problem import Matrix, Problem
from solver.core.program import Expression, total, weighted
from solver.core.settings import RiskSettings
from solver.models.assignment.layout import Layout, Packing
from solver.models.assignment.search import search_whole_areas
from solver.models.assignment.terms import Brief, each_scenario, in_scenario
from solver.tables.common import AREAS

_TIGHTLY_LINKED = 15
_SPLIT = msg("Too large for any one {site}, and so split: {places}.")
_NO_LIMIT = warning("No capacity is given, so there is no limit, at {places}.")
_NO_ROOM = warning("No open {site} within reach has room for all of {places}: {people} unserved.")
_NOT_TOGETHER = msg("No open {site} within reach has room, with its areas kept together")


class _Assigned(FlowNetwork):
    """One scenario's x. Each stands for all the people of its area."""

    def __init__(
        self, formulation: Formulation, brief: Brief, terms: Terms, areas: Places, sites: Sites
    ) -> None:
        super().__init__(formulation, terms.scenario)
        self.terms, self._formulation, self._areas, self._sites = terms, formulation, areas, sites
        self._homes = [Place(AREAS.name, id) for id in terms.areas.index]
        self._people = dict(zip(terms.areas.index, terms.people.tolist(), strict=True))
        self._is_split, self._what = terms.is_split, brief.people.name
        self._area, self._site = area, site = np.nonzero(terms.allowed)
        whole = (~self._is_split[area]).tolist()
        self._x = np.empty(terms.allowed.shape, dtype=object)
        x = [self._program.variable("goes", upper=1, whole=each) for each in whole]
        for pair, variable in zip(zip(area.tolist(), site.tolist(), strict=True), x, strict=True):
            self._x[pair] = variable
        row = pd.Index(areas.frame["id"]).get_indexer(terms.areas.index)
        column = pd.Index(sites.frame["id"]).get_indexer(terms.sites.index)
        travel = travel_on(formulation.problem, brief.leg, areas, sites)
        by, ends = brief.leg.by, (AREAS.name, "", sites.table.name, "")
        pattern = Flow(*ends, self._what, by, 0, 0, terms.scenario, by=by)
        pairs = row[area], column[site]
        self.arcs.append(Arcs(areas, sites, pattern, travel.minutes(terms.scenario), pairs, x))
        self._state_balances()
        self._state_capacities()
        self._tighten()
        self.companion_rows = list(self._state_companions())

    def minutes(self) -> Expression:
        return weighted(self.arcs[0].variables, self._costs[self._area, self._site].tolist())

    def flows(self, values: Vector) -> Iterator[Flow]:
        for flow in super().flows(values):
            yield replace(flow, amount=flow.amount * self._people[flow.from_id])

    def packing(self, weight: float) -> Packing:
        terms, columns = self.terms, np.full(self._x.shape, -1)
        columns[self._area, self._site] = self._program.columns(self.arcs[0].variables)
        minutes = np.where(terms.allowed & self._fits, terms.minutes, np.inf)
        short = self._program.columns(each.variable for each in self.shortfalls)
        return Packing(
            weight, terms.people, self._is_split, minutes, terms.room, columns, short,
            terms.companions,
        )  # fmt: skip

    def without_room(self, plan: Plan) -> Iterator[str]:
        """The cause for those who have somewhere to go."""
        could = {each.pattern.at: each for each in self.shortfalls if not each.cut_off_from}
        if left := [u for u in plan.unserved if u.scenario == self.scenario and u.at in could]:
            people = quantity(sum(each.amount for each in left), PEOPLE)
            names = listed(could[each.at].place_name for each in left)
            yield _NO_ROOM.format(self._sites.table.singular, names, people)

    @property
    def _costs(self) -> Matrix:
        return self.terms.people[:, None] * self.terms.minutes.to_numpy()

    @property
    def _fits(self) -> np.ndarray:
        return self._is_split[:, None] | (self.terms.people[:, None] <= self.terms.room)

    def _state_balances(self) -> None:
        terms, kind = self.terms, self._sites.table.singular
        for row, (home, people) in enumerate(zip(self._homes, terms.people.tolist(), strict=True)):
            own, obstacle = self._x[row, terms.allowed[row]], terms.barred_by.get(row, "")
            if len(own) and terms.companions:  # no limit can be raised to mend that
                obstacle = _NOT_TOGETHER.format(kind)
            cut_off_from = kind if obstacle or not len(own) else ""
            short = self.leave_short(self._areas, home, self._what, 1, cut_off_from, obstacle)
            sent = weighted([*own, short], [people] * len(own) + [1])
            self._program.require("flow_balance", sent == people)
        if split := [self._areas.names[self._homes[n]] for n in np.flatnonzero(self._is_split)]:
            self._formulation.notice(in_scenario(self.scenario, _SPLIT.format(kind, listed(split))))

    def _state_capacities(self) -> None:
        terms, sites, formulation, loads = self.terms, self._sites, self._formulation, []
        for site, column, is_allowed in zip(sites.usable, self._x.T, terms.allowed.T, strict=True):
            own = column[is_allowed]
            loads.append(weighted(own, terms.people[is_allowed].tolist()))
            sites.only_if_open(site, total(own), len(own))
        for name, (label, places) in terms.limits.items():
            most = dict(zip(sites.usable, places.tolist(), strict=True))
            rows = tuple(
                sites.only_if_open(site, load, most[site], f"site_{name}")
                for site, load in zip(sites.usable, loads, strict=True)
                if most[site] < AS_GOOD_AS_NO_LIMIT
            )
            words = label.lower(), sites.table.label.lower()
            lack, raised = msg("Too few {limit} at {sites}"), msg("the {limit} at {sites}")
            formulation.limits.append(
                Limit(lack.format(*words), raised.format(*words), rows, self.scenario)
            )
            amounts = {site: None if np.isinf(n) else int(n) for site, n in most.items()}
            shown = replace(sites.table.column(name), label=label)
            formulation.capacities.append(
                Capacity(self, sites, shown, Ledger.arriving, {**amounts})
            )
        is_open_ended = terms.sites[list(terms.limits)].isna().all(axis=1)
        if names := [sites.names[sites.usable[n]] for n in np.flatnonzero(is_open_ended)]:
            formulation.notice(_NO_LIMIT.format(listed(names)))

    def _tighten(self) -> None:
        """The rows are the same in number whatever the capacities, which the advice relies on."""
        allowed = self.terms.allowed
        nearest = np.argsort(np.where(allowed, self.terms.minutes, np.inf), axis=1, kind="stable")
        for area, sites in enumerate(nearest[:, :_TIGHTLY_LINKED].tolist()):
            for site in (each for each in sites if allowed[area, each]):
                self._sites.tighten(self._sites.usable[site], self._x[area, site], 1)
        no_fit = self._program.require("no_fit", total(self._x[allowed & ~self._fits]) <= 0)
        self._formulation.tightening_rows.append(no_fit)

    def _state_companions(self) -> Iterator[int]:
        allowed, x = self.terms.allowed, self._x
        for area, site, others in self.terms.companions:
            if allowed[area, site]:
                theirs = [x[each, site] for each in dict.fromkeys(others) if allowed[each, site]]
                yield self._program.require("only_with", total(theirs) >= x[area, site])


def formulate(problem: Problem, brief: Brief) -> Formulation:
    formulation = with_scenarios(problem)
    areas, sites = Places(problem, AREAS), Sites(formulation, brief.sites, brief.at_most)
    travel = travel_on(problem, brief.leg, areas, sites)
    networks = {
        terms.scenario: _Assigned(formulation, brief, terms, areas, sites)
        for terms in each_scenario(formulation, brief, travel.minutes)
    }
    treat = partial(treat_risk, formulation, RiskSettings(risk="expected"))
    left = {id: each.penalty() for id, each in networks.items()}
    minutes = {id: each.minutes() for id, each in networks.items()}
    shortage = treat("unserved", msg("shortage"), PEOPLE, left, is_shortage=True)
    time = treat("time", msg("travel time"), msg("person-minutes"), minutes)
    formulation.goals = goals = Goals(
        time.objective,
        (shortage.objective, time.objective),
        tie_breaks=(*shortage.tie_breaks, *time.tie_breaks),
        trade_off=("unserved", "time"),
        serve_all=brief.serve_all,
    )
    layout = Layout(
        [each.packing(formulation.scenarios[id]) for id, each in networks.items()],
        formulation.program.columns(sites.is_open.values()),
        len(sites.usable) if brief.at_most is None else brief.at_most,
        [row for each in networks.values() for row in each.companion_rows],
    )
    formulation.own_search = partial(search_whole_areas, goals, layout)
    formulation.finishers.append(partial(_reviewed, brief, list(networks.values())))
    return formulation


def _reviewed(brief: Brief, networks: Sequence[_Assigned], plan: Plan, _: Vector) -> Plan:
    """With the plugin's remarks on it. One that holds in every scenario is made once."""
    remarks: dict[str, list[str]] = {}
    causes = []
    for network in networks:
        id = network.scenario
        rows = [(f.from_id, f.to_id, f.amount) for f in plan.flows if f.scenario == id]
        for remark in brief.review(network.terms, pd.DataFrame(rows, columns=[*SENT])):
            remarks.setdefault(remark, []).append(id)
        causes += [in_scenario(id, each) for each in network.without_room(plan)]
    notices = [
        in_scenario(id, remark)
        for remark, ids in remarks.items()
        for id in (ids if len(ids) < len(networks) else [""])
    ]
    return replace(plan, notices=(*plan.notices, *notices), causes=(*plan.causes, *causes))
