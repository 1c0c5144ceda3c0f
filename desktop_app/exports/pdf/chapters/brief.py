"""The brief for whoever decides: page one, and as much of what bears on it as fits."""

from collections.abc import Iterable
from dataclasses import replace

from desktop_app.drawing.qt import font
from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.chapters.front import add_front
from desktop_app.exports.pdf.chapters.studies import add_charts
from desktop_app.exports.pdf.page_text import in_order, text_height
from desktop_app.project.tables import TABLES
from desktop_app.results import hours
from desktop_app.workflow.plans.studies import is_out_of_date
from desktop_app.workflow.settings import SIMULATION
from resources.messages import count, listed, msg
from solver.core.plan import Cell, Sheet

MOST_PAGES = 4
_MOST_CAUSES, _OF_EACH_STUDY, _MOST_NAMED, _MOST_ROWS = 6, 5, 40, 12
_CHAPTER_START, _LAST_NOTE = 140, 40


def add_brief(draft: Draft) -> None:
    results, project = draft.results, draft.results.project
    add_front(draft, "")
    for sheet in results.plan.sheets:
        if sheet.key == "goods" and sheet.rows:
            _add_supplies(draft, sheet)
    if (clock := hours.findings(results)).charts:
        _add_part(draft, clock.title, clock.sentences)
        add_charts(draft.pages, clock.charts[:1])
    causes = draft.tables.causes
    if rest := causes[_MOST_CAUSES:]:
        causes = [*causes[:_MOST_CAUSES], msg("The full report has {n:,} more causes.", len(rest))]
    _add_part(draft, msg("Who is unserved, and why"), causes)
    names = (
        in_order(
            [TABLES[table].label, listed((results.label((table, i)) for i in ids), _MOST_NAMED)],
            ": ",
        )
        for table, ids in results.plan.open.items()
        if ids
    )
    _add_part(draft, msg("Sites to open"), names)
    studies = (
        s for s in project.studies if s.analysis != SIMULATION and not is_out_of_date(s, project)
    )
    advice = (
        msg("{name}. {text}", found.title, in_order(list(found.sentences[:_OF_EACH_STUDY]), " "))
        for found in (each.findings for each in studies)
        if found.sentences
    )
    _add_part(draft, msg("Advice and stress tests"), advice)
    draft.pages.space(8)
    draft.pages.note(msg("This is a brief. The full report has every site, cause and assumption."))


def _add_supplies(draft: Draft, goods: Sheet) -> None:
    draft.chapter(msg("Supplies and their cost"), 60)
    for sheet in (goods, *(each for each in draft.results.plan.sheets if each.key == "costs")):
        rows = tuple(tuple(map(_whole, row)) for row in sheet.rows[:_MOST_ROWS])
        draft.add_sheet(replace(sheet, rows=rows), 14)
        if rest := sheet.rows[_MOST_ROWS:]:
            draft.pages.note(msg("The full report has {rows} more.", count(len(rest), "row")))


def _whole(cell: Cell) -> Cell:
    return round(cell) if isinstance(cell, float) and cell >= 100 else cell


def _add_part(draft: Draft, title: str, texts: Iterable[str]) -> None:
    """What would run past the last page is left to the full report."""
    pages = draft.pages
    for number, text in enumerate(texts):
        height = text_height(text, font(12), pages.width) + _CHAPTER_START * (number == 0)
        if pages.count == MOST_PAGES and height + _LAST_NOTE > pages.room:
            return
        if number == 0:
            draft.chapter(title, 40)
        pages.text(text)
