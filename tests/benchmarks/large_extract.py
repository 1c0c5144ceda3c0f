"""Times a city out of a country's extract, beside `osmium extract` where osmium-tool is installed.

    python -m tests.benchmarks.large_extract [--millions 5 50]
    python -m tests.benchmarks.large_extract --file FILE --within NAME

Without a file, reads the same city out of synthetic countries of growing size.
"""

import argparse
import shutil
import tempfile
from pathlib import Path

import numpy as np
import shapely

from desktop_app.project import store
from geo.plane import with_margin
from tests.benchmarks.commands import RELIEFPLAN, timed

STEP_DEGREES = 0.002
WAY_NODES = 10
# Spread like OSM's real ids, which defeats any index that is an array over ids.
HIGHEST_ID = 13_000_000_000


def write_country(path, node_count):
    """Rows of streets. The city is the south-west corner, and has a boundary."""
    import osmium

    columns = max(1000, node_count // 10_000)
    rows, spacing = node_count // columns, HIGHEST_ID // node_count

    def node_id(row, column):
        return 1 + (row * columns + column) * spacing

    def lines():
        for row in range(rows):
            # The jitter keeps the file from compressing better than a real one.
            jitter = np.random.default_rng(row).normal(0, 1e-4, (columns, 2))
            spots = np.c_[np.arange(columns), np.full(columns, row)] * STEP_DEGREES + jitter
            yield [
                f"n{node_id(row, column)} x{50 + x:.7f} y{y:.7f}"
                for column, (x, y) in enumerate(spots.tolist())
            ]
        for row in range(rows):
            yield [
                f"w{1 + row * columns + first} Thighway=residential N"
                + ",".join(f"n{node_id(row, first + step)}" for step in range(WAY_NODES + 1))
                for first in range(0, columns - WAY_NODES, WAY_NODES)
            ]
        corners = ",".join(
            f"n{node_id(*at)}" for at in [(0, 0), (0, 99), (99, 99), (99, 0), (0, 0)]
        )
        yield [f"w{node_count + 1} Tboundary=administrative,admin_level=8,name=City N{corners}"]

    with osmium.SimpleWriter(path) as writer:
        for batch in lines():
            osmium.apply(osmium.io.FileBuffer("\n".join([*batch, ""]).encode(), "opl"), writer)


def compare(path, name, folder):
    project, outline = folder / "city.gpkg", folder / "outline.geojson"
    ours = timed(*RELIEFPLAN, "new", project, "--force", "--roads", path, "--within", name)
    city = store.load(project)
    print(f"{path.name}, {path.stat().st_size / 1e6:.0f} MB: {len(city.roads):,} links")
    print(f"  new --within: {ours}, peak {ours.gigabytes:.2f} GB (target: under 1)")
    if not shutil.which("osmium"):
        print("  Install osmium-tool for the ratio.", flush=True)
        return
    shape = shapely.to_geojson(with_margin(city.boundary, 2))
    outline.write_text(f'{{"type": "Feature", "geometry": {shape}}}', encoding="utf-8")
    theirs = timed("osmium", "extract", "-p", outline, path, "-O", "-o", folder / "city.pbf")
    print(f"  osmium extract: {theirs}")
    print(f"  Times as long: {ours.over(theirs)} (target: at most 8)", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--millions", type=float, nargs="+", default=[5, 15], help="of nodes")
    parser.add_argument("--file", type=Path, help="a real extract, in their place")
    parser.add_argument("--within", default="City", help="a boundary in that file")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if arguments.file:
            compare(arguments.file, arguments.within, Path(folder))
            return
        for millions in arguments.millions:
            write_country(path := Path(folder, f"{millions:g}-million.pbf"), int(millions * 1e6))
            compare(path, "City", Path(folder))
            path.unlink()


if __name__ == "__main__":
    main()
