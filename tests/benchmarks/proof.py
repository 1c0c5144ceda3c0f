"""The whole `solve` command to a proven gap of 1%, beside the textbook model on HiGHS.

    python -m tests.benchmarks proof [--seed N ...]

The textbook's time leaves out starting Python and reading files, and it is stopped at 100 s.
"""

import argparse
import statistics
import tempfile
from pathlib import Path

from desktop_app.project import store
from tests.benchmarks.commands import RELIEFPLAN, timed
from tests.benchmarks.triage import HIGHS_CAP, baseline, require
from tests.solver.study import generated_case, write_folder

GAP, LEAST_RATIO, LEAST_MEAN = 0.01, 4, 10


def times_as_fast(seed):
    case, settings = generated_case(seed)
    with tempfile.TemporaryDirectory() as name:
        folder, project = write_folder(case, settings, Path(name, "case")), Path(name, "case.gpkg")
        timed(*RELIEFPLAN, "new", project, "--case", folder)
        ours = timed(*RELIEFPLAN, "solve", project, "--gap", str(GAP), "--time-limit", "300")
        plan = store.load(project).latest_plan.plan
    require(plan.status == "optimal" and not plan.unserved, "the gap is not proven")
    print(f"Seed {seed}\n  Reliefplan: {plan.objective:,.0f}, bound {plan.bound:,.0f}, {ours}")
    seconds, is_proven = baseline(case, settings, "highs", GAP, HIGHS_CAP)
    print(f"  {'' if is_proven else 'at least '}{seconds / ours.wall:.1f} times as fast")
    return seconds / ours.wall


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, nargs="+", default=range(101, 111))
    ratios = list(map(times_as_fast, parser.parse_args().seed))
    print(f"Least: {min(ratios):.1f} (target {LEAST_RATIO})")
    print(f"Geometric mean: {statistics.geometric_mean(ratios):.1f} (target {LEAST_MEAN})")


if __name__ == "__main__":
    main()
