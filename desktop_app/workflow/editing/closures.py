"""Closing a road at one spot."""

import numpy as np
import shapely

from desktop_app.i18n import made_up
from desktop_app.project.edits import add_rows
from desktop_app.project.project import Project
from geo.errors import InputError
from geo.plane import LocalPlane
from geo.routing.closures import POINT_REACH_M
from resources.messages import msg

_NAMED_WITHIN_M = 300.0


def close_road(project: Project, spot: shapely.Geometry) -> Project:
    """Adds a closure on the nearest road, named after it."""
    on_road, name = road_at(project, spot)
    return add_rows(project, "closures", [{"geometry": on_road, "name": name}])


def road_at(project: Project, spot: shapely.Geometry) -> tuple[shapely.Geometry, str]:
    """The nearest point of any road, and that road's name. Raises InputError if none is near."""
    if (roads := project.roads) is None:
        raise InputError("The project has no roads to close.")
    plane = LocalPlane.around(spot)
    here = plane.to_metres(spot)
    near = roads.iloc[roads.sindex.query(plane.to_degrees(here.buffer(_NAMED_WITHIN_M)))]
    lines = plane.to_metres(near.geometry.to_numpy())
    metres = shapely.distance(lines, here)
    if not (metres <= POINT_REACH_M).any():
        raise InputError("No road is within {metres:g} m of this spot.", POINT_REACH_M)
    order = np.argsort(metres, kind="stable")
    names = near.reindex(columns=["name"])["name"].fillna("").to_numpy()[order]
    name = names[0]
    if not name:
        other = next(filter(None, names), "")
        name = made_up(msg("Road near {street}", other) if other else msg("Unnamed road"))
    return plane.to_degrees(
        shapely.get_point(shapely.shortest_line(lines[order[0]], here), 0)
    ), name
