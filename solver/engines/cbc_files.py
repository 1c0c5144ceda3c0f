"""The files that CBC reads and writes."""

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np

from solver.core.matrix_model import MatrixModel, Vector

_NUMBER = r"(-?\d+\.?\d*(?:e[-+]?\d+)?)"
_NO_VALUE = 1e49  # CBC prints 1e+50 for a number that it lacks


def model_lines(arrays: MatrixModel, cost: Vector, names: Sequence[str] = ()) -> Iterator[str]:
    """Free-format MPS, with every digit of every number. Rows without `names` are numbered."""
    limits = list(zip(arrays.row_lower.tolist(), arrays.row_upper.tolist(), strict=True))
    names = names or [f"r{row}" for row in range(len(limits))]
    yield from ("NAME plan FREE", "ROWS", " N cost")
    for row, (low, high) in zip(names, limits, strict=True):
        yield f" {'E' if low == high else 'G' if high == math.inf else 'L'} {row}"
    yield "COLUMNS"
    by_column = arrays.rows.tocsc()
    starts, rows, data = (a.tolist() for a in (by_column.indptr, by_column.indices, by_column.data))
    for column, (price, whole) in enumerate(zip(cost.tolist(), arrays.integer, strict=True)):
        if whole:
            yield " m 'MARKER' 'INTORG'"
        yield f" x{column} cost {price}"
        for entry in range(starts[column], starts[column + 1]):
            yield f" x{column} {names[rows[entry]]} {data[entry]}"
        if whole:
            yield " m 'MARKER' 'INTEND'"
    yield "RHS"
    for row, (low, high) in zip(names, limits, strict=True):
        yield f" rhs {row} {low if high == math.inf else high}"
    yield "RANGES"
    for row, (low, high) in zip(names, limits, strict=True):
        if 0 < high - low < math.inf:
            yield f" range {row} {high - low}"
    yield "BOUNDS"
    for column, (low, high) in enumerate(zip(arrays.lower, arrays.upper, strict=True)):
        if low != 0:
            yield f" MI b x{column}" if low == -math.inf else f" LO b x{column} {low}"
        if high != math.inf:
            yield f" UP b x{column} {high}"
        elif arrays.integer[column]:  # CBC would take it for 0 or 1
            yield f" PL b x{column}"
    yield "ENDATA"


def start_lines(arrays: MatrixModel, start: Vector) -> Iterator[str]:
    yield "Stopped on time - objective value 0"
    for column in np.flatnonzero(arrays.integer):
        yield f"{column} x{column} {round(start[column])}"


def read_values(saved: bytes) -> Vector:
    """From the binary solution, because the text one keeps only eight digits."""
    rows, columns = np.frombuffer(saved, np.int32, 2).tolist()
    return np.frombuffer(saved, np.float64, columns, offset=16 + 16 * rows).copy()


def read_bound(log: str, objective: float | None) -> float:
    """The bound that the log proves. CBC says "Optimal" of any search that met the gap."""
    if objective is not None and "Result - Optimal solution found" in log:
        gaps = [float(gap) for gap in re.findall(f"Exiting as integer gap of {_NUMBER}", log)]
        if gaps or "within gap tolerance" not in log:
            return objective - max([0.0, *gaps])
    printed = re.search(rf"Lower bound:\s+{_NUMBER}", log)
    if printed and abs(float(printed[1])) < _NO_VALUE:
        return float(printed[1]) - 0.0005  # it is rounded to three decimals
    return -math.inf
