"""Formulate, search, postprocess and check, in this process."""

import contextlib
import gc
import itertools
import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from resources.messages import joined, msg
from solver.checks.rules import check_objective
from solver.core.deadline import Deadline
from solver.core.errors import ProblemError
from solver.core.formulation import Goals, LimitsConflict, Objective
from solver.core.job import OUT_OF_TIME, Job, Listener, Sweep
from solver.core.matrix_model import MatrixModel, Vector
from solver.core.plan import Plan, Status
from solver.core.progress import SolveProgress, relative_gap, within_gap
from solver.engines.choice import choose_engine
from solver.mip import multi_objective
from solver.mip.decomposition.dual_decomposition import Split
from solver.mip.lexicographic import Search
from solver.mip.state import State
from solver.postprocess.assembly import assemble, tidy
from solver.postprocess.causes import Causes, conflict_causes, shortage_causes

_LATE_CAUSES_SECONDS = 0.8  # past the deadline
_NO_TIME = Deadline(0)


def run(job: Job, listener: Listener | None = None) -> tuple[Plan, ...]:
    """One plan, or the plans of a Pareto set. Where there is none, one Plan that says why."""
    listener = listener or Listener()
    listener.progress(SolveProgress(msg("Building the model")))
    try:
        with _without_garbage_collection():
            planner = _Planner(job, listener)
        return planner.pareto(job.sweep) if job.sweep else (planner.best(),)
    except LimitsConflict as conflict:
        return (job.without_plan("infeasible", str(conflict)),)
    except _NoPlan as failure:
        return (failure.plan,)


@contextlib.contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """A large model is millions of objects and no cycles, so collecting would only scan them."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _with_lengths(arrays: MatrixModel, goals: Goals) -> MatrixModel:
    """An arc is as long as it costs. Under a risk treatment, only a tie-break has that cost."""
    headline = goals.headline
    alike = [each for each in (headline, *goals.tie_breaks) if each.name == headline.name]
    return replace(arrays, lengths=abs(alike[-1].linear.dense(arrays.size)))


@dataclass
class _NoPlan(Exception):
    plan: Plan


class _Planner:
    def __init__(self, job: Job, listener: Listener) -> None:
        self.job, self.listener, self.deadline = job, listener, job.deadline
        job.model.legs(job.settings, job.problem.tables)  # refuses missing tables
        formulation = job.model.formulate_by(job.problem, job.settings, job.deadline)
        self.formulation = formulation
        self.goals = formulation.goals
        self.arrays = _with_lengths(formulation.arrays(), self.goals)
        engine = choose_engine(job.options.engine, formulation.notices, self.deadline)
        split = Split.of(formulation, self.arrays)
        self.search = Search(
            formulation,
            engine,
            job.options.gap,
            self.deadline,
            listener.progress,
            self._offer,
            split,
        )
        self._causes: dict[tuple[float, ...], Causes] = {}
        self._seconds_for_causes = job.seconds_for_causes
        self._last: tuple[Vector, Plan] | None = None  # the last plan checked, with its values

    def best(self) -> Plan:
        goals, search, start = self.goals, self.search, self._start()
        if goals.weights is None and self.formulation.own_search is not None:
            return self._final(self.formulation.own_search(search, start))
        if goals.weights is None:
            return self._final(
                search.in_order(start, goals.ranking, self.deadline, goals.tie_breaks)
            )
        weighed = [each for name, each in goals.named.items() if goals.weights.get(name)]
        payoff = self._payoff(search, start, weighed, self.deadline.share(0.6))
        state = multi_objective.fuzzy_compromise(
            search, start, payoff, goals.weights, self.deadline
        )
        plan = self._final(state)
        satisfaction = payoff.satisfaction(goals.weights, self._values(state))
        return replace(plan, objectives=plan.objectives | {"satisfaction": satisfaction})

    def pareto(self, sweep: Sweep) -> tuple[Plan, ...]:
        pair = self._pair(sweep)
        self.search = search = self.search.quiet()
        start = self._start()
        # A shortage is traded away only if it is one of the pair, or ranks below that one.
        traded = {each.name for each in pair if each.is_shortage}
        graver = itertools.takewhile(lambda each: each.name not in traded, self.goals.ranking)
        if shortages := [each for each in graver if each.is_shortage]:
            start = search.in_order(start, shortages, self.deadline.share(0.2))
        payoff = self._payoff(search, start, pair, self.deadline.share(2 / (2 + sweep.points)))
        method = (
            multi_objective.weight_sweep
            if sweep.method == "weights"
            else multi_objective.epsilon_sweep
        )
        plans: list[Plan] = []
        for state in method(search, start, payoff, sweep.points, self.deadline):
            plans.append(self._final(state))
            first, second = ([o.shown(plan.objectives[o.name]) for plan in plans] for o in pair)
            plans = [
                plans[n]
                for n in multi_objective.non_dominated(list(zip(first, second, strict=True)))
            ]
            if self.listener.plans:
                self.listener.plans(tuple(plans))
            if self.deadline.passed:
                break
        return tuple(plans)

    def _pair(self, sweep: Sweep) -> list[Objective]:
        names, named = sweep.between or self.goals.trade_off, self.goals.named
        if names is None or len(set(names) & set(named)) != 2:
            raise ProblemError(
                "A Pareto set needs two of these objectives: {named}.", joined(", ", named)
            )
        return [named[name] for name in names]

    def _start(self) -> State:
        """The whole problem; under `serve_all`, with the shortage held at zero."""
        state, search = State(self.arrays), self.search.quiet()
        if not self.goals.serve_all:
            return state
        shortage = Objective("", "shortage", "", self.formulation.shortage(), is_shortage=True)
        state = search.try_serving_all(state, self.goals.headline, self.deadline)
        state = search.in_order(state, [shortage], self.deadline.share(0.8))
        values = self._values(state)
        if not search.is_short(values):
            return state
        if not state.proven:
            raise _NoPlan(self._without_plan("no_plan", OUT_OF_TIME))
        causes = self._causes_of(values, self.deadline.later(_LATE_CAUSES_SECONDS))
        raise _NoPlan(self._without_plan("infeasible", msg("Not everyone can be served."), *causes))

    def _payoff(
        self, search: Search, start: State, objectives: list[Objective], deadline: Deadline
    ) -> multi_objective.Payoff:
        payoff = multi_objective.payoff_table(search, start, objectives, deadline)
        if isinstance(payoff, State):
            raise self._failure(payoff)
        return payoff

    def _values(self, state: State) -> Vector:
        if state.values is None:
            raise self._failure(state)
        return tidy(self.formulation, self.arrays, state.values)

    def _failure(self, state: State) -> _NoPlan:
        if not state.infeasible:
            return _NoPlan(self._without_plan("no_plan", OUT_OF_TIME))
        causes = conflict_causes(self.formulation, self.arrays, self.deadline)
        return _NoPlan(self._without_plan("infeasible", *causes))

    def _without_plan(self, status: Status, *causes: str) -> Plan:
        plan = self.job.without_plan(status, *causes)
        return replace(
            plan, engine=self.search.engine.name, notices=tuple(self.formulation.notices)
        )

    def _offer(self, state: State, shortage_settled: bool) -> None:
        """Hand over a checked plan now, in case the engine hangs or crashes later."""
        unproven = replace(state, proven=False)
        if self.listener.plans:
            self.listener.plans((self._plan(unproven, _NO_TIME),))
        if shortage_settled:  # seek the causes now: the next stage may use up all the time
            causes_by = self.deadline.share(0.6)
            if self.listener.plans:
                self.listener.plans((self._plan(unproven, causes_by),))
            else:
                self._causes_of(self._values(state), causes_by)

    def _final(self, state: State) -> Plan:
        self.listener.progress(SolveProgress(msg("Checking the plan")))
        plan = self._plan(state, self.deadline.later(_LATE_CAUSES_SECONDS))
        if not state.proven and plan.gap is not None and plan.gap <= self.job.options.gap:
            doubt = msg("The gap is met, but the search ended before proving another objective.")
            return replace(plan, notices=(*plan.notices, doubt))
        return plan

    def _plan(self, state: State, causes_by: Deadline) -> Plan:
        job, headline, values = self.job, self.goals.headline, self._values(state)
        loss = headline.loss(values)
        bound = min(state.bound, loss)
        known = math.isfinite(bound)
        heading = Plan(
            job.model.id,
            "optimal" if state.proven and within_gap(loss, bound, job.options.gap) else "feasible",
            self.search.engine.name,
            objective=headline.shown(loss),
            bound=headline.shown(bound) if known else None,
            gap=relative_gap(loss, bound) if known else None,
            objective_unit=headline.unit,
            objectives={name: o.shown(o.loss(values)) for name, o in self.goals.named.items()},
            notices=tuple(self.formulation.notices),
        )
        whole = self._checked(values, heading)
        causes = self._causes_of(values, causes_by) if whole.unserved else ()
        seconds = time.monotonic() - job.started
        return replace(whole, causes=(*whole.causes, *causes), seconds=seconds)

    def _checked(self, values: Vector, heading: Plan) -> Plan:
        """A large plan takes seconds to read and check, and often only its bound is new."""
        if self._last is not None and np.array_equal(self._last[0], values):
            last = self._last[1]
            notices = tuple(dict.fromkeys((*heading.notices, *last.notices)))
            plan = replace(
                last, status=heading.status, bound=heading.bound, gap=heading.gap, notices=notices
            )
            assert last.objective is not None
            check_objective(plan, last.objective, maximised=self.goals.headline.maximise)
            return plan
        with _without_garbage_collection():
            continuous, whole = assemble(self.formulation, values, heading)
            self.job.model.check(self.job.problem, self.job.settings, continuous, whole)
        self._last = values, whole
        return whole

    def _causes_of(self, values: Vector, deadline: Deadline) -> tuple[str, ...]:
        shortages = [self.formulation.shortage(id) for id in self.formulation.scenarios]
        key = tuple(round(n, 2) for s in shortages for n in (s.at(values), values[s.columns].sum()))
        known = self._causes.get(key)
        if known is None or not (known.complete or deadline.passed):
            if not deadline.passed and self.search.is_short(values):
                self.listener.progress(SolveProgress(msg("Finding what causes the shortage")))
            began = time.monotonic()
            by = Deadline(min(deadline.moment, began + self._seconds_for_causes))
            found = shortage_causes(self.formulation, self.arrays, values, by)
            self._seconds_for_causes -= time.monotonic() - began
            if known is None or found.complete or len(found.sentences) > len(known.sentences):
                self._causes[key] = found
        return self._causes[key].sentences
