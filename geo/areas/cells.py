"""The cells of a population grid, and how much of each lies in a zone: areal interpolation."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np
import pandas as pd
import scipy
import shapely

from geo.plane import LocalPlane
from geo.progress import Progress, silent
from geo.rasters.raster import Window
from geo.shapes import merged_polygons, segments, slices
from resources.messages import msg

_SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
_FEWEST_IN_A_LATTICE = 25
_SMALLEST_SIDE_DEGREES = 0.0005  # finer cells are as good as points
_MOST_CORNERS = 200  # of a shape that cells are cut with
# So many cells on borders are placed by their centres, if a zone is so many cells wide.
_MANY_ON_BORDERS, _WIDE_ZONE = 20_000, 8
_SLIVER = 1e-4  # of a cell: no more than the error of projecting it


class Pieces(NamedTuple):
    """The parts of cells that lie in zones."""

    cell: np.ndarray
    zone: np.ndarray
    share: np.ndarray  # of the cell's land
    centre: np.ndarray


@dataclass(frozen=True)
class Cells:
    """Inhabited cells, in metres. The people of each are taken as spread evenly over it."""

    plane: LocalPlane
    counts: pd.DataFrame  # `population`, and any `casualties`
    centres: np.ndarray
    shapes: Callable[[np.ndarray], np.ndarray]  # of those at some positions; made only if needed
    reach_m: float  # the most from a centre to a corner; 0 for points
    known: shapely.Geometry  # the land of which the file tells, the empty land too

    @classmethod
    def of_raster(cls, window: Window, plane: LocalPlane) -> Self:
        def in_metres(cells: np.ndarray) -> np.ndarray:
            return plane.points_to_metres(window.place.to_degrees(cells))

        def shapes(chosen: np.ndarray) -> np.ndarray:
            corners = (first[chosen, None] + _SQUARE).reshape(-1, 2)
            return shapely.polygons(in_metres(corners).reshape(-1, 4, 2))

        first = np.argwhere(window.values > 0)[:, ::-1]
        counts = pd.DataFrame({"population": window.values[window.values > 0].astype(float)})
        rows, columns = window.place.shape
        frame = shapely.box(0, 0, columns, rows).segmentize(max(rows, columns) / 20)
        sample = np.arange(0, len(first), len(first) // 100 + 1)
        known = shapely.transform(frame, in_metres)
        return cls(plane, counts, in_metres(first + 0.5), shapes, _reach_m(shapes(sample)), known)

    @classmethod
    def of_shapes(cls, shapes: np.ndarray, counts: pd.DataFrame, plane: LocalPlane) -> Self:
        """Points in regular rows and columns are the centres of cells."""
        shapes = _as_lattice(shapes)
        bounds = shapely.total_bounds(shapes) + np.array([0, 0, 1e-7, 1e-7])  # never flat
        known = plane.to_metres(shapely.box(*bounds).segmentize(0.02))
        inhabited = (counts > 0).any(axis=1).to_numpy()
        shapes = plane.to_metres(shapes[inhabited])
        centres = shapely.get_coordinates(shapely.centroid(shapes))
        counts = counts[inhabited].reset_index(drop=True)
        return cls(plane, counts, centres, shapes.__getitem__, _reach_m(shapes), known)

    def __len__(self) -> int:
        return len(self.centres)

    def in_metres(self, shapes: Any) -> Any:
        """A long side that is straight in degrees, as the cells' rows are, is a curve here."""
        return self.plane.to_metres(shapely.segmentize(shapes, 0.005))

    def areas_km2(self) -> np.ndarray:
        parts = [shapely.area(self.shapes(some)) for some in slices(np.arange(len(self)))]
        return np.concatenate(parts) / 1e6

    def scaled(self, factors: np.ndarray) -> Self:
        """With each cell's counts multiplied, and without those that are left with none."""
        kept = np.flatnonzero(factors > 0)
        counts = self.counts.iloc[kept].mul(factors[kept], axis=0).reset_index(drop=True)
        return replace(
            self, counts=counts, centres=self.centres[kept], shapes=lambda at: self.shapes(kept[at])
        )

    def shares_within(self, outline: shapely.Geometry) -> tuple[np.ndarray, np.ndarray]:
        """Of each cell: the share of its people inside, and that of its land.

        They differ on a coast, or in a grid that was cut to the city: a cell with nobody in the
        cells beyond it has all its people inside.
        """
        pieces = self.pieces(np.array([outline]), is_exact=True)
        land = np.bincount(pieces.cell, pieces.share, len(self)).clip(0, 1)
        land[land > 1 - _SLIVER] = 1
        people, cut = land.copy(), np.flatnonzero((land > 0) & (land < 1))
        if len(cut):
            last = cut[~self._is_near(cut, np.flatnonzero(land == 0))]
            people[last[self._is_near(last, self._beside_empty(last, outline))]] = 1
        return people, land

    def _is_near(self, cells: np.ndarray, others: np.ndarray) -> np.ndarray:
        """Whether each touches one of the others, or is one."""
        tree = scipy.spatial.KDTree(self.centres[others])
        return np.isfinite(
            tree.query(self.centres[cells], distance_upper_bound=2 * self.reach_m)[0]
        )

    def _beside_empty(self, cells: np.ndarray, outline: shapely.Geometry) -> np.ndarray:
        """Those that share a side with an empty cell outside, and within the file."""
        sides, owner = segments(shapely.get_exterior_ring(self.shapes(cells)))
        across = sides.sum(axis=1) - self.centres[cells[owner]]
        is_empty = scipy.spatial.KDTree(self.centres).query(across)[0] > self.reach_m / 2
        is_outside = shapely.intersects_xy(self.known, *across.T)
        is_outside &= ~shapely.intersects_xy(outline, *across.T)
        return cells[owner[is_empty & is_outside]]

    def pieces(
        self, zones: np.ndarray, *, is_exact: bool = False, progress: Progress = silent
    ) -> Pieces:
        """A cell in two zones, or on the border between them, has a piece in each."""
        is_cut = np.zeros(len(self), bool)
        if self.reach_m:
            step_m = max(self.reach_m, 10)
            borders = shapely.get_coordinates(shapely.segmentize(shapely.boundary(zones), step_m))
            near = scipy.spatial.KDTree(borders).query(
                self.centres, distance_upper_bound=self.reach_m + step_m / 2
            )
            is_cut = np.isfinite(near[0])
            is_fine = np.median(shapely.area(zones)) > 2 * (_WIDE_ZONE * self.reach_m) ** 2
            is_cut &= is_exact or not is_fine or is_cut.sum() < _MANY_ON_BORDERS
        found = [self._by_centre(np.flatnonzero(~is_cut), zones)]
        if is_cut.any():
            parts, zone = _subdivided(zones)
            tree = shapely.STRtree(parts)
            for some in slices(np.flatnonzero(is_cut)):
                progress(msg("Sharing out the cells"))
                cut = _by_land(self.shapes(some), parts, tree)
                found.append(cut._replace(cell=some[cut.cell], zone=zone[cut.zone]))
        return Pieces(*map(np.concatenate, zip(*found, strict=True)))

    def _by_centre(self, cells: np.ndarray, zones: np.ndarray) -> Pieces:
        cells = cells[np.argsort(self.centres[cells, 0])]
        x, y = self.centres[cells].T.copy()
        shapely.prepare(zones)
        inside = []
        for shape, (west, south, east, north) in zip(zones, shapely.bounds(zones), strict=True):
            at = np.arange(np.searchsorted(x, west), np.searchsorted(x, east, "right"))
            at = at[(y[at] >= south) & (y[at] <= north)]
            inside.append(cells[at[shapely.intersects_xy(shape, x[at], y[at])]])
        cell, zone = (
            np.concatenate(inside),
            np.repeat(np.arange(len(zones)), list(map(len, inside))),
        )
        return Pieces(cell, zone, np.ones(len(cell)), self.centres[cell])


def _by_land(shapes: np.ndarray, parts: np.ndarray, tree: shapely.STRtree) -> Pieces:
    cell, part = tree.query(shapes, "intersects")
    common, whole = shapes[cell], shapely.area(shapes)[cell]
    shapely.prepare(parts)
    crossed = ~shapely.covers(parts[part], common)
    common[crossed] = shapely.intersection(common[crossed], parts[part[crossed]])
    share = np.divide(shapely.area(common), whole, out=np.ones(len(cell)), where=whole > 0)
    kept = (share > _SLIVER) & ~shapely.is_empty(common)
    centres = shapely.get_coordinates(shapely.centroid(common[kept]))
    return Pieces(cell[kept], part[kept], share[kept], centres)


def _subdivided(zones: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Halved until each part has few corners, which a cut takes time by. And each part's zone."""
    parts, owners, waiting = [], [], [(shape, n, 0) for n, shape in enumerate(zones)]
    while waiting:
        shape, owner, depth = waiting.pop()
        if shapely.get_num_coordinates(shape) <= _MOST_CORNERS or depth > 12:
            parts.append(shape)
            owners.append(owner)
            continue
        bounds = np.array([shape.bounds] * 2)
        axis = int(np.diff(bounds[0].reshape(2, 2), axis=0).argmax())
        bounds[0, axis + 2] = bounds[1, axis] = bounds[0, axis::2].mean()
        halves = shapely.intersection(shape, shapely.box(*bounds.T))
        waiting += [(merged_polygons([half]), owner, depth + 1) for half in halves]
    return np.array(parts), np.array(owners)


def _reach_m(shapes: np.ndarray) -> float:
    corners, owner = shapely.get_coordinates(shapes, return_index=True)
    centres = shapely.get_coordinates(shapely.centroid(shapes))
    return 1.02 * float(np.hypot(*(corners - centres[owner]).T).max(initial=0))


def _as_lattice(shapes: np.ndarray) -> np.ndarray:
    if len(shapes) < _FEWEST_IN_A_LATTICE or shapely.get_type_id(shapes).any():
        return shapes
    points, sides = shapely.get_coordinates(shapes), []
    for axis in points.T:
        gaps = np.diff(np.unique(axis.round(6)))
        side = gaps.min() if len(gaps) else 0
        if side < _SMALLEST_SIDE_DEGREES or (abs(gaps / side - 1) < 0.02).mean() < 0.8:
            return shapes
        sides.append(gaps[abs(gaps / side - 1) < 0.02].mean())
    half = np.array(sides) / 2
    return shapely.box(*(points - half).T, *(points + half).T)
