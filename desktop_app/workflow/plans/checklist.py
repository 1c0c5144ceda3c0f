"""The path from a city to its report: what each step has, and what it still lacks."""

from typing import NamedTuple

from desktop_app.plugins.registry import Registry
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, site_tables
from desktop_app.results.results import Results
from desktop_app.workflow import settings
from desktop_app.workflow.settings import casualty_rate
from geo.errors import InputError
from resources.messages import msg
from solver.core.errors import ProblemError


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
        Step("scenarios", msg("Scenarios"), _casualties(project)),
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
        name = getattr(error, "table", "")
        return msg("Add at least one {kind}.", TABLES[name].singular) if name else str(error)
    except InputError:
        pass  # a bad setting is the Plan step's to show
    return ""


def _casualties(project: Project) -> str:
    areas = project.table("areas")
    known = areas["casualties"].notna() | areas["id"].isin(project.table("casualties")["area"])
    if casualty_rate(project) is not None:
        known |= areas["population"].notna()
    return "" if len(areas) and known.all() else msg("Say how many people are hurt.")
