"""The few facts that decide a plan: the real hospitals, the fleet, and how many sites can open."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

from pydantic import Field

from desktop_app.project.edits import change_rows, estimated_columns
from desktop_app.project.project import Change, Project
from desktop_app.registry import Registry
from desktop_app.workflow.inputs.fleet import vehicles, with_helicopter_seats, with_vehicles
from desktop_app.workflow.plans.planning import ProblemBuilder
from desktop_app.workflow.settings import DEFAULT_MODEL, for_model, with_settings
from geo.errors import InputError
from geo.progress import Progress, silent
from resources.messages import count, joined, keyword, listed, msg, place, warning
from solver.core.errors import ProblemError
from solver.core.response import ResponseSettings
from solver.core.settings import CasualtySettings, Settings, count_setting, setting

if TYPE_CHECKING:
    from solver.analysis.site_counts import SiteCount

LIMITS = ("max_transfer_points", "max_relief_centers")
INTAKE_SHARE = ResponseSettings().intake_share
# Those in which a site means the same: a team that sorts or treats casualties.
_STAFFED_MODELS = (DEFAULT_MODEL, "timed-triage")
_OF_THE_CURVE = ("casualty_rate", "red_share", "yellow_share", "green_share", "profiles")
_GUESS = msg("{figure} (estimate)")


class _Asked(Settings):
    hospitals: tuple[str, ...] = setting(
        (),
        "Emergency hospitals",
        "Their ids, with commas. The others are locked shut. Empty: as they are.",
    )
    beds: dict[str, Annotated[float, Field(ge=0)]] = setting(
        {}, "Free beds", "By the hospital's id, as in beds.H1=120."
    )
    patients_per_hour: dict[str, Annotated[float, Field(gt=0)]] = setting(
        {}, "Patients an hour", "By the hospital's id, as in patients_per_hour.H1=12."
    )
    ambulances: int | None = setting(
        None, "Ambulances", "With a crew, in the first hours. Empty: our guess.", ge=0, le=100_000
    )
    helicopters: int | None = setting(
        None, "Helicopters", "That can carry casualties. Empty: our guess.", ge=0, le=100_000
    )
    max_transfer_points: int | None = count_setting(msg("transfer points"))
    max_relief_centers: int | None = count_setting(msg("relief centers"))
    confirm: bool = setting(
        False, "I have checked these figures", "Our guesses are no longer marked as estimates."
    )


class Facts(CasualtySettings, _Asked):
    """What is given is confirmed. What is left out stays as it is, or gets our guess."""


class Hospital(NamedTuple):
    id: str
    name: str
    is_open: bool  # whether it may open
    why_shut: str
    beds: float  # NaN: no limit
    patients_per_hour: float  # NaN: its share of the beds
    are_beds_estimated: bool


def hospitals(project: Project) -> list[Hospital]:
    """Those that may open first, and the largest first."""
    found = [
        Hospital(
            row["id"],
            row["name"],
            row["status"] != "excluded",
            keyword(row["unsuitable"]) if row["status"] == "excluded" else "",
            row["capacity"],
            row["patients_per_hour"],
            "capacity" in estimated_columns(row["estimated"]),
        )
        for row in project.table("hospitals").to_dict("records")
    ]
    return sorted(found, key=lambda each: (not each.is_open, -each.beds))


def limits(project: Project) -> dict[str, Any]:
    """Those of LIMITS that have been set, if only to no limit."""
    chosen = _model(project) if _model(project) in _STAFFED_MODELS else DEFAULT_MODEL
    values = for_model(project.settings, DEFAULT_MODEL) | for_model(project.settings, chosen)
    return {key: values[key] for key in LIMITS if key in values}


def is_unasked(project: Project) -> bool:
    """Whether a solve would be the first, and rest on proposed sites that nobody has looked at."""
    is_given = vehicles(project, flies=False).row is not None and limits(project)
    return _chooses_among_proposals(project, {}) and not project.plans and not is_given


def site_curve(
    project: Project,
    registry: Registry,
    progress: Progress = silent,
    overrides: Mapping[str, Any] | None = None,
) -> list["SiteCount"]:
    """Mean travel time against the number of sites, by the triage model."""
    from solver.analysis.site_counts import time_by_count  # it loads PuLP

    own = {"model": DEFAULT_MODEL, "serve_all": False, **dict.fromkeys(LIMITS)}
    case = ProblemBuilder(project, registry, {**(overrides or {}), **own}, progress).case
    curve = time_by_count(case, lambda n: progress(msg("Trying {sites}", count(n, "site"))))
    if not curve:
        raise InputError("No casualty reaches a site, so no number of sites can be suggested.")
    return curve


def suggestion(curve: Sequence["SiteCount"]) -> tuple[dict[str, int], str]:
    """The limits at the knee, and a sentence that says why."""
    from solver.analysis.site_counts import knee

    best, last = knee(curve), curve[-1]
    text = msg("We suggest {sites}: a mean travel time of about {minutes:.1f} min.")
    sentences = [text.format(_sites(best.transfer_points, best.relief_centers), best.mean_minutes)]
    if last.sites > best.sites:
        more = msg("With {sites} it would be {minutes:.1f} min.")
        sentences.append(more.format(count(last.sites, "site"), last.mean_minutes))
    if best.unserved >= 1:
        lack = msg("Unserved even so: {n:,.0f}. A solve says why.")
        sentences.append(lack.format(best.unserved))
    return dict(zip(LIMITS, best[:2], strict=True)), joined(" ", sentences)


def suggested_overrides(
    project: Project, registry: Registry, overrides: Mapping[str, Any], progress: Progress = silent
) -> tuple[dict[str, Any], list[str]]:
    """The overrides of a solve that asks nothing, and notices of what was added to them.

    With no limit on proposed sites, a plan would open hundreds. A planner who has such a plan
    already is taken to want it.
    """
    stated = for_model(project.settings, overrides.get("model", _model(project))) | {**overrides}
    is_limited = stated.keys() & LIMITS
    is_used_to_it = any(saved.settings.get(LIMITS[0], 0) is None for saved in project.plans)
    if is_limited or is_used_to_it or not _chooses_among_proposals(project, overrides):
        return dict(overrides), []
    shared = {key: overrides[key] for key in _OF_THE_CURVE if key in overrides}
    try:
        suggested, why = suggestion(site_curve(project, registry, progress, shared))
    except (InputError, ProblemError):
        return dict(overrides), []  # the solve says what is wrong
    text = warning(
        "Nobody has said how many sites can be staffed. {suggestion} This plan keeps to that. Give "
        "your own numbers with: generate PROJECT facts."
    )
    return {**overrides, **suggested}, [text.format(why)]


def with_facts(project: Project, facts: Facts) -> Change:
    """The project with these facts, and with our guess of any fleet that it lacks."""
    project = _with_hospitals(project, facts)
    if facts.casualty_rate is not None:
        project = _with_setting(project, "casualty_rate", facts.casualty_rate, everywhere=True)
    for key in facts.model_fields_set.intersection(LIMITS):
        project = _with_setting(project, key, getattr(facts, key))
    for flies, number in ((False, facts.ambulances), (True, facts.helicopters)):
        if number is None and facts.confirm:
            number = vehicles(project, flies=flies).number
        project = with_vehicles(project, number, flies=flies)
    project = with_helicopter_seats(project)
    return Change(project, overview(project), tuple(_doubts(project)))


def settle(
    registry: Callable[[], Registry], project: Project, facts: Facts, progress: Progress = silent
) -> Change:
    """As `with_facts`, and limits that nobody has set go to the knee. It lists everything."""
    given = with_facts(project, facts)
    project, notices, lines = given.project, given.notices, []
    try:
        curve = site_curve(project, registry(), progress)
    except (InputError, ProblemError) as error:
        notices += (warning("No number of sites can be suggested yet. {cause}", str(error)),)
    else:
        suggested, why = suggestion(curve)
        for key in suggested.keys() - limits(project).keys():
            project = _with_setting(project, key, suggested[key])
        project = with_helicopter_seats(project)
        lines = [msg("Mean travel time by the number of sites:"), *map(_curve_line, curve), why]
    lines = [msg("Hospitals"), *map(_hospital_line, hospitals(project)), *lines, overview(project)]
    return Change(project, joined("\n", lines), notices)


def overview(project: Project) -> str:
    """The facts in a sentence or two, with the guesses marked."""
    usable = [each for each in hospitals(project) if each.is_open]
    parts: list[str] = [count(len(usable), "emergency hospital")]
    if usable and not math.isnan(beds := sum(each.beds for each in usable)):
        is_guess = any(each.are_beds_estimated for each in usable)
        parts.append(_marked(count(beds, "free bed"), is_guess))
    driving, flying = (vehicles(project, flies=each) for each in (False, True))
    if driving.row is not None:
        ambulances = count(driving.number + driving.others, "ambulance")
        parts.append(_marked(ambulances, driving.is_estimate))
    if flying.row is not None:
        helicopters = count(flying.number + flying.others, "helicopter")
        parts.append(_marked(helicopters, flying.is_estimate))
    sentences = [msg("{facts}.", listed(parts))]
    if driving.row is None:
        sentences.append(msg("No fleet has been entered."))
    points, centers = map(limits(project).get, LIMITS)
    if points is not None and centers is not None:
        sentences.append(msg("At most {sites} open.", _sites(points, centers)))
    return joined(" ", sentences)


def _chooses_among_proposals(project: Project, overrides: Mapping[str, Any]) -> bool:
    points = project.table("transfer_points")
    is_proposed = "osm_id" in points and bool((points["osm_id"].fillna("") != "").any())
    return is_proposed and overrides.get("model", _model(project)) in _STAFFED_MODELS


def _model(project: Project) -> str:
    return str(project.settings.get("model", DEFAULT_MODEL))


def _with_setting(project: Project, key: str, value: Any, *, everywhere: bool = False) -> Project:
    if not everywhere:
        return with_settings(project, {model: {key: value} for model in _STAFFED_MODELS})
    # A model's own section would otherwise go on overriding it.
    own = [
        m
        for m, section in project.settings.items()
        if isinstance(section, Mapping) and key in section
    ]
    return with_settings(project, {key: value} | {model: {key: value} for model in own})


def _with_hospitals(project: Project, facts: Facts) -> Project:
    rows = project.table("hospitals").to_dict("records")
    named = {*facts.hospitals, *facts.beds, *facts.patients_per_hour}
    if unknown := sorted(named - {row["id"] for row in rows}):
        raise InputError("The hospitals table has no hospital with the id {ids}.", listed(unknown))
    changes = {}
    for number, row in enumerate(rows):
        id, was_open = row["id"], row["status"] != "excluded"
        is_open = id in facts.hospitals if facts.hospitals else was_open
        values: dict[str, Any] = {}
        if is_open != was_open:
            values |= {"status": "candidate" if is_open else "excluded", "unsuitable": ""}
        beds = facts.beds.get(id, row["capacity"])
        if id in facts.beds or (is_open and facts.confirm):
            values["capacity"] = beds
        if id in facts.patients_per_hour:
            values["patients_per_hour"] = facts.patients_per_hour[id]
        elif is_open and facts.confirm and beds > 0 and math.isnan(row["patients_per_hour"]):
            values["patients_per_hour"] = round(INTAKE_SHARE * beds, 2)
        if values:
            changes[number] = values
    return change_rows(project, "hospitals", changes) if changes else project


def _doubts(project: Project) -> Iterator[str]:
    flying, points = vehicles(project, flies=True), project.table("transfer_points")
    seated = points[(points["helicopter_capacity"] > 0) & (points["status"] != "excluded")]
    if not flying.number + flying.others and len(seated):
        text = warning(
            "There is no helicopter, but plans will fly people from the transfer points whose "
            "helicopter seats you entered: {names}."
        )
        ids, names = seated["id"], seated["name"]
        yield text.format(
            listed(place("transfer_points", *p) for p in zip(ids, names, strict=True))
        )


def _sites(points: int, centers: int) -> str:
    return listed([count(points, "transfer point"), count(centers, "relief center")])


def _marked(figure: str, is_guess: bool) -> str:
    return _GUESS.format(figure) if is_guess else figure


def _hospital_line(hospital: Hospital) -> str:
    name = place("hospitals", hospital.id, hospital.name)
    if not hospital.is_open:
        return joined(", ", filter(None, [msg("  {name}: locked shut", name), hospital.why_shut]))
    parts, rate = [], hospital.patients_per_hour
    if not math.isnan(hospital.beds):
        parts.append(_marked(count(hospital.beds, "free bed"), hospital.are_beds_estimated))
    if not math.isnan(shown := INTAKE_SHARE * hospital.beds if math.isnan(rate) else rate):
        parts.append(_marked(msg("{n:number} patients an hour", shown), math.isnan(rate)))
    return msg("  {name}: {figures}", name, parts or msg("no limit"))


def _curve_line(point: "SiteCount") -> str:
    text = msg("  {sites}: {minutes:.1f} min, {n:,.0f} unserved")
    return text.format(_sites(*point[:2]), point.mean_minutes, point.unserved)
