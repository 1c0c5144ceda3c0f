"""The export formats, and the settings of the report."""

from collections.abc import Callable
from pathlib import Path

from desktop_app.builtin.deferred import deferred
from desktop_app.exports.gis.geojson import write_geojson
from desktop_app.exports.gis.geopackage import write_geopackage
from desktop_app.exports.gis.kml import write_kml
from desktop_app.exports.tabular.plan_json import write_plan_json
from desktop_app.exports.tabular.plan_sheets import write_csv, write_workbook
from desktop_app.plugins.kinds import Exporter, Generator
from desktop_app.results.results import Results
from desktop_app.workflow.report_settings import ReportSettings, store_report_settings
from resources.messages import msg

_write_report = deferred("desktop_app.exports.pdf.report:write_report")
_write_picture = deferred("desktop_app.exports.pdf.page_map:write_picture")
_write_web_map = deferred("desktop_app.exports.gis.web_map:write_web_map")
_write_model = deferred("desktop_app.exports.tabular.model_file:write_model")


def _exporter(
    id: str, label: str, write: Callable[[Results, Path], None], help: str, *suffixes: str
) -> Exporter:
    return Exporter(id=id, label=label, help=help, suffixes=suffixes or (f".{id}",), write=write)


PLUGINS = (
    Generator(
        id="report",
        label="Report settings",
        help="The office, paper and language of reports, and what the dispatch sheets show.",
        settings=ReportSettings,
        run=store_report_settings,
    ),
    _exporter(
        "pdf",
        msg("PDF report"),
        _write_report,
        msg("The decision, and a sheet for each open site."),
    ),
    _exporter(
        "html",
        msg("Web map"),
        _write_web_map,
        msg("One file for any browser. It needs no network."),
    ),
    _exporter("png", msg("Picture of the map"), _write_picture, msg("For a slide or a message.")),
    _exporter(
        "xlsx", msg("Excel workbook"), write_workbook, msg("Every table of the plan, in full.")
    ),
    _exporter("csv", msg("CSV table"), write_csv, msg("Routes, the unserved, sites and capacity.")),
    _exporter(
        "gpkg", msg("GeoPackage for QGIS"), write_geopackage, msg("Layers with their styles.")
    ),
    _exporter(
        "kml", msg("KML for Google Earth"), write_kml, msg("Sites and routes, for phone maps too.")
    ),
    _exporter(
        "geojson",
        msg("GeoJSON layers"),
        write_geojson,
        msg("Areas, routes and sites, for any GIS."),
    ),
    _exporter("json", msg("JSON for scripts"), write_plan_json, msg("The whole plan, as data.")),
    _exporter(
        "model",
        msg("Model as LP or MPS"),
        _write_model,
        msg("To check in another solver."),
        ".lp",
        ".mps",
    ),
)
