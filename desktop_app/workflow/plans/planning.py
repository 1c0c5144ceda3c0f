"""From a project to a plan."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import datetime
from importlib import import_module
from typing import Any

from desktop_app.project.fingerprint import fingerprint
from desktop_app.project.project import Project
from desktop_app.project.saved_plan import RouteKey, SavedPlan
from desktop_app.project.validity import check_tables
from desktop_app.registry import Registry
from desktop_app.results import sentences
from desktop_app.results.results import PlaceKey, Results
from desktop_app.results.sentences import SITES_HELD
from desktop_app.workflow.plans.simulating import with_clock
from desktop_app.workflow.settings import resolve
from desktop_app.workflow.travel.road_rules import keeps_its_times, road_rules
from desktop_app.workflow.travel.times import TravelTimes
from geo.errors import InputError
from geo.progress import Progress, silent
from resources.messages import by_severity, listed, msg, place, warning
from solver.analysis.case import Case
from solver.core.plan import Plan
from solver.core.problem import Leg, Problem, Travel
from solver.solve import SolveProgress, solve


def idle_sites(results: Results) -> list[PlaceKey]:
    """Those that nobody and nothing passes through, in any scenario."""
    plan = results.plan
    used = {(use.table, use.site) for use in plan.use if use.used}
    used |= {(flow.from_table, flow.from_id) for flow in plan.flows}
    used |= {(flow.to_table, flow.to_id) for flow in plan.flows}
    # Helicopter bases, and suppliers who only sell beforehand, serve without any flow.
    serving = (each for each in plan.decisions if each.kind in ("bases", "stock"))
    used |= {key for each in serving for key in (each.site, each.origin) if key}
    return sorted(results.opened - used)


def idle_notice(results: Results) -> str:
    """Empty if every open site is used."""
    names = [place(*key, results.name.get(key, "")) for key in idle_sites(results)]
    return warning("Open, but nobody is sent there: {names}.", listed(names)) if names else ""


_SECONDS_FOR_LIVE_CAUSES = 1.5
_OVER_THE_COUNT = warning(
    "More sites are open than the settings now allow. Solve again to choose among them."
)
_SITES_HELD_UNPROVEN = warning(
    "The sites were kept from an earlier plan, and time ran out before the routing was proven best."
)


class ProblemBuilder:
    """A project as a model's problem, with the way back from a plan to its results."""

    def __init__(
        self,
        project: Project,
        registry: Registry,
        overrides: Mapping[str, Any] | None = None,
        progress: Progress = silent,
    ) -> None:
        setup = resolve(project.settings, registry, overrides)
        check_tables(project)
        self._project, self._registry, self._travel = project, registry, setup.travel
        self._legs = setup.model.legs(setup.settings, set(project.tables))
        self.times = TravelTimes(project, self._legs, setup.travel, progress)
        derived = setup.model.derived_tables(project, setup.settings)
        problem = Problem({**project.model_tables, **derived}, self.times.travel)
        self.case = Case(setup.model, problem, setup.settings, setup.options)

    def timed(self, project: Project) -> Mapping[Leg, Travel]:
        """The same trips in a project with other closures."""
        return TravelTimes(project, self._legs, self._travel, silent).travel

    def results(self, plan: Plan, name: str = "", *, traced: bool = True) -> Results:
        """Unless they are `traced` along the streets, the routes are straight lines."""
        project, model = self._project, self.case.model
        used_tables = {table for leg in self._legs for table in (leg.origin, leg.destination)}
        trips = [RouteKey.of(flow) for flow in plan.flows if traced]
        notices = by_severity([*self.times.problems, *plan.notices, *self.times.notices])
        saved = SavedPlan(
            name=name or model.id,
            plan=replace(plan, notices=notices),
            made=now(),
            settings=self.case.settings.model_dump(mode="json"),
            travel_source=self.times.source,
            fingerprint=_fingerprints(project, self._registry, model.id)[0],
            places=project.all_places(used_tables | set(plan.open)),
            routes=self.times.routes(trips),
        )
        return Results(project, saved, model, False, self._registry)


def make_plan(
    project: Project,
    registry: Registry,
    overrides: Mapping[str, Any] | None = None,
    progress: Progress = silent,
    *,
    watch: Callable[[Results], None] | None = None,
    forewarn: Callable[[list[str]], None] | None = None,
) -> Results:
    """Solve the project. `overrides` are settings for this solve alone.

    `watch` is given each better plan found on the way, with straight routes: see `with_routes`.
    `forewarn` is given the problems that are known before the search.
    """
    builder = ProblemBuilder(project, registry, overrides, progress)
    case, watched = builder.case, None
    if forewarn:
        forewarn(builder.times.problems)

    def report(state: SolveProgress) -> None:
        nonlocal watched
        if watch and state.plan is not None and state.plan is not watched:
            watched = state.plan
            watch(builder.results(state.plan, traced=False))
        progress(_describe(state))

    plan = solve(case.model, case.problem, case.settings, case.options, report)
    return with_clock(builder.results(plan), progress, overrides)


def with_routes(
    results: Results,
    registry: Registry,
    progress: Progress = silent,
    overrides: Mapping[str, Any] | None = None,
) -> Results:
    """A plan that `watch` was given, with its routes along the streets and its clock."""
    project = results.project
    setup = resolve(project.settings, registry, {**(overrides or {}), "model": results.model.id})
    times = TravelTimes(project, (), setup.travel, progress)
    routes = times.routes([RouteKey.of(flow) for flow in results.plan.flows])
    return with_clock(
        replace(results, saved=replace(results.saved, routes=routes)), progress, overrides
    )


def reroute(
    project: Project, results: Results, registry: Registry, progress: Progress = silent
) -> Results:
    """The plan's sites, routed afresh under the project's present tables and settings.

    Sites since deleted or excluded are shut, and those since required are open. It has no clock
    yet, so that the routes can be shown first: see `with_clock`.
    """
    builder = ProblemBuilder(project, registry, {"model": results.model.id}, progress)
    case = builder.case
    plan = case.holding(results.plan).route(
        lambda: progress(msg("Routing")), explain=True, seconds_for_causes=_SECONDS_FOR_LIVE_CAUSES
    )
    if case.over_the_count(case.sites_of(results.plan)):
        plan = replace(plan, notices=(_OVER_THE_COUNT, *plan.notices))
    rerouted = builder.results(only_routed(plan), results.saved.name)
    if notice := idle_notice(rerouted):
        return rerouted.with_plan(replace(rerouted.plan, notices=(notice, *rerouted.plan.notices)))
    return rerouted


def prepare_rerouting(results: Results, registry: Registry, progress: Progress = silent) -> None:
    """Does beforehand what would make the first `reroute` slower than those after it."""
    builder = ProblemBuilder(results.project, registry, {"model": results.model.id}, progress)
    builder.results(results.plan)
    import_module("solver.planning")


def only_routed(plan: Plan, notice: str = SITES_HELD) -> Plan:
    """A bound that was proven for given sites says nothing of the other sites."""
    if not plan.found:
        return plan
    notices = (notice if plan.status == "optimal" else _SITES_HELD_UNPROVEN, *plan.notices)
    return replace(plan, status="feasible", bound=None, gap=None, notices=notices)


def results_of(project: Project, saved: SavedPlan, registry: Registry) -> Results:
    model = registry.model(saved.plan.model)
    today, earlier = _fingerprints(project, registry, model.id)
    is_current = saved.fingerprint == today or (
        saved.fingerprint == earlier and keeps_its_times(project, saved)
    )
    return Results(project, saved, model, not is_current, registry)


def now() -> str:
    return datetime.now().astimezone().isoformat(timespec="seconds")


def _fingerprints(project: Project, registry: Registry, model: str) -> tuple[str, str]:
    """Under today's rules of the road, and under earlier ones.

    Of the project's own settings: a plan made with overrides is not out of date for that.
    """
    rules = road_rules(project)
    try:
        setup = resolve(project.settings, registry, {"model": model})
        settings = setup.affecting_the_answer()
        if rules:
            rules.append([profile.set_classes for profile in setup.travel.profiles.values()])
    except InputError:
        settings = [dict(project.settings)]
    return fingerprint(project, [*settings, *rules]), fingerprint(project, settings)


def _describe(state: SolveProgress) -> str:
    if state.gap is None:
        return state.stage
    return msg("{stage}: within {gap} of the best", state.stage, sentences.gap_percent(state.gap))
