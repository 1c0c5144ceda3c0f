"""A model with its problem and settings, and the changes that advice tries on it."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
import pandas as pd

from resources.messages import msg
from solver.core.deadline import Deadline
from solver.core.errors import SolveError
from solver.core.job import Listener, SolveJob, Sweep
from solver.core.model import Model, S
from solver.core.plan import Decision, DecisionKind, Plan
from solver.core.problem import Leg, Problem
from solver.core.settings import Settings, SolveOptions
from solver.processes.supervision import ChildCrashed, run_in_child
from solver.solve import STARTING, solve

if TYPE_CHECKING:
    from solver.core.formulation import Formulation
    from solver.mip.linear import LinearProgram

_SLACK = 1e-9  # a stock that fills its depot must still fit
_BEFOREHAND: tuple[DecisionKind, ...] = ("stock", "sizes", "contracts", "stations")


@dataclass(frozen=True)
class Commitments:
    """A rule that holds a plan's first-stage decisions.

    held_at_most, held_at_least   x <= planned, and x >= planned
    """

    decided: dict[DecisionKind, list[Decision]]

    @classmethod
    def of(cls, plan: Plan) -> "Commitments":
        """An empty sheet is held too: to buy no stock is a decision."""
        return cls({s.kind: plan.decided(s.kind) for s in plan.sheets if s.kind in _BEFOREHAND})

    def __call__(self, formulation: "Formulation") -> None:
        from solver.core.formulation import Limit

        require = formulation.program.require
        for commitment in (each for each in formulation.commitments if each.kind in self.decided):
            rows = []
            for variable, value in commitment.values_in(self.decided[commitment.kind]):
                rows.append(require("held_at_most", variable <= value))
                require("held_at_least", variable >= value * (1 - _SLACK))
            formulation.limits.append(Limit(commitment.lack, commitment.label, tuple(rows)))


OpenSites = Mapping[str, Collection[str]]  # ids by table
Rule = Callable[["Formulation"], None]  # adds to a model; it must pickle
Tick = Callable[[], None]  # called often; raise from it to cancel
_TRIPS_SOLVED_HERE = 300  # up to this, starting a process takes longer than the search


class _Enough(Exception):
    """Ends a sweep whose further points are not wanted."""


def _idle() -> None:
    """The tick of a caller who is not listening."""


@dataclass(frozen=True)
class Case:
    """Everything needed for a solve. Each change gives a new case."""

    model: Model
    problem: Problem
    settings: Settings
    options: SolveOptions
    rules: tuple[Rule, ...] = ()

    def formulate(self) -> "Formulation":
        return self._ruled.formulate(self.problem, self.settings)

    def with_table(self, name: str, frame: pd.DataFrame) -> "Case":
        tables = {**self.problem.tables, name: frame.reset_index(drop=True)}
        tables = {key: rows for key, rows in tables.items() if len(rows)}
        return replace(self, problem=replace(self.problem, tables=tables))

    def with_settings(self, **changes: Any) -> "Case":
        """Keys that the model does not have are passed over."""
        known = {key: changes[key] for key in changes.keys() & type(self.settings).model_fields}
        return replace(self, settings=self.settings.model_copy(update=known))

    def with_rule(self, rule: Rule) -> "Case":
        return replace(self, rules=(*self.rules, rule))

    def count_setting(self, table: str) -> str | None:
        return self.model.count_setting(table)

    def over_the_count(self, opened: OpenSites) -> dict[str, int]:
        """The count limits that these sites exceed, each with the value that would allow them."""
        counts = {
            key: len(ids) for name, ids in opened.items() if (key := self.count_setting(name))
        }
        limits = {key: getattr(self.settings, key) for key in counts}
        return {k: counts[k] for k, most in limits.items() if most is not None and most < counts[k]}

    def with_sites(self, opened: OpenSites) -> "Case":
        """In the tables named, these sites are open and no others, whatever the count limits."""
        case = self
        for name, ids in opened.items():
            if (frame := self.problem.tables.get(name)) is not None:
                status = np.where(frame["id"].isin(list(ids)), "required", "excluded")
                case = case.with_table(name, frame.assign(status=status))
        return case.with_settings(**self.over_the_count(opened))

    def sites_of(self, plan: Plan) -> dict[str, list[str]]:
        """The plan's sites that may still open, and those that have since become required."""
        held = {}
        picked_later = plan.picked_later  # each scenario's own picks are part of the response
        for name, ids in plan.open.items():
            if name not in picked_later and (frame := self.problem.tables.get(name)) is not None:
                may_stay = frame["id"].isin(ids) & (frame["status"] != "excluded")
                held[name] = frame["id"][may_stay | (frame["status"] == "required")].tolist()
        return held

    def holding(self, plan: Plan) -> "Case":
        """What the plan decided before the disaster stands. Only the response is left to choose."""
        case = self.with_sites(self.sites_of(plan))
        return case.with_rule(Commitments.of(plan)) if plan.sheets else case

    def route(
        self,
        tick: Tick = _idle,
        *,
        explain: bool = False,
        seconds_for_causes: float = math.inf,
        like: "LinearProgram | None" = None,
    ) -> Plan:
        """The checked plan, found in this process: for cases with little left to choose.

        `like` is the solved program of a similar case, for a warm start.
        """
        case = self.with_rule(partial(_try_as_linear, like))
        case = case if explain else case.with_rule(_seek_no_causes)
        plan = case._run(Listener(lambda _: tick()), None, seconds_for_causes)[0]
        return plan if explain else _unexplained(plan)

    def search(self, tick: Tick = _idle) -> Plan:
        """The checked plan, with the sites chosen too."""
        if self.is_small:
            return self.route(tick)
        model = self.with_rule(_seek_no_causes)._ruled
        plan = solve(model, self.problem, self.settings, self.options, lambda _: tick())
        return _unexplained(plan)

    def frontier(
        self,
        progress: Callable[[str], None],
        give: Callable[[list[Plan]], None],
        *,
        sweep: Sweep,
        first: int,
    ) -> None:
        """Gives the Pareto set so far after each of the sweep's `first` points."""
        count = solved = 0

        def keep(plans: tuple[Plan, ...]) -> None:
            nonlocal count, solved
            count, solved = len(plans), solved + 1
            give([_unexplained(plan) for plan in plans])
            if solved == first:
                raise _Enough

        text = msg("Plans found: {n}. {stage}")
        listener = Listener(lambda now: progress(msg(text, count, now.stage)), keep)
        with suppress(_Enough):
            keep(self.with_rule(_seek_no_causes)._run(listener, sweep))

    @property
    def is_small(self) -> bool:
        """Whether it is best solved in this process."""
        legs = self.model.legs(self.settings, self.problem.tables)
        return sum(self.problem.travel[leg].straight_km.size for leg in legs) <= _TRIPS_SOLVED_HERE

    def _run(
        self, listener: Listener, sweep: Sweep | None, seconds_for_causes: float = math.inf
    ) -> tuple[Plan, ...]:
        from solver.planning import run  # PuLP is too slow for the window's start

        options = self.options.model_copy(update={"engine": "highs"})  # CBC is a process
        job = SolveJob(self._ruled, self.problem, self.settings, options, sweep, seconds_for_causes)
        return run(job, listener)

    @property
    def _ruled(self) -> Model:
        return _Ruled(self.model, self.rules) if self.rules else self.model


def _try_as_linear(like: "LinearProgram | None", formulation: "Formulation") -> None:
    """A rule that changes no optimum, and finds it sooner where only flows are left to choose."""
    from solver.core.formulation import TwoStage
    from solver.mip.linear import as_linear

    # Any other search of a model's own works on more than the program states.
    if formulation.own_search is None or isinstance(formulation, TwoStage):
        formulation.own_search = partial(as_linear, formulation.own_search, like)


def _seek_no_causes(formulation: "Formulation") -> None:
    """A rule that skips the search for causes, which costs more than the routing.

    It marks everyone as cut off, as the search passes over those.
    """
    for network in formulation.networks:
        network.shortfalls[:] = [replace(each, cut_off_from="site") for each in network.shortfalls]


def _unexplained(plan: Plan) -> Plan:
    """Under `_seek_no_causes`, the causes found are false."""
    return replace(plan, causes=()) if plan.found else plan


class _Ruled(Model[S]):
    """A model under further rules. Its plans must still pass the model's own check."""

    def __init__(self, model: Model[S], rules: tuple[Rule, ...]) -> None:
        self._model, self._rules = model, rules
        self.id, self.label, self.question = model.id, model.label, model.question
        self.settings, self.tables = model.settings, model.tables

    def legs(self, settings: S, present: Collection[str]) -> tuple[Leg, ...]:
        return self._model.legs(settings, present)

    def formulate(self, problem: Problem, settings: S) -> "Formulation":
        return self._with_rules(self._model.formulate(problem, settings))

    def formulate_by(self, problem: Problem, settings: S, deadline: Deadline) -> "Formulation":
        return self._with_rules(self._model.formulate_by(problem, settings, deadline))

    def _with_rules(self, formulation: "Formulation") -> "Formulation":
        for rule in self._rules:
            rule(formulation)
        return formulation

    def check(self, problem: Problem, settings: S, continuous: Plan, whole: Plan) -> None:
        self._model.check(problem, settings, continuous, whole)


Item = TypeVar("Item")
Progress = Callable[[str], None]
Steps = Callable[[Case, Progress], Iterable[Item]]
Work = Callable[[Case, Progress, Callable[[Item], None]], None]  # hands each result to the last


def each_in_child(steps: Steps[Item], case: Case, progress: Progress) -> Iterator[Item]:
    """As `results_in_child`, for work that yields its results."""
    return results_in_child(partial(_give_each, steps), case, progress)


def results_in_child(work: Work[Item], case: Case, progress: Progress) -> Iterator[Item]:
    """Yields the work's results once it has ended, and then raises whatever ended it early.

    `work` must pickle. A small case is done in this process.
    """
    given: list[Item] = []
    try:
        if case.is_small:
            work(case, progress, given.append)
        else:
            run_in_child(partial(work, case), STARTING, progress, given.append, solves=True)
    except ChildCrashed:
        raise SolveError("The engine crashed, perhaps for lack of memory.") from None
    finally:
        yield from given


def _give_each(steps: Steps[Item], case: Case, tell: Progress, give: Callable[..., None]) -> None:
    for item in steps(case, tell):
        give(item)
