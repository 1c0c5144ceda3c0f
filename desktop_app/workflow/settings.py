"""From the loose keys of settings.toml and --set to checked settings.

A key at the top applies to everything that declares it. A section named after a model applies to
that model alone, and wins. Overrides win over both.
"""

import difflib
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from desktop_app.plugins.fields import fields_of
from desktop_app.project.project import Project
from desktop_app.registry import Registry
from geo.errors import InputError
from geo.routing.profiles import PROFILES, Profile
from geo.text import western_digits
from resources.messages import joined, msg
from solver.core.model import Model
from solver.core.settings import Settings, SolveOptions, setting
from solver.simulation.settings import SimulationSettings

DEFAULT_MODEL = "triage"
SIMULATION = "simulation"  # its section
GROUPED = re.compile(r"\d{1,3}([., ]\d{3})+")
# Their defaults differ by profile.
_USUAL_BY_PROFILE = (
    *("longest_carry_m", "weight_t", "height_m", "width_m"),
    *("surface_kmh", "day_delays", "night_delays"),
)
_CAUSES = {
    "greater_than": msg("it must be greater than {gt:g}"),
    "greater_than_equal": msg("it must be greater than or equal to {ge:g}"),
    "less_than": msg("it must be less than {lt:g}"),
    "less_than_equal": msg("it must be less than or equal to {le:g}"),
    "literal_error": msg("it must be {expected}"),
    **dict.fromkeys(("float_parsing", "float_type", "finite_number"), msg("it must be a number")),
    **dict.fromkeys(
        ("int_parsing", "int_type", "int_from_float"), msg("it must be a whole number")
    ),
    **dict.fromkeys(("bool_parsing", "bool_type"), msg("it must be yes or no")),
}
Declared = TypeVar("Declared", bound=BaseModel)


class StraightLineSettings(Settings):
    detour_factor: float = setting(
        1.3, "Detour factor", "Without roads: how much longer a trip is than a straight line.", ge=1
    )
    straight_line_speed_kmh: float = setting(
        30, "Driving speed", "Without roads: the average speed.", unit="km/h", gt=0
    )


@dataclass(frozen=True)
class TravelSettings:
    straight_line: StraightLineSettings
    profiles: Mapping[str, Profile]


@dataclass(frozen=True)
class Setup:
    """Everything that one solve is set to."""

    model: Model
    settings: Settings
    travel: TravelSettings
    options: SolveOptions

    def affecting_the_answer(self) -> list[dict[str, Any]]:
        groups = (self.settings, self.travel.straight_line)
        # Without defaults, so that a release with one more setting does not outdate old plans.
        values = [group.model_dump(mode="json", exclude_defaults=True) for group in groups]
        for name, profile in self.travel.profiles.items():
            own, usual = profile.model_dump(mode="json"), PROFILES[name].model_dump(mode="json")
            left_out = {"set_classes", *_USUAL_BY_PROFILE}
            values.append(
                profile.model_dump(mode="json", exclude_defaults=True, exclude=left_out)
                | {key: own[key] for key in _USUAL_BY_PROFILE if own[key] != usual[key]}
            )
        return values


def resolve(
    stored: Mapping[str, Any], registry: Registry, overrides: Mapping[str, Any] | None = None
) -> Setup:
    overrides = overrides or {}
    model = registry.model(str(overrides.get("model", stored.get("model", DEFAULT_MODEL))))
    general = {"model", "profiles", *StraightLineSettings.model_fields, *SolveOptions.model_fields}
    of_any_model = {key for m in registry.models for key in (m.id, *m.settings.model_fields)}
    section = _section(stored, model.id)
    known = general | of_any_model | {SIMULATION, *SimulationSettings.model_fields}
    unknown = [key for key in stored if key not in known]
    _refuse_unknown([k for k in unknown if not _is_of_absent_plugin(stored, k, known)], known, "")
    _refuse_unknown({**section, **overrides}, general | set(model.settings.model_fields), model.id)
    values = merged(for_model(stored, model.id), overrides)
    return Setup(
        model, _pick(model.settings, values), travel_settings(values), _pick(SolveOptions, values)
    )


def _is_of_absent_plugin(stored: Mapping[str, Any], key: str, known: Collection[str]) -> bool:
    """A section that is nothing like a known name, rather than a misspelling of one."""
    return isinstance(stored[key], Mapping) and not difflib.get_close_matches(
        key, known, cutoff=0.75
    )


def for_model(stored: Mapping[str, Any], model: str) -> dict[str, Any]:
    return merged(stored, _section(stored, model))


def for_chosen_model(project: Project) -> dict[str, Any]:
    return for_model(project.settings, str(project.settings.get("model", DEFAULT_MODEL)))


def casualty_rate(project: Project) -> float | None:
    return for_chosen_model(project).get("casualty_rate")


def simulation_settings(
    stored: Mapping[str, Any], planned: Mapping[str, Any], overrides: Mapping[str, Any]
) -> SimulationSettings:
    """What a plan assumed wins over the keys at the top, and the section wins over both."""
    known = SimulationSettings.model_fields
    shared = {key: value for key, value in {**stored, **planned}.items() if key in known}
    return checked(SimulationSettings, {**shared, **_section(stored, SIMULATION), **overrides})


def travel_settings(values: Mapping[str, Any]) -> TravelSettings:
    edits = _section(values, "profiles")
    _refuse_unknown(edits, PROFILES, "profiles")
    profiles = {name: _edited(usual, _section(edits, name)) for name, usual in PROFILES.items()}
    return TravelSettings(_pick(StraightLineSettings, values), profiles)


def _edited(usual: Profile, edits: Mapping[str, Any]) -> Profile:
    profile = checked(Profile, merged(usual.model_dump(), edits))
    stated = {name.strip().lower() for name in edits.get("speeds_kmh", ())}
    # The window's form stores every speed, of which the planner set only those that differ.
    is_whole = stated >= set(usual.speeds_kmh)
    stated |= {""} if "default_speed_kmh" in edits else set()
    now, before = ({"": p.default_speed_kmh} | p.speeds_kmh for p in (profile, usual))
    chosen = sorted(name for name in stated if not is_whole or now[name] != before.get(name))
    return profile.model_copy(update={"set_classes": tuple(chosen)})


def checked(
    declared: type[Declared], values: Mapping[str, Any], *, by_label: bool = False
) -> Declared:
    """Validate values against their declaration, with every complaint in one message."""
    _refuse_unknown(values, declared.model_fields, "")
    kinds = {field.key: field.kind for field in fields_of(declared)}
    values = {key: _as_typed(value, kinds.get(key, "")) for key, value in values.items()}
    try:
        return declared.model_validate(values)
    except ValidationError as error:
        labels = {key: info.title for key, info in declared.model_fields.items() if by_label}
        raise InputError(joined("\n", (_complaint(e, labels) for e in error.errors()))) from error


def with_settings(project: Project, values: Mapping[str, Any]) -> Project:
    return replace(project, settings=merged(project.settings, values))


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """`base` with `changes` laid over it, section by section."""
    result = dict(base)
    for key, value in changes.items():
        both_sections = isinstance(value, Mapping) and isinstance(base.get(key), Mapping)
        result[key] = merged(base[key], value) if both_sections else value
    return result


def _as_typed(value: Any, kind: str) -> Any:
    if kind == "array" and isinstance(value, str | None):
        parts = re.split("[,،]", western_digits(value or ""))
        return [part.strip() for part in parts if part.strip()]
    # A whole number has no decimals, so 380.000 is not 380.
    if kind == "integer" and isinstance(value, str) and GROUPED.fullmatch(value):
        return re.sub(r"\D", "", value)
    return value


def _pick(declared: type[Declared], values: Mapping[str, Any]) -> Declared:
    return checked(declared, {key: values[key] for key in declared.model_fields if key in values})


def _section(values: Mapping[str, Any], name: str) -> Mapping[str, Any]:
    section = values.get(name, {})
    if not isinstance(section, Mapping):
        raise InputError('"{name}" is a section of settings, not a value.', name)
    return section


def _refuse_unknown(keys: Collection[str], known: Collection[str], owner: str) -> None:
    for key in keys:
        if key not in known:
            near = difflib.get_close_matches(key, known, n=1)
            unknown = msg('There is no setting "{key}".', key)
            if owner:
                unknown = msg('There is no setting "{key}" for {owner}.', key, owner)
            choices = msg("Choose from: {keys}.", sorted(known))
            raise InputError(
                joined(" ", [unknown, msg("Did you mean {key}?", *near) if near else choices])
            )


def _complaint(error: Mapping[str, Any], labels: Mapping[str, str | None]) -> str:
    """One of pydantic's errors, in our words where its type is a common one."""
    key, context = ".".join(map(str, error["loc"])), error.get("ctx", {})
    name = labels.get(key) or msg("The setting {key}", key)
    if error["type"] == "missing":
        return msg("{name} needs a value.", name)
    known = _CAUSES.get(error["type"])
    cause = known.format(**context) if known else str(context.get("error", error["msg"]))
    return (
        msg("{name} cannot be {value}: {cause}.", name, str(error["input"]), cause)
        if key
        else cause
    )
