"""The `reliefplan` command: runs what was asked and turns every failure into one message."""

import errno
import gc
import io
import multiprocessing
import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext

from desktop_app.cli import qt_libraries
from desktop_app.cli.arguments import parse
from desktop_app.cli.console import BAD_INPUT_EXIT, FAILURE_EXIT, INTERRUPTED_EXIT
from desktop_app.cli.settings_command import list_settings
from desktop_app.cli.window_command import window
from desktop_app.workflow.errors import BAD_INPUT, describe
from geo.errors import InputError
from solver.core.errors import MissingTables
from solver.processes.supervision import standing_by

_SOLVING = ("solve", "demo")
_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # Python's 700 spends a tenth of a command on them


def main(argv: Sequence[str] | None = None) -> int:
    multiprocessing.freeze_support()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    arguments = parse(sys.argv[1:] if argv is None else argv)
    try:
        if arguments.command == "window":
            return window(arguments)
        if argv is None:  # then the process is ours
            gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        if arguments.command == "settings":
            return list_settings(arguments)
        # The solver's process then loads its libraries while this one loads its own.
        with standing_by(again=False) if arguments.command in _SOLVING else nullcontext():
            # Imported late, so that the window, --help and a child process do not wait for it all.
            from desktop_app.cli.commands import COMMANDS

            if argv is None:
                gc.freeze()  # so that no collection, nor the exit, goes through the libraries
            return COMMANDS[arguments.command](arguments)
    except KeyboardInterrupt:
        print("Cancelled.", file=sys.stderr)
        return INTERRUPTED_EXIT
    except Exception as error:
        if _has_reader_gone(error):
            # Python would complain again when it flushes.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return FAILURE_EXIT
        if os.environ.get("RELIEFPLAN_DEBUG"):
            raise
        if isinstance(error, ImportError) and (absent := qt_libraries.missing(for_window=False)):
            error = InputError(qt_libraries.advice(absent))
        print(f"Error: {describe(error)}", file=sys.stderr)
        if isinstance(error, MissingTables):
            from desktop_app.cli.missing_tables import how_to_add

            print(how_to_add(error), file=sys.stderr)
        return BAD_INPUT_EXIT if isinstance(error, BAD_INPUT) else FAILURE_EXIT


def _has_reader_gone(error: Exception) -> bool:
    """As `head` does. Windows calls that an invalid argument, as it does a lost share."""
    if isinstance(error, OSError) and error.errno in (errno.EPIPE, errno.EINVAL):
        try:
            print(flush=True)
        except OSError:
            return True
    return False
