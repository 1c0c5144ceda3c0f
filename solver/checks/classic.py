"""The check of a classic model's plan."""

import math
from dataclasses import replace
from typing import Any, Literal

from solver.checks import rules
from solver.checks.inputs import Inputs, destroyed
from solver.checks.rules import Sums, ends, ensure, ensure_equal
from solver.core.plan import Flow, Key, Plan, Unserved
from solver.core.problem import Problem

_COVERING = ("max-cover", "set-cover", "backup-cover")
_PEOPLE = {"casualties": "casualty", "population": "resident"}


def check_classic(problem: Problem, settings: Any, continuous: Plan, whole: Plan) -> None:
    check = _Check(problem, settings, whole)
    if not settings.capacitated:  # the sites are the whole decision
        continuous = check.sent_to_nearest(continuous)
    for plan in (continuous, whole):
        rules.check_sites(check.inputs, plan, {settings.sites: settings.max_sites})
        ensure(not (settings.serve_all and plan.unserved), "it leaves people unserved")
        check.trips(plan)
        rules.check_loads(plan, check.loads(plan), reported=plan is whole)
    rules.check_rounding(continuous, whole)
    if check.kind == "people":
        rules.check_head_count(check.inputs, whole)
    value = check.objective(continuous)
    for plan in (continuous, whole):
        rules.check_objective(plan, value, maximised=plan.model in ("max-cover", "backup-cover"))


class _Check:
    def __init__(self, problem: Problem, settings: Any, plan: Plan) -> None:
        self.inputs, self.settings = Inputs(problem), settings
        self.kind: Literal["people", "goods"] = "people" if settings.weight in _PEOPLE else "goods"
        self.areas = self.inputs.keys("areas")
        self.opened = [(settings.sites, id) for id in plan.open.get(settings.sites, ())]
        sites_alone = replace(plan, flows=(), unserved=())
        rules.check_sites(self.inputs, sites_alone, {settings.sites: settings.max_sites})
        radius = settings.radius_min if plan.model in _COVERING else math.inf
        # By scenario and area: the minutes to each open site that could serve it.
        self.reach: dict[tuple[str, Key], dict[Key, float]] = {}
        for scenario in self.inputs.probabilities:
            lost = destroyed(self.inputs, settings.sites, scenario)
            standing = [site for site in self.opened if site not in lost]
            for area in self.areas:
                self.reach[scenario, area] = reach = {}
                for site in standing:
                    travel, cell = self.inputs.travel(area, site, "ambulance")
                    minutes = float(travel.minutes(scenario)[cell])
                    if minutes <= radius and minutes < math.inf:
                        reach[site] = minutes

    def weight(self, area: Key, scenario: str) -> float:
        if self.settings.weight == "casualties":
            return self.inputs.casualties(area, scenario, self.settings.casualty_rate)
        return float(self.inputs.places[area][self.settings.weight])

    def sent_to_nearest(self, plan: Plan) -> Plan:
        flows, unserved = [], []
        what = _PEOPLE.get(self.settings.weight, self.settings.weight)
        for (scenario, area), reach in self.reach.items():
            weight = self.weight(area, scenario)
            when: dict[str, Any] = {"scenario": scenario, "kind": self.kind}
            if weight and reach:
                site = min(reach, key=reach.__getitem__)
                flows.append(Flow(*area, *site, what, "ambulance", weight, reach[site], **when))
            elif weight:
                unserved.append(Unserved(*area, what, weight, **when))
        return replace(plan, flows=tuple(flows), unserved=tuple(unserved))

    def trips(self, plan: Plan) -> None:
        site_of: dict[tuple[str, Key], Key] = {}
        for flow in plan.flows:
            (area, site), trip = (ends(flow), f"the trip from {flow.from_id} to {flow.to_id}")
            reach = self.reach.get((flow.scenario, area), {})
            ensure(site in reach and flow.kind == self.kind, f"{trip} is not allowed")
            ensure_equal(flow.minutes, reach[site], f"the time for {trip}", 1e-9)
            is_together = site_of.setdefault((flow.scenario, area), site) == site
            ensure(is_together or not self.settings.single_source, f"area {area[1]} is split")

    def loads(self, plan: Plan) -> rules.Loads:
        loads = {}
        for scenario in self.inputs.probabilities:
            sums = Sums(plan, scenario, self.kind)
            for site in self.opened:
                most = math.inf
                if self.settings.capacitated:
                    is_whole = self.kind == "people"
                    most = self.inputs.capacity(site, "capacity", scenario, whole=is_whole)
                loads[site, "capacity", scenario] = (sums.into[site], most)
        return loads

    def objective(self, plan: Plan) -> float:
        s, shares = self.settings, self.inputs.probabilities
        losses, everyone = {}, 0.0
        for scenario, share in shares.items():
            sums = Sums(plan, scenario, self.kind)
            weights = {area: self.weight(area, scenario) for area in self.areas}
            for area, weight in weights.items():
                ensure_equal(-sums.kept(area), weight, f"the weight of area {area[1]}")
            everyone += share * sum(weights.values())
            losses[scenario] = self._loss(plan.model, scenario, sums, sum(weights.values()))
        loss = rules.over_scenarios(self.inputs, losses, s)
        return everyone - loss if plan.model in ("max-cover", "backup-cover") else loss

    def _loss(self, model: str, scenario: str, sums: Sums, everyone: float) -> float:
        minutes = sum(flow.amount * flow.minutes for flow in sums.flows)
        match model:
            case "p-median":
                return minutes
            case "p-center":
                return max((flow.minutes for flow in sums.flows), default=0)
            case "max-cover":
                return sum(row.amount for row in sums.unserved)
            case "set-cover":
                return len(self.opened)
            case "backup-cover":
                backed = (area for area in self.areas if len(self.reach[scenario, area]) > 1)
                return everyone - sum(sums.out[area] for area in backed)
        opening = sum(self.inputs.places[site]["opening_cost"] for site in self.opened)
        return opening + self.settings.cost_per_person_minute * minutes
