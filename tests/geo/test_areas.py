import numpy as np
import pandas as pd
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from geo.areas.hexagons import hexagon_areas
from geo.areas.neighbourhoods import neighbourhood_areas
from geo.areas.population import whole_shares
from geo.errors import InputError
from geo.osm.features import read_features
from tests.geo.towns import OsmTown, box, in_metres, layer, line, point, street_grid

CITY = box(0, 0, 4000, 3000)


def square_km(areas):
    return shapely.area(in_metres(areas.geometry.to_numpy())) / 1e6


@given(st.integers(1, 10**8), st.lists(st.integers(0, 10**6), min_size=1).filter(any))
def test_shares_are_whole_fair_and_sum_exactly(total, weights):
    weights = np.array(weights, dtype=float)
    shares = whole_shares(total, weights)
    assert shares.sum() == total
    assert np.abs(shares - total * weights / weights.sum()).max() < 1
    assert not shares[weights == 0].any()


def test_hexagons_tile_the_boundary():
    areas, notices = hexagon_areas(CITY, 100_003, width_km=0.5)
    assert areas["id"].is_unique
    assert areas["population"].sum() == 100_003
    assert square_km(areas).sum() == approx(12, rel=1e-3)
    assert in_metres(areas.union_all()).area == approx(12e6, rel=1e-3)
    assert square_km(areas).max() == approx(0.5**2 * 3**0.5 / 2, rel=1e-3)
    assert "by land area" in notices[0]


def test_people_live_along_residential_streets_and_not_on_empty_hills():
    links = pd.concat(
        [
            street_grid(5, 200, highway="residential", name="Old town"),
            layer(line((3000, 2000), (3900, 2000)), highway="residential", name="Hamlet"),
            layer(line((0, 2900), (4000, 2900)), highway="trunk", name="Pass"),
        ]
    )
    areas, _ = hexagon_areas(box(-10, -10, 4000, 3000), 12_900, links=links)
    assert areas["name"].is_unique
    people = areas.groupby(areas["name"].str.split(" part ").str[0])["population"].sum().to_dict()
    assert people == approx({"Old town": 12_000, "Hamlet": 900}, abs=2)
    assert shapely.intersects_xy(areas.geometry.to_numpy(), areas["lon"], areas["lat"]).all()
    assert set(areas["estimated"]) == {"population"}


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (lambda: hexagon_areas(CITY, 0), "whole number above 0"),
        (lambda: hexagon_areas(CITY, 9, width_km=0), "wide"),
        (lambda: hexagon_areas(box(0, 0, 9e4, 9e4), 9, width_km=0.05), "Choose wider"),
        (lambda: hexagon_areas(point(0, 0), 9), "encloses no land"),
    ],
)
def test_bad_input_is_named(work, message):
    with pytest.raises(InputError, match=message):
        work()


def test_neighbourhoods_divide_the_city(tmp_path):
    town = OsmTown()
    town.boundary("District", [town.rectangle(-500, 0, 2000, 3000)], level="9")
    town.rectangle(0, 0, 1000, 1000, place="neighbourhood", name="Old town", population="700")
    town.node((500, 500), place="neighbourhood", name="Old town")
    town.node((500, 2500), place="quarter", name="Hill")
    town.node((3000, 500), place="suburb", name="South", population="1 500")
    town.node((3000, 1500), place="suburb", name="North")
    features = read_features(town.save(tmp_path / "town.osm"))

    areas, notices = neighbourhood_areas(features, CITY)
    assert dict(zip(areas["name"], square_km(areas), strict=True)) == approx(
        {"Old town": 1, "District": 5, "South": 2, "North": 4}, rel=1e-3
    )
    known = areas.set_index("name")["population"].dropna().to_dict()
    assert known == {"Old town": 700, "South": 1500}
    assert "(Hill)" in notices[1]
    assert "no population for 2 areas" in notices[2]

    shared, _ = neighbourhood_areas(features, CITY, population=1200)
    assert sorted(shared["population"]) == [100, 200, 400, 500]

    alone, _ = neighbourhood_areas(features[features["id"] == "w2"], CITY, population=1200)
    assert alone.set_index("name")["population"].to_dict() == {
        "Old town": 100,
        "Rest of the city": 1100,
    }
    with pytest.raises(InputError, match="Use hexagons"):
        neighbourhood_areas(features[:0], CITY)
