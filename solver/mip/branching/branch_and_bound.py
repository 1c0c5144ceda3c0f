"""Branch and bound (Land and Doig, 1960), with column generation and cuts at every node.

Nodes are taken in sweeps: depth first, among those near the least bound. Columns are fixed by their
reduced costs. The bound holds for the full program, whichever columns the restricted master has.
"""

import bisect
import copy
import math
from dataclasses import dataclass, field, replace
from operator import attrgetter

import numpy as np

from solver.core.deadline import Deadline
from solver.core.matrix_model import Indices, Vector
from solver.mip.branching.cells import SiteCells
from solver.mip.branching.pseudocosts import Candidate, Pseudocosts
from solver.mip.relaxation.column_generation import Relaxation
from solver.mip.relaxation.integer_columns import IntegerColumns
from solver.mip.relaxation.restricted_master import SignedCount

_WORTH_A_COUNT = 0.02  # how far from an integer the sum of a cell must be
_SWEEP = 3e-3  # how far one sweep lifts the bound
_path = attrgetter("path")
_SLACK, _CUT_SLACK = 2e-5, 2e-4


@dataclass
class _Node:
    bound: float
    path: tuple[int, ...]  # from the root: 0 for each first child, and 1 for each second
    lower: Vector  # of the integer columns
    upper: Vector
    counts: dict[SignedCount, float] = field(default_factory=dict)  # the most of each
    made_by: tuple[Candidate, int] | None = None  # with 1 for up


@dataclass(frozen=True, order=True)
class Lead:
    """A node whose sites of the first table, once rounded, may hold a better plan."""

    bound: float
    chosen: Vector = field(compare=False)  # its relaxed solution, by integer column
    first: Indices = field(compare=False)  # which of those are rounded


class BranchAndBound:
    """A search tree that its caller advances one node at a time, by `step`."""

    def __init__(
        self,
        relaxation: Relaxation,
        cost: Vector,
        gap: float,
        cells: SiteCells,
        pseudocosts: Pseudocosts | None = None,
        is_heuristic: bool = False,
    ) -> None:
        """A heuristic tree seeks a plan, not a proof: depth first, without strong branching."""
        self.relaxation, self.cost, self.gap = relaxation, cost, gap
        self.cells, self.is_heuristic, arrays = cells, is_heuristic, relaxation.arrays
        relaxation.is_proving = not is_heuristic
        self.integers = integers = IntegerColumns(arrays)
        self._first = arrays.first_integers
        self.pseudocosts = pseudocosts or Pseudocosts(len(integers.columns), cells.count)
        self.primal_bound = math.inf  # the best objective value known; the caller may lower it
        self.incumbent: Vector | None = None  # the best that the tree itself found
        self.nodes = 0
        self.hint = np.zeros(len(integers.columns))  # the root's relaxed solution
        self.leads: list[Lead] = []  # the caller takes them away
        self._led_to: set[bytes] = set()
        self._lower = integers.with_free_ones_taken(cost, arrays.lower, arrays.upper)
        self._upper = arrays.upper.copy()
        root = _Node(-math.inf, (), self._lower[integers.columns], self._upper[integers.columns])
        self._open = [root]  # in the order of their paths
        self._last: tuple[int, ...] = ()  # the path of the node solved last
        self._level = -math.inf  # a sweep takes the nodes with bounds up to this
        self._pruned = math.inf  # the least bound of the pruned nodes

    @property
    def bound(self) -> float:
        return min([self._pruned, self.primal_bound, *(node.bound for node in self._open)])

    @property
    def work(self) -> float:
        return self.relaxation.master.work

    @property
    def is_done(self) -> bool:
        cutoff = self._cutoff
        return not any(node.bound < cutoff for node in self._open)

    @property
    def _cutoff(self) -> float:
        """A node with this bound holds nothing better by more than the gap."""
        if self.primal_bound == math.inf:
            return math.inf
        return self.primal_bound - max(self.gap, 1e-8) * abs(self.primal_bound)

    def lend(self, relaxation: Relaxation) -> "BranchAndBound":
        """Give half of the open nodes to a second tree. Until `take_back`, no bound holds."""
        other = copy.copy(self)
        other.relaxation, other.pseudocosts = relaxation, copy.deepcopy(self.pseudocosts)
        other._lower, other._upper = self._lower.copy(), self._upper.copy()
        other.leads, other._led_to = [], set(self._led_to)
        nodes = self._open
        level = min(max(self._level, self.bound + _SWEEP * abs(self.bound) / 2), self._cutoff)
        due = np.cumsum([node.bound < level for node in nodes])
        half = int(np.searchsorted(due, due[-1] / 2, "right"))
        other._open, self._open = nodes[half:], nodes[:half]
        return other

    def take_back(self, other: "BranchAndBound") -> None:
        """Take over the open nodes, the bound and the incumbent of a tree from `lend`."""
        self._open += other._open
        self._pruned = min(self._pruned, other._pruned)
        self.leads += other.leads
        self._led_to |= other._led_to
        if other.primal_bound < self.primal_bound:
            self.incumbent, self.primal_bound = other.incumbent, other.primal_bound

    def step(self, deadline: Deadline) -> None:
        """Solve one node."""
        node = self._next_node()
        columns, lower, upper = self.integers.columns, self._lower, self._upper
        lower[columns], upper[columns] = node.lower, node.upper
        if not self.integers.may_hold(lower, upper):
            return
        self.nodes += 1
        outcome = self.relaxation.minimise(
            self.cost, lower, upper, deadline, counts=node.counts,
            cutoff=self._cutoff, slack=min(_SLACK, self.gap / 10), cut_slack=_CUT_SLACK,
        )  # fmt: skip
        bound = max(outcome.bound, node.bound)
        if node.made_by and math.isfinite(bound):
            self.pseudocosts.note(*node.made_by, min(bound, self.primal_bound) - node.bound)
        values = outcome.values
        if values is not None and len(fractional := self.integers.fractional(values)):
            node.bound = bound
            self._note(bound, values)
            self._fix_by_reduced_cost(node)
            self._branch(node, values, fractional, deadline)
            return
        self._pruned = min(self._pruned, bound)
        if values is not None and (value := float((self.cost * values).sum())) < self.primal_bound:
            self.incumbent, self.primal_bound = values, value

    def _next_node(self) -> _Node:
        """The next in the tree's order that is under the level. Neighbours have near bases."""
        nodes, cutoff = self._open, self._cutoff
        at = bisect.bisect_left(nodes, self._last, key=_path)
        if not (self.is_heuristic and at < len(nodes) and nodes[at].path[:-1] == self._last):
            if (least := min(node.bound for node in nodes)) >= self._level or self.is_heuristic:
                self._level = least + (0 if self.is_heuristic else _SWEEP * min(abs(least), 1e30))
            level = min(self._level, cutoff)
            in_turn = (n % len(nodes) for n in range(at, at + len(nodes)))
            at = next(n for n in in_turn if nodes[n].bound < level or nodes[n].bound == least)
        self._last = nodes[at].path
        return nodes.pop(at)

    def _note(self, bound: float, values: Vector) -> None:
        """Keep the root's solution as the hint, and each new set of first sites as a Lead."""
        columns = self.integers.columns
        if self.nodes == 1:
            self.hint = values[columns]
        first, is_open = self._first, values[self._first] > 0.5
        if len(first) and abs(is_open.sum() - values[first].sum()) < 0.5:
            key = is_open.tobytes()
            if key not in self._led_to:
                self._led_to.add(key)
                self.leads.append(Lead(bound, values[columns], columns.searchsorted(first)))

    def _fix_by_reduced_cost(self, node: _Node) -> None:
        """Fix each column that cannot move by one without lifting the bound past the cutoff."""
        reduced = self.relaxation.reduced_costs[self.integers.columns]
        moved = self.relaxation.dual_bound + abs(reduced)
        stays = (moved >= self._cutoff) & (node.lower < node.upper) & (abs(reduced) > 1e-6)
        self._pruned = min(self._pruned, moved[stays].min(initial=math.inf))
        node.lower = np.where(stays & (reduced < 0), node.upper, node.lower)
        node.upper = np.where(stays & (reduced > 0), node.lower, node.upper)

    def _branch(self, node: _Node, values: Vector, fractional: Indices, deadline: Deadline) -> None:
        value = float((self.cost * values).sum())

        def probe(candidate: Candidate, up: int) -> float:
            child = self._child(node, candidate, up)
            bounds = self.integers.columns, child.lower, child.upper
            after = self.relaxation.master.strong_branch(*bounds, child.counts, deadline)
            return min(after - value, self.primal_bound - value, abs(value))

        options, noise = self._candidates(values, fractional), 1e-7 * abs(value) + 1e-12
        best, rises = self.pseudocosts.pick(options, noise, None if self.is_heuristic else probe)
        # For a plan, the nearer integer is a better guide than the expected rise.
        up = int(best.value % 1 > 0.5 if self.is_heuristic else rises[1] <= rises[0])
        children = [self._child(node, best, up), self._child(node, best, 1 - up)]
        for turn, child in enumerate(children):
            child.path = (*node.path, turn)
            bisect.insort(self._open, child, key=_path)
        if self.is_heuristic and len(self._first) and best.columns[0] not in self._first:
            self.relaxation.cuts = False  # more would double the solves, and hardly guide them

    def _candidates(self, values: Vector, fractional: Indices) -> list[Candidate]:
        """The first table's sites; else the cells; else every other integer column."""
        columns, pseudocosts = self.integers.columns, self.pseudocosts
        if len(first := np.intersect1d(fractional, self._first)):
            fractional = first
        else:
            cells = self.cells.of_sites(chosen := values[columns])
            sums, records = np.bincount(cells + 1, chosen)[1:], pseudocosts.of_cells
            if len(uneven := np.flatnonzero(abs(sums - sums.round()) > _WORTH_A_COUNT)):
                return [
                    Candidate(records[cell], tuple(columns[cells == cell].tolist()), sums[cell])
                    for cell in uneven
                ]
        records = pseudocosts.of_columns[columns.searchsorted(fractional)]
        pairs = zip(records.tolist(), fractional.tolist(), strict=True)
        return [Candidate(record, (column,), values[column]) for record, column in pairs]

    def _child(self, node: _Node, candidate: Candidate, up: int) -> _Node:
        child = replace(node, made_by=(candidate, up))
        sign, limit = -1 if up else 1, candidate.limit(up)
        if len(candidate.columns) > 1:
            child.counts = node.counts | {SignedCount(candidate.columns, sign): sign * limit}
        else:
            moved = (node.lower if up else node.upper).copy()
            moved[self.integers.columns.searchsorted(candidate.columns[0])] = limit
            child.lower, child.upper = (moved, node.upper) if up else (node.lower, moved)
        return child
