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
from solver.mip.single_objective import Stage
from solver.mip.state import Rounded, State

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
