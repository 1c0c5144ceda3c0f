"""Minimising one objective: a first plan, then better ones and a bound, then the engine."""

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
