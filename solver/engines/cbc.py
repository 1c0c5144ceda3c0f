"""The CBC program that comes with PuLP.

PuLP's own runner splits paths at spaces, hides the bound and cannot be stopped, so CBC is run here.
"""

import contextlib
import math
import re
import subprocess
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from solver.core.deadline import Deadline
from solver.core.errors import EngineError
from solver.core.matrix_model import MatrixModel, Vector
from solver.core.program import Program, cbc_path
from solver.engines.engine import INFEASIBLE, OVERRUN_SECONDS, POLL_SECONDS, Solution, Task, Watch
from solver.processes.scratch import scratch_folder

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


_NO_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)  # on Windows
_TIME_SHARE = 0.9  # CBC looks at its clock seldom, and a killed CBC leaves no plan


class Cbc:
    name = "cbc"

    def solve(self, task: Task, watch: Watch) -> Solution:
        with scratch_folder() as folder:
            _write(folder / "model.mps", model_lines(task.arrays, task.cost))
            if task.start is not None:
                _write(folder / "start.txt", start_lines(task.arrays, task.start))
            try:
                if task.start is not None:  # preprocessing a start can "prove" a false optimum
                    return _attempt(folder, task, watch, "-preprocess", "off")
                outcome = _attempt(folder, task, watch)
                if outcome.infeasible:  # its preprocessing can be wrong where a limit is tight
                    with contextlib.suppress(EngineError):  # without, it can crash if it was right
                        outcome = _attempt(folder, task, watch, "-preprocess", "off")
                return outcome
            except (OSError, ValueError) as error:
                raise EngineError("CBC failed: {error}", error) from error

    def works(self, deadline: Deadline) -> bool:
        """Whether it solves a tiny model. It can be installed and still not start."""
        program = Program()
        count = program.variable("count", upper=5, whole=True)
        program.require("enough", 2 * count >= 3)
        arrays, goal = program.arrays(), program.linear(count)
        try:
            outcome = self.solve(Task(arrays, goal.dense(arrays.size), deadline, 0), lambda _: None)
        except EngineError:
            return False
        return outcome.values is not None and round(goal.at(outcome.values)) == 2


def _write(path: Path, lines: Iterable[str]) -> None:
    with path.open("w", encoding="ascii") as file:
        file.writelines(f"{line}\n" for line in lines)


def _attempt(folder: Path, task: Task, watch: Watch, *options: str) -> Solution:
    """Runs CBC once. It is given bare file names, as it cannot read every path."""
    own_limit = task.deadline.share(_TIME_SHARE)
    command = [cbc_path(), "model.mps", "-timeMode", "elapsed", "-ratio", str(task.gap), *options]
    command += ["-sec", f"{min(own_limit.seconds_left, 1e8):.3f}"]
    if task.start is not None:
        command += ["-mips", "start.txt"]
    command += ["-solve", "-solution", "status.txt", "-saveSolution", "values.bin"]
    with (
        (folder / "log.txt").open("wb") as log,
        subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            creationflags=_NO_CONSOLE,
        ) as cbc,
    ):
        try:
            while not task.deadline.later(OVERRUN_SECONDS).passed:
                try:
                    code = cbc.wait(POLL_SECONDS)
                except subprocess.TimeoutExpired:
                    watch(Solution())
                    continue
                if code:
                    raise EngineError("CBC stopped with exit code {code}.", code)
                return _read(folder, task, timed_out=own_limit.passed)
            return Solution()
        finally:
            cbc.kill()


def _read(folder: Path, task: Task, *, timed_out: bool) -> Solution:
    with (folder / "status.txt").open(encoding="ascii", errors="replace") as file:
        status = file.readline()
    if "infeasible" in status.lower():
        # CBC also says so when time runs out while it is simplifying the model.
        return Solution() if timed_out else INFEASIBLE
    log = (folder / "log.txt").read_text(encoding="ascii", errors="replace")
    if "no integer solution" in status or not status.startswith(("Optimal", "Stopped")):
        return Solution(bound=read_bound(log, None))
    values = read_values((folder / "values.bin").read_bytes())
    objective = float(task.cost @ values)
    if not task.arrays.integer.any():
        return Solution(values, objective) if status.startswith("Optimal") else Solution()
    return Solution(values, read_bound(log, objective))
