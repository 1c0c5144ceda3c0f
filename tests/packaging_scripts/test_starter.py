"""The double-click starter, and the installer that it calls in a wheelhouse."""

import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

PACKAGING = Path(__file__).resolve().parents[2] / "packaging"
STARTER = "start-reliefplan.bat"
windows_only = pytest.mark.skipif(os.name != "nt", reason="only Windows runs a batch file")


@pytest.fixture
def stick(tmp_path):
    (folder := tmp_path / "دفتر (new) & co!").mkdir()
    shutil.copy(PACKAGING / STARTER, folder)
    return folder


def double_click(stick, *, has_python=True):
    for script in ("run.py", "install.py"):
        (stick / script).write_text(f"import sys; print({script!r}, *sys.argv[1:])", "utf-8")
    path = Path(sys.executable).parent if has_python else stick
    return subprocess.run(
        [os.environ["COMSPEC"], "/c", f".\\{STARTER}"],
        cwd=stick,
        env=os.environ | {"PATH": str(path)},
        input=b"\n",  # for the pause after a failure
        capture_output=True,
    )


@windows_only
def test_the_starter_runs_the_launcher_of_a_clone(stick):
    ran = double_click(stick)
    assert (ran.returncode, ran.stdout.strip()) == (0, b"run.py")


@windows_only
def test_the_starter_runs_the_installer_of_a_wheelhouse(stick):
    (stick / "made-for.txt").write_text("Python 3.12 on win32 amd64", encoding="utf-8")
    ran = double_click(stick)
    assert (ran.returncode, ran.stdout.strip()) == (0, b"install.py --start")
    ran = double_click(stick, has_python=False)
    assert ran.returncode == 1 and b"needs Python 3.12." in ran.stdout


@pytest.fixture
def installer(stick, tmp_path, monkeypatch):
    """install.py in a wheelhouse. The programs that it would run are only noted."""
    spec = importlib.util.spec_from_file_location(
        "stick", shutil.copy(PACKAGING / "install.py", stick)
    )
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    (stick / "made-for.txt").write_text(module.this_python(), encoding="utf-8")
    (stick / "wheels").mkdir()
    (stick / "wheels" / "reliefplan-1.whl").write_bytes(b"first build")

    def create(folder, **_):
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "pyvenv.cfg").touch()

    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    module.venv, module.subprocess = Mock(create=create), Mock(call=Mock(return_value=0))
    return module


def last_words_of_a_start(installer):
    installer.subprocess.call.reset_mock()
    assert installer.start(["city.gpkg"]) == 0
    return [Path(each.args[0][-1]).name for each in installer.subprocess.call.call_args_list]


def test_a_wheelhouse_is_installed_once_for_each_build(installer, stick):
    installing = ["reliefplan-1.whl", "selftest", "city.gpkg"]
    assert last_words_of_a_start(installer) == installing
    assert last_words_of_a_start(installer) == ["city.gpkg"]
    (stick / "wheels" / "reliefplan-1.whl").write_bytes(b"second build")
    assert last_words_of_a_start(installer) == installing


def test_an_installation_that_failed_is_made_again(installer):
    installer.subprocess.call.return_value = 1
    with pytest.raises(SystemExit, match="could not be installed"):
        installer.start([])
    installer.subprocess.call.return_value = 0
    assert "reliefplan-1.whl" in last_words_of_a_start(installer)
