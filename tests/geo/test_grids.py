import numpy as np
import pandas as pd
import pytest
import shapely
from pytest import approx

from geo.areas.cells import Cells
from geo.areas.grids import grid_hexagons, grid_sums
from geo.plane import LocalPlane
from tests.geo.towns import at, box, in_degrees, point

PLANE = LocalPlane(51.4, 35.7)


def cells_of(shapes, people, **others):
    counts = pd.DataFrame({"population": people, **others}, range(len(shapes)), dtype=float)
    return Cells.of_shapes(np.array(shapes), counts, PLANE)


def squares(people):
    """Cells of 1 km, from -3 km to 3 km each way, whose people depend on their west side."""
    corners = [(x, y) for x in range(-3000, 3000, 1000) for y in range(-3000, 3000, 1000)]
    shapes = [box(x, y, x + 1000, y + 1000) for x, y in corners]
    return cells_of(shapes, [people(x) for x, _ in corners])


def test_points_go_to_the_hexagons_that_they_are_in():
    random = np.random.default_rng(3)
    spots = shapely.points(at(*random.uniform(-3000, 3000, (2000, 2))))
    counts = {"people": random.integers(1, 50, 2000), "casualties": random.integers(0, 3, 2000)}
    areas, _ = grid_hexagons(cells_of(spots, **counts), None)
    for column, values in zip(("population", "casualties"), counts.values(), strict=True):
        inside = [values[shapely.within(spots, hexagon)].sum() for hexagon in areas.geometry]
        assert areas[column].tolist() == inside
        assert sum(inside) == values.sum()


def test_a_hexagon_is_centred_on_its_people():
    areas, _ = grid_hexagons(cells_of([point(0, 0), box(90, -10, 110, 10)], [30, 10]), None)
    assert areas[["lon", "lat"]].to_numpy() == approx(at((25, 0)), abs=1e-6)


def test_cells_on_the_boundary_are_shared_by_land():
    city = in_degrees(shapely.Point(100, 200).buffer(1700, quad_segs=200))
    people = np.pi * 1.7**2 * 1000
    areas, _ = grid_hexagons(squares(lambda _: 1000), city, width_km=0.5)
    assert areas["population"].sum() == approx(people, abs=1)
    assert areas["population"].max() == approx(1000 * 0.5**2 * np.sqrt(3) / 2, abs=1)
    halves = shapely.intersection(city, [box(-5000, -5000, 100, 5000), box(100, -5000, 5000, 5000)])
    assert list(grid_sums(squares(lambda _: 1000), halves, city).counts["population"]) == approx(
        [people / 2] * 2, rel=0.002
    )


def test_nobody_is_lost_to_the_sea():
    land = box(-1000, -3000, 300, 3000)
    areas, _ = grid_hexagons(squares(lambda west: 1000 * (west < 1000)), land)
    assert areas["population"].sum() == 12_000


@pytest.mark.parametrize(
    ("areas", "people", "said"),
    [
        (
            [box(-2000, 0, -50, 1000), box(50, 0, 2000, 1000)],
            [2000, 2000],
            "people live in no area",
        ),
        ([box(-2000, 0, 500, 1000), box(0, 0, 2000, 1000)], [2333, 1667], "4,000 people"),
        ([box(-2000, 0, -500, 1000)], [1500], "2,500 people (6"),
        ([point(-1000, 500), point(1000, 500)], [2000, 2000], "nearest area"),
    ],
    ids=["gap", "overlap", "missing", "points"],
)
def test_people_between_areas_count_once_or_are_named(areas, people, said):
    counts, notices = grid_sums(squares(lambda _: 1000), np.array(areas), box(-2000, 0, 2000, 1000))
    assert list(counts["population"]) == approx(people, abs=1)
    assert said in " ".join(notices)


def test_points_in_rows_and_columns_stand_for_cells():
    lon, lat = np.meshgrid(51.405 + np.arange(6) / 100, 35.705 + np.arange(6) / 100)
    cells = cells_of(shapely.points(lon.ravel(), lat.ravel()), 400)
    ward = shapely.box(51.42, 35.72, 51.424, 35.73)
    assert grid_sums(cells, np.array([ward]), None).counts["population"].item() == 160
