"""What the planner must know about how places and closures meet the roads."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import geopandas as gpd
import numpy as np
import pandas as pd

from desktop_app.project.identity_cache import once_per_frame
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, positions
from desktop_app.workflow.travel.routing_cache import cached_network
from geo.routing.network import Router, Snapped
from geo.routing.profiles import Profile
from geo.routing.reach import carried_m, cut_off
from resources.messages import (
    ALL_NAMED,
    PEOPLE,
    Message,
    count,
    listed,
    msg,
    place,
    quantity,
    warning,
)
from solver.core.problem import Leg
from solver.tables.schema import Table

FAR_FROM_ROAD_M = 500
EMPTY_STREETS = warning("Times are for empty streets. By day, real trips can take twice as long.")
_TRAFFIC = {
    "empty": EMPTY_STREETS,
    "night": msg("Times are for traffic by night."),
    "day": msg("Times are for traffic by day."),
}
_STRANDED = warning("There is no {kind} on the road network of {areas}: {names}.")
_OFF_NETWORK = warning(
    "{places} off the road network, with no road near on their side of any water: {names}."
)
_FAR = msg("{places} far from a road, whose times include the way to it: {names}.")
_MOVED = msg(
    "{places} whose middle is in water or far from any road, so that journeys start on the nearest "
    "road within them: {names}."
)
_PASSED_OVER = msg(
    "{places} whose nearest road is not joined both ways to the rest, so that they use the nearest "
    "one that is: {names}."
)
_CUT_OFF = warning("{places} cut off from the rest of the city by closures: {names}.")
_EARLY = warning(
    "{places} that must walk out before the hazard zone closes their streets: {names}."
)
_CARRIED = msg("{places} that vehicles cannot reach, whose times include a carry on foot: {names}.")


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
        kept = cached_network(project, profiles[by])
        home, part = (kept.network.part_of(kept.snap(rows)) for rows in (areas, sites))
        part = part[(sites["status"] != "excluded").to_numpy()]
        rows = np.flatnonzero(~np.isin(home, part) & (home >= 0) & ~is_empty)
        if len(rows) and len(part):
            which, people = count(len(rows), "area"), areas["population"].iloc[rows].sum()
            if people:
                which = msg("{areas} with {people}", which, quantity(round(people), PEOPLE))
            names = listed(_named(TABLES["areas"], areas, rows))
            text = _STRANDED.format(TABLES[name].singular, which, names)
            found.append(Stranded(text, "areas", tuple(rows.tolist())))
    return list(dict.fromkeys(found))


def traffic_notices(profile: Profile) -> list[str]:
    return [_TRAFFIC[profile.traffic]] * bool(profile.weight_t)


def off_network_notices(table: Table, rows: pd.DataFrame, snapped: Snapped) -> Iterator[Message]:
    # More names than usual: each is a place that help may not reach.
    if names := _named(table, rows, snapped.is_off_network):
        yield _OFF_NETWORK.format(table.label, listed(names, ALL_NAMED))


def snapping_notices(table: Table, rows: pd.DataFrame, snapped: Snapped) -> Iterator[Message]:
    yield from off_network_notices(table, rows, snapped)
    far = np.flatnonzero((snapped.distance_m > FAR_FROM_ROAD_M) & ~snapped.is_off_network)
    if len(far := far[np.argsort(-snapped.distance_m[far])]):
        pairs = zip(_named(table, rows, far), snapped.distance_m[far] / 1000, strict=True)
        yield _FAR.format(table.label, listed(msg("{place} {km:.1f} km", *each) for each in pairs))
    is_moved = (snapped.points != positions(rows)).any(axis=1)
    for notice, applies in ((_MOVED, is_moved), (_PASSED_OVER, snapped.passed_over)):
        if names := _named(table, rows, applies):
            yield notice.format(table.label, listed(names))


def cut_off_notices(
    table: Table, rows: pd.DataFrame, snapped: Snapped, router: Router, scenario: str = ""
) -> Iterator[Message]:
    is_cut_off, metres, kind = cut_off(router, snapped), carried_m(router, snapped), table.label
    if scenario:
        kind = msg("{places} in scenario {scenario}", kind, place("scenarios", scenario))
    if names := _named(table, rows, is_cut_off):
        yield _CUT_OFF.format(kind, listed(names, ALL_NAMED))
    if names := _named(table, rows, is_carried := (metres > 0) & ~is_cut_off):
        pairs = zip(names, metres[is_carried], strict=True)
        yield _CARRIED.format(kind, listed(msg("{place} {metres:,.0f} m", *each) for each in pairs))


def early_notice(table: Table, rows: pd.DataFrame, which: np.ndarray, scenario: str) -> Message:
    kind = table.label
    if scenario:
        kind = msg("{places} in scenario {scenario}", kind, place("scenarios", scenario))
    return _EARLY.format(kind, listed(_named(table, rows, which)))


def idle_closure_notices(closures: gpd.GeoDataFrame, router: Router) -> Iterator[Message]:
    idle = closures.iloc[list(router.closures_off_road)]
    if names := [name or msg("number {n}", index + 1) for index, name in idle["name"].items()]:
        yield warning("Closures that touch no road, and change nothing: {names}.", listed(names))


def _named(table: Table, rows: pd.DataFrame, which: np.ndarray) -> list[Message]:
    return [place(table.name, *row) for row in _ids_and_names(rows)[which]]


@once_per_frame
def _ids_and_names(rows: pd.DataFrame) -> np.ndarray:
    return rows[["id", "name"]].to_numpy(object)
