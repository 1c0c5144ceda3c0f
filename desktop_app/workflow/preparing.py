"""Works out, on a job's thread, what is kept once known and too slow for the window's own."""

from desktop_app.plugins.registry import Registry
from desktop_app.project.fingerprint import fingerprint
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, positions
from desktop_app.workflow.settings import resolve


def prepare_empty_project(registry: Registry) -> None:
    resolve({}, registry)
    for name in TABLES:
        Project().table(name)
    prepare_project(Project())


def prepare_project(project: Project) -> None:
    fingerprint(project, None)
    project.extent()
    positions(project.all_places())
    if project.latest_plan:
        positions(project.latest_plan.places)
