"""A plan as one HTML file that needs no network: Leaflet, the font and the base map are in it."""

import base64
import html
import json
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import folium
import numpy as np
import shapely
from numpy.typing import ArrayLike

import resources
from desktop_app.drawing import symbology
from desktop_app.drawing.symbology import flow_colours
from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.gis import map_notes
from desktop_app.exports.tabular.plan_tables import PlanTables, amount
from desktop_app.i18n import is_right_to_left, language, tr
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES
from desktop_app.results import sentences
from desktop_app.results.names import what_name
from desktop_app.results.results import HEADLINE_FIGURES, Results, View
from desktop_app.workflow.report_settings import report_settings, shown_views
from geo.shapes import LINE, POINT, POLYGON, simple_parts
from resources.messages import msg, number

_STEPS_PER_DEGREE = 100_000  # about a metre
_WORDS = {
    "details": msg("Details and layers"),
    "scenario": msg("Scenario"),
    "unserved": msg("Not served"),
    "shut": msg("Not opened (hollow)"),
    "areas": msg("Areas"),
    "closures": msg("Roads closed or slowed"),
    "roads": msg("Roads"),
    "boundary": msg("Boundary"),
    "reading": msg(
        "A wider route carries more. A dashed one is a flight. Click anything for details."
    ),
}
_Json = dict[str, Any]


def map_data(results: Results) -> _Json:
    project, tables = results.project, PlanTables(results)
    lines: dict[shapely.LineString, int] = {}  # each once, however many scenarios take it
    views = shown_views(results, map_notes.MOST_SCENARIOS)
    scenarios = [_scenario(tables, view, lines) for view in views]
    said = [sentences.made(results), sentences.quality(results.plan)]
    return {
        "language": language(),
        "direction": "rtl" if is_right_to_left() else "ltr",
        "words": {key: tr(text) for key, text in _WORDS.items()},
        "stepsPerDegree": _STEPS_PER_DEGREE,
        "title": project.title,
        "office": report_settings(project).office or "",
        "warnings": list(map(tr, sentences.warnings(results))),
        "decision": tr(sentences.decision(results)),
        "notes": list(map(tr, [*said, *map_notes.scenarios_left_out(results)])),
        "credits": list(map(tr, project.credits)),
        "mapCredit": tr(msg("© OpenStreetMap contributors"))
        * ("OpenStreetMap" in str(project.credits)),
        "colours": {
            name: getattr(LIGHT, name)
            for name in ("alarm", "ink", "land", "area_edge", "water", "park", "boundary")
        },
        "kinds": {
            table: {"label": tr(TABLES[table].label), "colour": colour, "outline": outline}
            for table in dict.fromkeys(key[0] for key in results.position if key[0] != "areas")
            for outline, colour in [symbology.sign(table)]
        },
        "loads": [
            {"label": what_name(results, what), "colour": colour}
            for what, colour in flow_colours(results).items()
        ],
        "places": list(_places(results)),
        "scenarios": scenarios,
        "lines": _lines(list(lines)),
        "roads": list(_roads(project)),
        "water": _polygons(_features(project, "sea", "water")),
        "rivers": _lines(_features(project, "river", "coast")),
        "parks": _polygons(_features(project, "park", "pitch")),
        "boundary": _polygons(np.array([project.boundary], object)),
    }


def _places(results: Results) -> Iterator[_Json]:
    shapes = results.saved.places.geometry
    for (key, (lon, lat)), shape in zip(results.position.items(), shapes, strict=True):
        yield {
            "table": key[0],
            "title": results.label(key),
            "label": key[1] if len(key[1]) <= symbology.LONGEST_ID else "",
            "at": [round(lat, 6), round(lon, 6)],
            "isOpen": key in results.opened,
            "outline": _polygons([shape]) if key[0] == "areas" else [],
        }


def _scenario(tables: PlanTables, view: View, lines: dict[shapely.LineString, int]) -> _Json:
    results = tables.results
    loads = list(flow_colours(results))
    places = {key: index for index, key in enumerate(results.position)}
    closures = results.project.table("closures")
    closed = np.asarray(closures.geometry.array)[closures["scenario"].isin(["", view.scenario])]
    figures = results.figures(view.scenario) or results.figures()
    return {
        "name": results.scenario_name(view.scenario),
        "figures": [(tr(f.label), amount(f.value, f.unit)) for f in figures[:HEADLINE_FIGURES]],
        "facts": list(map_notes.place_facts(results, view).values()),
        "unserved": [
            {"place": places[key], "text": number(people) if people else "!"}
            for key, people in map_notes.lacking(results, view).items()
        ],
        "routes": [
            {
                "load": loads.index(route.what),
                "line": lines.setdefault(route.line, len(lines)),
                "byAir": route.by_air,
                "pixels": route.pixels,
                "title": route.title,
                "facts": route.facts,
            }
            for route in map_notes.routes(tables, view)
        ],
        "closures": {
            "points": shapely.get_coordinates(simple_parts(closed, POINT)[0])[:, ::-1].tolist(),
            "lines": _lines(closed),
            "zones": _polygons(closed),
        },
    }


def _roads(project: Project) -> Iterator[_Json]:
    """By class from the smallest up, and within a class by name, for the tooltips."""
    if (roads := project.roads) is None:
        return
    rank = {name: n for n, style in enumerate(symbology.ROADS) for name in style.highways}
    highways = roads["highway"].fillna("").str.removesuffix("_link")
    ranks = highways.map(rank).fillna(len(symbology.ROADS) - 1).to_numpy()
    for n, style in reversed(list(enumerate(symbology.ROADS))):
        own, streets = roads[ranks == n], defaultdict(list)
        names = own["name"].fillna("") if "name" in own else [""] * len(own)
        for name, shape in zip(names, own.geometry, strict=True):
            streets[name].append(shape)
        yield {
            "colour": style.colour,
            "pixels": style.pixels,
            "streets": [(name, _lines(_joined(shapes))) for name, shapes in streets.items()],
        }


def _joined(shapes: list[shapely.Geometry]) -> list[shapely.Geometry]:
    return [shapely.line_merge(shapely.multilinestrings(shapely.get_parts(shapes)))]


def _features(project: Project, *kinds: str) -> ArrayLike:
    rows = project.features
    return [] if rows is None else np.asarray(rows.geometry.array)[rows["kind"].isin(kinds)]


def _lines(shapes: ArrayLike) -> list[list[int]]:
    return list(map(_steps, simple_parts(shapes, LINE)[0]))


def _polygons(shapes: ArrayLike) -> list[list[list[int]]]:
    return [list(map(_steps, shapely.get_rings(each))) for each in simple_parts(shapes, POLYGON)[0]]


def _steps(line: shapely.Geometry) -> list[int]:
    """Latitudes and longitudes as whole steps from the point before, to keep the file small."""
    points = shapely.get_coordinates(shapely.simplify(line, 1 / _STEPS_PER_DEGREE))[:, ::-1]
    whole = np.rint(points * _STEPS_PER_DEGREE).astype(np.int64)
    return list(np.diff(whole, axis=0, prepend=0).ravel().tolist())


# The browser itself then refuses to fetch anything, whatever a later change might ask for.
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; "
    "img-src data:; font-src data:"
)


class _Verbatim(folium.Element):
    """Folium takes all other text for a template, which would turn a name like {{x}} into code."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self._text = text

    def render(self, **kwargs: Any) -> str:
        return self._text


class _BareMap(folium.Map):
    """Without the libraries that folium would fetch."""

    default_js: list[tuple[str, str]] = []  # noqa: RUF012
    default_css: list[tuple[str, str]] = []  # noqa: RUF012
    glyphicons_css = ""


def write_web_map(results: Results, path: Path) -> None:
    chart = _BareMap(tiles=None, prefer_canvas=True, font_size="13px", zoom_snap=0.5, max_zoom=19)
    page = chart.get_root()
    assert isinstance(page, folium.Figure)
    # With "<" escaped, no name can end the script that holds it.
    data = json.dumps(map_data(results), ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    data = data.replace("<", "\\u003c")
    head = (
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f"<title>{html.escape(results.project.title)}</title>\n"
        '<link rel="icon" href="data:,">\n'
        f"<style>{_styles()}</style>\n"
        f"<script>{_leaflet()}</script>\n"
        f"<script>{_resource('web_map', 'plan.js')}</script>\n"
    )
    start = f'addEventListener("DOMContentLoaded", () => showPlan({chart.get_name()}, {data}));'
    page.header.add_child(_Verbatim(head))
    page.script.add_child(_Verbatim(start))
    path.write_text(page.render(), encoding="utf-8")


def _leaflet() -> str:
    script = re.sub(r"//# sourceMappingURL=.*", "", _resource("leaflet", "leaflet.js"))
    return "/*\n" + _resource("leaflet", "LICENSE") + "*/\n" + script


def _styles() -> str:
    # Leaflet's pictures are for its default marker and folded layer switch. We use neither.
    leaflet = re.sub(r"[\w-]+: url\([^)]*\);", "", _resource("leaflet", "leaflet.css"))
    font = (resources.FOLDER / "fonts" / "Vazirmatn-Regular.ttf").read_bytes()
    source = f"url(data:font/ttf;base64,{base64.b64encode(font).decode()})"
    face = f"@font-face {{ font-family: Vazirmatn; src: {source}; }}"
    return "\n".join([leaflet, face, _resource("web_map", "plan.css")])


def _resource(folder: str, name: str) -> str:
    return (resources.FOLDER / folder / name).read_text(encoding="utf-8")
