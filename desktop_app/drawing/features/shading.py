"""What areas can be shaded by: their casualties, their travel time, or their unserved."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from desktop_app.drawing.furniture import round_down
from desktop_app.project.project import Project
from desktop_app.results.results import Results, View
from desktop_app.results.tracing import planned_casualties
from desktop_app.workflow.editing.scenarios import casualties_in
from resources.messages import MINUTES, PEOPLE, msg

CASUALTIES, TIME, UNSERVED = SHADINGS = ("shade:casualties", "shade:time", "shade:unserved")
CLASSES = 4
Values = Mapping[str, float]  # by the area's id


class Shading(NamedTuple):
    """One figure for each area that has it. Its classes are the same in every scenario."""

    label: str
    unit: str
    values: Values
    breaks: tuple[float, ...]  # the top of each class but the last

    def class_of(self, area: str) -> int:
        """-1 for an area without the figure."""
        return int(np.searchsorted(self.breaks, self.values[area])) if area in self.values else -1

    def class_labels(self) -> list[str]:
        first, last, unit = self.breaks[0], self.breaks[-1], self.unit
        return [
            msg("Up to {high:number} {unit}", first, unit),
            *(msg("{low:number} to {high:number} {unit}", *s, unit) for s in pairwise(self.breaks)),
            msg("Over {low:number} {unit}", last, unit),
        ]


def of_plan(results: Results, view: View) -> dict[str, Shading]:
    """By their switches. Those with nothing to show are left out."""
    leave = any(flow.from_table == "areas" for flow in results.plan.flows)

    def minutes(view: View) -> Values:
        longest: dict[str, float] = defaultdict(float)
        for flow in view.select(results.plan.flows):
            table, id = (flow.from_table, flow.from_id) if leave else (flow.to_table, flow.to_id)
            if table == "areas":
                longest[id] = max(longest[id], flow.minutes)
        return dict(longest)

    def unserved(view: View) -> Values:
        return {
            id: n for (table, id), n in results.people_unserved(view).items() if table == "areas"
        }

    time = msg("Longest trip to a first site") if leave else msg("Longest delivery")
    figures: dict[str, tuple[str, str, Callable[[View], Values]]] = {
        CASUALTIES: (msg("Number of casualties"), PEOPLE, lambda v: planned_casualties(results, v)),
        TIME: (time, MINUTES, minutes),
        UNSERVED: (msg("Number unserved"), PEOPLE, unserved),
    }
    return {
        switch: Shading(label, unit, values, _breaks(list(map(find, results.views))))
        for switch, (label, unit, find) in figures.items()
        if (values := find(view))
    }


def of_project(project: Project, scenario: str) -> dict[str, Shading]:
    """Before there is a plan. Scenarios are never added up, so one must be chosen."""
    scenarios = project.table("scenarios")["id"].tolist() or [""]
    if len(scenarios) > 1 and scenario not in scenarios:
        return {}
    totals = {
        id: casualties_in(project, id).groupby("area")["casualties"].sum() for id in scenarios
    }
    values: dict[str, Values] = {
        id: {str(area): n for area, n in own.items() if n > 0} for id, own in totals.items()
    }
    if not (shown := values.get(scenario, values[scenarios[0]])):
        return {}
    label = msg("Number of casualties")
    return {CASUALTIES: Shading(label, PEOPLE, shown, _breaks(list(values.values())))}


def _breaks(scenarios: list[Values]) -> tuple[float, ...]:
    """Equal, round steps, which a few extreme areas do not stretch."""
    values = [value for each in scenarios for value in each.values()]
    step = round_down(max(np.percentile(values or [0], 95) / 2.5, 1))
    return tuple(step * n for n in range(1, CLASSES))
