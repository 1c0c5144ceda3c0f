"""Long advice in a child process, which Cancel ends at once and whose crash loses nothing."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, TypeVar

from resources.messages import msg
from solver.analysis.case import Case
from solver.core.errors import SolveError
from solver.processes.child import Send
from solver.processes.supervision import child_doing

Item = TypeVar("Item")
Progress = Callable[[str], None]
Work = Callable[[Case, Progress, Callable[[Item], None]], None]  # hands each result to the last


def each_apart(
    steps: Callable[[Case, Progress], Iterable[Item]], case: Case, progress: Progress
) -> Iterator[Item]:
    """As `apart`, for work that yields its results."""
    return apart(partial(_give_each, steps), case, progress)


def apart(work: Work[Item], case: Case, progress: Progress) -> Iterator[Item]:
    """Yields the work's results. It must pickle. What `progress` raises follows those results."""
    if case.is_small:
        given: list[Item] = []
        try:
            work(case, progress, given.append)
        finally:
            yield from given
        return
    message = msg("Starting the engine")
    with child_doing(partial(_do, work, case)) as child:
        while True:
            progress(message)
            for kind, content in child.arrived():
                match kind:
                    case "progress":
                        message = content
                    case "item":
                        yield content
                    case "error":
                        raise content
                    case "lost":
                        raise SolveError("The engine crashed, perhaps for lack of memory.")
                    case "done":
                        return


def _give_each(steps: Any, case: Case, progress: Progress, give: Callable[[Any], None]) -> None:
    for item in steps(case, progress):
        give(item)


def _do(work: Work[Any], case: Case, send: Send) -> None:
    work(case, partial(send, "progress"), partial(send, "item"))
