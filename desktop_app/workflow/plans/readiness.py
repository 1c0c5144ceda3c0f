"""What stands between a project and a good plan: by step, and by table and row."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, site_tables
from desktop_app.project.validity import faults
from desktop_app.registry import Registry
from desktop_app.results.results import Results
from desktop_app.workflow import settings
from desktop_app.workflow.editing.scenarios import names_lost_areas
from desktop_app.workflow.settings import Setup, casualty_rate, resolve
from desktop_app.workflow.travel.road_notices import FAR_FROM_ROAD_M, off_network_notices, stranded
from desktop_app.workflow.travel.routing_cache import cached_network
from geo.errors import InputError
from resources.messages import count, msg
from solver.core.errors import ProblemError
from solver.core.model import Balance

_NO_LIMIT = msg("No capacity is given, so there is no limit, at {places}.")
_ESTIMATED = msg("Capacities are estimates at {places}.")
_FAR = msg("Far from any road: {places}.")
_NO_ROADS = msg("There are no roads, so times are straight-line estimates.")


@dataclass(frozen=True)
class Concern:
    level: Literal["stops", "strands", "warns"]  # a plan that strands people can still be made
    text: str
    table: str = ""
    rows: tuple[int, ...] = ()


@dataclass(frozen=True)
class Readiness:
    concerns: tuple[Concern, ...]
    balances: tuple[Balance, ...] = ()


def readiness(project: Project, registry: Registry) -> Readiness:
    # It loads PuLP, which the window's start does without.
    from solver.components.room import balances

    concerns = [Concern("stops", f.text, f.table, f.rows) for f in faults(project)]
    if concerns:
        return Readiness(tuple(concerns))
    try:
        setup = resolve(project.settings, registry)
        legs = setup.model.legs(setup.settings, set(project.tables))
    except (InputError, ProblemError) as error:
        return Readiness((Concern("stops", str(error), getattr(error, "table", "")),))
    try:
        derived = setup.model.derived_tables(project, setup.settings)
        found = balances(setup.model, {**project.tables, **derived}, setup.settings)
    except (InputError, ProblemError) as error:
        found = []
        concerns.append(Concern("stops", str(error), getattr(error, "table", "")))
    used = dict.fromkeys(table for leg in legs for table in leg[:2] if table in project.tables)
    if project.roads is not None and "travel_times" not in project.tables:
        concerns += (
            Concern("strands", *each) for each in stranded(project, legs, setup.travel.profiles)
        )
    for name in used:
        concerns += _doubts(project, name, setup)
    if project.roads is None and "travel_times" not in project.tables:
        concerns.append(Concern("warns", _NO_ROADS))
    return Readiness(tuple(concerns), tuple(found))


def _doubts(project: Project, name: str, setup: Setup) -> Iterator[Concern]:
    table, rows = TABLES[name], project.table(name)
    doubts = {}
    if table.role == "site":
        limits = [column.name for column in table.columns if column.is_limit]
        is_in_play = rows["status"] != "excluded"
        if limits:
            doubts[_NO_LIMIT] = rows[limits].isna().all(axis=1) & is_in_play
        doubts[_ESTIMATED] = (rows["estimated"] != "") & is_in_play
    if project.roads is not None and "travel_times" not in project.tables:
        snapped = cached_network(project, setup.travel.profiles["ambulance"]).snap(rows)
        doubts[_FAR] = (snapped.distance_m > FAR_FROM_ROAD_M) & ~snapped.is_off_network
        for text in off_network_notices(table, rows, snapped):
            off = tuple(np.flatnonzero(snapped.is_off_network).tolist())
            yield Concern("strands", text, name, off)
    for words, is_doubted in doubts.items():
        if doubted := tuple(np.flatnonzero(is_doubted).tolist()):
            text = words.format(count(len(doubted), table.singular))
            yield Concern("warns", text, name, doubted)


class Step(NamedTuple):
    id: str
    label: str
    missing: str  # "" once the step is done


def checklist(
    project: Project, results: Results | None, registry: Registry, *, is_exported: bool
) -> list[Step]:
    no_plan = msg("Press Solve to make a plan.") if results is None else ""
    is_stale = results and results.is_out_of_date
    stale = msg("The plan is out of date. Solve again.") if is_stale else ""
    no_areas = msg("Divide the city into areas, with their population.")
    unwritten = "" if is_exported else msg("Write the plan as a report or a map layer.")
    return [
        Step("city", msg("City"), "" if "areas" in project.tables else no_areas),
        Step("sites", msg("Sites"), _sites(project, registry)),
        Step("scenarios", msg("Scenarios"), _people(project, registry)),
        Step("plan", msg("Plan"), no_plan or stale),
        Step("report", msg("Report"), no_plan or unwritten),
    ]


def _sites(project: Project, registry: Registry) -> str:
    if not any(table.name in project.tables for table in site_tables()):
        return msg("Add the sites that the plan may choose from.")
    try:
        setup = settings.resolve(project.settings, registry)
        setup.model.legs(setup.settings, {*project.tables, "areas"})
    except ProblemError as error:
        name = error.table
        return msg("Add at least one {kind}.", TABLES[name].singular) if name else str(error)
    except InputError:
        pass  # a bad setting is the Plan step's to show
    return ""


def _people(project: Project, registry: Registry) -> str:
    """Of those that the chosen model moves."""
    chosen = (each for each in registry.models if each.id == project.settings.get("model"))
    if not (tables := [table for model in chosen for table in model.tables if table.counts_people]):
        return _casualties(project)
    known = {*project.tables, *project.table("areas")}
    return next(
        (msg("Fill in the table {table}.", t.label) for t in tables if t.name not in known), ""
    )


def _casualties(project: Project) -> str:
    if names_lost_areas(project):
        return msg("Some casualties belong to areas that are gone.")
    areas = project.table("areas")
    known = areas["casualties"].notna() | areas["id"].isin(project.table("casualties")["area"])
    if casualty_rate(project) is not None:
        known |= areas["population"].notna()
    return "" if len(areas) and known.all() else msg("Say how many people are hurt.")
