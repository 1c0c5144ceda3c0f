"""What every piece of advice starts from: the plan, its settings, and a way to be cancelled."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar

import geopandas as gpd

from desktop_app.analysis.metrics import Measures
from desktop_app.plugins.kinds import Context
from desktop_app.project.saved_plan import SavedPlan
from desktop_app.project.study import Findings
from desktop_app.results.results import PlaceKey, Results, currency
from desktop_app.workflow.plans.planning import ProblemBuilder
from desktop_app.workflow.settings import resolve
from geo.crs import WGS84
from geo.errors import InputError
from geo.progress import Progress
from resources.messages import joined, msg, place_name
from solver.analysis.case import Case
from solver.analysis.changes import serving_most
from solver.analysis.comparator import PlanComparator
from solver.analysis.subprocess_runs import each_apart
from solver.core.errors import SolveError
from solver.core.plan import Plan

Item = TypeVar("Item")
PARTIAL = msg("Stopped before the end: this holds only what was finished.")
_OUT_OF_DATE = msg(
    "The project has changed since the plan was made. This uses the plan's settings with the "
    "tables as they are now. Solve again first, unless that is what you want."
)
AVERAGED = msg("Figures are averages over the scenarios, weighted by their probabilities.")
_LONGEST = msg("The longest travel time is that of any scenario.")
UNPROVEN = msg(
    "The time limit stopped some of these searches, so the differences below may be wrong. Allow "
    "more time before acting on them."
)
_RISK_WEIGHTED = msg(
    "A risk-weighted figure is a score in which bad scenarios count for more. It is not what "
    "happens on average."
)
NOT_FUZZY = msg("The plan is a fuzzy compromise. Here its sites serve as many as they can.")


def required_plan(context: Context) -> Results:
    if context.results is None:
        raise InputError("This needs a plan, and the project has none yet. Solve it first.")
    return context.results


def settings_of(results: Results) -> dict[str, Any]:
    """The overrides that restore what a plan was made with."""
    known = results.model.settings.model_fields
    return {"model": results.model.id} | {
        key: value for key, value in results.saved.settings.items() if key in known
    }


class Inquiry:
    """Without a plan, it has the project's own settings."""

    def __init__(self, context: Context) -> None:
        self.context, self.project = context, context.project
        self.overrides = settings_of(context.results) if context.results else {}
        self.is_stale = context.results is not None and context.results.is_out_of_date
        self.notices = [_OUT_OF_DATE] * self.is_stale
        self._is_cancelled = self.is_unproven = False

    def progress(self, message: str) -> None:
        if not self._is_cancelled:  # what was finished must still be put together
            self.context.progress(message)

    def finished(self, work: Iterable[Item]) -> list[Item]:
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
            self._is_cancelled = True
        return done

    def tried(self, steps: Callable[[Case, Progress], Iterable[Item]], case: Case) -> list[Item]:
        """As `finished`, with the work in a process of its own."""
        return self.finished(each_apart(steps, case, self.progress))

    @property
    def is_partial(self) -> bool:
        return self._is_cancelled

    @cached_property
    def posed(self) -> ProblemBuilder:
        return ProblemBuilder(self.project, self.context.registry, self.overrides, self.progress)

    @property
    def case(self) -> Case:
        return self.posed.case

    @cached_property
    def held(self) -> Case:
        """With what the plan decided beforehand, serving as many as that allows."""
        return serving_most(self.case.holding(required_plan(self.context).plan))

    @cached_property
    def yardstick(self) -> PlanComparator:
        return self._yardstick_with()

    def judge_with(self, **settings: Any) -> None:
        """For plans that will be made with other settings than those of the plan."""
        self.yardstick = self._yardstick_with(**settings)

    def _yardstick_with(self, **settings: Any) -> PlanComparator:
        case, results = self.case.with_settings(**settings), self.context.results
        return PlanComparator.of(
            case.holding(results.plan) if results else case, currency(self.project)
        )

    @cached_property
    def base(self) -> Plan:
        """What every change to the held plan is measured against."""
        self.notices += [NOT_FUZZY] * self.yardstick.is_fuzzy
        plan = found(self.held.route(lambda: self.progress(msg("Routing the plan"))))
        self.rely_on([plan])
        return plan

    def rely_on(self, plans: Iterable[Plan]) -> None:
        """The findings rest on these, and must say so if any of them is not proven best."""
        self.is_unproven |= any(plan.status in ("feasible", "no_plan") for plan in plans)

    def measures(self, plan: Plan, *, as_outcomes: bool = False) -> Measures:
        """Those that suit `plan` and its like. The notices will say how to read them.

        `as_outcomes` is for plans that weigh risk in different ways."""
        measures = Measures(self.yardstick, plan)
        if len(plan.scenarios) > 1:
            if as_outcomes:
                measures.show_risk(currency(self.project))
            self.notices.append(AVERAGED)
            self.notices += [_LONGEST] * any(m.key == "longest_minutes" for m in measures.all)
            self.notices += [_RISK_WEIGHTED] * (self.yardstick.is_risk_weighted and not as_outcomes)
        return measures

    def label(self, place: PlaceKey) -> str:
        rows = self.project.table(place[0])
        return place_name(place[1], rows["name"][rows["id"] == place[1]].iloc[0])

    def saved(self, plan: Plan, name: str) -> SavedPlan:
        """A plan of this project, with its routes, for the study to carry."""
        saved, earlier = self.posed.results(plan, name).saved, self.context.results
        if earlier and self.is_stale and self._settings_now() != saved.settings:
            return replace(saved, fingerprint=earlier.saved.fingerprint)  # as stale as its settings
        return saved

    def _settings_now(self) -> Mapping[str, Any]:
        setup = resolve(self.project.settings, self.context.registry, {"model": self.case.model.id})
        return setup.settings.model_dump(mode="json")

    def report(self, findings: Findings) -> Findings:
        """With what must be said beside any findings."""
        return replace(
            findings,
            sentences=(
                *[PARTIAL] * self.is_partial,
                *[UNPROVEN] * self.is_unproven,
                *findings.sentences,
            ),
            notices=tuple(dict.fromkeys([*self.notices, *findings.notices])),
            is_partial=self.is_partial,
        )


def averaged(plan: Plan) -> tuple[str, ...]:
    """To stand before sentences whose numbers are expected values."""
    return (msg("On average over the scenarios:"),) * (len(plan.scenarios) > 1)


def found(plan: Plan) -> Plan:
    if not plan.found:
        raise SolveError(joined("\n", [msg("There is no plan to start from."), *plan.causes]))
    return plan


def area_shapes(
    places: gpd.GeoDataFrame, classes: Mapping[str, tuple[int, float | None]]
) -> gpd.GeoDataFrame:
    """`classes` has a band and a value, by area id."""
    rows = places[(places["table"] == "areas") & places["id"].isin(list(classes))]
    columns = {
        "band": [classes[id][0] for id in rows["id"]],
        "name": list(map(place_name, rows["id"], rows["name"])),
        "value": [classes[id][1] for id in rows["id"]],
    }
    shapes = gpd.GeoDataFrame(columns, geometry=list(rows.geometry), crs=WGS84)
    return shapes.astype({"band": int, "value": float})
