"""Areas as the shapes of a study."""

from collections.abc import Mapping

import geopandas as gpd

from geo.crs import WGS84
from resources.messages import place_name


def area_shapes(
    places: gpd.GeoDataFrame, classes: Mapping[str, tuple[int, float | None]]
) -> gpd.GeoDataFrame:
    """`classes` has a band and a value, by area id."""
    rows = places[(places["table"] == "areas") & places["id"].isin(list(classes))]
    columns = {
        "band": [classes[id][0] for id in rows["id"]],
        "name": list(map(place_name, rows["id"], rows["name"])),
        "value": [classes[id][1] for id in rows["id"]],
    }
    shapes = gpd.GeoDataFrame(columns, geometry=list(rows.geometry), crs=WGS84)
    return shapes.astype({"band": int, "value": float})
