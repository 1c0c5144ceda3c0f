import numpy as np
from pytest import approx

from geo.routing.calibration import fit_delays, median_error, trip_minutes
from geo.routing.network import Network
from geo.routing.profiles import Profile
from geo.routing.traffic import NO_DELAYS
from tests.geo.towns import OsmTown, at, both_ways, mapped, street_grid

DELAYS = {
    "motorway_factor": 1.5,
    "street_factor": 1.2,
    "junction_seconds": 12.0,
    "signal_seconds": 30.0,
}


def test_junctions_and_signals_each_add_their_wait(tmp_path):
    town = OsmTown()
    town.way((0, 0), (300, 0), (500, 0), (800, 0), (1000, 0), highway="residential")
    town.way((500, 0), (500, 500), highway="residential")
    town.way((800, 0), (800, 50), highway="service")  # a driveway holds nobody up
    town.node((300, 0), highway="traffic_signals")
    town.way((1000, 0), (4000, 0), highway="motorway", oneway="no")
    network = mapped(town.save(tmp_path / "town.osm"), Profile(traffic="day", day_delays=DELAYS))
    expected = 2 * 1.2 + (12 + 30) / 60 + 2 * 1.5
    assert both_ways(network, (0, 0), (4000, 0)) == approx((expected, expected), abs=0.01)


def test_a_fit_recovers_the_delays_that_made_the_trips():
    links = street_grid(8, 250, highway="residential")
    random = np.random.default_rng(1)
    links["maxspeed"] = random.choice([10, 20, 30], len(links))
    links["signals"] = random.choice([0, 0, 1], len(links))
    network = Network(links, Profile())
    starts, ends = (network.snap(at(*random.uniform(0, 2000, (200, 2)))) for _ in range(2))
    true = trip_minutes(network, starts, ends, DELAYS)
    logged = true * np.where(np.arange(200) % 20, 1, 3)  # one crew in twenty forgot to sign off
    fitted = fit_delays(network, starts, ends, logged, NO_DELAYS)
    assert median_error(trip_minutes(network, starts, ends, NO_DELAYS), true) > 0.3
    assert median_error(trip_minutes(network, starts, ends, fitted), true) < 0.03
    assert fitted["signal_seconds"] == approx(30, rel=0.25)
