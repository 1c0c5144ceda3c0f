"""Writing the PDF report, and what all its chapters work from."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from desktop_app.drawing.layers.base_map import RoadLayer
from desktop_app.drawing.scene import Scene
from desktop_app.exports.pdf.chapter import Chapter
from desktop_app.exports.pdf.page_map import main_roads
from desktop_app.exports.pdf.page_tables import Number, add_table, as_cell
from desktop_app.exports.pdf.pages import Pages
from desktop_app.exports.tabular.plan_tables import PlanTables, sheet_frame, use_text, worded
from desktop_app.i18n import tr
from desktop_app.results import sentences
from desktop_app.results.results import Results, View, share_used
from desktop_app.workflow.report_settings import ReportSettings, report_settings, shown_view
from resources.messages import msg
from solver.core.plan import Sheet, Use

TRIPS = "trips"  # the key of the plan's sheet that counts the vehicles' trips


@dataclass(frozen=True)
class Draft:
    pages: Pages
    results: Results
    settings: ReportSettings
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
        """By scenario, vehicle and the two ends' labels, over all periods."""
        counts: Counter[tuple] = Counter()
        for sheet in (sheet for sheet in self.tables.decisions if sheet.key == TRIPS):
            for row in sheet_frame(sheet).to_dict("records"):
                counts[row.get("Scenario", ""), row["Vehicle"], row["From"], row["To"]] += row[
                    "Trips"
                ]
        return counts

    def overview(self, view: View) -> Scene:
        return replace(self.scene, view=view, roads=self.main_roads)

    def scenario_name(self, view: View) -> str:
        return self.results.scenario_name(view.scenario)

    def chapter(self, title: str, above: float = 140) -> None:
        self.pages.space(14)
        self.pages.need(above + 60)
        self.pages.head_with(tr(title))
        self.pages.bookmark(tr(title), key=object())  # a plugin may repeat a title
        self.pages.text(tr(title), 19, bold=True)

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
        notes = [tr(msg("* This capacity is an estimate."))] * self.has_estimates(uses)
        if any(self.results.entered_capacity(use) is not None for use in uses):
            notes.append(
                tr(msg("† Damage or a factor changes this capacity from the one entered."))
            )
        if notes:
            self.pages.note("  ".join(notes))

    def named(self, text: str) -> str:
        """A cause or a notice, as the report prints it."""
        return tr(sentences.with_scenario_names(self.results, text))


def write_report(results: Results, path: Path) -> None:
    """Writes every registered chapter, in order."""
    project = results.project
    pages = Pages.of(project, project.title, sentences.warnings(results))
    draft = Draft(pages, results, report_settings(project), shown_view(results))
    for chapter in sorted(results.registry.all(Chapter), key=lambda chapter: chapter.order):
        chapter.write(draft, chapter.label)
    pages.save(path)
