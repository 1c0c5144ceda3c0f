"""Reads roads from any kind of file that holds them."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

import shapely

from geo.errors import check_file
from geo.layers import LAYER_SUFFIXES, read_layer
from geo.osm.graphml import read_graphml
from geo.osm.roads import read_osm_roads
from geo.osm.stream import MAX_OSM_BYTES, OSM_SUFFIXES, OsmFile
from geo.plane import with_margin
from geo.progress import Progress, silent
from geo.roads.line_layers import roads_of_layer
from geo.roads.links import OSM_CREDIT, Roads, build_roads, numbered_rows
from geo.roads.noding import DEFAULT_JOIN_M
from resources.messages import msg

ROAD_SUFFIXES = (*OSM_SUFFIXES, ".graphml", *LAYER_SUFFIXES)


def read_roads(
    path: Path,
    *,
    within: shapely.Geometry | None = None,
    margin_km: float = 2,
    columns: Mapping[str, str] | None = None,
    crs: str | None = None,
    join_m: float = DEFAULT_JOIN_M,
    progress: Progress = silent,
) -> Roads:
    """The roads of a file, or those within `margin_km` of a boundary, so that routes may leave it.

    For a line layer, `columns` maps our column names to the file's, `crs` overrides its own, and
    gaps up to `join_m` are closed.
    """
    check_file(path, ROAD_SUFFIXES, MAX_OSM_BYTES)
    region = None if within is None else with_margin(within, margin_km)
    if path.suffix.lower() in OSM_SUFFIXES:
        return read_osm_roads(OsmFile(path, progress), region, progress)
    progress(msg("Reading {file}", path.name))
    if path.suffix.lower() == ".graphml":
        streets, nodes = read_graphml(path, crs)
        build = partial(build_roads, numbered_rows(streets), nodes=nodes, credit=OSM_CREDIT)
    else:
        layer = numbered_rows(read_layer(path, crs=crs, shape="line"))
        streets, notices = roads_of_layer(layer, columns or {}, path.name)
        build = partial(build_roads, streets, join_m=join_m, notices=notices)
    return build(path.name, region=region, progress=progress)
