"""The settings of the timed triage model."""

from typing import cast

from solver.core.response import ResponseSettings
from solver.core.settings import (
    CasualtySettings,
    FlightSettings,
    RiskSettings,
    ServeAllSettings,
    Settings,
    SurgeSettings,
    setting,
)
from solver.models.triage.settings import CareSettings, PenaltySettings


class _Clock(Settings):
    direct_journeys: bool = setting(
        True,
        "Allow direct journeys",
        "Reds and yellows may go straight to care. Otherwise they must pass a transfer point.",
    )
    availability: float = setting(
        0.9,
        "Vehicle availability",
        "The share of a vehicle's time that goes on full trips, there and back. The rest allows "
        "for empty seats and detours.",
        unit="share",
        advanced=True,
        gt=0,
        le=1,
    )
    horizon_hours: float = setting(
        168,
        "Time horizon",
        "Whoever cannot be carried and taken in by then is unserved.",
        unit="h",
        advanced=True,
        ge=1,
        le=2400,
    )
    # Loading and handing over are the vehicles table's, so the other flight settings do not apply.
    helicopter_speed: float = cast(float, FlightSettings.model_fields["helicopter_speed"])


# Forms list the last group first.
class TimedTriageSettings(
    RiskSettings,
    PenaltySettings,
    CasualtySettings,
    ServeAllSettings,
    SurgeSettings,
    ResponseSettings,
    _Clock,
    CareSettings,
):
    def share(self, what: str) -> float:
        return {"red": self.red_share, "yellow": self.yellow_share, "green": self.green_share}[what]

    def penalty(self, what: str) -> float:
        return float(getattr(self, f"{what}_penalty"))
