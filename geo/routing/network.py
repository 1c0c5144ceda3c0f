"""A routable road network: build it once, then re-weight it for each set of closures."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from geopandas import GeoDataFrame
from numpy.typing import ArrayLike

from geo.routing.engines import PathEngine, prepare_engine
from geo.routing.ferries import Ferries
from geo.routing.graph import RoadGraph
from geo.routing.profiles import Profile
from geo.routing.router import Router
from geo.routing.snapping import Snapped, moved_to_roads, snap

__all__ = ["Network", "Router", "Snapped"]


class Network:
    """The links of `geo.roads.links.Roads`, as one travel profile sees them."""

    def __init__(
        self, links: GeoDataFrame, profile: Profile, features: GeoDataFrame | None = None
    ) -> None:
        """`features` are the map's, of which the water and the ferries count."""
        self.profile = profile
        self.graph, ferries = RoadGraph(links, profile, features), Ferries(features, links, profile)
        if ferries.are_used:
            self.graph = RoadGraph(links, profile, features, ferries.links(self.graph))
        self.notices = (*self.graph.notices, *ferries.notices())

    def snap(self, points: ArrayLike, outlines: ArrayLike | None = None) -> Snapped:
        """Attaches places to the undamaged roads. The result serves every router.

        One in water or off the network moves to the nearest road within its outline, if any.
        """
        snapped = snap(self.graph, points, self.profile.longest_off_road_m)
        if outlines is None:
            return snapped
        moved = moved_to_roads(self.graph, snapped, np.asarray(outlines))
        return snapped if (moved == snapped.points).all() else self.snap(moved)

    def part_of(self, places: Snapped) -> np.ndarray:
        """A number shared by the places that undamaged roads join both ways; -1 if off them."""
        return np.where(places.is_off_network, -1, self.graph.parts.of_link[places.link])

    def delayed(self, delays: dict[str, float]) -> Router:
        """The undamaged roads under other delays than the profile's."""
        return Router(self.graph.delayed(delays), self._make_engine, self.profile, None, None)

    def router(self, closures: GeoDataFrame | None = None) -> Router:
        """Closures are points, lines or polygons; a `speed_factor` of 0, or none, closes.

        A stretcher party can pass those whose `on_foot` is true.
        """
        if closures is None:
            return self._undamaged
        return Router(self.graph, self._make_engine, self.profile, closures, self._undamaged)

    @cached_property
    def _undamaged(self) -> Router:
        return Router(self.graph, self._make_engine, self.profile, None, None)

    def _make_engine(self, arc_minutes: np.ndarray) -> PathEngine:
        return self._prepared(arc_minutes)

    @cached_property
    def _prepared(self) -> Callable[[np.ndarray], PathEngine]:
        # The slow step, which snapping and isochrones do without.
        return prepare_engine(self.graph)
