"""Running an analysis, and telling when its findings have gone stale."""

from typing import Any

from desktop_app.plugins.kinds import Analysis, Context, Outcome
from desktop_app.project.fingerprint import fingerprint
from desktop_app.project.project import Project
from desktop_app.project.study import Study
from desktop_app.project.validity import check_tables
from desktop_app.registry import Registry
from desktop_app.results.results import Results
from desktop_app.workflow.plans.planning import now, results_of
from desktop_app.workflow.settings import travel_settings
from desktop_app.workflow.travel.road_rules import keeps_its_times, road_rules
from geo.errors import InputError
from geo.progress import Progress, silent
from resources.messages import msg

CALIBRATION = "calibration"  # the study that importing a trip log leaves
OUT_OF_DATE = msg("The project has changed since. Run the analysis again.")


def run_analysis(
    analysis: Analysis,
    project: Project,
    settings: Any,
    registry: Registry,
    progress: Progress = silent,
) -> Study:
    """If `progress` cancels a long analysis, the study holds what was finished and is marked
    `findings.is_partial`. Where nothing was finished, the cancellation propagates."""
    check_tables(project)
    saved = project.latest_plan
    results = results_of(project, saved, registry) if saved else None
    outcome = Outcome(*analysis.run(Context(project, results, registry, progress), settings))
    return Study(analysis.id, now(), _fingerprints(project, bool(outcome.plans))[0], *outcome)


def is_out_of_date(study: Study, project: Project) -> bool:
    if study.analysis == CALIBRATION:
        return study.fingerprint != calibration_fingerprint(project)
    today, earlier = _fingerprints(project, bool(study.plans))
    if study.fingerprint != earlier or earlier == today:
        return study.fingerprint != today
    # Made under older rules of the road, whose effect only its plans can show.
    plans = study.plans or project.plans[-1:]
    return not plans or not all(keeps_its_times(project, saved) for saved in plans)


def calibration_fingerprint(project: Project) -> str:
    """Its errors hold for these roads and speeds, whichever traffic is planned for."""
    try:
        profiles = travel_settings(project.settings).profiles.values()
    except InputError:
        return ""
    figures = [each.model_dump(mode="json", exclude={"traffic"}) for each in profiles]
    return fingerprint(Project(roads=project.roads), figures)


def compared(study: Study, project: Project, registry: Registry) -> list[Results]:
    """The two plans of a comparison, for drawing. A map does not depend on the plan's model."""
    models = {model.id: model for model in registry.models}
    is_stale = is_out_of_date(study, project)
    return [
        Results(
            project, saved, models.get(saved.plan.model, registry.models[0]), is_stale, registry
        )
        for saved in study.plans
        if study.findings.is_comparison
    ]


def _fingerprints(project: Project, has_own_plans: bool) -> tuple[str, str]:
    """Under today's rules of the road, and under earlier ones.

    A study with plans of its own stays true when one of them is made the latest.
    """
    saved = None if has_own_plans else project.latest_plan
    inputs = [project.settings, saved.plan.open if saved else None]
    return fingerprint(project, [*inputs, *road_rules(project)]), fingerprint(project, inputs)
