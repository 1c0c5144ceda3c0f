"""Scenarios from an epicentre, a fault line or a ShakeMap."""

from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd
import shapely

from desktop_app.hazards import assumptions, common
from desktop_app.hazards.exposure import with_people
from desktop_app.hazards.settings import (
    EarthquakeSettings,
    Effects,
    FaultFileSettings,
    Rupture,
    RuptureSettings,
    ShakeMapSettings,
)
from desktop_app.hazards.shaking import Hazard, Shaking, hazard_of, link_closures
from desktop_app.i18n import made_up
from desktop_app.project.project import Change, Project
from desktop_app.project.tables import positions
from desktop_app.project.validity import check_tables
from desktop_app.workflow.editing import scenarios
from desktop_app.workflow.editing.scenarios import NewScenario
from desktop_app.workflow.inputs.city import check_columns
from geo.errors import InputError
from geo.hazards.intensity_files import read_intensities
from geo.hazards.shakemap import ShakeGrid
from geo.layers import select_rows
from geo.progress import Progress, silent
from geo.rasters.raster import misses_city
from geo.shapes import LINE, simple_parts
from resources.messages import (
    Message,
    count,
    joined,
    listed,
    msg,
    place,
    place_name,
    verbatim,
    warning,
)
from solver.core.settings import Settings

_FELT_INTENSITY = 3
_FITTED_MAGNITUDES = (5, 7.9)
_FAULT_TOLERANCE_DEGREES = 0.0005
_ZONES_GONE = warning("The scenario's hazard zones are gone. Import them again to add them back.")
_BEYOND_GRID = warning(
    "Places beyond the edge of {file} take the intensity at that edge: {places}."
)
_BEYOND_FIT = warning(
    "The intensity formula is meant for magnitudes of about 5 to 8. Prefer a ShakeMap."
)
_NO_COUNTRY = warning(
    "No country was chosen, and the default death rates are very low. Iran's would give {n:,.0f} "
    "casualties. Choose the country whose buildings are most like yours."
)
_Part = TypeVar("_Part", bound=Settings)


def earthquake(
    project: Project, settings: EarthquakeSettings, progress: Progress = silent
) -> Change:
    """Adds a scenario from an epicentre or a fault line."""
    hazard, doubts = _located(project, settings)
    return _add(project, hazard, settings, doubts, progress)


def settings_of(hazard: Hazard) -> Effects:
    """The settings that made a scenario, as `regenerate` takes them."""
    if hazard.grid:
        return hazard.effects
    lon, lat = hazard.epicentre or (None, None)
    rupture = {key: getattr(hazard, key) for key in Rupture.model_fields}
    return RuptureSettings(**dict(hazard.effects), **rupture, lon=lon, lat=lat, fault=hazard.fault)


def regenerate(project: Project, id: str, settings: Effects, progress: Progress = silent) -> Change:
    """The same scenario from other settings. Its casualties, damage and closures are replaced."""
    row = scenarios.row_of(project, id)
    if (before := hazard_of(row)) is None:
        raise InputError("The scenario {id} was not generated from an earthquake.", id)
    if isinstance(settings, RuptureSettings):
        hazard, doubts = _located(project, settings)
    else:
        check_tables(project)
        common.populated_areas(project)
        hazard, doubts = before.model_copy(update={"effects": settings}), []
    shares = scenarios.casualties_in(project, id).reindex(columns=[common.SHARE_IN_ZONE])
    notices = (_ZONES_GONE,) if shares.notna().any(axis=None) else ()
    is_unnamed = row["name"] in (_usual_name(before), made_up(_usual_name(before)))
    name = made_up(_usual_name(hazard)) if is_unnamed else row["name"]
    summary = msg("Generated the scenario {scenario} again.", place_name(id, name))
    renamed = Change(scenarios.with_cells(project, id, name=name), summary, notices)
    return _fill(renamed, id, hazard, doubts, progress)


def import_fault(
    project: Project, path: Path, settings: FaultFileSettings, progress: Progress = silent
) -> Change:
    """Adds a scenario in which all the lines of a GIS file rupture together."""
    progress(msg("Reading {file}", path.name))
    check_columns(settings)
    layer, chosen = select_rows(
        path, layer=settings.sheet, where=settings.where, crs=settings.crs, shape="line"
    )
    lines, rows = simple_parts(layer.geometry, LINE)
    trace = shapely.multilinestrings(lines).simplify(_FAULT_TOLERANCE_DEGREES)
    wkt = shapely.to_wkt(trace, rounding_precision=5)
    hazard, doubts = _rupture(project, settings, msg("The fault in {file}", path.name), fault=wkt)
    change = _add(project, hazard, settings, doubts, progress)
    notices, file = list(chosen), path.name
    if (n := len(lines)) > 1:
        notices.append(msg("{file} holds {n:,} lines, which all rupture together.", file, n))
    if others := len(layer) - len(set(rows)):
        notices.append(warning("{file}: left out {rows} with no line.", file, count(others, "row")))
    return replace(change, notices=(*notices, *change.notices))


def import_shakemap(
    project: Project, path: Path, settings: ShakeMapSettings, progress: Progress = silent
) -> Change:
    """Adds a scenario with the intensities of a ShakeMap."""
    check_tables(project)
    areas = common.populated_areas(project)
    progress(msg("Reading {file}", path.name))
    check_columns(settings, ["intensity"])
    places = project.all_places()
    points = positions(places)
    if project.roads is not None:
        points = np.r_[points, np.reshape(project.roads.total_bounds, (2, 2))]
    grid, is_covered, bounds, read = read_intensities(
        path,
        points,
        layer=settings.sheet,
        where=settings.where,
        crs=settings.crs,
        column=settings.columns.get("intensity"),
        progress=progress,
    )
    outside = places[~is_covered[: len(places)]]
    if (outside["table"] == "areas").sum() == len(areas):
        raise misses_city(path.name, bounds, shapely.total_bounds(areas.geometry))
    beyond = listed(map(place, outside["table"], outside["id"]))
    notices: list[str] = [*read, *[_BEYOND_GRID.format(path.name, beyond)] * bool(len(outside))]
    hazard = Hazard(effects=_part(Effects, settings), grid=grid)
    return _add(project, hazard, settings, notices, progress)


def _located(project: Project, settings: RuptureSettings) -> tuple[Hazard, list[str]]:
    lon, lat = settings.lon, settings.lat
    if settings.fault and lon is None and lat is None:
        return _rupture(project, settings, msg("The fault"), fault=settings.fault)
    if settings.fault or lon is None or lat is None:
        raise InputError("Give either the epicentre's latitude and longitude, or a fault line.")
    return _rupture(project, settings, msg("The epicentre"), epicentre=(lon, lat))


def _rupture(
    project: Project, settings: RuptureSettings | FaultFileSettings, subject: str, **location: Any
) -> tuple[Hazard, list[str]]:
    """The hazard, and any doubts about it."""
    check_tables(project)
    rupture = _part(Rupture, settings).model_dump()
    hazard = Hazard(effects=_part(Effects, settings), **rupture, **location)
    source, homes = hazard.source(), positions(common.populated_areas(project))
    assert not isinstance(source, ShakeGrid)
    if not source.intensity(homes).max() >= _FELT_INTENSITY:
        far = msg(
            "{source} is {km:,.0f} km from the city, where magnitude {magnitude:g} would hardly be "
            "felt. The city is at latitude {lat:.2f}, longitude {lon:.2f}: check that the two are "
            "not swapped."
        )
        km = source.distance_km(homes).min()
        raise InputError(far, subject, km, settings.magnitude, homes[0, 1], homes[0, 0])
    is_fitted = _FITTED_MAGNITUDES[0] <= settings.magnitude <= _FITTED_MAGNITUDES[1]
    return hazard, [] if is_fitted else [_BEYOND_FIT]


def _usual_name(hazard: Hazard) -> Message:
    if hazard.grid:
        return verbatim(hazard.grid.event)
    is_night = hazard.effects.time == "night"
    return msg("M{size:g} at night" if is_night else "M{size:g} by day", hazard.magnitude)


def _add(
    project: Project, hazard: Hazard, new: NewScenario, doubts: list[str], progress: Progress
) -> Change:
    name = new.name or made_up(_usual_name(hazard))
    added = scenarios.add(project, new.model_copy(update={"name": name}))
    added = replace(added, notices=tuple(common.first_scenario_notices(project)))
    return _fill(added, scenarios.last_id(added.project), hazard, doubts, progress)


def _fill(begun: Change, id: str, hazard: Hazard, doubts: list[str], progress: Progress) -> Change:
    """Gives a scenario the hazard, and the rows that follow from it."""
    progress(msg("Estimating casualties and damage"))
    project = begun.project
    shaking, effects = Shaking(project, hazard), hazard.effects
    tables = {"casualties": shaking.casualties(), "damage": shaking.damage()}
    notices, has_bridges = [*doubts, *begun.notices], False
    if project.roads is None:
        tables["closures"] = pd.DataFrame()
        notices.append(assumptions.NO_ROADS)
    else:
        progress(msg("Drawing the blocked streets and bridges"))
        tables["closures"] = link_closures(shaking.streets, shaking.failed_links(), "")
        has_bridges = bool(shaking.streets.is_bridge.any())
        notices += [assumptions.NO_BRIDGES] * (not has_bridges)
    if effects.country == "default" and not effects.theta and effects.casualty_rate is None:
        iranian = effects.model_copy(update={"country": "iran"})
        other = Shaking(project, hazard.model_copy(update={"effects": iranian}))
        notices.append(_NO_COUNTRY.format(other.casualties()["casualties"].sum()))
    stated = [*assumptions.of_earthquake(project, hazard, has_bridges), *doubts]
    after = scenarios.with_assumptions(project, id, stated)
    after = scenarios.with_cells(after, id, hazard=hazard.model_dump_json(exclude_none=True))
    for name, rows in tables.items():
        after = scenarios.with_own_rows(after, name, id, rows)
    after = with_people(after, id)
    felt = shaking.area_intensity
    span = msg("Intensity {low:.1f} to {high:.1f}.", felt.min(), felt.max())
    return Change(after, joined(" ", [begun.summary, span, common.toll(after, id)]), tuple(notices))


def _part(declared: type[_Part], settings: Settings) -> _Part:
    return declared(**{key: getattr(settings, key) for key in declared.model_fields})
