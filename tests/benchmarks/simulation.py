"""One run of Coquimbo's `strong` scenario: against SimPy, and at ten times the people and fleet."""

import time
from dataclasses import replace
from functools import partial

from desktop_app.builtin import standard_registry
from desktop_app.workflow.inputs.examples import open_example
from desktop_app.workflow.plans.planning import make_plan
from desktop_app.workflow.plans.simulating import Player
from solver.simulation import engine
from solver.simulation.fleet import Fleet
from solver.simulation.outcomes import Run
from solver.simulation.stage import Stage
from tests.benchmarks.memory import PeakMemory
from tests.solver.simulation.simpy_model import Response
from tests.solver.simulation.test_engine import check_against_simpy, check_log


def seconds(work, repeats=3):
    def once():
        started = time.process_time()
        work()
        return time.process_time() - started

    return min(once() for _ in range(repeats))


def times_ten(script):
    """The rates stay, so the queues grow tenfold too."""
    plan, tables = script.plan, script.problem.tables
    flows, unserved = (
        tuple(replace(row, amount=10 * row.amount) for row in rows)
        for rows in (plan.flows, plan.unserved)
    )
    plan = replace(plan, flows=flows, unserved=unserved)
    vehicles = tables["vehicles"].assign(count=10 * tables["vehicles"]["count"])
    problem = replace(script.problem, tables={**tables, "vehicles": vehicles})
    return replace(script, plan=plan, problem=problem, fleet=Fleet(plan, problem))


def whole_run(script):
    return Run.of(Stage(script, "strong"))


def main():
    script = Player.of(make_plan(open_example("coquimbo"), standard_registry())).script
    run = whole_run(script)
    cast = run.stage.world, run.people
    check_log(*cast, run.log)
    check_against_simpy(*cast, run.log)
    whole = seconds(partial(whole_run, script))
    print(f"{len(run.people):,} people, {len(run.log.trips):,} trips: {whole:.2f} s; target 0.5 s")
    ours, theirs = (seconds(partial(each, *cast)) for each in (engine.run, Response))
    print(f"The events alone: {ours:.2f} s, {theirs / ours:.1f} times as fast as SimPy; target 3")
    large = seconds(partial(whole_run, times_ten(script)))
    with PeakMemory() as memory:  # apart, as its sampling takes time too
        whole_run(times_ten(script))
    print(f"Ten times: {large:.2f} s, {large / whole:.1f} times as long; {memory.gigabytes:.2f} GB")


if __name__ == "__main__":
    main()
