"""What the planner must know about how places and closures meet the roads."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import geopandas as gpd
import numpy as np
import pandas as pd

from desktop_app.project.per_frame import once_per_frame
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, positions
from desktop_app.workflow.travel.routing_cache import kept_network
from geo.routing.network import Router, Snapped
from geo.routing.profiles import Profile
from geo.routing.severance import carried_m, cut_off
from resources.messages import PEOPLE, count, joined, listed, msg, place_name, quantity
from solver.core.problem import Leg

FAR_FROM_ROAD_M = 500


class Stranded(NamedTuple):
    text: str
    table: str
    rows: tuple[int, ...]


def stranded(
    project: Project, legs: Iterable[Leg], profiles: Mapping[str, Profile]
) -> list[Stranded]:
    """The areas with people whose own network lacks a kind of site that the model needs."""
    areas = project.table("areas")
    is_empty = areas[["population", "casualties"]].max(axis=1).eq(0).to_numpy()
    found = []
    for by, name in dict.fromkeys((leg.by, table) for leg in legs for table in leg[:2]):
        sites = project.table(name)
        if by == "air" or TABLES[name].role != "site" or sites.empty or areas.empty:
            continue
        kept = kept_network(project, profiles[by])
        home, part = (kept.network.part_of(kept.snap(rows)) for rows in (areas, sites))
        part = part[(sites["status"] != "excluded").to_numpy()]
        rows = np.flatnonzero(~np.isin(home, part) & (home >= 0) & ~is_empty)
        if len(rows) and len(part):
            which, people = count(len(rows), "area"), areas["population"].iloc[rows].sum()
            if people:
                which = msg("{which} with {amount}", which, quantity(round(people), PEOPLE))
            text = msg(
                "There is no {tables} on the road network of {which}: {names}.",
                TABLES[name].singular,
                which,
                listed(_names(areas)[rows].tolist()),
            )
            found.append(Stranded(text, "areas", tuple(rows.tolist())))
    return list(dict.fromkeys(found))


_TRAFFIC = {
    "empty": msg("Times are for empty streets. By day, real trips can take twice as long."),
    "night": msg("Times are for traffic by night."),
    "day": msg("Times are for traffic by day."),
}


def traffic_notices(profile: Profile) -> list[str]:
    return [_TRAFFIC[profile.traffic]] * bool(profile.weight_t)


def off_network_notices(places: pd.DataFrame, snapped: Snapped, label: str) -> list[str]:
    # Every name, however many: each is a place that help may not reach.
    names = joined(", ", _names(places)[snapped.is_off_network])
    return [
        msg(
            "{label} off the road network, with no road near on their side of any water: {names}.",
            label,
            names,
        )
    ] * bool(names)


def snapping_notices(places: pd.DataFrame, snapped: Snapped, label: str) -> list[str]:
    names = _names(places)
    far = np.flatnonzero((snapped.distance_m > FAR_FROM_ROAD_M) & ~snapped.is_off_network)
    notices = off_network_notices(places, snapped, label)
    if far.size:
        farthest_first = far[np.argsort(-snapped.distance_m[far])]
        distant = [
            msg("{names} {distance_m:.1f} km", names[i], snapped.distance_m[i] / 1000)
            for i in farthest_first
        ]
        notices.append(
            msg(
                "{label} far from a road, whose times include the way to it: {listed}.",
                label,
                listed(distant),
            )
        )
    if (is_moved := (snapped.points != positions(places)).any(axis=1)).any():
        notices.append(
            msg(
                "{label} whose middle is in water or far from any road, so that journeys start on "
                "the nearest road within them: {names}.",
                label,
                listed(names[is_moved].tolist()),
            )
        )
    if snapped.passed_over.any():
        notices.append(
            msg(
                "{label} whose nearest road is not joined both ways to the rest, so that they use "
                "the nearest one that is: {names}.",
                label,
                listed(names[snapped.passed_over].tolist()),
            )
        )
    return notices


def cut_off_notices(
    places: pd.DataFrame, snapped: Snapped, router: Router, label: str
) -> list[str]:
    is_cut_off, metres = cut_off(router, snapped), carried_m(router, snapped)
    notices = []
    if is_cut_off.any():
        names = joined(", ", _names(places)[is_cut_off])
        notices.append(
            msg("{label} cut off from the rest of the city by closures: {names}.", label, names)
        )
    if (is_carried := (metres > 0) & ~is_cut_off).any():
        carries = zip(_names(places)[is_carried], metres[is_carried], strict=True)
        names = joined(
            ", ", (msg("{name} {length:,.0f} m", name, length) for name, length in carries)
        )
        notices.append(
            msg(
                "{label} that vehicles cannot reach, whose times include a carry on foot: {names}.",
                label,
                names,
            )
        )
    return notices


def idle_closure_notices(closures: gpd.GeoDataFrame, router: Router) -> list[str]:
    idle = closures.iloc[list(router.closures_off_road)]
    names = [name or msg("number {index}", index + 1) for index, name in idle["name"].items()]
    return [msg("Closures that touch no road, and change nothing: {names}.", listed(names))] * bool(
        names
    )


@once_per_frame
def _names(places: pd.DataFrame) -> np.ndarray:
    return np.array(
        [
            place_name(*row)
            for row in zip(places["id"].tolist(), places["name"].tolist(), strict=True)
        ]
    )
