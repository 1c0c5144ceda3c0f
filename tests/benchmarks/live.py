"""From an edit to redrawn routes, with Live on, in the real window on the Coquimbo example."""

import os
import statistics
import tempfile
import time

import shapely

from desktop_app.builtin import standard_registry
from desktop_app.project.edits import add_row, change_row
from desktop_app.workflow.inputs.examples import open_example
from desktop_app.workflow.plans.planning import make_plan
from tests.benchmarks.window import started_window, wait_until

TARGET_SECONDS = 0.15
EDITS = 5


def move_a_site(session, number):
    sites = session.project.table("transfer_points")
    id = session.results.plan.open["transfer_points"][number]
    row = sites["id"].tolist().index(id)
    moved = shapely.affinity.translate(sites.geometry[row], 0.003, -0.003)
    return change_row(session.project, "transfer_points", row, {"geometry": moved})


def close_a_road(session, number):
    flows = sorted(session.results.plan.flows, key=lambda flow: (flow.by == "air", -flow.amount))
    spot = session.results.line(flows[number]).interpolate(0.5, normalized=True)
    return add_row(session.project, "closures", spot)


def settle(window):
    wait_until(lambda: window.solving.rerouting.is_idle and window.canvas.renderer.is_idle)
    window.canvas.repaint()


def main():
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ["RELIEFPLAN_HOME"] = home
        registry, project = standard_registry(), open_example("coquimbo")
        started = time.perf_counter()
        solved = project.with_plan(make_plan(project, registry).saved)
        baseline = time.perf_counter() - started
        print(f"Solving afresh, three scenarios: {baseline:.1f} s")

        window = started_window()
        window.resize(1366, 740)
        session = window.session
        session.open(solved, None)
        window.solving.set_live(True)
        for name, edit in (("A site moves", move_a_site), ("A road closes", close_a_road)):
            seconds, cpu = [], []
            for number in range(EDITS):
                settle(window)
                wait_until(lambda: window.solving.timing.is_idle)  # the hours to care come later
                settle(window)
                edited = edit(session, number)
                started, cpu_before = time.perf_counter(), time.process_time()
                session.edit(edited, "edit")
                settle(window)
                seconds.append(time.perf_counter() - started)
                cpu.append(time.process_time() - cpu_before)
                assert not session.results.is_out_of_date, "the edit was not re-routed"
            median, worst = statistics.median(seconds), max(seconds)
            print(
                f"{name}: median {median:.2f} s, worst {worst:.2f} s of {EDITS} "
                f"(CPU {statistics.median(cpu):.2f} and {max(cpu):.2f}), "
                f"{baseline / median:.0f} times as fast; target {TARGET_SECONDS:g} s "
                f"{'met' if worst < TARGET_SECONDS else 'MISSED'}"
            )
        session.history.setClean()
        window.close()


if __name__ == "__main__":
    main()
