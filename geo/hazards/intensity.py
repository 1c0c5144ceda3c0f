"""Modified Mercalli intensity from an earthquake's magnitude and distance.

The intensity prediction equations of Allen, Wald and Worden (2012), for shallow earthquakes in
active crust. They have no term for the soil.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from geo.errors import InputError
from geo.plane import LocalPlane, as_points, great_circle_km
from geo.shapes import LINE, simple_parts


def from_hypocentre(magnitude: float, km: ArrayLike) -> np.ndarray:
    """The intensity at a hypocentral distance."""
    near_km = -0.209 + 2.042 * np.exp(magnitude - 5)
    far = 0.078 * np.log(np.maximum(km, 50) / 50)
    return 2.085 + 1.428 * magnitude - 1.402 * np.log(np.hypot(km, near_km)) + far


def from_rupture(magnitude: float, km: ArrayLike) -> np.ndarray:
    """The intensity at a distance from the nearest part of the rupture."""
    near_km = 1 + 0.813 * np.exp(magnitude - 5)
    return 3.950 + 0.913 * magnitude - 1.107 * np.log(np.hypot(km, near_km))


@dataclass(frozen=True)
class Epicentre:
    """A point source, `depth_km` below its position."""

    lon: float
    lat: float
    magnitude: float
    depth_km: float

    def distance_km(self, points: ArrayLike) -> np.ndarray:
        return great_circle_km(points, (self.lon, self.lat))[:, 0]

    def intensity(self, points: ArrayLike) -> np.ndarray:
        return from_hypocentre(self.magnitude, np.hypot(self.distance_km(points), self.depth_km))


@dataclass(frozen=True)
class Fault:
    """A vertical rupture under the whole of a line, whose top is at `depth_km`."""

    line: shapely.Geometry
    magnitude: float
    depth_km: float

    def distance_km(self, points: ArrayLike) -> np.ndarray:
        plane = LocalPlane.around(self.line)
        places = shapely.points(plane.points_to_metres(as_points(points)))
        return shapely.distance(places, plane.to_metres(self.line)) / 1000

    def intensity(self, points: ArrayLike) -> np.ndarray:
        return from_rupture(self.magnitude, np.hypot(self.distance_km(points), self.depth_km))


def fault_line(wkt: str) -> shapely.Geometry:
    """A fault's trace, from WKT in degrees."""
    lines, _ = simple_parts([shapely.from_wkt(wkt, on_invalid="ignore")], LINE)
    if not len(lines) or not (np.abs(shapely.get_coordinates(lines)) <= (180, 90)).all():
        raise InputError(
            "The fault must be a line in degrees, longitude first, such as LINESTRING (51.2 35.8, "
            "51.6 35.82)."
        )
    return shapely.multilinestrings(shapely.force_2d(lines))
