"""First sites and areas for a city that has only its map."""

from dataclasses import replace
from typing import Literal

import geopandas as gpd
import numpy as np
import shapely

from desktop_app.project.edits import free_ids
from desktop_app.project.project import Change, Project
from desktop_app.project.tables import TABLES, conform, positions
from desktop_app.workflow.inputs.city import put_rows
from desktop_app.workflow.inputs.fleet import vehicles, with_helicopter_seats
from desktop_app.workflow.inputs.hospital_beds import BY_SIZE, in_proportion
from geo.areas.hexagons import hexagon_areas
from geo.areas.neighbourhoods import neighbourhood_areas
from geo.errors import InputError
from geo.layers import Noted
from geo.naming import named_after_towns
from geo.osm.water import on_land
from geo.plane import great_circle_km
from geo.progress import Progress, silent
from geo.roads.links import without_road_features
from geo.sites import FLOOR_M2_A_PLACE, propose_sites, shut_notices
from resources.messages import count, joined, listed, msg
from solver.core.settings import Settings, setting

_POPULATION = msg("The city's residents, shared out by the length of residential streets.")
_SAME_SITE_KM = 0.3
_KNOWN = msg(
    "Left out as probably yours already, being within {metres:g} m of a site of their kind: "
    "{names}."
)
WIDTH = setting(1, "Hexagon width", "From side to side.", unit="km", gt=0)


class SiteOptions(Settings):
    kinds: Literal["all", "hospitals", "transfer_points", "relief_centers"] = setting(
        "all", "Kinds of site", "Sites that the project already has are kept as they are."
    )
    most: int | None = setting(
        None,
        "Sites of each kind, at most",
        "Keep only the largest. Fewer sites solve sooner.",
        ge=1,
    )


class HexagonOptions(Settings):
    population: int = setting(..., "Population", _POPULATION, unit="people", gt=0)
    width_km: float = WIDTH


class NeighbourhoodOptions(Settings):
    population: int | None = setting(
        None,
        "Population",
        joined(" ", [_POPULATION, msg("Empty: the map's own figures.")]),
        unit="people",
        gt=0,
    )


def sites(project: Project, options: SiteOptions, progress: Progress = silent) -> Change:
    progress(msg("Looking for sites"))
    proposed = propose_sites(_features(project), project.roads)
    summaries, notices = [], list(proposed.notices)
    for name, rows in proposed.tables.items():
        if options.kinds not in ("all", name):
            continue
        is_known = _near_own_sites(rows, project.table(name))
        if is_known.any():
            notices.append(_KNOWN.format(_SAME_SITE_KM * 1000, listed(rows["name"][is_known])))
        rows = rows[~is_known]
        if options.most and len(rows) > options.most:
            found = count(len(rows), TABLES[name].singular)
            notices.append(
                msg("Of {sites} found, the largest {n:,} are kept.", found, options.most)
            )
            usable_first = rows.sort_values(["status", "capacity"], ascending=[True, False])
            rows = usable_first.head(options.most).sort_index()
        # Short ids fit on a map. OSM's own is kept, to know the site when it is proposed again.
        rows = rows.assign(osm_id=rows["id"].str.replace(r"^\w-", "", regex=True))
        rows = rows[~rows["osm_id"].isin(project.table(name).get("osm_id", []))]
        rows = rows.assign(id=free_ids(project, name, len(rows)))
        if name == "hospitals":
            rows = rows.assign(**{BY_SIZE: rows["capacity"]})
        change = put_rows(project, name, conform(rows, TABLES[name]), append=True)
        project = change.project
        summaries.append(change.summary)
        notices += shut_notices(name, rows)
    if vehicles(project, flies=True).number:
        project = with_helicopter_seats(project)
    project, held = in_proportion(project, progress)
    return Change(project, joined(" ", summaries), (*held, *notices))


def halls(project: Project) -> gpd.GeoDataFrame:
    """The buildings that would be proposed as usable relief centers, with their floors."""
    rows = propose_sites(_features(project), project.roads).tables["relief_centers"]
    rows = rows.assign(floor_m2=rows["capacity"] * FLOOR_M2_A_PLACE)[rows["unsuitable"] == ""]
    return rows[["name", "kind", "floor_m2", "geometry"]].reset_index(drop=True)


def _near_own_sites(proposed: gpd.GeoDataFrame, sites: gpd.GeoDataFrame) -> np.ndarray:
    """Or the same beds would count twice. Earlier proposals are known by their OSM ids instead."""
    own = sites[sites["osm_id"].fillna("") == ""] if "osm_id" in sites else sites
    if own.empty or proposed.empty:
        return np.zeros(len(proposed), dtype=bool)
    return great_circle_km(positions(proposed), positions(own)).min(axis=1) <= _SAME_SITE_KM


def hexagons(project: Project, options: HexagonOptions, progress: Progress = silent) -> Change:
    progress(msg("Laying hexagons"))
    areas = hexagon_areas(
        _outline(project), options.population, width_km=options.width_km, links=project.roads
    )
    areas = areas._replace(rows=named_after_towns(areas.rows, project.features))
    return with_areas(project, areas)


def neighbourhoods(
    project: Project, options: NeighbourhoodOptions, progress: Progress = silent
) -> Change:
    progress(msg("Outlining the neighbourhoods"))
    areas = neighbourhood_areas(
        _features(project), _outline(project), population=options.population, links=project.roads
    )
    return with_areas(project, areas)


def with_areas(project: Project, areas: Noted) -> Change:
    rows = areas.rows.rename(columns={"lat": "start_lat", "lon": "start_lon"})
    change = put_rows(project, "areas", conform(rows, TABLES["areas"]), append=False)
    project, held = in_proportion(change.project, silent)
    return replace(change, project=project, notices=(*areas.notices, *held))


def _features(project: Project) -> gpd.GeoDataFrame:
    features = None if project.features is None else without_road_features(project.features)
    if features is None or features.empty:
        raise InputError(
            "The project has no OpenStreetMap amenities to go by. They come with roads from an OSM "
            "file or a download, if that holds any."
        )
    return features if project.boundary is None else features[features.intersects(project.boundary)]


def _outline(project: Project) -> shapely.Geometry:
    if project.boundary is not None:
        outline = project.boundary
    elif project.roads is not None:
        corners = shapely.multipoints(shapely.get_coordinates(project.roads.geometry))
        outline = shapely.convex_hull(corners)
    else:
        raise InputError("The project needs a boundary or roads first.")
    return on_land([outline], project.features)[0]
