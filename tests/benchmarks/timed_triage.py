"""timed-triage against triage, both played out with a scarce fleet; and its speed on the example.

    python -m tests.benchmarks.timed_triage [played | example] [--first-seed N]

The model was tuned on seeds below 110.
"""

import argparse
import math
import sys
from typing import NamedTuple

import numpy as np

from solver.analysis.comparator import figure
from solver.core.problem import Leg, Problem, Travel
from solver.models.timed_triage.model import TimedTriage
from solver.simulation.fleet import Fleet
from solver.simulation.outcomes import play
from solver.simulation.settings import SimulationSettings
from solver.simulation.stage import Script
from tests.benchmarks.verdict import judge
from tests.solver.cases import TRIAGE, frame, solve_here

COUNTS = {"max_transfer_points": 4, "max_hospitals": 3, "max_relief_centers": 4}
# How people come: as usual; with no reds on their own; and all at once, with no yellows either.
HABITS = (
    {},
    {"own_transport_red": 0},
    {"own_transport_red": 0, "own_transport_yellow": 0, "appear": "at-once"},
)
FORECAST_WITHIN, GAP, SECONDS = 0.2, 0.02, 30


def scarce_case(seed, areas):
    """A town with room for all, and an ambulance for every 100 to 400 casualties.

    Every other town has helicopters. Streets are slower one way than the other.
    """
    rng = np.random.default_rng(seed)
    side_km, hurt, flies = rng.uniform(8, 25), rng.integers(10, 90, areas), seed % 2
    people = hurt.sum()

    def sites(prefix, count, **ranges):
        rows = {name: rng.uniform(*span, count).round() for name, span in ranges.items()}
        return {"id": [f"{prefix}{n}" for n in range(count)], **rows}

    seats = (people / 100,) * 2 if flies else (0, 0)
    rows = {
        "areas": sites("A", areas) | {"casualties": hurt},
        "transfer_points": sites("T", 8, helicopter_capacity=seats, ready_min=(15, 45)),
        "hospitals": sites(
            "H", 5, capacity=(0.1 * people, 0.2 * people), patients_per_hour=(6, 24)
        ),
        "relief_centers": sites(
            "R", 8, capacity=(0.15 * people, 0.3 * people), patients_per_hour=(20, 40)
        ),
    }
    where = {name: rng.uniform(0, side_km, (len(each["id"]), 2)) for name, each in rows.items()}
    travel = {}
    for origin, end in ((a, b) for a in where for b in where):
        km = np.linalg.norm(where[origin][:, None] - where[end], axis=2)
        travel[Leg(origin, end)] = Travel(km, km * 2 * rng.uniform(0.9, 1.1, km.shape))
    ambulances = max(round(people / rng.uniform(100, 400)), 2)
    rows["vehicles"] = [
        {"id": "ambulance", "seats": 2, "count": ambulances, "ready_min": 10},
        {"id": "heli", "seats": 2, "count": 2 * flies, "flies": True, "carries": "red"},
    ]
    return Problem({name: frame(name, each) for name, each in rows.items()}, travel)


class Outcome(NamedTuple):
    """Of the reds, in minutes."""

    triage_p90: float
    p90: float
    mean: float
    forecast: float

    @property
    def error(self):
        return self.forecast / self.mean - 1


def compare(seed, areas=40):
    """Nobody worsens in either plan, so that both move the same people."""
    case, habits, reds = scarce_case(seed, areas), HABITS[seed % 3], []
    for model, own in ((TRIAGE, {"yellow_to_red": 0}), (TimedTriage(), habits)):
        plan = solve_here(case, model=model, gap=0.01, **COUNTS, **own)
        assert not plan.unserved
        settings = model.settings(**own).model_dump()
        clock = play(Script(plan, settings, case, Fleet(plan, case), SimulationSettings(**habits)))
        reds.append(clock.of("")[0])
    p90s = (each.p90.middle or math.inf for each in reds)
    return Outcome(*p90s, reds[1].mean, figure(plan, "red_mean_care_min"))


def played(first_seed):
    print("seed  nine in ten reds (h): triage, timed   their mean (h): played, forecast")
    outcomes = []
    for seed in range(first_seed, first_seed + 10):
        outcomes.append(each := compare(seed))
        print(f"{seed:4}", *(f"{minutes / 60:14.1f}" for minutes in each), f"{each.error:+6.0%}")
    sooner = sum(each.p90 < each.triage_p90 for each in outcomes)
    worst = max(abs(each.error) for each in outcomes)
    print(f"sooner in {sooner} of 10 (target 9); forecasts within {worst:.0%} (target 20%)")
    return sooner >= 9 and worst <= FORECAST_WITHIN


def example():
    from desktop_app.builtin import standard_registry
    from desktop_app.workflow.inputs.examples import open_example
    from desktop_app.workflow.plans.planning import make_plan

    settings = {"model": "timed-triage", "gap": GAP, "time_limit": SECONDS}
    plan = make_plan(open_example("coquimbo"), standard_registry(), settings).plan
    has_passed = judge("Coquimbo", plan, SECONDS) and plan.status == "optimal"
    for id in plan.scenarios:
        forecast, mean = figure(plan, "red_mean_care_min", id), plan.clock.of(id)[0].mean
        print(f"  {id}: the reds' mean is {mean / 60:.1f} h played, {forecast / 60:.1f} h forecast")
    return has_passed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=("played", "example"))
    parser.add_argument("--first-seed", type=int, default=300)
    asked = parser.parse_args()
    parts = {"played": lambda: played(asked.first_seed), "example": example}
    missed = [name for name, run in parts.items() if asked.part in (None, name) and not run()]
    return f"MISSED: {', '.join(missed)}" if missed else None


if __name__ == "__main__":
    sys.exit(main())
