"""How long a save on a worker thread holds up the window's thread, on Porto's roads.

python -m tests.benchmarks.saving [PROJECT]
"""

import sys
import tempfile
import threading
import time
from itertools import pairwise
from pathlib import Path

import pyogrio

from desktop_app.project import store
from desktop_app.project.project import Project
from desktop_app.workflow.inputs.city import import_roads
from tests.shared_data import shared_file


def longest_hold(work):
    """The work's CPU time, and the most of it spent between two turns of this thread.

    In the worker's CPU time, so that other programs on the computer do not count.
    """
    done, seen = threading.Event(), threading.Event()
    worker = threading.Thread(target=lambda: (work(), done.set(), seen.wait()), daemon=True)
    worker.start()
    clock, readings = time.pthread_getcpuclockid(worker.ident), [0.0]
    while not done.wait(0.001) and worker.is_alive():
        readings.append(time.clock_gettime(clock))
    readings.append(time.clock_gettime(clock))
    seen.set()
    return readings[-1], max(b - a for a, b in pairwise(readings))


def main(source=None):
    if source:
        project = store.load(Path(source))
    else:
        project = import_roads(Project(), shared_file("data/osm/porto.osm.pbf")).project
    print(f"{len(project.roads):,} road links")
    with tempfile.TemporaryDirectory() as folder:
        plain, path = Path(folder, "plain.gpkg"), Path(folder, "city.gpkg")
        ways = {
            "The roads in one call": lambda: pyogrio.write_dataframe(project.roads, plain),
            "First save": lambda: store.save(project, path),
            "Next save": lambda: store.save(project, path, keeping=path),
        }
        for name, work in ways.items():
            seconds, hold = longest_hold(work)
            print(f"{name}: {seconds:.2f} s of CPU, longest hold {hold * 1000:.0f} ms")


if __name__ == "__main__":
    main(*sys.argv[1:])
