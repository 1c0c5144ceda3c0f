"""Makes out an office's line layer: which column is which, and which lines are roads."""

import re
from collections.abc import Hashable, Mapping

import pandas as pd
from geopandas import GeoDataFrame

from geo.errors import InputError
from geo.layers import Noted
from geo.osm_tags import NEGATIVES, is_past, packed, unpacked
from geo.roads.tags import (
    FERRY,
    NOT_ROADS,
    OPTIONAL_COLUMNS,
    PLAIN_TAGS,
    RIVER,
    ROAD_CLASSES,
    cell_text,
    rule_key,
)
from resources.messages import Message, count, msg, some_of, warning

_COLUMNS = (*PLAIN_TAGS, *OPTIONAL_COLUMNS)
# Other names that columns are known by. A Shapefile cuts names to ten letters.
_SYNONYMS = {
    "highway": ("fclass", "road_class"),
    "oneway": ("one_way",),
    "maxspeed": ("max_speed", "speed_limit", "speed_limi"),
    "speed": ("speed_kmh", "speed_kph"),
    "motor_vehicle": ("motor_vehi",),
    **{f"max{size}": (f"max_{size}", f"{size}_limit") for size in ("weight", "height", "width")},
}
_WATERWAYS = frozenset({RIVER, "canal"})
# OSM's keys for lines that are no roads, as columns, in `other_tags` or as classes.
_OTHER_KEYS = (
    *("waterway", "railway", "aerialway", "aeroway", "boundary", "admin_level", "barrier"),
    *("man_made", "power", "natural", "landuse", "building", "leisure", "route"),
)
_OTHER_CLASSES = frozenset(
    {*_OTHER_KEYS, *_WATERWAYS, "stream", "drain", "ditch", "riverbank", "coastline", "shoreline"}
    | {"rail", "railroad", "tram", "subway", "light_rail", "narrow_gauge", "monorail", "funicular"}
    | {"runway", "taxiway", "cable_car", "chair_lift", "pipeline", "power_line", "contour"}
    | {"border", "administrative", "fence", "wall", "dam"}
)
_KNOWN_CLASSES = ROAD_CLASSES | NOT_ROADS | _OTHER_CLASSES
_GRADED_TRACK = re.compile(r"track_(grade\d)")


def roads_of_layer(layer: GeoDataFrame, columns: Mapping[str, str], source: str) -> Noted:
    """The rows that are roads, ferries or rivers, under our columns' names.

    `columns` maps our names to the layer's.
    """
    theirs = {str(c).strip().lower(): c for c in layer.columns if c != layer.geometry.name}
    chosen = {ours: layer[name] for ours, name in _matched(theirs, columns, source).items()}
    roads = GeoDataFrame(chosen, layer.index, geometry=layer.geometry.to_numpy(), crs=layer.crs)
    notices = []
    if "highway" not in columns:
        name = _class_column(layer[list(theirs.values())], chosen.get("highway"))
        if name is not None:
            roads["highway"] = layer[name]
            text = msg("{source}: the road classes were taken from the column '{column}'.")
            notices.append(text.format(source, name))
    if "oneway" not in roads and "other_tags" not in roads:
        roads["oneway"] = "no"
        text = warning("{source} has no 'oneway' column, so its streets count as two-way.")
        notices.append(text.format(source))

    stated = _texts(roads, "highway")
    tags = _texts(roads, "other_tags").map(unpacked)
    highway = stated.where(stated != "", tags.map(lambda own: own.get("highway", "")))
    highway = highway.map(_as_class)
    grade = highway.str.extract(_GRADED_TRACK, expand=False).dropna()
    if len(grade):
        rules = _texts(roads, "other_tags")
        rules[grade.index] += grade.map(lambda value: packed({"tracktype": value}))
        roads["other_tags"], highway[grade.index] = rules, "track"

    # What else a line is, by its class or, where it has none, by its other columns.
    kind = highway.where(highway.isin(_OTHER_CLASSES | {FERRY}), "")
    for key in _OTHER_KEYS:
        value = _texts(layer, theirs.get(key)).str.lower()
        value = value.where(value != "", tags.map(lambda own, key=key: own.get(key, "")))
        is_such = (highway == "") & (kind == "") & ~value.isin(NEGATIVES)
        kind[is_such] = value.where(value.isin(_OTHER_CLASSES | {FERRY}), key)[is_such]
    kind[tags.map(is_past).astype(bool)] = "demolished"
    if "other_tags" in theirs and "osm_id" in theirs and "waterway" in theirs:
        # All of an OSM file's lines, as GDAL saves them: a road would have its class.
        kind[(highway == "") & (kind == "")] = "other"
    is_other = ~kind.isin(["", FERRY])
    if is_other.any():
        text = msg("{source}: left out {rows} whose line is not a road ({kinds}).")
        kinds = some_of(kind[is_other].value_counts().index)
        notices.append(text.format(source, count(is_other.sum(), "row"), kinds))
    notices += _class_notices(highway[kind == ""], source)
    # A culvert is in nobody's way.
    is_covered = ~_texts(roads, "tunnel").str.lower().isin(NEGATIVES)
    is_covered |= tags.map(lambda own: own.get("tunnel", "") not in NEGATIVES).astype(bool)
    is_river = kind.isin(_WATERWAYS) & ~is_covered
    roads["highway"] = stated.where(~highway.isin(_KNOWN_CLASSES), highway)
    roads["highway"] = roads["highway"].mask(is_river, RIVER).mask(kind == FERRY, FERRY)
    return Noted(roads[~is_other | is_river], tuple(notices))


def _matched(theirs: Mapping[str, str], columns: Mapping[str, str], source: str) -> dict[str, str]:
    """The layer's column for each of ours that it has."""
    matched = {key: name for plain, name in theirs.items() if (key := rule_key(plain))}
    for ours in (*_COLUMNS, *_SYNONYMS):
        if found := [theirs[n] for n in (ours, *_SYNONYMS.get(ours, ())) if n in theirs]:
            matched[ours] = found[0]
    for ours, name in columns.items():
        if ours not in _COLUMNS and not rule_key(ours):
            known = (*_COLUMNS, "maxweight", "maxheight", "maxwidth", "surface")
            raise InputError("Roads have no column '{column}'. They have {columns}.", ours, known)
        if name.strip().lower() not in theirs:
            text = msg("{source} has no column '{header}' to use as '{column}'. It has {headers}.")
            raise InputError(text, source, name, ours, list(theirs.values()) or msg("no columns"))
        matched[rule_key(ours) or ours] = theirs[name.strip().lower()]
    # An empty or worded `barrier` column says what a line is, not what stands on a road.
    if "barrier" not in columns:
        matched.pop("barrier", None)
    return matched


def _class_column(table: pd.DataFrame, named: pd.Series | None) -> Hashable | None:
    """The column that holds most road classes, unless the one named for them does well enough."""

    def roads_in(column: pd.Series) -> int:
        counts = column.dropna().astype(str).value_counts()
        counts = counts[counts.index.str.strip() != ""]
        classes = counts.index.map(lambda text: _GRADED_TRACK.sub("track", _as_class(text)))
        is_mostly_known = 2 * counts[classes.isin(_KNOWN_CLASSES - {"no"})].sum() >= counts.sum()
        return int(counts[classes.isin(ROAD_CLASSES)].sum()) * is_mostly_known

    if named is not None and roads_in(named):
        return None
    found = {name: roads_in(table[name]) for name in table.select_dtypes(exclude="number")}
    return max(found, key=found.__getitem__) if any(found.values()) else None


def _class_notices(highway: pd.Series, source: str) -> list[Message]:
    if (highway == "").all():
        text = warning(
            "{source} has no column of road classes, so every line counts as a road, at the "
            "travel profile's speed on other roads. If it has one, name it: columns.highway=NAME."
        )
        return [text.format(source)]
    unknown = highway[~highway.isin(_KNOWN_CLASSES)]
    text = warning(
        "{source}: the class of {rows} is empty or not known ({classes}). Unless a travel "
        "profile lists a class, its speed on other roads applies."
    )
    classes = some_of(name or msg("empty") for name in unknown.value_counts().index)
    return [text.format(source, count(len(unknown), "row"), classes)] if len(unknown) else []


def _as_class(text: str) -> str:
    """`Living street` and `Primary Road` as OSM writes them."""
    plain = re.sub(r"[\s-]+", "_", text.strip().lower())
    shorter = re.sub(r"_(road|street)$", "", plain)
    return shorter if plain not in _KNOWN_CLASSES and shorter in _KNOWN_CLASSES else plain


def _texts(table: pd.DataFrame, name: str | None) -> pd.Series:
    if name not in table:
        return pd.Series("", table.index, dtype=object)
    return table[name].astype(object).map(cell_text, na_action="ignore").fillna("").astype(object)
