"""Reads roads from any kind of file that holds them."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

import shapely
from geopandas import GeoDataFrame

from geo.errors import InputError, check_file
from geo.filters import kept_notice, matching
from geo.formats import geofabrik
from geo.layers import LAYER_SUFFIXES, select_rows
from geo.osm.graphml import read_graphml
from geo.osm.roads import read_osm_roads
from geo.osm.stream import MAX_OSM_BYTES, OSM_SUFFIXES, OsmFile
from geo.plane import with_margin
from geo.progress import Progress, silent
from geo.rasters.files import RASTER_SUFFIXES
from geo.roads.line_layers import roads_of_layer
from geo.roads.links import OSM_CREDIT, Roads, build_roads, numbered_rows
from geo.roads.noding import DEFAULT_JOIN_M
from resources.messages import Message, msg, some_of, warning

ROAD_SUFFIXES = (*OSM_SUFFIXES, ".graphml", *LAYER_SUFFIXES)
ROAD_LAYER = re.compile(rf"{geofabrik.ROADS.pattern}|roads?|streets?", re.IGNORECASE)


def is_osm(path: Path) -> bool:
    """A gzip is taken for one, unless its name says that it holds something else."""
    inner = Path(path.stem).suffix.lower() if path.suffix.lower() == ".gz" else ""
    return path.suffix.lower() in OSM_SUFFIXES and inner not in (*LAYER_SUFFIXES, *RASTER_SUFFIXES)


def read_roads(
    path: Path,
    *,
    within: shapely.Geometry | None = None,
    margin_km: float = 2,
    layer: str | None = None,
    where: str | None = None,
    columns: Mapping[str, str] | None = None,
    crs: str | None = None,
    join_m: float = DEFAULT_JOIN_M,
    opened: OsmFile | None = None,
    progress: Progress = silent,
) -> Roads:
    """The roads of a file, or those within `margin_km` of a boundary, so that routes may leave it.

    For a line layer, `columns` maps our column names to the file's, `crs` overrides its own, and
    gaps up to `join_m` are closed. `where` filters its rows, or the links of an OSM file.
    One that is `opened` already keeps what it has read, for its features.
    """
    check_file(path, ROAD_SUFFIXES, MAX_OSM_BYTES)
    region = None if within is None else with_margin(within, margin_km)
    is_graph = path.suffix.lower() == ".graphml"
    if layer and (is_osm(path) or is_graph):
        raise InputError("{file} has no layers to choose from.", path.name)
    if is_osm(path):
        file = opened or OsmFile(path, progress)
        return _filtered(read_osm_roads(file, region, progress), where, path)
    progress(msg("Reading {file}", path.name))
    build = partial(build_roads, region=region, progress=progress)
    if is_graph:
        streets, nodes = read_graphml(path, crs)
        roads = build(numbered_rows(streets), path.name, nodes=nodes, credit=OSM_CREDIT)
        return _filtered(roads, where, path)
    lines, chosen = select_rows(
        path, layer=layer, where=where, crs=crs, shape="line", usual=ROAD_LAYER
    )
    lines = lines.set_axis((lines.index + 1).rename("row"))
    streets, notices = roads_of_layer(lines, columns or {}, path.name)
    notices = (*chosen, *notices, *(() if where else _drawing_notices(lines, path)))
    return build(streets, path.name, join_m=join_m, notices=notices)


def _filtered(roads: Roads, where: str | None, path: Path) -> Roads:
    keep = matching(roads.links, where, path.name)
    notices = (*roads.notices, *kept_notice(keep, where, path.name))
    return replace(roads, links=roads.links[keep].reset_index(drop=True), notices=notices)


def _drawing_notices(lines: GeoDataFrame, path: Path) -> list[Message]:
    """A drawing holds kerbs, walls and contours too, each on a layer of its own."""
    if path.suffix.lower() != ".dxf" or lines["Layer"].nunique() < 2:
        return []
    text = warning(
        "{file}: the lines of all its drawing layers count as roads ({names}). To choose, set the "
        "filter (where) to Layer=NAME."
    )
    return [text.format(path.name, some_of(lines["Layer"], 20))]
