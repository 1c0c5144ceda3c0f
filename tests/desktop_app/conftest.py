from types import SimpleNamespace

import pytest

from desktop_app.builtin import standard_registry
from desktop_app.cli.main import main
from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.plans.planning import make_plan
from tests.desktop_app.map_server import serving
from tests.desktop_app.town import write_town


@pytest.fixture(scope="session")
def registry():
    return standard_registry()


@pytest.fixture
def town_folder(tmp_path):
    return write_town(tmp_path / "شهر کوچک")


@pytest.fixture(scope="session")
def town(tmp_path_factory):
    return read_case(write_town(tmp_path_factory.mktemp("cases") / "Town")).project


@pytest.fixture(scope="session")
def town_results(town, registry):
    return make_plan(town, registry)


@pytest.fixture
def reliefplan(capsys):
    """Runs a command, and returns its exit code and output."""

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(code=code, out=out, err=err)

    return run


@pytest.fixture
def map_server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving() as server:
        yield server


@pytest.fixture
def project(reliefplan, town_folder, tmp_path):
    path = tmp_path / "my city.gpkg"
    assert reliefplan("new", path, "--case", town_folder).code == 0
    return path
