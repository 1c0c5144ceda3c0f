"""Emissions, recycling, the fuzzy method and Pareto sets."""

import pytest
from pytest import approx

from solver.core.errors import ProblemError
from solver.mip.multi_objective import non_dominated
from tests.solver.cases import (
    ENGINES,
    ONLY_REDS,
    figure,
    left,
    moved,
    one_chain,
    pareto_here,
    problem,
    solve_here,
    two_hospitals,
)

# A road kilometre emits 1, and a site nothing.
PLAIN = {"ambulance_emissions": 1, "emissions_detour_factor": 1, "site_emissions": 0} | ONLY_REDS


def test_emissions_count_roads_flights_and_sites():
    case = one_chain({"helicopter_capacity": 6}, km={"A T": 2, "T H": 8, "T R": 3})
    rates = {"ambulance_emissions": 0.5, "helicopter_emissions": 4, "site_emissions": 7}
    plan = solve_here(case, yellow_to_red=0, emissions_detour_factor=1.5, **rates)
    roads = 100 * 2 + 14 * 8 + 45 * 3
    assert plan.objectives["emissions"] == approx(0.5 * 1.5 * roads + 4 * 6 * 8 + 7 * 3)


def test_emissions_first_grounds_the_helicopter_but_serves_everyone():
    case = one_chain({"helicopter_capacity": 6})
    plan = solve_here(case, priority="emissions", yellow_to_red=0)
    assert (plan.status, moved(plan, mode="helicopter"), left(plan)) == ("optimal", {}, {})
    assert figure(plan, "emissions") == approx(0.3 * 1.3 * 165 + 3 * 100)


@pytest.mark.parametrize(("per_site", "opened"), [(0, ("N", "F")), (100, ("F",))])
def test_site_emissions_close_a_site(per_site, opened):
    settings = PLAIN | {"priority": "emissions", "site_emissions": per_site}
    assert solve_here(two_hospitals({"capacity": 5}), **settings).open["hospitals"] == opened


def recycling(near=None):
    """20 kg at T and at N. W is 100 km from both, V 300 km."""
    km = {f"{site} {to}": far for site in "TN" for to, far in (("W", 100), ("V", 300))}
    return problem(
        {"A T": 1, "T N": 2} | dict.fromkeys(km, 9),
        km,
        areas={"A": {"casualties": 10}},
        transfer_points={"T": {"helicopter_capacity": 0}},
        hospitals={"N": {}},
        recycling_sites={"W": near or {}, "V": {}},
    )


@pytest.mark.parametrize(
    ("near", "settings", "taken", "emissions"),
    [
        ({}, {}, {"W": 40}, 40 * 0.02),
        ({}, {"waste_per_patient": 0.25}, {"W": 5}, 5 * 0.02),
        ({"capacity": 12.5}, {}, {"W": 12.5, "V": 27.5}, 12.5 * 0.02 + 27.5 * 0.06),
        ({"capacity": 12.5}, {"max_recycling_sites": 1}, {"V": 40}, 40 * 0.06),
        ({"capacity": 10}, {"truck_emissions": 5}, {"W": 10}, 10 * 0.5 + 30 * 1),
        ({"capacity": 10}, {"unrecycled_emissions": 0.05}, {"W": 10}, 10 * 0.02 + 30 * 0.05),
        ({}, {"max_recycling_sites": 0}, {}, 40),
    ],
)
def test_waste_goes_where_it_emits_least(near, settings, taken, emissions):
    plan = solve_here(recycling(near), **PLAIN | settings)
    assert {row.site: row.used for row in plan.use if row.unit == "kg"} == approx(taken)
    assert plan.objectives["emissions"] == approx(20 + emissions)
    assert (plan.status, plan.objective, plan.causes) == ("optimal", approx(30), ())
    assert figure(plan, "served") == 10


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("penalty_weight", "served", "minutes"), [(0.9, 10, 55), (0.5, 5, 15), (0.1, 0, 0)]
)
def test_the_fuzzy_weights_trade_people_for_minutes(penalty_weight, served, minutes, engine):
    """Each person is a tenth of the penalty's range, and 3 or 8 of time's range of 55."""
    weights = {"penalty_weight": penalty_weight, "time_weight": 1 - penalty_weight}
    case = two_hospitals({"capacity": 5})
    plan = solve_here(case, objective_method="fuzzy", engine=engine, **weights, **ONLY_REDS)
    assert (plan.status, figure(plan, "served")) == ("optimal", served)
    assert (plan.objective, plan.bound) == approx((minutes, minutes), abs=1e-5)
    satisfaction = penalty_weight * served / 10 + (1 - penalty_weight) * (1 - minutes / 55)
    assert plan.objectives["satisfaction"] == approx(satisfaction)
    assert len(plan.causes) == (served < 10)
    assert all(f"a plan could serve {10 - served} more people" in cause for cause in plan.causes)


def fast_or_clean():
    """For one hospital, minutes and emissions: X 10 and 100, Y 70 and 70, Z 100 and 10."""
    return problem(
        {"A T": 0, "T X": 1, "T Y": 7, "T Z": 10},
        {"A T": 0, "T X": 10, "T Y": 7, "T Z": 1},
        areas={"A": {"casualties": 10}},
        transfer_points={"T": {"helicopter_capacity": 0}},
        hospitals={"X": {}, "Y": {}, "Z": {}},
    )


@pytest.mark.parametrize(("weight", "hospital"), [(0.05, "X"), (0.2, "Z")])
def test_the_fuzzy_method_weighs_emissions_against_time(weight, hospital):
    settings = PLAIN | {"objective_method": "fuzzy", "serve_all": True, "emissions_weight": weight}
    assert solve_here(fast_or_clean(), **settings).open["hospitals"] == (hospital,)


@pytest.mark.parametrize("between", [("time", "emissions"), ("emissions", "time")])
@pytest.mark.parametrize(("method", "hospitals"), [("epsilon", "XYZ"), ("weights", "XZ")])
def test_the_epsilon_sweep_finds_the_point_that_weights_miss(method, hospitals, between):
    plans = pareto_here(fast_or_clean(), 5, method, between, max_hospitals=1, **PLAIN)
    found = "".join(plan.open["hospitals"][0] for plan in plans)
    assert found == (hospitals if between[0] == "time" else hospitals[::-1])
    assert all(plan.status == "optimal" and not plan.unserved for plan in plans)


def test_the_usual_pareto_set_trades_shortage_for_time():
    plans = pareto_here(two_hospitals({"capacity": 5}), 3, **ONLY_REDS)
    assert [figure(plan, "served") for plan in plans] == [10, 5, 0]
    assert [plan.objective for plan in plans] == approx([55, 15, 0], abs=1e-5)


def test_a_pareto_set_without_any_plan_says_why():
    case = two_hospitals({"capacity": 1}, {"capacity": 1})
    (plan,) = pareto_here(case, 3, serve_all=True, **ONLY_REDS)
    assert plan.status == "infeasible" and "beds" in plan.causes[1]


@pytest.mark.parametrize(
    ("points", "method", "between"),
    [
        (1, "epsilon", None),
        (3, "grid", None),
        (3, "epsilon", ("time", "time")),
        (3, "weights", ("time", "joy")),
    ],
)
def test_a_pareto_set_that_makes_no_sense_is_refused(points, method, between):
    with pytest.raises(ProblemError, match="Pareto set"):
        pareto_here(one_chain(), points, method, between)


def test_dominated_and_repeated_points_are_dropped():
    points = [(3, 1), (1, 5), (1 + 1e-9, 4), (2, 4), (3, 1 + 1e-9), (4, 2)]
    assert non_dominated(points) == [2, 0]
