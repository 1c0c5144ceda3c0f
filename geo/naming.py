"""Names by which a planner can find the places that the map leaves unnamed.

They go into the planner's tables, so they are plain text, and English in every language.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.plane import LocalPlane

_NEAR_M = 500.0


class StreetNames:
    """Calls places after the nearest named street."""

    def __init__(self, links: GeoDataFrame | None, plane: LocalPlane) -> None:
        self._names, lines = np.empty(0, object), np.empty(0, object)
        if links is not None:
            named = links[links["name"].fillna("") != ""]
            self._names = named["name"].to_numpy()
            lines = plane.to_metres(named.geometry.to_numpy())
        self._tree = shapely.STRtree(lines)

    def describe(self, kinds: Sequence[str], shapes: np.ndarray) -> list[str]:
        """For shapes in metres: "School near Ruta 5", or "School 2 near Ruta 5" if repeated."""
        streets = np.full(len(shapes), "", dtype=object)
        shape, link = self._tree.query_nearest(shapes, _NEAR_M, all_matches=False)
        streets[shape] = self._names[link]
        numbers = repeat_numbers(list(zip(kinds, streets, strict=True)), shapes)
        return [
            kind + (f" {n}" if n else "") + (f" near {street}" if street else "")
            for kind, n, street in zip(kinds, numbers, streets, strict=True)
        ]


def repeat_numbers(keys: Sequence[object], shapes: np.ndarray) -> list[int]:
    """For keys that repeat, 1, 2, 3… from north to south; 0 for the others."""
    x, y = shapely.get_coordinates(shapely.centroid(shapes)).round().T
    in_order = pd.Series(list(keys), dtype=object).iloc[np.lexsort((x, -y))]
    numbers = in_order.groupby(pd.factorize(in_order)[0]).cumcount() + 1
    return numbers.where(in_order.duplicated(keep=False), 0).sort_index().tolist()
