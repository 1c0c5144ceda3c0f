"""The stress test on Coquimbo: 200 draws on all cores, and the same draws on one.

python -m tests.benchmarks.stress [PROJECT.gpkg]
"""

import os
import sys
import time
from pathlib import Path

from desktop_app.analysis.stress import available_cores
from desktop_app.builtin import standard_registry
from desktop_app.plugins.kinds import Analysis
from desktop_app.project import store
from desktop_app.workflow.inputs.examples import open_example
from desktop_app.workflow.plans.planning import make_plan, reroute, results_of
from desktop_app.workflow.plans.studies import run_analysis

DRAWS, DRAWS_ON_ONE_CORE, TARGET_SECONDS = 200, 30, 60


def timed(work):
    """The result, the seconds that passed, and the CPU seconds (Windows leaves out children)."""
    start, cpu = time.perf_counter(), sum(os.times()[:4])
    return work(), time.perf_counter() - start, sum(os.times()[:4]) - cpu


def main():
    registry = standard_registry()
    project = store.load(Path(sys.argv[1])) if sys.argv[1:] else open_example("coquimbo")
    if project.latest_plan is None:
        project = project.with_plan(make_plan(project, registry, {"gap": 0.1}).saved)
    results = results_of(project, project.latest_plan, registry)
    analysis = registry.get(Analysis, "stress-test", "analysis")

    def draws(**settings):
        study = run_analysis(analysis, project, analysis.settings(**settings), registry)
        return study.findings.sheets[-1].rows

    again = min(timed(lambda: reroute(project, results, registry))[2] for _ in range(4))
    print(f"Re-routing {len(results.scenarios)} scenarios: {again:.2f} s of CPU")
    many, seconds, cpu = timed(lambda: draws(draws=DRAWS))
    print(f"{DRAWS} draws on {available_cores()} cores: {seconds:.1f} s, {cpu:.1f} s of CPU")
    print(f"Against the target of {TARGET_SECONDS} s: {seconds / TARGET_SECONDS:.2f}")
    few, alone, cpu = timed(lambda: draws(draws=DRAWS_ON_ONE_CORE, cores=1))
    print(f"{DRAWS_ON_ONE_CORE} draws on one core: {alone:.1f} s, {cpu:.1f} s of CPU")
    print(f"Per draw, all cores are {alone / len(few) / (seconds / len(many)):.1f} times as fast")
    assert few == many[: len(few)], "the draws depend on the number of cores"
    print("The draws are the same on one core as on all.")


if __name__ == "__main__":
    main()
