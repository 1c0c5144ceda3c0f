"""One function over many items, in spawned processes that end the moment they are not wanted."""

import contextlib
import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import Any, TypeVar

from solver.core.errors import SolveError
from solver.processes.scratch import scratch_folder

Item = TypeVar("Item")
Answer = TypeVar("Answer")
_TICK_SECONDS = 0.1
_MOST_ON_WINDOWS = 61
_work: Callable[[Any], Any]


def available_cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return min(len(usable(0)) if usable else os.cpu_count() or 1, _MOST_ON_WINDOWS)


def in_order(
    work: Callable[[Item], Answer], items: Sequence[Item], cores: int, tick: Callable[[int], None]
) -> Iterator[Answer]:
    """`work` must pickle. `tick` is given the number done, and may raise to cancel."""
    if cores == 1:
        for done, item in enumerate(items):
            tick(done)
            yield work(item)
        return
    context = multiprocessing.get_context("spawn")
    lifeline, held = context.Pipe(duplex=False)
    with scratch_folder() as folder:
        # Through a file, since a large argument would make each start wait for the one before.
        path = folder / "work"
        path.write_bytes(pickle.dumps(work))
        with ProcessPoolExecutor(cores, context, _start, (path, lifeline)) as pool, lifeline, held:
            try:
                for done, future in enumerate([pool.submit(_run, item) for item in items]):
                    tick(done)
                    while not wait([future], _TICK_SECONDS).done:
                        tick(done)
                    yield future.result()
            except BrokenProcessPool as error:
                raise SolveError(
                    "A worker process crashed, perhaps for lack of memory. Try fewer cores."
                ) from error


def _start(path: Path, lifeline: Any) -> None:
    global _work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl+C does
    threading.Thread(target=_end_with, args=(lifeline,), daemon=True).start()
    _work = pickle.loads(path.read_bytes())


def _end_with(lifeline: Any) -> None:
    """Nothing is ever sent: it closes when the parent is done, or dies."""
    with contextlib.suppress(EOFError, OSError):
        lifeline.recv()
    os._exit(0)


def _run(item: Any) -> Any:
    return _work(item)
