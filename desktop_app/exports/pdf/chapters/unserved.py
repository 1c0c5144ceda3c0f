"""Who is left unserved, what falls short, and why."""

from collections import defaultdict
from collections.abc import Sequence

from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.page_tables import Cell, Number, add_table
from desktop_app.exports.tabular.plan_tables import amount
from desktop_app.project.tables import TABLES
from desktop_app.results.names import what_name
from resources.messages import msg
from solver.core.plan import Unserved

_SCENARIOS_ABREAST = 4
_EVERYWHERE = [msg("All places"), ""]
_Lack = tuple[str, str, str, str]  # table, place, what and unit; with no table, the sum


def add_unserved(draft: Draft, title: str) -> None:
    plan, pages, most = draft.results.plan, draft.pages, draft.settings.longest_table
    draft.chapter(title, 140 if plan.unserved else 20)
    if not plan.unserved:
        pages.text(msg("The plan leaves nobody unserved and nothing short."))
    for cause in (causes := draft.tables.causes)[:most]:
        pages.text(cause, 11)
    if len(causes) > most:
        left_out = msg("Causes shown: {shown:,} of {total:,}. The Excel export has them all.")
        pages.note(left_out.format(most, len(causes)))
    for title, is_people in ((msg("People unserved"), True), (msg("Goods and staff short"), False)):
        if rows := [row for row in plan.unserved if (row.kind == "people") == is_people]:
            pages.heading(title, 14)
            _add_lacks(draft, rows)


def _add_lacks(draft: Draft, rows: list[Unserved]) -> None:
    results = draft.results
    totals: dict[_Lack, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    has_sums = len({(row.table, row.at) for row in rows}) > 1
    for view in results.views:
        for row in view.select(rows):
            totals[row.table, row.at, row.what, row.unit][view.scenario] += row.amount
            if has_sums:
                totals["", "", row.what, row.unit][view.scenario] += row.amount
    titles, columns = _columns(draft, totals)
    cells: list[list[Cell]] = []
    for lack in sorted(totals, key=lambda lack: (bool(lack[0]), -max(totals[lack].values()))):
        table, at, what, unit = lack
        place = [results.label((table, at)), TABLES[table].singular] if table else _EVERYWHERE
        amounts = (Number(amount(each, unit) if each else "–") for each in columns[lack])
        cells.append([*place, what_name(results, what), *amounts])
    if any(row.period for row in rows):
        draft.pages.note(msg("The periods are added up."))
    header = [msg("Where"), msg("Kind of place"), msg("Who or what"), *titles]
    add_table(draft.pages, header, cells, size=10, most_rows=draft.settings.longest_table)


def _columns(
    draft: Draft, totals: dict[_Lack, dict[str, float]]
) -> tuple[Sequence[str], dict[_Lack, list[float]]]:
    """A column for each scenario or, where there are many, their average and the worst."""
    scenarios = draft.results.plan.scenarios
    ids = [view.scenario for view in draft.results.views]
    if len(ids) <= _SCENARIOS_ABREAST:
        titles = list(map(draft.results.scenario_name, ids)) if len(ids) > 1 else [msg("How many")]
        return titles, {lack: [own.get(id, 0) for id in ids] for lack, own in totals.items()}
    return [msg("Expected"), msg("In its worst scenario")], {
        lack: [sum(scenarios[id] * each for id, each in own.items()), max(own.values())]
        for lack, own in totals.items()
    }
