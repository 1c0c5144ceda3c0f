"""What a router can reach: the time to the nearest site, isochrones, and the places cut off."""

from collections.abc import Sequence

import numpy as np
import scipy
import shapely
from geopandas import GeoDataFrame

from geo.crs import WGS84
from geo.errors import InputError
from geo.progress import Progress, silent
from geo.routing.engines import Dijkstra
from geo.routing.network import Router, Snapped
from resources.messages import msg

OFF_ROAD_REACH_M = 300.0
_FINEST_CELL_M = 20.0
_CELLS_ACROSS = 400


def street_times(
    router: Router, sites: Snapped, *, inbound: bool = True, progress: Progress = silent
) -> GeoDataFrame:
    """The links that the profile can use, with their index in the road layer.

    `minutes` is from the link's middle to the nearest site, or from that site if not `inbound`.
    `site` is that site's position. Where there is no way, they are inf and -1.
    """
    progress(msg("Finding the nearest site for every street"))
    graph = router.graph
    links = np.flatnonzero(~graph.is_ferry)
    minutes, site = _Search(router, sites, inbound).at(links, graph.length_m[links] / 2)
    streets = graph.links[["name", "highway", "geometry"]].iloc[links]
    return streets.assign(minutes=minutes, site=site)


def isochrones(
    router: Router,
    sites: Snapped,
    minutes: Sequence[float] = (5, 10, 15),
    *,
    inbound: bool = True,
    progress: Progress = silent,
) -> GeoDataFrame:
    """For each limit, ascending, the land within that many `minutes` of the nearest site.

    Each polygon includes the smaller ones, and is empty if nothing is that near.
    """
    limits = sorted(set(map(float, minutes)))
    if not limits or not all(0 < limit < np.inf for limit in limits):
        raise InputError("Isochrones need one or more times, each above 0 minutes.")
    progress(msg("Finding the streets within reach"))
    graph, search = router.graph, _Search(router, sites, inbound)
    in_time = (search.node_minutes[graph.ends] <= limits[-1]).any(axis=1)
    reached = np.r_[np.flatnonzero(in_time), sites.link]
    shapes = [shapely.Polygon()] * len(limits)
    if len(reached):
        corners = shapely.total_bounds(graph.lines_m[reached]).reshape(2, 2)
        low, high = corners[0] - OFF_ROAD_REACH_M, corners[1] + OFF_ROAD_REACH_M
        cell_m = max(_FINEST_CELL_M, round((high - low).max() / _CELLS_ACROSS))
        xs, ys = (np.arange(a // 1, b + cell_m, cell_m) for a, b in zip(low, high, strict=True))
        times = _cell_minutes(router, search, xs, ys, cell_m)
        for position, limit in enumerate(limits):
            progress(msg("Outlining {minutes:g} minutes", limit))
            shapes[position] = graph.plane.to_degrees(_outline(times <= limit, xs, ys, cell_m))
    return GeoDataFrame({"minutes": limits}, geometry=shapes, crs=WGS84)


class _Search:
    """Multi-source Dijkstra: one search from all the sites at once."""

    def __init__(self, router: Router, sites: Snapped, inbound: bool) -> None:
        spots, carries = router.handovers(sites, inbound=inbound)
        carried = np.array(list(carries), dtype=int)
        # A site behind a blockage is also met where its stretcher parties meet the vehicles.
        self._owner = np.r_[np.arange(len(sites)), carried, -1]
        sites = sites.followed_by(spots[carried])
        self.parts = router.graph.parts.of_link[sites.link[~sites.is_off_network]]
        self._router, self._sites, self._inbound = router, sites, inbound
        self.node_minutes, self._node_site = Dijkstra(router.graph, router.arc_minutes).nearest(
            router.gates(sites, inbound=inbound), inbound
        )

    def at(self, link: np.ndarray, along_m: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The minutes and the nearest site at some positions on links."""
        router, sites = self._router, self._sites
        minutes, nearest = np.full(len(link), np.inf), np.full(len(link), -1)

        def offer(
            rows: np.ndarray, via_m: np.ndarray, beyond: np.ndarray, site: np.ndarray | int
        ) -> None:
            leg = (along_m[rows], via_m) if self._inbound else (via_m, along_m[rows])
            total = router.link_minutes(link[rows], *leg) + beyond
            better = total < minutes[rows]
            minutes[rows[better]] = total[better]
            nearest[rows[better]] = np.broadcast_to(site, len(rows))[better]

        for end, nodes in enumerate(router.graph.ends[link].T):
            end_m = end * router.graph.length_m[link]
            offer(np.arange(len(link)), end_m, self.node_minutes[nodes], self._node_site[nodes])
        for site in range(len(sites)):
            off_road = sites.distance_m[site] * router.off_road_pace
            offer(np.flatnonzero(link == sites.link[site]), sites.along_m[site], off_road, site)
        return minutes, self._owner[nearest]


def _cell_minutes(
    router: Router, search: _Search, xs: np.ndarray, ys: np.ndarray, cell_m: float
) -> np.ndarray:
    """Each cell's time by way of its nearest road, as a place there would travel."""
    graph = router.graph
    frame = shapely.box(xs[0], ys[0], xs[-1], ys[-1]).buffer(OFF_ROAD_REACH_M)
    links = graph.tree.query(frame)
    is_served = graph.parts.on_network | np.isin(graph.parts.of_link, search.parts)
    links = links[(is_served & np.isinf(graph.longest_entry_m))[links]]
    steps = np.ceil(graph.length_m[links] / (cell_m / 2)).astype(int)
    link = np.repeat(links, steps)
    step = np.arange(len(link)) - np.repeat(np.cumsum(steps) - steps, steps)
    along_m = (step + 0.5) / np.repeat(steps, steps) * graph.length_m[link]
    spots = shapely.get_coordinates(shapely.line_interpolate_point(graph.lines_m[link], along_m))

    cells = np.stack(np.meshgrid(xs, ys), axis=-1)
    distance_m, spot = scipy.spatial.KDTree(spots).query(
        cells, distance_upper_bound=OFF_ROAD_REACH_M
    )
    near = np.isfinite(distance_m)
    distance_m[near] += np.where(graph.shores.divide(cells[near], spots[spot[near]]), np.inf, 0)
    # A cell with no road in reach points one past the last spot.
    on_road = np.append(search.at(link, along_m)[0], np.inf)
    return on_road[spot] + distance_m * router.off_road_pace


def _outline(inside: np.ndarray, xs: np.ndarray, ys: np.ndarray, cell_m: float) -> shapely.Geometry:
    """The union of the cells, taken a run of a row at a time."""
    change = np.diff(np.pad(inside, ((0, 0), (1, 1))).astype(np.int8))
    (row, first), (_, past) = np.nonzero(change == 1), np.nonzero(change == -1)
    half = cell_m / 2
    runs = shapely.box(xs[first] - half, ys[row] - half, xs[past - 1] + half, ys[row] + half)
    return shapely.union_all(runs) if len(runs) else shapely.Polygon()


def cut_off(router: Router, places: Snapped) -> np.ndarray:
    """Whether closures leave each place no way to, or no way from, the core of its own network."""
    is_joined = np.ones(len(places), dtype=bool)
    for inbound in (True, False):
        spots = router.handovers(places, inbound=inbound).spots
        is_joined &= router.connections.joins(router.gates(spots, inbound=inbound), inbound=inbound)
    return ~is_joined & ~places.is_off_network


def carried_m(router: Router, places: Snapped) -> np.ndarray:
    """How far people are carried on foot from or to each place. 0 where vehicles reach it."""
    metres = np.zeros(len(places))
    for inbound in (True, False):
        for place, carry in router.handovers(places, inbound=inbound).carries.items():
            metres[place] = carry.metres
    return metres
