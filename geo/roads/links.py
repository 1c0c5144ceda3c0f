"""A city's roads, as a layer of links that meet at their ends."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.crs import WGS84
from geo.errors import InputError, numbered
from geo.osm_tags import packed, unpacked
from geo.progress import Progress, silent
from geo.roads.nodes import RoadNodes
from geo.roads.noding import JOIN, NEAR_MISS, NEAR_MISS_M, close_gaps, split_at_shared_vertices
from geo.roads.tags import ACCESS_COLUMNS, FERRY, OPTIONAL_COLUMNS, RIVER, tidy_attributes
from geo.shapes import LINE, end_points, simple_parts, vertex_keys
from resources.messages import ALL_NAMED, UNNAMED, Message, count, msg, some_of, warning

OSM_CREDIT = msg("© OpenStreetMap contributors, ODbL")
_FEATURE_PREFIX = "roads-"  # of the ids in `Roads.features`


@dataclass(frozen=True)
class Roads:
    """The roads of one file.

    `links` holds WGS84 LineStrings with the columns of `geo.roads.tags.tidy_attributes`.
    """

    links: GeoDataFrame
    features: GeoDataFrame  # the ferries and rivers among the lines, and the gaps between them
    notices: tuple[Message, ...] = ()
    credit: str = ""

    def among(self, mapped: GeoDataFrame | None) -> GeoDataFrame | None:
        """A map's features, with those of these roads in place of any earlier roads'."""
        parts = [self.features.dropna(axis=1, how="all")]
        if mapped is not None:
            parts.insert(0, without_road_features(mapped))
        if not (parts := [part for part in parts if len(part)]):
            return None
        features = pd.concat(parts, ignore_index=True)
        for flag in parts[0].select_dtypes(bool):
            features[flag] = features[flag].eq(True)
        return features


def without_road_features(features: GeoDataFrame) -> GeoDataFrame:
    """A map's features, less those that came with its roads."""
    return features[~features["id"].astype(str).str.startswith(_FEATURE_PREFIX)]


def build_roads(
    lines: GeoDataFrame,
    source: str,
    *,
    nodes: RoadNodes | None = None,
    join_m: float | None = None,
    region: shapely.Geometry | None = None,
    notices: Sequence[Message] = (),
    credit: str = "",
    progress: Progress = silent,
) -> Roads:
    """Splits lines where they share a vertex, and keeps the links that touch the region.

    With `join_m`, gaps up to that size are closed too. The index of `lines` names them in notices,
    and its name says what it counts ("row", "road").
    """
    progress(msg("Reading speeds and one-way streets"))
    nodes = nodes or RoadNodes()
    parts, row, left_out = usable_lines(lines, source)
    attributes, doubts = tidy_attributes(lines, source)
    is_afloat = attributes["highway"].isin([FERRY, RIVER]).to_numpy()[row]
    if is_afloat.all():
        raise InputError("{source} has no roads.", source)
    afloat = attributes.iloc[row[is_afloat]].rename(columns={"highway": "kind"})
    afloat = afloat[["kind", "name"]].assign(
        other_tags=list(map(_all_rules, afloat.to_dict("records"))), geometry=parts[is_afloat]
    )

    progress(msg("Joining the roads"))
    landings = shapely.get_coordinates(afloat["geometry"][afloat["kind"] == FERRY].to_numpy())
    forced_keys = np.r_[nodes.barrier_keys, vertex_keys(landings)]
    geometry, part = split_at_shared_vertices(parts[~is_afloat], forced_keys)
    row = row[~is_afloat][part]
    if region is not None:
        progress(msg("Cutting the roads to the boundary"))
        shapely.prepare(region)
        inside = shapely.intersects(region, geometry)
        if not inside.any():
            raise InputError("{source} has no roads inside the boundary or its margin.", source)
        geometry, row = geometry[inside], row[inside]
        afloat = afloat[shapely.intersects(region, afloat["geometry"].to_numpy())]
    features = [_with_ferry_names(afloat, geometry, attributes["name"].to_numpy()[row])]
    if join_m is not None:
        progress(msg("Closing gaps between the roads"))
        is_off_ground = (attributes["bridge"] | attributes["tunnel"]).to_numpy()[row]
        geometry, gaps = close_gaps(geometry, is_off_ground, join_m)
        rows = {key: lines.index[row[gaps[key]]] for key in ("link", "other")}
        features.append(gaps[["kind", "gap_m", "geometry"]].assign(row=rows["link"]))
        features[-1]["other_row"] = rows["other"]
        geometry, part = split_at_shared_vertices(geometry, forced_keys)
        row = row[part]

    tags = attributes.iloc[row].reset_index(drop=True)
    geometry, tags = nodes.with_barriers(
        geometry, tags.assign(signals=tags["signals"] + nodes.signals(geometry))
    )
    unused = [name for name in OPTIONAL_COLUMNS if not tags[name].fillna(0).astype(bool).any()]
    links = GeoDataFrame(tags.drop(columns=unused), geometry=geometry, crs=WGS84)
    found = GeoDataFrame(pd.concat(features, ignore_index=True), geometry="geometry", crs=WGS84)
    found = found.assign(
        id=_FEATURE_PREFIX + found.index.astype(str), name=found["name"].fillna("")
    )
    notices = (*notices, *left_out, *doubts, *_feature_notices(found, source, join_m or 0))
    return Roads(links, found, notices, credit)


def usable_lines(lines: GeoDataFrame, source: str) -> tuple[np.ndarray, np.ndarray, list[Message]]:
    """Every LineString that has a length, the position of its row, and a notice of other rows."""
    parts, row = simple_parts(lines.geometry, LINE)
    has_length = shapely.length(parts) > 1e-7
    parts, row = parts[has_length], row[has_length]
    if not len(parts):
        raise InputError("{source} has no roads.", source)
    unusable = lines.index.delete(np.unique(row))
    if unusable.empty:
        return parts, row, []
    text = warning("{source}: left out {rows} with no line, or a line of no length ({names}).")
    how_many = count(len(unusable), "road" if lines.index.name == "road" else "row")
    return parts, row, [text.format(source, how_many, some_of(n or UNNAMED for n in unusable))]


def numbered_rows(layer: GeoDataFrame) -> GeoDataFrame:
    """The layer with its rows numbered as people count them."""
    return layer.set_axis(pd.RangeIndex(1, len(layer) + 1, name="row"))


def _all_rules(row: dict[str, str]) -> str:
    plain = {key: row[key] for key in ("oneway", *ACCESS_COLUMNS) if row[key]}
    return packed(plain | unpacked(row["other_tags"]))


def _with_ferry_names(afloat: pd.DataFrame, links: np.ndarray, names: np.ndarray) -> pd.DataFrame:
    """A ferry with no name is called after the named streets nearest to its ends."""
    afloat, is_named = afloat.reset_index(drop=True), names != ""
    is_nameless = (afloat["kind"] == FERRY) & (afloat["name"] == "")
    if is_nameless.any() and is_named.any():
        ends = shapely.points(end_points(afloat["geometry"][is_nameless].to_numpy()))
        streets = names[is_named][shapely.STRtree(links[is_named]).nearest(ends.ravel())]
        afloat.loc[is_nameless, "name"] = [" – ".join(pair) for pair in streets.reshape(-1, 2)]
    return afloat


def _feature_notices(features: pd.DataFrame, source: str, join_m: float) -> Iterator[Message]:
    ferries, joins, misses = (features[features["kind"] == k] for k in (FERRY, JOIN, NEAR_MISS))
    if len(ferries):
        boats = some_of((name or UNNAMED for name in ferries["name"]), ALL_NAMED)
        text = msg("{source} has ferries, for travel profiles that allow them: {ferries}.")
        yield text.format(source, boats)
    if len(joins):
        text = msg(
            "{source}: joined {ends} to a road within {metres:g} m ({rows}). The analysis of gaps "
            "shows where."
        )
        ends, rows = count(len(joins), "road end"), numbered(joins["row"].astype(int))
        yield text.format(source, ends, join_m, rows)
    if len(misses):
        text = warning(
            "{source}: not joined, though within {metres:g} m of another road: {ends} ({rows}). "
            "The analysis of gaps shows where."
        )
        ends, rows = count(len(misses), "road end"), numbered(misses["row"].astype(int))
        yield text.format(source, join_m + NEAR_MISS_M, ends, rows)
