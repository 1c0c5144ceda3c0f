"""Scenarios, their tables, and the treatments of risk."""

import numpy as np
import pytest
from pytest import approx

from resources.messages import msg, warning
from solver.core.errors import ProblemError
from tests.solver.cases import (
    ENGINES,
    ONLY_REDS,
    TRIAGE,
    figure,
    left,
    moved,
    one_chain,
    problem,
    solve_here,
    two_hospitals,
    with_table,
)

MILD_AND_SEVERE = {"mild": {"probability": 0.8}, "severe": {"probability": 0.2}}


def three_hospitals(**tables):
    """Minutes to hospital for one person, mild and severe: X 1 and 20, Y 4 and 12, Z 10 and 10."""
    return problem(
        {"A T": 0, "T X": 1, "T Y": 4, "T Z": 10},
        closed={"severe": {"T X": 20, "T Y": 12}},
        areas={"A": {"casualties": 1}},
        transfer_points={"T": {"helicopter_capacity": 0}},
        hospitals={"X": {}, "Y": {}, "Z": {}},
        **{"scenarios": MILD_AND_SEVERE} | tables,
    )


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("settings", "hospital", "objective"),
    [
        ({}, "X", 0.8 * 1 + 0.2 * 20),
        ({"risk": "worst-case"}, "Z", 10),
        ({"risk": "cvar"}, "Z", 10),
        ({"risk": "cvar", "cvar_level": 0.5}, "Y", (0.2 * 12 + 0.3 * 4) / 0.5),
        ({"risk": "cvar", "cvar_level": 0}, "X", 4.8),
        ({"risk": "mean-deviation"}, "Y", 5.6 + 0.5 * (0.8 * 1.6 + 0.2 * 6.4)),
        ({"risk": "mean-deviation", "deviation_weight": 0.1}, "X", 4.8 + 0.1 * 6.08),
    ],
)
def test_the_treatment_of_risk_picks_the_site(settings, hospital, objective, engine):
    plan = solve_here(three_hospitals(), max_hospitals=1, engine=engine, **ONLY_REDS, **settings)
    assert (plan.status, plan.open["hospitals"]) == ("optimal", (hospital,))
    assert (plan.objective, plan.bound) == approx((objective, objective))


@pytest.mark.parametrize("risk", ["worst-case", "cvar"])
def test_a_mild_scenario_is_still_routed_well(risk):
    plan = solve_here(three_hospitals(), risk=risk, max_hospitals=2, **ONLY_REDS)
    assert moved(plan, "mild", what="red") == {"T X": 1}
    assert moved(plan, "severe", what="red") == {"T Z": 1}


@pytest.mark.parametrize(
    "settings",
    [{"risk": "worst-case"}, {"risk": "cvar"}, {"risk": "mean-deviation", "deviation_weight": 3}],
)
def test_no_one_is_left_behind_because_another_scenario_is_worse(settings):
    damage = [{"site": site, "scenario": "severe", "capacity_lost": 1} for site in "NF"]
    plan = solve_here(
        two_hospitals(scenarios=MILD_AND_SEVERE, damage=damage), **ONLY_REDS, **settings
    )
    assert (figure(plan, "unserved", "mild"), figure(plan, "unserved", "severe")) == (0, 10)
    assert any("wasteful" in notice for notice in plan.notices) == ("deviation_weight" in settings)


def test_a_scenario_of_probability_zero_is_routed_but_not_counted():
    scenarios = {"mild": {"probability": 1}, "severe": {"probability": 0}}
    plan = solve_here(three_hospitals(scenarios=scenarios), risk="worst-case", **ONLY_REDS)
    assert plan.objective == approx(1)
    assert moved(plan, "severe", what="red") == {"T Z": 1}


def test_probabilities_are_scaled_with_a_notice():
    scenarios = {"mild": {"probability": 0.3}, "severe": {"probability": 0.1}}
    plan = solve_here(three_hospitals(scenarios=scenarios), **ONLY_REDS)
    assert plan.scenarios == approx({"mild": 0.75, "severe": 0.25})
    assert plan.objective == approx(0.75 * 1 + 0.25 * 10)
    assert "The scenarios' probabilities sum to 0.4, and were scaled to 1." in plan.notices


def test_warnings_come_before_other_notices(monkeypatch):
    real, told = type(TRIAGE).formulate, [msg("For information."), warning("Mind this.")]

    def formulate(*call):
        formulation = real(*call)
        formulation.notices[:] = told
        return formulation

    monkeypatch.setattr(type(TRIAGE), "formulate", formulate)
    assert [each for each in solve_here(one_chain()).notices if each in told] == told[::-1]


def test_probabilities_cannot_all_be_zero():
    with pytest.raises(ProblemError, match="probability above 0"):
        solve_here(one_chain(scenarios={"S": {"probability": 0}}))


def test_a_scenarios_casualties_override_the_general_row_and_the_area():
    scenarios = MILD_AND_SEVERE | {"night": {"probability": 0}}
    rows = [
        {"area": "A", "casualties": 20},
        {"area": "A", "scenario": "severe", "casualties": 50},
        {"area": "A", "scenario": "night", "period": "1", "triage": "red", "casualties": 3},
        {"area": "A", "scenario": "night", "period": "2", "triage": "red", "casualties": 4},
    ]
    case = two_hospitals(scenarios=scenarios)
    plan = solve_here(with_table(case, "casualties", rows), **ONLY_REDS)
    assert [figure(plan, "served", id) for id in scenarios] == [20, 50, 7]
    assert figure(plan, "served") == approx(0.8 * 20 + 0.2 * 50)
    assert any("added up" in notice for notice in plan.notices)


def test_damage_shrinks_a_capacity_in_its_scenario():
    damage = [
        {"site": "N", "capacity_lost": 0.1},
        {"site": "N", "scenario": "severe", "capacity_lost": 0.55},
    ]
    case = two_hospitals(
        {"capacity": 10}, {"capacity": 2}, scenarios=MILD_AND_SEVERE, damage=damage
    )
    plan = solve_here(case, **ONLY_REDS)
    assert moved(plan, "mild", what="red") == {"T N": 9, "T F": 1}
    assert moved(plan, "severe", what="red") == {"T N": 4, "T F": 2}
    assert plan.causes == (
        "Scenario severe: Too few beds at hospitals: 4 more would serve 4 more people.",
    )


@pytest.mark.parametrize(("lost", "hospital"), [(1, "F"), (0.9, "N")])
def test_only_total_damage_shrinks_an_empty_capacity(lost, hospital):
    plan = solve_here(two_hospitals(damage=[{"site": "N", "capacity_lost": lost}]), **ONLY_REDS)
    assert plan.open["hospitals"] == (hospital,)
    assert any("Partial damage" in notice for notice in plan.notices) == (lost < 1)


def test_a_closure_cuts_an_area_off_in_its_scenario_only():
    plan = solve_here(one_chain(scenarios=MILD_AND_SEVERE, closed={"severe": {"A T": np.inf}}))
    assert (left(plan, "mild"), left(plan, "severe")) == ({}, {"casualty A": 100})
    assert figure(plan, "unserved") == approx(20)


def test_the_table_column_tells_sites_with_one_id_apart():
    damage = [{"site": "H", "table": "relief_centers", "capacity_lost": 1}]
    case = one_chain(relief_centers={"H": {}}, damage=damage)
    assert left(solve_here(case)) == {"yellow T": 45}


@pytest.mark.parametrize(
    ("table", "row", "message"),
    [
        ("casualties", {"area": "Q"}, 'names area "Q"'),
        ("casualties", {"area": "A", "scenario": "Q"}, 'names scenario "Q"'),
        ("casualties", {"area": "A", "triage": "red"}, "a second time"),
        ("damage", {"site": "Q"}, 'names site "Q"'),
        ("damage", {"site": "T", "table": "hospitals"}, "not in hospitals"),
        ("damage", {"site": "T", "table": "transfer_points"}, "repeats the damage"),
        ("damage", {"site": "T", "scenario": "Q"}, 'names scenario "Q"'),
        ("damage", {"site": "H"}, "is in hospitals and relief_centers"),
    ],
)
def test_a_bad_row_is_refused_by_number(table, row, message):
    numbers = {"casualties": 5, "capacity_lost": 0.5}
    rows = [{"area": "A", "site": "T"} | numbers, row | numbers]
    case = with_table(one_chain(relief_centers={"H": {}}), table, rows)
    with pytest.raises(ProblemError, match=f"Row 2 of the {table} table .*{message}"):
        solve_here(case)
