"""Times and routes along a project's roads, under each scenario's closures."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import geopandas as gpd
import numpy as np
import shapely
from shapely import LineString

from desktop_app.project.identity_cache import once_per_frame
from desktop_app.project.project import Project
from desktop_app.project.saved_plan import RouteKey
from desktop_app.project.tables import TABLES
from desktop_app.workflow.travel.road_notices import (
    cut_off_notices,
    early_notice,
    idle_closure_notices,
    snapping_notices,
    traffic_notices,
)
from desktop_app.workflow.travel.routing_cache import CachedNetwork, CachedRouter, cached_network
from geo.errors import InputError
from geo.progress import Progress
from geo.routing.closures import Slowdown
from geo.routing.network import Network, Router, Snapped
from geo.routing.profiles import Profile
from geo.routing.reach import cut_off
from geo.shapes import POLYGON
from resources.messages import listed, msg
from solver.core.problem import Leg, Matrix


def network_of(project: Project, profile: Profile) -> Network:
    """The routable network, kept between solves because building it is the slow part."""
    return cached_network(project, profile).network


@once_per_frame
def closures_in(closures: gpd.GeoDataFrame, scenario: str) -> gpd.GeoDataFrame:
    return closures[closures["scenario"].isin(["", scenario])]


def for_walkers(closures: gpd.GeoDataFrame, profile: Profile) -> gpd.GeoDataFrame:
    """What a stretcher party can pass, a walker passes at that party's speed."""
    clambering = min(profile.carry_speed_kmh / profile.default_speed_kmh, 1)
    factors = closures["speed_factor"]
    return closures.assign(
        speed_factor=factors.mask(closures["on_foot"] & (factors == 0), clambering)
    )


def is_zone(closures: gpd.GeoDataFrame) -> np.ndarray:
    return shapely.get_dimensions(closures.geometry.to_numpy()) == POLYGON


def usable_links(
    project: Project, by: str, profile: Profile, closures: gpd.GeoDataFrame | None
) -> gpd.GeoDataFrame:
    """Each with the junctions at its `start` and `end`, and what closures leave of its speed."""
    if project.roads is None:
        raise InputError("This needs roads, and the project has none. Import them first.")
    if closures is not None and by == "walking":
        closures = for_walkers(closures, profile)
    graph = network_of(project, profile).graph
    every, metres = np.arange(len(graph.length_m)), graph.length_m
    slowed = Slowdown(graph, closures).effective_m(every, 0 * metres, metres)
    links = graph.links[["name", "highway", "geometry"]].assign(
        start=graph.ends[:, 0],
        end=graph.ends[:, 1],
        forward=np.isfinite(graph.pace[:, 0]),
        backward=np.isfinite(graph.pace[:, 1]),
        metres=metres,
        speed_factor=np.divide(metres, slowed, out=np.ones(len(metres)), where=slowed > 0),
    )
    return links[~graph.is_ferry].reset_index(drop=True)


class RoadTimes:
    def __init__(
        self, project: Project, profiles: Mapping[str, Profile], progress: Progress
    ) -> None:
        self.notices: list[str] = []
        self._project = project
        self._profiles = profiles
        self._progress = progress
        self._snapped: dict[tuple[str, str], Snapped] = {}
        self._routers: dict[tuple[str, tuple[int, ...]], CachedRouter] = {}
        self._by_scenario: dict[tuple[str, str | None], CachedRouter] = {}
        self._reported: set[tuple[str, str, str]] = set()
        self._scenarios = list(project.table("scenarios")["id"]) or [""]
        self._closures = project.table("closures")
        strangers = sorted(set(self._closures["scenario"]) - {"", *self._scenarios})
        if strangers:
            raise InputError(
                "closures: the scenarios table has no scenario {ids}.", listed(strangers)
            )

    def minutes(self, leg: Leg) -> tuple[Matrix, dict[str, Matrix]]:
        self._progress(msg("Timing trips to {places:lower}", TABLES[leg.destination].label))
        ends = self.snap(leg.by, leg.origin), self.snap(leg.by, leg.destination)
        routers = {each: self._cached_router(leg.by, each) for each in [None, *self._scenarios]}
        timed = {router: router.minutes(*ends, self._progress) for router in set(routers.values())}
        intact = routers.pop(None)
        damaged = {s: timed[r] for s, r in routers.items() if s is not None}
        for scenario in self._scenarios:
            if len(rows := np.flatnonzero(self._leaving_early(leg.by, leg.origin, scenario))):
                early = self._before_the_zones(scenario).router
                damaged[scenario] = damaged[scenario].copy()
                damaged[scenario][rows] = early.minutes(ends[0][rows], ends[1], self._progress)
            for table in (leg.origin, leg.destination):
                self.report_cut_off(leg.by, table, scenario, is_origin=table == leg.origin)
        return timed[intact], damaged

    def routes(self, trips: Sequence[RouteKey]) -> dict[RouteKey, LineString]:
        self._progress(msg("Tracing the routes"))
        batches = defaultdict(list)
        for trip in trips:
            batches[trip.from_table, trip.to_table, trip.by, trip.scenario].append(trip)
        routes: dict[RouteKey, LineString] = {}
        for (origin, destination, by, scenario), batch in batches.items():
            starts = self.pick(by, origin, [trip.from_id for trip in batch])
            ends = self.pick(by, destination, [trip.to_id for trip in batch])
            lines = self._cached_router(by, scenario).routes(starts, ends, self._progress)
            early = self._leaving_early(by, origin, scenario)
            if len(own := np.flatnonzero(early[self._rows(origin, [t.from_id for t in batch])])):
                before = self._before_the_zones(scenario)
                for n, line in zip(
                    own, before.routes(starts[own], ends[own], self._progress), strict=True
                ):
                    lines[n] = line
            routes |= {t: line for t, line in zip(batch, lines, strict=True) if line is not None}
        return routes

    def report_cut_off(
        self, by: str, table: str, scenario: str, *, is_origin: bool = False
    ) -> None:
        router = self.router(by, scenario)
        if router is not self.router(by, None) and (by, table, scenario) not in self._reported:
            self._reported.add((by, table, scenario))
            rows, snapped = self._project.table(table), self.snap(by, table)
            if is_origin and (early := self._leaving_early(by, table, scenario)).any():
                self.notices.append(early_notice(TABLES[table], rows, early, scenario))
                rows, snapped = rows[~early], snapped[~early]
            self.notices += cut_off_notices(TABLES[table], rows, snapped, router, scenario)

    def network(self, by: str) -> Network:
        return self._cached_network(by).network

    def snap(self, by: str, table: str) -> Snapped:
        if (by, table) not in self._snapped:
            places = self._project.table(table)
            snapped = self._snapped[by, table] = self._cached_network(by).snap(places)
            self.notices += snapping_notices(TABLES[table], places, snapped)
        return self._snapped[by, table]

    def router(self, by: str, scenario: str | None) -> Router:
        """None is the undamaged network. Scenarios with the same closures share a router."""
        return self._cached_router(by, scenario).router

    def pick(self, by: str, table: str, ids: list[str]) -> Snapped:
        return self.snap(by, table)[self._rows(table, ids)]

    def _rows(self, table: str, ids: list[str]) -> list[int]:
        row_of = {id: n for n, id in enumerate(self._project.table(table)["id"].tolist())}
        return [row_of[id] for id in ids]

    def _leaving_early(self, by: str, table: str, scenario: str) -> np.ndarray:
        """Marks the places that a hazard zone would shut in. On foot, they leave ahead of it."""
        places, closures = self._project.table(table), closures_in(self._closures, scenario)
        zones = closures.geometry[is_zone(closures)].to_numpy() if by == "walking" else ()
        if not len(zones):
            return np.zeros(len(places), dtype=bool)
        is_touched = shapely.intersects(places.geometry.to_numpy()[:, None], zones).any(axis=1)
        return is_touched & cut_off(self.router(by, scenario), self.snap(by, table))

    def _before_the_zones(self, scenario: str) -> CachedRouter:
        closures = closures_in(self._closures, scenario)
        others = for_walkers(closures[~is_zone(closures)], self._profiles["walking"])
        return self._cached_network("walking").router(others)

    def _cached_network(self, by: str) -> CachedNetwork:
        self._progress(msg("Preparing the roads"))
        kept = cached_network(self._project, self._profiles[by])
        self.notices.extend((*traffic_notices(self._profiles[by]), *kept.network.notices))
        return kept

    def _cached_router(self, by: str, scenario: str | None) -> CachedRouter:
        if (by, scenario) not in self._by_scenario:
            self._by_scenario[by, scenario] = self._find_router(by, scenario)
        return self._by_scenario[by, scenario]

    def _find_router(self, by: str, scenario: str | None) -> CachedRouter:
        if scenario is None:
            return self._cached_network(by).undamaged
        closures = closures_in(self._closures, scenario)
        key = by, tuple(closures.index)
        if by == "walking":
            closures = for_walkers(closures, self._profiles[by])
        if key not in self._routers:
            self._routers[key] = self._cached_network(by).router(closures)
            self.notices += idle_closure_notices(closures, self._routers[key].router)
        return self._routers[key]
