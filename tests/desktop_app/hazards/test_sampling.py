import numpy as np
import pandas as pd
import pytest

from desktop_app.hazards.sampling import DisasterSampler, SamplingSettings
from desktop_app.project.edits import change_row, delete_rows
from desktop_app.workflow.editing import scenarios
from geo.errors import InputError
from tests.geo.measuring import in_own_process


def draws(project, count, **settings):
    sampler = DisasterSampler(project, SamplingSettings(**settings))
    return [sampler.draw(seed) for seed in range(count)]


def column(drawn, table, name):
    return np.array([each.table(table)[name] for each in drawn])


def as_text(project, seed):
    drawn = DisasterSampler(project, SamplingSettings()).draw(seed)
    return {name: rows.to_csv() for name, rows in drawn.tables.items()}


def assert_mean(samples, mean):
    error = 4 * samples.std(axis=0) / np.sqrt(len(samples))
    assert (error > 0).all() and (abs(samples.mean(axis=0) - np.asarray(mean)) < error).all()


def test_a_seed_gives_the_same_draw_in_another_process(shaken):
    assert in_own_process(as_text, shaken, 5)[0] == as_text(shaken, 5) != as_text(shaken, 6)


def test_a_draw_has_one_scenario_picked_by_probability(shake, shaken):
    both = shake(shaken, probability=3).project
    drawn = draws(scenarios.add(both, scenarios.NewScenario(probability=0)).project, 150)
    ids = column(drawn, "scenarios", "id")
    assert ids.shape == (150, 1) and set(ids.flat) == {"S1", "S2"}
    assert_mean(ids == "S2", 0.75)
    for each, (id,) in zip(drawn, ids, strict=True):
        assert each.roads is shaken.roads
        assert all(
            set(rows["scenario"]) == {id} for rows in scenarios.dependent_tables(each).values()
        )


def test_draws_keep_the_means_and_the_range(shake):
    project = shake(destroyed_percent=20, site_class="A", bridge_strength_g=100).project
    drawn, given = draws(project, 250), project.table("casualties")
    people = column(drawn, "casualties", "casualties")
    assert ((people >= given["low"].to_numpy()) & (people <= given["high"].to_numpy())).all()
    assert_mean(people, given["casualties"])
    assert_mean(column(drawn, "damage", "capacity_lost"), project.table("damage")["capacity_lost"])
    assert_mean(np.array([len(each.table("closures")) for each in drawn]), 39 * 0.20217)


def test_the_planners_edits_hold_in_every_draw(shaken):
    opened, slowed, untouched = shaken.table("closures").geometry[:3]
    project = change_row(shaken, "closures", 1, {"speed_factor": 0.5})
    project = delete_rows(delete_rows(project, "closures", [0]), "damage", [1])
    project = change_row(project, "damage", 0, {"capacity_lost": 0.4})
    project = change_row(project, "casualties", 0, {"casualties": 5000})
    drawn = draws(project, 60)
    assert column(drawn, "damage", "capacity_lost").tolist() == [[0.4]] * 60
    assert_mean(column(drawn, "casualties", "casualties")[:, 0], 5000)
    closures = pd.concat([each.table("closures") for each in drawn])
    assert not (closures.geometry == opened).any()
    assert closures.loc[closures.geometry == slowed, "speed_factor"].tolist() == [0.5] * 60
    assert 0 < (closures.geometry == untouched).sum() < 30


def test_deleting_every_closure_leaves_the_roads_open(shaken):
    cleared = shaken.with_table("closures", shaken.table("closures")[:0])
    assert all("closures" not in each.tables for each in draws(cleared, 5))


def test_a_project_without_scenarios_varies_its_own_figures(town):
    damage = pd.DataFrame({"site": ["H1", "R1"], "capacity_lost": [0.4, 1]})
    drawn = draws(scenarios.with_rows(town, "damage", damage), 300, blocked_share=0.1)
    people, lost = (
        column(drawn, "casualties", "casualties"),
        column(drawn, "damage", "capacity_lost"),
    )
    assert_mean(people, [100, 60])
    assert people.std(axis=0) == pytest.approx([30, 18], rel=0.2)
    assert_mean(lost[:, 0], 0.4)
    assert lost[:, 0].std() == pytest.approx(0.15, rel=0.2) and (lost[:, 1] == 1).all()
    assert_mean(np.array([len(each.table("closures")) for each in drawn]), 4)


def test_with_no_spread_a_draw_is_the_scenario(town):
    project = scenarios.add(town, scenarios.NewScenario()).project
    rows = pd.DataFrame({"area": "A1", "scenario": ["", "S1"], "casualties": [5, 7]})
    (drawn,) = draws(scenarios.with_rows(project, "casualties", rows), 1, casualty_spread=0)
    assert drawn.table("casualties")["casualties"].tolist() == [7, 60]


def test_an_unreadable_hazard_is_said(shaken):
    sampler = DisasterSampler(scenarios.with_cells(shaken, "S1", hazard='{"effects": {'))
    assert "cannot be read" in sampler.assumptions[-1]
    assert len(sampler.draw(1).table("closures")) == len(shaken.table("closures"))


def test_rows_of_an_unknown_scenario_are_refused(shaken):
    with pytest.raises(InputError, match="damage: the scenarios table has no scenario X"):
        DisasterSampler(change_row(shaken, "damage", 0, {"scenario": "X"}))
