"""Whatever a file and its folder are called, that file is read or written, and no other."""

import os
import shutil
import sys
import tempfile
from contextlib import chdir
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from desktop_app.project import geopackage, store
from desktop_app.project.project import Project
from desktop_app.workflow.plans.exporting import export
from geo.layers import read_layer
from geo.native_paths import gdal_path
from geo.road_files import read_roads
from tests.desktop_app.town import streets
from tests.geo.towns import OsmTown

PIECES = ["!", ";", "#", "%20", "&", "'", "=", "[x]", " a", "شهر‌ری", "東京", "é", ".zip", ".tar.gz"]
if os.name == "posix":
    PIECES += ["?", ":", "file:", "zip:", "http:", '"', "\\", "\t", "*"]
if sys.platform == "linux":
    PIECES.append(os.fsdecode(b"\xe9"))
names = st.lists(st.sampled_from([*PIECES, "city"]), min_size=1, max_size=3).map("".join)


def in_full(path):
    """The spellings of a path that begin as a network share's does."""
    return Path(f"\\\\?\\{path}" if os.name == "nt" else f"/{path}")


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def neighbour(tmp_path_factory):
    path = tmp_path_factory.mktemp("neighbour") / "city.gpkg"
    store.save(Project("Neighbour"), path)
    return path


@pytest.fixture(params=["links allowed", "links refused"])
def each_system(request, monkeypatch):
    def refuse(*_):
        raise PermissionError

    if request.param == "links refused":
        monkeypatch.setattr(Path, "symlink_to", refuse)


@pytest.mark.usefixtures("each_system")
@settings(max_examples=12, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(names, names, st.sampled_from([Path, in_full, lambda path: Path(path.name)]))
@example("plain", "new!city", lambda path: Path(path.name))
@example("Urgent!", "city;2", in_full)
@example("maps.zip!", "x", Path)
def test_the_right_file_and_no_other(neighbour, town_results, registry, folder, stem, spelt):
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch).resolve()
        home = root / folder
        home.mkdir()
        for place in (root, home):
            shutil.copyfile(neighbour, place / "city.gpkg")
        path, plan, osm = (home / n for n in (f"{stem}-1.gpkg", f"p{stem}.gpkg", f"{stem}.osm"))
        before = files_in(root)
        with chdir(home):
            store.save(Project("Mine", roads=streets()), spelt(path))
            store.update(spelt(path), lambda project: replace(project, title="Still mine"))
            export(town_results, spelt(plan), registry)
            town = OsmTown()
            town.way((0, 0), (100, 0), highway="residential")
            town.save(osm)

            assert store.load(spelt(path)).title == "Still mine"
            assert len(read_layer(spelt(path), layer="roads")) == len(streets())
            assert "routes" in geopackage.layer_names(spelt(plan))
            assert len(read_roads(spelt(osm)).links) == 1
        after = files_in(root)
        assert set(after) - set(before) == {path, plan, osm}
        assert {name: after[name] for name in before} == before


def test_a_new_project_spares_the_file_that_its_name_ends_in(reliefplan, town_folder, neighbour):
    beside = Path(shutil.copy(neighbour, town_folder.parent))
    with chdir(beside.parent):
        assert reliefplan("new", "new!city.gpkg", "--case", town_folder).code == 0
    assert beside.read_bytes() == neighbour.read_bytes()
    assert "hospitals" in store.load(beside.with_name("new!city.gpkg")).tables


def test_the_folder_for_temporary_files_may_have_any_name(tmp_path, monkeypatch):
    (scratch := tmp_path / "Bob.zip!;").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    with gdal_path(scratch / "roads.gpkg", writing=True) as target:
        streets().to_file(target)
    streets().to_file(tmp_path / "roads.shp")
    for path in (scratch / "roads.gpkg", tmp_path / "roads.shp"):
        assert len(read_layer(path)) == len(streets())
