from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pandas as pd
import pytest
import shapely

from desktop_app import api
from desktop_app.shelters.review import review
from solver.components.scenarios import with_scenarios
from solver.core.deadline import Deadline
from solver.core.errors import ProblemError
from solver.models.assignment.search import _plans
from solver.models.assignment.terms import each_scenario
from tests.desktop_app.shelters.cases import case_of, sent, solved, town


def every_assignment(people, places, minutes, sites, longest, one_piece):
    """The fewest left and then the least walking. The areas lie in a row."""

    def holds(goes, site):
        own = [n for n, each in enumerate(goes) if each == site]
        order = list(np.argsort(minutes[:, site], kind="stable"))
        joined = all(
            n == order[0] or any(abs(k - n) == 1 and order.index(k) < order.index(n) for k in own)
            for n in own
        )
        is_near = all(minutes[n, site] <= longest for n in own)
        return people[own].sum() <= places[site] and is_near and (joined or not one_piece)

    return min(
        (
            sum(people[n] for n, site in enumerate(goes) if site is None),
            sum(people[n] * minutes[n, site] for n, site in enumerate(goes) if site is not None),
        )
        for goes in product([None, *sites], repeat=len(people))
        if all(holds(goes, site) for site in sites)
    )


@pytest.mark.parametrize("seed", range(10))
def test_small_cases_agree_with_trying_every_assignment(registry, seed):
    random = np.random.default_rng(seed)
    people = {id: random.integers(10, 41, 5) for id in ("big", "small")}
    floors, toilets = random.integers(200, 400, 3), random.integers(3, 6, 3)
    minutes, lost = random.integers(1, 40, (5, 3)).astype(float), random.choice([0.25, 0.6, 1])
    most, longest, one_piece = 1 + seed % 3, 30, seed % 4 == 3
    damage = {"site": ["S0"], "scenario": ["small"], "capacity_lost": [lost]}
    project = town(people, {"floor_m2": floors, "toilets": toilets}, minutes, damage=damage)
    whole = np.minimum(floors / 3.5, toilets * 20)
    places = {"big": whole, "small": whole * [(1 - lost) * (lost <= 0.5), 1, 1]}
    outcomes = (
        [
            every_assignment(people[id], places[id], minutes, sites, longest, one_piece)
            for id in people
        ]
        for sites in combinations(range(3), most)
    )
    best = min(tuple(np.array([2, 1]) @ each) for each in outcomes)
    engine = "cbc" if seed % 2 else "highs"
    settings = {"max_shelters": most, "longest_walk_min": longest, "one_piece": one_piece}
    plan = solved(project, registry, engine=engine, **settings)
    assert (plan.status, plan.engine) == ("optimal", engine)
    assert (plan.objectives["unserved"], plan.objective) == pytest.approx(np.divide(best, 3))
    assert bool(plan.causes) == bool(best[0])
    assert {(flow.what, flow.mode) for flow in plan.flows} == {("displaced", "walking")}


@pytest.mark.parametrize("spare", [1.25, 0.9])
def test_the_search_of_large_cases_never_claims_too_much(registry, spare, monkeypatch):
    """Its plans and bounds, against the engine's proof."""
    monkeypatch.setattr("solver.mip.warm_start.WORTH_A_WARM_START", 10**9)
    random = np.random.default_rng(1)
    people = np.r_[random.integers(5, 40, 15), 150]
    places = (random.uniform(0.8, 1.2, 6) * spare * people.sum() / 4).round()
    project = town(list(people), {"capacity": places}, random.uniform(1, 30, (16, 6)))
    exact = solved(project, registry, max_shelters=4)
    formulation = case_of(project, registry, max_shelters=4).formulate()
    goals, layout = formulation.own_search.args
    *_, found = _plans(goals, layout, formulation.arrays(), 0, Deadline())
    assert exact.status == "optimal"
    assert found.bounds["time"] <= exact.objective + 1e-6
    assert found.bounds["time"] >= 0.95 * exact.objective or exact.unserved
    assert goals.ranking[0].value(found.values) == pytest.approx(exact.objectives["unserved"])
    assert goals.primary.value(found.values) <= 1.05 * exact.objective


def test_a_plan_whose_shortage_is_only_within_the_gap_is_not_called_exact(registry):
    plan = solved(town([300, 400, 450], {"capacity": [500]}, [[1], [1], [1]]), registry, gap=0.02)
    assert plan.status == "optimal"
    assert plan.gap == pytest.approx(0.02, abs=1e-4)


def test_the_limit_that_binds_is_named(registry):
    shelters = {"floor_m2": [350, 700], "toilets": [9, 4], "water_l_per_day": [3000, None]}
    plan = solved(town([100, 80, 21], shelters, [[1, 2], [1, 2], [1, 2]]), registry)
    assert sent(plan) == {("A0", "S0"): 100, ("A1", "S1"): 80}
    places = {(use.site, use.limit): use.capacity for use in plan.use}
    assert places["S0", "floor_m2"] == 100
    assert (places["S1", "toilets"], places["S1", "water_l_per_day"]) == (80, None)
    assert "Floor space sets the capacity of S0." in plan.notices
    assert "Toilets set the capacity of S1." in plan.notices
    assert "No open shelter within reach has room for all of A2: 21 people unserved." in plan.causes


def test_only_an_area_too_large_for_any_shelter_is_split(registry):
    plan = solved(town([150, 40], {"capacity": [100, 80]}, [[1, 5], [9, 2]]), registry)
    assert sent(plan) == {("A0", "S0"): 100, ("A0", "S1"): 40, ("A1", "S1"): 40}
    assert [(row.at, row.amount) for row in plan.unserved] == [("A0", 10)]
    assert "Too large for any one shelter, and so split: A0." in plan.notices


def test_one_piece_says_what_it_costs_and_crosses_empty_land(registry):
    minutes = [[1, 9], [5, 6], [2, 7], [9, 9], [3, 1]]
    project = town([10, 20, 10, 0, 10], {"capacity": [20, 40]}, minutes)
    assert sent(solved(project, registry)).keys() >= {("A0", "S0"), ("A2", "S0"), ("A1", "S1")}
    minutes[2][1] = 5.5
    project = town([10, 20, 10, 0, 10], {"capacity": [20, 40]}, minutes)
    plan = solved(project, registry, one_piece=True)
    assert sent(plan).keys() == {("A0", "S0"), ("A1", "S1"), ("A2", "S1"), ("A4", "S1")}
    assert any("0 people more unserved" in n and "+35 person-minutes" in n for n in plan.notices)


def test_a_shelter_in_the_zone_or_too_damaged_is_not_used_in_that_scenario(registry):
    project = town(
        {"flood": [10], "quake": [10], "calm": [10]},
        {"capacity": [99, 99], "at": [0, 5]},
        closures={"scenario": ["flood"], "geometry": [shapely.Point(51, 35).buffer(0.01)]},
        damage={"site": ["S0"], "scenario": ["quake"], "capacity_lost": [0.6]},
    )
    plan = solved(project, registry)
    assert {f.scenario: f.to_id for f in plan.flows} == {"flood": "S1", "quake": "S1", "calm": "S0"}
    assert max(flow.minutes for flow in plan.flows) == pytest.approx(4.555 * 1.3 / 4.5 * 60, 1e-3)
    near = solved(project, registry, longest_walk_min=30)
    assert len(near.unserved) == 2
    assert "Scenario flood: No usable shelter is within a walk of 30 min." in " ".join(near.causes)


def test_a_building_with_two_uses_is_warned_of(registry):
    centers = {"id": ["R1"], "geometry": [shapely.Point(51.0002, 35)]}
    plan = solved(town([5], {"capacity": [9]}, relief_centers=centers), registry)
    assert plan.notices[0].endswith("a full shelter and a full relief center: S0 is R1.")


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda f: [replace(f[0], to_id="S1", minutes=2), f[1]], "over its capacity"),
        (lambda f: [replace(f[0], amount=59), f[1]], "the number served"),
        (lambda f: [replace(f[0], minutes=0.5), f[1]], "the time for"),
        (
            lambda f: [replace(f[0], amount=50), replace(f[0], amount=10, to_id="S1"), f[1]],
            "A0 is split",
        ),
    ],
)
def test_the_check_refuses_a_wrong_plan(registry, change, fault):
    project = town([60, 50], {"capacity": [70, 70]}, [[1, 2], [2, 1]])
    case, plan = case_of(project, registry), solved(project, registry)
    wrong = replace(plan, flows=tuple(change(plan.flows)))
    with pytest.raises(api.SolveError, match=f"{fault}|overfull"):
        case.model.check(case.problem, case.settings, wrong, wrong)


@pytest.mark.parametrize(
    ("trips", "fault"),
    [(["A0", "A1", "A2"], "overfull"), (["A0", "A2"], "lie apart"), (["A3"], "too long")],
)
def test_the_plugins_own_check_needs_none_of_its_rules(registry, trips, fault):
    project = town([10] * 4, {"toilets": [1]}, [[1], [2], [3], [50]])
    case = case_of(project, registry, one_piece=True, longest_walk_min=30)
    brief = case.model._brief(case.settings)._replace(rules=lambda terms: None)
    (travel,) = case.problem.travel.values()
    (terms,) = each_scenario(with_scenarios(case.problem), brief, travel.minutes)
    with pytest.raises(api.SolveError, match=fault):
        list(
            review(terms, pd.DataFrame({"area": trips, "site": "S0", "people": 10}), case.settings)
        )


def test_nobody_displaced_or_no_shelter_allowed_is_still_a_plan(registry):
    assert solved(town([0, 0], {"capacity": [5]}), registry, one_piece=True).objective == 0
    for project, most in (
        (town([3], {"capacity": [5]}), 0),
        (town([3], {"status": ["excluded"]}), 1),
    ):
        plan = solved(project, registry, max_shelters=most)
        assert [row.amount for row in plan.unserved] == [3]
        assert plan.causes


@pytest.mark.parametrize(
    ("people", "tables", "message"),
    [
        ([None, None], {}, "Nothing says how many people must go"),
        (["12", "many"], {}, 'areas, row 2: displaced must be a number from 0 up, not "many"'),
        ([5, -1], {}, "areas, row 2: displaced"),
        (
            [5, 5],
            {"displaced": {"area": ["A9"], "displaced": [1]}},
            'Row 1 of the displaced table names area "A9"',
        ),
        (
            [5, 5],
            {"displaced": {"area": ["A0"], "scenario": ["x"], "displaced": [1]}},
            'names scenario "x"',
        ),
    ],
)
def test_bad_input_is_named(registry, people, tables, message):
    with pytest.raises(ProblemError, match=message):
        solved(town(people, {"capacity": [9]}, **tables), registry)


def test_an_area_with_no_figure_is_named(registry):
    plan = solved(town([5, None], {"capacity": [9]}), registry)
    assert 'The table "displaced" has no figure for A1, so nobody is counted there.' in plan.notices
