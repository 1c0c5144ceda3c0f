"""A classic model's flows and figures, as the planner reads them."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from resources.messages import MINUTES, PEOPLE, listed, msg, warning
from solver.components.places import Place
from solver.core.matrix_model import CRUMB, Vector
from solver.core.plan import Figure, Flow, Plan, Unserved, Use, expected
from solver.models.classic.service import Service
from solver.models.classic.settings import CoverSettings, FixedChargeSettings
from solver.postprocess.assembly import people_figures
from solver.postprocess.whole_people import round_people

_OVERFULL = warning(
    "This plan ignores capacities, and sends more than there is room for to {sites}. Turn on "
    '"Keep to capacities" (capacitated) to respect them.'
)
_USUAL = ("served", "unserved", "mean_minutes", "longest_minutes")
_HEADLINES = {
    "p-median": ("mean_minutes", "longest_minutes", "served", "unserved"),
    "p-center": ("longest_minutes", "mean_minutes", "served", "unserved"),
    "set-cover": ("sites", "served", "unserved", "longest_minutes"),
    "backup-cover": ("covered_twice", "served", "unserved", "longest_minutes"),
    "fixed-charge": ("cost", "mean_minutes", "served", "unserved"),
}


def finish(service: Service, plan: Plan, values: Vector) -> Plan:
    """The plan with its figures and, where the model has no flows, the nearest sites' flows."""
    demand = service.demand
    exact = {id: _rows(service, id, values) for id in service.formulation.scenarios}
    if not demand.settings.capacitated:  # the model has no flows of its own
        shown = [round_people(*e) if demand.kind == "people" else e for e in exact.values()]
        plan = replace(
            plan,
            flows=tuple(row for flows, _ in shown for row in flows),
            unserved=tuple(row for _, unserved in shown for row in unserved),
        )
        plan = _with_loads(service, plan)
    listed_rows = {(row.at, row.scenario) for row in plan.unserved}
    missed = (row for _, unserved in exact.values() for row in unserved)
    if hidden := sorted({row.at for row in missed if (row.at, row.scenario) not in listed_rows}):
        names = listed(demand.areas.names[Place("areas", id)] for id in hidden)
        notice = warning(
            "Less than one person is unserved, and rounds to nobody, at {areas}.", names
        )
        plan = replace(plan, notices=(*plan.notices, notice))
    flows = [row for rows, _ in exact.values() for row in rows]
    return replace(plan, figures=_figures(service, plan, flows, values))


def _rows(service: Service, scenario: str, values: Vector) -> tuple[list[Flow], list[Unserved]]:
    demand, amounts = service.demand, service.amounts(scenario, values)
    areas, sites, minutes = demand.areas.all, service.sites.all, demand.minutes[scenario]
    common: dict[str, Any] = {"scenario": scenario, "kind": demand.kind, "unit": demand.unit}
    flows = [
        Flow(
            *areas[area], *sites[site], demand.what, "ambulance",
            float(amounts[area, site]), float(minutes[area, site]), **common,
        )
        for area, site in np.argwhere(amounts).tolist()
    ]  # fmt: skip
    short = demand.weights[scenario] - amounts.sum(axis=1)
    left = np.flatnonzero(short > (CRUMB if demand.settings.capacitated else 0))
    return flows, [Unserved(*areas[n], demand.what, float(short[n]), **common) for n in left]


def _with_loads(service: Service, plan: Plan) -> Plan:
    """Each open site's load, and a warning where that is more than it can hold."""
    sites, demand = service.sites, service.demand
    load: defaultdict[tuple[str, str], float] = defaultdict(int)
    for flow in plan.flows:
        load[flow.to_id, flow.scenario] += flow.amount
    column = next((each for each in sites.table.columns if each.name == "capacity"), None)
    label = column.label if column else msg("Places")
    table = sites.table.name
    use = tuple(
        Use(table, id, "capacity", label, load[id, scenario], None, scenario, "", demand.unit)
        for scenario in service.formulation.scenarios
        for id in plan.open[table]
    )
    plan = replace(plan, use=use)
    if column is None or demand.kind != "people" or column.unit != PEOPLE:
        return plan
    overfull = [
        sites.names[site]
        for site, capacity in sites.column("capacity").items()
        if any(
            load[site.id, scenario] > capacity * (1 - demand.damage.lost(site, scenario)) + CRUMB
            for scenario in service.formulation.scenarios
        )
    ]
    if not overfull:
        return plan
    return replace(plan, notices=(*plan.notices, _OVERFULL.format(listed(overfull))))


def _figures(service: Service, plan: Plan, exact: list[Flow], values: Vector) -> tuple[Figure, ...]:
    demand, shares = service.demand, service.formulation.scenarios
    settings, is_mean = demand.settings, sum(share > 0 for share in shares.values()) > 1
    overall = expected if is_mean else str
    labels = {"served": msg("Served"), "unserved": msg("Unserved")}
    if isinstance(settings, CoverSettings):
        labels = {"served": msg("Covered"), "unserved": msg("Not covered")}

    # Counts are those of the rows shown, and times those of the objective.
    counts = people_figures(
        [replace(row, kind="people") for row in plan.flows],
        [replace(row, kind="people") for row in plan.unserved],
        shares,
    )
    times = people_figures([replace(row, kind="people") for row in exact], [], shares)
    figures = [each for each in times if each.key not in labels] + [
        replace(each, label=(str if each.scenario else overall)(labels[each.key]), unit=demand.unit)
        for each in counts
        if each.key in labels
    ]

    def add(key: str, label: str, unit: str, by_scenario: dict[str, float]) -> None:
        if unit and demand.kind == "people":
            by_scenario = {id: round(amount) for id, amount in by_scenario.items()}
        mean = sum(share * by_scenario[id] for id, share in shares.items())
        figures.append(Figure(key, overall(label), mean, unit))
        figures.extend(Figure(key, label, n, unit, id) for id, n in by_scenario.items() if id)

    if plan.model == "backup-cover":
        twice = {id: service.measure_twice(id, values) for id in shares}
        add("covered_twice", msg("Covered twice"), demand.unit, twice)
    if plan.model == "p-center" and is_mean:
        mean = sum(share * service.measure_longest(id, values) for id, share in shares.items())
        label = expected(msg("Longest travel time"))
        figures.append(Figure("expected_longest", label, mean, MINUTES))
    if plan.model == "set-cover":
        figures.append(Figure("sites", msg("Sites needed"), len(plan.open[settings.sites]), ""))
    if isinstance(settings, FixedChargeSettings):
        opening = service.program.linear(service.sites.opening_cost()).at(values)
        rate = settings.cost_per_person_minute
        costs = {id: opening + rate * service.measure_minutes(id, values) for id in shares}
        add("cost", msg("Total cost"), "", costs)
        figures.append(Figure("opening_cost", msg("Opening cost"), opening, ""))
    if settings.radius_min is not None and not isinstance(settings, CoverSettings):
        near = dict.fromkeys(shares, 0.0)
        for flow in plan.flows:
            near[flow.scenario] += flow.amount * (flow.minutes <= settings.radius_min)
        add("within_radius", msg("Within {minutes:g} min", settings.radius_min), demand.unit, near)
    keys = [*_HEADLINES.get(plan.model, ()), *_USUAL, *(each.key for each in figures)]
    scenarios = ["", *shares]
    return tuple(sorted(figures, key=lambda f: (scenarios.index(f.scenario), keys.index(f.key))))
