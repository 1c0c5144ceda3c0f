"""The check of a plugin model's plan: the usual rules, then its own, run on the plan's numbers."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from resources.messages import msg
from solver.checks import rules
from solver.checks.inputs import Inputs
from solver.checks.losses import destroyed
from solver.checks.rules import SLACK, Sums, ensure, ensure_equal
from solver.core.plan import Plan
from solver.core.problem import Problem
from solver.models.custom.choice import DECISIONS, SiteSettings, Trip
from solver.models.custom.model import Custom


def check_custom(
    model: Custom, problem: Problem, settings: SiteSettings, continuous: Plan, whole: Plan
) -> None:
    inputs = Inputs(problem)
    for plan in (continuous, whole):
        rules.check_sites(inputs, plan, {model.sites: settings.max_sites})
        ensure(not (settings.serve_all and plan.unserved), msg("it leaves people unserved"))
        loads: rules.Loads = {}
        for scenario in inputs.probabilities:
            sums, rate = Sums(plan, scenario), settings.casualty_rate
            hurt = {area: inputs.casualties(area, scenario, rate) for area in inputs.keys("areas")}
            rules.check_everyone_counted(sums, hurt)
            usable = _usable_trips(inputs, model.sites, scenario)
            for flow in sums.flows:
                minutes = usable.get((flow.from_id, flow.to_id), math.nan)
                ensure_equal(
                    flow.minutes, minutes, msg("the time from {from_id}", flow.from_id), 1e-9
                )
            for site in ((model.sites, id) for id in plan.open.get(model.sites, ())):
                if "capacity" in inputs.places[site]:
                    most = inputs.capacity(site, "capacity", scenario)
                    loads[site, "capacity", scenario] = (sums.into[site], most)
        rules.check_loads(plan, loads, reported=plan is whole)
    rules.check_rounding(continuous, whole)
    rules.check_head_count(inputs, whole)
    cost = sum(
        share * model.rules(_Numbers(model, problem, inputs, scenario, continuous, whole), settings)
        for scenario, share in inputs.probabilities.items()
    )
    rules.check_objective(whole, cost)


def _usable_trips(inputs: Inputs, table: str, scenario: str) -> dict[tuple[str, str], float]:
    lost, trips = destroyed(inputs, table, scenario), {}
    sites = [s for s in inputs.keys(table) if inputs.places[s]["status"] != "excluded"]
    for area in inputs.keys("areas"):
        for site in sites:
            travel, cell = inputs.travel(area, site, "ambulance")
            if site not in lost and math.isfinite(minutes := travel.minutes(scenario)[cell]):
                trips[area[1], site[1]] = float(minutes)
    return trips


class _Numbers:
    def __init__(
        self,
        model: Custom,
        problem: Problem,
        inputs: Inputs,
        scenario: str,
        continuous: Plan,
        whole: Plan,
    ) -> None:
        sums, opened = Sums(continuous, scenario), continuous.open.get(model.sites, ())
        sent = {(flow.from_id, flow.to_id): flow.amount for flow in sums.flows}
        hurt = [-round(sums.kept(area)) for area in inputs.keys("areas")]
        self.scenario = scenario
        self.areas = problem.tables["areas"].set_index("id").assign(casualties=hurt)
        self.sites = problem.tables[model.sites].set_index("id")
        self.is_open: Mapping[str, Any] = {id: int(id in opened) for id in self.sites.index}
        self.trips: Sequence[Trip] = [
            Trip(*pair, minutes, sent.get(pair, 0.0))
            for pair, minutes in _usable_trips(inputs, model.sites, scenario).items()
        ]
        rows = [row for sheet in whole.sheets if sheet.key == DECISIONS for row in sheet.rows]
        self._values = (value for of, _, value in rows if of == scenario)

    def variable(self, label: str, *, whole: bool = False) -> Any:
        return next(self._values)

    def at_most(self, amount: Any, limit: Any) -> None:
        holds = amount <= limit + SLACK + 1e-7 * abs(limit)
        ensure(
            holds,
            msg("{amount:g} is over a limit of {limit:g} in the plugin's rules", amount, limit),
        )
