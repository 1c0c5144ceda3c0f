"""KML, read without GDAL."""

import html
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

import geopandas as gpd
import pandas as pd
import shapely

from geo.crs import WGS84
from geo.errors import InputError
from geo.formats.common import EncodingOf, Layers, parse_xml

# A row of two cells, with no table inside them.
_CELL = r"\s*<t[dh]\b[^>]*>((?:(?!</?t[dhr]\b).)*)</t[dh]>"
_PAIR = re.compile(rf"<tr\b[^>]*>{_CELL}{_CELL}\s*</tr>", re.I | re.S)


def kml_layers(path: Path, encoding_of: EncodingOf) -> Layers:
    """Each folder's placemarks are a layer. Links to other documents are not followed."""
    folders: dict[str, list[ElementTree.Element]] = {}
    root = parse_xml(path.read_bytes(), encoding_of)
    for parent in root.iter():
        if placemarks := parent.findall("{*}Placemark"):
            name = parent.findtext("{*}name", "").strip() or path.stem
            folders.setdefault(name, []).extend(placemarks)
    if not folders and (root.findall(".//{*}NetworkLink") or root.findall(".//{*}GroundOverlay")):
        raise InputError(
            "{file} holds only pictures or links to other maps. Ask its publisher for the shapes.",
            path.name,
        )
    return {name: partial(_read_placemarks, marks) for name, marks in folders.items()}


def _read_placemarks(placemarks: list[ElementTree.Element]) -> pd.DataFrame:
    rows = []
    for mark in placemarks:
        row = {tag: text for tag in ("name", "description") if (text := mark.findtext("{*}" + tag))}
        if table := _attribute_table(row.get("description", "")):
            row = table | {"name": table.get("name") or row.get("name", "")}
        for field in mark.iterfind(".//{*}Data"):
            row[field.get("name", "")] = field.findtext("{*}value", "")
        for field in mark.iterfind(".//{*}SimpleData"):
            row[field.get("name", "")] = field.text or ""
        row.pop("geometry", None)
        rows.append(row)
    shapes = [_kml_shape(mark) for mark in placemarks]
    return gpd.GeoDataFrame(pd.DataFrame(rows), geometry=shapes, crs=WGS84)


def _attribute_table(description: str) -> dict[str, str]:
    """ArcGIS writes a feature's columns as a table in its description."""
    pairs = (
        [html.unescape(re.sub("<(?!Null>)[^>]*>", "", cell)).strip() for cell in pair]
        for pair in _PAIR.findall(description)
    )
    return {
        "name" if name.lower() == "name" else name: "" if value == "<Null>" else value
        for name, value in pairs
        if name and name != "Field Name"
    }


def _kml_shape(placemark: ElementTree.Element) -> shapely.Geometry | None:
    def lines(element: ElementTree.Element, under: str) -> Iterator[list[list[float]]]:
        for found in element.iterfind(f".//{{*}}{under}//{{*}}coordinates"):
            corners = re.sub(r"\s*,\s*", ",", found.text or "").split()
            yield [[float(number) for number in corner.split(",")[:2]] for corner in corners]

    parts = [
        *(shapely.Point(line) for line in lines(placemark, "Point") if line),
        *(shapely.LineString(line) for line in lines(placemark, "LineString") if line[1:]),
        *(
            shapely.Polygon(shell, [h for h in lines(polygon, "innerBoundaryIs") if h[2:]])
            for polygon in placemark.iterfind(".//{*}Polygon")
            for shell in lines(polygon, "outerBoundaryIs")
            if shell[2:]
        ),
    ]
    if len(parts) < 2:
        return parts[0] if parts else None
    if len({part.geom_type for part in parts}) > 1:
        return shapely.GeometryCollection(parts)
    return getattr(shapely, f"Multi{parts[0].geom_type}")(parts)
