"""Handing arrays to HiGHS."""

from typing import Any

import highspy
import numpy as np

from solver.core.errors import EngineError
from solver.core.matrix_model import MatrixModel, Vector

Status = highspy.HighsModelStatus
# Every objective here has a floor, so "unbounded or infeasible" is infeasible.
NO_SOLUTION = (Status.kInfeasible, Status.kUnboundedOrInfeasible)


def quiet_highs() -> Any:
    highs: Any = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    return highs


def load(arrays: MatrixModel, cost: Vector) -> Any:
    highs, rows = quiet_highs(), arrays.rows
    status = highs.passModel(
        arrays.size, rows.shape[0], rows.nnz,
        int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMinimize), 0.0,
        cost, arrays.lower, arrays.upper, arrays.row_lower, arrays.row_upper,
        rows.indptr.astype(np.int32), rows.indices.astype(np.int32), rows.data,
        arrays.whole.astype(np.int32),
    )  # fmt: skip
    accepted(status)
    return highs


def accepted(status: Any) -> None:
    if status == highspy.HighsStatus.kError:
        raise EngineError("HiGHS refused the model. Look for a huge number in the tables.")
