import numpy as np
import pandas as pd
import pytest
from geopandas import GeoDataFrame, points_from_xy
from pyproj import Geod
from pytest import approx

from geo.areas.hexagons import gather_grid, hexagon_areas
from geo.areas.neighbourhoods import neighbourhood_areas
from geo.distance import great_circle_km
from geo.osm.boundaries import choose_boundaries, list_boundaries
from geo.osm.features import read_features
from geo.road_files import read_roads
from geo.routing.network import Network
from geo.routing.profiles import PROFILES, Profile
from geo.sites import propose_sites
from tests.shared_data import shared_file


def assert_plausible_trips(links, origins, destinations):
    network = Network(links, PROFILES["ambulance"])
    starts, ends = network.snap(origins), network.snap(destinations)
    minutes = network.router().minutes(starts, ends)
    is_joined = network.part_of(starts)[:, None] == network.part_of(ends)
    assert is_joined.mean() > 0.9
    minutes, straight_km = minutes[is_joined], great_circle_km(origins, destinations)[is_joined]
    assert np.isfinite(minutes).all()
    assert (minutes >= 0.99 * straight_km / 2).all()
    assert 20 < straight_km.sum() / (minutes.sum() / 60) < 50


def test_las_palmas_from_its_file_alone():
    path = shared_file("data/osm/laspalmas.osm.pbf")
    boundary = choose_boundaries(list_boundaries(path).rows, ["Las Palmas de Gran Canaria"])
    links, features = read_roads(path, within=boundary).links, read_features(path, within=boundary)
    tables = propose_sites(features).tables
    assert tables["hospitals"]["name"].str.contains("Doctor Negrín").sum() == 1
    for table in tables.values():
        assert len(table) > 20
        assert table["id"].is_unique
        assert (table["capacity"] > 0).all()
    for areas, _ in (
        hexagon_areas(boundary, 380_000, links=links),
        neighbourhood_areas(features, boundary, population=380_000, links=links),
    ):
        assert areas["population"].sum() == 380_000
        assert areas.is_valid.all()
    assert_plausible_trips(links, areas[["lon", "lat"]], tables["hospitals"].get_coordinates())


def test_porto_alegre_from_its_file_and_grid():
    cells = pd.read_csv(shared_file("data/porto-alegre/poa_hexgrid.csv"))
    areas, _ = gather_grid(GeoDataFrame(cells, geometry=points_from_xy(cells.lon, cells.lat)))
    assert areas["population"].sum() == cells["population"].sum()
    centres = areas[["lon", "lat"]]
    assert_plausible_trips(read_roads(shared_file("data/osm/poa.osm.pbf")).links, centres, centres)


@pytest.mark.parametrize(
    "name", ["osm/campo-grande.osm.gz", "coquimbo/roads.gpkg", "osm/porto.osm.pbf"]
)
def test_routes_are_as_long_as_the_matrix_says(name):
    links = read_roads(shared_file(f"data/{name}")).links
    # At one speed everywhere, minutes are kilometres.
    even = Profile(
        speeds_kmh=dict.fromkeys(Profile().speeds_kmh, 60),
        use_speed_limits=False,
        surface_kmh={},
        off_road_speed_kmh=60,
    )
    network = Network(links, even)
    points = links.get_coordinates().sample(60, random_state=0).to_numpy() + 2e-4
    origins, destinations = network.snap(points[:30]), network.snap(points[30:])
    router, globe = network.router(), Geod(ellps="WGS84")
    km = [globe.geometry_length(route) / 1000 for route in router.routes(origins, destinations)]
    assert km == approx(router.minutes(origins, destinations).diagonal(), abs=0.005)
