"""GPX, read without GDAL."""

from functools import partial
from pathlib import Path
from xml.etree.ElementTree import Element

import geopandas as gpd
import pandas as pd
import shapely

from geo.crs import WGS84
from geo.formats.common import EncodingOf, Layers, parse_xml

_COLUMNS = {"name": "name", "desc": "description", "cmt": "comment", "type": "type"}


def gpx_layers(path: Path, encoding_of: EncodingOf) -> Layers:
    """Those of the waypoints, routes and tracks that it has."""
    root = parse_xml(path.read_bytes(), encoding_of)
    kinds = {"waypoints": "wpt", "routes": "rte", "tracks": "trk"}
    found = {name: root.findall("{*}" + tag) for name, tag in kinds.items()}
    return {name: partial(_read, elements) for name, elements in found.items() if elements}


def _read(elements: list[Element]) -> pd.DataFrame:
    rows = []
    for each in elements:
        row = {name: text for tag, name in _COLUMNS.items() if (text := each.findtext("{*}" + tag))}
        # Where QGIS writes a layer's other columns.
        for field in each.iterfind("{*}extensions/*"):
            if (text := (field.text or "").strip()) and not field.tag.endswith("geometry"):
                row[field.tag.rpartition("}")[2]] = text
        rows.append(row)
    shapes = list(map(_shape, elements))
    return gpd.GeoDataFrame(pd.DataFrame(rows, range(len(rows))), geometry=shapes, crs=WGS84)


def _shape(element: Element) -> shapely.Geometry | None:
    def position(point: Element) -> tuple[float, float]:
        return float(point.attrib["lon"]), float(point.attrib["lat"])

    if "lat" in element.attrib:
        return shapely.Point(position(element))
    runs = [element.findall("{*}rtept")]
    runs += [segment.findall("{*}trkpt") for segment in element.iterfind("{*}trkseg")]
    lines = [list(map(position, run)) for run in runs if len(run) > 1]
    return shapely.MultiLineString(lines) if lines else None
