"""Typed settings, from which forms and `--set` keys are made.

A model's settings inherit the groups that it shares with other models.
"""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from resources.messages import msg


class Settings(BaseModel):
    """A frozen group of settings, each declared with `setting`."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


# Where a form should offer a choice that depends on the project, or a file.
Widget = Literal[
    "", "scenario", "plan", "area_column", "country", "building_class", "language", "image"
]


def setting(
    default: Any,
    label: str,
    help: str,
    *,
    unit: str = "",
    advanced: bool = False,
    widget: Widget = "",
    **limits: Any,
) -> Any:
    """Declare one setting. `limits` are pydantic's: ge, gt, le, lt."""
    extra: dict[str, Any] = {"unit": msg(unit), "advanced": advanced, "widget": widget}
    return Field(
        default, title=msg(label), description=msg(help), json_schema_extra=extra, **limits
    )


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
