"""Shelters for 1,000 areas among 300 candidates, and a walk-out of all Porto's streets.

python -m tests.benchmarks shelter-plan [--seed 1] [--open 100] [--spare 1.3] [--scenarios 1]
python -m tests.benchmarks walk-out
"""

import argparse
import logging
import sys
import time

import numpy as np
import pandas as pd
import shapely

from desktop_app import api
from tests.shared_data import SHARED

NAMES = ("shelter-plan", "walk-out")
AREAS, CANDIDATES, GAP, SECONDS = 1000, 300, 0.02, 60


def city(seed, opened, spare, scenarios):
    """Twelve clusters on 20 km. Any `opened` shelters hold `spare` times the worst scenario."""
    random = np.random.default_rng(seed)
    centres = random.uniform(0, 0.2, (12, 2))

    def points(n):
        spots = centres[random.integers(12, size=n)] + random.normal(0, 0.02, (n, 2))
        return shapely.points(spots + np.array([51.3, 35.6]))

    project, ids = api.Project(), [f"A{n}" for n in range(AREAS)]
    people = random.lognormal(4.5, 0.6, AREAS).round()
    places = random.uniform(0.5, 1.5, CANDIDATES) * spare * people.sum() / opened
    project.set_table("areas", pd.DataFrame({"id": ids, "geometry": points(AREAS)}))
    shelters = {"floor_m2": (3.5 * places).round(), "geometry": points(CANDIDATES)}
    shelters["toilets"] = (places / random.uniform(12, 22, CANDIDATES)).round()
    project.set_table("shelters", pd.DataFrame(shelters))
    names = [f"S{n}" for n in range(scenarios)]
    project.set_table("scenarios", pd.DataFrame({"id": names, "probability": 1 / scenarios}))
    shares = [1, *(random.uniform(0.3, 1, AREAS) for _ in names[1:])]
    rows = [
        pd.DataFrame({"area": ids, "scenario": id, "displaced": (people * share).round()})
        for id, share in zip(names, shares, strict=True)
    ]
    project.set_table("displaced", pd.concat(rows))
    return project


def shelter_plan(options):
    project = city(options.seed, options.open, options.spare, options.scenarios)
    plan = project.solve(
        model="shelters",
        max_shelters=options.open,
        longest_walk_min=options.longest,
        one_piece=options.one_piece,
        gap=GAP,
        time_limit=SECONDS,
    ).as_dict()
    print(
        f"{plan['status']} in {plan['seconds']:.0f} s: {plan['objective']:,.0f} person-minutes, "
        f"gap {plan['gap']:.2%}, {plan['headline']['unserved']:,.0f} unserved; "
        f"target {GAP:.0%} in {SECONDS} s and 2 GB"
    )
    return plan["status"] == "optimal"


def walk_out(_):
    """The zone covers all but a rim of the city, so nearly every street is searched and drawn."""
    project = api.Project()
    project.import_file("roads", SHARED / "data" / "osm" / "porto.osm.pbf")
    started, worked = time.monotonic(), time.process_time()
    streets = project.streets()
    prepared = time.monotonic() - started, time.process_time() - worked
    middles = shapely.get_coordinates(shapely.centroid(streets["geometry"].to_numpy()))
    zone = shapely.box(*np.quantile(middles, [0.02, 0.98], axis=0).ravel()).segmentize(1e-4)
    spots = shapely.points(middles[:: len(middles) // AREAS])
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(spots)))
    areas = {
        "population": 1000,
        "geometry": shapely.intersection(cells, zone.buffer(0.05).envelope),
    }
    project.set_table("areas", pd.DataFrame(areas).pipe(lambda r: r[~shapely.is_empty(r.geometry)]))
    project.set_table("refuges", pd.DataFrame({"capacity": 500, "geometry": spots[::20]}))
    project.set_table("closures", pd.DataFrame({"geometry": [zone]}))
    started, worked = time.monotonic(), time.process_time()
    found = project.analyse("walk-out", arrival_min=30)
    seconds, cpu = time.monotonic() - started, time.process_time() - worked
    print(found["findings"]["text"][0])
    print(
        f"{len(streets):,} links: {seconds:.1f} s ({cpu:.1f} s of CPU), after {prepared[0]:.1f} s "
        f"({prepared[1]:.1f}) for the walking network; target 5 s"
    )
    return cpu + prepared[1] < 5


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("name", nargs="?", choices=NAMES)
    for key, default in {"seed": 1, "open": 100, "spare": 1.3, "scenarios": 1}.items():
        parser.add_argument(f"--{key}", type=type(default), default=default)
    parser.add_argument("--longest", type=float)
    parser.add_argument("--one-piece", action="store_true")
    options = parser.parse_args()
    logging.getLogger("reliefplan").setLevel(logging.ERROR)
    runs = dict(zip(NAMES, (shelter_plan, walk_out), strict=True))
    passed = [run(options) for name, run in runs.items() if options.name in (None, name)]
    return None if all(passed) else "MISSED"


if __name__ == "__main__":
    sys.exit(main())
