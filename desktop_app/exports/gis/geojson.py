"""A plan as one RFC 7946 feature collection of areas, routes and sites."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely
from shapely.geometry.base import BaseGeometry

from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES
from desktop_app.results import document
from desktop_app.results.results import PlaceKey, Results, View

_DECIMALS = 6  # a tenth of a metre


def write_geojson(results: Results, path: Path) -> None:
    places = list(place_features(results))
    # In drawing order, for viewers that show the collection as one layer.
    features = [
        *(place for place in places if place[1]["layer"] == "areas"),
        *(
            (results.line(flow), {"layer": "routes"} | document.flow_row(flow))
            for flow in results.plan.flows
        ),
        *(place for place in places if place[1]["layer"] == "sites"),
    ]
    write_collection(features, results.project, {"plan": document.summary(results)}, path)


def write_collection(
    features: Iterable[tuple[BaseGeometry, dict[str, Any]]],
    project: Project,
    members: dict[str, Any],
    path: Path,
) -> None:
    # On every feature, because GIS programs show no member of the collection itself.
    caveat = {"caveat": project.caveats} if project.caveats else {}
    collection = {
        "type": "FeatureCollection",
        "name": project.title,
        "credits": project.credits,
        **members,
        "features": [
            {"type": "Feature", "id": n, "geometry": _geometry(shape), "properties": row | caveat}
            for n, (shape, row) in enumerate(features, 1)
        ],
    }
    with path.open("w", encoding="utf-8") as file:
        # Unlike dumps, this lets the window's thread run meanwhile.
        json.dump(collection, file, ensure_ascii=False, allow_nan=False)


def place_features(results: Results) -> Iterator[tuple[BaseGeometry, dict[str, Any]]]:
    use, fullest = results.use_by_site(View()), results.fullest(View())
    unserved, sent, minutes = _expected_totals(results)
    for place in results.saved.places.itertuples(index=False):
        key = place.table, place.id
        row = {"table": place.table, "id": place.id, "name": place.name}
        row["unserved"] = document.plain(unserved[key])
        if TABLES[place.table].role == "area":
            row["population"] = None if pd.isna(place.population) else place.population
            row["sent"] = document.plain(sent[key])
            row["mean_minutes"] = document.plain(minutes[key] / sent[key]) if sent[key] else None
            yield place.geometry, {"layer": "areas"} | row
            continue
        row |= {"status": place.status, "open": key in results.opened, "estimated": place.estimated}
        if key in fullest:
            row |= document.use_row(fullest[key])
            row["limits"] = [document.use_row(each) for each in use[key]]
        yield shapely.Point(results.position[key]), {"layer": "sites"} | row


def _expected_totals(results: Results) -> tuple[dict[PlaceKey, float], ...]:
    """People unserved at, people sent from, and person-minutes from each place."""
    unserved: dict[PlaceKey, float] = defaultdict(float)
    sent: dict[PlaceKey, float] = defaultdict(float)
    minutes: dict[PlaceKey, float] = defaultdict(float)
    for view in results.views:
        probability = results.plan.scenarios.get(view.scenario, 1.0)
        for key, people in results.people_unserved(view).items():
            unserved[key] += probability * people
        for flow in view.select(results.plan.flows):
            if flow.kind == "people":
                sent[flow.from_table, flow.from_id] += probability * flow.amount
                minutes[flow.from_table, flow.from_id] += probability * flow.amount * flow.minutes
    return unserved, sent, minutes


def _geometry(shape: BaseGeometry) -> dict[str, Any]:
    rounded = shapely.transform(shape, lambda points: np.round(points, _DECIMALS))
    return dict(shapely.orient_polygons(rounded).__geo_interface__)
