"""Saved plans as the three GeoPackage layers that hold them."""

import json
from collections.abc import Mapping, Sequence

import geopandas as gpd
import pandas as pd
from pydantic import TypeAdapter

from desktop_app.project.saved_plan import PLACE_COLUMNS, RouteKey, SavedPlan
from geo.crs import WGS84
from solver.core.plan import Plan

NAMES = ("plans", "plan_places", "plan_routes")
_PLAN = TypeAdapter(Plan)
_TEXT_FIELDS = ("name", "made", "travel_source", "fingerprint")


def write(plans: Sequence[SavedPlan]) -> dict[str, pd.DataFrame]:
    rows = [
        (
            *(getattr(saved, name) for name in _TEXT_FIELDS),
            json.dumps(saved.settings, ensure_ascii=False),
            _PLAN.dump_json(saved.plan, warnings=False).decode(),
        )
        for saved in plans
    ]
    places = [(p.name, *row) for p in plans for row in p.places.itertuples(index=False)]
    routes = [(p.name, *trip, line) for p in plans for trip, line in p.routes.items()]
    return {
        "plans": pd.DataFrame(rows, columns=[*_TEXT_FIELDS, "settings", "result"]),
        "plan_places": gpd.GeoDataFrame(places, columns=["plan", *PLACE_COLUMNS], crs=WGS84),
        "plan_routes": gpd.GeoDataFrame(
            routes, columns=["plan", *RouteKey._fields, "geometry"], crs=WGS84
        ),
    }


def read(layers: Mapping[str, pd.DataFrame]) -> tuple[SavedPlan, ...]:
    if "plans" not in layers:
        return ()
    places = layers["plan_places"]
    routes = layers.get(
        "plan_routes", pd.DataFrame(columns=["plan", *RouteKey._fields, "geometry"])
    )
    plans = []
    for row in layers["plans"].to_dict("records"):
        lines = routes.loc[routes["plan"] == row["name"], [*RouteKey._fields, "geometry"]]
        own_places = places.loc[places["plan"] == row["name"], list(PLACE_COLUMNS)]
        plans.append(
            SavedPlan(
                **{name: row[name] for name in _TEXT_FIELDS},
                settings=json.loads(row["settings"]),
                plan=_PLAN.validate_json(row["result"]),
                places=own_places.reset_index(drop=True),
                routes={RouteKey(*trip): line for *trip, line in lines.itertuples(index=False)},
            )
        )
    return tuple(plans)
