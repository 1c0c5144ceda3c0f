"""Putting a plan together from a solution's values: its flows, use of capacity and figures."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from resources.messages import MINUTES, PEOPLE, msg
from solver.components.ledger import Tally
from solver.components.network import FlowNetwork
from solver.components.places import Place
from solver.core.formulation import Formulation, TwoStage
from solver.core.matrix_model import CRUMB, MatrixModel, Vector
from solver.core.plan import Figure, Flow, Plan, Unserved, Use, expected
from solver.postprocess.whole_people import round_people


@dataclass(frozen=True)
class _Journeys:
    served: float
    unserved: float
    minutes: float  # of the served, in all
    longest: float | None


def people_figures(
    flows: Sequence[Flow], unserved: Sequence[Unserved], scenarios: Mapping[str, float]
) -> list[Figure]:
    """For the plan as a whole, then for each scenario that has an id."""
    moved, left = _people_by_scenario(flows), _people_by_scenario(unserved)
    each = {id: _journeys(moved[id], left[id]) for id in scenarios}
    likely = [(share, each[id]) for id, share in scenarios.items() if share > 0]
    overall = likely[0][1]
    if len(likely) > 1:
        overall = _Journeys(
            sum(share * one.served for share, one in likely),
            sum(share * one.unserved for share, one in likely),
            sum(share * one.minutes for share, one in likely),
            max((one.longest for _, one in likely if one.longest is not None), default=None),
        )
    figures = _figures(overall, "", is_expected=len(likely) > 1)
    return figures + [row for id, one in each.items() if id for row in _figures(one, id)]


def _people_by_scenario(rows: Sequence[Flow | Unserved]) -> Mapping[str, list[Any]]:
    grouped = defaultdict(list)
    for row in rows:
        if row.kind == "people":
            grouped[row.scenario].append(row)
    return grouped


def _figures(journeys: _Journeys, scenario: str, *, is_expected: bool = False) -> list[Figure]:
    mean = journeys.minutes / journeys.served if journeys.served else None
    served, unserved = map(expected if is_expected else str, (msg("Served"), msg("Unserved")))
    return [
        Figure("served", served, journeys.served, PEOPLE, scenario),
        Figure("unserved", unserved, journeys.unserved, PEOPLE, scenario),
        Figure("mean_minutes", msg("Mean travel time"), mean, MINUTES, scenario),
        Figure("longest_minutes", msg("Longest travel time"), journeys.longest, MINUTES, scenario),
    ]


def _journeys(flows: Sequence[Flow], unserved: Sequence[Unserved]) -> _Journeys:
    """People mix at a site: those who go on, stay or are left came by the same routes."""
    tally, inward = Tally(flows, unserved), defaultdict(list)
    for flow in flows:
        inward[Place(flow.to_table, flow.to_id)].append(flow)

    @cache
    def minutes_to(place: Place) -> tuple[float, float]:
        """The mean and the longest."""
        mean = longest = 0.0
        arrivals = tally.arriving(place)
        for flow in inward.get(place, ()):
            mean_before, longest_before = minutes_to(Place(flow.from_table, flow.from_id))
            mean += (mean_before + flow.minutes) * flow.amount / arrivals
            longest = max(longest, longest_before + flow.minutes)
        return mean, longest

    cared_for = {place: count for place in inward if (count := tally.staying(place)) > 0}
    return _Journeys(
        sum(cared_for.values()),
        sum(row.amount for row in unserved),
        sum(count * minutes_to(place)[0] for place, count in cared_for.items()),
        max((minutes_to(place)[1] for place in cared_for), default=None),
    )


def tidy(formulation: Formulation, arrays: MatrixModel, values: Vector) -> Vector:
    """Drop the engine's rounding errors, empty trips, and candidates that nothing depends on."""
    program = formulation.program
    values = np.where(arrays.integer, values.round(), np.where(abs(values) < CRUMB, 0, values))
    for pair in formulation.opposites if isinstance(formulation, TwoStage) else ():
        values[program.columns(pair)] -= values[program.columns(pair)].min()
    by_column, activity = arrays.rows.tocsc(), arrays.rows @ values
    least, most = arrays.row_lower - CRUMB / 2, arrays.row_upper + CRUMB / 2
    least[formulation.measuring_rows], most[formulation.measuring_rows] = -np.inf, np.inf
    counts = program.columns(formulation.counts if isinstance(formulation, TwoStage) else ())
    for column in counts[values[counts] > arrays.lower[counts]][::-1]:
        entries = slice(*by_column.indptr[column : column + 2])
        rows, each = by_column.indices[entries], by_column.data[entries]
        room = np.where(each < 0, most[rows] - activity[rows], activity[rows] - least[rows])
        spare = np.floor(room / abs(each)).min(initial=values[column] - arrays.lower[column])
        if spare > 0:
            values[column] -= spare
            activity[rows] -= spare * each
    for sites in formulation.sites:
        for site, column in zip(sites.usable, program.columns(sites.is_open.values()), strict=True):
            entries = slice(*by_column.indptr[column : column + 2])
            rows, change = by_column.indices[entries], -by_column.data[entries] * values[column]
            after = activity[rows] + change
            broken = ((change > 0) & (after > most[rows])) | ((change < 0) & (after < least[rows]))
            if arrays.lower[column] > 0 or broken.any():
                continue
            values[column], activity[rows] = 0, after
            # Crumbs that were dropped on their way in can add up to more on their way out.
            for network in formulation.networks:
                onward = program.columns(network.variables_from(site))
                values[onward[values[onward] < 10 * CRUMB]] = 0
    return values


def assemble(formulation: Formulation, values: Vector, heading: Plan) -> tuple[Plan, Plan]:
    """Fill in `heading` twice: with the continuous flows, and with whole people."""
    opened = {sites: sites.opened(values) for sites in formulation.sites}
    heading = replace(
        heading,
        open={s.table.name: tuple(site.id for site in opened[s]) for s in opened if s.all},
        scenarios={id: share for id, share in formulation.scenarios.items() if id},
    )
    exact = {n: (list(n.flows(values)), list(n.unserved(values))) for n in formulation.networks}
    rounded = {
        n: round_people(*rows) if n.kind == "people" and n.is_rounded_alone else rows
        for n, rows in exact.items()
    }
    continuous, whole = _with_rows(heading, exact), _with_rows(heading, rounded)
    tallies = {n: Tally(*rounded[n]) for n in {each.network for each in formulation.capacities}}
    use = []
    for each in formulation.capacities:
        network, column = each.network, each.column
        for site in opened[each.sites]:
            load = each.load(tallies[network], site), each.amounts[site]
            when = network.scenario, network.period
            use.append(Use(*site, column.name, column.label, *load, *when, network.unit))
    whole = replace(whole, use=tuple(use))
    if any(network.kind == "people" for network in formulation.networks):
        figures = people_figures(whole.flows, whole.unserved, formulation.scenarios)
        whole = replace(whole, figures=tuple(figures))
    for finish in formulation.finishers:
        whole = finish(whole, values)
    return continuous, whole


def _with_rows(plan: Plan, rows: dict[FlowNetwork, tuple[list[Flow], list[Unserved]]]) -> Plan:
    flows = tuple(flow for moved, _ in rows.values() for flow in moved)
    return replace(plan, flows=flows, unserved=tuple(u for _, left in rows.values() for u in left))
