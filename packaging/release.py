"""Builds the wheelhouse and the bundle from the last commit, and tries every way of installing.

    python packaging/release.py FOLDER

Needs git and the network. FOLDER is new, or one that this made before, which is emptied.
"""

import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import check_bundle
import install

ROOT = Path(__file__).resolve().parents[1]
_MARK = ".reliefplan-release"


def main(folder: Path) -> None:
    if (folder / _MARK).exists():
        shutil.rmtree(folder)
    elif folder.exists() and any(folder.iterdir()):
        sys.exit(f"{folder} holds other files. Choose a new folder.")
    work = folder / "work"
    work.mkdir(parents=True)
    (folder / _MARK).touch()
    source, environment = work / "source", work / "environment"
    python, reliefplan = (install.program(environment, name) for name in ("python", "reliefplan"))
    offline = check_bundle.without_network()

    def step(title: str, *command: object, inside: Path = work) -> None:
        print(f"\n== {title}", flush=True)
        if subprocess.call([str(word) for word in command], cwd=inside):
            sys.exit(f"Failed: {title}")

    commit = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=ROOT, text=True).strip()
    step(f"Export {commit[:8]}", "git", "archive", "-o", work / "source.zip", commit, inside=ROOT)
    with zipfile.ZipFile(work / "source.zip") as archive:
        archive.extractall(source)
    stick = folder / "wheelhouse"
    step("Gather the wheels", sys.executable, source / "packaging" / "wheelhouse.py", stick)
    step("Install from them", *offline, sys.executable, stick / "install.py", environment)
    step("Demo, from the wheel", *offline, reliefplan, "demo", "--out", "from-wheel")

    pip = [python, "-m", "pip", "install", "--quiet"]
    url = f"git+{ROOT.as_uri()}@{commit}"
    step("Install from a git URL", *pip, "--force-reinstall", "--no-deps", url)
    step("Demo, from the git URL", *offline, reliefplan, "demo", "--out", "from-git")

    step(
        "Install PyInstaller", *pip, "--constraint", "requirements.lock", ".[bundle]", inside=source
    )
    places = ["--distpath", folder, "--workpath", work / "build"]
    spec = source / "packaging" / "reliefplan.spec"
    step("Build the bundle", python, "-m", "PyInstaller", "--log-level", "WARN", *places, spec)
    shutil.rmtree(work)  # so that the bundle can lean on none of it
    print("\n== Check the bundle", flush=True)
    check_bundle.main(folder / "reliefplan")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    install.print_any_name()
    main(Path(sys.argv[1]).resolve())
