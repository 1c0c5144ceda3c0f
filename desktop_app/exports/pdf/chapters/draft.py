"""What all the chapters of the PDF report work from."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from desktop_app.drawing.features.base_map import RoadLayer
from desktop_app.drawing.scene import Scene
from desktop_app.exports.pdf.page_map import main_roads
from desktop_app.exports.pdf.page_tables import Number, add_table, as_cell
from desktop_app.exports.pdf.pages import Pages
from desktop_app.exports.tabular.plan_tables import PlanTables, use_text, worded
from desktop_app.results.results import Results, View, share_used
from desktop_app.workflow.report_settings import ReportChoice
from resources.messages import joined, msg
from solver.core.plan import Sheet, Use


@dataclass(frozen=True)
class Draft:
    """A report as it is being written: what each chapter's write function is given."""

    pages: Pages
    results: Results
    settings: ReportChoice
    view: View  # the scenario that stands for the plan

    @property
    def has_scenarios(self) -> bool:
        return len(self.results.scenarios) > 1

    @property
    def has_dispatch_sheets(self) -> bool:
        return self.settings.dispatch_sheets != "none" and bool(self.results.opened)

    @cached_property
    def tables(self) -> PlanTables:
        return PlanTables(self.results)

    @cached_property
    def scene(self) -> Scene:
        return Scene.of_plan(self.results, self.view)

    @cached_property
    def main_roads(self) -> RoadLayer:
        return main_roads(self.results.project)

    @cached_property
    def trips(self) -> Counter[tuple]:
        """By scenario, vehicle, origin and destination, over all periods."""
        counts: Counter[tuple] = Counter()
        for each in self.results.plan.decided("trips"):
            counts[each.scenario, each.item, each.origin, each.site] += round(each.amount)
        return counts

    def overview(self, view: View) -> Scene:
        return replace(self.scene, view=view, roads=self.main_roads)

    def scenario_name(self, view: View) -> str:
        return self.results.scenario_name(view.scenario)

    def chapter(self, title: str, above: float = 140) -> None:
        """Starts one, on a new page unless there is room for `above` pixels of it."""
        self.pages.space(14)
        self.pages.need(above + 60)
        self.pages.head_with(title)
        self.pages.bookmark(title, key=object())  # a plugin may repeat a title
        self.pages.text(title, 19, bold=True)

    def add_sheet(self, sheet: Sheet, heading_size: int) -> None:
        sheet = worded(self.results, sheet)
        self.pages.heading(sheet.title, heading_size, above=50)
        rows = [list(map(as_cell, row)) for row in sheet.rows]
        add_table(self.pages, sheet.columns, rows, size=10, most_rows=self.settings.longest_table)

    def use_cell(self, use: Use | None) -> Number:
        if use is None:
            return Number("–")
        mark = "*" * self.has_estimates([use])
        mark += "†" * (self.results.entered_capacity(use) is not None)
        return Number(use_text(use) + mark, share_used(use))

    def has_estimates(self, uses: Iterable[Use]) -> bool:
        return any(use.capacity is not None and self.tables.is_estimate(use) for use in uses)

    def explain_marks(self, uses: list[Use]) -> None:
        notes = [msg("* This capacity is an estimate.")] * self.has_estimates(uses)
        if any(self.results.entered_capacity(use) is not None for use in uses):
            notes.append(msg("† Damage or a factor changes this capacity from the one entered."))
        if notes:
            self.pages.note(joined("  ", notes))
