"""The assumptions of a generated scenario, as sentences."""

import pandas as pd

from desktop_app.hazards.settings import Effects, ZoneSettings
from desktop_app.hazards.shaking import Hazard
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES
from geo.hazards.losses import FATALITY_CURVES
from resources.messages import joined, listed, msg

NO_BRIDGES = msg(
    "No road is tagged as a bridge, so no bridge is closed. Close any at risk yourself."
)
NO_ROADS = msg("The project has no roads, so no street or bridge is closed.")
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
        lines.append(
            msg("Where an area states its own {used}, that is used instead.", listed(used))
        )
    return lines


def of_zones(source: str, zones: pd.DataFrame, settings: ZoneSettings) -> list[str]:
    def span(column: str) -> str:
        low, high = (f"{100 * value:g}%" for value in (zones[column].min(), zones[column].max()))
        return low if low == high else f"{low}–{high}"

    lines = [
        msg(
            "In the hazard zones of {source}, {span} of people are injured, sites lose {span2} of "
            "their capacity, and roads keep {span3} of their speed.",
            source,
            span("casualty_rate"),
            span("capacity_lost"),
            span("speed_factor"),
        ),
        msg(
            "People are taken as spread evenly over each area. The zones' low and high casualties "
            "are {rate_spread:g} times fewer and more.",
            settings.rate_spread,
        ),
    ]
    if (zones["speed_factor"] == 0).any():
        lines.append(
            msg("Stretcher parties can use the zones' closed roads.")
            if settings.on_foot
            else msg("Nobody can use the zones' closed roads, even on foot.")
        )
    return lines


def _source(hazard: Hazard) -> list[str]:
    if grid := hazard.grid:
        lines = [
            msg(
                "Intensity is interpolated from the ShakeMap of {event}, with values every "
                "{lat_step:.1f} km.",
                grid.event,
                grid.lat_step * 111.2,
            )
        ]
    else:
        size, depth = f"{hazard.magnitude:g}", f"{hazard.depth_km:g}"
        lines = [
            msg(
                "Magnitude {size} at latitude {epicentre:.3f}, longitude {epicentre2:.3f}, "
                "{depth} km deep.",
                size,
                hazard.epicentre[1],
                hazard.epicentre[0],
                depth,
            )
            if hazard.epicentre
            else msg(
                "Magnitude {size} along the whole fault line, from {depth} km deep.", size, depth
            ),
            msg("Intensity follows Allen, Wald and Worden (2012) for shallow earthquakes."),
            msg("The soil changes it by {soil_increment:+g}.", hazard.soil_increment)
            if hazard.soil_increment
            else msg("Soft soil is not allowed for, unless an area states it."),
        ]
    if (case := hazard.effects.case) != "central":
        shift = hazard.case_shift
        lines.append(
            msg("This is the {case} case: every intensity is shifted by {shift:+g}.", case, shift)
        )
    return lines


def _people(effects: Effects) -> list[str]:
    when = (
        msg(
            "It strikes by day, with {day_factor:.0%} of the casualties of a night.",
            effects.day_factor,
        )
        if effects.time == "day"
        else msg("It strikes at night, with everyone at home.")
    )
    if effects.casualty_rate is not None:
        return [
            when,
            msg(
                "{casualty_rate:g}% of people are injured, whatever the intensity. Low and high "
                "are {rate_spread:g} times fewer and more.",
                100 * effects.casualty_rate,
                effects.rate_spread,
            ),
        ]
    theta, beta = FATALITY_CURVES[effects.country]
    if effects.theta or effects.beta:
        curve = msg(
            "Deaths follow a PAGER curve with theta {theta:g} and beta {beta:g}.",
            effects.theta or theta,
            effects.beta or beta,
        )
    elif effects.country == "default":
        curve = msg("Deaths follow the default curve of USGS PAGER.")
    else:
        curve = msg("Deaths follow the USGS PAGER curve for {title}.", effects.country.title())
    return [
        when,
        curve,
        msg(
            "Casualties are the injured, {injured_per_death:g} for each death. Low and high are "
            "at {intensity_spread:g} less and more intensity; a real toll can lie far outside "
            "them.",
            effects.injured_per_death,
            effects.intensity_spread,
        ),
    ]


def _sites(effects: Effects) -> list[str]:
    shares = joined(", ", (f"{share:.0%}" for share in effects.loss_by_grade))
    lines = [
        msg(
            "Sites are buildings of EMS-98 class {site_class} unless they state one, and lose "
            "{shares} of their capacity at damage grades 1 to 5. Each is given its average loss.",
            effects.site_class,
            shares,
        )
    ]
    if spared := [TABLES[name].label.lower() for name in effects.open_ground]:
        lines.append(msg("Shaking does not damage {spared}.", listed(spared)))
    return lines


def _roads(effects: Effects, has_bridges: bool) -> list[str]:
    widths = joined(
        ", ", (msg("{name} {m:g}", name, m) for name, m in effects.street_widths_m.items())
    )
    return [
        msg(
            "Buildings along the streets are of EMS-98 class {building_class}.",
            effects.building_class,
        )
        if effects.destroyed_percent is None
        else msg(
            "{destroyed_percent:g}% of the buildings along the streets are destroyed.",
            effects.destroyed_percent,
        ),
        msg(
            "Where at least {debris_from_percent:g}% are destroyed, debris blocks streets by "
            "their width, as in Kobe in 1995. Stretcher parties can pass it.",
            effects.debris_from_percent,
        ),
        msg("Streets that state no width are this many metres wide: {widths}.", widths),
        msg(
            "Half of all bridges close at {bridge_strength_g:g} g (Hazus), even to people on foot.",
            effects.bridge_strength_g,
        )
        if has_bridges
        else NO_BRIDGES,
        msg(
            "The closures are one random draw, with seed {seed}: they show how many streets may "
            "close, not which.",
            effects.seed,
        ),
    ]
