"""The administrative boundaries inside an OSM file."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.crs import WGS84
from geo.errors import InputError
from geo.noted import Noted
from geo.osm.outlines import Relation, area_relations, enclosed, member_ids, way_shapes
from geo.osm.stream import OsmFile, tags_of
from geo.plane import area_km2
from geo.progress import Progress, silent
from geo.shapes import merged_polygons
from resources.messages import count, joined, msg, some_of

ADMINISTRATIVE = ("boundary", "administrative")


def list_boundaries(path: Path, *, progress: Progress = silent) -> Noted:
    """Rows of `id`, `name`, `name_en`, `area_km2` and outline, by OSM's `level`, widest first."""
    file = OsmFile(path, progress)
    boundaries = area_relations(file, [ADMINISTRATIVE])
    boundaries += [
        Relation(f"w{way.id}", tags_of(way), [way.id])
        for way in file.objects("way", tags=[ADMINISTRATIVE])
        if "name" in way.tags and len(way.nodes) > 3 and way.is_closed()
    ]
    ways = member_ids(boundaries)
    if ways:
        file.locate_nodes(
            {node.ref for way in file.objects("way") if way.id in ways for node in way.nodes}
        )
    shapes = way_shapes(file, ways)

    rows, incomplete = [], []
    for boundary in boundaries:
        tags = boundary.tags
        name = tags.get("name") or tags.get("name:en") or msg("Unnamed boundary")
        progress(msg("Outlining {name}", name))
        if outline := enclosed(boundary.ways, shapes):
            rows.append(
                (boundary.id, name, tags.get("name:en", ""), tags.get("admin_level"), outline)
            )
        else:
            incomplete.append(name)
    table = pd.DataFrame(rows, columns=["id", "name", "name_en", "level", "geometry"])
    table["level"] = pd.to_numeric(table["level"], errors="coerce").round().astype("Int64")
    table["area_km2"] = [area_km2(outline) for outline in table["geometry"]]
    table = table.sort_values(["level", "name", "id"], ignore_index=True)
    notice = msg(
        "{file}: left out {outlines} that it holds only part of ({incomplete}).",
        path.name,
        count(len(incomplete), "boundary outline"),
        some_of(incomplete),
    )
    return Noted(GeoDataFrame(table, crs=WGS84), (notice,) if incomplete else ())


def with_area(label: str, km2: float) -> str:
    """The size tells a town from the province of the same name."""
    return (
        msg("{label} ({km2:,.0f} km²)", label, km2)
        if km2 >= 10
        else msg("{label} ({km2:.2g} km²)", label, km2)
    )


def choose_boundaries(listed: GeoDataFrame, wanted: Sequence[str]) -> shapely.Geometry:
    """One outline around the rows of `list_boundaries` with these ids or names, in any case."""
    if not wanted:
        raise InputError("Choose at least one boundary.")
    labels = listed[["id", "name", "name_en"]].map(str.casefold)
    outlines = []
    for label in wanted:
        matches = listed[(labels == (label.strip().casefold() or None)).any(axis=1)]
        if matches.empty:
            others = some_of(listed["name"], 12) or "none"
            raise InputError(
                "The file has no whole boundary called '{label}'. It has {others}.", label, others
            )
        if len(matches) > 1:
            ids = joined(", ", (with_area(row.id, row.area_km2) for row in matches.itertuples()))
            raise InputError(
                "Several boundaries are called '{label}'. Choose by id: {ids}.", label, ids
            )
        outlines.append(matches.geometry.iloc[0])
    return merged_polygons(outlines)
