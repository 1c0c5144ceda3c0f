"""What must hold on any case, tried on seeded random ones. Every solve also runs the plan check."""

from collections import Counter
from dataclasses import replace
from itertools import permutations

import pytest
from pytest import approx

from solver.engines.engine import Solution
from solver.mip import lexicographic
from tests.solver.brute_force import optimum
from tests.solver.cases import ENGINES, figure, pareto_here, random_case, solve_here, with_table

SEEDS = range(5)


def score(plan):
    assert plan.status == "optimal"
    return plan.objectives["penalty"], plan.objective


def assert_no_worse(plan, other):
    (penalty, time), (other_penalty, other_time) = score(plan), score(other)
    assert penalty <= other_penalty + 1e-4
    assert penalty < other_penalty - 1e-4 or time <= other_time + 1e-3


@pytest.mark.parametrize("seed", range(12))
def test_both_engines_agree_with_brute_force(seed, monkeypatch):
    case, settings = random_case(seed)
    expected = approx(optimum(case, settings), abs=1e-3)
    for engine in ENGINES:
        assert score(solve_here(case, engine=engine, **settings)) == expected
    # Without a first plan, the answer and its proof are the engine's alone.
    monkeypatch.setattr(lexicographic, "first_plan", lambda *_: Solution())
    for engine in ENGINES:
        assert score(solve_here(case, engine=engine, **settings)) == expected


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("seed", SEEDS)
def test_the_bound_holds_under_a_loose_gap(seed, engine):
    case, settings = random_case(seed)
    plan = solve_here(case, engine=engine, gap=0.3, **settings)
    assert plan.status == "optimal" and plan.gap <= 0.3 + 1e-6
    assert plan.bound <= optimum(case, settings)[1] + 1e-3


@pytest.mark.parametrize("seed", SEEDS)
def test_more_capacity_or_more_sites_never_worsens_the_optimum(seed):
    case, settings = random_case(seed, scenarios=seed % 3)
    plan = solve_here(case, **settings)
    for name in ("transfer_points", "hospitals", "relief_centers"):
        larger = with_table(case, name, case.tables[name].assign(capacity=lambda t: t.capacity + 9))
        assert_no_worse(solve_here(larger, **settings), plan)
        assert_no_worse(solve_here(case, **settings | {f"max_{name}": 3}), plan)


@pytest.mark.parametrize("seed", SEEDS)
def test_disruption_never_improves_the_optimum(seed):
    case, settings = random_case(seed)
    plan = solve_here(case, **settings)
    damage = [{"site": site, "capacity_lost": 0.4} for site in ("T0", "H1", "R0")]
    assert_no_worse(plan, solve_here(with_table(case, "damage", damage), **settings))
    closed = {}
    for leg, travel in case.travel.items():
        minutes = travel.undamaged_minutes * 1.2
        minutes[0, 0] = float("inf")
        closed[leg] = replace(travel, damaged_minutes={"": minutes})
    assert_no_worse(plan, solve_here(replace(case, travel=closed), **settings))


@pytest.mark.parametrize("risk", ["expected", "mean-deviation", "cvar", "worst-case"])
@pytest.mark.parametrize("seed", range(3))
def test_one_scenario_or_copies_of_it_equal_the_deterministic_model(seed, risk):
    case, settings = random_case(seed)
    expected = approx(score(solve_here(case, **settings)), abs=1e-3)
    for count in (1, 2):
        rows = [{"id": f"S{n}", "probability": n + 1} for n in range(count)]
        assert (
            score(solve_here(with_table(case, "scenarios", rows), risk=risk, **settings))
            == expected
        )


@pytest.mark.parametrize("seed", SEEDS)
def test_more_caution_never_lowers_the_penalty(seed):
    case, settings = random_case(seed, scenarios=3)
    penalties = [
        score(solve_here(case, risk=risk, cvar_level=level, **settings))[0]
        for risk, level in (("expected", 0), ("cvar", 0.3), ("cvar", 0.6), ("worst-case", 0))
    ]
    assert penalties == approx(sorted(penalties), abs=1e-4)


@pytest.mark.parametrize("method", ["epsilon", "weights"])
@pytest.mark.parametrize("seed", range(4))
def test_no_pareto_point_dominates_another(seed, method):
    case, settings = random_case(seed)
    between = [("penalty", "time"), ("time", "emissions")][seed % 2]
    plans = pareto_here(case, 4, method, between, **settings)
    points = [[plan.objectives[name] for name in between] for plan in plans]
    assert len(points) > 1
    for one, other in permutations(points, 2):
        assert one[0] < other[0] or one[1] < other[1]
    if method == "epsilon":
        assert score(plans[0]) == approx(optimum(case, settings), abs=1e-3)


@pytest.mark.parametrize("seed", range(20, 40))
def test_whole_people_keep_every_person_and_class(seed):
    case, settings = random_case(seed)
    plan = solve_here(case, **settings)
    assert all(type(row.amount) is int for row in (*plan.flows, *plan.unserved))
    hurt = case.tables["areas"].casualties.sum()
    assert figure(plan, "served") + figure(plan, "unserved") == hurt
    assert bool(plan.causes) == bool(plan.unserved)
    totals = Counter()
    for flow in plan.flows:
        totals[flow.from_table, flow.what] += flow.amount
    sorted_people = totals["areas", "casualty"]
    for row in plan.unserved:
        totals[row.table, row.what] += row.amount
    for what in ("red", "yellow"):
        share = settings[f"{what}_share"]
        assert abs(totals["transfer_points", what] - share * sorted_people) < 1 + share


@pytest.mark.parametrize("seed", [3, 288])
def test_both_engines_reach_the_same_fuzzy_compromise(seed):
    case, settings = random_case(seed)
    settings |= {"objective_method": "fuzzy", "emissions_weight": 0.2}
    highs, cbc = (solve_here(case, engine=engine, **settings) for engine in ENGINES)
    assert (highs.status, cbc.status) == ("optimal", "optimal")
    assert cbc.objectives == approx(highs.objectives, abs=1e-3)
