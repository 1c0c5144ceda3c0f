"""The settings of the triage model."""

import math
from functools import partial
from typing import Any, Literal, Self

from pydantic import model_validator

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


def _penalty(default: float, colour: str) -> Any:
    label = msg("Penalty for a {colour}", colour)
    help = msg("How bad it is to leave one {colour} casualty unserved, against the other classes.")
    return setting(default, label, msg(help, colour), unit="points", advanced=True, gt=0)


def _weight(default: float, objective: str, **limits: Any) -> Any:
    label = msg("Weight on {objective}", objective)
    help = msg("How much {objective} counts in the fuzzy method, against the other weights.")
    return setting(default, label, msg(help, objective), unit="×", advanced=True, **limits)


_SHARE: dict[str, Any] = {"unit": msg("share"), "ge": 0, "le": 1}
_setting = partial(setting, advanced=True, ge=0)


class CareSettings(Settings):
    max_transfer_points: int | None = count_setting(msg("transfer points"))
    max_hospitals: int | None = count_setting(msg("hospitals"))
    max_relief_centers: int | None = count_setting(msg("relief centers"))
    red_share: float = setting(
        0.2, "Red share", of_casualties(msg("The severely injured, who need a hospital.")), **_SHARE
    )
    yellow_share: float = setting(
        0.45,
        "Yellow share",
        of_casualties(msg("The moderately injured, who go to a relief center.")),
        **_SHARE,
    )
    green_share: float = setting(
        0.35,
        "Green share",
        of_casualties(msg("The lightly injured, who are treated at the transfer point.")),
        **_SHARE,
    )

    @model_validator(mode="after")
    def _shares_sum_to_one(self) -> Self:
        shares = self.red_share + self.yellow_share + self.green_share
        if not math.isclose(shares, 1, abs_tol=1e-9):
            text = msg("red_share, yellow_share and green_share must sum to 1, not {total:.10g}")
            raise ValueError(msg(text, shares))
        return self


class _Care(CareSettings):
    yellow_to_red: float = setting(
        0.03, "Yellows who worsen", "The share of yellows who must go on to a hospital.", **_SHARE
    )


class PenaltySettings(Settings):
    red_penalty: float = _penalty(10, msg("red"))
    yellow_penalty: float = _penalty(3, msg("yellow"))
    green_penalty: float = _penalty(1, msg("green"))


class _Objectives(PenaltySettings):
    objective_method: Literal["lexicographic", "fuzzy"] = setting(
        "lexicographic",
        "Combine objectives",
        "Lexicographic serves as many as possible first. Fuzzy seeks a compromise by the weights, "
        "and may leave people unserved to save time.",
        advanced=True,
    )
    priority: Literal["time", "emissions"] = setting(
        "time",
        "After shortage, minimise",
        "What matters most in the lexicographic method, once as many as possible are served.",
        advanced=True,
    )
    penalty_weight: float = _weight(0.9, msg("shortage"), gt=0)
    time_weight: float = _weight(0.1, msg("travel time"), ge=0)
    emissions_weight: float = _weight(0, msg("emissions"), ge=0)


class _Recycling(Settings):
    max_recycling_sites: int | None = count_setting(msg("recycling sites"), advanced=True)
    waste_per_patient: float = _setting(
        2,
        "Waste per patient",
        "Left at a site by each person it receives. Used only if there are recycling sites.",
        unit="kg",
    )
    truck_emissions: float = _setting(
        0.2,
        "Truck emissions",
        "For hauling a tonne of waste one kilometre. The default is a rough figure.",
        unit="kg CO₂/t·km",
    )
    unrecycled_emissions: float = _setting(
        1,
        "Emissions of unrecycled waste",
        "For burning or burying a kilogram that is not recycled. The default is a rough figure.",
        unit="kg CO₂/kg",
    )


# Forms list the last group first.
class TriageSettings(
    _Recycling,
    EmissionSettings,
    RiskSettings,
    _Objectives,
    FlightSettings,
    CasualtySettings,
    ServeAllSettings,
    SurgeSettings,
    _Care,
):
    @property
    def hospital_share(self) -> float:
        """Of all casualties: the reds, and the yellows who worsen."""
        return self.red_share + self.yellow_share * self.yellow_to_red
