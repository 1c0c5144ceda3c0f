"""Read where each row is: from degrees in any notation, projected coordinates or WKT."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace

import geopandas as gpd
import numpy as np
import shapely
from numpy.typing import NDArray

from desktop_app.importing.cells import (
    CellError,
    DecimalHints,
    check_has_value,
    parse_column,
    parse_each,
)
from desktop_app.importing.findings import Findings
from desktop_app.importing.headers import LAT, LAT_LON, LON, WKT
from desktop_app.importing.numerals import plain_signs, readings
from desktop_app.importing.sheet import Cell, Cells
from resources.messages import msg
from solver.tables.schema import Column

_PART = r"\d+(?:\.\d+)?"
_ANGLE = re.compile(
    rf"(?P<before>[NSEW])?\s*(?P<sign>[+-])?\s*(?P<degrees>{_PART})"
    rf"(?:\s*[°D]|(?=[\s:NSEW]|$))"
    rf"(?:[\s:]*(?P<minutes>{_PART})(?:\s*'|(?=[\s:NSEW]|$))"
    rf"(?:[\s:]*(?P<seconds>{_PART})\s*(?:\"|'')?)?)?\s*(?P<after>[NSEW])?"
)
_ANGLE_SIGNS = str.maketrans("º˚′‘´″”“٫,", "°°'''\"\"\"..")
_HEMISPHERES = {LAT.name: "NS", LON.name: "EW"}


def read_shapes(
    found: Mapping[str, Cells], is_projected: bool, hints: DecimalHints, findings: Findings
) -> gpd.GeoSeries:
    """A shape for each row, in the file's own coordinates; None where a problem is reported."""
    rows = next(iter(found.values())).rows
    shapes = np.full(len(rows), None)
    left = np.ones(len(rows), dtype=bool)
    if wkt := found.get(WKT.name):
        shapes = wkt.spread(parse_each(wkt, _parse_wkt, None, findings))
        left = ~wkt.filled
    if LAT.name in found and LON.name in found:
        lat, lon = found[LAT.name], found[LON.name]
        findings.note_rows(rows[~left & lat.filled], msg("placed by the WKT, not by lat and lon."))
        has_point = left & (lat.filled | lon.filled)
        x = _parse_axis(lon.take(has_point), LON, is_projected, hints, findings)
        y = _parse_axis(lat.take(has_point), LAT, is_projected, hints, findings)
    elif pairs := found.get(LAT_LON.name):
        has_point = left & pairs.filled
        pairs = pairs.take(has_point)
        parsed = parse_each(pairs, _parse_pair, (math.nan, math.nan), findings)
        y, x = pairs.spread(parsed, float).reshape(-1, 2).T
    else:
        has_point, x, y = np.zeros_like(left), np.empty(0), np.empty(0)
    readable = ~np.isnan(x + y)
    shapes[np.flatnonzero(has_point)[readable]] = shapely.points(x[readable], y[readable])
    findings.refuse_rows(rows[left & ~has_point], msg("the coordinates are empty."), found)
    return gpd.GeoSeries(shapes)


def _parse_axis(
    cells: Cells, axis: Column, is_projected: bool, hints: DecimalHints, findings: Findings
) -> NDArray[np.float64]:
    if is_projected:
        metres = replace(axis, required=True, minimum=-math.inf, unit="m")
        return parse_column(cells, metres, hints, findings)
    degrees = parse_each(cells, lambda cell: _parse_degrees(cell, axis), math.nan, findings)
    return cells.spread(degrees, float)


def _parse_degrees(cell: Cell, axis: Column) -> float:
    """Too large a number is let through, to be reported with what it suggests."""
    check_has_value(cell)
    if cell == "":
        raise CellError("{cell} is empty.")
    if numbers := [value for value in readings(cell) if not math.isnan(value)]:
        return min(numbers, key=abs)  # degrees have no thousands
    angle = _ANGLE.fullmatch(plain_signs(str(cell)).translate(_ANGLE_SIGNS).upper())
    name = axis.label.lower()
    unreadable = CellError("{cell} is not a {axis}, such as 35.69 or 35°41'24\".", axis=name)
    if not angle or (angle["before"] and angle["after"]):
        raise unreadable
    parts = [part for part in angle.group("degrees", "minutes", "seconds") if part]
    if "." in "".join(parts[:-1]) or any(float(part) >= 60 for part in parts[1:]):
        raise unreadable
    side = angle["before"] or angle["after"] or ""
    if side not in _HEMISPHERES[axis.name]:
        raise CellError("{cell} is not a {axis}: latitude and longitude are swapped.", axis=name)
    if angle["sign"] == "-" and side in ("N", "E"):
        raise unreadable
    value = sum(float(part) / 60**place for place, part in enumerate(parts))
    return -value if angle["sign"] == "-" or side in ("S", "W") else value


def _parse_pair(cell: Cell) -> tuple[float, float]:
    check_has_value(cell)
    for separator in (";", ", ", ",", None):
        if len(halves := str(cell).strip("()").split(separator)) == 2:
            if separator == "," and "." not in str(cell) and "°" not in str(cell):
                break  # 35,7 is one number
            return _parse_degrees(halves[0].strip(), LAT), _parse_degrees(halves[1].strip(), LON)
    raise CellError("{cell} is not a latitude and a longitude, such as 35.69, 51.39.")


def _parse_wkt(cell: Cell) -> shapely.Geometry | None:
    check_has_value(cell)
    if cell == "":
        return None
    try:
        with np.errstate(all="ignore"):
            shape = shapely.from_wkt(str(cell))
    except (shapely.errors.ShapelyError, NotImplementedError):
        shape = None
    if shape is None or shape.is_empty:
        raise CellError("{cell} is not a shape in WKT, such as 'POINT (51.39 35.69)'.")
    return shape


def continuation_header(part: int) -> str:
    """The header of a further column of WKT, as an Excel cell is too short for some polygons."""
    return f"{WKT.name}_part_{part}"


def rejoined_wkt(parts: list[Cells]) -> Cells:
    """WKT that was cut after commas, whole again."""
    texts = ["".join(part.text(at) for part in parts) for at in range(len(parts[0].rows))]
    return replace(parts[0], distinct=list(texts), codes=np.arange(len(texts)))
