"""Solving in a child process, under our own deadline."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Literal

import pandas as pd

from solver.child import Send
from solver.errors import SolveError
from solver.job import OUT_OF_TIME, Job, Listener, Sweep
from solver.model import Model
from solver.plan import Plan
from solver.problem import Problem
from solver.progress import SolveProgress
from solver.settings import Settings, SolveOptions
from solver.supervision import child_doing

__all__ = ["SolveProgress", "pareto", "solve"]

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
    return _supervise(Job(model, problem, settings, options), progress)[0]


def pareto(
    model: Model,
    problem: Problem,
    settings: Settings,
    options: SolveOptions,
    progress: Callable[[SolveProgress], None] | None = None,
    *,
    points: int = 5,
    method: Literal["epsilon", "weights"] = "epsilon",
    between: tuple[str, str] | None = None,
) -> tuple[Plan, ...]:
    """Up to `points` plans, none better than another in both objectives, best in the first first.

    `between` names two keys of Plan.objectives; the model has a usual pair. The time limit is for
    the whole set. Where there is no plan, the one Plan returned says why. Otherwise as `solve`.
    """
    sweep = Sweep(points, method, between)
    return _supervise(Job(model, problem, settings, options, sweep), progress)


def _supervise(job: Job, progress: Callable[[SolveProgress], None] | None) -> tuple[Plan, ...]:
    last_moment = job.deadline.later(_OVERRUN_USED * max(2, job.options.time_limit / 10))
    latest = SolveProgress("Starting the engine")
    best: tuple[Plan, ...] = ()
    with child_doing(partial(_plan, _without_geometry(job))) as child:
        overdue = False
        while not overdue:
            if progress is not None:
                so_far = best[0] if best and job.sweep is None else None
                progress(replace(latest, seconds=time.monotonic() - job.started, plan=so_far))
            overdue = last_moment.passed  # read first: a slow `progress` must lose no answer
            for kind, content in child.arrived():
                match kind:
                    case "progress":
                        latest = content
                    case "plans":
                        best = content
                    case "done":
                        return content
                    case "error":
                        raise content
                    case "lost" if best:
                        return _salvaged(job, best, "The engine crashed.")
                    case "lost":
                        raise SolveError("The engine crashed before it found a plan.")
    why = "The engine overran the time limit and was stopped."
    return _salvaged(job, best, why) or (job.without_plan("no_plan", OUT_OF_TIME),)


def _salvaged(job: Job, plans: tuple[Plan, ...], why: str) -> tuple[Plan, ...]:
    notice, seconds = f"{why} This is the best found before that.", time.monotonic() - job.started
    return tuple(replace(p, notices=(*p.notices, notice), seconds=seconds) for p in plans)


def _without_geometry(job: Job) -> Job:
    """So that the child need not load the GIS libraries."""
    tables = {
        name: pd.DataFrame(frame).drop(columns="geometry", errors="ignore")
        for name, frame in job.problem.tables.items()
    }
    return replace(job, problem=Problem(tables, dict(job.problem.travel)))


def _plan(job: Job, send: Send) -> tuple[Plan, ...]:
    from solver import planning

    return planning.run(job, Listener(partial(send, "progress"), partial(send, "plans")))
