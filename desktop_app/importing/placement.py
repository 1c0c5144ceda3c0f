"""Read where each row is, bring it to WGS84, and check that it is where the city is.

A position may be in degrees of any notation, in projected coordinates or in WKT.
"""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import geopandas as gpd
import numpy as np
import pyproj
import shapely
from numpy.typing import NDArray

from desktop_app.importing.cells import (
    CellError,
    DecimalHints,
    check_has_value,
    parse_column,
    parse_each,
)
from desktop_app.importing.findings import SheetFindings
from desktop_app.importing.headers import LAT, LAT_LON, LOCATION_COLUMNS, LON, WKT
from desktop_app.importing.numerals import plain_signs, readings
from desktop_app.importing.sheet import Cell, Cells
from desktop_app.project.project import Extent
from geo.crs import WGS84, to_wgs84
from geo.errors import InputError
from resources.messages import Message, msg, warning
from solver.tables.schema import Column

NEARBY_KM = 2  # beyond this, a notice
REGION_KM = 50  # how far the rows are taken to spread when the city is not known
TOO_FAR_KM = 300
_LATITUDES_OF_CITIES = (-56, 72)  # Cape Horn to the North Cape

_SWAPPED = msg("latitude and longitude seem to be swapped.")
_NOT_DEGREES = msg(
    "the coordinates are not degrees. Correct them or, if they are UTM or another projection, "
    "state the coordinate system (CRS), such as EPSG:32639 or UTM 39N."
)
_LOCATION = tuple(column.name for column in LOCATION_COLUMNS)
_EARTH = pyproj.Geod(ellps="WGS84")

_PART = r"\d+(?:\.\d+)?"
_ANGLE = re.compile(
    rf"(?P<before>[NSEW])?\s*(?P<sign>[+-])?\s*(?P<degrees>{_PART})"
    rf"(?:\s*[°D]|(?=[\s:NSEW]|$))"
    rf"(?:[\s:]*(?P<minutes>{_PART})(?:\s*'|(?=[\s:NSEW]|$))"
    rf"(?:[\s:]*(?P<seconds>{_PART})\s*(?:\"|'')?)?)?\s*(?P<after>[NSEW])?"
)
_ANGLE_SIGNS = str.maketrans("º˚′‘´″”“٫,", "°°'''\"\"\"..")
_NO_ANGLE = msg("{cell} is not a {axis}, such as 35.69 or 35°41'24\".")
_HEMISPHERES = {LAT.name: "NS", LON.name: "EW"}


def placed(
    shapes: gpd.GeoSeries, rows: NDArray[np.int64], extent: Extent | None, findings: SheetFindings
) -> NDArray[np.object_]:
    """Valid 2D shapes in WGS84. Rows with no shape have been reported already, and are passed."""
    result = np.full(len(shapes), None)
    present = np.flatnonzero(~shapely.is_missing(shapes.array) & ~shapely.is_empty(shapes.array))
    present = present[_in_coordinate_system(shapes.iloc[present], rows[present], findings)]
    if len(present):
        shapes, rows = shapes.iloc[present], rows[present]
        result[present] = _repaired(to_wgs84(shapes, findings.source), rows, findings)
        check_distance(shapes, rows, extent, findings)
    return result


def _in_coordinate_system(
    shapes: gpd.GeoSeries, rows: NDArray[np.int64], findings: SheetFindings
) -> NDArray[np.bool_]:
    """Which shapes have coordinates that can be meant. The others are reported."""
    corners, owners = shapely.get_coordinates(shapes.array, return_index=True)
    x, y = np.abs(corners).T
    are_degrees = (x <= 180) & (y <= 90)
    causes = {msg("the coordinates are 0, 0: the place is missing."): (x == 0) & (y == 0)}
    if shapes.crs.is_projected:
        system = shapes.crs.name
        cause = msg(
            "the coordinates look like degrees, not {crs}. State the CRS EPSG:4326.", system
        )
        causes[cause] = are_degrees & are_degrees.all()
        on_earth = np.isfinite(_to_degrees(shapes)(*corners.T)).all(axis=0)
        causes[msg("the coordinates are outside the CRS, {crs}.", system)] = ~on_earth
    else:
        swapped = ~are_degrees & (x <= 90) & (y <= 180)
        causes[msg("the latitude is beyond 90; {swapped}", _SWAPPED)] = swapped
        causes[_NOT_DEGREES] = ~are_degrees & ~swapped
    valid = np.ones(len(shapes), dtype=bool)
    for cause, wrong in causes.items():
        findings.refuse_rows(rows[owners[wrong]], cause, _LOCATION)
        valid[owners[wrong]] = False
    return valid


def _to_degrees(shapes: gpd.GeoSeries) -> Callable[..., Any]:
    try:
        return pyproj.Transformer.from_crs(shapes.crs, WGS84, always_xy=True).transform
    except pyproj.exceptions.ProjError as error:
        raise InputError("The CRS {crs} cannot be turned into degrees.", shapes.crs.name) from error


def _repaired(
    shapes: gpd.GeoSeries, rows: NDArray[np.int64], findings: SheetFindings
) -> NDArray[np.object_]:
    result = np.array(shapes.array)
    invalid = ~shapely.is_valid(result)
    result[invalid] = shapely.make_valid(result[invalid], method="structure")
    remark = msg("the shape crossed itself or had no size, and was repaired.")
    findings.note_rows(rows[invalid], remark)
    return result


def check_distance(
    shapes: gpd.GeoSeries, rows: NDArray[np.int64], extent: Extent | None, findings: SheetFindings
) -> None:
    """Refuse the rows that are far from the city or seem swapped, and note those just outside."""
    to_degrees = _to_degrees(shapes)
    west, south, east, north = shapely.bounds(shapes.array).T
    corners = np.array([*to_degrees(west, south), *to_degrees(east, north)])
    mirrored = np.array([*to_degrees(south, west), *to_degrees(north, east)])
    if extent is None:
        _note_if_polar(corners[1], mirrored[1], findings)
        lon, lat = np.quantile(corners[:2], 0.5, axis=1, method="lower")
        reference, margin = (lon, lat, lon, lat), REGION_KM
        place = msg("the other rows" if findings.noun == "row" else "the other features")
    else:
        reference, margin, place = extent, NEARBY_KM, msg("the city")
    km = _km_from(reference, corners)
    # Without a city, only a gross distance tells: a wide region may lie across its mirror image.
    outside = km > (margin if extent else TOO_FAR_KM)
    mirrored_km = _km_from(reference, mirrored)
    swapped = outside & (mirrored_km <= np.where(km > TOO_FAR_KM, REGION_KM, 0))
    cause = msg("far from {place}, but not if exchanged: {swapped}", place, _SWAPPED)
    findings.refuse_rows(rows[swapped], cause, _LOCATION)
    too_far = ~swapped & (km > TOO_FAR_KM) & (extent is not None)
    if too_far.any():
        cause = msg(
            "{distance} from {place}, where the limit is {limit} km. Check the coordinates, their "
            "signs and the coordinate system (CRS)."
        ).format(_span(km[too_far]), place, TOO_FAR_KM)
        findings.refuse_rows(rows[too_far], cause, _LOCATION)
    if (distant := outside & ~swapped & ~too_far).any():
        remark = warning("{distance} from {place}.", _span(km[distant]), place)
        findings.note_rows(rows[distant], remark)


def _note_if_polar(
    lat: NDArray[np.float64], exchanged: NDArray[np.float64], findings: SheetFindings
) -> None:
    """With no city to compare with, this is the one sign that a whole file is swapped."""
    south, north = _LATITUDES_OF_CITIES
    if ((lat < south) | (lat > north)).all() and ((south < exchanged) & (exchanged < north)).all():
        findings.note(warning("every place is in the Arctic or the Antarctic: {swapped}", _SWAPPED))


def _km_from(extent: Extent, boxes: NDArray[np.float64]) -> NDArray[np.float64]:
    """From the extent to the nearest point of each box; NaN for a box that is not on Earth."""
    west, south, east, north = extent
    lon = np.clip((west + east) / 2, boxes[0], boxes[2])
    lat = np.clip((south + north) / 2, boxes[1], boxes[3])
    nearest = np.clip(lon, west, east), np.clip(lat, south, north)
    return np.array(_EARTH.inv(*(values.tolist() for values in (lon, lat, *nearest)))[2]) / 1000


def _span(km: NDArray[np.float64]) -> Message:
    if round(km.min()) == round(km.max()):
        return msg("{km:,.0f} km", km.min())
    return msg("{nearest:,.0f} to {farthest:,.0f} km", km.min(), km.max())


def read_shapes(
    found: Mapping[str, Cells], is_projected: bool, hints: DecimalHints, findings: SheetFindings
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
    cells: Cells, axis: Column, is_projected: bool, hints: DecimalHints, findings: SheetFindings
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
    if not angle or (angle["before"] and angle["after"]):
        raise CellError(_NO_ANGLE, axis=axis.label.lower())
    parts = [part for part in angle.group("degrees", "minutes", "seconds") if part]
    if "." in "".join(parts[:-1]) or any(float(part) >= 60 for part in parts[1:]):
        raise CellError(_NO_ANGLE, axis=axis.label.lower())
    side = angle["before"] or angle["after"] or ""
    if side not in _HEMISPHERES[axis.name]:
        text = msg("{cell} is not a {axis}: latitude and longitude are swapped.")
        raise CellError(text, axis=axis.label.lower())
    if angle["sign"] == "-" and side in ("N", "E"):
        raise CellError(_NO_ANGLE, axis=axis.label.lower())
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
