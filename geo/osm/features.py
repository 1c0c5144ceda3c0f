"""The hospitals, open grounds, halls, neighbourhoods and water in an OSM file."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.crs import WGS84
from geo.naming import PLACES
from geo.osm.outlines import area_relations, enclosed, member_ids, way_shape, way_shapes
from geo.osm.stream import OsmFile
from geo.osm.water import WATER_TAGS, sea, water_kind
from geo.osm_tags import is_past
from geo.progress import Progress, silent
from geo.shapes import valid_boundary
from resources.messages import msg

# The first tag that matches gives a feature its kind. Tables store the message's id.
KINDS = {
    ("amenity", "hospital"): msg("hospital"),
    ("healthcare", "hospital"): msg("hospital"),
    ("aeroway", "helipad"): msg("helipad"),
    ("aeroway", "heliport"): msg("helipad"),
    ("amenity", "school"): msg("school"),
    ("amenity", "college"): msg("school"),
    ("amenity", "place_of_worship"): msg("place of worship"),
    ("amenity", "community_centre"): msg("community center"),
    ("leisure", "sports_hall"): msg("sports hall"),
    ("building", "sports_hall"): msg("sports hall"),
    ("leisure", "sports_centre"): msg("sports center"),
    ("leisure", "stadium"): msg("stadium"),
    ("leisure", "pitch"): msg("pitch"),
    ("leisure", "park"): msg("park"),
    ("leisure", "recreation_ground"): msg("park"),
    ("landuse", "recreation_ground"): msg("park"),
    ("building", "warehouse"): msg("warehouse"),
    ("amenity", "marketplace"): msg("market hall"),
    ("amenity", "fire_station"): msg("fire station"),
    ("aeroway", "aerodrome"): msg("airport"),
    ("industrial", "port"): msg("port"),
    ("landuse", "port"): msg("port"),
    ("place", "city"): msg("city"),
    **{("place", place): msg("neighbourhood") for place in PLACES[1:]},
}
# Administrative boundaries of these levels lie within a city.
DISTRICT_LEVELS = ("9", "10", "11")
_PLACE_TAGS = (*KINDS, *(("admin_level", level) for level in DISTRICT_LEVELS))
FEATURE_TAGS = (*_PLACE_TAGS, *WATER_TAGS)
# A map shows some of the ground around its city.
_WATER_MARGIN_DEGREES = 0.03
_TYPES = {"beds": float, "population": float, "roofed": bool, "clipped": bool, "no_emergency": bool}
_COLUMNS = ["id", "kind", "name", *_TYPES, "place", "use", "geometry"]
# The tags kept in `use`, as key=value;key=value, which tell whether a site could serve.
_USE_KEYS = ("emergency", "healthcare", "healthcare:speciality", "sport", "historic", "building")
_Row = tuple[object, ...]


def read_features(
    source: Path | OsmFile, *, within: shapely.Geometry | None = None, progress: Progress = silent
) -> GeoDataFrame:
    """Points and polygons that touch the boundary, for proposing sites and areas.

    `id` is OSM's, after n, w or r. A feature whose outline is `clipped` is given as a point.
    Those of `geo.osm.water.WATER_KINDS` are for the base map, and reach beyond the boundary.
    """
    file = source if isinstance(source, OsmFile) else OsmFile(source, progress)
    file.require_region_if_large(within)
    west, south, east, north = (-180, -90, 180, 90) if within is None else within.bounds
    rows = [
        _row(f"n{node.id}", node.tags, shapely.Point(node.lon, node.lat))
        for node in file.objects("node", tags=_PLACE_TAGS)
        if node.location.valid()
        and west <= node.lon <= east
        and south <= node.lat <= north
        and _kind(node.tags)
    ]
    relations = area_relations(
        file, FEATURE_TAGS, lambda tags: bool(_kind(tags) or water_kind(tags))
    )
    file.locate_nodes_near(within)
    waters = []
    for way in file.objects("way", tags=FEATURE_TAGS):
        if (kind := water_kind(way.tags)) and not file.is_far_away(way):
            waters.append(_water_row(f"w{way.id}", kind, _name(way.tags), _wet(file, way, kind)))
        # An open way with a district's tags is one side of its boundary.
        is_area = len(way.nodes) and (way.is_closed() or "admin_level" not in way.tags)
        if is_area and _kind(way.tags) and (shape := way_shape(file, way)):
            rows.append(_area_row(f"w{way.id}", way.tags, [way.id], {way.id: shape}))
    shapes = way_shapes(file, member_ids(relations))
    rows += [
        _area_row(relation.id, relation.tags, relation.ways, shapes)
        for relation in relations
        if _kind(relation.tags) and any(way in shapes for way in relation.ways)
    ]
    waters += [
        _water_row(relation.id, "water", _name(relation.tags), enclosed(relation.ways, shapes))
        for relation in relations
        if water_kind(relation.tags) == "water"
    ]
    features = _layer(rows)
    if within is not None:
        features = features[features.intersects(valid_boundary(within))]
    if len(water := _water_around(_layer(waters), features, within)):
        features = pd.concat([features, water]) if len(features) else water
    return features.sort_values("id", ignore_index=True, kind="stable")


def _layer(rows: list[_Row]) -> GeoDataFrame:
    return GeoDataFrame(pd.DataFrame(rows, columns=_COLUMNS).astype(_TYPES), crs=WGS84)


def _wet(file: OsmFile, way: Any, kind: str) -> shapely.Geometry | None:
    """A lake needs its whole shore. A river or coast is broken wherever nodes are missing."""
    if kind == "water":
        return enclosed([way.id], {way.id: way_shape(file, way)})
    runs = [run for run in file.runs(way) if len(set(run)) > 1]
    return shapely.MultiLineString(runs) if runs else None


def _water_row(osm_id: str, kind: str, name: str, shape: shapely.Geometry | None) -> _Row:
    name = "" if kind == "coast" else name
    return osm_id, kind, name, None, None, False, False, False, "", "", shape


def _water_around(
    water: GeoDataFrame, features: GeoDataFrame, within: shapely.Geometry | None
) -> GeoDataFrame:
    water = water[water.geometry.notna()]
    if water.empty:
        return water
    city = [*features.geometry, *water.geometry] if within is None else [within]
    margins = np.array([-1, -1, 1, 1]) * _WATER_MARGIN_DEGREES
    frame = shapely.box(*shapely.total_bounds(city) + margins)
    coast = water.geometry[water["kind"] == "coast"].to_numpy()
    on_land = shapely.point_on_surface(features.geometry.to_numpy())
    if len(coast) and (open_water := sea(coast, frame, on_land)):
        water = pd.concat([water, _layer([_water_row("sea", "sea", "", open_water)])])
    water = water.set_geometry(water.intersection(frame))
    return water[~water.is_empty]


def _name(tags: Any) -> str:
    return str(tags.get("name") or tags.get("name:en") or "")


def _kind(tags: Any) -> str:
    if is_past(tags) or any(tags.get(key) == "yes" for key in ("disused", "abandoned", "ruins")):
        return ""
    for (key, value), kind in KINDS.items():
        # A city's outline is its boundary, and only its node says where its name belongs.
        if tags.get(key) == value and not (value == "city" and "boundary" in tags):
            return kind.id
    is_district = (
        tags.get("boundary") == "administrative" and tags.get("admin_level") in DISTRICT_LEVELS
    )
    return "neighbourhood" if is_district and "name" in tags else ""


def _area_row(osm_id: str, tags: Any, ways: list[int], shapes: dict[int, shapely.Geometry]) -> _Row:
    if outline := enclosed(ways, shapes):
        return _row(osm_id, tags, outline)
    known = shapely.GeometryCollection([shapes[way] for way in ways if way in shapes])
    return _row(osm_id, tags, known.centroid, clipped=True)


def _row(osm_id: str, tags: Any, shape: shapely.Geometry, clipped: bool = False) -> _Row:
    kind = _kind(tags)
    # Open stadiums are often tagged as buildings, for their stands.
    covers = ("indoor", "covered") if kind == "stadium" else ("indoor", "covered", "building")
    roofed = any(tags.get(key, "no") != "no" for key in covers)
    roofed |= tags.get("location") in ("roof", "rooftop", "indoor")
    beds = _count(tags.get("beds") or tags.get("capacity:beds") or "")
    population = _count(tags.get("population", ""))
    no_emergency = tags.get("emergency") == "no"
    flags = roofed, clipped, no_emergency
    use = ";".join(f"{key}={tags[key]}" for key in _USE_KEYS if key in tags)
    return osm_id, kind, _name(tags), beds, population, *flags, tags.get("place", ""), use, shape


def _count(text: str) -> float | None:
    """A whole number above 0, with or without separators of thousands."""
    match = re.fullmatch(r"\d+|\d{1,3}(?:[ ,.]\d{3})+", text.strip())
    return (float(re.sub(r"\D", "", match[0])) or None) if match else None
