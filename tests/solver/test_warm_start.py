"""The models' own plans and bounds, against the plain model's optimum on small random cases."""

import math

import numpy as np
import pytest

from solver.core.deadline import Deadline
from solver.core.program import Program, total
from solver.engines.engine import Task
from solver.engines.highs import Highs
from solver.mip import warm_start
from solver.mip.decomposition import scenario_groups, two_stage
from solver.mip.state import State, WarmStart
from solver.models.classic import MODELS as CLASSIC
from tests.solver.cases import TRIAGE, figure, one_chain, problem, solve_here, with_table
from tests.solver.supply.cases import MEDICAL, PREPOSITIONING, RELIEF, random_town

P_MEDIAN, P_CENTER, *_, FIXED_CHARGE = CLASSIC


def warm_start_alone(monkeypatch, case, model, *, is_split, **settings):
    """The checked plan of the warm start, without the general search that would hide its faults."""
    with monkeypatch.context() as patch:
        patch.setattr(warm_start, "WORTH_A_WARM_START", 0)
        patch.setattr(warm_start, "_TIME_TO_GO_ON", math.inf)
        patch.setattr(warm_start.Search, "in_order", None)
        patch.setattr("solver.planning._Planner._causes_of", lambda *_: ())
        if is_split:
            patch.setattr(scenario_groups, "QUICK_ROWS", 0)
            patch.setattr(scenario_groups, "MOST_ROWS", 0)
        return solve_here(case, model=model, **settings)


def plain_optimum(case, model, earlier, **settings):
    """Of the primary objective, among the plans that do as well in the `earlier` objectives."""
    formulation = model.formulate(case, model.settings(**settings))
    arrays, goals = formulation.arrays(), formulation.goals
    for name, most in earlier.items():
        arrays = arrays.with_cap(goals.named[name].linear, most + 1e-6)
    cost = goals.primary.linear.dense(arrays.size)
    return cost @ Highs().solve(Task(arrays, cost, Deadline(), 1e-7), lambda _: None).values


@pytest.mark.parametrize("is_split", [False, True])
@pytest.mark.parametrize(
    ("model", "seed", "settings"),
    [
        (PREPOSITIONING, 0, {"max_depots": 1, "max_relief_centers": 1}),
        (PREPOSITIONING, 1, {"budget": 150}),
        (RELIEF, 2, {"max_depots": 1}),
        (RELIEF, 3, {"use_vehicles": True, "depots_per_scenario": True, "risk": "cvar"}),
        (MEDICAL, 4, {"max_transfer_points": 1}),
        (MEDICAL, 5, {"procurement_budget": 40, "risk": "worst-case"}),
    ],
)
def test_a_supply_bound_is_true(monkeypatch, model, seed, settings, is_split):
    case = random_town(seed)
    case = with_table(case, "commodities", case.tables["commodities"].assign(whole=seed < 5))
    plan = warm_start_alone(monkeypatch, case, model, is_split=is_split, **settings)
    ranked = ("penalty", "shortage") if model is PREPOSITIONING else ()
    best = plain_optimum(case, model, {name: plan.objectives[name] for name in ranked}, **settings)
    assert plan.bound <= best + 1e-4 <= plan.objective + 2e-4
    assert figure(plan, "served") > 0
    assert plan.bound > 0 or model is PREPOSITIONING


def tight_city(seed):
    """Some sites are far off or damaged, and on odd seeds there is no room for everyone."""
    rng = np.random.default_rng(seed)
    areas = {f"A{n}": {"casualties": int(rng.integers(5, 20))} for n in range(6)}
    most = 30 if seed % 2 else 80
    sites = {
        f"R{n}": {"capacity": int(rng.integers(most // 2, most)), "opening_cost": 40 * n}
        for n in range(4)
    }
    minutes = {f"{a} {r}": int(rng.integers(1, 60)) for a in areas for r in sites}
    case = problem(minutes, areas=areas, relief_centers=sites)
    case = with_table(case, "scenarios", [{"id": id, "probability": 0.5} for id in "ab"])
    return with_table(case, "damage", [{"site": "R1", "scenario": "b", "capacity_lost": 0.6}])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("model", [P_MEDIAN, FIXED_CHARGE, P_CENTER], ids=lambda model: model.id)
def test_a_capacitated_bound_is_true(monkeypatch, model, seed):
    case = tight_city(seed)
    settings = {"capacitated": True, "max_sites": 2, "single_source": seed == 2}
    plan = warm_start_alone(monkeypatch, case, model, is_split=seed > 1, **settings)
    monkeypatch.setattr("solver.models.classic.center_bounds.bracket", lambda *_: None)
    best = plain_optimum(case, model, {"unserved": plan.objectives["unserved"]}, **settings)
    assert 0 < plan.bound <= best + 1e-4 <= plan.objective + 2e-4


@pytest.mark.parametrize("seed", range(3))
def test_whole_areas_are_fitted_into_sites_that_have_little_room_to_spare(monkeypatch, seed):
    rng = np.random.default_rng(seed)
    people = rng.integers(3, 30, (4, 6))  # so each row all but fills one site
    areas = {f"A{n}": {"casualties": int(count)} for n, count in enumerate(people.ravel())}
    sites = {f"R{n}": {"capacity": int(room) + 1} for n, room in enumerate(people.sum(axis=1))}
    minutes = {f"{a} {r}": int(rng.integers(1, 60)) for a in areas for r in sites}
    case = problem(minutes, areas=areas, relief_centers=sites)
    settings = {"capacitated": True, "max_sites": 4, "single_source": True}
    assert not warm_start_alone(monkeypatch, case, P_MEDIAN, is_split=False, **settings).unserved


def test_a_scenario_that_the_samples_sites_leave_short_joins_the_sample(monkeypatch):
    sites = {id: {"capacity": 50, "opening_cost": 100} for id in ("near", "far")}
    case = problem({"A near": 1, "A far": 9}, areas={"A": {}}, relief_centers=sites)
    case = with_table(case, "scenarios", [{"id": id, "probability": 0.5} for id in "ab"])
    hurt = [{"area": "A", "scenario": id, "casualties": n} for id, n in (("a", 40), ("b", 30))]
    case = with_table(case, "casualties", hurt)
    case = with_table(case, "damage", [{"site": "near", "scenario": "b", "capacity_lost": 1}])
    plan = warm_start_alone(monkeypatch, case, FIXED_CHARGE, is_split=True, capacitated=True)
    assert "far" in plan.open["relief_centers"] and not plan.unserved


def test_a_better_plan_inherits_no_bound_that_assumed_less_of_an_earlier_objective():
    worse = two_stage._Plan(None, np.array([5.0, 1, 9]), np.array([2.0, 1, 8]))
    better = two_stage._Plan(None, np.array([4.0, 3, 6]), np.zeros(3))
    better.inherit_bounds(worse)
    assert better.bounds.tolist() == [2, 1, 0]


def test_a_warm_starts_bound_is_not_given_to_a_plan_with_more_shortage(monkeypatch):
    formulation = TRIAGE.formulate(one_chain(), TRIAGE.settings())
    goals, start = formulation.goals, State(formulation.arrays())
    search = warm_start.Search(formulation, Highs(), 0, Deadline(), lambda _: None)
    served = search.in_order(start, goals.ranking, Deadline())
    nobody = search.in_order(start, [goals.primary], Deadline())
    found = WarmStart(served.values, {goals.primary.name: served.bound})
    monkeypatch.setattr(warm_start, "WORTH_A_WARM_START", 0)
    for later, bound in ((served, served.bound), (nobody, -math.inf)):
        state = State(start.arrays, later.values)
        monkeypatch.setattr(warm_start.Search, "in_order", lambda *_, state=state: state)
        assert warm_start.with_warm_start(goals, lambda *_: [found], search, start).bound == bound


def test_a_row_keeps_its_side_because_carriers_are_found_by_it():
    program = Program()
    load, trips = program.variable("load"), program.variable("trips")
    row = program.require("cover", load <= 4 * trips)
    assert program.arrays().row_upper[row] == 0


def test_a_variable_on_both_sides_of_a_row_is_counted_once():
    program = Program()
    x, y = program.variables("flow", 2)
    row = program.require("both", 3 * x + y - 2 >= total([x, x, 5]) - y / 4)
    arrays = program.arrays()
    assert arrays.rows.toarray()[row].tolist() == [0, 1, 1.25]
    assert (arrays.row_lower[row], arrays.row_upper[row]) == (7, math.inf)
