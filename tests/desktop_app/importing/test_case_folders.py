"""No file of a case folder is passed over in silence."""

import pytest

from desktop_app.workflow.inputs.cases import read_case
from tests.desktop_app.importing.files import CLEAN, as_layer, save

SETTINGS = 'title = "Our city"\ncaveat = "Draft figures."\n[triage]\nmax_transfer_points = 1\n'


@pytest.mark.parametrize("name", ["settings.TOML", "Settings.toml"])
def test_settings_in_any_case(tmp_path, name):
    as_layer().to_file(tmp_path / "hospitals.shp", encoding="utf-8")
    save(tmp_path, SETTINGS, name)
    change = read_case(tmp_path)
    assert (change.project.title, change.project.caveat) == ("Our city", "Draft figures.")
    assert change.project.settings == {"triage": {"max_transfer_points": 1}}
    assert not change.notices


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("config.toml", "settings.toml"),
        ("settings.toml.txt", "settings.toml"),
        ("settings.ini", "settings.toml"),
        ("areas.csv.txt", "areas.txt"),
        ("areas.numbers", "areas.csv"),
        ("hospitals.new.csv", "hospitals.csv"),
    ],
)
def test_a_file_that_is_not_read_is_named(tmp_path, name, meant):
    save(tmp_path, CLEAN, "hospitals.CSV")
    save(tmp_path, SETTINGS, name)
    assert read_case(tmp_path).notices == (f"{name} was not read. Should it be {meant}?",)
