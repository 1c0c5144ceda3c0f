"""Reads roads from any kind of file that holds them."""

from collections.abc import Mapping
from pathlib import Path

import shapely
from geopandas import GeoDataFrame

from geo.errors import InputError
from geo.file_checks import check_file
from geo.layers import LAYER_SUFFIXES, read_layer
from geo.osm.graphml import read_graphml
from geo.osm.roads import read_osm_roads
from geo.osm.stream import MAX_OSM_BYTES, OSM_SUFFIXES, OsmFile
from geo.plane import with_margin
from geo.progress import Progress, silent
from geo.road_tags import SOURCE_TAGS
from geo.roads import OSM_CREDIT, Roads, build_roads, numbered_rows

ROAD_SUFFIXES = (*OSM_SUFFIXES, ".graphml", *LAYER_SUFFIXES)
# Other names that a layer's columns are known by. A Shapefile cuts names to ten letters.
_SYNONYMS = {
    "highway": ("fclass", "road_class"),
    "oneway": ("one_way",),
    "maxspeed": ("max_speed", "speed_kmh", "speed_kph", "speed"),
    "motor_vehicle": ("motor_vehi",),
}


def read_roads(
    path: Path,
    *,
    within: shapely.Geometry | None = None,
    margin_km: float = 2,
    columns: Mapping[str, str] | None = None,
    crs: str | None = None,
    progress: Progress = silent,
) -> Roads:
    """The roads of a file, or those within `margin_km` of a boundary, so that routes may leave it.

    For a line layer, `columns` maps our column names to the file's, and `crs` overrides its own.
    """
    check_file(path, ROAD_SUFFIXES, MAX_OSM_BYTES)
    region = None if within is None else with_margin(within, margin_km)
    if path.suffix.lower() in OSM_SUFFIXES:
        return read_osm_roads(OsmFile(path, progress), region, progress)
    progress(f"Reading {path.name}")
    if path.suffix.lower() == ".graphml":
        streets = numbered_rows(read_graphml(path, crs))
        return build_roads(streets, path.name, region=region, credit=OSM_CREDIT, progress=progress)
    layer = _renamed(read_layer(path, crs=crs, shape="line"), columns or {}, path.name)
    notices = []
    if "oneway" not in layer:
        layer["oneway"] = "no"
        notices.append(f"{path.name} has no 'oneway' column, so its streets count as two-way.")
    return build_roads(
        numbered_rows(layer), path.name, region=region, notices=notices, progress=progress
    )


def _renamed(layer: GeoDataFrame, columns: Mapping[str, str], source: str) -> GeoDataFrame:
    present = [name for name in layer.columns if name != layer.geometry.name]
    by_lower_case = {str(name).strip().lower(): name for name in present}
    for ours, theirs in columns.items():
        if ours not in SOURCE_TAGS:
            raise InputError(f"Roads have no column '{ours}'. They have {', '.join(SOURCE_TAGS)}.")
        if theirs.strip().lower() not in by_lower_case:
            raise InputError(
                f"{source} has no column '{theirs}' to use as '{ours}'. "
                f"It has {', '.join(map(str, present)) or 'no columns'}."
            )
    chosen = {}
    for ours in SOURCE_TAGS:
        names = (columns.get(ours, ours).strip().lower(), *_SYNONYMS.get(ours, ()))
        if found := [by_lower_case[name] for name in names if name in by_lower_case]:
            chosen[ours] = layer[found[0]]
    return GeoDataFrame(chosen, geometry=layer.geometry.to_numpy(), crs=layer.crs)
