"""Lengths, areas and margins: over the globe, and on a flat map in metres around one city."""

from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike
from pyproj import Proj

from geo.errors import InputError
from geo.shapes import valid_boundary
from resources.messages import msg


class LocalPlane:
    """Lambert's azimuthal equal-area projection. Lengths are true to 0.1% within 500 km."""

    def __init__(self, lon: float, lat: float) -> None:
        self._projection = Proj(proj="laea", lon_0=lon, lat_0=lat, ellps="WGS84")

    @classmethod
    def around(cls, geometry: Any) -> "LocalPlane":
        """Centred on a geometry or an array of them."""
        lon, lat = np.radians(shapely.get_coordinates(geometry)).T
        # A mean of directions, because a city may straddle the 180th meridian.
        middle = np.arctan2(np.sin(lon).mean(), np.cos(lon).mean())
        return cls(float(np.degrees(middle)), float(np.degrees(lat.mean())))

    def points_to_metres(self, points: np.ndarray) -> np.ndarray:
        return np.column_stack(self._projection(points[:, 0], points[:, 1]))

    def points_to_degrees(self, points: np.ndarray) -> np.ndarray:
        return np.column_stack(self._projection(points[:, 0], points[:, 1], inverse=True))

    def to_metres(self, geometry: Any) -> Any:
        return shapely.transform(geometry, self.points_to_metres)

    def to_degrees(self, geometry: Any) -> Any:
        return shapely.transform(geometry, self.points_to_degrees)


def area_km2(region: shapely.Geometry) -> float:
    return float(LocalPlane.around(region).to_metres(region).area) / 1e6


def with_margin(region: shapely.Geometry, margin_km: float) -> shapely.Geometry:
    """The region grown on every side."""
    if not 0 <= margin_km <= 1000:
        raise InputError("The margin must be from 0 to 1,000 km, not {margin_km:g}.", margin_km)
    region = valid_boundary(region) if shapely.get_dimensions(region) == 2 else region
    if margin_km == 0:
        return region
    plane = LocalPlane.around(region)
    return plane.to_degrees(plane.to_metres(region).buffer(margin_km * 1000))


EARTH_RADIUS_KM = 6371.0088


def as_points(points: ArrayLike) -> np.ndarray:
    """An (n, 2) array of longitude and latitude, refusing positions that are not on the globe."""
    array = np.asarray(points, dtype=float).reshape(-1, 2)
    off_globe = np.flatnonzero(~(np.abs(array) <= (180, 90)).all(axis=1))
    if len(off_globe):
        text = msg("Place {number} is not on the globe: longitude {lon:g}, latitude {lat:g}.")
        raise InputError(text, off_globe[0] + 1, *array[off_globe[0]])
    return array


def great_circle_km(origins: ArrayLike, destinations: ArrayLike) -> np.ndarray:
    """Kilometres from each origin (rows) to each destination (columns), by the haversine."""
    lon1, lat1 = np.radians(as_points(origins)).T[:, :, None]
    lon2, lat2 = np.radians(as_points(destinations)).T[:, None, :]
    haversine = (
        np.sin((lat2 - lat1) / 2) ** 2
        + np.cos(lat1) * np.cos(lat2) * np.sin((lon2 - lon1) / 2) ** 2
    )
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1)))
