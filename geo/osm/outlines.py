"""Builds polygons from an OSM file's ways and relations."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import shapely

from geo.osm.stream import OsmFile, tags_of
from geo.shapes import merged_polygons


class Relation(NamedTuple):
    """An area as OSM maps it: its tags, and the ids of the ways around it."""

    id: str
    tags: dict[str, str]
    ways: list[int]


def area_relations(
    file: OsmFile,
    tags: Sequence[tuple[str, str]],
    wanted: Callable[[Any], bool] = lambda tags: True,
) -> list[Relation]:
    """The relations with any of the tags whose ways enclose an area."""
    return [
        Relation(f"r{relation.id}", tags_of(relation), _outline_ways(relation))
        for relation in file.objects("relation", tags=tags)
        if relation.tags.get("type") in ("multipolygon", "boundary") and wanted(relation.tags)
    ]


def _outline_ways(relation: Any) -> list[int]:
    return [m.ref for m in relation.members if m.type == "w" and m.role in ("outer", "inner", "")]


def member_ids(relations: Iterable[Relation]) -> set[int]:
    return {way for relation in relations for way in relation.ways}


def way_shapes(file: OsmFile, ids: set[int]) -> dict[int, shapely.Geometry]:
    """The `way_shape` of each of these ways that has one."""
    shapes = ((way.id, way_shape(file, way)) for way in file.ways(ids))
    return {way: shape for way, shape in shapes if shape is not None}


def way_shape(file: OsmFile, way: Any) -> shapely.Geometry | None:
    """A line if the way is whole, else the points that are known, else None."""
    if line := file.line(way):
        return shapely.from_wkb(line)
    known = [position for run in file.runs(way) for position in run]
    return shapely.MultiPoint(known) if known else None


def enclosed(
    ways: Sequence[int], shapes: Mapping[int, shapely.Geometry | None]
) -> shapely.Geometry | None:
    """The area inside these ways, holes left out. None if one is missing or a ring is open."""
    lines = [shapes.get(way) for way in dict.fromkeys(ways)]
    if not lines or not all(isinstance(line, shapely.LineString) for line in lines):
        return None
    # Lines that all close into rings have no loose ends, which is what their boundary is.
    if not shapely.multilinestrings(lines).boundary.is_empty:
        return None
    area = merged_polygons([shapely.build_area(shapely.union_all(lines))])
    return None if area.is_empty else area
