"""A plan with all that is needed to show it, whatever is edited afterwards."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import geopandas as gpd
from shapely import LineString

from solver.core.plan import Flow, Plan

PLACE_NUMBERS = ("population", "start_lat", "start_lon")
PLACE_COLUMNS = ("table", "id", "name", "status", "estimated", *PLACE_NUMBERS, "geometry")


class RouteKey(NamedTuple):
    """Flows that agree on these take the same streets."""

    from_table: str
    from_id: str
    to_table: str
    to_id: str
    by: str
    scenario: str

    @classmethod
    def of(cls, flow: Flow) -> "RouteKey":
        return cls(flow.from_table, flow.from_id, flow.to_table, flow.to_id, flow.by, flow.scenario)


@dataclass(frozen=True, eq=False)
class SavedPlan:
    name: str
    plan: Plan
    made: str  # local time, ISO 8601
    settings: Mapping[str, Any]  # the model's, in full
    travel_source: str  # "travel_times", "roads" or "straight_line"
    fingerprint: str  # of the inputs, to tell when the plan is out of date
    places: gpd.GeoDataFrame  # as they were when solved, with PLACE_COLUMNS
    routes: Mapping[RouteKey, LineString]  # trips along streets; the others are drawn straight
