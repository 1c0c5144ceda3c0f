"""GeoJSON, read without GDAL."""

import json
from pathlib import Path
from typing import Any

import geopandas as gpd
import pandas as pd
import shapely

from geo.crs import parse_crs
from geo.errors import InputError
from geo.formats.common import DAMAGE, EncodingOf
from resources.messages import msg


def read_geojson(path: Path, encoding_of: EncodingOf) -> pd.DataFrame:
    """The rows of a collection, a feature or a bare geometry. Nested values become JSON text."""
    content = path.read_bytes()
    try:
        document = json.loads(content.decode(encoding_of(content)).lstrip("\ufeff"))
    except json.JSONDecodeError as error:
        text = msg("{file}, line {line}: this is not valid JSON.")
        raise InputError(text, path.name, error.lineno) from error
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
            geometry = feature["geometry"]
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
