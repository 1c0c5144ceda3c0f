"""Deterministic parallel search: one core lifts the bound while the other improves the incumbent.

They synchronise after equal shares of work, counted in simplex iterations and never by the clock.
So the outcome is the same however the threads are scheduled.
"""

import math
from concurrent.futures import ThreadPoolExecutor

from solver.core.job import within_gap
from solver.core.matrix_model import MatrixModel
from solver.engines.engine import Solution, Task, Watch
from solver.mip.branching.branch_and_bound import BranchAndBound
from solver.mip.decomposition.dual_decomposition import DualDecomposition, ScenarioSplit
from solver.mip.heuristics.large_neighbourhood import NeighbourhoodSearch
from solver.mip.relaxation import column_generation
from solver.mip.relaxation.column_generation import Relaxation

_Prover = BranchAndBound | DualDecomposition
_WORK_PER_ROUND = 3e6  # about a tenth of a second
_FLOWS_PER_CHOICE = 5
_FAILURES_BEFORE_HELPING = 25
_PATIENCE = 80  # neighbourhoods in a row that hold nothing better
_STALLED = 0.75  # the share of the gap that the second half of the work has left
_TOO_LARGE_FOR_AN_ENGINE = 100_000  # columns


def suits(arrays: MatrixModel) -> bool:
    """Whether it is large, with few integer columns. An engine does better on other programs."""
    return arrays.size > max(column_generation.SMALL, _FLOWS_PER_CHOICE * int(arrays.integer.sum()))


def with_tree(root: Relaxation, task: Task, watch: Watch, *, is_patient: bool) -> Solution:
    """Improve `task.start` until it is proven, time runs out or an engine would do better."""
    assert task.start is not None
    lns = NeighbourhoodSearch(root, task.cost, task.start)
    tree = BranchAndBound(root, task.cost, task.gap, lns.cells)
    tree.primal_bound = float(task.cost @ task.start)
    tree.step(task.deadline)
    if tree.is_done:
        return Solution(tree.incumbent, tree.bound)
    patience: float = _PATIENCE if is_patient else _PATIENCE / 8
    if is_patient and root.arrays.size > _TOO_LARGE_FOR_AN_ENGINE:
        patience = math.inf
    return _side_by_side(tree, lns, task, watch, patience)


def by_scenario(split: ScenarioSplit, root: Relaxation, task: Task, watch: Watch) -> Solution:
    """Improve `task.start` until it is proven, time runs out or the bound stops rising."""
    assert task.start is not None
    prover = DualDecomposition(split, root, task.cost, task.start, task.deadline)
    prover.sweep(task.deadline)
    watch(so_far := Solution(task.start, prover.bound))
    if task.deadline.passed:
        return so_far
    lns = NeighbourhoodSearch(root, task.cost, task.start, len(split.shares))
    return _side_by_side(prover, lns, task, watch, math.inf)


def _side_by_side(
    prover: _Prover, lns: NeighbourhoodSearch, task: Task, watch: Watch, patience: float
) -> Solution:
    deadline, begun = task.deadline, prover.work
    share, until, lns_until = max(_WORK_PER_ROUND, begun / 20), 0.0, 0.0
    gaps: list[float] = []
    spare: Relaxation | None = None

    def prove(one: _Prover, until: float) -> None:
        while one.work < until and not (one.is_done or deadline.passed):
            one.step(deadline)

    with ThreadPoolExecutor(1) as other_core:
        while True:
            so_far = Solution(lns.incumbent, prover.bound)
            is_proven = within_gap(lns.primal_bound, so_far.bound, task.gap)
            if is_proven or prover.is_done or deadline.passed:
                return so_far
            gaps.append(lns.primal_bound - so_far.bound)
            is_stalled = gaps[-1] > _STALLED * gaps[len(gaps) // 2]
            if lns.failures > patience and is_stalled:
                return so_far
            until += share
            lns.hint = prover.hint
            lns.leads, prover.leads = lns.leads + prover.leads, []
            # Once plans stop improving, both cores mostly lift the bound.
            is_idle = lns.failures > _FAILURES_BEFORE_HELPING and len(gaps) % 3
            if is_idle and isinstance(prover, BranchAndBound):
                helper = prover.lend(spare := spare or prover.relaxation.clone())
                proving = other_core.submit(prove, prover, begun + until)
                watch(so_far)
                prove(helper, helper.work + share)
                proving.result()
                prover.take_back(helper)
            else:
                proving = other_core.submit(prove, prover, begun + until)
                watch(so_far)
                lns_until += share
                while lns.work < lns_until and not deadline.passed:
                    lns.step(deadline)
                proving.result()
            if prover.incumbent is not None:
                lns.take(prover.incumbent)
            prover.primal_bound = lns.primal_bound
