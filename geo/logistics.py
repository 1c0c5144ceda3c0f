"""Where on a map goods could come in and be kept, and teams and helicopters could wait."""

from collections.abc import Collection

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.crs import WGS84
from geo.naming import StreetNames
from geo.plane import LocalPlane
from geo.roads.tags import FERRY
from geo.suitability import of_hall

# For each kind of store, how much farther off one may be and still be as good as a warehouse.
STORES_KM = {
    "warehouse": 0.0,
    "market hall": 1.0,
    "sports hall": 1.0,
    "sports center": 1.5,
    "stadium": 1.5,
    "school": 3.0,
}
USUAL_SPACE_M3 = 1000.0
_SPACE_M3_PER_M2, _LEAST_SPACE_M3, _MOST_SPACE_M3 = 0.5, 150, 1500
_BUILT_SHARE = 0.15  # of grounds that are mapped without their buildings
_LEAST_GATEWAY_M2 = 200_000  # smaller ones are marinas and heliports
_HIGHWAYS = ("motorway", "trunk", "primary", "secondary")


def mapped(features: GeoDataFrame | None, kinds: Collection[str]) -> GeoDataFrame:
    """The features of these kinds as points, with their `area` in m², the largest first."""
    if features is None or (rows := features[features["kind"].isin(kinds)]).empty:
        return spots([], "")
    shapes = rows.geometry.to_numpy()
    area = shapely.area(LocalPlane.around(shapes).to_metres(shapes))
    rows = rows.assign(area=area, geometry=shapely.point_on_surface(shapes))
    return rows.sort_values(["area", "id"], ascending=[False, True], ignore_index=True)


def spots(points: Collection[shapely.Point], kind: str) -> GeoDataFrame:
    """Places that are no feature of the map, in the form of `mapped`."""
    columns = {"name": "", "kind": kind, "area": 0.0, "roofed": False}
    return GeoDataFrame(pd.DataFrame(columns, range(len(points))), geometry=list(points), crs=WGS84)


def stores(features: GeoDataFrame | None) -> GeoDataFrame:
    """The buildings that could hold goods, with a rule of thumb for their `capacity` in m³."""
    rows = mapped(features, STORES_KM)
    floor_m2 = rows["area"] * np.where(rows["roofed"], 1, _BUILT_SHARE)
    rows["capacity"] = (floor_m2 * _SPACE_M3_PER_M2).round(-1).clip(upper=_MOST_SPACE_M3)
    rows = rows[rows["capacity"] >= _LEAST_SPACE_M3]
    rows = rows.assign(use=rows["use"].fillna("") if "use" in rows else "")
    rows = rows[np.array([not of_hall(rows.iloc[[n]]) for n in range(len(rows))], bool)]
    return rows[(rows["name"] == "") | ~rows["name"].duplicated()].reset_index(drop=True)


def gateways(features: GeoDataFrame | None) -> GeoDataFrame:
    """The ports and airports that are large enough for cargo."""
    rows = mapped(features, ("port", "airport"))
    return rows[rows["area"] >= _LEAST_GATEWAY_M2].reset_index(drop=True)


def landings(features: GeoDataFrame | None) -> GeoDataFrame:
    """Both ends of each ferry."""
    lines = [] if features is None else features.geometry[features["kind"] == FERRY].to_numpy()
    parts = shapely.get_parts(np.asarray(lines, object))
    ends = [*shapely.get_point(parts, 0), *shapely.get_point(parts, -1)]
    return spots([end for end in ends if end is not None], "ferry landing")


def main_roads(links: GeoDataFrame | None) -> GeoDataFrame:
    """A point on each link of the highest class of road that there is."""
    for highway in _HIGHWAYS if links is not None else ():
        if links is not None and len(lines := links.geometry[links["highway"] == highway]):
            return spots(shapely.point_on_surface(lines.to_numpy()), "main road")
    return spots([], "main road")


def spread(km: np.ndarray, people: np.ndarray, how_many: int) -> list[int]:
    """Rows of `km` (sites by areas), each the one that then brings people nearest to a site."""
    chosen: list[int] = []
    nearest = np.full(km.shape[1], np.inf)
    for _ in range(min(how_many, len(km))):
        totals = np.minimum(km, nearest) @ people
        totals[chosen] = np.inf
        chosen.append(int(totals.argmin()))
        nearest = np.minimum(nearest, km[chosen[-1]])
    return chosen


def named(rows: GeoDataFrame, links: GeoDataFrame | None) -> GeoDataFrame:
    """Those with no name are called after the nearest named street."""
    is_unnamed = (rows["name"].fillna("") == "").to_numpy()
    if not is_unnamed.any():
        return rows
    points, names = rows.geometry.to_numpy()[is_unnamed], rows["name"].to_numpy(object, True)
    plane, kinds = LocalPlane.around(points), rows["kind"][is_unnamed].str.capitalize().tolist()
    names[is_unnamed] = StreetNames(links, plane).describe(kinds, plane.to_metres(points))
    return rows.assign(name=names)
