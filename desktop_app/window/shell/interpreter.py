"""Sets Python up so that work on other threads does not hold up the window."""

import builtins
import gc
import sys
import time

from PySide6.QtCore import QObject, QTimer

from desktop_app.window.state.jobs import is_any_job_running

# Python's own 5 ms lets a busy job hold up each of the many small calls of one repaint.
_THREAD_SWITCH_SECONDS = 0.0005
_COLLECT_EVERY_MS = 100
_WORTH_COLLECTING, _MOST_WHILE_BUSY = 5000, 100_000  # new objects
_QUIET_CPU_SECONDS, _QUIET_TURNS = 0.01, 30
_MOST_BEFORE_A_FULL = 600  # so that a long job cannot fill the memory


def prioritise_gui_thread(app: QObject) -> None:
    """Switches threads sooner, and collects garbage on the GUI thread alone."""
    sys.setswitchinterval(_THREAD_SWITCH_SECONDS)
    # Left to itself, the collector runs on any thread, and a Qt object freed there is a crash.
    gc.disable()
    _GarbageCollector(app).start()
    # PySide reads the source of every module imported after it, for options that we do not use.
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)


def freeze_heap() -> None:
    """Exempts all present objects, such as the libraries, from later collections."""
    gc.freeze()


class _GarbageCollector(QTimer):
    """New objects are collected often. A full collection is slow, and waits for a quiet moment."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, interval=_COLLECT_EVERY_MS)
        self._cpu_seconds, self._quiet_turns = time.process_time(), 0
        self.timeout.connect(self._collect)

    def _collect(self) -> None:
        before, self._cpu_seconds = self._cpu_seconds, time.process_time()
        is_busy = self._cpu_seconds - before > _QUIET_CPU_SECONDS or is_any_job_running()
        self._quiet_turns = 0 if is_busy else self._quiet_turns + 1
        new, _, since_full = gc.get_count()
        is_good_moment = since_full > 0 and self._quiet_turns > _QUIET_TURNS
        if is_good_moment or since_full > _MOST_BEFORE_A_FULL:
            gc.collect()
        elif new > (_MOST_WHILE_BUSY if is_busy else _WORTH_COLLECTING):
            gc.collect(1)
