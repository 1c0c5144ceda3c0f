"""Travel times and routes between snapped places, under one set of closures."""

from collections.abc import Callable, Iterator
from contextlib import closing
from functools import cached_property, lru_cache, partial
from itertools import product, repeat
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
import scipy
import shapely
from geopandas import GeoDataFrame

from geo.progress import Progress, silent
from geo.routing.carrying import Carry, Footways
from geo.routing.closures import Slowdown
from geo.routing.connections import Connections
from geo.routing.engines import Gates, PathEngine
from geo.routing.graph import RoadGraph
from geo.routing.profiles import Profile
from geo.routing.snapping import Snapped
from resources.messages import msg

_LINES_KEPT = 4000


class End(NamedTuple):
    """A place, any carry from it, and the position on a link at which the vehicle stands."""

    point: tuple[float, float]
    carry: Carry
    link: int
    along_m: float


class Way(NamedTuple):
    """A path of arcs, with the end by which the first link is left and the last is entered."""

    out: int
    arcs: tuple[int, ...]
    back: int


class Handovers(NamedTuple):
    """Where vehicles meet the people of some places."""

    # A carried place is moved to its vehicle, at a `distance_m` that takes as long as the carry.
    spots: Snapped
    carries: dict[int, Carry]  # by the place's position


class Usage(NamedTuple):
    """The time of some drives, and how much of each link they use, pair by pair."""

    minutes: np.ndarray  # inf where there is no way
    metres: "scipy.sparse.csr_array"  # of each link, forward and then backward


class Router:
    """Travel times and routes under one set of closures. Made by `Network.router`.

    A journey runs from a place to its road, along the roads, and off them to the other place.
    Between two places with the same coordinates it takes no time.
    Where closures keep vehicles from a place, its end of the journey is on foot if it can be.
    """

    def __init__(
        self,
        graph: RoadGraph,
        make_engine: Callable[[np.ndarray], PathEngine],
        profile: Profile,
        closures: GeoDataFrame | None,
        undamaged: "Router | None",
    ) -> None:
        self.graph = graph
        self.slowdown = Slowdown(graph, closures)
        self.off_road_pace = 0.06 / profile.off_road_speed_kmh  # minutes per metre
        self._profile = profile
        self._undamaged = undamaged or self
        self._handovers: WeakKeyDictionary[Snapped, dict[bool, Handovers]] = WeakKeyDictionary()
        self._make_engine = make_engine
        # Shared by a network's routers, as a closure leaves most ways as they were.
        self._line: Callable[[End, Way | None, End], shapely.LineString] = (
            undamaged._line if undamaged else lru_cache(_LINES_KEPT)(partial(_route_line, graph))
        )

    @property
    def closures_off_road(self) -> tuple[int, ...]:
        """The positions, from 0, of the closures that touch no road that the profile uses."""
        return self.slowdown.off_road

    @cached_property
    def arc_minutes(self) -> np.ndarray:
        graph = self.graph
        links = np.arange(len(graph.length_m))
        metres = self.slowdown.effective_m(links, np.zeros(len(links)), graph.length_m)
        return metres[graph.arc_link] * graph.pace[graph.arc_link, graph.arc_direction]

    @cached_property
    def _engine(self) -> PathEngine:
        return self._make_engine(self.arc_minutes)

    @cached_property
    def connections(self) -> Connections:
        return Connections(self.graph, self.arc_minutes)

    @cached_property
    def _footways(self) -> Footways:
        longest_m = self._profile.longest_carry_m
        return Footways(self.graph, self.slowdown, self.connections, longest_m)

    def handovers(self, places: Snapped, *, inbound: bool) -> Handovers:
        """For journeys from the places; or to them, if inbound."""
        if not (self.slowdown.allows_carrying and self._profile.longest_carry_m):
            return Handovers(places, {})
        known = self._handovers.setdefault(places, {})
        if inbound not in known:
            known[inbound] = self._find_handovers(places, inbound)
        return known[inbound]

    def _find_handovers(self, places: Snapped, inbound: bool) -> Handovers:
        is_joined = self.connections.joins(self.gates(places, inbound=inbound), inbound=inbound)
        carries = {
            place: carry
            for place in np.flatnonzero(~is_joined & ~places.is_off_network).tolist()
            if (carry := self._footways.way_out(int(places.link[place]), places.along_m[place]))
        }
        spots, carried = places[np.arange(len(places))], list(carries)
        if not carries:
            return Handovers(spots, {})
        for place, carry in carries.items():
            spots.link[place], _, spots.along_m[place] = carry.stretches[-1]
        walked = np.array([carry.metres for carry in carries.values()])
        minutes = walked * 0.06 / self._profile.carry_speed_kmh
        # Walking against a one-way street must not make a closure look like a short cut.
        doors, vehicles = (self._on_the_road(each[carried]) for each in (places, spots))
        ends = (vehicles, doors) if inbound else (doors, vehicles)
        driven = self._undamaged._driven_minutes(*ends, silent).diagonal()
        minutes = np.maximum(minutes, np.where(np.isfinite(driven), driven, 0))
        spots.distance_m[carried] += minutes / self.off_road_pace
        return Handovers(spots, carries)

    def _on_the_road(self, places: Snapped) -> Snapped:
        metres = shapely.line_interpolate_point(self.graph.lines_m[places.link], places.along_m)
        points = self.graph.plane.points_to_degrees(shapely.get_coordinates(metres))
        return Snapped(
            points, places.link, places.along_m, np.zeros(len(places)), places.passed_over
        )

    def minutes(
        self, origins: Snapped, destinations: Snapped, progress: Progress = silent
    ) -> np.ndarray:
        """Minutes from each origin (rows) to each destination (columns); inf if unreachable."""
        starts, out = self.handovers(origins, inbound=False)
        ends, back = self.handovers(destinations, inbound=True)
        minutes = self._driven_minutes(starts, ends, progress)
        if out or back:
            # Two places behind the same blockage may need no carry to reach each other.
            rows, columns = (np.array(list(each), dtype=int) for each in (out, back))
            inside = self._driven_minutes(origins[rows], destinations, progress)
            minutes[rows] = np.minimum(minutes[rows], inside)
            inside = self._driven_minutes(origins, destinations[columns], progress)
            minutes[:, columns] = np.minimum(minutes[:, columns], inside)
        return minutes

    def _driven_minutes(
        self, origins: Snapped, destinations: Snapped, progress: Progress
    ) -> np.ndarray:
        minutes = np.empty((len(origins), len(destinations)))
        if not minutes.size:
            return minutes
        progress(msg("Preparing the road network"))
        leaving = self.gates(origins, inbound=False)
        arriving = self.gates(destinations, inbound=True)
        # One search for each place on the side that has fewer.
        inbound = len(destinations) < len(origins)
        near, far, rows = (
            (arriving, leaving, minutes.T) if inbound else (leaving, arriving, minutes)
        )
        # A gate that cannot be passed is not worth searching for.
        far_nodes = np.where(np.isinf(far.minutes), far.nodes[0, 0], far.nodes)
        nodes, column = np.unique(far_nodes.T, return_inverse=True)
        column, far_minutes = column.reshape(2, -1), far.minutes.T.copy()
        # Closed here even when cancelled, because a search must end on the thread that began it.
        with closing(self._engine.sweeps(near, nodes, inbound)) as sweeps:
            for row, to_nodes in enumerate(sweeps):
                if row % 20 == 0:
                    progress(msg("Travel times: {done:,} of {n:,} places", row, len(rows)))
                rows[row] = (to_nodes[column] + far_minutes).min(axis=0)

        origin, destination = np.nonzero(origins.link[:, None] == destinations.link)
        direct = self._direct_minutes(origins[origin], destinations[destination])
        minutes[origin, destination] = np.minimum(minutes[origin, destination], direct)
        return minutes

    def routes(
        self, origins: Snapped, destinations: Snapped, progress: Progress = silent
    ) -> list[shapely.LineString | None]:
        """The quickest way from each origin to its own destination; None if unreachable."""
        if len(origins) != len(destinations):
            raise ValueError("Routes need one destination for each origin.")
        starts = self.handovers(origins, inbound=False)
        ends = self.handovers(destinations, inbound=True)
        minutes, routes = self._driven_routes(
            Handovers(origins, {}), Handovers(destinations, {}), progress
        )
        if starts.carries or ends.carries:
            carried = sorted({*starts.carries, *ends.carries})
            on_foot, lines = self._driven_routes(starts, ends, progress, carried)
            for pair in np.flatnonzero(on_foot < minutes):
                routes[pair] = lines[pair]
        return routes

    def _driven_routes(
        self, starts: Handovers, ends: Handovers, progress: Progress, only: list[int] | None = None
    ) -> tuple[np.ndarray, list[shapely.LineString | None]]:
        minutes = np.full(len(starts.spots), np.inf)
        routes: list[shapely.LineString | None] = [None] * len(minutes)
        for pair, quickest, way in self._ways(starts.spots, ends.spots, progress, only):
            minutes[pair] = quickest
            routes[pair] = self._line(_end(starts, pair), way, _end(ends, pair))
        return minutes, routes

    def usage(self, origins: Snapped, destinations: Snapped, progress: Progress = silent) -> Usage:
        """The drive from each origin to its own destination, with no carrying."""
        graph, stretches, minutes = self.graph, [], np.full(len(origins), np.inf)
        for pair, quickest, way in self._ways(origins, destinations, progress):
            minutes[pair] = quickest
            first, last = origins.link[pair], destinations.link[pair]
            from_m, to_m = origins.along_m[pair], destinations.along_m[pair]
            if way is None:
                stretches.append((pair, 2 * first + (to_m < from_m), abs(to_m - from_m)))
                continue
            out_m, back_m = way.out * graph.length_m[first], way.back * graph.length_m[last]
            stretches.append((pair, 2 * first + 1 - way.out, abs(out_m - from_m)))
            stretches.append((pair, 2 * last + way.back, abs(to_m - back_m)))
            links, directions = graph.arc_link[[*way.arcs]], graph.arc_direction[[*way.arcs]]
            stretches += zip(repeat(pair), 2 * links + directions, graph.length_m[links])
        pairs, columns, metres = np.reshape(stretches, (-1, 3)).T
        shape = len(origins), graph.pace.size
        cells = pairs.astype(int), columns.astype(int)
        return Usage(minutes, scipy.sparse.csr_array((metres, cells), shape))

    def _ways(
        self,
        origins: Snapped,
        destinations: Snapped,
        progress: Progress,
        only: list[int] | None = None,
    ) -> Iterator[tuple[int, float, Way | None]]:
        """For each pair that has one, its position, its minutes and its quickest way."""
        pairs = np.arange(len(origins)) if only is None else np.array(only)
        leaving = self.gates(origins, inbound=False)
        arriving = self.gates(destinations, inbound=True)
        direct = self._direct_minutes(origins, destinations)
        # In this order Dijkstra's algorithm can reuse its searches.
        for done, pair in enumerate(pairs[np.argsort(origins.link[pairs], kind="stable")]):
            if done % 20 == 0:
                progress(msg("Routes: {done:,} of {n:,}", done, len(origins)))
            best_minutes, best_way = direct[pair], None
            for out, back in product((0, 1), repeat=2):
                ends_minutes = leaving.minutes[pair, out] + arriving.minutes[pair, back]
                if ends_minutes >= best_minutes:
                    continue
                between, arcs = self._engine.path(
                    int(leaving.nodes[pair, out]), int(arriving.nodes[pair, back])
                )
                if ends_minutes + between < best_minutes:
                    best_minutes, best_way = ends_minutes + between, Way(out, tuple(arcs), back)
            if np.isfinite(best_minutes):
                yield pair, best_minutes, best_way

    def gates(self, places: Snapped, *, inbound: bool) -> Gates:
        """Minutes from each place to the ends of its link; or from them to it, if inbound."""
        ends_m = (np.zeros(len(places)), self.graph.length_m[places.link])
        on_road = [
            self.link_minutes(places.link, end_m, places.along_m)
            if inbound
            else self.link_minutes(places.link, places.along_m, end_m)
            for end_m in ends_m
        ]
        off_road = places.distance_m * self.off_road_pace
        return Gates(self.graph.ends[places.link], np.column_stack(on_road) + off_road[:, None])

    def link_minutes(self, link: np.ndarray, from_m: np.ndarray, to_m: np.ndarray) -> np.ndarray:
        """Minutes from one position to another without leaving their link."""
        metres = self.slowdown.effective_m(link, np.minimum(from_m, to_m), np.maximum(from_m, to_m))
        pace = self.graph.pace[link, (to_m < from_m).astype(int)]
        # Going nowhere takes no time, even against a one-way street.
        return metres * np.where(metres > 0, pace, 0)

    def _direct_minutes(self, origins: Snapped, destinations: Snapped) -> np.ndarray:
        """Pair by pair, the minutes of a journey that stays on one link."""
        on_road = self.link_minutes(origins.link, origins.along_m, destinations.along_m)
        minutes = on_road + (origins.distance_m + destinations.distance_m) * self.off_road_pace
        minutes[origins.link != destinations.link] = np.inf
        minutes[(origins.points == destinations.points).all(axis=1)] = 0
        return minutes


def _end(side: Handovers, place: int) -> End:
    spots = side.spots
    lon, lat = spots.points[place].tolist()
    carry = side.carries.get(place, Carry(()))
    return End((lon, lat), carry, int(spots.link[place]), float(spots.along_m[place]))


def _route_line(graph: RoadGraph, start: End, way: Way | None, end: End) -> shapely.LineString:
    """A journey's line on the map. Without a way, it stays on one link."""
    if start.point == end.point:
        return shapely.LineString([start.point, end.point])
    if way is None:
        driven = [graph.vertices_between(start.link, start.along_m, end.along_m)]
    else:
        driven = [
            graph.vertices_between(start.link, start.along_m, way.out * graph.length_m[start.link]),
            graph.vertices_along(list(way.arcs)),
            graph.vertices_between(end.link, way.back * graph.length_m[end.link], end.along_m),
        ]
    carried_out, carried_in = (
        [graph.vertices_between(*stretch) for stretch in each.carry.stretches]
        for each in (start, end)
    )
    pieces = [*carried_out, *driven, *(piece[::-1] for piece in reversed(carried_in))]
    line = shapely.linestrings(np.vstack([start.point, *pieces, end.point]))
    return shapely.remove_repeated_points(line, tolerance=1e-10)
