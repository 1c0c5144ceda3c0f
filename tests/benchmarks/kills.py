"""Kills saves at random moments, and opens what is left. Needs Linux, as it forks.

python -m tests.benchmarks.kills [KILLS]
"""

import json
import os
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path

import geopandas as gpd
import shapely

import resources
from desktop_app.project import store
from desktop_app.project.fingerprint import fingerprint
from desktop_app.workflow.inputs.cases import read_case

ROOT = Path(__file__).resolve().parents[2]


def kill_saves(case, folder, kills):
    """In a process of its own: one with threads, as a test run has, is not safe to fork."""
    command = [sys.executable, "-m", "tests.benchmarks.kills", str(kills), case, folder]
    return Counter(json.loads(subprocess.check_output(command, cwd=ROOT)))


def contents(project):
    return fingerprint(project, project.title)


def start_saving(project, path, fatal_call):
    """The child kills itself at its `fatal_call`th step, counted from the draft's last flush."""
    if pid := os.fork():
        return pid
    steps = []

    def count(frame, event, function):
        if steps or function is os.truncate:
            steps.append(event)
        if len(steps) == fatal_call:
            os.kill(os.getpid(), signal.SIGKILL)

    try:
        sys.setprofile(count if fatal_call else None)
        store.save(project, path, keeping=path)
    finally:
        os._exit(0)


def tally_kills(case, folder, kills):
    folder.mkdir()
    original, path = folder / "original.gpkg", folder / "شهر من.gpkg"
    old = read_case(case).project
    store.save(old, original)
    gpd.GeoDataFrame(geometry=[shapely.Point(0, 0)], crs=4326).to_file(original, layer="wells")
    # Every layer differs, so that a mixture of the two would show.
    tables = {name: rows.assign(note="new") for name, rows in old.tables.items()}
    new = replace(old, title="New", roads=old.roads.iloc[1:], tables=tables)
    outcomes = {contents(old): "old", contents(new): "new"}

    tally, chance, seconds = Counter(), random.Random(0), 0
    while tally["old"] + tally["new"] + tally["BROKEN"] < kills:
        shutil.copy(original, path)
        # The swap takes too little of the time to be hit by chance, so some kills aim near it.
        fatal_call = chance.randint(1, 300) if seconds and chance.random() < 0.3 else 0
        start, pid = time.monotonic(), start_saving(new, path, fatal_call)
        if seconds and not fatal_call:
            time.sleep(chance.uniform(0, seconds))
            os.kill(pid, signal.SIGKILL)
        if not os.WIFSIGNALED(os.waitpid(pid, 0)[1]):
            seconds = time.monotonic() - start
            continue
        tally["left scratch"] += any(folder.glob(".saving-*"))
        is_kept = len(gpd.read_file(path, layer="wells")) == 1
        tally[outcomes.get(contents(store.load(path)), "BROKEN") if is_kept else "BROKEN"] += 1
    store.save(new, path, keeping=path)
    tally["scratch at the end"] = len(list(folder.glob(".saving-*")))
    return tally


def main(kills="200", case=resources.FOLDER / "examples" / "coquimbo", folder=None):
    with tempfile.TemporaryDirectory() as scratch:
        tally = tally_kills(Path(case), Path(folder or Path(scratch, "saves")), int(kills))
    print(json.dumps(tally))
    return bool(tally["BROKEN"] or tally["scratch at the end"])


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
