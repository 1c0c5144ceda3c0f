"""With capacities the nearest site may be full, so the model decides the flows."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from solver.components.capacities import Capacities
from solver.components.ledger import Ledger
from solver.components.network import Arcs
from solver.components.places import Place
from solver.core.formulation import Formulation
from solver.core.matrix_model import CRUMB, Linear, MatrixModel, Vector
from solver.core.problem import Matrix
from solver.core.program import Expression, Variable, total, weighted
from solver.mip.decomposition.scenario_groups import ScenarioBlocks, ScenarioObjective
from solver.mip.decomposition.two_stage import find_by_scenario, with_risk_measured
from solver.mip.warm_start import WarmStarter
from solver.models.classic.demand import Demand
from solver.models.classic.service import Service

_MOST_TIGHT_LINKS = 60_000  # beyond this, a row for each pair costs more than its bound gains
_SHORTAGE_PRICE = 30  # against the dearest trip; it only guides the warm start


class Capacitated(Service):
    """Service by flows x_ij, from areas of weight w_i that are short of U_i.

    assigned_flow   x_ij <= w_i chosen_ij                 (with `single_source`)
    whole_area      x_ij + U_i >= w_i chosen_ij
    one_site        sum_j chosen_ij <= 1
    two_open        2 has_two_i <= sum_(j in reach) y_j   (for backup cover)
    twice_if_two    twice_i <= w_i has_two_i
    twice_served    twice_i <= sum_j x_ij
    twice_cut       sum_j x_ij + twice_i <= w_i sum_(j in reach) y_j
    """

    has_whole_levels = True

    def __init__(self, formulation: Formulation, demand: Demand) -> None:
        self._starts: list[int] = []
        self._chosen: list[tuple[Variable, Variable]] = []  # each with its flow
        self._if_chosen: dict[Variable, float] = {}  # by flow
        super().__init__(formulation, demand)
        self._mark()
        none = np.zeros(0, np.intp)
        whole = self.program.linear(weighted(self._if_chosen, self._if_chosen.values()))
        self._stages = ScenarioBlocks(formulation, self._starts, none, none, whole, needs_cuts=True)

    def _mark(self) -> None:
        self._starts += self.program.columns([self.program.variable("mark", upper=0)]).tolist()

    def finder(self, name: str, costs: Mapping[str, Linear]) -> WarmStarter:
        """Of plans with the least shortage and then the least of these costs, by scenario."""
        flows = [self.program.columns(self._arcs(id).variables) for id in costs]
        dearest = max(
            cost.coefficients[np.isin(cost.columns, own)].max(initial=1)
            for cost, own in zip(costs.values(), flows, strict=True)
        )
        shortages = {id: self.formulation.shortage(id) for id in costs}
        unserved = ScenarioObjective(
            ("unserved", "expected_unserved"), shortages, _SHORTAGE_PRICE * dearest
        )
        return partial(
            find_by_scenario, self._stages, [unserved, ScenarioObjective((name,), costs, 1)]
        )

    def values_of(self, arrays: MatrixModel, amounts: Mapping[str, Matrix]) -> Vector:
        """Every column of the plan that has these flows, and the formulation's start."""
        columns, values = self.program.columns, arrays.lower.clip(0)
        values[list(self.formulation.start)] = list(self.formulation.start.values())
        for id, sent in amounts.items():
            arcs, weights = self._arcs(id), self.demand.weights[id]
            values[columns(arcs.variables)] = sent[arcs.pairs]
            short = weights - sent.sum(axis=1)
            values[self.formulation.shortage(id).columns] = short[weights > 0]
        for chosen, flow in self._chosen:
            values[columns([chosen])] = values[columns([flow])] > 0
        return with_risk_measured(self._stages, arrays, values)

    def _arcs(self, scenario: str) -> Arcs:
        return self.networks[scenario].arcs[0]

    def _needs(self, scenario: str) -> dict[Place, float]:
        weights = zip(self.demand.areas.all, self.demand.weights[scenario].tolist(), strict=True)
        return {area: weight for area, weight in weights if weight > 0}

    def _serve(self, scenario: str) -> None:
        self._mark()
        demand, network, needs = self.demand, self.networks[scenario], self._needs(scenario)
        arcs = network.connect(demand.areas, self.sites, demand.what, demand.minutes[scenario])
        network.send_on(demand.areas, demand.what, needs, 1, to=self.sites)
        network.shortfalls[:] = [
            replace(each, cut_off_from=each.cut_off_from and self.site_words)
            for each in network.shortfalls
        ]
        network.enter_only_open(self.sites, sum(needs.values()))
        if len(arcs.variables) * len(self.networks) <= _MOST_TIGHT_LINKS:
            arcs.link_tightly(self.sites, needs)
        capacities = Capacities(self.formulation, network, demand.damage)
        capacities.limit(self.sites, "capacity", Ledger.arriving)
        if demand.settings.single_source:
            self._keep_together(scenario)

    def _keep_together(self, scenario: str) -> None:
        """An area has one site. Those for whom it has no room are unserved."""
        needs, choices = self._needs(scenario), defaultdict(list)
        short = {area: self.networks[scenario].left(area) for area in needs}
        for area, _, flow in self._arcs(scenario):
            chosen = self.program.variable("chosen", upper=1, whole=True)
            choices[area].append(chosen)
            self._chosen.append((chosen, flow))
            self._if_chosen[flow] = needs[area]
            self.program.require("assigned_flow", flow <= needs[area] * chosen)
            # Where nobody is short, this lets an engine drop the flow for the choice.
            self.program.require("whole_area", flow + short[area] >= needs[area] * chosen)
        for chosen in choices.values():
            self.program.require("one_site", total(chosen) <= 1)

    def weighted_minutes(self, scenario: str, priced: Matrix) -> Expression:
        return self._arcs(scenario).priced(priced)

    def _trips(self, scenario: str, priced: Matrix) -> Iterator[tuple[float, Expression]]:
        arcs, weights = self._arcs(scenario), self.demand.weights[scenario].tolist()
        alike = defaultdict(list)  # clipping makes most of an area's times equal
        trips = zip(arcs.pairs[0].tolist(), priced[arcs.pairs].tolist(), strict=True)
        for trip, flow in zip(trips, arcs.variables, strict=True):
            alike[trip].append(flow)
        for (area, minutes), flows in alike.items():
            yield minutes, weighted(flows, [1 / weights[area]] * len(flows))

    def covered_twice(self, scenario: str) -> Expression:
        """Those who are served, and have a second site in reach. It need not have room."""
        in_reach, terms, needs = defaultdict(list), [], self._needs(scenario)
        for area, site, _ in self._arcs(scenario):
            in_reach[area].append(self.sites.is_open[site])
        for area, flags in in_reach.items():
            has_two = self.program.variable("has_two", upper=1, whole=True)
            twice = self.program.variable("twice")
            served = self.networks[scenario].leaving(area)
            self.program.require("two_open", 2 * has_two <= total(flags))
            self.program.require("twice_if_two", twice <= needs[area] * has_two)
            self.program.require("twice_served", twice <= served)
            # Implied by the others once sites are whole; it lifts the bound.
            self.program.require("twice_cut", served + twice <= needs[area] * total(flags))
            terms.append(twice)
        return total(terms)

    def amounts(self, scenario: str, values: Vector) -> Matrix:
        arcs = self._arcs(scenario)
        amounts = np.zeros(arcs.minutes.shape)
        amounts[arcs.pairs] = values[self.program.columns(arcs.variables)]
        return np.where(amounts < CRUMB, 0, amounts)
