"""Ferry routes. They are kept with the map's features, and join the roads only when allowed."""

from collections.abc import Iterator
from itertools import compress

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.crs import WGS84
from geo.osm_tags import duration_min, unpacked
from geo.roads.noding import split_at_shared_vertices
from geo.roads.tags import FERRY, PATH_CLASSES
from geo.routing.graph import RoadGraph
from geo.routing.profiles import Profile
from geo.routing.restrictions import Reading
from geo.shapes import (
    LINE,
    components,
    coordinates,
    end_keys,
    end_points,
    simple_parts,
    vertex_keys,
)
from resources.messages import ALL_NAMED, UNNAMED, Message, msg, some_of

# A terminal's own lanes are often private, or not joined to the ferry's line.
_LANDING_REACH_M = 300.0
_NOT_FOR_VEHICLES = ("footway", "path", "cycleway", "pedestrian", "tourist")


class Ferries:
    """The ferries that carry this traveller."""

    def __init__(
        self, features: GeoDataFrame | None, links: GeoDataFrame, profile: Profile
    ) -> None:
        self._profile = profile
        self._names: list[str] = []
        self._tags: list[dict[str, str]] = []
        lines = []
        if features is not None:
            rows = features[features["kind"] == FERRY].reindex(
                columns=["name", "other_tags", "geometry"]
            )
            courses, positions = simple_parts(rows.geometry, LINE)
            for line, row, is_road in zip(
                courses, positions, _join_streets(courses, links), strict=True
            ):
                name, tags = rows["name"].iloc[row], unpacked(rows["other_tags"].iloc[row])
                if line.length and _carries(tags, is_road, profile):
                    self._names.append(name if isinstance(name, str) and name else UNNAMED)
                    self._tags.append(tags)
                    lines.append(line)
        self._lines = np.array(lines, dtype=object)
        self._minutes = np.array([duration_min(tags.get("duration", "")) for tags in self._tags])

    @property
    def are_used(self) -> bool:
        return self._profile.use_ferries and bool(self._names)

    def notices(self) -> Iterator[Message]:
        profile, names = self._profile, some_of(self._names, ALL_NAMED)
        if self.are_used:
            text = msg("Ferries are used, each after a wait of {minutes:g} min: {ferries}.")
            yield text.format(profile.ferry_wait_min, names)
            if untimed := some_of(compress(self._names, np.isnan(self._minutes)), ALL_NAMED):
                text = msg("Ferries that state no duration are timed at {kmh:g} km/h: {ferries}.")
                yield text.format(profile.ferry_speed_kmh, untimed)
        elif names:
            yield msg(
                "Ferries are not used, unless the travel profile allows them: {ferries}.", names
            )

    def links(self, roads: RoadGraph) -> GeoDataFrame:
        """The crossings between landings, with the minutes `forward` and `backward` on each."""
        profile, on_land = self._profile, vertex_keys(roads.node_points)
        lines, ferry = split_at_shared_vertices(self._lines, on_land)
        metres = shapely.length(roads.plane.to_metres(lines))
        minutes = self._minutes[ferry] * metres / np.bincount(ferry, metres)[ferry]
        minutes = np.where(np.isnan(minutes), metres * 0.06 / profile.ferry_speed_kmh, minutes)

        keys, points = end_keys(lines), end_points(lines)
        _, node, uses = np.unique(keys, return_inverse=True, return_counts=True)
        for link, end in np.ndindex(keys.shape):
            # Two ferry lines that meet off any road are one route, unless a quay is at hand.
            is_joint = uses[node[link, end]] > 1 and keys[link, end] not in on_land
            reach_m = _LANDING_REACH_M / (6 if is_joint else 1)
            if (quay := roads.junction_near(points[link, end], reach_m)) is not None:
                course = shapely.get_coordinates(lines[link])
                lines[link] = shapely.LineString([*course, quay] if end else [quay, *course])
        waits = np.isin(end_keys(lines), on_land) * profile.ferry_wait_min
        times = {
            way: np.where(
                [bool(Reading(self._tags[n], profile, way).stop()) for n in ferry],
                np.inf,
                minutes + waits[:, start],
            )
            for start, way in enumerate(("forward", "backward"))
        }
        table = pd.DataFrame({"name": np.array(self._names)[ferry], "highway": FERRY, **times})
        return GeoDataFrame(table, geometry=lines, crs=WGS84)


def _join_streets(courses: np.ndarray, links: GeoDataFrame) -> np.ndarray:
    """Whether each runs from a street to a street, alone or with the ferry lines that it meets."""
    if not len(courses):
        return np.zeros(0, dtype=bool)
    streets = links[~links.reindex(columns=["highway"])["highway"].isin(PATH_CLASSES)]
    on_streets = vertex_keys(coordinates(streets.geometry.to_numpy()))
    keys, node, uses = np.unique(end_keys(courses), return_inverse=True, return_counts=True)
    node, is_landing = node.reshape(-1, 2), np.isin(keys, on_streets)
    is_loose = ~is_landing & (uses == 1)
    at_sea = np.where(is_landing[node], len(keys) + np.arange(len(node))[:, None], node)
    route = components(at_sea, len(keys) + len(node))[at_sea[:, 0]]
    return ~np.isin(route, route[is_loose[node].any(axis=1)])


def _carries(tags: dict[str, str], joins_streets: bool, profile: Profile) -> bool:
    readings = [Reading(tags, profile, way) for way in ("forward", "backward")]
    if all(reading.stop() for reading in readings):
        return False
    if not profile.weight_t or "" not in readings[0].permissions():
        return True
    # It does not say. A ferry for vehicles is mapped as part of the roads.
    if "motorcar" in tags or "hgv" in tags:
        return tags.get("motorcar", tags.get("hgv")) != "no"
    is_for_walkers = "foot" in tags or tags.get("bicycle") == "no"
    return joins_streets and not is_for_walkers and tags.get("ferry") not in _NOT_FOR_VEHICLES
