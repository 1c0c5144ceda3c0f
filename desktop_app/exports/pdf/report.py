"""The PDF for each reader: the full report, the brief, or one site's or one vehicle's sheet."""

from functools import lru_cache
from pathlib import Path

from desktop_app.exports.pdf.chapter import Chapter
from desktop_app.exports.pdf.chapters.brief import add_brief
from desktop_app.exports.pdf.chapters.dispatch import add_site_sheet
from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.chapters.vehicle import add_vehicle_sheet
from desktop_app.exports.pdf.pages import Pages
from desktop_app.i18n import language, speaking
from desktop_app.results import sentences
from desktop_app.results.results import Results
from desktop_app.workflow.report_settings import report_settings, shown_view


def write_report(results: Results, path: Path) -> None:
    try:
        _laid_out(results, language()).save(path)
    finally:
        _laid_out.cache_clear()


def page_count(results: Results) -> int:
    """Laying out is the quick part, and is kept for a `write_report` that follows."""
    with speaking(report_settings(results.project).language or language()):
        return _laid_out(results, language()).count


@lru_cache(maxsize=1)
def _laid_out(results: Results, _language: str) -> Pages:
    project, chosen = results.project, report_settings(results.project)
    pages = Pages(project, project.title, sentences.warnings(results))
    draft = Draft(pages, results, chosen, shown_view(results))
    if chosen.site:
        add_site_sheet(draft, chosen.site)
    elif chosen.vehicle:
        add_vehicle_sheet(draft, chosen.vehicle, chosen.unit)
    elif chosen.contents == "brief":
        add_brief(draft)
    else:
        for chapter in sorted(results.registry.all(Chapter), key=lambda chapter: chapter.order):
            chapter.write(draft, chapter.label)
    return pages
