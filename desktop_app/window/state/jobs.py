"""Slow work on a thread of its own, so that the window stays live."""

import logging
import threading
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QProgressDialog, QWidget

from desktop_app.i18n import tr
from desktop_app.window.widgets.basics import CANCEL, Label
from desktop_app.workflow.errors import BAD_INPUT, describe
from geo.progress import Progress
from resources.messages import msg

_POLL_MS = 15
_THREAD_NAME = "job"


class _Cancelled(BaseException):
    """Not an Exception, so that no library's catch-all can swallow it."""


class Job(QObject):
    """Runs `work(progress)` on a thread. `ended` always fires, before `succeeded` or `failed`.

    Signals carry messages as objects: `Signal(str)` would leave only their English.
    """

    progressed = Signal(object, int)  # the latest message, and whole seconds since the start
    succeeded = Signal(object)
    failed = Signal(object)
    ended = Signal()
    cancelled = Signal()  # at once, though the work may take a while to notice

    def __init__(self, work: Callable[[Progress], Any], parent: QObject) -> None:
        super().__init__(parent)
        self._work = work
        self._message: str = msg("Starting")
        self._result: Any = None
        self._error: str | None = None
        self._has_result = self.is_cancelled = False
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name=_THREAD_NAME, daemon=True)
        self._clock = QElapsedTimer()
        # The worker only sets attributes. This timer carries them over to the window's thread.
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    def start(self) -> None:
        self._clock.start()
        # Once the window has finished what it is doing, which would otherwise have to take turns.
        QTimer.singleShot(0, self, self._begin)

    def stop(self) -> None:
        """Interrupts the work. If it still returns something, that counts as its result."""
        self._stopping.set()

    def cancel(self) -> None:
        """Interrupts the work, and discards its result or error."""
        self.is_cancelled = True
        self.stop()
        self.cancelled.emit()

    def wait(self) -> None:
        self._begin()
        self._thread.join()
        self._timer.stop()

    def _begin(self) -> None:
        if self._thread.ident is None:
            self._thread.start()
            self._timer.start()

    def _run(self) -> None:
        try:
            self._report(self._message)
            self._result = self._work(self._report)
            self._has_result = True
        except _Cancelled:
            pass
        except Exception as error:
            if not isinstance(error, BAD_INPUT):
                logging.getLogger(__name__).exception("A job failed")
            self._error = describe(error)

    def _report(self, message: str) -> None:
        if self._stopping.is_set():
            raise _Cancelled
        self._message = message

    def _poll(self) -> None:
        if self._thread.is_alive():
            message = msg("Stopping") if self._stopping.is_set() else self._message
            self.progressed.emit(message, self._clock.elapsed() // 1000)
            return
        self._timer.stop()
        self.ended.emit()
        if self._error is not None and not self.is_cancelled:
            self.failed.emit(self._error)
        elif self._has_result and not self.is_cancelled:
            self.succeeded.emit(self._result)
        self.deleteLater()


class LatestJob(QObject):
    """Runs one job at a time. A new request cancels the one before, so only the newest answers."""

    succeeded = Signal(object)
    failed = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._job: Job | None = None
        self._waiting: Callable[[Progress], Any] | None = None

    @property
    def is_idle(self) -> bool:
        return self._job is None

    def run(self, work: Callable[[Progress], Any]) -> None:
        self.cancel()
        self._waiting = work
        if self._job is None:
            self._start_waiting()

    def cancel(self) -> None:
        self._waiting = None
        if self._job:
            self._job.cancel()

    def _start_waiting(self) -> None:
        work, self._waiting, self._job = self._waiting, None, None
        if work:
            self._job = Job(work, self)
            self._job.ended.connect(self._start_waiting)
            self._job.succeeded.connect(self.succeeded)
            self._job.failed.connect(self.failed)
            self._job.start()


def is_any_job_running() -> bool:
    return any(thread.name == _THREAD_NAME for thread in threading.enumerate())


def stop_jobs(owner: QObject) -> None:
    """Cancels an object's jobs and waits for them, so that no solver outlives a window."""
    jobs = owner.findChildren(Job)
    for job in jobs:
        job.cancel()
    for job in jobs:
        job.wait()


def with_dialog(
    job: Job, title: str, parent: QWidget, *, can_cancel: bool = True, keeps_partial: bool = False
) -> None:
    """Shows a job's progress in a modal dialog, since its result would overwrite any edit."""
    dialog = QProgressDialog(parent, minimum=0, maximum=0, minimumDuration=0)
    text = Label(title)
    dialog.setLabel(text)
    dialog.setWindowTitle(tr(title))
    dialog.setMinimumWidth(380)
    dialog.setWindowModality(Qt.WindowModality.WindowModal)

    if can_cancel:
        dialog.setCancelButtonText(tr(msg("Stop and keep") if keeps_partial else CANCEL))
        dialog.canceled.connect(job.stop if keeps_partial else job.cancel)
        job.progressed.connect(lambda stage, _: text.say(msg("{stage}…", stage)))
    else:
        dialog.setCancelButton(None)
    job.ended.connect(dialog.hide)
    job.ended.connect(dialog.deleteLater)
    dialog.show()
