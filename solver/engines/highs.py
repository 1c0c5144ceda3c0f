"""HiGHS (Huangfu and Hall, 2018) as an engine, and the calls that the relaxation shares."""

import math
import threading
from dataclasses import replace
from typing import Any

import highspy
import numpy as np

from solver.core.errors import EngineError
from solver.core.matrix_model import MatrixModel, Vector
from solver.engines.engine import INFEASIBLE, OVERRUN_SECONDS, POLL_SECONDS, Solution, Task, Watch

Status = highspy.HighsModelStatus
# Every objective here has a floor, so "unbounded or infeasible" is infeasible.
NO_SOLUTION = (Status.kInfeasible, Status.kUnboundedOrInfeasible)


def quiet_highs() -> Any:
    highs: Any = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    return highs


def accepted(status: Any) -> None:
    """Raises EngineError if HiGHS refused a change to its model."""
    if status == highspy.HighsStatus.kError:
        raise EngineError("HiGHS refused the model. Look for a huge number in the tables.")


def loaded(arrays: MatrixModel, cost: Vector) -> Any:
    """A HiGHS model of the program."""
    highs, rows = quiet_highs(), arrays.rows
    status = highs.passModel(
        arrays.size, rows.shape[0], rows.nnz,
        int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMinimize), 0.0,
        cost, arrays.lower, arrays.upper, arrays.row_lower, arrays.row_upper,
        rows.indptr.astype(np.int32), rows.indices.astype(np.int32), rows.data,
        arrays.integer.astype(np.int32),
    )  # fmt: skip
    accepted(status)
    return highs


class Highs:
    name = "highs"

    def solve(self, task: Task, watch: Watch) -> Solution:
        highs, arrays = loaded(task.arrays, task.cost), task.arrays
        highs.setOptionValue("mip_rel_gap", task.gap)
        highs.setOptionValue("time_limit", task.deadline.seconds_left)
        if task.start is not None:
            highs.setSolution(arrays.size, np.arange(arrays.size, dtype=np.int32), task.start)
        latest, abandoned = Solution(), False

        def note_solution(event: Any) -> None:
            nonlocal latest
            latest = replace(latest, values=np.array(event.data_out.mip_solution))

        def note_bound(event: Any) -> None:
            nonlocal latest
            if math.isfinite(event.data_out.mip_dual_bound):
                latest = replace(latest, bound=event.data_out.mip_dual_bound)
            event.interrupt(abandoned)

        highs.cbMipImprovingSolution.subscribe(note_solution)
        highs.cbMipInterrupt.subscribe(note_bound)
        # On a thread of its own, because HiGHS can overrun its time limit by minutes.
        run = threading.Thread(target=highs.run, daemon=True)
        run.start()
        try:
            while True:
                run.join(POLL_SECONDS)
                if not run.is_alive():
                    return _outcome(highs, is_linear=not arrays.integer.any())
                if task.deadline.later(OVERRUN_SECONDS).passed:
                    return latest
                watch(latest)
        finally:
            abandoned = True


def _outcome(highs: Any, *, is_linear: bool) -> Solution:
    status, info = highs.getModelStatus(), highs.getInfo()
    if status in NO_SOLUTION:
        return INFEASIBLE
    if status not in (Status.kOptimal, Status.kTimeLimit, Status.kInterrupt):
        raise EngineError("HiGHS failed: {status}.", highs.modelStatusToString(status))
    found = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
    values = np.array(highs.getSolution().col_value) if found else None
    bound = info.mip_dual_bound if math.isfinite(info.mip_dual_bound) else -math.inf
    if is_linear:
        bound = info.objective_function_value if status == Status.kOptimal else -math.inf
    return Solution(values, bound)
