"""The assumptions of a generated scenario, as sentences."""

import pandas as pd

from desktop_app.hazards.settings import Effects, ZoneSettings
from desktop_app.hazards.shaking import Hazard
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES
from desktop_app.results import wording
from geo.hazards.losses import FATALITY_CURVES

NO_BRIDGES = "No road is tagged as a bridge, so no bridge is closed. Close any at risk yourself."
NO_ROADS = "The project has no roads, so no street or bridge is closed."
_OWN_COLUMNS = ("soil_increment", "building_class", "destroyed_percent", "casualty_rate")


def of_earthquake(project: Project, hazard: Hazard, has_bridges: bool) -> list[str]:
    effects = hazard.effects
    lines = [*_source(hazard), *_people(effects), *_sites(effects)]
    if project.roads is None:
        lines.append(NO_ROADS)
    else:
        lines += _roads(effects, has_bridges)
    areas = project.table("areas")
    used = [c for c in _OWN_COLUMNS if c in areas and not (hazard.grid and c == "soil_increment")]
    if used:
        lines.append(f"Where an area states its own {wording.listed(used)}, that is used instead.")
    return lines


def of_zones(source: str, zones: pd.DataFrame, settings: ZoneSettings) -> list[str]:
    def span(column: str) -> str:
        low, high = (f"{100 * value:g}%" for value in (zones[column].min(), zones[column].max()))
        return low if low == high else f"{low}–{high}"

    lines = [
        f"In the hazard zones of {source}, {span('casualty_rate')} of people are injured, sites "
        f"lose {span('capacity_lost')} of their capacity, and roads keep {span('speed_factor')} "
        "of their speed.",
        "People are taken as spread evenly over each area. The zones' low and high casualties are "
        f"{settings.rate_spread:g} times fewer and more.",
    ]
    if (zones["speed_factor"] == 0).any():
        lines.append(
            "Stretcher parties can use the zones' closed roads."
            if settings.on_foot
            else "Nobody can use the zones' closed roads, even on foot."
        )
    return lines


def _source(hazard: Hazard) -> list[str]:
    if grid := hazard.grid:
        lines = [
            f"Intensity is interpolated from the ShakeMap of {grid.event}, with values every "
            f"{grid.lat_step * 111.2:.1f} km."
        ]
    else:
        size, depth = f"{hazard.magnitude:g}", f"{hazard.depth_km:g}"
        lines = [
            f"Magnitude {size} at latitude {hazard.epicentre[1]:.3f}, longitude "
            f"{hazard.epicentre[0]:.3f}, {depth} km deep."
            if hazard.epicentre
            else f"Magnitude {size} along the whole fault line, from {depth} km deep.",
            "Intensity follows Allen, Wald and Worden (2012) for shallow earthquakes.",
            f"The soil changes it by {hazard.soil_increment:+g}."
            if hazard.soil_increment
            else "Soft soil is not allowed for, unless an area states it.",
        ]
    if (case := hazard.effects.case) != "central":
        shift = hazard.case_shift
        lines.append(f"This is the {case} case: every intensity is shifted by {shift:+g}.")
    return lines


def _people(effects: Effects) -> list[str]:
    when = (
        f"It strikes by day, with {effects.day_factor:.0%} of the casualties of a night."
        if effects.time == "day"
        else "It strikes at night, with everyone at home."
    )
    if effects.casualty_rate is not None:
        return [
            when,
            f"{100 * effects.casualty_rate:g}% of people are injured, whatever the intensity. "
            f"Low and high are {effects.rate_spread:g} times fewer and more.",
        ]
    theta, beta = FATALITY_CURVES[effects.country]
    if effects.theta or effects.beta:
        curve = (
            f"Deaths follow a PAGER curve with theta {effects.theta or theta:g} and beta "
            f"{effects.beta or beta:g}."
        )
    elif effects.country == "default":
        curve = "Deaths follow the default curve of USGS PAGER."
    else:
        curve = f"Deaths follow the USGS PAGER curve for {effects.country.title()}."
    return [
        when,
        curve,
        f"Casualties are the injured, {effects.injured_per_death:g} for each death. Low and high "
        f"are at {effects.intensity_spread:g} less and more intensity; a real toll can lie far "
        "outside them.",
    ]


def _sites(effects: Effects) -> list[str]:
    shares = ", ".join(f"{share:.0%}" for share in effects.loss_by_grade)
    lines = [
        f"Sites are buildings of EMS-98 class {effects.site_class} unless they state one, and lose "
        f"{shares} of their capacity at damage grades 1 to 5. Each is given its average loss."
    ]
    if spared := [TABLES[name].label.lower() for name in effects.open_ground]:
        lines.append(f"Shaking does not damage {wording.listed(spared)}.")
    return lines


def _roads(effects: Effects, has_bridges: bool) -> list[str]:
    widths = ", ".join(f"{name} {m:g}" for name, m in effects.street_widths_m.items())
    return [
        f"Buildings along the streets are of EMS-98 class {effects.building_class}."
        if effects.destroyed_percent is None
        else f"{effects.destroyed_percent:g}% of the buildings along the streets are destroyed.",
        f"Where at least {effects.debris_from_percent:g}% are destroyed, debris blocks streets by "
        "their width, as in Kobe in 1995. Stretcher parties can pass it.",
        f"Streets that state no width are this many metres wide: {widths}.",
        f"Half of all bridges close at {effects.bridge_strength_g:g} g (Hazus), even to people on "
        "foot."
        if has_bridges
        else NO_BRIDGES,
        f"The closures are one random draw, with seed {effects.seed}: they show how many streets "
        "may close, not which.",
    ]
