"""Solves the evacuation and classic models at ten times their examples' size.

    python -m tests.benchmarks.ten_times [--time-limit 120] [--seed 1] [--set KEY=VALUE] [MODEL ...]

A name such as `capacitated-p-median` keeps to the capacities. Exits with 1 unless each gives a
checked plan with a bound above 0, in time.
"""

import argparse
import sys

import numpy as np
import pandas as pd

from solver.core.problem import Leg, Problem, Travel
from solver.core.settings import SolveOptions
from solver.models import BUILT_IN
from solver.solve import solve
from tests.benchmarks.verdict import judge
from tests.solver.cases import frame

SHARES = {"mild": 0.5, "strong": 0.35, "severe": 0.15}
SEVERITY = {"mild": 0.6, "strong": 1, "severe": 1.3}
SETTINGS = {
    "evacuation": {
        "max_transfer_points": 70,
        "ambulance_time_factor": 0.3,
        "helicopter_time_factor": 0.1,
    },
    "p-median": {"max_sites": 80},
    "p-center": {"max_sites": 80},
    "max-cover": {"max_sites": 50, "radius_min": 8},
    "set-cover": {"radius_min": 10},
    "backup-cover": {"max_sites": 110, "radius_min": 10},
    "fixed-charge": {},
}
CAPACITATED = "capacitated-"
USUAL = [*SETTINGS, *(CAPACITATED + id for id in ("p-median", "p-center", "fixed-charge"))]


def city(seed, side_km, legs, **places):
    """Places at random, in three scenarios that damage sites and slow the roads near debris.

    Each table is its number of rows, and the range of each of its columns.
    """
    rng = np.random.default_rng(seed)
    tables, where = {}, {}
    for name, (count, ranges) in places.items():
        columns = {column: rng.integers(*span, count) for column, span in ranges.items()}
        tables[name] = pd.DataFrame({"id": [f"{name}{n}" for n in range(count)], **columns})
        where[name] = rng.uniform(0, side_km, (count, 2))
    tables["scenarios"] = [{"id": id, "probability": share} for id, share in SHARES.items()]
    tables["casualties"] = [
        {"area": area.id, "scenario": id, "casualties": round(area.casualties * severity)}
        for id, severity in SEVERITY.items()
        for area in tables["areas"].itertuples()
    ]
    tables["damage"] = [
        {"site": site, "scenario": id, "capacity_lost": rng.choice([0.3, 0.5, 1])}
        for id, severity in SEVERITY.items()
        for name in places
        if name != "areas"
        for site in tables[name]["id"]
        if rng.random() < 0.05 * severity
    ]
    delay = {
        (id, name): rng.exponential(0.2 * severity, len(points))
        for id, severity in SEVERITY.items()
        for name, points in where.items()
    }
    travel = {}
    for origin, end in legs:
        km = np.linalg.norm(where[origin][:, None] - where[end], axis=2)
        minutes = 2.6 * km * rng.uniform(0.9, 1.2, km.shape)
        slowed = {id: minutes * (1 + delay[id, origin][:, None] + delay[id, end]) for id in SHARES}
        travel[Leg(origin, end)] = travel[Leg(origin, end, "air")] = Travel(km, minutes, slowed)
    return Problem({name: frame(name, rows) for name, rows in tables.items()}, travel)


def case_for(model, seed=1):
    """Ten times Tehran District 12 for evacuation, and ten times Coquimbo for the others."""
    if model != "evacuation":
        return city(
            seed,
            40,
            [("areas", "relief_centers")],
            areas=(1330, {"casualties": (5, 60)}),
            relief_centers=(300, {"capacity": (400, 1000), "opening_cost": (500, 2500)}),
        )
    points, bases = "transfer_points", "helicopter_bases"
    return city(
        seed,
        14,
        [("areas", "hospitals"), ("areas", points), (points, "hospitals"), (bases, points)],
        areas=(60, {"casualties": (1500, 5000)}),
        transfer_points=(90, {"capacity": (2000, 2001)}),
        hospitals=(180, {"capacity": (600, 2500)}),
        helicopter_bases=(10, {}),
    )


def run(id, seed=1, time_limit=120, **changes):
    if id.startswith(CAPACITATED):
        id, changes = id.removeprefix(CAPACITATED), changes | {"capacitated": True}
    model = next(each for each in BUILT_IN if each.id == id)
    settings = model.settings(**SETTINGS[id] | changes)
    return solve(model, case_for(id, seed), settings, SolveOptions(time_limit=time_limit))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=USUAL)
    parser.add_argument("--time-limit", type=float, default=120)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    arguments, failed = parser.parse_args(), []
    changes = dict(each.split("=", 1) for each in arguments.set)
    for id in arguments.models:
        plan = run(id, arguments.seed, arguments.time_limit, **changes)
        if not judge(id, plan, arguments.time_limit):
            failed.append(id)
    if failed:
        sys.exit(f"Missed the target: {', '.join(failed)}")


if __name__ == "__main__":
    main()
