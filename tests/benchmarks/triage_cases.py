"""Triage cases of the Tehran study's kind, at any size."""

import subprocess
import sys
import tomllib

import numpy as np
import pandas as pd

from solver.core.problem import Leg, Problem, Travel
from tests.shared_data import shared_file
from tests.solver.cases import frame

_TABLES = ("areas", "transfer_points", "hospitals", "relief_centers")
_LEGS = ((0, 1), (1, 2), (1, 3), (3, 2))  # in the order of travel_times.csv


def made_case(folder, seed, scale=1):
    """As `study_case`, but fit for millions of pairs. The folder is left for the baseline."""
    tool = shared_file("tools/make_case.py")
    command = [sys.executable, tool, folder, "--seed", str(seed), "--scale", str(scale)]
    subprocess.run(command, check=True)
    settings = tomllib.loads((folder / "settings.toml").read_text(encoding="utf-8"))
    del settings["model"]
    tables = {name: frame(name, pd.read_csv(folder / f"{name}.csv")) for name in _TABLES}
    rest = pd.read_csv(folder / "travel_times.csv", usecols=["minutes"])["minutes"].to_numpy()
    travel = {}
    for leg in (Leg(_TABLES[origin], _TABLES[end]) for origin, end in _LEGS):
        shape = len(tables[leg.origin]), len(tables[leg.destination])
        minutes, rest = np.split(rest, [shape[0] * shape[1]])
        travel[leg] = Travel(np.ones(shape), minutes.reshape(shape))
    return Problem(tables, travel), settings


def with_scenarios(case, count, seed, severity=(0.6, 0.9)):
    """Each has its own casualties, five damaged hospitals, and every trip up to 30% slower."""
    rng, ids = np.random.default_rng(seed), [f"S{n}" for n in range(count)]
    areas, hospitals = case.tables["areas"], case.tables["hospitals"]
    rows = {
        "scenarios": [{"id": id, "probability": 1 / count} for id in ids],
        "casualties": [
            {
                "area": area,
                "scenario": id,
                "casualties": round(hurt * share * rng.uniform(0.6, 1.4)),
            }
            for id, share in zip(ids, rng.uniform(*severity, count), strict=True)
            for area, hurt in zip(areas["id"], areas["casualties"], strict=True)
        ],
        "damage": [
            {"site": site, "scenario": id, "capacity_lost": 0.3}
            for id in ids
            for site in rng.choice(hospitals["id"], 5, replace=False)
        ],
    }

    def slowed(travel):
        minutes = travel.undamaged_minutes
        damaged = {id: minutes * rng.uniform(1, 1.3, minutes.shape) for id in ids}
        return Travel(travel.straight_km, minutes, damaged)

    return Problem(
        {**case.tables, **{name: frame(name, each) for name, each in rows.items()}},
        {leg: slowed(travel) for leg, travel in case.travel.items()},
    )
