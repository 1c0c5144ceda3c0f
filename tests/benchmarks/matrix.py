"""Times the `matrix` command beside OSRM, each from the same PBF file to a million travel times.

    python -m tests.benchmarks.matrix FILE [--osrm PYTHON]

PYTHON is one with the package osrm-bindings, whose wheels need Python 3.12. OSRM prepares
contraction hierarchies for its car profile, on every core, and does not write its table.
"""

import argparse
import shutil
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import shapely

from geo.road_files import read_roads
from tests.benchmarks.commands import RELIEFPLAN, timed

OSRM = """
import csv, pathlib, subprocess, sys
import osrm

folder, size = pathlib.Path(sys.argv[1]), int(sys.argv[2])
car, prepared = pathlib.Path(osrm.__file__).parent / "share/profiles/car.lua", folder / "city.osrm"
for step in (["extract", "-p", car, folder / "city.osm.pbf"], ["contract", prepared]):
    subprocess.run([sys.executable, "-m", "osrm", *step], check=True)
rows = [row for name in ("from.csv", "to.csv") for row in csv.DictReader(open(folder / name))]
asked = osrm.TableParameters(
    coordinates=[(float(row["lon"]), float(row["lat"])) for row in rows],
    sources=list(range(size)),
    destinations=list(range(size, 2 * size)),
)
assert len(osrm.OSRM(str(prepared)).Table(asked)["durations"]) == size
"""


def write_places(roads, size, paths):
    """Beside the streets, anywhere along them."""
    random, lines = np.random.default_rng(1), read_roads(roads).links.geometry.to_numpy()
    for path in paths:
        spots = shapely.line_interpolate_point(
            random.choice(lines, size), random.random(size), normalized=True
        )
        points = shapely.get_coordinates(spots) + random.normal(0, 2e-4, (size, 2))
        ids = pd.Index([f"{path.stem}{n}" for n in range(size)], name="id")
        pd.DataFrame(points, ids, ["lon", "lat"]).to_csv(path)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", type=Path, help="a PBF file")
    parser.add_argument("--size", type=int, default=1000, help="origins, and destinations")
    parser.add_argument("--osrm", metavar="PYTHON", help="one with osrm-bindings")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        roads = shutil.copyfile(arguments.file, folder / "city.osm.pbf")
        origins, destinations = folder / "from.csv", folder / "to.csv"
        write_places(roads, arguments.size, [origins, destinations])
        files = "--from", origins, "--to", destinations, "--out", folder / "times.csv"
        ours = timed(*RELIEFPLAN, "matrix", "--roads", roads, *files)
        print(f"matrix, {arguments.size**2:,} rows: {ours}, peak {ours.gigabytes:.2f} GB")
        if not arguments.osrm:
            print("Give --osrm for the ratio.")
            return
        theirs = timed(arguments.osrm, "-c", OSRM, folder, str(arguments.size))
        print(f"OSRM: {theirs}\nTimes as fast: {theirs.over(ours)} (target: 7)")


if __name__ == "__main__":
    main()
