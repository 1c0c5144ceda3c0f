"""Scenarios whose casualties were worked out for other areas than the project has now."""

from desktop_app.hazards import earthquakes
from desktop_app.hazards.shaking import hazard_of
from desktop_app.project.project import Change, Project
from desktop_app.workflow.editing import scenarios
from desktop_app.workflow.editing.scenarios import names_lost_areas
from geo.errors import InputError
from geo.progress import Progress, silent
from resources.messages import joined, listed, msg, place, warning
from solver.core.settings import Settings

_DROPPED = warning(
    "Removed {n:,.0f} casualties of areas that are gone, which no earthquake generated ({names}). "
    "Import those casualties or hazard zones again."
)


class NoOptions(Settings):
    """Each scenario keeps its own."""


def outdated_notice(before: Project, after: Project) -> str:
    """Empty unless a step changed the areas under the scenarios.

    New hexagons may bear the old ones' ids, so the ids alone would not tell.
    """
    old, new = before.table("areas"), after.table("areas")
    if old is new or "casualties" not in after.tables:
        return ""
    if before.table("casualties") is not after.table("casualties") and not names_lost_areas(after):
        return ""  # they came together
    columns = ["id", "population", "geometry"]
    is_moved = not old[columns].equals(new[columns])
    if names_lost_areas(after) or (is_moved and _earthquakes(after)):
        return warning("The scenarios' casualties were worked out for the areas as they were.")
    return ""


def regenerate_all(project: Project, options: NoOptions, progress: Progress = silent) -> Change:
    """Every earthquake is generated again. Other casualties of areas that are gone are removed."""
    ids, summaries = _earthquakes(project), []
    notices: list[str] = []
    if not ids and not names_lost_areas(project):
        raise InputError("No scenario was generated from an earthquake, or names a missing area.")
    for id in ids:
        hazard = hazard_of(scenarios.row_of(project, id))
        assert hazard is not None
        change = earthquakes.regenerate(project, id, earthquakes.settings_of(hazard), progress)
        project = change.project
        summaries.append(change.summary)
        notices += change.notices
    rows = project.table("casualties")
    if (is_lost := ~rows["area"].isin(project.table("areas")["id"])).any():
        lost = rows[is_lost]
        names = [
            place("scenarios", id) if id else msg("all scenarios")
            for id in lost["scenario"].unique()
        ]
        summaries.append(_DROPPED.format(lost["casualties"].sum(), listed(names)))
        project = project.with_table("casualties", rows[~is_lost].reset_index(drop=True))
    return Change(project, joined("\n", summaries), tuple(dict.fromkeys(notices)))


def _earthquakes(project: Project) -> list[str]:
    ids = project.table("scenarios")["id"]
    return [id for id in ids if hazard_of(scenarios.row_of(project, id))]
