"""The outline of a city."""

from pathlib import Path

import shapely

from geo.errors import InputError
from geo.layers import read_layer
from geo.shapes import merged_polygons


def read_boundary(path: Path, *, crs: str | None = None) -> shapely.Polygon | shapely.MultiPolygon:
    """All the polygons of a GIS file, merged into one outline."""
    outline = merged_polygons(read_layer(path, crs=crs, shape="polygon").geometry)
    if outline.is_empty:
        raise InputError("{file} has no polygon to use as a boundary.", path.name)
    return outline
