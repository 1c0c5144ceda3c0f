import importlib
import re
import sys
import tomllib
from pathlib import Path

import pytest

from desktop_app.cli import qt_libraries

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def libraries(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    return importlib.import_module("system_libraries")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks Qt's libraries")
@pytest.mark.parametrize(
    ("manager", "command"),
    [
        ("apt-get", "sudo apt-get install -y libabsent0"),
        ("dnf", "sudo dnf install -y 'libabsent.so.0()(64bit)'"),
    ],
)
def test_a_missing_library_gets_the_exact_command(libraries, monkeypatch, manager, command):
    monkeypatch.setattr(qt_libraries, "FOR_DRAWING", {"libabsent.so.0": "libabsent0"})
    monkeypatch.setattr(libraries.os, "geteuid", lambda: 1000)
    monkeypatch.setattr(libraries.shutil, "which", lambda name: name == manager)
    with pytest.raises(SystemExit) as stop:
        libraries.ensure(for_window=False)
    assert str(stop.value).endswith(command)


def test_every_dependency_is_locked():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = [*project["dependencies"], *project["optional-dependencies"]["test"]]
    lock = (ROOT / "requirements.lock").read_text(encoding="utf-8")
    locked = set(re.findall(r"^([\w-]+)==", lock, flags=re.MULTILINE))
    assert {re.match(r"[\w-]+", name)[0].lower() for name in wanted} <= locked


@pytest.mark.skipif(sys.platform != "linux", reason="apt is Linux's")
@pytest.mark.parametrize(
    ("user", "programs", "installs"),
    [(0, ["apt-get"], True), (1000, ["apt-get"], False), (0, ["apt-get", "chromium"], False)],
)
def test_only_root_installs_a_missing_chromium(libraries, monkeypatch, user, programs, installs):
    ran = []
    monkeypatch.setattr(libraries.os, "geteuid", lambda: user)
    monkeypatch.setattr(libraries.shutil, "which", lambda name: name in programs)
    monkeypatch.setattr(libraries.subprocess, "run", lambda command, **_: ran.append(command))
    libraries.offer_chromium()
    assert (["apt-get", "install", "-y", "chromium"] in ran) == installs
