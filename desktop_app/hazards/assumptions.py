"""The assumptions of a generated scenario, as sentences.

They are stored in the scenarios table as the user's own text, in the language of the moment.
"""

from collections.abc import Iterator

import pandas as pd

from desktop_app.hazards.settings import Effects, ZoneSettings
from desktop_app.hazards.shaking import Hazard
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES
from geo.hazards.countries import find_country
from resources.messages import listed, msg, warning

NO_BRIDGES = warning(
    "No road is tagged as a bridge, so no bridge is closed. Close any at risk yourself."
)
NO_ROADS = warning("The project has no roads, so no street or bridge is closed.")
_OWN_COLUMNS = ("soil_increment", "building_class", "destroyed_percent", "casualty_rate")
_KM_PER_DEGREE = 111.2


def of_earthquake(project: Project, hazard: Hazard, has_bridges: bool) -> Iterator[str]:
    effects, areas = hazard.effects, project.table("areas")
    yield from (*_source(hazard), *_people(effects), *_sites(effects))
    yield from [NO_ROADS] if project.roads is None else _roads(effects, has_bridges)
    used = [c for c in _OWN_COLUMNS if c in areas and not (hazard.grid and c == "soil_increment")]
    if used:
        yield msg("Where an area states its own {columns}, that is used instead.", listed(used))


def of_zones(file: str, zones: pd.DataFrame, settings: ZoneSettings) -> Iterator[str]:
    def span(column: str) -> str:
        low, high = (f"{100 * value:g}%" for value in (zones[column].min(), zones[column].max()))
        return low if low == high else f"{low}–{high}"

    yield msg(
        "In the hazard zones of {file}, {injured} of people are injured, sites lose {lost} of "
        "their capacity, and roads keep {kept} of their speed."
    ).format(file, span("casualty_rate"), span("capacity_lost"), span("speed_factor"))
    yield msg(
        "People are taken as spread evenly over each area. The zones' low and high casualties "
        "are {spread:g} times fewer and more.",
        settings.rate_spread,
    )
    if (is_closed := (zones["speed_factor"] == 0).any()) and settings.on_foot:
        yield msg("Stretcher parties can use the zones' closed roads.")
    elif is_closed:
        yield msg("Nobody can use the zones' closed roads, even on foot.")


def _source(hazard: Hazard) -> Iterator[str]:
    size, km = hazard.magnitude, hazard.depth_km
    if grid := hazard.grid:
        yield msg(
            "Intensity is interpolated from the ShakeMap of {event}, with values every {km:.1f} km."
        ).format(grid.event, grid.lat_step * _KM_PER_DEGREE)
    else:
        if hazard.epicentre:
            at = msg(
                "Magnitude {size:g} at latitude {lat:.3f}, longitude {lon:.3f}, {km:g} km deep."
            )
            yield at.format(size, *reversed(hazard.epicentre), km)
        else:
            yield msg(
                "Magnitude {size:g} along the whole fault line, from {km:g} km deep.", size, km
            )
        yield msg("Intensity follows Allen, Wald and Worden (2012) for shallow earthquakes.")
        if hazard.soil_increment:
            yield msg("The soil changes it by {increment:+g}.", hazard.soil_increment)
        else:
            yield msg("Soft soil is not allowed for, unless an area states it.")
    case, shift = hazard.effects.case, hazard.case_shift
    if case == "low":
        yield msg("This is the low case: every intensity is shifted by {shift:+g}.", shift)
    elif case == "high":
        yield msg("This is the high case: every intensity is shifted by {shift:+g}.", shift)


def _people(effects: Effects) -> Iterator[str]:
    if effects.time == "day":
        share = effects.day_factor
        yield msg("It strikes by day, with {share:.0%} of the casualties of a night.", share)
    else:
        yield msg("It strikes at night, with everyone at home.")
    if effects.casualty_rate is not None:
        yield msg(
            "{percent:g}% of people are injured, whatever the intensity. Low and high are "
            "{spread:g} times fewer and more."
        ).format(100 * effects.casualty_rate, effects.rate_spread)
        return
    if effects.theta or effects.beta:
        curve = effects.fatality_curve
        yield msg("Deaths follow a PAGER curve with theta {theta:g} and beta {beta:g}.", *curve)
    elif effects.country == "default":
        yield msg("Deaths follow the default curve of USGS PAGER.")
    else:
        country = find_country(effects.country)
        yield msg("Deaths follow the USGS PAGER curve for {country}.", country.name)
        if country.is_regional:
            yield msg("That curve is fitted to a region, and not to the country's own earthquakes.")
    yield msg(
        "Casualties are the injured, {injured:g} for each death. Low and high are at {spread:g} "
        "less and more intensity; a real toll can lie far outside them."
    ).format(effects.injured_per_death, effects.intensity_spread)


def _sites(effects: Effects) -> Iterator[str]:
    yield msg(
        "Sites are buildings of EMS-98 class {letter} unless they state one, and lose "
        "{shares:.0%} of their capacity at damage grades 1 to 5. Each is given its average loss."
    ).format(effects.site_class, effects.loss_by_grade)
    if spared := [TABLES[name].label.lower() for name in effects.open_ground]:
        yield msg("Shaking does not damage {sites}.", listed(spared))


def _roads(effects: Effects, has_bridges: bool) -> Iterator[str]:
    letter, destroyed = effects.building_class, effects.destroyed_percent
    if destroyed is None:
        yield msg("Buildings along the streets are of EMS-98 class {letter}.", letter)
    else:
        yield msg("{percent:g}% of the buildings along the streets are destroyed.", destroyed)
    yield msg(
        "Where at least {percent:g}% are destroyed, debris blocks streets by their width, as in "
        "Kobe in 1995. Stretcher parties can pass it.",
        effects.debris_from_percent,
    )
    widths = [f"{highway} {metres:g}" for highway, metres in effects.street_widths_m.items()]
    yield msg("Streets that state no width are this many metres wide: {widths}.", widths)
    bridges = msg("Half of all bridges close at {strength:g} g (Hazus), even to people on foot.")
    yield bridges.format(effects.bridge_strength_g) if has_bridges else NO_BRIDGES
    yield msg(
        "The closures are one random draw, with seed {seed}: they show how many streets may "
        "close, not which.",
        effects.seed,
    )
