"""Travel times for a model: from the office's table, else the roads, else straight lines."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np
from shapely import LineString

from desktop_app.project.project import Project
from desktop_app.project.saved_plan import RouteKey
from desktop_app.project.tables import positions
from desktop_app.workflow.settings import TravelSettings
from desktop_app.workflow.travel.given_times import GivenTimes
from desktop_app.workflow.travel.road_notices import stranded
from desktop_app.workflow.travel.road_times import RoadTimes
from geo.plane import great_circle_km
from geo.progress import Progress
from resources.messages import warning
from solver.core.problem import Leg, Matrix, Travel

_NO_CLOSURES = warning("Closures are not applied: these times do not come from roads.")


class _Timer(Protocol):
    notices: list[str]

    def minutes(self, leg: Leg) -> tuple[Matrix, dict[str, Matrix]]:
        """Undamaged minutes, and damaged minutes for the scenarios in which they differ."""


class TravelTimes:
    def __init__(
        self, project: Project, legs: Sequence[Leg], settings: TravelSettings, progress: Progress
    ) -> None:
        self._project = project
        self._settings = settings
        self._roads = None
        if project.roads is not None:
            self._roads = RoadTimes(project, settings.profiles, progress)
        self._timer: _Timer | None = self._roads
        self.source = "roads" if self._roads else "straight_line"
        if "travel_times" in project.tables:
            self._timer = GivenTimes(project, [leg for leg in legs if leg.by != "air"])
            self.source = "travel_times"
        self.travel = {leg: self._time(leg) for leg in legs}
        found = stranded(project, legs, settings.profiles) if self.source == "roads" else []
        self.problems = [each.text for each in found]  # to be known before solving
        self.notices = list(dict.fromkeys(self._timer.notices if self._timer else []))
        if "closures" in project.tables and self.source != "roads":
            self.notices.append(_NO_CLOSURES)

    def routes(self, trips: Sequence[RouteKey]) -> dict[RouteKey, LineString]:
        driven = [trip for trip in dict.fromkeys(trips) if trip.by != "air"]
        return self._roads.routes(driven) if self._roads else {}

    def _time(self, leg: Leg) -> Travel:
        ends = (positions(self._project.table(name)) for name in (leg.origin, leg.destination))
        straight_km = great_circle_km(*ends)
        if leg.by == "air" or not straight_km.size:
            return Travel(straight_km, np.full_like(straight_km, np.inf))
        if self._timer:
            return Travel(straight_km, *self._timer.minutes(leg))
        rule = self._settings.straight_line
        walking_kmh = self._settings.profiles["walking"].default_speed_kmh
        kmh = walking_kmh if leg.by == "walking" else rule.straight_line_speed_kmh
        return Travel(straight_km, straight_km * rule.detour_factor / kmh * 60)
