"""Branch and bound on the priced relaxation. Its bound holds for the whole program."""

import copy
import heapq
import itertools
import math
from dataclasses import dataclass, field, replace

import numpy as np

from solver.core.deadline import Deadline
from solver.core.matrix_model import Indices, Vector
from solver.mip.branching.cells import Cells
from solver.mip.branching.pseudocosts import Fork, Gains
from solver.mip.relaxation.column_generation import Relaxation
from solver.mip.relaxation.integer_columns import Choices
from solver.mip.relaxation.restricted_master import Count

_WORTH_A_COUNT = 0.02  # how far from whole the sum of a cell must be
_PLUNGE = 0.5  # how far from the bound to the cutoff a line of children is followed
_SLACK, _CUT_SLACK = 2e-5, 2e-4


@dataclass(order=True)
class _Node:
    bound: float
    number: int
    lower: Vector = field(compare=False)  # of the whole columns
    upper: Vector = field(compare=False)
    counts: dict[Count, float] = field(compare=False, default_factory=dict)  # the most of each
    made_by: tuple[Fork, int] | None = field(compare=False, default=None)  # with 1 for up


@dataclass(frozen=True, order=True)
class Lead:
    """A branch that has settled the sites of the first table, and may hold a better plan."""

    bound: float
    chosen: Vector = field(compare=False)  # its relaxed solution, by whole column
    first: Indices = field(compare=False)  # which of those are settled


class Tree:
    def __init__(
        self,
        relaxation: Relaxation,
        cost: Vector,
        gap: float,
        cells: Cells | None = None,
        gains: Gains | None = None,
        *,
        hasty: bool = False,
    ) -> None:
        """A `hasty` tree seeks a plan, not a proof: it tries nothing out, and goes deep first."""
        self.cells, self.hasty = cells, hasty
        self.relaxation, self.cost, self.gap = relaxation, cost, gap
        arrays = relaxation.arrays
        self.choices = choices = Choices(arrays)
        self._first = arrays.first_choices
        self.gains = gains or Gains(len(choices.columns), cells.count if cells else 0)
        self.loss = math.inf  # of the best solution known; the caller may lower it
        self.values: Vector | None = None  # the best that the tree itself found
        self.nodes = 0
        self.hint = np.zeros(len(choices.columns))  # the root's relaxed solution
        self.leads: list[Lead] = []  # the caller takes them away
        self._led_to: set[bytes] = set()
        self._lower = choices.with_free_ones_taken(cost, arrays.lower, arrays.upper)
        self._upper = arrays.upper.copy()
        self._numbers = itertools.count()
        self._waiting: list[_Node] = []
        self._next: _Node | None = _Node(
            -math.inf, -1, self._lower[choices.columns], self._upper[choices.columns]
        )
        self._closed = math.inf  # the least bound of the branches that were given up

    @property
    def bound(self) -> float:
        nodes = [*self._waiting[:1], *filter(None, [self._next])]
        return min([self._closed, self.loss, *(node.bound for node in nodes)])

    @property
    def work(self) -> float:
        return self.relaxation.held.work

    @property
    def is_done(self) -> bool:
        return self._next is None and not (self._waiting and self._waiting[0].bound < self._cutoff)

    @property
    def _cutoff(self) -> float:
        """A branch with this bound holds nothing better by more than the gap."""
        if self.loss == math.inf:
            return math.inf
        return self.loss - max(self.gap, 1e-8) * abs(self.loss)

    def lend(self, relaxation: Relaxation) -> "Tree":
        """Give every other waiting branch to a second tree. Until `take_back`, no bound holds."""
        other = copy.copy(self)
        other.relaxation, other.gains = relaxation, copy.deepcopy(self.gains)
        other._lower, other._upper = self._lower.copy(), self._upper.copy()
        other._numbers, other._next = itertools.count(next(self._numbers)), None
        other.leads, other._led_to = [], set(self._led_to)
        waiting = sorted(self._waiting)  # a sorted list is a heap
        other._waiting, self._waiting = waiting[::2], waiting[1::2]
        return other

    def take_back(self, other: "Tree") -> None:
        for node in filter(None, [*other._waiting, other._next]):
            heapq.heappush(self._waiting, node)
        self._closed = min(self._closed, other._closed)
        self.leads += other.leads
        self._led_to |= other._led_to
        if other.loss < self.loss:
            self.values, self.loss = other.values, other.loss

    def step(self, deadline: Deadline) -> None:
        """Solve one node."""
        node, self._next = self._next or heapq.heappop(self._waiting), None
        columns, lower, upper = self.choices.columns, self._lower, self._upper
        lower[columns], upper[columns] = node.lower, node.upper
        if not self.choices.may_hold(lower, upper):
            return
        self.nodes += 1
        outcome = self.relaxation.minimise(
            self.cost, lower, upper, deadline, counts=node.counts,
            cutoff=self._cutoff, slack=min(_SLACK, self.gap / 10), cut_slack=_CUT_SLACK,
        )  # fmt: skip
        bound = max(outcome.bound, node.bound)
        if node.made_by and math.isfinite(bound):
            self.gains.note(*node.made_by, min(bound, self.loss) - node.bound)
        if outcome.values is not None and len(
            fractional := self.choices.fractional(outcome.values)
        ):
            node.bound = bound
            self._note(bound, outcome.values, fractional)
            self._fix_by_reduced_cost(node)
            self._branch(node, outcome.values, fractional, deadline)
            return
        self._closed = min(self._closed, bound)
        if outcome.values is not None and (loss := (self.cost * outcome.values).sum()) < self.loss:
            self.values, self.loss = outcome.values, float(loss)

    def _note(self, bound: float, values: Vector, fractional: Indices) -> None:
        columns = self.choices.columns
        if self.nodes == 1:
            self.hint = values[columns]
        if len(first := self._first) and not np.isin(fractional, first).any():
            key = (values[first] > 0.5).tobytes()
            if key not in self._led_to:
                self._led_to.add(key)
                self.leads.append(Lead(bound, values[columns], columns.searchsorted(first)))

    def _fix_by_reduced_cost(self, node: _Node) -> None:
        """A choice stays at its bound if moving it by one would lift the bound past the cutoff."""
        reduced = self.relaxation.reduced_costs[self.choices.columns]
        moved = self.relaxation.dual_bound + abs(reduced)
        stays = (moved >= self._cutoff) & (node.lower < node.upper) & (abs(reduced) > 1e-6)
        self._closed = min(self._closed, moved[stays].min(initial=math.inf))
        node.lower, node.upper = (
            np.where(stays & (reduced < 0), node.upper, node.lower),
            np.where(stays & (reduced > 0), node.lower, node.upper),
        )

    def _branch(self, node: _Node, values: Vector, fractional: Indices, deadline: Deadline) -> None:
        loss = float((self.cost * values).sum())

        def try_out(fork: Fork, up: int) -> float:
            side = self._side(node, fork, up)
            bounds = self.choices.columns, side.lower, side.upper
            after = self.relaxation.held.try_out(*bounds, side.counts, deadline)
            return min(after - loss, self.loss - loss, abs(loss))

        forks, noise = self._forks(values, fractional), 1e-7 * abs(loss) + 1e-12
        fork, rises = self.gains.pick(forks, noise, None if self.hasty else try_out)
        # For a plan, the nearer whole number is a better guide than the expected rise.
        up = int(fork.value % 1 > 0.5 if self.hasty else rises[1] <= rises[0])
        first, second = self._side(node, fork, up), self._side(node, fork, 1 - up)
        heapq.heappush(self._waiting, second)
        is_later = len(self._first) and fork.columns[0] not in self._first
        if self.hasty and is_later:  # more cuts would double the solves, and hardly guide them
            self.relaxation.cuts = False
        # Going on with a child is cheap, as its basis is near. Later sites are left to a Lead.
        least, plunge = self._waiting[0].bound, 0 if is_later else _PLUNGE
        if self.hasty or node.bound <= least + plunge * min(self._cutoff - least, 1e30):
            self._next = first
        else:
            heapq.heappush(self._waiting, first)

    def _forks(self, values: Vector, fractional: Indices) -> list[Fork]:
        """The first table's sites; else the cells; else every other choice."""
        columns, gains = self.choices.columns, self.gains
        if len(first := np.intersect1d(fractional, self._first)):
            fractional = first
        elif self.cells is not None:
            chosen = values[columns]
            cells = self.cells.of_sites(chosen)
            sums = np.bincount(cells + 1, chosen)[1:]
            if forks := [
                Fork(gains.of_cells[cell], tuple(columns[cells == cell].tolist()), sums[cell])
                for cell in np.flatnonzero(abs(sums - sums.round()) > _WORTH_A_COUNT)
            ]:
                return forks
        records = gains.of_choices[columns.searchsorted(fractional)].tolist()
        return [
            Fork(record, (column,), values[column])
            for record, column in zip(records, fractional.tolist(), strict=True)
        ]

    def _side(self, node: _Node, fork: Fork, up: int) -> _Node:
        side = replace(node, number=next(self._numbers), made_by=(fork, up))
        if len(fork.columns) > 1:
            sign = -1 if up else 1
            side.counts = node.counts | {Count(fork.columns, sign): sign * fork.limit(up)}
        else:
            moved = (node.lower if up else node.upper).copy()
            moved[self.choices.columns.searchsorted(fork.columns[0])] = fork.limit(up)
            side.lower, side.upper = (moved, node.upper) if up else (node.lower, moved)
        return side
