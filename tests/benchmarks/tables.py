"""The largest table of travel times imports in proportion, and too many hospitals are refused.

python -m tests.benchmarks.tables

Each file is imported into a project and saved, in a process of its own. What a file of a few rows
costs is taken off, and times are CPU times.
"""

import contextlib
import io
import multiprocessing
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from desktop_app.cli.main import main as command
from desktop_app.importing.limits import MAX_ROWS
from tests.benchmarks.memory import PeakMemory

DESTINATIONS = 1000
TOO_MANY_HOSPITALS = 3_000_000
MOST_GROWTH = 1.5  # of the cost of a row, from a fifth of the limit to the limit


def write_times(path, rows):
    random = np.random.default_rng(0)
    with path.open("w", encoding="utf-8") as file:
        file.write("from,to,minutes\n")
        for origin in range(rows // DESTINATIONS):
            minutes = enumerate(random.uniform(1, 90, DESTINATIONS).tolist())
            file.writelines(f"A{origin},T{to},{time:.3f}\n" for to, time in minutes)


def write_hospitals(path):
    with path.open("w", encoding="utf-8") as file:
        file.write("id,name,lat,lon,capacity\n")
        file.writelines(
            f"H{n},Hospital {n},{35.6 + n * 1e-7:.7f},{51.3 + n * 1e-7:.7f},{n % 500}\n"
            for n in range(TOO_MANY_HOSPITALS)
        )


def imported(table, path):
    """The exit code, the CPU seconds and the peak gigabytes."""
    project = str(path.with_suffix(".gpkg"))
    with contextlib.redirect_stdout(io.StringIO()):
        command(["new", project, "--force"])
        started = time.process_time()
        with PeakMemory() as memory:
            code = command(["import", project, table, str(path)])
    return code, time.process_time() - started, memory.gigabytes


def measured(table, path):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(imported, table, path).result()


def main():
    with tempfile.TemporaryDirectory() as folder:
        path, costs = Path(folder, "table.csv"), {}
        for rows in (DESTINATIONS, MAX_ROWS // 5, MAX_ROWS):
            write_times(path, rows)
            code, seconds, gigabytes = measured("travel_times", path)
            print(f"{rows:,} travel times: {seconds:.1f} s, {gigabytes:.2f} GB", flush=True)
            if code:
                return "MISSED: the table was refused"
            costs[rows] = np.array([seconds, gigabytes])
        write_hospitals(path)
        code, seconds, gigabytes = measured("hospitals", path)
    least, fifth, whole = costs.values()
    growth = (whole - least) / (fifth - least) / 5
    print(f"A row then costs {growth[0]:.2f} times the time, and {growth[1]:.2f} times the memory")
    print(
        f"{TOO_MANY_HOSPITALS:,} hospitals: exit {code} after {seconds:.1f} s, {gigabytes:.2f} GB"
    )
    if growth.max() > MOST_GROWTH:
        return "MISSED: the cost grows faster than the rows"
    return None if code and seconds < whole[0] else "MISSED: the hospitals were not refused in time"


if __name__ == "__main__":
    sys.exit(main())
