"""Pricing, cuts and the parallel search, against the whole model given to HiGHS as it is stated.

Small programs are normally held whole, so the tests lower the sizes at which each means begins.
"""

import math
import random
import threading
import time
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import Bounds, LinearConstraint, milp

from solver.core.deadline import Deadline
from solver.core.program import Program
from solver.engines.engine import Task
from solver.engines.highs import Highs
from solver.mip import parallel_search
from solver.mip.branching.branch_and_bound import BranchAndBound
from solver.mip.decomposition import dual_decomposition
from solver.mip.decomposition.dual_decomposition import DualDecomposition, ScenarioSplit
from solver.mip.heuristics.diving import first_plan
from solver.mip.heuristics.large_neighbourhood import NeighbourhoodSearch
from solver.mip.relaxation import column_generation
from solver.mip.relaxation.column_generation import Relaxation
from solver.mip.relaxation.residual_capacity import ResidualCapacity
from solver.mip.relaxation.restricted_master import RestrictedMaster, SignedCount
from tests.solver.brute_force import optimum
from tests.solver.cases import TRIAGE, figure, problem, random_case, solve_here


@pytest.fixture(autouse=True)
def prune_hard(monkeypatch):
    monkeypatch.setattr(column_generation, "SMALL", 0)
    monkeypatch.setattr(column_generation, "_FIRST_PER_ROW", 1)
    monkeypatch.setattr(column_generation, "_SOLVES_BETWEEN_CLEARING", 3)
    monkeypatch.setattr(column_generation, "_COLUMN_PATIENCE", 2)
    monkeypatch.setattr(column_generation, "_ROW_PATIENCE", 2)
    monkeypatch.setattr(parallel_search, "_FLOWS_PER_CHOICE", 0)
    monkeypatch.setattr(parallel_search, "_PATIENCE", math.inf)
    monkeypatch.setattr(parallel_search, "_FAILURES_BEFORE_HELPING", 0)
    monkeypatch.setattr(parallel_search, "_WORK_PER_ROUND", 5e4)
    monkeypatch.setattr(dual_decomposition, "WORTH_SPLITTING", 0)


def town(seed, scenarios=0):
    """Capacities are tight or empty, and in most seeds the large hospitals are far away."""
    rng = np.random.default_rng(seed)
    hurt = rng.integers(10, 60, 12)

    def room(share):
        return np.nan if seed % 4 == 3 else int(hurt.sum() * share * rng.uniform(0.7, 1.4))

    tables = {
        "areas": {f"A{n}": {"casualties": int(count)} for n, count in enumerate(hurt)},
        "transfer_points": {
            f"T{n}": {"ambulance_capacity": room(0.2), "helicopter_capacity": room(0.03)}
            for n in range(7)
        },
        "hospitals": {f"H{n}": {"capacity": room(0.05 if n < 4 else 0.13)} for n in range(6)},
        "relief_centers": {f"R{n}": {"capacity": room(0.11)} for n in range(9)},
    }
    at = {id: rng.uniform(0, 10, 2) for rows in tables.values() for id in rows}
    for id in ("H4", "H5") if seed % 3 else ():
        at[id] += 200
    minutes = {f"{a} {b}": 1 + abs(at[a] - at[b]).sum() for a in at for b in at}
    minutes = {pair: length for pair, length in minutes.items() if rng.random() < 0.9}
    if scenarios:
        tables["scenarios"] = {f"S{n}": {"probability": n + 1} for n in range(scenarios)}
        tables["casualties"] = [
            {"area": area, "scenario": id, "casualties": int(rng.integers(10, 55))}
            for id in tables["scenarios"]
            for area in tables["areas"]
        ]
    counts = {"max_transfer_points": 3, "max_hospitals": 3, "max_relief_centers": 4}
    return problem(minutes, **tables), counts | {"helicopter_time_factor": 0.3}


def serving_all(seed, scenarios=0):
    case, settings = town(seed, scenarios)
    formulation = TRIAGE.formulate(case, TRIAGE.settings(**settings))
    arrays = formulation.arrays().with_zeros(formulation.shortage().columns)
    cost = formulation.goals.primary.linear.dense(arrays.size)
    return replace(arrays, lengths=cost), cost, formulation


def unpruned(arrays, cost, *, whole=True):
    """By SciPy's own copy of HiGHS. Infinite where there is no solution."""
    result = milp(
        cost,
        constraints=LinearConstraint(arrays.rows, arrays.row_lower, arrays.row_upper),
        integrality=arrays.integer & whole,
        bounds=Bounds(arrays.lower, arrays.upper),
        options={"mip_rel_gap": 0},
    )
    assert result.status in (0, 2)
    return math.inf if result.status == 2 else result.fun


def tree_with_cells(arrays, cost, gap=0, cuts=True):
    root = Relaxation(arrays, cuts=cuts)
    cells = NeighbourhoodSearch(root, cost, np.zeros(arrays.size)).cells
    return BranchAndBound(root, cost, gap, cells)


@pytest.mark.parametrize("seed", range(12))
def test_pricing_gives_the_whole_relaxation_however_the_bounds_change(seed):
    arrays, cost, _ = serving_all(seed)
    priced, rng = Relaxation(arrays), np.random.default_rng(seed)
    for share_shut in (0, 0.1, 0.4, 0.2, 0):
        shut = arrays.with_zeros(
            np.flatnonzero(arrays.integer & (rng.random(arrays.size) < share_shut))
        )
        found = priced.minimise(cost, shut.lower, shut.upper, Deadline())
        assert found.bound == approx(unpruned(shut, cost, whole=False), rel=1e-7)
    assert len(priced.master.columns) < arrays.size


def test_a_relaxation_cut_short_still_gives_a_true_bound(monkeypatch):
    arrays, cost, _ = serving_all(3)
    real, bounds = RestrictedMaster.solution, []
    for allowed in range(1, 9):
        left = iter(range(allowed - 1, -1, -1))

        def count_down(held, left=left):
            monkeypatch.setattr(Deadline, "passed", not next(left))
            return real(held)

        monkeypatch.setattr(Deadline, "passed", False)
        monkeypatch.setattr(RestrictedMaster, "solution", count_down)
        bounds.append(
            Relaxation(arrays).minimise(cost, arrays.lower, arrays.upper, Deadline()).bound
        )
    assert bounds[0] < bounds[-1] <= unpruned(arrays, cost, whole=False) + 1e-6


@pytest.mark.parametrize("seed", range(5, 20))
def test_the_trees_bound_never_passes_the_optimum_and_ends_on_it(seed):
    arrays, cost, _ = serving_all(seed)
    best, tree = unpruned(arrays, cost), tree_with_cells(arrays, cost)
    while not tree.is_done:
        tree.step(Deadline())
        assert tree.bound <= best + 1e-4
    assert (tree.primal_bound, tree.bound) == approx((best, best), rel=1e-6)


def test_a_lent_tree_gives_back_all_that_bounds_it():
    arrays, cost, _ = serving_all(5)
    best, tree = unpruned(arrays, cost), tree_with_cells(arrays, cost, gap=0.005)
    tree.step(Deadline())
    spare = tree.relaxation.clone()
    while not tree.is_done:
        helper = tree.lend(spare)
        for one in (helper, helper, tree):
            if not one.is_done:
                one.step(Deadline())
        least = min(tree.bound, helper.bound)
        tree.take_back(helper)
        assert tree.bound == least <= best + 1e-6


def tree_beside_a_better_plan(price_of_other):
    """The optimum is 3 at most. The incumbent of 4 is near enough, so the optimum is pruned."""
    program = Program()
    half, best = (program.variable("open", upper=1, whole=True) for _ in range(2))
    other = program.variable("other")
    program.require("cover", 2 * half + 2 * best + other >= 1)
    program.require("never_whole", 2 * half <= 1.5)
    arrays = program.arrays()
    cost = program.linear(half + 3 * best + price_of_other * other).dense(arrays.size)
    tree = tree_with_cells(arrays, cost, gap=0.5, cuts=False)
    tree.primal_bound = 4
    return tree


def test_a_column_fixed_by_its_reduced_cost_still_bounds_the_tree():
    tree = tree_beside_a_better_plan(100)
    while not tree.is_done:
        tree.step(Deadline())
    assert tree.bound == approx(2.5)


def test_a_node_pruned_by_a_lent_tree_still_bounds_the_lender():
    tree = tree_beside_a_better_plan(2.2)
    tree.step(Deadline())
    while not tree.is_done:
        helper = tree.lend(tree.relaxation.clone())
        for one in (helper, tree):
            while not one.is_done:
                one.step(Deadline())
        tree.take_back(helper)
    assert tree.bound == approx(2.2)


def test_the_next_node_bounds_the_tree_once_its_lent_sibling_is_solved():
    tree = tree_beside_a_better_plan(2.2)
    tree.step(Deadline())
    root_bound, helper = tree.bound, tree.lend(tree.relaxation.clone())
    helper.step(Deadline())
    tree.take_back(helper)
    assert helper.is_done and tree.bound == root_bound == approx(0.5)


def test_a_relaxation_priced_only_roughly_still_gives_a_true_bound():
    arrays, cost, _ = serving_all(3)
    rough = Relaxation(arrays).minimise(cost, arrays.lower, arrays.upper, Deadline(), slack=0.5)
    assert rough.bound <= unpruned(arrays, cost, whole=False) + 1e-6 < cost @ rough.values


def test_a_tree_branches_on_counts_and_leaves_none_among_the_cuts(monkeypatch):
    arrays, cost, _ = serving_all(5)
    real, limited = RestrictedMaster.limit_counts, []
    monkeypatch.setattr(
        RestrictedMaster, "limit_counts", lambda *call: (limited.extend(call[1]), real(*call))
    )
    tree = tree_with_cells(arrays, cost)
    while not tree.is_done:
        tree.step(Deadline())
    assert {count.sign for count in limited} == {1, -1}
    none_open = {SignedCount(tuple(arrays.rounding_order[1].tolist()), 1): 0}
    bounds = arrays.lower, arrays.upper, Deadline()
    assert tree.relaxation.minimise(cost, *bounds, counts=none_open).infeasible
    assert unpruned(tree.relaxation.tightened(), cost) == approx(unpruned(arrays, cost))
    assert tree.relaxation.minimise(cost, *bounds).bound <= tree.primal_bound + 1e-6


@pytest.mark.parametrize("seed", [0, 3, 7])
def test_cuts_lift_the_bound(seed):
    arrays, cost, _ = serving_all(seed)
    cut = Relaxation(arrays, cuts=True).minimise(cost, arrays.lower, arrays.upper, Deadline())
    assert 1.01 * unpruned(arrays, cost, whole=False) < cut.bound <= unpruned(arrays, cost) + 1e-6


@pytest.mark.parametrize(("seed", "scenarios"), [(0, 0), (6, 0), (9, 2)])
def test_no_plan_at_all_breaks_a_residual_capacity_cut(seed, scenarios):
    arrays, cost, formulation = serving_all(seed, scenarios)
    relaxation, bounds = Relaxation(arrays, cuts=True), (arrays.lower, arrays.upper, Deadline())
    before = relaxation.minimise(cost, *bounds)
    finder = ResidualCapacity(replace(formulation.arrays(), lengths=cost))
    rows, most = finder.cuts(before.values, np.flatnonzero(before.values))
    assert (rows @ before.values > most + 0.1).all()
    for row, limit in list(zip(rows.toarray(), most, strict=True))[:3]:
        assert -unpruned(formulation.arrays(), -row) <= limit + 1e-6  # even one that leaves people
    relaxation.is_proving = True
    assert before.bound < relaxation.minimise(cost, *bounds).bound


@pytest.mark.parametrize("seed", range(16))
def test_whole_searches_agree_with_brute_force_without_the_engine(seed, monkeypatch):
    real = Highs.solve  # still needed to round people, with a gap of its own
    monkeypatch.setattr(Highs, "solve", lambda *call: real(*call) if call[1].gap else pytest.fail())
    case, settings = random_case(seed)
    plan = solve_here(case, **settings)
    assert plan.status == "optimal"
    assert (plan.objectives["penalty"], plan.objective) == approx(optimum(case, settings), abs=1e-3)


@pytest.mark.parametrize("seed", range(6))
def test_a_loose_gap_gives_a_true_bound(seed):
    arrays, cost, _ = serving_all(seed)
    root, best = Relaxation(arrays, cuts=True), unpruned(arrays, cost)
    first = first_plan(root, cost, arrays.lower, arrays.upper, Deadline())
    assert first.bound <= best + 1e-6
    if first.values is not None:
        task = Task(arrays, cost, Deadline(), 0.02, first.values)
        found = parallel_search.with_tree(root, task, lambda _: None, is_patient=True)
        assert 0.979 * best <= found.bound <= best + 1e-6


@pytest.mark.parametrize("seed", [0, 3])
def test_scenarios_taken_apart_give_a_true_bound_that_climbs(seed):
    arrays, cost, formulation = serving_all(seed, scenarios=5)
    split, whole = ScenarioSplit.of(formulation, arrays), Relaxation(arrays, cuts=True)
    plan = split.first_plan(whole, cost, Deadline()).values
    dual, bounds = DualDecomposition(split, whole, cost, plan, Deadline()), []
    while len(bounds) < 40 and not dual.is_done:
        dual.step(Deadline())
        bounds.append(dual.bound)
    assert bounds[4] < bounds[-1] <= unpruned(arrays, cost) + 1e-6 <= cost @ plan + 2e-6


def test_the_multipliers_sum_to_zero_and_a_cap_across_scenarios_keeps_the_bound_true():
    served, cost, formulation = serving_all(0, scenarios=5)
    split = ScenarioSplit.of(formulation, served)
    plan = split.first_plan(Relaxation(served, cuts=True), cost, Deadline()).values
    shortage = formulation.shortage()
    arrays = replace(served, upper=formulation.arrays().upper)
    arrays = arrays.with_cap(shortage, 200 * shortage.coefficients.mean())
    dual = DualDecomposition(split, Relaxation(arrays, cuts=True), cost, plan, Deadline())
    for _ in range(2):
        dual.sweep(Deadline())
    assert dual._prices.any() and dual._prices.sum(axis=0) == approx(0, abs=1e-6)
    feasible = first_plan(Relaxation(arrays), cost, arrays.lower, arrays.upper, Deadline()).values
    assert -math.inf < dual.bound <= cost @ feasible


@pytest.mark.parametrize("risk", ["expected", "mean-deviation", "cvar", "worst-case"])
def test_scenarios_taken_apart_reach_the_same_optimum_under_shortage(risk, monkeypatch):
    case, settings = random_case(2, scenarios=5)
    apart = solve_here(case, risk=risk, **settings)
    monkeypatch.undo()
    together = solve_here(case, risk=risk, **settings)
    assert apart.unserved and (apart.status, together.status) == ("optimal", "optimal")
    assert (apart.objective, apart.bound) == approx((together.objective,) * 2, abs=1e-3)


def test_the_plan_is_the_same_however_the_two_threads_are_held_up(monkeypatch):
    case, settings = town(0)
    real, plans = RestrictedMaster.run, []

    def dawdle(*call, **named):
        time.sleep(random.choice([0, 0, 0.002]))
        return real(*call, **named)

    for run in (real, dawdle, dawdle):
        monkeypatch.setattr(RestrictedMaster, "run", run)
        plans.append(replace(solve_here(case, gap=0.005, **settings), seconds=0))
    assert plans[0].status == "optimal" and plans[0] == plans[1] == plans[2]


@pytest.mark.parametrize("centers", [4, 1])
def test_a_search_that_ends_with_nothing_falls_back_on_a_checked_rough_plan(monkeypatch, centers):
    case, settings = town(0)
    settings["max_relief_centers"] = centers
    best = solve_here(case, **settings)

    def too_slow(search, state, *_):
        for thread in set(threading.enumerate()) - before:
            thread.join()
        return state

    before = set(threading.enumerate())
    monkeypatch.setattr("solver.planning.WORTH_A_ROUGH_PLAN", 0)
    monkeypatch.setattr("solver.planning.Search.in_order", too_slow)
    plan = solve_here(case, **settings)
    assert plan.status == "feasible" and "rough first plan" in plan.notices[0]
    assert figure(plan, "served") >= 0.8 * figure(best, "served")
    assert plan.bound is None or plan.bound <= best.objective
