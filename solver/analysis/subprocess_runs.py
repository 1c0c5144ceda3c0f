"""A long analysis in a child process, which Cancel ends at once and whose crash loses nothing."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TypeVar

from solver.analysis.case import Case
from solver.processes.child import UnexpectedSolveError
from solver.processes.solve import STARTING
from solver.processes.supervision import ChildCrashed, run_in_child

Item = TypeVar("Item")
Progress = Callable[[str], None]
Steps = Callable[[Case, Progress], Iterable[Item]]
Work = Callable[[Case, Progress, Callable[[Item], None]], None]  # hands each result to the last


def each_in_child(steps: Steps[Item], case: Case, progress: Progress) -> Iterator[Item]:
    """As `results_in_child`, for work that yields its results."""
    return results_in_child(partial(_give_each, steps), case, progress)


def results_in_child(work: Work[Item], case: Case, progress: Progress) -> Iterator[Item]:
    """Yields the work's results once it has ended, and then raises whatever ended it early.

    `work` must pickle. A small case is done in this process.
    """
    given: list[Item] = []
    try:
        if case.is_small:
            work(case, progress, given.append)
        else:
            run_in_child(partial(work, case), STARTING, progress, given.append, solves=True)
    except ChildCrashed:
        raise UnexpectedSolveError("The engine crashed, perhaps for lack of memory.") from None
    finally:
        yield from given


def _give_each(steps: Steps[Item], case: Case, tell: Progress, give: Callable[..., None]) -> None:
    for item in steps(case, tell):
        give(item)
