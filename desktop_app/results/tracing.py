"""Following a plan from one place: who arrives, where they go on, and which limit binds."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from desktop_app.project.tables import TABLES
from desktop_app.results import sentences
from desktop_app.results.results import PlaceKey, Results, View, share_used
from resources.messages import (
    MINUTES,
    PEOPLE,
    count,
    is_unit,
    listed,
    msg,
    number,
    quantity,
    verbatim,
)
from solver.core.plan import Flow, Unserved, Use

PEOPLE_LABELS = {
    "casualty": msg("Casualties, before triage"),
    "green": msg("Green: lightly injured"),
    "yellow": msg("Yellow: can wait"),
    "red": msg("Red: urgent"),
    "resident": msg("Residents"),
}
_HURT = PEOPLE_LABELS.keys() - {"resident"}
_MOST_LINES = 8
_TO, _FROM = msg("{n} to {place}, {time} by {mode}"), msg("{n} from {place}, {time} by {mode}")
_MODES = {m.id: m for m in (msg("ambulance"), msg("helicopter"), msg("truck"), msg("walking"))}


class Line(NamedTuple):
    text: str
    place: PlaceKey | None = None  # the place that it names
    what: str = ""  # the class of people, or the goods, that it is about
    is_alarming: bool = False
    is_detail: bool = False  # part of the total above it


class Section(NamedTuple):
    title: str
    lines: list[Line]
    note: str = ""


@dataclass(frozen=True, eq=False)
class Trace:
    start: PlaceKey
    arriving: tuple[Flow, ...]
    leaving: tuple[Flow, ...]
    # From an area: all that leaves each site which its people may reach, nearest stage first.
    onward: dict[PlaceKey, tuple[Flow, ...]]

    @property
    def flows(self) -> list[Flow]:
        return [*self.arriving, *self.leaving, *(f for each in self.onward.values() for f in each)]

    @property
    def places(self) -> set[PlaceKey]:
        return {self.start, *map(origin, self.flows), *map(destination, self.flows)}


def origin(flow: Flow) -> PlaceKey:
    return flow.from_table, flow.from_id


def destination(flow: Flow) -> PlaceKey:
    return flow.to_table, flow.to_id


def what_label(what: str) -> str:
    if what in TABLES and TABLES[what].counts_people:
        return TABLES[what].label
    return PEOPLE_LABELS.get(what) or what.replace("_", " ").capitalize()


def label_in(results: Results, what: str) -> str:
    """A class of people as a message, or goods by the planner's own name."""
    if what == "casualty" and not results.has_triage:
        return msg("Casualties")
    return results.goods_name.get(what) or what_label(what)


def vehicle_label(results: Results, mode: str) -> str:
    name = results.names_in("vehicles").get(mode, mode)
    return _MODES.get(mode, name) if name.lower() == mode.lower() else name


def trace(results: Results, view: View, start: PlaceKey) -> Trace:
    flows = view.select(results.plan.flows)
    people_from = defaultdict(list)
    for flow in _people(flows):
        people_from[origin(flow)].append(flow)
    onward: dict[PlaceKey, tuple[Flow, ...]] = {}
    followed = list(people_from[start]) if start[0] == "areas" else []
    for flow in followed:
        if (site := destination(flow)) not in onward and site != start:
            onward[site] = tuple(people_from[site])
            followed += onward[site]
    return Trace(
        start,
        tuple(flow for flow in flows if destination(flow) == start),
        tuple(flow for flow in flows if origin(flow) == start),
        onward,
    )


def catchments(results: Results, view: View) -> dict[PlaceKey, PlaceKey]:
    """For each area, the site that takes most of its people or, failing that, supplies it most."""
    amounts: dict[PlaceKey, dict[tuple[bool, PlaceKey], float]] = defaultdict(dict)
    for flow in view.select(results.plan.flows):
        area, site = origin(flow), destination(flow)
        if flow.to_table == "areas":
            area, site = site, area
        if area[0] == "areas":
            key = flow.kind == "people", site
            amounts[area][key] = amounts[area].get(key, 0) + flow.amount
    return {
        area: max((is_people, amount, site) for (is_people, site), amount in own.items())[2]
        for area, own in amounts.items()
    }


def is_full(use: Use) -> bool:
    """People come whole, so less than one free place is none."""
    if not use.capacity:
        return False
    room = use.capacity - use.used
    return room < 1 - 1e-6 if is_unit(use.unit, PEOPLE) else room <= 1e-6 * use.capacity


def limit_name(use: Use, periods: Mapping[str, str] | None = None) -> str:
    """`periods` holds their names."""
    if name := (periods or {}).get(use.period):
        return msg("{limit} ({period})", use.label, name)
    return msg("{limit}, period {period}", use.label, use.period) if use.period else use.label


def binding_limit(uses: Sequence[Use], periods: Mapping[str, str] | None = None) -> str:
    if full := [limit_name(use, periods) for use in uses if is_full(use)]:
        return msg("At its limit: {limits}.", listed(full))
    if limited := [use for use in uses if use.capacity]:
        closest = max(limited, key=lambda use: share_used(use) or 0)
        name, share = limit_name(closest, periods), share_used(closest) or 0
        return msg("No limit is reached. The closest is {limit}, at {share:percent}.", name, share)
    if any(use.capacity == 0 for use in uses):
        return msg("Its stated capacity is zero.")
    return msg("It has no limit.")


def unserved_at(results: Results, view: View, place: PlaceKey) -> list[Line]:
    totals: dict[tuple[str, str, str], float] = defaultdict(float)
    for row in view.select(results.plan.unserved):
        if (row.table, row.at) == place:
            totals[row.what, row.unit, row.kind] += row.amount
    lines = []
    for (what, unit, kind), amount in totals.items():
        how_many, name = quantity(amount, unit), label_in(results, what)
        text = msg("Unserved here: {amount} ({what})", how_many, name)
        if kind != "people":
            text = msg("Short here: {amount} ({what})", how_many, name)
        lines.append(Line(text, is_alarming=True))
    return lines


def planned_casualties(results: Results, view: View) -> dict[str, float]:
    """By area: those that the plan moves from it, and those that it leaves there."""
    totals: dict[str, float] = defaultdict(float)
    moved = ((origin(flow), flow) for flow in view.select(results.plan.flows))
    left = (((row.table, row.at), row) for row in view.select(results.plan.unserved))
    rows: list[tuple[PlaceKey, Flow | Unserved]] = [*moved, *left]
    for (table, id), row in rows:
        if table == "areas" and row.kind == "people" and row.what in _HURT:
            totals[id] += row.amount
    return dict(totals)


def casualties_at(results: Results, view: View, place: PlaceKey) -> list[Line]:
    """A scenario's casualties need not be those of the areas table, which stand close by."""
    if place[0] != "areas" or not view.scenario:
        return []
    if not (total := planned_casualties(results, View(view.scenario)).get(place[1])):
        return []
    text = msg("Casualties planned for in the scenario {name}: {total:number}")
    return [Line(text.format(results.scenario_name(view.scenario), total))]


def causes_at(results: Results, view: View, place: PlaceKey) -> list[Line]:
    """For a place that goes short: the causes that name it, or else where to find the rest."""
    others = {("scenarios", id) for id in results.scenarios if view.scenario not in ("", id)}
    named = {cause: set(verbatim(cause).places()) for cause in results.plan.causes}
    found = [cause for cause, places in named.items() if place in places and not places & others]
    if results.plan.causes and not found:
        return [Line(msg("The Notes tab gives the causes of shortage."))]
    return [Line(sentences.with_scenario_names(results, cause)) for cause in found]


def story(results: Results, view: View, traced: Trace) -> list[Section]:
    """A trace in words. Beyond the first site the figures are the site's, never the area's."""
    is_area = traced.start[0] == "areas"
    sections = [
        Section(msg("What arrives"), list(_lines(results, traced.arriving, inward=True))),
        Section(
            msg("Where its people go") if is_area else msg("Where they go on"),
            [*_lines(results, traced.leaving), *_staying(results, view, traced.start)],
        ),
    ]
    if _people(traced.arriving):
        sections[0] = sections[0]._replace(title=msg("Who arrives"))
    if traced.leaving and not _people(traced.leaving):
        sections[1] = sections[1]._replace(title=msg("What it sends"))
    sections.insert(0, Section(msg("Stock held beforehand"), _stock(results, traced.start)))
    flows = _people(view.select(results.plan.flows))
    for site, leaving in traced.onward.items():
        lines = [
            *_lines(results, leaving),
            *_staying(results, view, site),
            *unserved_at(results, view, site),
        ]
        everyone = sum(flow.amount for flow in flows if destination(flow) == site)
        own = sum(flow.amount for flow in _people(traced.leaving) if destination(flow) == site)
        note = _pooling(own, everyone)
        sections.append(Section(msg("On from {site}", results.label(site)), lines, note))
    return [section for section in sections if section.lines]


def _stock(results: Results, site: PlaceKey) -> list[Line]:
    totals: dict[tuple[str, str], float] = defaultdict(float)
    for each in results.plan.decided("stock"):
        if each.site == site:
            totals[each.item, each.unit] += each.amount
    return [
        Line(msg("{what} – {total}", label_in(results, what), quantity(amount, unit)))
        for (what, unit), amount in totals.items()
    ]


def _staying(results: Results, view: View, site: PlaceKey) -> list[Line]:
    """What makes a site's arrivals add up. With periods, people may be waiting instead."""
    flows = _people(view.select(results.plan.flows))
    leaving = sum(flow.amount for flow in flows if origin(flow) == site)
    arriving = sum(flow.amount for flow in flows if destination(flow) == site)
    staying = arriving - leaving - results.people_unserved(view).get(site, 0)
    if results.periods or not leaving or staying < 0.5:
        return []
    return [Line(msg("Cared for on the spot – {amount}", quantity(staying, PEOPLE)))]


def _pooling(own: float, everyone: float) -> str:
    part, whole = number(own), number(everyone)
    if own >= everyone:
        return msg("Everyone who arrives there is from this area.")
    if own:
        return msg(
            "People are pooled there: {part} of its {whole} arrivals are from this area. The plan "
            "does not say who goes where, so these figures are for all of them.",
            part,
            whole,
        )
    return msg("These figures are for all its {whole} arrivals, whatever their area.", whole)


def _people(flows: Iterable[Flow]) -> list[Flow]:
    return [flow for flow in flows if flow.kind == "people"]


def _lines(results: Results, flows: Iterable[Flow], *, inward: bool = False) -> Iterator[Line]:
    """Under each class its largest journeys, periods added up, and then the sum of the rest."""
    other_end = origin if inward else destination
    classes: dict[tuple[str, str], dict[tuple[PlaceKey, str], Flow]] = defaultdict(dict)
    for flow in flows:
        journeys, key = classes[flow.what, flow.unit], (other_end(flow), flow.mode)
        if before := journeys.get(key):
            minutes = max(before.minutes, flow.minutes)
            flow = replace(flow, amount=before.amount + flow.amount, minutes=minutes)
        journeys[key] = flow
    for (what, unit), journeys in classes.items():
        largest = sorted(journeys.values(), key=lambda flow: -flow.amount)
        total = quantity(sum(flow.amount for flow in largest), unit)
        yield Line(msg("{what} – {total}", label_in(results, what), total), what=what)
        for flow in largest[:_MOST_LINES]:
            amount, place = number(flow.amount), results.label(other_end(flow))
            time = quantity(flow.minutes, MINUTES)
            words = _FROM if inward else _TO
            text = words.format(amount, place, time, vehicle_label(results, flow.mode))
            yield Line(text, other_end(flow), is_detail=True)
        if rest := largest[_MOST_LINES:]:
            left, routes = sum(flow.amount for flow in rest), count(len(rest), "smaller route")
            yield Line(msg("{amount:number} on {routes}", left, routes), is_detail=True)
