"""Lengths, areas and margins: over the globe, and on a flat map in metres around one city."""

from typing import Any

import numpy as np
import shapely
from pyproj import Proj

from geo.errors import InputError
from geo.shapes import valid_boundary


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
