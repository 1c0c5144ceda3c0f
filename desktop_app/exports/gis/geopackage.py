"""A plan as a GeoPackage whose layers open in QGIS already styled."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

import geopandas as gpd
import pandas as pd
import pyogrio
import shapely
from pyogrio.errors import DataLayerError, DataSourceError

from desktop_app.drawing import symbology
from desktop_app.drawing.symbology import flow_colours
from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.gis.geojson import place_features
from desktop_app.exports.tabular.plan_tables import PlanTables, sheet_frame
from desktop_app.i18n import tr
from desktop_app.project.tables import TABLES
from desktop_app.results import sentences
from desktop_app.results.names import what_name
from desktop_app.results.results import Results
from desktop_app.workflow.report_settings import shown_view
from geo.crs import WGS84
from geo.native_paths import gdal_path
from resources.messages import msg

# QGIS's name for each of our symbols that it has.
SHAPES = {"cross": "cross_fill", "house": "pentagon"}
SHAPES |= {name: name for name in ("triangle", "square", "star", "diamond")}
_SYMBOL_LAYERS = {"marker": "SimpleMarker", "line": "SimpleLine", "fill": "SimpleFill"}


class Symbol(NamedTuple):
    kind: str
    properties: dict[str, str]
    width: str = ""  # an expression, in millimetres


@dataclass(frozen=True)
class Rule:
    """A rule of a style in QGIS's QML format, which a planner can switch and edit."""

    label: str
    filter: str = ""
    symbol: Symbol | None = None
    children: Sequence["Rule"] = ()
    is_on: bool = True


def marker(shape: str, fill: str, edge: str, millimetres: float) -> Symbol:
    properties = {"name": shape, "color": fill, "outline_color": edge, "outline_width": "0.3"}
    return Symbol("marker", properties | {"size": str(millimetres)})


def line(colour: str, millimetres: float, *, is_dashed: bool = False, width: str = "") -> Symbol:
    properties = {"line_color": colour, "line_width": str(millimetres), "joinstyle": "round"}
    return Symbol("line", properties | {"line_style": "dash" if is_dashed else "solid"}, width)


def fill(colour: str, edge: str, style: str = "solid") -> Symbol:
    return Symbol("fill", {"color": colour, "outline_color": edge, "style": style})


def equals(column: str, text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace("'", "''")
    return f"\"{column}\" = '{escaped}'"


def qml(rules: Sequence[Rule], label: str = "") -> str:
    """`label` is an expression for the text beside each feature."""
    root = Element(
        "qgis",
        version="3.16.0",
        styleCategories="Symbology|Labeling",
        labelsEnabled=str(int(bool(label))),
    )
    renderer = SubElement(root, "renderer-v2", type="RuleRenderer")
    top, symbols, keys = SubElement(renderer, "rules", key="root"), Element("symbols"), count()

    def add(parent: Element, rule: Rule) -> None:
        key = str(next(keys))
        node = SubElement(parent, "rule", key=key, label=tr(rule.label), filter=rule.filter)
        node.set("checkstate", str(int(rule.is_on)))
        if rule.symbol:
            node.set("symbol", key)
            _add_symbol(symbols, key, rule.symbol)
        for child in rule.children:
            add(node, child)

    for rule in rules:
        add(top, rule)
    renderer.append(symbols)
    if label:
        settings = SubElement(SubElement(root, "labeling", type="simple"), "settings")
        text = SubElement(settings, "text-style", fieldName=label, isExpression="1", fontSize="9")
        text.attrib |= {"textColor": "0,0,0,255", "fontFamily": "Arial", "fontWeight": "75"}
        SubElement(
            text, "text-buffer", bufferDraw="1", bufferSize="0.8", bufferColor="255,255,255,255"
        )
        SubElement(settings, "placement", placement="0", dist="2.5")
        SubElement(settings, "rendering", drawLabels="1")
    return tostring(root, encoding="unicode")


def _add_symbol(symbols: Element, name: str, symbol: Symbol) -> None:
    node = SubElement(symbols, "symbol", name=name, type=symbol.kind, alpha="1")
    layer = SubElement(node, "layer", {"class": _SYMBOL_LAYERS[symbol.kind], "enabled": "1"})
    # QGIS 3.16 reads `prop` alone; later releases prefer `Option`.
    _add_options(layer, symbol.properties)
    for key, value in symbol.properties.items():
        SubElement(layer, "prop", k=key, v=value)
    if symbol.width:
        width = {"active": "true", "expression": symbol.width, "type": "3"}
        defined = {"type": "collection", "properties": {"outlineWidth": width}}
        _add_options(SubElement(layer, "data_defined_properties"), defined)


def _add_options(parent: Element, options: dict, name: str = "") -> None:
    node = SubElement(parent, "Option", {"type": "Map"} | ({"name": name} if name else {}))
    for key, value in options.items():
        if isinstance(value, dict):
            _add_options(node, value, key)
        else:
            SubElement(node, "Option", name=key, type="QString", value=value)


class _Layer(NamedTuple):
    name: str
    rows: pd.DataFrame
    style: str = ""


def write_geopackage(results: Results, path: Path) -> None:
    tables = PlanTables(results)
    layers = [layer for layer in (*_mapped(tables), *_plain(tables)) if len(layer.rows)]
    about = " ".join([*sentences.warnings(results), *results.project.credits])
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
            "description": "Reliefplan",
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
    left = Rule(msg("Not served"), symbol=marker("circle", LIGHT.alarm, "#ffffff", 3))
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
        rule = Rule(msg("Roads closed or slowed"), symbol=symbol)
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
        "areas": qml([Rule(msg("Areas"), symbol=fill(*area, style="no"))]),
        "area_points": qml([Rule(msg("Areas"), symbol=marker("circle", *area, 1.8))]),
    }
    for name, rows in by_layer.items():
        if rows:
            yield _Layer(name, gpd.GeoDataFrame(rows, crs=WGS84), styles[name])


def _site_rules(results: Results) -> Iterator[Rule]:
    for table in dict.fromkeys(key[0] for key in results.position if key[0] != "areas"):
        shape, colour = SHAPES.get(TABLES[table].symbol, "hexagon"), TABLES[table].colour
        yield Rule(
            TABLES[table].label,
            equals("table", table),
            children=[
                Rule(msg("Open"), '"open"', marker(shape, colour, "#ffffff", 4.6)),
                Rule(msg("Not opened"), 'NOT "open"', marker(shape, "#ffffff", colour, 2.6)),
            ],
        )


def _route_rules(results: Results) -> Iterator[Rule]:
    for what, colour in flow_colours(results).items():
        own = [flow for flow in results.plan.flows if flow.what == what]
        width = f'max(0.3, 1.8 * sqrt("amount" / {max(flow.amount for flow in own) or 1}))'
        for by_air in sorted({flow.by == "air" for flow in own}):
            name, test = what_name(results, what), '"by_air"' if by_air else 'NOT "by_air"'
            label = msg("{what}, by air", name) if by_air else name
            symbol = line(colour, 0.8, is_dashed=by_air, width=width)
            yield Rule(label, f"{equals('what', what)} AND {test}", symbol)


def _road_rules() -> Iterator[Rule]:
    labels = (msg("Motorways"), msg("Main roads"), msg("Streets"))
    for label, style in zip(labels, symbology.ROADS, strict=True):
        test = " OR ".join(f"\"highway\" LIKE '{name}%'" for name in style.highways) or "ELSE"
        yield Rule(label, test, line(style.colour, round(style.pixels / 5, 2)))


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
