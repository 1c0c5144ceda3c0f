"""Installing what no wheel carries on Linux: Qt's libraries, and the tests' browser."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))  # nothing may be installed yet
from desktop_app.cli.qt_libraries import advice, has_screen, install_commands, missing


def ensure(*, for_window: bool) -> None:
    """Install what is missing if we are root; otherwise stop and print the command that does."""
    if for_window and not has_screen():
        return  # Reliefplan itself says what to do instead
    absent = missing(for_window=for_window)
    if not absent:
        return
    commands = install_commands(absent)
    if commands and _is_root():
        print(f"Installing system libraries for Qt: {', '.join(absent)}", file=sys.stderr)
        _run(commands)
        # In a new process, because this one remembers the library list that it started with.
        probe = "import ctypes, sys; list(map(ctypes.CDLL, sys.argv[1:]))"
        if not subprocess.run(
            [sys.executable, "-c", probe, *absent], capture_output=True
        ).returncode:
            return
    sys.exit(advice(absent))


def offer_chromium() -> None:
    """For the test of the HTML export, which skips without it."""
    if any(map(shutil.which, ("chromium", "chromium-browser"))):
        return
    if shutil.which("apt-get") and _is_root():
        print("Installing Chromium, to test the HTML export.", file=sys.stderr)
        _run(install_commands({"chromium": "chromium"}))


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _run(commands: "list[list[str]]") -> None:
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    for command in commands:
        subprocess.run(command, stdout=sys.stderr, env=environment)
