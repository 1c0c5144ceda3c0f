"""Solving in a child process, under our own deadline."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import pandas as pd

from resources.messages import msg
from solver.core.errors import SolveError
from solver.core.job import OUT_OF_TIME, Job, Listener
from solver.core.model import Model
from solver.core.plan import Plan
from solver.core.problem import Problem
from solver.core.progress import SolveProgress
from solver.core.settings import Settings, SolveOptions
from solver.processes.child import Send
from solver.processes.supervision import child_doing

__all__ = ["SolveProgress", "solve"]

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
    job = Job(model, problem, settings, options)
    last_moment = job.deadline.later(_OVERRUN_USED * max(2, options.time_limit / 10))
    latest, best = SolveProgress(msg("Starting the engine")), None
    with child_doing(partial(_plan, _without_geometry(job))) as child:
        overdue = False
        while not overdue:
            if progress is not None:
                progress(replace(latest, seconds=time.monotonic() - job.started, plan=best))
            overdue = last_moment.passed  # read first: a slow `progress` must lose no answer
            for kind, content in child.arrived():
                match kind:
                    case "progress":
                        latest = content
                    case "plans":
                        (best,) = content
                    case "done":
                        return content[0]
                    case "error":
                        raise content
                    case "lost" if best:
                        return _salvaged(job, best, msg("The engine crashed."))
                    case "lost":
                        raise SolveError("The engine crashed before it found a plan.")
    if best is None:
        return job.without_plan("no_plan", OUT_OF_TIME)
    return _salvaged(job, best, msg("The engine overran the time limit and was stopped."))


def _salvaged(job: Job, plan: Plan, why: str) -> Plan:
    notice, seconds = (
        msg("{why} This is the best found before that.", why),
        time.monotonic() - job.started,
    )
    return replace(plan, notices=(*plan.notices, notice), seconds=seconds)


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
