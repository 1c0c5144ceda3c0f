"""Typed settings, from which forms and `--set` keys are made.

A model's settings inherit the groups that it shares with other models.
"""

from functools import partial
from types import EllipsisType
from typing import Any, Literal, TypeVar, cast

from pydantic import BaseModel, ConfigDict, Field

from resources.messages import joined, msg


class Settings(BaseModel):
    """A frozen group of settings, each declared with `setting`."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


# For the help of every setting that counts casualties, or shares them out.
CASUALTY_MEANS = msg(
    "A casualty here is someone hurt enough to need organised care, not everyone with an injury: "
    "of those injured at Christchurch in 2011, about 2% were admitted. If you count every injury, "
    "lower the shares that need a bed."
)
Value = TypeVar("Value")
# Where a form should offer a choice that depends on the project, or a file.
Widget = Literal[
    "", "scenario", "plan", "sites", "area_column", "country", "building_class", "language", "image"
]


def setting(
    default: Value | EllipsisType,
    label: str,
    help: str,
    *,
    unit: str = "",
    advanced: bool = False,
    widget: Widget = "",
    **limits: object,
) -> Value:
    """Declare one setting. `limits` are pydantic's: ge, gt, le, lt."""
    extra: dict[str, Any] = {"unit": msg(unit), "advanced": advanced, "widget": widget}
    known: dict[str, Any] = {"title": msg(label), "description": msg(help), **limits}
    return cast(Value, Field(default, json_schema_extra=extra, **known))


class SolveOptions(Settings):
    """The settings of the search, whatever the model."""

    engine: Literal["auto", "cbc", "highs"] = setting(
        "auto", "Engine", "The program that searches for the plan.", advanced=True
    )
    time_limit: float = setting(
        60, "Time limit", "The search stops here, with the best plan so far.", unit="s", gt=0
    )
    gap: float = setting(
        0.001,
        "Accepted gap",
        "The search stops once no plan can be better by more than this share: 0.01 is 1%.",
        advanced=True,
        ge=0,
        lt=1,
    )


def of_casualties(help: str) -> str:
    """A setting's help, followed by what a casualty is."""
    return joined(" ", [help, CASUALTY_MEANS])


def count_setting(sites: str, *, advanced: bool = False) -> Any:
    """Declare how many may open. `sites` is a plural noun, such as `msg("hospitals")`."""
    help = msg("How many {sites} may open, the required ones included. Empty: no limit.", sites)
    label = msg("{sites} to open, at most", sites.capitalize())
    return setting(None, label, help, unit="sites", advanced=advanced, ge=0)


_setting = partial(setting, advanced=True, ge=0)  # an amount that few planners change


class SurgeSettings(Settings):
    hospital_capacity_factor: float = setting(
        1, "Hospital surge", "Beds are multiplied by this: 1.3 adds 30%.", unit="×", gt=0
    )


class ServeAllSettings(Settings):
    serve_all: bool = setting(
        False, "Serve everyone", "Give no plan, only the reasons, if anyone would be left unserved."
    )


class CasualtySettings(Settings):
    casualty_rate: float | None = setting(
        None,
        "Casualty rate",
        of_casualties(
            msg(
                "The share of the population that is hurt, for areas whose casualties are empty: "
                "0.02 is 2%."
            )
        ),
        unit="share",
        ge=0,
        le=1,
    )


class FlightSettings(Settings):
    helicopter_speed: float = setting(
        200, "Helicopter speed", "Cruising, in a straight line.", unit="km/h", advanced=True, gt=0
    )
    helicopter_handling_min: float = _setting(
        5,
        "Helicopter handling",
        "Added to every flight for loading, take-off and landing.",
        unit="min",
    )
    helicopter_time_factor: float | None = setting(
        None,
        "Flight time as a share of road time",
        "If set, a flight takes this share of the drive on undamaged roads, whatever the speed "
        "and handling.",
        unit="share",
        advanced=True,
        gt=0,
    )


class EmissionSettings(Settings):
    ambulance_emissions: float = _setting(
        0.3,
        "Ambulance emissions",
        "For carrying one person one kilometre. The default is a rough figure.",
        unit="kg CO₂/km",
    )
    helicopter_emissions: float = _setting(
        1.5,
        "Helicopter emissions",
        "For flying one person one kilometre. The default is a rough figure.",
        unit="kg CO₂/km",
    )
    site_emissions: float = _setting(
        100,
        "Site emissions",
        "For setting up and running one open site. The default is a rough figure.",
        unit="kg CO₂",
    )
    emissions_detour_factor: float = setting(
        1.3,
        "Detour factor for emissions",
        "A drive counts as this many times the straight line.",
        unit="×",
        advanced=True,
        ge=1,
    )


class RiskSettings(Settings):
    risk: Literal["expected", "mean-deviation", "cvar", "worst-case"] = setting(
        "expected",
        "Plan for",
        "With several scenarios: their average (expected), the average plus its spread "
        "(mean-deviation), the average of the worst ones (cvar), or the very worst (worst-case).",
        advanced=True,
    )
    cvar_level: float = setting(
        0.9,
        "CVaR level",
        "At 0.9, cvar plans for the worst tenth of outcomes.",
        unit="share",
        advanced=True,
        ge=0,
        lt=1,
    )
    deviation_weight: float = _setting(
        0.5,
        "Weight on deviation",
        "How much the spread between scenarios counts in mean-deviation. Keep it to 0.5 or less.",
        unit="×",
    )
