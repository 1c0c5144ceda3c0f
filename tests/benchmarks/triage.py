"""The triage model against its targets, and beside the same model typed plainly into PuLP.

    python -m tests.benchmarks.triage [NAME ...] [--seed N ...] [--no-baseline]

Times count from the call of `solve`. Exits with 1 if a result is wrong, not if it is slow.
"""

import argparse
import math
import multiprocessing
import os
import sys
import time
from dataclasses import dataclass

import psutil

from solver.core.plan import Plan
from solver.core.settings import SolveOptions
from solver.processes.supervision import standing_by
from solver.solve import solve
from tests.benchmarks.memory import PeakMemory
from tests.benchmarks.triage_cases import with_scenarios
from tests.benchmarks.verdict import target
from tests.solver.cases import TRIAGE, figure
from tests.solver.study import generated_case, textbook

NAMES = ("study", "shortage", "scale-5", "scale-10", "scenarios-20", "example")
HIGHS_CAP = 100  # seconds
_CBC_CAP = 11  # times what the product took; to its end, CBC would take many minutes
_SECONDS_TO_STAND_BY = 3
_GRACE_SECONDS = 10  # for a baseline that overruns its cap


@dataclass
class Run:
    plan: Plan
    seconds: float
    first_plan_seconds: float
    gigabytes: float

    @property
    def seconds_to_proof(self):
        return self.seconds if self.plan.status == "optimal" else math.inf


def product(case, settings, **options):
    options, settings, seen = SolveOptions(**options), TRIAGE.settings(**settings), []

    def note(step):
        if step.plan is not None and not seen:
            seen.append(step.seconds)

    with PeakMemory() as memory:
        started = time.monotonic()
        plan = solve(TRIAGE, case, settings, options, note)
        seconds = time.monotonic() - started
    require(plan.found and plan.bound is not None, f"no plan with a bound in {seconds:.0f} s")
    print(
        f"  Reliefplan, limit {options.time_limit:g} s, accepted gap {options.gap:.1%}: "
        f"{plan.objective:,.0f}, gap {plan.gap:.2%}, {seconds:.1f} s, {memory.gigabytes:.2f} GB"
    )
    if plan.status != "optimal":
        allowed = options.time_limit + max(2, options.time_limit / 10)
        target("time limit kept", seconds, allowed, "s")
    return Run(plan, seconds, min([*seen, seconds]), memory.gigabytes)


def baseline(case, settings, engine, gap, cap):
    """The textbook model's seconds, and whether it proved the gap in them."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        pid = pool.apply(os.getpid)
        with PeakMemory(pid) as memory:
            run = pool.apply_async(textbook, (case, settings, engine, gap, cap))
            try:
                objective, bound, seconds = run.get(cap + _GRACE_SECONDS)
            except multiprocessing.TimeoutError:
                objective, bound, seconds = None, None, cap
                for engine_process in psutil.Process(pid).children(recursive=True):
                    engine_process.kill()
    found = f"{objective:,.0f}, gap {1 - bound / objective:.2%}" if objective else "no plan"
    print(f"  Textbook on {engine}: {found}, {seconds:.1f} s, {memory.gigabytes:.2f} GB")
    return seconds, bool(objective) and 1 - bound / objective <= gap + 1e-6


def require(holds, fault):
    if not holds:
        sys.exit(f"Wrong: {fault}.")


def study(seed, with_baseline):
    case, settings = generated_case(seed)
    quick = product(case, settings, time_limit=10)
    with standing_by(again=False):  # as in the window
        time.sleep(_SECONDS_TO_STAND_BY)
        proof = product(case, settings, time_limit=60, gap=0.01)
    plans = [quick.plan, proof.plan, product(case, settings, time_limit=60).plan]
    least, best = max(plan.bound for plan in plans), min(plan.objective for plan in plans)
    for plan in plans:
        require(not plan.unserved, "people are left unserved")
        require(plan.objective >= least - 1, "the plan is better than a proven bound")
        require(plan.bound <= best + 0.01, "the bound is above a known plan")
    target("first checked plan, the engine started afresh", quick.first_plan_seconds, 2, "s")
    target("first checked plan, the engine standing by", proof.first_plan_seconds, 2, "s")
    target("above the best known at 10 s", 100 * (quick.plan.objective / best - 1), 0.5, "%")
    print(f"    the best known is within {1 - least / best:.2%} of the optimum")
    caps = {"highs": HIGHS_CAP, "cbc": math.ceil(_CBC_CAP * proof.seconds)}
    for engine, wanted in (("highs", 2), ("cbc", 10)) if with_baseline else ():
        seconds, is_proven = baseline(case, settings, engine, 0.01, caps[engine])
        ratio = seconds / proof.seconds_to_proof
        verdict = "met" if ratio >= wanted else "MISSED" if is_proven else "NOT SHOWN"
        print(
            f"    proving 1%: {'' if is_proven else 'at least '}{ratio:.1f} times as fast "
            f"(target {wanted}): {verdict}"
        )


def shortage(seed, _):
    """24 centers hold 9,600 of the 9,806.85 yellows."""
    case, settings = generated_case(seed)
    run = product(case, settings | {"max_relief_centers": 24}, time_limit=10)
    said = "Too few relief centers may open (the limit is 24): 1 more would serve 207 more people."
    require(figure(run.plan, "unserved") == 207 and said in run.plan.causes, "the shortage")
    print(f"    first checked plan: {run.first_plan_seconds:.2f} s")


def scaled(scale, seconds, gigabytes):
    def benchmark(seed, _):
        run = product(*generated_case(seed, scale), time_limit=2 * seconds, gap=0.05)
        require(not run.plan.unserved, "people are left unserved")
        target("a proven gap of 5%", run.seconds_to_proof, seconds, "s")
        target("peak memory", run.gigabytes, gigabytes, "GB")

    return benchmark


def twenty_scenarios(seed, _):
    case, settings = generated_case(seed)
    run = product(with_scenarios(case, 20, seed), settings, time_limit=110)
    print(f"    first checked plan: {run.first_plan_seconds:.2f} s")
    target("a checked plan with a bound", run.seconds, 120, "s")


def example(*_):
    """Coquimbo as it is built in, travel times and routes included."""
    from desktop_app.builtin import standard_registry
    from desktop_app.workflow.inputs.examples import open_example
    from desktop_app.workflow.plans.planning import make_plan

    project, registry = open_example("coquimbo"), standard_registry()
    started = time.monotonic()
    plan = make_plan(project, registry).plan
    seconds = time.monotonic() - started
    require(plan.found, "the example has no plan")
    print(f"  Reliefplan: {plan.objective:,.0f}, gap {plan.gap:.2%}, {plan.status}")
    target("solved", seconds if plan.status == "optimal" else math.inf, 15, "s")


def main():
    parts = (study, shortage, scaled(5, 45, 2), scaled(10, 300, 4), twenty_scenarios, example)
    benchmarks = dict(zip(NAMES, parts, strict=True))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=NAMES, help=", ".join(NAMES))
    parser.add_argument("--seed", type=int, nargs="+", default=[1])
    parser.add_argument("--no-baseline", action="store_true")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(NAMES):
        parser.error(f"there is no benchmark {', '.join(sorted(unknown))}")
    for name in arguments.names:
        for seed in arguments.seed:
            print(f"{name}, seed {seed}")
            benchmarks[name](seed, not arguments.no_baseline)


if __name__ == "__main__":
    main()
