from functools import cache

import pytest

from desktop_app.project.edits import change_row
from desktop_app.workflow.plans.exporting import export
from tests.desktop_app.exports.busy_town import AWKWARD, busy_town, solved


@pytest.fixture(scope="session")
def city(tmp_path_factory):
    return busy_town(tmp_path_factory.mktemp("cases") / "Busy town")


@pytest.fixture(scope="session")
def plan_of(city, registry):
    return cache(lambda model: solved(city, registry, model=model))


@pytest.fixture(scope="session")
def awkward(city, registry):
    """A triage plan in which every name could be taken for code."""
    for (table, id), name in AWKWARD.items():
        city = change_row(city, table, list(city.table(table)["id"]).index(id), {"name": name})
    return solved(change_row(city, "scenarios", 0, {"name": "<i>it's</i> \\ night"}), registry)


@pytest.fixture
def exported(registry, tmp_path):
    def write(results, suffix):
        export(results, path := tmp_path / f"طرح من{suffix}", registry)
        return path

    return write
