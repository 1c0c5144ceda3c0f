"""Installs Reliefplan from the wheels beside this file, with no network.

python install.py FOLDER
python install.py --start [ARGS]   installs in the user's own folder if need be, then runs it
"""

import hashlib
import io
import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
MADE_FOR = "made-for.txt"
_STAMP = "installed"


def this_python() -> str:
    system = f"{sys.platform} {sysconfig.get_platform().rpartition('-')[2]}"
    return f"Python {sys.version_info[0]}.{sys.version_info[1]} on {system}"


def program(environment: Path, name: str) -> Path:
    return environment / (f"Scripts/{name}.exe" if os.name == "nt" else f"bin/{name}")


def print_any_name() -> None:
    """On Windows a log or a pipe has the local code page, which may not spell a path."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")


def start(arguments: "list[str]") -> int:
    home = os.environ.get("LOCALAPPDATA") or Path.home() / ".local" / "share"
    folder = Path(home, "Reliefplan", "program")
    stamp = folder / _STAMP
    is_current = stamp.exists() and stamp.read_bytes() == _digest()
    if not is_current and (failure := install(folder)):
        return failure
    return subprocess.call([program(folder, "reliefplan"), *arguments])


def _wheels() -> "list[Path]":
    return sorted((HERE / "wheels").glob("*.whl"))


def _digest() -> bytes:
    """Of Reliefplan's own wheel by its content, as two builds may share a version."""
    parts = [w.read_bytes() if "reliefplan" in w.name else w.name.encode() for w in _wheels()]
    return hashlib.sha256(b"".join(parts)).digest()


def install(folder: Path) -> int:
    wanted = (HERE / MADE_FOR).read_text(encoding="utf-8")
    if wanted != this_python():
        sys.exit(f"These wheels are for {wanted}, and this is {this_python()}.")
    if folder.exists() and any(folder.iterdir()) and not (folder / "pyvenv.cfg").exists():
        sys.exit(f"{folder} holds other files. Choose a new folder.")
    print(f"Installing Reliefplan in {folder}. This takes a few minutes.", flush=True)
    (folder / _STAMP).unlink(missing_ok=True)
    venv.create(folder, with_pip=True, symlinks=os.name != "nt")
    pip = [str(program(folder, "python")), "-m", "pip", "--isolated", "install", "--quiet"]
    if subprocess.call([*pip, "--no-index", "--force-reinstall", *_wheels()]):
        sys.exit("The wheels could not be installed.")
    (folder / _STAMP).write_bytes(_digest())
    print(f"Start Reliefplan with: {program(folder, 'reliefplan')}\n", flush=True)
    return subprocess.call([program(folder, "reliefplan"), "selftest"])


if __name__ == "__main__":
    print_any_name()
    if sys.argv[1:2] == ["--start"]:
        sys.exit(start(sys.argv[2:]))
    sys.exit(install(Path(sys.argv[1]).resolve()) if len(sys.argv) == 2 else __doc__)
