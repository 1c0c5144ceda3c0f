"""One plan, ready to be shown or exported."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from shapely import LineString

from desktop_app.project import references
from desktop_app.project.project import Project
from desktop_app.project.saved_plan import RouteKey, SavedPlan
from desktop_app.project.tables import positions
from desktop_app.registry import Registry
from resources.messages import msg, place_name
from solver.core.model import Model
from solver.core.plan import Figure, Flow, Plan, Unserved, Use

HEADLINE_FIGURES = 4  # a model's first figures are its headline
_MONEY_FIGURES = ("cost", "opening_cost")
_DRIVING = {
    "mean_minutes": msg("Mean time, driving alone"),
    "longest_minutes": msg("Longest time, driving alone"),
}
PlaceKey = tuple[str, str]  # table and id
Row = TypeVar("Row", Flow, Unserved, Use)


class View(NamedTuple):
    """The part of a plan that one map shows. "" is every scenario, or every period."""

    scenario: str = ""
    period: str = ""

    def select(self, rows: Iterable[Row]) -> list[Row]:
        return [row for row in rows if self._shows(row.scenario, row.period)]

    def _shows(self, scenario: str, period: str) -> bool:
        pairs = ((self.scenario, scenario), (self.period, period))
        return all(not wanted or not given or wanted == given for wanted, given in pairs)


def currency(project: Project) -> str:
    """As the report settings name it, or ""."""
    return str(project.report.get("currency") or "")


def with_currency(figure: Figure, name: str) -> Figure:
    return replace(figure, unit=name) if figure.key in _MONEY_FIGURES else figure


def is_alarming(figure: Figure) -> bool:
    """Whether it shows people unserved, or goods lacking."""
    return bool(figure.value) and figure.key.partition(":")[0] in ("unserved", "short")


def share_used(use: Use) -> float | None:
    """None where there is no limit, or nothing to use."""
    return use.used / use.capacity if use.capacity else None


def busiest(uses: Iterable[Use]) -> list[Use]:
    """Each of one site's limits once, in the scenario and period where it is fullest."""
    by_limit = defaultdict(list)
    for use in uses:
        by_limit[use.label].append(use)
    return [max(own, key=_fullness) for own in by_limit.values()]


def _fullness(use: Use) -> tuple[float, float]:
    return share_used(use) or 0, use.used


@dataclass(frozen=True, eq=False)
class Results:
    project: Project
    saved: SavedPlan
    model: Model
    is_out_of_date: bool
    registry: Registry
    is_just_played: bool = False  # its clock is of these tables, even if its flows are not

    @property
    def plan(self) -> Plan:
        return self.saved.plan

    def with_plan(self, plan: Plan) -> "Results":
        return replace(self, saved=replace(self.saved, plan=plan))

    @cached_property
    def position(self) -> dict[PlaceKey, tuple[float, float]]:
        points = positions(self.saved.places).tolist()
        return {key: (lon, lat) for key, (lon, lat) in zip(self._keys, points, strict=True)}

    @cached_property
    def name(self) -> dict[PlaceKey, str]:
        return dict(zip(self._keys, self.saved.places["name"], strict=True))

    @property
    def goods_name(self) -> dict[str, str]:
        return self.names_in("commodities")

    @cached_property
    def opened(self) -> frozenset[PlaceKey]:
        return frozenset((table, id) for table, ids in self.plan.open.items() for id in ids)

    @cached_property
    def scenarios(self) -> list[str]:
        """The named scenarios, in table order."""
        return [scenario for scenario in self.plan.scenarios if scenario]

    @cached_property
    def periods(self) -> list[str]:
        rows: list[Use | Flow | Unserved] = [*self.plan.use, *self.plan.flows, *self.plan.unserved]
        return list(dict.fromkeys(row.period for row in rows if row.period))

    @cached_property
    def has_triage(self) -> bool:
        rows: list[Flow | Unserved] = [*self.plan.flows, *self.plan.unserved]
        return any(row.what in ("red", "yellow", "green") for row in rows)

    @property
    def views(self) -> list[View]:
        """One view for each scenario: flows of different scenarios must never be added up."""
        return [View(scenario) for scenario in self.scenarios or [""]]

    @property
    def likeliest_views(self) -> list[View]:
        return sorted(self.views, key=lambda view: -self.plan.scenarios.get(view.scenario, 1.0))

    def label(self, key: PlaceKey) -> str:
        return place_name(key[1], self.name.get(key, ""))

    def scenario_name(self, id: str) -> str:
        return self.names_in("scenarios").get(id, id)

    def names_in(self, table: str) -> dict[str, str]:
        """As `references.names`."""
        if table not in self._names:
            self._names[table] = references.names(self.project, table)
        return self._names[table]

    @cached_property
    def _names(self) -> dict[str, dict[str, str]]:
        return {}

    def figures(self, scenario: str = "") -> list[Figure]:
        """The headline of one scenario; for "", that of the whole plan."""
        own = [figure for figure in self.plan.figures if figure.scenario == scenario]
        shown = own if own or len(self.scenarios) > 1 else self.plan.figures
        return [self.as_shown(figure) for figure in shown]

    def as_shown(self, figure: Figure) -> Figure:
        """With its currency, and with a travel time told apart from the time to care."""
        if figure.key in _DRIVING and self._moves_casualties:
            return replace(figure, label=_DRIVING[figure.key])
        return with_currency(figure, currency(self.project))

    @cached_property
    def _moves_casualties(self) -> bool:
        return bool(self.plan.casualty_flows)

    def line(self, flow: Flow) -> LineString:
        route = self.saved.routes.get(RouteKey.of(flow))
        if route is not None:
            return route
        ends = (flow.from_table, flow.from_id), (flow.to_table, flow.to_id)
        return LineString([self.position[end] for end in ends])

    def use_by_site(self, view: View) -> dict[PlaceKey, list[Use]]:
        by_site = defaultdict(list)
        for use in view.select(self.plan.use):
            by_site[use.table, use.site].append(use)
        return dict(by_site)

    def fullest(self, view: View) -> dict[PlaceKey, Use]:
        """For each open site, the limit that it comes closest to."""
        return {site: max(uses, key=_fullness) for site, uses in self.use_by_site(view).items()}

    def entered_capacity(self, use: Use) -> float | None:
        """The site's own figure, where damage or a factor made the plan work with another."""
        if use.capacity is None or self.is_out_of_date:  # the tables may no longer be the plan's
            return None
        rows = self.project.table(use.table)
        is_sized = any(each.site == (use.table, use.site) for each in self.plan.decided("sizes"))
        if use.limit not in rows or is_sized:
            return None
        entered = float(next(iter(rows[use.limit][rows["id"] == use.site].dropna()), math.inf))
        if math.isinf(entered) or use.capacity == math.floor(entered):
            return None
        return None if math.isclose(entered, use.capacity) else entered

    def people_unserved(self, view: View) -> dict[PlaceKey, float]:
        totals: dict[PlaceKey, float] = defaultdict(float)
        for row in view.select(self.plan.unserved):
            if row.kind == "people":
                totals[row.table, row.at] += row.amount
        return dict(totals)

    @property
    def _keys(self) -> list[PlaceKey]:
        return list(zip(self.saved.places["table"], self.saved.places["id"], strict=True))
