"""The figures that page one has no room for, and the model's own tables."""

from collections import Counter, defaultdict
from dataclasses import replace

from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.page_tables import Cell, Number, add_table
from desktop_app.exports.pdf.page_text import in_order
from desktop_app.exports.tabular.plan_tables import amount, without
from desktop_app.results.results import HEADLINE_FIGURES
from resources.messages import msg
from solver.core.plan import Sheet


def add_decisions(draft: Draft, title: str) -> None:
    pages, further = draft.pages, draft.results.figures()[HEADLINE_FIGURES:]
    if further or draft.tables.decisions:
        draft.chapter(title, 60)
    rows: list[list[Cell]] = [[f.label, Number(amount(f.value, f.unit))] for f in further]
    add_table(pages, [msg("Figure"), msg("Value")], rows, size=10)
    for sheet in draft.tables.decisions:
        if sheet.kind == "trips":  # the dispatch sheets have them route by route
            sheet = _added_up(sheet)
        elif sheet.kind == "openings":
            sheet = _by_scenario(sheet)
        draft.add_sheet(sheet, 14)


def _added_up(trips: Sheet) -> Sheet:
    trips, totals = without(trips, "origin", "site"), Counter[tuple]()
    for *rest, count in trips.rows:
        totals[tuple(rest)] += int(count or 0)
    return replace(trips, rows=tuple((*rest, count) for rest, count in totals.items()))


def _by_scenario(picked: Sheet) -> Sheet:
    """The sites that each scenario opens, in one row."""
    sites = defaultdict(list)
    for *scenario, site in picked.rows:
        sites[tuple(scenario)].append(f"{site}")
    rows = tuple((*scenario, in_order(names, " · ")) for scenario, names in sites.items())
    return replace(picked, columns=(*picked.columns[:-1], msg("Sites")), rows=rows)
