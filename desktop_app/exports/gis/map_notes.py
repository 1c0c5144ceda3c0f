"""What the pop-ups of a web map or a KML file say of one scenario, as plain text."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from shapely import LineString

from desktop_app.exports.streets import street_names
from desktop_app.exports.tabular.plan_tables import PlanTables, amount, use_text
from desktop_app.i18n import tr
from desktop_app.project.tables import TABLES
from desktop_app.results.names import period_name, vehicle_name, what_name
from desktop_app.results.results import PlaceKey, Results, View, busiest
from desktop_app.results.tracing import destination, origin
from resources.messages import MINUTES, msg
from solver.core.plan import Flow

MOST_SCENARIOS = 12  # each one adds all its routes to the file
_WIDEST, _WIDEST_SUPPLY, _THINNEST = 8, 4, 1.5  # pixels
_FEWEST_AT_WIDEST = 50  # people, or a plan of many small trips would be all thick lines

Fact = tuple[str, str]  # a caption and its value


class Route(NamedTuple):
    what: str
    line: LineString
    by_air: bool
    pixels: float
    title: str
    facts: list[Fact]


def routes(tables: PlanTables, view: View) -> Iterator[Route]:
    """One for each journey, with its periods added up."""
    results, journeys = tables.results, defaultdict(list)
    for flow in view.select(results.plan.flows):
        journeys[origin(flow), destination(flow), flow.what, flow.mode].append(flow)
    totals = [(sum(flow.amount for flow in own), own) for own in journeys.values()]
    largest: dict[str, float] = defaultdict(float, {"": _FEWEST_AT_WIDEST})
    for total, (flow, *_) in totals:
        largest[_scale(flow)] = max(largest[_scale(flow)], total)
    for total, own in totals:
        flow = own[0]
        start_name, end_name = results.label(origin(flow)), results.label(destination(flow))
        facts = [(what_name(results, flow.what), amount(total, flow.unit))]
        facts += [
            (period_name(results, f.period), amount(f.amount, f.unit)) for f in own if f.period
        ]
        facts += [
            (tr(msg("Vehicle")), vehicle_name(results, flow.mode)),
            (tr(msg("Travel time")), amount(max(each.minutes for each in own), MINUTES)),
        ]
        if names := street_names(tables.streets.of(flow)):
            facts.append((tr(msg("Streets")), " › ".join(names)))
        widest = _WIDEST if flow.kind == "people" else _WIDEST_SUPPLY
        pixels = max(_THINNEST, round(widest * (total / (largest[_scale(flow)] or 1)) ** 0.5, 1))
        title = tr(msg("From {start} to {end}", start_name, end_name))
        yield Route(flow.what, results.line(flow), flow.by == "air", pixels, title, facts)


def _scale(flow: Flow) -> str:
    """People share one scale of width. Each commodity has its own."""
    return "" if flow.kind == "people" else flow.what


def place_facts(results: Results, view: View) -> dict[PlaceKey, list[Fact]]:
    facts = {
        key: [(tr(msg("Kind of place")), tr(TABLES[key[0]].singular))] for key in results.position
    }
    for key, own in facts.items():
        if key[0] != "areas":
            own.append((tr(msg("Open")), tr(msg("yes") if key in results.opened else msg("no"))))
    for site, uses in results.use_by_site(view).items():
        facts[site] += [(tr(use.label), use_text(use)) for use in busiest(uses)]
    totals: dict[tuple[PlaceKey, str, str], float] = defaultdict(float)
    for flow in view.select(results.plan.flows):
        what = what_name(results, flow.what)
        totals[destination(flow), tr(msg("Arriving: {what}", what)), flow.unit] += flow.amount
        totals[origin(flow), tr(msg("Leaving: {what}", what)), flow.unit] += flow.amount
    for row in view.select(results.plan.unserved):
        what = what_name(results, row.what)
        lack = msg("Unserved: {what}") if row.kind == "people" else msg("Short: {what}")
        totals[(row.table, row.at), tr(lack.format(what)), row.unit] += row.amount
    for (place, caption, unit), total in totals.items():
        facts[place].append((caption, amount(total, unit)))
    return facts


def lacking(results: Results, view: View) -> dict[PlaceKey, float]:
    """People unserved at each place; 0 where only goods or staff are short."""
    short = {(row.table, row.at): 0.0 for row in view.select(results.plan.unserved)}
    return short | results.people_unserved(view)


def scenarios_left_out(results: Results) -> list[str]:
    text = msg("Scenarios shown: {shown} of {total:,}. The GeoPackage export has them all.")
    total = len(results.scenarios)
    return [text.format(MOST_SCENARIOS, total)] if total > MOST_SCENARIOS else []
