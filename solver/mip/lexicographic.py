"""Minimising objectives one after another, each without worsening those before it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
import numpy as np
from resources.messages import msg
from solver.core.deadline import Deadline
from solver.core.formulation import Formulation, Objective
from solver.core.matrix_model import CRUMB, MatrixModel, Vector
from solver.core.progress import SolveProgress
from solver.engines.engine import Engine, Outcome
from solver.mip.decomposition.dual_decomposition import Split
from solver.mip.heuristics.rounding import first_plan
from solver.mip.relaxation.column_generation import Relaxation, solve_relaxed
from solver.mip.state import Rounded, State
import math
import time
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING
import numpy as np
from resources.messages import msg
from solver.core.deadline import Deadline
from solver.core.errors import EngineError
from solver.core.formulation import Objective
from solver.core.matrix_model import MatrixModel, Vector
from solver.core.progress import SolveProgress, relative_gap, within_gap
from solver.engines.engine import Outcome, Task, Watch
from solver.engines.highs import Highs
from solver.mip import parallel_search
from solver.mip.heuristics.rounding import first_plan, routed
from solver.mip.relaxation.column_generation import Relaxation
from solver.mip.state import State




if TYPE_CHECKING:
    from solver.mip.lexicographic import Search

_REROUTE_SECONDS = 1.5  # past the deadline: flows on fixed sites are quick, and needed
_SECONDS_BETWEEN_OFFERS = 1
_OFFER_SHARE = 0.08  # of the time, at most, goes to checking plans that may yet be bettered


class Stage:
    """Holds the best solution and bound so far."""

    def __init__(self, search: "Search", state: State, objective: Objective) -> None:
        self.search, self.state, self.objective = search, state, objective
        self.cost = objective.linear.dense(state.arrays.size)
        self.values, self.bound = state.values, -math.inf
        self.is_headline = objective is search.formulation.goals.headline
        self._seen: Vector | None = None
        self._offered: Vector | None = None
        self._next_offer, self._seconds_per_offer = Deadline.after(0), 0.0
        is_own = state.rounded is not None and state.rounded.objective is objective
        self._rounded = state.rounded if is_own else None

    @property
    def loss(self) -> float:
        return math.inf if self.values is None else float(self.cost @ self.values)

    @property
    def is_proven(self) -> bool:
        return self._proves(self.bound)

    def _proves(self, bound: float) -> bool:
        return self.values is not None and within_gap(self.loss, bound, self.search.gap)

    @cached_property
    def relaxation(self) -> Relaxation:
        if self._rounded is not None:
            return self._rounded.relaxation
        return Relaxation(self.state.arrays, cuts=True)

    def run(self, own_time: Deadline) -> State:
        self._report()
        search, state = self.search, self.state
        if self.is_headline and (state.has_least_shortage or not search.may_be_short):
            self._take_bound(search.formulation.known_bound)
        if self._rounded is not None:
            self._take_bound(self._rounded.bound)
        elif not self.is_proven:
            self._take(Outcome(self.values))
            if search.split is not None and self.values is None:
                self._keep(
                    search.split.first_plan(self.relaxation, self.cost, search.deadline).values
                )
            if search.split is None or self.values is None:
                self._offer()
                self._round(own_time)
        self._offer()
        if search.split is not None and self.values is not None and not self.is_proven:
            by_scenario = partial(parallel_search.by_scenario, search.split, self.relaxation)
            self._search(by_scenario, state.arrays, own_time)
            self._offer()
        is_highs = search.engine.name == Highs.name
        if self.values is not None and not self.is_proven and parallel_search.suits(state.arrays):
            in_lanes = partial(parallel_search.with_tree, self.relaxation, is_patient=is_highs)
            self._search(in_lanes, state.arrays, own_time)
        # The proof so far is HiGHS's. Whoever asks for another engine gets that one's too.
        if self.bound < math.inf and (not self.is_proven or (self.is_headline and not is_highs)):
            self._ask_engine(own_time)
        self._report()
        return self._state()

    def _allowed(self, own_time: Deadline) -> Deadline:
        """Leaves the time that it takes to route and check a plan."""
        return self.search.allowed(self.values, own_time).later(-self._seconds_per_offer)

    def _round(self, own_time: Deadline) -> None:
        bounds, allowed = (
            (self.state.arrays.lower, self.state.arrays.upper),
            self._allowed(own_time),
        )
        first = first_plan(self.relaxation, self.cost, *bounds, allowed, self._proves)
        self._keep(first.values)
        self._take_bound(first.bound)

    def _ask_engine(self, own_time: Deadline) -> None:
        if self._allowed(own_time).passed:
            return
        try:
            self._search(self.search.engine.solve, self.relaxation.tightened(), own_time)
        except EngineError as error:
            if self.values is None:
                raise
            self.search.formulation.notice(
                msg("{error} This is the best plan found before that.", error)
            )

    def _search(
        self, solve: Callable[[Task, Watch], Outcome], arrays: MatrixModel, own_time: Deadline
    ) -> None:
        start, allowed = self.values, self._allowed(own_time)
        if allowed.passed:
            return
        outcome = solve(Task(arrays, self.cost, allowed, self.search.gap, start), self._watch)
        # Which plans were seen on the way depends on the clock, and a proven plan must not.
        seen, self.values = self.values, start
        self._take(Outcome(bound=outcome.bound) if outcome.values is start else outcome)
        if not self.is_proven:
            self._keep(seen)

    def _take(self, outcome: Outcome) -> None:
        if outcome.values is not None:
            # Engines let a little through a site that is all but shut, and stop with poor flows.
            arrays, by = self.state.arrays, self.search.deadline.later(_REROUTE_SECONDS)
            chosen = np.where(arrays.whole, outcome.values.round(), outcome.values)
            self._keep(routed(self.relaxation, self.cost, chosen, arrays.lower, arrays.upper, by))
        self._take_bound(outcome.bound)

    def _keep(self, values: Vector | None) -> None:
        if values is not None and self.cost @ values < self.loss:
            self.values = values

    def _take_bound(self, bound: float) -> None:
        # A bound above a known solution is the engine's mistake, and proves nothing.
        if self.values is None or within_gap(bound, self.loss, 0):
            self.bound = max(self.bound, bound)

    def _watch(self, outcome: Outcome) -> None:
        self._take_bound(outcome.bound)
        if outcome.values is not None and outcome.values is not self._seen:
            if self.cost @ outcome.values >= self.loss:
                self._seen = outcome.values
            elif self._next_offer.passed:
                self._seen, began = outcome.values, time.monotonic()
                self._take(outcome)
                self._offer(began)
        self._report()

    def _offer(self, began: float | None = None) -> None:
        began = began or time.monotonic()
        self._report()
        if (
            self.values is not None
            and self.values is not self._offered
            and not self.objective.is_shortage
        ):
            self._offered = self.values
            self.search.offer(self._state(), False)
            self._seconds_per_offer = seconds = time.monotonic() - began
            self._next_offer = Deadline.after(max(_SECONDS_BETWEEN_OFFERS, seconds / _OFFER_SHARE))

    def _report(self) -> None:
        objective = self.objective
        status = SolveProgress(
            msg(
                "{value} {objective}",
                "Maximising" if objective.maximise else "Minimising",
                objective.label,
            )
        )
        if self.is_headline and self.values is not None:
            status = replace(status, objective=objective.shown(self.loss))
            if math.isfinite(self.bound):
                bound = min(self.bound, self.loss)
                gap = relative_gap(self.loss, bound)
                status = replace(status, bound=objective.shown(bound), gap=gap)
        self.search.report(status)

    def _state(self) -> State:
        return State(
            self.state.arrays,
            self.values,
            self.bound if self.is_headline else self.state.bound,
            self.state.proven and self.is_proven,
            infeasible=self.values is None and self.bound == math.inf,
            has_least_shortage=self.state.has_least_shortage,
        )






_TIE_BREAK_EFFORT = 0.1  # its time, against that of a ranked objective
_SHORTAGE_PRICE = 1000  # of one unit short, in the next objective; it guides a first plan only


@dataclass(frozen=True)
class Search:
    formulation: Formulation
    engine: Engine
    gap: float
    deadline: Deadline  # of the whole search
    report: Callable[[SolveProgress], None]
    # Given each usable solution on the way, and whether its shortage is now settled.
    offer: Callable[[State, bool], None] = lambda state, settled: None
    split: Split | None = None  # where there are too many scenarios to begin with them all

    def quiet(self) -> "Search":
        """For solutions that are only a means, and must never be taken for the plan."""
        return replace(self, offer=lambda state, settled: None)

    @property
    def may_be_short(self) -> bool:
        return bool(self.formulation.shortfalls())

    def is_short(self, values: Vector) -> bool:
        return bool((values[self.formulation.shortage().columns] > CRUMB).any())

    def in_order(
        self,
        state: State,
        ranking: Sequence[Objective],
        deadline: Deadline,
        tie_breaks: Sequence[Objective] = (),
    ) -> State:
        """Each stage has a share of the time left."""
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

    def _has_models_start(self, state: State) -> bool:
        return bool(self.formulation.start) and state.values is not None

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
        """A first plan for `objective` with no shortage makes the shortage stage needless."""
        if state.values is None:
            state = self._from_models_start(state, objective)
        if state.rounded is not None or self._has_models_start(state):
            return state
        self.report(SolveProgress(msg("Looking for a first plan")))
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
        loose, least = state.arrays.without_rows(self.formulation.tightening_rows), Outcome()
        if self.split is None:
            least = solve_relaxed(loose, shortage.linear.dense(loose.size), self.deadline)
        if least.values is not None:
            capped = state.capped(shortage, least.bound)
            first = _round(capped.arrays, objective, self.deadline)
            if first.values is not None:
                return replace(capped, values=first.values, rounded=first), True
        short = self.formulation.shortage()
        price = _SHORTAGE_PRICE / short.coefficients.min(initial=1)
        priced = replace(objective, linear=objective.linear + short * price)
        first = _round(state.arrays, priced, self.deadline, self.split)
        return replace(state, values=first.values), False

    def allowed(self, values: Vector | None, own_time: Deadline) -> Deadline:
        """Any plan at all matters more than the later stages' time."""
        return self.deadline if values is None else own_time

    def _minimise(self, state: State, objective: Objective, own_time: Deadline) -> State:
        if not (objective.is_shortage and self._serves_all(state)):
            state = Stage(self, state, objective).run(own_time)
        if state.values is None:
            return state
        if objective.is_shortage and self._serves_all(state):
            arrays = state.arrays.with_zeros(self.formulation.shortage().columns)
            return replace(state, arrays=arrays, has_least_shortage=True)
        if objective.is_shortage and state.proven:
            least = objective.linear.at(state.values)
            return replace(state.capped(objective, least), has_least_shortage=True)
        return state.capped(objective, objective.linear.at(state.values))

    def _serves_all(self, state: State) -> bool:
        return state.values is not None and not self.is_short(state.values)


def _round(
    arrays: MatrixModel, objective: Objective, deadline: Deadline, split: Split | None = None
) -> Rounded:
    relaxation, cost = Relaxation(arrays, cuts=True), objective.linear.dense(arrays.size)
    first = Outcome() if split is None else split.first_plan(relaxation, cost, deadline)
    if first.values is None and not first.infeasible:
        first = first_plan(relaxation, cost, arrays.lower, arrays.upper, deadline)
    return Rounded(objective, relaxation, first.values, first.bound)
