"""Scenarios from an epicentre, a fault line or a ShakeMap."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from desktop_app.hazards import assumptions
from desktop_app.hazards.common import (
    SHARE_IN_ZONE,
    first_scenario_notices,
    outcome,
    populated_areas,
)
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
from geo.errors import InputError
from geo.hazards.shakemap import ShakeGrid, read_shakemap
from geo.layers import read_layer
from geo.progress import Progress, silent
from geo.shapes import LINE, simple_parts
from resources.messages import count, joined, listed, msg, place_name
from solver.core.settings import Settings

_FELT_INTENSITY = 3
_FITTED_MAGNITUDES = (5, 7.9)
# So that the record fits a cell of a spreadsheet.
_GRID_VALUES_KEPT = 5000
_FAULT_TOLERANCE_DEGREES = 0.0005


def earthquake(
    project: Project, settings: EarthquakeSettings, progress: Progress = silent
) -> Change:
    hazard, doubts = _located(project, settings)
    return _add(project, hazard, settings, doubts, progress)


def settings_of(hazard: Hazard) -> Effects:
    """Those that `regenerate` takes, as they stood when the scenario was made."""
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
        populated_areas(project)
        hazard, doubts = before.model_copy(update={"effects": settings}), []
    notices = []
    if scenarios.casualties_in(project, id).reindex(columns=[SHARE_IN_ZONE]).notna().any(axis=None):
        notices.append(
            msg("The scenario's hazard zones are gone. Import them again to add them back.")
        )
    is_unnamed = row["name"] in (_usual_name(before), made_up(_usual_name(before)))
    name = made_up(_usual_name(hazard)) if is_unnamed else row["name"]
    renamed = Change(
        scenarios.with_cells(project, id, name=name),
        msg("Generated the scenario {place_name} again.", place_name(id, name)),
        tuple(notices),
    )
    return _fill(renamed, id, hazard, doubts, progress)


def import_fault(
    project: Project, path: Path, settings: FaultFileSettings, progress: Progress = silent
) -> Change:
    progress(msg("Reading {file}", path.name))
    layer = read_layer(path, crs=settings.crs, shape="line")
    lines, rows = simple_parts(layer.geometry, LINE)
    trace = shapely.multilinestrings(lines).simplify(_FAULT_TOLERANCE_DEGREES)
    wkt = shapely.to_wkt(trace, rounding_precision=5)
    hazard, doubts = _rupture(project, settings, msg("The fault in {file}", path.name), fault=wkt)
    change = _add(project, hazard, settings, doubts, progress)
    notices = []
    if len(lines) > 1:
        notices.append(
            msg("{file} holds {n:,} lines, which all rupture together.", path.name, len(lines))
        )
    if others := len(layer) - len(set(rows)):
        notices.append(
            msg("{file}: left out {rows} with no line.", path.name, count(others, "row"))
        )
    return replace(change, notices=(*notices, *change.notices))


def import_shakemap(
    project: Project, path: Path, settings: ShakeMapSettings, progress: Progress = silent
) -> Change:
    check_tables(project)
    areas = populated_areas(project)
    progress(msg("Reading {file}", path.name))
    grid = read_shakemap(path)
    if not grid.covers(homes := positions(areas)).any():
        west, south, east, north = grid.bounds
        raise InputError(
            "{file} misses the city. It covers latitude {south:.2f} to {north:.2f} and longitude "
            "{west:.2f} to {east:.2f}; the city is at latitude {homes:.2f}, longitude "
            "{homes2:.2f}.",
            path.name,
            south,
            north,
            west,
            east,
            homes[0, 1],
            homes[0, 0],
        )
    places = project.all_places()
    points = positions(places)
    notices = []
    if beyond := places.loc[~grid.covers(points), "id"].tolist():
        notices.append(
            msg(
                "Places beyond the edge of {file} take the intensity at that edge: {beyond}.",
                path.name,
                listed(beyond),
            )
        )
    if project.roads is not None:
        points = np.r_[points, shapely.get_coordinates(project.roads.geometry.array)]
    hazard = Hazard(effects=_part(Effects, settings), grid=grid.around(points, _GRID_VALUES_KEPT))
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
    source, homes = hazard.source(), positions(populated_areas(project))
    assert not isinstance(source, ShakeGrid)
    if not source.intensity(homes).max() >= _FELT_INTENSITY:
        raise InputError(
            "{subject} is {min:,.0f} km from the city, where magnitude {magnitude:g} would hardly "
            "be felt. The city is at latitude {homes:.2f}, longitude {homes2:.2f}: check that the "
            "two are not swapped.",
            subject,
            source.distance_km(homes).min(),
            settings.magnitude,
            homes[0, 1],
            homes[0, 0],
        )
    notices = []
    if not _FITTED_MAGNITUDES[0] <= settings.magnitude <= _FITTED_MAGNITUDES[1]:
        notices.append(
            msg("The intensity formula is meant for magnitudes of about 5 to 8. Prefer a ShakeMap.")
        )
    return hazard, notices


def _usual_name(hazard: Hazard) -> str:
    if hazard.grid:
        return hazard.grid.event
    is_night = hazard.effects.time == "night"
    return (
        msg("M{magnitude:g} at night", hazard.magnitude)
        if is_night
        else msg("M{magnitude:g} by day", hazard.magnitude)
    )


def _add(
    project: Project,
    hazard: Hazard,
    new: scenarios.NewScenario,
    doubts: list[str],
    progress: Progress,
) -> Change:
    name = new.name or made_up(_usual_name(hazard))
    added = scenarios.add(project, new.model_copy(update={"name": name}))
    added = replace(added, notices=tuple(first_scenario_notices(project)))
    return _fill(added, scenarios.last_id(added.project), hazard, doubts, progress)


def _fill(begun: Change, id: str, hazard: Hazard, doubts: list[str], progress: Progress) -> Change:
    """Gives a scenario the hazard, and the rows that follow from it."""
    progress(msg("Estimating casualties and damage"))
    project = begun.project
    shaking, effects = Shaking(project, hazard), hazard.effects
    tables = {
        "casualties": shaking.casualties(),
        "damage": shaking.damage(),
        "closures": pd.DataFrame(),
    }
    notices, has_bridges = [*doubts, *begun.notices], False
    if project.roads is None:
        notices.append(assumptions.NO_ROADS)
    else:
        progress(msg("Drawing the blocked streets and bridges"))
        tables["closures"] = link_closures(shaking.streets, shaking.failed_links(), "")
        has_bridges = bool(shaking.streets.is_bridge.any())
        notices += [assumptions.NO_BRIDGES] * (not has_bridges)
    if effects.country == "default" and not effects.theta and effects.casualty_rate is None:
        other = hazard.model_copy(
            update={"effects": effects.model_copy(update={"country": "iran"})}
        )
        notices.append(
            msg(
                "No country was chosen, and the default death rates are very low. Iran's would "
                "give {n:,.0f} casualties. Choose the country whose buildings are most like yours.",
                Shaking(project, other).casualties()["casualties"].sum(),
            )
        )
    after = scenarios.with_cells(
        project,
        id,
        assumptions=joined(
            " ", [*assumptions.of_earthquake(project, hazard, has_bridges), *doubts]
        ),
        hazard=hazard.model_dump_json(exclude_none=True),
    )
    for name, rows in tables.items():
        after = scenarios.with_own_rows(after, name, id, rows)
    felt = shaking.area_intensity
    summary = msg(
        "{summary} Intensity {min:.1f} to {max:.1f}. {outcome}",
        begun.summary,
        felt.min(),
        felt.max(),
        outcome(after, id),
    )
    return Change(after, summary, tuple(notices))


def _part(declared: type[Settings], settings: Settings) -> Any:
    return declared(**{key: getattr(settings, key) for key in declared.model_fields})
