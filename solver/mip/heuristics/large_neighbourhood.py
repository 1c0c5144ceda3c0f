"""Large neighbourhood search (Shaw, 1998): free a few sites, fix the rest, and solve the sub-MIP.

The "doubtful" neighbourhoods are those of RINS (Danna, Rothberg and Le Pape, 2005).
"""

import itertools
from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from solver.core.deadline import Deadline
from solver.core.matrix_model import Indices, MatrixModel, Vector
from solver.mip.branching.branch_and_bound import BranchAndBound, Lead
from solver.mip.branching.cells import SiteCells, SiteMap
from solver.mip.branching.pseudocosts import Pseudocosts
from solver.mip.relaxation.column_generation import Relaxation

_FIRST_SIZE = 30  # sites; it grows while neighbourhoods are solved, and shrinks while they are not
_NODES, _NODES_FOR_A_LEAD = 20, 40
_LEAD_MAY_BE_WORSE_BY = 0.008
_LEAD_FAILURES = 2
_FAILURES_BEFORE_LEADS = 4
_NEAR_ARCS = 25  # on each side of each row
_OPEN_SITES = 80  # the nearest; flows at the others stay as they are
_GAP = 1e-4
_GROWTH = 1.15
_WORK_TO_BEGIN = 3e5


class _Kind(IntEnum):
    """Which sites are chosen again. Doubtful ones are those where relaxation and plan disagree."""

    NEAREST = 0
    DOUBTFUL_AT_TWO_PLACES = 1
    DOUBTFUL = 2
    OF_ONE_TABLE = 3


@dataclass
class _Trial:
    """A plan being worked on, which need not be the best."""

    values: Vector
    hint: Vector  # by integer column: a relaxed solution
    lead: Lead | None = None  # its sites of the first table are held
    has_improved: bool = False


class NeighbourhoodSearch:
    """Improves an incumbent, a node at a `step`. It is seeded and reads no clock."""

    def __init__(self, root: Relaxation, cost: Vector, values: Vector, scenarios: int = 1) -> None:
        self.arrays, self.vubs, self.cost = root.arrays, root.vubs, cost
        self._sites = sites = np.flatnonzero(self.arrays.integer)
        self.incumbent, self.hint = values, values[sites]
        self.primal_bound = float((cost * values).sum())
        self.leads: list[Lead] = []
        self.work = 0.0
        self.failures = 0  # since the last better plan
        self._random = np.random.default_rng(0)
        self._near = np.union1d(root.nearest(_NEAR_ARCS), root.master.columns)
        self._by_column = self.arrays.rows.tocsc()
        self._map = SiteMap(self.arrays, self.vubs, self._near)
        self._may_move = self.arrays.lower[sites] < self.arrays.upper[sites]
        self._tables = [sites.searchsorted(g) for g in self.arrays.rounding_order if len(g)]
        self._sizes = np.full(len(_Kind), _FIRST_SIZE / scenarios**0.5)
        self._open_sites = round(_OPEN_SITES / scenarios**0.5)
        self.cells = SiteCells(self._map, self._tables, len(sites))
        self._pseudocosts = Pseudocosts(len(sites), self.cells.count)
        self._deadline = Deadline()
        self._steps = self._search()

    def take(self, values: Vector) -> None:
        """Go on from this plan if it is better."""
        value = float((self.cost * values).sum())
        if value < self.primal_bound - 1e-9 * abs(self.primal_bound):
            self.incumbent, self.primal_bound, self.failures = values, value, 0

    def step(self, deadline: Deadline) -> None:
        """Solve one node of the neighbourhood at hand."""
        self._deadline = deadline
        next(self._steps)

    def _search(self) -> Iterator[None]:
        for kind in itertools.cycle(_Kind):
            yield from self._improve(_Trial(self.incumbent, self.hint), kind)
            self.leads = sorted(lead for lead in self.leads if lead.bound < self.primal_bound)
            if self.leads and self.failures >= _FAILURES_BEFORE_LEADS:
                yield from self._follow(self.leads.pop(0))

    def _follow(self, lead: Lead) -> Iterator[None]:
        """Build a plan on other first sites. Small moves seldom get there from the best plan."""
        trial = _Trial(self.incumbent, lead.chosen, lead)
        chosen = self.incumbent[self._sites]
        free = np.flatnonzero(self._may_move & (chosen + self.hint + lead.chosen > 1e-6))
        is_open = np.flatnonzero(chosen > 0.5)
        yield from self._solve(trial, free, is_open, _NODES_FOR_A_LEAD, _LEAD_MAY_BE_WORSE_BY)
        kinds, failures = itertools.cycle([_Kind.NEAREST, _Kind.DOUBTFUL]), 0
        while trial.has_improved and failures < _LEAD_FAILURES:
            before = trial.values
            yield from self._improve(trial, next(kinds))
            failures = failures + 1 if trial.values is before else 0

    def _improve(self, trial: _Trial, kind: _Kind) -> Iterator[None]:
        random, chosen = self._random, trial.values[self._sites]
        doubt = abs(chosen - trial.hint)
        odds = (doubt + 0.1 * (chosen > 0.5) + 1e-3) * self._may_move + 1e-12
        count = 1 + (kind is _Kind.DOUBTFUL_AT_TWO_PLACES)
        seeds = random.choice(len(odds), count, p=odds / odds.sum())
        distance = (self._map.distances(seeds) + 1e-3) * random.uniform(1, 1.5, len(odds))
        order = np.argsort(distance, kind="stable")
        is_wanted = self._may_move.copy()
        if kind in (_Kind.DOUBTFUL, _Kind.DOUBTFUL_AT_TWO_PLACES):
            is_wanted &= doubt > 0.01
        elif kind is _Kind.OF_ONE_TABLE and self._tables:
            table = self._tables[random.integers(len(self._tables))]
            is_wanted &= np.isin(np.arange(len(odds)), table)
        free = np.union1d(seeds, order[is_wanted[order]][: int(self._sizes[kind])])
        is_open = order[chosen[order] > 0.5][: self._open_sites]
        is_solved = yield from self._solve(trial, free, is_open, _NODES)
        size = self._sizes[kind] * (_GROWTH if is_solved else 1 / _GROWTH)
        self._sizes[kind] = max(min(size, len(odds)), 8)

    def _solve(
        self, trial: _Trial, free: Indices, is_open: Indices, nodes: int, worse_by: float = 0
    ) -> Generator[None, None, bool]:
        """Choose again among `free`, with the flows at `is_open`. Returns whether that ended."""
        arrays, sites, values = self.arrays, self._sites, trial.values
        is_live = np.zeros(arrays.size + 1, dtype=bool)
        is_live[[*sites[free], *sites[is_open], -1]] = True  # -1 pads the indicators
        flows = np.union1d(self._near, np.flatnonzero(values))
        flows = flows[~arrays.integer[flows] & is_live[self.vubs.indicators[flows]].all(axis=1)]
        columns = np.concatenate([sites[free], flows[arrays.lower[flows] < arrays.upper[flows]]])
        base = values.copy()
        base[columns] = 0
        part, cost, chosen = self._part(columns, base), self.cost[columns], values[sites]
        if trial.lead is not None:
            chosen[trial.lead.first] = trial.lead.chosen[trial.lead.first].round()
            held = np.flatnonzero(np.isin(free, trial.lead.first))
            part.lower[held] = part.upper[held] = chosen[free[held]]
        relaxation = Relaxation(part, cuts=True).afresh(np.flatnonzero(values[columns]))
        cells, pseudocosts = self.cells.among(free, chosen), self._pseudocosts.among(free)
        tree = BranchAndBound(relaxation, cost, _GAP, cells, pseudocosts, is_heuristic=True)
        value = float((cost * values[columns]).sum())
        tree.primal_bound = value + worse_by * abs(value)
        self.work += _WORK_TO_BEGIN + arrays.rows.nnz / 4
        self.failures += 1
        while not tree.is_done and tree.nodes < nodes * (1 if tree.incumbent is None else 2):
            before, worked = tree.incumbent, tree.work
            tree.step(self._deadline)
            self.work += tree.work - worked
            if tree.incumbent is not None and tree.incumbent is not before:
                trial.values, trial.has_improved = base.copy(), True
                trial.values[columns] = tree.incumbent
                self.take(trial.values)
            yield
        return tree.is_done

    def _part(self, columns: Indices, base: Vector) -> MatrixModel:
        """The program on these columns, with the others held at `base`."""
        touched, used = np.unique(self._by_column[:, columns].indices), np.flatnonzero(base)
        taken = (self._by_column[:, used] @ base[used])[touched]
        part = self.arrays.part(touched, columns)
        limits = np.array([part.row_lower, part.row_upper]) - taken
        limits[abs(limits) < 1e-9] = 0  # rounding error
        return replace(part, row_lower=limits[0], row_upper=limits[1])
