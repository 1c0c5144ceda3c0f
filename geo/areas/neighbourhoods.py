"""Areas from OSM's neighbourhoods, which may be mapped as outlines or as points."""

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.areas.population import area_layer, populate
from geo.errors import InputError
from geo.layers import Noted
from geo.plane import LocalPlane
from geo.shapes import merged_polygons, valid_boundary
from resources.messages import UNNAMED, count, msg, some_of, warning

# Less than this share of an outline is a sliver, left by borders that were drawn twice.
_SLIVER = 0.02


def neighbourhood_areas(
    features: GeoDataFrame,
    boundary: shapely.Geometry,
    *,
    population: float | None = None,
    links: GeoDataFrame | None = None,
) -> Noted:
    """Divides the boundary among the neighbourhoods of `geo.osm.features.read_features`.

    Outlines come first, the smallest on top. The land left goes to the nearest named point, by
    a Voronoi diagram.
    A stated `population` is shared out; without one, OSM's own figures are used where it has any.
    """
    boundary = valid_boundary(boundary)
    plane = LocalPlane.around(boundary)
    city = merged_polygons([plane.to_metres(boundary)])
    found = features[features["kind"] == "neighbourhood"]
    mapped = pd.DataFrame(found[["id", "name", "population"]]).assign(
        id="A-" + found["id"].astype(str), shape=plane.to_metres(found.geometry.to_numpy())
    )
    mapped["size"] = shapely.area(mapped["shape"].to_numpy())

    outlined, rest = _outlined(mapped[mapped["size"] > 0], city)
    points = mapped[(mapped["size"] == 0) & ~found["clipped"]]
    around_points = _nearest_land(points, rest)
    rows = outlined + around_points
    if not rows:
        raise InputError("OpenStreetMap has no neighbourhoods inside this boundary. Use hexagons.")
    if not around_points and rest.area > _SLIVER * city.area:
        rows.append(("A-rest", "Rest of the city", np.nan, rest))
    areas = pd.DataFrame(rows, columns=["id", "name", "population", "shape"]).sort_values("id")

    notices = []
    if around_points:
        text = msg("For {places} mapped as a point, the area is the land nearest to that point.")
        notices.append(text.format(count(len(around_points), "neighbourhood")))
    unused = mapped[~mapped["id"].isin(areas["id"]) & ~mapped["name"].isin(areas["name"])]
    if len(unused):
        text = warning(
            "Left out {places} covered by others, outside the boundary or with an incomplete "
            "outline ({names})."
        )
        names = some_of(name or UNNAMED for name in unused["name"])
        notices.append(text.format(count(len(unused), "neighbourhood"), names))
    if population is not None:
        populated, sharing = populate(areas, plane, population, links)
        return Noted(populated, (*notices, *sharing))
    if unknown := areas["population"].isna().sum():
        text = warning(
            "OpenStreetMap gives no population for {areas}. State the city's population, or join a "
            "table."
        )
        notices.append(text.format(count(unknown, "area")))
    centres = shapely.get_coordinates(shapely.point_on_surface(areas["shape"].to_numpy()))
    return Noted(area_layer(areas.assign(estimated=""), centres, plane, links), tuple(notices))


def _outlined(
    outlines: pd.DataFrame, city: shapely.Geometry
) -> tuple[list[tuple], shapely.Geometry]:
    """Rows for the neighbourhoods with land of their own, and the land that is left."""
    rows, rest = [], city
    for place in outlines.sort_values(["size", "id"]).itertuples():
        whole = merged_polygons([place.shape])
        own = merged_polygons([whole & rest])
        if own.area > _SLIVER * min(whole.area, city.area):
            # OSM's figure is for the whole outline.
            intact = own.area > (1 - _SLIVER) * whole.area
            rows.append((place.id, place.name, place.population if intact else np.nan, own))
            rest = merged_polygons([rest - whole])
    return rows, rest


def _nearest_land(points: pd.DataFrame, land: shapely.Geometry) -> list[tuple]:
    points = points[shapely.contains(land, points["shape"].to_numpy())]
    points = points[~points["shape"].duplicated()]
    if len(points) < 2:
        return [(place.id, place.name, place.population, land) for place in points.itertuples()]
    seeds = shapely.multipoints(points["shape"].to_numpy())
    cells = shapely.voronoi_polygons(seeds, extend_to=land, ordered=True).geoms
    return [
        (place.id, place.name, place.population, merged_polygons([cell & land]))
        for place, cell in zip(points.itertuples(), cells, strict=True)
    ]
