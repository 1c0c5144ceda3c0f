"""Which part of the world a map shows.

World coordinates are Web Mercator metres with y pointing south, as it does on screen.
"""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

Points = NDArray[np.float64]
_EARTH_RADIUS_M = 6_378_137.0
WORLD_WIDTH_M = 2 * np.pi * _EARTH_RADIUS_M
_SMALLEST_SPAN_M = 1500
_SCALES = (2e-5, 8.0)  # from the whole world to a few metres across a finger


def to_world(lonlat: ArrayLike) -> Points:
    lon, lat = np.radians(np.reshape(lonlat, (-1, 2))).T
    return _EARTH_RADIUS_M * np.column_stack([lon, -np.arcsinh(np.tan(lat.clip(-1.55, 1.55)))])


def to_lonlat(world: ArrayLike) -> Points:
    x, y = np.reshape(world, (-1, 2)).T / _EARTH_RADIUS_M
    return np.degrees(np.column_stack([x, np.arctan(np.sinh(-y))]))


def boxes_of(shapes: ArrayLike) -> Points:
    """The left, top, right and bottom in the world of each shape in degrees."""
    return to_world(shapely.bounds(shapes)[:, [0, 3, 2, 1]]).reshape(-1, 4)


@dataclass(frozen=True)
class Viewport:
    width: float
    height: float
    centre: tuple[float, float] = (0.0, 0.0)
    scale: float = _SCALES[0]  # pixels per world metre

    def pixels(self, world: Points) -> Points:
        return (world - self.centre) * self.scale + (self.width / 2, self.height / 2)

    def world(self, x: float, y: float) -> Points:
        return np.array([x - self.width / 2, y - self.height / 2]) / self.scale + self.centre

    def lonlat(self, x: float, y: float) -> tuple[float, float]:
        lon, lat = to_lonlat(self.world(x, y))[0]
        return float((lon + 180) % 360 - 180), float(lat)

    def bounds(self, margin: float = 0) -> Points:
        """Left, top, right and bottom in the world, widened by `margin` pixels."""
        far_corner = self.world(self.width + margin, self.height + margin)
        return np.concatenate([self.world(-margin, -margin), far_corner])

    def sees(self, boxes: Points, margin: float = 0) -> NDArray[np.bool_]:
        """Which of these rows of left, top, right and bottom in the world reach into view."""
        left, top, right, bottom = self.bounds(margin)
        across = (boxes[:, 2] >= left) & (boxes[:, 0] <= right)
        return np.asarray(across & (boxes[:, 3] >= top) & (boxes[:, 1] <= bottom))

    def holds(self, pixels: Points, margin: float = 0) -> NDArray[np.bool_]:
        far_corner = self.width + margin, self.height + margin
        return np.asarray(((pixels >= -margin) & (pixels <= far_corner)).all(axis=1))

    @property
    def metres_per_pixel(self) -> float:
        """On the ground, at the centre."""
        return float(np.cos(np.radians(to_lonlat(self.centre)[0, 1])) / self.scale)

    def fitted(self, lonlat: ArrayLike, margin: float = 30) -> "Viewport":
        world = to_world(lonlat)
        if not len(world):
            return self
        low, high = world.min(axis=0), world.max(axis=0)
        room = np.maximum([self.width - 2 * margin, self.height - 2 * margin], 1)
        scale = (room / np.maximum(high - low, _SMALLEST_SPAN_M)).min()
        return replace(self, scale=float(np.clip(scale, *_SCALES))).centred((low + high) / 2)

    def centred(self, world: Points) -> "Viewport":
        return replace(self, centre=(float(world[0]), float(world[1])))

    def panned(self, dx: float, dy: float) -> "Viewport":
        return self.centred(self.world(self.width / 2 - dx, self.height / 2 - dy))

    def zoomed(self, factor: float, x: float, y: float) -> "Viewport":
        """Keeps the ground under pixel (x, y) where it is."""
        scaled = replace(self, scale=float(np.clip(self.scale * factor, *_SCALES)))
        return scaled.centred(self.world(x, y) - scaled.world(x, y) + self.centre)
