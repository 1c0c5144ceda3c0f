"""Dual decomposition by scenario (Carøe and Schultz, 1999), for when the full root is too slow.

Each scenario chooses its own sites, at Lagrange multipliers that sum to zero and move by
subgradient steps until the scenarios agree. The first incumbent has its sites chosen for a sample
of the scenarios, and is then routed in all.
"""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Self

import numpy as np
from scipy import sparse

from solver.core.deadline import Deadline
from solver.core.formulation import Formulation
from solver.core.matrix_model import Indices, Mask, MatrixModel, Vector
from solver.engines.engine import INFEASIBLE, Solution
from solver.mip.branching.branch_and_bound import Lead
from solver.mip.heuristics.diving import first_plan
from solver.mip.relaxation.column_generation import Relaxation
from solver.mip.relaxation.integer_columns import IntegerColumns

WORTH_SPLITTING = 100_000  # columns, with a row counting as five
_LARGE = 80_000  # rows; then one scenario is sample enough, and all are never solved as one
_SAMPLE = 3
_MOST_ADDED = 5
_NUDGE = 1e-3
_SHARED, _SPANNING = -1, -2  # a row of shared columns alone, and a row of several scenarios
_LEAST_STEP = 0.03


@dataclass(frozen=True)
class ScenarioSplit:
    """The scenario of each column. Any labelling keeps the bound true; a good one is quick."""

    of_flow: Indices  # by column: the number of a flow's scenario, or _SHARED
    shares: Vector
    rows: sparse.sparray

    @classmethod
    def of(cls, formulation: Formulation, arrays: MatrixModel) -> Self | None:
        """None where the scenarios are few or small enough to solve together."""
        numbers = {id: number for number, id in enumerate(formulation.scenarios)}
        if len(numbers) <= _SAMPLE + 1 or arrays.size + 5 * len(arrays.row_upper) < WORTH_SPLITTING:
            return None
        labels = np.full(arrays.size, _SHARED)
        for network in formulation.networks:
            short = [each.variable for each in network.shortfalls]
            for variables in (short, *(arcs.variables for arcs in network.arcs)):
                own = formulation.program.columns(variables)
                labels[own] = numbers.get(network.scenario, _SHARED)
        if len(np.unique(labels)) <= len(numbers):
            return None
        return cls(labels, np.array(list(formulation.scenarios.values())), arrays.rows)

    @cached_property
    def of_column(self) -> Indices:
        """As `of_flow`, with each other column in the one scenario whose rows it is in."""
        labels, by_column = self.of_flow, self.rows.T.tocsr()
        for _ in range(2):
            inherited = _common(by_column, _common(self.rows, labels)).clip(_SHARED)
            labels = np.where(labels == _SHARED, inherited, labels)
        return labels

    def part(
        self, arrays: MatrixModel, of_row: Indices, chosen: list[int]
    ) -> tuple[Indices, MatrixModel]:
        """Some scenarios' columns, and their program, without the rows that span several."""
        columns = np.flatnonzero(np.isin(self.of_column, [_SHARED, *chosen]))
        return columns, arrays.part(np.flatnonzero(np.isin(of_row, [_SHARED, *chosen])), columns)

    def first_plan(self, root: Relaxation, cost: Vector, deadline: Deadline) -> Solution:
        """A first incumbent. A scenario that the sample's sites cannot serve joins the sample."""
        arrays = root.arrays
        of_row = _common(arrays.rows, self.of_column)
        own = of_row >= 0
        demand = np.bincount(of_row[own], arrays.row_lower[own].clip(0), len(self.shares))
        hardest_first = np.lexsort((-demand, self.shares == 0)).tolist()
        count = 1 if len(of_row) > _LARGE else _SAMPLE
        sample = hardest_first[:: math.ceil(len(hardest_first) / count)]
        # A risk measure alone does not care how mild scenarios are routed.
        guide = cost + _NUDGE * arrays.lengths_of(np.arange(arrays.size))
        for _ in range(_MOST_ADDED):
            columns, first = self._round(arrays, of_row, sample, guide, deadline)
            if first.values is None and not first.infeasible and arrays.lengths is not None:
                columns, first = self._round(arrays, of_row, sample, arrays.lengths, deadline)
            if first.values is None:
                return INFEASIBLE if first.infeasible else Solution()
            values = np.zeros(arrays.size)
            values[columns] = first.values
            fixed = arrays.with_fixed(self.of_column == _SHARED, values)
            others = [[each] for each in hardest_first if each not in sample]
            route = partial(self._round, fixed, of_row, cost=guide, by=deadline)
            with ThreadPoolExecutor(2) as cores:
                routes = list(cores.map(route, others))
            for scenario, (columns, routed) in zip(others, routes, strict=True):
                if routed.values is None:
                    sample += scenario
                    break
                values[columns] = routed.values
            else:
                return Solution(_measured(root, cost, values, deadline)[0].values)
        return Solution()

    def _round(
        self, arrays: MatrixModel, of_row: Indices, chosen: list[int], cost: Vector, by: Deadline
    ) -> tuple[Indices, Solution]:
        columns, part = self.part(arrays, of_row, chosen)
        shares = np.where(self.of_column[columns] == _SHARED, self.shares[chosen].sum(), 1)
        relaxation = Relaxation(part, cuts=True)
        return columns, first_plan(relaxation, cost[columns] * shares, part.lower, part.upper, by)


def _measured(
    root: Relaxation, cost: Vector, plan: Vector, deadline: Deadline
) -> tuple[Solution, Relaxation]:
    """Solve all scenarios as one on the plan's sites. If large, only for the risk measure."""
    arrays, fresh = root.arrays, root.afresh(np.flatnonzero(plan))
    stays = arrays.integer
    if len(arrays.row_upper) > _LARGE:
        stays = stays | (cost == 0) | (arrays.lengths_of(np.arange(arrays.size)) > 0)
    fixed = arrays.with_fixed(stays, plan)
    return fresh.minimise(cost, fixed.lower, fixed.upper, deadline), fresh


class DualDecomposition:
    """The Lagrangian bound. Each `step` solves one scenario, and a round moves the multipliers."""

    incumbent = None  # it finds no plans

    def __init__(
        self, split: ScenarioSplit, root: Relaxation, cost: Vector, plan: Vector, deadline: Deadline
    ) -> None:
        arrays = root.arrays
        self.primal_bound, self.bound = float(cost @ plan), -math.inf
        self._mean, self._sites = (
            plan.copy(),
            arrays.integer,
        )  # what the scenarios choose on average
        self.leads: list[Lead] = []  # it has none
        of_row = _common(arrays.rows, split.of_column)
        lower = IntegerColumns(arrays).with_free_ones_taken(cost, arrays.lower, arrays.upper)
        cost, self._constant = _priced_out(root, of_row == _SPANNING, cost, plan, deadline)
        arrays = replace(arrays, lower=lower)
        is_shared = split.of_column == _SHARED
        self._priced = np.flatnonzero(is_shared & np.isfinite(arrays.upper - arrays.lower))
        self._shares = split.shares
        self._parts = []
        for scenario, share in enumerate(split.shares):
            columns, part = split.part(arrays, of_row, [scenario])
            own_cost = cost[columns] * np.where(is_shared[columns], share, 1)
            places = columns.searchsorted(self._priced)
            self._parts.append((Relaxation(part, cuts=True), own_cost, places))
        self._prices = np.zeros((len(split.shares), len(self._priced)))
        self._chosen, self._direction = self._prices.copy(), self._prices.copy()
        self._bounds: list[float] = []
        self._step = 1.0

    @property
    def hint(self) -> Vector:
        return self._mean[self._sites]

    @property
    def work(self) -> float:
        return sum(relaxation.master.work for relaxation, _, _ in self._parts)

    @property
    def is_done(self) -> bool:
        return self._step < _LEAST_STEP

    def sweep(self, deadline: Deadline) -> None:
        """Every scenario once, on both cores."""
        with ThreadPoolExecutor(2) as cores:
            for bound in cores.map(partial(self._solve, deadline), range(len(self._parts))):
                self._note(bound)

    def step(self, deadline: Deadline) -> None:
        self._note(self._solve(deadline, len(self._bounds)))

    def _solve(self, by: Deadline, scenario: int) -> float:
        relaxation, cost, places = self._parts[scenario]
        cost, part = cost.copy(), relaxation.arrays
        cost[places] += self._prices[scenario]
        outcome = relaxation.minimise(cost, part.lower, part.upper, by, slack=1e-4, cut_slack=1e-3)
        if outcome.values is None:
            self._step = 0
        else:
            self._chosen[scenario] = outcome.values[places]
        return -math.inf if outcome.infeasible else outcome.bound

    def _note(self, bound: float) -> None:
        self._bounds.append(bound)
        if len(self._bounds) == len(self._parts):
            self._move_prices(self._constant + math.fsum(self._bounds))
            self._bounds = []

    def _move_prices(self, bound: float) -> None:
        if bound <= self.bound:
            self._step *= 0.6
        self.bound = max(self.bound, bound)
        self._mean[self._priced] = mean = self._shares @ self._chosen
        apart = self._chosen - mean
        self._direction = (apart + self._direction) / 2  # the memory damps zigzags
        moves = self._shares[:, None] * self._direction  # each column's sum to zero
        spread = (moves * self._direction).sum()
        if spread < 1e-9 or not -math.inf < bound < self.primal_bound:
            self._step = 0
        else:
            self._prices += self._step * (self.primal_bound - bound) / spread * moves / 2


def _priced_out(
    root: Relaxation, spanning: Mask, cost: Vector, plan: Vector, deadline: Deadline
) -> tuple[Vector, float]:
    """Dualise the rows that span scenarios: costs and a constant, at the plan's duals."""
    if not spanning.any():
        return cost, 0
    arrays, duals = root.arrays, _measured(root, cost, plan, deadline)[1].duals() * spanning
    limits = np.where(duals > 0, arrays.row_lower, arrays.row_upper)
    duals[np.isinf(limits)] = 0
    return cost - arrays.rows.T @ duals, float(duals[duals != 0] @ limits[duals != 0])


def _common(matrix: sparse.sparray, labels: Indices) -> Indices:
    """For each row of a CSR matrix: the one scenario among its entries' labels, if there is one."""
    found = labels[matrix.indices]
    rows = np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))[found >= 0]
    found = found[found >= 0]
    common = np.full(matrix.shape[0], _SHARED)
    common[rows] = found
    common[rows[found != common[rows]]] = _SPANNING
    return common
