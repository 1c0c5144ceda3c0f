"""The water that nobody crosses on the way between a place and its road."""

import numpy as np
import shapely
from geopandas import GeoDataFrame

from geo.plane import LocalPlane
from geo.shapes import LINE, POLYGON, linestrings_of, segments, simple_parts

# One walks round a pond or a tank.
_SMALLEST_WATER_M = 100.0
# A place this far out is on a pier, or the shore is drawn roughly.
_OFFSHORE_M = 50.0
SHORE_KINDS = ("coast", "sea", "water", "river")


class Shores:
    """Coasts, banks and rivers as straight pieces in metres. A shore has the water on its right."""

    def __init__(self, features: GeoDataFrame | None, plane: LocalPlane) -> None:
        shapes = dict.fromkeys(SHORE_KINDS, np.empty(0, dtype=object))
        if features is not None:
            for kind, rows in features[features["kind"].isin(SHORE_KINDS)].groupby("kind"):
                shapes[kind] = plane.to_metres(rows.geometry.to_numpy())
        lakes, _ = simple_parts(shapes["water"], POLYGON)
        lakes = lakes[2 * shapely.minimum_bounding_radius(lakes) >= _SMALLEST_WATER_M]
        banks = shapely.get_rings(shapely.orient_polygons(lakes, exterior_cw=True))
        self._waters = np.r_[simple_parts(shapes["sea"], POLYGON)[0], lakes]
        shapely.prepare(self._waters)
        shores, _ = segments(np.r_[simple_parts(shapes["coast"], LINE)[0], banks])
        rivers, _ = segments(simple_parts(shapes["river"], LINE)[0])
        self._pieces, self._shore_count = np.concatenate([shores, rivers]), len(shores)
        self._tree = shapely.STRtree(linestrings_of(self._pieces))

    def are_afloat(self, places: np.ndarray) -> np.ndarray:
        is_afloat = np.zeros(len(places), dtype=bool)
        points = shapely.points(places)
        water, place = shapely.STRtree(points).query(self._waters)
        is_afloat[place[shapely.contains(self._waters[water], points[place])]] = True
        return is_afloat

    def divide(self, places: np.ndarray, spots: np.ndarray) -> np.ndarray:
        """Pair by pair, whether water lies between two positions."""
        is_divided = np.zeros(len(places), dtype=bool)
        if not len(self._pieces):
            return is_divided
        # A place on its road needs no way to it, though the road be on a weir.
        legs = np.flatnonzero(np.hypot(*(spots - places).T) > 1)
        lines = linestrings_of(np.stack([places[legs], spots[legs]], axis=1))
        leg, piece = self._tree.query(lines, "intersects")
        leg, (start, end) = legs[leg], self._pieces[piece].swapaxes(0, 1)
        to_left, spot_to_left = (_cross(end - start, each[leg] - start) for each in (places, spots))
        with np.errstate(invalid="ignore", divide="ignore"):
            afloat_m = np.hypot(*(spots - places)[leg].T) * to_left / (to_left - spot_to_left)
        comes_ashore = (piece < self._shore_count) & (to_left <= 0) & (afloat_m <= _OFFSHORE_M)
        is_divided[leg[~comes_ashore]] = True
        # The way to a pier's road may meet no shore at all.
        long = np.flatnonzero(~is_divided & (np.hypot(*(spots - places).T) > _OFFSHORE_M))
        is_divided[long] = self.are_afloat(places[long]) & self.are_afloat(spots[long])
        return is_divided


def _cross(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]
