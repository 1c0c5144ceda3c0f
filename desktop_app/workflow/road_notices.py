"""What the planner must know about how places and closures meet the roads."""

import geopandas as gpd
import numpy as np
import pandas as pd

from desktop_app.project.per_frame import once_per_frame
from desktop_app.results import wording
from geo.network import Router, Snapped
from geo.severance import carried_m, cut_off

FAR_FROM_ROAD_M = 500


def snapping_notices(places: pd.DataFrame, snapped: Snapped, label: str) -> list[str]:
    names = _names(places)
    far = np.flatnonzero(snapped.distance_m > FAR_FROM_ROAD_M)
    notices = []
    if far.size:
        farthest_first = far[np.argsort(-snapped.distance_m[far])]
        listed = [f"{names[i]} {snapped.distance_m[i] / 1000:.1f} km" for i in farthest_first]
        notices.append(
            f"{label} far from a road, whose times include the way to it: {wording.listed(listed)}."
        )
    if snapped.on_island.any():
        notices.append(
            f"{label} whose nearest road is not joined both ways to the rest, so that they use "
            f"the nearest one that is: {wording.listed(names[snapped.on_island].tolist())}."
        )
    return notices


def cut_off_notices(
    places: pd.DataFrame, snapped: Snapped, router: Router, label: str
) -> list[str]:
    is_cut_off, metres = cut_off(router, snapped), carried_m(router, snapped)
    notices = []
    # Every name, however many: each is a place that help may not reach.
    if is_cut_off.any():
        names = ", ".join(_names(places)[is_cut_off])
        notices.append(f"{label} cut off from the rest of the city by closures: {names}.")
    if (is_carried := (metres > 0) & ~is_cut_off).any():
        carries = zip(_names(places)[is_carried], metres[is_carried], strict=True)
        names = ", ".join(f"{name} {length:,.0f} m" for name, length in carries)
        notices.append(
            f"{label} that vehicles cannot reach, whose times include a carry on foot: {names}."
        )
    return notices


def idle_closure_notices(closures: gpd.GeoDataFrame, router: Router) -> list[str]:
    idle = closures.iloc[list(router.closures_off_road)]
    names = [name or f"number {index + 1}" for index, name in idle["name"].items()]
    return [f"Closures that touch no road, and change nothing: {wording.listed(names)}."] * bool(
        names
    )


@once_per_frame
def _names(places: pd.DataFrame) -> np.ndarray:
    return np.array(
        [
            wording.place_name(*row)
            for row in zip(places["id"].tolist(), places["name"].tolist(), strict=True)
        ]
    )
