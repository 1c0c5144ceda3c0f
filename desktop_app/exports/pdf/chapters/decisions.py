"""The figures that page one has no room for, and the model's own tables."""

from collections import defaultdict
from dataclasses import replace

from desktop_app.exports.pdf.chapters.draft import TRIPS, Draft
from desktop_app.exports.pdf.page_tables import Cell, Number, add_table
from desktop_app.exports.pdf.page_text import in_order
from desktop_app.exports.tabular.plan_tables import amount
from desktop_app.i18n import tr
from desktop_app.project.tables import TABLES
from desktop_app.results.results import HEADLINE_FIGURES
from resources.messages import msg
from solver.core.plan import Sheet


def add_decisions(draft: Draft, title: str) -> None:
    pages, further = draft.pages, draft.results.figures()[HEADLINE_FIGURES:]
    if further or draft.tables.decisions:
        draft.chapter(title, 60)
    rows: list[list[Cell]] = [[tr(f.label), Number(amount(f.value, f.unit))] for f in further]
    add_table(pages, [tr(msg("Figure")), tr(msg("Value"))], rows, size=10)
    for sheet in draft.tables.decisions:
        if sheet.key == TRIPS:  # the dispatch sheets have them route by route
            sheet = _added_up(sheet)
        elif sheet.key in TABLES:
            sheet = _by_scenario(sheet)
        draft.add_sheet(sheet, 14)


def _added_up(trips: Sheet) -> Sheet:
    kept = [n for n, title in enumerate(trips.columns[:-1]) if title not in ("From", "To")]
    totals: dict[tuple, int] = defaultdict(int)
    for row in trips.rows:
        totals[tuple(row[n] for n in kept)] += int(row[-1] or 0)
    columns = (*(trips.columns[n] for n in kept), trips.columns[-1])
    return replace(trips, columns=columns, rows=tuple((*key, n) for key, n in totals.items()))


def _by_scenario(picked: Sheet) -> Sheet:
    """The sites that each scenario opens, in one row."""
    sites = defaultdict(list)
    for *scenario, site in picked.rows:
        sites[tuple(scenario)].append(str(site))
    rows = tuple((*scenario, in_order(names, " · ")) for scenario, names in sites.items())
    return replace(picked, columns=(*picked.columns[:-1], msg("Sites")), rows=rows)
