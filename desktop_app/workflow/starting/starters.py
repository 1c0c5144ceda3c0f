"""The steps that give a model every table of its own that a project lacks."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from desktop_app.i18n import made_up
from desktop_app.project.edits import change_row, estimated_columns
from desktop_app.project.project import Change, Project
from desktop_app.project.tables import TABLES
from desktop_app.workflow.inputs.facts import limits
from desktop_app.workflow.inputs.fleet import vehicles, with_vehicles
from desktop_app.workflow.settings import DEFAULT_MODEL, for_model, with_settings
from desktop_app.workflow.starting import goods, sites
from geo.errors import InputError
from geo.progress import Progress, silent
from resources.messages import count, listed, msg, warning
from solver.core.settings import Settings, setting
from solver.models.supply.model import MedicalResponse, Prepositioning, ReliefSupply
from solver.models.supply.settings import SupplySettings
from solver.tables.supply import HANDLING_MIN, VEHICLES

_RESIDENTS_PER = {"truck": 10_000, "max_relief_centers": 20_000, "max_transfer_points": 50_000}
_AREAS_PER_TRUCK, _FEWEST = 10, 3
_USUAL = SupplySettings()
_STOCK_GAP = 0.002  # about a depot's cost; a closer proof leaves no time to explain a shortage
_ASSUMED = warning(
    "These figures are assumptions, and stand in italics in their tables until you edit them. "
    "Prices are in no particular currency. Replace them with your own before you quote a plan."
)
_REDS_ONLY = msg(
    'Only the reds are taken to hospital: the triage plan places the others. The setting "Who '
    'needs a bed" changes that.'
)
_EVACUATED = msg(
    'The reds, {share:percent} of the casualties, are taken to hospital. The setting "Share to '
    'evacuate" changes that.'
)
_NO_TIMES = warning("Add the new places to the travel-times table, or nothing will reach them.")


class HospitalStart(Settings):
    depots: int = setting(
        10,
        "Depots to choose from",
        "Each island gets one, and more are proposed if their space would not do.",
        ge=1,
        le=200,
    )
    trucks: int | None = setting(
        None, "Trucks", "Of 10 t each. Empty: about one for every 10,000 residents.", ge=0
    )


class _InNeed(Settings):
    in_need: float = setting(
        10,
        "Residents in need",
        "Out of every hundred, those who need water, food, blankets and tents.",
        unit="%",
        gt=0,
        le=100,
    )


class AreaStart(HospitalStart, _InNeed):
    """For the models that supply the residents too."""


def supply(
    model: str, project: Project, options: HospitalStart, progress: Progress = silent
) -> Change:
    """Tables that have rows, and settings that have been made, are kept."""
    before, city = project, _city(project, progress)
    own, assumed = for_model(project.settings, model), dict[str, Any]()
    is_first = "commodities" not in project.tables
    # A planner with goods of their own has plans that rest on the settings as they are.
    is_ours = is_first or any(project.table("commodities")["estimated"])
    share = 0.0
    if isinstance(options, AreaStart):
        if project.table("areas")["population"].isna().any():
            raise InputError("Give every area its population first: goods are needed per person.")
        share = options.in_need / 100
        if "in_need" not in options.model_fields_set:
            share = own.get("affected_share", share if is_first else _USUAL.affected_share)
        project = with_settings(project, {model: {"affected_share": share}})
    project = goods.with_goods(project, in_areas=bool(share))
    family = own.get("family_size", _USUAL.family_size)
    needed_m3 = share * city.residents * goods.volume_per_person(project, family)
    steps: dict[str, Callable[[Project], Change]] = {
        "suppliers": lambda p: sites.with_suppliers(p, city),
        "depots": lambda p: sites.with_depots(p, city, options.depots, needed_m3),
    }
    if model == ReliefSupply.id:
        steps["staff"] = lambda p: _with_first_aiders(p, city)
    notices: list[str] = []
    for table, step in steps.items():
        if table not in project.tables:
            change = step(project)
            project = change.project
            notices += change.notices
    project = _with_fleet(goods.with_offers(project), city, options.trucks)

    table, rows = (
        ("depot_sizes", goods.SIZES) if model == Prepositioning.id else ("periods", goods.PERIODS)
    )
    if table not in project.tables:
        project = goods.with_assumed(project, table, rows)
    if is_ours and model == Prepositioning.id:
        assumed = _site_limit(project, city, "max_relief_centers") | {"gap": _STOCK_GAP}
    elif is_ours and model == MedicalResponse.id:
        assumed = _site_limit(project, city, "max_transfer_points")
    if is_first:
        # For all three: the others can now be solved too, and would take everyone to be in need.
        shared = {"transported": "red", "affected_share": share or _InNeed().in_need / 100}
        project = with_settings(project, {**shared, "round_needs_up": True, **project.settings})
        notices += [_REDS_ONLY] * ("transported" not in own)
    return _change(before, _chosen(project, model, assumed), [_ASSUMED, *notices])


def evacuation(project: Project, options: Settings, progress: Progress = silent) -> Change:
    if "helicopter_bases" in project.tables:
        return _change(project, _chosen(project, "evacuation", {}), [])
    city = _city(project, progress)
    based = sites.with_base(project, city)
    assumed, notices = _site_limit(project, city, "max_transfer_points"), list(based.notices)
    if "evacuated_share" not in for_model(project.settings, "evacuation"):
        reds = for_model(project.settings, DEFAULT_MODEL).get("red_share", _USUAL.red_share)
        assumed["evacuated_share"] = reds or 1
        notices.append(_EVACUATED.format(assumed["evacuated_share"]))
    return _change(project, _chosen(based.project, "evacuation", assumed), notices)


def _city(project: Project, progress: Progress) -> sites.City:
    if "areas" not in project.tables:
        raise InputError("The project needs its areas first, to know where people live.")
    progress(msg("Looking for sites"))
    return sites.City(project)


def _with_first_aiders(project: Project, city: sites.City) -> Change:
    skill = made_up(goods.SKILL)
    change = sites.with_teams(project, city, skill)
    if "staff" not in change.project.tables:
        return change
    return Change(goods.with_first_aiders_needed(change.project, skill), "")


def _with_fleet(project: Project, city: sites.City, trucks: int | None) -> Project:
    """Adds to the vehicles that there are: ambulances and trucks, if there are none."""
    project = _with_timed_ambulances(with_vehicles(project, None, flies=False))
    fleet = project.table("vehicles")
    is_truck = (fleet["volume"] > 0) & (fleet["weight"] > 0) & ~fleet["flies"]
    if not is_truck.any():
        by_areas = math.ceil(len(project.table("areas")) / _AREAS_PER_TRUCK)
        row = goods.TRUCK | {"count": max(_guess(city, "truck"), by_areas)}
        if row["id"] in set(fleet["id"]):
            del row["id"]
        project = goods.with_assumed(project, "vehicles", [row])
    if trucks is None:
        return project
    first = int(is_truck.argmax()) if is_truck.any() else len(fleet)
    return change_row(project, "vehicles", first, {"count": trucks})


def _with_timed_ambulances(project: Project) -> Project:
    """Or each would stop after eight trips a day, however short. A stated number of trips stays."""
    row = vehicles(project, flies=False).row or 0
    own, usual = project.table("vehicles").iloc[row], VEHICLES.column("trips_per_day").default
    if own["trips_per_day"] != usual or not math.isnan(own["load_min"]):
        return project
    marks = ",".join([*estimated_columns(own["estimated"]), "load_min"])
    timed = {"load_min": HANDLING_MIN[False], "estimated": marks}
    return change_row(project, "vehicles", row, timed)


def _guess(city: sites.City, what: str) -> int:
    return max(round(city.residents / _RESIDENTS_PER[what]), _FEWEST)


def _site_limit(project: Project, city: sites.City, key: str) -> dict[str, Any]:
    """As many as the triage plan may staff. With no limit, hundreds would open."""
    return {key: limits(project).get(key, _guess(city, key))}


def _chosen(project: Project, model: str, assumed: Mapping[str, Any]) -> Project:
    own = for_model(project.settings, model)
    new = {key: value for key, value in assumed.items() if key not in own}
    return with_settings(project, {"model": model, model: new})


def _change(before: Project, after: Project, notices: list[str]) -> Change:
    added = {name: len(rows) - len(before.table(name)) for name, rows in after.tables.items()}
    parts = [count(n, TABLES[name].singular) for name, n in added.items() if n]
    if not parts:
        return Change(after, msg("The project has all of these already. No row was added."))
    if "travel_times" in after.tables and after.places.keys() - before.places.keys():
        notices.append(_NO_TIMES)
    return Change(after, msg("Added {rows}.", listed(parts)), tuple(notices))
