"""The table of a dispatch sheet: a row for each place that a site sends to, or receives from."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.page_tables import Cell, Number, Small, add_table
from desktop_app.exports.pdf.page_text import in_order, in_step
from desktop_app.exports.streets import kilometres, street_names
from desktop_app.exports.tabular.plan_tables import amount
from desktop_app.i18n import tr
from desktop_app.results.names import period_name, vehicle_name, what_name
from desktop_app.results.results import PlaceKey
from desktop_app.results.tracing import destination, origin
from resources.messages import MINUTES, joined, msg, number
from solver.core.plan import Flow

_PERIODS_LISTED, _LOADS_ABREAST = 6, 4
_LONG_STREET_LIST = 220  # letters
_Load = tuple[str, str]  # what, and its unit
_Column = tuple[str, list[Cell]]


@dataclass(frozen=True)
class Journeys:
    draft: Draft
    flows: list[Flow]  # of one scenario
    other_end: Callable[[Flow], PlaceKey]

    def add(self, title: str) -> None:
        pages = self.draft.pages
        pages.heading(tr(title), 13, above=80)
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
            or tr(msg("Direct flight") if by == "air" else msg("No street names"))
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
        if len(modes := {flow.mode for flow in self.flows}) == 1:
            yield in_order([tr(msg("Vehicle")), vehicle_name(results, modes.pop())], ": ")
        names = in_step([period_name(results, period) for period in self._periods])
        if self._is_by_period:
            yield in_order([tr(msg("In brackets, by period")), names], ": ")
        elif len(self._periods) == 1:
            yield in_order([tr(msg("Period")), names], ": ")

    def _columns(self) -> Iterator[_Column]:
        results, streets = self.draft.results, self.draft.tables.streets
        firsts = [own[0] for own in self._rows]
        names: list[Cell] = [results.label(self.other_end(flow)) for flow in firsts]
        yield tr(msg("To") if self.other_end is destination else msg("From")), names
        yield from self._load_columns()
        if len({flow.mode for flow in firsts}) > 1:
            yield tr(msg("Vehicle")), [vehicle_name(results, flow.mode) for flow in firsts]
        if any(trips := list(map(self._trips, firsts))):
            yield tr(msg("Trips")), [Number(number(count or None)) for count in trips]
        yield tr(MINUTES), [_tenths(max(flow.minutes for flow in own)) for own in self._rows]
        if self._streets:
            yield tr(msg("km")), [_tenths(kilometres(streets.of(flow))) for flow in firsts]
        if self._streets and not self._are_streets_below:
            yield tr(msg("Streets")), list(map(Small, self._streets))

    def _load_columns(self) -> Iterator[_Column]:
        results, loads = self.draft.results, list(_by_load(self.flows))
        rows = list(map(_by_load, self._rows))
        if len(loads) > _LOADS_ABREAST:
            yield (
                tr(msg("Load")),
                [joined("\n", (self._named(*each) for each in r.items())) for r in rows],
            )
            return
        for what, unit in loads:
            title = tr(unit)  # a single load is named above the table
            if len(loads) > 1:
                name = what_name(results, what).partition(":")[0]
                title = name if unit == "people" else msg("{name} ({unit})", name, unit)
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
        label = self.draft.results.label
        key = flow.scenario, flow.mode, label(origin(flow)), label(destination(flow))
        return self.draft.trips.get(key, 0)


def _tenths(value: float | None) -> Number:
    return Number("–" if value is None else f"{value:,.1f}")


def _by_load(flows: list[Flow]) -> dict[_Load, list[Flow]]:
    loads = defaultdict(list)
    for flow in flows:
        loads[flow.what, flow.unit].append(flow)
    return loads
