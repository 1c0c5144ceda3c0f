"""The JSON that ArcGIS and its servers write."""

from typing import Any

import geopandas as gpd
import pandas as pd
import pyproj
import shapely

from geo.formats.common import NOTICES
from resources.messages import warning

_FIRST_PAGE = warning(
    "the server sent only its first {n:,} features. Download the rest too, or ask for the whole "
    "layer as a file."
)


def is_esri_json(document: dict[str, Any]) -> bool:
    features = document.get("features")
    return isinstance(features, list) and (
        "geometryType" in document or any("attributes" in each for each in features[:1])
    )


def read_esri_json(document: dict[str, Any]) -> pd.DataFrame:
    features = document["features"]
    rows = pd.DataFrame([each.get("attributes") or {} for each in features], range(len(features)))
    geometries = [each.get("geometry") or {} for each in features]
    systems = (
        each["spatialReference"] for each in (document, *geometries) if "spatialReference" in each
    )
    frame = gpd.GeoDataFrame(
        rows.drop(columns="geometry", errors="ignore"),
        geometry=list(map(_shape, geometries)),
        crs=_crs(next(filter(None, systems), {})),
    )
    if document.get("exceededTransferLimit"):
        frame.attrs[NOTICES] = (_FIRST_PAGE.format(len(frame)),)
    return frame


def _crs(reference: dict[str, Any]) -> pyproj.CRS | None:
    code = reference.get("latestWkid") or reference.get("wkid")
    for name in (f"EPSG:{code}", f"ESRI:{code}", reference.get("wkt", "")):
        try:
            return pyproj.CRS.from_user_input(name)
        except pyproj.exceptions.CRSError:
            continue
    return None


def _shape(geometry: dict[str, Any]) -> shapely.Geometry | None:
    def flat(points: list[list[float]]) -> list[list[float]]:
        return [point[:2] for point in points]

    if geometry.get("x") not in (None, "NaN"):
        return shapely.Point(geometry["x"], geometry["y"])
    if geometry.get("points"):
        return shapely.MultiPoint(flat(geometry["points"]))
    if paths := [flat(path) for path in geometry.get("paths", ()) if len(path) > 1]:
        return shapely.MultiLineString(paths) if paths[1:] else shapely.LineString(paths[0])
    if rings := [flat(ring) for ring in geometry.get("rings", ()) if len(ring) > 2]:
        # Esri's rule is even-odd: a ring inside another is a hole.
        whole = shapely.Polygon()
        for ring in shapely.make_valid(list(map(shapely.Polygon, rings)), method="structure"):
            whole = whole.symmetric_difference(ring)
        return whole
    return None
