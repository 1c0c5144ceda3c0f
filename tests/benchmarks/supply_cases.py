"""The models that move goods, on cases several times the size of their examples.

    python -m tests.benchmarks.supply_cases [--times 10] [--time-limit 120] [--seed 1] [MODEL ...]

"Ten times" is ten copies of the example's city, side by side: ten times its areas, its sites of
every kind, offers, fleet and counts of sites to open. Scenarios, periods and commodities stay.
Times are straight-line estimates. A longest journey or delivery that is not set becomes 30 min.

Exits with 1 unless each gives a checked plan with a bound above 0, in time.
"""

import argparse
import json
import math
import sys
import tempfile
import tomllib
from pathlib import Path

import numpy as np
import pandas as pd

import resources
from desktop_app.builtin import standard_registry
from desktop_app.project.tables import positions
from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.plans.planning import ProblemBuilder
from solver.core.settings import SolveOptions
from solver.solve import solve
from solver.tables.catalogue import TABLES
from tests.benchmarks.memory import PeakMemory
from tests.benchmarks.verdict import judge, target

GAP = 0.05
EXAMPLES = {
    "prepositioning": "coquimbo",
    "relief-supply": "tehran-districts",
    "medical-response": "coquimbo",
}
# The column that names a place, in the tables that grow with the city.
PLACE_COLUMNS = {"casualties": "area", "damage": "site", "offers": "supplier"}
SHARED = ("scenarios", "commodities", "needs", "depot_sizes", "vehicles", "periods")


def make_case(model, folder, times, seed=1):
    """The example's city, laid side by side `times` times, on straight-line times.

    Neighbours can serve each other, and share one fleet and one limit on each kind of site.
    Casualties differ from copy to copy.
    """
    source = resources.FOLDER / "examples" / EXAMPLES[model]
    tables, random = read_case(source).project.tables, np.random.default_rng(seed)
    width, height = np.ptp(positions(tables["areas"]), axis=0)
    across = math.ceil(math.sqrt(times))
    folder.mkdir(parents=True, exist_ok=True)
    for name in tables.keys() & TABLES.keys():
        rows = pd.DataFrame(tables[name]).filter([c.name for c in TABLES[name].columns])
        if name == "vehicles":
            rows["count"] *= times
        if TABLES[name].is_place:
            rows = rows.drop(columns=["start_lat", "start_lon"], errors="ignore")
            rows[["lon", "lat"]] = positions(tables[name])
            copies = [
                rows.assign(
                    id=rows["id"] + f"-{n}",
                    lon=rows["lon"] + n % across * width,
                    lat=rows["lat"] + n // across * height,
                )
                for n in range(times)
            ]
        elif column := PLACE_COLUMNS.get(name):
            copies = [rows.assign(**{column: rows[column] + f"-{n}"}) for n in range(times)]
        elif name in SHARED:
            copies = [rows]
        else:
            continue
        rows = pd.concat(copies)
        if "casualties" in rows:
            rows["casualties"] = (rows["casualties"] * random.uniform(0.8, 1.2, len(rows))).round()
        rows.to_csv(folder / f"{name}.csv", index=False, encoding="utf-8")
    settings = tomllib.loads((source / "settings.toml").read_text(encoding="utf-8"))[model]
    settings = {key: n * times if key.startswith("max_") else n for key, n in settings.items()}
    settings = {"model": model, "hospital_radius_min": 30, "delivery_radius_min": 30} | settings
    lines = (f"{key} = {json.dumps(value)}\n" for key, value in settings.items())
    (folder / "settings.toml").write_text("".join(lines), encoding="utf-8")
    return folder


def run(model, times, time_limit, seed):
    with tempfile.TemporaryDirectory() as folder:
        project = read_case(make_case(model, Path(folder), times, seed)).project
    case = ProblemBuilder(project, standard_registry()).case
    options, offered = SolveOptions(time_limit=time_limit, gap=GAP), []

    def note(step):
        if step.plan is not None:
            offered.append(step.seconds)

    with PeakMemory() as memory:
        plan = solve(case.model, case.problem, case.settings, options, note)
    is_sound = judge(f"{model} × {times}", plan, time_limit)
    target("a first checked plan", min(offered, default=plan.seconds), 20, "s")
    target("the gap", 100 * (plan.gap if plan.gap is not None else math.inf), 100 * GAP, "%")
    target("peak memory", memory.gigabytes, 3, "GB")
    return is_sound


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=list(EXAMPLES))
    parser.add_argument("--times", type=int, default=10)
    parser.add_argument("--time-limit", type=float, default=120)
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    if failed := [m for m in given.models if not run(m, given.times, given.time_limit, given.seed)]:
        sys.exit(f"Missed the target: {', '.join(failed)}")


if __name__ == "__main__":
    main()
