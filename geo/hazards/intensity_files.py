"""Intensities around a city, from any form in which a ShakeMap is published."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import scipy
import shapely

from geo.errors import InputError, check_file
from geo.filters import as_number, cell_text, find_column
from geo.hazards.shakemap import MAX_BYTES, ShakeGrid, holds_grid_xml, read_shakemap
from geo.layers import LAYER_SUFFIXES, select_rows
from geo.progress import Progress, silent
from geo.rasters.files import RASTER_SUFFIXES, is_raster, open_raster, raster_layers
from geo.rasters.raster import Bounds, misses_city
from geo.text import fold
from resources.messages import Message, msg

INTENSITY_SUFFIXES = (".xml", *RASTER_SUFFIXES, *LAYER_SUFFIXES)
_MOST_VALUES = 5000  # so that the scenario's record fits a cell of a spreadsheet
_MOST_CELLS = 1_000_000
INTENSITY_LAYER = re.compile(r"mm?i(_mean)?|intensity", re.IGNORECASE)
_MOTION = re.compile(r"(?<![a-z])(pga|pgv|psa|std)(?![a-z])", re.IGNORECASE)
_COLUMNS = ("intensity", "mmi", "mi", "paramvalue", "gridcode", "value")
_ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")
_KM_PER_DEGREE = 111.2


class Intensities(NamedTuple):
    grid: ShakeGrid  # around the points
    is_covered: np.ndarray  # for each point; the others take the nearest intensity
    bounds: Bounds  # of the file
    notices: tuple[Message, ...] = ()


def read_intensities(
    path: Path,
    points: np.ndarray,
    *,
    layer: str | None = None,
    where: str | None = None,
    crs: str | None = None,
    column: str | None = None,
    progress: Progress = silent,
) -> Intensities:
    """From a grid.xml, a raster or polygons, whose intensity is in `column`. Any may be zipped."""
    if layer is None and holds_grid_xml(path):
        if where or column:
            raise InputError("{file} has no rows or columns to choose from.", path.name)
        grid = read_shakemap(path)
        return Intensities(grid.around(points, _MOST_VALUES), grid.covers(points), grid.bounds)
    if not is_raster(path, layer):
        check_file(path, INTENSITY_SUFFIXES, MAX_BYTES)
        return _of_polygons(path, points, layer, where, crs, column)
    if column:
        raise InputError("{file} is a raster, which has no columns.", path.name)
    return _of_raster(
        path, points, layer or _intensity_layer(raster_layers(path)), where, crs, progress
    )


def _intensity_layer(names: list[str]) -> str | None:
    """Among a ShakeMap's layers of intensity, acceleration, velocity and their errors."""
    return next(filter(INTENSITY_LAYER.fullmatch, names), None)


def _of_raster(
    path: Path,
    points: np.ndarray,
    layer: str | None,
    where: str | None,
    crs: str | None,
    progress: Progress,
) -> Intensities:
    city = (*points.min(axis=0), *points.max(axis=0))
    with open_raster(path, layer=layer, where=where, crs=crs) as raster:
        window = raster.read(city, _MOST_CELLS, progress=progress)
    is_known = window.values > 0  # no scale has a 0, so it stands for no data
    if not is_known.any():
        raise InputError("{file} has no data in the city.", path.name)
    _check_scale(window.values[is_known], path, layer or raster.source)
    nearest = scipy.ndimage.distance_transform_edt(~is_known, None, False, True)
    filled, place = window.values[tuple(nearest)].astype(float), window.place

    def at(degrees: np.ndarray) -> np.ndarray:
        cells = place.to_cells(degrees)[:, ::-1].T - 0.5
        return scipy.ndimage.map_coordinates(filled, cells, order=1, mode="nearest")

    # A raster in degrees keeps its own centres. Any other is sampled finely.
    steps = abs(place.affine.diagonal())
    if not place.crs.is_geographic or place.affine[0, 1]:
        steps = np.full(2, place.cell_m / 4000 / _KM_PER_DEGREE)
    grid = _sampled(path, at, city, place.to_degrees(np.array([(0.5, 0.5)]))[0], steps)
    return Intensities(grid, window.at(points) > 0, raster.place.bounds)


def _of_polygons(
    path: Path,
    points: np.ndarray,
    layer: str | None,
    where: str | None,
    crs: str | None,
    column: str | None,
) -> Intensities:
    rows, notices = select_rows(
        path, layer=layer, where=where, crs=crs, shape="polygon", usual=INTENSITY_LAYER
    )
    rows = rows[rows.geometry.notna() & ~rows.is_empty]
    headers = [fold(str(name)) for name in rows]
    column = column or next((name for name in _COLUMNS if name in headers), _COLUMNS[0])
    texts = rows.iloc[:, find_column(rows.columns, column, path.name)].map(cell_text)
    values = np.array([_intensity(text) for text in texts])
    if np.isnan(values).any():
        text = msg("{file}, row {row}: '{text}' is not an intensity.")
        row = np.isnan(values).argmax()
        raise InputError(text, path.name, rows.index[row] + 1, texts.iloc[row])
    city = (*points.min(axis=0), *points.max(axis=0))
    tree = shapely.STRtree(shapely.make_valid(rows.geometry.to_numpy()))
    if not len(near := tree.query(shapely.box(*city))):
        raise misses_city(path.name, rows.total_bounds, city)
    _check_scale(values[near], path, layer or path.name)

    def at(degrees: np.ndarray) -> np.ndarray:
        spots = shapely.points(degrees)
        polygon, spot = shapely.STRtree(spots).query(tree.geometries, "intersects")
        outside = np.setdiff1d(np.arange(len(spots)), spot)
        polygon = np.r_[polygon, tree.query_nearest(spots[outside], all_matches=False)[1]]
        return pd.Series(values[polygon]).groupby(np.r_[spot, outside]).max().to_numpy()

    grid = _sampled(path, at, city, points[0], np.full(2, 0.001))
    land = shapely.union_all(tree.geometries[near])
    shapely.prepare(land)
    return Intensities(grid, shapely.intersects_xy(land, *points.T), rows.total_bounds, notices)


def _intensity(text: str) -> float:
    return _ROMAN.index(text.upper()) + 1 if text.upper() in _ROMAN else as_number(text)


def _check_scale(values: np.ndarray, path: Path, name: str) -> None:
    if _MOTION.search(name) or not 2 <= values.max() <= 12:
        raise InputError(
            "{file} does not seem to hold intensities (MMI, 1 to 12): in the city it has {low:.3g} "
            "to {high:.3g}. Use the map of intensity, not of acceleration or velocity.",
            path.name,
            values.min(),
            values.max(),
        )


def _sampled(
    path: Path,
    at: Callable[[np.ndarray], np.ndarray],
    city: Bounds,
    origin: np.ndarray,
    steps: np.ndarray,
) -> ShakeGrid:
    """On a lattice through `origin` that covers the city, with longer steps if it must."""
    low, high = np.reshape(city, (2, 2))
    steps = steps * np.ceil((high - low) / steps / (np.sqrt(_MOST_VALUES) - 3)).clip(1)
    first, last = np.floor((low - origin) / steps), np.floor((high - origin) / steps) + 1
    lon, lat = (origin[n] + np.arange(first[n], last[n] + 1) * steps[n] for n in (0, 1))
    values = at(np.column_stack([axis.ravel() for axis in np.meshgrid(lon, lat)]))
    rows = tuple(map(tuple, values.reshape(len(lat), len(lon)).round(2).tolist()))
    return ShakeGrid(
        path.stem, float(lon[0]), float(lat[0]), float(steps[0]), float(steps[1]), rows
    )
