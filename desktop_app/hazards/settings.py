"""The settings of the scenario generators."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from desktop_app.project.tables import site_tables
from desktop_app.workflow.editing.scenarios import NewScenario
from desktop_app.workflow.inputs.city import LayerOptions
from geo.filters import as_number
from geo.hazards.countries import DEFAULT, find_country
from resources.messages import msg
from solver.core.settings import Settings, of_casualties, setting

BuildingClass = Literal["A", "B", "C", "D", "E", "F"]
Share = Annotated[float, Field(ge=0, le=1)]

ZONE_EFFECTS = ("casualty_rate", "capacity_lost", "speed_factor")
_BY_BAND = msg("One for each band, with commas. Empty: the same in all.")
_WIDTHS_M = {
    "motorway": 20.0,
    "trunk": 16.0,
    "primary": 14.0,
    "secondary": 12.0,
    "tertiary": 9.0,
    "residential": 6.0,
    "living_street": 4.5,
    "service": 4.0,
    "track": 3.0,
    "other": 6.0,
}


class Effects(Settings):
    """What shaking does, whatever its source."""

    time: Literal["night", "day"] = setting("night", "Time of day", "More are indoors at night.")
    country: str = setting(
        DEFAULT.code,
        "Death rates as in",
        "The country whose buildings are most like yours, by name or ISO code. This changes "
        "casualties a thousandfold.",
        widget="country",
    )
    injured_per_death: float = setting(
        3,
        "Injured per death",
        of_casualties(msg("Reports range from about 1 to over 30.")),
        ge=0,
    )
    building_class: BuildingClass = setting(
        "B",
        "Class of buildings",
        "EMS-98, for debris: A is adobe, B plain masonry, C plain concrete, D to F are built for "
        "earthquakes. An area's column building_class wins.",
        widget="building_class",
    )
    site_class: BuildingClass = setting(
        "C",
        "Class of the sites' buildings",
        "The same scale. A site's column building_class wins.",
        widget="building_class",
    )
    case: Literal["low", "central", "high"] = setting(
        "central", "Case", "Low and high shift every intensity by the spread.", advanced=True
    )
    intensity_spread: float = setting(
        0.5,
        "Spread of intensity",
        "The low and high casualties are those at this much less and more intensity.",
        unit="MMI",
        advanced=True,
        ge=0,
        le=3,
    )
    day_factor: float = setting(
        0.7, "Day factor", "Casualties by day, as a share of those at night.", advanced=True, ge=0
    )
    theta: float | None = setting(
        None, "Theta", "Of your own PAGER curve, instead of the country's.", advanced=True, gt=0
    )
    beta: float | None = setting(
        None, "Beta", "Of your own PAGER curve, instead of the country's.", advanced=True, gt=0
    )
    casualty_rate: float | None = setting(
        None,
        "Share of people injured",
        "Used instead of death rates, whatever the intensity: 0.06 is 6%. "
        "An area's column casualty_rate wins.",
        advanced=True,
        ge=0,
        le=1,
    )
    rate_spread: float = setting(
        1.5,
        "Spread of that share",
        "The low and high casualties are this many times fewer and more.",
        advanced=True,
        ge=1,
    )
    open_ground: tuple[str, ...] = setting(
        ("transfer_points", "helicopter_bases"),
        "Sites on open ground",
        "The tables of sites that shaking does not damage, with commas.",
        advanced=True,
    )
    loss_by_grade: tuple[Share, ...] = setting(
        (0, 0.1, 0.5, 1, 1),
        "Capacity lost by damage grade",
        "For the grades 1 to 5 of EMS-98, with commas.",
        advanced=True,
        min_length=5,
        max_length=5,
    )
    bridge_strength_g: float = setting(
        1.2,
        "Strength of bridges",
        "The shaking that closes half of them: 0.45 for conventional multi-span concrete, "
        "1.1 with seismic design, 1.2 unclassified.",
        unit="g",
        advanced=True,
        gt=0,
    )
    destroyed_percent: float | None = setting(
        None,
        "Buildings destroyed",
        "For debris. Empty: from the intensity. An area's column destroyed_percent wins.",
        unit="%",
        advanced=True,
        ge=0,
        le=100,
    )
    debris_from_percent: float = setting(
        5,
        "Least damage for debris",
        "No street is blocked where fewer of the buildings are destroyed.",
        unit="%",
        advanced=True,
        ge=0,
        le=100,
    )
    street_widths_m: dict[str, Annotated[float, Field(gt=0)]] = setting(
        _WIDTHS_M, "Street widths", "By class, for roads that state none.", unit="m", advanced=True
    )
    seed: int = setting(
        1, "Seed", "The same seed closes the same streets and bridges.", advanced=True, ge=0
    )

    @property
    def fatality_curve(self) -> tuple[float, float]:
        """PAGER's theta and beta: the user's own, or else the country's."""
        country = find_country(self.country)
        return self.theta or country.theta, self.beta or country.beta

    @field_validator("country")
    @classmethod
    def _as_a_code(cls, country: str) -> str:
        return find_country(country).code

    @field_validator("street_widths_m")
    @classmethod
    def _over_the_usual_widths(cls, widths: dict[str, float]) -> dict[str, float]:
        return _WIDTHS_M | widths

    @field_validator("open_ground")
    @classmethod
    def _tables_of_sites(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        known = [table.name for table in site_tables()]
        if not set(names) <= set(known):
            raise ValueError(msg("choose among {tables}", known))
        return names


class Rupture(Settings):
    """The size of an earthquake, wherever it is."""

    magnitude: float = setting(7, "Magnitude", "Moment magnitude.", ge=4, le=9.5)
    depth_km: float = setting(
        10, "Depth", "Of the focus, or of the top of a fault's rupture.", unit="km", ge=0, le=300
    )
    soil_increment: float = setting(
        0,
        "Soil increment",
        "Added to the intensity: about 1 on soft ground. An area's column soil_increment wins.",
        unit="MMI",
        advanced=True,
        ge=-3,
        le=3,
    )


class _Location(Settings):
    lat: float | None = setting(
        None, "Epicentre's latitude", "Negative in the south.", unit="°", ge=-90, le=90
    )
    lon: float | None = setting(
        None, "Epicentre's longitude", "Negative in the west.", unit="°", ge=-180, le=180
    )
    fault: str | None = setting(
        None, "Fault line", "Instead of an epicentre: a WKT line, longitude first.", advanced=True
    )


class ShakeMapSettings(LayerOptions, Effects, NewScenario):
    """For a new scenario from a ShakeMap."""


class RuptureSettings(Effects, Rupture, _Location):
    """An earthquake at an epicentre or along a fault line."""


class EarthquakeSettings(RuptureSettings, NewScenario):
    """For a new scenario from an epicentre or a fault line."""


class FaultFileSettings(LayerOptions, Effects, Rupture, NewScenario):
    """For a new scenario from the fault lines in a GIS file."""


class ZoneSettings(LayerOptions, NewScenario):
    """What hazard zones do to the people, sites and roads inside them."""

    add_to: str | None = setting(
        None,
        "Add to scenario",
        "The id of one that these zones worsen. Empty: a new scenario.",
        widget="scenario",
    )
    above: float | None = setting(
        None,
        "Deeper than",
        "Only cells or zones with a depth above this count, in the file's own unit. Empty: 0.",
        ge=0,
    )
    casualty_rate: Share = setting(
        0.02,
        "Share of people injured",
        "Inside the zones: 0.02 is 2%. A zone's column casualty_rate wins.",
    )
    capacity_lost: Share = setting(
        1, "Capacity lost", "By sites inside, 0 to 1. A zone's column capacity_lost wins."
    )
    speed_factor: Share = setting(
        0,
        "Speed factor",
        "On roads inside: 0 closes them, 1 leaves them. A zone's column speed_factor wins.",
    )
    on_foot: bool = setting(
        False, "Passable on foot", "Whether a stretcher party can use the closed roads."
    )
    bands: tuple[str, ...] = setting(
        (),
        "Bands",
        "The depths at which they begin, as in 0.1, 0.5, 2, or a column's values, as in low, high.",
        max_length=20,
    )
    band_casualty_rate: tuple[Share, ...] = setting((), "Share injured, by band", _BY_BAND)
    band_capacity_lost: tuple[Share, ...] = setting((), "Capacity lost, by band", _BY_BAND)
    band_speed_factor: tuple[Share, ...] = setting((), "Speed factor, by band", _BY_BAND)
    rate_spread: float = setting(
        2,
        "Spread of casualties",
        "The low and high casualties are this many times fewer and more.",
        advanced=True,
        ge=1,
    )

    @property
    def band_limits(self) -> list[float]:
        """Where each band begins. Empty if they are names."""
        limits = list(map(as_number, self.bands))
        return [] if any(map(math.isnan, limits)) else limits

    def by_band(self, effect: str) -> tuple[float, ...]:
        """One of `ZONE_EFFECTS` in each band. Without bands, the zones are all one."""
        return getattr(self, f"band_{effect}") or (getattr(self, effect),) * (len(self.bands) or 1)

    @field_validator("bands", mode="before")
    @classmethod
    def _as_texts(cls, bands: object) -> object:
        return tuple(map(str, bands)) if isinstance(bands, list | tuple) else bands

    @model_validator(mode="after")
    def _bands_fit(self) -> Self:
        if self.band_limits != sorted(set(self.band_limits)):
            raise ValueError(msg("The bands must rise, and be written with a decimal point."))
        for effect in ZONE_EFFECTS:
            if len(given := getattr(self, key := f"band_{effect}")) not in (0, len(self.bands)):
                text = msg("{setting} needs a number for each band: {bands}, not {given}.")
                label = type(self).model_fields[key].title
                raise ValueError(text.format(label, len(self.bands), len(given)))
        return self
