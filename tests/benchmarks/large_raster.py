"""Shows that a raster's time and memory follow the city and not the file.

    python -m tests.benchmarks.large_raster

Runs the whole command on a city 35 km across, in a synthetic country of 1 GB with cells of 85 m,
and checks the people against a plain sum of the city's cells.
"""

import argparse
import tempfile
import time
from pathlib import Path

import numpy as np
import shapely
import tifffile

from desktop_app.cli.main import main as reliefplan
from desktop_app.project import store
from desktop_app.project.project import Project
from tests.geo.measuring import in_own_process
from tests.geo.rasters import geotiff_tags

WEST, NORTH, SIDE, TILE = 44, 40, 1 / 1200, 512
CITY_CELLS = 400
MOST_SECONDS, MOST_MB = 10, 500
LAYOUTS = {
    "plain strips": {},
    "tiles, DEFLATE": {"tile": (TILE, TILE), "compression": "deflate"},
}


def tile(row, column):
    return np.random.default_rng([row, column]).random((TILE, TILE), np.float32) * 100


def write_country(path, tiles, layout):
    def rows():
        for row in range(tiles):
            some = [tile(row, column) for column in range(tiles)]
            yield from some if "tile" in layout else (line.tobytes() for line in np.hstack(some))

    tags, shape = geotiff_tags(WEST, NORTH, SIDE, nodata=-99999), (tiles * TILE,) * 2
    options = layout or {"rowsperstrip": 1}
    tifffile.imwrite(path, rows(), shape=shape, dtype=np.float32, extratags=tags, **options)


def import_city(project, raster):
    assert reliefplan(["import", str(project), "grid", str(raster)]) == 0
    return time.process_time()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--tiles", type=int, nargs="+", default=[2, 34], help="along each side")
    is_met = True
    for tiles in parser.parse_args().tiles:
        first = tiles // 2 * TILE * SIDE
        west, north, size = WEST + first, NORTH - first, CITY_CELLS * SIDE
        city = Project(boundary=shapely.box(west, north - size, west + size, north))
        people = tile(tiles // 2, tiles // 2)[:CITY_CELLS, :CITY_CELLS].sum(dtype=float)
        for name, layout in LAYOUTS.items():
            with tempfile.TemporaryDirectory() as folder:
                raster, project = Path(folder, "country.tif"), Path(folder, "city.gpkg")
                write_country(raster, tiles, layout)
                store.save(city, project)
                started = time.monotonic()
                cpu, peak_mb = in_own_process(import_city, project, raster)
                seconds = time.monotonic() - started
                found = store.load(project).table("areas")["population"].sum()
                print(
                    f"{raster.stat().st_size / 1e6:,.0f} MB, {name}: {found:,.0f} people of "
                    f"{people:,.0f}, in {seconds:.1f} s ({cpu:.1f} CPU), peak {peak_mb:.0f} MB",
                    flush=True,
                )
            is_met &= (
                abs(found / people - 1) < 1e-4 and seconds < MOST_SECONDS and peak_mb < MOST_MB
            )
    return None if is_met else "MISSED"


if __name__ == "__main__":
    raise SystemExit(main())
