"""The CBC program that comes with PuLP.

PuLP's own runner splits paths at spaces, hides the bound and cannot be stopped, so CBC is run here.
"""

import contextlib
import subprocess
from collections.abc import Iterable
from pathlib import Path

from solver.core.deadline import Deadline
from solver.core.errors import EngineError
from solver.core.program import Program, cbc_path
from solver.engines.cbc_files import model_lines, read_bound, read_values, start_lines
from solver.engines.engine import INFEASIBLE, OVERRUN_SECONDS, POLL_SECONDS, Outcome, Task, Watch
from solver.processes.scratch import scratch_folder

_NO_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)  # on Windows
_TIME_SHARE = 0.9  # CBC looks at its clock seldom, and a killed CBC leaves no plan


class Cbc:
    name = "cbc"

    def solve(self, task: Task, watch: Watch) -> Outcome:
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


def _attempt(folder: Path, task: Task, watch: Watch, *options: str) -> Outcome:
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
                    watch(Outcome())
                    continue
                if code:
                    raise EngineError("CBC stopped with exit code {code}.", code)
                return _read(folder, task, timed_out=own_limit.passed)
            return Outcome()
        finally:
            cbc.kill()


def _read(folder: Path, task: Task, *, timed_out: bool) -> Outcome:
    with (folder / "status.txt").open(encoding="ascii", errors="replace") as file:
        status = file.readline()
    if "infeasible" in status.lower():
        # CBC also says so when time runs out while it is simplifying the model.
        return Outcome() if timed_out else INFEASIBLE
    log = (folder / "log.txt").read_text(encoding="ascii", errors="replace")
    if "no integer solution" in status or not status.startswith(("Optimal", "Stopped")):
        return Outcome(bound=read_bound(log, None))
    values = read_values((folder / "values.bin").read_bytes())
    objective = float(task.cost @ values)
    if not task.arrays.integer.any():
        return Outcome(values, objective) if status.startswith("Optimal") else Outcome()
    return Outcome(values, read_bound(log, objective))
