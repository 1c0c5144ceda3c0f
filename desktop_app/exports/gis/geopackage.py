"""A plan as a GeoPackage whose layers open in QGIS already styled."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import geopandas as gpd
import pandas as pd
import pyogrio
import shapely
from pyogrio.errors import DataLayerError, DataSourceError

from desktop_app.drawing import symbology
from desktop_app.drawing.symbology import flow_colours
from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.gis.geojson import place_features
from desktop_app.exports.gis.qgis_styles import SHAPES, Rule, equals, fill, line, marker, qml
from desktop_app.exports.tabular.plan_tables import PlanTables, sheet_frame
from desktop_app.i18n import tr
from desktop_app.project.tables import TABLES
from desktop_app.results import sentences
from desktop_app.results.names import what_name
from desktop_app.results.results import Results
from desktop_app.workflow.report_settings import shown_view
from geo.crs import WGS84
from geo.native_paths import gdal_path
from resources.messages import joined, msg


class _Layer(NamedTuple):
    name: str
    rows: pd.DataFrame
    style: str = ""


def write_geopackage(results: Results, path: Path) -> None:
    tables = PlanTables(results)
    layers = [layer for layer in (*_mapped(tables), *_plain(tables)) if len(layer.rows)]
    about = joined(" ", [*sentences.warnings(results), *results.project.credits])
    try:
        with gdal_path(path, writing=True) as target:
            for name, rows, _ in (*layers, _Layer("layer_styles", _styles(layers))):
                pyogrio.write_dataframe(
                    rows,
                    target,
                    layer=name,
                    driver="GPKG",
                    dataset_options={"VERSION": "1.2"},  # as the project file, for older QGIS
                    layer_options={"DESCRIPTION": about},
                )
    except (DataLayerError, DataSourceError) as error:
        raise OSError(str(error)) from error


def _styles(layers: list[_Layer]) -> pd.DataFrame:
    """QGIS looks a style up by table and geometry column, with an empty schema."""
    return pd.DataFrame(
        {
            "f_table_catalog": "",
            "f_table_schema": "",
            "f_table_name": layer.name,
            "f_geometry_column": "geom",
            "styleName": layer.name,
            "styleQML": layer.style,
            "styleSLD": "",
            "useAsDefault": True,
            "description": msg("Reliefplan"),
            "owner": "",
            "ui": "",
            "update_time": pd.Timestamp.now("UTC").floor("s"),
        }
        for layer in layers
        if layer.style
    )


def _plain(tables: PlanTables) -> Iterator[_Layer]:
    for name in ("capacity", "figures", "settings", "notes"):
        yield _Layer(name, getattr(tables, name))
    for sheet in tables.decisions:
        yield _Layer(f"decision_{sheet.key}", sheet_frame(sheet))


def _mapped(tables: PlanTables) -> Iterator[_Layer]:
    results = tables.results
    yield from _places(results)
    lines = [results.line(flow) for flow in results.plan.flows]
    by_air = [flow.by == "air" for flow in results.plan.flows]
    yield _Layer(
        "routes",
        gpd.GeoDataFrame(tables.routes.assign(by_air=by_air), geometry=lines, crs=WGS84),
        qml(_by_scenario(results, list(_route_rules(results)))),
    )
    spots = [shapely.Point(results.position[row.table, row.at]) for row in results.plan.unserved]
    left = Rule(tr(msg("Not served")), symbol=marker("circle", LIGHT.alarm, "#ffffff", 3))
    yield _Layer(
        "unserved",
        gpd.GeoDataFrame(tables.unserved, geometry=spots, crs=WGS84),
        qml(_by_scenario(results, [left]), '"amount"'),
    )
    yield from _closures(results)
    if (roads := results.project.roads) is not None:
        columns = roads.columns.intersection(["name", "highway", "geometry"])
        yield _Layer("roads", roads[columns], qml(list(_road_rules())))


def _closures(results: Results) -> Iterator[_Layer]:
    closures = results.project.table("closures")
    symbols = {
        "closed_points": marker("cross2", LIGHT.ink, LIGHT.ink, 2),
        "closed_lines": line(LIGHT.ink, 0.5, is_dashed=True),
        "closed_zones": fill(LIGHT.ink, LIGHT.ink, "b_diagonal"),
    }
    dimensions = shapely.get_dimensions(closures.geometry.array)
    for dimension, (name, symbol) in enumerate(symbols.items()):
        rows = closures.loc[
            dimensions == dimension, ["name", "scenario", "speed_factor", "geometry"]
        ]
        rule = Rule(tr(msg("Roads closed or slowed")), symbol=symbol)
        yield _Layer(name, rows, qml(_by_scenario(results, [rule])))


def _places(results: Results) -> Iterator[_Layer]:
    """QGIS wants one kind of geometry in a layer, so areas that are points have their own."""
    by_layer: dict[str, list[dict[str, object]]] = {"sites": [], "areas": [], "area_points": []}
    for shape, row in place_features(results):
        is_point = row["layer"] == "areas" and shapely.get_dimensions(shape) < 2
        own = {key: value for key, value in row.items() if key not in ("layer", "limits")}
        by_layer["area_points" if is_point else row["layer"]].append(own | {"geometry": shape})
    area = LIGHT.area, LIGHT.area_edge
    styles = {
        "sites": qml(list(_site_rules(results)), 'if("open", "id", NULL)'),
        "areas": qml([Rule(tr(msg("Areas")), symbol=fill(*area, style="no"))]),
        "area_points": qml([Rule(tr(msg("Areas")), symbol=marker("circle", *area, 1.8))]),
    }
    for name, rows in by_layer.items():
        if rows:
            yield _Layer(name, gpd.GeoDataFrame(rows, crs=WGS84), styles[name])


def _site_rules(results: Results) -> Iterator[Rule]:
    for table in dict.fromkeys(key[0] for key in results.position if key[0] != "areas"):
        shape, colour = SHAPES.get(TABLES[table].symbol, "hexagon"), TABLES[table].colour
        yield Rule(
            tr(TABLES[table].label),
            equals("table", table),
            children=[
                Rule(tr(msg("Open")), '"open"', marker(shape, colour, "#ffffff", 4.6)),
                Rule(tr(msg("Not opened")), 'NOT "open"', marker(shape, "#ffffff", colour, 2.6)),
            ],
        )


def _route_rules(results: Results) -> Iterator[Rule]:
    for what, colour in flow_colours(results).items():
        own = [flow for flow in results.plan.flows if flow.what == what]
        width = f'max(0.3, 1.8 * sqrt("amount" / {max(flow.amount for flow in own) or 1}))'
        for by_air in sorted({flow.by == "air" for flow in own}):
            yield Rule(
                tr(msg("{what_name}, by air", what_name(results, what)))
                if by_air
                else what_name(results, what),
                f'{equals("what", what)} AND {"" if by_air else "NOT "}"by_air"',
                line(colour, 0.8, is_dashed=by_air, width=width),
            )


def _road_rules() -> Iterator[Rule]:
    labels = (msg("Motorways"), msg("Main roads"), msg("Streets"))
    for label, style in zip(labels, symbology.ROADS, strict=True):
        test = " OR ".join(f"\"highway\" LIKE '{name}%'" for name in style.highways) or "ELSE"
        yield Rule(tr(label), test, line(style.colour, round(style.pixels / 5, 2)))


def _by_scenario(results: Results, rules: list[Rule]) -> list[Rule]:
    """Only one is switched on: the rows of different scenarios must never be seen as one plan."""
    if len(results.scenarios) < 2:
        return rules
    shown = shown_view(results).scenario
    return [
        Rule(
            results.scenario_name(id),
            f"{equals('scenario', id)} OR {equals('scenario', '')}",
            children=rules,
            is_on=id == shown,
        )
        for id in results.scenarios
    ]
