"""A study in a PDF: as a part of the report, or alone."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from desktop_app.drawing.charts import natural_height, paint_chart, with_labels_translated
from desktop_app.drawing.layers.base_map import RoadLayer
from desktop_app.drawing.layers.overlay import Overlay
from desktop_app.drawing.scene import Layers, Scene
from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.page_map import draw_map
from desktop_app.exports.pdf.page_tables import Cell, add_table, as_cell
from desktop_app.exports.pdf.pages import Pages
from desktop_app.i18n import tr
from desktop_app.project.chart import Chart
from desktop_app.project.project import Project
from desktop_app.project.study import Study
from desktop_app.workflow.plans.studies import OUT_OF_DATE, compared, is_out_of_date
from resources.messages import msg
from solver.core.plan import Sheet

_MOST_ROWS, _MOST_COLUMNS = 20, 12
_MAP_HEIGHT = 420
_GAP = 16


def add_studies(draft: Draft, title: str) -> None:
    project = draft.results.project
    if project.studies:
        draft.chapter(title, 200)
    for study in project.studies:
        _add_study(draft.pages, study, project, draft.scene.layers, depth=1)


def write_study_pdf(study: Study, project: Project, layers: Layers, path: Path) -> None:
    pages = Pages.of(project, tr(study.findings.title), [project.caveat] if project.caveat else [])
    pages.text(project.title, 24, bold=True)
    if project.caveat:
        pages.text(tr(project.caveat), bold=True, colour=LIGHT.alarm)
    _add_study(pages, study, project, layers)
    pages.save(path)


def _add_study(
    pages: Pages, study: Study, project: Project, layers: Layers, depth: int | None = None
) -> None:
    findings = study.findings
    pages.heading(tr(findings.title), depth=depth)
    pages.note(tr(msg("Analysis of {made}.", study.made[:16].replace("T", " "))))
    if is_out_of_date(study, project):
        pages.text(tr(OUT_OF_DATE), bold=True, colour=LIGHT.alarm)
    for sentence in findings.sentences:
        pages.text(tr(sentence))
    for notice in findings.notices:
        pages.note(tr(notice))
    for row in _rows_of([with_labels_translated(each, project) for each in findings.charts]):
        pages.space(8)
        pages.block(max(map(natural_height, row)), partial(_draw_charts, row))
    _add_maps(pages, study, project, layers)
    for sheet in findings.sheets:
        _add_sheet(pages, sheet, project)


def _rows_of(charts: list[Chart]) -> list[list[Chart]]:
    """Bars need the page's width for their names. Other charts go two abreast."""
    rows: list[list[Chart]] = []
    for chart in charts:
        if rows and len(rows[-1]) == 1 and "bars" not in (chart.kind, rows[-1][0].kind):
            rows[-1].append(chart)
        else:
            rows.append([chart])
    return rows


def _draw_charts(charts: list[Chart], painter: QPainter, box: QRectF) -> None:
    step = (box.width() + _GAP) / len(charts)
    for index, chart in enumerate(charts):
        own = QRectF(box.left() + index * step, box.top(), step - _GAP, box.height())
        paint_chart(painter, own, chart, LIGHT)


def _add_maps(pages: Pages, study: Study, project: Project, layers: Layers) -> None:
    scenes = {}
    if study.shapes is not None:
        unclosed = project.with_table("closures", project.table("closures")[:0])
        plain = Scene(unclosed, project.all_places(["areas"]), RoadLayer(project.roads))
        scenes[tr(msg("Map"))] = replace(plain, overlay=Overlay(study))
    for results in compared(study, project):
        view = results.views[0]
        named = tr(results.saved.name)
        title = (
            msg("{named}: {scenario_name}", named, results.scenario_name(view.scenario))
            if view.scenario
            else named
        )
        scenes[title] = Scene.of_plan(results, view)
    for title, scene in scenes.items():
        pages.space(8)
        pages.need(_MAP_HEIGHT + 30)
        pages.text(title, bold=True)
        pages.block(_MAP_HEIGHT, partial(draw_map, replace(scene, layers=layers)))


def _add_sheet(pages: Pages, sheet: Sheet, project: Project) -> None:
    if not sheet.rows:
        return
    pages.space(8)
    pages.need(190)
    pages.text(tr(sheet.title), bold=True)
    rows = [[_cell(v, project) for v in row[:_MOST_COLUMNS]] for row in sheet.rows[:_MOST_ROWS]]
    add_table(pages, [tr(title) for title in sheet.columns[:_MOST_COLUMNS]], rows, size=10)
    if len(sheet.rows) > _MOST_ROWS or len(sheet.columns) > _MOST_COLUMNS:
        note = msg(
            "This is the start of {n:,} rows and {n2:,} columns. Export the analysis to Excel for "
            "all of them.",
            len(sheet.rows),
            len(sheet.columns),
        )
        pages.note(tr(note))


def _cell(value: str | float | None, project: Project) -> Cell:
    return as_cell(tr(value) if isinstance(value, str) else value)
