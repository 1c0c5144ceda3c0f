"""Opening the window, which must appear before the slow libraries are imported."""

import os
import sys
from argparse import Namespace
from typing import TYPE_CHECKING

from desktop_app.cli import qt_libraries
from geo.errors import InputError

if TYPE_CHECKING:
    from desktop_app.registry import Registry

NO_SCREEN = (
    "there is no screen to open the window on. To solve the example without one, run:\n"
    "  reliefplan demo --out out\n"
    "or, in a clone:\n"
    "  python packaging/run.py demo --out out"
)


def window(arguments: Namespace) -> int:
    platform = os.environ.get("QT_QPA_PLATFORM")
    if sys.platform == "linux" and not (platform or qt_libraries.has_screen()):
        raise InputError(NO_SCREEN)
    # Without them Qt aborts the process. Under Wayland it needs none of X11's.
    is_x11 = platform == "xcb" if platform else not os.environ.get("WAYLAND_DISPLAY")
    if absent := qt_libraries.missing(for_window=is_x11):
        raise InputError(qt_libraries.advice(absent))
    if arguments.project and not arguments.project.is_file():
        raise InputError("{project}: no such project file.", arguments.project)
    from desktop_app.window.shell.application import run

    return run(_load_plugins, arguments.project)


def _load_plugins() -> "Registry":
    from desktop_app.cli.plugins import load_plugins

    return load_plugins()
