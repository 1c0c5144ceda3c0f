"""Areas as hexagons, over a boundary or a population grid."""

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.areas.population import area_layer, populate, weighted_centres
from geo.errors import InputError, numbered
from geo.layers import Noted
from geo.plane import LocalPlane, as_points
from geo.shapes import merged_polygons, valid_boundary
from resources.messages import count, msg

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
    width_m = _width_m(width_km)
    boundary = valid_boundary(boundary)
    plane = LocalPlane.around(boundary)
    outline = merged_polygons([plane.to_metres(boundary)])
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
    has_area = shapely.area(areas["shape"].to_numpy()) > 0
    return populate(areas[has_area].assign(name=""), plane, population, links)


def gather_grid(
    grid: GeoDataFrame, *, width_km: float = 1.0, links: GeoDataFrame | None = None
) -> Noted:
    """Adds up the `population`, and any `casualties`, of points or cells by hexagon.

    `lon` and `lat` give the middle of each hexagon's people.
    """
    width_m = _width_m(width_km)
    counts = _counts(grid)
    occupied = (counts > 0).any(axis=1).to_numpy()
    if not occupied.any():
        raise InputError("The population grid holds nobody.")
    nowhere = np.flatnonzero(occupied & (grid.geometry.isna() | grid.geometry.is_empty))
    if len(nowhere):
        text = msg("The population grid, {rows}: no position is given.")
        raise InputError(text, numbered(nowhere + 1))
    counts, spots = counts[occupied], shapely.centroid(grid.geometry.to_numpy()[occupied])
    plane = LocalPlane.around(spots)
    points = plane.points_to_metres(as_points(shapely.get_coordinates(spots)))

    cells, area = np.unique(_cell_of(points / width_m), axis=0, return_inverse=True)
    areas = _hexagons(cells, width_m)
    areas = areas.assign(name="").join(counts.groupby(area).sum())
    weight = counts["population"].to_numpy()
    centres = weighted_centres(points, area, weight, areas["shape"].to_numpy())
    text = msg("{n:,.0f} people in {cells} were gathered into {hexagons}; {empty} held nobody.")
    gathered = count(len(points), "grid cell"), count(len(areas), "hexagon")
    notice = text.format(weight.sum(), *gathered, count((~occupied).sum(), "cell"))
    return Noted(area_layer(areas, centres, plane, links), (notice,))


def _counts(grid: GeoDataFrame) -> pd.DataFrame:
    if "population" not in grid:
        raise InputError("The population grid has no 'population' column.")
    stated = [name for name in ("casualties",) if name in grid and grid[name].notna().any()]
    counts = {}
    for name in ("population", *stated):
        counts[name] = pd.to_numeric(grid[name], errors="coerce").astype(float).to_numpy()
        bad = np.flatnonzero(~(np.isfinite(counts[name]) & (counts[name] >= 0)))
        if len(bad):
            text = msg("The population grid, {rows}: {column} must be a number, 0 or more.")
            raise InputError(text, numbered(bad + 1), name)
    return pd.DataFrame(counts)


def _width_m(width_km: float) -> float:
    if not 0.01 <= width_km <= 100:
        raise InputError("Hexagons must be from 0.01 to 100 km wide, not {width_km:g}.", width_km)
    return width_km * 1000


def _centres(cells: np.ndarray) -> np.ndarray:
    column, row = cells.T
    return np.column_stack([column + row % 2 / 2, row * _ROW_HEIGHT])


def _cell_of(points: np.ndarray) -> np.ndarray:
    """The column and row of the nearest centre, which is in the row just below or just above."""
    below = np.floor(points[:, 1] / _ROW_HEIGHT)
    options = [
        np.column_stack([np.rint(points[:, 0] - row % 2 / 2), row]) for row in (below, below + 1)
    ]
    to_lower, to_upper = (np.hypot(*(_centres(cells) - points).T) for cells in options)
    return np.where((to_lower <= to_upper)[:, None], *options).astype(int)


def _hexagons(cells: np.ndarray, width_m: float) -> pd.DataFrame:
    """Ids count rows from the north and columns from the west."""
    # Rounded, so that neighbours have the very same corners.
    shapes = shapely.polygons(np.round((_centres(cells)[:, None] + _CORNERS) * width_m, 4))
    west, north = cells[:, 0].min(), cells[:, 1].max()
    ids = [f"A{north - row + 1:02}_{column - west + 1:02}" for column, row in cells]
    return pd.DataFrame({"id": ids, "shape": shapes})
