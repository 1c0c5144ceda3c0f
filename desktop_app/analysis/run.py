"""One run of an analysis: the plan and case that it starts from, cancellation, and its caveats."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

import geopandas as gpd

from desktop_app.analysis.metrics import Metrics
from desktop_app.i18n import made_up
from desktop_app.plugins.kinds import Context
from desktop_app.project.saved_plan import SavedPlan
from desktop_app.project.study import Findings
from desktop_app.results.results import Results, currency
from desktop_app.workflow.plans.planning import ProblemBuilder
from desktop_app.workflow.plans.simulating import Player
from desktop_app.workflow.settings import resolve
from geo.crs import WGS84
from geo.errors import InputError
from resources.messages import joined, msg, place, place_name, verbatim, warning
from solver.analysis.case import Case
from solver.analysis.changes import serving_most
from solver.analysis.comparator import PlanComparator
from solver.core.errors import SolveError
from solver.core.plan import Plan
from solver.core.settings import setting

Item = TypeVar("Item")
PARTIAL = warning("Stopped before the end: this holds only what was finished.")
_OUT_OF_DATE = warning(
    "The project has changed since the plan was made. This uses the plan's settings with the "
    "tables as they are now. Solve again first, unless that is what you want."
)
AVERAGED = msg("Figures are averages over the scenarios, weighted by their probabilities.")
_LONGEST = msg("The longest travel time is that of any scenario.")
UNPROVEN = warning(
    "The time limit stopped some of these searches, so the differences below may be wrong. Allow "
    "more time before acting on them."
)
_RISK_WEIGHTED = msg(
    "A risk-weighted figure is a score in which bad scenarios count for more. It is not what "
    "happens on average."
)
_ROUTED_AFRESH = msg(
    "The plan's sites were routed afresh for this, so its figures differ a little from the plan's."
)
NOT_FUZZY = msg("The plan is a fuzzy compromise. Here its sites serve as many as they can.")
SERVED_ONLY = msg("Times count only those who are served, so leaving people out can shorten them.")


def hours_setting() -> bool:
    help = msg("Also plays each plan out with the fleet, which takes longer.")
    return setting(False, msg("Hours to care"), help)


class AnalysisRun:
    """The state of one analysis as it runs.

    It poses the problem with the latest plan's settings or, without a plan, the project's own.
    """

    def __init__(self, context: Context) -> None:
        self.context, self.project, results = context, context.project, context.results
        self.overrides: dict[str, object] = {"model": results.model.id} if results else {}
        if results:
            known = results.model.settings.model_fields
            self.overrides |= {k: v for k, v in results.saved.settings.items() if k in known}
        self.is_stale = results is not None and results.is_out_of_date
        self.notices: list[str] = [_OUT_OF_DATE] if self.is_stale else []
        self.is_partial = self.is_unproven = False

    def progress(self, message: str) -> None:
        if not self.is_partial:  # what was finished must still be put together
            self.context.progress(message)

    def until_cancelled(self, work: Iterable[Item]) -> list[Item]:
        """Everything that the work yields, or as much as it had when it was cancelled."""
        done: list[Item] = []
        try:
            for item in work:
                done.append(item)  # one by one, to keep those before the cancellation
        except (Exception, SystemExit):
            raise
        except BaseException:
            if not done:
                raise
            self.is_partial = True
        return done

    @cached_property
    def builder(self) -> ProblemBuilder:
        return ProblemBuilder(self.project, self.context.registry, self.overrides, self.progress)

    @property
    def case(self) -> Case:
        return self.builder.case

    @cached_property
    def held_case(self) -> Case:
        """The recourse problem: the plan's first-stage decisions fixed, and shortage minimised."""
        return serving_most(self.case.holding(required_plan(self.context).plan))

    @cached_property
    def comparator(self) -> PlanComparator:
        return self.comparator_with()

    def comparator_with(self, **settings: object) -> PlanComparator:
        """A comparator for plans made with other settings than those of the latest."""
        case, results = self.case.with_settings(**settings), self.context.results
        case = case.holding(results.plan) if results else case
        return PlanComparator.of(case, currency(self.project))

    @cached_property
    def baseline(self) -> Plan:
        """The held case's solution, which every change to it is measured against."""
        self.notices += [NOT_FUZZY] * self.comparator.is_fuzzy
        plan = found(self.held_case.route(lambda: self.progress(msg("Routing the plan"))))
        self.rely_on([plan])
        return plan if self.is_stale else self._as_saved(plan)

    def _as_saved(self, routed: Plan) -> Plan:
        """Equally good routings can differ in their longest trip, and a report must show one."""
        saved = required_plan(self.context).plan
        ranked = (each.name for each in self.comparator.ranking)
        pairs = ((routed.objectives[key], saved.objectives.get(key, math.nan)) for key in ranked)
        if all(math.isclose(*pair, rel_tol=1e-6, abs_tol=1e-6) for pair in pairs):
            own = {key: getattr(saved, key) for key in ("flows", "unserved", "use", "figures")}
            return replace(routed, **own)
        self.notices.append(_ROUTED_AFRESH)
        return routed

    def rely_on(self, plans: Iterable[Plan]) -> None:
        """Records that the findings rest on these plans, to warn if any is not proven optimal."""
        self.is_unproven |= any(plan.status in ("feasible", "no_plan") for plan in plans)

    def metrics(self, plan: Plan, *, as_outcomes: bool = False) -> Metrics:
        """The metrics that suit `plan` and its like. The notices will say how to read them.

        `as_outcomes` is for plans that weigh risk in different ways."""
        metrics = Metrics(self.comparator, plan)
        if len(plan.scenarios) > 1:
            if as_outcomes:
                metrics.show_risk(currency(self.project))
            self.notices.append(AVERAGED)
            self.notices += [_LONGEST] * any(m.key == "longest_minutes" for m in metrics.all)
            self.notices += [_RISK_WEIGHTED] * (not as_outcomes) * self.comparator.is_risk_weighted
        return metrics

    def played(self, plan: Plan, case: Case, travel: Mapping[str, object] | None = None) -> Plan:
        """A plan of that case, with its clock. `travel` has any settings that changed its times."""
        if not plan.found or not plan.casualty_flows:
            return plan
        project = self.project
        if not any(each.damaged_minutes for each in case.problem.travel.values()):
            project = project.with_table("closures", project.table("closures")[:0])
        settings = {**(travel or {}), **case.settings.model_dump(mode="json")}
        timed = Player(project, plan, settings, {}, self.progress, case.problem.tables).timed()
        self.notices += timed.clock.notices if timed.clock else ()
        return timed

    def place(self, table: str, id: str) -> str:
        """A row of the project, by name and id."""
        rows = self.project.table(table)
        return place(table, id, rows["name"][rows["id"] == id].iloc[0])

    def saved(self, plan: Plan, name: str) -> SavedPlan:
        """A plan with its routes, for the study to carry. Its name is a key, and so plain text."""
        saved = self.builder.results(plan, made_up(verbatim(name))).saved
        if self.is_stale:
            now = resolve(self.project.settings, self.context.registry, {"model": plan.model})
            if now.settings.model_dump(mode="json") != saved.settings:  # as stale as its settings
                return replace(saved, fingerprint=required_plan(self.context).saved.fingerprint)
        return saved

    def report(self, findings: Findings) -> Findings:
        """The findings, with the warnings and notices that the run has gathered."""
        said = (*[PARTIAL] * self.is_partial, *[UNPROVEN] * self.is_unproven, *findings.sentences)
        notices = tuple(dict.fromkeys([*self.notices, *findings.notices]))
        return replace(findings, sentences=said, notices=notices, is_partial=self.is_partial)


def required_plan(context: Context) -> Results:
    """The latest plan, or an error that asks for one."""
    if context.results is None:
        raise InputError("This needs a plan, and the project has none yet. Solve it first.")
    return context.results


def found(plan: Plan) -> Plan:
    """The plan, or an error that gives the causes if none was found."""
    if not plan.found:
        raise SolveError(joined("\n", [msg("There is no plan to start from."), *plan.causes]))
    return plan


def averaged(plan: Plan) -> tuple[str, ...]:
    """The lead-in, if one is needed, to sentences whose numbers are expected values."""
    return (msg("On average over the scenarios:"),) * (len(plan.scenarios) > 1)


def area_shapes(
    places: gpd.GeoDataFrame, classes: Mapping[str, tuple[int, float | None]]
) -> gpd.GeoDataFrame:
    """Areas as the shapes of a study. `classes` has a band and a value, by area id."""
    rows = places[(places["table"] == "areas") & places["id"].isin(list(classes))]
    columns = {
        "band": [classes[id][0] for id in rows["id"]],
        "name": list(map(place_name, rows["id"], rows["name"])),
        "value": [classes[id][1] for id in rows["id"]],
    }
    shapes = gpd.GeoDataFrame(columns, geometry=list(rows.geometry), crs=WGS84)
    return shapes.astype({"band": int, "value": float})
