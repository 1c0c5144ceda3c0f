"""One function over many items, shared among child processes."""

import os
import pickle
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TypeVar

from solver.processes.child import Send, UnexpectedSolveError
from solver.processes.scratch import scratch_folder
from solver.processes.supervision import ChildCrashed, children_doing

Item = TypeVar("Item")
Answer = TypeVar("Answer")
_MOST_ON_WINDOWS = 61


def available_cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return min(len(usable(0)) if usable else os.cpu_count() or 1, _MOST_ON_WINDOWS)


def in_order(
    work: Callable[[Item], Answer], items: Sequence[Item], cores: int, tick: Callable[[int], None]
) -> Iterator[Answer]:
    """The answer of `work` to each item, in the items' order.

    `work` must pickle. `tick` is given the number done, and may raise to cancel.
    """
    if cores == 1:
        for done, item in enumerate(items):
            tick(done)
            yield work(item)
        return
    answers: dict[int, Answer] = {}
    with scratch_folder() as claims:
        share = partial(_work_through, pickle.dumps(work), items, claims)  # pickled once for all
        try:
            with children_doing(share, cores) as arrived:
                for done in range(len(items)):
                    tick(done)
                    while done not in answers:
                        answers.update(arrived())
                        tick(done)
                    yield answers.pop(done)
        except ChildCrashed:
            raise UnexpectedSolveError(
                "A worker process crashed, perhaps for lack of memory. Try fewer cores."
            ) from None


def _work_through(pickled: bytes, items: Sequence[object], claims: Path, send: Send) -> None:
    """Answers each item that no other child has claimed, on the channel of its number."""
    work = pickle.loads(pickled)
    for number, item in enumerate(items):
        try:
            (claims / str(number)).mkdir()  # atomic: it succeeds for one child only
        except FileExistsError:
            continue
        send(number, work(item))
