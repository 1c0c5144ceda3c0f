"""The quick ways to route a held plan, against the general search on a fresh model."""

import pytest

from solver.analysis import bottlenecks
from solver.analysis.bottlenecks import Bottlenecks
from solver.analysis.case import Case
from solver.analysis.changes import serving_most, site_limits, with_limits
from solver.analysis.comparator import PlanComparator
from solver.core.job import SolveJob
from solver.core.settings import SolveOptions
from solver.mip.lexicographic import Search
from solver.mip.linear import LinearProgram
from solver.models.supply.model import ReliefSupply
from solver.models.timed_triage.model import TimedTriage
from solver.planning import run
from tests.solver.cases import TRIAGE, problem, random_case
from tests.solver.supply.cases import random_town
from tests.solver.test_timed_triage import AT_ONCE, shuttle


def quiet(*_):
    pass


def held_case(model, tables, **settings):
    case = Case(model, tables, model.settings(**settings), SolveOptions(gap=0))
    return serving_most(case.holding(afresh(case)))


def afresh(case):
    return run(SolveJob(case._ruled, case.problem, case.settings, case.options))[0]


def score(case, plan):
    return [plan.objectives[each.name] for each in case.formulate().goals.ranking]


def cases():
    for seed, risk in enumerate(("expected", "cvar", "worst-case", "mean-deviation"), 1):
        tables, settings = random_case(seed, scenarios=3)
        yield pytest.param(TRIAGE, tables, settings | {"risk": risk}, id=risk)
    yield pytest.param(TimedTriage(), shuttle(hospital={"capacity": 80}), AT_ONCE, id="timed")
    yield pytest.param(ReliefSupply(), random_town(1), {"use_vehicles": False}, id="supply")


@pytest.mark.parametrize(("model", "tables", "settings"), list(cases()))
def test_a_held_plan_is_routed_as_well_without_the_search(model, tables, settings, monkeypatch):
    held = held_case(model, tables, **settings)
    expected = score(held, afresh(held))
    monkeypatch.delattr(Search, "in_order")
    plan = held.route()
    assert plan.status == "optimal" and score(held, plan) == pytest.approx(expected, abs=1e-3)


def test_the_search_takes_over_where_the_linear_program_gives_up(monkeypatch):
    tables, settings = random_case(1)
    held = held_case(TRIAGE, tables, **settings)
    expected = score(held, held.route())
    monkeypatch.setattr(LinearProgram, "minimise", quiet)
    assert score(held, held.route()) == pytest.approx(expected, abs=1e-3)


def test_judging_a_plan_keeps_the_goals_that_its_warm_start_knows():
    formulation = held_case(ReliefSupply(), random_town(1)).formulate()
    assert formulation.own_search.args[0] is formulation.goals


@pytest.fixture(scope="module")
def crowded():
    """Beds are short, and so are places at the nearer centers. Gives every rise's true plan."""
    hospitals = {f"H{n}": {"capacity": 3 + 2 * n, "helipad": False} for n in range(6)}
    centers = {f"C{n}": {"capacity": 3 + n} for n in range(7)} | {"C7": {"capacity": 200}}
    minutes = {f"T {id}": 2 + 1.5 * n for n, id in enumerate([*hospitals, *centers])}
    tables = problem(
        {"A T": 1} | minutes,
        areas={"A": {"casualties": 200}},
        transfer_points={"T": {}},
        hospitals=hospitals,
        relief_centers=centers,
    )
    shares = {"red_share": 0.5, "yellow_share": 0.5, "green_share": 0, "yellow_to_red": 0}
    held = held_case(TRIAGE, tables, **shares, hospital_capacity_factor=1.15)
    given = site_limits(held)
    raised = {key: afresh(with_limits(held, {key: n + min(n, 8)})) for key, n in given.items()}
    return held, held.route(), raised


def test_the_best_bottlenecks_are_those_of_trying_every_capacity(crowded):
    held, plan, raised = crowded
    candidates, by = Bottlenecks(held, plan, 8, growth=1), PlanComparator.of(held)
    tried = by.ranked(candidates.raise_best(2, quiet), lambda each: each.plan)
    helpful = [key for key in by.ranked(raised, raised.get) if by.is_better(raised[key], plan)]
    assert len(tried) <= 6 < len(helpful) == len(candidates.added)
    for criterion in by.ranking:
        best = [key for key in helpful if by.deciding(plan, raised[key]) == criterion]
        found = [each.limit for each in tried if by.deciding(plan, each.plan) == criterion]
        assert len(best) > 2 and found[:2] == best[:2]
    for each in tried:
        assert score(held, each.plan) == pytest.approx(score(held, raised[each.limit]), abs=1e-3)


def test_every_capacity_is_tried_once_a_forecast_proves_wrong(crowded, monkeypatch):
    held, plan, _ = crowded
    rows = bottlenecks.capacity_rows
    monkeypatch.setattr(
        bottlenecks, "capacity_rows", lambda *on: [r._replace(rate=r.rate / 2) for r in rows(*on)]
    )
    candidates = Bottlenecks(held, plan, 8, growth=1)
    assert {each.limit for each in candidates.raise_best(2, quiet)} == set(candidates.added)
