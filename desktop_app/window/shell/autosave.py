"""Autosave, recovery after a crash, and noticing a second window on the same project."""

import hashlib
import logging
import os
import time
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QWidget

from desktop_app.project.folders import user_folder
from desktop_app.project.project import Project
from desktop_app.project.recovery import RecoveryCopy
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import tell
from geo.native_paths import real_path
from resources.messages import msg

AUTOSAVE_SECONDS = 20
_PAUSE_SECONDS, _MOST_PAUSES = 2, 5


class Autosave(QObject):
    """Keeps a recovery copy of unsaved work, and a lock on the project's file."""

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session = window, session
        self.copy = RecoveryCopy.new()
        self._copied: Project | None = None
        self._lock: tuple[Path, QLockFile] | None = None
        # One thread, so that a copy is never written after it was discarded.
        self._writer = ThreadPoolExecutor(max_workers=1)
        self._timer = QTimer(self, interval=AUTOSAVE_SECONDS * 1000)
        self._timer.timeout.connect(self._autosave_in_a_pause)
        self._timer.start()
        self._edited_at, self._pauses_awaited = 0.0, 0
        session.edited.connect(self._note_edit)
        session.history.cleanChanged.connect(self._forget_if_saved)
        session.filed.connect(self._claim_file)

    def write(self) -> Future[None] | None:
        """Starts writing the copy, unless it is up to date or the work is saved."""
        session = self._session
        if session.history.isClean() or session.project is self._copied:
            return None
        self._copied = session.project
        written = self._writer.submit(self.copy.write, session.project, session.path)
        written.add_done_callback(_log_failure)
        return written

    def flush(self) -> None:
        """Returns once unsaved work is on the disk."""
        if written := self.write():
            written.result()

    def stop(self) -> None:
        """Discards the copy and the lock, once the work is saved or knowingly given up."""
        self._timer.stop()
        self._writer.submit(self.copy.discard).exception()
        self.release_file()

    def release_file(self) -> None:
        if self._lock:
            self._lock[1].unlock()
            self._lock = None

    def _note_edit(self) -> None:
        self._edited_at = time.monotonic()

    def _autosave_in_a_pause(self) -> None:
        """Just after an edit, it would slow the map's answer to that edit."""
        is_editing = time.monotonic() - self._edited_at < _PAUSE_SECONDS
        if is_editing and self._pauses_awaited < _MOST_PAUSES:
            self._pauses_awaited += 1
            self._timer.start(_PAUSE_SECONDS * 1000)
        else:
            self._pauses_awaited = 0
            self._timer.start(AUTOSAVE_SECONDS * 1000)
            self.write()

    def _forget_if_saved(self, is_clean: bool) -> None:
        if is_clean:
            self._copied = None
            self._writer.submit(self.copy.discard)

    def _claim_file(self) -> None:
        path = self._session.path and real_path(self._session.path)
        if self._lock and self._lock[0] == path:
            return
        self.release_file()
        if path is None:
            return
        # In the user's folder, as the project's own may be read-only.
        folder = user_folder("locks")
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
        lock = QLockFile(str(folder / hashlib.sha256(os.fsencode(path)).hexdigest()))
        lock.setStaleLockTime(0)
        if lock.tryLock(0):
            self._lock = path, lock
        elif lock.error() == QLockFile.LockError.LockFailedError:
            text = msg(
                "This project is also open in another window. If that one saves, you will be asked "
                "before anything is overwritten."
            )
            tell(self._window, msg("Already open"), text)


def _log_failure(written: Future[None]) -> None:
    if error := written.exception():
        logging.getLogger(__name__).error("Autosave failed", exc_info=error)
