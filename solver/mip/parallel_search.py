"""Two searches on two cores: one lifts the bound while neighbourhoods improve the plan.

They meet after equal shares of work, counted in simplex steps and never by the clock. So the
outcome is the same however the threads are scheduled.
"""

import math
from concurrent.futures import ThreadPoolExecutor

from solver.core.matrix_model import MatrixModel
from solver.core.progress import within_gap
from solver.engines.engine import Outcome, Task, Watch
from solver.mip.branching.branch_and_bound import Tree
from solver.mip.decomposition.dual_decomposition import Split, SplitBound
from solver.mip.heuristics.large_neighbourhood import Neighbourhoods
from solver.mip.relaxation import column_generation
from solver.mip.relaxation.column_generation import Relaxation

_WORK_PER_ROUND = 3e6  # about a tenth of a second
_FLOWS_PER_CHOICE = 5
_FAILURES_BEFORE_HELPING = 25
_PATIENCE = 80  # neighbourhoods in a row that hold nothing better
_STALLED = 0.75  # the share of the gap that the second half of the work has left
_TOO_LARGE_FOR_AN_ENGINE = 100_000  # columns


def suits(arrays: MatrixModel) -> bool:
    """Many flows and few choices. An engine does better on other programs, and on small ones."""
    return arrays.size > max(column_generation.SMALL, _FLOWS_PER_CHOICE * int(arrays.whole.sum()))


def with_tree(root: Relaxation, task: Task, watch: Watch, *, is_patient: bool) -> Outcome:
    """Improve `task.start` until it is proven, time runs out or an engine would do better."""
    assert task.start is not None
    nearby = Neighbourhoods(root, task.cost, task.start)
    tree = Tree(root, task.cost, task.gap, nearby.cells)
    tree.loss = float(task.cost @ task.start)
    tree.step(task.deadline)
    if tree.is_done:
        return Outcome(tree.values, tree.bound)
    patience: float = _PATIENCE if is_patient else _PATIENCE / 8
    if is_patient and root.arrays.size > _TOO_LARGE_FOR_AN_ENGINE:
        patience = math.inf
    return _side_by_side(tree, nearby, task, watch, patience)


def by_scenario(split: Split, whole: Relaxation, task: Task, watch: Watch) -> Outcome:
    """Improve `task.start` until it is proven, time runs out or the bound stops climbing."""
    assert task.start is not None
    climber = SplitBound(split, whole, task.cost, task.start, task.deadline)
    climber.sweep(task.deadline)
    watch(so_far := Outcome(task.start, climber.bound))
    if task.deadline.passed:
        return so_far
    nearby = Neighbourhoods(whole, task.cost, task.start, len(split.shares))
    return _side_by_side(climber, nearby, task, watch, math.inf)


def _side_by_side(
    climber: Tree | SplitBound, nearby: Neighbourhoods, task: Task, watch: Watch, patience: float
) -> Outcome:
    deadline, begun = task.deadline, climber.work
    share, until = max(_WORK_PER_ROUND, begun / 20), 0.0

    gaps: list[float] = []

    spare: Relaxation | None = None
    nearby_until = 0.0

    def climb(one: Tree | SplitBound, until: float) -> None:
        while one.work < until and not (one.is_done or deadline.passed):
            one.step(deadline)

    with ThreadPoolExecutor(1) as other_core:
        while True:
            so_far = Outcome(nearby.values, climber.bound)
            if (
                climber.is_done
                or deadline.passed
                or within_gap(nearby.loss, so_far.bound, task.gap)
            ):
                return so_far
            gaps.append(nearby.loss - so_far.bound)
            is_stalled = gaps[-1] > _STALLED * gaps[len(gaps) // 2]
            if nearby.failures > patience and is_stalled:
                return so_far
            until += share
            nearby.hint = climber.hint
            nearby.leads, climber.leads = nearby.leads + climber.leads, []
            # Once plans stop improving, both cores mostly climb.
            is_idle = nearby.failures > _FAILURES_BEFORE_HELPING and len(gaps) % 3
            if is_idle and isinstance(climber, Tree):
                spare = spare or climber.relaxation.twin()
                helper = climber.lend(spare)
                climbing = other_core.submit(climb, climber, begun + until)
                watch(so_far)
                climb(helper, helper.work + share)
                climbing.result()
                climber.take_back(helper)
            else:
                climbing = other_core.submit(climb, climber, begun + until)
                watch(so_far)
                nearby_until += share
                while nearby.work < nearby_until and not deadline.passed:
                    nearby.step(deadline)
                climbing.result()
            if climber.values is not None:
                nearby.take(climber.values)
            climber.loss = nearby.loss
