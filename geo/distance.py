"""Distances over the globe, for flights and for cities without roads."""

import numpy as np
from numpy.typing import ArrayLike

from geo.errors import InputError
from resources.messages import msg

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
