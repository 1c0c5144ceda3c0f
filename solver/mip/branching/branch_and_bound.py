"""Branch and bound (Land and Doig, 1960), with column generation and cuts at every node.

Nodes are taken best bound first, with plunging, and columns are fixed by their reduced costs. The
bound holds for the full program, whichever columns the restricted master has.
"""

import copy
import heapq
import itertools
import math
from dataclasses import dataclass, field, replace

import numpy as np

from solver.core.deadline import Deadline
from solver.core.matrix_model import Indices, Vector
from solver.mip.branching.cells import SiteCells
from solver.mip.branching.pseudocosts import Candidate, Pseudocosts
from solver.mip.relaxation.column_generation import Relaxation
from solver.mip.relaxation.integer_columns import IntegerColumns
from solver.mip.relaxation.restricted_master import SignedCount

_WORTH_A_COUNT = 0.02  # how far from an integer the sum of a cell must be
_PLUNGE = 0.5  # how far from the bound to the cutoff a line of children is followed
_SLACK, _CUT_SLACK = 2e-5, 2e-4


@dataclass(order=True)
class _Node:
    bound: float
    number: int
    lower: Vector = field(compare=False)  # of the integer columns
    upper: Vector = field(compare=False)
    counts: dict[SignedCount, float] = field(
        compare=False, default_factory=dict
    )  # the most of each
    made_by: tuple[Candidate, int] | None = field(compare=False, default=None)  # with 1 for up


@dataclass(frozen=True, order=True)
class Lead:
    """A node that has settled the sites of the first table, and may hold a better plan."""

    bound: float
    chosen: Vector = field(compare=False)  # its relaxed solution, by integer column
    first: Indices = field(compare=False)  # which of those are settled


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
        self._numbers = itertools.count()
        self._open: list[_Node] = []
        root = _Node(-math.inf, -1, self._lower[integers.columns], self._upper[integers.columns])
        self._next: _Node | None = root
        self._pruned = math.inf  # the least bound of the pruned nodes

    @property
    def bound(self) -> float:
        nodes = [*self._open[:1], *filter(None, [self._next])]
        return min([self._pruned, self.primal_bound, *(node.bound for node in nodes)])

    @property
    def work(self) -> float:
        return self.relaxation.master.work

    @property
    def is_done(self) -> bool:
        return self._next is None and not (self._open and self._open[0].bound < self._cutoff)

    @property
    def _cutoff(self) -> float:
        """A node with this bound holds nothing better by more than the gap."""
        if self.primal_bound == math.inf:
            return math.inf
        return self.primal_bound - max(self.gap, 1e-8) * abs(self.primal_bound)

    def lend(self, relaxation: Relaxation) -> "BranchAndBound":
        """Give every other open node to a second tree. Until `take_back`, no bound holds."""
        other = copy.copy(self)
        other.relaxation, other.pseudocosts = relaxation, copy.deepcopy(self.pseudocosts)
        other._lower, other._upper = self._lower.copy(), self._upper.copy()
        other._numbers, other._next = itertools.count(next(self._numbers)), None
        other.leads, other._led_to = [], set(self._led_to)
        nodes = sorted(self._open)  # a sorted list is a heap
        other._open, self._open = nodes[::2], nodes[1::2]
        return other

    def take_back(self, other: "BranchAndBound") -> None:
        """Take over the open nodes, the bound and the incumbent of a tree from `lend`."""
        for node in filter(None, [*other._open, other._next]):
            heapq.heappush(self._open, node)
        self._pruned = min(self._pruned, other._pruned)
        self.leads += other.leads
        self._led_to |= other._led_to
        if other.primal_bound < self.primal_bound:
            self.incumbent, self.primal_bound = other.incumbent, other.primal_bound

    def step(self, deadline: Deadline) -> None:
        """Solve one node."""
        node, self._next = self._next or heapq.heappop(self._open), None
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
            self._note(bound, values, fractional)
            self._fix_by_reduced_cost(node)
            self._branch(node, values, fractional, deadline)
            return
        self._pruned = min(self._pruned, bound)
        if values is not None and (value := float((self.cost * values).sum())) < self.primal_bound:
            self.incumbent, self.primal_bound = values, value

    def _note(self, bound: float, values: Vector, fractional: Indices) -> None:
        """Keep the root's solution as the hint, and each new set of first sites as a Lead."""
        columns = self.integers.columns
        if self.nodes == 1:
            self.hint = values[columns]
        if len(first := self._first) and not np.isin(fractional, first).any():
            key = (values[first] > 0.5).tobytes()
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
        first, second = self._child(node, best, up), self._child(node, best, 1 - up)
        heapq.heappush(self._open, second)
        is_later = len(self._first) and best.columns[0] not in self._first
        if self.is_heuristic and is_later:
            self.relaxation.cuts = False  # more would double the solves, and hardly guide them
        # Going on with a child is cheap, as its basis is near. Later sites are left to a Lead.
        least, plunge = self._open[0].bound, 0 if is_later else _PLUNGE
        if self.is_heuristic or node.bound <= least + plunge * min(self._cutoff - least, 1e30):
            self._next = first
        else:
            heapq.heappush(self._open, first)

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
        child = replace(node, number=next(self._numbers), made_by=(candidate, up))
        sign, limit = -1 if up else 1, candidate.limit(up)
        if len(candidate.columns) > 1:
            child.counts = node.counts | {SignedCount(candidate.columns, sign): sign * limit}
        else:
            moved = (node.lower if up else node.upper).copy()
            moved[self.integers.columns.searchsorted(candidate.columns[0])] = limit
            child.lower, child.upper = (moved, node.upper) if up else (node.lower, moved)
        return child
