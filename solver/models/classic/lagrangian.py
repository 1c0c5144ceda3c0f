"""Lagrangian relaxation, to narrow an uncapacitated median or fixed-charge problem.

It is branch and bound with subgradient steps and reduced-cost fixing (Beasley, 1993), and finds
its plans by vertex substitution (Teitz and Bart, 1968).

Pricing each area's need for a site at λ splits the problem by site. For any λ that gives a bound
on the whole problem, and the least that opening or shutting each site would add to it. A site is
ruled out only where every plan that uses it is proven no better than the best one known.
"""

import heapq
import math
from dataclasses import dataclass, field, replace

import numpy as np
from scipy import sparse

from solver.core.deadline import Deadline
from solver.core.matrix_model import Indices, Vector
from solver.core.problem import Matrix

_ROOT_STEPS, _BRANCH_STEPS = 1500, 80
_ROOT_PATIENCE, _BRANCH_PATIENCE = 20, 6  # steps without gain before the stride is halved
_SHORTEST_STRIDE = 2e-3
_STEPS_BETWEEN_FIXING = 10
_STEPS_BETWEEN_SWAPS = 50
_MOMENTUM = 0.7
_NOISE = 1e-9
# After looking at this many costs, some seconds' work, a gap this small is left to the engine.
_AMPLE_WORK, _SMALL_GAP = 3e9, 5e-4


@dataclass(frozen=True)
class Narrowed:
    """What the search proved, and the best plan that it found."""

    best: Indices  # the sites of the best plan found, which serves every area
    kept: Indices  # some optimal plan uses no other sites
    bound: float
    ceilings: Vector  # by area: a plan that pays more than this there is worse than the best


@dataclass(order=True)
class _Branch:
    bound: float
    sites: Indices = field(compare=False)  # those that may still open
    forced: np.ndarray = field(compare=False)  # for each of them, whether it must
    prices: Vector = field(compare=False)


def narrow(
    costs: Matrix,
    opening: Vector,
    required: np.ndarray,
    most: int,
    deadline: Deadline,
    *,
    prove: bool = True,
) -> Narrowed | None:
    """`costs` has a row per area and is infinite for no route, though no row is wholly so.

    None if no plan that serves every area was found. Without `prove`, it only seeks a good plan.
    """
    if not len(costs) or most < max(required.sum(), 1):
        return None
    return _Search(costs, opening, required, most, deadline).run(prove)


class _Search:
    def __init__(
        self, costs: Matrix, opening: Vector, required: np.ndarray, most: int, deadline: Deadline
    ) -> None:
        finite = np.where(costs < np.inf, costs, 0)
        self.no_route = float(finite.max(axis=1).sum() + opening.sum() + 1)  # dearer than any plan
        self.costs = np.ascontiguousarray(np.minimum(costs, self.no_route).T)  # a row per site
        self.opening, self.required, self.most, self.deadline = opening, required, most, deadline
        self.is_whole = bool((finite % 1 == 0).all() and (opening % 1 == 0).all())
        self.best, self.least = np.flatnonzero(required), math.inf
        self.work = 0
        self.everywhere = np.flatnonzero(required | (costs < np.inf).any(axis=0))

    @property
    def cutoff(self) -> float:
        """A bound from here up leaves no room for a better plan."""
        noise = _NOISE * max(self.least, 1)
        return self.least - (max(1 - noise, noise) if self.is_whole else noise)

    def run(self, prove: bool) -> Narrowed | None:
        self._improve(self.best, self.everywhere)
        if self.least >= self.no_route:
            return None
        prices = self.costs[self.best].min(axis=0)
        if not prove:
            return Narrowed(self.best, self.everywhere, 0, prices + np.inf)
        root = _Branch(0, self.everywhere, self.required[self.everywhere], prices)
        waiting = self._explore(root, is_root=True)
        root_prices = waiting[0].prices if waiting else prices
        while waiting and waiting[0].bound < self.cutoff and not self.deadline.passed:
            if self.work > _AMPLE_WORK and waiting[0].bound > (1 - _SMALL_GAP) * self.least:
                break
            for branch in self._explore(heapq.heappop(waiting), is_root=False):
                heapq.heappush(waiting, branch)
        waiting = [branch for branch in waiting if branch.bound < self.cutoff]
        kept = np.unique(np.concatenate([self.best, *(branch.sites for branch in waiting)]))
        bound = self._relax(self.costs[kept], kept, self.required[kept], root_prices)[0]
        return Narrowed(
            self.best,
            kept,
            min((branch.bound for branch in waiting), default=self.least),
            root_prices + max(self.least - bound, 0) + _NOISE * self.least,
        )

    def _relax(
        self, costs: Matrix, sites: Indices, forced: np.ndarray, prices: Vector
    ) -> tuple[float, Vector, np.ndarray]:
        """The bound at these prices, what each site would add to it, and the sites chosen."""
        worth = self.opening[sites] + np.minimum(costs, prices).sum(axis=1) - prices.sum()
        first = np.argsort(np.where(forced, -np.inf, worth), kind="stable")[: self.most]
        chosen = forced.copy()
        chosen[first[worth[first] < 0]] = True
        return float(prices.sum() + worth[chosen].sum()), worth, chosen

    def _explore(self, branch: _Branch, *, is_root: bool) -> list[_Branch]:
        """Raise the branch's bound by subgradient steps. Gives its halves, unless it is settled."""
        sites, forced, prices = branch.sites, branch.forced, branch.prices
        costs, usage = self.costs[sites], np.zeros(len(sites))
        direction, stride, stalled = np.zeros_like(prices), 1.0, 0
        top, top_prices = -math.inf, prices
        for step in range(1, 1 + (_ROOT_STEPS if is_root else _BRANCH_STEPS)):
            if forced.all() or forced.sum() == self.most:
                self._consider(sites[forced])
                return []
            bound, worth, chosen = self._relax(costs, sites, forced, prices)
            self.work += costs.size
            usage += 0.1 * (chosen - usage)
            stalled += 1
            if bound > top + _NOISE * self.least:
                top, top_prices, stalled = bound, prices, 0
                self._consider(sites[chosen])
            elif stalled >= (_ROOT_PATIENCE if is_root else _BRANCH_PATIENCE):
                stride, stalled = stride / 2, 0
            if is_root and step % _STEPS_BETWEEN_SWAPS == 0:
                self._improve(sites[chosen], sites)
            if top >= self.cutoff:
                return []
            if stride < _SHORTEST_STRIDE or self.deadline.passed:
                break
            unmet = 1 - (costs[chosen] < prices).sum(axis=0)
            direction = _MOMENTUM * direction + (1 - _MOMENTUM) * unmet
            length = max(direction @ direction, (1 - _MOMENTUM) * (unmet @ unmet), 1e-6)
            prices = np.maximum(prices + stride * (self.least - bound) / length * direction, 0)
            if step % _STEPS_BETWEEN_FIXING == 0:
                stays, forced = self._fix(bound, worth, chosen, forced)
                if not stays.all():
                    sites, forced, costs, usage = (a[stays] for a in (sites, forced, costs, usage))
        settled = _Branch(max(top, branch.bound), sites, forced, top_prices)
        if forced.all() or forced.sum() == self.most:
            self._consider(sites[forced])
            return []
        doubtful = np.arange(len(sites)) == np.where(forced, np.inf, abs(usage - 0.5)).argmin()
        return [
            replace(settled, forced=forced | doubtful),
            replace(settled, sites=sites[~doubtful], forced=forced[~doubtful]),
        ]

    def _fix(
        self, bound: float, worth: Vector, chosen: np.ndarray, forced: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Which sites a better plan could use, and which it must."""
        is_full = chosen.sum() == self.most
        displaced = worth[chosen & ~forced].max() if is_full else 0
        replacement = worth[~chosen].min(initial=0)
        stays = chosen | (bound + worth - displaced < self.cutoff)
        return stays, forced | (chosen & (bound - worth + replacement >= self.cutoff))

    def _consider(self, sites: Indices) -> None:
        travel = self.costs[sites].min(axis=0, initial=self.no_route).sum()
        cost = travel + self.opening[sites].sum()
        if cost < self.least * (1 - _NOISE):
            self.best, self.least = np.sort(sites), float(cost)

    def _improve(self, opened: Indices, among: Indices) -> None:
        """Add, drop or swap one site at a time, while that pays."""
        costs, opening = self.costs[among], self.opening[among]
        areas = np.arange(costs.shape[1])
        while True:
            self._consider(opened)
            if self.deadline.passed and self.least < self.no_route:
                return
            # Two rows for "no site", so that every area has a nearest and a second nearest.
            own = np.vstack([self.costs[opened], np.full((2, len(areas)), self.no_route)])
            owner = own.argmin(axis=0)
            first = own[owner, areas]
            own[owner, areas] = np.inf
            second, noise = own.min(axis=0), _NOISE * (first.sum() + 1)
            with_each = np.minimum(costs, first)
            adding = opening + with_each.sum(axis=1) - first.sum()
            if len(opened) < self.most and adding.min() < -noise:
                opened = np.append(opened, among[adding.argmin()])
                continue
            if not len(opened):
                return
            owns = sparse.csr_array((np.ones(len(areas)), (owner, areas)), own.shape)[:-2]
            saved = np.where(self.required[opened], -np.inf, self.opening[opened])
            dropping = owns @ (second - first) - saved
            swapping = owns @ (np.minimum(costs, second) - with_each).T + adding - saved[:, None]
            out, into = np.unravel_index(swapping.argmin(), swapping.shape)
            if min(dropping.min(), swapping[out, into]) >= -noise:
                return
            if dropping.min() <= swapping[out, into]:
                opened = np.delete(opened, dropping.argmin())
            else:
                opened = np.union1d(np.delete(opened, out), among[[into]])
