import json
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
import shapely

from desktop_app.project import store
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, conform
from desktop_app.workflow.inputs import facts
from desktop_app.workflow.inputs.facts import Facts, with_facts
from desktop_app.workflow.plans.planning import make_plan
from geo.errors import InputError
from solver.analysis.site_counts import SiteCount, knee


def proposed_city():
    """100,000 people over 12 km, with sites as a proposal leaves them."""
    random = np.random.default_rng(1)

    def places(name, n, **columns):
        spots = shapely.points(random.uniform(0, 0.11, (n, 2)))
        ids = [f"{TABLES[name].id_prefix}{k + 1}" for k in range(n)]
        return conform(pd.DataFrame({"id": ids, "geometry": spots, **columns}), TABLES[name])

    mapped = {"osm_id": "w1", "estimated": "capacity,helicopter_capacity"}
    hospitals = {"status": ["candidate", "candidate", "excluded"], "unsuitable": ["", "", "clinic"]}
    tables = {
        "areas": places("areas", 25, population=4000),
        "transfer_points": places(
            "transfer_points", 24, capacity=400, helicopter_capacity=0, **mapped
        ),
        "relief_centers": places("relief_centers", 20, capacity=200),
        "hospitals": places("hospitals", 3, capacity=200, estimated="capacity", **hospitals),
    }
    return Project(tables=tables, settings={"casualty_rate": 0.01})


@pytest.fixture(scope="module")
def city():
    return proposed_city()


def cells(project, table, *columns):
    return project.table(table)[list(columns)].to_numpy().tolist()


def test_the_fleet_is_an_estimate_until_it_is_given_or_confirmed(city):
    guessed = with_facts(city, Facts()).project
    columns = "vehicles", "id", "count", "flies", "estimated"
    assert cells(guessed, *columns) == [
        ["ambulance", 4, False, "count"],
        ["helicopter", 0, True, "count"],
    ]
    given = with_facts(guessed, Facts(ambulances=9)).project
    assert cells(given, *columns) == [["ambulance", 9, False, ""], ["helicopter", 0, True, "count"]]
    confirmed = with_facts(given, Facts(confirm=True))
    assert "estimate" not in confirmed.summary and "9 ambulances" in confirmed.summary
    assert cells(confirmed.project, "hospitals", "patients_per_hour")[0] == [6]


def test_nobody_flies_without_a_helicopter_nor_more_than_it_can_carry(city, registry):
    def flown(project):
        flows = make_plan(project, registry, {"gap": 0.05}).plan.flows
        return sum(flow.amount for flow in flows if flow.by == "air")

    one = with_facts(city, Facts(helicopters=1, max_transfer_points=4)).project
    assert 0 < flown(one) <= 16  # eight flights of two
    assert flown(with_facts(one, Facts(helicopters=0)).project) == 0


def test_seats_that_the_planner_entered_stay_with_a_warning(town):
    change = with_facts(town, Facts(helicopters=0))
    assert cells(change.project, "transfer_points", "helicopter_capacity") == [[10], [10]]
    assert "There is no helicopter" in change.notices[0]


def test_hospitals_are_chosen_and_sized_by_id(city):
    chosen = Facts(hospitals=("H1", "H3"), beds={"H3": 40}, patients_per_hour={"H1": 12})
    after = with_facts(city, chosen).project
    assert cells(after, "hospitals", "status", "capacity", "estimated", "unsuitable") == [
        ["candidate", 200, "capacity", ""],
        ["excluded", 200, "capacity", ""],
        ["candidate", 40, "", ""],
    ]
    assert after.table("hospitals")["patients_per_hour"][0] == 12
    with pytest.raises(InputError, match="no hospital with the id H9"):
        with_facts(city, Facts(beds={"H9": 1}))


def test_the_curve_is_close_to_what_a_full_solve_gives(city, registry):
    curve = facts.site_curve(city, registry)
    assert len(curve) > 3 and not any(each.unserved for each in curve)
    assert all(one.mean_minutes > next.mean_minutes for one, next in pairwise(curve))
    point = knee(curve)
    solved = make_plan(city, registry, dict(zip(facts.LIMITS, point, strict=False)))
    best = next(each.value for each in solved.figures() if each.key == "mean_minutes")
    assert best - 0.05 <= point.mean_minutes <= 1.15 * best


def test_the_knee_leaves_nobody_out_to_save_time():
    curve = [(1, 1, 2, 50), (4, 4, 9, 0), (8, 8, 6, 0), (16, 16, 5, 0)]
    assert knee([SiteCount(*each) for each in curve]).sites == 16


def test_every_default_on_the_command_line_keeps_to_the_knee(city, reliefplan, tmp_path):
    store.save(city, path := tmp_path / "city.gpkg")
    told = reliefplan("generate", path, "facts", "--set", "ambulances=7", "beds.H1=150")
    assert "H3: locked shut, clinic" in told.out and "7 ambulances and" in told.out
    limits = facts.limits(store.load(path))
    assert f"We suggest {limits['max_transfer_points']} transfer points" in told.out
    opened = json.loads(reliefplan("solve", path, "--json").out)["open"]
    assert len(opened["transfer_points"]) == limits["max_transfer_points"] < 15


def test_a_solve_that_skips_the_step_is_limited_unless_the_planner_chose(city, town, registry):
    added, (notice,) = facts.suggested_overrides(city, registry, {"gap": 0.1})
    assert set(added) == {"gap", *facts.LIMITS} and "Nobody has said" in notice
    unlimited = city.with_plan(make_plan(city, registry).saved)
    for project, given in ((city, {"max_transfer_points": 3}), (town, {}), (unlimited, {})):
        assert facts.suggested_overrides(project, registry, given) == (given, [])
