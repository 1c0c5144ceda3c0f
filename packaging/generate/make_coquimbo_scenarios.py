"""Rebuilds the three scenarios of resources/examples/coquimbo with the product's own generators.

    python packaging/generate/make_coquimbo_scenarios.py

The earthquakes and the tsunami zone are invented, and are no forecast for the real city.
"""

import tempfile
from dataclasses import replace
from pathlib import Path

import geopandas as gpd
import shapely

from desktop_app.hazards.earthquakes import earthquake
from desktop_app.hazards.settings import EarthquakeSettings, ZoneSettings
from desktop_app.hazards.zones import import_zones
from desktop_app.project.project import Change, Project
from desktop_app.workflow.editing import scenarios
from desktop_app.workflow.inputs.cases import read_case
from resources.messages import msg

FOLDER = Path(__file__).resolve().parents[2] / "resources" / "examples" / "coquimbo"
METRES = "EPSG:32719"
TABLES = ("scenarios", "casualties", "damage", "displaced", "closures")
PLACES = ("areas", "transfer_points", "hospitals", "relief_centers")
CAVEAT = msg("Illustrative: this disaster is invented, and so is the soft ground under the city.")
COMMON = {
    "country": "CL",
    "injured_per_death": 13,
    "soil_increment": 1,
    "building_class": "C",
    "site_class": "E",
}
EARTHQUAKES = (
    {
        "id": "moderate",
        "name": "Moderate earthquake by day",
        "probability": 0.6,
        "lat": -29.93,
        "lon": -71.17,
        "magnitude": 6.5,
        "depth_km": 10,
        "time": "day",
        "seed": 7,
    },
    {
        "id": "strong",
        "name": "Strong earthquake at night",
        "probability": 0.3,
        "fault": "LINESTRING (-71.19 -29.78, -71.22 -29.95, -71.3 -30.12)",
        "magnitude": 7.3,
        "depth_km": 6,
        "seed": 2,
    },
    {
        "id": "tsunami",
        "name": "Offshore earthquake and tsunami",
        "probability": 0.1,
        "fault": "LINESTRING (-71.42 -29.4, -71.48 -30.5)",
        "magnitude": 7.9,
        "depth_km": 10,
        "soil_increment": 1.2,
        "seed": 3,
    },
)


def tsunami_zones(roads: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """Two strips along the seafront avenues: one impassable, and behind it one of slow going."""
    seafront = roads[roads["name"].isin(["Avenida del Mar", "Avenida Costanera"])].to_crs(METRES)
    shore = shapely.union_all(seafront.geometry.array)
    near, far = (shore.buffer(metres).simplify(40) for metres in (200, 700))
    columns = {
        "name": ["Tsunami: flooded", "Tsunami: mud and wreckage"],
        "casualty_rate": [0.12, 0.04],
        "capacity_lost": [1, 0.5],
        "speed_factor": [0, 0.3],
    }
    return gpd.GeoDataFrame(columns, geometry=[near, far], crs=METRES).to_crs(4326)


def told(change: Change) -> Project:
    print(change.summary)
    return change.project


def main() -> None:
    project = read_case(FOLDER).project
    project = replace(project, tables={k: v for k, v in project.tables.items() if k in PLACES})
    for values in EARTHQUAKES:
        project = told(earthquake(project, EarthquakeSettings.model_validate(COMMON | values)))
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "tsunami.geojson")
        tsunami_zones(project.roads).to_file(path)
        project = told(import_zones(project, path, ZoneSettings(add_to="tsunami")))
    project = scenarios.with_cells(project, "tsunami", arrival_min=20)
    for made in scenarios.overviews(project):
        project = scenarios.with_assumptions(project, made.id, [CAVEAT, *made.assumptions])
    for name in TABLES[:-1]:
        rows = project.table(name).drop(columns=["period", "triage"], errors="ignore")
        rows.to_csv(
            FOLDER / f"{name}.csv",
            index=False,
            lineterminator="\n",
            encoding="utf-8",
            float_format="%g",
        )
    gpd.GeoDataFrame(project.table("closures")).to_file(
        FOLDER / "closures.geojson", COORDINATE_PRECISION=7
    )


if __name__ == "__main__":
    main()
