"""Scenarios from hazard zones, such as a flood or a tsunami zone."""

from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from desktop_app.hazards import assumptions, common
from desktop_app.hazards.exposure import with_people
from desktop_app.hazards.settings import ZoneSettings
from desktop_app.hazards.zone_files import read_zones, title
from desktop_app.project.project import Change, Project
from desktop_app.project.tables import positions, site_tables
from desktop_app.project.validity import check_tables
from desktop_app.workflow.editing import scenarios
from geo.errors import InputError
from geo.hazards.losses import exposure
from geo.progress import Progress, silent
from geo.shapes import POLYGON
from resources.messages import count, joined, listed, msg, some_of, warning

_POINT_AREAS = msg("An area that is a point counts as wholly inside a zone, or wholly outside.")


def import_zones(
    project: Project, path: Path, settings: ZoneSettings, progress: Progress = silent
) -> Change:
    """Makes a scenario from a file's zones, or worsens the scenario `settings.add_to`."""
    check_tables(project)
    areas = common.populated_areas(project)
    progress(msg("Reading {file}", path.name))
    zones, notices = _read(project, path, settings, progress)
    if settings.add_to:
        id, after = settings.add_to, project
        summary: str = msg("Added the zones of {file} to the scenario {id}.", path.name, id)
    else:
        named = settings.model_copy(update={"name": settings.name or title(path, settings)})
        added = scenarios.add(project, named)
        id, after, summary = scenarios.last_id(added.project), added.project, added.summary
        notices += common.first_scenario_notices(project)
    earlier = scenarios.assumptions_of(scenarios.row_of(after, id))
    stated = [*earlier, *assumptions.of_zones(path.name, zones, settings)]
    after = scenarios.with_assumptions(after, id, stated)

    progress(msg("Estimating casualties and damage"))
    casualties = _casualties(after, id, zones, settings)
    after = scenarios.with_own_rows(after, "casualties", id, casualties)
    after = scenarios.with_own_rows(after, "damage", id, _damage(after, id, zones))
    slowing = zones.loc[zones["speed_factor"] < 1, ["name", "speed_factor", "geometry"]]
    closures = slowing.assign(scenario=id, on_foot=settings.on_foot)
    after = scenarios.with_rows(after, "closures", closures)
    after = with_people(after, id)
    if (shapely.get_dimensions(areas.geometry.array) < POLYGON).any():
        notices.append(_POINT_AREAS)
    notices += [assumptions.NO_ROADS] * (project.roads is None)
    return Change(after, joined(" ", [summary, common.toll(after, id)]), tuple(notices))


def _read(
    project: Project, path: Path, settings: ZoneSettings, progress: Progress
) -> tuple[gpd.GeoDataFrame, list[str]]:
    file = path.name
    zones, read = read_zones(project, path, settings, progress)
    notices: list[str] = list(read)
    if zones.is_empty.any():
        rows = some_of(zones.index[zones.is_empty] + 1)
        notices.append(
            warning("{file}: left out the rows that enclose no land ({rows}).", file, rows)
        )
    city = [rows.geometry.to_numpy() for rows in project.places.values()]
    city += [] if project.roads is None else [project.roads.geometry.to_numpy()]
    tree = shapely.STRtree(np.concatenate(city))
    touching = np.unique(tree.query(zones.geometry.to_numpy(), "intersects")[0])
    if not len(touching):
        lon, lat = positions(project.table("areas"))[0]
        west, south, east, north = zones.total_bounds
        miss = msg(
            "{file} misses the city: no zone touches an area, a site or a road. It covers "
            "latitude {south:.2f} to {north:.2f} and longitude {west:.2f} to {east:.2f}; the city "
            "is at latitude {lat:.2f}, longitude {lon:.2f}."
        )
        raise InputError(miss, file, south, north, west, east, lat, lon)
    if away := int((~zones.is_empty).sum()) - len(touching):
        left_out = count(away, "zone")
        notices.append(warning("{file}: left out {zones} away from the city.", file, left_out))
    return zones.iloc[touching], notices


def _casualties(
    project: Project, id: str, zones: gpd.GeoDataFrame, settings: ZoneSettings
) -> pd.DataFrame:
    """The zones hurt a share of those whom the scenario has not hurt already."""
    areas = project.table("areas")
    rows = scenarios.casualties_in(project, id)
    if not settings.add_to:
        rows = rows[:0]
    if ((rows["period"] != "") | (rows["triage"] != "")).any():
        raise InputError(
            "The casualties of scenario {id} are split by period or triage class, so those of the "
            "zones cannot be added to them. Make a new scenario.",
            id,
        )
    if unknown := sorted(set(rows["area"]) - set(areas["id"])):
        raise InputError("casualties: the areas table has no area {ids}.", listed(unknown))
    rows = rows.set_index("area").reindex(areas["id"].rename("area")).reset_index()
    before = common.casualty_range(rows).fillna(0)
    shapes, outlines = areas.geometry.to_numpy(), zones.geometry.to_numpy()
    rate = exposure(shapes, outlines, zones["casualty_rate"].to_numpy())
    inside = exposure(shapes, outlines, np.ones(len(zones)))
    cases = []
    for column, step in (("low", -1), ("casualties", 0), ("high", 1)):
        hurt = before[column].to_numpy()
        unhurt = np.maximum(areas["population"].to_numpy() - hurt, 0)
        cases.append(hurt + unhurt * np.minimum(rate * settings.rate_spread**step, inside))
    return rows.assign(**common.casualty_columns(*cases), **{common.SHARE_IN_ZONE: inside.round(3)})


def _damage(project: Project, id: str, zones: gpd.GeoDataFrame) -> pd.DataFrame:
    """The zones take a share of what the scenario has left."""
    damage, applying = project.table("damage"), scenarios.damage_in(project, id)
    rows = damage[damage["scenario"] == id].to_dict("records")
    for name in (table.name for table in site_tables() if table.name in project.tables):
        sites = project.tables[name]
        points = shapely.points(positions(sites))
        lost = exposure(points, zones.geometry.to_numpy(), zones["capacity_lost"].to_numpy())
        for site, share in zip(sites["id"][lost > 0], lost[lost > 0], strict=True):
            before = applying[(applying["site"] == site) & applying["table"].isin(["", name])]
            left = (1 - before["capacity_lost"].sum()) * (1 - share)
            row = next((r for r in rows if r["site"] == site and r["table"] in ("", name)), None)
            if row is None:
                rows.append({"site": site, "table": name})
                row = rows[-1]
            row["capacity_lost"] = round(1 - left, 4)
    return pd.DataFrame(rows)
