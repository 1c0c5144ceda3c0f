"""Works out, on a job's thread, what is kept once known and too slow for the window's own."""

from contextlib import suppress

from desktop_app.project.fingerprint import fingerprint
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, positions
from desktop_app.registry import Registry
from desktop_app.workflow.plans.planning import results_of
from desktop_app.workflow.plans.studies import is_out_of_date
from desktop_app.workflow.settings import resolve
from desktop_app.workflow.travel.road_rules import road_rules
from geo.errors import InputError


def prepare_empty_project(registry: Registry) -> None:
    resolve({}, registry)
    for name in TABLES:
        Project().table(name)
    prepare_project(Project(), registry)


def prepare_project(project: Project, registry: Registry) -> None:
    fingerprint(project, None)
    project.extent()
    positions(project.all_places())
    road_rules(project)
    for study in project.studies:
        is_out_of_date(study, project)
    for saved in project.plans:
        with suppress(InputError):  # its model may be a plugin that is absent
            results_of(project, saved, registry)
    if project.latest_plan:
        positions(project.latest_plan.places)
