"""Which engine runs."""

from resources.messages import msg
from solver.core.deadline import Deadline
from solver.core.errors import EngineError
from solver.core.program import Program
from solver.engines.cbc import Cbc
from solver.engines.engine import Engine, Task
from solver.engines.highs import Highs

_PROBE_SECONDS = 5


def choose_engine(name: str, notices: list[str], deadline: Deadline) -> Engine:
    if name != "cbc":
        return Highs()
    # A hung CBC must leave time for HiGHS.
    if _works(Cbc(), Deadline.after(min(_PROBE_SECONDS, 1 + deadline.seconds_left / 4))):
        return Cbc()
    notices.append(msg("CBC does not run on this computer, so HiGHS was used."))
    return Highs()


def _works(engine: Engine, deadline: Deadline) -> bool:
    """A program can be installed and still not start, so try it on a tiny model."""
    program = Program()
    count = program.variable("count", upper=5, whole=True)
    program.require("enough", 2 * count >= 3)
    arrays, goal = program.arrays(), program.linear(count)
    try:
        outcome = engine.solve(Task(arrays, goal.dense(arrays.size), deadline, 0), lambda _: None)
    except EngineError:
        return False
    return outcome.values is not None and round(goal.at(outcome.values)) == 2
