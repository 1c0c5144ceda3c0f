"""A triage case under many scenarios."""

import numpy as np

from solver.core.problem import Problem, Travel
from tests.solver.cases import frame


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
