"""The PDF report: the decision for the mayor, the evidence, then a sheet for each crew."""

from pathlib import Path

from desktop_app.exports.pdf.chapters.basis import add_basis
from desktop_app.exports.pdf.chapters.capacity import add_capacity
from desktop_app.exports.pdf.chapters.decisions import add_decisions
from desktop_app.exports.pdf.chapters.dispatch import add_dispatch_sheets
from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.chapters.front import add_front_page
from desktop_app.exports.pdf.chapters.scenarios import add_scenarios
from desktop_app.exports.pdf.chapters.unserved import add_unserved
from desktop_app.exports.pdf.pages import Pages
from desktop_app.exports.pdf.study_pages import add_study
from desktop_app.results import sentences
from desktop_app.results.results import Results
from desktop_app.workflow.report_settings import report_settings, shown_view
from resources.messages import msg


def write_report(results: Results, path: Path) -> None:
    project = results.project
    pages = Pages.of(project, project.title, sentences.warnings(results))
    draft = Draft(pages, results, report_settings(project), shown_view(results))
    add_front_page(draft)
    add_capacity(draft)
    add_decisions(draft)
    add_scenarios(draft)
    add_unserved(draft)
    _add_advice(draft)
    add_basis(draft)
    add_dispatch_sheets(draft)
    pages.save(path)


def _add_advice(draft: Draft) -> None:
    project = draft.results.project
    if project.studies:
        draft.chapter(msg("Advice and stress tests"), 200)
    for study in project.studies:
        add_study(draft.pages, study, project, depth=1)
