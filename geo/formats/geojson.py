"""GeoJSON and its kin, read without GDAL."""

import json
from pathlib import Path
from typing import Any

import geopandas as gpd
import pandas as pd
import shapely

from geo.crs import parse_crs
from geo.errors import InputError
from geo.formats.common import DAMAGE, EncodingOf, what_else
from geo.formats.esri_json import is_esri_json, read_esri_json
from geo.unread_formats import unread_format
from resources.messages import msg

_TYPES = ("FeatureCollection", "Feature", "GeometryCollection", "Point", "LineString", "Polygon")


def read_geojson(path: Path, encoding_of: EncodingOf) -> pd.DataFrame:
    """The rows of a collection, a feature or a bare geometry. Nested values become JSON text."""
    content = path.read_bytes()
    try:
        document = json.loads(content.decode(encoding_of(content)).lstrip("\ufeff"))
    except json.JSONDecodeError as error:
        text = msg("{file}, line {line}: this is not valid JSON.", path.name, error.lineno)
        is_sequence = error.msg == "Extra data" and error.doc[error.pos] == "{"
        other = unread_format(path.name, "geojsonl") if is_sequence else what_else(path)
        raise InputError(other or text) from error
    if isinstance(document, list):
        document = {"type": "FeatureCollection", "features": document}
        if not all(isinstance(each, dict) and "geometry" in each for each in document["features"]):
            document = {}
    if is_esri_json(document):
        return read_esri_json(document)
    if str(document.get("type")).removeprefix("Multi") not in _TYPES:
        text = msg(
            "{file} is JSON, but neither GeoJSON nor ArcGIS JSON. Ask for the data as one of "
            "those, or as a table.",
            path.name,
        )
        is_topology = document.get("type") == "Topology"
        raise InputError((is_topology and unread_format(path.name, "topojson")) or text)
    features = document.get("features", [document])
    if document["type"] not in ("FeatureCollection", "Feature"):
        features = [{"geometry": document}]
    rows, shapes = [], []
    for number, feature in enumerate(features, start=1):
        row = dict(feature.get("properties") or {})
        if "id" in feature and not any(name.lower() in ("id", "code") for name in row):
            row["id"] = feature["id"]
        rows.append({name: _flat(value) for name, value in row.items() if name != "geometry"})
        try:
            geometry = feature.get("geometry")
            shapes.append(shapely.geometry.shape(geometry) if geometry else None)
        except DAMAGE as error:
            text = msg("{file}, feature {number}: its geometry is damaged.")
            raise InputError(text, path.name, number) from error
    try:
        crs = parse_crs(document["crs"]["properties"]["name"])
    except (InputError, LookupError, TypeError):
        crs = None
    return gpd.GeoDataFrame(pd.DataFrame(rows), geometry=shapes, crs=crs)


def _flat(value: Any) -> Any:
    return json.dumps(value, ensure_ascii=False) if isinstance(value, list | dict) else value
