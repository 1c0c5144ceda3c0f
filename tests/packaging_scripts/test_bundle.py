"""The quick parts of a release. `python packaging/release.py` tries the whole."""

import importlib
import json
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from importlib import metadata
from pathlib import Path
from types import SimpleNamespace

import pytest
import shapely

PACKAGING = Path(__file__).resolve().parents[2] / "packaging"


@pytest.fixture
def third_party(monkeypatch):
    monkeypatch.syspath_prepend(PACKAGING)
    module = importlib.import_module("third_party")
    # Listing the files of every installed package takes seconds.
    few = [metadata.distribution(name) for name in ("shapely", "python-calamine", "xlrd")]
    monkeypatch.setattr(module, "metadata", SimpleNamespace(distributions=lambda: few))
    return module


@pytest.mark.parametrize(
    ("licence", "is_refused"),
    [
        ("MIT", False),
        ("LGPL-3.0-only OR GPL-2.0-only", False),
        ("GNU Lesser General Public License v3 (LGPLv3)", False),
        ("GPL-2.0-only OR GPL-3.0-only", True),
        ("MIT AND AGPL-3.0", True),
        ("GNU General Public License v2 (GPLv2)", True),
    ],
)
def test_what_is_under_the_gpl_alone(third_party, licence, is_refused):
    assert third_party.is_gpl_only(licence) == is_refused


@pytest.mark.parametrize("name", ["libQt6VirtualKeyboard.so.6", "libreadline.so.8", "tool"])
def test_a_native_file_of_unknown_licence_stops_the_build(third_party, tmp_path, name):
    (tmp_path / name).write_bytes(b"\x7fELF")
    with pytest.raises(SystemExit, match=name):
        third_party.gather({name: str(tmp_path / name)}, [], tmp_path / "licences")


def test_a_wheel_may_hold_only_the_libraries_on_record_and_each_has_its_text(third_party):
    for name in ("libQt6VirtualKeyboard.so.6", "libfftw3-1a2b.so.3"):
        with pytest.raises(SystemExit, match=name):
            third_party._held_in(name, metadata.distribution("shapely"))
    known = tomllib.loads((PACKAGING / "native_libraries.toml").read_text(encoding="utf-8"))
    named = {
        n for part in ("extensions", "libraries") for each in known[part].values() for n in each
    }
    assert named <= {path.stem for path in (PACKAGING / "licence_texts").iterdir()}


@pytest.mark.skipif(sys.platform == "darwin", reason="the macOS wheels are not on record")
@pytest.mark.parametrize(
    "name", ["highspy", "numpy", "osmium", "pandas", "pyogrio", "pyproj", "scipy", "shapely"]
)
def test_the_libraries_in_this_systems_wheels_are_on_record(third_party, name):
    package = metadata.distribution(name)
    native = [f.name for f in package.files if re.search(r"\.(dll|pyd|so[.\d]*)$", f.name)]
    known = {file: third_party._held_in(file, package) for file in native}  # which exits if not
    assert known


def test_the_check_fails_for_a_library_without_its_licence(third_party, tmp_path):
    libraries = {
        file.name: str(file.locate())
        for package in ("shapely", "python-calamine")
        for file in metadata.files(package)
        if re.match(r"(lib)?geos_c|_python_calamine\.c", file.name)
    }
    (tmp_path / "_internal").mkdir()
    for name, path in libraries.items():
        shutil.copy(path, tmp_path / "_internal" / name)
    third_party.gather(libraries, [], folder := tmp_path / "licences")
    listed = (folder / "README.txt").read_text(encoding="utf-8")
    assert f"shapely {shapely.__version__}: BSD" in listed and "xlrd" not in listed
    calamine, geos = json.loads((folder / "native-files.json").read_bytes()).values()
    assert "LGPL-2.1.txt" in geos and "python-calamine/crates.txt" in calamine

    unlicensed = third_party.licence_index.unlicensed
    assert unlicensed(tmp_path) == []
    (folder / "LGPL-2.1.txt").unlink()
    (tmp_path / "_internal" / "stowaway.dat").write_bytes(b"\x7fELF")
    geos, stowaway = unlicensed(tmp_path)
    assert "geos_c" in geos and stowaway == "_internal/stowaway.dat"


@pytest.mark.skipif(sys.platform != "linux", reason="the menu entry is Linux's")
def test_the_menu_entry_leads_to_the_bundle_wherever_it_is(tmp_path):
    bundle = tmp_path / "برنامهٔ ما & co"
    bundle.mkdir()
    icon = PACKAGING.parent / "resources" / "icons" / "reliefplan.svg"
    for path in (PACKAGING / "add-to-menu.sh", PACKAGING / "reliefplan.desktop", icon):
        shutil.copy(path, bundle)
    subprocess.run(
        ["env", f"XDG_DATA_HOME={tmp_path}", "sh", bundle / "add-to-menu.sh"], check=True
    )
    entry = (tmp_path / "applications" / "reliefplan.desktop").read_text(encoding="utf-8")
    (command,) = (line[5:] for line in entry.splitlines() if line.startswith("Exec="))
    assert shlex.split(command) == [str(bundle / "reliefplan"), "%f"]
    assert any(tmp_path.glob("icons/**/reliefplan.svg"))


def test_wheels_for_another_python_are_refused(tmp_path):
    shutil.copy(PACKAGING / "install.py", tmp_path)
    (tmp_path / "made-for.txt").write_text("Python 3.1 on win32 amd64", encoding="utf-8")
    command = [sys.executable, tmp_path / "install.py", tmp_path / "app"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode and "These wheels are for Python 3.1 on" in result.stderr
    assert not (tmp_path / "app").exists()
