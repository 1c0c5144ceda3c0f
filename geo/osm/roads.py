"""Roads from an OSM file."""

import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.crs import WGS84
from geo.errors import InputError
from geo.osm.stream import OsmFile, Run, tags_of
from geo.progress import Progress
from geo.road_tags import ROAD_CLASSES, SOURCE_TAGS
from geo.roads import OSM_CREDIT, Roads, build_roads
from geo.wording import UNNAMED, counted, some_of

MAX_WAYS = 1_500_000


def read_osm_roads(file: OsmFile, region: shapely.Geometry | None, progress: Progress) -> Roads:
    file.require_region_if_large(region)
    ways = _highways(file, region)
    # What lies outside the region is not wanted, so it is no loss to report.
    nearby = ways if region is None else ways[ways.intersects(region) | ways["clipped"]]
    clipped = nearby.loc[nearby["clipped"], "name"]
    others = nearby.loc[~nearby["highway"].isin(ROAD_CLASSES), "highway"]
    notices = []
    if len(clipped):
        notices.append(
            f"{file.name} holds only part of {counted(len(clipped), 'road')}, as happens at the "
            f"edge of an extract. Routes use the parts that it holds ({_by_name(clipped)})."
        )
    if len(others):
        notices.append(
            f"{file.name}: left out {counted(len(others), 'road')} of a kind that routes "
            f"do not use ({some_of(others.value_counts().index)})."
        )
    roads = ways[ways["highway"].isin(ROAD_CLASSES)]
    if roads.empty and region is not None:
        raise InputError(f"{file.name} has no roads inside the boundary or its margin.")
    # Notices call them by name. Those with no line at all have just been reported as clipped.
    roads = roads[~(roads["clipped"] & roads.is_empty)]
    roads = roads.set_axis(pd.Index(roads["name"].fillna(UNNAMED), name="road"))
    return build_roads(
        roads, file.name, region=region, notices=notices, credit=OSM_CREDIT, progress=progress
    )


def _by_name(names: pd.Series) -> str:
    return some_of(names.dropna()) or UNNAMED


def _highways(file: OsmFile, region: shapely.Geometry | None) -> GeoDataFrame:
    """Every way with a `highway` tag near the region, indexed by its id."""
    file.locate_nodes_near(region)
    if region is not None:
        shapely.prepare(region)
    ids, rows, shapes, clipped = [], [], [], []
    for way in file.objects("way", keys=["highway"]):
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
        rows.append([*map(tags_of(way).get, SOURCE_TAGS)])
        shapes.append(shape)
        clipped.append(has_gap)
        if len(ids) > MAX_WAYS:
            raise InputError(
                f"{file.name} has more than {MAX_WAYS:,} roads here. Choose a smaller boundary."
            )
    tags = pd.DataFrame(rows, pd.Index(ids, name="way"), list(SOURCE_TAGS), dtype=object)
    tags["clipped"] = pd.array(clipped, dtype=bool)
    return GeoDataFrame(tags, geometry=shapely.from_wkb(shapes), crs=WGS84)


def _breaks_off_inside(runs: list[Run], region: shapely.Geometry | None) -> bool:
    """Whether the file itself lacks nodes. Those far from the region were just not kept."""
    loose_ends = [run[-1] for run in runs[:-1] if run] + [run[0] for run in runs[1:] if run]
    if region is None:
        return not all(runs)
    return any(shapely.intersects_xy(region, *end) for end in loose_ends)
