"""Running a function in a child process, with progress, Cancel, a deadline and errors.

This is the parent's side, and `child` is the other. Solves, analyses, exports and downloads all
come through `run_in_child`, or through `children_doing` where they need several children.
"""

import multiprocessing
import queue
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import partial
from multiprocessing.connection import wait
from typing import Any, TypeVar

from solver.core.deadline import Deadline
from solver.core.errors import SolveError
from solver.processes import child
from solver.processes.child import DONE, FAILED, Send, Work
from solver.processes.scratch import scratch_folder

Result = TypeVar("Result")
Status = TypeVar("Status")
Mail = tuple[int, Any]  # a channel, and what came on it
_TICK_SECONDS = 0.04
_NEVER = Deadline()


class ChildCrashed(Exception):
    """The child died without an answer."""


class ChildOverdue(Exception):
    """The deadline passed without an answer."""


def run_in_child(
    work: Callable[..., Result],
    status: Status,
    progress: Callable[[Status], None],
    *listeners: Callable[[Any], None],
    deadline: Deadline = _NEVER,
    solves: bool = False,
) -> Result:
    """The result of `work(progress, *listeners)`, run in a child. `work` must pickle.

    The callbacks run on this thread. `progress` hears the latest status at least ten times a
    second, and cancels the work by raising. Raises what the work raised, ChildCrashed or
    ChildOverdue. Only a child that `solves` loads the solver, and words failures as SolveErrors.
    """
    with children_doing(partial(_call, work, 1 + len(listeners)), solves=solves) as arrived:
        is_overdue = False
        while not is_overdue:
            progress(status)
            is_overdue = deadline.passed  # read first: a slow `progress` must lose no answer
            for channel, content in arrived():
                if channel == DONE:
                    return content
                if channel:
                    listeners[channel - 1](content)
                else:
                    status = content
    raise ChildOverdue


def _call(work: Callable[..., object], channels: int, send: Send) -> object:
    return work(*(partial(send, channel) for channel in range(channels)))


@contextmanager
def children_doing(
    work: Work, count: int = 1, *, solves: bool = False
) -> Iterator[Callable[[], Iterator[Mail]]]:
    """Gives `work` to each of `count` children. Leaving ends them, and whatever they started.

    The value is a function that waits briefly, yields what they sent and raises their failures.
    """
    inbox: queue.SimpleQueue[Mail] = queue.SimpleQueue()

    def arrived() -> Iterator[Mail]:
        try:
            first = inbox.get(timeout=_TICK_SECONDS)
        except queue.Empty:
            return
        for channel, content in [first, *(inbox.get() for _ in range(inbox.qsize()))]:
            if channel == FAILED:
                raise content
            yield channel, content

    with ExitStack() as held:
        held.callback(_standby.refill)
        for _ in range(count):
            ready = _standby.take() if solves else None
            held.enter_context(closing(ready or _Child(solves))).give(work, inbox.put)
        yield arrived


class _Child:
    """A process that starts at once, and then waits for its one piece of work."""

    def __init__(self, solves: bool) -> None:
        context = multiprocessing.get_context("spawn")
        self._courier: threading.Thread | None = None
        with ExitStack() as held:
            folder = held.enter_context(scratch_folder())
            self._connection, theirs = context.Pipe()
            held.enter_context(self._connection)
            with theirs:
                arguments = theirs, folder, solves
                self.process = context.Process(target=child.main, args=arguments, daemon=True)
                held.callback(self._stop)
                self.process.start()
            self.close = held.pop_all().close

    def give(self, work: Work, deliver: Callable[[Mail], None]) -> None:
        # A pipe blocks until the other end is ready, so only this thread touches it.
        self._courier = threading.Thread(target=self._relay, args=(work, deliver), daemon=True)
        self._courier.start()

    def _stop(self) -> None:
        if self.process.pid is not None:
            # One that died standing by started nothing, and its number may be another's by now.
            if self._courier is not None or self.process.is_alive():
                child.kill_family(self.process.pid)
            self.process.join()
            if self._courier is not None and self._courier.is_alive():
                self._courier.join()
            self.process.close()

    def _relay(self, work: Work, deliver: Callable[[Mail], None]) -> None:
        try:
            # On Windows the child's end stays open here until the child takes it. Until it has
            # greeted us, its death would not break the pipe.
            if self._connection not in wait([self._connection, self.process.sentinel]):
                raise EOFError
            self._connection.recv()
            self._connection.send(work)
            while True:
                deliver(self._connection.recv())
        except (EOFError, OSError):
            deliver((FAILED, ChildCrashed()))
        except Exception as error:
            why = SolveError("The engine could not be given the problem: {error}", error)
            deliver((FAILED, why))


class _Standby:
    """The child that is started ahead of the next solve."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._child: _Child | None = None
        self.is_kept = False

    def fill(self) -> None:
        with self._lock, suppress(OSError):  # the solve itself will say what is wrong
            self._child = self._child or _Child(solves=True)

    def refill(self) -> None:
        if self.is_kept:
            self.fill()

    def take(self) -> _Child | None:
        with self._lock:
            taken, self._child = self._child, None
        if taken is None or taken.process.is_alive():
            return taken
        taken.close()
        return None


_standby = _Standby()


@contextmanager
def standing_by(*, again: bool) -> Iterator[None]:
    """Start the next child now, which saves a solve half a second; `again`, after each solve."""
    _standby.is_kept = again
    _standby.fill()
    try:
        yield
    finally:
        _standby.is_kept = False
        if unused := _standby.take():
            unused.close()
