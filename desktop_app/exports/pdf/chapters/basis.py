"""What the plan rests on: its status, assumptions, settings and sources."""

from collections.abc import Mapping, Sequence

from desktop_app.drawing.qt import font
from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.page_tables import add_table
from desktop_app.exports.pdf.page_text import in_order, text_height
from desktop_app.exports.pdf.pages import Pages
from desktop_app.exports.tabular.plan_tables import with_unit
from desktop_app.i18n import language
from desktop_app.plugins.fields import Field
from desktop_app.results import sentences
from desktop_app.results.notes import counted
from resources.messages import joined, keyword, msg

_MOST_SCENARIO_TEXTS, _MOST_NAMED, _ALIKE_PRINTED = 6, 4, 3
_SETTING_HEIGHT = 20  # of a row, to keep the table on one page


def add_basis(draft: Draft, title: str) -> None:
    pages, results, most = draft.pages, draft.results, draft.settings.longest_table
    draft.chapter(title)
    _add_texts(pages, msg("Status of the search"), sentences.status(results))
    notices = counted(draft.tables.notices, _ALIKE_PRINTED)
    _add_texts(pages, msg("Assumptions"), [sentences.travel_source(results), *notices[:most]])
    if len(notices) > most:
        left_out = msg("Notes shown: {shown:,} of {total:,}. The Excel export has them all.")
        pages.note(left_out.format(most, len(notices)))
    _add_scenario_assumptions(draft)
    credits = results.project.credits or [msg("The project names no data source.")]
    translated = [msg("The Persian text is model-translated.")] * (language() == "fa")
    _add_texts(pages, msg("Data sources"), [*credits, *translated])
    _add_settings(draft)  # last, so that no short section is left alone on a page


def _add_texts(pages: Pages, title: str, texts: Sequence[str]) -> None:
    pages.heading(title, 14, above=text_height(texts[0], font(10), pages.width) + 4)
    for text in texts:
        pages.text(text, 10)


def _add_scenario_assumptions(draft: Draft) -> None:
    pages, stated = draft.pages, list(draft.tables.scenario_assumptions.items())
    if not stated:
        return
    pages.heading(msg("What each scenario assumes"), 14, above=100)
    shared = _shared_sentences(draft)
    if shared:
        pages.heading(msg("Every scenario"), 11, above=60)
        pages.text(joined(" ", shared), 10)
    for text, ids in stated[:_MOST_SCENARIO_TEXTS]:
        names = list(map(draft.results.scenario_name, ids[:_MOST_NAMED]))
        if len(ids) > _MOST_NAMED:
            names.append(msg("{n:,} more scenarios", len(ids) - _MOST_NAMED))
        pages.heading(in_order(names, " · "), 11, above=60)
        pages.text(joined(" ", (each for each in text if each not in shared)), 10)
    if rest := sum(len(ids) for _, ids in stated[_MOST_SCENARIO_TEXTS:]):
        pages.note(msg("The Excel export has the assumptions of {n:,} more scenarios.", rest))


def _shared_sentences(draft: Draft) -> list[str]:
    """Those that differing scenarios all state, and that need be printed only once."""
    stated = draft.tables.scenario_assumptions
    if len(stated) < 2 or sum(map(len, stated.values())) < len(draft.results.scenarios):
        return []
    first, *others = stated
    return [each for each in first if all(each in other for other in others)]


def _in_words(field: Field, value: object) -> str:
    """A setting's value. Its choices and the keys in it are our words, but free text is not."""
    if isinstance(value, Mapping):
        return joined(
            ", ", (msg("{key}={number}", keyword(k), field.show(v)) for k, v in value.items())
        )
    if isinstance(value, list | tuple):
        return joined(", ", (keyword(field.show(each)) for each in value))
    return (
        keyword(field.show(value))
        if field.choices or field.kind == "boolean"
        else field.show(value)
    )


def _add_settings(draft: Draft) -> None:
    stored = draft.results.saved.settings
    rows = [
        [with_unit(field.label, draft.tables.unit(field)), value]
        for field in draft.tables.fields
        if (value := _in_words(field, stored.get(field.key)))
    ]
    if rows:
        half = (len(rows) + 1) // 2
        draft.pages.heading(msg("Settings"), 14, above=_SETTING_HEIGHT * (half + 1))
        pairs = zip(rows[:half], [*rows[half:], ["", ""]], strict=False)
        header = [msg("Setting"), msg("Value")] * 2
        add_table(draft.pages, header, [left + right for left, right in pairs], size=10)
