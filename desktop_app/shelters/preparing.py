"""What the model must be told of the map: hazards at the shelters, neighbours, shared buildings."""

from collections import defaultdict
from itertools import product
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
import shapely

from desktop_app.api import place
from desktop_app.shelters.displaced import basis
from desktop_app.shelters.settings import ShelterSettings

if TYPE_CHECKING:
    from desktop_app.api import Project

_METRES_A_DEGREE = 111_200
_TOUCHING_M, SAME_BUILDING_M = 10, 50


def prepare(project: "Project", settings: ShelterSettings) -> dict[str, pd.DataFrame]:
    areas, shelters = project.table("areas"), project.table("shelters")
    # These two are the same in every row, as the rules see only the areas with anyone to send.
    areas["basis"] = [basis(project.table("displaced"))] * len(areas)
    if settings.one_piece:
        areas["neighbours"] = pd.Series([_neighbours(areas)] * len(areas))
    centers = project.table("relief_centers").query("status != 'excluded'")
    shared = same_buildings(shelters, centers)
    names = [place("relief_centers", *each) for each in centers[["id", "name"]].to_numpy()]
    also = [names[shared[n]] if n in shared else None for n in range(len(shelters))]
    shelters["relief_center"] = pd.Series(also, dtype=object)
    return {"areas": areas, "shelters": shelters, "damage": _damage(project, shelters["id"])}


def _damage(project: "Project", ids: pd.Series) -> pd.DataFrame:
    """A shelter in a hazard zone is lost. One that is newer than a scenario is shaken by it too."""
    given = project.table("damage")
    is_own = (given["table"] == "shelters") | ((given["table"] == "") & given["site"].isin(ids))
    own, parts = given[is_own], []
    scenarios = list(project.table("scenarios")["id"]) or [""]
    for scenario in scenarios:
        exposure = project.exposure(scenario, "shelters")
        stated = own[own["scenario"].isin(["", scenario])].sort_values("scenario")
        lost = stated.groupby("site")["capacity_lost"].last().reindex(exposure.index)
        lost = lost.fillna(exposure["capacity_lost"]).mask(exposure["in_zone"] > 0, 1)
        rows = {
            "site": lost.index,
            "table": "shelters",
            "scenario": scenario,
            "capacity_lost": lost,
        }
        parts.append(pd.DataFrame(rows)[lost > 0])
    is_stray = ~given["site"].isin(ids) | ~given["scenario"].isin(["", *scenarios])
    # What is not ours stays as it is, and first, so that any fault in it is named by its row.
    kept = given if (is_own & is_stray).any() else given[~is_own]
    return pd.concat([kept, *parts], ignore_index=True)


def in_metres(shapes: np.ndarray, latitude: float) -> np.ndarray:
    """Near enough, within one city."""
    scale = _METRES_A_DEGREE * np.array([np.cos(np.radians(latitude)), 1])
    return shapely.transform(shapes, lambda points: points * scale)


def same_buildings(sites: pd.DataFrame, others: pd.DataFrame) -> dict[int, int]:
    """The positions of the sites that stand where one of the others does, each with that one's."""
    if sites.empty or others.empty:
        return {}
    one, other = (rows["geometry"].to_numpy() for rows in (sites, others))
    latitude = one[0].centroid.y
    tree = shapely.STRtree(in_metres(other, latitude))
    pairs = tree.query_nearest(in_metres(one, latitude), SAME_BUILDING_M, all_matches=False)
    return dict(pairs.T.tolist())


def _neighbours(areas: pd.DataFrame) -> dict[str, set[str]]:
    """Those that touch. An area that touches none, such as a point, has its Delaunay neighbours."""
    shapes, ids = areas["geometry"].to_numpy(), areas["id"].to_numpy()
    shapes = in_metres(shapes, shapes[0].centroid.y)
    found: dict[str, set[str]] = {id: set() for id in ids}
    for one, other in ids[shapely.STRtree(shapes).query(shapes, "dwithin", _TOUCHING_M).T]:
        found[one].add(other)
    is_land = shapely.area(shapes) > 0
    alone = {
        id for id, has_land in zip(ids, is_land, strict=True) if not (has_land and found[id] - {id})
    }
    middles, at = shapely.point_on_surface(shapes), defaultdict(list)
    for id, middle in zip(ids, middles, strict=True):
        at[middle.coords[0]].append(id)
    for edge in shapely.delaunay_triangles(shapely.multipoints(middles), only_edges=True).geoms:
        for one, other in product(*(at[end] for end in edge.coords)):
            if alone & {one, other}:
                found[one].add(other)
                found[other].add(one)
    return found
