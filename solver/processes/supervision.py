"""Work in a child process, as its parent sees it. `solver.processes.child` is the other side."""

import contextlib
import multiprocessing
import queue
import threading
from collections.abc import Iterator
from multiprocessing.connection import wait
from typing import Any

from solver.core.errors import SolveError
from solver.processes import child
from solver.processes.scratch import scratch_folder

_TICK_SECONDS = 0.04


class Child:
    """It loads the engines at once, and then waits for its one piece of work."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._messages: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
        self._courier: threading.Thread | None = None
        with contextlib.ExitStack() as held:
            folder = held.enter_context(scratch_folder())
            self._connection, theirs = context.Pipe()
            held.enter_context(self._connection)
            with theirs:
                self._process = context.Process(
                    target=child.main, args=(theirs, folder), daemon=True
                )
                held.callback(self._stop)
                self._process.start()
            self._held = held.pop_all()

    @property
    def is_alive(self) -> bool:
        return self._process.is_alive()

    def give(self, work: child.Work) -> None:
        # A pipe blocks until the other end is ready, so only this thread touches it.
        self._courier = threading.Thread(target=self._relay, args=(work,), daemon=True)
        self._courier.start()

    def arrived(self) -> list[tuple[str, Any]]:
        """What the work sent, after a short wait. It ends with "done", "error" or "lost"."""
        try:
            first = self._messages.get(timeout=_TICK_SECONDS)
        except queue.Empty:
            return []
        return [first, *(self._messages.get() for _ in range(self._messages.qsize()))]

    def close(self) -> None:
        self._held.close()

    def _stop(self) -> None:
        if self._process.pid is not None:
            # One that died standing by started nothing, and its number may be another's by now.
            if self._courier is not None or self.is_alive:
                child.kill_family(self._process.pid)
            self._process.join()
            if self._courier is not None and self._courier.is_alive():
                self._courier.join()
            self._process.close()

    def _relay(self, work: child.Work) -> None:
        try:
            # On Windows the child's end stays open here until the child takes it. Until it has
            # greeted us, its death would not break the pipe.
            if self._connection not in wait([self._connection, self._process.sentinel]):
                raise EOFError
            self._connection.recv()
            self._connection.send(work)
            while True:
                self._messages.put(self._connection.recv())
        except (EOFError, OSError):
            self._messages.put(("lost", None))
        except Exception as error:
            failure = SolveError("The engine could not be given the problem: {error}", error)
            self._messages.put(("error", failure))


class _Standby:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._child: Child | None = None
        self.is_kept = False

    def fill(self) -> None:
        with self._lock, contextlib.suppress(OSError):  # the solve itself will say what is wrong
            self._child = self._child or Child()

    def take(self) -> Child | None:
        with self._lock:
            taken, self._child = self._child, None
        return taken


_standby = _Standby()


@contextlib.contextmanager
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


@contextlib.contextmanager
def child_doing(work: child.Work) -> Iterator[Child]:
    """Leaving ends the child and whatever it started."""
    ready = _standby.take()
    if ready is not None and not ready.is_alive:
        ready.close()
        ready = None
    try:
        with contextlib.closing(ready or Child()) as working:
            working.give(work)
            yield working
    finally:
        if _standby.is_kept:
            _standby.fill()
