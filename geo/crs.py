"""Coordinate systems: naming one, and bringing shapes from it to WGS84."""

import re

import geopandas as gpd
import numpy as np
import pyproj
import shapely

from geo.errors import InputError

WGS84 = "EPSG:4326"


def parse_crs(text: str) -> pyproj.CRS:
    """A coordinate system from its EPSG code, its name or a UTM zone such as 'UTM 39N'."""
    zone = re.fullmatch(r"utm\s*(?:zone)?\s*(\d\d?)\s*([ns])", text.strip().lower())
    if zone and 1 <= int(zone[1]) <= 60:
        return pyproj.CRS.from_epsg((32600 if zone[2] == "n" else 32700) + int(zone[1]))
    try:
        crs = pyproj.CRS.from_user_input(text.strip())
        if is_on_earth(crs):
            return crs
    except pyproj.exceptions.CRSError:
        pass
    raise InputError(
        "'{text}' is not a known coordinate system (CRS). Give a code such as EPSG:32639, or a "
        "zone such as UTM 39N.",
        text,
    )


def is_on_earth(crs: pyproj.CRS | None) -> bool:
    """False too for the local grid that GDAL gives a layer saved with no coordinate system."""
    return crs is not None and (crs.is_geographic or crs.is_projected)


def to_wgs84(shapes: gpd.GeoSeries, source: str, crs: str | None = None) -> gpd.GeoSeries:
    """Flatten and reproject. With no coordinate system, numbers that can be degrees are degrees."""
    system = parse_crs(crs) if crs else shapes.crs
    if not is_on_earth(system):
        system = WGS84
    flat = gpd.GeoSeries(shapely.force_2d(np.asarray(shapes.array)), shapes.index, crs=system)
    try:
        degrees = flat.to_crs(WGS84)
    except pyproj.exceptions.ProjError as error:
        raise InputError(
            "{source}: its coordinate system (CRS) is not one of Earth.", source
        ) from error
    if not (np.abs(shapely.get_coordinates(degrees.array)) <= (180, 90)).all():
        raise InputError(
            "{source}: the coordinates are not degrees. State the file's coordinate system (CRS), "
            "such as EPSG:32639 for UTM zone 39N."
            if flat.crs.is_geographic
            else "{source}: the coordinates are not in {crs}. State the file's coordinate system "
            "(CRS), such as EPSG:32639 for UTM zone 39N.",
            source=source,
            crs=flat.crs.name,
        )
    return degrees
