"""What the plan rests on: its status, assumptions, settings and sources."""

from collections.abc import Sequence

from desktop_app.drawing.qt import font
from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.page_tables import add_table
from desktop_app.exports.pdf.page_text import in_order, text_height
from desktop_app.exports.pdf.pages import Pages
from desktop_app.exports.tabular.plan_tables import sentences_of
from desktop_app.i18n import language, tr
from desktop_app.results import sentences
from resources.messages import joined, msg

_MOST_SCENARIO_TEXTS, _MOST_NAMED = 6, 4
_SETTING_HEIGHT = 20  # of a row, to keep the table on one page


def add_basis(draft: Draft, title: str) -> None:
    pages, results, most = draft.pages, draft.results, draft.settings.longest_table
    plan = results.plan
    draft.chapter(title)
    _add_texts(pages, msg("Status of the search"), sentences.status(results))
    notices = [sentences.with_scenario_names(results, text) for text in plan.notices[:most]]
    _add_texts(pages, msg("Assumptions"), [sentences.travel_source(results), *notices])
    if (count := len(plan.notices)) > most:
        pages.note(
            tr(
                msg(
                    "Notes shown: {most:,} of {count:,}. The Excel export has them all.",
                    most,
                    count,
                )
            )
        )
    _add_scenario_assumptions(draft)
    credits = results.project.credits or [msg("The project names no data source.")]
    translated = [msg("The Persian text is model-translated.")] * (language() == "fa")
    _add_texts(pages, msg("Data sources"), [*credits, *translated])
    _add_settings(draft)  # last, so that no short section is left alone on a page


def _add_texts(pages: Pages, title: str, texts: Sequence[str]) -> None:
    pages.heading(tr(title), 14, above=text_height(tr(texts[0]), font(10), pages.width) + 4)
    for text in texts:
        pages.text(tr(text), 10)


def _add_scenario_assumptions(draft: Draft) -> None:
    pages, stated = draft.pages, list(draft.tables.scenario_assumptions.items())
    if not stated:
        return
    pages.heading(tr(msg("What each scenario assumes")), 14, above=100)
    shared = _shared_sentences(draft)
    if shared:
        pages.heading(tr(msg("Every scenario")), 11, above=60)
        pages.text(joined(" ", map(tr, shared)), 10)
    for text, ids in stated[:_MOST_SCENARIO_TEXTS]:
        names = list(map(draft.results.scenario_name, ids[:_MOST_NAMED]))
        if len(ids) > _MOST_NAMED:
            names.append(tr(msg("{n:,} more scenarios", len(ids) - _MOST_NAMED)))
        pages.heading(in_order(names, " · "), 11, above=60)
        pages.text(joined(" ", (tr(each) for each in sentences_of(text) if each not in shared)), 10)
    if rest := sum(len(ids) for _, ids in stated[_MOST_SCENARIO_TEXTS:]):
        pages.note(
            tr(msg("The Excel export has the assumptions of {rest:,} more scenarios.", rest))
        )


def _shared_sentences(draft: Draft) -> list[str]:
    """Those that differing scenarios all state, and that need be printed only once."""
    stated = draft.tables.scenario_assumptions
    if len(stated) < 2 or sum(map(len, stated.values())) < len(draft.results.scenarios):
        return []
    first, *others = map(sentences_of, stated)
    return [each for each in first if all(each in other for other in others)]


def _add_settings(draft: Draft) -> None:
    rows = [
        [
            msg("{row} ({unit})", row.label, row.unit) if row.unit else row.label,
            tr(row.value.replace("_", " ")),
        ]
        for row in draft.tables.settings.itertuples()
    ]
    if rows:
        half = (len(rows) + 1) // 2
        draft.pages.heading(tr(msg("Settings")), 14, above=_SETTING_HEIGHT * (half + 1))
        pairs = zip(rows[:half], [*rows[half:], ["", ""]], strict=False)
        header = [tr(msg("Setting")), tr(msg("Value"))] * 2
        add_table(draft.pages, header, [left + right for left, right in pairs], size=10)
