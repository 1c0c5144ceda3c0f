"""A study in a PDF: as a part of the report, or alone."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from desktop_app.drawing.charts import natural_height, paint_chart
from desktop_app.drawing.features.base_map import RoadLayer
from desktop_app.drawing.features.overlay import Overlay
from desktop_app.drawing.map_layer import MapLayer
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.page_map import draw_map
from desktop_app.exports.pdf.page_tables import add_table, as_cell
from desktop_app.exports.pdf.pages import Pages
from desktop_app.project.chart import Chart
from desktop_app.project.project import Project
from desktop_app.project.study import Study
from desktop_app.registry import Registry
from desktop_app.workflow.plans.studies import OUT_OF_DATE, compared, is_out_of_date
from desktop_app.workflow.settings import SIMULATION
from resources.messages import by_severity, joined, msg
from solver.core.plan import Sheet

_MOST_ROWS, _MOST_COLUMNS = 20, 12
_MAP_HEIGHT = 420
_GAP = 16


def add_studies(draft: Draft, title: str) -> None:
    project = draft.results.project
    studies = [each for each in project.studies if each.analysis != SIMULATION]  # has its chapter
    if studies:
        draft.chapter(title, 200)
    for study in studies:
        _add_study(draft.pages, study, project, draft.results.registry, depth=1)


def write_study_pdf(study: Study, project: Project, registry: Registry, path: Path) -> None:
    pages = Pages(project, study.findings.title, [project.caveats] if project.caveats else [])
    pages.text(project.title, 24, bold=True)
    if project.caveats:
        pages.text(project.caveats, bold=True, colour=LIGHT.alarm)
    _add_study(pages, study, project, registry)
    pages.save(path)


def _add_study(
    pages: Pages, study: Study, project: Project, registry: Registry, depth: int | None = None
) -> None:
    findings = study.findings
    pages.heading(findings.title, depth=depth)
    pages.note(msg("Analysis of {time}.", study.made[:16].replace("T", " ")))
    if is_out_of_date(study, project):
        pages.text(OUT_OF_DATE, bold=True, colour=LIGHT.alarm)
    for sentence in findings.sentences:
        pages.text(sentence)
    for notice in by_severity(findings.notices):
        pages.note(notice)
    add_charts(pages, findings.charts)
    _add_maps(pages, study, project, registry)
    for sheet in findings.sheets:
        _add_sheet(pages, sheet)


def add_charts(pages: Pages, charts: Sequence[Chart]) -> None:
    for row in _rows_of(charts):
        pages.space(8)
        pages.block(max(map(natural_height, row)), partial(_draw_charts, row))


def _rows_of(charts: Sequence[Chart]) -> list[list[Chart]]:
    """Bars and curves need the page's width for their names. Other charts go two abreast."""
    rows: list[list[Chart]] = []
    for chart in charts:
        if rows and len(rows[-1]) == 1 and not {"bars", "curves"} & {chart.kind, rows[-1][0].kind}:
            rows[-1].append(chart)
        else:
            rows.append([chart])
    return rows


def _draw_charts(charts: list[Chart], painter: QPainter, box: QRectF) -> None:
    step = (box.width() + _GAP) / len(charts)
    for index, chart in enumerate(charts):
        own = QRectF(box.left() + index * step, box.top(), step - _GAP, box.height())
        paint_chart(painter, own, chart, LIGHT)


def _add_maps(pages: Pages, study: Study, project: Project, registry: Registry) -> None:
    scenes: dict[str, Scene] = {}
    if study.shapes is not None:
        unclosed = project.with_table("closures", project.table("closures")[:0])
        layers = registry.all(MapLayer)
        plain = Scene(
            unclosed, project.all_places(["areas"]), RoadLayer(project.roads), layers=layers
        )
        scenes[msg("Map")] = replace(plain, overlay=Overlay(study))
    for results in compared(study, project, registry):
        view = results.views[0]
        named = joined(
            ": ", filter(None, [results.saved.name, results.scenario_name(view.scenario)])
        )
        scenes[named] = Scene.of_plan(results, view)
    for title, scene in scenes.items():
        pages.space(8)
        pages.need(_MAP_HEIGHT + 30)
        pages.text(title, bold=True)
        pages.block(_MAP_HEIGHT, partial(draw_map, scene, lonlat=_close_up(study, scene)))


def _close_up(study: Study, scene: Scene) -> np.ndarray | None:
    """The corners of a study of one part of the city, which would be lost on a map of it all."""
    if study.shapes is None or study.findings.is_numbered or not scene.overlay:
        return None
    corners, whole = study.shapes.total_bounds.reshape(2, 2), scene.focus()
    is_small = len(whole) and (np.ptp(corners, axis=0) < np.ptp(whole, axis=0) / 2).all()
    return corners if is_small else None


def _add_sheet(pages: Pages, sheet: Sheet) -> None:
    if not sheet.rows:
        return
    pages.space(8)
    pages.need(190)
    pages.text(sheet.title, bold=True)
    rows = [list(map(as_cell, row[:_MOST_COLUMNS])) for row in sheet.rows[:_MOST_ROWS]]
    add_table(pages, sheet.columns[:_MOST_COLUMNS], rows, size=10)
    if len(sheet.rows) > _MOST_ROWS or len(sheet.columns) > _MOST_COLUMNS:
        note = msg(
            "This is the start of {rows:,} rows and {columns:,} columns. Export the analysis to "
            "Excel for all of them."
        )
        pages.note(note.format(len(sheet.rows), len(sheet.columns)))
