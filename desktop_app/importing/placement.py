"""Read where each row is, bring it to WGS84, and check that it is where the city is.

A position may be in degrees of any notation, in projected coordinates or in WKT.
"""

from collections.abc import Callable
from typing import Any

import geopandas as gpd
import numpy as np
import pyproj
import shapely
from numpy.typing import NDArray

from desktop_app.importing.findings import Findings
from desktop_app.importing.headers import LOCATION_COLUMNS
from desktop_app.project.project import Extent
from geo.crs import WGS84, to_wgs84
from geo.errors import InputError
from resources.messages import Message, msg, warning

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


def placed(
    shapes: gpd.GeoSeries, rows: NDArray[np.int64], extent: Extent | None, findings: Findings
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
    shapes: gpd.GeoSeries, rows: NDArray[np.int64], findings: Findings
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
    shapes: gpd.GeoSeries, rows: NDArray[np.int64], findings: Findings
) -> NDArray[np.object_]:
    result = np.array(shapes.array)
    invalid = ~shapely.is_valid(result)
    result[invalid] = shapely.make_valid(result[invalid], method="structure")
    remark = msg("the shape crossed itself or had no size, and was repaired.")
    findings.note_rows(rows[invalid], remark)
    return result


def check_distance(
    shapes: gpd.GeoSeries, rows: NDArray[np.int64], extent: Extent | None, findings: Findings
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
    lat: NDArray[np.float64], exchanged: NDArray[np.float64], findings: Findings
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
