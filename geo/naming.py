"""Names by which a planner can find the places that the map leaves unnamed.

They go into the planner's tables, so they are plain text, and English in every language.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.plane import LocalPlane

# OSM's kinds of place, from the largest down.
PLACES = ("city", "town", "suburb", "village", "quarter", "neighbourhood", "hamlet")
_NEAR_M, _TOWN_REACH_M = 500.0, 2500.0
_LARGE_CITY = 50_000  # residents; its name says nothing of where an area lies within it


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


def towns_of(features: GeoDataFrame) -> GeoDataFrame:
    """A map's named cities, towns and quarters, the largest first, with a `rank` in `PLACES`."""
    is_town = features["kind"].isin(["city", "neighbourhood"]) & (features["name"].fillna("") != "")
    towns = features[is_town].reindex(columns=["kind", "name", "place", "population", "geometry"])
    ranks = towns["place"].map({place: n for n, place in enumerate(PLACES)})
    towns = towns.assign(rank=ranks.fillna(PLACES.index("quarter")).astype(int))
    return towns.sort_values(["rank", "population"], ascending=[True, False], kind="stable")


def named_after_towns(areas: GeoDataFrame, features: GeoDataFrame | None) -> GeoDataFrame:
    """Calls each area after the town or quarter at its `lon` and `lat`: "Mosta", or "Mosta 2".

    One that is far from all of them keeps its name.
    """
    if features is None or areas.empty:
        return areas
    towns = towns_of(features)
    towns = towns[~((towns["kind"] == "city") & (towns["population"] > _LARGE_CITY))]
    middles = np.asarray(shapely.points(areas["lon"], areas["lat"]))
    plane = LocalPlane.around(middles)
    middles, shapes = plane.to_metres(middles), plane.to_metres(towns.geometry.to_numpy())
    area, town = shapely.STRtree(shapes).query_nearest(middles, _TOWN_REACH_M)
    # Of outlines that lie within each other, the smallest.
    order = np.argsort(shapely.area(shapes[town]), kind="stable")
    area, first = np.unique(area[order], return_index=True)
    if not len(area):
        return areas
    found, names = (
        towns["name"].to_numpy()[town[order][first]],
        areas["name"].to_numpy(object, True),
    )
    numbers = repeat_numbers(found.tolist(), middles[area])
    names[area] = [f"{name} {n}" if n else name for name, n in zip(found, numbers, strict=True)]
    return areas.assign(name=names)


def repeat_numbers(keys: Sequence[object], shapes: np.ndarray) -> list[int]:
    """For keys that repeat, 1, 2, 3… from north to south; 0 for the others."""
    x, y = shapely.get_coordinates(shapely.centroid(shapes)).round().T
    in_order = pd.Series(list(keys), dtype=object).iloc[np.lexsort((x, -y))]
    numbers = in_order.groupby(pd.factorize(in_order)[0]).cumcount() + 1
    return numbers.where(in_order.duplicated(keep=False), 0).sort_index().tolist()
