import numpy as np
import pytest
import shapely

from geo.errors import InputError
from geo.hazards import losses
from geo.hazards.countries import find_country
from geo.hazards.intensity import Epicentre, Fault, fault_line, from_hypocentre, from_rupture
from geo.hazards.links import ExposedLinks
from geo.hazards.losses import exposure
from geo.hazards.shakemap import read_shakemap
from tests.geo.shakemaps import grid_xml
from tests.geo.towns import at, layer, line, street_grid
from tests.shared_data import shared_file


@pytest.mark.parametrize(
    ("magnitude", "km", "hypocentral", "rupture"),
    [
        (5, 10, 5.9736099, 5.9481375),
        (6, 10, 7.2488079, 6.8247572),
        (6, 50, 5.1603881, 5.0951139),
        (7, 20, 7.5721877, 6.9606367),
        (7, 100, 5.6632662, 5.2403654),
    ],
)
def test_intensity_matches_openquake(magnitude, km, hypocentral, rupture):
    assert from_hypocentre(magnitude, km) == pytest.approx(hypocentral, abs=1e-6)
    assert from_rupture(magnitude, km) == pytest.approx(rupture, abs=1e-6)


def test_distance_counts_depth_and_the_nearest_part_of_a_fault():
    place = at((0, 16_000))
    assert Epicentre(*at((0, 0))[0], 7, 12).intensity(place) == pytest.approx(7.5722, abs=0.005)
    fault = Fault(line((-5_000, 0), (60_000, 0)), 7, 12)
    assert fault.intensity(place) == pytest.approx(6.9606, abs=0.001)


@pytest.mark.parametrize("text", ["", "north", "POINT (1 2)", "LINESTRING (500000 0, 510000 9)"])
def test_a_fault_must_be_a_line_in_degrees(text):
    with pytest.raises(InputError, match="line in degrees"):
        fault_line(text)


def test_deaths_match_pager_and_stop_rising_at_nine():
    india = find_country("india")
    rates = losses.death_rate([7, 8, 9, 10], india.theta, india.beta)
    assert rates == pytest.approx(
        [2.28027416e-4, 6.81282956e-3, 6.04383822e-2, 6.04383822e-2], 1e-4
    )


def test_only_survivors_are_injured():
    assert losses.injured_rate([0.01, 0.4], 3) == pytest.approx([0.03, 0.6])


def test_bridges_match_hazus():
    assert losses.bridge_failure_chance([8, 5], 0.45) == pytest.approx([0.568, 0], abs=5e-4)
    assert losses.bridge_failure_chance(8, 1.2) == pytest.approx(0.072, abs=5e-4)


def test_building_damage_and_debris():
    destroyed = losses.destroyed_percent([7, 8, 9], losses.VULNERABILITY["B"])
    assert destroyed == pytest.approx([4.1, 20.0, 53.1], abs=0.05)
    chances = losses.blockage_chance(
        np.array([20, 20, 20, 20, 1, 100]), np.array([3, 5, 9, 14, 9, 3])
    )
    assert chances == pytest.approx([0.37863, 0.20217, 0.029554, 0, 0, 1])


def test_luck_is_uniform_independent_and_outlives_other_edits():
    roads = street_grid(40, 100)
    streets = ExposedLinks(roads)
    one, other = streets.luck(1), streets.luck(2)
    assert np.histogram(one, 5, (0, 1))[0] / len(one) == pytest.approx(0.2, abs=0.025)
    assert abs(np.corrcoef(one, other)[0, 1]) < 0.06
    assert abs(np.corrcoef(one[1:], one[:-1])[0, 1]) < 0.06
    assert (ExposedLinks(roads[100:]).luck(1) == one[100:]).all()


def test_the_links_of_one_bridge_fall_together():
    spans = [line((x, 0), (x + 100, 0)) for x in range(0, 400, 100)]
    luck = ExposedLinks(layer(*spans, bridge=["yes", "yes", "no", "yes"])).luck(1)
    assert luck[0] == luck[1] and len(set(luck)) == 3


def test_the_most_severe_of_overlapping_zones_counts():
    places = np.array([shapely.box(0, 0, 4, 1), shapely.Point(0.5, 0.5), shapely.Point(9, 9)])
    zones = np.array([shapely.box(0, 0, 2, 1), shapely.box(0, 0, 1, 1)])
    assert exposure(places, zones, np.array([0.2, 0.6])) == pytest.approx([0.2, 0.6, 0])


def test_loma_prieta_is_read_point_for_point():
    path = shared_file("data/hazard/lomaprieta_1989_grid.xml")
    text = path.read_text(encoding="utf-8").split("<grid_data>")[1].split("</")[0]
    rows = np.array(text.split(), dtype=float).reshape(-1, 11)
    grid = read_shakemap(path)
    assert (np.min(grid.values), np.max(grid.values)) == (2.77, 8.72)
    assert abs(grid.intensity(rows[:, :2]) - rows[:, 4]).max() < 0.01
    city = np.random.default_rng(1).uniform((-122.1, 36.9), (-121.8, 37.1), (50, 2))
    assert grid.around(city, 5000).intensity(city) == pytest.approx(grid.intensity(city))
    assert np.size(grid.around(rows[:, :2], 5000).values) < 5000


def test_a_grid_may_straddle_the_180th_meridian(tmp_path):
    (path := tmp_path / "grid.xml").write_text(grid_xml(179.5, -17), encoding="utf-8")
    grid = read_shakemap(path)
    assert grid.intensity([(179.75, -16.5), (-179.75, -16.5)]) == pytest.approx([7.5, 8.5])
    assert grid.covers([(-179.75, -16.5), (0, -16.5)]).tolist() == [True, False]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("</shakemap_grid>", "", "cut short"),
        ("grid_data", "other", "not a ShakeMap grid"),
        ('"MMI"', '"PGA"', "no field MMI"),
        ('nlon="2"', 'nlon="3"', "4 rows of data, but declares 6"),
        ('nlon="2"', 'nlon="two"', "does not describe a grid"),
        ("52 35 9", "52 35 x", "row 4: expected 3 numbers"),
        ("52 35 9", "52 35", "row 4: expected 3 numbers"),
        ("52 35 9", "52 35 nan", "row 4: MMI is not"),
        ("52 35 9", "58 35 9", "row 4: its position"),
        ("52 35 9", "51 35 9", "repeats"),
    ],
)
def test_a_malformed_grid_is_named_with_its_fault(tmp_path, old, new, message):
    (path := tmp_path / "grid.xml").write_text(grid_xml().replace(old, new), encoding="utf-8")
    with pytest.raises(InputError, match=f"grid.xml.*{message}"):
        read_shakemap(path)
