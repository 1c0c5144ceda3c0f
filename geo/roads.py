"""A city's roads, as a layer of links that meet at their ends."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.crs import WGS84
from geo.errors import InputError
from geo.progress import Progress, silent
from geo.road_tags import tidy_attributes
from geo.shapes import LINE, simple_parts, vertex_keys
from geo.wording import counted, some_of

OSM_CREDIT = "© OpenStreetMap contributors, ODbL"


@dataclass(frozen=True)
class Roads:
    """`links` holds WGS84 LineStrings with the columns `geo.road_tags.LINK_COLUMNS`."""

    links: GeoDataFrame
    notices: tuple[str, ...] = ()
    credit: str = ""


def build_roads(
    lines: GeoDataFrame,
    source: str,
    *,
    region: shapely.Geometry | None = None,
    notices: Sequence[str] = (),
    credit: str = "",
    progress: Progress = silent,
) -> Roads:
    """Splits lines where they share a vertex, and keeps the links that touch the region.

    The index of `lines` names them in notices, and its name says what it counts ("row", "road").
    """
    progress("Joining the roads")
    parts, row, left_out = usable_lines(lines, source)
    geometry, part = _split_at_shared_vertices(parts)
    row = row[part]
    if region is not None:
        progress("Cutting the roads to the boundary")
        shapely.prepare(region)
        inside = shapely.intersects(region, geometry)
        if not inside.any():
            raise InputError(f"{source} has no roads inside the boundary or its margin.")
        geometry, row = geometry[inside], row[inside]
    progress("Reading speeds and one-way streets")
    attributes, doubts = tidy_attributes(lines, source)
    links = GeoDataFrame(attributes.iloc[row].reset_index(drop=True), geometry=geometry, crs=WGS84)
    return Roads(links, (*notices, *left_out, *doubts), credit)


def usable_lines(lines: GeoDataFrame, source: str) -> tuple[np.ndarray, np.ndarray, list[str]]:
    """Every LineString that has a length, the position of its row, and a notice of other rows."""
    parts, row = simple_parts(lines.geometry, LINE)
    has_length = shapely.length(parts) > 1e-7
    parts, row = parts[has_length], row[has_length]
    if not len(parts):
        raise InputError(f"{source} has no roads.")
    unusable = lines.index.delete(np.unique(row))
    if unusable.empty:
        return parts, row, []
    notice = (
        f"{source}: left out {counted(len(unusable), lines.index.name or 'row')} "
        f"with no line, or a line of no length ({some_of(unusable)})."
    )
    return parts, row, [notice]


def numbered_rows(layer: GeoDataFrame) -> GeoDataFrame:
    """The layer with its rows numbered as people count them."""
    return layer.set_axis(pd.RangeIndex(1, len(layer) + 1, name="row"))


def _split_at_shared_vertices(lines: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The links, and the line that each came from."""
    points, line = shapely.get_coordinates(lines, return_index=True)
    keys = vertex_keys(points)
    moved_on = np.r_[True, (keys[1:] != keys[:-1]) | (line[1:] != line[:-1])]
    points, line, keys = points[moved_on], line[moved_on], keys[moved_on]

    first = np.r_[True, line[1:] != line[:-1]]
    last = np.r_[first[1:], True]
    _, position, uses = np.unique(keys, return_inverse=True, return_counts=True)
    junction = (uses[position] > 1) & ~first & ~last

    # A junction is listed twice: it ends one link and starts the next.
    copies = np.where(first & last, 0, 1 + junction)
    vertex = np.repeat(np.arange(len(points)), copies)
    starts_link = first[vertex] | np.r_[False, vertex[1:] == vertex[:-1]]
    links = shapely.linestrings(points[vertex], indices=np.cumsum(starts_link) - 1)
    return links, line[vertex[starts_link]]
