"""A study as a file: a PDF, its tables for a spreadsheet, or its map for a GIS."""

from functools import reduce
from pathlib import Path

import pandas as pd

from desktop_app.exports.gis.geojson import write_collection
from desktop_app.exports.tabular.plan_tables import sheet_frame
from desktop_app.exports.tabular.spreadsheets import write_spreadsheet
from desktop_app.i18n import language, speaking, tr
from desktop_app.project.atomic import check_writable, replacing
from desktop_app.project.project import Project
from desktop_app.project.study import Study
from desktop_app.registry import Registry
from desktop_app.workflow.plans.studies import OUT_OF_DATE, is_out_of_date
from desktop_app.workflow.report_settings import report_settings
from geo.errors import InputError
from resources.messages import by_severity, msg

SUFFIXES = {
    ".pdf": msg("PDF document"),
    ".geojson": msg("GeoJSON layer"),
    ".xlsx": msg("Excel workbook"),
    ".csv": msg("CSV table"),
}


def suffixes_for(study: Study) -> list[str]:
    has = {".pdf": True, ".geojson": study.shapes is not None}
    return [suffix for suffix in SUFFIXES if has.get(suffix, bool(study.findings.sheets))]


def check_study_name(path: Path, suffixes: list[str] | None = None) -> None:
    suffixes = list(SUFFIXES) if suffixes is None else suffixes
    if path.suffix.lower() not in suffixes:
        either = reduce(msg("{one} or {other}").format, suffixes)
        raise InputError("{path}: the name must end in {suffixes}.", path, either)
    check_writable(path)


def write_study(study: Study, project: Project, path: Path, registry: Registry) -> None:
    """The name's ending chooses the format. The registry has the layers of a PDF's maps."""
    check_study_name(path, suffixes_for(study))
    with speaking(report_settings(project).language or language()):
        if path.suffix.lower() == ".pdf":
            # Imported here so that the other formats work where Qt's libraries are missing.
            from desktop_app.exports.pdf.chapters.studies import write_study_pdf

            with replacing(path) as draft:
                write_study_pdf(study, project, registry, draft)
        elif path.suffix.lower() == ".geojson":
            _write_map(study, project, path)
        else:
            _write_tables(study, project, path)


def _write_tables(study: Study, project: Project, path: Path) -> None:
    findings = study.findings
    tables = {sheet.key: sheet_frame(sheet) for sheet in findings.sheets}
    warnings = [OUT_OF_DATE if is_out_of_date(study, project) else "", project.caveats]
    if said := [*findings.sentences, *filter(None, warnings), *by_severity(findings.notices)]:
        tables["findings"] = pd.DataFrame({tr(findings.title): list(map(tr, said))})
    write_spreadsheet(tables, path)


def _write_map(study: Study, project: Project, path: Path) -> None:
    findings = study.findings
    assert study.shapes is not None
    features = [
        (
            shape.geometry,
            {
                "name": shape.name,
                "band": findings.bands[shape.band],
                findings.value_name: None if pd.isna(shape.value) else shape.value,
            },
        )
        for shape in study.shapes.itertuples()
    ]
    with replacing(path) as draft:
        write_collection(features, project, {"title": findings.title}, draft)
