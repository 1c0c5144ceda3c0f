"""KML, read without GDAL."""

import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

import geopandas as gpd
import pandas as pd
import shapely

from geo.crs import WGS84
from geo.formats.common import Layers


def kml_layers(path: Path) -> Layers:
    """Each folder's placemarks are a layer. Links to other documents are not followed."""
    folders: dict[str, list[ElementTree.Element]] = {}
    for parent in ElementTree.fromstring(path.read_bytes().lstrip()).iter():
        if placemarks := parent.findall("{*}Placemark"):
            name = parent.findtext("{*}name", "").strip() or path.stem
            folders.setdefault(name, []).extend(placemarks)
    return {name: partial(_read_placemarks, marks) for name, marks in folders.items()}


def _read_placemarks(placemarks: list[ElementTree.Element]) -> pd.DataFrame:
    rows = []
    for mark in placemarks:
        row = {tag: text for tag in ("name", "description") if (text := mark.findtext("{*}" + tag))}
        for field in mark.iterfind(".//{*}Data"):
            row[field.get("name", "")] = field.findtext("{*}value", "")
        for field in mark.iterfind(".//{*}SimpleData"):
            row[field.get("name", "")] = field.text or ""
        row.pop("geometry", None)
        rows.append(row)
    shapes = [_kml_shape(mark) for mark in placemarks]
    return gpd.GeoDataFrame(pd.DataFrame(rows), geometry=shapes, crs=WGS84)


def _kml_shape(placemark: ElementTree.Element) -> shapely.Geometry | None:
    def lines(element: ElementTree.Element, under: str) -> Iterator[list[list[float]]]:
        for found in element.iterfind(f".//{{*}}{under}//{{*}}coordinates"):
            corners = re.sub(r"\s*,\s*", ",", found.text or "").split()
            yield [[float(number) for number in corner.split(",")[:2]] for corner in corners]

    parts = [
        *(shapely.Point(line) for line in lines(placemark, "Point")),
        *(shapely.LineString(line) for line in lines(placemark, "LineString")),
        *(
            shapely.Polygon(shell, list(lines(polygon, "innerBoundaryIs")))
            for polygon in placemark.iterfind(".//{*}Polygon")
            for shell in lines(polygon, "outerBoundaryIs")
        ),
    ]
    if len(parts) < 2:
        return parts[0] if parts else None
    if len({part.geom_type for part in parts}) > 1:
        return shapely.GeometryCollection(parts)
    return getattr(shapely, f"Multi{parts[0].geom_type}")(parts)
