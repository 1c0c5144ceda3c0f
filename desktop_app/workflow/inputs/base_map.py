"""A sea and the names of towns, for a city whose roads came without them."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from desktop_app.project.project import Project
from geo.crs import WGS84
from geo.errors import InputError, numbered
from geo.layers import read_layer
from geo.osm.water import ROUGH_SEA
from geo.shapes import POINT, POLYGON
from resources.messages import msg


def with_base_map(project: Project, path: Path) -> Project:
    """The file's polygons are the sea, roughly, and its points towns. Both are only drawn."""
    layer = read_layer(path)
    shapes = layer.geometry.to_numpy()
    names = layer.reindex(columns=["name"])["name"].fillna("").astype(str).to_numpy()
    is_sea = shapely.get_dimensions(shapes) == POLYGON
    is_town = (shapely.get_dimensions(shapes) == POINT) & (names != "")
    if len(bad := np.flatnonzero(~(is_sea | is_town) | shapely.is_empty(shapes))):
        text = msg("{file}, {rows}: neither a polygon of sea, nor a town's point with its name.")
        raise InputError(text, path.name, numbered(bad + 1))
    columns = {
        "id": [f"drawn-{n + 1}" for n in range(len(shapes))],
        "kind": np.where(is_sea, ROUGH_SEA, "city"),
        "name": names,
        "place": np.where(is_sea, "", "city"),
    }
    features = GeoDataFrame(columns, geometry=shapes, crs=WGS84)
    if (mapped := project.features) is not None:
        unset = dict.fromkeys(mapped.select_dtypes(bool), False)
        features = pd.concat([mapped, features.assign(**unset)], ignore_index=True)
    return replace(project, features=features)
