"""Runs benchmarks one after another, each in a process of its own.

    python -m tests.benchmarks [NAME ...] [OPTION ...]

A NAME is a module of this folder that has a `main`, or one of the NAMES that such a module lists.
Without any, all are run. Options go to the benchmarks named. --list prints the names.
"""

import ast
import os
import subprocess
import sys
import time
from itertools import takewhile
from pathlib import Path

from tests.benchmarks.memory import PeakMemory
from tests.shared_data import SHARED

_PORTO = str(SHARED / "data" / "osm" / "porto.osm.pbf")
_USUAL_ARGUMENTS = {
    "matrix": [_PORTO],
    "roads": [_PORTO],
    "trips": [_PORTO, str(SHARED / "data" / "porto-trips" / "trips.csv")],
}


def find(folder=Path(__file__).parent):
    """By name: the module and its arguments. Read, not imported: some need a screen."""
    found = {}
    for path in sorted(folder.glob("[!_]*.py")):
        body = ast.parse(path.read_text(encoding="utf-8")).body
        if not any(isinstance(node, ast.FunctionDef) and node.name == "main" for node in body):
            continue
        found[path.stem] = (path.stem, [])
        for node in body:
            match node:
                case ast.Assign(targets=[ast.Name(id="NAMES")], value=ast.Tuple() as names):
                    found |= {name: (path.stem, [name]) for name in ast.literal_eval(names)}
    return found


def run(name, module, arguments):
    print(f"\n== {name}", flush=True)
    arguments = [*_USUAL_ARGUMENTS.get(module, ()), *arguments]
    command = [sys.executable, "-u", "-m", f"tests.benchmarks.{module}", *arguments]
    started = time.monotonic()
    # As on a user's computer, where Python keeps what it has compiled.
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    with subprocess.Popen(command, env=environment) as process, PeakMemory(process.pid) as memory:
        process.wait()
    ending = "FAILED" if process.returncode else "ended"
    seconds = time.monotonic() - started
    print(f"== {name} {ending} after {seconds:.0f} s; peak memory {memory.gigabytes:.2f} GB")
    return not process.returncode


def main(arguments):
    names = list(takewhile(lambda each: not each.startswith("-"), arguments))
    options, known = arguments[len(names) :], find()
    if options and not names:
        print(__doc__, "Names: " + ", ".join(known), sep="\n")
        return None
    if unknown := [name for name in names if name not in known]:
        return f"There is no benchmark {', '.join(unknown)}. Choose from {', '.join(known)}."
    names = names or [name for name, (module, _) in known.items() if name == module]
    failed = [name for name in names if not run(name, known[name][0], known[name][1] + options)]
    return f"Failed: {', '.join(failed)}" if failed else None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
