"""Gathers Reliefplan and all that it needs, to install on a like computer with no network.

python packaging/wheelhouse.py FOLDER
"""

import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

import install

ROOT = Path(__file__).resolve().parents[1]
_STARTER = "start-reliefplan.bat"


def main(folder: Path) -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        environment, wheels = Path(scratch, "environment"), Path(scratch, "wheels")
        venv.create(environment, with_pip=True)
        pip = [str(install.program(environment, "python")), "-m", "pip", "wheel", "--quiet"]
        options = ["--constraint", "requirements.lock", "--prefer-binary", "-w", str(wheels)]
        if subprocess.call([*pip, *options, "."], cwd=ROOT):
            sys.exit("The wheels could not be gathered. Is the network up?")
        # Two versions of one package could not be installed together.
        if (folder / install.MADE_FOR).exists():
            shutil.rmtree(folder / "wheels", ignore_errors=True)
        shutil.copytree(wheels, folder / "wheels", copy_function=shutil.copyfile)
    shutil.copyfile(install.__file__, folder / "install.py")
    if sys.platform == "win32":
        shutil.copyfile(ROOT / "packaging" / _STARTER, folder / _STARTER)
    (folder / install.MADE_FOR).write_text(install.this_python(), encoding="utf-8")
    print(f"Wrote {folder}, for {install.this_python()}. Install with: python install.py FOLDER")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    install.print_any_name()
    main(Path(sys.argv[1]).resolve())
