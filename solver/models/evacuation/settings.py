"""The settings of the evacuation model."""

from typing import Any

from resources.messages import msg
from solver.core.settings import (
    CasualtySettings,
    EmissionSettings,
    FlightSettings,
    RiskSettings,
    ServeAllSettings,
    Settings,
    SurgeSettings,
    count_setting,
    of_casualties,
    setting,
)


def _fare(default: float, label: str, help: str) -> Any:
    return setting(default, label, help, unit="per person-km", advanced=True, ge=0)


class _Limits(Settings):
    max_transfer_points: int | None = count_setting(msg("transfer points"))
    max_hospitals: int | None = count_setting(msg("hospitals"))
    max_journey_min: float | None = setting(
        None,
        "Longest journey",
        "Nobody takes longer than this from their area to a hospital. Empty: no limit.",
        unit="min",
        gt=0,
    )
    budget: float | None = setting(
        None,
        "Budget",
        "For opening costs plus the expected cost of transport. Empty: no limit.",
        unit="in money",
        ge=0,
    )
    evacuated_share: float = setting(
        1,
        "Share to evacuate",
        of_casualties(msg("The share of the casualties who need a hospital: 0.15 is 15%.")),
        unit="share",
        gt=0,
        le=1,
    )


class _Transport(Settings):
    ambulance_time_factor: float = setting(
        1,
        "Ambulance time as a share of road time",
        "Every drive is multiplied by this.",
        unit="share",
        advanced=True,
        gt=0,
    )
    ambulance_cost: float = _fare(
        1,
        msg("Ambulance cost"),
        msg("For carrying one person one kilometre. The default is a placeholder."),
    )
    helicopter_cost: float = _fare(
        10,
        msg("Helicopter cost"),
        msg("For flying one person one kilometre. The default is a placeholder."),
    )
    max_emissions: float | None = setting(
        None,
        "Emissions cap",
        "For the open sites plus the expected transport. Empty: no limit.",
        unit="kg CO₂",
        advanced=True,
        ge=0,
    )


# Forms list the last group first.
class EvacuationSettings(
    EmissionSettings,
    RiskSettings,
    FlightSettings,
    _Transport,
    CasualtySettings,
    ServeAllSettings,
    SurgeSettings,
    _Limits,
):
    """The evacuation model's settings."""
