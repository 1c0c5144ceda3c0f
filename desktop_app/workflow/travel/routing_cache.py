"""A cache of networks, times and routes, since an edit leaves most trips as they were."""

from functools import cached_property
from weakref import WeakKeyDictionary

import geopandas as gpd
import numpy as np
import shapely
from shapely import LineString

from desktop_app.project.identity_cache import once_per_frame
from desktop_app.project.project import Project
from desktop_app.project.tables import positions
from geo.progress import Progress
from geo.routing.network import Network, Router, Snapped
from geo.routing.profiles import Profile

_NETWORKS_KEPT, _ROUTERS_KEPT = 3, 12
_MOST_MINUTES_KEPT, _MOST_ROUTES_KEPT = 1_000_000, 20_000


class CachedRouter:
    """A router that does not time or trace the same trips twice."""

    def __init__(self, router: Router) -> None:
        self.router = router
        self._minutes: WeakKeyDictionary[Snapped, WeakKeyDictionary[Snapped, np.ndarray]]
        self._minutes = WeakKeyDictionary()
        self._routes: dict[tuple[float, ...], LineString | None] = {}

    def minutes(self, origins: Snapped, destinations: Snapped, progress: Progress) -> np.ndarray:
        if len(origins) * len(destinations) > _MOST_MINUTES_KEPT:
            return self.router.minutes(origins, destinations, progress)
        known = self._minutes.setdefault(origins, WeakKeyDictionary())
        if destinations not in known:
            known[destinations] = self.router.minutes(origins, destinations, progress)
        return known[destinations].copy()

    def routes(
        self, origins: Snapped, destinations: Snapped, progress: Progress
    ) -> list[LineString | None]:
        if len(self._routes) > _MOST_ROUTES_KEPT:
            self._routes = {}
        known = self._routes
        ends = list(map(tuple, np.hstack([origins.points, destinations.points]).tolist()))
        if new := [n for n, each in enumerate(ends) if each not in known]:
            lines = self.router.routes(origins[new], destinations[new], progress)
            known.update(zip((ends[n] for n in new), lines, strict=True))
        return [known[each] for each in ends]


class CachedNetwork:
    def __init__(self, project: Project, profile: Profile) -> None:
        self.roads, self.features = project.roads, project.features
        self.network = network = Network(self.roads, profile, self.features)
        self.snap = once_per_frame(lambda places: network.snap(positions(places), places.geometry))
        self._routers: dict[tuple[object, ...], CachedRouter] = {}  # the latest used comes last

    @cached_property
    def undamaged(self) -> CachedRouter:
        return CachedRouter(self.network.router())

    def router(self, closures: gpd.GeoDataFrame) -> CachedRouter:
        """Closures of the same shapes and effects share a router."""
        if closures.empty:
            return self.undamaged
        key = (
            *shapely.to_wkb(closures.geometry.array),
            closures[["speed_factor", "on_foot"]].to_numpy(float).tobytes(),
        )
        router = self._routers.pop(key, None) or CachedRouter(self.network.router(closures))
        self._routers = dict([*self._routers.copy().items(), (key, router)][-_ROUTERS_KEPT:])
        return router


_networks: list[CachedNetwork] = []


def cached_network(project: Project, profile: Profile) -> CachedNetwork:
    for known in _networks:
        is_same_map = known.roads is project.roads and known.features is project.features
        if is_same_map and known.network.profile == profile:
            return known
    made = CachedNetwork(project, profile)
    _networks[:] = [made, *_networks[: _NETWORKS_KEPT - 1]]
    return made
