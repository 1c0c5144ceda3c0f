"""The administrative boundaries inside an OSM file."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.crs import WGS84
from geo.errors import InputError
from geo.layers import Noted
from geo.osm.outlines import Relation, area_relations, enclosed, member_ids, way_shapes
from geo.osm.stream import OsmFile, tags_of
from geo.plane import area_km2
from geo.progress import Progress, silent
from geo.shapes import merged_polygons
from resources.messages import Message, count, msg, some_of

ADMINISTRATIVE = ("boundary", "administrative")


def list_boundaries(
    path: Path, *, wanted: Sequence[str] = (), progress: Progress = silent
) -> Noted:
    """Rows of `id`, `name`, `name_en`, `area_km2` and outline, by OSM's `level`, widest first.

    If all the `wanted` ids or names are there, a country's thousands of others are not outlined.
    """
    file = OsmFile(path, progress)
    boundaries = area_relations(file, [ADMINISTRATIVE])
    boundaries += [
        Relation(f"w{way.id}", tags_of(way), [way.id])
        for way in file.objects("way", tags=[ADMINISTRATIVE])
        if "name" in way.tags and len(way.nodes) > 3 and way.is_closed()
    ]
    labels = {label.strip().casefold() for label in wanted}
    if is_narrowed := bool(labels) and labels <= _labels(boundaries):
        boundaries = [each for each in boundaries if labels & _labels([each])]
    ways = member_ids(boundaries)
    if ways:
        file.locate_nodes({node.ref for way in file.ways(ways) for node in way.nodes})
    shapes = way_shapes(file, ways)

    rows, incomplete = [], []
    for boundary in boundaries:
        tags, name = boundary.tags, _name(boundary)
        progress(msg("Outlining {name}", name))
        if outline := enclosed(boundary.ways, shapes):
            english, level = tags.get("name:en", ""), tags.get("admin_level")
            rows.append((boundary.id, name, english, level, outline))
        else:
            incomplete.append(name)
    if is_narrowed and not labels <= {text.casefold() for row in rows for text in row[:3]}:
        return list_boundaries(path, progress=progress)
    table = pd.DataFrame(rows, columns=["id", "name", "name_en", "level", "geometry"])
    table["level"] = pd.to_numeric(table["level"], errors="coerce").round().astype("Int64")
    table["area_km2"] = [area_km2(outline) for outline in table["geometry"]]
    table = table.sort_values(["level", "name", "id"], ignore_index=True)
    text = msg("{file}: left out {outlines} that it holds only part of ({names}).")
    notice = text.format(path.name, count(len(incomplete), "boundary outline"), some_of(incomplete))
    return Noted(GeoDataFrame(table, crs=WGS84), (notice,) if incomplete else ())


def _name(boundary: Relation) -> str:
    return boundary.tags.get("name") or boundary.tags.get("name:en") or "Unnamed boundary"


def _labels(boundaries: Sequence[Relation]) -> set[str]:
    rows = ((each.id, _name(each), each.tags.get("name:en")) for each in boundaries)
    return {text.casefold() for row in rows for text in row if text}


def with_area(label: str, km2: float) -> Message:
    """A label with its size, which tells a town from the province of the same name."""
    return msg("{label} ({km2:rounded} km²)", label, km2)


def choose_boundaries(listed: GeoDataFrame, wanted: Sequence[str]) -> shapely.Geometry:
    """One outline around the rows of `list_boundaries` with these ids or names, in any case."""
    if not wanted:
        raise InputError("Choose at least one boundary.")
    labels = listed[["id", "name", "name_en"]].map(str.casefold)
    outlines = []
    for label in wanted:
        matches = listed[(labels == (label.strip().casefold() or None)).any(axis=1)]
        if matches.empty:
            text = msg("The file has no whole boundary called '{name}'. It has {others}.")
            raise InputError(text, label, some_of(listed["name"], 12) or msg("none"))
        if len(matches) > 1:
            ids = list(map(with_area, matches["id"], matches["area_km2"]))
            text = msg("Several boundaries are called '{name}'. Choose by id: {ids}.")
            raise InputError(text, label, ids)
        outlines.append(matches.geometry.iloc[0])
    return merged_polygons(outlines)
