"""Sets up Reliefplan in .venv, as far as it is missing, and runs it.

    python packaging/run.py [ARGS]        runs `reliefplan ARGS`
    python packaging/run.py test [ARGS]   runs the linters, then `pytest ARGS`

Uses the standard library alone, and the network only when there is something to install.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

import system_libraries

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
LOCK = ROOT / "requirements.lock"
OLDEST_PYTHON = (3, 11)


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Reliefplan needs Python 3.11 or newer, not {sys.version.split()[0]}.")
    is_test = arguments[:1] == ["test"]
    install(with_tests=is_test)
    opens_window = not arguments or arguments[0].lower().endswith(".gpkg")
    draws = arguments[:1] in (["test"], ["demo"], ["selftest"]) or any(
        argument.lower().endswith((".pdf", ".png")) for argument in arguments
    )
    if draws or opens_window:
        system_libraries.ensure(for_window=opens_window)
    if is_test:
        system_libraries.offer_chromium()
        return check(arguments[1:])
    return call([str(PYTHON), "-P", "-m", "desktop_app.cli", *arguments])


def install(*, with_tests: bool) -> None:
    recipe = LOCK.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    wanted = hashlib.sha256(recipe).hexdigest()
    stamps = [VENV / "installed", *([VENV / "installed-tests"] if with_tests else [])]
    if PYTHON.exists() and all(s.exists() and s.read_bytes() == wanted.encode() for s in stamps):
        return
    print("Setting up Reliefplan in .venv. This needs the network, once.", file=sys.stderr)
    if not PYTHON.exists() or quietly([str(PYTHON), "-m", "pip", "--version"]).returncode:
        create_environment()
    target = ".[test]" if with_tests else "."
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check"]
    result = quietly([*pip, "--constraint", LOCK.name, "--editable", target])
    if result.returncode:
        last_lines = "\n".join(result.stdout.splitlines()[-15:])
        sys.exit(f"{last_lines}\n\nThe packages could not be installed. Is the network up?")
    # Python 3.11 reads this file in the local code page, which may not spell the clone's path.
    for pointer in VENV.glob("[Ll]ib/**/site-packages/*reliefplan.pth"):
        pointer.write_text(os.path.relpath(ROOT, pointer.parent), encoding="ascii")
    for stamp in stamps:
        stamp.write_bytes(wanted.encode())


def create_environment() -> None:
    try:
        venv.create(VENV, with_pip=True, clear=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(
            f"{VENV} could not be created ({error}).\n"
            "Keep the clone in a folder that you may write to. "
            "On Debian or Ubuntu, first run: sudo apt-get install python3-venv"
        )


def check(pytest_arguments: "list[str]") -> int:
    steps = [
        ["ruff", "check", "."],
        ["ruff", "format", "--check", "."],
        ["mypy"],
        ["lint-imports"],
        ["pytest", "-q", "-n", "auto", *pytest_arguments],
    ]
    failed = [s[0] for s in steps if call([str(PROGRAMS / s[0]), *s[1:]], folder=ROOT)]
    if failed:
        print(f"Failed: {', '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


def quietly(command: "list[str]") -> "subprocess.CompletedProcess[str]":
    return subprocess.run(
        command,
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )


def call(command: "list[str]", folder: "Path | None" = None) -> int:
    with subprocess.Popen(command, cwd=folder) as process:
        try:
            return process.wait()
        except KeyboardInterrupt:
            # The child got the same Ctrl+C, and needs a moment to end its solver.
            return process.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
