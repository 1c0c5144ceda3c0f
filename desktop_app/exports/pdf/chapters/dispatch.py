"""A sheet for each open site: its maps, who arrives, where they go on, and by which streets."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.page_map import add_maps_abreast, flows_alone
from desktop_app.exports.pdf.page_tables import Cell, Number, Small, add_table
from desktop_app.exports.pdf.page_text import in_order, in_step
from desktop_app.exports.streets import kilometres, street_names
from desktop_app.exports.tabular.plan_tables import amount, with_unit, without
from desktop_app.project.tables import TABLES
from desktop_app.results.names import period_name, vehicle_name, what_name
from desktop_app.results.results import PlaceKey, View, busiest
from desktop_app.results.tracing import destination, origin, unserved_at
from geo.errors import InputError
from resources.messages import ALL_NAMED, MINUTES, PEOPLE, is_unit, joined, listed, msg, number
from solver.core.plan import Flow, Sheet

_SHORT_NAMES = {"green": msg("Green"), "yellow": msg("Yellow"), "red": msg("Red")}
_PERIODS_LISTED, _LOADS_ABREAST = 6, 4
_LONG_STREET_LIST = 220  # letters
_Load = tuple[str, str]  # what, and its unit
_Column = tuple[str, list[Cell]]


@dataclass(frozen=True)
class Journeys:
    """A table with a row for each place that a site sends to, or receives from."""

    draft: Draft
    flows: list[Flow]  # of one scenario
    other_end: Callable[[Flow], PlaceKey]

    def add(self, title: str) -> None:
        pages = self.draft.pages
        pages.heading(title, 13, above=80)
        pages.text(in_order(list(self._summary()), "  ·  "), 10)
        titles, columns = zip(*self._columns(), strict=True)
        # Never cut short: a place left off the sheet would get no crew.
        rows = list(zip(*columns, strict=True))
        add_table(pages, titles, rows, size=10, below=self._streets * self._are_streets_below)

    @cached_property
    def _rows(self) -> list[list[Flow]]:
        journeys = defaultdict(list)
        for flow in self.flows:
            journeys[self.other_end(flow), flow.mode, flow.by].append(flow)
        return sorted(journeys.values(), key=lambda own: -sum(flow.amount for flow in own))

    @cached_property
    def _periods(self) -> list[str]:
        used = {flow.period for flow in self.flows}
        return [period for period in self.draft.results.periods if period in used]

    @cached_property
    def _is_by_period(self) -> bool:
        return 1 < len(self._periods) <= _PERIODS_LISTED

    @cached_property
    def _streets(self) -> list[str]:
        """For each row, or none if no route follows streets."""
        routes = [(own[0].by, self.draft.tables.streets.of(own[0])) for own in self._rows]
        lists = [
            in_order(street_names(stretches), "\u00a0› ")
            or (msg("Direct flight") if by == "air" else msg("No street names"))
            for by, stretches in routes
        ]
        return lists if any(stretches for _, stretches in routes) else []

    @cached_property
    def _are_streets_below(self) -> bool:
        """Where a column of their own would be too narrow for them."""
        is_long = sum(map(len, self._streets)) > _LONG_STREET_LIST * len(self._rows)
        return is_long or self._is_by_period or len(_by_load(self.flows)) > 2

    def _summary(self) -> Iterator[str]:
        """The totals, and what is the same in every row."""
        results = self.draft.results
        for (what, unit), own in _by_load(self.flows).items():
            total = amount(sum(flow.amount for flow in own), unit)
            yield in_order([what_name(results, what), total], " – ")
        if all(flow.by == "walking" for flow in self.flows):
            yield msg("On foot")
        elif len(modes := {flow.mode for flow in self.flows}) == 1:
            yield in_order([msg("Vehicle"), vehicle_name(results, modes.pop())], ": ")
        names = in_step([period_name(results, period) for period in self._periods])
        if self._is_by_period:
            yield in_order([msg("In brackets, by period"), names], ": ")
        elif len(self._periods) == 1:
            yield in_order([msg("Period"), names], ": ")

    def _columns(self) -> Iterator[_Column]:
        results, streets = self.draft.results, self.draft.tables.streets
        firsts = [own[0] for own in self._rows]
        names: list[Cell] = [results.label(self.other_end(flow)) for flow in firsts]
        yield msg("To") if self.other_end is destination else msg("From"), names
        yield from self._load_columns()
        if len({flow.mode for flow in firsts}) > 1:
            yield msg("Vehicle"), [vehicle_name(results, flow.mode) for flow in firsts]
        if any(trips := list(map(self._trips, firsts))):
            yield msg("Trips"), [Number(number(count or None)) for count in trips]
        yield MINUTES, [_tenths(max(flow.minutes for flow in own)) for own in self._rows]
        if self._streets:
            yield msg("km"), [_tenths(kilometres(streets.of(flow))) for flow in firsts]
        if self._streets and not self._are_streets_below:
            yield msg("Streets"), list(map(Small, self._streets))

    def _load_columns(self) -> Iterator[_Column]:
        results, loads = self.draft.results, list(_by_load(self.flows))
        rows = list(map(_by_load, self._rows))
        if len(loads) > _LOADS_ABREAST:
            yield msg("Load"), ["\n".join(self._named(*each) for each in r.items()) for r in rows]
            return
        for what, unit in loads:
            title = unit  # a single load is named above the table
            if len(loads) > 1:
                name = _SHORT_NAMES.get(what) if is_unit(unit, PEOPLE) else None
                title = name or with_unit(
                    what_name(results, what), "" if is_unit(unit, PEOPLE) else unit
                )
            yield title, [Number("  ".join(self._amounts(r.get((what, unit), [])))) for r in rows]

    def _named(self, load: _Load, flows: list[Flow]) -> str:
        total = amount(sum(flow.amount for flow in flows), load[1])
        name = in_order([what_name(self.draft.results, load[0]), total], " – ")
        return in_order([name, *self._amounts(flows)[1:]], " ")

    def _amounts(self, flows: list[Flow]) -> list[str]:
        """The total, and then the periods' shares of it."""
        if not flows:
            return ["–"]
        total = number(sum(flow.amount for flow in flows))
        if not self._is_by_period:
            return [total]
        each = (sum(f.amount for f in flows if f.period == period) for period in self._periods)
        return [total, f"({in_step(list(map(number, each)))})"]

    def _trips(self, flow: Flow) -> int:
        return self.draft.trips[flow.scenario, flow.mode, origin(flow), destination(flow)]


def _tenths(value: float | None) -> Number:
    return Number("–" if value is None else f"{value:,.1f}")


def _by_load(flows: list[Flow]) -> dict[_Load, list[Flow]]:
    loads = defaultdict(list)
    for flow in flows:
        loads[flow.what, flow.unit].append(flow)
    return loads


_MAP_HEIGHT, _SMALLEST_MAP = 255, 170
_HEADER = 18  # of a table, which a further page repeats
_IDLE = msg(
    "This site is idle in the scenario {name}, so the sheet shows the one in which it has most "
    "routes."
)
_ONE_OF_SEVERAL = msg(
    "Routes and numbers differ in other scenarios. The report settings can print those."
)


def add_dispatch(draft: Draft, title: str) -> None:
    if not draft.has_dispatch_sheets:
        return
    draft.pages.new_page()
    draft.pages.bookmark(title)
    _add_sheets(draft, _open_sites(draft))


def add_site_sheet(draft: Draft, asked: str) -> None:
    """`asked` is an id, or table:id. Sites that share an id each get their sheet."""
    opened = _open_sites(draft)
    if not (sites := [site for site in opened if asked in (site[1], ":".join(site))]):
        text = msg('The plan opens no site "{id}". Choose from: {ids}.')
        raise InputError(text, asked, listed((id for _, id in opened), ALL_NAMED))
    draft.pages.bookmark(msg("Dispatch sheets"))
    _add_sheets(draft, sites)


def _open_sites(draft: Draft) -> list[PlaceKey]:
    return [(table, id) for table, ids in draft.results.plan.open.items() for id in ids]


def _add_sheets(draft: Draft, sites: list[PlaceKey]) -> None:
    through = defaultdict(list)
    for flow in draft.results.plan.flows:
        for place in {origin(flow), destination(flow)}:
            through[place].append(flow)
    for site in sites:
        for view, why in _views(draft, through[site]):
            _Sheet(draft, site, view, view.select(through[site])).add(why)


def _views(draft: Draft, flows: list[Flow]) -> Iterator[tuple[View, str]]:
    """The scenarios that a site gets a sheet for, each with the sentence that says so."""
    views, shown = draft.results.views, draft.view
    if not draft.has_scenarios or not flows:
        yield shown, ""
    elif draft.settings.dispatch_sheets == "every_scenario":
        yield from ((view, msg("Each scenario has a sheet of its own.")) for view in views)
    elif shown.select(flows):
        yield shown, _ONE_OF_SEVERAL
    else:
        busiest_view = max(views, key=lambda view: len(view.select(flows)))
        yield busiest_view, _IDLE.format(draft.scenario_name(shown))


class _Sheet:
    def __init__(self, draft: Draft, site: PlaceKey, view: View, flows: list[Flow]) -> None:
        self._draft, self._pages, self._results = draft, draft.pages, draft.results
        self._site, self._view, self._flows = site, view, flows

    def add(self, why: str) -> None:
        """Smaller maps are better than a few rows on a further page."""
        self._pages.new_page()
        first = self._pages.count
        self._lay_out(why, _MAP_HEIGHT)
        if self._pages.count > first and self._pages.used < _MAP_HEIGHT - _SMALLEST_MAP + _HEADER:
            self._pages.clear_from(first)
            self._lay_out(why, _SMALLEST_MAP)

    def _lay_out(self, why: str, map_height: int) -> None:
        self._add_title(why)
        self._add_maps(map_height)
        self._add_capacity()
        for line in unserved_at(self._results, self._view, self._site):
            self._pages.text(line.text, 11, bold=True, colour=LIGHT.alarm)
        arriving = [flow for flow in self._flows if destination(flow) == self._site]
        leaving = [flow for flow in self._flows if origin(flow) == self._site]
        # What the site's own crew must send comes first: the arrivals can run to another page.
        for flows, other_end, of_people, of_the_rest in (
            (leaving, destination, msg("Where people go on"), msg("Goods and staff to send")),
            (arriving, origin, msg("Who arrives"), msg("Goods and staff that arrive")),
        ):
            for title, is_people in ((of_people, True), (of_the_rest, False)):
                if own := [flow for flow in flows if (flow.kind == "people") == is_people]:
                    Journeys(self._draft, own, other_end).add(title)
        decisions = list(self._decisions())
        for sheet in decisions:
            self._draft.add_sheet(sheet, 13)
        if not (self._flows or decisions):
            self._pages.text(msg("No route starts or ends at this site."))

    def _decisions(self) -> Iterator[Sheet]:
        """The rows of the model's own tables that name this site, such as a depot's stock."""
        site, scenarios = self._site, ("", self._view.scenario)
        for sheet in self._draft.tables.decisions:
            if sheet.kind in (None, "trips", "openings"):  # the journeys and the title say those
                continue
            own = [
                (row, {"site": each.site, "origin": each.origin, "via": each.via})
                for row, each in zip(
                    sheet.rows, self._results.plan.decided(sheet.kind), strict=True
                )
                # A site with no routes, such as a helicopter base, gets those of every scenario.
                if site in (each.site, each.origin, each.via)
                and (each.scenario in scenarios or not self._flows)
            ]
            same = [r for r in sheet.roles if all(places.get(r) == site for _, places in own)]
            if own:
                sheet = replace(sheet, rows=tuple(row for row, _ in own))
                yield without(sheet, *same, "scenario") if self._flows else without(sheet, *same)

    def _add_title(self, why: str) -> None:
        pages, name = self._pages, self._results.label(self._site)
        pages.head_with(msg("Dispatch sheet: {name}", name))
        pages.bookmark(TABLES[self._site[0]].label, 1, key=(self._site[0],))
        pages.bookmark(name, 2, key=self._site)
        pages.text(name, 19, bold=True)
        lon, lat = self._results.position[self._site]
        kind = TABLES[self._site[0]].singular.capitalize()
        facts = [kind, msg("Latitude {lat:.5f}, longitude {lon:.5f}", lat, lon)]
        if self._draft.has_scenarios and (self._flows or why):
            facts.append(msg("For the scenario {name}", self._draft.scenario_name(self._view)))
        pages.text(in_order(facts, "  ·  "), 11, bold=True)
        notes = [why] if why else []
        if self._site[0] in self._results.plan.picked_later:
            notes.append(
                msg("It opens after the disaster, and only in the scenarios that need it.")
            )
        if any(flow.period for flow in self._flows):
            notes.append(msg("Amounts are for all periods together, and times are the longest."))
        if any(map(self._draft.tables.streets.of, self._flows)):
            notes.append(
                msg("Streets are in the order taken; those with no name are on the map only.")
            )
        elif self._flows:
            notes.append(msg("The lines join places directly, and do not follow streets."))
        if notes:
            pages.note(joined(" ", notes))

    def _add_maps(self, height: int) -> None:
        results, site = self._results, self._site
        scene = flows_alone(self._draft.scene, self._view, site, self._flows)
        spot = np.array([results.position[site]])
        lines = shapely.get_coordinates([results.line(flow) for flow in self._flows])
        maps = []
        if self._flows:
            wide = replace(scene, roads=self._draft.main_roads)
            maps.append((msg("All its routes"), wide, np.vstack([spot, lines])))
        if results.project.roads is not None or not maps:
            maps.append((msg("Around the site"), scene, spot))
        add_maps_abreast(self._pages, maps, height)

    def _add_capacity(self) -> None:
        draft, results = self._draft, self._results
        uses = busiest(results.use_by_site(self._view).get(self._site, []))
        in_any_scenario = busiest(results.use_by_site(View()).get(self._site, []))
        highest = {use.label: use for use in in_any_scenario}
        used = msg("Used in the fullest period") if results.periods else msg("Used")
        header = [msg("Limit"), msg("Unit"), used]
        rows: list[list[Cell]] = [[use.label, use.unit, draft.use_cell(use)] for use in uses]
        if draft.has_scenarios:
            header.append(msg("Fullest in any scenario"))
            for row, use in zip(rows, uses, strict=True):
                row.append(draft.use_cell(highest[use.label]))
        add_table(self._pages, header, rows, size=10)
        draft.explain_marks([*uses, *(highest[use.label] for use in uses)])
