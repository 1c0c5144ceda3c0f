"""Solving in a child process, under our own deadline."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import pandas as pd

from resources.messages import by_severity, msg, warning
from solver.core.errors import SolveError
from solver.core.job import OUT_OF_TIME, Listener, SolveJob, SolveProgress
from solver.core.model import Model
from solver.core.plan import Plan
from solver.core.problem import Problem
from solver.core.settings import Settings, SolveOptions
from solver.processes.supervision import ChildCrashed, ChildOverdue, run_in_child

STARTING = msg("Starting the engine")
_SALVAGED = msg("{why} This is the best found before that.")
_OVERRUN_USED = 0.85  # of what is promised; stopping a large search takes the rest


def solve(
    model: Model,
    problem: Problem,
    settings: Settings,
    options: SolveOptions,
    progress: Callable[[SolveProgress], None] | None = None,
) -> Plan:
    """The best plan found within the time limit, checked.

    `progress` is called on this thread at least ten times a second. Whatever it raises stops the
    search, leaves nothing behind, and propagates. Raises ProblemError and SolveError.
    """
    job = SolveJob(model, problem, settings, options)
    last_moment = job.deadline.later(_OVERRUN_USED * max(2, options.time_limit / 10))
    best: Plan | None = None

    def report(step: SolveProgress) -> None:
        if progress is not None:
            progress(replace(step, seconds=time.monotonic() - job.started, plan=best))

    def keep(plans: tuple[Plan, ...]) -> None:
        nonlocal best
        (best,) = plans

    work, first = partial(_plan, _without_geometry(job)), SolveProgress(STARTING)
    try:
        return run_in_child(work, first, report, keep, deadline=last_moment, solves=True)
    except ChildCrashed:
        if best is None:
            raise SolveError("The engine crashed before it found a plan.") from None
        why = msg("The engine crashed.")
    except ChildOverdue:
        if best is None:
            return job.without_plan("no_plan", OUT_OF_TIME)
        why = msg("The engine overran the time limit and was stopped.")
    notice, seconds = warning(_SALVAGED, why), time.monotonic() - job.started
    return replace(best, notices=by_severity([notice, *best.notices]), seconds=seconds)


def _without_geometry(job: SolveJob) -> SolveJob:
    """So that the child need not load the GIS libraries."""
    tables = {
        name: pd.DataFrame(frame).drop(columns="geometry", errors="ignore")
        for name, frame in job.problem.tables.items()
    }
    return replace(job, problem=Problem(tables, dict(job.problem.travel)))


def _plan(
    job: SolveJob, report: Callable[[SolveProgress], None], keep: Callable[..., None]
) -> Plan:
    from solver import planning  # only the child loads PuLP and HiGHS

    return planning.run(job, Listener(report, keep))[0]
