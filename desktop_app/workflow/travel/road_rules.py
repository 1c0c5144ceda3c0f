"""Whether a plan's times still hold under today's rules of the road."""

from collections import defaultdict
from math import isclose
from weakref import WeakKeyDictionary

from desktop_app.project.fingerprint import crossings_digest
from desktop_app.project.project import Project
from desktop_app.project.saved_plan import SavedPlan
from desktop_app.workflow.settings import for_model, travel_settings
from desktop_app.workflow.travel.road_times import RoadTimes
from geo.errors import InputError
from geo.progress import silent

# Raise it when a correction may change travel times.
RULES_VERSION = 2
_SAME_MINUTES = 0.05
_verdicts: WeakKeyDictionary[SavedPlan, bool] = WeakKeyDictionary()


def road_rules(project: Project) -> list[object]:
    """What times along the roads depend on, beyond the inputs that version 1 knew."""
    if project.roads is None or "travel_times" in project.tables:
        return []
    return [RULES_VERSION, project.features is not None and crossings_digest(project.features)]


def keeps_its_times(project: Project, saved: SavedPlan) -> bool:
    """For a plan made from this very project, under older rules."""
    if saved not in _verdicts:
        try:
            _verdicts[saved] = _is_timed_alike(project, saved)
        except (InputError, KeyError):
            _verdicts[saved] = False
    return _verdicts[saved]


def _is_timed_alike(project: Project, saved: SavedPlan) -> bool:
    profiles = travel_settings(for_model(project.settings, saved.plan.model)).profiles
    roads, batches = RoadTimes(project, profiles, silent), defaultdict(list)
    for flow in saved.plan.flows:
        if flow.by != "air":
            factor = saved.settings.get(f"{flow.mode}_time_factor") or 1
            scenario = None if flow.mode == "helicopter" else flow.scenario
            batches[flow.by, flow.from_table, flow.to_table, scenario, factor].append(flow)
    for (by, origin, destination, scenario, factor), flows in batches.items():
        starts = roads.pick(by, origin, [flow.from_id for flow in flows])
        ends = roads.pick(by, destination, [flow.to_id for flow in flows])
        minutes = factor * roads.router(by, scenario).usage(starts, ends).minutes
        if not all(
            isclose(flow.minutes, now, abs_tol=_SAME_MINUTES)
            for flow, now in zip(flows, minutes, strict=True)
        ):
            return False
    return True
