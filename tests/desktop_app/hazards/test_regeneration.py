import pytest

from desktop_app.hazards.regeneration import NoOptions, outdated_notice, regenerate_all
from desktop_app.project import store
from desktop_app.workflow.editing import scenarios


def test_areas_with_the_same_ids_but_other_people_outdate_an_earthquake(shaken):
    areas = shaken.table("areas")
    assert not outdated_notice(shaken, shaken.with_table("areas", areas.assign(name="Renamed")))
    doubled = shaken.with_table("areas", areas.assign(population=2 * areas["population"]))
    assert outdated_notice(shaken, doubled)
    before = shaken.table("casualties")["casualties"].sum()
    after = regenerate_all(doubled, NoOptions()).project
    assert after.table("casualties")["casualties"].sum() == pytest.approx(2 * before, abs=1)
    assert not outdated_notice(doubled, after)


def test_the_command_line_says_how_to_mend_replaced_areas(shaken, reliefplan, tmp_path):
    by_hand = scenarios.add(shaken, scenarios.NewScenario(id="flood")).project
    rows = shaken.table("casualties").assign(casualties=[30.0, 12.0])
    store.save(
        scenarios.with_own_rows(by_hand, "casualties", "flood", rows), path := tmp_path / "a.gpkg"
    )
    replaced = reliefplan("generate", path, "hexagons", "--set", "population=30000")
    assert f"generate {path} regenerate" in replaced.err
    mended = reliefplan("generate", path, "regenerate")
    assert "Removed 42 casualties of areas that are gone" in mended.out
    project = store.load(path)
    assert list(project.table("casualties")["area"]) == list(project.table("areas")["id"])
