"""Areas as hexagons."""

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.areas.population import populate
from geo.errors import InputError
from geo.layers import Noted
from geo.plane import LocalPlane
from geo.shapes import merged_polygons, valid_boundary
from resources.messages import msg

MAX_HEXAGONS = 200_000
# Hexagons stand on a corner, in rows, and odd rows are shifted half a width to the east.
_ROW_HEIGHT = np.sqrt(3) / 2
_CORNERS = np.array([(1, 1), (0, 2), (-1, 1), (-1, -1), (0, -2), (1, -1)]) * (0.5, _ROW_HEIGHT / 3)


def hexagon_areas(
    boundary: shapely.Geometry,
    population: float,
    *,
    width_km: float = 1.0,
    links: GeoDataFrame | None = None,
) -> Noted:
    """Hexagons cut to the boundary, whose `population` sums to the one stated.

    `lon` and `lat` give the middle of each one's streets, which is where journeys should start.
    """
    boundary = valid_boundary(boundary)
    plane = LocalPlane.around(boundary)
    areas = hexagons_over(merged_polygons([plane.to_metres(boundary)]), width_km)
    return populate(areas.assign(name=""), plane, population, links)


def hexagons_over(outline: shapely.Geometry, width_km: float) -> pd.DataFrame:
    """Rows of `id` and `shape`, cut to an outline in metres."""
    if not 0.01 <= width_km <= 100:
        raise InputError("Hexagons must be from 0.01 to 100 km wide, not {width_km:g}.", width_km)
    width_m = width_km * 1000
    low, high = np.reshape(outline.bounds, (2, 2)) / (width_m, width_m * _ROW_HEIGHT)
    if np.prod(high - low) > MAX_HEXAGONS:
        text = msg("Hexagons of {km:g} km would number over {limit:,}. Choose wider ones.")
        raise InputError(text, width_km, MAX_HEXAGONS)
    spans = (np.arange(int(a) - 1, int(b) + 2) for a, b in zip(low, high, strict=True))
    cells = np.column_stack([axis.ravel() for axis in np.meshgrid(*spans)])
    areas = _hexagons(cells, width_m)
    shapely.prepare(outline)
    areas = areas[shapely.intersects(outline, areas["shape"].to_numpy())]
    areas["shape"] = [
        shape if outline.covers(shape) else merged_polygons([shape & outline])
        for shape in areas["shape"]
    ]
    return areas[shapely.area(areas["shape"].to_numpy()) > 0].reset_index(drop=True)


def _centres(cells: np.ndarray) -> np.ndarray:
    column, row = cells.T
    return np.column_stack([column + row % 2 / 2, row * _ROW_HEIGHT])


def _hexagons(cells: np.ndarray, width_m: float) -> pd.DataFrame:
    """Ids count rows from the north and columns from the west."""
    # Rounded, so that neighbours have the very same corners.
    shapes = shapely.polygons(np.round((_centres(cells)[:, None] + _CORNERS) * width_m, 4))
    west, north = cells[:, 0].min(), cells[:, 1].max()
    ids = [f"A{north - row + 1:02}_{column - west + 1:02}" for column, row in cells]
    return pd.DataFrame({"id": ids, "shape": shapes})
