"""Playing a project's plan out, for the times to care."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from desktop_app.project.project import Project
from desktop_app.project.validity import check_tables
from desktop_app.results.results import Results
from desktop_app.workflow.settings import (
    for_model,
    merged,
    simulation_settings,
    travel_settings,
)
from desktop_app.workflow.travel.return_times import times_with_returns
from geo.errors import InputError
from geo.progress import Progress, silent
from resources.messages import msg
from solver.core.clock import Clock
from solver.core.errors import ProblemError
from solver.core.plan import Plan
from solver.core.problem import Frames, Leg, Problem
from solver.simulation.fleet import Fleet
from solver.simulation.outcomes import Run, ambulance_hours, play
from solver.simulation.stage import Script, Stage, legs_to_play

_NO_FLEET = msg(
    "No vehicle can carry people. In the vehicles table, enter the ambulances with their seats and "
    "their count. This plan needs up to {hours:rounded} ambulance-hours."
)
_NOBODY = msg("This plan moves no casualties, so there is nothing to play out.")
_MOST_PEOPLE = 2_000_000  # in one scenario
_PERSON_RUNS_UNASKED = 200_000  # a few seconds' work


class Player:
    """A plan, ready to be played out on the project's tables as they are now, or on `tables`.

    `plan_settings` are the model's, and any travel settings that it was solved with.
    """

    def __init__(
        self,
        project: Project,
        plan: Plan,
        plan_settings: Mapping[str, Any],
        overrides: Mapping[str, Any] | None = None,
        progress: Progress = silent,
        tables: Frames | None = None,
    ) -> None:
        settings = simulation_settings(project.settings, plan_settings, overrides or {})
        if not (flows := plan.casualty_flows):
            raise InputError(_NOBODY)
        check_tables(project)
        problem = Problem(tables or project.model_tables, {})
        if not (fleet := Fleet(plan, problem)).types:
            raise _NoFleetError(_NO_FLEET, max(ambulance_hours(plan).values()))
        if sum(flow.amount for flow in flows) > _MOST_PEOPLE * max(len(plan.scenarios), 1):
            raise InputError("More than {n:,} people cannot be played out.", _MOST_PEOPLE)
        travel, self.notices = times_with_returns(
            project,
            legs_to_play(plan, fleet),
            sorted({Leg(flow.from_table, flow.to_table) for flow in flows}),
            [*((flow.to_table, flow.to_id) for flow in flows), *fleet.bases],
            [(flow.from_table, flow.from_id) for flow in flows],
            travel_settings(merged(for_model(project.settings, plan.model), plan_settings)),
            progress,
        )
        self.script = Script(plan, plan_settings, replace(problem, travel=travel), fleet, settings)
        self._tick = partial(progress, msg("Playing the plan out"))

    @classmethod
    def of(
        cls,
        results: Results,
        overrides: Mapping[str, Any] | None = None,
        progress: Progress = silent,
    ) -> "Player":
        return cls(results.project, results.plan, results.saved.settings, overrides, progress)

    def clock(self) -> Clock:
        clock = play(self.script, self._tick)
        return replace(clock, notices=(*self.notices, *clock.notices))

    def timed(self) -> Plan:
        return replace(self.script.plan, clock=self.clock())

    def first_run(self, scenario: str) -> Run:
        self._tick()
        return Run.of(Stage(self.script, scenario))


class _NoFleetError(InputError):
    pass


def with_clock(
    results: Results, progress: Progress = silent, travel: Mapping[str, Any] | None = None
) -> Results:
    """The plan with its clock. Whatever prevents one is noted there, and costs nobody a plan."""
    project, plan = results.project, results.plan
    if not plan.found or not plan.casualty_flows:
        return results
    planned = {**(travel or {}), **results.saved.settings}
    affordable = int(_PERSON_RUNS_UNASKED / max(sum(f.amount for f in plan.casualty_flows), 1))
    try:
        runs = min(simulation_settings(project.settings, planned, {}).runs, max(affordable, 1))
        clock = Player(project, plan, planned, {"runs": runs}, progress).clock()
    except (InputError, ProblemError) as error:
        clock = Clock(ambulance_hours(plan), error.message, not isinstance(error, _NoFleetError))
    return results.with_plan(replace(plan, clock=clock))


def with_missing_clock(results: Results, progress: Progress = silent) -> Results:
    """For a plan that was saved before it had one, unless its tables have changed since."""
    return (
        results if results.plan.clock or results.is_out_of_date else with_clock(results, progress)
    )


def simulate(
    results: Results, overrides: Mapping[str, Any] | None = None, progress: Progress = silent
) -> Results:
    """As `with_clock`, with every run that is asked for. Whatever prevents it is an error."""
    plan = Player.of(results, overrides, progress).timed()
    return replace(results.with_plan(plan), is_just_played=True)


def replayer(results: Results, progress: Progress = silent) -> Player:
    """One whose first runs are those behind the plan's clock."""
    clock = results.plan.clock
    return Player.of(results, clock.settings if clock else None, progress)
