"""One solve, in this process: formulate, search, postprocess and check.

`solver.mip` has a map of the search.
"""

import itertools
import math
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from resources.messages import by_severity, msg, warning
from solver.checks.rules import check_objective
from solver.core.deadline import Deadline
from solver.core.errors import ProblemError, SolveError
from solver.core.formulation import Formulation, Goals, LimitsConflict, Objective
from solver.core.garbage import collection_paused
from solver.core.job import (
    OUT_OF_TIME,
    Listener,
    SolveJob,
    SolveProgress,
    Sweep,
    relative_gap,
    within_gap,
)
from solver.core.matrix_model import MatrixModel, Vector
from solver.core.plan import Plan, Status
from solver.engines.cbc import Cbc
from solver.engines.engine import Engine
from solver.engines.highs import Highs
from solver.mip import multi_objective
from solver.mip.decomposition.dual_decomposition import ScenarioSplit
from solver.mip.heuristics.rough_plan import WORTH_A_ROUGH_PLAN, rough_plan
from solver.mip.lexicographic import Search
from solver.mip.multi_objective import Payoff, epsilon_sweep, fuzzy_compromise, weight_sweep
from solver.mip.state import State
from solver.postprocess.assembly import assemble, tidy
from solver.postprocess.causes import Causes, conflict_causes, shortage_causes

_LATE_CAUSES_SECONDS = 0.8  # past the deadline
_SECONDS_FOR_CAUSES = 20  # at most, or as long as the plan took
_PROBE_SECONDS = 5
_NO_TIME = Deadline(0)
_ROUGH = warning("This is a rough first plan. Allow more time for a better one.")


def run(job: SolveJob, listener: Listener | None = None) -> tuple[Plan, ...]:
    """One plan, or the plans of a Pareto set. Where there is none, one Plan that says why."""
    listener = listener or Listener()
    listener.progress(SolveProgress(msg("Building the model")))
    try:
        with collection_paused():
            planner = _Planner(job, listener)
        return planner.pareto(job.sweep) if job.sweep else (planner.best(),)
    except LimitsConflict as conflict:
        return (job.without_plan("infeasible", str(conflict)),)
    except _NoPlan as failure:
        return (failure.plan,)


def _with_lengths(arrays: MatrixModel, goals: Goals) -> MatrixModel:
    """An arc is as long as it costs. Under a risk treatment, only a tie-break has that cost."""
    alike = [o for o in (goals.primary, *goals.tie_breaks) if o.name == goals.primary.name]
    return replace(arrays, lengths=abs(alike[-1].linear.dense(arrays.size)))


def _engine(name: str, formulation: Formulation, deadline: Deadline) -> Engine:
    if name == "cbc":
        # A hung CBC must leave time for HiGHS.
        if Cbc().works(Deadline.after(min(_PROBE_SECONDS, 1 + deadline.seconds_left / 4))):
            return Cbc()
        formulation.notice(msg("CBC does not run on this computer, so HiGHS was used."))
    return Highs()


@dataclass
class _NoPlan(Exception):
    plan: Plan


class _Planner:
    def __init__(self, job: SolveJob, listener: Listener) -> None:
        self.job, self.listener, self.deadline = job, listener, job.deadline
        job.model.legs(job.settings, job.problem.tables)  # refuses missing tables
        formulation = job.model.formulate_by(job.problem, job.settings, job.deadline)
        self.formulation, self.goals = formulation, formulation.goals
        self.arrays = _with_lengths(formulation.arrays(), self.goals)
        engine, gap = _engine(job.options.engine, formulation, self.deadline), job.options.gap
        split, report = ScenarioSplit.of(formulation, self.arrays), listener.progress
        self.search = Search(formulation, engine, gap, self.deadline, report, self._offer, split)
        self._causes: dict[tuple[float, ...], Causes] = {}
        self._seconds_for_causes = job.seconds_for_causes
        self._last: tuple[Vector, Plan] | None = None  # the last plan checked, with its values
        self._rough: Plan | None = None
        self._offering = threading.RLock()

    def best(self) -> Plan:
        """In a large case, the core that is idle at first finds a rough plan to fall back on."""
        is_large = self.arrays.size > WORTH_A_ROUGH_PLAN and self.arrays.has_free_integers
        if is_large and self.formulation.own_search is None and self.search.split is None:
            threading.Thread(target=self._find_rough_plan, daemon=True).start()
        try:
            return self._searched()
        except _NoPlan as failure:
            with self._offering:
                if failure.plan.status != "no_plan" or self._rough is None:
                    raise
                return replace(self._rough, seconds=time.monotonic() - self.job.started)

    def _find_rough_plan(self) -> None:
        state = rough_plan(self.formulation, self.arrays, self.deadline)
        with self._offering, suppress(SolveError):  # as one that leaves people under `serve_all`
            if state.values is not None and self._last is None:
                plan = self._plan(state, _NO_TIME)
                self._rough = replace(plan, notices=(_ROUGH, *plan.notices))
                if self.listener.plans:
                    self.listener.plans((self._rough,))

    def _searched(self) -> Plan:
        goals, search, start = self.goals, self.search, self._start()
        if goals.weights is None and self.formulation.own_search is not None:
            return self._final(self.formulation.own_search(search, start))
        if goals.weights is None:
            state = search.in_order(start, goals.ranking, self.deadline, goals.tie_breaks)
            return self._final(state)
        weighed = [each for name, each in goals.named.items() if goals.weights.get(name)]
        payoff = self._payoff(start, weighed, self.deadline.share(0.6))
        state = fuzzy_compromise(search, start, payoff, goals.weights, self.deadline)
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
        payoff = self._payoff(start, pair, self.deadline.share(2 / (2 + sweep.points)))
        method = weight_sweep if sweep.method == "weights" else epsilon_sweep
        plans: list[Plan] = []
        for state in method(search, start, payoff, sweep.points, self.deadline):
            plans.append(self._final(state))
            first, second = ([o.shown(plan.objectives[o.name]) for plan in plans] for o in pair)
            points = list(zip(first, second, strict=True))
            plans = [plans[n] for n in multi_objective.non_dominated(points)]
            if self.listener.plans:
                self.listener.plans(tuple(plans))
            if self.deadline.passed:
                break
        return tuple(plans)

    def _pair(self, sweep: Sweep) -> list[Objective]:
        names, named = sweep.between or self.goals.trade_off, self.goals.named
        if names is None or len(set(names) & set(named)) != 2:
            raise ProblemError("A Pareto set needs two of these objectives: {keys}.", list(named))
        return [named[name] for name in names]

    def _start(self) -> State:
        """The full problem; under `serve_all`, with the shortage held at zero."""
        state, search = State(self.arrays), self.search.quiet()
        if not self.goals.serve_all:
            return state
        shortage = Objective("", "shortage", "", self.formulation.shortage(), is_shortage=True)
        state = search.try_serving_all(state, self.goals.primary, self.deadline)
        state = search.in_order(state, [shortage], self.deadline.share(0.8))
        values = self._values(state)
        if not search.is_short(values):
            return state
        if not state.proven:
            raise self._no_plan("no_plan", OUT_OF_TIME)
        causes = self._causes_of(values, self.deadline.later(_LATE_CAUSES_SECONDS))
        raise self._no_plan("infeasible", warning("Not everyone can be served."), *causes)

    def _payoff(self, start: State, objectives: list[Objective], deadline: Deadline) -> Payoff:
        payoff = multi_objective.payoff_table(self.search, start, objectives, deadline)
        if isinstance(payoff, State):
            raise self._failure(payoff)
        return payoff

    def _values(self, state: State) -> Vector:
        if state.values is None:
            raise self._failure(state)
        return tidy(self.formulation, self.arrays, state.values)

    def _failure(self, state: State) -> _NoPlan:
        if not state.infeasible:
            return self._no_plan("no_plan", OUT_OF_TIME)
        causes = conflict_causes(self.formulation, self.arrays, self.deadline)
        return self._no_plan("infeasible", *causes)

    def _no_plan(self, status: Status, *causes: str) -> _NoPlan:
        plan, notices = self.job.without_plan(status, *causes), self.formulation.notices
        return _NoPlan(replace(plan, engine=self.search.engine.name, notices=by_severity(notices)))

    def _offer(self, state: State, shortage_settled: bool) -> None:
        """Hand over the incumbent as a checked plan, in case the engine hangs or crashes later."""
        unproven = replace(state, proven=False)
        if self.listener.plans:
            try:
                plan = self._plan(unproven, _NO_TIME)
            except SolveError:  # it is only a step on the way, and the last plan is checked too
                return
            self.listener.plans((plan,))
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
        job, primary, values = self.job, self.goals.primary, self._values(state)
        value = primary.value(values)
        bound = min(state.bound, value)
        known = math.isfinite(bound)
        heading = Plan(
            job.model.id,
            "optimal" if state.proven and within_gap(value, bound, job.options.gap) else "feasible",
            self.search.engine.name,
            objective=primary.shown(value),
            bound=primary.shown(bound) if known else None,
            gap=relative_gap(value, bound) if known else None,
            objective_unit=primary.unit,
            objectives={name: o.shown(o.value(values)) for name, o in self.goals.named.items()},
            notices=tuple(self.formulation.notices),
        )
        with self._offering:
            whole = self._checked(values, heading)
        causes = self._causes_of(values, causes_by) if whole.unserved else ()
        seconds, notices = time.monotonic() - job.started, by_severity(whole.notices)
        return replace(whole, causes=(*whole.causes, *causes), notices=notices, seconds=seconds)

    def _checked(self, values: Vector, heading: Plan) -> Plan:
        """The plan, assembled and checked. That takes seconds, and often only the bound is new."""
        if self._last is not None and np.array_equal(self._last[0], values):
            last = self._last[1]
            plan = replace(last, status=heading.status, bound=heading.bound, gap=heading.gap)
            assert last.objective is not None
            check_objective(plan, last.objective, maximised=self.goals.primary.maximise)
            return replace(plan, notices=(*heading.notices, *last.notices))
        with collection_paused():
            continuous, whole = assemble(self.formulation, values, heading)
            self.job.model.check(self.job.problem, self.job.settings, continuous, whole)
        self._last = values, whole
        return whole

    def _causes_of(self, values: Vector, deadline: Deadline) -> tuple[str, ...]:
        """Why people go short. Plans with the same shortage share one search for it."""
        shortages = [self.formulation.shortage(id) for id in self.formulation.scenarios]
        key = tuple(round(n, 2) for s in shortages for n in (s.at(values), values[s.columns].sum()))
        known = self._causes.get(key)
        if known is None or not (known.complete or deadline.passed):
            if not deadline.passed and self.search.is_short(values):
                self.listener.progress(SolveProgress(msg("Finding what causes the shortage")))
            began = time.monotonic()
            patience = max(_SECONDS_FOR_CAUSES, began - self.job.started)
            by = Deadline(min(deadline.moment, began + min(self._seconds_for_causes, patience)))
            found = shortage_causes(self.formulation, self.arrays, values, by)
            self._seconds_for_causes -= time.monotonic() - began
            if known is None or found.complete or len(found.sentences) > len(known.sentences):
                self._causes[key] = found
        return self._causes[key].sentences
