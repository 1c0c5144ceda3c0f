"""When people reach care, with the vehicles that there are."""

from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.chapters.studies import add_charts
from desktop_app.exports.pdf.page_tables import Cell, Number, add_table
from desktop_app.results import hours
from resources.messages import msg
from solver.core.clock import Clock

_ON_PAGE_ONE = 3  # scenarios


def add_hours(draft: Draft, title: str) -> None:
    clock, pages = draft.results.plan.clock, draft.pages
    if clock is None or clock.obstacle:
        return
    findings = hours.findings(draft.results)
    draft.chapter(title, 300)
    for sentence in findings.sentences:
        pages.text(sentence)
    add_charts(pages, findings.charts)
    for sheet in (each for each in findings.sheets if each.rows):
        draft.add_sheet(sheet, 13)
    pages.heading(msg("What these times rest on"), 13, above=50)
    for notice in findings.notices:
        pages.note(notice)
    pages.note(msg("A dash is never. The Excel export has each vehicle's timetable."))


def add_care_table(draft: Draft, clock: Clock) -> None:
    """For page one: the urgent classes side by side, in the slowest scenarios."""
    scenarios = hours.slowest_first(clock)
    own = {id: {c.what: c for c in hours.urgent(clock, id)} for id in scenarios[:_ON_PAGE_ONE]}
    classes = [what for what in hours.CLASS_NAMES if any(what in each for each in own.values())]
    header: list[str] = [msg("Scenario")] * draft.has_scenarios
    for what in classes:
        who = hours.CLASS_NAMES[what]
        header += msg("{who}: half", who), msg("nine in ten"), msg("the last")
    rows: list[list[Cell]] = []
    for id, by_class in own.items():
        times = (hours.times_of(by_class[c]) if c in by_class else "–––" for c in classes)
        name = [draft.results.scenario_name(id)] * draft.has_scenarios
        rows.append([*name, *(Number(time) for three in times for time in three)])
    title = msg("When people are in care, with waiting counted")
    if len(scenarios) > _ON_PAGE_ONE:
        title = msg("When people are in care, in the {n} slowest scenarios", _ON_PAGE_ONE)
    draft.pages.text(title, 13, bold=True)
    add_table(draft.pages, header, rows)
