"""The engines report what they proved, and no more."""

import math
import tempfile
from unittest.mock import Mock

import numpy as np
import pytest
from pytest import approx

from solver.core.deadline import Deadline
from solver.core.errors import EngineError
from solver.core.program import Program, total, weighted
from solver.engines import cbc
from solver.engines.cbc import Cbc, read_bound
from solver.engines.engine import INFEASIBLE, Solution, Task
from solver.engines.highs import Highs
from solver.mip import lexicographic
from solver.mip.heuristics.diving import first_plan
from solver.mip.relaxation.column_generation import Relaxation
from solver.mip.state import State
from tests.solver.cases import ENGINES, TRIAGE, figure, hard_case, one_chain, solve_here

BOTH = pytest.mark.parametrize("engine", [Highs(), Cbc()], ids=lambda engine: engine.name)


def run(engine, program, goal, deadline=None):
    arrays = program.arrays()
    cost = program.linear(goal).dense(arrays.size)
    return engine.solve(Task(arrays, cost, deadline or Deadline(), 0), lambda _: None), cost


@BOTH
@pytest.mark.parametrize("whole", [True, False])
def test_values_keep_every_digit_and_bounds_include_constants(engine, whole):
    program = Program()
    count, level = program.variable("count", whole=whole), program.variable("level", lower=None)
    program.require("count", 2 * count >= 7)
    program.require("level", 3 * level >= -1_000_000)
    outcome, _ = run(engine, program, count + level + 50)
    least = 4 if whole else 3.5
    assert outcome.values[program.columns([count, level])] == approx([least, -1e6 / 3], rel=1e-13)
    assert outcome.bound == approx(least - 1e6 / 3 + 50, rel=1e-9)


def test_cbc_keeps_its_answer_when_its_folder_cannot_be_removed(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr("os.rmdir", Mock(side_effect=PermissionError))
    program = Program()
    count = program.variable("count", whole=True)
    program.require("count", 2 * count >= 7)
    assert run(Cbc(), program, count)[0].bound == 4
    assert list(tmp_path.iterdir())


@BOTH
def test_a_program_without_a_whole_solution_is_infeasible(engine):
    program = Program()
    count = program.variable("count", whole=True)
    program.require("odd", 2 * count == 3)
    assert run(engine, program, count)[0].infeasible


@BOTH
def test_an_engine_stopped_by_time_proves_less_than_it_found(engine):
    """A market split problem: solutions are easy, and a proof takes hours."""
    program, rng, misses = Program(), np.random.default_rng(1), []
    taken = [program.variable("taken", upper=1, whole=True) for _ in range(50)]
    for sizes in rng.integers(0, 100, (6, 50)).tolist():
        over, under = program.variable("over"), program.variable("under")
        program.require("half", weighted(taken, sizes) - over + under == sum(sizes) // 2)
        misses += [over, under]
    outcome, cost = run(engine, program, sum(misses) + 100, Deadline.after(1))
    assert outcome.bound == approx(100, abs=0.5)
    assert cost @ outcome.values >= 101 - 1e-6


@pytest.mark.parametrize(
    ("log", "bound"),
    [
        ("Result - Optimal solution found\n", 90),
        ("Exiting as integer gap of 2.5 less than 1e-10\nResult - Optimal solution found\n", 87.5),
        ("Result - Optimal solution found (within gap tolerance)\nLower bound:  88.250\n", 88.2495),
        ("Result - Stopped on time limit\nLower bound:     70.000\n", 69.9995),
        ("Result - Stopped on time limit\nLower bound:  1e+50\n", -math.inf),
        ("Result - Stopped on time limit\n", -math.inf),
    ],
)
def test_the_bound_is_read_from_cbcs_log(log, bound):
    assert read_bound(log, 90) == approx(bound)


def test_a_first_plan_lets_nothing_through_a_site_that_is_all_but_shut():
    program = Program()
    is_open, flow = (
        program.variable("open", upper=1, whole=True),
        program.variable("flow", lower=0.01),
    )
    program.require("only_if_open", flow <= 1e6 * is_open)
    arrays, goal = program.arrays(), program.linear(is_open)
    cost = goal.dense(arrays.size)
    plan = first_plan(Relaxation(arrays), cost, arrays.lower, arrays.upper, Deadline())
    assert goal.at(plan.values) == 1


def test_cbc_is_asked_again_when_its_preprocessing_says_infeasible(monkeypatch):
    real = cbc._attempt
    monkeypatch.setattr(
        cbc, "_attempt", lambda *call: real(*call) if "off" in call[3:] else INFEASIBLE
    )
    program = Program()
    count = program.variable("count", whole=True)
    program.require("enough", 2 * count >= 7)
    assert run(Cbc(), program, count)[0].bound == approx(4)


def test_cbc_works_in_a_folder_with_spaces_and_persian_letters(tmp_path, monkeypatch):
    folder = tmp_path / "پوشه موقت a b"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    plan = solve_here(one_chain(), engine="cbc")
    assert (plan.status, plan.engine) == ("optimal", "cbc")
    assert not any("CBC" in notice for notice in plan.notices)
    assert not list(folder.iterdir())


def test_a_cbc_that_will_not_start_gives_way_to_highs(tmp_path, monkeypatch):
    broken = tmp_path / "cbc"
    broken.write_bytes(b"\0")
    monkeypatch.setattr(cbc, "cbc_path", lambda: str(broken))
    plan = solve_here(one_chain(), engine="cbc")
    assert (plan.status, plan.engine) == ("optimal", "highs")
    assert "CBC does not run on this computer, so HiGHS was used." in plan.notices


def test_auto_is_highs():
    assert solve_here(one_chain(), engine="auto").engine == "highs"


@pytest.mark.parametrize("engine", ENGINES)
def test_a_search_stopped_by_time_is_feasible_not_optimal(engine):
    case, settings = hard_case()
    plan = solve_here(case, engine=engine, time_limit=1.5, **settings)
    assert (plan.status, plan.engine, figure(plan, "unserved")) == ("feasible", engine, 0)
    assert plan.bound < plan.objective
    assert plan.gap == approx(1 - plan.bound / plan.objective)


def break_the_search(monkeypatch, answer):
    real = Highs.solve
    monkeypatch.setattr(Highs, "solve", lambda *call: answer() if call[1].gap == 0 else real(*call))


def fail():
    raise EngineError("HiGHS failed.")


@pytest.mark.parametrize(
    "answer", [fail, lambda: Solution(bound=math.inf), lambda: Solution(bound=1e12)]
)
def test_an_engine_that_fails_or_talks_nonsense_leaves_the_first_plan_unproven(answer, monkeypatch):
    break_the_search(monkeypatch, answer)
    case, settings = hard_case()
    plan = solve_here(case, **settings)
    assert (plan.status, figure(plan, "unserved")) == ("feasible", 0)
    assert plan.gap > 0


def test_an_engine_that_fails_before_any_plan_is_an_error(monkeypatch):
    break_the_search(monkeypatch, fail)
    monkeypatch.setattr(lexicographic, "first_plan", lambda *_: Solution())
    with pytest.raises(EngineError):
        solve_here(one_chain())


def test_an_unproven_shortage_is_never_called_optimal(monkeypatch):
    """The last stage's gap is met, but the stage before it has no bound."""
    real = lexicographic.Stage._take_bound

    def take_primary_bound_only(stage, bound):
        real(stage, bound if stage.is_primary else -float("inf"))

    monkeypatch.setattr(lexicographic.Stage, "_take_bound", take_primary_bound_only)
    monkeypatch.setattr(lexicographic, "first_plan", lambda *_: Solution())
    plan = solve_here(one_chain(hospital={"capacity": 5}), gap=0.001)
    assert (plan.status, plan.gap) == ("feasible", 0)
    assert "another objective" in plan.notices[-1]


@pytest.mark.parametrize("has_least_shortage", [False, True])
def test_a_models_bound_holds_only_among_plans_of_least_shortage(has_least_shortage):
    """Leaving everybody behind takes no time, which is below the bound."""
    formulation = TRIAGE.formulate(one_chain(), TRIAGE.settings())
    arrays, primary = formulation.arrays(), formulation.goals.primary
    search = lexicographic.Search(formulation, Highs(), 0, Deadline(), lambda _: None)
    served = search.in_order(State(arrays), formulation.goals.ranking, Deadline())
    formulation.known_bound = served.bound
    start = State(arrays, served.values, has_least_shortage=has_least_shortage)
    after = lexicographic.Stage(search, start, primary).run(Deadline())
    assert served.bound > 0 and after.bound == approx(served.bound * has_least_shortage)


def test_a_limit_is_stored_the_way_round_that_it_was_written():
    """Cuts and causes look for rows of the form `... <= most`."""
    program = Program()
    flow, other, is_open = (program.variable("x") for _ in range(3))
    for load in (flow, flow + other, total([flow, other]), 3 * flow):
        program.require("limit", load <= 2 * is_open)
    arrays = program.arrays()
    assert (arrays.row_upper == 0).all() and (arrays.rows.toarray()[:, -1] == -2).all()
