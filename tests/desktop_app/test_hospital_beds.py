import geopandas as gpd
import pandas as pd
from shapely import LineString, Point

from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, conform
from desktop_app.workflow.inputs.hospital_beds import in_proportion
from desktop_app.workflow.inputs.proposals import with_areas
from geo.layers import Noted
from geo.progress import silent


def table(name, lons, **columns):
    ids = [f"{name[0].upper()}{n}" for n in range(len(lons))]
    spots = [Point(lon, 0) for lon in lons]
    return conform(pd.DataFrame({"id": ids, "geometry": spots, **columns}), TABLES[name])


def test_guessed_beds_follow_the_residents_of_each_island(town):
    shores = [
        LineString([(x + n / 100, 0), (x + (n + 1) / 100, 0)]) for x in (0, 1) for n in (0, 1)
    ]
    roads = gpd.GeoDataFrame(town.roads.iloc[:4].assign(geometry=shores), crs=4326)
    areas = table("areas", [0, 1], population=[400_000, 30_000])
    hospitals = table(
        "hospitals",
        [0.02, 1.02, 1.01, 0.01],
        capacity=500,
        beds_by_size=500,
        estimated=["capacity", "capacity", "", "capacity"],
        unsuitable=["", "", "", "clinic"],
        status=[*["candidate"] * 3, "excluded"],
    )
    bare, notices = in_proportion(Project(roads=roads, tables={"hospitals": hospitals}), silent)
    assert (beds(bare), notices) == ([500, 500, 500, 10], [])
    change = with_areas(bare, Noted(areas, ()))
    assert beds(change.project) == [500, 60, 500, 10]
    (notice,) = change.notices
    assert "60 free beds" in notice and "30,000 of the residents" in notice
    corrected = with_areas(change.project, Noted(areas.assign(population=100_000), ()))
    assert beds(corrected.project) == [200, 200, 500, 10]


def beds(project):
    return project.table("hospitals")["capacity"].tolist()
