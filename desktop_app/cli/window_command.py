"""Opening the window, which must appear before the slow libraries are imported."""

import os
import sys
from argparse import Namespace
from typing import TYPE_CHECKING

from geo.errors import InputError

if TYPE_CHECKING:
    from desktop_app.plugins.registry import Registry

NO_SCREEN = (
    "there is no screen to open the window on. To solve the example without one, run:\n"
    "  reliefplan demo --out out\n"
    "or, in a clone:\n"
    "  python packaging/run.py demo --out out"
)


def window(arguments: Namespace) -> int:
    has_screen = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))
    if sys.platform.startswith("linux") and not has_screen:
        raise InputError(NO_SCREEN)
    if arguments.project and not arguments.project.is_file():
        raise InputError(f"{arguments.project}: no such project file.")
    from desktop_app.window.application import run

    return run(_load_plugins, arguments.project)


def _load_plugins() -> "Registry":
    from desktop_app.cli.plugins import load_plugins

    return load_plugins()
