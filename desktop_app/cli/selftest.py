"""Proves that an installation works, on a case small enough to solve by hand."""

import json
import logging
import math
import platform
import time
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from importlib import metadata
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import pyproj
import shapely
import tifffile

from desktop_app import api
from desktop_app.builtin import built_in_registry
from desktop_app.cli.console import FAILURE_EXIT
from desktop_app.plugins.kinds import Exporter
from desktop_app.project.folders import user_folder
from desktop_app.workflow.errors import describe
from geo.native_paths import gdal_path
from geo.rasters.files import open_raster
from solver.processes.scratch import scratch_folder

_LIBRARIES = ("PySide6-Essentials", "highspy", "pulp", "routingkit-cch", "osmium", "pandas")
_UTM_39N = 32639
# On the zone's central meridian, whose longitude is 51° by definition.
_EAST, _NORTH = 500_000, 3_950_000
_MINUTES = 4  # two streets of 1 km at 30 km/h
_CASUALTIES = 10


class _Town:
    """An area, a school round the corner and a farther one. Each step builds on the last."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.project = folder, api.Project("Self-test")
        corners = [(0, 0), (0, 1000), (1000, 1000), (3000, 1000)]
        self.points = gpd.GeoSeries(
            [shapely.Point(_EAST + x, _NORTH + y) for x, y in corners], crs=_UTM_39N
        )

    def reproject(self) -> None:
        path = self.folder / "areas.gpkg"
        columns = {"id": ["A"], "name": "بازار", "casualties": _CASUALTIES}
        with gdal_path(path, writing=True) as target:
            gpd.GeoDataFrame(columns, geometry=self.points[:1]).to_file(target)
        self.project.import_file("areas", path)
        place = self.project.table("areas").geometry[0]
        _expect("longitude", place.x, 51, 1e-9)
        _expect("latitude", place.y, 35.69, 1e-3)

    def import_(self) -> None:
        path, points = self.folder / "schools.xlsx", self.points.to_crs(4326)
        schools = {"id": ["near", "far"], "lon": points.x[2:], "lat": points.y[2:], "capacity": 50}
        pd.DataFrame(schools).to_excel(path, index=False)
        self.project.import_file("relief_centers", path)
        _expect("capacity", self.project.table("relief_centers")["capacity"].sum(), 100)
        path = self.folder / "roads.osm"
        nodes = [f'<node id="{n}" lon="{p.x}" lat="{p.y}"/>' for n, p in enumerate(points, 1)]
        way = [f'<nd ref="{n}"/>' for n in range(1, len(points) + 1)]
        tags = '<tag k="highway" v="residential"/><tag k="maxspeed" v="30"/>'
        path.write_text(
            f'<osm version="0.6">{"".join(nodes)}<way id="1">{"".join(way)}{tags}</way></osm>',
            encoding="utf-8",
        )
        self.project.import_file("roads", path)

    def read_raster(self) -> None:
        """In each compression, since a bundle holds only the codecs that it was told of."""
        path, people = self.folder / "people.tif", np.full((16, 16), 2, np.float32)
        path.with_suffix(".tfw").write_text("0.001 0 0 -0.001 51 35.7", encoding="ascii")
        for compression in ("lzw", "deflate", "zstd", "lzma", "packbits", "lerc"):
            tifffile.imwrite(path, people, compression=compression)
            with open_raster(path) as raster:
                _expect("population", raster.read(None, people.size).values.sum(), people.sum())

    def route(self) -> None:
        tables = self.project.analyse(
            "travel-times", origins="areas", destinations="relief_centers"
        )
        _expect("travel time", tables["travel_times"]["near"][0], _MINUTES)

    def solve(self, engine: str) -> None:
        plan = self.project.solve(model="p-median", max_sites=1, capacitated=True, engine=engine)
        found = plan.as_dict()
        if (found["engine"], found["status"]) != (engine, "optimal"):
            raise api.SolveError(f"The plan is {found['status']}, by {found['engine']}.")
        _expect("objective", found["objective"], _CASUALTIES * _MINUTES)

    def save(self) -> None:
        self.project.save(self.folder / "شهر.gpkg")
        self.project = api.Project.open(self.folder / "شهر.gpkg")
        _expect("objective", self._plan.as_dict()["objective"], _CASUALTIES * _MINUTES)

    def report(self) -> None:
        path = self.folder / "report.pdf"
        self._plan.export(path)
        content = path.read_bytes()
        if b"Vazirmatn" not in content or not content.rstrip().endswith(b"%%EOF"):
            raise api.InputError("The PDF is cut short, or lacks its font.")

    def export(self) -> None:
        for exporter in _built_in_exporters():
            self._plan.export(self.folder / f"plan{exporter.suffixes[0]}")
        written = json.loads((self.folder / "plan.json").read_text(encoding="utf-8"))
        _expect("number of people sent", written["flows"][0]["amount"], _CASUALTIES)

    @property
    def _plan(self) -> api.Plan:
        if (plan := self.project.plan) is None:
            raise api.SolveError("Neither engine made a plan.")
        return plan


def selftest(_: Namespace) -> int:
    for name, version in _versions().items():
        print(f"{name:<20}{version}")
    print()
    logging.getLogger("reliefplan").addHandler(logging.NullHandler())  # notes on the tiny case
    with scratch_folder() as folder:
        town = _Town(folder)
        steps: dict[str, Callable[[], None]] = {
            "Reprojection": town.reproject,
            "Import": town.import_,
            "Rasters": town.read_raster,
            "Routing": town.route,
            "HiGHS": partial(town.solve, "highs"),
            "CBC": partial(town.solve, "cbc"),
            "Project file": town.save,
            "PDF": town.report,
            "Other exports": town.export,
        }
        failed = [name for name, step in steps.items() if not _passes(name, step)]
    print(f"\nFailed: {', '.join(failed)}." if failed else "\nEverything works.")
    return FAILURE_EXIT if failed else 0


def _passes(name: str, step: Callable[[], None]) -> bool:
    start = time.monotonic()
    try:
        step()
    except Exception as error:
        print(f"{name:<20}FAILED  {describe(error)}", flush=True)
        return False
    print(f"{name:<20}ok      {time.monotonic() - start:.1f} s", flush=True)
    return True


def _expect(what: str, found: float | None, expected: float, tolerance: float = 0.01) -> None:
    if found is None or not math.isclose(found, expected, rel_tol=tolerance):
        raise api.InputError(
            "The {what} is {found}, and should be {expected}.", what, found, expected
        )


def _built_in_exporters() -> list[Exporter]:
    exporters = built_in_registry().all(Exporter)
    return [each for each in exporters if not each.suffixes[0].endswith(".pdf")]


def _versions() -> dict[str, str]:
    versions = {
        "Reliefplan": metadata.version("reliefplan"),
        "System": platform.platform(),
        "Python": platform.python_version(),
        "GDAL": pyogrio.__gdal_version_string__,
        "PROJ": pyproj.proj_version_str,
        "GEOS": shapely.geos_version_string,
    }
    for name in _LIBRARIES:
        try:
            versions[name] = metadata.version(name)
        except metadata.PackageNotFoundError:
            versions[name] = "not installed"
    return versions | {"Plugin folder": str(user_folder("plugins"))}
