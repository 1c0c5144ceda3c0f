"""Analyses of a held plan, each against one solve. Times are of the CPU, with child processes.

python -m tests.benchmarks advice [--seed N] [--models ID ...] [--analyses ID ...]

The seed changes each area's casualties by up to a fifth.
"""

import argparse
from dataclasses import replace

import numpy as np

from desktop_app.builtin import standard_registry
from desktop_app.plugins.kinds import Analysis
from desktop_app.workflow.inputs.examples import open_example
from desktop_app.workflow.plans.planning import ProblemBuilder, make_plan, prepare_rerouting
from desktop_app.workflow.plans.studies import run_analysis
from solver.analysis.changes import serving_most
from solver.core.job import Listener
from tests.benchmarks.stress import timed

MOST_SOLVES = 4  # for bottlenecks at the study's size


def varied(example, table, seed):
    project = open_example(example)
    rows = project.table(table)
    factors = np.random.default_rng(seed).uniform(0.8, 1.2, len(rows))
    return project.with_table(table, rows.assign(casualties=(rows["casualties"] * factors).round()))


def solved(project, registry, model):
    results, _, cpu = timed(lambda: make_plan(project, registry, {"model": model}))
    prepare_rerouting(results, registry)
    print(f"{project.title}, {model}: one solve takes {cpu:.1f} s", flush=True)
    return project.with_plan(results.saved), cpu


def solves_taken(id, project, registry, one_solve):
    analysis = registry.get(Analysis, id, "analysis")
    cpu = timed(lambda: run_analysis(analysis, project, analysis.settings(), registry))[2]
    print(f"    {id}: {cpu:.1f} s, {cpu / one_solve:.1f} times one solve", flush=True)
    return cpu / one_solve


def compare_routing(project, registry):
    plan = project.latest_plan.plan
    held = serving_most(ProblemBuilder(project, registry, {"model": plan.model}).case.holding(plan))
    quick = timed(lambda: held.route(explain=True, seconds_for_causes=0))[2]
    general = timed(lambda: held._run(Listener(), None, 0))[2]
    print(
        f"    a re-route: {quick:.2f} s, {general / quick:.1f} times as fast as the general search"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--models", nargs="*", default=["triage", "timed-triage", "relief-supply"])
    parser.add_argument("--analyses", nargs="*", default=["bottlenecks", "site-loss"])
    options, registry = parser.parse_args(), standard_registry()

    study = varied("tehran-south-m7", "areas", options.seed)
    short = {**study.settings["triage"], "hospital_capacity_factor": 1}
    study = replace(study, settings={**study.settings, "triage": short})
    study, one_solve = solved(study, registry, "triage")
    assert study.latest_plan.plan.unserved, "beds are not short"
    is_met = solves_taken("bottlenecks", study, registry, one_solve) <= MOST_SOLVES
    print(f"    target of {MOST_SOLVES} times {'met' if is_met else 'MISSED'}")

    city = varied("coquimbo", "casualties", options.seed)
    for model in options.models:
        project, one_solve = solved(city, registry, model)
        compare_routing(project, registry)
        for id in options.analyses:
            solves_taken(id, project, registry, one_solve)


if __name__ == "__main__":
    main()
