"""The check of a plugin model's plan: the usual rules, then its own, run on the plan's numbers."""

import math
from collections.abc import Iterator, Mapping
from itertools import product
from typing import SupportsFloat

import pandas as pd

from resources.messages import msg
from solver.checks import rules
from solver.checks.inputs import Inputs, Key, destroyed
from solver.checks.rules import SLACK, Sums, ends, ensure, ensure_equal
from solver.core.choice import DECISIONS, Amount, ChainLeg, Choice, Rules, SiteSettings, Trip
from solver.core.plan import Plan
from solver.core.problem import Problem
from solver.tables.schema import Table


def check_custom(
    problem: Problem,
    settings: SiteSettings,
    counts: Mapping[Table, int | None],
    own_rules: Rules,
    continuous: Plan,
    whole: Plan,
) -> None:
    """`counts` has the chain's tables in order, each with how many of its sites may open."""
    inputs, names = Inputs(problem), [table.name for table in counts]
    usable = {id: dict(_usable_trips(inputs, names, id)) for id in inputs.probabilities}
    limited = [t.name for t in counts if any(column.name == "capacity" for column in t.columns)]
    for plan in (continuous, whole):
        rules.check_sites(inputs, plan, {table.name: most for table, most in counts.items()})
        ensure(not (settings.serve_all and plan.unserved), msg("it leaves people unserved"))
        loads: rules.Loads = {}
        for scenario, trips in usable.items():
            sums, rate = Sums(plan, scenario), settings.casualty_rate
            hurt = {area: inputs.casualties(area, scenario, rate) for area in inputs.keys("areas")}
            rules.check_everyone_counted(sums, hurt)
            for flow in sums.flows:
                what = msg("the time from {origin}", flow.from_id)
                ensure_equal(flow.minutes, trips.get(ends(flow), math.nan), what, 1e-9)
            for site in (site for name in names[:-1] for site in inputs.keys(name)):
                what = msg("the number sent on from {site}", site[1])
                ensure_equal(sums.out[site], sums.into[site], what)
            for site in ((name, id) for name in limited for id in plan.open.get(name, ())):
                most = inputs.capacity(site, "capacity", scenario)
                loads[site, "capacity", scenario] = (sums.into[site], most)
        rules.check_loads(plan, loads, reported=plan is whole)
    rules.check_rounding(continuous, whole)
    rules.check_head_count(inputs, whole)

    cost = 0.0
    for scenario, trips in usable.items():
        sums, legs = Sums(continuous, scenario), []
        sent = {ends(flow): flow.amount for flow in sums.flows}
        for name in names:
            sites, opened = problem.tables[name].set_index("id"), continuous.open.get(name, ())
            pairs = (pair for pair in trips if pair[1][0] == name)
            made = [Trip(a[1], b[1], trips[a, b], sent.get((a, b), 0.0)) for a, b in pairs]
            legs.append(ChainLeg(sites, {id: int(id in opened) for id in sites.index}, made))
        counted = [-round(sums.kept(area)) for area in inputs.keys("areas")]
        areas = problem.tables["areas"].set_index("id").assign(casualties=counted)
        own = own_rules(_Numbers(whole, scenario, areas, *legs))
        cost += inputs.probabilities[scenario] * _number(own)
    rules.check_objective(whole, cost)


def _usable_trips(
    inputs: Inputs, chain: list[str], scenario: str
) -> Iterator[tuple[tuple[Key, Key], float]]:
    """The ends of each, with its minutes."""
    origins = inputs.keys("areas")
    for table in chain:
        lost = destroyed(inputs, table, scenario)
        sites = [s for s in inputs.keys(table) if inputs.places[s]["status"] != "excluded"]
        for origin, site in product(origins, sites):
            travel, cell = inputs.travel(origin, site, "ambulance")
            if site not in lost and math.isfinite(minutes := travel.minutes(scenario)[cell]):
                yield (origin, site), float(minutes)
        origins = sites


class _Numbers(Choice):
    def __init__(self, plan: Plan, scenario: str, areas: pd.DataFrame, *legs: ChainLeg) -> None:
        self.scenario, self.areas, self.legs = scenario, areas, legs
        self.sites, self.is_open, self.trips = legs[0]
        rows = [row for sheet in plan.sheets if sheet.key == DECISIONS for row in sheet.rows]
        self._values = (value for of, _, value in rows if of == scenario)

    def variable(self, label: str, *, whole: bool = False) -> Amount:
        return _number(next(self._values))

    def at_most(self, amount: Amount, limit: Amount) -> None:
        load, most = _number(amount), _number(limit)
        fault = msg("{amount:g} is over a limit of {limit:g} in the plugin's rules", load, most)
        ensure(load <= most + SLACK + 1e-7 * abs(most), fault)


def _number(amount: object) -> float:
    assert isinstance(amount, SupportsFloat)  # rules that are given numbers can only give numbers
    return float(amount)
