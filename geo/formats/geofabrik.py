"""The layers of Geofabrik's extracts of OpenStreetMap, which come a dozen to a zip."""

import re

import geopandas as gpd
import pandas as pd

from geo.formats.common import Layers

ROADS = re.compile(r"gis[._]osm_roads(_free)?(_1)?")
_PLACES = re.compile(r"gis[._]osm_pois(_a)?(_free)?(_1)?")


def with_hospitals(layers: Layers) -> Layers:
    """Adds a layer of the hospitals, which are spread among the points and outlines of places."""
    loaders = [load for name, load in layers.items() if _PLACES.fullmatch(name)]

    def hospitals() -> pd.DataFrame:
        places = gpd.GeoDataFrame(pd.concat([load() for load in loaders], ignore_index=True))
        found = places[places["fclass"] == "hospital"].drop_duplicates("osm_id")
        # One mapped twice, as a point or a building inside its grounds, counts once.
        outer, inner = found.sindex.query(found.geometry, "contains_properly")
        found = found.drop(found.index[inner[inner != outer]]).reset_index(drop=True)
        return found[["osm_id", "name", "geometry"]].rename(columns={"osm_id": "id"})

    return {"hospitals": hospitals, **layers} if loaders and len(layers) > 1 else layers
