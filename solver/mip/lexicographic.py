"""Lexicographic optimisation: objectives are minimised in turn, each under caps on those before.

`Search` orders the stages, and `Stage` minimises one objective.
"""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from resources.messages import msg, warning
from solver.core.deadline import Deadline
from solver.core.errors import EngineError
from solver.core.formulation import Formulation, Objective
from solver.core.job import SolveProgress, relative_gap, within_gap
from solver.core.matrix_model import CRUMB, MatrixModel, Vector
from solver.engines.engine import Engine, Solution, Task, Watch
from solver.engines.highs import Highs
from solver.mip import parallel_search
from solver.mip.decomposition.dual_decomposition import ScenarioSplit
from solver.mip.heuristics.diving import first_plan, routed
from solver.mip.heuristics.rough_plan import with_shortage_priced
from solver.mip.relaxation.column_generation import Relaxation, solve_relaxed
from solver.mip.state import Rounded, State

_REROUTE_SECONDS = 1.5  # past the deadline: flows on fixed sites are quick, and needed
_SECONDS_BETWEEN_OFFERS = 1
_OFFER_SHARE = 0.08  # of the time, at most, goes to checking plans that may yet be bettered
_TIE_BREAK_EFFORT = 0.1  # its time, against that of a ranked objective
LOOKING = SolveProgress(msg("Looking for a first plan"))


@dataclass(frozen=True)
class Search:
    """How a formulation is searched, and who hears of it."""

    formulation: Formulation
    engine: Engine
    gap: float
    deadline: Deadline  # of the whole search
    report: Callable[[SolveProgress], None]
    # Given each usable solution on the way, and whether its shortage is now settled.
    offer: Callable[[State, bool], None] = lambda state, settled: None
    split: ScenarioSplit | None = None  # where there are too many scenarios to begin with them all

    def quiet(self) -> "Search":
        """A search that offers nothing: its solutions are only a means to the plan."""
        return replace(self, offer=lambda state, settled: None)

    @property
    def is_highs(self) -> bool:
        """Our own proofs rest on HiGHS. Whoever asks for another engine gets that one's too."""
        return self.engine.name == Highs.name

    def is_short(self, values: Vector) -> bool:
        return bool((values[self.formulation.shortage().columns] > CRUMB).any())

    def in_order(
        self,
        state: State,
        ranking: Sequence[Objective],
        deadline: Deadline,
        tie_breaks: Sequence[Objective] = (),
    ) -> State:
        """Minimise each objective in turn, in a share of the time left."""
        others = [objective for objective in ranking if not objective.is_shortage]
        if others and state.values is None and not ranking[0].is_shortage:
            state = self._from_models_start(state, others[0])
        if others and ranking[0].is_shortage:
            state = self.try_serving_all(state, others[0], self.allowed(state.values, deadline))
            if state.values is None:
                state, settled = self._serving_most(state, ranking[0], others[0])
                if settled:
                    state = replace(state, has_least_shortage=True)
                    ranking = ranking[1:]
                    self._offer_short(state, ranking)
        if state.values is None and self.deadline.passed:
            return state
        efforts = [1.0] * len(ranking) + [_TIE_BREAK_EFFORT] * len(tie_breaks)
        for index, objective in enumerate([*ranking, *tie_breaks]):
            own_time = deadline.share(efforts[index] / sum(efforts[index:]))
            after = self._minimise(state, objective, own_time)
            if after.values is None:
                return after
            state = after if index < len(ranking) else replace(after, proven=state.proven)
            if objective.is_shortage:
                self._offer_short(state, ranking[index + 1 :])
        return state

    def _from_models_start(self, state: State, objective: Objective) -> State:
        """Complete the choices that the model suggests, with as little shortage as they allow."""
        start, arrays = self.formulation.start, state.arrays
        if not start:
            return state
        columns, chosen = list(start), np.array(list(start.values()))
        lower, upper = arrays.lower.copy(), arrays.upper.copy()
        if (chosen < lower[columns]).any() or (chosen > upper[columns]).any():
            return state
        lower[columns] = upper[columns] = chosen
        fixed, short = replace(arrays, lower=lower, upper=upper), self.formulation.shortage()
        values = _round(fixed.with_zeros(short.columns), objective, self.deadline).values
        if values is None:
            shortage = replace(objective, linear=short)
            least = _round(fixed, shortage, self.deadline).values
            if least is not None:
                capped = State(fixed).capped(shortage, short.at(least)).arrays
                better = _round(capped, objective, self.deadline).values
                values = least if better is None else better
        return replace(state, values=values)

    def _offer_short(self, state: State, upcoming: Sequence[Objective]) -> None:
        if not self._serves_all(state):
            self.offer(state, bool(upcoming) and not upcoming[0].is_shortage)

    def try_serving_all(self, state: State, objective: Objective, deadline: Deadline) -> State:
        """Seek a first plan with no shortage, which makes the shortage stage needless."""
        if state.values is None:
            state = self._from_models_start(state, objective)
        if state.rounded is not None or (self.formulation.start and state.values is not None):
            return state
        self.report(LOOKING)
        arrays = state.arrays.with_zeros(self.formulation.shortage().columns)
        first = _round(arrays, objective, deadline, self.split)
        if first.values is None:
            return state
        return replace(state, arrays=arrays, values=first.values, rounded=first)

    def _serving_most(
        self, state: State, shortage: Objective, objective: Objective
    ) -> tuple[State, bool]:
        """A first plan where some go short, and whether its shortage is proven the least.

        It is guided by `objective`, because shortage alone would pick sites at random.
        """
        loose, least = state.arrays.without_rows(self.formulation.tightening_rows), Solution()
        if self.split is None:
            least = solve_relaxed(loose, shortage.linear.dense(loose.size), self.deadline)
        if least.values is not None:
            capped = state.capped(shortage, least.bound)
            first = _round(capped.arrays, objective, self.deadline)
            if first.values is not None:
                return replace(capped, values=first.values, rounded=first), True
        if self.deadline.passed:
            return state, False
        priced = replace(objective, linear=with_shortage_priced(self.formulation, objective))
        first = _round(state.arrays, priced, self.deadline, self.split)
        return replace(state, values=first.values), False

    def allowed(self, values: Vector | None, own_time: Deadline) -> Deadline:
        """A stage's deadline. Without an incumbent, it may take the later stages' time."""
        return self.deadline if values is None else own_time

    def _minimise(self, state: State, objective: Objective, own_time: Deadline) -> State:
        if not (objective.is_shortage and self._serves_all(state)):
            state = Stage(self, state, objective).run(own_time)
        if state.values is None:
            return state
        value = objective.linear.at(state.values)
        if objective.is_shortage and self._serves_all(state):
            arrays = state.arrays.with_zeros(self.formulation.shortage().columns)
            return replace(state, arrays=arrays, has_least_shortage=True)
        if objective.is_shortage and state.proven:
            state = replace(state, has_least_shortage=True)
        return state.capped(objective, value)

    def _serves_all(self, state: State) -> bool:
        return state.values is not None and not self.is_short(state.values)


class Stage:
    """The minimisation of one objective: a dive, then the parallel search, then the engine."""

    def __init__(self, search: Search, state: State, objective: Objective) -> None:
        self.search, self.state, self.objective = search, state, objective
        self.cost = objective.linear.dense(state.arrays.size)
        self.incumbent, self.bound = state.values, -math.inf
        self.is_primary = objective is search.formulation.goals.primary
        self._seen: Vector | None = None
        self._offered: Vector | None = None
        self._next_offer, self._seconds_per_offer = Deadline.after(0), 0.0
        is_own = state.rounded is not None and state.rounded.objective is objective
        self._rounded = state.rounded if is_own else None

    @property
    def primal_bound(self) -> float:
        """The incumbent's objective value."""
        return math.inf if self.incumbent is None else float((self.cost * self.incumbent).sum())

    @property
    def is_proven(self) -> bool:
        return self._proves(self.bound)

    def _proves(self, bound: float) -> bool:
        return self.incumbent is not None and within_gap(self.primal_bound, bound, self.search.gap)

    @cached_property
    def relaxation(self) -> Relaxation:
        if self._rounded is not None:
            return self._rounded.relaxation
        return Relaxation(self.state.arrays, cuts=True)

    def run(self, own_time: Deadline) -> State:
        self._report()
        search, state = self.search, self.state
        if self.is_primary and (state.has_least_shortage or not search.formulation.shortfalls()):
            self._take_bound(search.formulation.known_bound)
        if self._rounded is not None:
            self._take_bound(self._rounded.bound)
        elif not self.is_proven:
            self._take(Solution(self.incumbent))
            if search.split is not None and self.incumbent is None:
                first = search.split.first_plan(self.relaxation, self.cost, search.deadline)
                self._keep(first.values)
            if search.split is None or self.incumbent is None:
                self._offer()
                self._round(own_time)
        self._offer()
        if search.split is not None and self.incumbent is not None and not self.is_proven:
            by_scenario = partial(parallel_search.by_scenario, search.split, self.relaxation)
            self._search(by_scenario, state.arrays, own_time)
            self._offer()
        suits = parallel_search.suits(state.arrays)
        if suits and self.incumbent is not None and not self.is_proven:
            tree = partial(parallel_search.with_tree, self.relaxation, is_patient=search.is_highs)
            self._search(tree, state.arrays, own_time)
        wants_engine = not self.is_proven or (self.is_primary and not search.is_highs)
        if self.bound < math.inf and wants_engine:
            self._ask_engine(own_time)
        self._report()
        return self._state()

    def _allowed(self, own_time: Deadline) -> Deadline:
        """The deadline, less the time that it takes to route and check a plan."""
        return self.search.allowed(self.incumbent, own_time).later(-self._seconds_per_offer)

    def _round(self, own_time: Deadline) -> None:
        arrays, by = self.state.arrays, self._allowed(own_time)
        first = first_plan(self.relaxation, self.cost, arrays.lower, arrays.upper, by, self._proves)
        self._keep(first.values)
        self._take_bound(first.bound)

    def _ask_engine(self, own_time: Deadline) -> None:
        if self._allowed(own_time).passed:
            return
        try:
            self._search(self.search.engine.solve, self.relaxation.tightened(), own_time)
        except EngineError as error:
            if self.incumbent is None:
                raise
            notice = warning("{error} This is the best plan found before that.", error)
            self.search.formulation.notice(notice)

    def _search(
        self, solve: Callable[[Task, Watch], Solution], arrays: MatrixModel, own_time: Deadline
    ) -> None:
        start, allowed = self.incumbent, self._allowed(own_time)
        if allowed.passed:
            return
        outcome = solve(Task(arrays, self.cost, allowed, self.search.gap, start), self._watch)
        # Which plans were seen on the way depends on the clock, and a proven plan must not.
        seen, self.incumbent = self.incumbent, start
        self._take(Solution(bound=outcome.bound) if outcome.values is start else outcome)
        if not self.is_proven:
            self._keep(seen)

    def _take(self, outcome: Solution) -> None:
        """Take its bound, and its integer columns with the flows solved again."""
        if outcome.values is not None:
            # Engines let a little through a site that is all but shut, and stop with poor flows.
            arrays, by = self.state.arrays, self.search.deadline.later(_REROUTE_SECONDS)
            chosen = np.where(arrays.integer, outcome.values.round(), outcome.values)
            self._keep(routed(self.relaxation, self.cost, chosen, (arrays.lower, arrays.upper), by))
        self._take_bound(outcome.bound)

    def _keep(self, values: Vector | None) -> None:
        if values is not None and (self.cost * values).sum() < self.primal_bound:
            self.incumbent = values

    def _take_bound(self, bound: float) -> None:
        # A bound above a known solution is the engine's mistake, and proves nothing.
        if self.incumbent is None or within_gap(bound, self.primal_bound, 0):
            self.bound = max(self.bound, bound)

    def _watch(self, outcome: Solution) -> None:
        self._take_bound(outcome.bound)
        if outcome.values is not None and outcome.values is not self._seen:
            if self.cost @ outcome.values >= self.primal_bound:
                self._seen = outcome.values
            elif self._next_offer.passed:
                self._seen, began = outcome.values, time.monotonic()
                self._take(outcome)
                self._offer(began)
        self._report()

    def _offer(self, began: float | None = None) -> None:
        """Hand over a new incumbent, and note how long it took to check."""
        began = began or time.monotonic()
        self._report()
        is_new = self.incumbent is not None and self.incumbent is not self._offered
        if is_new and not self.objective.is_shortage:
            self._offered = self.incumbent
            self.search.offer(self._state(), False)
            self._seconds_per_offer = seconds = time.monotonic() - began
            self._next_offer = Deadline.after(max(_SECONDS_BETWEEN_OFFERS, seconds / _OFFER_SHARE))

    def _report(self) -> None:
        value = self.primal_bound if self.is_primary else math.inf
        self.search.report(progress_of(self.objective, value, self.bound))

    def _state(self) -> State:
        state, values = self.state, self.incumbent
        bound = self.bound if self.is_primary else state.bound
        proven = state.proven and self.is_proven
        infeasible = values is None and self.bound == math.inf
        return State(state.arrays, values, bound, proven, infeasible, state.has_least_shortage)


def progress_of(objective: Objective, value: float, bound: float) -> SolveProgress:
    """The search's status, with the incumbent's value and the bound if they are known."""
    verb = msg("Maximising {objective}") if objective.maximise else msg("Minimising {objective}")
    status, bound = SolveProgress(msg(verb, objective.label)), min(bound, value)
    if math.isfinite(value):
        status = replace(status, objective=objective.shown(value))
        if math.isfinite(bound):
            return replace(status, bound=objective.shown(bound), gap=relative_gap(value, bound))
    return status


def _round(
    arrays: MatrixModel, objective: Objective, by: Deadline, split: ScenarioSplit | None = None
) -> Rounded:
    """A first incumbent, by diving from a new root relaxation."""
    relaxation, cost = Relaxation(arrays, cuts=True), objective.linear.dense(arrays.size)
    first = Solution() if split is None else split.first_plan(relaxation, cost, by)
    if first.values is None and not first.infeasible:
        first = first_plan(relaxation, cost, arrays.lower, arrays.upper, by)
    return Rounded(objective, relaxation, first.values, first.bound)
