"""A GeoTIFF's coordinate system, from its keys (OGC GeoTIFF 1.1)."""

from collections.abc import Mapping
from typing import Any

import pyproj
from pyproj.crs import Datum, Ellipsoid
from pyproj.database import get_units_map

_USER_DEFINED = 32767
_GEOGRAPHIC = 2
_ESRI_TEXT = "ESRI PE String = "
# PROJ's name for each method of projection.
_METHODS = {
    **{1: "tmerc", 3: "omerc +no_uoff", 7: "merc", 8: "lcc", 9: "lcc", 10: "laea", 11: "aea"},
    **{12: "aeqd", 13: "eqdc", 14: "stere", 16: "sterea", 17: "eqc", 18: "cass", 20: "mill"},
    **{22: "poly", 23: "robin", 24: "sinu", 26: "nzmg", 28: "cea", 9815: "omerc"},
}
_ONE_PARALLEL_CONE = 9
# Each of PROJ's parameters, and the keys that may hold it.
_PARAMETERS = {
    "lon_0": ("NatOriginLong", "FalseOriginLong", "CenterLong"),
    "lat_0": ("NatOriginLat", "FalseOriginLat", "CenterLat"),
    "lat_1": ("StdParallel1",),
    "lat_2": ("StdParallel2",),
    "k_0": ("ScaleAtNatOrigin", "ScaleAtCenter"),
    "x_0": ("FalseEasting", "FalseOriginEasting", "CenterEasting"),
    "y_0": ("FalseNorthing", "FalseOriginNorthing", "CenterNorthing"),
    "alpha": ("AzimuthAngle",),
    "gamma": ("RectifiedGridAngle",),
}


def crs_of(keys: Mapping[str, Any]) -> pyproj.CRS | None:
    """None if they state none, or none that can be built."""
    try:
        if keys.get("GTModelTypeGeoKey") == _GEOGRAPHIC:
            return _geographic(keys)
        if code := _code(keys, "ProjectedCSType"):
            return _by_code(code)
        for citation in (keys.get("PCSCitationGeoKey", ""), keys.get("GTCitationGeoKey", "")):
            if _ESRI_TEXT in citation:
                return pyproj.CRS.from_wkt(citation.partition(_ESRI_TEXT)[2].rstrip("|"))
        return _projected(keys)
    except (pyproj.exceptions.CRSError, LookupError):
        return None


def _code(keys: Mapping[str, Any], name: str) -> int:
    return int(keys.get(f"{name}GeoKey", 0)) % _USER_DEFINED


def _by_code(code: int) -> pyproj.CRS:
    try:
        return pyproj.CRS.from_epsg(code)
    except pyproj.exceptions.CRSError:
        return pyproj.CRS.from_authority("ESRI", code)


def _geographic(keys: Mapping[str, Any]) -> pyproj.CRS:
    if code := _code(keys, "GeographicType"):
        return _by_code(code)
    if code := _code(keys, "GeogGeodeticDatum"):
        return pyproj.crs.GeographicCRS(datum=Datum.from_epsg(code))
    if code := _code(keys, "GeogEllipsoid"):
        known = Ellipsoid.from_epsg(code)
        major, minor = known.semi_major_metre, known.semi_minor_metre
    else:
        major, flattening = keys["GeogSemiMajorAxisGeoKey"], keys.get("GeogInvFlatteningGeoKey")
        minor = major - major / flattening if flattening else keys.get("GeogSemiMinorAxisGeoKey", 0)
    meridian = keys.get("GeogPrimeMeridianLongGeoKey", 0)
    return pyproj.CRS(f"+proj=longlat +a={major} +b={minor or major} +pm={meridian}{_shift(keys)}")


def _shift(keys: Mapping[str, Any]) -> str:
    shift = keys.get("GeogTOWGS84GeoKey")
    return "" if shift is None else " +towgs84=" + ",".join(map(str, shift))


def _projected(keys: Mapping[str, Any]) -> pyproj.CRS:
    units = {unit.code: unit.conv_factor for unit in get_units_map("EPSG", "linear").values()}
    metres = (
        keys.get("ProjLinearUnitSizeGeoKey") or units[str(_code(keys, "ProjLinearUnits") or 9001)]
    )
    if code := _code(keys, "Projection"):
        method = pyproj.crs.CoordinateOperation.from_epsg(code).to_proj4() or ""
        method = "+proj=" + method.rpartition("+proj=")[2]
    else:
        method = _method(keys, metres)
    ground = _geographic(keys)
    assert ground.ellipsoid is not None
    size = f"+a={ground.ellipsoid.semi_major_metre} +b={ground.ellipsoid.semi_minor_metre}"
    flat = pyproj.CRS(f"{method} {size} +to_meter={metres}{_shift(keys)}")
    if flat.is_bound:
        return flat
    return pyproj.CRS.from_json_dict(flat.to_json_dict() | {"base_crs": ground.to_json_dict()})


def _method(keys: Mapping[str, Any], metres: float) -> str:
    code = int(keys["ProjCoordTransGeoKey"])
    values = {}
    for name, holders in _PARAMETERS.items():
        if stated := [keys[key] for each in holders if (key := f"Proj{each}GeoKey") in keys]:
            values[name] = stated[0] * (metres if name in ("x_0", "y_0") else 1)
    method = _METHODS[code]
    if code == _ONE_PARALLEL_CONE:
        values["lat_1"] = values["lat_0"]
    elif method in ("merc", "eqc", "cea") and "lat_1" in values:
        values["lat_ts"] = values.pop("lat_1")
    elif method.startswith("omerc"):
        values["lonc"] = values.pop("lon_0")
    return f"+proj={method} " + " ".join(f"+{name}={value}" for name, value in values.items())
