"""Moves a bundle to an awkward path, and runs it with no Python on the path and no network.

python packaging/check_bundle.py BUNDLE
"""

import os
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import licence_index

import install

_KEPT_VARIABLES = ("SYSTEMROOT", "LOCALAPPDATA", "USERPROFILE")
_NEEDED_FILES = (
    "**/resources/docs/walk-through.md",
    "**/resources/fonts/*.ttf",
    "**/resources/translations/fa.po",
    "**/resources/**/leaflet*.js",
    "**/qtbase_fa.qm",
    "licences/README.txt",
)
_WINDOW_SECONDS = 120


def without_network() -> "list[str]":
    """What to put before a command, where the system can cut it off."""
    if unshare := shutil.which("unshare"):
        for command in ([unshare, "--net"], [unshare, "--net", "--map-root-user"]):
            if not subprocess.run([*command, "true"], capture_output=True).returncode:
                return command
    print("NOT CHECKED: the network cannot be cut off here. Unplug it, and run this again.")
    return []


class Trial:
    def __init__(self, bundle: Path) -> None:
        self.bundle, self.folder = bundle, bundle.parent
        self.command = [*without_network(), str(bundle / "reliefplan")]
        self.environment = {n: os.environ[n] for n in _KEPT_VARIABLES if n in os.environ}
        for name in ("PATH", "HOME", "RELIEFPLAN_HOME", "TMPDIR", "TEMP"):
            (self.folder / f"پوشه {name}").mkdir()
            self.environment[name] = str(self.folder / f"پوشه {name}")

    def run(self, *arguments: str) -> str:
        result = subprocess.run(
            [*self.command, *arguments],
            cwd=self.folder,
            env=self.environment,
            capture_output=True,
            encoding="utf-8",
        )
        if result.returncode or "Traceback" in result.stderr:
            sys.exit(f"{result.stdout}{result.stderr}Failed: reliefplan {' '.join(arguments)}")
        return result.stdout

    def solve_with_the_sample_plugin(self) -> None:
        page = next(self.bundle.glob("**/docs/plugins.md")).read_text(encoding="utf-8")
        plugins = Path(self.environment["RELIEFPLAN_HOME"], "plugins")
        plugins.mkdir()
        for n, sample in enumerate(re.findall(r"```python\n(.*?)```", page, flags=re.DOTALL)):
            if "PLUGINS" in sample:
                (plugins / f"sample_{n}.py").write_text(sample, encoding="utf-8")
        self.run("solve", "out/city.gpkg", "--model", "even-load", "--gap", ".05", "--out", "r.txt")
        if " to " not in (self.folder / "r.txt").read_text(encoding="utf-8"):
            sys.exit("Failed: the sample plugin wrote no trips.")
        # Layers, chapters and the catalogue's reader are imported only when they are needed.
        self.run("export", "out/city.gpkg", "--out", "fa.pdf", "--set", "language=fa")

    @contextmanager
    def window(self, display: str, title: str, *arguments: str) -> Iterator[float]:
        """Yields the seconds until a window of that title shows."""
        screen, start = {"DISPLAY": display, "LANG": "C.UTF-8"}, time.monotonic()
        search = ["xdotool", "search", "--onlyvisible", "--name", title]
        command = [*self.command, *arguments]
        with subprocess.Popen(command, cwd=self.folder, env=self.environment | screen) as app:
            try:
                while subprocess.run(
                    search, env=os.environ | screen, capture_output=True
                ).returncode:
                    if app.poll() is not None or time.monotonic() - start > _WINDOW_SECONDS:
                        sys.exit("Failed: the window did not open.")
                    time.sleep(0.05)
                yield time.monotonic() - start
                loaded = Path(f"/proc/{app.pid}/maps").read_text(encoding="utf-8").splitlines()
                if borrowed := [m for m in loaded if "python" in m and str(self.bundle) not in m]:
                    sys.exit(f"Failed: the bundle borrows from this computer: {borrowed[0]}")
            finally:
                app.kill()


@contextmanager
def virtual_screen() -> Iterator[str]:
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
    with subprocess.Popen([*command, "-noreset"], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


def check_window(trial: Trial, picture: Path) -> None:
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        print("NOT CHECKED: the window, which takes Xvfb and xdotool. Open it yourself.")
        return
    with virtual_screen() as display:
        starts = []
        for _ in range(3):
            with trial.window(display, "Reliefplan") as seconds:
                starts.append(seconds)
        print(f"The window shows after {statistics.median(starts):.1f} s (median of 3)")
        with trial.window(display, "city|Coquimbo", "out/city.gpkg"):
            if shutil.which("import"):
                time.sleep(8)
                subprocess.run(["import", "-display", display, "-window", "root", picture])
                print(f"The window with the demo's project: {picture}")
    for log in Path(trial.environment["RELIEFPLAN_HOME"]).glob("*.log"):
        if errors := log.read_text(encoding="utf-8"):
            sys.exit(f"{errors}Failed: the window logged an error.")


def main(bundle: Path) -> None:
    files = [path for path in bundle.rglob("*") if path.is_file() and not path.is_symlink()]
    print(f"{sum(path.stat().st_size for path in files) / 1e6:.0f} MB in {len(files):,} files")
    if bare := licence_index.unlicensed(bundle):
        sys.exit(f"Failed: the bundle has no licence for {', '.join(bare)}.")
    # Not a TemporaryDirectory, which would take the bundle with it if it could not be moved back.
    (folder := bundle.with_name(f"دفتر بحران {os.getpid()}")).mkdir()
    moved = bundle.rename(folder / "برنامهٔ ما")
    try:
        trial = Trial(moved)
        print(trial.run("selftest"), trial.run("demo", "--out", "out"), sep="\n", flush=True)
        check_window(trial, bundle.with_name("window.png"))
        trial.solve_with_the_sample_plugin()
    finally:
        moved.rename(bundle)
        shutil.rmtree(folder, ignore_errors=True)
    if absent := [pattern for pattern in _NEEDED_FILES if not any(bundle.glob(pattern))]:
        sys.exit(f"Failed: the bundle lacks {', '.join(absent)}.")
    print(f"The bundle works: {bundle}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    install.print_any_name()
    main(Path(sys.argv[1]).resolve())
