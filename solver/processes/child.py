"""The child's side of work in a child process. `supervision` is the parent's."""

import contextlib
import gc
import multiprocessing
import os
import signal
import sys
import tempfile
import threading
import time
import traceback
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

import psutil

from resources.messages import MessageError
from solver.core.errors import ProblemError, SolveError
from solver.processes.scratch import remove_folder

Send = Callable[[int, Any], None]  # a channel, and what goes to the parent on it
Work = Callable[[Send], object]  # it must pickle
DONE, FAILED = -1, -2  # the channels of the work's result, and of what it raised

_SECONDS_TO_DIE = 2
_EXTENDED_LIMITS, _KILL_ON_JOB_CLOSE = 9, 0x2000  # from winnt.h
_SWITCH_SECONDS = 2e-4  # a thread back from a short solve must not wait long for the other


def main(connection: Any, scratch: Path, solves: bool) -> None:
    """Greet the parent, receive one Work, do it and answer."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl+C does
    _lead_family()
    tempfile.tempdir = str(scratch)
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # its idle threads spin on the search's cores
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.disable()  # a quarter of the time that imports take
    orphaned = threading.Thread(target=_die_with_parent, args=(scratch,), daemon=True)
    orphaned.start()
    with contextlib.suppress(OSError):  # the parent is gone
        connection.send("here")
        connection.send(_answer(connection, solves))
    orphaned.join()  # or be killed by the parent: an abandoned engine may block a normal exit


def _lead_family() -> None:
    """So that CBC is ended even after this process has crashed."""
    if sys.platform == "win32":
        from ctypes import WinDLL, c_uint32, c_void_p, sizeof

        # A job ends its members when its last handle closes, and only this process holds one.
        windows = WinDLL("kernel32")
        windows.CreateJobObjectW.restype = windows.GetCurrentProcess.restype = c_void_p
        job = c_void_p(windows.CreateJobObjectW(None, None))
        limits = (c_uint32 * 36)()  # JOBOBJECT_EXTENDED_LIMIT_INFORMATION, on 64 bits
        limits[4] = _KILL_ON_JOB_CLOSE
        windows.SetInformationJobObject(job, _EXTENDED_LIMITS, limits, sizeof(limits))
        windows.AssignProcessToJobObject(job, c_void_p(windows.GetCurrentProcess()))
    else:
        os.setpgid(0, 0)


def _answer(connection: Any, solves: bool) -> tuple[int, object]:
    lock = threading.Lock()

    def send(channel: int, content: object) -> None:
        with lock:
            connection.send((channel, content))

    try:
        if solves:  # before the work arrives, for a child that stands by
            import_module("solver.planning")
        work = connection.recv()
        gc.freeze()
        gc.enable()
        return DONE, work(send)
    except Exception as error:
        failure = _as_failed_solve(error) if solves else error
        if not isinstance(error, MessageError):
            failure.add_note(traceback.format_exc())
        return FAILED, failure


def _as_failed_solve(error: Exception) -> Exception:
    if isinstance(error, ProblemError | SolveError):
        return error
    if isinstance(error, MemoryError):
        return SolveError("The problem is too large for this computer's memory.")
    return SolveError("Solving failed unexpectedly: {cause}", repr(error))


def _die_with_parent(scratch: Path) -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    _kill(psutil.Process().children(recursive=True))
    remove_folder(scratch)
    if sys.platform != "win32":
        os.killpg(0, signal.SIGKILL)
    os._exit(1)


def kill_family(pid: int) -> None:
    """Kill a child that has not been joined yet, and whatever it started."""
    family = []
    with contextlib.suppress(psutil.Error):
        child = psutil.Process(pid)
        family.append(child)
        child.suspend()  # or it could start a CBC after the list is made
        family += child.children(recursive=True)
    if sys.platform != "win32":
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(pid, signal.SIGKILL)
    _kill(family)


def _kill(processes: list[psutil.Process]) -> None:
    for process in processes:
        with contextlib.suppress(psutil.Error):
            process.kill()
    # Windows deletes no file that a dying process still holds.
    give_up = time.monotonic() + _SECONDS_TO_DIE
    for process in processes:
        with contextlib.suppress(psutil.Error):
            while process.status() != psutil.STATUS_ZOMBIE and time.monotonic() < give_up:
                time.sleep(0.005)
