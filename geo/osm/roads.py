"""Roads from an OSM file."""

from functools import partial

import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.crs import WGS84
from geo.errors import InputError
from geo.osm.stream import OsmFile, Run, tags_of
from geo.osm_tags import NEGATIVES, is_past
from geo.progress import Progress
from geo.roads.links import OSM_CREDIT, Roads, build_roads
from geo.roads.nodes import NODE_KEYS, RoadNodes
from geo.roads.tags import FERRY, PLAIN_TAGS, ROAD_CLASSES, packed_rules
from resources.messages import UNNAMED, count, msg, some_of, warning

MAX_WAYS = 1_500_000
_KEPT = ROAD_CLASSES | {FERRY}


def read_osm_roads(file: OsmFile, region: shapely.Geometry | None, progress: Progress) -> Roads:
    """The roads and ferries that touch the region, with a notice of all that is left out."""
    file.require_region_if_large(region)
    ways = _highways(file, region)
    # What lies outside the region is not wanted, so it is no loss to report.
    nearby = ways if region is None else ways[ways.intersects(region) | ways["clipped"]]
    clipped = nearby.loc[nearby["clipped"] & (nearby["highway"] != FERRY), "name"]
    others = nearby.loc[~nearby["highway"].isin(_KEPT), "highway"]
    notices = []
    if file.deleted:
        text = msg("{file}: left out {objects} marked as deleted.")
        notices.append(text.format(file.name, count(file.deleted, "object")))
    if len(clipped):
        text = warning(
            "{file} holds only part of {roads}, as happens at the edge of an extract. Routes use "
            "the parts that it holds ({names})."
        )
        names = some_of(clipped.dropna()) or UNNAMED
        notices.append(text.format(file.name, count(len(clipped), "road"), names))
    if len(others):
        text = msg("{file}: left out {roads} of a kind that routes do not use ({kinds}).")
        kinds = some_of(others.value_counts().index)
        notices.append(text.format(file.name, count(len(others), "road"), kinds))
    roads = ways[ways["highway"].isin(_KEPT)]
    if roads.empty and region is not None:
        raise InputError("{file} has no roads inside the boundary or its margin.", file.name)
    # Notices call them by name. Those with no line at all have just been reported as clipped.
    roads = roads[~(roads["clipped"] & roads.is_empty)]
    roads = roads.set_axis(pd.Index(roads["name"].fillna(""), name="road"))
    build = partial(build_roads, roads, file.name, nodes=_nodes(file, roads), credit=OSM_CREDIT)
    return build(region=region, notices=notices, progress=progress)


def _nodes(file: OsmFile, roads: GeoDataFrame) -> RoadNodes:
    nodes, (west, south, east, north) = RoadNodes(), roads.total_bounds
    for node in file.objects("node", keys=NODE_KEYS):
        if node.location.valid() and west <= node.lon <= east and south <= node.lat <= north:
            tags = tags_of(node)
            if not is_past(tags):
                nodes.add((node.lon, node.lat), tags)
    return nodes


def _class(tags: dict[str, str]) -> str | None:
    """None for a way that is neither road nor ferry."""
    highway = FERRY if tags.get("route") == FERRY else tags.get("highway")
    for state in ("disused", "abandoned"):
        # On a road laid along an old railway, the flag is the railway's.
        if highway and tags.get(state, "") not in NEGATIVES and "railway" not in tags:
            return state
    return "demolished" if highway and is_past(tags) else highway


def _highways(file: OsmFile, region: shapely.Geometry | None) -> GeoDataFrame:
    """Every way that is a road or a ferry near the region, indexed by its id."""
    file.locate_nodes_near(region)
    if region is not None:
        shapely.prepare(region)
    ids, rows, shapes, clipped = [], [], [], []
    for way in file.objects("way", keys=["highway", "route"]):
        own = tags_of(way)
        own["highway"] = _class(own) or ""
        if not own["highway"]:
            continue
        shape, has_gap = file.line(way), False
        if shape is None:
            if region is not None and file.is_far_away(way):
                continue
            runs = file.runs(way)
            has_gap = _breaks_off_inside(runs, region)
            if region is not None and not has_gap and max(map(len, runs), default=0) < 2:
                continue
            shape = shapely.MultiLineString([run for run in runs if len(run) > 1]).wkb
        ids.append(way.id)
        rows.append([*map(own.get, PLAIN_TAGS), packed_rules(own)])
        shapes.append(shape)
        clipped.append(has_gap)
        if len(ids) > MAX_WAYS:
            text = msg("{file} has more than {limit:,} roads here. Choose a smaller boundary.")
            raise InputError(text, file.name, MAX_WAYS)
    tags = pd.DataFrame(rows, pd.Index(ids, name="way"), [*PLAIN_TAGS, "other_tags"], dtype=object)
    tags["clipped"] = pd.array(clipped, dtype=bool)
    return GeoDataFrame(tags, geometry=shapely.from_wkb(shapes), crs=WGS84)


def _breaks_off_inside(runs: list[Run], region: shapely.Geometry | None) -> bool:
    """Whether the file itself lacks nodes. Those far from the region were just not kept."""
    loose_ends = [run[-1] for run in runs[:-1] if run] + [run[0] for run in runs[1:] if run]
    if region is None:
        return not all(runs)
    return any(shapely.intersects_xy(region, *end) for end in loose_ends)
