from dataclasses import replace

import pytest

from desktop_app.hazards.earthquakes import earthquake
from desktop_app.hazards.settings import EarthquakeSettings


@pytest.fixture(scope="session")
def peopled(town):
    """The town with residents, narrow streets and one bridge."""
    roads = town.roads.assign(width=4.0, bridge=town.roads.index == 20)
    areas = town.table("areas").assign(population=[20_000.0, 10_000.0])
    return replace(town, roads=roads).with_table("areas", areas)


@pytest.fixture(scope="session")
def shake(peopled):
    def run(project=peopled, **values):
        usual = {"lat": 35.68, "lon": 51.40, "depth_km": 20, "country": "india"}
        return earthquake(project, EarthquakeSettings(**usual | values))

    return run


@pytest.fixture(scope="session")
def shaken(shake):
    return shake().project
