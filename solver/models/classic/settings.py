"""The settings of the classic models."""

from typing import TYPE_CHECKING, Literal

from resources.messages import msg
from solver.core.settings import (
    CasualtySettings,
    RiskSettings,
    ServeAllSettings,
    Settings,
    count_setting,
    setting,
)
from solver.tables.catalogue import TABLES

if TYPE_CHECKING:
    SiteTable = str
else:
    SiteTable = Literal[tuple(name for name, table in TABLES.items() if table.role == "site")]


class _Choice(Settings):
    sites: SiteTable = setting("relief_centers", "Sites to choose from", "Any one table of sites.")
    max_sites: int | None = count_setting(msg("sites"))
    radius_min: float | None = setting(
        None,
        "Target time",
        "If set, the plan also reports how many are within this time. It limits nothing.",
        unit="min",
        advanced=True,
        ge=0,
    )
    weight: str = setting(
        "casualties",
        "Count areas by",
        "A column of numbers in the areas table, such as casualties or population.",
        min_length=1,
        widget="area_column",
    )
    capacitated: bool = setting(
        False, "Keep to capacities", "No site takes more than its capacity column allows."
    )
    single_source: bool = setting(
        False,
        "One site per area",
        "Never split an area between sites. Without capacities, none is split anyway.",
    )


# Forms list the last group first.
class ClassicSettings(RiskSettings, CasualtySettings, ServeAllSettings, _Choice):
    """What the six models share."""


class CoverSettings(ClassicSettings):
    radius_min: float = setting(
        15, "Covered within", "A site covers the areas this near, or nearer.", unit="min", ge=0
    )


class FixedChargeSettings(ClassicSettings):
    cost_per_person_minute: float = setting(
        1,
        "Cost of travel",
        "What one minute of one person's travel is worth, in the currency of the opening costs.",
        unit="per person-minute",
        ge=0,
    )
