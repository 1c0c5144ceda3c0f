"""Sums a population grid into hexagons or into an office's own areas, losing nobody."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import scipy
import shapely
from geopandas import GeoDataFrame

from geo.areas.cells import Cells, Pieces
from geo.areas.hexagons import hexagons_over
from geo.areas.population import area_layer, weighted_centres, whole_shares
from geo.errors import InputError
from geo.layers import Noted
from geo.progress import Progress, silent
from geo.shapes import merged_polygons
from resources.messages import Message, count, msg, warning

# Up to this share of the people may live in gaps between areas. Beyond it, areas are missing.
_MOST_IN_GAPS = 0.1
_NOBODY = msg("The population grid holds nobody in the city.")


class Sums(NamedTuple):
    counts: pd.DataFrame  # whole people, a row for each area
    notices: tuple[Message, ...]


def grid_hexagons(
    cells: Cells,
    boundary: shapely.Geometry | None,
    *,
    width_km: float = 1.0,
    population: int | None = None,
    links: GeoDataFrame | None = None,
    progress: Progress = silent,
) -> Noted:
    """The inhabited ones, cut to any boundary. `lon` and `lat` give the middle of their people."""
    if not len(cells):
        raise InputError(_NOBODY)
    if boundary is None:
        hull = shapely.convex_hull(shapely.multipoints(_outermost(cells.centres)))
        outline = hull.buffer(1200 * width_km + cells.reach_m)
    else:
        outline = merged_polygons([cells.in_metres(boundary)])
        cells, _ = _cut(cells, outline)
    areas = hexagons_over(outline, width_km)
    shapes = areas["shape"].to_numpy()
    pieces = _with_nearest(cells, cells.pieces(shapes, progress=progress), shapes)
    weight = pieces.share / np.bincount(pieces.cell, pieces.share)[pieces.cell]
    counts, notices = _summed(cells, pieces, weight, len(areas), population)
    people = weight * cells.counts["population"].to_numpy()[pieces.cell]
    centres = weighted_centres(pieces.centre, pieces.zone, people, shapes)
    inhabited = (counts > 0).any(axis=1).to_numpy()
    areas = areas.assign(name="").join(counts)[inhabited]
    return Noted(area_layer(areas, centres[inhabited], cells.plane, links), notices)


def grid_sums(
    cells: Cells,
    areas: np.ndarray,
    boundary: shapely.Geometry | None,
    *,
    population: int | None = None,
    progress: Progress = silent,
) -> Sums:
    """The people of each shape. Those of the boundary who are in none go to the nearest."""
    shapes = cells.in_metres(areas)
    zones = np.array([merged_polygons([shape]) for shape in shapes])
    land = [*zones] if boundary is None else [*zones, cells.in_metres(boundary)]
    cells, inside = _cut(cells, merged_polygons(land))
    pieces = cells.pieces(zones, progress=progress)
    covered = np.bincount(pieces.cell, pieces.share, len(cells))
    people = cells.counts["population"].to_numpy()
    apart = float(people @ (1 - covered / inside).clip(0))
    notices = []
    is_point = shapely.is_empty(zones)
    if is_point.any() or apart <= _MOST_IN_GAPS * people.sum():
        pieces = _with_nearest(cells, pieces, np.where(is_point, shapes, zones))
        whole = np.bincount(pieces.cell, pieces.share)
        text = warning("{n:,.0f} people live in no area's polygon. They count in the nearest area.")
        if apart >= max(1, people.sum() / 1000):  # less comes of borders drawn a little apart
            notices.append(text.format(apart))
    else:
        whole = np.maximum(covered, inside)
        text = warning(
            "{n:,.0f} people ({share:.0%}) live inside the boundary but in no area, and were left "
            "out. Add areas for them, or gather the grid into hexagons."
        )
        notices.append(text.format(apart, apart / people.sum()))
    sums = _summed(cells, pieces, pieces.share / whole[pieces.cell], len(areas), population)
    return Sums(sums.counts, (*sums.notices, *notices))


def _outermost(points: np.ndarray) -> np.ndarray:
    """Those that may be corners of the hull."""
    return (
        points[scipy.spatial.ConvexHull(points, qhull_options="QJ").vertices]
        if len(points) > 99
        else points
    )


def _cut(cells: Cells, outline: shapely.Geometry) -> tuple[Cells, np.ndarray]:
    """The cells with their people who live inside, and the share of each one's land that is."""
    people, land = cells.shares_within(outline)
    if not people.any():
        raise InputError(_NOBODY)
    return cells.scaled(people), land[people > 0]


def _with_nearest(cells: Cells, pieces: Pieces, shapes: np.ndarray) -> Pieces:
    """And a piece in the nearest shape for each cell that has none."""
    strays = np.flatnonzero(np.bincount(pieces.cell, minlength=len(cells)) == 0)
    centres = cells.centres[strays]
    _, zone = shapely.STRtree(shapes).query_nearest(shapely.points(centres), all_matches=False)
    more = Pieces(strays, zone, np.ones(len(strays)), centres)
    return Pieces(*map(np.concatenate, zip(pieces, more, strict=True)))


def _summed(
    cells: Cells, pieces: Pieces, weight: np.ndarray, zones: int, population: int | None
) -> Sums:
    exact = {
        name: np.bincount(pieces.zone, weight * counts.to_numpy()[pieces.cell], zones)
        for name, counts in cells.counts.items()
    }
    totals = {name: round(sums.sum()) for name, sums in exact.items()}
    found = exact["population"].sum()
    if not any(totals.values()) and not (population and found):
        raise InputError(_NOBODY)
    text = msg("The grid gives {n:,.0f} people, in {cells}.")
    notices = [text.format(found, count(len(np.unique(pieces.cell)), "grid cell"))]
    if population and found:
        totals["population"] = population
        text = msg("They were scaled to {total:,}, which is {factor:.3g} times as many.")
        notices.append(text.format(population, population / found))
    counts = {
        name: whole_shares(total, exact[name]) if total else np.zeros(zones, int)
        for name, total in totals.items()
    }
    return Sums(pd.DataFrame(counts), tuple(notices))
