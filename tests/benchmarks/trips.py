"""Times against real trips, and the delays that fit them: the presets of `geo.routing.traffic`.

    python -m tests.benchmarks.trips porto.osm.pbf trips.csv

Errors are cross-validated: each trip is timed by delays fitted on the other four fifths.
"""

import sys
from pathlib import Path

import numpy as np

from desktop_app.importing.options import DETECT_ALL
from desktop_app.importing.trips import read_trips
from desktop_app.project.project import Project
from desktop_app.workflow.inputs.city import import_roads
from geo.routing.calibration import fit_delays, held_out_minutes, median_error, trip_minutes
from geo.routing.network import Network
from geo.routing.profiles import Profile
from geo.routing.traffic import NO_DELAYS, TYPICAL_HOURS

TARGETS = {"night": 0.17, "day": 0.20}


def measure(city, trips, period):
    """The error with no delays, with delays fitted on other trips, and the fit to all of them."""
    first, last = TYPICAL_HOURS[period]
    trips = trips[(trips["hour"] - first) % 24 < (last - first) % 24]
    network = Network(city.roads, Profile(traffic=period), city.features)
    starts = network.snap(trips[["from_lon", "from_lat"]].to_numpy())
    ends = network.snap(trips[["to_lon", "to_lat"]].to_numpy())
    true, free = trips["minutes"].to_numpy(), trip_minutes(network, starts, ends, NO_DELAYS)
    has_way = np.isfinite(free)
    timed = held_out_minutes(network, starts, ends, true, NO_DELAYS, least_factor=1)
    known = starts[has_way], ends[has_way], true[has_way]
    print(f"{period}: {len(true)} trips, {(~has_way).sum()} with no way, which count as misses")
    delays = fit_delays(network, *known, NO_DELAYS, least_factor=1)
    return median_error(free, true), median_error(timed, true), delays


def main(roads, log):
    city, trips = import_roads(Project(), roads).project, read_trips(log, DETECT_ALL).frame
    missed = []
    for period, target in TARGETS.items():
        free, held_out, delays = measure(city, trips, period)
        print(f"  empty streets {free:.1%}, held out {held_out:.1%} (target {target:.0%})")
        print(f"  fitted on all: {delays}")
        missed += [period] * (held_out > target)
    return f"MISSED: {', '.join(missed)}" if missed else None


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
