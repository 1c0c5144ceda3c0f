"""Whole cities, from their files alone: a made one always, and real ones if they are at hand."""

import numpy as np
import pandas as pd
import pytest
from geopandas import GeoDataFrame, points_from_xy
from pyproj import Geod
from pytest import approx

from geo.areas.cells import Cells
from geo.areas.grids import grid_hexagons
from geo.areas.hexagons import hexagon_areas
from geo.areas.neighbourhoods import neighbourhood_areas
from geo.osm.boundaries import choose_boundaries, list_boundaries
from geo.osm.features import read_features
from geo.plane import LocalPlane, great_circle_km
from geo.road_files import read_roads
from geo.routing.network import Network
from geo.routing.profiles import PROFILES, Profile
from geo.sites import propose_sites
from tests.geo import made_city
from tests.geo.towns import at, both_ways, mapped, point
from tests.shared_data import shared_file


@pytest.fixture(scope="module")
def porto_novo(tmp_path_factory):
    return made_city.write_city(tmp_path_factory.mktemp("city") / "porto-novo.osm.pbf")


@pytest.fixture
def city_file(porto_novo):
    return lambda name: porto_novo if name == "made" else shared_file(f"data/{name}")


def assert_plausible_trips(links, origins, destinations, least_joined=0.9):
    network = Network(links, PROFILES["ambulance"])
    starts, ends = network.snap(origins), network.snap(destinations)
    minutes = network.router().minutes(starts, ends)
    is_joined = network.part_of(starts)[:, None] == network.part_of(ends)
    assert is_joined.mean() > least_joined
    minutes, straight_km = minutes[is_joined], great_circle_km(origins, destinations)[is_joined]
    assert np.isfinite(minutes).all()
    assert (minutes >= 0.99 * straight_km / 2).all()
    assert 20 < straight_km.sum() / (minutes.sum() / 60) < 50


@pytest.mark.parametrize(
    ("file", "city", "hospital", "fewest_sites"),
    [
        ("made", made_city.NAME, "Misericórdia", 5),
        ("osm/laspalmas.osm.pbf", "Las Palmas de Gran Canaria", "Doctor Negrín", 21),
    ],
)
def test_a_city_from_its_file_alone(city_file, file, city, hospital, fewest_sites):
    path = city_file(file)
    boundary = choose_boundaries(list_boundaries(path).rows, [city])
    links, features = read_roads(path, within=boundary).links, read_features(path, within=boundary)
    tables = propose_sites(features).tables
    assert tables["hospitals"]["name"].str.contains(hospital).sum() == 1
    for table in tables.values():
        assert len(table) >= fewest_sites
        assert table["id"].is_unique
        assert (table["capacity"] > 0).all()
    for areas, _ in (
        hexagon_areas(boundary, 380_000, links=links),
        neighbourhood_areas(features, boundary, population=380_000, links=links),
    ):
        assert areas["population"].sum() == 380_000
        assert areas.is_valid.all()
    # Without its ferry, the made city's island is cut off with one hospital of five.
    trips = areas[["lon", "lat"]], tables["hospitals"].get_coordinates()
    assert_plausible_trips(links, *trips, least_joined=0.7 if file == "made" else 0.9)


def gathered(grid):
    spots = grid.geometry.to_numpy()
    cells = Cells.of_shapes(spots, grid[["population"]], LocalPlane.around(spots))
    return grid_hexagons(cells, None).rows


def test_the_made_city_from_its_file_and_a_grid(porto_novo):
    spots = at(
        *(made_city.middle_of(column, row) for column in range(-16, 0) for row in (-5, 2, 6))
    )
    grid = GeoDataFrame({"population": range(len(spots))}, geometry=points_from_xy(*spots.T))
    areas = gathered(grid)
    assert areas["population"].sum() == grid["population"].sum()
    centres = areas[["lon", "lat"]]
    assert_plausible_trips(read_roads(porto_novo).links, centres, centres)


def test_the_made_city_has_a_sea_that_only_its_ferry_crosses(porto_novo):
    features = read_features(porto_novo)
    sea = features.geometry[features["kind"] == "sea"].item()
    assert sea.contains(point(1000, -1000))
    assert not sea.intersects(read_roads(porto_novo).links.union_all())
    shores = (-500, -1000), (2500, -1000)
    assert both_ways(mapped(porto_novo, Profile()), *shores) == (np.inf, np.inf)
    by_ferry = both_ways(mapped(porto_novo, Profile(use_ferries=True)), *shores)
    assert all(20 + 12 < minutes < 40 for minutes in by_ferry)


def test_the_made_city_is_the_same_each_time(porto_novo, tmp_path):
    assert made_city.write_city(tmp_path / "again.osm.pbf").read_bytes() == porto_novo.read_bytes()


def test_porto_alegre_from_its_file_and_grid():
    cells = pd.read_csv(shared_file("data/porto-alegre/poa_hexgrid.csv"))
    areas = gathered(GeoDataFrame(cells, geometry=points_from_xy(cells.lon, cells.lat)))
    assert areas["population"].sum() == cells["population"].sum()
    centres = areas[["lon", "lat"]]
    assert_plausible_trips(read_roads(shared_file("data/osm/poa.osm.pbf")).links, centres, centres)


@pytest.mark.parametrize(
    "name", ["made", "osm/campo-grande.osm.gz", "coquimbo/roads.gpkg", "osm/porto.osm.pbf"]
)
def test_routes_are_as_long_as_the_matrix_says(city_file, name):
    links = read_roads(city_file(name)).links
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
    routes = router.routes(origins, destinations)
    km = [np.inf if route is None else globe.geometry_length(route) / 1000 for route in routes]
    assert np.isfinite(km).mean() > 0.7
    assert km == approx(router.minutes(origins, destinations).diagonal(), abs=0.005)
