"""Solving in a child process: progress, Cancel, hangs and crashes."""

import contextlib
import os
import subprocess
import sys
import tempfile
import threading
import time

import psutil
import pytest

from solver.core.deadline import Deadline
from solver.core.errors import ProblemError, SolveError
from solver.core.job import SolveProgress
from solver.models.triage.model import Triage
from solver.processes.supervision import run_in_child, standing_by
from solver.solve import solve
from tests.solver.cases import figure, hard_case, job, one_chain


def solve_in_child(case, progress=None, **settings):
    work = job(case, **settings)
    return solve(work.model, case, work.settings, work.options, progress)


def family(pid=None, *, recursive=True):
    """Living descendants, but for multiprocessing's own helper, which lasts as long as Python."""
    found = []
    for process in psutil.Process(pid).children(recursive=recursive):
        with contextlib.suppress(psutil.Error, OSError):
            if is_alive(process) and "resource_tracker" not in " ".join(process.cmdline()):
                found.append(process)
    return found


def children():
    """Without theirs: on Windows, Python's `platform` starts a shell to ask for the version."""
    return set(family(recursive=False))


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def searching_cbc(processes):
    """The CBC on the real problem, which unlike the probe is given a first plan."""
    with contextlib.suppress(psutil.Error, OSError):
        return any("-mips" in process.cmdline() for process in processes)
    return False


def wait_until(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("it never happened")


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    folder = tmp_path / "موقت 1"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    before = set(family())
    yield folder
    assert set(family()) <= before
    assert not list(folder.iterdir())


def test_a_plan_comes_back_with_progress_on_the_callers_thread(scratch):
    heard = []
    plan = solve_in_child(
        one_chain(), lambda step: heard.append((threading.current_thread(), step)), engine="cbc"
    )
    assert (plan.status, plan.engine, figure(plan, "served")) == ("optimal", "cbc", 100)
    assert {thread for thread, _ in heard} == {threading.current_thread()}
    seconds = [step.seconds for _, step in heard]
    assert len(seconds) > 2 and seconds == sorted(seconds)
    assert heard[0][1].stage and heard[0][1].objective is None


def test_a_child_that_stands_by_is_used_replaced_and_ended(scratch):
    before, working = children(), set()
    with standing_by(again=True):
        (first,) = children() - before
        plan = solve_in_child(one_chain(), lambda _: working.update(children() - before))
        assert figure(plan, "served") == 100 and working == {first}
        (second,) = children() - before
        assert second != first


def test_a_child_that_died_standing_by_is_not_used(scratch):
    before = children()
    with standing_by(again=False):
        (dead,) = children() - before
        dead.kill()
        wait_until(lambda: not is_alive(dead))
        assert figure(solve_in_child(one_chain()), "served") == 100


def test_bad_input_is_raised_in_the_caller(scratch):
    with pytest.raises(ProblemError, match="casualties"):
        solve_in_child(one_chain(casualties=None))


def test_cancelling_at_once_leaves_nothing(scratch):
    def cancel(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve_in_child(one_chain(), cancel)


def test_cancelling_kills_a_running_cbc(scratch):
    running = []

    def cancel(step):
        running[:] = family()
        if searching_cbc(running) and step.gap is not None:
            assert step.bound < step.objective
            raise InterruptedError

    case, settings = hard_case()
    with pytest.raises(InterruptedError):
        solve_in_child(case, cancel, engine="cbc", **settings)
    assert not any(map(is_alive, running))


def test_a_crash_gives_the_best_plan_so_far_and_leaves_no_cbc(scratch):
    running = []

    def crash(_):
        if not running and searching_cbc(found := family()):
            running.extend(found)
            next(process for process in found if process.children()).kill()

    case, settings = hard_case()
    plan = solve_in_child(case, crash, engine="cbc", **settings)
    assert (plan.status, figure(plan, "unserved")) == ("feasible", 0)
    assert plan.notices[0].startswith("The engine crashed.")
    wait_until(lambda: not any(map(is_alive, running)))


class Crashing(Triage):
    def formulate(self, problem, settings):
        os._exit(9)


class Faulty(Triage):
    def formulate(self, problem, settings):
        raise KeyError("beds")


class Hanging(Triage):
    def formulate(self, problem, settings):
        threading.Event().wait()


class HangingAtTheEnd(Triage):
    def formulate(self, problem, settings):
        from solver import planning  # this runs in the child

        def hang(planner, _):
            planner.listener.progress(SolveProgress("Checking the plan"))
            threading.Event().wait()

        planning._Planner._final = hang
        return super().formulate(problem, settings)


def test_a_hang_gives_the_best_plan_so_far(scratch, monkeypatch):
    def run_out_the_clock(step):
        if step.stage == "Checking the plan":
            monkeypatch.setattr(Deadline, "passed", True)

    plan = solve_in_child(one_chain(), run_out_the_clock, model=HangingAtTheEnd())
    assert (plan.status, figure(plan, "served")) == ("feasible", 100)
    assert plan.notices[0].startswith("The engine overran the time limit")


def test_a_crash_before_any_plan_is_an_error(scratch):
    with pytest.raises(SolveError, match="crashed"):
        solve_in_child(one_chain(), model=Crashing())


def test_a_fault_in_a_solve_is_a_solve_error_of_its_own_kind(scratch):
    with pytest.raises(SolveError, match="unexpectedly: KeyError") as caught:
        solve_in_child(one_chain(), model=Faulty())
    assert caught.type is SolveError and "formulate" in caught.value.__notes__[0]


def test_a_child_that_stands_by_is_left_for_the_next_solve(scratch):
    before = children()
    with standing_by(again=False):
        waiting = children() - before
        assert run_in_child(callable, None, lambda _: None) is True
        assert children() - before == waiting


def test_a_hang_before_any_plan_is_no_plan(scratch):
    plan = solve_in_child(one_chain(), model=Hanging(), time_limit=0.1)
    assert plan.status == "no_plan" and "time limit" in plan.causes[0]


def test_the_child_and_its_cbc_die_with_the_parent(tmp_path, pytestconfig):
    code = (
        "from tests.solver.test_solve import hard_case, solve_in_child;"
        "case, settings = hard_case(); solve_in_child(case, engine='cbc', **settings)"
    )
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    command = [sys.executable, "-c", code]
    with subprocess.Popen(command, cwd=pytestconfig.rootpath, env=environment) as parent:
        try:
            wait_until(lambda: searching_cbc(family(parent.pid)))
            running = family(parent.pid)
            assert list(tmp_path.iterdir())
        finally:
            parent.kill()
    wait_until(lambda: not any(map(is_alive, running)))
    assert not list(tmp_path.iterdir())


def test_importing_the_models_loads_no_engine():
    code = "import sys, solver.models, solver.solve; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], encoding="utf-8").split()
    assert not {"pulp", "highspy", "scipy"} & set(loaded)
