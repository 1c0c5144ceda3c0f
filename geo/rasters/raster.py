"""A raster in a file, and the window of it that a city needs."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
import pyproj
import shapely

from geo.crs import WGS84
from geo.errors import InputError
from geo.plane import great_circle_km
from geo.progress import Progress, silent
from resources.messages import msg

Bounds = tuple[float, float, float, float]  # west, south, east and north, in degrees
# The row and column of a block's first cell, and its values. It may reach beyond what was asked.
Block = tuple[int, int, np.ndarray]
Blocks = Callable[[range, range], Iterator[Block]]
_SIDE_POINTS = 33


@dataclass(frozen=True)
class Georeference:
    """Where cells lie. A position in cells is a column and a row, with 0.5 for the first centre."""

    affine: np.ndarray  # 2 by 3: from a column, a row and 1, to x and y
    crs: pyproj.CRS
    shape: tuple[int, int]  # rows and columns

    @cached_property
    def _to_wgs84(self) -> pyproj.Transformer:
        return pyproj.Transformer.from_crs(self.crs, WGS84, always_xy=True)

    def to_degrees(self, cells: np.ndarray) -> np.ndarray:
        x, y = self.affine[:, :2] @ cells.T + self.affine[:, 2:]
        lon, lat = self._to_wgs84.transform(x, y)
        return np.column_stack([np.where(abs(lon) > 180, lon - np.sign(lon) * 360, lon), lat])

    def to_cells(self, degrees: np.ndarray) -> np.ndarray:
        x, y = self._to_wgs84.transform(degrees[:, 0], degrees[:, 1], direction="INVERSE")
        if self.crs.is_geographic:  # some count longitude from 0 to 360
            middle = self.affine[0] @ (self.shape[1] / 2, self.shape[0] / 2, 1)
            x = x - 360 * np.round((x - middle) / 360)
        with np.errstate(invalid="ignore"):
            return np.linalg.solve(self.affine[:, :2], np.array([x, y]) - self.affine[:, 2:]).T

    def covers(self, degrees: np.ndarray) -> np.ndarray:
        cells = self.to_cells(degrees)
        return np.asarray(((cells > -1e-6) & (cells - 1e-6 < self.shape[::-1])).all(axis=1))

    @property
    def bounds(self) -> Bounds:
        degrees = self.to_degrees(_lattice((0, 0, self.shape[1], self.shape[0])))
        degrees = degrees[np.isfinite(degrees).all(axis=1)]
        return (*degrees.min(axis=0), *degrees.max(axis=0))

    @property
    def cell_m(self) -> float:
        """The side of a square as large as the middle cell."""
        middle = np.array(self.shape[::-1]) // 2 + np.array([(0, 0), (1, 0), (0, 1)])
        corners = self.to_degrees(middle).clip((-180, -90), (180, 90))
        return 1000 * float(np.sqrt(great_circle_km(corners[:1], corners[1:]).prod()))


@dataclass(frozen=True)
class Window:
    """Some of a raster's cells. Each stands for `step` by `step` of the file's."""

    values: np.ndarray  # NaN where there is no data
    place: Georeference
    step: int = 1

    def centres(self, chosen: np.ndarray) -> np.ndarray:
        """Of the cells in a mask, in degrees."""
        return self.place.to_degrees(np.argwhere(chosen)[:, ::-1] + 0.5)

    def at(self, degrees: np.ndarray) -> np.ndarray:
        """The value of the cell that each point is in, or NaN."""
        inside = self.place.covers(degrees)
        last = np.subtract(self.place.shape[::-1], 1)
        column, row = self.place.to_cells(degrees[inside]).astype(int).clip(0, last).T
        found = np.full(len(degrees), np.nan, self.values.dtype)
        found[inside] = self.values[row, column]
        return found

    def outline(self, chosen: np.ndarray) -> shapely.Geometry:
        """The land of the cells in a mask, in degrees."""
        padded = np.pad(chosen, 1).astype(np.int8)
        edges = np.r_[_edges(padded), _edges(padded.T)[..., ::-1]]
        faces = shapely.get_parts(shapely.polygonize(shapely.linestrings(edges)))
        column, row = shapely.get_coordinates(shapely.point_on_surface(faces)).astype(int).T
        land = shapely.multipolygons(faces[chosen[row, column]])
        # A long straight side is a curve in degrees.
        land = shapely.segmentize(land, max(1000 / self.place.cell_m, 1))
        return shapely.transform(land, self.place.to_degrees)


def _edges(padded: np.ndarray) -> np.ndarray:
    """The straight runs along rows between chosen cells and others, as pairs of corners."""
    side = np.diff(padded, axis=0)
    row, column = np.nonzero(np.diff(side, axis=1))
    is_run = (side[row[:-1], column[:-1] + 1] != 0) & (row[:-1] == row[1:])
    corners = np.column_stack([column, row]).astype(float)
    return np.stack([corners[:-1][is_run], corners[1:][is_run]], axis=1)


class Band(NamedTuple):
    blocks: Blocks
    scale: float = 1  # from what is stored to what is meant
    offset: float = 0


@dataclass(frozen=True)
class Stored:
    """What a format's reader finds. The files beside it may say the rest."""

    shape: tuple[int, int]
    bands: dict[str, Band]
    affine: np.ndarray | None = None
    crs: pyproj.CRS | None = None
    nodata: float = math.nan


@dataclass(frozen=True)
class Raster:
    """One band of an open file."""

    source: str  # as messages name it
    place: Georeference
    blocks: Blocks  # with NaN for no data

    def read(
        self,
        bounds: Bounds | None,
        most_cells: int,
        *,
        summed: bool = False,
        progress: Progress = silent,
    ) -> Window:
        """The cells in the bounds, and two more on each side.

        If they are too many, squares of them are `summed`, or else sampled at their middles.
        """
        rows, columns = self._spans(bounds)
        step = math.ceil(math.sqrt(len(rows) * len(columns) / most_cells))
        shape = math.ceil(len(rows) / step), math.ceil(len(columns) / step)
        values, kind = np.full(shape, np.nan), np.dtype(float)
        for top, left, block in self.blocks(rows, columns):
            progress(msg("Reading {file}", self.source))
            down, into_rows = _overlap(rows, top, len(block), step, summed)
            across, into_columns = _overlap(columns, left, block.shape[1], step, summed)
            if not (len(down) and len(across)):
                continue
            part, kind = block[np.ix_(down, across)], block.dtype
            into = np.s_[into_rows[0] : into_rows[-1] + 1, into_columns[0] : into_columns[-1] + 1]
            if summed and step > 1:
                part, kind = _sums(part, into_rows, into_columns, values[into]), values.dtype
            values[into] = part
        shift = np.array([(step, 0, columns.start), (0, step, rows.start), (0, 0, 1)])
        place = replace(self.place, affine=self.place.affine @ shift, shape=shape)
        # In the file's precision, or a depth stored as 0.3 would be above 0.3.
        return Window(values.astype(kind), place, step)

    def mapped(self, change: Callable[[np.ndarray], np.ndarray]) -> Self:
        """With a function applied to the cells as they are read."""

        def blocks(rows: range, columns: range) -> Iterator[Block]:
            return ((top, left, change(block)) for top, left, block in self.blocks(rows, columns))

        return replace(self, blocks=blocks)

    def _spans(self, bounds: Bounds | None) -> tuple[range, range]:
        size = np.array(self.place.shape[::-1])
        if bounds is None:
            return range(size[1]), range(size[0])
        cells = self.place.to_cells(_lattice(bounds))
        cells = cells[np.isfinite(cells).all(axis=1)]
        if not len(cells) or (cells.max(axis=0) < 0).any() or (cells.min(axis=0) > size).any():
            raise misses_city(self.source, self.place.bounds, bounds)
        left, top = (np.floor(cells.min(axis=0)) - 2).clip(0, size).astype(int)
        right, bottom = (np.ceil(cells.max(axis=0)) + 2).clip(0, size).astype(int)
        return range(top, bottom), range(left, right)


def misses_city(source: str, covered: Bounds, city: Bounds) -> InputError:
    west, south, east, north = covered
    text = msg(
        "{file} misses the city. It covers latitude {south:.2f} to {north:.2f} and longitude "
        "{west:.2f} to {east:.2f}; the city is at latitude {lat:.2f}, longitude {lon:.2f}."
    )
    lon, lat = np.reshape(city, (2, 2)).mean(axis=0)
    return InputError(text, source, south, north, west, east, lat, lon)


def _lattice(bounds: Bounds) -> np.ndarray:
    x, y = (np.linspace(bounds[axis], bounds[axis + 2], _SIDE_POINTS) for axis in (0, 1))
    return np.column_stack([axis.ravel() for axis in np.meshgrid(x, y)])


def _overlap(
    wanted: range, first: int, size: int, step: int, summed: bool
) -> tuple[np.ndarray, np.ndarray]:
    """Along one axis: the positions in a block to use, and the window's cell for each."""
    at = np.arange(max(wanted.start, first), min(wanted.stop, first + size)) - wanted.start
    if not summed:
        at = at[at == np.minimum(at // step * step + step // 2, len(wanted) - 1)]
    return at + wanted.start - first, at // step


def _sums(part: np.ndarray, rows: np.ndarray, columns: np.ndarray, known: np.ndarray) -> np.ndarray:
    """Adds a block's squares to what is known of them. One with no data at all stays NaN."""
    total, has_data = np.nan_to_num(part).astype(float), ~np.isnan(part)
    for axis, cells in enumerate((rows, columns)):
        starts = np.unique(cells, return_index=True)[1]
        total = np.add.reduceat(total, starts, axis)
        has_data = np.logical_or.reduceat(has_data, starts, axis)
    return np.where(has_data, total + np.nan_to_num(known), known)
